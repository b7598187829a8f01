// The server with no other behind it.
import fs from "node:fs";
import { expect, test } from "vitest";
import type * as LSP from "vscode-languageserver";
import { CAPABLE } from "../../scripts/lsp";
import { calling, Folder, SHOP } from "../hosts/folder";
import { ALONE, Editor, PATIENT, range, SOON } from "./editor";

const OPTIONS = ["price", "title", 'category?: string = "General"'];
const config = (compilerOptions: object) => JSON.stringify({ compilerOptions });

test("with no TypeScript 7 it says so, and answers alone", async () => {
  const editor = await Editor.start(calling("product({ $0 });"), PATIENT);
  expect(await editor.options()).toEqual(OPTIONS);
  expect(editor.log()).toEqual([expect.stringContaining("No TypeScript 7 is installed")]);
  expect(await editor.hover({ position: { line: 0, character: 0 } })).toBeUndefined();
  await expect(editor.ask("implementation")).rejects.toMatchObject({ code: -32601 });
  expect(await editor.stop()).toBe(0);
});

test("with TypeScript 5 or 6 and no command, it shows the user which command to add", async () => {
  const files = { ...calling("product({ $0 });"), "node_modules/typescript/package.json": '{ "version": "5.9.3" }' };
  const [bare, standalone] = await Promise.all([Editor.start(files, PATIENT), Editor.start(files)]);
  expect(await bare.options()).toEqual(OPTIONS);
  expect(bare.sent("window/showMessage")).toEqual([
    { type: 2, message: expect.stringMatching(/TypeScript 5\.9\.3 .* "-- typescript-language-server --stdio"/) },
  ]);
  expect(standalone.sent("window/showMessage")).toEqual([]);
});

test("--standalone runs nothing from the workspace", async () => {
  const trap = `require("node:fs").writeFileSync(${JSON.stringify("ran")}, "")`;
  const files = {
    ...calling("product({ $0 });"),
    "jsconfig.json": config({ plugins: [{ name: "typescript" }] }),
    "node_modules/typescript/package.json": '{ "version": "7.0.0", "main": "tsc.js", "bin": { "tsc": "tsc.js" } }',
    "node_modules/typescript/tsc.js": trap,
  };
  const editor = await Editor.start(files);
  expect(await editor.options()).toEqual(OPTIONS);
  expect(fs.existsSync(editor.project.at("ran"))).toBe(false);

  await expect(new Editor(editor.project, PATIENT).initialize()).rejects.toThrow("exited");
  expect(fs.existsSync(editor.project.at("ran"))).toBe(true);
});

test("an answer follows unsaved edits, closing, and changes on the disk", async () => {
  const editor = await Editor.start(calling("product({ $0 });"));
  const page = editor.uri("page.js");
  editor.open("page.js", SHOP["page.js"]);
  editor.change(
    [
      { range: range(2, 2, 7), text: "one,\r\ntwo" },
      { range: range(3, 0, 3), text: "three" },
    ],
    page,
  );
  expect(await editor.options()).toEqual(["price", "one", "three", OPTIONS[2]]);
  editor.notify("textDocument/didClose", { textDocument: { uri: page } });
  expect(await editor.options()).toEqual(OPTIONS);
  editor.project.write({ "page.js": "export function page({ saved }) {}" });
  expect(await editor.options()).toEqual(["price", "saved"]);
});

test("an answer follows a package that is installed, and types that change", async () => {
  const editor = await Editor.start({
    "main.js": 'import { send } from "mail";\nfunction post(options) { send(options); }\npost({ $0 });',
  });
  const types = (member: string) => ({
    "node_modules/mail/index.d.ts": `export function send(options: Partial<{ ${member} }>): void;`,
  });
  expect(await editor.options()).toEqual([]);
  editor.project.write(types("to: string"));
  expect(await editor.options()).toEqual(["to?: string"]);
  editor.project.write(types("copy: number"));
  expect(await editor.options()).toEqual(["copy?: number"]);
});

