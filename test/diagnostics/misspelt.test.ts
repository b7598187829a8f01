import ts from "typescript";
import { describe, expect, test } from "vitest";
import { meantName } from "../../plugin/features/diagnostics/spelling";
import { Editor } from "../support/editor";
import { CERTAIN, diagnosticsIn, PAGE, PRODUCT, warned, warnings } from "./support";

test("a misspelt option names the one that was meant, and where it is read", () => {
  const editor = new Editor(`${PRODUCT}product({ price: 1, catgory: "Bath" });`);
  expect(warnings(editor)).toEqual(["catgory: 'catgory' is not an option of product. Did you mean 'category'?"]);
  const [{ code, relatedInformation }] = diagnosticsIn(editor, ts.DiagnosticCategory.Warning);
  expect(code).toBe(77001);
  expect(relatedInformation).toMatchObject([{ start: PAGE.indexOf("category"), length: 8 }]);
});

describe("warns", () => {
  test.each(
    Object.entries({
      "in a quoted key": `product({ "catgory": 1 });`,
      "in a shorthand": `const catgory = 1; product({ catgory });`,
      "in a method": `product({ catgory() {} });`,
      "beside a spread": `product({ ...globalThis.more, catgory: 1 });`,
      "in a spread literal": `product({ ...(globalThis.x && { catgory: 1 }) });`,
      "in one arm of a condition": `product(globalThis.x ? { catgory: 1 } : {});`,
      "in a variable that is only passed": `const bag = { catgory: 1 }; bag.price = 2; product(bag); page({ ...bag });`,
      "at a constructor": `class A { constructor(o) { page(o); } } class B extends A {} new B({ catgory: 1 });`,
      "at super": `class A { constructor(o) { page(o); } } class B extends A { constructor() { super({ catgory: 1 }); } }`,
      "at a method of a known instance": `class A { add(o) { page(o); } } new A().add({ catgory: 1 });`,
      "in a nested bag": `function site({ home }) { page(home); } site({ home: { catgory: 1 } });`,
      "in a list of bags": `function site({ pages }) { pages.forEach((one) => page(one)); } site({ pages: [{ title: 1 }, { catgory: 1 }] });`,
      "with a target in the same call": `function run(make, o) { return make(o); } run(page, { catgory: 1 });`,
      "with a tag": `/** @delegates page */ function wrap(o) { globalThis.make(o); } wrap({ catgory: 1 });`,
      "inside a function": `export function main(x) { if (x) return product({ catgory: x }); }`,
    }),
  )("%s", (_, source) => {
    expect(warned(PRODUCT + source).map((word) => word.replaceAll('"', ""))).toEqual(["catgory"]);
  });

  test("in JSX", () => {
    const source = `function Card({ title, keys }) { return <h1>{title}{keys}</h1>; }
      const Wide = ({ wide, ...rest }) => <Card {...rest} />;
      <main titel="a"><Wide key="1" titel="a" wide /></main>;`;
    expect(warnings({ "main.jsx": source })).toEqual([
      "titel: 'titel' is not an option of Wide. Did you mean 'title'?",
    ]);
  });

  test("through a package", () => {
    expect(
      warned({
        "node_modules/pages/index.js": `${PRODUCT}module.exports = { product };`,
        "main.cjs": `require("pages").product({ catgory: 1 });`,
      }),
    ).toEqual(["catgory"]);
  });
});

