// Whole objects: spreading, merging and enumerating.
import { isCopyLoop, isPlainCopyLoop } from "../../../../source/enumerations";
import type { TS } from "../../../../source/typescript";
import { PER_STEP } from "../../../budget";
import { HIDDEN, isBag, mayLackKeys, NOTHING, primitive, REMOVED, UNDEFINED, union } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Atom, Carries, type Entry, type Obj, type OtherKey, type Value, type Written } from "../../domain/values";
import { copySupplied } from "../callers/copies";
import { store } from "../calls/carrying";
import { fallbackUnder, holdsGiven, withFallback } from "../expressions/fallbacks";
import { newList } from "./lists";
import { accessorsOf, get, set, setEntries } from "./properties";
import { noteOrder, ownEntries, type Use } from "./reads";

const NO_KEYS: ReadonlySet<string> = new Set();

export function newBag(run: Run, node?: TS.Node): Obj {
  const bag = run.object(node);
  addView(run, bag, NO_KEYS);
  return bag;
}

function addView(run: Run, object: Obj, except: ReadonlySet<string>): void {
  const covers = (view: { except: ReadonlySet<string> }): boolean => [...view.except].every((key) => except.has(key));
  if (!object.views.items.some(covers)) run.heap.write(object.views, [...object.views.items, { except }]);
  store(run, object, NOTHING, Carries.Bag);
}

export interface Merge {
  /** Keys that are left out. */
  except?: ReadonlySet<string>;
  /** The source fills only what the target lacks or has as `undefined`. */
  fill?: boolean;
  /** Nested objects are merged too, and `undefined` overwrites nothing. */
  deep?: boolean;
  /** A key that is given as `undefined` is known to replace what the target has. */
  keepsUndefined?: boolean;
}

export const AS_SPREAD: Merge = { keepsUndefined: true };

/** The objects whose own keys a spread of `value` copies. */
function sourcesOf(
  run: Run,
  value: Value,
  seen = new Set<Obj>(),
): { objects: Obj[]; hasUnknownKeys: boolean; optional: boolean } {
  const objects: Obj[] = [];
  let hasUnknownKeys = false;
  let optional = false;
  for (const atom of run.force(value)) {
    if (atom.kind !== "object") {
      optional = true;
      hasUnknownKeys ||= atom.kind !== "primitive" && !(atom.kind === "unknown" && atom.type);
    } else if (atom.proxy && !seen.has(atom))
      objects.push(...sourcesOf(run, atom.proxy.target, seen.add(atom)).objects);
    else objects.push(atom);
  }
  return { objects, hasUnknownKeys: hasUnknownKeys || objects.some((object) => object.hasUnknownKeys), optional };
}

export function ownKeys(object: Obj): string[] {
  const keys: string[] = [];
  for (const [key, { items }] of object.properties) {
    const builtIn = key === "__esModule" || (object.code ? key === "prototype" : key === "constructor");
    if (!builtIn && !key.startsWith(`${HIDDEN}#`) && items.some(({ kind }) => kind !== "unset")) keys.push(key);
  }
  return keys;
}

