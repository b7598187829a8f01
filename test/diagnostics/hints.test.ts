import ts from "typescript";
import { describe, expect, test } from "vitest";
import { fixed, hints, PAGE, PRODUCT } from "./support";

describe("a forwarded rest", () => {
  test.each([
    [PRODUCT, "...rest: 'rest' forwards title, category and date to page."],
    [
      `${PAGE}const f = ({ title, ...more }) => page({ title, ...more });`,
      "...more: 'more' forwards category and date to page.",
    ],
    [
      `${PAGE}const log = ({ a, b }) => {}; class A { constructor({ ...rest } = {}) { page(rest); log(rest); } }`,
      "...rest: 'rest' forwards title, category, date and 2 more to page and log.",
    ],
    [`function add(a, b = 1) {}\nfunction f(x, ...args) { add(...args); }`, "...args: 'args' forwards a and b to add."],
  ])("has a hint %#", (source, hint) => expect(hints(source)).toEqual([hint]));

  test.each([
    "function f({ a, ...rest }) { return rest.b; }",
    "function f({ a, ...rest }) { globalThis.make(rest); }",
    "function f(...all) { return all.length; }",
    "function f(...all) { console.log(...all); }",
    "function f(options) { page(options); }",
  ])("%s has none", (source) => expect(hints(PAGE + source)).toEqual([]));

  test("has none where the callee's type gives it its parameters", () => {
    const on = (type: string) => ({
      "main.ts": `function add(a: number, b = 1) {}
        declare function on(listener: ${type}): void; on((...args) => add(...(args as [1])));`,
    });
    expect([hints(on("(a: number) => void")).length, hints(on("(...all: any[]) => void")).length]).toEqual([0, 1]);
  });
});

test("the fix of a forwarded rest expands it", () => {
  const { expand, ...others } = fixed(PRODUCT, {}, ts.DiagnosticCategory.Suggestion);
  expect(expand).toContain(`function product({ price, title, category = "General", date = null })`);
  expect(others).toEqual({});
});

describe("a default", () => {
  const options = { settings: { hintDefaults: true, hintRest: false } };

  test.each([
    [
      `({ category = 'General' }) => page({ category })`,
      `category = 'General': The default of 'category' repeats the one in page.`,
    ],
    [
      `({ date: day = null }) => page({ date: day })`,
      `date: day = null: The default of 'day' repeats the one in page.`,
    ],
    [
      `({ category = "Misc" }) => product({ category })`,
      `category = "Misc": The default of 'category' is "Misc" here, but "General" in page.`,
    ],
    [`(a, gap = 0x10) => box(a, gap)`, `gap = 0x10: The default of 'gap' repeats the one in box.`],
    [`({ wrap = WRAP }) => box(1, 2, wrap)`, `wrap = WRAP: The default of 'wrap' repeats the one in box.`],
    [
      `(o) => page({ date: null, category: "Shop", ...o })`,
      `date: null: The default of 'date' repeats the one in page.`,
    ],
  ])("in %s has a hint", (source, hint) => {
    const head = `${PRODUCT}const WRAP = 1;\nfunction box(a, gap = 16, wrap = WRAP) {}\n`;
    expect(hints(`${head}const f = ${source};`, options)).toEqual([hint]);
  });

  test.each([
    `({ title = "a" }) => page({ title })`,
    `({ kind = "General" }) => page({ category: kind })`,
    `({ category = "General" }) => { category += "!"; page({ category }); }`,
    `({ category = globalThis.category }) => page({ category })`,
    `() => page({ category: "General" })`,
    `(options = {}) => ((options = {}) => page(options))(options)`,
    `({ depth = 1 }) => f({ depth })`,
  ])("in %s has none", (source) => expect(hints(`${PAGE}const f = ${source};`, options)).toEqual([]));

  test("that is a repeat is fixed by collapsing it", () => {
    const source = `${PAGE}const f = ({ price, title, category = "General", date = null }) => page({ title, category, date }) + price;`;
    expect(fixed(source, options, ts.DiagnosticCategory.Suggestion).collapse).toContain(
      "({ price, ...rest }) => page(",
    );
  });

  test("that names a variable of another file may be anything", () => {
    const files = {
      "page.mjs": `const HOME = 1; export function page({ category = HOME }) {}`,
      "main.mjs": `import { page } from "./page.mjs"; const HOME = 2; ({ category = HOME }) => page({ category });`,
    };
    expect(hints(files, options)).toEqual([]);
  });
});

describe("a rest with a type", () => {
  const BOX = "interface Box { gap?: number; wide?: boolean }\nfunction box({ gap = 4, wide }: Box) {}\n";

  test.each([
    "function row({ id, ...rest }: Box & { id: string }) { box(rest); }",
    "function row({ ...rest }: Parameters<typeof box>[0]) { box(rest); }",
    "const row: (options: Box) => void = ({ ...rest }) => box(rest);",
    "function row(...all: Parameters<typeof box>) { box(...all); }",
  ])("has no hint where that states every option: %s", (source) => {
    expect(hints({ "main.ts": BOX + source })).toEqual([]);
  });

  test("has one where that lacks an option", () => {
    expect(hints({ "main.ts": `${BOX}function row({ ...rest }: { gap?: number }) { box(rest); }` })).toEqual([
      "...rest: 'rest' forwards wide and gap to box.",
    ]);
  });
});

test("the fix of a hint covers every option that its message names", () => {
  const source = `function box(o) { return ["wide" in o, o.gap]; }\nfunction row({ id, ...rest }) { box(rest); }`;
  expect(hints(source)).toEqual(["...rest: 'rest' forwards wide and gap to box."]);
  // Expanding would leave `wide` in the rest.
  expect(fixed(source, {}, ts.DiagnosticCategory.Suggestion)).toEqual({
    "write-out": expect.stringMatching(/options\.wide[^]*options\.gap/),
  });
});
