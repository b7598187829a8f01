// The package as a user gets it: installed by npm into a folder outside the checkout.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { locate, ROOT, Server } from "../../scripts/tsserver";

const INSTALLING = 900_000;
const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-release-")));
const repository = path.join(home, "repository");
afterAll(() => fs.rmSync(home, { recursive: true, force: true }), INSTALLING);

// Less what `npm test` says of this checkout, which would send an inner npm back here.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GIT_(DIR|INDEX|WORK))/.test(name),
  ),
);

async function run(cwd: string, command: string, ...args: string[]) {
  return (await promisify(execFile)(command, args, { cwd, env, shell: process.platform === "win32" })).stdout;
}

/** A repository of the checkout's files as they stand, so that packing does not rebuild dist/ under other tests. */
beforeAll(async () => {
  const names = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of names.split("\0").filter((one) => one && fs.existsSync(path.join(ROOT, one))))
    fs.cpSync(path.join(ROOT, name), path.join(repository, name));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "--no-verify", "--message=test"]])
    await run(repository, "git", ...args);
});

const SOURCES = {
  "npm pack": async () => {
    fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(repository, "node_modules"), "junction");
    await run(repository, "npm", "pack", "--pack-destination", home);
    return path.join(home, `ts-delegates-${version}.tgz`);
  },
  "a git URL": async () => `git+${pathToFileURL(repository)}`,
};

describe.each(Object.entries(SOURCES))("installed from %s", (_, source) => {
  const project = fs.mkdtempSync(path.join(home, "project-"));
  const installed = path.join(project, "node_modules/ts-delegates");

  beforeAll(async () => {
    fs.cpSync(path.join(ROOT, "examples"), project, { recursive: true });
    fs.writeFileSync(path.join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
    const config = { compilerOptions: { plugins: [{ name: "ts-delegates" }] } };
    fs.writeFileSync(path.join(project, "jsconfig.json"), JSON.stringify(config));
    await run(project, "npm", "install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund", await source());
  }, INSTALLING);

  test("it holds only what runs", () => {
    const files = fs.readdirSync(installed, { recursive: true, encoding: "utf8" });
    expect(files.map((name) => name.replaceAll("\\", "/")).sort()).toEqual([
      "LICENSE",
      ...(fs.existsSync(path.join(ROOT, "README.md")) ? ["README.md"] : []),
      "dist",
      "dist/cli.js",
      "dist/lsp-worker.js",
      "dist/plugin.js",
      "dist/prettier.LICENSE.txt",
      "dist/prettier.js",
      "package.json",
    ]);
  });

  test("the project's tsserver loads the plugin from its plugins entry", async () => {
    const server = await Server.start({ typescript: path.join(project, "node_modules/typescript") });
    onTestFinished(() => server.stop());
    const file = path.join(project, "main.js");
    const text = fs.readFileSync(file, "utf8");
    await server.request("updateOpen", { openFiles: [{ file }] });
    const { entries } = await server.request("completionInfo", locate(file, text, text.lastIndexOf("}")));
    const ours = entries.filter(({ source }) => source === "ts-delegates").map(({ name }) => name);
    expect(ours).toEqual(["price", "cost", "title", "category", "date", "author"]);
  });

  test("the command runs", async () => {
    const command = path.join(project, "node_modules/.bin/ts-delegates");
    expect((await run(project, command, "--version")).trim()).toBe(version);
    expect(await run(project, command, "show", "shop.js", "product")).toContain('category?: string = "General"');
  });
});
