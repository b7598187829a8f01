// What no other file can call or override.
import { referencesTo, scopeDeclaring } from "../../source/scopes";
import {
  calleeOf,
  hasModifier,
  isCall,
  isFunction,
  isOperation,
  keyOf,
  parentOf,
  walk,
  wrapped,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";

/** Whether a function, class or object stays in its file: it is not exported, and is only ever called or extended. */
export function isConfined(node: TS.Node): boolean {
  const declared = ts.isConstructorDeclaration(node) ? node.parent : node;
  const { parent: outer } = wrapped(declared);
  const holder = ts.isVariableDeclaration(outer) ? outer : declared;
  if (!ts.isVariableDeclaration(holder) && !ts.isFunctionDeclaration(holder) && !ts.isClassDeclaration(holder))
    return false;
  const { name } = holder;
  if (!name || !ts.isIdentifier(name)) return false;
  const statement = ts.isVariableDeclaration(holder) ? holder.parent.parent : holder;
  const scope = scopeDeclaring(name.text, holder.parent);
  if (!scope || hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return false;
  return referencesTo(name.text, scope).every((reference) => {
    const { parent } = reference;
    if (isCall(parent)) return calleeOf(parent) === reference;
    if (ts.isPropertyAccessExpression(parent)) return !/^(prototype|bind)$/.test(parent.name.text);
    return (
      ts.isTypeNode(parent) || ts.isJsxClosingElement(parent) || isOperation(parent, ts.SyntaxKind.InstanceOfKeyword)
    );
  });
}

/** Whether `this.name` is sure to be the class's own method: it is private, or every subclass is in sight. */
export function isFinal(from: TS.Node): boolean {
  if (!ts.isPropertyAccessExpression(from) || from.expression.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const name = from.name.text;
  if (name.startsWith("#")) return true;
  const member = ts.findAncestor(
    from,
    (node) => ts.isClassElement(node) || (isFunction(node) && !ts.isArrowFunction(node)),
  );
  const owner = member?.parent;
  if (!owner || !(ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner))) return false;
  const rivals: TS.Node[] = [];
  const family: TS.Node[] = [owner];
  walk(from.getSourceFile(), (node) => {
    const defines = ts.isClassElement(node) || ts.isObjectLiteralElementLike(node);
    if (defines && keyOf(node.name) === name && (!ts.isMethodDeclaration(node) || node.body)) rivals.push(node);
    if (ts.isBinaryExpression(node) && ts.isPropertyAccessExpression(node.left) && node.left.name.text === name)
      rivals.push(node);
    const parent = ts.isClassLike(node) ? parentOf(node)?.getText() : undefined;
    if (parent && family.some((one) => nameOfHolder(one) === parent)) family.push(node);
  });
  const isPrivate = rivals.some((one) => one.parent === owner && hasModifier(one, ts.SyntaxKind.PrivateKeyword));
  const replaced = rivals.some((one) => ts.isBinaryExpression(one) || family.indexOf(one.parent) > 0);
  return !replaced && (isPrivate || family.every(isConfined));
}

function nameOfHolder(node: TS.Node): string | undefined {
  return keyOf((ts.isVariableDeclaration(node.parent) ? node.parent : (node as TS.NamedDeclaration)).name);
}
