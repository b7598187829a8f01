// The real ESLint, with our tarball installed beside it outside the checkout.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { ESLint } from "eslint";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/tsserver";
import { BUGS } from "../eslint/bugs";
import { copyCheckout, INSTALLING, npmInstall, pack } from "./packed";

const BESIDE = ["typescript@6.0.3", "typescript-eslint@8.76.0", "react@19.2.5", "@types/react@19.2.14"];
const JSX = '{ files: ["**/*.jsx"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }';
const TYPESCRIPT = '{ files: ["**/*.{js,jsx,ts}"], languageOptions: { parser: tseslint.parser } }';

const CONFIGS = {
  "readme.config.mjs": /```js\n\/\/ eslint\.config\.mjs\n([^`]*)/.exec(
    fs.readFileSync(path.join(ROOT, "README.md"), "utf8"),
  )![1],
  "espree.config.cjs": `module.exports = [require("ts-delegates/eslint").configs.recommended, ${JSX}];`,
  "typescript.config.mts": `import { defineConfig } from "eslint/config";
import delegates from "ts-delegates/eslint";
import tseslint from "typescript-eslint";
export default defineConfig(
  delegates.configs.recommended,
  { plugins: { "ts-delegates": delegates }, extends: ["ts-delegates/recommended"] },
  ${TYPESCRIPT},
);
// @ts-expect-error The plugin is not just \`any\`.
delegates.configs.strict;`,
  "types.cts": `import { defineConfig } from "eslint/config";
import delegates = require("ts-delegates/eslint");
defineConfig(delegates.configs.recommended, { plugins: { delegates } });`,
};

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-eslint-")));
afterAll(() => fs.rmSync(home, { recursive: true, force: true }), INSTALLING);
let tarball: string;
beforeAll(async () => {
  await copyCheckout(path.join(home, "repository"));
  tarball = await pack(path.join(home, "repository"));
});

describe.each(["9.39.5", "10.17.0"])("ESLint %s", (version) => {
  const cwd = path.join(home, version);
  const node = (script: string, args: string[], input?: string) =>
    spawnSync(process.execPath, [`node_modules/${script}`, ...args], { cwd, input, encoding: "utf8" });
  const inOrder = <Finding extends object>(findings: Finding[]) => findings.map((one) => JSON.stringify(one)).sort();
  let checked: { file: string; code: number }[];

  /** ESLint's messages, as `check --json` would print them. */
  function lint(args: string[], input?: string) {
    const { stdout, stderr } = node("eslint/bin/eslint.js", ["--format", "json", ...args], input);
    expect(stderr).toBe("");
    return (JSON.parse(stdout) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, endLine, endColumn, severity, messageId, message }) => ({
        file: path.relative(cwd, filePath).replaceAll("\\", "/"),
        ...{ line, column, endLine, endColumn },
        level: severity === 2 ? "warning" : "hint",
        code: Number(messageId),
        message,
      })),
    );
  }

  beforeAll(async () => {
    for (const [name, text] of Object.entries({ ...BUGS, ...CONFIGS, "package.json": '{ "type": "module" }' })) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), text);
    }
    // ESLint reads a config in TypeScript with jiti.
    await npmInstall(cwd, `eslint@${version}`, "jiti@2.6.1", ...BESIDE, tarball);
    checked = JSON.parse(node("ts-delegates/dist/cli.js", ["check", "--all", "--json"]).stdout);
    expect(checked.map(({ code }) => code)).toEqual(
      expect.arrayContaining([77001, 77002, 77003, 77007, 77008, 77009, 77010, 77011, 77012]),
    );
  }, INSTALLING);

  test.each([
    ["the README's set-up", /\.js$/, ["--config", "readme.config.mjs"]],
    ["its own parser and a CommonJS config", /\.jsx?$/, ["--config", "espree.config.cjs"]],
    ["typescript-eslint's parser and a typed config", /./, ["--config", "typescript.config.mts"]],
    ["two threads", /\.jsx?$/, ["--config", "espree.config.cjs", "--concurrency", "2"]],
  ])("with %s, it gives the findings of check --all", (_, linted, args) => {
    expect(inOrder(lint([...args, "src"]))).toEqual(inOrder(checked.filter(({ file }) => linted.test(file))));
  });

  test("it lints standard input, with a name or without", () => {
    const args = ["--config", "readme.config.mjs", "--stdin"];
    const text = (from: string) => `import { grill } from "${from}/oven.js";\ngrill({ degres: 1 });`;
    const found = [{ line: 2, column: 9, code: 77001 }];
    expect(lint([...args, "--stdin-filename", "src/pinned.js"], text("."))).toMatchObject(found);
    expect(lint(args, text("./src"))).toMatchObject(found);
  });

  test("--fix applies no fix of ours, and our findings move with the fixes of other rules", () => {
    const args = ["--config", "readme.config.mjs", "--fix-dry-run", "--rule", "no-extra-boolean-cast: 2", "--stdin"];
    const text = `import { grill } from "./src/oven.js";\nif (!!grill) grill({ degres: 1 });`;
    expect(lint(args, text)).toMatchObject([{ line: 2, column: 20, code: 77001 }]);
  });

  test.each([
    ["nodenext", ["--module", "nodenext", "types.cts"]],
    ["bundler", ["--module", "esnext", "--moduleResolution", "bundler"]],
  ])("a config compiles under %s resolution", (_, args) => {
    const flags = ["--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck"];
    expect(node("typescript/bin/tsc", [...flags, ...args, "typescript.config.mts"])).toMatchObject({
      status: 0,
      stdout: "",
    });
  });
});
