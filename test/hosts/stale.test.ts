// Answers after the disk has changed under a running server.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { expect, test } from "vitest";
import { Editor, PATIENT } from "../lsp/editor";
import { workspace } from "../tsserver/workspace";
import { calling, Folder } from "./folder";

test.each(["empty", "deep/er"])("the language server finds a file in a new folder below %s", async (parent) => {
  const folder = new Folder({
    "tsconfig.json": "{}",
    "main.ts": "export const wrap = (o: any) => native(o);\nwrap({ $0 });",
  });
  fs.mkdirSync(folder.at(parent), { recursive: true });
  const editor = await Editor.start(folder);
  expect(await editor.options()).toEqual([]);
  folder.write({ [`${parent}/new/native.d.ts`]: "declare function native(options: { depth?: number }): void;" });
  expect(await editor.options()).toEqual(["depth?: number"]);
});

test.each([{ files: ["main.ts"] }, { exclude: ["lib"] }])(
  "a file that is only imported has the config of %j",
  async (list) => {
    const compilerOptions = { paths: { box: ["./lib/box.ts"] }, plugins: [{ name: "ts-delegates", maxOptions: 1 }] };
    const editor = await Editor.start({
      "tsconfig.json": JSON.stringify({ compilerOptions, ...list }),
      "main.ts": 'import "./lib/row";',
      "lib/box.ts": "export const box = (o: any) => o.gap + o.wrap;",
      "lib/row.ts": 'import { box } from "box";\nconst row = (o: any) => box(o);\nrow({ $0 });',
    });
    expect(await editor.options()).toEqual(["gap", "wrap"]);
    expect(await editor.signature()).toContain("1 more");
  },
);

test.each([
  ["alone", ["--standalone"]],
  ["in front of another", ["--", process.execPath, path.join(__dirname, "../lsp/behind.cjs"), "{}"]],
])("after a shutdown the language server, %s, refuses every request", async (_, args) => {
  const editor = await Editor.start(calling("product({ $0 });"), [...PATIENT, ...args]);
  await editor.request("shutdown");
  await expect(editor.ask("completion")).rejects.toMatchObject({ code: -32600 });
  await expect(editor.request("test/seen")).rejects.toMatchObject({ code: -32600 });
});

test.each([
  ["grows", "\n\n// More.\n", 4],
  ["shrinks", "", 1],
])("a definition follows a file of a package that %s", async (_, lead, line) => {
  const source = "exports.send = (o) => o.retries;";
  const project = await workspace({
    "tsconfig.json": "{}",
    "node_modules/mail/index.js": `// One line that is rather long.\n${source}`,
    "main.ts": 'import { send } from "mail";\nsend({ ret$0ries: 1 });',
  });
  // With no watcher, tsserver keeps the text that it first read.
  const watchOptions = { excludeDirectories: ["**/node_modules"], excludeFiles: ["**/node_modules/**"] };
  await project.server.request("configure", { watchOptions });
  await project.open("main.ts");
  const start = async () =>
    (await project.ask<ts.server.protocol.DefinitionInfoAndBoundSpan>("definitionAndBoundSpan"))?.definitions[0].start;
  expect(await start()).toEqual({ line: 2, offset: 25 });
  fs.writeFileSync(path.join(project.root, "node_modules/mail/index.js"), lead + source);
  expect(await start()).toEqual({ line, offset: 25 });
});
