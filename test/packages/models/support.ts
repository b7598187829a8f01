// What the tests of the models share.
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import ts from "typescript";
import { afterAll } from "vitest";
import type { Row } from "../../../plugin/analysis/evaluator/interpret/calls/calls";
import { ROWS } from "../../../plugin/analysis/models";
import { installPackages } from "../../../scripts/install";

export const LIBRARIES = {
  "@babel/runtime": "7.28.4",
  "@swc/helpers": "0.5.17",
  deepmerge: "4.3.1",
  defu: "6.1.7",
  delegates: "1.0.0",
  lodash: "4.17.21",
  preact: "10.27.2",
  tslib: "2.8.1",
  underscore: "1.13.7",
};

/** The names of all rows. Each leaves the set when the analysis runs it. */
export function unreachedRows() {
  const unreached = new Set(ROWS.keys());
  const originals = new Map(ROWS);
  const rows = ROWS as Map<string, Row>;
  for (const [name, row] of originals) rows.set(name, (run, call) => (unreached.delete(name), row(run, call)));
  afterAll(() => originals.forEach((row, name) => rows.set(name, row)));
  return unreached;
}

const babel = createRequire(`${installPackages({ "@babel/core": "7.28.4", "@babel/preset-env": "7.28.3" })}/`);
const typescript = (options: ts.CompilerOptions) => (source: string) =>
  ts.transpileModule(source, {
    compilerOptions: { target: ts.ScriptTarget.ES2015, ignoreDeprecations: "6.0", ...options },
  }).outputText;
const babelled = (source: string) =>
  babel("@babel/core").transformSync(source, {
    presets: [[babel("@babel/preset-env"), { modules: false }]],
    configFile: false,
    sourceType: "script",
  }).code;
const swc = createRequire(`${installPackages({ "@swc/core": "1.13.5" })}/`);
/** SWC's output for a script, or for a module as CommonJS. */
export const bySwc = (source: string, jsc: object, isModule = false): string =>
  swc("@swc/core").transformSync(source, { jsc, isModule, module: isModule ? { type: "commonjs" } : undefined }).code;
const es5 = typescript({ target: ts.ScriptTarget.ES5, downlevelIteration: true });
export const COMPILERS: Record<string, (source: string) => string> = {
  "TypeScript for ES2015": typescript({}),
  "TypeScript for ES5": (source) => (source.includes("#") ? source : es5(source)),
  Babel: babelled,
  "SWC for ES5": (source) => bySwc(source, { target: "es5" }),
  "SWC for ES2017": (source) => bySwc(source, { target: "es2017" }),
  esbuild: (source) => transformSync(source, { target: "es2015", keepNames: true }).code,
};
