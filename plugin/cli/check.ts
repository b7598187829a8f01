// `ts-delegates check`: the warnings of an editor, for CI.
import { CODES, diagnosticsOf, SETTING_OF } from "../features/diagnostics";
import { ON_REQUEST, UNCHECKED } from "../features/linting";
import { lineOf, locationOf } from "./entry";
import { Inputs } from "./inputs";
import { clearProgress, counted, Exit, inert, print, printJson, say, shown, showProgress, styled } from "./output";

export interface CheckFlags {
  json?: boolean;
  defaults?: boolean;
  all?: boolean;
}

/** The settings of the codes that need `--all`, so that an upgrade turns nobody's CI red. */
const ONLY_WITH_ALL = Object.values(CODES)
  .filter((code) => code >= CODES.probablyMisspelt)
  .map((code) => SETTING_OF[code]);

export function check(paths: readonly string[], { json, defaults = false, all }: CheckFlags): number {
  const inputs = new Inputs();
  const files = inputs.files(paths.length ? paths : ["."]);
  const findings = files.flatMap((file, index) => {
    showProgress(`Checking ${index + 1} of ${files.length}: ${shown(file)}`);
    const context = inputs.contextOf(file);
    const settings = { ...context.settings };
    for (const name of [...ON_REQUEST, ...(all ? [] : ONLY_WITH_ALL)]) settings[name] = false;
    if (defaults) settings.hintDefaults = true;
    const onUnchecked = (start: number): void => say(`${lineOf(context, { file, start, end: start })}: ${UNCHECKED}`);
    return diagnosticsOf({ ...context, settings }, undefined, onUnchecked).map(
      ({ start, end, code, level, message }) => {
        const { line: endLine, column: endColumn } = locationOf(context, { file, start: end });
        return { ...locationOf(context, { file, start }), endLine, endColumn, level, code, message };
      },
    );
  });
  clearProgress();
  if (json) printJson(findings);
  else {
    print(
      findings.map(({ file, line, column, level, code, message }) => {
        // The matchers that CI systems have for tsc know "info" and not "hint".
        const category = level === "warning" ? styled("yellow", level) : styled("cyan", "info");
        return `${inert(file)}(${line},${column}): ${category} TS${code}: ${inert(message)}`;
      }),
    );
  }
  if (process.stderr.isTTY) say(`${counted(findings.length, "finding")} in ${counted(files.length, "file")}.`);
  return findings.length ? Exit.findings : Exit.success;
}
