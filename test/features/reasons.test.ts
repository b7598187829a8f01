import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { hoverAt } from "../support/editor";
import { BOX } from "../support/table";

test.each([
  ["registry.lookup('page')(o);", "passed", "registry.lookup(…)"],
  ["new table[name](o);", "passed", "table[…](…)"],
  ["<p {...o} />;", "element", "<p>"],
  ["globalThis.last = o;", "stored", undefined],
  ["return o;", "returned", undefined],
  ["for (const key in o) use(key);", "enumerated", undefined],
  ["use(o[name]);", "computed", undefined],
  ["run(o); function run() {} use(() => (run = other));", "replaced", undefined],
])("the reason for %s", (body, kind, subject) => {
  const { reasons } = bagAt(`${BOX}function row(o) { box(o); ${body} } row({ $0 });`);
  expect(reasons).toMatchObject([{ kind, subject }]);
});

test("a closed bag has no reason", () => {
  expect(bagAt(`${BOX}box({ $0 });`).reasons).toEqual([]);
});

test("hover ends with where the options were lost, and suggests the tag", () => {
  expect(hoverAt(`\nfunction product({ price, ...rest }) { registry.lookup("page")(rest); }\npro$0duct({});`)).toMatch(
    /`price`\n\nOther options may go to `registry.lookup\(…\)`, main.mjs:2\.\n\nA `@delegates` tag can name the target\.$/,
  );
});

test("a call that shows no option says why, under the host's own line", () => {
  expect(hoverAt(`function product(options) { page(options); }\npro$0duct({});`)).toBe(
    "function product(options: any): void\n---\nOther options may go to `page(…)`, main.mjs:1.\n\nA `@delegates` tag can name the target.",
  );
});

test("plain data gets no reason", () => {
  expect(hoverAt(`const count = (all) => Object.keys(all).length;\ncou$0nt({});`)).toMatch(/---\n$/);
});

test("a fallback that is no default is told in the documentation", () => {
  expect(
    hoverAt(`function write(o) { if (mode) use(o.map || {}); else if (o.map) use(); }\nwrite({ m$0ap: 1 });`),
  ).toBe("(option) map?\n---\nLeft out, it is `{}` in write, but other code treats it differently.\n\nFrom write");
});
