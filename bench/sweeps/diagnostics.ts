// Runs the diagnostics over every file of the corpus, or of other packages, and prints each warning to be read.
// npm run sweep:diagnostics -- [--only TEXT] [--hints] [--unread] [NAME@VERSION ...]
import { parseArgs } from "node:util";
import type ts from "typescript";
import type { Context } from "../../plugin/features/context";
import { diagnosticsOf } from "../../plugin/features/diagnostics";
import { knows } from "../../plugin/features/diagnostics/keys";
import { readersOf } from "../../plugin/features/diagnostics/readers";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { isLiteral, keysOf } from "../../plugin/features/sites";
import { keyOf, walk } from "../../plugin/source/syntax";
import { Session } from "../../plugin/tsserver/session";
import { installCorpus, installPackages } from "../../scripts/install";
import { filesByPackage, serviceOver } from "./installed";

const { values: flags, positionals } = parseArgs({
  options: { only: { type: "string" }, hints: { type: "boolean" }, unread: { type: "boolean" } },
  allowPositionals: true,
});
const wanted = Object.fromEntries(
  positionals.map((one) => one.split(/(?<!^)@/)).map(([name, at]) => [name, at ?? "*"]),
);
const folder = positionals.length ? installPackages(wanted) : installCorpus();
const counts = { packages: 0, files: 0, "keys in closed bags": 0, unread: 0, warnings: 0, hints: 0, failures: 0 };

function print(file: ts.SourceFile, position: number, text: string): void {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  console.log(`${file.fileName.slice(folder.length + 1)}:${line + 1}:${character + 1}: ${text}`);
}

/** An unread key is a warning but for its spelling, so these show a bag that is wrongly closed far more often. */
function countKeys(context: Context): void {
  walk(context.file, (node) => {
    const readers = isLiteral(node) && keysOf(node).length ? readersOf(node) : undefined;
    const bags = readers?.sites.every(({ path }) => !path.length)
      ? readers.sites.map(({ call, index }) => context.analyzer.bag({ call }, index, [], true))
      : [];
    if (!isLiteral(node) || !bags.length || bags.some((bag) => bag.open || bag.presumed || !bag.options.length)) return;
    for (const { name } of keysOf(node)) {
      const key = keyOf(name);
      if (!name || key === undefined) continue;
      counts["keys in closed bags"]++;
      if (readers?.keys.has(key) || bags.some((bag) => knows(bag, key))) continue;
      counts.unread++;
      print(context.file, name.getStart(), `unread: ${key}, at ${bags[0]?.options[0]?.chain[0]?.name}`);
    }
  });
}

function log(message: string): void {
  counts.failures++;
  console.log(message);
}

console.log(`In ${folder}`);
for (const files of filesByPackage(folder, flags.only, true).values()) {
  const { service } = serviceOver(files);
  const session = new Session({ service, log, settings: () => ({ ...DEFAULT_SETTINGS, hintDefaults: true }) });
  counts.packages++;
  for (const fileName of files) {
    session.answer("diagnostics", fileName, undefined, (context) => {
      counts.files++;
      for (const { level, start, message } of diagnosticsOf(context)) {
        counts[`${level}s`]++;
        if (level === "warning" || flags.hints) print(context.file, start, `${level}: ${message}`);
      }
      if (flags.unread) countKeys(context);
    });
  }
  service.dispose();
}
const shown = Object.entries(counts).filter(([name]) => flags.unread || !/keys|unread/.test(name));
console.log(shown.map(([name, count]) => `${count} ${name}`).join(", "));
process.exitCode = counts.failures ? 1 : 0;
