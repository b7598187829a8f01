// From a literal to the calls that it is passed to, by syntax alone.
import { referencesTo, scopeDeclaring } from "../source/scopes";
import { argumentsOf, type CallNode, isOperation, keyOf, wrapped } from "../source/syntax";
import { ts, type TS } from "../source/typescript";

export type Literal = TS.ObjectLiteralExpression | TS.JsxAttributes;
export type Key = TS.ObjectLiteralElementLike | TS.JsxAttributeLike;

/** Argument `index` of a call, or a bag nested in it under `path`. */
export interface Site {
  call: CallNode;
  index: number;
  path: string[];
  /** The literal stands in the call itself, and not in a variable that other code may use. */
  direct: boolean;
}

/** Variables that a literal is followed through: `const a = {}, b = a; f(b)` has two. Past it no options show. */
const MAX_VARIABLE_HOPS = 2;
/** Uses of one variable that are followed. Each may cost a run, and the options of later ones are lost. */
const MAX_USES = 8;

/** Where a value goes next: to a call, to a variable, or into a larger expression, under a key or as a whole. */
export type Step =
  Pick<Site, "call" | "index"> | { variable: TS.VariableDeclaration } | { into: TS.Node; key?: string };

export function stepFrom(node: TS.Node): Step | undefined {
  const inner = wrapped(node);
  const { parent } = inner;
  const { SyntaxKind } = ts;
  if (!parent) return undefined;
  if (ts.isJsxAttributes(inner)) return { call: inner.parent, index: 0 };
  if (ts.isCallOrNewExpression(parent)) {
    const written = argumentsOf(parent);
    const index = written.indexOf(inner as TS.Expression);
    return index < 0 || written.slice(0, index).some(ts.isSpreadElement) ? undefined : { call: parent, index };
  }
  const holder = ts.isJsxExpression(parent) ? parent.parent : parent;
  if (ts.isPropertyAssignment(holder) || ts.isShorthandPropertyAssignment(holder) || ts.isJsxAttribute(holder)) {
    const key = keyOf(holder.name);
    return key === undefined ? undefined : { into: holder.parent, key };
  }
  if (ts.isArrayLiteralExpression(parent))
    return { into: parent, key: String(parent.elements.indexOf(inner as TS.Expression)) };
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) return { into: parent.parent };
  if (ts.isConditionalExpression(parent)) return parent.condition === inner ? undefined : { into: parent };
  if (isOperation(parent, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken, SyntaxKind.AmpersandAmpersandToken))
    return { into: parent };
  return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? { variable: parent } : undefined;
}

export function sitesOf(node: TS.Node, path: string[] = [], hops = 0): Site[] {
  const step = stepFrom(node);
  if (!step) return [];
  if ("call" in step) return [{ ...step, path, direct: !hops }];
  if ("into" in step) return sitesOf(step.into, step.key === undefined ? path : [step.key, ...path], hops);
  const name = step.variable.name.getText();
  const scope = hops < MAX_VARIABLE_HOPS ? scopeDeclaring(name, step.variable) : undefined;
  const uses = scope ? referencesTo(name, scope).slice(0, MAX_USES) : [];
  return uses.flatMap((use) => sitesOf(use, path, hops + 1));
}

export function isLiteral(node: TS.Node): node is Literal {
  return ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node);
}

export function keysOf(literal: Literal): readonly Key[] {
  return literal.properties;
}
