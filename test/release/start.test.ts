import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "../../scripts/tsserver";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-start é "));
const SOURCE = "function box({ gap = 4 }) {}\r\nfunction row(options) { box(options); }\r\nrow({  });";
fs.writeFileSync(path.join(folder, "own.js"), SOURCE);
fs.writeFileSync(path.join(folder, "wide.js"), `\ufeff${SOURCE}`, "utf16le");
fs.writeFileSync(path.join(folder, "notes.txt"), "row({})");
afterAll(() => fs.rmSync(folder, { recursive: true }));

// tsx takes many seconds to load TypeScript the first time, so only test/packages/start.test.ts goes through it.
const bundle = path.join(folder, "start.cjs");
buildSync({
  entryPoints: [path.join(ROOT, "scripts/start.ts")],
  outfile: bundle,
  bundle: true,
  platform: "node",
  packages: "external",
  define: { __dirname: JSON.stringify(path.join(ROOT, "scripts")) },
});

/** As `npm start` runs it when called in the folder, less the build that the tests share. */
function start(...args) {
  const env = { ...process.env, INIT_CWD: folder, NODE_PATH: path.join(ROOT, "node_modules") };
  return spawnSync(process.execPath, [bundle, ...args], { cwd: ROOT, env, encoding: "utf8" });
}

test("the example shows its forwarded options only with the plugin", () => {
  const { status, stdout } = start();
  const [stock, ours] = stdout.split("With ts-delegates");
  expect(status).toBe(0);
  expect(stock).toContain("[x: string]: any");
  expect(stock).not.toContain("category");
  expect(ours).toContain('product({ price, cost, title, category?: string = "General", ');
  expect(ours).toMatch(/^ +author = "Jeremy" +from page$/m);
});

test.each(["own.js", "wide.js"])("a place in the user's %s is found from where npm was called", (name) => {
  const { status, stdout } = start(`${name}:3:7`);
  expect(status).toBe(0);
  expect(stdout).toContain(`${name}:3:7\n  row({  });\n        ^\n`);
  expect(stdout.split("With ts-delegates")[1]).toMatch(/row\(\{ gap\?: number = 4 \}\)[^]*gap = 4 +from box/);
});

test.each([
  ["own.js", 'Expected FILE:LINE:COLUMN, not "own.js".'],
  ["own.js:1:1 own.js:2:1", "Expected FILE:LINE:COLUMN"],
  ["gone.js:1:1", "There is no file"],
  ["notes.txt:1:1", "notes.txt is not a JavaScript or TypeScript file."],
  ["own.js:0:1", "own.js has lines 1 to 3, and no line 0."],
  ["own.js:4:1", "own.js has lines 1 to 3, and no line 4."],
  ["own.js:3:12", "Line 3 of own.js has columns 1 to 11, and no column 12."],
])("%s is refused with its cause", (args, cause) => {
  const { status, stdout, stderr } = start(...args.split(" "));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr.trim().split("\n")).toEqual([expect.stringContaining(cause), expect.stringContaining("Usage: ")]);
});
