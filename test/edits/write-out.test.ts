import ts from "typescript";
import { expect, test } from "vitest";
import { fixed } from "../diagnostics/support";
import { attempt, edited, open, PAGE, reasonAgainst, STRICT, TYPED_PAGE } from "./support";

const after = (source: string, head = PAGE) => edited("write-out", `${head}\n${source}`);
const OPEN = "function product({ price, ...$0rest }) { page(rest); JSON.stringify(rest); }";

test("a closed bag gets a tag for each option, with its default", () => {
  expect(after("/** Sells. */\nfunction product({ price = 0, ...$0rest }) { page(rest); }")).toMatchInlineSnapshot(`
    "/**
     * Sells.
     * @param {object} options
     * @param {number} [options.price=0]
     * @param {*} [options.title]
     * @param {string} [options.category="General"]
     * @param {*} [options.date=null]
     */
    function product({ price = 0, ...rest }) { page(rest); }"
  `);
});

test("an open bag still takes other keys", () => {
  const source = `${OPEN}\nproduct({ price: 1, other: 1 });`;
  expect(
    edited("write-out", `function page({ title = "", size = 1 }) {}\n// edit\n${source}`, {
      compilerOptions: { checkJs: true, strict: false },
    }),
  ).toMatchInlineSnapshot(`
    "/**
     * @typedef {object} ProductOptions
     * @property {*} [price]
     * @property {string} [title=""]
     * @property {number} [size=1]
     */

    /**
     * @param {{ [key: string]: any } & ProductOptions} options
     */
    function product({ price, ...rest }) { page(rest); JSON.stringify(rest); }
    product({ price: 1, other: 1 });"
  `);
});

test("a written type stays, and a pragma stays next to its line", () => {
  const head = `function page({\n  /** For screen readers. */\n  "aria-label": label = "a */ b", "a b": odd }) {}\n// edit`;
  const source = `// eslint-disable-next-line\nconst product = (/** @type {{ price?: number }} */ { price, ...$0rest }) => page(rest);`;
  expect(after(source, head)).toMatchInlineSnapshot(`
    "/**
     * @typedef {object} ProductForwarded
     * @property {string} [aria-label] For screen readers. Default: \`"a *\\/ b"\`.
     */

    // eslint-disable-next-line
    const product = (/** @type {{ price?: number } & { "a b"?: any } & ProductForwarded} */ { price, ...rest }) => page(rest);"
  `);
});

test("tags that are there stay, and the missing ones follow", () => {
  const source = `/**\n * @param {object} o\n * @param {string} o.title Mine.\n */\nfunction product({ ...$0rest }) { page(rest); }`;
  expect(after(source)).toMatchInlineSnapshot(`
    "/**
     * @param {object} o
     * @param {string} o.title Mine.
     * @param {string} [o.category="General"]
     * @param {*} [o.date=null]
     */
    function product({ ...rest }) { page(rest); }"
  `);
});

test("in TypeScript the options are members with comments", () => {
  const source = "function product({ price, ...$0rest }: { price: number }) { page(rest); JSON.stringify(rest); }";
  expect(edited("write-out", { "main.ts": `${TYPED_PAGE}\n${source}` }, STRICT)).toMatchInlineSnapshot(`
    "function product({ price, ...rest }: {
      price: number;
      /** The heading. */
      title?: string;
      /** @default "General" */
      category?: string;
    }) { page(rest); JSON.stringify(rest); }"
  `);
});

test("a computed key is no obstacle", () => {
  expect(after('const KEY = "k";\nfunction product({ [KEY]: k, ...$0rest }) { page(rest); }')).toContain("[title]");
});

test("once the type has every option, the action is not listed", () => {
  const text = attempt(open(`${PAGE}\n${OPEN}`), "write-out").text!;
  expect(attempt(open(text.replace("...rest", "...$0rest")), "write-out")).toEqual({
    reason: "The type states every option already.",
  });
});

test("it is refused where no option is known", () => {
  expect(reasonAgainst("write-out", "function f({ a, ...$0rest }) { JSON.stringify(rest); }")).toContain(
    "No option is known",
  );
});

test.each([
  [OPEN, "write-out"],
  ["function line(text) { return arguments.length; }\nfunction f(...args) { line(...args); }", "declare"],
])("it is the hint's fix where expand is refused: %s", (source, name) => {
  expect(Object.keys(fixed(`${PAGE}\n${source}`, {}, ts.DiagnosticCategory.Suggestion))).toEqual([name]);
});
