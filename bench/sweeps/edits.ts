// Tries an action on every forwarded rest of the corpus, or of other packages, and counts the outcomes.
// npm run sweep:edits -- [--action NAME] [--all] [--only TEXT] [--diff] [--reasons] [NAME@VERSION ...]
import { parseArgs } from "node:util";
import { structuredPatch } from "diff";
import ts from "typescript";
import { forwarderOf } from "../../plugin/analysis";
import type { Context } from "../../plugin/features/context";
import { ACTION_NAMES, actionOn } from "../../plugin/features/edits";
import type { TextEdit } from "../../plugin/features/edits/action";
import { applied } from "../../plugin/features/edits/layout";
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
  const { parseDiagnostics, jsDocDiagnostics = [] } = file as unknown as Record<string, unknown[]>;
  return (parseDiagnostics?.length ?? 0) + jsDocDiagnostics.length;
}

/** A reason without the names and places that tell one case from the next. */
function kindOf(reason: string): string {
  return reason
    .replace(/(?<!\w)'[^']*'((, | and | or )('[^']*'|\d+ more))*/g, "…")
    .replace(/ on line \d+( of \S+\w)?/g, "")
    .replace(/(override|through to|through|same in) (?!to )\S+/, "$1 …");
}

/** Of the object rests with a known option: how many `expand` takes, and how many some action spells out. */
const reach = { known: 0, expanded: 0, writtenOut: 0, typed: 0 };

function countReach(context: Context, parameter: ts.ParameterDeclaration, where: string, isExpanded: boolean): void {
  const outcome = isExpanded ? undefined : actionOn(context, "write-out", parameter)?.outcome;
  if (outcome && "reason" in outcome && outcome.reason.startsWith("No option is known")) return;
  reach.known++;
  if (isExpanded) reach.expanded++;
  else if (!outcome) reach.typed++;
  else if ("reason" in outcome) console.log(`${where}: no action applies. ${outcome.reason}`);
  else if (parses(context.file, outcome.edits, where)) reach.writtenOut++;
}

function parses(file: ts.SourceFile, edits: readonly TextEdit[], where: string): boolean {
  const isWorse = syntaxErrors(file.fileName, applied(file.text, edits)) > syntaxErrors(file.fileName, file.text);
  if (isWorse) fail(`${where}: the result does not parse`);
  return !isWorse;
}

function tryOn(context: Context, parameter: ts.ParameterDeclaration): void {
  const { file } = context;
  const kind = forwarderOf(parameter)?.kind;
  const outcome = action && (flags.all || (kind && kind !== "whole")) && actionOn(context, action, parameter)?.outcome;
  if (!outcome) return;
  const where = `${file.fileName.slice(folder.length + 1)}:${file.getLineAndCharacterOfPosition(parameter.getStart()).line + 1}`;
  const label = `${action === "collapse" ? "" : `${kind}: `}${"edits" in outcome ? "applied" : kindOf(outcome.reason)}`;
  counts.set(label, (counts.get(label) ?? 0) + 1);
  if (action === "expand" && kind === "rest") countReach(context, parameter, where, "edits" in outcome);
  if ("reason" in outcome) return flags.reasons ? console.log(`${where}: ${outcome.reason}`) : undefined;
  parses(file, outcome.edits, where);
  if (!flags.diff) return;
  const text = applied(file.text, outcome.edits);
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
const done = total(rows.filter(([label]) => label.endsWith("applied")));
console.log(`${done} applied, ${total(rows) - done} refused, ${failures} failures`);
if (reach.known) {
  const share = (count: number): string => `${count} (${((100 * count) / reach.known).toFixed(1)}%)`;
  console.log(
    `${reach.known} object rests with a known option: expand ${share(reach.expanded)}, ` +
      `else write-out ${share(reach.writtenOut)}, else the type has them all ${share(reach.typed)}`,
  );
}
process.exitCode = failures ? 1 : 0;
