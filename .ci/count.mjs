// Sums the JSON reports of vitest in a folder. Failures are named again here, since a long log is read from its end.
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";

const folder = process.argv[2];
let passed = 0;
const failures = [];
for (const name of fs.readdirSync(folder)) {
  const report = JSON.parse(fs.readFileSync(path.join(folder, name), "utf8"));
  passed += report.numPassedTests;
  for (const file of report.testResults) {
    const where = path.relative(".", file.name);
    const tests = file.assertionResults.filter(({ status }) => status === "failed");
    for (const test of tests) failures.push([`${where} > ${test.fullName}`, test.failureMessages[0]]);
    // A file that cannot load, or whose set-up throws, fails none of its tests.
    if (file.status === "failed" && !tests.length) failures.push([where, file.message]);
  }
}
for (const [title, message = ""] of failures) {
  console.log(`FAILED: ${title}`);
  const lines = stripVTControlCharacters(message).split("\n");
  for (const line of lines.slice(0, 4)) console.log(`  ${line.slice(0, 200)}`);
}
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length || !passed ? 1 : 0;
