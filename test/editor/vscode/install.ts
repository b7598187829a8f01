// Installs code-server, which is VS Code served to a browser, once, outside the checkout. All of it comes from npm.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const CODE_SERVER = "code-server@4.139.1";
/** It needs a newer Node than this project does. The package holds the binary, and the headers for addons. */
const NODE = `node-${process.platform}-${process.arch}@24.23.0`;
/** The only native addons that the server loads; the others need system libraries to build. */
const ADDONS = ["@vscode/spdlog", "@vscode/native-watchdog"];

export interface Installation {
  node: string;
  entry: string;
}

function run(command: string, args: string[], cwd: string, env = process.env): string {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** A package's own files, with no install script run. */
function unpack(name: string, folder: string): void {
  fs.mkdirSync(folder);
  const tarball = run("npm", ["pack", "--silent", name], folder).trim();
  run("tar", ["-xzf", tarball, "--strip-components=1"], folder);
  fs.rmSync(path.join(folder, tarball));
}

function installInto(folder: string): void {
  const [node, server] = [path.join(folder, "node"), path.join(folder, "server")];
  unpack(NODE, node);
  unpack(CODE_SERVER, server);
  const env = { ...process.env, PATH: `${node}/bin${path.delimiter}${process.env.PATH}`, npm_config_nodedir: node };
  const flags = ["--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  for (const part of [".", "lib/vscode", "lib/vscode/extensions"])
    run("npm", ["install", ...flags], path.join(server, part), env);
  run("npm", ["rebuild", ...ADDONS], path.join(server, "lib/vscode"), env);
}

export function installVSCode(): Installation {
  const folder = path.join(os.tmpdir(), "ts-delegates-cache", `${CODE_SERVER}+${NODE}`);
  if (!fs.existsSync(folder)) {
    console.log(`Installing ${CODE_SERVER} into ${folder}. This takes a few minutes, once.`);
    // An interrupted run must leave nothing that looks whole.
    const draft = `${folder}.${process.pid}`;
    fs.mkdirSync(draft, { recursive: true });
    try {
      installInto(draft);
      if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  }
  return { node: path.join(folder, "node/bin/node"), entry: path.join(folder, "server/out/node/entry.js") };
}
