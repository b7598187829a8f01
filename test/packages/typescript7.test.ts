// Our server in front of the real TypeScript 7.
import { describe, expect, test } from "vitest";
import type * as LSP from "vscode-languageserver";
import { CAPABLE, type ClientOptions, installTypeScript7 } from "../../scripts/lsp";
import { lostWords, RESOLVED, TYPED_CALLS } from "../features/typed-fixtures";
import { calling, Folder, SHOP } from "../hosts/folder";
import { Editor, range } from "../lsp/editor";

const stock = (folder: Folder, options?: ClientOptions) =>
  Editor.start(folder, [`${installTypeScript7()}/bin/tsc`, "--lsp", "--stdio"], options);

test("signature help has the options, with TypeScript's return type and documentation", async () => {
  const editor = await Editor.withTypeScript7(calling("product({\n  price: 1,\n  title$0\n});"));
  const { signatures, activeParameter } = await editor.ask<LSP.SignatureHelp>("signatureHelp");
  const [{ label, parameters, documentation }] = signatures;
  expect(label).toBe('product({ price, title, category?: string = "General" }): number');
  expect(documentation).toEqual({ kind: "markdown", value: "Sells a thing." });
  const active = parameters![activeParameter!];
  expect(label.slice(...(active.label as [number, number]))).toBe("title");
  expect((active.documentation as LSP.MarkupContent).value).toBe(
    `Shown at the top.\n\nFrom [product](${editor.uri("product.js")}#L4,17) → [page](${editor.uri("page.js")}#L1,17)`,
  );
});

test("completion keeps TypeScript's entries, and lists each option once", async () => {
  const editor = await Editor.withTypeScript7({
    "main.js": `
      /** @param {{ "data-id"?: string, size?: number }} options */
      function box({ size = 2, ...rest }) { return rest["data-id"]; }
      /** @param {{ size?: number, [key: string]: unknown }} options */
      function row(options) { box(options); }
      row({ $0 });`,
  });
  const items = await editor.items();
  const names = (all: LSP.CompletionItem[]) => all.map(({ label }) => label.replace(/[?"]/g, ""));
  expect(await editor.options()).toEqual(['"data-id"?: string']);
  expect(items[1]).toMatchObject({ label: "size?", labelDetails: { detail: " = 2", description: "box" } });
  expect(names(items).filter((name) => name === "size")).toHaveLength(1);
  expect(names(items)).toEqual(expect.arrayContaining(names(await (await stock(editor.project)).items())));
  expect(items[0].insertText).toBe('"data-id"');

  expect(await editor.request("completionItem/resolve", items[0])).toEqual(items[0]);
  const theirs = items.find(({ label }) => label === "row")!;
  expect(await editor.request("completionItem/resolve", theirs)).toMatchObject({ label: "row" });
});

test("a half-typed key is not offered as a word beside its option", async () => {
  const editor = await Editor.withTypeScript7(calling("product({ categ$0 });"));
  const labels = (await editor.items()).map(({ label }) => label);
  expect(labels.filter((label) => label.startsWith("categ"))).toEqual(["category?"]);
});

test("hover adds the options under TypeScript's documentation", async () => {
  const editor = await Editor.withTypeScript7(calling("prod$0uct({});"));
  expect((await editor.hover())?.replaceAll(editor.uri(""), "")).toBe(
    [
      '```typescript\nproduct({ price, title, category?: string = "General" }): number\n```',
      "Sells a thing.",
      "**Options**",
      '- [product](/product.js#L4,17): `price`\n- [page](/page.js#L1,17): `title`, `category?: string = "General"`',
    ].join("\n\n"),
  );
});

test("a client of plain text gets TypeScript's documentation too", async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ["plaintext" as const] } } };
  const editor = await Editor.withTypeScript7(calling("prod$0uct({});"), { capabilities });
  const theirs = await (await stock(editor.project, { capabilities })).hover();
  expect(theirs).toContain("Sells a thing.");
  expect(await editor.hover()).toBe(
    `product({ price, title, category?: string = "General" })\n\n${theirs}\n\n` +
      'Options\n\n- product: price\n- page: title, category?: string = "General"',
  );
});

test("definition leads from a key to its read, and not to the key itself", async () => {
  const editor = await Editor.withTypeScript7(calling("product({ ti$0tle: 1 });"));
  expect(await editor.ask("definition")).toMatchObject([
    { targetUri: editor.uri("page.js"), targetSelectionRange: range(2, 2, 7), originSelectionRange: range(1, 10, 15) },
  ]);
});

test("pulled diagnostics hold TypeScript's and ours, and the fix applies", async () => {
  const editor = await Editor.withTypeScript7(calling("product({ cat$0gory: 1 }); let x = ;"));
  const found = await editor.pulled();
  expect(found.map(({ source, code }) => `${source} ${code}`)).toEqual(
    expect.arrayContaining(["ts 1109", "ts-delegates 77001"]),
  );
  const [fix] = (await editor.actions({ diagnostics: found.slice(-1), only: ["quickfix"] }))!;
  expect(editor.applied(fix)).toContain("product({ category: 1 });");
});

test("where there are no options, every answer is TypeScript's own", async () => {
  const editor = await Editor.withTypeScript7({ ...SHOP, "main.ts": "export const n = Math.m$0ax(1, 2);" });
  const alone = await stock(editor.project);
  const sorted = (items: LSP.CompletionItem[]) => items.sort((a, b) => a.label.localeCompare(b.label));
  expect(sorted(await editor.items())).toEqual(sorted(await alone.items()));
  for (const feature of ["hover", "definition", "signatureHelp", "documentHighlight", "typeDefinition"])
    expect(await editor.ask(feature)).toEqual(await alone.ask(feature));
  expect(await editor.hover()).toContain("Math.max");
  expect(editor.capabilities).toMatchObject({ renameProvider: alone.capabilities.renameProvider });
});

