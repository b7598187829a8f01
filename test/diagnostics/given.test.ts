// A key counts wherever it is put into the bag, and however the bag is copied.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { faultsTable, fixed, PAGE, SHOP } from "./support";

describe("a misspelt key", () =>
  faultsTable(["77001 catgory"], "main.js", PAGE, {
    "is assigned": `const o = {}; o.catgory = 1; page(o);`,
    "is assigned under a test": `export function f(a) { const o = { title: a }; if (a) o.catgory = 1; return page(o); }`,
    "is assigned to a rest": `export function f({ a, ...rest }) { rest.catgory = a; page(rest); }`,
    "is assigned to a merged copy": `export function f(a) { const o = Object.assign({}, a); o.catgory = 1; page(o); }`,
    "stands in a merge": `export function f(a) { page(Object.assign({}, a, { catgory: 1 })); }`,
    "is returned by a helper": `function make() { return { catgory: 1 }; } page(make());`,
    "is the body of an arrow": `const make = () => ({ catgory: 1 }); page({ ...make(), title: 1 });`,
    "passes through two helpers": `const a = () => ({ catgory: 1 }); function b() { const o = a(); return o; } page(b());`,
    "is waited for": `async function make() { return { catgory: 1 }; } page(await make()); export {};`,
  }));

describe("a key is only probably misspelt where other code may see its object", () =>
  faultsTable(["77007 catgory"], "main.js", PAGE, {
    "a parameter": `export function f(o) { o.catgory = 1; page(o); }`,
    "an exported helper": `export const make = () => ({ catgory: 1 }); page(make());`,
    "a method": `export class A { make() { return { catgory: 1 }; } run() { page(this.make()); } }`,
    "a field": `export class A { constructor() { this.o = { catgory: 1 }; } run() { page(this.o); } }`,
    "a helper that another file calls": {
      "main.js": `export function make() { return { catgory: 1 }; }`,
      "other.js": `import { make } from "./main.js"; ${PAGE} page(make());`,
    },
  }));

describe("no finding", () =>
  faultsTable([], "main.js", PAGE, {
    "another use of the helper reads the key": `const make = () => ({ catgory: 1 }); page(make()); make().catgory;`,
    "the file reads the assigned key": `const o = {}; o.catgory = 1; page(o); console.log(o.catgory);`,
    "the file counts with it": `const o = { catgory: 0 }; o.catgory += 1; page(o);`,
    "a promise is passed": `async function make() { return { catgory: 1 }; } page(make());`,
    "a generator returns it": `function* make() { return { catgory: 1 }; } page(make());`,
    "both names are assigned": `export function f(o) { o.category = 1; o.catgory = 2; page(o); }`,
    "another function of the helper's name is called": {
      "main.js": `export function make() { return { catgory: 1 }; }`,
      "other.js": `const make = () => ({}); ${PAGE} page(make()); export {};`,
    },
  }));

test("the fixes change and remove an assignment", () => {
  expect(fixed(`${PAGE}const o = {}; o['catgory'] = 1; page(o);`).spelling).toContain("o['category'] = 1;");
  expect(fixed(`${PAGE}const o = {}; o.catgory = 1; page(o);`).spelling).toContain("o.category = 1;");
  expect(fixed(`${SHOP}const o = {};\n  o.category = 1;\nshop(o);`).remove).toBe(`${SHOP}const o = {};\nshop(o);`);
  expect(fixed(`${SHOP}const o = {}; o.category = f(); shop(o);`).remove).toBeUndefined();
  expect(fixed(`${SHOP}const o = {}; if (a) o.category = 1; shop(o);`).remove).toBeUndefined();
  expect(fixed(`${PAGE}const o = {}\no.colour = 1;\n[page(o)]`, {}, ts.DiagnosticCategory.Suggestion).remove).toContain(
    "{}\n;\n[",
  );
});

