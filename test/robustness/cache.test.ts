import fc from "fast-check";
import ts from "typescript";
import { describe, expect, test, vi } from "vitest";
import { CERTAIN, PAGE, warned } from "../diagnostics/support";
import { Editor } from "../support/editor";
import { askEverything, snapshotOf } from "./everything";
import { QUICK, RUNS, SAMPLES, SEED } from "./samples";

vi.spyOn(ts.ScriptSnapshot, "fromString").mockImplementation(snapshotOf);

let roots = 0;

/** An editor that shares no parsed file with any other. */
function open(files: Record<string, string>, main: string) {
  const editor = new Editor(files, { ...QUICK, root: `/project${++roots}` });
  editor.file = `${editor.root}/${main}`;
  return editor;
}

/** Where bags are written: after the brace of an argument, and after the name of a component. */
const placesIn = (text: string) =>
  [...text.matchAll(/[(,] ?\{ ?|<[A-Z]\w* /g)].map((match) => match.index + match[0].length);

function answersAt(editor: Editor, position: number) {
  const { answers } = editor.ask((service, file) => askEverything(editor.stock, service, file, position));
  // The checker prints a union's members in the order in which it first met them.
  return JSON.parse(
    JSON.stringify(answers)
      .replaceAll(editor.root, "")
      .replace(/\\"(yes|no)\\"/g, "yes or no"),
  );
}

const SNIPPETS = [
  "\n",
  "// a comment\n",
  "/** Documented. */\n",
  "let other = 1;\n",
  "function page({ shadow = 1 }) {}\n",
  "const local = { open({ inner }) {} };\n",
  "DEFAULTS.extra = 1;\n",
  "Sock.prototype.open = function ({ patched }) {};\n",
  "console.log(rest, props, options, o);\n",
  "return;\n",
  "}\n",
  "/*\n",
];

type Change = (files: Record<string, string>, main: string) => void;
const pick = <Item>(items: readonly Item[], index: number) => items[index % items.length];
const index = fc.noBias(fc.nat(9999));

const inText = (change: (text: string, a: number, b: number) => string) =>
  fc.tuple(fc.boolean(), index, index, index).map(([inMain, file, a, b]): Change => (files, main) => {
    const name = inMain ? main : pick(Object.keys(files), file);
    files[name] = change(files[name], a, b);
  });
const inLines = (change: (lines: string[], a: number, b: number) => unknown) =>
  inText((text, a, b) => {
    const lines = text.split(/(?<=\n)/);
    change(lines, a % lines.length, b);
    return lines.join("");
  });

const changes = (original: Record<string, string>) =>
  fc.oneof(
    inLines((lines, at, snippet) => lines.splice(at, 0, pick(SNIPPETS, snippet))),
    inLines((lines, at) => lines.splice(at, 1)),
    inLines((lines, from, to) => lines.splice(to % lines.length, 0, ...lines.splice(from, 1))),
    inLines((lines, from, to) => lines.splice(to % lines.length, 0, lines[from])),
    inText((text, a, b) => {
      const words = [...text.matchAll(/\w+/g)];
      const word = pick(words, a);
      return word ? text.slice(0, word.index) + pick(words, b)[0] + text.slice(word.index + word[0].length) : text;
    }),
    inText((text, at) => text.slice(0, at % text.length) + text.slice((at % text.length) + 1)),
    // A file is deleted, is renamed to what an import also finds, or comes back as after a reinstall.
    fc.tuple(index, fc.nat(2)).map(([file, kind]): Change => (files) => {
      const name = pick(Object.keys(original).slice(0, -1), file);
      if (kind === 1 && name in files) files[name.replace(/\.(\w+)$/, "/index.$1")] = `\n${files[name]}`;
      if (kind === 2) files[name] = original[name].replace(/\b\d+\b/, String(file));
      else delete files[name];
    }),
  );

describe.each(Object.entries(SAMPLES))("in %s", (_, original) => {
  const main = Object.keys(original).at(-1)!;

  test("cached answers equal fresh ones, whatever changed and in whatever order they are asked for", () => {
    const property = fc.property(fc.array(changes(original), { minLength: 5, maxLength: 5 }), (steps) => {
      const files = { ...original };
      const editor = open(files, main);
      for (const position of placesIn(files[main])) answersAt(editor, position);
      for (const step of steps) {
        const before = { ...files };
        step(files, main);
        for (const name in before) if (!(name in files)) editor.disk.delete(`${editor.root}/${name}`);
        for (const name in files) if (files[name] !== before[name]) editor.write(name, files[name]);
        // A bare service has no watchers, which in tsserver make TypeScript itself resolve imports again.
        if (
          Object.keys(files).some((name) => name.endsWith(".json") && files[name] !== before[name]) ||
          Object.keys(before).join() !== Object.keys(files).join()
        )
          editor.stock.cleanupSemanticCache();

        const fresh = open(files, main);
        const places = placesIn(files[main]);
        const expected = places.toReversed().map((position) => answersAt(fresh, position));
        for (const position of places)
          expect(answersAt(editor, position), JSON.stringify({ position, before, files })).toEqual(expected.pop());
        fresh.stock.dispose();
      }
      editor.stock.dispose();
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  });
});

test("a package that is installed, reinstalled with another entry, and removed shows each time", () => {
  const editor = new Editor({ "main.ts": `import { run } from "tool";\nrun({ $0 });` });
  const names = () => editor.ours().map(({ name }) => name);
  const install = (entry: string, option: string) =>
    editor
      .write("node_modules/tool/package.json", JSON.stringify({ main: entry }))
      .write(`node_modules/tool/${entry}`, `exports.run = (o) => o.${option};`);
  expect(names()).toEqual([]);
  install("one.js", "first");
  expect(names()).toEqual(["first"]);
  install("one.js", "again");
  expect(names()).toEqual(["again"]);
  install("two.js", "second");
  expect(names()).toEqual(["second"]);
  for (const name of editor.disk.names()) if (name.includes("node_modules")) editor.disk.delete(name);
  expect(names()).toEqual([]);
});

test("a target that is renamed is found again", () => {
  const editor = new Editor({
    "box.ts": `export const box = (o: any) => o.gap;`,
    "main.ts": `import { box } from "./box"; box({ gaps: 1, wraps: 1 });`,
  });
  expect(warned(editor)).toEqual(["gaps"]);
  editor.disk.delete("/project/box.ts");
  editor.write("box/index.ts", `export const box = (o: any) => o.wrap;`);
  expect(warned(editor)).toEqual(["wraps"]);
});

test.each([
  ["const api = { page };", "export function use(other) { api.page = other; }"],
  [
    "const all = [page]; const api = { page: (o) => all.forEach((one) => one(o)) };",
    "export function use(other) { all.push(other); }",
  ],
])("a warning goes when a function elsewhere may change the callee %#", (api, change) => {
  const source = `${PAGE}${api}\nexport function main() { api.page({ catgory: 1 }); }\n`;
  const editor = new Editor(source, CERTAIN);
  expect(warned(editor)).toEqual(["catgory"]);
  expect(warned(editor.write("main.mjs", source + change))).toEqual([]);
});

test("an edit inside a literal shows where the callee runs that very literal", () => {
  const source = (key: string) => `function walk(o) { if (o.deep) walk({ $0, deep: o.${key} }); }`;
  const editor = new Editor(source("one"));
  expect(editor.ours().map(({ name }) => name)).toEqual(["one"]);
  editor.write("main.mjs", source("two"));
  expect(editor.ours().map(({ name }) => name)).toEqual(["two"]);
});

test.each([
  ["its target changes", "function page({ catgory }) {}", "function page({ category }) {}"],
  ["its callee comes to be declared", "", "function page({ category }) {}"],
  [
    "its target's target changes",
    "const page = (o) => box(o);\nconst box = (o) => use(o);",
    "const page = (o) => box(o);\nconst box = (o) => o.category;",
  ],
])("a statement that had no warning gets one when %s", (_, before, after) => {
  const source = (target: string) => `export function main() { page({ catgory: 1 }); }\nlet a;\nlet b;\n${target}\n`;
  const editor = new Editor(source(before));
  expect(warned(editor)).toEqual([]);
  expect(warned(editor.write("main.mjs", source(after)))).toEqual(["catgory"]);
});
