// The built plugin in an ESLint that lives on, as an editor's does.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ESLint, type Linter } from "eslint";
import tseslint from "typescript-eslint";
import { expect, onTestFinished, test, vi } from "vitest";
import { CODES } from "../../plugin/features/diagnostics";
import { ROOT } from "../../scripts/tsserver";
import { calling, type Files, Folder, SHOP } from "../hosts/folder";

// By the package's own name, so through its `exports`.
const plugin = createRequire(path.join(ROOT, "package.json"))("ts-delegates/eslint");

const MISSPELT = calling("product({ catgory: 1 });");
const TEXT = MISSPELT["main.js"];
const FOUND = ["2:11 misspelt: 'catgory' is not an option of product. Did you mean 'category'?"];
const config = (more: object = {}) => JSON.stringify({ compilerOptions: { lib: ["es5"], types: [], ...more } });
const turnOn = (...names: string[]): Linter.Config => ({
  rules: Object.fromEntries(names.map((name) => [`ts-delegates/${name}`, "warn"])),
});

function open(files: Files, ...more: Linter.Config[]) {
  const folder = new Folder(files);
  const overrideConfig = [plugin.configs.recommended, ...more];
  const eslint = new ESLint({ cwd: folder.path, overrideConfigFile: true, overrideConfig });
  const emitWarning = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  onTestFinished(() => emitWarning.mockRestore());
  const messages = async (filePath: string, text = folder.read(filePath)) =>
    (await eslint.lintText(text, { filePath }))[0].messages;
  const lint = async (name = "main.js", text?: string) =>
    (await messages(name, text)).map(
      ({ line, column, ruleId, message }) => `${line}:${column} ${ruleId?.split("/")[1]}: ${message}`,
    );
  return { folder, messages, lint, notes: () => emitWarning.mock.calls.map(([message]) => message) };
}

test("each code has a rule, which the manual lists as it is", () => {
  const manual = fs.readFileSync(path.join(ROOT, "docs/eslint.md"), "utf8");
  const rows = [...manual.matchAll(/^\| `([a-z-]+)` +\| (\d+) +\| (\w*) +\|/gm)].map((row) => row.slice(1));
  expect(rows.map(([, code]) => Number(code))).toEqual(Object.values(CODES));
  expect(rows).toEqual(
    Object.entries<ESLint.Plugin["rules"]>(plugin.rules).map(([name, { meta }]) => [
      name,
      ...Object.keys(meta.messages),
      plugin.configs.recommended.rules[`ts-delegates/${name}`] ?? "",
    ]),
  );
});

test("a fix is a suggestion, and keeps a byte-order mark and line ends", async () => {
  const saved = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const text = `${TEXT}const sale = (o) => product({ ...o, price: 0 });\nsale({ title: 1, price: 2 });\n`;
  const { messages } = open({ ...SHOP, "main.js": saved(text) });
  const found = await messages("main.js");
  const applied = ({ range: [start, end], text: put }) =>
    `\uFEFF${saved(text).slice(1, start + 1)}${put}${saved(text).slice(end + 1)}`;
  expect(found.map(({ fix, suggestions }) => [fix, suggestions?.map((one) => [one.desc, applied(one.fix)])])).toEqual([
    [undefined, [["Change spelling to 'category'", saved(text.replace("catgory", "category"))]]],
    [undefined, [["Remove 'price'", saved(text.replace(", price: 2", ""))]]],
  ]);
});

test("a fix is suggested only in the file that it changes", async () => {
  const wrapper = `function send({ timeout, signal }) { return [timeout, signal]; }
export function post({ signal, ...rest }) { return send(rest); }`;
  const call = "post({ signal: 1 });";
  const { messages } = open({ "post.js": wrapper });
  expect(await messages("both.js", `${wrapper}\n${call}`)).toMatchObject([{ messageId: "77008", suggestions: [{}] }]);
  const apart = await messages("main.js", `import { post } from "./post.js";\n${call}`);
  expect(apart.map(({ messageId, suggestions }) => [messageId, suggestions])).toEqual([["77008", undefined]]);
});

