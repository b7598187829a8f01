// Statements that add methods or defaults to a class through one of its static methods.
import { perNode } from "./memo";
import { nameOfFunction } from "./names";
import { isFunction, isOperation, keyOf, nodeAt, unwrap } from "./syntax";
import { ts, type TS } from "./typescript";

/** Whether a call has one of the usual names for that. It is all that we know of a class from another file. */
export function isNamedAsMixin(call: TS.Node): boolean {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return false;
  return /^(include|mix[Ii]ns?|implement|mergeOptions)$/.test(call.expression.name.text);
}

/** The names of a file's functions that reach the prototype of whichever class they are called on. */
const patchersIn = perNode((file: TS.SourceFile): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const { index } of file.text.matchAll(/\bthis\.prototype\b/g)) {
    const owner = ts.findAncestor(nodeAt(file, index), (node) => isFunction(node) && !!nameOfFunction(node));
    const name = owner && nameOfFunction(owner)?.split(".").at(-1);
    if (name) names.add(name);
  }
  return names;
});

function mayHoldCode(argument: TS.Node): boolean {
  const node = unwrap(argument as TS.Expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(mayHoldCode);
  if (!ts.isObjectLiteralExpression(node)) return isFunction(node) || ts.isIdentifier(node) || ts.isClassLike(node);
  return node.properties.some((one) => isFunction(ts.isPropertyAssignment(one) ? one.initializer : one));
}

/** The `Layer` of `Layer.include(methods)` or `Layer.use(a).use(b)`. `declared` has the names of the scope around. */
export function classPatchedBy(
  call: TS.CallExpression,
  declared: ReadonlyMap<string, TS.Node>,
): TS.Expression | undefined {
  const { expression: callee, parent } = call;
  const isDiscarded =
    ts.isExpressionStatement(parent) || isOperation(parent, ts.SyntaxKind.CommaToken) || ts.isArrowFunction(parent);
  if (!isDiscarded || !ts.isPropertyAccessExpression(callee)) return undefined;
  let owner = callee.expression;
  while (ts.isCallExpression(owner) && ts.isPropertyAccessExpression(owner.expression))
    owner = owner.expression.expression;
  if (isNamedAsMixin(call) || patchersIn(call.getSourceFile()).has(callee.name.text)) return owner;
  const declaration = declared.get(keyOf(owner) ?? "");
  const isOwnClass = !!declaration && (ts.isClassDeclaration(declaration) || ts.isFunctionDeclaration(declaration));
  return isOwnClass && !/^(call|apply)$/.test(callee.name.text) && call.arguments.some(mayHoldCode) ? owner : undefined;
}
