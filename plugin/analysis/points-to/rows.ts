// The built-ins that a key can pass through, and the parts of the models' rows. Any other function is unseen code.
import type { TS } from "../../source/typescript";
import { at, type Calls, from, type Row } from "./calls";
import { ITEM, SYMBOL } from "./objects";
import { NONE, Pointer } from "./solver";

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
const listing =
  (item: (solver: Calls, keys: Pointer, values: Pointer, node: TS.Node) => Pointer): Row =>
  (solver, call) => {
    const { node } = call;
    const keys = solver.make("text", node).home;
    solver.enumerate(at(call, 0), node);
    return solver.list(node, item(solver, keys, solver.load(at(call, 0), keys, node), node));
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
  ["Object.entries", listing((solver, keys, values, node) => solver.list(node, keys, values))],
  ["Object.create", (solver, call) => (call.items[1] ? solver.callUnknown(call) : clone(solver, call))],
];
