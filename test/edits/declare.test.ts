import { expect, test } from "vitest";
import { edited, PAGE, reasonAgainst, STRICT, TYPED_PAGE } from "./support";

test("a rest in JavaScript gets a tag", () => {
  const source = `
        ${PAGE}
        function product({ price, ...$0rest }) {
          return page(rest);
        }`;
  expect(edited("declare", source)).toMatchInlineSnapshot(`
    "/**
     * @param {{ price?: any } & (typeof page extends (_: infer T) => any ? T : never)} options
     */
    function product({ price, ...rest }) {
      return page(rest);
    }"
  `);
});

test("pinned keys are left out", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product({ price, ...$0rest }: { price: number }) {
          return page({ ...rest, category: "Shop" });
        }`,
  };
  expect(edited("declare", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({
      price,
      ...rest
    }: { price: number } & Omit<Parameters<typeof page>[0], "category">) {
      return page({ ...rest, category: "Shop" });
    }"
  `);
});

test("a key that the function supplies becomes optional", () => {
  const source = {
    "main.ts": `
        function page(options: { title: string; gap?: number }) {}
        // edit
        export function product({ ...$0rest }: {}) {
          page({ title: "none", ...rest });
        }
        product({});`,
  };
  expect(edited("declare", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({
      ...rest
    }: { [key: string]: any } & Partial<Parameters<typeof page>[0]>) {
      page({ title: "none", ...rest });
    }
    product({});"
  `);
});

test("each level and each target is referred to", () => {
  const source = `
        class Shape { constructor({ id }) {} }
        class Polygon extends Shape { constructor({ sides, ...rest }) { super(rest); } }
        function paint({ color }) {}
        // edit
        class Star extends Polygon {
          /** Has spikes. */
          constructor($0options) {
            super(options);
            paint(options);
          }
        }`;
  expect(edited("declare", source)).toMatchInlineSnapshot(`
    "class Star extends Polygon {
      /**
       * Has spikes.
       * @param {(typeof Polygon extends abstract new (_: infer T) => any ? T : never)
       *   & (typeof paint extends (_: infer T) => any ? T : never)
       *   & (typeof Shape extends abstract new (_: infer T) => any ? T : never)} options
       */
      constructor(options) {
        super(options);
        paint(options);
      }
    }"
  `);
});

test("what no type holds is spelt out", () => {
  const source = `
        function page(options) { return [options.title, options.gap ?? 4]; }
        // edit
        const product = ({ ...$0rest }) => page(rest);`;
  expect(edited("declare", source)).toMatchInlineSnapshot(`
    "/**
     * @param {object} options
     * @param {*} [options.title]
     * @param {number} [options.gap]
     */
    const product = ({ ...rest }) => page(rest);"
  `);
});

test("a method refers to its class", () => {
  const source = {
    "main.ts": `
        export class Client {
          send(options: { retries?: number }) {}
          // edit
          get({ url, ...$0rest }: { url: string }) { this.send(rest); }
        }`,
  };
  expect(edited("declare", source, STRICT)).toMatchInlineSnapshot(`
    "  get({ url, ...rest }: { url: string } & Parameters<Client["send"]>[0]) { this.send(rest); }
    }"
  `);
});

test("tags for keys move to a type of their own", () => {
  const source = `
        /** @param {{ title?: string }} options */
        function page({ title }) {}
        // edit
        /**
         * Sells a thing.
         * @param {object} options
         * @param {number} options.price In cents.
         * @returns {void}
         */
        export function product({ price, ...$0rest }) {
          page(rest);
        }
        product({ price: 1 });`;
  expect(edited("declare", source, STRICT)).toMatchInlineSnapshot(`
    "/**
     * @typedef {object} ProductOptions
     * @property {number} price In cents.
     */

    /**
     * Sells a thing.
     * @param {ProductOptions & Parameters<typeof page>[0]} options
     * @returns {void}
     */
    export function product({ price, ...rest }) {
      page(rest);
    }
    product({ price: 1 });"
  `);
});

test("a caller with other keys stays in order", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        function product($0options: any) {
          return page(options);
        }
        product({ other: 1 });`,
  };
  expect(edited("declare", source, STRICT)).toMatchInlineSnapshot(`
    "function product(options: { [key: string]: any } & Parameters<typeof page>[0]) {
      return page(options);
    }
    product({ other: 1 });"
  `);
});

test("refuses where a caller would no longer type-check", () => {
  const source = {
    "main.ts": `
        function page(options: { title: string }) {}
        function product($0options: any) { page(options); }
        product({});`,
  };
  expect(reasonAgainst("declare", source, STRICT)).toMatchInlineSnapshot(
    `"A target demands 'title', which the bag on line 3 lacks."`,
  );
});

test("refuses where the type is given elsewhere", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export const product: (own: { price: number }) => void = ({ price, ...$0rest }) => page(rest);`,
  };
  expect(reasonAgainst("declare", source, STRICT)).toMatchInlineSnapshot(
    `"The function's type is given elsewhere, so the options belong there."`,
  );
});
