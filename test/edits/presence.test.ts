// Keys that get names though the analysis is cut, doubted, or sees unseen code.
import { expect, test } from "vitest";
import { edited, reasonAgainst } from "./support";

/** `hook` may be replaced, so every bag that reaches it is doubted. */
const PAGE = `function hook(o) {}
export function plug(other) { hook = other; }
function page({ title, category = "General", ...others }) { hook(others); }`;
const REFUSED = /^(A missing .* would become undefined|Not all code on the way is certain)/;
const LOOSE = { compilerOptions: { checkJs: false } };

const signatureOf = (code: string, file = "main.mjs") =>
  /\(\{.*?\}/.exec(edited("expand", { [file]: code.replace(/^function f\(/m, "// edit\n$&") }, LOOSE))?.[0].slice(1);

test("a key that a pattern takes out before the doubt gets a name, but no default", () => {
  const source = `${PAGE}\n// edit\nfunction product({ price, ...$0rest }) { return page(rest); }`;
  expect(edited("expand", source)).toBe(
    "function product({ price, title, category, ...rest }) { return page({ title, category, ...rest }); }",
  );
});

const BOTH = "{ title, category, ...rest }";
const TITLE = "{ title, ...rest }";

test.each([
  ["a result", "const same = (o) => o;", "page(same(rest));", BOTH],
  ["a target that is passed", "function through(to, o) { to(o); }", "through(page, rest);", BOTH],
  ["either of two targets", "function other({ title }) {}", "(Math.random() ? page : other)(rest);", BOTH],
  ["a parent", "class A { constructor(o) { page(o); } }\nclass B extends A {}", "new B(rest);", BOTH],
  ["a call of an arrow in it", "function g(o) { o.run(); page(o); }", "g({ ...rest, run: () => 1 });", BOTH],
  ["a default before a spread", "", "page({ category: 1, ...rest });", TITLE],
  ["a spread of known keys", "", "page({ ...(Math.random() && { category: 1 }), ...rest });", TITLE],
  ["a test", 'function g(o) { if ("category" in o) page(o); }', "g(rest);", TITLE],
  ["tests in a loop", 'function g(o) { for (const k of ["category"]) if (k in o) page(o); }', "g(rest);", TITLE],
  [
    "a loop over allowed keys",
    `const ALLOWED = new Set(["category"]);
function g(o, { more } = {}) {
  page(o);
  for (const k in o) if (Object.hasOwn(o, k) && (ALLOWED.has(k) || more?.has(k) || /^data-/.test(k))) hook(k);
}`,
    "g(rest);",
    TITLE,
  ],
  [
    "a filter of keys",
    'function g(o) { page(o); return Object.keys(o).filter((k) => !["title"].includes(k)); }',
    "g(rest);",
    TITLE,
  ],
])("the object is followed through %s", (_, helper, body, signature) => {
  expect(signatureOf(`${PAGE}\n${helper}\nfunction f({ ...$0rest }) { ${body} }`)).toBe(signature);
});

test.each([
  ["a spread of unknown keys", "page({ ...globalThis.defaults, ...o });"],
  ["a method", "o.run();"],
  ["arguments", "hook(arguments);"],
  ["a variable that outlives the call", "kept = o;"],
  ["a closure's result", "hook(() => o);"],
  ["a target that changes", "let to = page; to = hook; to(o);"],
  ["a target that is declared twice", "var to = page; var to = hook; to(o);"],
  ["a list that grows", "for (const k in o) if (GROWING.has(k)) hook(k);"],
  ["a filter with an effect", "for (const k in o) if (hook(k) && false) hook(k);"],
  ["an endless call", "g({ ...o });"],
  ["targets that name each other", "var to = other, other = to; to(o);"],
  ["members that name each other", "var run = other, other = run; ({ ...o, run }).run();"],
])("no key gets a name past %s", (_, body) => {
  const source = `${PAGE}
let kept;
export const GROWING = new Set([]);
function g(o) { page(o); ${body} }
function f({ ...$0rest }) { g(rest); }`;
  expect(reasonAgainst("expand", source)).toMatch(REFUSED);
});

test.each([
  ["an element", "<Page {...rest} />", BOTH],
  ["a compiled element", "jsx(Page, { ...rest })", BOTH],
  ["createElement", "React.createElement(Page, rest)", BOTH],
  ["a prop before the spread", '<Page category="A" {...rest} />', TITLE],
])("a component is followed through %s", (_, element, signature) => {
  const source = `import React from "react";
import { jsx } from "react/jsx-runtime";
const Page = React.forwardRef(({ title, category, as: Tag = "p", ...others }, ref) => {
  return <Tag {...{ ...globalThis.defaults, ...others }} />;
});
function f({ as, ...$0rest }) { return ${element}; }`;
  expect(signatureOf(source, "main.jsx")).toBe(signature.replace("{", "{ as,"));
});

test("a function that a hook remembers is an arrow too", () => {
  const source = `import { useMemo } from "react";
${PAGE}
function g(o) { o.run?.(); page(o); }
function f({ ...$0rest }) { const run = useMemo(() => { if (hook) return () => 1; }, []); g({ ...rest, run }); }`;
  expect(signatureOf(source)).toBe(BOTH);
});

test("a key that the bag comes to inherit stays in the rest", () => {
  const source = "function g(o) { o.__proto__ = { gap: 1 }; return o.gap; }\nfunction f({ ...$0rest }) { g(rest); }";
  expect(reasonAgainst("expand", source)).toMatch(REFUSED);
});

test("a component that a caller may give can tell any key", () => {
  const source = `function Link({ href }) {}
function Item({ as: Tag = Link, ...$0rest }) { return <Tag {...rest} />; }`;
  expect(reasonAgainst("expand", { "main.jsx": source })).toMatch(REFUSED);
});

test("a caller that spreads its arguments passes no instance", () => {
  const source = `function page({ title }) {}
export const make = (...all) => new Product(...all);
// edit
class Product { constructor({ ...$0rest }) { page(rest); } }`;
  expect(edited("expand", source)).toBe("class Product { constructor({ title }) { page({ title }); } }");
});

test("an inner variable of the same name replaces no function", () => {
  const source = `function line({ width = 1 }) {}
export function curve() { return () => { let line = []; line = [1]; }; }
// edit
function f({ ...$0rest }) { line(rest); }`;
  expect(edited("expand", source)).toBe("function f({ width = 1 }) { line({ width }); }");
});

const inBuilds = (browser: string) => ({
  "node_modules/pages/package.json": JSON.stringify({ main: "node.js", browser: "browser.js" }),
  "node_modules/pages/node.js": 'exports.page = function ({ title, category = "General" }) {};',
  "node_modules/pages/browser.js": `exports.page = ${browser};`,
  "main.mjs": `import { page } from "pages";\n// edit\nfunction f({ ...$0rest }) { page(rest); }`,
});

test.each([
  ["agree", "function ({ title, category = 'General' }) {}", '{ title, category = "General" }', "{ title, category }"],
  ["differ in a default", 'function ({ title, category = "Web" }) {}', "{ title, category }", "{ title, category }"],
  [
    "differ in an option",
    'function ({ title, category = "General", theme }) {}',
    '{ title, category = "General", ...rest }',
    BOTH,
  ],
  ["differ in a test", 'function (o) { return [o.title, "category" in o]; }', TITLE, TITLE],
])("builds of a package that %s", (_, browser, signature, passed) => {
  expect(edited("expand", inBuilds(browser))).toBe(`function f(${signature}) { page(${passed}); }`);
});

test("a build that lists the keys refuses the edit", () => {
  expect(reasonAgainst("expand", inBuilds("Object.keys"))).toContain("another build");
});

test("a costly bag is not read again in each build, so builds that agree still refuse the edit", () => {
  const costing = (steps: number) => {
    const page = `function ({ title, category = "General" }) { ${"1 + 2;".repeat(steps)} }`;
    return { ...inBuilds(page), "node_modules/pages/node.js": `exports.page = ${page};` };
  };
  expect(edited("expand", costing(100))).toContain('f({ title, category = "General" })');
  expect(reasonAgainst("expand", costing(10_000))).toContain("another build");
});

// Each call has a frame of its own, and the request waits for the search.
test.each([
  ["recursion", "function g(o) { if (o.again) g(o); page(o); }"],
  [
    "calls that double at each level",
    Array.from({ length: 40 }, (_, at) => `function g${at || ""}(o) { g${at + 1}(o); g${at + 1}(o); }`).join("\n") +
      "\nfunction g40(o) { page(o); }",
  ],
  ["callees that name each other", "function g(o) { page(o); const a = b; const b = a; a(o); }"],
])("the search ends, and refuses the edit, on %s", (_, helper) => {
  const source = `${PAGE}\n${helper}\nfunction f({ ...$0rest }) { g(rest); }`;
  expect(reasonAgainst("expand", source)).toMatch(REFUSED);
});
