// hoist-non-react-statics, which most wrappers end with. Its source picks the keys from tables that we cannot tell apart.
import { HIDDEN, objectsIn } from "../evaluator/domain/atoms";
import type { Row } from "../evaluator/interpret/calls/calls";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { setEntries } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import { at } from "../points-to/rows";
import { type Model, named } from "./model";
import { argument } from "./objects";

const OF_REACT = /^(defaultProps|propTypes|displayName|render|type|(child)?[cC]ontextTypes?|getDerivedState.*)$/;

const hoist: Row = (run, call) => {
  const targets = run.force(argument(call, 0));
  const excluded = new Set(objectsIn(run.force(call.items[2] ?? [])).flatMap(ownKeys));
  for (const source of objectsIn(run.force(argument(call, 1)))) {
    const keys = ownKeys(source).filter((key) => !key.startsWith(HIDDEN) && !OF_REACT.test(key) && !excluded.has(key));
    for (const target of objectsIn(targets))
      for (const key of keys) setEntries(run, target, key, ownEntries(source, key));
  }
  return targets;
};

const ROW = "module:hoist-non-react-statics";

export const STATICS: Model = {
  rows: { [ROW]: hoist },
  nameOf: named(ROW, /^hoist-non-react-statics$/),
  pointsTo: { rows: [[ROW, (solver, call) => (solver.copy(at(call, 1), at(call, 0), call.node), at(call, 0))]] },
};
