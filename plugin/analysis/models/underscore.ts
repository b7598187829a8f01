// underscore. Unlike lodash, it takes a string for one key, and `omit` and `pick` take a callback.
import { isData } from "../evaluator/domain/atoms";
import { functionsIn } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { UNDERSCORE_POINTS_TO } from "./lodash-points-to";
import { partial } from "./functions";
import { commonRows, filtered } from "./lodash";
import { type Model, named, under } from "./model";
import { argument, entries, ignore } from "./objects";

const COMMON = commonRows((key) => [key]);

const orFiltered =
  (row: Row = ignore): Row =>
  (run, call) =>
    (functionsIn(
      run,
      argument(call, 1).filter((atom) => !isData(atom)),
    ).length
      ? filtered
      : row)(run, call);

export const UNDERSCORE: Model = {
  rows: under("module:underscore", {
    ...COMMON,
    omit: orFiltered(COMMON.omit),
    pick: orFiltered(COMMON.pick),
    pairs: entries,
    bind: (run, call) => partial(run, argument(call, 0), argument(call, 1), call.items.slice(2), call.more),
  }),
  nameOf: named("module:underscore", /^underscore$/),
  pointsTo: UNDERSCORE_POINTS_TO,
};
