// Making and sorting values.
import type { TS } from "../../../source/typescript";
import { type Atom, Carries, type Entry, type Holder, type Link, type Obj, type Primitive, type Value } from "./values";

export const NOTHING: Value = [];
export const UNKNOWN: Value = [{ kind: "unknown" }];
/** Constants that were too many to keep apart. */
export const WIDENED: Value = [{ kind: "unknown" }];
export const UNDEFINED: Value = [{ kind: "primitive", value: undefined }];
/** What a missing property gives: code that we did not follow may have set it. */
export const MISSING: Value = [{ kind: "primitive", value: undefined, mayHaveChanged: true }];
export const SOME_BOOLEAN: Value = [{ kind: "unknown", type: "boolean" }];
export const SOME_NUMBER: Value = [{ kind: "unknown", type: "number" }];
export const SOME_STRING: Value = [{ kind: "unknown", type: "string" }];
const TRUE: Value = [{ kind: "primitive", value: true }];
const FALSE: Value = [{ kind: "primitive", value: false }];

export const UNSET: readonly Entry[] = [{ kind: "unset" }];
export const REMOVED: readonly Entry[] = [{ kind: "removed" }];

/** Starts the keys that no caller can write: symbols and private names. */
export const HIDDEN = "\0";

/** Among the names of an export: the default export, which may be the module itself. */
export const DEFAULT = `${HIDDEN}default`;

export function primitive(value: Primitive["value"], node?: TS.Node, mayHaveChanged?: boolean): Value {
  return [{ kind: "primitive", value, node, mayHaveChanged }];
}

export function boolean(value: boolean | undefined): Value {
  return value === undefined ? SOME_BOOLEAN : value ? TRUE : FALSE;
}

export function external(name: string): Value {
  return [{ kind: "external", name }];
}

export function union(a: Value, b: Value): Value {
  if (!a.length || a === b) return b;
  if (!b.length) return a;
  const added = b.filter((atom) => !a.some((other) => same(atom, other)));
  return added.length ? [...a, ...added] : a;
}

function same(a: Atom, b: Atom): boolean {
  if (a === b) return true;
  if (a.kind === "primitive" && b.kind === "primitive")
    return a.value === b.value && a.mayHaveChanged === b.mayHaveChanged;
  if (a.kind === "given" && b.kind === "given") return a.read === b.read && a.defaulted === b.defaulted;
  return a.kind === "external" && b.kind === "external" && a.name === b.name;
}

export function each<Item>(items: Iterable<Item>, result: (item: Item) => Value): Value {
  let all = NOTHING;
  for (const item of items) all = union(all, result(item));
  return all;
}

export function orUnknown(value: Value): Value {
  return value.length ? value : UNKNOWN;
}

export function asChangeable(value: Value): Value {
  if (!value.some((atom) => atom.kind === "primitive" && !atom.mayHaveChanged)) return value;
  return value.map((atom) => (atom.kind === "primitive" ? { ...atom, mayHaveChanged: true } : atom));
}

export function objectsIn(value: Value): Obj[] {
  return value.filter((atom) => atom.kind === "object");
}

/** What is written to when a value is: also the objects that keep the members of what unknown code returned. */
export function withDefined(value: Value): Value {
  return value.flatMap((atom) => (atom.kind === "unknown" && atom.defined ? [atom, atom.defined] : atom));
}

/** Whether an atom is an object that cannot be called, such as a list or a table. */
export function isData(atom: Atom): boolean {
  return atom.kind === "object" && !atom.code;
}

/** The same value, after code that may take any key out of it. */
export function mayLackKeys(value: Value): Value {
  for (const atom of value) if (atom.kind === "object") atom[isBag(atom) ? "mayLackGiven" : "mayLackKeys"] = true;
  return value;
}

/** The one primitive that a value is, if it is just one. */
export function constantOf(value: Value | undefined): Primitive | undefined {
  const first = value?.[0];
  if (first?.kind !== "primitive") return undefined;
  return value?.every((atom) => atom.kind === "primitive" && atom.value === first.value) ? first : undefined;
}

export function stringOf(value: Value | undefined): string | undefined {
  const constant = constantOf(value)?.value;
  return typeof constant === "string" ? constant : undefined;
}

export function isNullish(atom: Atom): boolean {
  return atom.kind === "primitive" && (atom.value === undefined || atom.value === null);
}

/** The answer that all alternatives agree on. */
export function decide(value: Value, test: (atom: Atom) => boolean | undefined): boolean | undefined {
  let agreed: boolean | undefined;
  for (const atom of value) {
    const answer = atom.kind === "primitive" && atom.mayHaveChanged ? undefined : test(atom);
    if (answer === undefined || (agreed !== undefined && agreed !== answer)) return undefined;
    agreed = answer;
  }
  return agreed;
}

export function truthOf(value: Value): boolean | undefined {
  return decide(value, (atom) => {
    if (atom.kind === "primitive") return !!atom.value;
    if (atom.kind === "unknown") return (atom.type && atom.argument && !atom.argument.isDerived) || undefined;
    if (atom.kind === "external") return atom.name.startsWith("Symbol.") || undefined;
    return atom.kind === "object" || atom.kind === "otherKey" ? true : undefined;
  });
}

/** Whether the caller's keys can be read straight off an object. */
export function isBag(atom: Atom): boolean {
  if (atom.kind !== "object" || atom.carries !== Carries.Bag) return false;
  if (atom.views.items.length || atom.prototype.some(isBag)) return true;
  for (const cell of atom.properties.values()) if (cell.items.some(({ kind }) => kind === "copied")) return true;
  return false;
}

export function raise(holder: Holder, carries: Carries): void {
  const pending = [holder];
  for (let next; (next = pending.pop());) {
    // Put-off work is taken up for the bag alone.
    if (next.carries >= carries || ("compute" in next && carries < Carries.Bag)) continue;
    next.carries = carries;
    for (const outer of next.holders ?? []) pending.push(outer);
  }
}

export function hold(holder: Holder, value: Value): void {
  for (const atom of value) {
    if ((atom.kind === "object" || atom.kind === "deferred") && atom.carries < Carries.Bag)
      (atom.holders ??= []).push(holder);
  }
}

/** What is made of another argument of a summarised call, if the value is one. */
export function derivedFrom(value: Value, type?: "string"): Value | undefined {
  for (const atom of value)
    if (atom.kind === "unknown" && atom.argument)
      return [{ kind: "unknown", type, argument: { use: atom.argument.use, isDerived: true } }];
  return undefined;
}

/** Whether a value is a key that was met while enumerating the bag. */
export function isKeyOfBag(value: Value): boolean {
  return value.every((atom) => atom.kind === "otherKey" || (atom.kind === "primitive" && atom.enumerated));
}

/** Whether one link is another, or lies on the chain that leads to it. */
export function leadsTo(outer: Link | undefined, inner: Link | undefined): boolean {
  return !!inner && (inner.node === outer?.node || leadsTo(outer, inner.outer));
}
