import { expect, test } from "vitest";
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
