// What a function returns. One that returns an option where it is given, and one other value where not, gives a default:
//
//     function pick(value, fallback) {
//       if (value !== undefined) return value;
//       return fallback;
//     }
import { constantOf } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Fallback, Frame, Return, Value } from "../../domain/values";
import {
  argumentFor,
  fallbackOf,
  holdsGiven,
  lackingDefault,
  type Mark,
  tested,
  withFallback,
} from "../expressions/fallbacks";

/** `start` is where the findings stood when the function was entered. */
export function resultOf(run: Run, all: readonly Return[], start: Mark, frame: Frame): Value {
  let result: Value = [...new Set(all.flatMap(withoutMootTests))];
  const tests = all.some(({ given }) => given.length) ? run.findings.tests.slice(start.tests) : [];
  for (const key of new Set(all.flatMap(({ given }) => given))) {
    const [only, other] = all.filter(({ value, given }) => !given.includes(key) && !isUndefined(value));
    if (!only?.node || other || holdsGiven(only.value, key)) continue;
    const test = tests.find(({ subject, exact }) => exact && subject.key === key);
    const fallback = (): Fallback => fallbackOf(only.node, only.value, "tested", frame, !!test);
    if (lackingDefault(result, key)) result = withFallback(run, result, fallback, key);
    // `clamp(options.gap, 4)` returns a number that it made of the option, or else what it is given for that purpose.
    else if (test && argumentFor(only.node, frame)) withFallback(run, [test.subject], fallback);
    else continue;
    tested(run, start, undefined).excuse(key);
  }
  return result;
}

/** After `if (time === undefined) return true`, what `return time > 0` gives for a missing key does not matter. */
function withoutMootTests({ value, given }: Return): Value {
  return value.map((atom) =>
    atom.kind === "unknown" && atom.absence && !atom.converted && given.includes(atom.absence.subject.key)
      ? { ...atom, absence: undefined }
      : atom,
  );
}

/** Such as the end of a function, after a loop that we cannot tell to return at its last turn. */
function isUndefined(value: Value): boolean {
  const constant = constantOf(value);
  return !!constant && constant.value === undefined;
}
