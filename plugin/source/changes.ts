// What a file's functions may change at times that we cannot know.
import { getOrAdd, perNode, perVersion } from "./memo";
import { addAll, gathered } from "./pieces";
import { targetsWrittenBy } from "./scopes";
import { hasModifier, isAccess, isAssignment, isFunction, keyOf, unwrap, wrapped } from "./syntax";
import { type TS, ts } from "./typescript";

const ADDERS = new Set(["push", "unshift", "splice", "add"]);
const REMOVERS = new Set(["pop", "shift", "splice", "delete", "clear"]);

interface Changes {
  /** For each name of a variable or member: the functions that add items or keys to it. */
  filled: Map<string, Set<TS.Node | undefined>>;
  /** For each name of a variable or member: the places that take an item or a key out of it. */
  shrunk: Map<string, TS.Node[]>;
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

/** What a node takes an item or a key out of. */
function shrunkBy(node: TS.Node): TS.Expression | undefined {
  const isCall = ts.isCallExpression(node);
  const isDelete = ts.isDeleteExpression(node);
  const [member] = isCall || isDelete ? [unwrap(node.expression)] : targetsWrittenBy(node);
  if (!member || !isAccess(member)) return undefined;
  if (isDelete) return member.expression;
  // A write at an index replaces the item that was there.
  if (ts.isElementAccessExpression(member))
    return !isCall && ts.isNumericLiteral(member.argumentExpression) ? member.expression : undefined;
  return (isCall ? REMOVERS.has(member.name.text) : member.name.text === "length") ? member.expression : undefined;
}

const noChanges = (): Changes => ({ filled: new Map(), shrunk: new Map(), assigned: new Set() });

function addChange(changes: Changes, node: TS.Node): void {
  const fill = (owner: TS.Expression): void => {
    const name = lastName(owner);
    if (name) getOrAdd(changes.filled, name, () => new Set()).add(ownerOf(node));
  };
  const shrunk = shrunkBy(node);
  const name = shrunk && lastName(shrunk);
  if (name) getOrAdd(changes.shrunk, name, () => []).push(node);
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    if (ADDERS.has(node.expression.name.text)) fill(node.expression.expression);
  } else if (isAssignment(node) && isAccess(node.left)) {
    const owner = ownerOf(node);
    if (ts.isElementAccessExpression(node.left)) fill(node.left.expression);
    else if (owner && !ts.isConstructorDeclaration(owner)) changes.assigned.add(node.left.name.text);
  }
}

function addChanges(all: Changes, { filled, shrunk, assigned }: Changes): void {
  for (const [name, places] of shrunk) for (const place of places) getOrAdd(all.shrunk, name, () => []).push(place);
  for (const [name, owners] of filled)
    for (const owner of owners) getOrAdd(all.filled, name, () => new Set()).add(owner);
  addAll(all.assigned, assigned);
}

export const changesBy = gathered(noChanges, addChange, addChanges);

const changesIn = perNode((file: TS.SourceFile): Changes => {
  const all = noChanges();
  for (const statement of file.statements) addChanges(all, changesBy(statement));
  return all;
});

/** How the file's functions change a name, or "" if they do not. An answer that mentions the name rests on this too. */
export function changesTo(name: string, file: TS.SourceFile): string {
  const { filled, shrunk, assigned } = changesIn(file);
  if (!filled.has(name) && !shrunk.has(name) && !assigned.has(name)) return "";
  const fillers = [...(filled.get(name) ?? [])].filter(Boolean);
  return `${assigned.has(name)} ${fillers.length} ${shrunk.get(name)?.length ?? 0}`;
}

/** Whether code in a scope takes an item or a key out of a variable or member of this name. */
export function isShrunkIn(scope: TS.Node, name: string): boolean {
  const places = changesIn(scope.getSourceFile()).shrunk.get(name) ?? [];
  return places.some(({ pos, end }) => scope.pos <= pos && end <= scope.end);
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
