// What we say of a generated program, against what running it shows. `RUNS=5000` tries more programs.
import { createRequire } from "node:module";
import vm from "node:vm";
import { transformSync } from "esbuild";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { installPackages } from "../../scripts/install";
import { bagAt } from "../support/analysis";
import { KEYS, program } from "./chains";

const RUNS = Number(process.env.RUNS ?? 300);
const mark = (key: string) => `mark of ${key}`;

/** Each key whose value arrives at a read, with what those reads get when it is left out. */
function executed(source: string) {
  const run = (keys: string[]) => {
    const seen: { key: string; value: unknown }[] = [];
    const see = (_: number, key: string, value: unknown) => seen.push({ key, value });
    const bag = JSON.stringify(Object.fromEntries(keys.map((key) => [key, mark(key)])));
    vm.runInNewContext(`${source}\nf0(${bag});`, { see });
    return seen;
  };
  const marked = run(KEYS);
  const arrived = KEYS.filter((key) => marked.some(({ value }) => value === mark(key)));
  return Object.fromEntries(
    arrived.map((key) => {
      const without = run(KEYS.filter((other) => other !== key));
      const values = without.filter(({ value }, index) => marked[index].value === mark(key) && value !== undefined);
      return [key, [...new Set(values.map(({ value }) => String(value)))].sort()];
    }),
  );
}

function analysed(source: string) {
  const { options } = bagAt({ "main.js": `${source}\nf0({ $0 });` });
  return Object.fromEntries(options.map(({ name, defaults }) => [name, defaults.map(({ text }) => text).sort()]));
}

function babel() {
  const home = installPackages({ "@babel/core": "7.28.4", "@babel/preset-env": "7.28.3" });
  const load = createRequire(`${home}/`);
  const presets = [[load("@babel/preset-env"), { modules: false }]];
  return (source: string) =>
    load("@babel/core").transformSync(source, { presets, configFile: false, sourceType: "script" }).code;
}

const typescript = (target: ts.ScriptTarget) => () => (source: string) =>
  ts.transpileModule(source, { compilerOptions: { target, ignoreDeprecations: "6.0", downlevelIteration: false } })
    .outputText;

const COMPILERS = {
  "as written": () => (source: string) => source,
  "compiled by TypeScript for ES5": typescript(ts.ScriptTarget.ES5),
  "compiled by TypeScript for ES2017": typescript(ts.ScriptTarget.ES2017),
  "compiled by esbuild": () => (source: string) => transformSync(source, { target: "es2017", minifySyntax: true }).code,
  "compiled by Babel": babel,
};

test.each(Object.entries(COMPILERS))(
  "options and defaults match execution, %s",
  (name, makeCompiler) => {
    const compile = makeCompiler();
    const property = fc.property(program, (written) => {
      const source = compile(written);
      expect(analysed(source)).toEqual(executed(source));
    });
    fc.assert(property, { seed: 20, numRuns: Math.ceil(name === "as written" ? RUNS : RUNS / 4) });
  },
  RUNS * 1000,
);