/** `Object.assign(target, source)`. */
export function merge(run: Run, target: Obj, source: Value, use: Use, how: Merge = {}): void {
  const { except = NO_KEYS } = how;
  const sources = sourcesOf(run, source);
  const objects = sources.objects.filter((object) => object !== target);
  const bags = objects.filter((object) => object.views.items.length);
  if (how.fill ? sources.hasUnknownKeys && isBag(target) : bags.length && target.hasUnknownKeys)
    run.findings.overUnknown = true;
  if (sources.hasUnknownKeys) target.hasUnknownKeys = true;
  const mayLack = objects.some((object) => object.mayLackKeys);
  if (mayLack && !bags.length) mayLackKeys([target]);
  const mayNotHappen = sources.optional || bags.length < objects.length || target.arm !== run.heap.arm;
  if (bags.some((bag) => mayNotHappen || bag.mayLackGiven)) target.mayLackGiven = true;
  if (bags.length && (how.deep || how.fill)) run.findings.mayTidy = true;
  // Assigning the bag onto an instance calls its setters.
  for (const key of bags.length && !how.fill ? accessorsOf(run, target) : []) {
    if (except.has(key) || !bags.some((bag) => ownEntries(bag, key).some(({ kind }) => kind === "copied"))) continue;
    const value = get(run, bags, key, { ...use, how: "copy" });
    set(run, [target], key, { kind: "written", value, node: use.node, frame: use.frame });
  }
  const keys = new Set(objects.flatMap(ownKeys));
  if (bags.length) for (const key of ownKeys(target)) keys.add(key);
  run.step(Math.floor(keys.size / PER_STEP.copiedKeys));

  for (const key of keys) {
    if (except.has(key)) continue;
    const incoming = objects.flatMap((object) => plainEntries(run, object, key, use, target));
    if (sources.optional || (mayLack && !how.fill && isBag(target))) incoming.push(...REMOVED);
    const present = ownEntries(target, key);
    const merged = how.fill
      ? layer(run, key, present, incoming, use, how)
      : layer(run, key, incoming, present, use, how);
    setEntries(run, target, key, merged);
  }
  if (run.callers) copySupplied(target, run.force(source), except);
  for (const bag of bags) {
    run.findings.isUsedAsOptions = true;
    for (const view of bag.views.items)
      addView(run, target, except.size ? new Set([...view.except, ...except]) : view.except);
  }
  for (const { reexports, prototype } of objects) {
    if (reexports) target.reexports = union(target.reexports ?? NOTHING, reexports);
    // A spread skips inherited keys, but some helpers that stand for it here do not.
    if (prototype.some(isBag)) run.findings.open(use.frame, [], "enumerated");
  }
}

/** Entries as a copy holds them: getters are read. */
function plainEntries(run: Run, object: Obj, key: string, use: Use, target: Obj): Entry[] {
  return ownEntries(object, key).map((entry): Entry => {
    if (entry.kind === "accessor")
      return { kind: "written", value: get(run, [object], key, use), name: entry.node, frame: use.frame };
    if (entry.kind !== "written") return entry;
    return target.instance || target.code || target.properties.has("constructor") ? { ...entry, merged: true } : entry;
  });
}

/** What a key holds when `upper` is laid over `lower`. */
function layer(run: Run, key: string, upper: readonly Entry[], lower: readonly Entry[], use: Use, how: Merge): Entry[] {
  const result = new Set<Entry>();
  const mayLack = upper.some(({ kind }) => kind === "unset" || kind === "removed");
  const written = lower.filter((entry) => entry.kind === "written");
  for (const entry of upper) {
    if (entry.kind === "unset" || entry.kind === "removed") {
      for (const below of lower) result.add(below.kind === "unset" ? (REMOVED[0] ?? below) : below);
    } else if (entry.kind === "copied" && !entry.under) {
      for (const below of lower) {
        if (below.kind === "copied" && below.key === entry.key) result.add(below);
        else if (below.kind === "written" && holdsGiven(below.value, entry.key)) result.add(below);
        else
          result.add(below.kind === "written" ? { ...entry, under: below, keepsUndefined: how.keepsUndefined } : entry);
        if (below.kind === "written" && how.keepsUndefined) run.findings.mergedOver.add(entry.key);
        if (below.kind === "written" || below.kind === "accessor") run.findings.presence.add(entry.key);
      }
    } else if (entry.kind === "written") {
      const lenient = how.fill || how.deep;
      const under = written[0];
      const fills = under && (mayLack || lenient) && holdsGiven(entry.value, key);
      const value = fills ? withFallback(run, entry.value, () => fallbackUnder(under), key) : entry.value;
      const own = fills ? { ...entry, value } : entry;
      const isMerged = how.deep && value.some(isMergeable);
      for (const below of lenient ? lower : []) {
        if (below.kind === "unset" || below.kind === "removed") continue;
        // The caller's object is merged with this one, so only its leaves are lost.
        if (isMerged && below.kind === "copied")
          result.add({ ...below, under: below.under ? { ...own, node: undefined } : own });
        else if (!fills && value.some(mayBeUndefined)) result.add(below);
      }
      const isSkipped =
        lenient && result.size && value.every((atom) => atom.kind === "primitive" && atom.value === undefined);
      if (isMerged && under) result.add(mergeNested(run, under, own, use));
      else if (!isSkipped && !(isMerged && lower.every(({ kind }) => kind === "copied"))) result.add(own);
    } else if (entry.kind === "copied" && entry.keepsUndefined && written.length && !how.keepsUndefined)
      // This merge may skip the `undefined` that an earlier one kept.
      result.add({ ...entry, keepsUndefined: false });
    else result.add(entry);
  }
  return [...result];
}

