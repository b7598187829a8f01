// A project for an editor that is set up with the very text of docs/editors.md.
import fs from "node:fs";
import path from "node:path";
import { installPackages, installTypeScript } from "../../scripts/install";
import { CLI, installTypeScript7 } from "../../scripts/lsp";
import { ROOT } from "../../scripts/tsserver";
import { type Files, Folder } from "../hosts/folder";

const DOCS = fs.readFileSync(path.join(ROOT, "docs/editors.md"), "utf8");

export type Major = 5 | 7;

/** The block of code that holds some text, with what the docs say to add on TypeScript 5 or 6. */
export function setUp(holding: string, major: Major): string {
  const block = DOCS.split(/^```\w*\n/m).find((one, index) => index % 2 && one.includes(holding));
  const addition = /"--", "[^`\n]*"/.exec(DOCS)?.[0];
  if (!block || !addition) throw new Error(`docs/editors.md has no set-up with ${holding}.`);
  return major === 7 ? block : block.replace('"lsp", "--stdio"', `$&, ${addition}`);
}

/** With `ts-delegates` on the PATH, and a home of its own whose configs are under `.home/`. */
export function project(files: Files, major: Major): { folder: Folder; env: NodeJS.ProcessEnv } {
  const folder = new Folder({
    ...files,
    "package.json": "{}",
    // However slow the machine is, our answer is not late.
    "bin/ts-delegates": `#!/bin/sh\ncommand=$1\nshift\nexec "${process.execPath}" "${CLI}" $command --timeout 100000 "$@"\n`,
  }).link("node_modules/typescript", major === 7 ? installTypeScript7() : installTypeScript("5.9.3"));
  fs.chmodSync(folder.at("bin/ts-delegates"), 0o755);
  const server = major === 7 ? [] : [`${installPackages({ "typescript-language-server": "5.3.0" })}/node_modules/.bin`];
  const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((name) => [`XDG_${name}_HOME`, folder.at(".home")]);
  const PATH = [folder.at("bin"), ...server, process.env.PATH].join(path.delimiter);
  return { folder, env: { ...process.env, ...Object.fromEntries(homes), PATH } };
}
