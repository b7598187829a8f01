// Whether a parameter that is a bag may be something else too, as in `readFile(path, "utf8")`, and the reverse.
import { forwarderOf, isMerged, parameterFor, type Use } from "../../analysis";
import { referencesTo } from "../../source/scopes";
import { isOperation, keyOf, unwrap, wrapped } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";

/** True unless all that is done with the parameter, here and in its targets, treats it as an object. */
export function takesOtherKinds(
  context: Context,
  parameter: TS.ParameterDeclaration,
  seen = new Set<TS.Node>(),
): boolean {
  if (!ts.isIdentifier(parameter.name) || seen.has(parameter)) return false;
  const forwarder = forwarderOf(parameter);
  if (!forwarder) return true;
  seen.add(parameter);
  const mayTell = (use: Use): boolean => {
    if (use.kind !== "argument") return (use.kind === "other" || use.kind === "written") && !isObjectUse(use.node);
    if (isMerged(use) || use.call.expression.getText().startsWith("Object.")) return false;
    const next = parameterFor(context, use.call, use.index);
    return !next || takesOtherKinds(context, next, seen);
  };
  return forwarder.kind !== "rest" && forwarder.uses.some(mayTell);
}

/** Whether the function moves this argument into `bag`, so that a caller may give the bag in its place. */
export function isMovedInto({ name, parent }: TS.ParameterDeclaration, bag: string): boolean {
  return (
    ts.isIdentifier(name) &&
    referencesTo(name.text, parent).some((use) => {
      const user = wrapped(use).parent;
      return isOperation(user, ts.SyntaxKind.EqualsToken) && keyOf(unwrap(user.left)) === bag;
    })
  );
}

/** A test of whether it was given, a use of one of its keys, or storing it in a field. */
function isObjectUse(node: TS.Node): boolean {
  const { AmpersandAmpersandToken, InKeyword, ExclamationToken, EqualsToken } = ts.SyntaxKind;
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isPropertyAccessExpression(parent)) return !(parent.name.text in String.prototype);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  if (!ts.isBinaryExpression(parent)) return ts.isIfStatement(parent) || ts.isForInStatement(parent);
  if (/^[!=]==?$/.test(parent.operatorToken.getText())) return /^(null|undefined)$/.test(parent.right.getText());
  return parent.left === outer
    ? isOperation(parent, AmpersandAmpersandToken)
    : parent.operatorToken.kind === InKeyword ||
        (parent.operatorToken.kind === EqualsToken && parent.left.getText().startsWith("this."));
}
