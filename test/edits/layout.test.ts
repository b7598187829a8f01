import { expect, test } from "vitest";
import { edited, reasonAgainst } from "./support";

// The two blanks keep a file from passing Prettier, which would then lay the edit out.
const WIDE = `function  page({ title, category = "General", author = "Jeremy" }) {}\n// edit`;

test("a long list is laid out over lines", () => {
  const source = `
        ${WIDE}
        export function productOfTheWeek({ price, /* cents */ cost, ...$0rest }) {
            return describeEverythingAboutTheProduct(price, cost, page(rest));
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "export function productOfTheWeek({
        price,
        /* cents */ cost,
        title,
        category = "General",
        author = "Jeremy",
    }) {
        return describeEverythingAboutTheProduct(price, cost, page({ title, category, author }));
    }"
  `);
});

test("a list over lines gets a line for each option", () => {
  const source = `
        ${WIDE}
        function product({
          price, // cents
          ...$0rest // the page's
        }) {
          return page({
            ...rest,
            id: 1,
          });
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product({
      price, // cents
      title,
      category = "General",
      author = "Jeremy", // the page's
    }) {
      return page({
        title,
        category,
        author,
        id: 1,
      });
    }"
  `);
});

test("a long element is laid out over lines", () => {
  const source = {
    "main.jsx": `
        function  Button({ size, variant, disabled, onClick, onFocus }) {}
        // edit
        function Save({ ...$0rest }) {
          return <Button className="save" {...rest} />;
        }`,
  };
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function Save({ size, variant, disabled, onClick, onFocus }) {
      return <Button
        className="save"
        size={size}
        variant={variant}
        disabled={disabled}
        onClick={onClick}
        onFocus={onFocus}
      />;
    }"
  `);
});

test("quotes, tight braces and the lack of semicolons are followed", () => {
  const source = {
    "page.mjs": `
        export function page({ title = "None" }) {}
        export function fill(options) { return options.gap; }`,
    "main.mjs": `
        import {fill, page} from './page.mjs'
        // edit
        function product({price, ...$0rest}) {
          fill(rest)
          return page(rest)
        }`,
  };
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product({price, gap, title = 'None'}) {
      const rest = {gap, title}
      fill(rest)
      return page(rest)
    }"
  `);
});

test.each(["expand", "declare"])("%s keeps tabs and CRLF", (action) => {
  const source = [
    "/** @param {{ title?: string }} options */",
    "function page({ title }) {}",
    "class Shop {",
    "\t// edit",
    "\t/** Sells. */",
    "\tproduct({",
    "\t\tprice,",
    "\t\t...$0rest",
    "\t}) {",
    "\t\tfor (;;) page(rest);",
    "\t}",
    "}",
  ].join("\r\n");
  const text = edited(action, source);
  expect(text).toContain("\t/**\r\n\t * Sells.\r\n\t * @param {");
  expect(text).not.toMatch(/[^\r]\n|^ /m);
});

test("a file whose lines end in a lone carriage return is refused", () => {
  expect(
    reasonAgainst("expand", "function page({ title }) {}\rfunction product({ ...$0rest }) {\r  page(rest);\r}\r"),
  ).toMatch(/lone carriage return/);
});
