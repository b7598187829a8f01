import type { TS } from "../../../../source/typescript";
import { LIMITS, PER_STEP } from "../../../budget";
import {
  each,
  MISSING,
  NOTHING,
  objectsIn,
  orUnknown,
  SOME_NUMBER,
  UNDEFINED,
  union,
  UNKNOWN,
} from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Arguments, Frame, List, Obj, Value } from "../../domain/values";
import { store } from "../calls/carrying";

export function newList(run: Run, node: TS.Node | undefined, contents: Arguments): Obj {
  const object = run.object(node);
  object.list = { items: { items: [[]], born: object.born } };
  setItems(run, object, contents);
  return object;
}

export function asFixed(object: Obj): Obj {
  if (object.list) object.list.isFixed = true;
  return object;
}

export function setItems(run: Run, object: Obj, { items, more }: Arguments, added = items): void {
  const { list } = object;
  if (!list) return;
  const overflow = each(items.slice(LIMITS.items), (item) => item);
  if (overflow.length && run.frame.link) run.findings.cutOff("items");
  if (more || overflow.length) list.loose = union(union(list.loose ?? NOTHING, more ?? UNKNOWN), overflow);
  run.step(Math.floor(items.length / PER_STEP.listItems));
  run.heap.write(list.items, [items.slice(0, LIMITS.items)]);
  for (const item of added) store(run, object, item);
  if (more) store(run, object, more);
}

/** What may stand at each position: also `undefined`, if an item may not be there. */
export function itemsOf({ items: { items: versions }, growth }: List): readonly Value[] {
  const longest = versions.reduce((a, b) => (b.length > a.length ? b : a), []);
  if (versions.length === 1) return longest;
  return longest.map((_, index) => each(versions, (version) => version[index] ?? (growth ? NOTHING : UNDEFINED)));
}

export function anyItem(list: List): Value {
  return each([...itemsOf(list), list.loose ?? NOTHING], (item) => item);
}

export function itemAt({ items, more }: Arguments, index: number, missing = MISSING): Value {
  return items[index] ?? more ?? missing;
}

/** The items of anything iterable. */
export function contentsOf(run: Run, value: Value, frame: Frame): Arguments {
  let items: readonly Value[] | undefined;
  let more: Value | undefined;
  for (const atom of value.some((one) => one.kind === "deferred" && !one.runs && !one.foreign)
    ? run.force(value)
    : value) {
    if (atom.kind === "object" && atom.list) {
      const own = itemsOf(atom.list);
      const others = items ?? own;
      items = (own.length > others.length ? own : others).map((_, at) =>
        union(others[at] ?? UNDEFINED, own[at] ?? UNDEFINED),
      );
      if (atom.list.loose) more = union(more ?? NOTHING, atom.list.loose);
    } else if (atom.kind !== "primitive" || typeof atom.value === "string" || atom.mayHaveChanged) {
      if (atom.kind !== "object" || !atom.views.items.length) run.escape([atom], frame);
      more = union(more ?? NOTHING, UNKNOWN);
    }
  }
  return { items: items ?? [], more };
}

/** Joins lists end to end. After one of unknown length, positions are unknown too. */
export function concatenate(parts: readonly Arguments[]): Arguments {
  const items: Value[] = [];
  let more: Value | undefined;
  for (const part of parts) {
    if (more)
      more = union(
        more,
        each(part.items, (item) => item),
      );
    else for (const item of part.items) items.push(item);
    if (part.more) more = union(more ?? NOTHING, part.more);
  }
  return { items, more };
}

/** In an enumeration of the bag, gives each key that the code has compared with a turn of its own. */
function grow(run: Run, object: Obj): void {
  const growth = object.list?.growth;
  if (!growth || !object.list || growth.done.size === growth.key.named.size) return;
  for (const name of growth.key.named) {
    if (growth.done.has(name)) continue;
    growth.done.add(name);
    const item = growth.item(name);
    const node = item.length && growth.key.handled?.get(name);
    if (node)
      run.findings.note({ key: name, node, frame: run.frame, how: "test", fallbacks: [], needsNoDefault: true });
    if (item.length) setItems(run, object, { items: [...itemsOf(object.list), item] }, [item]);
  }
}

export function lengthOf(run: Run, object: Obj): Value {
  const { list } = object;
  if (!list || list.loose?.some((atom) => atom !== MISSING[0])) return SOME_NUMBER;
  grow(run, object);
  return [{ kind: "primitive", value: itemsOf(list).length, mayHaveChanged: true, lengthOf: list.growth && object }];
}

/** Visits the items of an iterable in order; one with no index stands for any number of them. One that may be missing may get no turn. */
export function iterate(
  run: Run,
  value: Value,
  frame: Frame,
  visit: (item: Value, index: number | undefined, mayLack?: boolean) => void,
): void {
  const growing = value.filter((atom): atom is Obj => atom.kind === "object" && !!atom.list?.growth);
  let { items, more } = contentsOf(run, value, frame);
  for (let index = 0; run.heap.live; index++) {
    if (index >= items.length && growing.length) {
      for (const list of growing) grow(run, list);
      ({ items, more } = contentsOf(run, value, frame));
    }
    const item = items[index];
    if (!item) break;
    run.step();
    const present = item.filter((atom) => atom !== UNDEFINED[0]);
    // The caller need not have given this key, so a turn that throws ends nothing.
    if (growing.length) run.heap.likely(() => visit(present.length ? present : orUnknown(item), index));
    else if (present.length && (present.length < item.length || objectsIn(value).some((list) => list.mayLackKeys)))
      run.heap.maybe(() => visit(present, index, true));
    else visit(orUnknown(item), index);
  }
  const rest = more;
  if (rest && run.heap.live) run.heap.maybe(() => visit(rest, undefined));
}
