// Which of the fallbacks that a run saw are what the caller gets by leaving a key out.
import { isInPackage } from "../../../source/disk";
import { getOrAdd } from "../../../source/memo";
import { isConversion, isInMessage } from "../../../source/purposes";
import { oneLine, placeOf, sameSource, typeOfLiteral, unwrap, wrapped } from "../../../source/syntax";
import { ts } from "../../../source/typescript";
import type { Default, Target } from "../../answer";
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
  const isTakenBare = reads.some(
    (read) =>
      (read.how === "read" || read.how === "call") && !read.indirect && (missesDefault(read) || read.isUsedBare),
  );
  const all = reads.flatMap(({ fallbacks }) => fallbacks).filter((one) => one.node && !(isTakenBare && isAside(one)));
  const least = all.reduce((depth, { frame }) => Math.min(depth, frame.valueDepth), Infinity);
  return all.filter(({ frame }) => frame.valueDepth === least);
}

/** In a package, a bare read counts only against a fallback that serves a message or a helper's own work. */
function isAside({ node, frame }: Fallback): boolean {
  return !!node && isInPackage(node) && (frame.valueDepth > 0 || isInMessage(node));
}

/** The type that a fallback suggests. In `parseInt(options.port ?? "80")` other types do as well. */
export function typeFrom({ node }: Fallback): string | undefined {
  const choice = node && wrapped(node).parent;
  const isConverted =
    !!choice &&
    (ts.isBinaryExpression(choice) || ts.isConditionalExpression(choice)) &&
    isConversion(wrapped(choice).parent);
  return node && !isConverted ? typeOfLiteral(node) : undefined;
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
  const isPublished = !!fallback.node && isInPackage(fallback.node);
  if (isPublished && fallback.when === "absent") return true;
  const defaulted = new Set(reads.flatMap(({ node, fallbacks }) => (fallbacks.length && isPublished ? node : [])));
  const untested = new Set(reads);
  const branches = tests.filter(({ subject }) => untested.has(subject.read));
  const differs = (test: Absence): boolean =>
    !test.needsNoDefault && !defaulted.has(test.subject.read.node) && !takesForMissing(test, fallback);
  if (branches.some(differs)) return false;
  for (const { subject } of branches) if (!subject.read.fallbacks.length) untested.delete(subject.read);
  const constant = constantOf(fallback.value);
  return (!!constant && !constant.value) || ![...untested].some(seesMissing);
}

function missesDefault({ fallbacks, needsNoDefault, late }: Read): boolean {
  return !fallbacks.length && !needsNoDefault && !late;
}

/** Whether the user's own code takes a value that has no default. A key in a list of keys is only named there. */
function seesMissing(read: Read): boolean {
  const { indirect, how, known, node } = read;
  if (
    !(missesDefault(read) || (read.isUsedBare && read.fallbacks.length)) ||
    indirect ||
    known ||
    how === "test" ||
    isInPackage(node)
  )
    return false;
  return !ts.isArrayLiteralExpression(node.parent) && !ts.isCallExpression(node.parent);
}
