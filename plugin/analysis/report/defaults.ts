// Which of the fallbacks that a run saw are what the caller gets by leaving a key out.
import { packageOf } from "../../source/disk";
import { getOrAdd } from "../../source/memo";
import { oneLine, placeOf, sameSource, unwrap } from "../../source/syntax";
import { ts } from "../../source/typescript";
import type { Default, Target } from "../answer";
import { constantOf, objectsIn } from "../domain/atoms";
import { Findings } from "../domain/findings";
import type { Absence, Fallback, Read } from "../domain/values";

export function isAlwaysDefaulted(reads: readonly Read[]): boolean {
  const first = reads.filter(({ how, late }) => how !== "declared" && how !== "merge" && !late);
  return first.length > 0 && first.every(isDefaultedAtOnce);
}

function isDefaultedAtOnce({ node: { parent }, fallbacks, known }: Read): boolean {
  if (known) return known.alwaysDefaulted && !fallbacks.length;
  const initializer = ts.isBindingElement(parent) ? parent.initializer : undefined;
  return !!initializer && fallbacks[0]?.node === unwrap(initializer);
}

/** A default that a function gives to the value alone counts only if no reader of the bag gives one. */
export function effective(reads: readonly Read[]): Fallback[] {
  const all = reads.flatMap(({ fallbacks }) => fallbacks).filter(({ node }) => node);
  const least = all.reduce((depth, { frame }) => Math.min(depth, frame.valueDepth), Infinity);
  return all.filter(({ frame }) => frame.valueDepth === least);
}

export function defaultsFrom(fallbacks: readonly Fallback[], chain: Target[], reads: readonly Read[]): Default[] {
  const defaults = new Map<string, Default>();
  for (const { node, when, frame } of fallbacks) {
    if (!node) continue;
    const text = ts.isJsxAttribute(node) ? "true" : oneLine(node);
    getOrAdd(defaults, sameSource(text), () => ({
      text,
      place: placeOf(node),
      when,
      origin: frame.link?.name ?? chain.at(-1)?.name ?? "",
    }));
  }
  const summarised = reads.filter(missesDefault).flatMap(({ known }) => known?.defaults ?? []);
  const inCode = summarised.filter(({ when }) => when !== "documented");
  for (const one of inCode.length || defaults.size ? inCode : summarised.slice(0, 1))
    getOrAdd(defaults, sameSource(one.text), () => one);
  return [...defaults.values()];
}

/** Whether a test goes the same way for a default as for a missing key. */
function takesForMissing({ exact, against, gives, next }: Absence, fallback: Fallback): boolean {
  const { value } = fallback;
  const constant = constantOf(value);
  if (next && takesForMissing(next, fallback) === (next.gives === gives)) return true;
  if (!against) return !exact && !!constant && !constant.value;
  if (!against.isType) return !constant || constant.value !== against.constant;
  const type = constant ? typeof constant.value : objectsIn(value)[0]?.code ? "function" : "object";
  return against.constant !== "undefined" && against.constant !== type;
}

/** A fallback on one path is no default when another path treats the missing key differently. */
export function everyReadAgrees(reads: readonly Read[], fallback: Fallback | undefined, { tests }: Findings): boolean {
  const differ = ({ known }: Read): boolean => !!known?.defaults.length && known.default === undefined;
  if (reads.filter(missesDefault).some(differ)) return false;
  if (!fallback) return !reads.some((read) => read.known?.default) || !reads.some(seesMissing);
  // A package merges in loops whose tests we cannot decide, so there a read may only seem to miss its default.
  const isPublished = !!fallback.node && !!packageOf(fallback.node.getSourceFile().fileName);
  if (isPublished && fallback.when === "absent") return true;
  const defaulted = new Set(reads.flatMap(({ node, fallbacks }) => (fallbacks.length && isPublished ? node : [])));
  const untested = new Set(reads);
  const branches = tests.filter(({ subject }) => untested.has(subject.read));
  const differs = (test: Absence): boolean =>
    !test.excused && !defaulted.has(test.subject.read.node) && !takesForMissing(test, fallback);
  if (branches.some(differs)) return false;
  for (const { subject } of branches) if (!subject.read.fallbacks.length) untested.delete(subject.read);
  const constant = constantOf(fallback.value);
  return (!!constant && !constant.value) || ![...untested].some(seesMissing);
}

function missesDefault({ fallbacks, excused, late }: Read): boolean {
  return !fallbacks.length && !excused && !late;
}

/** Whether the user's own code takes a value that has no default. A key in a list of keys is only named there. */
function seesMissing(read: Read): boolean {
  const { indirect, how, known, node } = read;
  if (
    !(missesDefault(read) || (read.isUsedBare && read.fallbacks.length)) ||
    indirect ||
    known ||
    how === "test" ||
    packageOf(node.getSourceFile().fileName)
  )
    return false;
  return !ts.isArrayLiteralExpression(node.parent) && !ts.isCallExpression(node.parent);
}
