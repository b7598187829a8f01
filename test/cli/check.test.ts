import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CLI } from "../../scripts/lsp";
import { BUGS } from "../eslint/bugs";
import { calling, Folder, SHOP } from "../hosts/folder";
import { run, SAVED, succeeds } from "./run";

const MISSPELT = calling('"é"; product({ catgory: 1 });');
const MESSAGE = "'catgory' is not an option of product. Did you mean 'category'?";
const FOUND = { status: 1, stdout: `main.js(2,16): warning TS77001: ${MESSAGE}\n`, stderr: "" };

test("a clean project prints nothing, and a finding is printed as tsc would", () => {
  expect(run(new Folder(calling("product({ category: 1 });")), "check")).toEqual(succeeds(""));
  expect(run(new Folder(MISSPELT), "check")).toEqual(FOUND);
});

test("--json gives the findings as data", () => {
  const { status, stdout } = run(new Folder(MISSPELT), "check", "--json", "main.js", ".");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual([
    {
      file: "main.js",
      line: 2,
      column: 16,
      endLine: 2,
      endColumn: 23,
      level: "warning",
      code: 77001,
      message: MESSAGE,
    },
  ]);
});

test("--defaults adds repeated and drifted defaults", () => {
  const folder = new Folder({
    "a.js": `function box({ gap = 4, wrap = true }) {}
export function row({ gap = 4, wrap = false }) { box({ gap, wrap }); }`,
  });
  expect(run(folder, "check")).toEqual(succeeds(""));
  const { status, stdout } = run(folder, "check", "--defaults");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^a\.js\(2,\d+\): info TS77005: .*gap.*\na\.js\(2,\d+\): info TS77006: .*wrap.*\n$/);
});

test("--all adds the later codes and no hint that is on request, and without it they stay out", () => {
  const folder = new Folder(BUGS);
  const findings = (...flags: string[]): { code: number }[] =>
    JSON.parse(run(folder, "check", "--json", ...flags).stdout);
  const [plain, all] = [findings(), findings("--all")];
  const codesOf = (some: typeof all) => [...new Set(some.map(({ code }) => code))].sort();
  expect(codesOf(plain)).toEqual([77001, 77002, 77003]);
  expect(codesOf(all)).toEqual([77001, 77002, 77003, 77007, 77008, 77009, 77010, 77011, 77012]);
  expect(all.filter(({ code }) => code < 77007)).toEqual(plain);
});

test("a config decides which files are checked, and with which settings", () => {
  const folder = new Folder({
    ...MISSPELT,
    "dist/main.js": MISSPELT["main.js"].replace("./", "../"),
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./app.json" }] }',
    "app.json": '{ "compilerOptions": { "allowJs": true, "target": "es2099", "later": 1 }, "exclude": ["dist"] }',
    "quiet.json": JSON.stringify({
      extends: "./app.json",
      compilerOptions: { plugins: [{ name: "ts-delegates", warnMisspelt: false, hovr: true }] },
    }),
  });
  expect(run(folder, "check")).toEqual(FOUND);
  expect(run(folder, "check", "dist").stdout).toMatch(/^dist\/main\.js\(2,16\)/);
  expect(run(folder, "check", "quiet.json")).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining(`Unknown setting "hovr"`),
  });
});

test.each(Object.keys(SAVED))("a file in %s has the clean file's lines and columns", (name) => {
  expect(run(new Folder({ ...SHOP, "main.js": SAVED[name](MISSPELT["main.js"]) }), "check")).toEqual(FOUND);
});

test("a file in a code page is checked, with a note that letters were lost", () => {
  const folder = new Folder({ ...SHOP, "main.js": Buffer.from(MISSPELT["main.js"], "latin1") });
  expect(run(folder, "check")).toEqual({ ...FOUND, stderr: expect.stringContaining("main.js is not valid UTF-8") });
});

// util-linux's `script` gives a command a terminal.
test.runIf(spawnSync("script", ["--version"]).status === 0)("a terminal gets colour and progress", () => {
  const cwd = new Folder(MISSPELT).path;
  const onTerminal = (env: object) =>
    spawnSync("script", ["-qec", `"${process.execPath}" "${CLI}" check`, "/dev/null"], {
      cwd,
      encoding: "utf8",
      env: { PATH: process.env.PATH, TERM: "xterm-256color", ...env },
    }).stdout;
  const output = onTerminal({});
  expect(output).toContain("\rChecking 1 of 3: main.js");
  expect(output).toContain("\r\x1b[Kmain.js(2,16): \x1b[33mwarning\x1b[0m");
  expect(output).toContain("1 finding in 3 files.");
  expect(onTerminal({ NO_COLOR: "1" })).toContain("main.js(2,16): warning");
});

test("a file that takes too much work is said to be checked in part", () => {
  const calls = Array.from({ length: 100 }, (_, n) => `const f${n} = (o) => heavy(n, o); f${n}({ gap: 1 });`).join(
    "\n",
  );
  const folder = new Folder({ "main.js": `function heavy(n, { gap }) { ${"1 + 2 + 3;".repeat(2000)} }\n${calls}` });
  const { status, stderr } = run(folder, "check");
  expect(stderr).toMatch(
    /^ts-delegates: main.js:\d+: the file took too much work, and is not checked from here on.\n$/,
  );
  expect(status).toBe(0);
});
