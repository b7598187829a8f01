// `Map` and `WeakMap`.
import { each, HIDDEN, NOTHING, objectsIn, union, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Obj, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy } from "../evaluator/interpret/calls/carrying";
import { nameOf } from "../evaluator/interpret/objects/computed";
import { contentsOf } from "../evaluator/interpret/objects/lists";
import { get, set, setEntries } from "../evaluator/interpret/objects/properties";
import { argument, someBoolean } from "./objects";

/** A map keeps the value for an object on that object, under a key of the map's own, as a private field does. */
function slotsOf(map: Value, key: Value): { owner: Value; name: string }[] {
  return objectsIn(map).flatMap((object) =>
    key.flatMap((atom) => {
      const name = nameOf(atom);
      if (name !== undefined) return { owner: [object], name: `${HIDDEN}=${name}` };
      return atom.kind === "object" ? { owner: [atom], name: `${HIDDEN}#${object.born}` } : [];
    }),
  );
}

export function mapGet(run: Run, map: Value, key: Value, call: Call): Value {
  const slots = slotsOf(run.force(map), run.force(key));
  if (slots.length) return each(slots, ({ owner, name }) => get(run, owner, name, call));
  const stored = (object: Obj): Value =>
    each(object.properties.keys(), (name) =>
      name.startsWith(`${HIDDEN}=`) ? get(run, [object], name, call) : NOTHING,
    );
  return union(each(objectsIn(map), stored), UNKNOWN);
}

export function mapSet(run: Run, map: Value, key: Value, value: Value, call: Call): void {
  const slots = slotsOf(run.force(map), key);
  for (const { owner, name } of slots) set(run, owner, name, { kind: "written", value, frame: call.frame });
  if (!slots.length) run.escape(value, call.frame);
}

/** The members that list a `Map` are unknown code, so the map itself must hold all that was put in it. */
function hold(run: Run, map: Obj, name: string, added: Value, call: Call): void {
  if (!added.length) return;
  const before = map.properties.has(name) ? get(run, [map], name, call) : NOTHING;
  set(run, [map], name, { kind: "written", value: union(before, added), frame: call.frame });
}

function newMap(isWeak: boolean): Row {
  return (run, call) => {
    const map = run.object();
    const method = (name: string, work: (made: Call) => Value): void =>
      setEntries(run, map, name, [{ kind: "written", value: [run.native(work)], frame: call.frame }]);
    const put = (key: Value, value: Value, made: Call): Value => {
      mapSet(run, [map], key, value, made);
      if (isWeak || !objectsIn(key).length) return [map];
      hold(run, map, `${HIDDEN}keys`, objectsIn(key), made);
      hold(run, map, `${HIDDEN}=${HIDDEN}values`, value, made);
      return [map];
    };
    map.hasUnknownKeys = true;
    method("get", (made) => mapGet(run, [map], argument(made, 0), made));
    method("set", (made) => put(argument(made, 0), argument(made, 1), made));
    method("has", (made) => someBoolean(run, made));
    if (carriedBy(call.items[0] ?? NOTHING) === Carries.Bag) run.escape(argument(call, 0), call.frame);
    const { items, more = NOTHING } = contentsOf(run, call.items[0] ?? NOTHING, call.frame);
    for (const pair of items) put(get(run, pair, "0", call), get(run, pair, "1", call), call);
    run.escape(more, call.frame);
    return [map];
  };
}

export const MAP_ROWS: Record<string, Row> = { Map: newMap(false), WeakMap: newMap(true) };
