// Turning an object's entries into values, and noting which of the caller's keys that reads.
import type { TS } from "../../../../source/typescript";
import { asChangeable, HIDDEN, isBag, NOTHING, objectsIn, union, UNSET } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Entry, Frame, Given, Obj, Read, Value, Written } from "../../domain/values";
import { fallbackUnder, withFallback } from "../expressions/fallbacks";

/** Where and how a key is used. */
export interface Use {
  node: TS.Node;
  frame: Frame;
  how?: Read["how"];
  /** No code looks here: we do, to learn what a branch has assigned. */
  isPeek?: boolean;
}

export function given(run: Run, key: string, { node, frame, how = "read" }: Use): Given {
  const read: Read = {
    key,
    node,
    frame,
    how,
    fallbacks: [],
    needsNoDefault: run.given.includes(key),
    arm: run.heap.arm,
  };
  if (how === "copy") read.indirect = "enumerated";
  run.findings.note(read);
  return { kind: "given", key, read, defaulted: false };
}

/** An object's own entries for a key. `unset` is left only where the bag does not show through. */
export function ownEntries(object: Obj, key: string): readonly Entry[] {
  const entries = object.properties.get(key)?.items ?? UNSET;
  if (!object.views.items.length || key.startsWith(HIDDEN)) return entries;
  if (object.views.items.every(({ except }) => except.has(key))) return entries;
  return entries.map((entry) => (entry.kind === "unset" ? { kind: "copied", key } : entry));
}

/** No caller writes a symbol key in the editor, but a rest carries one along. */
export function noteSymbol(run: Run, object: Obj, key: string): void {
  if (!key.startsWith(HIDDEN) || /^.[#=]/s.test(key) || !isBag(object)) return;
  run.findings.readsSymbol ||= ownEntries(object, key).some(({ kind }) => kind !== "written");
}

/** Making text or a number of a bag asks it for `Symbol.toPrimitive`, and for a `toString` of the caller's. */
export function coerced(run: Run, value: Value): Value {
  run.findings.readsSymbol ||= value.some(isBag);
  return value;
}

/** A key that is overwritten keeps the caller's place among the keys, so a listing shows whether it was given. */
export function noteOrder(run: Run, object: Obj): void {
  for (const [key, { items }] of object.properties) {
    const wasGiven = object.views.items.some(({ except }) => !except.has(key));
    if (wasGiven && items.some(({ kind }) => kind === "written")) run.findings.presence.add(key);
  }
}

/** The one write that these entries come to where the caller leaves their key out. */
export function writtenUnder(entries: readonly Entry[]): Written | undefined {
  const [only, ...others] = new Set(entries.map((entry) => (entry.kind === "copied" ? entry.under : entry)));
  return only?.kind === "written" && !others.length ? only : undefined;
}

/** What a prototype holds for a key, which shows where the caller leaves it out. A method is no default. */
export function inheritedDefault(object: Obj, key: string): Written | undefined {
  const parents = new Set([object]);
  for (const one of parents) {
    const entries = one === object ? UNSET : (one.properties.get(key)?.items ?? UNSET);
    if (entries.some(({ kind }) => kind !== "unset")) {
      const written = writtenUnder(entries);
      return object.instance && objectsIn(written?.value ?? NOTHING).some(({ code }) => code) ? undefined : written;
    }
    for (const parent of one.prototype)
      for (const known of objectsIn(parent.kind === "deferred" ? (parent.value ?? NOTHING) : [parent]))
        parents.add(known);
  }
  return undefined;
}

export function readCopied(run: Run, object: Obj, entry: Extract<Entry, { kind: "copied" }>, use: Use): Value {
  const { key, under = object.prototype.length ? inheritedDefault(object, key) : undefined } = entry;
  const value = [given(run, key, use)];
  if (!under) return value;
  run.findings.presence.add(key);
  return union(
    withFallback(run, value, () => ({ ...fallbackUnder(under), keepsUndefined: entry.keepsUndefined })),
    asChangeable(under.value),
  );
}

/** A value that was read before and passed on under its own name is read here too, and its documentation counts. */
export function reread(run: Run, value: Value, key: string, use: Use): Value {
  if (use.how === "copy" || !value.some((atom) => atom.kind === "given" && atom.key === key)) return value;
  return value.map((atom) => {
    if (atom.kind !== "given" || atom.key !== key) return atom;
    const again = given(run, key, use);
    atom.read.needsNoDefault = true;
    if (atom.read.how !== "copy") again.read.indirect = "again";
    again.read.mayBeFilled = atom.read.mayBeFilled || atom.read.indirect === "enumerated";
    again.read.late = again.defaulted = atom.defaulted;
    return again;
  });
}

/** A value taken while enumerating the bag is read once it is used for more than a copy. */
export function settle(run: Run, value: Value, frame: Frame): Value {
  for (const atom of value) {
    if (atom.kind === "given" && atom.read.how === "copy") atom.read.how = "read";
    if (atom.kind !== "otherValue") continue;
    run.findings.usesAny.add(atom.node);
    run.findings.open(frame, [], "enumerated");
  }
  return value;
}

/** Counts a key of each bag as read without offering it, so that it gets no warning. */
export function reachUnlisted(run: Run, owner: Value, key: string, use: Use): void {
  for (const bag of objectsIn(owner).filter(isBag))
    reach(run, bag, key, { ...use, frame: { ...use.frame, hides: () => true } });
}

/** A write to one of several objects is taken to hit each bag among them, though the caller's value may stay. */
export function mayMiss(run: Run, targets: Value, keys: () => string[], use: Use): void {
  if (targets.filter(({ kind }) => kind !== "primitive" && kind !== "given").length < 2) return;
  if (targets.some(isBag)) for (const key of keys()) reachUnlisted(run, targets, key, use);
}

/** Notes a use of a key if the caller's value can reach it. Runs no getter. */
export function reach(run: Run, object: Obj, key: string, use: Use): Value {
  let value = NOTHING;
  for (const entry of ownEntries(object, key)) {
    if (entry.kind === "copied") value = union(value, readCopied(run, object, entry, use));
    else if (entry.kind === "written") value = union(value, reread(run, entry.value, key, use));
    else if (entry.kind === "unset") {
      for (const parent of object.prototype)
        if (parent.kind === "object") value = union(value, reach(run, parent, key, use));
    }
  }
  return value;
}
