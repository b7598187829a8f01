import { expect, test } from "vitest";
import { Folder } from "../hosts/folder";
import { run } from "./run";

const show = (files: Record<string, string>, ...flags: string[]): string =>
  run(new Folder(files), "show", "a.js", "f", ...flags).stdout;

const SALE = {
  "a.js": `function page({ title, category }) {}
export function f({ price, ...rest }) {
  page({ ...rest, title: "Sale" });
  track(rest);
}`,
};

test("the trace follows the usual output, as a tree of calls", () => {
  const [plain, traced] = [show(SALE), show(SALE, "--trace")];
  expect(traced.slice(0, plain.length)).toBe(plain);
  expect(traced).toContain("\n  enters f  a.js:2\n    reads price  a.js:2\n");
  expect(traced).toContain("\n      reads category  a.js:1\n");
  expect(traced).toContain("overwrites title  a.js:3");
  expect(traced).toContain("reason passed: Other options may go to track(…)  a.js:4");
  expect(traced).toContain("No bound cut the bag.");
});

test("JSON gains only the traces", () => {
  const { traces, ...others } = JSON.parse(show(SALE, "--trace", "--json")) as { traces: { events: object[] }[] };
  expect(others).toEqual(JSON.parse(show(SALE, "--json")));
  expect(traces[0]?.events[0]).toMatchObject({
    kind: "call",
    name: "f",
    depth: 0,
    location: { file: "a.js", line: 2 },
  });
});

test("a remembered summary shows with its reads", () => {
  const files = {
    "a.js": `import { get } from "net-kit";\nexport function f(options) { get(options); }`,
    "node_modules/net-kit/package.json": `{ "name": "net-kit", "main": "index.js" }`,
    "node_modules/net-kit/index.js": "exports.get = function ({ retries }) {};",
  };
  expect(show(files, "--trace")).toContain(
    `    uses the summary of get from "net-kit"  a.js:2\n      reads retries  node_modules/net-kit/index.js:1`,
  );
});

test("a long trace is cut, says so, and still names its bounds", () => {
  const reads = Array.from({ length: 400 }, (_, index) => `use(options.k${index});`).join("");
  const files = { "a.js": `export function f(options) { ${reads}\nf({ ...options, next: () => options }); }` };
  expect(show(files, "--trace")).toMatch(/The trace is cut by \d+ lines[^]*\n {2}repeatedSteps( ×\d+)? {2}a\.js:2/);
  expect(show(files, "--trace", "--all")).toContain("reads k399");
});