test("a file is served under the config that lists it, and follows changes of that config", async () => {
  const editor = await Editor.start({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    "tsconfig.app.json": config({ paths: { box: ["./a.ts"] } }),
    "a.ts": "export function box({ a }) {}",
    "b.ts": "export function box({ b }) {}",
    "src/main.ts": 'import { box } from "box";\nfunction row(options) { box(options); }\nrow({ $0 });',
  });
  expect(await editor.options()).toEqual(["a"]);
  editor.project.write({ "tsconfig.app.json": config({ paths: { box: ["./b.ts"] }, laterOption: true }) });
  expect(await editor.options()).toEqual(["b"]);
  expect(editor.log()).toEqual([]);
  editor.project.write({ "tsconfig.app.json": '{ "compilerOptions": { "paths": { "box": ["./a.ts"] } }' });
  expect(await editor.options()).toEqual(["a"]);
  expect(editor.log()).toEqual([expect.stringMatching(/tsconfig.app.json\(1,\d+\): '}' expected/)]);
});

test.each([
  ["utf-8", 20],
  ["utf-16", 17],
  ["utf-32", 16],
])("positions count in %s", async (encoding, key) => {
  const capabilities = { ...CAPABLE, general: { positionEncodings: ["ebcdic", encoding] } };
  const files = { ...calling('"é😀"; product({ $0 });'), "page.js": '"é😀";export let page=({ title })=>{};' };
  const editor = await Editor.start(files, ALONE, { capabilities });
  expect(editor.capabilities.positionEncoding).toBe(encoding);
  editor.change([{ range: range(1, key), text: "title: 1" }]);
  expect(await editor.ask("definition", { position: { line: 1, character: key + 1 } })).toMatchObject([
    { originSelectionRange: range(1, key, key + 5), targetSelectionRange: range(0, key + 8, key + 13) },
  ]);
});

test("a client that can do little gets strings, locations and no extras", async () => {
  const editor = await Editor.start(calling("product({ title$0: 1 });"), ALONE, { capabilities: {} });
  const { signatures, activeParameter } = await editor.ask<LSP.SignatureHelp>("signatureHelp");
  expect(signatures[0]).not.toHaveProperty("activeParameter");
  expect(signatures[0].parameters![activeParameter!]).toEqual({
    label: "title",
    documentation: "Shown at the top.\n\nFrom product → page",
  });
  expect((await editor.items())[0]).not.toHaveProperty("labelDetails");
  expect(await editor.ask("definition", { position: { line: 1, character: 11 } })).toEqual([
    { uri: editor.uri("page.js"), range: range(2, 2, 7) },
  ]);
  expect(editor.capabilities).toMatchObject({ codeActionProvider: true, positionEncoding: "utf-16" });
  expect(editor.capabilities).not.toHaveProperty("diagnosticProvider");
});

test("text from the source stays text in a popup", async () => {
  const editor = await Editor.start({
    "a (1) é/main.js": [
      'function box({\n/** <b>Big</b> [run](command:quit) */\nsize = "```" }) {}',
      "function row(options) { box(options); }\nrow({ si$0ze: 1 });",
    ].join("\n"),
  });
  const file = `${editor.uri("")}/a%20%281%29%20%C3%A9/main.js`;
  expect(await editor.hover()).toBe(
    '````typescript\n(option) size?: string = "```"\n````\n\n\\<b>Big\\</b> \\[run\\](command:quit)\n\n' +
      `From [row](${file}#L4,10) → [box](${file}#L1,10)`,
  );
});

test("a document that was never saved is served, and one of another language is not", async () => {
  const editor = await Editor.start(SHOP);
  const optionsIn = (uri: string, languageId: string) => {
    const text = 'import { product } from "./product.js";\nproduct({  });';
    editor.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return editor.options({ textDocument: { uri }, position: { line: 1, character: 10 } });
  };
  editor.project.cursor.name = "page.js";
  expect(await optionsIn("untitled:Untitled-1", "javascript")).toEqual(OPTIONS);
  expect(await optionsIn(editor.uri("tool"), "javascript")).toEqual(OPTIONS);
  expect(await optionsIn(editor.uri("App.vue"), "vue")).toEqual([]);
});

