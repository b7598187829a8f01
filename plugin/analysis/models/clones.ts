// Copies of a value, shallow and deep, and JSON.
import { ts } from "../../source/typescript";
import { each, isBag, mayLackKeys, objectsIn, orUnknown, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Atom, type Call, Carries, type Entry, type Obj, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { contentsOf, newList, setItems } from "../evaluator/interpret/objects/lists";
import { prototypesOf, setEntries } from "../evaluator/interpret/objects/properties";
import { reachUnlisted } from "../evaluator/interpret/objects/reads";
import { argument, exposes } from "./objects";

const isCopied = (atom: Atom): atom is Obj => atom.kind === "object" && !atom.code && !atom.list?.growth;

/** Fills a new object or list from `source`, with `inner` of each value. */
function fill(run: Run, copy: Obj, source: Obj, call: Call, inner: (value: Value) => Value): Obj {
  if (source.list) {
    const { items, more } = contentsOf(run, [source], call.frame);
    setItems(run, copy, { items: items.map(inner), more: more && inner(more) });
    copy.mayLackKeys = source.mayLackKeys;
    return copy;
  }
  merge(run, copy, [source], call);
  const copyEntry = (entry: Entry): Entry =>
    entry.kind === "written" && entry.value.some(({ kind }) => kind === "object" || kind === "deferred")
      ? { ...entry, value: inner(entry.value) }
      : entry;
  for (const key of ownKeys(copy)) setEntries(run, copy, key, (copy.properties.get(key)?.items ?? []).map(copyEntry));
  return copy;
}

const emptyLike = (run: Run, { list }: Obj): Obj => (list ? newList(run, undefined, { items: [] }) : run.object());

/** Work that was put off is done where it leads to the bag, so that the copy is not the bag itself. */
const withBags = (run: Run, value: Value): Value =>
  value.flatMap((atom) => (atom.kind === "deferred" && (atom.value ?? atom.carries) ? run.force([atom]) : atom));

export const clone: Row = (run, call) =>
  each(withBags(run, argument(call, 0)), (atom) => [
    isCopied(atom) ? fill(run, emptyLike(run, atom), atom, call, (value) => value) : atom,
  ]);

/** A write to any part of the result leaves the original as it was. `instead` may give what stands for an object. */
export function deepCopy(run: Run, value: Value, call: Call, instead?: (object: Obj) => Value | undefined): Value {
  const copies = new Map<Obj, Value>();
  const copy = (source: Obj): Value => {
    run.step();
    const made = emptyLike(run, source);
    const other = instead?.(source);
    copies.set(source, other ?? [made]);
    return other ?? [fill(run, made, source, call, inner)];
  };
  // A copy would lose an instance's methods, so one that has no bag in it stays as it is.
  const isShared = ({ instance, carries }: Obj): boolean => !!instance && carries < Carries.Bag;
  const inner = (one: Value): Value =>
    withBags(run, one).flatMap((atom) => (isCopied(atom) && !isShared(atom) ? (copies.get(atom) ?? copy(atom)) : atom));
  return inner(value);
}

export const cloneDeep: Row = (run, call) => deepCopy(run, argument(call, 0), call);

/** In `JSON.parse(JSON.stringify(value))` the text is seen by nobody, so the copy stands for it. */
const stringify: Row = (run, call) => {
  const parent = call.written?.parent;
  const isCloned =
    parent && ts.isCallExpression(parent) && parent.expression.getText() === "JSON.parse" && !call.items[1];
  if (!isCloned) return exposes(run, call);
  const unlessItConverts = (object: Obj): Value | undefined => {
    if (isBag(object)) reachUnlisted(run, [object], "toJSON", call);
    run.findings.mayTidy ||= isBag(object);
    const { known, unknown } = prototypesOf(run, object);
    if (!unknown && ![object, ...known].some(({ properties }) => properties.has("toJSON"))) return undefined;
    run.escape([object], call.frame);
    return UNKNOWN;
  };
  return mayLackKeys(deepCopy(run, argument(call, 0), call, unlessItConverts));
};

export const CLONE_ROWS: Record<string, Row> = {
  structuredClone: cloneDeep,
  "JSON.stringify": stringify,
  "JSON.parse": (_, call) => orUnknown(objectsIn(argument(call, 0))),
};