describe("is silent where the callee", () => {
  test.each(
    Object.entries({
      "returns the bag": `function f(o) { page(o); return o; }`,
      "returns a copy": `function f(o) { page(o); return { ...o }; }`,
      "resolves to it": `async function f(o) { page(o); return o; }`,
      "yields it": `function* f(o) { page(o); yield o; }`,
      "throws it": `function f(o) { page(o); throw o; }`,
      "enumerates it": `function f(o) { page(o); for (const key in o) console.log(key); }`,
      "counts its keys": `function f(o) { page(o); return Object.keys(o).length; }`,
      "lists its values": `function f(o) { page(o); return Object.values(o).join(); }`,
      "serialises it": `function f(o) { page(o); return JSON.stringify(o); }`,
      "reads a computed key": `function f(o) { page(o); return o[globalThis.key]; }`,
      "tests a computed key": `function f(o) { page(o); return globalThis.key in o; }`,
      "destructures a computed key": `function f(o) { page(o); const { [globalThis.key]: one } = o; return one; }`,
      "fills a template from it": `function f(o) { return page(o).replace(/{(\\w+)}/g, (_, key) => o[key]); }`,
      "stores it in a global": `function f(o) { page(o); globalThis.last = o; }`,
      "stores it in an export": `export const all = []; function f(o) { page(o); all.push(o); }`,
      "stores it in a map": `export const all = new Map(); function f(o) { page(o); all.set(1, o); }`,
      "stores it on an instance that it returns": `class A { constructor(o) { this.o = o; page(o); } } const f = (o) => new A(o);`,
      "assigns it onto an instance": `class A { constructor(o) { Object.assign(this, o); page(o); } } const f = (o) => new A(o);`,
      "returns a getter of it": `function f(o) { page(o); return (key) => o[key]; }`,
      "passes it to a callback in it": `function f(o) { page(o); o.done(o); }`,
      "passes it to a tagged template": "function f(o) { page(o); return globalThis.tag`${o}`; }",
      "passes its arguments on": `function f(o) { page(o); globalThis.g.apply(null, arguments); }`,
      "opens it in a catch": `function f(o) { try { page(o); } catch { console.log(o); } }`,
      "opens it later": `function f(o) { page(o); setTimeout(() => console.log(o)); }`,
      "opens it under a flag that others set": `export const config = { debug: false }; function f(o) { page(o); if (config.debug) console.log(o); }`,
      "calls a hook that others set": `export const hooks = []; function f(o) { page(o); for (const hook of hooks) hook(o); }`,
      "calls a hook that starts empty": `export const hooks = { run() {} }; export function use(g) { hooks.run = g; } function f(o) { page(o); hooks.run(o); }`,
      "calls a hook that starts unset": `let hook; export function use(g) { hook = g; } function f(o) { page(o); hook?.(o); }`,
      "looks a handler up in a table that others fill": `const table = { page }; export function use(k, g) { table[k] = g; } function f(o) { table[o.kind](o); }`,
      "uses eval": `function f(o) { page(o); return eval("o.catgory"); }`,
      "reads the key too": `function f(o) { page({ category: o.catgory, ...o }); }`,
      "reads the key only to throw": `function f(o) { if (o.catgory) throw new Error("renamed"); page(o); }`,
      "drops the key": `function f({ catgory, ...rest }) { page(rest); }`,
      "may be unknown": `const f = globalThis.x ? page : globalThis.other;`,
      "is a fallback": `const f = globalThis.other || page;`,
      "is a variable that is reassigned": `let f = page; export function use(g) { f = g; }`,
      "is a function that is reassigned": `function f(o) { page(o); } export function use(g) { f = g; }`,
      "is past a limit": `${Array.from({ length: 400 }, (_, n) => `function f${n || ""}(o) { o.category; f${n + 1}(o); }`).join("\n")}`,
      "has a tag that keeps the rest": `/** @delegates page keep */ function f(o) {}`,
      "has a tag that filters": `/** @delegates page only category */ function f(o) {}`,
    }),
  )("%s", (_, source) => expect(warnings(`${PAGE}${source}\nf({ catgory: 1 });`, CERTAIN)).toEqual([]));
});

