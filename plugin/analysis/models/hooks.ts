// React's hooks that give back what they were given. State may change, so it counts only as one target among others.
import { each, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Call, Value } from "../evaluator/domain/values";
import { resolved, supplied } from "../evaluator/interpret/callers/supplied";
import type { Row } from "../evaluator/interpret/calls/calls";
import { newList } from "../evaluator/interpret/objects/lists";
import { type Model, under } from "./model";
import { argument } from "./objects";

function pair(items: (run: Run, call: Call) => Value[]): Row {
  return (run, call) => {
    const unknown = run.call(UNKNOWN, call);
    return run.callers ? supplied(run, () => [newList(run, undefined, { items: items(run, call) })]) : unknown;
  };
}

const useState = pair((run, call) => {
  const made = { receiver: UNKNOWN, items: [], node: call.node, frame: run.root };
  const initial = resolved(run, argument(call, 0));
  return [each(initial, (atom) => (atom.kind === "object" && atom.code ? run.call([atom], made) : [atom])), UNKNOWN];
});

const useReducer = pair((run, call) => {
  const dispatch = run.native((made) => {
    const items = [UNKNOWN, argument(made, 0)];
    run.escape(run.call(argument(call, 0), { ...made, items, written: undefined }), made.frame);
    return UNKNOWN;
  });
  return [UNKNOWN, [dispatch]];
});

export const HOOKS: Model = {
  rows: under("module:react", { useState, useReducer }),
  pointsTo: { opaque: ["module:react.useState", "module:react.useReducer"] },
};
