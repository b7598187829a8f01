import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { CLI } from "../../scripts/lsp";
import { calling, Folder, SHOP } from "../hosts/folder";
import { run, succeeds, wrongUse } from "./run";

test("--version and --help succeed, and no command at all is wrong use", () => {
  const folder = new Folder();
  expect(run(folder, "--version")).toEqual(succeeds(`${version}\n`));
  expect(run(folder, "--help")).toEqual(succeeds(expect.stringMatching(/show[^]*docs[^]*check[^]*expand[^]*lsp/)));
  expect(run(folder, "check", "--help")).toEqual(succeeds(expect.stringContaining("--defaults")));
  expect(run(folder)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("Usage:") });
});

test.each([
  ["chek", "unknown command 'chek' (Did you mean check?)"],
  ["check --jsn", "unknown option '--jsn' (Did you mean --json?)"],
  ["expand page.js", "missing required argument 'name'"],
  ["lsp", "required option '--stdio' not specified"],
  ["lsp --stdio --standalone -- tsc", '--standalone starts no server, so remove "tsc".'],
  ["check prodct.js", "prodct.js does not exist. Did you mean product.js?"],
  ["show none/x.js f", "none/x.js does not exist."],
  ["show mial send", "mial is no file and no installed package. Did you mean mail?"],
  ["show mail send", "The package mail has no source file as its entry point."],
  [
    "show node_modules/mail/index.d.ts send",
    "node_modules/mail/index.d.ts holds only declarations. Name the source file.",
  ],
  ["docs notes", "notes holds no source file."],
  ["expand notes f", "notes is a folder. Name a file in it."],
  ["check notes/a.md", "notes/a.md is no source file: expected .js, .jsx, .mjs, .cjs, .ts, .tsx, .mts, .cts."],
  ["check broken", "broken/tsconfig.json(2,3): ',' expected."],
  ["show broken/a.ts f", "broken/tsconfig.json(2,3): ',' expected."],
  ["check orphan", "orphan/tsconfig.json: Cannot read file 'orphan/base.json'."],
  ["check empty", "empty/tsconfig.json lists no source file."],
  ["show big.js f", "big.js is larger than 2 MB, the most that is analysed."],
  [
    "check wide.js",
    "wide.js is in an encoding that TypeScript cannot read. Save it as UTF-8, or as UTF-16 with a byte-order mark.",
  ],
])("%s gets one line that names the cause", (args, message) => {
  const folder = new Folder({
    ...SHOP,
    "node_modules/mail/index.d.ts": "export function send(): void;",
    "notes/a.md": "",
    "broken/tsconfig.json": '{ "include": ["."]\n  "exclude": [] }',
    "broken/a.ts": "export function f() {}",
    "orphan/tsconfig.json": '{ "extends": "./base.json" }',
    "empty/tsconfig.json": "{}",
    "big.js": " ".repeat(args.includes("big") ? 2_000_001 : 0),
    "wide.js": Buffer.from("function f() {}", "utf16le"),
  });
  expect(run(folder, ...args.split(" "))).toEqual(wrongUse(message));
});

test.each([
  ["check", 1, calling("product({ catgory: 1 });")],
  ["doctor", 1, { "jsconfig.json": "{", "node_modules/typescript/package.json": '{ "version": "4.9.5" }' }],
  ["show missing.js", 2, {}],
  ["show product.js product", 0, SHOP],
])("%s exits with %i though its reader has left", async (command, code, files) => {
  const child = spawn(process.execPath, [CLI, ...command.split(" ")], { cwd: new Folder(files).path });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([code, null]);
});
