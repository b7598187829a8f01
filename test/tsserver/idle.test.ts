// What the plugin does while nobody asks.
import path from "node:path";
import type ts from "typescript";
import { expect, test } from "vitest";
import { workspace } from "./workspace";

const pageOf = (characters: number) => `exports.page = ({ category }) => category;\n/* ${" ".repeat(characters)} */`;
const FILES = {
  "jsconfig.json": JSON.stringify({ compilerOptions: { maxNodeModuleJsDepth: 0, lib: ["es5"] } }),
  // A request parses neither. A try between requests parses the first.
  "node_modules/medium/index.js": pageOf(60_000),
  "node_modules/large/index.js": pageOf(300_000),
};
const calling = (name: string, keys: string) => `const { page } = require("${name}");\n$0page({ ${keys} });`;
const WAIT = { timeout: 60_000, interval: 50 };

async function watched(files: Record<string, string>) {
  const nodeArgs = ["--require", path.join(__dirname, "../support/workers.cjs")];
  const editor = await workspace({ ...FILES, ...files }, { nodeArgs });
  const events: string[] = [];
  editor.server.child.on("message", ({ event }: { event?: string }) => event && events.push(event));
  return { editor, count: (name: string) => events.filter((one) => one === name).length };
}

test("no worker starts for a file that was closed, or for a short job", async () => {
  const { editor, count } = await watched({
    "closed.js": calling("large", "catgory: 1"),
    "main.js": calling("medium", "catgory: 1"),
  });
  await editor.open("closed.js");
  const file = path.join(editor.root, "closed.js");
  await Promise.all([
    editor.server.request("semanticDiagnosticsSync", { file }),
    editor.server.request("updateOpen", { closedFiles: [file] }),
  ]);
  await editor.open("main.js");
  expect(await editor.codes()).toEqual([]);
  // Each request puts the work off, so the next one waits longer than the work does.
  await expect.poll(editor.codes, { ...WAIT, interval: 1_000 }).toEqual([77001]);
  expect(count("worker")).toBe(0);
});

test("the call at which the cursor rests is read before it is asked about", async () => {
  const { editor, count } = await watched({ "main.js": calling("large", "") });
  await editor.open("main.js");
  await editor.ask("getApplicableRefactors", { triggerReason: "implicit" });
  await expect.poll(() => count("worker"), WAIT).toBe(1);
  const list = () => editor.ask<ts.server.protocol.CompletionInfo>("completionInfo", { offset: 8 });
  await expect.poll(async () => (await list())?.entries.map(({ name }) => name), WAIT).toContain("category");
});
