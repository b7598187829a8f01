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

const POINTS_TO_ROWS: [string, pointsTo.Row][] = [
  ...pointsTo.rows("react.isValidElement react.Children.count", pointsTo.ignore),
  ...pointsTo.rows("react.forwardRef react.useCallback react.Children.only", pointsTo.first),
  ["react.useMemo", pointsTo.callFirst],
  ...pointsTo.rows("react.useEffect react.useLayoutEffect", (solver, call) => void pointsTo.callFirst(solver, call)),
  [
    "react.memo",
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
    "react.cloneElement",
    (solver, call) => (give(solver, solver.load(pointsTo.at(call, 0), "props", call.node), call), pointsTo.at(call, 0)),
  ],
  ...pointsTo.rows("react.Children.map react.Children.forEach react.Children.toArray", (solver, call) => {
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
  ...pointsTo.rows("react.Component.prototype.setState react.PureComponent.prototype.setState", (solver, call) => {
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
  ["react.lazy", (solver, call) => solver.load(pointsTo.callFirst(solver, call) ?? NONE, "default", call.node)],
  [
    "react.createElement",
    (solver, call) =>
      solver.render(
        pointsTo.at(call, 0),
        give(solver, solver.make("object", call.node, { role: "props" }).home, call),
        call.node,
      ),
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
  parents: { "react.Component": MEMBERS, "react.PureComponent": MEMBERS },
  globals: { React: "react" },
  reservedProps: /^(key|ref|children)$/,
  sharedProps: SHARED_WITH_PARENTS,
  onRender: (solver, component, props, node) => solver.copy(solver.field(component, "defaultProps"), props, node),
  onMethod(solver, { home, node }, name, self) {
    if (!TAKES_PROPS.test(name ?? "")) return;
    const call = { node, items: [solver.load(self, "props", node)], more: solver.unknown({ kind: "unseen", node }) };
    solver.flow(solver.result(home, call), solver.lost({ kind: "stored", node }));
  },
};
