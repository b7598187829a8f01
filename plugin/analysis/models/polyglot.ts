// `translate` of react-polyglot, for references and rename. The evaluator follows its source.
import * as pointsTo from "../points-to/rows";
import type { Model } from "./model";

export const POLYGLOT: Model = {
  rows: {},
  pointsTo: {
    rows: [
      [
        "module:react-polyglot.translate",
        (solver, { node }) => pointsTo.curried(solver, node, pointsTo.injecting(["t"])),
      ],
    ],
  },
};
