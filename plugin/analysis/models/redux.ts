// React Redux's `connect`. Its source hands the props through selectors that it keeps between renders.
import { each, isBag, isNullish, objectsIn, UNKNOWN } from "../domain/atoms";
import type { Run } from "../domain/run";
import type { Call, Value } from "../domain/values";
import { merge, ownKeys } from "../interpret/objects/copies";
import { get, set } from "../interpret/objects/properties";
import type { Model } from "./model";
import { argument } from "./objects";
import { callBack, creditedTo, keeping, partlyModelled, wrapping } from "./wrappers";

/** What `mapStateToProps` or `mapDispatchToProps` gives, with each value credited to the connected component. */
function mapped(run: Run, map: Value, props: Value, { node, frame }: Call): Value {
  const apply = (value: Value): Value =>
    each(run.force(value), (atom) =>
      atom.kind === "primitive" || (atom.kind === "object" && !atom.code)
        ? [atom]
        : callBack(run, [atom], [UNKNOWN, props], node, frame),
    );
  // A factory gives the real function.
  const results = each(run.force(apply(map)), (atom) => (atom.kind === "object" ? run.force(apply([atom])) : [atom]));
  return creditedTo(run, results, frame);
}

function connected(run: Run, options: Call, made: Call): Value {
  return wrapping(run, made, "connect", (given, site) => {
    const { node, frame } = site;
    // Either may name another store. Few callers do, so they are not offered.
    for (const key of ["store", "context"]) get(run, given, key, { node, frame: { ...frame, hides: () => true } });
    const state = mapped(run, argument(options, 0), given, site);
    let actions = mapped(run, argument(options, 1), given, site);
    if (argument(options, 1).every(isNullish)) {
      actions = [run.object()];
      set(run, actions, "dispatch", { kind: "written", value: UNKNOWN, frame });
    }
    const injected = objectsIn([...state, ...actions]).flatMap((one) => (isBag(one) ? [] : ownKeys(one)));
    const mergeProps = argument(options, 2);
    const sources = mergeProps.every(isNullish)
      ? [given, state, actions]
      : [callBack(run, run.force(mergeProps), [state, actions, given], node, frame)];
    const props = run.object();
    for (const source of sources) merge(run, props, source, site);
    return { props, injected };
  });
}

export const REDUX: Model = {
  rows: {},
  imported(specifier, run, node) {
    if (specifier !== "react-redux") return undefined;
    const connect = [keeping(run, (options) => [keeping(run, (made) => connected(run, options, made))])];
    return partlyModelled(run, node, { connect, legacy_connect: connect });
  },
};