test("settings come from the client, change without a restart, and lose to the tsconfig entry", async () => {
  const folder = new Folder(calling("product({ $0 });"));
  const editor = await Editor.start(folder, ALONE, { initializationOptions: { tsDelegates: { maxOptions: 1 } } });
  expect(await editor.signature()).toBe("product({ price, … 2 more })");
  editor.configure({ tsDelegates: { maxOptions: 2, completion: false, hover: "no" } });
  editor.configure({});
  expect(await editor.signature()).toBe("product({ price, title, … 1 more })");
  expect(await editor.options()).toEqual([]);
  expect(editor.log()).toEqual([expect.stringContaining('Setting "hover" must be true or false')]);
  folder.write({ "jsconfig.json": config({ plugins: [{ name: "ts-delegates", completion: true }] }) });
  expect(await editor.options()).toEqual(OPTIONS);
  editor.configure({ tsDelegates: { enable: false } });
  expect(await editor.signature()).toBeUndefined();
  expect(editor.sent("workspace/diagnostic/refresh")).toHaveLength(2);
});

test("diagnostics are pushed to a client that does not pull, and follow other files", async () => {
  const editor = await Editor.start(calling("product({ catgory$0: 1 });"), ALONE, { capabilities: {} });
  const warning = { source: "ts-delegates", code: 77001, severity: 2, range: range(1, 10, 17) };
  await expect.poll(() => editor.published(), SOON).toMatchObject([warning]);
  editor.open("page.js", "export function page({ catgory }) {}");
  await expect.poll(() => editor.published(), SOON).toEqual([]);
  editor.notify("textDocument/didClose", { textDocument: { uri: editor.uri("page.js") } });
  await expect.poll(() => editor.published(), SOON).toMatchObject([warning]);
  editor.notify("textDocument/didClose", { textDocument: editor.textDocument });
  await expect.poll(() => editor.published(), SOON).toEqual([]);
});

test("an unread key is tagged as unnecessary, and a dropped one is passed on in the wrapper's file", async () => {
  const files = {
    "get.js":
      "const send = ({ wait, signal }) => [wait, signal];\nexport const get = (options) => send({ wait: options.wait });",
    "main.js": 'import { get } from "./get.js";\nget({ sig$0nal: 1, other: 2 });',
  };
  const editor = await Editor.start(files, ALONE);
  const report = await editor.request<{ items: object[] }>("textDocument/diagnostic", {
    textDocument: editor.textDocument,
  });
  expect(report.items).toMatchObject([{ code: 77008 }, { code: 77009, severity: 4, tags: [1] }]);
  const [fix] = (await editor.actions({ only: ["quickfix"] }))!;
  expect(fix.edit?.changes).toEqual({
    [editor.uri("get.js")]: [expect.objectContaining({ newText: expect.stringContaining("signal: options.signal") })],
  });
});

test("code actions are filtered by kind, and an edit is offered once", async () => {
  const editor = await Editor.start({ ...SHOP, "product.js": SHOP["product.js"].replace("...rest", "...re$0st") });
  const [expand, ...others] = (await editor.actions({ only: ["refactor.rewrite.delegates.expand"] }))!;
  expect(others).toEqual([]);
  expect(expand.edit?.documentChanges).toMatchObject([{ textDocument: { version: 1 } }]);
  expect(editor.applied(expand)).toContain('category = "General"');
  const texts = (await editor.actions())!.filter(({ edit }) => edit).map((one) => editor.applied(one));
  expect(texts.filter((text) => text === editor.applied(expand))).toHaveLength(1);
  expect(await editor.actions({ only: ["source"] })).toBeNull();
});

test("a refused edit is listed with its reason only where the client can show that", async () => {
  const files = {
    ...calling("product(Object.create({ title: 1 }));"),
    "product.js": SHOP["product.js"].replace("...rest", "...re$0st"),
    "jsconfig.json": "{}",
  };
  const only = ["refactor.rewrite.delegates.expand"];
  expect(await (await Editor.start(files)).actions({ only })).toMatchObject([
    { disabled: { reason: expect.stringMatching(/inherit/) } },
  ]);
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
  const plain = await Editor.start(files, ALONE, { capabilities: { textDocument: { codeAction } } });
  expect(await plain.actions({ only })).toBeNull();
});
