// Reading and writing one property.
import { getOrAdd } from "../../../../source/memo";
import { mayNameBag } from "../../../../source/names";
import { isBrand, isTakenAsOption } from "../../../../source/purposes";
import { isAccess } from "../../../../source/syntax";
import type { TS } from "../../../../source/typescript";
import { LIMITS } from "../../../budget";
import {
  asChangeable,
  DEFAULT,
  derivedFrom,
  each,
  external,
  HIDDEN,
  hold,
  isBag,
  mayLackKeys,
  MISSING,
  NOTHING,
  objectsIn,
  orUnknown,
  primitive,
  raise,
  REMOVED,
  UNDEFINED,
  union,
  UNKNOWN,
  UNSET,
  withDefined,
} from "../../domain/atoms";
import { areExclusive, type Cell } from "../../domain/heap";
import type { Run } from "../../domain/run";
import { type Atom, Carries, type Deferred, type Entry, type Obj, type Value, type Written } from "../../domain/values";
import { carriedBy, store } from "../calls/carrying";
import { lackingDefault } from "../expressions/fallbacks";
import { itemsOf, lengthOf, setItems } from "./lists";
import { mayBeFilled } from "./needs";
import { copiedOver, isEnumerated, overField, setterOf } from "./overwrites";
import { mayMiss, noteSymbol, ownEntries, readCopied, reread, settle, type Use } from "./reads";

/** Whatever list an unknown value is, its `reduce` may give back the initial value. */
const REDUCE = external("Array.prototype.reduce");

export function get(run: Run, value: Value, key: string, use: Use): Value {
  const used = isRecord(value, use.node) ? { ...use, frame: { ...use.frame, hides: () => true } } : use;
  return orUnknown(each(value, (atom) => getFrom(run, atom, key, used, atom, 0)));
}

/** `receiver` is `this` for a getter. */
export function getFrom(run: Run, atom: Atom, key: string, use: Use, receiver: Atom, depth: number): Value {
  switch (atom.kind) {
    case "object":
      return depth > LIMITS.depth
        ? (run.findings.cutOff("depth"), UNKNOWN)
        : getFromObject(run, atom, key, use, receiver, depth);
    case "deferred":
      if ((!atom.value || (atom.exported && use.how === "call")) && atom.carries < Carries.Bag && atom === receiver)
        return deferredMember(run, atom, key, use);
      return each(run.force([atom]), (one) =>
        atom === receiver ? getFrom(run, one, key, use, one, depth) : getFrom(run, one, key, use, receiver, depth + 1),
      );
    case "external":
      if (depth) return (receiver.kind === "object" && use.how === "call" && run.builtIn(receiver, key)) || UNKNOWN;
      if (key === "reduce" && !atom.name.startsWith("module:")) return REDUCE;
      if (/^(call|apply|bind)$/.test(key) && run.knows(atom.name)) return external(`Function.prototype.${key}`);
      return key === "default"
        ? [atom]
        : external(/^(globalThis|window|global)$/.test(atom.name) ? key : `${atom.name}.${key}`);
    case "primitive":
      if (atom.value === undefined || atom.value === null) return atom.mayHaveChanged ? UNKNOWN : NOTHING;
      return (typeof atom.value === "string" && run.builtIn("string", key)) || UNKNOWN;
    case "otherKey":
      return run.builtIn("string", key) ?? UNKNOWN;
    default:
      settle(run, [atom], use.frame);
      if (atom.kind === "unknown" && atom.spell && atom.type) return run.builtIn("string", key) ?? UNKNOWN;
      if (atom.kind === "unknown" && atom.defined?.properties.has(key))
        return union(getFrom(run, atom.defined, key, use, receiver, depth), UNKNOWN);
      if (atom.kind === "unknown" && atom.supplied && key !== "reduce") return atom.supplied.member(key);
      if (atom.kind === "unknown" && atom.argument && key !== "reduce") return derivedFrom([atom]) ?? UNKNOWN;
      return key === "reduce" && use.how === "call" ? REDUCE : UNKNOWN;
  }
}

