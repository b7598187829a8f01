// What SWC makes of a module gives the answers that its source gives.
import { expect, test } from "vitest";
import { expectMatchesExecution, RUNS } from "../analysis/execution";
import { bagAt } from "../support/analysis";
import { bySwc } from "./models/support";

const FILES = {
  "base.js": `export function page({ title, category = "General" } = {}) { return [title, category]; }
    export default function dial({ wait = 1 }) { return wait; }
    export class Base { constructor({ size = 2 } = {}) { this.size = size; } }`,
  "more.js": "export const starred = ({ stars = 3 }) => stars;",
  "index.js": `import dial, { Base } from "./base";
    import * as base from "./base";
    export * from "./more";
    export { page } from "./base";
    export function sale(options = {}) { return base.page({ category: "Shop", ...options, title: "Sale" }); }
    export async function load(url, { retries = 2, ...rest } = {}) { await url; return [retries, dial(rest)]; }
    export class Child extends Base {
      #kept;
      constructor({ tint, ...rest } = {}) { super(rest); this.#kept = rest; this.tint = tint; }
      run() { return this.#kept.later; }
    }
    export default function product({ price, ...rest }) { return [price, base.page(rest)]; }`,
};

const CALLS = ["lib.starred(", "lib.page(", "lib.sale(", "lib.load(url, ", "new lib.Child(", "lib.default("];

function answers(files: Record<string, string>) {
  return CALLS.map((call) => {
    const { options, open } = bagAt({ ...files, "main.js": `const lib = require("./index"); ${call}{ $0 });` });
    return { call, open, options: options.map((one) => `${one.name} ${one.default}`).sort() };
  });
}

const SETTINGS = ["es5", "es2017", "es2022"].flatMap((target) =>
  [false, true].map((externalHelpers) => ({ target, externalHelpers })),
);

test.each(SETTINGS)("CommonJS with %j", (jsc) => {
  const compiled = Object.entries(FILES).map(([name, source]) => [name, bySwc(source, jsc, true)]);
  const expected = answers(FILES);
  expect(expected.filter(({ options }) => !options.length)).toEqual([]);
  expect(answers(Object.fromEntries(compiled))).toEqual(expected);
});

test("options and defaults match execution, compiled by SWC", { timeout: RUNS * 1000 }, () => {
  expectMatchesExecution((source) => bySwc(source, { target: "es5" }));
});
