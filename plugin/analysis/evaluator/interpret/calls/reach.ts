// Which of the caller's keys a call cannot get at, whatever it does.
//
//     function get(options) { return send({ ...options, method: "GET" }); }
//
// `send` is never given the caller's `method`. So that key is pinned even if `send` is cut off, or may be replaced.
import type { TS } from "../../../../source/typescript";
import { isBag, objectsIn } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Atom, Carries, type Entry, type Frame, type Obj, type Value } from "../../domain/values";
import { holdsGiven } from "../expressions/fallbacks";
import { notePins } from "../objects/properties";
import { ownEntries } from "../objects/reads";
import { carriedBy } from "./carrying";

/** The keys for which the caller's value is not in an object. */
export function withheldFrom(bag: Obj): string[] {
  const arrives = (key: string): boolean =>
    ownEntries(bag, key).some(
      (entry) => entry.kind === "copied" || (entry.kind === "written" && holdsGiven(entry.value, key)),
    );
  return [...new Set([...bag.properties.keys(), ...leftOutOf(bag)])].filter((key) => !arrives(key));
}

/**
 * The keys that some path takes out of a value, or writes itself. All others are sure to be the caller's. `undefined` if
 * it may be any key.
 */
export function mayBeWithheldFrom(value: Value): string[] | undefined {
  if (!value.every(isBag) || objectsIn(value).some((bag) => bag.mayLackGiven)) return undefined;
  const changed = (bag: Obj): string[] =>
    [...bag.properties.keys()].filter((key) => ownEntries(bag, key).some(({ kind }) => kind !== "copied"));
  return [...new Set(objectsIn(value).flatMap((bag) => [...changed(bag), ...leftOutOf(bag)]))];
}

const leftOutOf = ({ views }: Obj): string[] => views.items.flatMap(({ except }) => [...except]);

/** The keys that are withheld from each bag of a value. */
export function withheldFromAll(value: Value): string[] {
  const [first = [], ...others] = objectsIn(value).filter(isBag).map(withheldFrom);
  return first.filter((key) => others.every((keys) => keys.includes(key)));
}

/** Whether an atom leads to the caller's keys in no other way than by having them as its own. */
function isPlainBag(atom: Atom): boolean {
  const leadsOn = (entry: Entry): boolean =>
    entry.kind === "accessor" || (entry.kind === "written" && carriedBy(entry.value) >= Carries.Closure);
  if (atom.kind !== "object" || !isBag(atom) || atom.code || atom.prototype.length) return false;
  return ![...atom.properties.values()].some(({ items }) => items.some(leadsOn));
}

/** Runs a call that has `values` as its callee, receiver and arguments. Only a warning needs to know what it lacks. */
export function givenOnly<Result>(run: Run, values: readonly Value[], call: () => Result): Result {
  const carriers = run.untilOpen ? values.flat().filter((atom) => carriedBy([atom]) >= Carries.Closure) : [];
  if (!carriers.length || !carriers.every(isPlainBag)) return call();
  const result = run.findings.without(withheldFromAll(carriers), call);
  // The code that would have met the pins may not have run.
  if (run.findings.cut) for (const bag of objectsIn(carriers)) notePins(run, bag);
  return result;
}

/** Notes that a parameter or a pattern gets the bag. Only a warning needs to know. */
export function noteReceiver(run: Run, at: TS.Node, value: Value, frame: Frame): void {
  const { receivers } = run.findings;
  if (run.untilOpen && frame.link && !receivers.has(at) && value.some(isBag))
    receivers.set(at, { at, frame, withheld: withheldFromAll(value) });
}
