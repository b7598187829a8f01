import { describe, expect, test } from "vitest";
import { Editor } from "../support/editor";
import { faults, faultsTable, fixed, PAGE, related, warned, warnings } from "./support";

const OPEN = `${PAGE}function f(o) { page(o); globalThis.track(o); }\n`;

test("says what was meant, shows the read, and changes the spelling", () => {
  const source = `${OPEN}f({ catgory: 1 });`;
  expect(warnings(source)).toEqual(["catgory: 'catgory' is probably not an option of f. Did you mean 'category'?"]);
  expect(related(source)).toEqual(["category"]);
  expect(fixed(source).spelling).toBe(`${OPEN}f({ category: 1 });`);
  expect(faults(source, { settings: { warnProbablyMisspelt: false } })).toEqual([]);
});

describe("warns where the bag", () =>
  faultsTable(["77007 catgory"], "main.jsx", PAGE, {
    "is returned": `const f = (o) => ({ category: "a", ...o }); export const made = f({ catgory: 1 });`,
    "is kept by an instance": `class A { constructor(o) { this.o = o; } go() { page(this.o); } } new A({ catgory: 1 });`,
    "is merged deeply": `function mix(to, from) { for (const k in from) to[k] = globalThis.clone(from[k]); return to; }
      const f = (o) => page(mix({}, o)) + o.category; f({ catgory: 1 });`,
    "is merged by helpers": `const put = (to, key, value) => { to[key] = globalThis.clone(value); };
      function f(o) { const to = {}; Object.keys(o).forEach((key) => put(to, key, o[key])); page(o); } f({ catgory: 1 });`,
    "reaches a host element": `const A = ({ category, ...rest }) => <a {...rest}>{category}</a>; <A catgory="a" />;`,
    "goes to a method that may be overridden": `export class A { add(o) { page(o); } run() { this.add({ catgory: 1 }); } }`,
    "is nested": `function f(o) { page(o.home); globalThis.track(o); } f({ home: { catgory: 1 } });`,
  }));

test("a slip that was copied to another call is marked at both", () => {
  expect(warned(`${OPEN}f({ catgory: 1 }); const catgory = 2; f({ catgory: 2 });`)).toEqual(["catgory", "catgory"]);
});

describe("is silent where", () =>
  faultsTable([], "main.jsx", OPEN, {
    "other code of the file reads the word": `export const get = (o) => o.catgory; f({ catgory: 1 });`,
    "a string has it": `export const KEY = "catgory"; f({ catgory: 1 });`,
    "a comment has it": `/** The tracker takes catgory. */ f({ catgory: 1 });`,
    "another object has it": `export const DEFAULTS = { catgory: 1 }; f({ catgory: 1 });`,
    "another file has it": { "main.js": `${OPEN}f({ catgory: 1 });`, "other.js": `export default (o) => o.catgory;` },
    "the package has it": {
      "node_modules/lib/index.js": `${OPEN}exports.f = f; exports.plugin = (o) => o.catgory;`,
      "main.js": `require("lib").f({ catgory: 1 });`,
    },
    "the bag is serialised": `function g(o) { page(o); return JSON.stringify(o); } g({ catgory: 1 });`,
    "it becomes a query string": `function g(o) { page(o); return new URLSearchParams(o); } g({ catgory: 1 });`,
    "a loop spells its keys": `function g(o) { page(o); return Object.keys(o).map((k) => k + o[k]); } g({ catgory: 1 });`,
    "it hands them to unknown code": `function g(o) { page(o); for (const k in o) form.append(k, o[k]); } g({ catgory: 1 });`,
    "its entries are joined": `function g(o) { page(o); return Object.entries(o).map((one) => one.join("=")).join(); } g({ catgory: 1 });`,
    "its keys are": `function g(o) { page(o); return Object.keys(o).filter((k) => o[k]).join(" "); } g({ catgory: 1 });`,
    "the caller serialises it": `const o = { catgory: 1 }; f(o); JSON.stringify(o);`,
    "the key is an attribute": `const A = ({ labels, ...rest }) => <option {...rest}>{labels}</option>; <A label="a" />;`,
    "the key is like no option": `f({ colour: 1 });`,
  }));

test("the warning comes when the other file loses the word", () => {
  const editor = new Editor({
    "main.js": `${OPEN}f({ catgory: 1 });$0`,
    "other.js": `export default (o) => o.catgory;`,
  });
  expect(warned(editor)).toEqual([]);
  editor.write("other.js", "export {};");
  expect(warned(editor)).toEqual(["catgory"]);
  editor.write("other.js", `export default "catgory";`);
  expect(warned(editor)).toEqual([]);
});

test("a word beyond the quick search still counts", () => {
  const large = Object.fromEntries([1, 2, 3].map((n) => [`a${n}.js`, `/* ${" ".repeat(1_500_000)} */`]));
  expect(warned({ "main.js": `${OPEN}f({ catgory: 1 });$0`, ...large, "z.js": `export default "catgory";` })).toEqual(
    [],
  );
});

test("a published type that lists all keys outweighs a loop that spells them", () => {
  const library = (types: string) => ({
    "node_modules/lib/index.js": `export function f(o) { for (const key in o) check("Unknown: " + key); return o.category; }`,
    "node_modules/lib/index.d.ts": `export function f(options: ${types}): void;`,
    "main.js": `import { f } from "lib"; f({ catgory: 1 });`,
  });
  expect([faults(library("{ category?: 1 }")), faults(library("any"))]).toEqual([["77007 catgory"], []]);
});
