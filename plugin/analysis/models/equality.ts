// Deep comparisons, which wrappers run on props. Their source reads the members of lists and dates off any value.
import { SOME_BOOLEAN } from "../evaluator/domain/atoms";
import { compare } from "../points-to/comparisons";
import { type Model, named } from "./model";

const ROW = "module:deep-equal";

export const EQUALITY: Model = {
  rows: {
    [ROW]: (run, { items, frame }) => (run.escape(items.flat(), frame), SOME_BOOLEAN),
  },
  nameOf: named(ROW, /^(react-fast-compare|fast-deep-equal(\/es6)?(\/react)?)$/),
  pointsTo: { rows: [[ROW, (solver, call) => compare(solver, call.node, ...call.items)]] },
};
