// The checkout as npm would publish it, and npm as a user runs it.
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { version } from "../../package.json";
import { ROOT } from "../../scripts/tsserver";

export const INSTALLING = 900_000;

// Less what `npm test` says of this checkout, which would send an inner npm back here.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GIT_(DIR|INDEX|WORK))/.test(name),
  ),
);

export async function run(cwd: string, command: string, ...args: string[]) {
  return (await promisify(execFile)(command, args, { cwd, env, shell: process.platform === "win32" })).stdout;
}

export const npmInstall = (project: string, ...packages: string[]) =>
  run(project, "npm", "install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund", ...packages);

/** A repository of the checkout's files as they stand, so that packing does not rebuild dist/ under other tests. */
export async function copyCheckout(repository: string) {
  const names = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of names.split("\0").filter((one) => one && fs.existsSync(path.join(ROOT, one))))
    fs.cpSync(path.join(ROOT, name), path.join(repository, name));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "--no-verify", "--message=test"]])
    await run(repository, "git", ...args);
}

/** The tarball of such a copy. */
export async function pack(repository: string) {
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(repository, "node_modules"), "junction");
  await run(repository, "npm", "pack");
  return path.join(repository, `ts-delegates-${version}.tgz`);
}
