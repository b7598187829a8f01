import { describe, expect, test } from "vitest";
import { faults, faultsTable, fixed, related, warnings } from "./support";

const PAGE = `function page({ title }) { return title.toUpperCase(); }\n`;
const PRODUCT = `\nfunction product({ price, ...rest }) { return page(rest) + price; }`;
const CALL = `\nproduct({ price: 1 });`;

test("names the key and the target, shows the use, and adds the key", () => {
  const source = PAGE + PRODUCT + CALL;
  expect(warnings(source)).toEqual(["product: 'title' is missing: page throws without it."]);
  expect(related(source)).toEqual(["title"]);
  expect(fixed(source).add).toContain("product({ price: 1, title: undefined });");
  expect(faults(source, { settings: { warnMissing: false } })).toEqual([]);
});

test("adds each key that a type requires, as the literal or the element spells it", () => {
  const typed = `function page(o: { title: string; size: number }) { return o; } const P = (o: any) => page(o);`;
  expect(warnings({ "main.ts": `${typed} P({});` })).toEqual([
    "P: 'title', 'size' are missing: page is declared to need them.",
  ]);
  expect(fixed({ "main.ts": `${typed} P({});` }).add).toContain(`P({ title: "", size: 0 });`);
  expect(fixed({ "main.jsx": `${PAGE}const P = (o) => page(o); <P />;` }).add).toContain(`<P title={undefined} />`);
});

describe("warns where the target", () =>
  faultsTable(["77011 product"], "main.js", "", {
    ...Object.fromEntries(
      Object.entries({
        "reads a member of it": `const page = (o) => o.title.length;`,
        "calls it": `function page({ done }) { done(); }`,
        "takes it apart": `function page({ size: { width } }) { return width; }`,
        "loops over it": `function page({ rows }) { for (const row of rows) use(row); }`,
        "hands it to a helper": `const shout = (text) => text.toUpperCase(); const page = ({ title }) => shout(title);`,
        "rejects its absence": `function page(o) { if (!o.title) throw new Error("No title"); }`,
        "rejects another type": `function page({ title }) { if (typeof title !== "string" || !title) { throw new TypeError(); } }`,
        "may throw earlier": `function page({ title }) { if (globalThis.x) throw new Error(); return title.trim(); }`,
        "is a constructor": `class A { constructor(o) { this.t = o.title.trim(); } } const page = (o) => new A(o);`,
        "marks only other keys as optional": `/** @param {object} o
          * @param {string} o.title
          * @param {number} [o.size] */ const page = (o) => show(o.title, o.size);`,
        "documents it as required": `/** @param {{ title: string, size?: number }} o */ const page = (o) => show(o.title, o.size);`,
      }).map(([name, target]) => [name, target + PRODUCT + CALL]),
    ),
    "lies in a package": {
      "node_modules/lib/index.js": `${PAGE}exports.page = page;`,
      "main.js": `const { page } = require("lib");${PRODUCT}${CALL}`,
    },
    "gets the value by name": `${PAGE}const product = (o) => page({ title: o.title }) + o.price;${CALL}`,
    "gets a variable": `${PAGE}${PRODUCT} const o = {}; o.price = 1; product(o);`,
  }));

describe("warns of a prop", () =>
  faultsTable(["77011 Card"], "main.jsx", "", {
    "that propTypes require": `import T from "prop-types"; const Head = ({ title }) => <b>{title}</b>;
      Head.propTypes = { title: T.string.isRequired }; const Card = (props) => <div><Head {...props} /></div>;
      export const App = () => <main><Card /></main>;`,
    "that a child reads a member of": `const Head = ({ user }) => <b>{user.name}</b>; const Card = (props) => <Head {...props} />;
      export const App = ({ on }) => <>{on && <Card />}</>;`,
  }));

