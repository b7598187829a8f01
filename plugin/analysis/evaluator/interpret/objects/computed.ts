// Members under a key that is a value: `object[key]`.
import { copiesEveryValue } from "../../../../source/enumerations";
import {
  boolean,
  each,
  HIDDEN,
  isBag,
  isNullish,
  NOTHING,
  objectsIn,
  orUnknown,
  SOME_BOOLEAN,
  UNDEFINED,
  union,
  UNKNOWN,
  WIDENED,
} from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Atom, Carries, type Obj, type Unknown, type Value, type Written } from "../../domain/values";
import { carriedBy } from "../calls/carrying";
import { testOf } from "../expressions/fallbacks";
import { spelling, textFrom } from "../expressions/texts";
import { copyOthers, ownKeys } from "./copies";
import { anyItem, itemsOf, setItems } from "./lists";
import { itemsOfTurn, mayGuess } from "./nested";
import { accessorsOf, get, getThroughProxy, prototypesOf, set } from "./properties";
import { noteSymbol, ownEntries, reach, reachUnlisted, settle, type Use } from "./reads";

/** A key that is imported is looked up; one that is computed is worked out only for the bag. */
export function keysFor(run: Run, owner: Value, key: Value): Value {
  for (const atom of key) if (atom.kind === "unknown" && atom.argument) noteSelection(owner, atom.argument);
  if (key.some((atom) => atom.kind === "unknown" && atom.spell) && carriedBy(owner) === Carries.Bag)
    return spelling(run, key);
  const worth = (atom: Atom): boolean => atom.kind === "deferred" && (!atom.runs || carriedBy(owner) === Carries.Bag);
  return key.some(worth) && (objectsIn(owner).length || key.some((atom) => atom.kind === "deferred" && !atom.foreign))
    ? spelling(run, key)
    : key;
}

function noteSelection(owner: Value, { use, isDerived }: NonNullable<Unknown["argument"]>): void {
  for (const table of objectsIn(owner)) {
    const names = table.instance ? [] : ownKeys(table);
    const holdsCode = (name: string): boolean =>
      ownEntries(table, name).some(
        (entry) => entry.kind === "written" && entry.value.some(({ kind }) => kind !== "primitive"),
      );
    use.isNeeded ||= isBag(table) || (!!isDerived && names.some(holdsCode));
    for (const name of names) use.named.add(name);
  }
}

export function nameOf(key: Atom): string | undefined {
  if (key.kind === "external") return key.name.startsWith("Symbol.") ? HIDDEN + key.name : undefined;
  return key.kind === "primitive" && !isNullish(key) && !Number.isNaN(key.value) ? String(key.value) : undefined;
}

function isText(atom: Atom): boolean {
  return atom.kind === "primitive"
    ? typeof atom.value === "string" && !!atom.value
    : atom.kind === "unknown" && !!atom.spell;
}

export function getComputed(run: Run, owner: Value, keys: Value, use: Use): Value {
  const found = each(keysFor(run, owner, keys), (key) => {
    const name = nameOf(key);
    if (name === "0" && owner.every(isText)) return textFrom(run, [owner], ([text = ""]) => text.charAt(0));
    if (name !== undefined)
      return get(run, owner, name, key.kind === "primitive" && key.enumerated ? { ...use, how: "copy" } : use);
    if (key.kind === "primitive" && !key.mayHaveChanged) return NOTHING;
    return each(owner, (atom) => getUnknown(run, atom, key, use));
  });
  return orUnknown(found);
}

function getUnknown(run: Run, owner: Atom, key: Atom, use: Use): Value {
  if (owner.kind === "deferred") {
    const work = (): Value => each(run.force([owner]), (atom) => getUnknown(run, atom, key, use));
    return owner.value || owner.carries || key.kind === "otherKey" ? work() : [run.defer(use.node, owner, work)];
  }
  if (owner.kind !== "object") return (owner.kind === "unknown" && owner.supplied?.member(undefined)) || UNKNOWN;
  if (owner.proxy) return getThroughProxy(run, owner, [key], use) ?? getComputed(run, owner.proxy.target, [key], use);
  if (key.kind === "otherKey") {
    key.asked?.add(owner);
    if (key.asked) return UNKNOWN;
    if (isBag(owner)) return [{ kind: "otherValue", key, node: use.node }];
    // A table that is asked for each of the bag's keys names the keys that matter.
    for (const name of ownKeys(owner).filter((one) => !one.startsWith(HIDDEN))) {
      const [entry] = ownEntries(owner, name);
      key.named.add(name);
      if (entry?.kind === "written" && entry.name && !owner.instance && objectsIn(entry.value).some(({ code }) => code))
        (key.handled ??= new Map()).set(name, entry.name);
    }
    for (const name of accessorsOf(run, owner)) key.named.add(name);
    return (owner.instance ? prototypesOf(run, owner).unknown : owner.hasUnknownKeys) ? UNKNOWN : UNDEFINED;
  }
  if (owner.list) return orUnknown(itemsOfTurn(run, anyItem(owner.list), use.frame));
  if (isBag(owner)) {
    if (key === WIDENED[0]) run.findings.cutOff("alternatives");
    run.findings.open(use.frame, [], "computed");
    return UNKNOWN;
  }
  const tables = owner.instance ? [] : [owner];
  // An instance's members are too many and too unlike to stand for one of them.
  if (owner.instance) run.escape([owner], use.frame);
  const besides = key.kind === "unknown" ? key.besides : undefined;
  const names = tables.flatMap(ownKeys).filter((name) => !name.startsWith(HIDDEN) && !besides?.has(name));
  run.step(names.length);
  const guess = (name: string): Value => {
    const value = get(run, [owner], name, { ...use, how: "copy" });
    if (mayGuess(run, name, value)) return value;
    run.findings.open(use.frame, [], "computed");
    return NOTHING;
  };
  return union(each(names, guess), UNKNOWN);
}

