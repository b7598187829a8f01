import { transformSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { expectDefaultsToChangeNothing, expectMatchesExecution, RUNS } from "./execution";

const typescript = (target: ts.ScriptTarget) => (source: string) =>
  ts.transpileModule(source, { compilerOptions: { target, ignoreDeprecations: "6.0", downlevelIteration: false } })
    .outputText;

const COMPILERS = {
  "TypeScript for ES5": typescript(ts.ScriptTarget.ES5),
  "TypeScript for ES2017": typescript(ts.ScriptTarget.ES2017),
  esbuild: (source: string) => transformSync(source, { target: "es2017", minifySyntax: true }).code,
};

describe("options and defaults match execution", { timeout: RUNS * 1000 }, () => {
  test("as written", () => expectMatchesExecution((source) => source, RUNS));
  test.each(Object.entries(COMPILERS))("compiled by %s", (_, compile) => expectMatchesExecution(compile));
});

describe("giving a shown default does the same as leaving the key out", { timeout: RUNS * 1000 }, () => {
  test("as written", () => expect(expectDefaultsToChangeNothing((source) => source, RUNS)).toBeGreaterThan(RUNS / 2));
  test.each(Object.entries(COMPILERS))("compiled by %s", (_, compile) => {
    expect(expectDefaultsToChangeNothing(compile)).toBeGreaterThan(RUNS / 8);
  });
});
