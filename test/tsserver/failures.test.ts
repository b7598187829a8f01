// The heap is so small that the package `huge` ends any thread that parses it.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { HUGE, SMALL_HEAP } from "../support/huge";
import { workspace } from "./workspace";

const LARGE = `exports.page = ({ title }) => title;\n/* ${" ".repeat(300_000)} */`;
const FILES = {
  "jsconfig.json": JSON.stringify({ compilerOptions: { maxNodeModuleJsDepth: 0, lib: ["es5"] } }),
  "node_modules/huge/index.js": HUGE,
  "node_modules/pages/index.js": LARGE,
};
const main = (keys: string) => `const { go } = require("huge"), { page } = require("pages");
  function wrap({ ${keys}, ...rest }) { go(rest); page(rest); }
  wrap({ $0 });`;

test("a job that ends the worker is cut with its reason, and is not tried again until its package changes", async () => {
  const editor = await workspace({ ...FILES, "main.js": "" }, { nodeArgs: [SMALL_HEAP] });
  const ends = () => editor.log().filter((line) => line.includes("ended the worker"));
  const keys = ["a", "b", "c", "d", "e"];
  for (let count = 1; count <= keys.length; count++) {
    await editor.open("main.js", main(keys.slice(0, count).join()));
    // Only a worker parses the other package in time.
    expect(await editor.options()).toEqual([...keys.slice(0, count), "title"]);
  }
  expect(ends()).toHaveLength(1);
  expect(JSON.stringify(await editor.ask("quickinfo", { offset: 4 }))).toContain("cut at a limit on memory");

  // A request that the user waits for runs in tsserver's own thread.
  const range = { line: 2, offset: 20, triggerReason: "invoked" };
  expect(JSON.stringify(await editor.ask("getApplicableRefactors", range))).toContain("expand");

  fs.writeFileSync(path.join(editor.root, "node_modules/huge/index.js"), LARGE.replace(/page|title/g, "go"));
  await editor.open("main.js", main("a"));
  await expect.poll(editor.options, { timeout: 60_000 }).toEqual(["a", "go", "title"]);
});

test("so is one that ends it outside any summary", async () => {
  const source = `const { make } = require("huge");\nconst wrap = ({ own, ...rest }) => make()(rest);\nwrap({ $0 });`;
  const editor = await workspace({ ...FILES, "main.js": source, "other.js": "" }, { nodeArgs: [SMALL_HEAP] });
  await editor.open("main.js");
  expect(await editor.options()).toEqual(["own"]);
  await editor.open("other.js", "export const other = 1;");
  expect(await editor.options()).toEqual(["own"]);
  expect(editor.log().filter((line) => line.includes("ended the worker"))).toHaveLength(1);
});
