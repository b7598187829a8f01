// What passes between a client and the server behind, and what happens when one of the three fails.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CancellationTokenSource, type CompletionList } from "vscode-languageserver";
import { CLI } from "../../scripts/lsp";
import { ROOT } from "../../scripts/tsserver";
import { calling, Folder } from "../hosts/folder";
import { Editor, PATIENT, range, SOON } from "./editor";

const behind = (results: object = {}) => [
  "--",
  process.execPath,
  path.join(__dirname, "behind.cjs"),
  JSON.stringify(results),
];
const FILES = calling("product({ catgory: 1, $0 });");
const THEIRS = { isIncomplete: false, items: [{ label: "theirs" }] };
const ERROR = { range: range(0, 0), message: "Theirs." };
const PULLING = {
  initialize: { capabilities: { diagnosticProvider: { interFileDependencies: true } } },
  "textDocument/diagnostic": { kind: "full", resultId: "1", items: [ERROR] },
};

/** The built server, with some code put before its worker's. */
function withWorker(code: string, ...args: string[]) {
  const copy = new Folder({
    "cli.js": fs.readFileSync(CLI),
    "lsp-worker.js": `${code}\n${fs.readFileSync(path.join(ROOT, "dist/lsp-worker.js"), "utf8")}`,
    "package.json": JSON.stringify({ imports: { "#typescript": "typescript" } }),
  }).link("node_modules", path.join(ROOT, "node_modules"));
  return [copy.at("cli.js"), "lsp", "--stdio", ...args];
}
const WAIT_FOR_GO = `while (!require("node:fs").existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);`;

/** A process that has ended and that nobody has waited for is still listed, as a zombie. */
const isRunning = (pid: number) =>
  /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", `${pid}`]).stdout.toString());

test("messages that we do not know pass both ways", async () => {
  const editor = await Editor.start(FILES, [...PATIENT, ...behind({ "x/custom": { a: [null, "é😀"] } })]);
  expect(await editor.request("x/custom", { b: 1 })).toEqual({ a: [null, "é😀"] });
  await expect(editor.request("x/unknown")).rejects.toMatchObject({ code: -32601, message: "No." });
  const items = [{ section: "typescript" }];
  expect(await editor.request("test/ask", { method: "workspace/configuration", params: { items } })).toMatchObject([
    { disableAutomaticTypeAcquisition: true },
  ]);
  editor.notify("test/notify", { method: "x/note", params: { c: 2 } });
  const seen = await editor.request<{ method: string }[]>("test/seen", {});
  expect(editor.sent("x/note")).toEqual([{ c: 2 }]);
  expect(seen.map(({ method }) => method).join()).toBe(
    "initialize,initialized,textDocument/didOpen,x/custom,x/unknown,test/ask,test/notify",
  );
});

test("a feature that the server behind lacks is announced, and answered by us", async () => {
  const capabilities = { textDocumentSync: 1, completionProvider: { triggerCharacters: ["@"] }, renameProvider: true };
  const editor = await Editor.start(FILES, [...PATIENT, ...behind({ initialize: { capabilities } })]);
  expect(editor.capabilities).toMatchObject({
    textDocumentSync: { openClose: true, change: 1 },
    completionProvider: { triggerCharacters: ["@", ".", '"', "'"] },
    signatureHelpProvider: { triggerCharacters: ["(", ","] },
    renameProvider: true,
  });
  editor.change([{ text: "function f({ a }) {}\nfunction g(o) { f(o); } g({  });" }]);
  expect(await editor.signature({ position: { line: 1, character: 28 } })).toBe("g({ a })");
});

test("an option replaces the host's entry of its name, but not one that imports", async () => {
  const imports = { label: "price", additionalTextEdits: [{ range: range(0, 0), newText: "import" }] };
  const snippet = { label: "category?", insertText: "category={$1}", insertTextFormat: 2 };
  const list = {
    ...THEIRS,
    itemDefaults: { editRange: range(1, 22) },
    items: [{ label: "title", kind: 1 }, imports, snippet],
  };
  const editor = await Editor.start(FILES, [...PATIENT, ...behind({ "textDocument/completion": list })]);
  expect(await editor.ask<CompletionList>("completion")).toMatchObject({
    itemDefaults: list.itemDefaults,
    items: [{ label: "price", textEditText: "price" }, { label: "title", kind: 5 }, { ...snippet, kind: 5 }, imports],
  });
});

test("a late answer of ours leaves the host's entries as they are, and marks the list incomplete", async () => {
  const args = withWorker(WAIT_FOR_GO, "--timeout", "50", ...behind({ "textDocument/completion": THEIRS }));
  const editor = await Editor.start(FILES, args);
  expect(await editor.ask("completion")).toEqual({ ...THEIRS, isIncomplete: true });
  editor.project.write({ go: "" });
  await expect.poll(async () => (await editor.items()).length, SOON).toBe(4);
});

test("warnings that missed their pull are in the next, which the client is asked for", async () => {
  const editor = await Editor.start(FILES, withWorker(WAIT_FOR_GO, "--timeout", "0", ...behind(PULLING)));
  expect(await editor.pulled()).toEqual([ERROR]);
  editor.project.write({ go: "" });
  await expect.poll(() => editor.sent("workspace/diagnostic/refresh"), SOON).toHaveLength(1);
  expect(await editor.pulled({ previousResultId: "1" })).toMatchObject([ERROR, { code: 77001 }]);
  expect(JSON.stringify(await editor.request("test/seen", {}))).not.toContain("previousResultId");
  expect(editor.published()).toBeUndefined();
});

