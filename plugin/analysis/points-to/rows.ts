// The built-ins that a key can pass through, and the parts of the models' rows. Any other function is unseen code.
import type { TS } from "../../source/typescript";
import { at, type Calls, from, type Row } from "./calls";
import { ITEM, SYMBOL } from "./objects";
import { NONE, Slot } from "./solver";

export { at, from, type Row };

export const rows = (names: string, row: Row): [string, Row][] => names.split(" ").map((name) => [name, row]);

export const first: Row = (_, call) => at(call, 0);
export const ignore: Row = () => {};
const text: Row = (flow, call) => {
  for (const item of from(call, 0)) flow.stringify(item, call.node);
  return flow.make("text", call.node).home;
};
const show: Row = (flow, call) => {
  flow.flow(flow.join(...from(call, 0)), flow.shown(call.node));
  return flow.make("text", call.node).home;
};
export const assign: Row = (flow, call) => {
  flow.copy(flow.join(...from(call, 1)), at(call, 0), call.node);
  return at(call, 0);
};
export const clone: Row = (flow, call) => {
  const { home } = flow.make("object", call.node);
  flow.copy(at(call, 0), home, call.node);
  return home;
};
const test: Row = (flow, call) => flow.touch(at(call, 0), at(call, 1), call.node);
const listing =
  (item: (flow: Calls, keys: Slot, values: Slot, node: TS.Node) => Slot): Row =>
  (flow, call) => {
    const { node } = call;
    const keys = flow.make("text", node).home;
    flow.enumerate(at(call, 0), node);
    return flow.list(node, item(flow, keys, flow.load(at(call, 0), keys, node), node));
  };
/** `pick` and `omit`: the names are keys, and any key may stay. */
export const select: Row = (flow, call) => {
  const { node } = call;
  const names = new Slot();
  const given = flow.join(...from(call, 1));
  flow.whenWanted(names, () => flow.want(given));
  flow.on(given, (thing) => {
    if (thing.role === "list") flow.flow(flow.load(thing.home, ITEM, node), names);
    // A path names keys that no source spells.
    else if (thing.name?.includes(".")) flow.callUnknown(call);
    else flow.flow(thing.home, names);
  });
  flow.touch(at(call, 0), names, node);
  return clone(flow, call);
};
export const callFirst: Row = (flow, call) => flow.result(at(call, 0), { node: call.node, items: [] });
export const curried = (flow: Calls, node: TS.Node, row: Row): Slot =>
  flow.wrapper(node, (call) => flow.flow(row(flow, call) ?? NONE, call.result));
/** A wrapper that passes its props on, with some keys of its own and those that `more` makes of the props. */
export const injecting =
  (keys: readonly string[], more?: (props: Slot) => Slot): Row =>
  (flow, call) => {
    const { node } = call;
    const made = flow.wrapper(node, (later) => {
      const props = flow.make("object", node, { role: "props" }).home;
      flow.copy(flow.join(at(later, 0), more?.(at(later, 0)) ?? NONE), props, node);
      for (const key of keys) flow.store(props, key, flow.unknown({ kind: "unseen", node }), node);
      flow.render(at(call, 0), props, node);
    });
    flow.copy(at(call, 0), made, node, { except: new Set(["propTypes", "defaultProps", "prototype"]) });
    flow.store(made, "WrappedComponent", at(call, 0), node);
    return made;
  };

export const BUILT_INS: readonly [string, Row][] = [
  ...rows("Object.freeze Object.seal Object.preventExtensions Promise.resolve Promise.all structuredClone", first),
  ...rows("Array.isArray Boolean Object.isFrozen", ignore),
  ...rows("String Number parseInt parseFloat", text),
  ...rows("JSON.stringify console.log console.info console.warn console.error console.debug console.dir", show),
  ["Object.assign", assign],
  ...rows("Object.hasOwn Reflect.has Object.prototype.hasOwnProperty.call Object.hasOwnProperty.call", test),
  ...rows("Symbol Symbol.for", (flow, { node }) => flow.make("key", node, { name: SYMBOL }).home),
  ...rows(
    "Object.keys Object.getOwnPropertyNames Reflect.ownKeys",
    listing((_, keys) => keys),
  ),
  ["Object.values", listing((_flow, _keys, values) => values)],
  ["Object.entries", listing((flow, keys, values, node) => flow.list(node, keys, values))],
  ["Object.create", (flow, call) => (call.items[1] ? flow.callUnknown(call) : clone(flow, call))],
];
