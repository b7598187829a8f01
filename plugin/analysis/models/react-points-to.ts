// React for the points-to solver: where props go, whoever renders them.
import type { Calls } from "../points-to/calls";
import { ITEM } from "../points-to/heap";
import * as pointsTo from "../points-to/rows";
import { type Call as SolverCall, NONE, Pointer } from "../points-to/pointers";
import type { PointsToModel } from "../points-to/table";

/** Gives props the second argument's keys, and the later ones as children. */
function give(solver: Calls, props: Pointer, call: SolverCall): Pointer {
  solver.copy(pointsTo.at(call, 1), props, call.node);
  if (call.items[2] ?? call.more) solver.giveChildren(props, pointsTo.from(call, 2), call.node);
  return props;
}

const element: pointsTo.Row = (solver, call) => {
  const props = solver.make("object", call.node, { role: "props" }).home;
  return solver.render(pointsTo.at(call, 0), give(solver, props, call), call.node);
};

const POINTS_TO_ROWS: [string, pointsTo.Row][] = [
  ...pointsTo.rows("module:react", "isValidElement useDebugValue Children.count", pointsTo.ignore),
  ...pointsTo.rows("module:react", "forwardRef useCallback Children.only", pointsTo.first),
  ["module:react.useMemo", pointsTo.callFirst],
  ...pointsTo.rows(
    "module:react",
    "useEffect useLayoutEffect",
    (solver, call) => void pointsTo.callFirst(solver, call),
  ),
  [
    "module:react.memo",
    (solver, call) => {
      const [component, compare] = [pointsTo.at(call, 0), call.items[1]];
      if (!compare) return component;
      return solver.wrapper(call.node, (later) => {
        solver.render(component, pointsTo.at(later, 0), call.node);
        solver.result(compare, { node: call.node, items: [pointsTo.at(later, 0), pointsTo.at(later, 0)] });
      });
    },
  ],
  [
    "module:react.cloneElement",
    (solver, call) => (give(solver, solver.load(pointsTo.at(call, 0), "props", call.node), call), pointsTo.at(call, 0)),
  ],
  ...pointsTo.rows("module:react", "Children.map Children.forEach Children.toArray", (solver, call) => {
    const { node, items } = call;
    const all = solver.join(pointsTo.at(call, 0));
    const lists = solver.filter(all, ({ role }) => role === "list");
    const child = solver.filter(all, ({ role }) => role !== "list");
    solver.flow(solver.load(lists, ITEM, node), all);
    solver.on(child, (object) => (object.isListed = true));
    const [, callback, receiver] = items;
    if (!callback) return solver.list(node, child);
    // One call for each child, so that `cloneElement(child, { ...child.props })` does not mix their props.
    const [results, index] = [new Pointer(), solver.make("index", node).home];
    solver.whenWanted(results, () => solver.want(child));
    solver.whenCarrying(callback, () => solver.want(child));
    solver.on(child, (one) =>
      solver.call(callback, { node, items: [one.home, index], receiver, result: results, context: [one.node] }),
    );
    return solver.list(node, results);
  }),
  ...pointsTo.rows("module:react", "Component.prototype.setState PureComponent.prototype.setState", (solver, call) => {
    const { node, receiver = NONE } = call;
    const items = [solver.unknown({ kind: "unseen", node }), solver.load(receiver, "props", node)];
    const updater = solver.filter(pointsTo.at(call, 0), ({ enter }) => !!enter);
    const state = solver.filter(pointsTo.at(call, 0), ({ enter }) => !enter);
    solver.callUnknown({
      ...call,
      receiver: NONE,
      items: [state, solver.result(updater, { node, items }), pointsTo.at(call, 1)],
    });
  }),
  ["module:react.lazy", (solver, call) => solver.load(pointsTo.callFirst(solver, call) ?? NONE, "default", call.node)],
  ...pointsTo.rows("module:react", "createElement h", element),
  // The third argument is the key, and no child.
  ...pointsTo.rows("module:react", "jsx jsxs jsxDEV", (solver, call) =>
    element(solver, { ...call, items: [pointsTo.at(call, 0), pointsTo.at(call, 1)], more: undefined }),
  ),
  [
    "module:react.useRef",
    (solver, call) => {
      const { home } = solver.make("object", call.node);
      solver.store(home, "current", pointsTo.at(call, 0), call.node);
      return home;
    },
  ],
];

/** The methods that React calls with a component's props. */
const TAKES_PROPS =
  /^(UNSAFE_)?(component(DidUpdate|WillUpdate|WillReceiveProps)|shouldComponentUpdate|getSnapshotBeforeUpdate|getDerivedStateFromProps)$/;

/** The props that routers, tabs, lists and tooltips commonly read from their children, or give to them. */
const SHARED_WITH_PARENTS =
  /^(value|name|id|index|label|title|path|exact|from|to|element|source|disabled|selected|checked|active|open|in|eventKey|dataKey|className|style|on(Click|Change|Select|Focus|Blur|(Key|Mouse|Touch|Pointer)\w+))$/;

const MEMBERS = ["setState", "forceUpdate", "state", "context", "refs"];

export const REACT_POINTS_TO: PointsToModel = {
  rows: POINTS_TO_ROWS,
  parents: { "module:react.Component": MEMBERS, "module:react.PureComponent": MEMBERS },
  opaque: pointsTo.under("module:react", "createContext useContext use createFactory"),
  reservedProps: /^(key|ref|children)$/,
  sharedProps: SHARED_WITH_PARENTS,
  onRender: (solver, component, props, node) => solver.copy(solver.field(component, "defaultProps"), props, node),
  onMethod(solver, { home, node }, name, self) {
    if (!TAKES_PROPS.test(name ?? "")) return;
    const call = { node, items: [solver.load(self, "props", node)], more: solver.unknown({ kind: "unseen", node }) };
    solver.flow(solver.result(home, call), solver.lost({ kind: "stored", node }));
  },
};
