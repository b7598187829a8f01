// The built-ins that a key can pass through, and the parts of the models' rows. Any other function is unseen code.
import type { TS } from "../../source/typescript";
import { at, type Calls, from, type Row } from "./calls";
import { ACCESSOR, ITEM, SYMBOL } from "./heap";
import { NONE, type Oddity, Pointer } from "./pointers";

export { at, from, type Row };

export const rows = (names: string, row: Row): [string, Row][] => names.split(" ").map((name) => [name, row]);

export const first: Row = (_, call) => at(call, 0);
export const ignore: Row = () => {};
const text: Row = (solver, call) => {
  for (const item of from(call, 0)) solver.stringify(item, call.node);
  return solver.make("text", call.node).home;
};
const show: Row = (solver, call) => {
  solver.flow(solver.join(...from(call, 0)), solver.shown(call.node));
  return solver.make("text", call.node).home;
};
export const assign: Row = (solver, call) => {
  solver.copy(solver.join(...from(call, 1)), at(call, 0), call.node);
  return at(call, 0);
};
export const clone: Row = (solver, call) => {
  const { home } = solver.make("object", call.node);
  solver.copy(at(call, 0), home, call.node);
  return home;
};
const test: Row = (solver, call) => solver.touch(at(call, 0), at(call, 1), call.node);
/** What any key of an object may hold. */
export function valuesOf(solver: Calls, owner: Pointer): Pointer {
  const values = new Pointer();
  solver.whenWanted(values, () => solver.want(owner));
  solver.on(owner, (one) => solver.flow(one.kind === "object" ? solver.factsOf(one).everyField : one.home, values));
  return values;
}
const listing =
  (item: (solver: Calls, keys: Pointer, values: Pointer, node: TS.Node) => Pointer): Row =>
  (solver, call) => {
    const { node } = call;
    return solver.list(node, item(solver, solver.keysOf(at(call, 0), node), valuesOf(solver, at(call, 0)), node));
  };
/** `pick` and `omit`: the names are keys, and any key may stay. */
export const select: Row = (solver, call) => {
  const { node } = call;
  const names = new Pointer();
  const given = solver.join(...from(call, 1));
  solver.whenWanted(names, () => solver.want(given));
  solver.on(given, (object) => {
    if (object.role === "list") solver.flow(solver.load(object.home, ITEM, node), names);
    // A path names keys that no source spells.
    else if (object.name?.includes(".")) solver.callUnknown(call);
    else solver.flow(object.home, names);
  });
  solver.touch(at(call, 0), names, node);
  return clone(solver, call);
};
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
export const callFirst: Row = (solver, call) => solver.result(at(call, 0), { node: call.node, items: [] });
export const curried = (solver: Calls, node: TS.Node, row: Row): Pointer =>
  solver.wrapper(node, (call) => solver.flow(row(solver, call) ?? NONE, call.result));
/** A wrapper that passes its props on, with some keys of its own and those that `more` makes of the props. */
export const injecting =
  (keys: readonly string[], more?: (props: Pointer) => Pointer): Row =>
  (solver, call) => {
    const { node } = call;
    const made = solver.wrapper(node, (later) => {
      const props = solver.make("object", node, { role: "props" }).home;
      solver.copy(solver.join(at(later, 0), more?.(at(later, 0)) ?? NONE), props, node);
      for (const key of keys) solver.store(props, key, solver.unknown({ kind: "unseen", node }), node);
      solver.render(at(call, 0), props, node);
    });
    solver.copy(at(call, 0), made, node, { except: new Set(["propTypes", "defaultProps", "prototype"]) });
    solver.store(made, "WrappedComponent", at(call, 0), node);
    return made;
  };

export const BUILT_INS: readonly [string, Row][] = [
  ...rows("Object.freeze Object.seal Object.preventExtensions Promise.resolve Promise.all structuredClone", first),
  ...rows("Array.isArray Boolean Object.isFrozen", ignore),
  ...rows("String Number parseInt parseFloat", text),
  ...rows("JSON.stringify console.log console.info console.warn console.error console.debug console.dir", show),
  ["Object.assign", assign],
  ...rows("Object.hasOwn Reflect.has Object.prototype.hasOwnProperty.call Object.hasOwnProperty.call", test),
  ...rows("Symbol Symbol.for", (solver, { node }) => solver.make("key", node, { name: SYMBOL }).home),
  ...rows(
    "Object.keys Object.getOwnPropertyNames Reflect.ownKeys",
    listing((_, keys) => keys),
  ),
  ["Object.values", listing((_solver, _keys, values) => values)],
  // A list has one field for all items, so a value may be taken for a key. The text stands for that doubt.
  [
    "Object.entries",
    listing((solver, keys, values, node) => solver.list(node, keys, values, solver.make("text", node).home)),
  ],
  [
    "Object.create",
    (solver, call) => {
      const { home } = solver.make("object", call.node);
      solver.inherit(at(call, 0), home, call.node);
      return call.items[1] ? reshaping("defined")(solver, { ...call, items: [home, ...call.items] }) : home;
    },
  ],
  ...rows("Object.defineProperty Reflect.defineProperty", defineProperty),
  ["Object.defineProperties", reshaping("defined")],
  ...rows("Object.setPrototypeOf Reflect.setPrototypeOf", reshaping("inherited")),
];
