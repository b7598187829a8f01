// `translate` of react-polyglot, for references and rename. The evaluator follows its source.
import * as flows from "../points-to/rows";
import type { Model } from "./model";

export const POLYGLOT: Model = {
  rows: {},
  flow: { rows: [["react-polyglot.translate", (flow, { node }) => flows.curried(flow, node, flows.injecting(["t"]))]] },
};
