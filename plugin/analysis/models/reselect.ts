// Reselect, whose selectors often stand for `mapStateToProps`. Its source gives each result back from a cache.
import { objectsIn, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Arguments, Call, Value } from "../evaluator/domain/values";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { contentsOf } from "../evaluator/interpret/objects/lists";
import { get, set } from "../evaluator/interpret/objects/properties";
import type { Model } from "./model";
import { argument } from "./objects";
import { keeping, partlyModelled } from "./wrappers";

function select(run: Run, selector: Value, call: Call): Value {
  return run.call(selector, { ...call, written: undefined, forEffect: false, now: false });
}

/** The inputs come in a list or one by one, then the function that combines them, then perhaps options. */
function createSelector(run: Run, made: Call): Value {
  const selector = run.native((call) => {
    const given = made.items.map((item) => run.force(item));
    const last = given.findLastIndex((item) => !objectsIn(item).some(({ code, list }) => !code && !list));
    const isListed = objectsIn(given[0] ?? []).some(({ list }) => list);
    const inputs: Arguments = isListed
      ? contentsOf(run, argument(made, 0), call.frame)
      : { items: given.slice(0, last) };
    if (made.more ?? inputs.more) run.call(UNKNOWN, call);
    const items = inputs.items.map((input) => select(run, input, call));
    const combined = { ...call, items, more: UNKNOWN, written: undefined };
    return made.more ? UNKNOWN : run.call(given[last] ?? UNKNOWN, combined);
  });
  return [selector];
}

function createStructuredSelector(run: Run, made: Call): Value {
  const selector = run.native((call) => {
    const [table, other] = run.force(argument(made, 0));
    if (table?.kind !== "object" || other) return run.call(UNKNOWN, call);
    const result = run.object();
    result.hasUnknownKeys = table.hasUnknownKeys;
    if (table.hasUnknownKeys) run.call(UNKNOWN, call);
    for (const key of ownKeys(table)) {
      const value = select(run, get(run, [table], key, call), call);
      set(run, [result], key, { kind: "written", value, frame: call.frame });
    }
    return [result];
  });
  return [selector];
}

export const RESELECT: Model = {
  rows: {},
  imported(specifier, run, node) {
    if (!/^(reselect|@reduxjs\/toolkit)$/.test(specifier)) return undefined;
    return partlyModelled(run, node, {
      createSelector: [keeping(run, (made) => createSelector(run, made))],
      createStructuredSelector: [keeping(run, (made) => createStructuredSelector(run, made))],
    });
  },
};
