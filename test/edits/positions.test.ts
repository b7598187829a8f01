import { expect, test } from "vitest";
import { edited, reasonAgainst, STRICT } from "./support";

test("arguments become parameters", () => {
  const source = `
        function page(title, category = "General") {}
        // edit
        function product(price, ...$0args) { return [price, page(...args)]; }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"function product(price, title, category = "General") { return [price, page(title, category)]; }"`,
  );
});

test("through two levels, less the positions that are filled", () => {
  const source = `
        function base(id, title, tags = []) {}
        function page(kind, ...more) { base(1, ...more); }
        // edit
        const product = (...$0args) => page("p", ...args);`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"const product = (title, tags = []) => page("p", title, tags);"`,
  );
});

test("apply becomes call", () => {
  const source = `
        function page(title, category = "General") {}
        // edit
        function product(...$0args) { return page.apply(this, args); }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"function product(title, category = "General") { return page.call(this, title, category); }"`,
  );
});

test("a target's own rest keeps ours", () => {
  const source = `
        function log(level = 1, ...parts) { return parts.length; }
        // edit
        function warn(...$0args) { return log(...args); }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"function warn(level = 1, ...args) { return log(level, ...args); }"`,
  );
});

test("a constructor and a second target", () => {
  const source = `
        class Base { constructor(id, size = 1) {} }
        function note(id) {}
        // edit
        class Child extends Base {
          constructor(...$0args) { super(...args); note(...args); }
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "class Child extends Base {
      constructor(id, size = 1) { super(id, size); note(id); }
    }"
  `);
});

test("types and documentation come along", () => {
  const source = {
    "main.ts": `
        /** @param title The heading. */
        function page(title: string, category = "General", gap?: number) {}
        // edit
        export function product(price: number, ...$0args: Parameters<typeof page>) {
          page(...args);
        }
        product(1, "a");`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "/**
     * @param title The heading.
     */
    export function product(
      price: number,
      title: string,
      category: string = "General",
      gap?: number,
    ) {
      page(title, category, gap);
    }
    product(1, "a");"
  `);
});

test("JSDoc gets a tag for each", () => {
  const source = `
        /**
         * @param {string} title The heading.
         * @param {number} [gap]
         */
        function page(title, gap = 4) {}
        // edit
        /** @param {Parameters<typeof page>} args */
        export function product(...$0args) {
          page(...args);
        }`;
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "/**
     * @param {string} title The heading.
     * @param {number} [gap]
     */
    export function product(title, gap = 4) {
      page(title, gap);
    }"
  `);
});

test("declare refers to the list", () => {
  const source = `
        function page(title, category = "General") {}
        // edit
        function product(price, ...$0args) { page(...args); }`;
  expect(edited("declare", source)).toMatchInlineSnapshot(`
    "/**
     * @param price
     * @param {Parameters<typeof page>} args
     */
    function product(price, ...args) { page(...args); }"
  `);
});

test("declare names the positions that are left", () => {
  const source = `
        function page(title, category = "General") {}
        // edit
        function product(...$0args) { page("Soap", ...args); }`;
  expect(edited("declare", source)).toMatchInlineSnapshot(`
    "/**
     * @param {[category?: Parameters<typeof page>[1]]} args
     */
    function product(...args) { page("Soap", ...args); }"
  `);
});

test("collapse takes the last parameters", () => {
  const source = `
        function page(title, category = "General") {}
        // edit
        function product(price, $0title, category = "General") { return [price, page(title, category)]; }`;
  expect(edited("collapse", source)).toMatchInlineSnapshot(
    `"function product(price, ...args) { return [price, page(...args)]; }"`,
  );
});

test("collapse keeps their types", () => {
  const source = {
    "main.ts": `
        function page(id: number, title: string, gap = 4) {}
        // edit
        export function product($0title: string, gap = 4) { page(1, title, gap); }`,
  };
  expect(edited("collapse", source, STRICT)).toMatchInlineSnapshot(
    `"export function product(...args: [title: string, gap?: number]) { page(1, ...args); }"`,
  );
});

test("collapse keeps what their tags said", () => {
  const source = `
        /** @type {(title: string, gap?: number) => void} */
        function page(title, gap = 4) {}
        // edit
        /**
         * @param {string} title The heading.
         * @param {number} [gap]
         */
        export function product($0title, gap = 4) { page(title, gap); }`;
  expect(edited("collapse", source, STRICT)).toMatchInlineSnapshot(`
    "/**
     * @param {Parameters<typeof page>} args title: The heading.
     */
    export function product(...args) { page(...args); }"
  `);
});

test("refuses a target that counts its arguments", () => {
  const source = `
        function page(title) { return arguments.length; }
        function product(...$0args) { page(...args); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(`"'page' uses 'arguments', so their number matters."`);
});

test("refuses a list that is also read", () => {
  const source = `
        function page(title, category = "General") {}
        // edit
        function product(...$0args) { page(...args); return args.length; }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"'args' is used as a list on line 3, so the number of arguments matters."`,
  );
});

test("refuses a target that may be another", () => {
  const source = `
        function page(title, category = "General") {}
        // edit
        const chosen = globalThis.on ? page : console.log;
        function product(...$0args) { chosen(...args); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"'chosen' may be code that cannot be seen, and that counts its arguments."`,
  );
});

test("a parent with no constructor passes all on", () => {
  const source = `
    class Base { constructor(id, size = 1) {} }
    class Middle extends Base {}
    // edit
    class Child extends Middle { constructor(...$0args) { super(...args); } }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"class Child extends Middle { constructor(id, size = 1) { super(id, size); } }"`,
  );
});

test("a parent may be any expression that gives one class", () => {
  const source = `
    class Base { constructor(id) {} }
    const all = { Base };
    // edit
    class Child extends (all.x = 0, all.Base) { constructor(...$0args) { super(...args); } }`;
  expect(edited("expand", source)).toContain("constructor(id) { super(id); }");
});
