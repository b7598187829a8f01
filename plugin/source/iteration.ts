// `for (const item of items)` as compilers write it for ES5:
//
//     for (var it = items[Symbol.iterator](), step; !(done = (step = it.next()).done); done = true)    SWC, Babel 6
//     for (var it = __values(items), step = it.next(); !step.done; step = it.next())                   TypeScript
//     for (var it = _createForOfIteratorHelperLoose(items), step; !(step = it()).done; )               loose mode
//     for (it.s(); !(step = it.n()).done; )                                                            Babel
import { perNode } from "./memo";
import { declarationOf } from "./scopes";
import { isOperation, oneLine, unwrap, walk } from "./syntax";
import { ts, type TS } from "./typescript";

export interface CompiledLoop {
  items: TS.Expression;
  /** The variable whose `value` is the item. */
  step: string;
}

const HELPER = /(__values|_ts_values|_?create_?for_?of_?iterator_?helper_?loose)\w*(\._|\.default)?\)?$/i;

function itemsIn(call: TS.CallExpression): TS.Expression | undefined {
  const callee = unwrap(call.expression);
  if (ts.isElementAccessExpression(callee))
    return oneLine(callee.argumentExpression) === "Symbol.iterator" ? callee.expression : undefined;
  if (
    ts.isPropertyAccessExpression(callee) &&
    callee.name.text === "s" &&
    call.parent.kind === ts.SyntaxKind.ForStatement
  )
    return callee.expression;
  // A minifier renames the helper, but keeps its message.
  const helper = ts.isIdentifier(callee) ? declarationOf(callee.text, callee)?.getText() : undefined;
  return HELPER.test(oneLine(callee)) || helper?.includes("Symbol.iterator is not defined.")
    ? call.arguments[0]
    : undefined;
}

export const compiledLoopOf = perNode((node: TS.Node): CompiledLoop | undefined => {
  if (!ts.isForStatement(node) || !node.initializer || !node.condition) return undefined;
  const { condition, initializer } = node;
  if (!ts.isPrefixUnaryExpression(condition) || condition.operator !== ts.SyntaxKind.ExclamationToken) return undefined;
  let done = unwrap(condition.operand);
  if (isOperation(done, ts.SyntaxKind.EqualsToken)) done = unwrap(done.right);
  if (!ts.isPropertyAccessExpression(done) || done.name.text !== "done") return undefined;
  const taken = unwrap(done.expression);
  const step = isOperation(taken, ts.SyntaxKind.EqualsToken) ? taken.left : taken;
  let items: TS.Expression | undefined;
  walk(initializer, (part) => {
    if (ts.isCallExpression(part)) items ??= itemsIn(part);
    return !items;
  });
  return items && ts.isIdentifier(step) ? { items, step: step.text } : undefined;
});
