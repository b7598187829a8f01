import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/tsserver";

test("the demo runs from its source, as npm start has it", () => {
  const output = execFileSync(process.execPath, ["--import=tsx", "scripts/start.ts"], { cwd: ROOT, encoding: "utf8" });
  expect(output.split("With ts-delegates")[1]).toContain("category");
});
