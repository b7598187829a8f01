// Sums the JSON reports of vitest in a folder.
import fs from "node:fs";
import path from "node:path";

const folder = process.argv[2];
let [passed, failed] = [0, 0];
for (const name of fs.readdirSync(folder)) {
  const report = JSON.parse(fs.readFileSync(path.join(folder, name), "utf8"));
  passed += report.numPassedTests;
  failed += report.numFailedTests;
  // A file that cannot load, or whose set-up throws, fails none of its tests.
  failed += report.testResults.filter(
    (file) => file.status === "failed" && file.assertionResults.every(({ status }) => status !== "failed"),
  ).length;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed || !passed ? 1 : 0;
