// Deep comparisons, which wrappers run on props. Their source reads the members of lists and dates off any value.
import { external, SOME_BOOLEAN } from "../evaluator/domain/atoms";
import type { Model } from "./model";

const ROW = "module:deep-equal";

export const EQUALITY: Model = {
  rows: {
    [ROW]: (run, { items, frame }) => (run.escape(items.flat(), frame), SOME_BOOLEAN),
  },
  imported: (specifier) =>
    /^(react-fast-compare|fast-deep-equal(\/es6)?(\/react)?)$/.test(specifier) ? external(ROW) : undefined,
};
