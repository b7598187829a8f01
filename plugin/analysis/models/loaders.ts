// The lazy loaders of Next.js and Loadable Components. Their source keeps the component in a cache or in state.
import { NOTHING, objectsIn, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Value } from "../evaluator/domain/values";
import { exposeTo, membersBesides } from "../evaluator/interpret/calls/accounting";
import { reachUnlisted } from "../evaluator/interpret/objects/reads";
import { type Model, named } from "./model";
import { argument } from "./objects";
import { inspecting, lazy } from "./react";
import { callBack, keeping, partlyModelled } from "./wrappers";

/** The options that are never given the props. */
const PLAIN_OPTIONS = ["loading", "fallback", "ssr", "suspense", "loadableGenerated"];

/** Unlike Next.js, Loadable Components gives the props to the loader, and has a prop of its own. */
function loader(run: Run, isLoadable: boolean): Value {
  const load = keeping(run, (call) => {
    const [loads, options] = [argument(call, 0), run.force(call.items[1] ?? NOTHING)];
    // It may name another export than the default one.
    if (objectsIn(options).some(({ properties }) => properties.has("resolveComponent"))) return UNKNOWN;
    return inspecting(run, lazy(run, call), (props, { node, frame }) => {
      exposeTo(run, membersBesides(run, options, PLAIN_OPTIONS), props, frame);
      if (!isLoadable) return;
      reachUnlisted(run, props, "fallback", { node, frame });
      callBack(run, loads, [props], node, frame);
    });
  });
  return [load];
}

export const LOADERS: Model = {
  rows: {},
  nameOf: named("module:loader", /^(next\/dynamic(\.js)?|@loadable\/component)$/),
  pointsTo: { opaque: true },
  imported(run, node) {
    const load = loader(run, node.text === "@loadable/component");
    return partlyModelled(run, node, { default: load, lazy: load });
  },
};
