import type { TS } from "../../source/typescript";
import type { Context, Range } from "../context";
import { CODES, type Diagnostic, type Finding, type Fix, levelOf, SETTING_OF } from "./diagnostic";
import { Search } from "./search";
import { silencing } from "./silence";

export { CODES, SETTING_OF };

/** Characters of a file that is walked within the request, however slow the machine is: about a thousand lines. */
const MAX_WALKED_AT_ONCE = 30_000;

/** Told the offset from which a file was left unchecked, since it had used its share of work. */
type OnUnchecked = (start: number) => void;

/** Whether a request with a deadline may give only a part of the file's diagnostics. */
export function isWalkedInTurns(file: TS.SourceFile): boolean {
  return file.text.length > MAX_WALKED_AT_ONCE;
}

export function diagnosticOf({ start, end, code, message, related }: Finding): Diagnostic {
  return { start, end, code, level: levelOf(code), message, related };
}

/** The file's findings in source order: those of one level, or all. */
export function findingsOf(context: Context, level?: Diagnostic["level"], onUnchecked?: OnUnchecked): Finding[] {
  const search = new Search(context, { wanted: (code) => !level || levelOf(code) === level });
  search.advance(context);
  if (search.uncheckedFrom !== undefined) onUnchecked?.(search.uncheckedFrom);
  return search.findings;
}

/** The same as plain data. */
export function diagnosticsOf(context: Context, level?: Diagnostic["level"], onUnchecked?: OnUnchecked): Diagnostic[] {
  return findingsOf(context, level, onUnchecked).map(diagnosticOf);
}

/** The quick fixes of the diagnostics that touch a range. */
export function fixesFor(context: Context, range: Range, codes?: readonly number[]): Fix[] {
  const deadline = isWalkedInTurns(context.file) ? context.analyzer.project.deadline : undefined;
  const wanted = (code: number): boolean => !codes || codes.includes(code);
  const search = new Search(context, { wanted, within: range, isNear: !!deadline });
  search.advance(context, deadline);
  const { findings } = search;
  // The hint on a rest reports no fault, so there is nothing to excuse.
  const fault = findings.find(({ code }) => code !== CODES.forwardedRest);
  return [...findings.flatMap((one) => one.fixes()), ...(fault ? [silencing(context.file, fault)] : [])];
}
