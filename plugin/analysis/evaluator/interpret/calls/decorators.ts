// What a class becomes under its decorators. It is worked out only where the class is used as a component.
import type { TS } from "../../../../source/typescript";
import { each, primitive, UNDEFINED, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Obj, Value } from "../../domain/values";
import { defineOwn } from "../objects/properties";

/** `decorators` gives them in source order, each with its place. */
export function decorate(
  run: Run,
  made: Obj,
  node: TS.Node,
  decorators: () => { value: Value; node: TS.Node }[],
): void {
  const apply = (inner: Value, decorator: { value: Value; node: TS.Node }): Value => {
    // A standard decorator is given a context, and a legacy one is not.
    const context = run.object();
    defineOwn(run, context, "kind", primitive("class"));
    const items = [inner, [context, ...UNDEFINED]];
    const call = { items, receiver: UNKNOWN, node: decorator.node, frame: run.frame, now: true };
    const result = run.force(run.call(run.force(decorator.value), call));
    return each(result, (atom) => (atom.kind === "primitive" ? inner : [atom]));
  };
  made.decorated = [
    run.defer(node, { foreign: false, runs: true }, () =>
      decorators().reduceRight(apply, [{ ...made, decorated: undefined }] as Value),
    ),
  ];
}
