// hoist-non-react-statics, which most wrappers end with. Its source picks the keys from tables that we cannot tell apart.
import { external, HIDDEN, objectsIn } from "../evaluator/domain/atoms";
import type { Row } from "../evaluator/interpret/calls/calls";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { setEntries } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import type { Model } from "./model";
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
  imported: (specifier) => (`module:${specifier}` === ROW ? external(ROW) : undefined),
};
