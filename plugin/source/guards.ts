// What the syntax around some code tells of whether it runs, and of what it rejects.
import { perVersion } from "./memo";
import { isFunction, isOperation, unwrap, walk, wrapped } from "./syntax";
import { ts, type TS } from "./typescript";

/** The expressions of which one being `undefined` makes a test true: `a` and `b` in `!a || typeof b !== "string"`. */
export function missingSatisfies(test: TS.Expression): TS.Expression[] {
  const { SyntaxKind } = ts;
  const node = unwrap(test);
  if (ts.isPrefixUnaryExpression(node)) return node.operator === SyntaxKind.ExclamationToken ? [node.operand] : [];
  if (isOperation(node, SyntaxKind.BarBarToken)) return [node.left, node.right].flatMap(missingSatisfies);
  if (!ts.isBinaryExpression(node)) return [];
  const operator = node.operatorToken.getText();
  const [left, right] = [unwrap(node.left), node.right.getText()];
  if (!/^[=!]==?$/.test(operator)) return [];
  if (ts.isTypeOfExpression(left))
    return /^["']/.test(right) && right.includes("undefined") === operator.startsWith("=") ? [left.expression] : [];
  const isMissing = /^(undefined|void 0)$/.test(right) || (right === "null" && operator === "==");
  return isMissing && operator.startsWith("=") ? [left] : [];
}

/** Whether a statement ends in a `throw`, with no way around it. */
export function alwaysThrows(statement: TS.Statement): boolean {
  const statements = ts.isBlock(statement) ? [...statement.statements] : [statement];
  const last = statements.pop();
  const goesOn = (one: TS.Node): boolean => ts.isExpressionStatement(one) || ts.isVariableStatement(one);
  return !!last && ts.isThrowStatement(last) && statements.every(goesOn);
}

export function isHostElement({ tagName }: TS.JsxOpeningLikeElement): boolean {
  return ts.isIdentifier(tagName) ? /^[a-z]/.test(tagName.text) : ts.isJsxNamespacedName?.(tagName);
}

/** The outermost expression that holds a call or an element in no more than host elements and fragments. */
function withHostsAround(call: TS.Node): TS.Node {
  const node = wrapped(ts.isJsxOpeningElement(call) ? call.parent : call);
  const { parent } = node;
  const holder = ts.isJsxExpression(parent) ? parent.parent : parent;
  const isPlain = ts.isJsxFragment(holder) || (ts.isJsxElement(holder) && isHostElement(holder.openingElement));
  return isPlain ? withHostsAround(holder) : node;
}

/** Whether the result of a call or an element goes to the function's own caller, or is waited for. */
export function isPassedUp(call: TS.Node): boolean {
  if (!call.parent) return false;
  const { parent } = withHostsAround(call);
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ts.isAwaitExpression(parent);
}

/** The function that returns an element on every path on which it returns anything but `null`. */
export const functionGivingOnly = perVersion((element: TS.Node): TS.Node | undefined => {
  const owner = isPassedUp(element) ? ts.findAncestor(element, isFunction) : undefined;
  let results = 0;
  if (owner)
    walk(owner, (node) => {
      if (ts.isReturnStatement(node) && node.expression && node.expression.kind !== ts.SyntaxKind.NullKeyword)
        results++;
      return node === owner || !isFunction(node);
    });
  return results < 2 ? owner : undefined;
});
