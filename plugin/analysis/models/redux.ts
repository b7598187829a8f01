// React Redux's `connect`. Its source hands the props through selectors that it keeps between renders.
import { each, isBag, isData, isNullish, objectsIn, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Call, Value } from "../evaluator/domain/values";
import { exposeTo, membersBesides } from "../evaluator/interpret/calls/accounting";
import * as pointsTo from "../points-to/rows";
import type { Pointer } from "../points-to/pointers";
import { merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { get, set } from "../evaluator/interpret/objects/properties";
import { type Model, named } from "./model";
import { argument } from "./objects";
import { compare } from "./react";
import { callBack, creditedTo, keeping, partlyModelled, wrapping } from "./wrappers";

/** What `mapStateToProps` or `mapDispatchToProps` gives, with each value credited to the connected component. */
function mapped(run: Run, map: Value, props: Value, { node, frame }: Call): Value {
  const apply = (value: Value): Value =>
    each(run.force(value), (atom) =>
      atom.kind === "primitive" || isData(atom) ? [atom] : callBack(run, [atom], [UNKNOWN, props], node, frame),
    );
  // A factory gives the real function.
  const results = each(run.force(apply(map)), (atom) => (atom.kind === "object" ? run.force(apply([atom])) : [atom]));
  return creditedTo(run, results, frame);
}

/** The options that are given the own props, or what is made of them. */
function runComparers(run: Run, options: Value, given: Value, state: Value, merged: Value, site: Call): void {
  const comparers = {
    areStatesEqual: [UNKNOWN, UNKNOWN, given, given],
    areOwnPropsEqual: [given, given],
    areStatePropsEqual: [state, state],
    areMergedPropsEqual: [merged, merged],
  };
  const objects = objectsIn(run.force(options));
  for (const [name, items] of Object.entries(comparers)) {
    const owners = objects.filter(({ properties }) => properties.has(name));
    if (owners.length) run.heap.maybe(() => compare(run, get(run, owners, name, site), items, site));
  }
  exposeTo(
    run,
    membersBesides(run, options, [...Object.keys(comparers), "context", "forwardRef", "pure"]),
    given,
    site.frame,
  );
}

function connected(run: Run, settings: readonly Value[], made: Call): Value {
  const [mapState = UNKNOWN, mapDispatch = UNKNOWN, mergeProps = UNKNOWN, options = UNKNOWN] = settings;
  return wrapping(run, made, "connect", (given, site) => {
    const { node, frame } = site;
    // Either may name another store. Few callers do, so they are not offered.
    for (const key of ["store", "context"]) get(run, given, key, { node, frame: { ...frame, hides: () => true } });
    const state = mapped(run, mapState, given, site);
    let actions = mapped(run, mapDispatch, given, site);
    if (mapDispatch.every(isNullish)) {
      actions = [run.object()];
      set(run, actions, "dispatch", { kind: "written", value: UNKNOWN, frame });
    }
    const injected = objectsIn([...state, ...actions]).flatMap((one) => (isBag(one) ? [] : ownKeys(one)));
    const sources = mergeProps.every(isNullish)
      ? [given, state, actions]
      : [callBack(run, run.force(mergeProps), [state, actions, given], node, frame)];
    const props = run.object();
    for (const source of sources) merge(run, props, source, site);
    runComparers(run, options, given, state, [props], site);
    return { props, injected };
  });
}

const connectPointsTo: pointsTo.Row = (solver, call) => {
  const { node } = call;
  if (call.items[2] ?? call.more) return solver.callUnknown(call);
  // The store calls the functions in an object of actions.
  solver.on(pointsTo.at(call, 1), (actions) => {
    if (actions.enter) return;
    solver.flow(solver.factsOf(actions).everyField, solver.lost({ kind: "package", node }));
    solver.flow(solver.unknown({ kind: "unseen", node }), solver.factsOf(actions).anyField);
  });
  // Either may be a factory, which gives the real function.
  const supply = (props: Pointer): Pointer => {
    const maps = solver.join(pointsTo.at(call, 0), pointsTo.at(call, 1));
    const items = [solver.unknown({ kind: "unseen", node }), props];
    solver.flow(
      solver.result(
        solver.filter(maps, ({ kind, enter }) => !!enter || kind === "unknown"),
        { node, items },
      ),
      maps,
    );
    return solver.filter(maps, ({ enter }) => !enter);
  };
  return pointsTo.curried(solver, node, pointsTo.injecting(["dispatch", "store", "context"], supply));
};

export const REDUX: Model = {
  rows: {},
  pointsTo: { rows: pointsTo.rows("module:react-redux", "connect legacy_connect", connectPointsTo) },
  nameOf: named("module:react-redux", /^react-redux$/),
  imported(run, node) {
    const connect = [
      keeping(run, (call) => {
        const settings = [0, 1, 2, 3].map((index) => argument(call, index));
        return [keeping(run, (made) => connected(run, settings, made))];
      }),
    ];
    return partlyModelled(run, node, { connect, legacy_connect: connect });
  },
};
