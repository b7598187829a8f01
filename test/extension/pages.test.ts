// Text from the user's code stays text, in the page of Show Options and in the report.
import { expect, test } from "vitest";
import { pageOf } from "../../extension/page";
import { reportOf } from "../../extension/report";
import type { InspectedCall } from "../../plugin/features/inspection";

/** A call with this text in every field. */
function callWith(text: string): InspectedCall {
  const link = { text, file: `/project/${text}.js`, line: 0, column: 0 };
  const row = { name: link, type: text, optional: true, documentation: text, deprecated: text, defaults: [{ text }] };
  const rows = [row, { ...row, defaults: Array(2).fill({ text, origin: text }) }];
  const listing = { bag: text, origins: [{ chain: [link], rows }], reasons: [link] };
  return { callee: text, file: link.file, listings: [listing, listing] };
}

test("no field of a call can add an element or an attribute to the page", () => {
  const markup = (text: string) => pageOf(callWith(text)).html.match(/[<>"']/g);
  expect(markup(`"'><img src=x>`)).toEqual(markup("plain"));
  expect(pageOf(callWith("a&lt;b")).html).toContain("<h1>a&#38;lt;b</h1>");
});

test("each link has a place of its own, and holds only its number", () => {
  const { html, links } = pageOf(callWith("name"));
  const numbers = [...html.matchAll(/href="(.*?)"/g)].map(([, href]) =>
    Number(/^command:[\w.]+\?(\d+)$/.exec(href)?.[1]),
  );
  expect(numbers.sort((a, b) => a - b)).toEqual([...links.keys()]);
  expect(links).toHaveLength(8);
});

test("a call with no options and one whose source is unseen are told apart", () => {
  expect(pageOf({ callee: "f", file: "", listings: [] }).html).toContain("No option was found.");
  expect(pageOf({ callee: "f", file: "" }).html).toContain("Its source cannot be seen");
});

test("the report cannot be broken out of, and names no folder of the user's", () => {
  const problems = ["hover failed in C:/Users/me/shop/a.js: ```\n# Heading", "at C:\\Users\\me\\plugin.js"];
  const hidden: [string, string][] = [
    ["C:\\Users\\me\\shop", "."],
    ["C:\\Users\\me", "~"],
    ["/", "."],
  ];
  expect(reportOf({ about: {}, problems, hidden })).toBe(
    "````text\nCall: none at the cursor\nLatest problems:\nhover failed in ./a.js: ```\n# Heading\nat ~\\plugin.js\n````\n",
  );
});
