// The language's own functions for the points-to solver. The methods of lists, promises and functions are in calls.ts.
import { ACCESSOR, ITEM, SYMBOL } from "../points-to/heap";
import type { Oddity, Pointer } from "../points-to/pointers";
import {
  assign,
  at,
  entries,
  first,
  from,
  ignore,
  keys,
  type Row,
  rows,
  setProperty,
  under,
  valuesOf,
} from "../points-to/rows";
import type { PointsToModel } from "../points-to/table";

const text: Row = (solver, call) => {
  for (const item of from(call, 0)) solver.stringify(item, call.node);
  return solver.make("text", call.node).home;
};
const show: Row = (solver, call) => {
  solver.flow(solver.join(...from(call, 0)), solver.shown(call.node));
  return solver.make("text", call.node).home;
};
const test: Row = (solver, call) => solver.touch(at(call, 0), at(call, 1), call.node);
/** We do not follow what these do to the keys of their first argument. They give it back. */
const reshaping =
  (oddity: Oddity): Row =>
  (solver, call) => {
    solver.callUnknown(call);
    solver.markOdd(at(call, 0), oddity);
    return at(call, 0);
  };
const defineProperty: Row = (solver, call) => {
  const { node } = call;
  const [target, key] = [at(call, 0), at(call, 1)];
  const part = (name: string): Pointer => solver.load(at(call, 2), name, node);
  const got = solver.result(part("get"), { node, items: [], receiver: target });
  solver.store(target, key, solver.join(part("value"), got), node);
  solver.store(target, ACCESSOR, solver.join(part("get"), part("set")), node);
  const setter = part("set");
  solver.on(target, () => solver.want(setter));
  solver.on(setter, ({ home }) => solver.result(home, { node, items: [solver.load(target, key, node)] }));
  solver.markOdd(target, "defined");
  return target;
};
const create: Row = (solver, call) => {
  const { home } = solver.make("object", call.node);
  solver.inherit(at(call, 0), home, call.node);
  return call.items[1] ? reshaping("defined")(solver, { ...call, items: [home, ...call.items] }) : home;
};
const arrayFrom: Row = (solver, call) => {
  const { node, items } = call;
  const item = solver.load(at(call, 0), ITEM, node);
  const visit = { node, items: [item, solver.make("index", node).home], receiver: items[2] };
  return solver.list(node, items[1] ? solver.result(items[1], visit) : item);
};
const apply: Row = (solver, call) => {
  const { node } = call;
  return solver.result(at(call, 0), {
    node,
    items: [],
    more: solver.load(at(call, 2), ITEM, node),
    receiver: at(call, 1),
  });
};
/** The row, unless the call has further arguments, such as the receiver of `Reflect.get`. */
const upTo =
  (count: number, row: Row): Row =>
  (solver, call) =>
    call.items.length > count || call.more ? solver.callUnknown(call) : row(solver, call);

export const LANGUAGE_POINTS_TO: PointsToModel = {
  rows: [
    ...rows("", "Object structuredClone Promise.resolve Promise.all", first),
    ...rows("Object", "freeze seal preventExtensions", first),
    ...rows("", "Array.isArray Boolean Object.isFrozen Buffer.isBuffer ArrayBuffer.isView", ignore),
    ...rows("Number", "isInteger isFinite isSafeInteger", ignore),
    ...rows("", "String Number parseInt parseFloat Number.parseInt Number.parseFloat isNaN Object.is", text),
    ...rows("Object.prototype.toString", "call apply", (solver, { node }) => solver.make("text", node).home),
    ...rows("console", "log info warn error debug dir", show),
    ["JSON.stringify", show],
    ["Object.assign", assign],
    ...rows("", "Object.hasOwn Reflect.has Object.hasOwnProperty.call", test),
    ...rows("Object.prototype", "hasOwnProperty.call propertyIsEnumerable.call", test),
    ...rows("", "Symbol Symbol.for", (solver, { node }) => solver.make("key", node, { name: SYMBOL }).home),
    [
      "Object.getOwnPropertySymbols",
      (solver, { node }) => solver.list(node, solver.make("key", node, { name: SYMBOL }).home),
    ],
    ...rows("", "Object.keys Object.getOwnPropertyNames Reflect.ownKeys", keys),
    ["Object.values", (solver, call) => solver.list(call.node, valuesOf(solver, at(call, 0)))],
    ["Object.entries", entries],
    ["Object.create", create],
    ...rows("", "Object.defineProperty Reflect.defineProperty", defineProperty),
    ["Object.defineProperties", reshaping("defined")],
    ...rows("", "Object.setPrototypeOf Reflect.setPrototypeOf", reshaping("inherited")),
    ["Reflect.get", upTo(2, (solver, call) => solver.load(at(call, 0), at(call, 1), call.node))],
    ["Reflect.set", upTo(3, setProperty)],
    ["Reflect.apply", apply],
    ["Array.from", arrayFrom],
    ["Array.of", (solver, call) => solver.list(call.node, ...from(call, 0))],
  ],
  opaque: [
    ...under("", "Proxy Array Set Map WeakMap Promise JSON.parse Reflect.construct Reflect.getPrototypeOf"),
    "Reflect.getOwnPropertyDescriptor",
    ...under(
      "Object",
      "getPrototypeOf fromEntries getOwnPropertyDescriptor getOwnPropertyDescriptors propertyIsEnumerable toString",
    ),
    ...under("Array.prototype", "flat values has add"),
    "String.prototype.",
  ],
};