function deferredMember(run: Run, owner: Deferred, key: string, use: Use): Value {
  return getOrAdd((owner.members ??= new Map<string, Value>()), key, () => {
    const member = run.defer(use.node, owner, () => get(run, run.force([owner]), key, use));
    const { exported } = owner;
    const name = exported?.isNamespace && key === "default" ? DEFAULT : key;
    if (exported && !/^(call|apply|bind)$/.test(key))
      member.exported = { ...exported, names: [...exported.names, name], isNamespace: false };
    hold(member, [owner]);
    return [member];
  });
}

function getFromObject(run: Run, object: Obj, key: string, use: Use, receiver: Atom, depth: number): Value {
  if (object.proxy) return getThroughProxy(run, object, primitive(key), use) ?? get(run, object.proxy.target, key, use);
  if (object.list) {
    if (key === "length") return lengthOf(run, object);
    if (key === "0" && object.list.isFixed) return itemsOf(object.list)[0] ?? MISSING;
    if (/^\d+$/.test(key)) return asChangeable(itemsOf(object.list)[Number(key)] ?? object.list.loose ?? MISSING);
  }
  if (key === "prototype" && object.code && !object.properties.has(key)) return [prototypeOf(run, object)];

  noteSymbol(run, object, key);
  let value = NOTHING;
  let entries = ownEntries(object, key);
  if (entries.some(({ kind }) => kind === "copied") && isOwnMember(run, object, key, use)) {
    entries = object.properties.get(key)?.items ?? UNSET;
  }
  for (const entry of entries) {
    if (entry.kind === "written") value = union(value, asChangeable(reread(run, entry.value, key, use)));
    else if (entry.kind === "copied") {
      const given = readCopied(run, object, entry, use);
      // A literal is no instance of a library's own kind, so the code for those is not followed.
      value = union(value, isBrand(key) && !entry.under ? UNDEFINED : given);
    } else if (entry.kind === "accessor") value = union(value, callGetter(run, entry, receiver, use));
    else value = union(value, inherited(run, object, key, use, receiver, depth));
  }
  if (mayBeFilled(object)) for (const atom of value) if (atom.kind === "given") atom.read.mayBeFilled = true;
  if (!use.isPeek) notePin(run, object, key, entries);
  return object.supplies ? union(value, object.supplies(key, value)) : value;
}

/** A method may copy what was left of the bag into a record of its own, whose fields are no options. */
function isRecord(value: Value, { parent }: TS.Node): boolean {
  const isCopy = value.some((atom) => atom.kind === "object" && atom.isForMethod && !atom.instance && isBag(atom));
  return isCopy && !!parent && isAccess(parent) && !mayNameBag(parent.expression);
}

/** A member that is the object's own business, although the bag was assigned onto it. */
function isOwnMember(run: Run, object: Obj, key: string, use: Use): boolean {
  if (key === "constructor") return !isTakenAsOption(use.node);
  if (key === "__proto__" || (use.how === "call" && key in Object.prototype)) return true;
  if (!object.instance) return false;
  const parents = prototypesOf(run, object);
  const isMethod = parents.known.some(({ properties }) =>
    properties
      .get(key)
      ?.items.some((entry) => entry.kind !== "written" || entry.value.some((atom) => atom.kind !== "primitive")),
  );
  return key.startsWith("_") || isMethod || (use.how === "call" && parents.unknown);
}

function notePin(run: Run, object: Obj, key: string, entries: readonly Entry[]): void {
  const [first] = entries;
  if (first?.kind !== "written" || object.carries !== Carries.Bag || run.findings.pins.has(key)) return;
  const shadows = object.views.items.some(({ except }) => !except.has(key)) || object.prototype.some(isBag);
  if (shadows && entries.every(({ kind }) => kind === "written")) run.findings.pin(key, first);
}

