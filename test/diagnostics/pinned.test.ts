import { expect, test } from "vitest";
import { Editor } from "../support/editor";
import { PAGE, SHOP, warned, warnings } from "./support";

test("a pinned key names the function that overwrites it", () => {
  expect(warnings(`${SHOP}const outer = (o) => shop(o);\nouter({ title: "a", category: "Bath" });`)).toEqual([
    "category: 'category' has no effect: shop overwrites it.",
  ]);
});

test.each(
  Object.entries({
    "by a write": `function f(o) { o.category = "Shop"; page(o); }`,
    "by a merge": `function f(o) { page(Object.assign({}, o, { category: "Shop" })); }`,
    "before unknown code": `function f(o) { globalThis.make({ ...o, category: "Shop" }); }`,
    "on both branches": `function f(o) { if (o.title) page({ ...o, category: 1 }); else page({ ...o, category: 2 }); }`,
  }),
)("pinned %s", (_, source) => expect(warned(`${PAGE}${source}\nf({ category: 1 });`)).toEqual(["category"]));

test("pinned in JSX", () => {
  const source = `const Button = ({ kind }) => kind; const Danger = (props) => <Button {...props} kind="danger" />;`;
  expect(warnings({ "main.jsx": `${source}<Danger kind="calm" />;` })).toEqual([
    "kind: 'kind' has no effect: Danger overwrites it.",
  ]);
});

test.each(
  Object.entries({
    "a default": `function f(o) { page({ category: "Shop", ...o }); }`,
    "a conditional write": `function f(o) { if (o.title) o.category = "Shop"; page(o); }`,
    "a conditional spread": `function f(o) { page({ ...o, ...(o.title && { category: "Shop" }) }); }`,
    "a write in a loop": `function f(o) { for (const one of globalThis.all) o.category = one; page(o); }`,
    "a write that may not be reached": `function f(o) { try { globalThis.g(); o.category = 1; } catch {} page(o); }`,
    "a write in a callback": `function f(o) { setTimeout(() => { o.category = 1; }); page(o); }`,
    "a write under a flag that others set": `export const mode = { shop: true }; function f(o) { if (mode.shop) o.category = 1; page(o); }`,
    "a write from the old value": `function f(o) { page({ ...o, category: o.category + "!" }); }`,
    "a second target": `function f(o) { page({ ...o, category: "Shop" }); page(o); }`,
    "a bag that is open before the write": `function f(o) { console.log(o); page({ ...o, category: "Shop" }); }`,
    "a bag that is returned too": `function f(o) { page({ ...o, category: "Shop" }); return o; }`,
    "a write through a setter": `function f(o) { const all = Object.assign(globalThis.make(), o); all.category = 1; page(all); }`,
  }),
)("%s pins nothing", (_, source) => expect(warnings(`${PAGE}${source}\nf({ category: 1 });`)).toEqual([]));

const written = (write: string) => `import _ from "lodash"; export const config = { key: "category" };
  ${PAGE}function f(o) { const all = { ...o }; ${write} page(all); }\nf({ category: 1 });`;

test("a loop that cannot end early pins each of its keys", () => {
  expect(warned(written(`_.forEach(["x", "category"], (key) => { all[key] = 1; });`))).toEqual(["category"]);
});

test.each([
  `const one = x ? all : {}; one.category = 1;`,
  `const one = x ? all : globalThis.other; one.category = 1;`,
  `const one = x ? all : { ...o }; delete one.category; one.category = 1;`,
  `[all, {}][x].category = 1;`,
  `Object.assign(x ? all : {}, { category: 1 });`,
  `Object.defineProperty(x ? all : {}, "category", { value: 1 });`,
  `all[config.key] = 1;`,
  `_.forEach(["x", "category"], (key) => { all[key] = 1; return goesOn(); });`,
  `_.forOwn({ x: 1, category: 1 }, (value, key) => { all[key] = value; if (stops()) return false; });`,
  `["x", "category"].findIndex((key) => { all[key] = 1; return stops(); });`,
  `const keys = ["category"]; keys.length = x; for (const key of keys) all[key] = 1;`,
  `log?.((all.category = 1));`,
  `log?.[(all.category = 1)];`,
  `log?.levels[(all.category = 1)];`,
])("a write that may miss the bag pins nothing: %s", (code) => expect(warned(written(code))).toEqual([]));