test.each([
  ["a config", { "jsconfig.json": config() }],
  ["no config", {}],
])("with %s, it lints the text that it is given among the other files as they are saved", async (_, more) => {
  const { folder, lint, notes } = open({ ...calling("product({ category: 1 });"), ...more });
  expect([await lint(), await lint("main.js", TEXT), await lint(), await lint("new.js", TEXT)]).toEqual([
    [],
    FOUND,
    [],
    FOUND,
  ]);
  const renamed = SHOP["page.js"].replace("category", "catgory");
  await lint("page.js", renamed);
  expect(await lint("main.js", TEXT)).toEqual(FOUND);
  folder.write({ "page.js": renamed, "other.js": TEXT });
  expect([await lint("other.js"), await lint("main.js", TEXT)]).toEqual([[], []]);
  expect(notes()).toEqual([]);
});

test("a project's entry turns a code off, from when it is saved", async () => {
  const { folder, lint, notes } = open({ ...MISSPELT, "jsconfig.json": config() });
  expect(await lint()).toEqual(FOUND);
  const entry = { name: "ts-delegates", warnMisspelt: false, warnProbablyMisspelt: false, hintUnread: false, hovr: 1 };
  folder.write({ "jsconfig.json": config({ plugins: [entry] }) });
  expect([await lint(), await lint()]).toEqual([[], []]);
  expect(notes()).toEqual([expect.stringContaining('Unknown setting "hovr"')]);
});

test("a broken config is named, and the file is still linted", async () => {
  const { lint, notes } = open({ ...MISSPELT, "jsconfig.json": '{ "compilerOptions": 1 }' });
  expect(await lint()).toEqual(FOUND);
  expect(notes()).toEqual([expect.stringContaining("jsconfig.json(1,")]);
});

test("a hint that is off by default is reported once its own rule is on", async () => {
  const files = {
    "main.js": `function box({ gap = 4, wrap = true }) {}
export function row({ gap = 4, wrap = false }) { box({ gap, wrap }); }`,
  };
  expect(await open(files).lint()).toEqual([]);
  expect(await open(files, turnOn("drifted-default")).lint()).toEqual([
    expect.stringMatching(/drifted-default: The default of 'wrap'/),
  ]);
  const [rest] = await open(SHOP, turnOn("forwarded-rest")).messages("product.js");
  expect(rest.suggestions?.[0].fix.text).toContain('category = "General"');
});

test("a processor's block imports from the folder of its file", async () => {
  const processor: Linter.Processor = {
    preprocess: (text) => text.split("---\n").map((block, at) => ({ text: block, filename: `${at}.js` })),
    postprocess: (lists) => lists.flat(),
  };
  const files = {
    ...SHOP,
    "jsconfig.json": config(),
    "guide.md": `${TEXT}---\nproduct({ catgory: 1 });\n---\n${TEXT}`,
  };
  expect(await open(files, { files: ["*.md"], processor }).lint("guide.md")).toEqual([...FOUND, ...FOUND]);
});

test("a file with another extension is linted if its parser takes only code", async () => {
  const withMarkup = { meta: { name: "markup" }, parseForESLint: tseslint.parser.parseForESLint };
  const { lint } = open(
    SHOP,
    { files: ["*.es6"] },
    { files: ["*.ets", "*.d.ts"], languageOptions: { parser: tseslint.parser } },
    { files: ["*.vue"], languageOptions: { parser: withMarkup } },
  );
  const found = [];
  for (const name of ["a.es6", "a.ets", "a.vue", "a.d.ts"])
    found.push(await lint(name, TEXT.replace("1 }", "1, price: 1 }")));
  expect(found).toEqual([FOUND, FOUND, [], []]);
});

test("a file that is checked in part, or not at all, is told of", async () => {
  const calls = Array.from({ length: 100 }, (_, n) => `const f${n} = (o) => heavy(n, o); f${n}({ gap: 1 });`).join(
    "\n",
  );
  const { lint, notes } = open({
    "main.js": `function heavy(n, { gap }) { ${"1 + 2 + 3;".repeat(2000)} }\n${calls}`,
    "large.js": `// ${"x".repeat(2_000_000)}`,
  });
  expect([await lint(), await lint("large.js")]).toEqual([[], []]);
  expect(notes()).toEqual([
    expect.stringMatching(/^main.js:\d+: the file took too much work, and is not checked from here on.$/),
    "large.js is larger than 2 MB, the most that is analysed. It is left out.",
  ]);
});
