import { expect, test } from "vitest";
import { installTypeScript } from "../../scripts/install";
import { installTypeScript7 } from "../../scripts/lsp";
import { run } from "../cli/run";
import { Folder, SHOP } from "../hosts/folder";

test("on TypeScript 5 it lists the configs and plugins, and tries the plugin in the project's tsserver", () => {
  const plugins = [{ name: "typescript-plugin-css-modules" }, { name: "ts-delegates" }];
  const folder = new Folder({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "app/tsconfig.json": JSON.stringify({ compilerOptions: { composite: true, plugins } }),
    "app/main.ts": "export {};",
  }).link("node_modules/typescript", installTypeScript("5.9.3"));
  const { status, stdout } = run(folder, "doctor");
  expect(stdout).toContain(`
  TypeScript     5.9.3, in node_modules/typescript
  Configs        tsconfig.json: 0 files
                 app/tsconfig.json: 1 file, and a plugins entry for ts-delegates
  Other plugins  typescript-plugin-css-modules
`);
  expect(stdout).toContain("`ts-delegates lsp --stdio -- typescript-language-server --stdio`");
  expect(stdout).toContain("The plugin in tsserver 5.9.3  gives price, title, category\n");
  expect(status).toBe(0);
});

test("on TypeScript 7 it names the language server, and tries it in front of TypeScript", () => {
  const folder = new Folder({ ...SHOP, "jsconfig.json": "{}" }).link("node_modules/typescript", installTypeScript7());
  const { status, stdout } = run(folder, "doctor");
  expect(stdout).toMatch(/TypeScript +7\.1\.2, .*\n +Configs +jsconfig.json: 2 files\n/);
  expect(stdout).toContain("Run `ts-delegates lsp --stdio` in place of TypeScript's server.\n");
  expect(stdout).toContain("The language server in front of TypeScript 7.1.2  gives price, title, category\n");
  expect(status).toBe(0);
});