export function notePins(run: Run, object: Obj): void {
  for (const [key, { items }] of object.properties) notePin(run, object, key, items);
}

function callGetter(run: Run, entry: Extract<Entry, { kind: "accessor" }>, receiver: Atom, use: Use): Value {
  if (entry.delegate) return get(run, get(run, [receiver], entry.delegate.field, use), entry.delegate.key, use);
  return entry.get
    ? run.call(entry.get, { receiver: [receiver], items: [], node: use.node, frame: use.frame })
    : MISSING;
}

function inherited(run: Run, object: Obj, key: string, use: Use, receiver: Atom, depth: number): Value {
  if (object.isModelled && receiver === object) return get(run, object.reexports ?? UNKNOWN, key, use);
  const found = (value: Value): boolean => value.some((atom) => atom !== MISSING[0]);
  let unknown = object.hasUnknownKeys;
  for (const module of key === "default" ? NOTHING : (object.reexports ?? NOTHING)) {
    const value = getFrom(run, module, key, use, object, depth + 1);
    if (value.some((atom) => atom !== MISSING[0] && atom.kind !== "unknown")) return value;
    unknown ||= found(value);
  }
  const builtIn = object.code && /^(call|apply|bind)$/.test(key) ? run.builtIn(object, key) : undefined;
  const value = builtIn ?? each(object.prototype, (parent) => getFrom(run, parent, key, use, receiver, depth + 1));
  if (found(value)) return value;
  // A literal of options is not iterable, nor anything else that a well-known symbol says.
  if (key.startsWith(`${HIDDEN}Symbol.`) && !object.instance && isBag(object)) return UNDEFINED;
  return run.builtIn(object, key) ?? (unknown || object.instance ? UNKNOWN : MISSING);
}

/** Runs a Proxy's `get` trap, if it has one. */
export function getThroughProxy(run: Run, object: Obj, key: Value, use: Use): Value | undefined {
  if (!object.proxy) return undefined;
  const { target, handler } = object.proxy;
  const trap = get(run, run.force(handler), "get", use);
  if (trap.every((atom) => atom.kind === "primitive")) return undefined;
  return run.call(trap, {
    receiver: handler,
    items: [target, key, [object]],
    node: use.node,
    frame: use.frame,
    now: true,
  });
}

/** A function's `prototype`, made when first asked for. */
export function prototypeOf(run: Run, callee: Obj): Obj {
  const prototype = run.object();
  defineOwn(run, prototype, "constructor", [callee]);
  defineOwn(run, callee, "prototype", [prototype]);
  return prototype;
}

/** Every object that `object` inherits from, nearest first. */
export function prototypesOf(run: Run, object: Obj): { known: Obj[]; unknown: boolean } {
  const known = new Set<Obj>();
  let unknown = false;
  const add = (child: Obj): void => {
    for (const parent of run.force(child.prototype)) {
      if (parent.kind === "object") known.add(parent);
      else unknown ||= parent.kind !== "primitive";
    }
  };
  add(object);
  for (const parent of known) add(parent);
  return { known: [...known], unknown };
}

/** Sets a property that no branch can undo, as part of making the object. */
export function defineOwn(run: Run, object: Obj, key: string, value: Value, name?: TS.Node): void {
  object.properties.set(key, { items: [{ kind: "written", value, name, frame: run.root }], born: object.born });
}

export function setEntries(run: Run, object: Obj, key: string, entries: readonly Entry[]): void {
  run.heap.write(
    getOrAdd(object.properties, key, () => ({ items: UNSET, born: object.born })),
    entries,
  );
  for (const entry of entries) {
    if (entry.kind === "written") store(run, object, entry.value);
    else if (entry.kind === "accessor") store(run, object, union(entry.get ?? NOTHING, entry.set ?? NOTHING));
    else if (entry.kind === "copied") store(run, object, entry.under?.value ?? NOTHING, Carries.Bag);
    else store(run, object, NOTHING);
  }
}

