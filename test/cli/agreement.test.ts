// `show`, `docs` and `types` list what completion lists at a call, however the function is written or compiled.
import fs from "node:fs";
import { transformSync } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import { Folder } from "../hosts/folder";
import { bagAt } from "../support/analysis";
import { run } from "./run";

const SOURCE = `function page({ title, category = "General" } = {}) { return [title, category]; }
  export function first({ price, ...rest } = {}, done) { return [price, page(rest), done]; }
  export async function load(url, { retries = 2, ...rest } = {}) { await url; return [retries, page(rest)]; }
  export const plain = (given) => page(given);
  export const greet = (user, times) => user.id + times;
  export function shifted(url, protocols, options) { return page(options ?? protocols); }
  export function byIndex(...all) { return page(all[0]); }
  export function counted(text) { var settings = arguments[1] || {}; return settings.width + text; }
  export function last() { return page([].slice.call(arguments).shift()); }
  export class Paint {
    /** @param {Object} [values] */
    constructor(values) { this.shine = 1; for (const key in values) if (this[key] !== undefined) this[key] = values[key]; }
    mix(other, { ratio = 1 } = {}) { return [other, ratio]; }
  }`;

const typescript = (target: ts.ScriptTarget) =>
  ts.transpileModule(SOURCE, { compilerOptions: { target, module: ts.ModuleKind.CommonJS, ignoreDeprecations: "6.0" } })
    .outputText;

const BUILDS = {
  "as written": SOURCE,
  "compiled by TypeScript for ES5": typescript(ts.ScriptTarget.ES5),
  "compiled by TypeScript for ES2015": typescript(ts.ScriptTarget.ES2015),
  "compiled by esbuild": transformSync(SOURCE, { format: "cjs", target: "es2015" }).code,
};

interface Entry {
  name: string;
  kind: string;
  parameters: { bag?: { options: { name: string }[] } }[];
}

const namesIn = (bag?: { options: { name: string }[] }) => (bag?.options ?? []).map(({ name }) => name).sort();

test.each(Object.entries(BUILDS))("docs has completion's options at each position of each export, %s", (_, text) => {
  const entries: Entry[] = JSON.parse(run(new Folder({ "lib.js": text }), "docs", "lib.js", "--json").stdout);
  expect(entries.map(({ name }) => name).sort()).toEqual(
    "Paint Paint.mix byIndex counted first greet last load plain shifted".split(" "),
  );
  for (const { name, kind, parameters } of entries) {
    const callee = `${name.startsWith("Paint") || kind === "class" ? "new " : ""}lib.${name.replace(".", "().")}`;
    const offered = [0, 1, 2].map((index) =>
      namesIn(
        bagAt({ "lib.js": text, "main.js": `const lib = require("./lib"); ${callee}(${"x, ".repeat(index)}{ $0 });` }),
      ),
    );
    expect(offered.flat(), name).not.toEqual([]);
    expect(
      [0, 1, 2].map((index) => namesIn(parameters[index]?.bag)),
      name,
    ).toEqual(offered);
  }
});

test("show keeps the name of a parameter that is just any object, and lists options that may shift once", () => {
  const folder = new Folder({ "lib.js": SOURCE });
  const show = (name: string) => run(folder, "show", "lib.js", name).stdout;
  expect(show("greet")).toMatch(/^greet\(user, times\)\n[^]*\nOptions of user from greet\n {2}id /);
  expect(show("shifted")).toMatch(
    /^shifted\(url, protocols, \{ title[^]*\nprotocols takes the same options as options\./,
  );
});

test("types declares the bags of compiled functions, and leaves any other object as it was", () => {
  const folder = new Folder({ "lib.js": BUILDS["compiled by TypeScript for ES5"] });
  expect(run(folder, "types", "lib.js", "--out", "types").status).toBe(0);
  const declared = fs.readFileSync(folder.at("types/lib.d.ts"), "utf8");
  expect(declared).toMatch(/function first\(_a\??: \{[^}]*price/);
  expect(declared).toMatch(/function counted\(text\??: any, settings\?: \{[^}]*width/);
  expect(declared).toContain("(user: any, times: any)");
});
