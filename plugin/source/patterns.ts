import { isOperation } from "./syntax";
import { ts, type TS } from "./typescript";

interface Part {
  node: TS.Node;
  key?: TS.Node;
  target: TS.Node;
  initializer?: TS.Expression;
  rest?: boolean;
}

/** One part of a pattern, whether that declares or assigns. */
export function partOf(node: TS.Node): Part {
  if (ts.isBindingElement(node)) {
    const { propertyName, name, initializer, dotDotDotToken } = node;
    return { node, key: propertyName ?? name, target: name, initializer, rest: !!dotDotDotToken };
  }
  if (ts.isSpreadAssignment(node) || ts.isSpreadElement(node)) return { node, target: node.expression, rest: true };
  if (ts.isShorthandPropertyAssignment(node))
    return { node, key: node.name, target: node.name, initializer: node.objectAssignmentInitializer };
  if (ts.isPropertyAssignment(node)) return { ...partOf(node.initializer), node, key: node.name };
  const isDefaulted = isOperation(node, ts.SyntaxKind.EqualsToken);
  return isDefaulted ? { node, target: node.left, initializer: node.right } : { node, target: node };
}
