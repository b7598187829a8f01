// The calls of a function that can be seen, and what they pass.
import { declarationOf, referencesTo, scopeDeclaring } from "../../source/scopes";
import {
  argumentsOf,
  calleeOf,
  type CallNode,
  type FunctionNode,
  hasModifier,
  isAssignment,
  isCall,
  isOperation,
  keyOf,
  unwrap,
  walk,
  wrapped,
} from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import { borrowedBy } from "./forwarder";
import { refuse } from "./refusal";

const MAX_DEPTH = 8;

/** The name by which a function, class or object is reached. */
function nameOf(node: TS.Node): TS.Node | undefined {
  if (ts.isConstructorDeclaration(node)) return nameOf(node.parent);
  const { parent } = wrapped(node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
    return parent.name;
  if (isAssignment(parent) && ts.isPropertyAccessExpression(parent.left) && parent.left.name.text !== "exports")
    return parent.left.name;
  return (node as TS.NamedDeclaration).name;
}

/** Whether a function, class or object stays in its file: it is not exported, and is only ever called or extended. */
export function isConfined(node: TS.Node): boolean {
  const name = nameOf(node);
  const holder = name?.parent;
  if (!name || !holder || !ts.isIdentifier(name)) return false;
  if (!ts.isVariableDeclaration(holder) && !ts.isFunctionDeclaration(holder) && !ts.isClassDeclaration(holder))
    return false;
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

/** Every call that goes by the function's name. One too many does no harm: callers only ever hold an edit back. */
export function callersOf(context: Context, owner: FunctionNode): CallNode[] {
  const names = new Set([keyOf(nameOf(owner))]);
  const calls: CallNode[] = [];
  walk(context.file, (node) => {
    const base = ts.isClassLike(node) ? node.heritageClauses?.[0]?.types[0]?.expression : undefined;
    if (base && names.has(lastName(base))) names.add(keyOf(nameOf(node)));
    if (ts.isVariableDeclaration(node) && node.initializer && names.has(lastName(node.initializer)))
      names.add(keyOf(node.name));
    if (isCall(node)) calls.push(node);
  });
  return calls.filter((call) => {
    const callee = calleeOf(call);
    const parent = callee.kind === ts.SyntaxKind.SuperKeyword && ts.findAncestor(call, ts.isClassLike);
    const borrowed = ts.isCallExpression(call) && borrowedBy(call) && ts.isPropertyAccessExpression(callee);
    const base = parent ? parent.heritageClauses?.[0]?.types[0]?.expression : undefined;
    return names.has(lastName(base ?? (borrowed ? callee.expression : callee)));
  });
}

function lastName(expression: TS.Expression): string {
  const node = unwrap(expression);
  return keyOf(ts.isPropertyAccessExpression(node) ? node.name : ts.isIdentifier(node) ? node : undefined) ?? "";
}

/** What a call passes at a position: nothing, an expression, or the call itself where a spread hides it. */
export function argumentAt(call: CallNode, index: number): TS.Expression | undefined {
  let written = argumentsOf(call);
  const borrowed = ts.isCallExpression(call) && borrowedBy(call);
  const list = borrowed === "apply" ? written[1] : undefined;
  if (list && !ts.isArrayLiteralExpression(list)) return call;
  if (borrowed) written = list ? list.elements : written.slice(1);
  return written.slice(0, index + 1).some(ts.isSpreadElement) ? call : written[index];
}

/** Refuses where a caller's bag has keys that a rest would not copy, or that run code when they are read. */
export function requireOwnKeys(context: Context, owner: FunctionNode, index: number): void {
  for (const call of callersOf(context, owner)) {
    const argument = argumentAt(call, index);
    const oddity = argument && oddityOf(argument, 0);
    if (oddity) refuse(`The call ${whereIs(call, context)} passes ${oddity}.`);
  }
}

export function whereIs(node: TS.Node, { file }: Context): string {
  const source = node.getSourceFile();
  const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return `on line ${line}${source === file ? "" : ` of ${source.fileName.split("/").at(-1)}`}`;
}

function oddityOf(expression: TS.Expression, depth: number): string | undefined {
  const node = unwrap(expression);
  const among = (others: readonly (TS.Expression | undefined)[]): string | undefined =>
    depth < MAX_DEPTH ? others.map((other) => other && oddityOf(other, depth + 1)).find(Boolean) : undefined;
  if (ts.isObjectLiteralExpression(node)) {
    if (node.properties.some(ts.isGetAccessor)) return "a getter";
    return node.properties.some(({ name }) => keyOf(name) === "__proto__") ? "inherited keys" : undefined;
  }
  if (ts.isNewExpression(node) || node.kind === ts.SyntaxKind.ThisKeyword)
    return "an instance, which may have inherited keys or getters";
  if (ts.isConditionalExpression(node)) return among([node.whenTrue, node.whenFalse]);
  if (ts.isBinaryExpression(node)) return among([node.left, node.right]);
  if (ts.isCallExpression(node)) {
    const [first] = node.arguments;
    const name = lastName(node.expression);
    if (/^(Object|Reflect)\./.test(node.expression.getText())) {
      if (name.startsWith("definePropert")) return "keys that may be getters";
      const inherits = name === "setPrototypeOf" || (name === "create" && first?.kind !== ts.SyntaxKind.NullKeyword);
      return inherits ? "inherited keys" : among([first]);
    }
    return among(returnedBy(ts.isIdentifier(node.expression) ? declarationOf(name, node) : undefined));
  }
  const scope = ts.isIdentifier(node) && scopeDeclaring(node.text, node);
  if (!scope) return undefined;
  const declaration = declarationOf(node.text, node);
  const changes = referencesTo(node.text, scope).map(({ parent }) => {
    if (isAssignment(parent)) return parent.right;
    const reshapes = ts.isCallExpression(parent) && /^(definePropert|setPrototypeOf)/.test(lastName(parent.expression));
    return reshapes ? parent : undefined;
  });
  return among([
    declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined,
    ...changes,
  ]);
}

function returnedBy(declaration: TS.Node | undefined): (TS.Expression | undefined)[] {
  const maker = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  if (!maker || !ts.isFunctionLike(maker)) return [];
  if (ts.isArrowFunction(maker) && !ts.isBlock(maker.body)) return [maker.body];
  const returned: (TS.Expression | undefined)[] = [];
  walk(maker, (node) => void (ts.isReturnStatement(node) && returned.push(node.expression)));
  return returned;
}
