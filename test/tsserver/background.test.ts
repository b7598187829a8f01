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
