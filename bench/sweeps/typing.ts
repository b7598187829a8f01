// Types stretches of the corpus's files character by character, and asks every feature at each step.
// npm run sweep:typing -- [--only TEXT] [--seed N] [--files N] [--length N]
import fs from "node:fs";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { decorate } from "../../plugin/tsserver/service";
import { installCorpus } from "../../scripts/install";
import { askEverything } from "../../test/robustness/everything";
import { filesByPackage, serviceOver } from "./installed";

const { values: flags } = parseArgs({
  options: {
    only: { type: "string" },
    seed: { type: "string", default: "1" },
    files: { type: "string", default: "1" },
    length: { type: "string", default: "12" },
  },
});
/** Shortly before a literal argument, a rest or an element: where the plugin has most to do. */
const BUSY = /[\w.]{0,3}[(,] ?\{|\.\.\.\w|<[A-Z]\w* /g;

const folder = installCorpus();
const counts = { files: 0, steps: 0, "steps with an answer of ours": 0, failures: 0, "lost entries": 0 };
let seed = Number(flags.seed) * 100_000;

function sample<Item>(items: Item[], count: number): Item[] {
  const length = Math.min(count, items.length);
  return fc
    .sample(fc.shuffledSubarray(items, { minLength: length, maxLength: length }), { seed: seed++, numRuns: 1 })
    .flat();
}

function typeInto(file: string, text: string): void {
  const { service: stock, edit } = serviceOver([file]);
  let where = "";
  const report = (count: "failures" | "lost entries", message: string): void => {
    counts[count]++;
    console.log(`${where}: ${message}`);
  };
  const settings = { ...DEFAULT_SETTINGS, hintDefaults: true };
  const service = decorate({ service: stock, settings: () => settings, log: (line) => report("failures", line) });
  const start = sample([...text.matchAll(BUSY)], 1)[0]?.index ?? 0;
  const end = Math.min(start + Number(flags.length), text.length);
  // The rest of the line is missing, as while it is written; every other time, so is the rest of the file.
  const after = counts.files++ % 2 ? "" : text.slice(end).replace(/^.*/, "");
  for (let position = start; position <= end; position++) {
    where = `${file.slice(folder.length + 1)} at ${position}`;
    edit(file, text.slice(0, position) + after);
    const { answers, lost } = askEverything(stock, service, file, position);
    for (const entry of lost) report("lost entries", `lost ${entry}`);
    counts.steps++;
    if (JSON.stringify(answers).includes(`"ts-delegates"`)) counts["steps with an answer of ours"]++;
  }
  stock.dispose();
}

for (const files of filesByPackage(folder, flags.only).values()) {
  const busy = files.filter((file) => fs.readFileSync(file, "utf8").match(BUSY));
  for (const file of sample(busy, Number(flags.files))) typeInto(file, fs.readFileSync(file, "utf8"));
}
console.log(
  Object.entries(counts)
    .map(([name, count]) => `${count} ${name}`)
    .join(", "),
);
process.exitCode = counts.failures + counts["lost entries"] ? 1 : 0;