function mayBeUndefined(atom: Atom): boolean {
  if (atom.kind === "primitive") return atom.value === undefined;
  if (atom.kind === "unknown") return !atom.type && !atom.node;
  return atom.kind === "given" ? !atom.defaulted : atom.kind !== "object";
}

function isMergeable(atom: Atom): atom is Obj {
  return atom.kind === "object" && !atom.code && !atom.instance;
}

function mergeNested(run: Run, under: Written, over: Written, use: Use): Written {
  const isPlain = (atom: Atom): boolean => isMergeable(atom) && !atom.list;
  const below = run.force(under.value);
  if (!over.value.some(isPlain) || !below.some(isPlain))
    return {
      ...over,
      value: union(
        over.value,
        below.filter(({ kind }) => kind !== "primitive"),
      ),
    };
  const merged = run.object();
  run.step();
  merge(run, merged, below, use);
  merge(run, merged, over.value, use, { deep: true });
  // No source text says what the two make together.
  return { ...over, node: undefined, value: [merged, ...over.value.filter(({ kind }) => kind === "given")] };
}

/** `{ ...source }`, less some keys. */
export function copyOf(run: Run, source: Value, use: Use, except?: ReadonlySet<string>): Obj {
  const copy = run.object();
  merge(run, copy, source, use, { except });
  return copy;
}

/** `target[key] = bag[key]` for every key that the loop does not name. */
export function copyOthers(run: Run, target: Obj, key: OtherKey, use: Use, how: Merge): void {
  const others = run.object();
  addView(run, others, new Set(key.named));
  merge(run, target, [others], use, how);
}

/** The list of an object's keys, or of what `item` makes of each. A bag has one more key that stands for all others. */
export function enumerate(
  run: Run,
  source: Value,
  { node, frame }: Use,
  item: (key: Value) => Value,
  inherited = false,
): Obj {
  const { objects, hasUnknownKeys, optional } = sourcesOf(run, source);
  const alternatives = [...objects];
  for (const object of objects) {
    if (object.reexports)
      objects.push(...sourcesOf(run, object.reexports).objects.filter((one) => !objects.includes(one)));
    if (inherited && !object.instance)
      objects.push(...object.prototype.filter((one): one is Obj => one.kind === "object"));
  }
  for (const object of objects) noteOrder(run, object);
  const holdsBag = objects.some(isBag);
  const names = new Set(objects.flatMap(ownKeys).filter((key) => !key.startsWith(HIDDEN)));
  const present = (key: string): boolean =>
    objects.some((one) => ownEntries(one, key).some(({ kind }) => kind !== "removed" && kind !== "unset"));
  const itemFor = (key: string): Value =>
    present(key) ? item(holdsBag ? [{ kind: "primitive", value: key, enumerated: true }] : primitive(key)) : NOTHING;
  const lacks = (one: Obj, key: string): boolean =>
    !!one.mayLackKeys || ownEntries(one, key).some(({ kind }) => kind === "removed" || kind === "unset");
  const mayLack = (key: string): boolean => !holdsBag && (optional || alternatives.some((one) => lacks(one, key)));
  const items = [...names].filter(present).map((key) => union(itemFor(key), mayLack(key) ? UNDEFINED : NOTHING));
  const views = objects.flatMap((object) => object.views.items);
  const more =
    hasUnknownKeys || objects.some((object) => object.list)
      ? union(
          item([{ kind: "unknown", type: "string", besides: names }]),
          views.length ? NOTHING : [{ kind: "unknown", besides: names }],
        )
      : undefined;
  if (!views.length) return newList(run, undefined, { items, more });

  const removed = [...(views[0]?.except ?? [])].filter((key) => views.every(({ except }) => except.has(key)));
  const key: OtherKey = { kind: "otherKey", named: new Set([...names, ...removed]) };
  const isCopied = (name: string): boolean =>
    objects.some((one) => ownEntries(one, name).some(({ kind }) => kind === "copied"));
  if (!isPlainCopyLoop(node)) run.findings.mayTidy = true;
  // A loop that only copies makes a view, and opens the bag only if a value then goes elsewhere.
  if (!isCopyLoop(node))
    run.findings.open(
      frame,
      [...key.named].filter((name) => !isCopied(name)),
      "enumerated",
    );
  const list = newList(run, undefined, { items: [...items, item([key])] });
  if (list.list) list.list.growth = { key, done: new Set(key.named), item: itemFor };
  return list;
}