export function setComputed(run: Run, owner: Value, keys: Value, written: Written, use: Use): void {
  const forced = keysFor(run, owner, keys);
  const write = (key: Atom): void => {
    const name = nameOf(key);
    if (name !== undefined) {
      if (key.kind === "primitive" && key.mayHaveChanged && !key.enumerated) reachUnlisted(run, owner, name, use);
      return set(run, owner, name, { ...written, merged: true });
    }
    const copies = key.kind === "otherKey" && written.value.some((atom) => atom.kind === "otherValue");
    // `seen[key] = true` keeps each of the caller's keys where no view shows it.
    if (key.kind === "otherKey" && !key.asked && !copies) run.findings.open(use.frame, [], "enumerated");
    for (const target of copies ? run.force(owner) : owner) {
      if (target.kind === "object" && copies && key.kind === "otherKey")
        copyOthers(run, target, key, use, { keepsUndefined: !!written.name && copiesEveryValue(written.name) });
      else if (target.kind === "object" && target.list)
        setItems(run, target, { items: itemsOf(target.list), more: written.value }, []);
      else {
        if (target.kind === "object") target.hasUnknownKeys = true;
        run.escape(settle(run, written.value, use.frame), use.frame);
      }
    }
  };
  const [only] = forced;
  if (only && forced.length === 1) write(only);
  else run.heap.branch(...forced.map((key) => () => write(key)));
}

/** `key in owner`, or an own-property test. */
export function has(run: Run, owner: Value, keys: Value, use: Use, own: boolean): Value {
  const owners = keys.some(({ kind }) => kind === "otherKey") ? run.force(owner) : owner;
  return orUnknown(
    each(keysFor(run, owner, keys), (key) =>
      each(owners, (atom) => (atom.kind === "object" ? hasKey(run, atom, key, use, own) : SOME_BOOLEAN)),
    ),
  );
}

function hasKey(run: Run, owner: Obj, key: Atom, use: Use, own: boolean): Value {
  const name = nameOf(key);
  if (key.kind === "otherKey") {
    if (key.asked || owner.instance || owner.hasUnknownKeys) return SOME_BOOLEAN;
    if (!isBag(owner)) for (const known of ownKeys(owner)) key.named.add(known);
    return boolean(isBag(owner));
  }
  if (name === undefined) {
    if (isBag(owner)) run.findings.open(use.frame, [], "computed");
    return SOME_BOOLEAN;
  }
  noteSymbol(run, owner, name);
  const entries = ownEntries(owner, name);
  const enumerated = key.kind === "primitive" && key.enumerated;
  if (entries.every(({ kind }) => kind === "written" || kind === "accessor" || (enumerated && kind === "copied"))) {
    if (entries.some((entry) => entry.kind === "written" && carriedBy(entry.value) === Carries.Option))
      run.findings.presence.add(name);
    return boolean(true);
  }
  const subject = enumerated
    ? undefined
    : reach(run, owner, name, { ...use, how: use.how ?? "test" }).find((atom) => atom.kind === "given");
  if (subject) {
    run.findings.presence.add(name);
    return testOf(subject.defaulted ? undefined : { subject, gives: false, exact: true });
  }
  const inherits =
    owner.prototype.length && prototypesOf(run, owner).known.some(({ properties }) => properties.has(name));
  if (inherits && !own) return boolean(true);
  // Such a test guards a copy of what all instances share. Left open, it would put the bag into the original.
  const isUntouched = !owner.hasUnknownKeys && !(owner.instance && owner.shared);
  if (inherits && isUntouched && entries.every(({ kind }) => kind === "unset")) return boolean(false);
  const certain =
    enumerated &&
    !owner.hasUnknownKeys &&
    !owner.instance &&
    entries.every(({ kind }) => kind === "unset" || kind === "removed");
  return certain ? boolean(false) : SOME_BOOLEAN;
}
