// The projects that have a TypeScript of their own are in test/packages.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Folder, SHOP } from "../hosts/folder";
import { run, wrongUse } from "./run";

const typescript = (version: string, more = {}) => ({
  "node_modules/typescript/package.json": JSON.stringify({ version, ...more }),
});

/** The exit code, and what follows the count of problems. */
function problems(folder: Folder, ...args: string[]) {
  const { status, stdout } = run(folder, "doctor", ...args);
  return [status, ...(/^\d+ problems?\n([^]*)\n$/m.exec(stdout)?.[1].split("\n") ?? [])];
}

test("an empty folder has no problem, gets both ways to connect, and stays empty", () => {
  const folder = new Folder();
  const { status, stdout, stderr } = run(folder, "doctor");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout.split("\n").slice(1).join("\n")).toBe(`
Project
  TypeScript     none in node_modules
  Configs        none, so an editor's defaults apply
  Other plugins  none
  Plug'n'Play    no

To connect
  VS Code        Install the extension.
  Other editors  Run \`ts-delegates lsp --stdio -- typescript-language-server --stdio\` in place of TypeScript's server,
                 or install TypeScript 7 in the project and run \`ts-delegates lsp --stdio\`.

Sample call
  The language server alone  gives price, title, category

No problem found.
`);
  expect(fs.readdirSync(folder.path)).toEqual([]);
});

test("the project's own Svelte and Astro files are named as not served", () => {
  const files = { "a.svelte": "", "src/b.svelte": "", "src/pages/c.astro": "", "node_modules/ui/d.svelte": "" };
  expect(run(new Folder({ ...files, ...typescript("4.9.5") }), "doctor").stdout).toContain(`
  Not served     2 Svelte files: no options or warnings show in .svelte files
                 1 Astro file: no options or warnings show in .astro files
`);
});

test("a broken tsconfig is named with its place, also from a folder below, and the rest is still checked", () => {
  const folder = new Folder({ "tsconfig.json": '{ "include": ["."]\n  "exclude": [] }', "src/a.ts": "" });
  const { status, stdout } = run(folder, "doctor", "src");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Configs +tsconfig.json: broken\n[^]*gives price, title, category\n/);
  expect(stdout).toMatch(/\n1 problem\n {2}tsconfig.json\(2,3\): ',' expected.\n$/);
});

test("wrong settings, a plugin that is turned off, and Plug'n'Play are problems", () => {
  const plugins = [null, { name: "ts-delegates", enable: false, hover: 1 }];
  const files = { ...SHOP, ".pnp.cjs": "", "jsconfig.json": JSON.stringify({ compilerOptions: { plugins } }) };
  expect(problems(new Folder(files))).toEqual([
    1,
    '  jsconfig.json: Setting "hover" must be true or false, not 1. Its default is true.',
    '  jsconfig.json: "enable" is false, so no options show in this project.',
    expect.stringContaining("nodeLinker: node-modules"),
    "  The sample call should get price, title, category, and got none.",
  ]);
});

test.each([
  ["is too old", typescript("4.9.5"), "TypeScript 4.9.5 is too old"],
  ["has no tsserver", typescript("5.9.3"), "tsserver.js does not exist."],
  [
    "has a tsserver that fails",
    { ...typescript("5.9.3"), "node_modules/typescript/lib/tsserver.js": 'throw new Error("half installed");' },
    "tsserver gave no answer. Error: half installed",
  ],
  [
    "has a language server that fails",
    { ...typescript("7.1.2", { bin: { tsc: "tsc.js" } }), "node_modules/typescript/tsc.js": "process.exit(3);" },
    "exited with code 3.",
  ],
])("a TypeScript that %s is a problem", (_, files, cause) => {
  expect(problems(new Folder(files))).toEqual([1, expect.stringContaining(cause)]);
});

test("a path that is no folder is wrong use", () => {
  const folder = new Folder(SHOP);
  expect(run(folder, "doctor", "page.js")).toEqual(wrongUse("page.js is no folder."));
  expect(run(folder, "doctor", "gone")).toEqual(wrongUse("gone does not exist."));
});
