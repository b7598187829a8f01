// A file of this size is never parsed within a request, so these answers come from the worker on any machine.
import type ts from "typescript";
import { expect, test, vi } from "vitest";
import { workspace } from "./workspace";

const LARGE = `exports.page = ({ title, category = "General" }) => [title, category];\n/* ${" ".repeat(60_000)} */`;
const FILES = {
  "jsconfig.json": JSON.stringify({ compilerOptions: { maxNodeModuleJsDepth: 0 } }),
  "node_modules/pages/index.js": LARGE,
  "main.js": `const { page } = require("pages");
    /** @param {Record<string, any>} options */
    function product({ price, ...rest }) { return page(rest); }
    product({ $0 });`,
};
const WAIT = { timeout: 60_000, interval: 100 };

test("a slow answer comes in part at once, and whole later", async () => {
  const editor = await workspace(FILES);
  await editor.open("main.js");
  const first = await editor.ask<ts.server.protocol.CompletionInfo>("completionInfo");
  expect(first?.isIncomplete).toBe(true);
  expect(first?.entries.map(({ name }) => name)).not.toContain("title");
  expect(await editor.options()).toEqual(["price", "title", "category"]);
  expect(JSON.stringify(await editor.ask("signatureHelp"))).toContain('category?: string = \\"General\\"');

  // The package is remembered, so an edit of the wrapper needs no second wait.
  await editor.open("main.js", FILES["main.js"].replace("price, ...", "price, cost, ..."));
  const next = await editor.ask<ts.server.protocol.CompletionInfo>("completionInfo");
  expect(next?.isIncomplete).toBeUndefined();
  expect(await editor.options()).toEqual(["price", "cost", "title", "category"]);
  expect(editor.log().join()).not.toContain("failed");
});

test("the deadline of a request does not reach the worker", async () => {
  const heavy = `${"1 + 2;".repeat(5_000)} return page(rest);`;
  const editor = await workspace({ ...FILES, "main.js": FILES["main.js"].replace("return page(rest);", heavy) });
  await editor.open("main.js");
  expect(await editor.options()).toEqual(["price", "title", "category"]);
  expect(editor.log().join()).not.toContain("failed");
});

test("an edit while the worker runs gives the answer for the new text", async () => {
  const editor = await workspace(FILES);
  await editor.open("main.js");
  await editor.ask("completionInfo");
  await editor.open("main.js", FILES["main.js"].replace("page(rest)", "page({ ...rest, title: price })"));
  expect(await editor.options()).toEqual(["price", "category"]);
});

test("a warning waits for the whole answer, and the editor is told to ask again", async () => {
  const editor = await workspace({ ...FILES, "main.js": FILES["main.js"].replace("$0", "catgory: 1$0") });
  const events: string[] = [];
  await editor.open("main.js");
  expect(await editor.codes()).toEqual([]);
  editor.server.child.on("message", ({ event }: { event: string }) => events.push(event));
  await vi.waitFor(() => expect(events).toContain("projectsUpdatedInBackground"), WAIT);
  await vi.waitFor(async () => expect(await editor.codes()).toEqual([77001, 77004]), WAIT);
});

test("the walk over a long file ends between requests, and the editor is told until it has every warning", async () => {
  const calls = Array.from({ length: 600 }, (_, at) => `own({ title: ${at} }); // ${"-".repeat(40)}\n`).join("");
  const main = `${FILES["main.js"]}\nconst own = ({ title }) => title;\n${calls}own({ titel: 1 }); product({ catgory: 1 });`;
  const editor = await workspace({ ...FILES, "main.js": main });
  const warnings = async () =>
    (await editor.ask<{ code: number }[]>("semanticDiagnosticsSync"))!.map(({ code }) => code);
  await editor.open("main.js");
  let codes = await warnings();
  expect(codes.length).toBeLessThan(2);
  editor.server.child.on("message", async ({ event }: { event: string }) => {
    if (event === "projectsUpdatedInBackground") codes = await warnings();
  });
  await vi.waitFor(() => expect(codes).toEqual([77001, 77001]), WAIT);
  expect(editor.log().join()).not.toContain("failed");
});

