// After `declare`, TypeScript with no plugin completes the forwarded options and finds no error.
import { expect, onTestFinished, test } from "vitest";
import { installTypeScript } from "../../scripts/install";
import { installTypeScript7 } from "../../scripts/lsp";
import { locate, Server } from "../../scripts/tsserver";
import { Folder } from "../hosts/folder";
import { Editor } from "../lsp/editor";
import { attempt, open } from "../edits/support";

const TARGETS = `
  function base({ id = 0 }) {}
  export function page({ title = "", category = "General", ...rest }) { base(rest); }
  export function typed(/** @type {{ gap?: number, wrap?: boolean }} */ options) {}
  export class Shape { constructor({ sides = 3 } = {}) {} }
  export class Box { constructor(id, { depth = 1 }, done) {} }
  export function list(name = "", { sorted = true } = {}) {}`;
const IMPORT = 'import { Box, list, page, Shape, typed } from "./targets.js";\n';

/** Each file's function, a call of it, and what that must complete. */
const CASES: Record<string, [string, string, string[]]> = {
  "levels.js": [
    "export function f({ price = 1, ...$0rest }) { page(rest); }",
    "f({ | });",
    ["category", "id", "price", "title"],
  ],
  "pinned.js": [
    'export const f = ($0options) => page({ ...options, category: "Shop" });',
    "f({ | });",
    ["id", "title"],
  ],
  "parent.js": [
    "export class F extends Shape { constructor($0options = {}) { super(options); } }",
    "new F({ | });",
    ["sides"],
  ],
  "tags.js": [
    "/**\n * @param {string} id\n * @param {object} options\n * @param {number} [options.price]\n */\nexport function f(id, { price, ...$0rest }) { typed(rest); }",
    'f("", { | });',
    ["gap", "price", "wrap"],
  ],
  "second.js": ["export const f = ($0options) => new Box(1, options);", "f({ | });", ["depth"]],
  "pattern.js": ["export const f = (...$0args) => new Box(...args);", "f(1, { | });", ["depth"]],
  "whole-list.js": ["export function f(...$0args) { list(...args); }", 'f("", { | });', ["sorted"]],
  "positions.js": ['export function f(...$0args) { list("a", ...args); }', "f({ | });", ["sorted"]],
  "targets-two.ts": [
    "export function f({ price, ...$0rest }: { price?: number }) { typed({ ...rest, wrap: true }); new Shape(rest); }",
    "f({ | });",
    ["gap", "price", "sides"],
  ],
};
const CONFIG = {
  compilerOptions: {
    allowJs: true,
    checkJs: true,
    strict: true,
    noImplicitAny: false,
    noEmit: true,
    module: "preserve",
    lib: ["es5"],
    types: [],
  },
};

function declared() {
  const folder = new Folder({ "tsconfig.json": JSON.stringify(CONFIG), "targets.js": TARGETS });
  const files = Object.entries(CASES).map(([name, [source, call, offers]]) => {
    const { text, reason } = attempt(open({ "targets.js": TARGETS, [name]: IMPORT + source }), "declare");
    expect(reason).toBeUndefined();
    const whole = `${text}\n${call.replace("|", "")}`;
    folder.write({ [name]: whole });
    return { name, text: whole, offset: text!.length + 1 + call.indexOf("|"), offers };
  });
  return { folder, files };
}

test.each([
  ["5.9", () => installTypeScript("5.9.3")],
  ["6", () => undefined],
])("TypeScript %s completes what is declared", async (_, typescript) => {
  const { folder, files } = declared();
  const server = await Server.start({ typescript: typescript() });
  onTestFinished(() => server.stop());
  for (const { name, text, offset, offers } of files) {
    const file = folder.at(name);
    await server.request("updateOpen", { openFiles: [{ file }] });
    const found = await server.request<{ entries: { name: string; kind: string }[] }>(
      "completionInfo",
      locate(file, text, offset),
    );
    expect(
      found?.entries
        .filter(({ kind }) => kind === "property")
        .map((entry) => entry.name)
        .sort(),
      text,
    ).toEqual(offers);
    expect(await server.request("semanticDiagnosticsSync", { file }), text).toEqual([]);
  }
});

test("TypeScript 7 completes what is declared", async () => {
  const { folder, files } = declared();
  const editor = await Editor.start(folder, [`${installTypeScript7()}/bin/tsc`, "--lsp", "--stdio"]);
  for (const { name, text, offset, offers } of files) {
    folder.cursor = { name, offset };
    editor.open(name, text);
    const members = (await editor.items()).filter(({ kind }) => kind !== 1);
    expect(members.map(({ label }) => label.replace("?", "")).sort(), text).toEqual(offers);
    expect(
      (await editor.pulled()).filter(({ severity }) => severity === 1),
      text,
    ).toEqual([]);
  }
});
