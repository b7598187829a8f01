// The lazy loaders of Next.js and Loadable Components. Their source keeps the component in a cache or in state.
import { UNKNOWN } from "../evaluator/domain/atoms";
import type { Model } from "./model";
import { lazy } from "./react";
import { partlyModelled } from "./wrappers";

export const LOADERS: Model = {
  rows: {},
  imported(specifier, run, node) {
    if (!/^(next\/dynamic(\.js)?|@loadable\/component)$/.test(specifier)) return undefined;
    const load = run.native((call) => {
      // It may name another export than the default one.
      const [options] = run.force(call.items[1] ?? []);
      return options?.kind === "object" && options.properties.has("resolveComponent") ? UNKNOWN : lazy(run, call);
    });
    return partlyModelled(run, node, { default: [load], lazy: [load] });
  },
};