test("where a closed type gives the names, the list is complete at once and gains defaults later", async () => {
  const editor = await workspace({
    ...FILES,
    "node_modules/pages/index.d.ts": "export function page(options: { title?: string; category?: string }): void;",
    "main.js": `require("pages").page({ $0 });`,
  });
  await editor.open("main.js");
  const first = await editor.ask<ts.server.protocol.CompletionInfo>("completionInfo");
  expect(first?.isIncomplete).toBeUndefined();
  expect(first?.entries.map(({ name }) => name)).toEqual(expect.arrayContaining(["title", "category"]));
  const detail = async () => (await editor.entries()).find(({ name }) => name === "category")?.labelDetails?.detail;
  // Each request puts the work off, so the next one waits longer than the worker does.
  await vi.waitFor(async () => expect(await detail()).toBe(' = "General"'), { ...WAIT, interval: 1_000 });
});

test("in unchecked code, a package's closed type does not speak for the user's function behind it", async () => {
  const editor = await workspace({
    ...FILES,
    "node_modules/pages/index.js": `${LARGE}\nexports.wrap = (target) => (options) => target(options);`,
    "node_modules/pages/index.d.ts": "export function wrap(target: unknown): (options: { title?: string }) => void;",
    "main.js": `const product = require("pages").wrap(({ price }) => price);\nproduct({ $0 });`,
  });
  await editor.open("main.js");
  expect((await editor.ask<ts.server.protocol.CompletionInfo>("completionInfo"))?.isIncomplete).toBe(true);
  expect(await editor.options()).toContain("price");
});

const TYPED = {
  "tsconfig.json": JSON.stringify({ compilerOptions: { jsx: "preserve" } }),
  "node_modules/pages/index.js": LARGE.replace("exports.page", "exports.Page"),
};

test.each([
  [
    "a prop that chooses another overload is in it",
    `export function Page(props: { as: string } & { title?: string }): any;
    export function Page(props: { title?: string }): any;`,
    ["as", "title"],
  ],
  [
    "a component may share its name with its props",
    "export interface Page { title?: string }\nexport const Page: (props: Page) => any;",
    ["title"],
  ],
])("the first list under a closed type is complete: %s", async (_, declarations, names) => {
  const main = `import { Page } from "pages";\n<Page $0 />;`;
  const editor = await workspace({ ...TYPED, "node_modules/pages/index.d.ts": declarations, "main.tsx": main });
  await editor.open("main.tsx");
  const first = await editor.ask<ts.server.protocol.CompletionInfo>("completionInfo");
  expect(first?.isIncomplete).toBeUndefined();
  expect(first?.entries.map(({ name }) => name).sort()).toEqual(names);
});

const KEYS = `interface Keys<T = string> { ${Array.from({ length: 1_000 }, (_, at) => `key${at}?: T[];`).join(" ")} }`;

test("the user's own small function shows its defaults at once, however long its type is", async () => {
  const editor = await workspace({
    "tsconfig.json": "{}",
    "keys.d.ts": KEYS,
    "main.ts": `function page({ title = "Home" }: { title?: string } & Keys) {}\npage({ $0 });`,
  });
  await editor.open("main.ts");
  const first = await editor.ask<ts.server.protocol.CompletionInfo>("completionInfo");
  expect(first?.entries.find(({ name }) => name === "title")?.labelDetails?.detail).toBe(' = "Home"');
});

test("a type that takes many turns to list is listed whole", async () => {
  const editor = await workspace({
    "tsconfig.json": "{}",
    "pages.d.ts": `${KEYS}\ndeclare function page(options: Keys): void;`,
    "main.ts": `function product({ title = "Home", ...rest }: any) { page(rest); }
      product({ $0 });`,
  });
  await editor.open("main.ts");
  expect(await editor.options()).toHaveLength(1_001);
  expect(editor.log().join()).not.toContain("failed");
});

test("a second project has the whole answer at once", async () => {
  const { "node_modules/pages/index.js": pages, ...own } = FILES;
  const inFolder = (folder: string) => Object.entries(own).map(([name, text]) => [`${folder}/${name}`, text]);
  const editor = await workspace({
    "node_modules/pages/index.js": pages,
    ...Object.fromEntries(["a", "b"].flatMap(inFolder)),
  });
  await editor.open("a/main.js");
  await editor.options();
  await editor.open("b/main.js");
  const first = await editor.ask<ts.server.protocol.CompletionInfo>("completionInfo");
  expect([first?.isIncomplete, first?.entries.some(({ name }) => name === "title")]).toEqual([undefined, true]);
});
