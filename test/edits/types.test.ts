import { expect, test } from "vitest";
import { edited, reasonAgainst, STRICT, TYPED_PAGE } from "./support";

test("a type literal gains the options with their documentation", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product({ price, ...$0rest }: { price: number }) {
          return page(rest);
        }`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({
      price,
      title,
      category = "General",
    }: {
      price: number;
      /** The heading. */
      title?: string;
      category?: string;
    }) {
      return page({ title, category });
    }"
  `);
});

test("a type that has them already stays", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product({ price, ...$0rest }: PageOptions & { price: number }) {
          return page(rest);
        }`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({
      price,
      title,
      category = "General",
    }: PageOptions & { price: number }) {
      return page({ title, category });
    }"
  `);
});

test("a named type is intersected, and a type out of scope is referred to", () => {
  const source = {
    "page.ts": `
        type Size = "s" | "m";
        export function page({ size = "m", gap }: { size?: Size; gap?: number }) {}`,
    "main.ts": `
        import { page } from "./page";
        interface Own { price: number }
        // edit
        export function product({ price, ...$0rest }: Own) {
          return page(rest);
        }`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({ price, gap, size = "m" }: Own & {
      gap?: number;
      size?: Parameters<typeof page>[0]["size"];
    }) {
      return page({ gap, size });
    }"
  `);
});

test("a default that the own type forbids is not copied", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product({ ...$0rest }: { title?: string; category?: "Shop" }) {
          return page(rest);
        }`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({
      title,
      category,
    }: {
      title?: string;
      category?: "Shop";
    }) {
      return page({ title, category });
    }"
  `);
});

test("a key that only the own type declares is not passed", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product({ ...$0rest }: PageOptions & { unused?: number }) {
          return page(rest);
        }`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({
      title,
      category = "General",
    }: PageOptions & { unused?: number }) {
      return page({ title, category });
    }"
  `);
});

test("a pattern with no annotation gets one that its callers still meet", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        function product({ price, ...$0rest }) {
          return page(rest);
        }
        product({ price: 1, other: 2 });`,
  };
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product({
      price,
      title,
      category = "General",
    }: {
      price?: any;
      /** The heading. */
      title?: string;
      category?: string;
      [key: string]: any;
    }) {
      return page({ title, category });
    }
    product({ price: 1, other: 2 });"
  `);
});

test("a component's type argument gains the options", () => {
  const source = {
    "main.tsx": `
        type FC<P> = (props: P) => JSX.Element;
        declare global { namespace JSX { interface Element {} } }
        const Button = ({ size = 1 }: { size?: number; busy?: boolean }) => null;
        // edit
        export const Save: FC<{ busy?: boolean }> = ({ busy, ...$0rest }) => <Button {...rest} />;`,
  };
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(
    `"export const Save: FC<{ busy?: boolean; size?: number }> = ({ busy, size = 1 }) => <Button size={size} />;"`,
  );
});

test("JSDoc gains a tag for each option", () => {
  const source = `
        /**
         * @param {object} options
         * @param {string} [options.title] The heading.
         * @param {number} [options.gap=4]
         */
        function page({ title, gap }) {}
        // edit
        /**
         * Sells a thing.
         * @param {object} options
         * @param {number} options.price In cents.
         * @returns {void}
         */
        export function product({ price, ...$0rest }) {
          page(rest);
        }`;
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "/**
     * Sells a thing.
     * @param {object} options
     * @param {number} options.price In cents.
     * @param {string} [options.title] The heading.
     * @param {number} [options.gap]
     * @returns {void}
     */
    export function product({ price, title, gap }) {
      page({ title, gap });
    }"
  `);
});

test("JSDoc is made where there is something to say", () => {
  const source = `
        /** @param {{ title?: string }} options */
        function page({ /** The heading. */ title }) {}
        // edit
        export function product(id, { price, ...$0rest }, done) {
          page(rest);
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "/**
     * @param id
     * @param {object} options
     * @param {*} [options.price]
     * @param {string} [options.title] The heading.
     * @param [done]
     */
    export function product(id, { price, title }, done) {
      page({ title });
    }"
  `);
});

test("a type in JSDoc is intersected", () => {
  const source = `
        /** @param {{ title?: string }} options */
        function page({ title }) {}
        // edit
        /** @param {{ price: number }} options */
        export function product({ price, ...$0rest }) {
          page(rest);
        }`;
  expect(edited("expand", source, STRICT)).toMatchInlineSnapshot(`
    "/** @param {{ price: number } & { title?: string }} options */
    export function product({ price, title }) {
      page({ title });
    }"
  `);
});

test("refuses a generic bag", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product<T extends PageOptions>({ ...$0rest }: T) { page(rest); }`,
  };
  expect(reasonAgainst("expand", source, STRICT)).toMatchInlineSnapshot(
    `"The parameter's type is a union or generic, which single options would lose."`,
  );
});

test("refuses to pass undefined where the compiler forbids it", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product({ ...$0rest }: PageOptions) { page(rest); }`,
  };
  expect(
    reasonAgainst("expand", source, { compilerOptions: { strict: true, exactOptionalPropertyTypes: true } }),
  ).toMatchInlineSnapshot(`"Under exactOptionalPropertyTypes, 'title' or 'category' may not be passed as undefined."`);
});