test("when the analysis keeps failing, that is logged and the host still answers", async () => {
  const args = withWorker(
    'throw new Error("Broken.");',
    "--timeout",
    "100000",
    ...behind({ "textDocument/completion": THEIRS }),
  );
  const editor = await Editor.start(FILES, args);
  for (let round = 0; round < 4; round++) expect(await editor.ask("completion")).toEqual(THEIRS);
  expect(editor.log()[0]).toContain("Broken.");
  expect(editor.log().at(-1)).toContain("stays off");
});

test("an analysis that died once starts again, with the open documents", async () => {
  const once = `if (!require("node:fs").existsSync("died")) { require("node:fs").writeFileSync("died", ""); throw new Error("Once."); }`;
  const editor = await Editor.start(FILES, withWorker(once, "--standalone"));
  await expect.poll(() => editor.options(), SOON).toHaveLength(3);
});

test("a request that makes our part throw is logged, and gets the host's answer", async () => {
  const editor = await Editor.start(FILES, [...PATIENT, ...behind({ "textDocument/completion": THEIRS })]);
  expect(await editor.request("textDocument/completion", { textDocument: editor.textDocument })).toEqual(THEIRS);
  expect(editor.log()).toEqual([expect.stringContaining("textDocument/completion failed in")]);
});

test.each([
  ["by the server behind", behind({ "textDocument/hover": "never" }), "Fine."],
  ["by us, when alone", ["--standalone"], "The request was cancelled."],
])("a cancelled request is answered %s", async (_, args, message) => {
  const editor = await Editor.start(FILES, withWorker(WAIT_FOR_GO, ...args));
  const source = new CancellationTokenSource();
  const { textDocument, position } = editor;
  const answer = editor.request("textDocument/hover", { textDocument, position }, source.token);
  answer.catch(() => undefined);
  await editor.request("x/unknown").catch(() => undefined);
  source.cancel();
  await expect(answer).rejects.toMatchObject({ code: -32800, message });
});

test("pushed diagnostics hold the host's and ours, whichever come last", async () => {
  const editor = await Editor.start(FILES, [...PATIENT, ...behind()]);
  const publish = (diagnostics: object[]) =>
    editor.notify("test/notify", {
      method: "textDocument/publishDiagnostics",
      params: { ...editor.textDocument, diagnostics },
    });
  publish([ERROR]);
  await expect.poll(() => editor.published(), SOON).toMatchObject([ERROR, { code: 77001 }]);
  publish([ERROR, ERROR]);
  await expect.poll(() => editor.published(), SOON).toMatchObject([ERROR, ERROR, { code: 77001 }]);
  editor.change([{ range: range(1, 13), text: "e" }]);
  await expect.poll(() => editor.published(), SOON).toEqual([ERROR, ERROR]);
});

test("when the server behind dies, we say so, fail what it owed, and exit with 1", async () => {
  const editor = await Editor.start(FILES, [...PATIENT, ...behind({ "textDocument/hover": "never" })]);
  const owed = editor.hover();
  editor.notify("test/die");
  await expect(owed).rejects.toThrow("exited with code 3");
  expect(await editor.exited).toBe(1);
  expect(editor.sent("window/showMessage")).toEqual([{ type: 1, message: editor.stderr.trim() }]);
});

test("a server that leaves when asked to shut down is no failure", async () => {
  const editor = await Editor.start(FILES, [...PATIENT, ...behind({ shutdown: "leave" })]);
  expect(await editor.stop()).toBe(0);
  expect(editor.stderr).toBe("");
});

test("a command that cannot start is named", async () => {
  const editor = new Editor(new Folder(), [...PATIENT, "--", "no-such-server", "--stdio"]);
  await expect(editor.initialize()).rejects.toThrow("(no-such-server --stdio) could not start");
  expect(await editor.exited).toBe(1);
});

test.skipIf(process.platform === "win32").each([
  ["a shutdown", 0, (editor: Editor) => editor.stop()],
  ["an exit with no shutdown", 1, (editor: Editor) => editor.notify("exit")],
  ["the end of the input", 1, (editor: Editor) => editor.child.stdin.end()],
  ["a signal", 1, (editor: Editor) => editor.child.kill()],
])("no process is left after %s, even one that will not go", async (_, code, end) => {
  const editor = await Editor.start(FILES, [...PATIENT, ...behind({ stubborn: true })]);
  const pids = await editor.request<number[]>("test/spawn", {});
  expect(pids.filter(isRunning)).toHaveLength(2);
  await end(editor);
  expect(await editor.exited).toBe(code);
  await expect.poll(() => pids.filter(isRunning), SOON).toEqual([]);
});

test("tsDelegates/inspect is ours alone, waits for the analysis, and says when it is turned off", async () => {
  const theirs = behind({ "tsDelegates/inspect": { asked: true } });
  const editor = await Editor.start(FILES, [CLI, "lsp", "--stdio", "--timeout", "0", ...theirs]);
  const inspect = () =>
    editor.request("tsDelegates/inspect", { textDocument: editor.textDocument, position: editor.position });
  expect(await inspect()).toMatchObject({ settings: { enable: true }, call: { callee: "product" } });
  editor.configure({ tsDelegates: { enable: false } });
  expect(await inspect()).toEqual({
    typescript: expect.any(String),
    settings: expect.objectContaining({ enable: false }),
  });
});
