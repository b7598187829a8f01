import fs from "node:fs";
import { expect, test } from "vitest";
import { type Files, Folder, SHOP } from "../hosts/folder";
import { run, SAVED, succeeds, wrongUse } from "./run";

/** A small library keeps each run quick. */
const config = (more = {}) => JSON.stringify({ compilerOptions: { lib: ["es5"], types: [], ...more } });
const shop = (files: Files = {}) => new Folder({ ...SHOP, "jsconfig.json": config(), ...files });
const types = (folder: Folder, ...more: string[]) => run(folder, "types", "product.js", "--out", "types", ...more);

test("it writes the files named and those that they import, and --check tells when they are stale", () => {
  const folder = shop();
  const findings = (stdout: string) => ({ status: 1, stdout, stderr: "" });
  expect(types(folder, "--check")).toEqual(findings("types/page.d.ts is missing.\ntypes/product.d.ts is missing.\n"));
  expect(fs.existsSync(folder.at("types"))).toBe(false);
  expect(types(folder)).toEqual(succeeds("2 declaration files in types: 2 written.\n"));
  expect(folder.read("types/product.d.ts")).toMatchInlineSnapshot(`
    "// Written by \`ts-delegates types\` from "../product.js". Changes will be lost.
    /** Sells a thing. */
    export function product({ price, ...rest }: {
        price?: any;
        /** Shown at the top. */
        title?: any;
        /** @default "General" */
        category?: string | undefined;
    }): number;
    "
  `);

  folder.write({ "types/page.d.ts": folder.read("types/page.d.ts").replaceAll("\n", "\r\n") });
  folder.write({ "product.js": SHOP["product.js"].replace("price", "cost") });
  expect(types(folder, "--check")).toEqual(findings("types/product.d.ts is stale.\n"));
});

test("a file of ours whose source is gone is removed, and no other", () => {
  const folder = shop({ "old.js": "export const a = 1;", "kept.js": "export {};", "types/mine.d.ts": "export {};" });
  run(folder, "types", ".", "--out", "types");
  fs.rmSync(folder.at("old.js"));
  expect(types(folder)).toEqual(succeeds("2 declaration files in types: 0 written, 1 removed.\n"));
  expect(fs.readdirSync(folder.at("types")).sort()).toEqual(["kept.d.ts", "mine.d.ts", "page.d.ts", "product.d.ts"]);
});

test("declarations beside their sources do not change the next run", () => {
  const folder = shop();
  run(folder, "types", ".", "--out", ".");
  expect(run(folder, "types", ".", "--out", ".", "--check")).toEqual(succeeds(""));
});

test("the layout follows the config's rootDir and each file's format", () => {
  const files = { "src/a/b.mjs": "export {};", "src/a/c.cjs": "#!/usr/bin/env node\nexports.c = 1;" };
  const folder = new Folder({ ...files, "jsconfig.json": config({ rootDir: "src", outFile: "all.js" }) });
  run(folder, "types", ".", "--out", "types");
  expect(fs.readdirSync(folder.at("types/a")).sort()).toEqual(["b.d.mts", "c.d.cts"]);
  expect(folder.read("types/a/c.d.cts")).not.toContain("#!");
});

test("how a source is saved makes no difference", () => {
  const saved = Object.values(SAVED).map((save, at) => [`page${at}.js`, save(SHOP["page.js"])] as const);
  const folder = shop(Object.fromEntries(saved));
  run(folder, "types", ".", "--out", "types");
  const body = (name: string) => folder.read(`types/${name.replace(".js", ".d.ts")}`).replace(/.*\n/, "");
  for (const [name] of saved) expect(body(name)).toBe(body("page.js"));
});

test.each<[Files, string]>([
  [
    { "types/product.d.ts": "export {};" },
    "types/product.d.ts was not written by ts-delegates, so nothing is changed. Move it, or choose another --out.",
  ],
  [{ "page.js": "export const a = ;" }, "page.js(1,18): Expression expected."],
  [{ types: "" }, "types is a file. --out needs a folder."],
  [{ "product.jsx": "export {};" }, "product.js and product.jsx would both be declared in types/product.d.ts."],
])("nothing is written with %j", (files, message) => {
  const folder = shop(files);
  const before = fs.readdirSync(folder.path, { recursive: true });
  const more = Object.keys(files).filter((name) => name.endsWith(".jsx"));
  expect(types(folder, ...more)).toEqual(wrongUse(message));
  expect(fs.readdirSync(folder.path, { recursive: true })).toEqual(before);
});
