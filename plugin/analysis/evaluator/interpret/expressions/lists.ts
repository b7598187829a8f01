// Array literals and argument lists.
import { isRegistry } from "../../../../source/changes";
import { ts, type TS } from "../../../../source/typescript";
import { NOTHING, union, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Arguments, Obj, Scope, Value } from "../../domain/values";
import { concatenate, contentsOf, newList } from "../objects/lists";

export function arrayLiteral(run: Run, node: TS.ArrayLiteralExpression, scope: Scope): Obj {
  const contents = items(run, node.elements, scope);
  return newList(
    run,
    node,
    isRegistry(node) ? { ...contents, more: union(contents.more ?? NOTHING, UNKNOWN) } : contents,
  );
}

/** The items of an array literal or an argument list. */
export function items(
  run: Run,
  nodes: readonly TS.Expression[],
  scope: Scope,
  single = (value: Value): Value => value,
): Arguments {
  return concatenate(
    nodes.map((node) =>
      ts.isSpreadElement(node)
        ? contentsOf(run, run.evaluate(node.expression, scope), scope.frame)
        : { items: [single(run.evaluate(node, scope))] },
    ),
  );
}
