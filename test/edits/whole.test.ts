import { expect, test } from "vitest";
import { edited, PAGE, reasonAgainst, STRICT } from "./support";

test("a whole bag becomes a pattern", () => {
  const source = `
        ${PAGE}
        export function product(price, $0options = {}) {
          return page(options);
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "export function product(
      price,
      { title, category = "General", date = null } = {},
    ) {
      return page({ title, category, date });
    }"
  `);
});

test("a bag that may be left out gets a default", () => {
  const source = `
        function page({ title, gap = 4 } = {}) {}
        // edit
        export const product = $0options => page(options);`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"export const product = ({ title, gap = 4 } = {}) => page({ title, gap });"`,
  );
});

test("its own reads become variables", () => {
  const source = `
        ${PAGE}
        export function product($0options) {
          return [page(options), options.price, options.title];
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "export function product({ title, price, category = "General", date = null }) {
      return [page({ title, category, date }), price, title];
    }"
  `);
});

test("a bag that may be null is taken apart in the body", () => {
  const source = `
        ${PAGE}
        export function product($0options) {
          return page({ ...options, date: 1 });
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "export function product(options) {
      const { title, category = "General" } = options ?? {};
      return page({ title, category, date: 1 });
    }"
  `);
});

test("where every caller is in sight, none can pass null", () => {
  const source = `
        ${PAGE}
        function product($0options) {
          return page({ ...options, date: 1 });
        }
        product({ title: "a" });`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product({ title, category = "General" } = {}) {
      return page({ title, category, date: 1 });
    }
    product({ title: "a" });"
  `);
});

test("a guard stays before the pattern", () => {
  const source = `
        ${PAGE}
        export function product($0options) {
          options = options || {};
          return page(options);
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "export function product(options) {
      options = options || {};
      const { title, category = "General", date = null } = options;
      return page({ title, category, date });
    }"
  `);
});

test("a function with a directive keeps its simple parameters", () => {
  const source = `
        ${PAGE}
        function product($0options) {
          "use strict";
          return page(options);
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product(options) {
      "use strict";
      const { title, category = "General", date = null } = options ?? {};
      return page({ title, category, date });
    }"
  `);
});

test("an optional typed bag", () => {
  const source = {
    "main.ts": `
        interface Options { title?: string; gap?: number }
        function page({ title, gap = 4 }: Options = {}) {}
        // edit
        export function product($0options?: Options) {
          return page(options);
        }`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({ title, gap = 4 }: Options = {}) {
      return page({ title, gap });
    }"
  `);
});

test("a nullable typed bag", () => {
  const source = {
    "main.ts": `
        interface Options { title: string; gap?: number }
        function page({ title, gap = 4 }: Partial<Options>) {}
        // edit
        export function product($0options: Options | null) {
          return page({ ...options });
        }`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "export function product(options: Options | null) {
      const { title, gap = 4 } = options ?? {};
      return page({ title, gap });
    }"
  `);
});

test("refuses a target that changes the bag", () => {
  const source = `
        function fill(options) { options.seen = true; return options.title; }
        function product($0options) { return fill(options); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"A copy would not do for the caller's object: on line 1, 'options' is changed."`,
  );
});

test("refuses a target that reads the bag later", () => {
  const source = `
        function later(options) { return () => options.title; }
        function product($0options) { return later(options); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"A copy would not do for the caller's object: on line 1, 'options' may be read after the call has returned."`,
  );
});

test("refuses a bag that is tested", () => {
  const source = `
        ${PAGE}
        function product($0options) { if (options) page(options); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"A copy would not do for the caller's object: on line 3, 'options' is tested, stored or used as a whole."`,
  );
});

test("refuses a target with a default bag of its own", () => {
  const source = `
        function page({ title } = { title: "none" }) {}
        function product($0options) { page(options); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"With no 'options', page takes a default bag of its own."`,
  );
});

test("refuses a value that may be no plain object", () => {
  const source = `
    function isOptions(value) { return value?.toString === Object.prototype.toString && !{ ...value }.transform; }
    function check($0options) { return isOptions(options); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"'options' may be no plain object: the code looks at its 'toString'."`,
  );
});
