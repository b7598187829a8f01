// The parts that models make the solver's rows of. A function without a row is unseen code.
import type { TS } from "../../source/typescript";
import { at, type Calls, from, type Row } from "./calls";
import { ITEM } from "./heap";
import { type Call, NONE, Pointer } from "./pointers";

export { at, from, type Row };

/** `names` are separated by white space. */
export const under = (owner: string, names: string): string[] =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => (owner ? `${owner}.${name}` : name));
/** The same row for several members of `owner`, or for several globals. */
export const rows = (owner: string, names: string, row: Row): [string, Row][] =>
  under(owner, names).map((name) => [name, row]);

export const first: Row = (_, call) => at(call, 0);
export const ignore: Row = () => {};
export const assign: Row = (solver, call) => {
  solver.copy(solver.join(...from(call, 1)), at(call, 0), call.node);
  return at(call, 0);
};
export const clone: Row = (solver, call) => {
  const { home } = solver.make("object", call.node);
  solver.copy(at(call, 0), home, call.node);
  return home;
};
/** What any key of an object may hold. */
export function valuesOf(solver: Calls, owner: Pointer): Pointer {
  const values = new Pointer();
  solver.whenWanted(values, () => solver.want(owner));
  solver.on(owner, (one) => solver.flow(one.kind === "object" ? solver.factsOf(one).everyField : one.home, values));
  return values;
}
export const keys: Row = (solver, call) => solver.list(call.node, solver.keysOf(at(call, 0), call.node));
/** A list has one field for all items, so a value may be taken for a key. The text stands for that doubt. */
export const entries: Row = (solver, call) => {
  const { node } = call;
  const parts = [solver.keysOf(at(call, 0), node), valuesOf(solver, at(call, 0)), solver.make("text", node).home];
  return solver.list(node, solver.list(node, ...parts));
};
export const setProperty: Row = (solver, call) => (
  solver.store(at(call, 0), at(call, 1), at(call, 2), call.node),
  at(call, 0)
);

/**
 * The keys in names, lists and paths, at any depth. No rename can change a step of a path such as `"auth.password"`, so
 * where that may be the key, the call is unseen code.
 */
function keysIn(solver: Calls, call: Call, given: Pointer): Pointer {
  const { node } = call;
  const [all, keys] = [solver.join(given), new Pointer()];
  solver.whenWanted(keys, () => solver.want(all));
  solver.on(all, ({ home, kind, name = "", role, keysOf }) => {
    const steps = kind === "string" ? name.split(/[.[\]"']+/) : [];
    if (role === "list") return solver.flow(solver.load(home, ITEM, node), all);
    solver.flow(home, keys);
    if (steps.length > 1) for (const step of steps) solver.flow(solver.make("key", node, { name: step }).home, keys);
    const mayNameKey = steps.length > 1 && steps.some((step) => solver.question.names.includes(step));
    if (mayNameKey || kind === "unknown" || kind === "object" || (kind === "text" && !keysOf)) solver.callUnknown(call);
  });
  return keys;
}

/** `pick` and `omit`: the names are keys, and any key may stay. */
export const select: Row = (solver, call) => {
  const names = solver.join(...from(call, 1));
  solver.touch(at(call, 0), keysIn(solver, call, names), call.node);
  // `[["auth", "password"]]` is a path too.
  const lists = (among: Pointer): Pointer => solver.filter(among, ({ role }) => role === "list");
  const paths = lists(solver.load(lists(names), ITEM, call.node));
  solver.whenCarrying(at(call, 0), () => solver.want(paths));
  solver.on(paths, () => solver.callUnknown(call));
  return clone(solver, call);
};
/** `get(object, path, fallback)`. The steps of a path are taken in any order, which may join too much. */
export const get: Row = (solver, call) => {
  const owners = solver.join(at(call, 0));
  const value = solver.load(owners, keysIn(solver, call, at(call, 1)), call.node);
  solver.on(at(call, 1), ({ role, name = "" }) => (role === "list" || /[.[]/.test(name)) && solver.flow(value, owners));
  return solver.join(value, at(call, 2));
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
