// React and Preact: the functions that make elements, and those that make and wrap components.
import { each, external, isBag, NOTHING, objectsIn, UNDEFINED, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Value } from "../evaluator/domain/values";
import { ignoringOthers } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { store } from "../evaluator/interpret/calls/carrying";
import { setChildren } from "../evaluator/interpret/expressions/jsx";
import { awaited } from "../evaluator/interpret/expressions/promises";
import { copyOf } from "../evaluator/interpret/objects/copies";
import { defineOwn, get, set } from "../evaluator/interpret/objects/properties";
import type { Use } from "../evaluator/interpret/objects/reads";
import { createContext, useContext } from "./contexts";
import { partial } from "./functions";
import { type Model, named, under } from "./model";
import { argument, first } from "./objects";
import { FORWARDS_REF, INSPECTOR, render } from "./react-elements";
import { REACT_POINTS_TO } from "./react-points-to";

export const wrapper: Row = (run, call) => {
  const inner = argument(call, 0);
  const component = run.native((made) => render(run, inner, argument(made, 0), made));
  component.wraps = inner;
  store(run, component, inner);
  return [component];
};

/** Has `inspect` called with the props whenever the wrapper `made` is rendered. */
export function inspecting(run: Run, made: Value, inspect: (props: Value, use: Use) => void): Value {
  const inspector = run.native((call) => (run.heap.maybe(() => inspect(argument(call, 0), call)), UNDEFINED));
  for (const component of objectsIn(made)) defineOwn(run, component, INSPECTOR, [inspector]);
  return made;
}

/** Calls a function that only decides whether to render again. Its reads take no default from the component's. */
export function compare(run: Run, comparer: Value, items: Value[], { node, frame }: Use): void {
  // A package's deep comparison reads the members of lists and dates off any value, and those are no options.
  const functions = each(comparer, (atom) =>
    atom.kind === "primitive" ? NOTHING : atom.kind === "deferred" && atom.foreign && !atom.runs ? UNKNOWN : [atom],
  );
  const { reads } = run.findings;
  const { length } = reads;
  if (functions.length) run.call(functions, { receiver: UNKNOWN, items, node, frame, isCallback: true });
  for (const read of reads.slice(length)) read.needsNoDefault = true;
}

const memo: Row = (run, call) => {
  const made = wrapper(run, call);
  const comparer = call.items[1];
  if (!comparer) return made;
  // It may see a bag of its own, through the variables around it.
  run.escape(comparer, call.frame);
  return inspecting(run, made, (props, use) => compare(run, comparer, [props, props], use));
};

/** A component that a function loads. Other loaders than React's also take the component in place of its module. */
export const lazy: Row = (run, call) => {
  const loader = argument(call, 0);
  const load = (): Value => {
    const { node, frame } = call;
    const loaded = run.call(loader, { receiver: UNKNOWN, items: [], node, frame, now: true });
    return each(run.force(awaited(run, loaded)), (atom) =>
      atom.kind === "object" && atom.code ? [atom] : get(run, [atom], "default", call),
    );
  };
  return wrapper(run, { ...call, items: [[run.defer(call.node, { foreign: false, runs: true }, load)]] });
};

function creator(takesChildren: boolean): Row {
  // The other arguments of `jsx` are the key and a place in the source.
  return ignoringOthers((run, call) => {
    if (!call.frame.link && !argument(call, 1).some(isBag)) return UNKNOWN;
    const props = copyOf(run, argument(call, 1), call);
    if (takesChildren) setChildren(run, props, call.items.slice(2), call);
    run.escape(call.more ?? NOTHING, call.frame);
    return render(
      run,
      argument(call, 0),
      [props],
      { ...call, written: undefined },
      takesChildren ? "createElement" : "jsx",
    );
  });
}

const baseClass = ignoringOthers((run, call) => {
  set(run, call.receiver, "props", { kind: "written", value: argument(call, 0), frame: call.frame });
  return UNDEFINED;
});

const ROWS: Record<string, Row> = {
  memo,
  forwardRef: (run, call) => {
    const made = wrapper(run, call);
    for (const component of objectsIn(made)) defineOwn(run, component, FORWARDS_REF, UNDEFINED);
    return made;
  },
  lazy,
  createContext,
  useContext,
  use: useContext,
  createElement: creator(true),
  createFactory: (run, call) => partial(run, external("module:react.createElement"), UNKNOWN, [argument(call, 0)]),
  h: creator(true),
  jsx: creator(false),
  jsxs: creator(false),
  jsxDEV: creator(false),
  Component: baseClass,
  PureComponent: baseClass,
  // React only compares the dependencies of these three.
  useCallback: ignoringOthers(first),
  useMemo: ignoringOthers((run, call) =>
    run.call(argument(call, 0), { receiver: UNKNOWN, items: [], node: call.node, frame: call.frame }),
  ),
  useEffect: ignoringOthers((run, call) => (run.escape(argument(call, 0), call.frame), UNDEFINED)),
  useDebugValue: (_, call) => (argument(call, 0), UNDEFINED),
  useRef: (run, call) => {
    const ref = run.object();
    set(run, [ref], "current", { kind: "written", value: argument(call, 0), frame: call.frame });
    return [ref];
  },
};

export const REACT: Model = {
  rows: under("module:react", ROWS),
  nameOf: named("module:react", /^(react|preact|preact\/compat)(\/jsx-(dev-)?runtime)?$/),
  globals: { React: "module:react" },
  pointsTo: REACT_POINTS_TO,
};