describe("is silent for", () => {
  test.each(
    Object.entries({
      "a key like no option": `product({ colour: 1 });`,
      "a key beside the option that it is like": `product({ title: 1, titles: [] });`,
      "a computed key": `const catgory = "category"; product({ [catgory]: 1 });`,
      "an exported variable": `export const bag = { catgory: 1 }; product(bag);`,
      "a variable that is exported later": `const bag = { catgory: 1 }; product(bag); export { bag };`,
      "a variable whose key the file reads": `const bag = { catgory: 1 }; product(bag); console.log(bag.catgory);`,
      "a variable that is destructured": `const bag = { catgory: 1 }; product(bag); const { catgory } = bag;`,
      "a variable that unknown code gets too": `const bag = { catgory: 1 }; product(bag); console.log(bag);`,
      "a variable that another callee reads": `const old = ({ catgory }) => catgory; const bag = { catgory: 1 }; product(bag); old(bag);`,
      "a variable that is returned": `export function f() { const bag = { catgory: 1 }; product(bag); return bag; }`,
      "a nested bag that the file takes out": `const site = ({ home }) => page(home); const all = { home: { catgory: 1 } }; site(all); console.log(all.home);`,
      "a literal that reads itself": `product({ catgory: 1, get title() { return this.catgory; } });`,
      "a literal whose function may read it": `function f(o) { page(o); o.done(); } function done() { return this.catgory; } f({ catgory: 1, done });`,
      "a nested bag in an open one": `function site(o) { page(o.home); console.log(o); } site({ home: { catgory: 1 } });`,
      "an item that is read unlike the first": `function f([a, b]) { page(a); console.log(b); } f([{}, { catgory: 1 }]);`,
      "an argument after a spread": `product(...[], { catgory: 1 });`,
      "a bag that another argument may get": `function f(o, hook) { page(o); hook(o); } export const g = (hook) => f({ catgory: 1 }, hook);`,
      "a bag that a spread argument may get": `function f(o, a, hook) { page(o); hook?.(o); } export const g = (more) => f({ catgory: 1 }, ...more);`,
      "a callee that is a parameter's default": `export function f(make = page) { make({ catgory: 1 }); }`,
      "a method that a subclass may override": `export class A { add(o) { page(o); } run() { this.add({ catgory: 1 }); } }`,
      "a static method that a subclass may override": `export class A { static add(o) { page(o); } static run() { this.add({ catgory: 1 }); } }`,
      "a constructor that a subclass may override": `export class A { constructor(o) { page(o); } static make() { return new this({ catgory: 1 }); } }`,
      "an override that reads the key": `class A { add(o) { this.put(o); } put(o) { page(o); } } class B extends A { put(o) { return o.catgory; } } new B().add({ catgory: 1 });`,
      "a receiver known only by its type": `class A { add(o) { page(o); } } /** @param {A} a */ export function f(a) { a.add({ catgory: 1 }); }`,
      "a method that is patched": `const api = { page }; export function use(g) { api.page = g; } export function f() { api.page({ catgory: 1 }); }`,
      "a field that is replaced": `class A { add(o) { page(o); } } export class B { a = new A(); use(a) { this.a = a; } run() { this.a.add({ catgory: 1 }); } }`,
      "a decorated method": `class A { @(globalThis.log) add(o) { page(o); } } new A().add({ catgory: 1 });`,
    }),
  )("%s", (_, source) => expect(warnings(PRODUCT + source, CERTAIN)).toEqual([]));

  test.each(
    Object.entries({
      "props that reach a host element": `const Tab = ({ label, ...rest }) => <a {...rest}>{label}</a>; <Tab labels="a" />;`,
      "a prop that the parent reads": `const Tab = ({ label }) => label;
        const Tabs = ({ children }) => children.map((child) => child.props.labels);
        <Tabs><Tab labels="a" /><Tab /></Tabs>;`,
      "a prop that the file reads": `const Tab = ({ label }) => label; const tab = <Tab labels="a" />; console.log(tab.props.labels);`,
      "the key of compiled JSX": `import { createElement } from "react"; createElement(({ keys }) => keys, { key: 1 });`,
      "attributes of the runtime": `const A = ({ keys, href, dataId }) => keys + href + dataId; <A key="1" ref={null} data-id="1" />;`,
    }),
  )("%s", (_, source) => expect(warnings({ "main.jsx": source }, CERTAIN)).toEqual([]));

  test("a prop that a parent in another file reads, but no other", () => {
    expect(
      warned({
        "tabs.jsx": `export const Tabs = ({ children }) => children.map(({ props: { labels } }) => labels);`,
        "main.jsx": `import { Tabs } from "./tabs.jsx";
          const Tab = ({ label, title }) => label + title;
          <Tabs>{[1, 2].map(() => <Tab labels="a" titel="b" />)}</Tabs>;`,
      }),
    ).toEqual(["titel"]);
  });

  test("an open bag behind a closed published type", () => {
    expect(
      warnings(
        {
          "node_modules/pages/index.js": `exports.page = (o) => { o.category; console.log(o); };`,
          "node_modules/pages/index.d.ts": `export function page(o: { category?: string }): void;`,
          "main.mjs": `import { page } from "pages"; page({ catgory: 1 });`,
        },
        CERTAIN,
      ),
    ).toEqual([]);
  });

  test("a key that the source reads and the published type leaves out", () => {
    expect(
      warned({
        "node_modules/pages/index.js": `exports.page = (o) => o.category + o.catgory + o.title;`,
        "node_modules/pages/index.d.ts": `export function page(o: { category?: string; title?: string }): void;`,
        "main.mjs": `import { page } from "pages"; page({ catgory: 1, titel: 2 });`,
      }),
    ).toEqual(["titel"]);
  });
});

