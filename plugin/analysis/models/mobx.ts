// MobX's `observer` changes when a component renders, and none of its props. Its source takes thousands of steps.
import * as pointsTo from "../points-to/rows";
import { type Model, named } from "./model";
import { argument } from "./objects";
import { partlyModelled } from "./wrappers";

export const MOBX: Model = {
  rows: {},
  nameOf: named("module:mobx-react", /^mobx-react(-lite)?$/),
  pointsTo: { rows: [["module:mobx-react.observer", pointsTo.first]] },
  imported: (run, node) => partlyModelled(run, node, { observer: [run.native((call) => argument(call, 0))] }),
};
