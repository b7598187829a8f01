import { expect, test } from "vitest";
import { Editor, namesAt, optionsAt } from "../support/editor";
import { ROW } from "./fixtures";

test("a required option comes first, then own ones, then by distance, and those with a default last", () => {
  expect(optionsAt(`${ROW} row({ $0 })`)).toEqual(['align: "start" | "end"', "id", "gap?: number = 4"]);
});

test("options sort above the host's entries, with the default and origin beside the name", () => {
  const editor = new Editor(`${ROW} row({ $0 })`);
  const sorted = editor.entries().toSorted((a, b) => a.sortText.localeCompare(b.sortText));
  expect(sorted.slice(0, 3).map(({ name }) => name)).toEqual(["align", "id", "gap"]);
  expect(sorted[2]).toMatchObject({ kind: "property", labelDetails: { detail: " = 4", description: "box" } });
});

test("keys that are written already are left out", () => {
  expect(namesAt(`${ROW} row({ id: 1, $0, gap: 2 })`)).toEqual(["align"]);
});

test("half a key in unclosed brackets", () => {
  expect(namesAt(`${ROW} row({ id: 1, al$0`)).toEqual(["align", "gap"]);
});

test.each(["row({ id: $0 })", "row({ /* $0 */ })", "row({ id() { $0 } })", "row({ id: 'a$0' })"])(
  "no option goes at %s",
  (call) => {
    expect(namesAt(ROW + call)).toEqual([]);
  },
);

test("a value offers the literals of its type", () => {
  expect(namesAt(`${ROW} row({ align: "$0" })`)).toEqual(["start", "end"]);
  expect(namesAt(`${ROW} row({ align: $0 })`)).toEqual(['"start"', '"end"']);
});

test("a key is quoted where it must be, as the file quotes", () => {
  const [entry] = new Editor(`const row = (o) => use('a', o['data-id']); row({ $0 })`).ours();
  expect(entry).toMatchObject({ name: "data-id", insertText: "'data-id'", filterText: "data-id" });
});

test("an option replaces a word or a global of the same name", () => {
  const entries = new Editor(`function box({ escape }) {} const row = (o) => box(o); row({ $0 })`).entries();
  expect(entries.filter(({ name }) => name === "escape")).toMatchObject([{ source: "ts-delegates" }]);
});

test("attributes of an element", () => {
  expect(namesAt({ "main.jsx": `${ROW} const Row = (props) => row(props); <Row id="a" $0 />` })).toEqual([
    "align",
    "gap",
  ]);
});

test("the nearest documentation wins, and deprecation carries over", () => {
  const editor = new Editor(`
    function box({ /** Far. @deprecated Use space. */ gap }) {}
    /** @param {object} o
      * @param {number} o.gap Near. */
    function row(o) { box(o); }
    row({ $0 })`);
  expect(editor.ours()[0].kindModifiers).toContain("deprecated");
  expect(editor.details("gap").documentation).toBe("Near.\n\n**Deprecated.** Use space.\n\nFrom row → box");
});

test("an edit of a target shows at the next request", () => {
  const editor = new Editor({
    "box.mjs": "export function box({ a }) {}",
    "main.mjs": `import { box } from "./box.mjs"; box({ $0 })`,
  });
  expect(editor.ours().map(({ name }) => name)).toEqual(["a"]);
  expect(
    editor
      .write("box.mjs", "export function box({ b }) {}")
      .ours()
      .map(({ name }) => name),
  ).toEqual(["b"]);
});
