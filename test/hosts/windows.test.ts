// Paths and URIs as clients on Windows send them, to real servers that are shown a drive C:.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import type * as LSP from "vscode-languageserver";
import { INSPECT, type InspectResponse } from "../../plugin/tsserver/inspect";
import { Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { ALONE, Editor, PATIENT, range } from "../lsp/editor";
import { Folder, SHOP } from "./folder";

const WINDOWS = ["--require", path.join(__dirname, "windows.cjs")];
const MAIN = 'import { product } from "#product";\nproduct({ catgory: 1, title: 2,  });\n';
const CURSOR = { line: 1, character: 32 };

function drive() {
  const folder = new Folder({
    "zoë's shop/jsconfig.json": JSON.stringify({ compilerOptions: { paths: { "#product": ["./product.js"] } } }),
    "zoë's shop/main.js": MAIN,
    "zoë's shop/product.js": SHOP["product.js"].replace("./page.js", "pages"),
    "zoë's shop/node_modules/pages/index.js": SHOP["page.js"],
  });
  vi.stubEnv("WINDOWS_DRIVE", folder.path);
  return folder;
}

afterEach(() => void vi.unstubAllEnvs());

const SPELLINGS = {
  "a drive in lower case with %3A": "file:///c%3A/Zo%C3%AB%27s%20Shop/",
  "a drive in upper case": "file:///C:/Zo%C3%AB's%20Shop/",
  backslashes: "file:///C:\\Zoë's Shop\\",
  "escaped backslashes": "file:///c%3a%5CZo%C3%AB's%20Shop%5c",
};

describe.skipIf(process.platform === "win32")("on a drive C:", () => {
  test.each(Object.entries(SPELLINGS))("the language server takes URIs with %s", async (_, root) => {
    const folder = drive();
    folder.cursor.name = "main.js";
    const editor = new Editor(folder, [...WINDOWS, ...ALONE]);
    editor.uri = (name) => root + name;
    await editor.initialize();
    editor.open("main.js", MAIN);
    const ask = <Result>(feature: string, params: object) =>
      editor.request<Result>(`textDocument/${feature}`, { textDocument: editor.textDocument, ...params });
    const options = async () =>
      (await ask<LSP.CompletionList>("completion", { position: CURSOR })).items.map(({ label }) => label);
    const definition = async () =>
      (await ask<LSP.LocationLink[]>("definition", { position: { line: 1, character: 23 } }))[0].targetUri;

    expect(await options()).toEqual(["price", "category?"]);
    expect(await definition()).toMatch(/^file:\/\/\/c:\/Zo%C3%AB's%20Shop\/node_modules\/pages\/index\.js$/i);
    const [fix] = await ask<LSP.CodeAction[]>("codeAction", { range: range(1, 11), context: { diagnostics: [] } });
    expect(fix.edit?.documentChanges).toMatchObject([{ textDocument: { uri: `${root}main.js` } }]);

    // An open file is known under any spelling, and is named as the client named it.
    const uri = "file:///c:/ZO%C3%8B'S%20SHOP/node_modules/Pages/index.js";
    const text = "export function page({ title, unsaved }) {}";
    editor.notify("textDocument/didOpen", { textDocument: { uri, languageId: "javascript", version: 1, text } });
    expect([await options(), await definition()]).toEqual([["price", "unsaved"], uri]);
    editor.notify("textDocument/didClose", { textDocument: { uri: `${root}node_modules/pages/index.js` } });
    expect(await options()).toEqual(["price", "category?"]);
    expect(editor.log()).toEqual([]);
  });

  test("tsserver takes paths with either drive letter and either slash", async () => {
    drive();
    const server = await Server.start({ ...WITH_PLUGIN, nodeArgs: WINDOWS });
    onTestFinished(() => server.stop());
    await server.request("updateOpen", { openFiles: [{ file: "c:\\Zoë's Shop\\main.js" }] });
    for (const file of ["c:\\Zoë's Shop\\main.js", "C:/Zoë's Shop/main.js"]) {
      const place = { file, line: CURSOR.line + 1, offset: CURSOR.character + 1 };
      const list = await server.request<ts.server.protocol.CompletionInfo>("completionInfo", place);
      expect(list?.entries.filter(({ source }) => source).map(({ name }) => name)).toEqual(["price", "category"]);
      const found = await server.request<InspectResponse>(INSPECT, { file, position: MAIN.indexOf("catgory") });
      expect(found?.problems).toEqual([]);
      expect(found?.inspection?.call?.listings?.[0].origins[1].rows[0].name.file).toMatch(
        /^c:\/Zoë's Shop\/node_modules\/pages\/index\.js$/i,
      );
    }
  });
});

test.skipIf(process.platform === "win32")("a server behind that is a .cmd shim is started by cmd.exe", async () => {
  const folder = new Folder({
    "npm bin/server.cmd": `exec "${process.execPath}" "${path.join(__dirname, "../lsp/behind.cjs")}" "{\\"x/flag\\":\\"$1\\"}"`,
    // As `cmd.exe /s /c` does, it runs its last argument less the outer quotes. Its escape is `^`.
    "cmd.exe": `#!/bin/sh\nfor line; do :; done\neval "exec /bin/sh $(printf %s "$line" | sed 's/^"//; s/"$//; s/\\^ /\\\\ /g; s/\\^//g')"`,
  });
  fs.chmodSync(folder.at("cmd.exe"), 0o755);
  vi.stubEnv("comspec", folder.at("cmd.exe"));
  vi.stubEnv("PATHEXT", ".exe;.cmd");
  vi.stubEnv("PATH", `${process.env.PATH}:;${folder.at("npm bin")}`);
  const args = ["--require", path.join(__dirname, "cmd.cjs"), ...PATIENT, "--", "server", "--stdio"];
  expect(await (await Editor.start(folder, args)).request("x/flag", {})).toBe("--stdio");
});
