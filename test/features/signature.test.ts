import { expect, test } from "vitest";
import { Editor, signatureAt, text } from "../support/editor";
import { ROW } from "./fixtures";

test("a value before the spread is the new default", () => {
  expect(
    signatureAt(`
      function box({ gap = 4, wrap }) {}
      function row(options) { box({ gap: 8, ...options }); }
      row({ $0 });`),
  ).toBe("row({ wrap, gap?: number = 8 }): void");
});

const marked = (call: string) => signatureAt(ROW + call, { mark: true });
const ALIGN = 'align: "start" | "end"';

test("the highlight is on the next option, or the one under the cursor", () => {
  expect(marked("row({ $0 })")).toBe(`row({ «${ALIGN}», id, gap?: number = 4 }): void`);
  expect(marked("row({ align: 1, $0 })")).toBe(`row({ ${ALIGN}, «id», gap?: number = 4 }): void`);
  expect(marked("row({ gap: 1$0, id: 1 })")).toBe(`row({ ${ALIGN}, id, «gap?: number = 4» }): void`);
  expect(marked("row({ ga$0")).toBe(`row({ ${ALIGN}, id, «gap?: number = 4» }): void`);
});

test("it stays open in a literal of several lines", () => {
  expect(marked("row({\n  id: 1,\n  $0\n});")).toBe(`row({ «${ALIGN}», id, gap?: number = 4 }): void`);
});

test("each option has its own documentation", () => {
  const help = new Editor(`${ROW} row({ gap: $0 })`).signatureHelp()!;
  expect(text(help.items[0].parameters[help.argumentIndex].documentation)).toBe(
    "Space between items.\n\nFrom row → box",
  );
});

test("an open bag ends in its rest", () => {
  expect(signatureAt(`function row({ id, ...others }) { use(others); } row({ $0 })`)).toBe(
    "row({ id, ...others }): void",
  );
});

test("a long list shows the options around the active one", () => {
  const source = `function row({ a, b, c, d, e, f }) {} row({ d: $0 })`;
  expect(signatureAt(source, { mark: true, settings: { maxOptions: 3 } })).toBe(
    "row({ … 2 more, c, «d», e, … 1 more }): void",
  );
});

test("targets that disagree show no default", () => {
  expect(signatureAt(`${ROW} function pad({ gap = 2 }) {} function both(o) { box(o); pad(o); } both({ $0 })`)).toBe(
    `both({ ${ALIGN}, gap?: number }): void`,
  );
});

test.each([
  ["a rest", "function send(...args) { post(...args); }", "send(«url», tries?: number = 3)"],
  ["arguments", "function send() { post.apply(this, arguments); }", "send(«url», tries?: number = 3)"],
  ["a rest after a parameter", "function send(id, ...args) { post('/', ...args); }", "send(«id», tries?: number = 3)"],
  ["bind", "const send = post.bind(null, '/');", "send(«tries?: number = 3»)"],
  [
    "a decorator",
    "const logged = (f) => (...args) => f(...args); const send = logged(post);",
    "send(«url», tries?: number = 3)",
  ],
])("positions are spliced in through %s", (_, wrapper, expected) => {
  expect(
    signatureAt(`function post(url, tries = 3) {} ${wrapper} send($0)`, { mark: true })?.replace(/\): void$/, ")"),
  ).toBe(expected);
});

test("positions that go to a parent end in its bag", () => {
  const source = `class A { constructor(id, { gap = 4 }) {} } class B extends A { constructor(...args) { super(...args); } } new B(1, { $0 })`;
  expect(signatureAt(source)).toBe("B(id, { gap?: number = 4 }): B");
});

test("a typed wrapper keeps its target's defaults", () => {
  const source = `function post(url: string, tries = 3) {} function send(...args: Parameters<typeof post>) { post(...args); } send($0)`;
  expect(signatureAt({ "main.ts": source })).toBe("send(url: string, tries?: number = 3): void");
});

test("a call that takes no options keeps the host's answer", () => {
  const editor = new Editor(`function add(a, b = 1) { return a + b; } add(1, $0)`);
  expect(editor.signatureHelp()).toEqual(editor.stock.getSignatureHelpItems(editor.file, editor.position, undefined));
});
