// What a file's functions may change at times that we cannot know.
import { getOrAdd, perNode, perVersion } from "./memo";
import { hasModifier, isAccess, isAssignment, isFunction, keyOf, unwrap, walk, wrapped } from "./syntax";
import { type TS, ts } from "./typescript";

const ADDERS = new Set(["push", "unshift", "splice", "add"]);

interface Changes {
  /** For each name of a variable or member: the functions that add items or keys to it. */
  filled: Map<string, Set<TS.Node | undefined>>;
  /** Members that a function other than a constructor assigns. */
  assigned: Set<string>;
}

/** The last name of `list` or `this.list`. */
function lastName(expression: TS.Expression): string | undefined {
  const node = unwrap(expression);
  return keyOf(ts.isPropertyAccessExpression(node) ? node.name : node);
}

/** The function that a node runs in. A callback runs as part of the function that passes it. */
function ownerOf(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(node.parent, (outer) => isFunction(outer) && !ts.isCallExpression(wrapped(outer).parent));
}

const changesBy = perNode((statement: TS.Node): Changes => {
  const changes: Changes = { filled: new Map(), assigned: new Set() };
  const fill = (owner: TS.Expression, node: TS.Node): void => {
    const name = lastName(owner);
    if (name) getOrAdd(changes.filled, name, () => new Set()).add(ownerOf(node));
  };
  walk(statement, (node) => {
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      if (ADDERS.has(node.expression.name.text)) fill(node.expression.expression, node);
    } else if (isAssignment(node) && isAccess(node.left)) {
      const owner = ownerOf(node);
      if (ts.isElementAccessExpression(node.left)) fill(node.left.expression, node);
      else if (owner && !ts.isConstructorDeclaration(owner)) changes.assigned.add(node.left.name.text);
    }
  });
  return changes;
});

const changesIn = perNode((file: TS.SourceFile): Changes => {
  const all: Changes = { filled: new Map(), assigned: new Set() };
  for (const { filled, assigned } of file.statements.map(changesBy)) {
    for (const name of assigned) all.assigned.add(name);
    for (const [name, owners] of filled)
      for (const owner of owners) getOrAdd(all.filled, name, () => new Set()).add(owner);
  }
  return all;
});

/** The names of all that the file's functions fill or assign: an answer that mentions one rests on this too. */
export function namesChangedIn(file: TS.SourceFile): {
  filled: ReadonlyMap<string, ReadonlySet<unknown>>;
  assigned: ReadonlySet<string>;
} {
  return changesIn(file);
}

/** Whether an array or object literal is a registry: one that other code fills, such as a list of hooks. */
export const isRegistry = perVersion((literal: TS.ArrayLiteralExpression | TS.ObjectLiteralExpression): boolean => {
  let holder = wrapped(literal).parent;
  if (ts.isNewExpression(holder)) holder = holder.parent;
  const isMember = ts.isPropertyDeclaration(holder) || (isAssignment(holder) && isAccess(holder.left));
  const name = isAssignment(holder) ? lastName(holder.left) : keyOf((holder as TS.NamedDeclaration).name);
  const owner = ownerOf(literal);
  if (!name || !(isMember || ts.isVariableDeclaration(holder) || ts.isPropertyAssignment(holder))) return false;
  const isExported = ts.isVariableDeclaration(holder) && hasModifier(holder.parent.parent, ts.SyntaxKind.ExportKeyword);
  const isEmptyList = ts.isArrayLiteralExpression(literal) && !literal.elements.length;
  if (isEmptyList && (isMember || isExported || (!owner && ts.isPropertyAssignment(holder)))) return true;
  const isLocal = ts.isVariableDeclaration(holder) && owner;
  const fillers = changesIn(literal.getSourceFile()).filled.get(name) ?? [];
  return [...fillers].some(
    (one) => one && one !== owner && (!isLocal || (owner.pos <= one.pos && one.end <= owner.end)),
  );
});

/** Whether a function of the file assigns one of the members that a callee is reached through. */
export function mayBeReplaced(callee: TS.Expression, file: TS.SourceFile): boolean {
  for (let node = unwrap(callee); isAccess(node); node = unwrap(node.expression))
    if (ts.isPropertyAccessExpression(node) && changesIn(file).assigned.has(node.name.text)) return true;
  return false;
}