describe("a loop", () => {
  const through = (loop: string) => bagAt(`${PAGE}function f(from) { let to = {}; ${loop} page(to); } f({ $0 });`);

  test.each([
    `for (const key in from) to[key] = from[key];`,
    `var key; for (key in from) if (Object.prototype.hasOwnProperty.call(from, key)) to[key] = from[key];`,
    `for (const key in from) { if (from[key] === undefined) continue; to[key] = from[key]; }`,
    `for (const key of Object.keys(from)) if (key !== "secret") to[key] = from[key];`,
    `for (const [key, value] of Object.entries(from)) to[key] = value;`,
    `Object.keys(from).forEach((key) => { to[key] = from[key]; });`,
    `to = Object.keys(from).reduce((all, key) => { all[key] = from[key]; return all; }, {});`,
    `var keys = Object.keys(from); for (var i = 0; i < keys.length; i++) { var key = keys[i]; to[key] = from[key]; }`,
    `to = Object.fromEntries(Object.entries(from).filter(([, value]) => value !== undefined));`,
  ])("that only copies opens nothing: %s", (loop) => {
    const { open, options } = through(loop);
    expect([open, options.map(({ name }) => name)]).toEqual([false, ["title", "category", "date"]]);
  });

  test.each([
    `for (const key in from) { to[key] = from[key]; console.log(key); }`,
    `for (const key in from) globalThis.all[key] = from[key];`,
    `for (const key in from) to[key] = true;`,
    `for (const key in from) to[key] = from[key] + 1;`,
    `for (const key in from) to[key.toLowerCase()] = from[key];`,
    `for (const key in from) to[key] = globalThis.clone(from[key]);`,
    `let count = 0; for (const key in from) { to[key] = from[key]; count++; }`,
    `let last; for (const key in from) last = from[key]; to.title = last;`,
    `const all = []; for (const key in from) all[all.length] = from[key]; to.title = all.length;`,
    `for (const key in from) return;`,
    `for (const key in from) if (!(key in to)) throw new Error("Unknown");`,
    `const keys = Object.keys(from); for (const key of keys) to[key] = from[key]; to.title = keys.length;`,
    `const keys = Object.keys(from); keys.forEach((key) => { to[key] = from[key]; }); to.title = keys;`,
    `to.title = Object.keys(from).reduce((sum, key) => sum + from[key], 0);`,
    `to.title = Object.keys(from).reduce((count) => count + 1, 0);`,
    `Object.keys(from).forEach((key, index) => { to[index] = from[key]; });`,
  ])("that does more opens the bag: %s", (loop) => expect(through(loop).open).toBe(true));
});

describe("a pin stands before code that is", () => {
  const DEEP = Array.from({ length: 200 }, (_, n) => `function f${n}(o) { f${n + 1}(o); }`).join("\n");
  const pinning = (callee: string) =>
    `const shop = (o) => ${callee}({ ...o, category: "Shop" }); shop({ category: 1 });`;
  faultsTable(["77002 category"], "main.js", PAGE, {
    "cut off": `${DEEP} ${pinning("f0")}`,
    "perhaps replaced": `const api = { f: page }; export function use(g) { api.f = g; } ${pinning("api.f")}`,
    "in a package that is open": {
      "node_modules/lib/index.js": `module.exports = (o) => globalThis.send(o);`,
      "main.js": `const lib = require("lib"); ${pinning("lib")}`,
    },
    "cut off in the package that pins": {
      "node_modules/lib/index.js": `${DEEP} module.exports = (o) => f0({ ...o, category: "Shop" });`,
      "main.js": `require("lib")({ category: 1 });`,
    },
  });

  describe("but not if that code may get the caller's own object", () =>
    faultsTable([], "main.js", PAGE, {
      beside: `${DEEP} const shop = (o) => { page({ ...o, category: "Shop" }); f0(o); }; shop({ category: 1 });`,
      inside: `${DEEP} const shop = (o) => f0({ ...o, category: "Shop", original: o }); shop({ category: 1 });`,
      "through a callback": `${DEEP} const shop = (o) => f0({ ...o, category: "Shop", get: (key) => o[key] }); shop({ category: 1 });`,
    }));
});
