import ts from "typescript";
import { expect, test } from "vitest";
import type { Editor } from "../support/editor";
import { workspace } from "../tsserver/workspace";
import { editorOf, HUNGRY, renamed, TANGLED } from "./support";

/** Each reference as its file, and the text from there to the end of the word after it. */
function references(editor: Editor, service = editor.service) {
  const found = editor.ask((_, file, position) => service.findReferences(file, position)) ?? [];
  return found
    .flatMap((one) => one.references)
    .map(({ fileName, textSpan }) => /^\w+\W+\w*/.exec(editor.disk.readFile(fileName)!.slice(textSpan.start))![0])
    .sort();
}

const CHAIN = {
  "box.js": "export function box(o) { return o.size + read; }",
  "card.js": 'import { box } from "./box.js"; export const card = (o) => box({ size: fallback, ...o });',
  "font.js": "const font = (o) => o.size + no; font({ size: no });",
  "main.js": 'import { card } from "./card.js"; card({ $0size: given });',
};

test("references are those of the chain, each once", () => {
  expect(references(editorOf(CHAIN))).toEqual(["size + read", "size: fallback", "size: given"]);
});

test("references are found where a rename is refused", () => {
  const source = `import { connect } from "store";
    function merge(to, from) { for (const key in from) to[key] = from[key]; return to; }
    const Box = (props) => merge({ size: fallback }, props).size + read;
    const Live = connect(state)(Box); <Live $0size={given} />;`;
  expect(references(editorOf(source))).toEqual(["size + read", "size: fallback", "size={given"]);
});

test("the setting leaves references to TypeScript", () => {
  const editor = editorOf(CHAIN, { settings: { references: false } });
  expect(references(editor)).toEqual(references(editor, editor.stock));
});

test("a cancelled search throws, and the next answer is whole", () => {
  const token = { checks: 0, at: Infinity };
  const editor = editorOf(CHAIN, { isCancelled: () => ++token.checks >= token.at });
  const whole = references(editor);
  token.checks = 0;
  references(editor);
  const { checks } = token;
  expect(checks).toBeGreaterThan(1);
  for (let at = 1; at <= checks; at++) {
    Object.assign(token, { checks: 0, at });
    expect(() => references(editor)).toThrow(ts.OperationCanceledException);
    token.at = Infinity;
    expect(references(editor)).toEqual(whole);
  }
});

test("a search that is cut refuses the rename", () => {
  expect(renamed(editorOf(TANGLED), "width").refusal).toContain("cut at a limit");
});

test.each([
  ["a literal without a type", "const other = { size: 1 };", "may be the same option"],
  ["an optional member that it may fill", "interface Other { size?: number }", "may be the same option"],
  ["a member of another type, and a value", 'interface Other { size?: string } use("size");', undefined],
])("a declared option whose search is cut, beside %s", (_, other, refusal) => {
  const calls = "all.push({}); all.forEach(box);\n".repeat(1500);
  const source = `interface Options { size?: number } const all: Options[] = []; const box = (o: Options) => o.size;
    box({ $0size: 1 }); ${other}\n${calls}`;
  const found = renamed(editorOf({ "main.ts": source }), "width");
  expect(found).toMatchObject(refusal ? { refusal: expect.stringContaining(refusal) } : { isHosts: true });
});

test("a list of references that is cut says so to the extension", async () => {
  const { open, ask } = await workspace({ "main.mjs": TANGLED });
  await open("main.mjs");
  const found = await ask<ts.server.protocol.ReferencesResponseBody>("references");
  expect(found?.refs.length).toBeGreaterThan(1);
  expect(await ask("_ts-delegates:inspect")).toMatchObject({ notices: [expect.stringContaining("may be missing")] });
  expect(await ask("_ts-delegates:inspect")).not.toHaveProperty("notices");
});

test("a search ends before it fills the heap", async () => {
  const { open, ask } = await workspace(
    { "jsconfig.json": '{ "compilerOptions": { "lib": ["es5"] } }', "main.mjs": HUNGRY },
    { nodeArgs: ["--max-old-space-size=128"] },
  );
  await open("main.mjs");
  await ask("references");
  expect(await ask("_ts-delegates:inspect")).toHaveProperty("notices");
});

test.each([
  ["a spread", "(a, b) => ({ ...a, ...b })"],
  ["Object.assign", "(a, b) => Object.assign({}, a, b)"],
  [
    "a loop",
    "function (a, b) { const to = {}; for (const one of [a, b]) for (const key in one) to[key] = one[key]; return to; }",
  ],
  [
    "two more helpers",
    "(a, b) => mix({}, a, b); const mix = (...all) => all.reduce((a, b) => two(a, b)); const two = (a, b) => ({ ...a, ...b })",
  ],
])("hundreds of modules that share a merge, written with %s, are searched to the end", (_, merge) => {
  const module = (id: number) => `import { box, merge } from "./core.js"; const USUAL = { page${id}: 1 };
    export const card = ({ id, ...rest }) => box(merge(USUAL, rest)); card({ ${id ? "" : "$0"}size: 1 });`;
  const modules = Object.fromEntries(Array.from({ length: 300 }, (_, id) => [`m${id}.js`, module(id)]));
  const editor = editorOf({
    "core.js": `export const box = (o) => o.size; export const merge = ${merge};`,
    ...modules,
  });
  expect(references(editor)).toHaveLength(301);
  expect(renamed(editor, "width").refusal).toBeUndefined();
});

test("tsserver refuses where a file that the config leaves out gives the option", async () => {
  const { open, ask } = await workspace({
    ...CHAIN,
    "jsconfig.json": '{ "compilerOptions": { "lib": ["es5"] }, "exclude": ["test"] }',
    "test/box.js": 'import { box } from "../box.js";\nbox({ size: 1 });',
  });
  await open("main.js");
  expect((await ask<ts.server.protocol.RenameResponseBody>("rename"))?.info).toEqual({
    canRename: false,
    localizedErrorMessage: expect.stringMatching(
      /outside the project, at test\/box.js:2\. Have tsconfig.json or jsconfig.json include/,
    ),
  });
  expect((await ask<ts.server.protocol.ReferencesResponseBody>("references"))?.refs).toHaveLength(3);
});