export function set(run: Run, target: Value, key: string, written: Written): void {
  const carries = carriedBy(written.value);
  const targets = carries >= Carries.Closure ? run.force(target) : target;
  const objects = objectsIn(targets);
  mayMiss(run, targets, () => [key], { node: written.name ?? run.at, frame: written.frame });
  for (const atom of withDefined(targets)) {
    if (atom.kind === "object") setOnObject(run, atom, key, written, objects);
    else if (atom.kind === "deferred") {
      const write = (value: Value): void => set(run, value, key, written);
      if (atom.value) write(atom.value);
      else {
        // Whoever asked for the member before this write must get what it was then.
        const earlier = atom.members?.get(key) ?? NOTHING;
        (atom.waiting ??= []).push(() => void run.force(earlier), write);
      }
      atom.members?.delete(key);
      atom.exported = undefined;
    } else if (atom.kind !== "primitive" || atom.mayHaveChanged) run.escape(written.value, written.frame);
  }
}

function setOnObject(run: Run, object: Obj, key: string, written: Written, targets: readonly Obj[]): void {
  const { value, frame, node } = written;
  if (object.proxy) return set(run, object.proxy.target, key, written);
  if (key === "__proto__") run.findings.overUnknown ||= isBag(object);
  if (key === "__proto__") return setPrototype(object, value);
  if (object.list && key === "length") mayLackKeys([object]);
  if (object.list && /^\d+$/.test(key)) {
    const items = [...itemsOf(object.list)];
    const index = Math.min(Number(key), LIMITS.items);
    while (items.length < index) items.push(MISSING);
    items[index] = value;
    return setItems(run, object, { items }, [value]);
  }
  const matters = carriedBy(value) >= Carries.Closure || object.carries === Carries.Bag || lackingDefault(value);
  const setter = matters ? setterOf(run, object, key) : undefined;
  // A setter is part of what reads the bag, and no helper for the value, so it is entered at the same depth.
  if (setter && node) return void run.call(setter, { receiver: [object], items: [value], node, frame, now: true });

  // Whichever of several bags it is, that one is written. Any other object may have been left alone.
  // But of those that the arms of one branch made only one exists: `this.o = this.o ? Object.create(this.o) : {}`.
  const amongOthers = targets.some((other) => other !== object && !areExclusive(other.arm, object.arm));
  const kept = amongOthers && !isBag(object) ? (object.properties.get(key)?.items ?? UNSET) : [];
  // A loop that looks at each value may be walking other objects too, which the bag is not copied into.
  const isCopy = (atom: Atom): boolean =>
    isEnumerated(atom) && atom.key === key && (targets.length === 1 || atom.read.how === "copy");
  const copy = value.find(isCopy);
  if (copy) return setEntries(run, object, key, [...kept, ...copiedOver(run, object, key, copy, written.name)]);
  setEntries(run, object, key, [
    ...kept,
    { ...written, value: overField(run, object, key, settle(run, value, frame)) },
  ]);
}

/** The members of an instance that its classes give both a getter and a setter. */
export function accessorsOf(run: Run, object: Obj): string[] {
  const isPair = ({ items: [entry] }: Cell<Entry>): boolean => entry?.kind === "accessor" && !!entry.get && !!entry.set;
  return (object.instance ? prototypesOf(run, object).known : []).flatMap(({ properties }) =>
    [...properties].flatMap(([key, cell]) => (isPair(cell) && !key.startsWith(HIDDEN) ? key : [])),
  );
}

export function setPrototype(object: Obj, prototype: Value): void {
  const inherits = (atom: Atom): boolean =>
    atom === object || (atom.kind === "object" && atom.prototype.some(inherits));
  object.prototype = prototype.filter((atom) => !inherits(atom));
  hold(object, prototype);
  raise(object, carriedBy(prototype));
}

export function remove(run: Run, target: Value, key: string): void {
  for (const atom of target) if (atom.kind === "object" && !key.startsWith(HIDDEN)) setEntries(run, atom, key, REMOVED);
}
