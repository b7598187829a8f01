import { expect, test } from "vitest";
import { Editor } from "../support/editor";
import { PAGE, warned } from "./support";

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");
const HEAVY = `${PAGE}function heavy(name, o) { ${"1 + 2 + 3;".repeat(2000)} page(o); }\n`;
/** Its first argument is the target, so each call needs an answer of its own. */
const VIA = HEAVY.replace("page(o);", "name(o);");

test("a file gets a counted share of work, and the same warnings when its answers are cached", () => {
  const editor = new Editor(VIA + lines(100, (n) => `heavy((o${n}) => page(o${n}), { catgory: 1 });`));
  const first = warned(editor);
  expect(first.length).toBeGreaterThan(10);
  expect(first.length).toBeLessThan(100);
  expect(warned(editor)).toEqual(first);
});

test("calls of one callee share an answer, whatever data they give it", () => {
  expect(warned(HEAVY + lines(100, (n) => `heavy("${n}", { catgory: 1 });`))).toHaveLength(100);
});

test("data, globals and host elements use none of it", () => {
  const data = `page({ title: [${lines(500, () => "{ a: { b: 1 } },")}], other: [${lines(500, () => "{ a: 1 },")}] });`;
  const source = `${PAGE}${data}\n${lines(3000, () => "console.log({ a: 1 }, <p a />);")}\npage({ catgory: 1 });`;
  expect(warned({ "main.jsx": source })).toEqual(["catgory"]);
});

test("a costly callee whose bag is open does not starve the calls after it", () => {
  const open = HEAVY.replace("page(o);", "console.log(o); page(o);");
  const source = `${open}${lines(100, (n) => `heavy("${n}", { title: 1 });`)}\npage({ catgory: 1 });`;
  expect(warned(source)).toEqual(["catgory"]);
});

test("a long block of tests is checked to its end", () => {
  const check = (n: number) => `test("${n}", (t) => { t.deepEqual(heavy("${n}", { title: 1 }), { result: ${n} }); });`;
  const tests = `let client; beforeEach(() => { client = {}; }); ${lines(600, (n) => `${check(n)} client.m${n}({ a: 1 });`)}`;
  expect(warned(`${HEAVY}describe(() => { ${tests} heavy("last", { catgory: 1 }); });`)).toEqual(["catgory"]);
});

test("the matchers of one costly assertion share their waste", () => {
  const assertion = `function expect() { return new Proxy({}, { get: () => (o) => { heavy("", {}, o); console.log(o); } }); }`;
  const calls = lines(100, (n) => `expect(${n}).matcher${n}({ title: 1 });`);
  expect(warned(`${HEAVY}${assertion}\n${calls}\npage({ catgory: 1 });`)).toEqual(["catgory"]);
});

test("a bundle gets a few questions only", () => {
  const bundle = `(() => { ${PAGE}/* ${" ".repeat(500_000)} */\n${lines(100, () => "page({ catgory: 1 });")} })();`;
  expect(warned(bundle)).toHaveLength(6);
});

test("the whole answers for rare words do not starve the other warnings", () => {
  const open = (n: number) =>
    `function f${n}(o) { console.log(o); ${"1 + 2 + 3;".repeat(3000)} } f${n}({ rare${n}: 1 });`;
  expect(warned(`${PAGE}${lines(14, open)}\npage({ catgory: 1 });`)).toEqual(["catgory"]);
});
