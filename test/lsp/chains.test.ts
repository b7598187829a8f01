// References and rename over LSP, alone and in front of another server.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import type * as LSP from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CLI } from "../../scripts/lsp";
import { TANGLED } from "../chains/support";
import { Folder } from "../hosts/folder";
import { Editor, range } from "./editor";

const FILES = {
  "jsconfig.json": '{ "compilerOptions": { "lib": ["es5"] }, "exclude": ["test"] }',
  "page.js": "export function page({ title, category = 1 }) {}",
  "test/page.js": 'import { page } from "../page.js"; page({ category: 2 });',
  "main.js": 'import { page } from "./page.js";\nconst product = (o) => page(o);\nproduct({ $0category: 3 });',
};

async function renamed(editor: Editor, newName: string) {
  const { changes = {} } = await editor.ask<LSP.WorkspaceEdit>("rename", { newName });
  return Object.entries(changes)
    .map(([uri, edits]) => {
      const text = editor.project.read(uri.slice(editor.uri("main.js").length - "main.js".length));
      return TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits)
        .split("\n")
        .at(-1);
    })
    .sort();
}

function inFrontOf(results: object) {
  const behind = [process.execPath, path.join(__dirname, "behind.cjs"), JSON.stringify(results)];
  return [CLI, "lsp", "--stdio", "--timeout", "1", "--", ...behind];
}

test("references and rename reach files that are closed, and those that the config leaves out", async () => {
  const editor = await Editor.start(FILES);
  expect(editor.capabilities).toMatchObject({ referencesProvider: true, renameProvider: expect.anything() });
  expect(await editor.ask("prepareRename")).toEqual({ range: range(2, 10, 18), placeholder: "category" });
  const found = await editor.ask<LSP.Location[]>("references", { context: { includeDeclaration: true } });
  expect(found.map(({ uri }) => uri).sort()).toEqual(
    ["main.js", "page.js", "test/page.js"].map((one) => editor.uri(one)),
  );
  expect(await renamed(editor, "section")).toEqual([
    "export function page({ title, section: category = 1 }) {}",
    'import { page } from "../page.js"; page({ section: 2 });',
    "product({ section: 3 });",
  ]);
});

test("a name that is in use, or is no identifier, is refused", async () => {
  const editor = await Editor.start(FILES);
  await expect(renamed(editor, "title")).rejects.toThrow("the new name is in use, at page.js:1");
  await expect(renamed(editor, "toString")).rejects.toThrow("the new name is in use");
  await expect(renamed(editor, "two words")).rejects.toThrow("not an identifier");
});

test("a name is in use past a rest too, unless the code supplies it there", async () => {
  const start = (bag: string) =>
    Editor.start({
      "main.js": `const box = (o) => o.width;\nconst card = ({ size, ...rest }) => box(${bag}); card({ $0size: 1 });`,
    });
  await expect(renamed(await start("{ ...rest }"), "width")).rejects.toThrow("the new name is in use, at main.js:1");
  expect(await renamed(await start("{ ...rest, width: size }"), "width")).toEqual([
    "const card = ({ width: size, ...rest }) => box({ ...rest, width: size }); card({ width: 1 });",
  ]);
});

test("types are renamed in files that are not open", async () => {
  const editor = await Editor.start({
    "tsconfig.json": '{ "compilerOptions": { "allowJs": true, "lib": ["es5"] } }',
    "page.ts": "export interface Options { size?: number }; export const page = (o: Options) => o.size;",
    "other.ts": 'import type { Options } from "./page";\nexport const usual: Options = { size: 1 };',
    "main.js": 'import { page } from "./page";\nconst product = (o) => page(o);\nproduct({ $0size: 3 });',
  });
  expect(await renamed(editor, "width")).toEqual([
    "export const usual: Options = { width: 1 };",
    "export interface Options { width?: number }; export const page = (o: Options) => o.width;",
    "product({ width: 3 });",
  ]);
});

test.each(["Shop.vue", "Shop.svelte"])("a mention in %s refuses the rename", async (name) => {
  const editor = await Editor.start({ ...FILES, [name]: "<script>use({ category: 1 })</script>" });
  await expect(editor.ask("prepareRename")).rejects.toThrow(`whose calls cannot be seen, at ${name}.`);
});

test("our rename outlasts the time limit, and takes the place of the host's partial one", async () => {
  const changes = { "file:///elsewhere.js": [] };
  const editor = await Editor.start(FILES, inFrontOf({ "textDocument/rename": { changes } }));
  expect(await renamed(editor, "section")).toHaveLength(3);
  expect(await editor.ask("rename", { position: { line: 1, character: 7 }, newName: "item" })).toEqual({ changes });
});

test("a mention that only the host finds refuses the rename", async () => {
  const changes = { "file:///elsewhere.js": [{ range: range(4, 0, 8), newText: "section" }] };
  const editor = await Editor.start(FILES, inFrontOf({ "textDocument/rename": { changes } }));
  await expect(renamed(editor, "section")).rejects.toThrow("cannot be placed, at /elsewhere.js:5");
});

test("a host that renames without preparing is not said to prepare", async () => {
  const editor = await Editor.start(FILES, inFrontOf({ initialize: { capabilities: { renameProvider: true } } }));
  expect(editor.capabilities.renameProvider).toBe(true);
});

test("a list of references that is cut says so", async () => {
  const editor = await Editor.start({ "main.mjs": TANGLED });
  await editor.ask("references", { context: { includeDeclaration: true } });
  expect(editor.sent<LSP.ShowMessageParams>("window/showMessage").map(({ message }) => message)).toContainEqual(
    expect.stringContaining("References of 'size' may be missing"),
  );
});

test("a declared option that is read beyond unseen code is not left to the server behind", async () => {
  const source =
    "const box = (o: { size: number }) => o.size + JSON.parse(JSON.stringify(o)).size;\nbox({ $0size: 1 });";
  const project = new Folder({ "main.ts": source });
  const edits = [range(0, 18, 22), range(0, 39, 43), range(1, 6, 10)].map((one) => ({ range: one, newText: "width" }));
  const changes = { [pathToFileURL(path.join(project.path, "main.ts")).href]: edits };
  const editor = await Editor.start(project, inFrontOf({ "textDocument/rename": { changes } }));
  await expect(renamed(editor, "width")).rejects.toThrow("The 'size' at main.ts:1 may be the same option");
});
