import { expect, test } from "vitest";
import { edited, PAGE, reasonAgainst, STRICT, TYPED_PAGE } from "./support";

test("repeated parameters become a rest", () => {
  const source = `
        ${PAGE}
        function product({ price, title, $0category = "General", date = null }) {
          return [page({ title, category, date }), price];
        }`;
  expect(edited("collapse", source)).toMatchInlineSnapshot(`
    "function product({ price, ...rest }) {
      return [page(rest), price];
    }"
  `);
});

test("one with another default, or another use, keeps its name", () => {
  const source = `
        ${PAGE}
        function product({ $0title, category = "Shop", date }) {
          return [page({ category, title, date }), date];
        }`;
  expect(edited("collapse", source)).toMatchInlineSnapshot(`
    "function product({ category = "Shop", date, ...rest }) {
      return [page({ ...rest, category, date }), date];
    }"
  `);
});

test("repeats join a rest that is there", () => {
  const source = `
        ${PAGE}
        function product({ $0title, price, ...rest }) {
          return page({ title, ...rest });
        }`;
  expect(edited("collapse", source)).toMatchInlineSnapshot(`
    "function product({ price, ...rest }) {
      return page(rest);
    }"
  `);
});

test("comments stay", () => {
  const source = `
        ${PAGE}
        function product({
          // The heading.
          $0title,
          category = "General", // Where it goes.
          date,
          price, // In cents.
        }) {
          return page({
            title, // As given.
            category,
            date,
          });
        }`;
  expect(edited("collapse", source)).toMatchInlineSnapshot(`
    "function product({
      // The heading.
      // Where it goes.
      price, // In cents.
      ...rest
    }) {
      return page({
        ...rest, // As given.
      });
    }"
  `);
});

test("attributes become a spread", () => {
  const source = {
    "main.jsx": `
        function Button({ size = "m", kind, busy }) {}
        // edit
        const Save = ({ $0size = "m", busy }) => <Button kind="save" size={size} busy={busy} />;`,
  };
  expect(edited("collapse", source)).toMatchInlineSnapshot(
    `"const Save = ({ ...rest }) => <Button {...rest} kind="save" />;"`,
  );
});

test("the annotation stays", () => {
  const source = {
    "main.ts": `
        ${TYPED_PAGE}
        export function product({ price, $0title, category }: PageOptions & { price: number }) {
          return page({ title, category });
        }`,
  };
  expect(edited("collapse", source, STRICT)).toMatchInlineSnapshot(`
    "export function product({ price, ...rest }: PageOptions & { price: number }) {
      return page(rest);
    }"
  `);
});

test("refuses to let another option through", () => {
  const source = `
        ${PAGE}
        function product({ $0title, category }) { page({ title, category }); }`;
  expect(reasonAgainst("collapse", source)).toMatchInlineSnapshot(`"A rest would also let 'date' through to page."`);
});

test("refuses to let any key through", () => {
  const source = `
        function page({ title, ...more }) { return more; }
        function product({ $0title }) { return page({ title }); }`;
  expect(reasonAgainst("collapse", source)).toMatchInlineSnapshot(
    `"A rest would let any key through page to code that cannot be seen."`,
  );
});

test("refuses where the target tests for the key", () => {
  const source = `
        function page(options) { return "title" in options; }
        function product({ $0title }) { return page({ title }); }`;
  expect(reasonAgainst("collapse", source)).toMatchInlineSnapshot(`"page can tell a missing 'title' from undefined."`);
});

test("refuses a default that two calls share", () => {
  const source = `
        function collect({ into = [] }) {}
        function twice({ $0into = [] }) { collect({ into }); collect({ into }); }`;
  expect(reasonAgainst("collapse", source)).toMatchInlineSnapshot(
    `"The default of 'into' is not sure to be the same in collect."`,
  );
});
