import { expect, test } from "vitest";
import { Folder, SHOP } from "../hosts/folder";
import { run, succeeds } from "./run";

test("an export has its options, defaults, documentation and links", () => {
  const folder = new Folder({ ...SHOP, "product.js": `${SHOP["product.js"]}export const TAX = 2;\n` });
  expect(run(folder, "docs", "product.js")).toEqual(
    succeeds(`# product.js

Values: \`TAX\`

## product

\`product({ price, title, category?: string = "General" })\` ([product.js:4](product.js#L4))

Sells a thing.

**Options** from [product](product.js#L4)

- \`price\` ([product.js:4](product.js#L4))

**Options** from [product](product.js#L4) → [page](page.js#L1)

- \`title\` ([page.js:3](page.js#L3))

  Shown at the top.
- \`category?: string = "General"\` ([page.js:4](page.js#L4))
`),
  );
});

test("--json has every export of every file, with methods and members", () => {
  const folder = new Folder({
    "src/a.ts": `
      export class Client { request() {} _private() {} static make() {} }
      export const api = { users: { list() {} }, version: 1 };
      export default function main() {}
      export * from "./b.cjs";`,
    "src/b.cjs": "function f() {}\nexports.f = f; exports.alias = f; exports.self = exports;",
    "src/c.cjs": "module.exports = function c() {}; module.exports.default = module.exports;",
    "src/node_modules/x/index.js": "exports.hidden = () => {};",
  });
  const entries = JSON.parse(run(folder, "docs", "src", "--json").stdout) as Record<string, string>[];
  const namesIn = (file: string) => entries.filter(({ module }) => module === file).map(({ name }) => name);
  expect(namesIn("src/a.ts")).toEqual(
    expect.arrayContaining(["Client", "Client.request", "Client.make", "api.users.list", "default", "f", "alias"]),
  );
  expect(namesIn("src/b.cjs")).toEqual(expect.arrayContaining(["f", "alias"]));
  expect(namesIn("src/c.cjs")).toEqual(["c"]);
  expect(entries.filter(({ name }) => /_private|version|hidden/.test(name))).toEqual([]);
});

test.skipIf(process.platform === "win32")("text from the source stays text", () => {
  const folder = new Folder({
    "a_(b) <c>.js": `export function __f__({
      /**
       * <img src=x> [run](command:quit) \` a | b
       * --- | ---
       * # Title
       * \`\`\`sh
       * # <kept>
       * \`\`\`
       */
      mode = "a|b\`<i>",
    }) {}`,
  });
  const { stdout } = run(folder, "docs", ".");
  expect(stdout).toContain("# a\\_(b) \\<c\\>.js\n\n## \\_\\_f\\_\\_\n");
  expect(stdout).toContain(
    [
      '- `` mode?: string = "a|b`<i>" `` ([a\\_(b) \\<c\\>.js:10](a_%28b%29%20%3Cc%3E.js#L10))',
      "",
      "  \\<img src=x> \\[run\\](command:quit) \\` a | b",
      "  \\--- | ---",
      "  \\# Title",
      "  ```sh",
      "  # <kept>",
      "  ```",
    ].join("\n"),
  );
});