test("both servers follow edits in the encoding that TypeScript chose", async () => {
  const capabilities = { ...CAPABLE, general: { positionEncodings: ["utf-8", "utf-16"] } };
  const editor = await Editor.withTypeScript7(calling('"é😀"; product({ $0 });'), { capabilities });
  expect(editor.capabilities.positionEncoding).toBe("utf-8");
  editor.change([{ range: range(1, 20), text: "title: 1" }]);
  expect(await editor.ask("hover", { position: { line: 1, character: 21 } })).toMatchObject({
    contents: { value: expect.stringContaining("(option) title") },
    range: range(1, 20, 25),
  });
  expect(await editor.stop()).toBe(0);
});

test("a client that talks to TypeScript itself can have its results merged", async () => {
  const folder = new Folder(calling("product({ $0 });"));
  const [theirs, ours] = [await stock(folder), await Editor.start(folder)];
  const params = { textDocument: ours.textDocument, position: ours.position };
  const merged = async (method: string) =>
    ours.request("tsDelegates/merge", { method, params, result: await theirs.request(method, params) });
  expect(await merged("textDocument/signatureHelp")).toMatchObject({
    signatures: [{ label: 'product({ price, title, category?: string = "General" }): number' }],
  });
  const method = "textDocument/documentHighlight";
  expect(await merged(method)).toEqual(await theirs.request(method, params));
});

test("rename changes a forwarded option whole, and leaves a declared one to TypeScript", async () => {
  const places = async (source: string) => {
    const editor = await Editor.withTypeScript7({ "main.js": source });
    await editor.ask("prepareRename");
    const edit = await editor.ask<LSP.WorkspaceEdit>("rename", { newName: "width" });
    return editor.applied({ title: "", edit });
  };
  const plain = "function box(o) { return o.size; }\nconst card = ({ id, ...rest }) => box(rest);\ncard({ size: 1 });";
  for (const source of [plain.replace("o.size", "o.$0size"), plain.replace("{ size", "{ $0size")])
    expect(await places(source)).toBe(plain.replaceAll("size", "width"));
  await expect(places(`${plain.replace("{ size", "{ $0size")} card(JSON.parse(""));`)).rejects.toThrow(
    "cannot be seen",
  );
  const typed =
    '/** @param {{ size: number }} o */\nfunction box(o) { console.log(o, o.size); }\nbox({ $0size: 1 }); box({ "size": 2 });';
  expect(await places(typed)).toBe(typed.replace("$0", "").replaceAll("size", "width"));
  await expect(places(typed.replace(", o.size", ""))).rejects.toThrow("printed or serialised");
});

describe.each(Object.entries(TYPED_CALLS))(
  "all that TypeScript says of a declared key is still said, with %s",
  (_, files) => {
    const options = { strict: true, jsx: "preserve", allowJs: true, module: "preserve" };
    const start = async () => {
      const ours = await Editor.withTypeScript7({
        "tsconfig.json": JSON.stringify({ compilerOptions: options }),
        ...files,
      });
      const { name, offset } = ours.project.cursor;
      return { ours, host: await stock(ours.project), key: /\w+$/.exec(ours.project.read(name).slice(0, offset))![0] };
    };
    const valueOf = (text?: string | LSP.MarkupContent) => (typeof text === "object" ? text.value : (text ?? ""));

    test("in hover, completion, its details, the popup and definition", async () => {
      const { ours, host, key } = await start();
      const hover = (await ours.hover())!;
      const lines = (text?: string) => text!.split(/\n+/).join("\n").trim();
      expect(lines(hover.replace(/ = [^>\n]*\n/, "\n"))).toContain(lines(await host.hover()));
      expect(hover).toContain("From [");

      const details = async (editor: Editor) => {
        const item = (await editor.items()).find(({ label }) => label.replace("?", "") === key);
        return editor.request<LSP.CompletionItem>("completionItem/resolve", item!);
      };
      const [theirs, item] = [await details(host), await details(ours)];
      const { sortText, data, labelDetails } = item;
      expect(item).toEqual({
        ...theirs,
        ...{ sortText, data, labelDetails },
        detail: theirs.detail + (labelDetails?.detail ?? ""),
        documentation: { kind: "markdown", value: expect.stringContaining(valueOf(theirs.documentation).trim()) },
      });
      expect(valueOf(item.documentation)).toContain("From [");
      expect(await ours.request("completionItem/resolve", item)).toEqual(item);

      const [before, after] = [
        await host.ask<LSP.SignatureHelp>("signatureHelp"),
        await ours.ask<LSP.SignatureHelp>("signatureHelp"),
      ];
      const said = ({ signatures, activeSignature }: LSP.SignatureHelp) => {
        const { label, documentation, parameters = [] } = signatures[activeSignature ?? 0];
        return [label, ...[documentation, ...parameters.map((one) => one.documentation)].map(valueOf)].join(" ");
      };
      expect([after.activeSignature, after.signatures.length]).toEqual([
        before.activeSignature ?? 0,
        before.signatures.length,
      ]);
      expect(said(after)).toContain("From [");
      expect(lostWords(said(before), said(after)).filter((word) => !RESOLVED.test(word))).toEqual([]);

      const targets = async (editor: Editor) =>
        (await editor.ask<LSP.LocationLink[]>("definition")).map((one) => [one.targetUri, one.targetSelectionRange]);
      expect(await targets(ours)).toEqual(expect.arrayContaining(await targets(host)));
    });
  },
);
