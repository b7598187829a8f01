import { expect, test } from "vitest";
import { Editor } from "../support/editor";
import { PAGE, warned } from "./support";

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");
const HEAVY = `${PAGE}function heavy(name, o) { ${"1 + 2 + 3;".repeat(2000)} page(o); }\n`;

test("a file gets a counted share of work, and the same warnings when its answers are cached", () => {
  const editor = new Editor(HEAVY + lines(100, (n) => `heavy("${n}", { catgory: 1 });`));
  const first = warned(editor);
  expect(first.length).toBeGreaterThan(10);
  expect(first.length).toBeLessThan(100);
  expect(warned(editor)).toEqual(first);
});

test("calls that share an answer count once", () => {
  expect(warned(HEAVY + lines(100, () => `heavy("a", { catgory: 1 });`))).toHaveLength(100);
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

test("a bundle gets a few questions only", () => {
  const bundle = `(() => { ${PAGE}/* ${" ".repeat(500_000)} */\n${lines(100, () => "page({ catgory: 1 });")} })();`;
  expect(warned(bundle)).toHaveLength(5);
});
