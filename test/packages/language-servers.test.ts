// The plugin under the language servers that wrap tsserver, set up as docs/editors.md says.
import { expect, test } from "vitest";
import type * as LSP from "vscode-languageserver";
import { installPackages } from "../../scripts/install";
import { CAPABLE } from "../../scripts/lsp";
import { ROOT } from "../../scripts/tsserver";
import { Editor, PATIENT, range, SOON } from "../lsp/editor";
import { calling, Folder } from "../hosts/folder";

const installed = (name: string, version: string) => `${installPackages({ [name]: version })}/node_modules/${name}`;

const SERVERS = {
  "typescript-language-server": (location: string) => ({
    script: `${installed("typescript-language-server", "5.3.0")}/lib/cli.mjs`,
    initializationOptions: {
      plugins: [{ name: "ts-delegates", location }],
      tsserver: { fallbackPath: `${ROOT}/node_modules/typescript/lib` },
    },
  }),
  vtsls: (location: string) => ({
    script: `${installed("@vtsls/language-server", "0.3.0")}/bin/vtsls.js`,
    settings: {
      vtsls: {
        tsserver: { globalPlugins: [{ name: "ts-delegates", location, enableForWorkspaceTypeScriptVersions: true }] },
      },
    },
  }),
};

test.each(Object.entries(SERVERS))("%s shows options, warnings and fixes", async (_, setUp) => {
  const { script, ...options } = setUp(new Folder().link("node_modules/ts-delegates", ROOT).path);
  const capabilities = { ...CAPABLE, textDocument: { ...CAPABLE.textDocument, diagnostic: undefined } };
  const files = calling("product({ title: 1, catgory: 2, $0 });");
  const editor = await Editor.start(files, [script, "--stdio"], { ...options, capabilities });

  // Until the project has loaded, a server that lacks plugins answers.
  const warnings = () => editor.published()?.filter(({ code }) => code === 77001);
  await expect.poll(warnings, SOON).toMatchObject([{ range: range(1, 20, 27), severity: 2 }]);
  await expect
    .poll(() => editor.signature(), SOON)
    .toBe('product({ price, title, category?: string = "General" }): number');

  const items = (await editor.items()).filter(({ label }) => /^(price|category)/.test(label));
  expect(items.map(({ label }) => label)).toEqual(["price", "category?"]);
  const resolved = await editor.request<LSP.CompletionItem>("completionItem/resolve", items[1]);
  expect(resolved.detail).toBe('category?: string = "General"');

  const onTitle = { position: { line: 1, character: 11 } };
  expect(JSON.stringify(await editor.ask("hover", onTitle))).toContain("Shown at the top.");
  expect(await editor.ask("definition", onTitle)).toMatchObject([{ targetUri: editor.uri("page.js") }]);

  const context = { diagnostics: warnings(), only: ["quickfix"] };
  const fixes = await editor.ask<LSP.CodeAction[]>("codeAction", { range: range(1, 20, 27), context });
  expect(fixes.map(({ title }) => title)).toContainEqual(expect.stringContaining("category"));
});

test("our server in front of typescript-language-server says everything once, though the plugin is loaded", async () => {
  const files = calling("prod$0uct({ catgory: 1 }); let x = ;");
  const { script, ...options } = SERVERS["typescript-language-server"](
    new Folder().link("node_modules/ts-delegates", ROOT).path,
  );
  const editor = await Editor.start(files, [...PATIENT, "--", process.execPath, script, "--stdio"], options);
  const codes = () => editor.published()?.map(({ code }) => code) ?? [];
  await expect.poll(codes, SOON).toEqual(expect.arrayContaining([1109, 77001]));
  expect(codes().filter((code) => code === 77001)).toHaveLength(1);
  expect((await editor.hover())?.match(/Sells a thing|\*\*Options/g)).toEqual(["Sells a thing", "**Options"]);
  expect(await editor.options({ position: { line: 1, character: 9 } })).toHaveLength(3);
});
