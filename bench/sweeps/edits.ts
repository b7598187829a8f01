// Tries an action on every forwarded rest of the corpus, or of other packages, and counts the outcomes.
// npm run sweep:edits -- [--action NAME] [--all] [--only TEXT] [--diff] [--reasons] [NAME@VERSION ...]
import { parseArgs } from "node:util";
import { structuredPatch } from "diff";
import ts from "typescript";
import type { Context } from "../../plugin/features/context";
import { ACTION_NAMES, actionOn } from "../../plugin/features/edits";
import { forwarderOf } from "../../plugin/features/edits/forwarder";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { walk } from "../../plugin/source/syntax";
import { Session } from "../../plugin/tsserver/session";
import { installCorpus, installPackages } from "../../scripts/install";
import { filesByPackage, serviceOver } from "./installed";

const { values: flags, positionals } = parseArgs({
  options: {
    action: { type: "string", default: "expand" },
    /** Whole bags too, and for `collapse` every parameter. */
    all: { type: "boolean" },
    only: { type: "string" },
    diff: { type: "boolean" },
    reasons: { type: "boolean" },
  },
  allowPositionals: true,
});
const action = ACTION_NAMES.find((name) => name === flags.action);
if (!action) throw new Error(`--action must be one of ${ACTION_NAMES.join(", ")}.`);
const wanted = positionals.map((one) => one.split(/(?<!^)@/)).map(([name, at]) => [name, at ?? "*"]);
const folder = wanted.length ? installPackages(Object.fromEntries(wanted)) : installCorpus();
const counts = new Map<string, number>();
let failures = 0;

function fail(message: string): void {
  failures++;
  console.log(message);
}

function syntaxErrors(fileName: string, text: string): number {
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length;
}

/** A reason without the names and places that tell one case from the next. */
function kindOf(reason: string): string {
  return reason
    .replace(/(?<!\w)'[^']*'((, | and | or )('[^']*'|\d+ more))*/g, "…")
    .replace(/ on line \d+( of \S+\w)?/g, "")
    .replace(/(override|through to|through|same in) (?!to )\S+/, "$1 …");
}

function tryOn(context: Context, parameter: ts.ParameterDeclaration): void {
  const { file } = context;
  const kind = forwarderOf(parameter)?.kind;
  const outcome = action && (flags.all || (kind && kind !== "whole")) && actionOn(context, action, parameter)?.outcome;
  if (!outcome) return;
  const where = `${file.fileName.slice(folder.length + 1)}:${file.getLineAndCharacterOfPosition(parameter.getStart()).line + 1}`;
  const label = `${action === "collapse" ? "" : `${kind}: `}${"edits" in outcome ? "applied" : kindOf(outcome.reason)}`;
  counts.set(label, (counts.get(label) ?? 0) + 1);
  if ("reason" in outcome) return flags.reasons ? console.log(`${where}: ${outcome.reason}`) : undefined;
  const text = outcome.edits.reduceRight(
    (old, edit) => old.slice(0, edit.start) + edit.text + old.slice(edit.end),
    file.text,
  );
  if (syntaxErrors(file.fileName, text) > syntaxErrors(file.fileName, file.text))
    fail(`${where}: the result does not parse`);
  if (!flags.diff) return;
  const { hunks } = structuredPatch("", "", file.text, text, "", "", { context: 1 });
  console.log([`${where}:`, ...hunks.flatMap(({ lines }) => lines), ""].join("\n"));
}

for (const files of filesByPackage(folder, flags.only).values()) {
  const { service } = serviceOver(files);
  const session = new Session({ service, log: fail, settings: () => DEFAULT_SETTINGS });
  for (const fileName of files) {
    session.answer("edits", fileName, undefined, (context) => {
      walk(context.file, (node) => (ts.isParameter(node) ? tryOn(context, node) : undefined));
    });
  }
  service.dispose();
}
const rows = [...counts].sort(
  ([a, many], [b, more]) => a.localeCompare(b.slice(0, 4) === a.slice(0, 4) ? a : b) || more - many,
);
for (const [label, count] of rows) console.log(`${String(count).padStart(5)}  ${label}`);
const total = (some: typeof rows): number => some.reduce((sum, [, count]) => sum + count, 0);
const applied = total(rows.filter(([label]) => label.endsWith("applied")));
console.log(`${applied} applied, ${total(rows) - applied} refused, ${failures} failures`);
process.exitCode = failures ? 1 : 0;
