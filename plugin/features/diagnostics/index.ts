import { isFunction, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context, Range } from "../context";
import type { Settings } from "../settings";
import { isLiteral } from "../sites";
import { Budget } from "./budget";
import { defaultFindings, mergedDefaultFindings } from "./defaults";
import { CODES, type Diagnostic, type Finding, type Fix } from "./diagnostic";
import { keyFindings } from "./keys";
import { unlessQuiet } from "./quiet";
import { restFindings } from "./rests";
import { isSilenced, silencing } from "./silence";
import { tagFindings } from "./tags";

export { CODES };

interface Check {
  level: Diagnostic["level"];
  codes: number[];
  isOn(settings: Settings): boolean;
  at(context: Context, budget: Budget, node: TS.Node): Finding[] | false;
}

const CHECKS: Check[] = [
  {
    level: "warning",
    codes: [CODES.misspelt, CODES.pinned],
    isOn: ({ warnMisspelt, warnPinned }) => warnMisspelt || warnPinned,
    at: (context, budget, node) => isLiteral(node) && keyFindings(context, budget, node),
  },
  {
    level: "warning",
    codes: [CODES.tag],
    isOn: ({ warnTag }) => warnTag,
    at: (context, budget, node) => (isFunction(node) || ts.isClassLike(node)) && tagFindings(context, budget, node),
  },
  {
    level: "hint",
    codes: [CODES.forwardedRest],
    isOn: ({ hintRest }) => hintRest,
    at: (context, budget, node) => isFunction(node) && restFindings(context, budget, node),
  },
  {
    level: "hint",
    codes: [CODES.repeatedDefault, CODES.driftedDefault],
    isOn: ({ hintDefaults }) => hintDefaults,
    at: (context, budget, node) =>
      isFunction(node)
        ? defaultFindings(context, budget, node)
        : isLiteral(node) && mergedDefaultFindings(context, budget, node),
  },
];

/** Told the offset from which a file was left unchecked, since it had used its share of work. */
type OnUnchecked = (start: number) => void;

function findingsOf(
  context: Context,
  wanted: (check: Check) => boolean,
  within?: Range,
  onUnchecked?: OnUnchecked,
): Finding[] {
  const { file, settings, analyzer } = context;
  const checks = CHECKS.filter((check) => wanted(check) && check.isOn(settings));
  if (!checks.length) return [];
  const touches = (start: number, end: number): boolean => !within || (start <= within.end && within.start <= end);
  const budgets = checks.map(() => new Budget(analyzer));
  const found = new Map<string, Finding>();
  const search = (statement: TS.Node): { isQuiet: boolean } => {
    let isQuiet = !settings.hintDefaults && !statement.getFullText().includes("@delegates");
    walk(statement, (node) =>
      checks.forEach((check, index) => {
        for (const one of check.at(context, budgets[index] as Budget, node) || []) {
          isQuiet = false;
          if (touches(one.start, one.end) && !isSilenced(file, one)) found.set(`${one.start} ${one.code}`, one);
        }
      }),
    );
    return { isQuiet };
  };
  const kinds = `${checks.flatMap(({ codes }) => codes)} ${settings.warnMisspelt} ${settings.warnPinned}`;
  // A tag stands before its function, in the statement around it.
  for (const statement of file.statements.filter(({ pos, end }) => touches(pos, end)))
    unlessQuiet(context, statement, kinds, budgets, () => search(statement));
  const refused = budgets.flatMap(({ refusedAt }) => refusedAt?.getStart() ?? []);
  if (refused.length) onUnchecked?.(Math.min(...refused));
  return [...found.values()].sort((a, b) => a.start - b.start);
}

/** The file's diagnostics in source order: those of one level, or all. */
export function diagnosticsOf(context: Context, level?: Diagnostic["level"], onUnchecked?: OnUnchecked): Diagnostic[] {
  return findingsOf(context, (check) => !level || check.level === level, undefined, onUnchecked).map(
    ({ start, end, code, level, message, related }) => ({ start, end, code, level, message, related }),
  );
}

/** The quick fixes of the diagnostics that touch a range. */
export function fixesFor(context: Context, range: Range, codes?: readonly number[]): Fix[] {
  const isWanted = (code: number): boolean => !codes || codes.includes(code);
  const findings = findingsOf(context, (check) => check.codes.some(isWanted), range).filter(({ code }) =>
    isWanted(code),
  );
  // The hint on a rest reports no fault, so there is nothing to excuse.
  const fault = findings.find(({ code }) => code !== CODES.forwardedRest);
  return [...findings.flatMap((one) => one.fixes()), ...(fault ? [silencing(context.file, fault)] : [])];
}
