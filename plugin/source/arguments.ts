// The variables that a function fills from `arguments`, which is how compilers write a parameter with a default:
//
//     var options = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : {};
import { perNode } from "./memo";
import { isFunction, isOperation, unwrap, walk } from "./syntax";
import { ts, type TS } from "./typescript";

export interface ArgumentVariable {
  name: TS.Identifier;
  fallback?: TS.Expression;
}

/** What compilers call it inside the inner function of an `async` one. */
const ALIAS = /^_(args|arguments)_?\d*$/;

function positionIn(node: TS.Expression, owner: TS.Node): number | undefined {
  if (!ts.isElementAccessExpression(node) || !ts.isNumericLiteral(node.argumentExpression)) return undefined;
  const list = ts.isIdentifier(node.expression) ? node.expression.text : "";
  const isOwn = (): boolean => ts.findAncestor(node, (one) => isFunction(one) && !ts.isArrowFunction(one)) === owner;
  return ALIAS.test(list) || (list === "arguments" && isOwn()) ? Number(node.argumentExpression.text) : undefined;
}

function variableIn(node: TS.Node): [TS.Node, TS.Expression | undefined] | [] {
  if (ts.isVariableDeclaration(node)) return [node.name, node.initializer];
  return isOperation(node, ts.SyntaxKind.EqualsToken) ? [node.left, node.right] : [];
}

/** By position. */
export const argumentVariablesOf = perNode((owner: TS.Node): ReadonlyMap<number, ArgumentVariable> => {
  const variables = new Map<number, ArgumentVariable>();
  walk(owner, (node) => {
    const [name, initializer] = variableIn(node);
    if (!name || !initializer || !ts.isIdentifier(name)) return;
    const value = unwrap(initializer);
    const [taken, fallback] = ts.isConditionalExpression(value)
      ? [value.whenTrue, value.whenFalse]
      : isOperation(value, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken)
        ? [value.left, value.right]
        : [value];
    const position = positionIn(unwrap(taken), owner);
    const isNone = !fallback || ts.isVoidExpression(fallback) || fallback.getText() === "undefined";
    if (position !== undefined && !variables.has(position))
      variables.set(position, { name, fallback: isNone ? undefined : fallback });
  });
  return variables;
});
