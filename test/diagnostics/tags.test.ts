import { expect, test } from "vitest";
import { fixed, PAGE, warnings } from "./support";

const tagged = (tag: string, code = "function f({ price, ...rest }, more) { globalThis.make(rest); }") =>
  `${PAGE}const api = { page };\n/** @delegates ${tag} */\n${code}`;

test.each([
  ["pgae", "pgae: @delegates names 'pgae', which does not exist here. Did you mean 'page'?"],
  ["{@link nothing}", "nothing: @delegates names 'nothing', which does not exist here."],
  ["api.pgae", "api.pgae: @delegates names 'api.pgae', which does not exist here."],
  ["page via rets", "rets: @delegates names 'rets', which is not a parameter. Did you mean 'rest'?"],
  [
    "page only title, catgory",
    "catgory: @delegates names 'catgory', which is not an option of page. Did you mean 'category'?",
  ],
  ["page but colour, date", "colour: @delegates names 'colour', which is not an option of page."],
])("@delegates %s", (tag, warning) => expect(warnings(tagged(tag))).toEqual([warning]));

test.each([
  "page",
  "api.page",
  "{@link page}",
  "Promise",
  "page via rest",
  "page via more only title",
  "page but title, date",
  "page only colour keep",
  "page - as the shop does",
  "{@link https://example.com/page}",
  "",
])("@delegates %s is right, or may be", (tag) => expect(warnings(tagged(tag))).toEqual([]));

test("a name may exist where the target's bag is open", () => {
  expect(warnings(`function log(o) { o.level; console.log(o); }\n${tagged("log but colour")}`)).toEqual([]);
});

test("an import that cannot be resolved may hold the target", () => {
  expect(warnings(`import * as lib from "missing";\n${tagged("lib.page only title")}`)).toEqual([]);
});

test("a tag is reported once, on a class, an arrow or a wrapped component", () => {
  for (const code of ["class A {}", "const f = (o) => o;", "const A = memo(function (o) {});"])
    expect(warnings(tagged("nothing", code))).toHaveLength(1);
});

test("a class's tag speaks of its parent, or of a field", () => {
  const parent = "class Base { constructor({ size }) {} }\n";
  expect(warnings(parent + tagged("but size", "class A extends Base {}"))).toEqual([]);
  expect(warnings(parent + tagged("but siez", "class A extends Base {}"))).toHaveLength(1);
  expect(warnings(tagged("this.inner", "class A { inner = api; }"))).toEqual([]);
  expect(warnings(tagged("this.iner", "class A { inner = api; }"))).toHaveLength(1);
});

test("the fix changes the word", () => {
  expect(fixed(tagged("pgae only title")).spelling).toBe(tagged("page only title"));
});
