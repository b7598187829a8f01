// Which of the fallbacks that a run saw are what the caller gets by leaving a key out.
import { isInPackage } from "../../../source/disk";
import { getOrAdd } from "../../../source/memo";
import { isInMessage } from "../../../source/purposes";
import { keyOf, placeOf, sameSource, unwrap, wrapped } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import type { Default, Target } from "../../answer";
import { constantOf, objectsIn } from "../domain/atoms";
import { Findings } from "../domain/findings";
import type { Absence, Fallback, Read } from "../domain/values";
import { spellingOf } from "./spelling";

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
  // `name || ""` only keeps "undefined" out of some text, and a package's helper has its own work to do.
  const isAside = ({ node, value, when, frame }: Fallback): boolean =>
    (when === "tested" && constantOf(value)?.value === "") || (frame.valueDepth > 0 && !!node && isInPackage(node));
  const counts = (one: Fallback): boolean => !!one.node && !isInMessage(one.node) && !(isTakenBare && isAside(one));
  const all = reads.flatMap(({ fallbacks }) => fallbacks).filter(counts);
  const least = all.reduce((depth, { frame }) => Math.min(depth, frame.valueDepth), Infinity);
  return all.filter(({ frame }) => frame.valueDepth === least);
}

/** The name of the field or the row of a defaults object that a fallback comes from. */
export function rowOf({ name, node }: Fallback, key: string): TS.Node | undefined {
  const holder = node && wrapped(node).parent;
  const own = holder && ts.isPropertyAssignment(holder) && keyOf(holder.name) === key ? holder.name : undefined;
  // A loop writes each default under the same name, as in `to[key] = from[key]`.
  return name && keyOf(name)?.replace(/^[_#]/, "") === key ? name : own;
}

/** Whether a fallback is merged in, or else taken from a defaults object: `if (o[key] == null) o[key] = DEFAULTS[key]`. */
export function isFromDefaults(fallback: Fallback, key: string): boolean {
  const row = rowOf(fallback, key);
  return fallback.when === "absent" || (!!row && ts.isPropertyAssignment(row.parent));
}

export function defaultsFrom(fallbacks: readonly Fallback[], chain: Target[], reads: readonly Read[]): Default[] {
  const defaults = new Map<string, Default>();
  const add = (one: Default): void => {
    const same = getOrAdd(defaults, `${sameSource(one.text)} ${one.value}`, () => ({ ...one }));
    same.isShared &&= one.isShared;
  };
  for (const { node, text, value, when, frame, isShared } of fallbacks) {
    const origin = frame.link?.name ?? chain.at(-1)?.name ?? "";
    if (node)
      add({
        ...(text ? { text } : spellingOf(node, value)),
        place: placeOf(node),
        when,
        origin,
        isShared: isShared || undefined,
      });
  }
  const summarised = reads.filter(missesDefault).flatMap(({ known }) => known?.defaults ?? []);
  const inCode = summarised.filter(({ place }) => place);
  const documented = summarised.filter(({ when }) => when === "documented").slice(0, 1);
  (inCode.length || defaults.size ? inCode : documented).forEach(add);
  return [...defaults.values()];
}

/** The default that a label may show. `fallbacks` are those that this run saw, nearest first. */
export function agreedAmong(
  defaults: readonly Default[],
  reads: readonly Read[],
  fallbacks: readonly Fallback[],
  findings: Findings,
): Default | undefined {
  const [first] = defaults;
  const isOne = new Set(defaults.map(({ text, value }) => sameSource(value ?? text))).size === 1;
  if (!first || !isOne || first.isComputed || first.isShared) return undefined;
  const fallback = fallbacks.find((one) => isFromDefaults(one, reads[0]?.key ?? "")) ?? fallbacks[0];
  return first.when === "flag" || everyReadAgrees(reads, first.place && fallback, findings) ? first : undefined;
}

/** Whether a test goes the same way for a default as for a missing key. */
function takesForMissing({ exact, against, gives, next, holdsFor }: Absence, fallback: Fallback): boolean {
  const { value } = fallback;
  const constant = constantOf(value);
  if (next && takesForMissing(next, fallback) === (next.gives === gives)) return true;
  if (holdsFor) return !constant || holdsFor(constant.value) === holdsFor(undefined);
  if (!against) return !exact && !!constant && !constant.value;
  if (!against.isType) return !constant || constant.value !== against.constant;
  const type = constant ? typeof constant.value : objectsIn(value)[0]?.code ? "function" : "object";
  return against.constant !== "undefined" && against.constant !== type;
}

/** A fallback on one path is no default when another path treats the missing key differently. */
function everyReadAgrees(reads: readonly Read[], fallback: Fallback | undefined, { tests }: Findings): boolean {
  const differ = ({ known }: Read): boolean => !!known?.defaults.length && known.default === undefined;
  if (reads.filter(missesDefault).some(differ)) return false;
  if (!fallback) return !reads.some((read) => read.known?.default) || !reads.some(seesMissing);
  // A package merges in loops whose tests we cannot decide, so there a read may only seem to miss its default.
  const isPublished = !!fallback.node && isInPackage(fallback.node);
  if (isPublished && isFromDefaults(fallback, reads[0]?.key ?? "")) return true;
  // `port || 0` on one path says nothing if another has `port || (secure ? 465 : 587)`, which has no text to show.
  const isUnspelt = ({ node, frame }: Fallback): boolean => !node && frame.valueDepth <= fallback.frame.valueDepth;
  if (fallback.when === "tested" && reads.some(({ fallbacks }) => fallbacks.some(isUnspelt))) return false;
  const defaulted = new Set(
    reads.flatMap(({ node, fallbacks, late }) => ((fallbacks.length || late) && isPublished ? node : [])),
  );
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
