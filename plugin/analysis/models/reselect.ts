// Reselect, whose selectors often stand for `mapStateToProps`. Its source gives each result back from a cache.
import { objectsIn, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Arguments, Call, Value } from "../evaluator/domain/values";
import { exposeTo } from "../evaluator/interpret/calls/accounting";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { contentsOf } from "../evaluator/interpret/objects/lists";
import { defineOwn, get, set } from "../evaluator/interpret/objects/properties";
import { type Model, named } from "./model";
import { argument } from "./objects";
import { keeping, partlyModelled } from "./wrappers";

function select(run: Run, selector: Value, call: Call): Value {
  return run.call(selector, { ...call, written: undefined, forEffect: false, now: false });
}

/** The inputs come in a list or one by one, then the function that combines them, then perhaps options. */
function createSelector(run: Run, made: Call): Value {
  const { more } = made;
  const written = [...made.items];
  const selector = run.native((call) => {
    const given = written.map((item) => run.force(item));
    const last = given.findLastIndex((item) => !objectsIn(item).some(({ code, list }) => !code && !list));
    const isListed = objectsIn(given[0] ?? []).some(({ list }) => list);
    const inputs: Arguments = isListed
      ? contentsOf(run, given[0] ?? UNKNOWN, call.frame)
      : { items: given.slice(0, last) };
    if (more ?? inputs.more) run.call(UNKNOWN, call);
    const items = inputs.items.map((input) => select(run, input, call));
    const combined = { ...call, items, more: UNKNOWN, written: undefined };
    const result = more ? UNKNOWN : run.call(given[last] ?? UNKNOWN, combined);
    // The options may have functions that compare the arguments, the inputs or the results.
    exposeTo(run, given.slice(last + 1).flat(), [...call.items, ...items, result].flat(), call.frame);
    return result;
  });
  return [selector];
}

function createStructuredSelector(run: Run, made: Call): Value {
  const selectors = argument(made, 0);
  const selector = run.native((call) => {
    const [table, other] = run.force(selectors);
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

/** `withTypes()` gives the same function, for TypeScript's sake. */
function creator(run: Run, create: (run: Run, made: Call) => Value): Value {
  const made = keeping(run, (call) => create(run, call));
  defineOwn(run, made, "withTypes", [run.native(() => [made])]);
  return [made];
}

export const RESELECT: Model = {
  rows: {},
  nameOf: named("module:reselect", /^(reselect|@reduxjs\/toolkit)$/),
  pointsTo: { opaque: true },
  imported(run, node) {
    return partlyModelled(run, node, {
      createSelector: creator(run, createSelector),
      createStructuredSelector: creator(run, createStructuredSelector),
    });
  },
};
