// Runs the diagnostics over published code, prints each finding to be read, and counts them by code.
// npm run sweep:diagnostics -- [--only TEXT] [--hints] [--applications | NAME@VERSION ...]
import path from "node:path";
import { parseArgs } from "node:util";
import { Inputs } from "../../plugin/cli/inputs";
import type { Context } from "../../plugin/features/context";
import { CODES, findingsOf } from "../../plugin/features/diagnostics";
import { applied } from "../../plugin/features/edits/layout";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { ts } from "../../plugin/source/typescript";
import { Session } from "../../plugin/tsserver/session";
import { installCorpus, installPackages } from "../../scripts/install";
import { applicationsIn, installed } from "../accuracy/application";
import { filesByPackage, serviceOver } from "./installed";

const { values: flags, positionals } = parseArgs({
  options: { only: { type: "string" }, hints: { type: "boolean" }, applications: { type: "boolean" } },
  allowPositionals: true,
});
const settings = { ...DEFAULT_SETTINGS, hintRest: !!flags.hints, hintDefaults: !!flags.hints };
const counts = new Map<string, number>();
const count = (name: string): void => void counts.set(name, (counts.get(name) ?? 0) + 1);

function fail(message: string): void {
  count("failures");
  console.log(message);
}

function check(context: Context, folder: string): void {
  const { file } = context;
  const where = (position: number): string =>
    `${path.relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(position).line + 1}`;
  count("files");
  for (const finding of findingsOf(context, undefined, () => count("files not checked to their end"))) {
    const { code, start, message } = finding;
    count(String(code));
    console.log(`${where(start)}: ${code}: ${message}`);
    if (code === CODES.forwardedRest) continue;
    for (const { title, edits, file: edited = file } of finding.fixes())
      if (syntaxErrors(edited.fileName, applied(edited.text, edits)) > syntaxErrors(edited.fileName, edited.text))
        fail(`${where(start)}: "${title}" breaks the syntax`);
  }
}

function syntaxErrors(fileName: string, text: string): number {
  return ts.transpileModule(text, { fileName, reportDiagnostics: true }).diagnostics?.length ?? 0;
}

function sweepApplications(): void {
  const all = ["applications.json", "typed.json", "projects.json"].flatMap(applicationsIn);
  for (const application of new Map(all.map((one) => [one.name, one])).values()) {
    if (!application.name.includes(flags.only ?? "")) continue;
    const folder = installed(application);
    const inputs = new Inputs();
    console.log(`${application.name} in ${folder}`);
    for (const file of inputs.files([path.join(folder, "tsconfig.json")]))
      check({ ...inputs.contextOf(file), settings }, folder);
  }
}

function sweepPackages(): void {
  const wanted = Object.fromEntries(
    positionals.map((one) => one.split(/(?<!^)@/)).map(([name, at]) => [name, at ?? "*"]),
  );
  const folder = positionals.length ? installPackages(wanted) : installCorpus();
  console.log(`In ${folder}`);
  for (const files of filesByPackage(folder, flags.only, true).values()) {
    const { service } = serviceOver(files);
    const session = new Session({ service, log: fail, settings: () => settings });
    count("packages");
    for (const fileName of files)
      session.answer("diagnostics", fileName, undefined, (context) => check(context, folder));
    service.dispose();
  }
}

if (flags.applications) sweepApplications();
else sweepPackages();
console.log(
  [...counts]
    .sort()
    .map(([name, total]) => `${name}: ${total}`)
    .join(", "),
);
process.exitCode = counts.has("failures") ? 1 : 0;
