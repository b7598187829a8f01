import fs from "node:fs";
import { expect, test } from "vitest";
import { Folder } from "../hosts/folder";
import { run, SAVED, succeeds, wrongUse } from "./run";

const BOX = 'function box({ gap = "é" }) {}\n';
const BEFORE = `${BOX}function row({ id, ...rest }) { box(rest); }\n`;
const AFTER = `${BOX}function row({ id, gap = "é" }) { box({ gap }); }\n`;

test("it prints a diff, and leaves the file alone", () => {
  const folder = new Folder({ "a.js": BEFORE });
  expect(run(folder, "expand", "a.js", "row")).toEqual(
    succeeds(`--- a/a.js\n+++ b/a.js\n@@ -1,2 +1,2 @@\n ${BOX}-${BEFORE.slice(BOX.length)}+${AFTER.slice(BOX.length)}`),
  );
  expect(folder.read("a.js")).toBe(BEFORE);
});

test.each(Object.keys(SAVED))("--write keeps %s", (name) => {
  const folder = new Folder({ "a.js": SAVED[name](BEFORE) });
  expect(run(folder, "expand", "a.js", "row", "--write")).toEqual(succeeds(""));
  expect(fs.readFileSync(folder.at("a.js"))).toEqual(SAVED[name](AFTER));
  expect(fs.readdirSync(folder.path)).toEqual(["a.js"]);
});

test.skipIf(process.platform === "win32")("--write swaps the file whole, and keeps its mode and its link", () => {
  const folder = new Folder({ "real.js": `#!/usr/bin/env node\n${BEFORE}` }).link("a.js", "real.js");
  fs.chmodSync(folder.at("real.js"), 0o775);
  const reader = fs.openSync(folder.at("real.js"), "r");
  expect(run(folder, "expand", "a.js", "row", "--write")).toEqual(succeeds(""));
  expect(fs.readFileSync(reader, "utf8")).toBe(`#!/usr/bin/env node\n${BEFORE}`);
  fs.closeSync(reader);
  expect(folder.read("real.js")).toBe(`#!/usr/bin/env node\n${AFTER}`);
  expect(fs.statSync(folder.at("real.js")).mode & 0o777).toBe(0o775);
  expect(fs.readlinkSync(folder.at("a.js"))).toBe("real.js");
});

test("a file whose bytes would be lost is left as it is", () => {
  const bytes = Buffer.from(BEFORE, "latin1");
  const folder = new Folder({ "a.js": bytes });
  const { status, stderr } = run(folder, "expand", "a.js", "row", "--write");
  expect([status, stderr]).toEqual([2, expect.stringContaining("a.js cannot be changed without loss")]);
  expect(fs.readFileSync(folder.at("a.js"))).toEqual(bytes);
});

test("a refusal gives its reason, and exits with 1", () => {
  const folder = new Folder({ "a.js": `${BEFORE}row(Object.create({ gap: 1 }));` });
  const refused = (reason: RegExp) => ({ status: 1, stdout: "", stderr: expect.stringMatching(reason) });
  expect(run(folder, "expand", "a.js", "row", "--write")).toEqual(
    refused(/^ts-delegates: Cannot expand row\. .*inherit.*\n$/),
  );
  expect(run(folder, "expand", "a.js", "box")).toEqual(refused(/forwards none of its parameters/));
});

test("a dotted name picks one of several functions", () => {
  const folder = new Folder({
    "a.js": `${BOX}class A {
  constructor({ a, ...rest }) { box(rest); }
  row = ({ b, ...rest }) => box(rest);
}
const api = { users: { row({ c, ...rest }) { box(rest); } } };
export default ({ d, ...rest }) => box(rest);
`,
  });
  const changed = (name: string) => /^\+.*?\{ (\w), gap/m.exec(run(folder, "expand", "a.js", name).stdout)?.[1];
  expect(["A", "A.row", "users.row", "default"].map(changed)).toEqual(["a", "b", "c", "d"]);
  expect(run(folder, "expand", "a.js", "row")).toEqual(
    wrongUse("row is ambiguous in a.js: A.row (line 4), api.users.row (line 6)."),
  );
  expect(run(folder, "expand", "a.js", "bx")).toEqual(
    wrongUse("a.js has no function or class named bx. Did you mean box?"),
  );
});