describe("where the compiler checks the call", () => {
  const TYPED = `function page({ title, category }: { title?: string; category?: string }) { return title! + category; }\n`;

  test.each([
    ["main.ts", `${TYPED}page({ catgory: "a", titel: "b" });`],
    ["main.ts", `${TYPED}const bag = { catgory: "a" }; page(bag);`],
    ["main.ts", `${TYPED}// @ts-expect-error\npage({ catgory: "a" });`],
    ["main.tsx", `${TYPED}const Page = page; <Page catgory="a" />;`],
    ["main.mjs", `// @ts-check\n${PAGE}page({ title: "a", catgory: "a" });`],
  ])("its error is not repeated: %s %#", (name, source) => expect(warnings({ [name]: source })).toEqual([]));

  test.each([
    ["main.ts", `${TYPED}const bag = { title: "a", catgory: "a" }; page(bag);`],
    ["main.ts", `${TYPED}function wrap(o: any) { return page(o); } wrap({ catgory: missing });`],
    ["main.mjs", `// @ts-check\n${PRODUCT}product({ price: 1, catgory: "a" });`],
  ])("what it lets pass is reported: %s %#", (name, source) => expect(warned({ [name]: source })).toEqual(["catgory"]));
});

test.each([
  ["catgory", "category"],
  ["nmae", "name"],
  ["header", "headers"],
  ["baseUrl", "baseURL"],
  ["max_retries", "maxRetries"],
  ["maxRetires", "maxRetries"],
  ["folowRedirect", "followRedirects"],
  ["onclik", "onClick"],
  ["ID", "id"],
  ["retires", "retries"],
  ["indnet", "indent"],
])("%s is a slip for %s", (written, name) => expect(meantName(written, ["other", name])).toBe(name));

test.each([
  ["x", "y"],
  ["min", "max"],
  ["line1", "line2"],
  ["offsetX", "offsetY"],
  ["padding", "paddingX"],
  ["minLength", "maxLength"],
  ["encodeKeys", "decodeKeys"],
  ["unsubscribe", "subscribe"],
  ["_name", "name"],
  ["$schema", "schema"],
  ["width", "height"],
  ["includeAll", "excludeAll"],
  ["port", "host"],
  ["date", "data"],
  ["sort", "port"],
])("%s is no slip for %s", (written, name) => expect(meantName(written, [name])).toBeUndefined());

test("a package with another build that may run gets no warning", () => {
  const files = (exports: object) => ({
    "node_modules/get/package.json": JSON.stringify({ name: "get", type: "module", exports }),
    "node_modules/get/node.js": "export const get = ({ credentials }) => credentials;",
    "node_modules/get/web.js": "export const get = ({ credential }) => credential;",
    "main.mjs": `import { get } from "get"; get({ credentials: 1 });`,
  });
  expect(warned(files({ default: "./web.js" }))).toEqual(["credentials"]);
  expect(warned(files({ node: "./node.js", default: "./web.js" }))).toEqual([]);
});
