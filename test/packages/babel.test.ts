import { createRequire } from "node:module";
import { test } from "vitest";
import { installPackages } from "../../scripts/install";
import { expectMatchesExecution, RUNS } from "../analysis/execution";

test("options and defaults match execution, compiled by Babel", { timeout: RUNS * 1000 }, () => {
  const load = createRequire(`${installPackages({ "@babel/core": "7.28.4", "@babel/preset-env": "7.28.3" })}/`);
  const options = {
    presets: [[load("@babel/preset-env"), { modules: false }]],
    configFile: false,
    sourceType: "script",
  };
  expectMatchesExecution((source) => load("@babel/core").transformSync(source, options).code);
});
