// lodash and underscore for the points-to solver.
import { mergeNested } from "../points-to/comparisons";
import { NONE, type Pointer } from "../points-to/pointers";
import {
  assign,
  at,
  clone,
  entries,
  first,
  get,
  ignore,
  keys,
  type Row,
  rows,
  select,
  under,
  valuesOf,
} from "../points-to/rows";
import type { PointsToModel } from "../points-to/table";

const merge: Row = (solver, call) => (mergeNested(solver, call.node, at(call, 0)), assign(solver, call));

/** The callback is given each value, its key, and the object. */
const visiting =
  (row: Row): Row =>
  (solver, call) => {
    const { node } = call;
    const owner = at(call, 0);
    const items = [valuesOf(solver, owner), solver.keysOf(owner, node), owner];
    const callback = at(call, 1);
    solver.result(callback, { node, items, receiver: call.items[2] });
    // A string or an object in the callback's place reads the values by its own keys.
    solver.on(callback, ({ kind, enter }) => kind === "object" && !enter && solver.callUnknown(call));
    return row(solver, call);
  };

/** A clone has the prototype of its original. */
const cloneAlike: Row = (solver, call) => {
  const made = clone(solver, call) ?? NONE;
  solver.on(at(call, 0), ({ oddity }) => oddity && solver.markOdd(made, oddity));
  solver.whenWanted(made, () => solver.want(at(call, 0)));
  return made;
};

/** `partial(f, …)`, or `bind(f, receiver, …)`. The library itself as an argument keeps a place for a later one. */
const partial =
  (skipped: number): Row =>
  (solver, call) => {
    const { node } = call;
    const bound = call.items.slice(skipped);
    if (call.more) return solver.callUnknown(call);
    for (const item of bound) {
      solver.want(item);
      solver.on(item, ({ kind }) => kind === "unknown" && solver.callUnknown(call));
    }
    return solver.wrapper(node, (later) => {
      const receiver = skipped > 1 ? at(call, 1) : later.receiver;
      solver.call(at(call, 0), { ...later, items: [...bound, ...later.items], receiver });
    });
  };

/** Each function is given the result of the one before it. */
const flow =
  (order: (functions: Pointer[]) => Pointer[]): Row =>
  (solver, call) => {
    const { node } = call;
    const [head, ...others] = order([...call.items]);
    if (!head || call.more) return solver.callUnknown(call);
    for (const item of call.items) solver.on(item, ({ role }) => role === "list" && solver.callUnknown(call));
    return solver.wrapper(node, (later) => {
      const start = solver.result(head, later);
      solver.flow(
        others.reduce((value, next) => solver.result(next, { node, items: [value] }), start),
        later.result,
      );
    });
  };

function common(owner: string): [string, Row][] {
  return [
    ...rows(owner, "assign extend defaults", assign),
    ...rows(owner, "pick omit", select),
    ...rows(owner, "get has", get),
    ...rows(owner, "clone", cloneAlike),
    ...rows(owner, "keys", keys),
    ...rows(owner, "each forEach", visiting(first)),
    ...rows(owner, "partial", partial(1)),
    ...rows(owner, "bind", partial(2)),
    ...rows(owner, "debounce throttle once", first),
    // A second argument is a function that sees every call.
    ...rows(owner, "memoize", (solver, call) => (call.items[1] ? solver.callUnknown(call) : at(call, 0))),
    ...rows(owner, "isArray isFunction isObject isString isNumber isBoolean isUndefined", ignore),
  ];
}

export const LODASH_POINTS_TO: PointsToModel = {
  rows: [
    ...common("module:lodash"),
    ...rows("module:lodash", "assignIn", assign),
    ...rows("module:lodash", "merge defaultsDeep", merge),
    ...rows("module:lodash", "cloneDeep", first),
    ...rows("module:lodash", "omitBy pickBy", visiting(clone)),
    ...rows("module:lodash", "forOwn forIn", visiting(first)),
    ...rows("module:lodash", "toPairs", entries),
    ...rows(
      "module:lodash",
      "flow",
      flow((functions) => functions),
    ),
    ...rows(
      "module:lodash",
      "flowRight",
      flow((functions) => functions.reverse()),
    ),
    ...rows("module:lodash", "isPlainObject isNil", ignore),
  ],
  opaque: under("module:lodash", "result fromPairs"),
};

export const UNDERSCORE_POINTS_TO: PointsToModel = {
  rows: [...common("module:underscore"), ...rows("module:underscore", "pairs", entries)],
  opaque: under("module:underscore", "result"),
};
