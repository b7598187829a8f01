// What the helpers of several compilers have in common.
import { LIMITS } from "../budget";
import { each, NOTHING, objectsIn, primitive, stringOf, UNDEFINED, union, UNKNOWN } from "../evaluator/domain/atoms";
import type { Value } from "../evaluator/domain/values";
import { ignoringOthers } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { inherit } from "../evaluator/interpret/calls/classes";
import { promiseOf } from "../evaluator/interpret/expressions/promises";
import { defaultOf } from "../evaluator/interpret/modules/modules";
import { contentsOf } from "../evaluator/interpret/objects/lists";
import { defineOwn, get } from "../evaluator/interpret/objects/properties";
import { mapGet, mapSet } from "./maps";
import type { Shape } from "./model";
import { argument } from "./objects";

export const inherits: Row = (run, call) => {
  for (const child of objectsIn(run.force(argument(call, 0)))) {
    inherit(run, child, argument(call, 1), call.node);
    defineOwn(run, child, "super_", argument(call, 1));
  }
  return UNDEFINED;
};

/** Wraps a module so that `.default` is its default export, without loading it yet. */
export function interop(keepsNames: boolean): Row {
  return (run, call) =>
    each(argument(call, 0), (module) => {
      if (module.kind !== "deferred") return [module];
      const wrap = (): Value => {
        const exports = run.force([module]);
        const wrapper = run.object();
        defineOwn(run, wrapper, "default", defaultOf(run, exports, call.node));
        if (keepsNames || objectsIn(exports).some(({ properties }) => properties.has("__esModule")))
          wrapper.reexports = exports;
        return [wrapper];
      };
      return [
        Object.assign(run.defer(call.node, module, wrap), {
          exported: module.exported && { ...module.exported, isNamespace: true },
        }),
      ];
    });
}

export function reexport(target: Value, source: Value): Value {
  for (const object of objectsIn(target)) object.reexports = union(object.reexports ?? NOTHING, source);
  return target;
}

/** A compiled async function: its `this`, its arguments, and at the position `generator` its body. */
export function awaiter(generator: number): Row {
  return ignoringOthers((run, call) => {
    const given = contentsOf(run, argument(call, 1), call.frame);
    return [
      promiseOf(
        run,
        run.call(argument(call, generator), { ...call, ...given, receiver: argument(call, 0), written: undefined }),
      ),
    ];
  });
}

/** A compiled generator: `body` is the position of the function that takes each step, and `self` that of its `this`. */
export function stateMachine(body: number, self: number): Row {
  return ignoringOthers((run, call) => {
    for (let pass = 0; pass < LIMITS.rounds; pass++) {
      // Each pass has a number of its own, so that it is not taken for a repeat.
      const items = [UNKNOWN, primitive(`pass ${pass}`)];
      const step = { receiver: argument(call, self), items, node: call.node, frame: call.frame };
      run.heap.maybe(() => run.escape(run.call(argument(call, body), step), call.frame));
    }
    return UNKNOWN;
  });
}

/** The third argument tells what the fourth is: a method, an accessor's getter, or the holder of a static field. */
export const getPrivate: Row = (run, call) => {
  const [receiver, map, kind, member] = [argument(call, 0), argument(call, 1), stringOf(call.items[2]), call.items[3]];
  if (!member) return mapGet(run, map, receiver, call);
  if (kind === "a") return run.call(member, { receiver, items: [], node: call.node, frame: call.frame });
  return kind === "f" ? union(mapGet(run, map, receiver, call), get(run, member, "value", call)) : member;
};
export const setPrivate: Row = (run, call) => (
  mapSet(run, argument(call, 1), argument(call, 0), argument(call, 2), call),
  argument(call, 2)
);

/** A helper's row, how its text looks under its own name, and how it looks under any name, if that is telling. */
type Helper = readonly [row: Row, named: RegExp, renamed?: RegExp];

export function helpers(owner: string, table: Record<string, Helper>): { rows: Record<string, Row>; shapes: Shape[] } {
  const entries = Object.entries(table);
  return {
    rows: Object.fromEntries(entries.map(([name, [row]]) => [`${owner}.${name}`, row])),
    shapes: entries.flatMap(([name, [, named, renamed]]) => {
      const row = `${owner}.${name}`;
      return [{ row, name, text: named }, ...(renamed ? [{ row, text: renamed }] : [])];
    }),
  };
}