test.each(["once", "debounce", "throttle", "memoize"])("a write inside lodash's %s pins nothing", (name) => {
  const source = `const pin = _.${name}((all) => { all.category = 1; }); ${written("pin(all);")}`;
  expect(warned(source)).toEqual([]);
});

test.each([
  [`["category"]`, `for (const key of FIXED) all[key] = 1;`, `FIXED.length = 0`],
  [`["category"]`, `FIXED.forEach((key) => { all[key] = 1; });`, `FIXED.pop()`],
  [`new Set(["category"])`, `for (const key of FIXED) all[key] = 1;`, `FIXED.delete(name)`],
  [`{ category: 1 }`, `for (const key in FIXED) all[key] = 1;`, `delete FIXED[name]`],
  [`["category"]`, `for (const key of FIXED) all[key] = 1;`, `(FIXED).pop()`],
  [`["category"]`, `for (const key of FIXED) all[key] = 1;`, `FIXED[0] = name`],
  [`{ keys: ["category"] }`, `for (const key of FIXED.keys) all[key] = 1;`, `FIXED.keys.pop()`],
  [`{ keys: { category: 1 } }`, `for (const key in FIXED.keys) all[key] = 1;`, `delete FIXED.keys[name]`],
])("%s pins by %s unless a function does %s", (keys, write, removal) => {
  const source = `const FIXED = ${keys}; ${written(write)}`;
  expect(warned(source)).toEqual(["category"]);
  expect(warned(`${source}\nexport function free(name) { ${removal}; }`)).toEqual([]);
});

test.each(["fixed", "#fixed"])("an instance's list %s pins unless a method shortens it", (list) => {
  const source = (removal: string) => `${PAGE}export class Shop {
  ${list} = ["category"];
  free() { ${removal} }
  show(o) { const all = { ...o }; for (const key of this.${list}) all[key] = 1; page(all); }
}
export const shop = new Shop();
shop.show({ category: 1 });`;
  const editor = new Editor({ "main.js": source("") });
  expect(warned(editor)).toEqual(["category"]);
  expect(warned(editor.write("main.js", source(`this.${list}.pop();`)))).toEqual([]);
});

test("a pin follows an edit of another function that shortens its list", () => {
  const source = (removal: string) =>
    `const FIXED = ["category"]; ${written("for (const key of FIXED) all[key] = 1;")}\nexport function free() { ${removal} }`;
  const editor = new Editor({ "main.js": source("") });
  expect(warned(editor)).toEqual(["category"]);
  expect(warned(editor.write("main.js", source("FIXED.pop();")))).toEqual([]);
  expect(warned(editor.write("main.js", source("")))).toEqual(["category"]);
});

test("a key in a variable is lost only if every call loses it", () => {
  expect(warned(`${SHOP}const bag = { category: 1 }; shop(bag); shop(bag);`)).toEqual(["category"]);
  expect(warned(`${SHOP}const bag = { category: 1 }; shop(bag); page(bag);`)).toEqual([]);
});

test("a key that the type requires cannot be left out", () => {
  const source = (mark: string) =>
    `${PAGE}function f(o: { title: 1; category${mark}: number }) { page({ ...o, category: "Shop" }); }
    f({ title: 1, category: 1 });`;
  expect(warned({ "main.ts": source("") })).toEqual([]);
  expect(warned({ "main.ts": source("?") })).toEqual(["category"]);
});
