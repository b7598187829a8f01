// The `delegates` package.
import { objectsIn, stringOf } from "../evaluator/domain/atoms";
import type { Row } from "../evaluator/interpret/calls/calls";
import { defineOwn, setEntries } from "../evaluator/interpret/objects/properties";
import { type Model, named } from "./model";
import { argument, sourceOf } from "./objects";

const delegates: Row = (run, call) => {
  const chain = run.object();
  const prototype = argument(call, 0);
  const field = stringOf(argument(call, 1));
  for (const kind of ["method", "access", "getter", "setter", "fluent"]) {
    const add = run.native((made) => {
      const key = stringOf(argument(made, 0));
      for (const owner of objectsIn(run.force(prototype))) {
        if (key && field)
          setEntries(run, owner, key, [
            { kind: "accessor", node: sourceOf(made, 0), delegate: { field, key, method: kind === "method" } },
          ]);
      }
      return [chain];
    });
    defineOwn(run, chain, kind, [add]);
  }
  return [chain];
};

export const DELEGATES: Model = {
  rows: { "module:delegates": delegates },
  nameOf: named("module:delegates", /^delegates$/),
  pointsTo: { opaque: ["module:delegates"] },
};
