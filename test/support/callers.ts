// Programs in which a caller reaches `product` by some route, and passes some kind of bag. `§` is the key `size`.
import path from "node:path";
import fc from "fast-check";
import ts from "typescript";

const named = 'import { product } from "../lib/shop.js";';

/** What `app/main.js` starts with, so that `call(bag)` is a call of `product`. */
export const ROUTES: Record<string, string> = {
  "its name": `${named} const call = product;`,
  "a barrel": 'import { item as call } from "../lib/index.js";',
  "a barrel that passes all on": 'import * as all from "../lib/all.js"; const call = (bag) => all.item(bag);',
  "a callback": `${named} const run = (work, bag) => work(bag); const call = (bag) => run(product, bag);`,
  "a list's method": `${named} const call = (bag) => [bag].map(product)[0];`,
  "an object's member": `${named} const shop = { sell: product }; const call = (bag) => shop.sell(bag);`,
  "a table": `${named} const table = { sell: product }; const call = (bag, name = "sell") => table[name](bag);`,
  "a field": `${named} class Till { constructor(work) { this.work = work; } ring(bag) { return this.work(bag); } }
    const call = (bag) => new Till(product).ring(bag);`,
  "call and bind": `${named} const bound = product.bind(null); const call = (bag) => bound.call(null, bag);`,
  "a decorator": `${named} const logged = (work) => (...all) => work(...all); const call = logged(product);`,
  "a factory": `${named} const pick = () => product; const call = (bag) => pick()(bag);`,
};

export const PLAIN_BAGS: Record<string, string> = {
  "a literal": "{ §: 5 }",
  "a copy of an instance": "{ ...new (class { §Not = 1; })(), §: 6 }",
  "an object without a prototype": "Object.assign(Object.create(null), { §: 7 })",
  "no key": "{ price: 1 }",
};

export const ODD_BAGS: Record<string, string> = {
  "a class's getter": "new (class { get §() { return 5; } })()",
  "a getter that counts": "{ get §() { return ++count; }, get other() { return ++count; } }",
  "a created object": "Object.create({ §: 5 })",
  "a literal with a prototype": "{ __proto__: { §: 5 } }",
  "a constructor's prototype": "(() => { function Order() {} Order.prototype.§ = 5; return new Order(); })()",
  "a prototype that is set later": "((bag) => (adopt(bag), bag))({})",
  "a key that is defined later": "((bag) => (define(bag), bag))({})",
};

const HELPERS = `let count = 0;
function adopt(bag) { Object.setPrototypeOf(bag, { §: 5 }); }
function define(bag) { Object.defineProperty(bag, "§", { get: () => 5 }); }`;

const config = (more = {}) =>
  JSON.stringify({
    compilerOptions: { allowJs: true, composite: true, lib: ["es5"], types: [], module: "preserve" },
    ...more,
  });

/** `lib` and `app` as two projects, each with a package of its own. */
export const TWO_PROJECTS = {
  "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "lib" }, { path: "app" }] }),
  "lib/package.json": "{}",
  "lib/tsconfig.json": config(),
  "app/package.json": "{}",
  "app/tsconfig.json": config({ references: [{ path: "../lib" }] }),
};

export function filesWith(product: string, route: string, bags: readonly string[]): Record<string, string> {
  const helpers = bags.some((bag) => /adopt|define|count/.test(bag)) ? HELPERS : "";
  const files = {
    "lib/index.js": 'export { product as item } from "./shop.js";',
    "lib/all.js": 'export * from "./index.js";',
    "app/main.js": `${route}\n${helpers}\n${bags.map((bag) => `see(call(${bag}));`).join("\n")}`,
    "lib/shop.js": `function page({ size = 1 }) { return size; }\n${product}`,
  };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll("§", "size")]));
}

export const callers = fc.record({
  route: fc.constantFrom(...Object.values(ROUTES)),
  plain: fc.shuffledSubarray(Object.values(PLAIN_BAGS), { minLength: 1 }),
  odd: fc.subarray(Object.values(ODD_BAGS), { maxLength: 1 }),
});

/** What `app/main.js` sees. */
export function outputOf(files: Record<string, string>) {
  const seen: unknown[] = [];
  const load = (name: string): object => {
    const exports = {};
    const code = ts.transpile(files[name].replace("$0", ""), {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
    });
    const require = (specifier: string) => load(path.posix.join(path.posix.dirname(name), specifier));
    new Function("exports", "require", "see", code)(exports, require, (value: unknown) => seen.push(value));
    return exports;
  };
  load("app/main.js");
  return seen;
}
