import { walk } from "../../source/syntax";
import type { TS } from "../../source/typescript";
import type { Context, Range } from "../context";
import { Budget } from "./budget";
import { CHECKS } from "./checks";
import { type Code, CODES, type Diagnostic, type Finding, type Fix, levelOf, SETTING_OF } from "./diagnostic";
import { unlessQuiet } from "./quiet";
import { isSilenced, silencing } from "./silence";

export { CODES, SETTING_OF };

/** Told the offset from which a file was left unchecked, since it had used its share of work. */
type OnUnchecked = (start: number) => void;

function findingsOf(
  context: Context,
  wanted: (code: Code) => boolean,
  within?: Range,
  onUnchecked?: OnUnchecked,
): Finding[] {
  const { file, settings, analyzer } = context;
  const isOn = (code: Code): boolean => settings[SETTING_OF[code]];
  const isReported = (code: Code): boolean => wanted(code) && isOn(code);
  const checks = CHECKS.filter(({ codes }) => codes.some(isReported));
  if (!checks.length) return [];
  const touches = (start: number, end: number): boolean => !within || (start <= within.end && within.start <= end);
  const budgets = checks.map(() => new Budget(analyzer));
  const found = new Map<string, Finding>();
  const search = (statement: TS.Node): { isQuiet: boolean } => {
    let isQuiet = !settings.hintDefaults && !statement.getFullText().includes("@delegates");
    walk(statement, (node) =>
      checks.forEach((check, index) => {
        for (const one of check.at(context, budgets[index] as Budget, node, isReported) || []) {
          if (!isReported(one.code)) continue;
          isQuiet = false;
          if (touches(one.start, one.end) && !isSilenced(file, one)) found.set(`${one.start} ${one.code}`, one);
        }
      }),
    );
    return { isQuiet };
  };
  const kinds = Object.values(CODES).filter(isReported).join();
  // A tag stands before its function, in the statement around it.
  for (const statement of file.statements.filter(({ pos, end }) => touches(pos, end)))
    unlessQuiet(context, statement, kinds, budgets, () => search(statement));
  const refused = budgets.flatMap(({ refusedAt }) => refusedAt?.getStart() ?? []);
  if (refused.length) onUnchecked?.(Math.min(...refused));
  return [...found.values()].sort((a, b) => a.start - b.start);
}

/** The file's diagnostics in source order: those of one level, or all. */
export function diagnosticsOf(context: Context, level?: Diagnostic["level"], onUnchecked?: OnUnchecked): Diagnostic[] {
  return findingsOf(context, (code) => !level || levelOf(code) === level, undefined, onUnchecked).map(
    ({ start, end, code, message, related }) => ({ start, end, code, level: levelOf(code), message, related }),
  );
}

/** The quick fixes of the diagnostics that touch a range. */
export function fixesFor(context: Context, range: Range, codes?: readonly number[]): Fix[] {
  const findings = findingsOf(context, (code) => !codes || codes.includes(code), range);
  // The hint on a rest reports no fault, so there is nothing to excuse.
  const fault = findings.find(({ code }) => code !== CODES.forwardedRest);
  return [...findings.flatMap((one) => one.fixes()), ...(fault ? [silencing(context.file, fault)] : [])];
}