describe("is silent where the target", () =>
  faultsTable(
    [],
    "main.js",
    "",
    Object.fromEntries(
      Object.entries({
        "has a default": `const page = ({ title = "" }) => title.trim();`,
        "chains optionally": `const page = ({ title }) => title?.trim().length;`,
        "asks first": `const page = ({ title }) => title && title.trim();`,
        "may return first": `function page({ title }) { if (globalThis.x) return; return title.trim(); }`,
        "may leave a loop first": `function page({ title }) { for (const n of [1]) { if (globalThis.x) break; title.trim(); } }`,
        "catches the error": `function page({ title }) { try { return title.trim(); } catch { return ""; } }`,
        "uses it later": `const page = ({ title }) => () => title.trim();`,
        "uses it in a callback": `const page = ({ title }) => globalThis.rows.map(() => title.trim());`,
        "fills it in": `function page(o) { if (!o.title) o.title = ""; return o.title.trim(); }`,
        "lets unknown code fill it in": `function page(o) { globalThis.fill(o); return o.title.trim(); }`,
        "merges unknown defaults": `const page = (o) => ({ ...globalThis.defaults, ...o }).title.trim();`,
        "inherits defaults": `const page = (o) => Object.assign(Object.create(globalThis.defaults), o).title.trim();`,
        "has a helper assign it": `function page({ title }) { const fill = () => { title = ""; }; fill(); return title.trim(); }`,
        "keeps it in a field": `class A { constructor(o) { this.t = o.title; this.fill(); this.t.trim(); } fill() { this.t ||= "a"; } } const page = (o) => new A(o);`,
        "needs one of two": `function page(o) { if (!o.title && !o.name) throw new Error(); }`,
        "rejects it when it is there": `function page(o) { if (o.title !== undefined) throw new Error(); }`,
        "rejects only null": `function page(o) { if (o.title === null) throw new Error(); }`,
        "has a failure that is caught": `const run = async ({ title }) => title.trim(); const page = (o) => run(o).catch(() => {});`,
        "copes with what its type requires": `/** @param {{ title: string, size?: 1 }} o */ const page = (o) => o.title || o.size;`,
        "has a comment that marks nothing as optional": `/** @param {object} o
          * @param {string} o.title */ const page = (o) => show(o.title);`,
      }).map(([name, target]) => [name, target + PRODUCT + CALL]),
    ),
  ));

describe("is silent where the call", () =>
  faultsTable([], "main.jsx", PAGE + PRODUCT, {
    "has a spread": `product({ price: 1, ...globalThis.more });`,
    "has a computed key": `product({ price: 1, [globalThis.key]: 1 });`,
    "gets the key by assignment": `const o = { price: 1 }; o.title = ""; product(o);`,
    "gets it in a nested bag by assignment": `const site = (o) => page(o.home); const o = { home: {} }; o.home.title = ""; site(o);`,
    "gets it from a wrapper": `const named = (o) => product({ title: "", ...o }); named({ price: 1 });`,
    "is expected to throw": `test("a", () => { expect(() => product({ price: 1 })).toThrow(); });`,
    "is in a try": `try { product({ price: 1 }); } catch {}`,
    "has children": `const A = ({ children }) => children.length; <A>text</A>;`,
    "makes an element for another component": `const A = (p) => page(p); <Menu icon={<A />}><A /></Menu>;`,
    "makes one that a wrapper may not render": `const A = (p) => page(p); const B = (p) => <Lazy><A {...p} /></Lazy>; <B />;`,
    "is cast to the type": {
      "main.ts": `const show = ({ title, size }: { title: string; size?: 1 }) => use(title, size); show({ size: 1 } as any);
        const other = { size: 1 }; show(other as any);`,
    },
    "gives a stand-in for a record": `/** @param {{ name: string, close(): void, port?: 1 }} server */ const log = (server) => use(server.name); log({ name: "a" });`,
    "is rejected by the compiler": { "main.ts": `const page = (o: { title: string }) => o.title.trim(); page({});` },
  }));
