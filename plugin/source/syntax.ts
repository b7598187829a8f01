import { ts, type TS } from "./typescript";

export type FunctionNode = TS.FunctionLikeDeclaration;
export type Access = TS.PropertyAccessExpression | TS.ElementAccessExpression;
/** Anything that hands arguments to a target. */
export type CallNode = TS.CallExpression | TS.NewExpression | TS.JsxOpeningLikeElement;

/** A stretch of a file. */
export interface Place {
  file: string;
  start: number;
  end: number;
}

export interface Span {
  pos: number;
  end: number;
}

export function placeOf(node: TS.Node): Place {
  const file = node.getSourceFile();
  return { file: file.fileName, start: node.getStart(file), end: node.end };
}

function isWrapper(node: TS.Node): node is TS.ParenthesizedExpression {
  const { SyntaxKind } = ts;
  switch (node.kind) {
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.SatisfiesExpression:
    case SyntaxKind.NonNullExpression:
    case SyntaxKind.TypeAssertionExpression:
    case SyntaxKind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

/** An expression without its parentheses and type assertions. */
export function unwrap(node: TS.Expression): TS.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The outermost of the parentheses and type assertions around a node. */
export function wrapped(node: TS.Node): TS.Node {
  while (node.parent && isWrapper(node.parent)) node = node.parent;
  return node;
}

export function isFunction(node: TS.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && (node as FunctionNode).body !== undefined;
}

export function isAccess(node: TS.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isCall(node: TS.Node): node is CallNode {
  return ts.isCallOrNewExpression(node) || ts.isJsxOpeningLikeElement(node);
}

/** Whether a node is the callee of a plain call: `f` in `f()` or `(f)()`, but not in `new f()`. */
export function isCalled(node: TS.Node): boolean {
  const outer = wrapped(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
}

export function isWithin(node: TS.Node, outer: TS.Node): boolean {
  return !!ts.findAncestor(node, (one) => one === outer);
}

export function calleeOf(call: CallNode): TS.Expression {
  return ts.isCallOrNewExpression(call) ? call.expression : (call.tagName as TS.Expression);
}

export function argumentsOf(call: CallNode): readonly TS.Expression[] {
  return ts.isCallOrNewExpression(call) ? (call.arguments ?? []) : [call.attributes];
}

export function isAssignment(node: TS.Node): node is TS.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isOperation(node: TS.Node, ...operators: TS.SyntaxKind[]): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

/** `i++` and its kin. */
export function isUpdate(node: TS.Node): node is TS.PrefixUnaryExpression | TS.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
}

export function hasModifier(node: TS.Node, kind: TS.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && !!node.modifiers?.some((modifier) => modifier.kind === kind);
}

/** The expression that a chain of member accesses starts from. */
export function rootOf(node: TS.Expression): TS.Expression {
  node = unwrap(node);
  while (isAccess(node)) node = unwrap(node.expression);
  return node;
}

/** The key that a name stands for, unless it is computed. */
export function keyOf(name: TS.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isComputedPropertyName(name))
    return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
  if (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)) return name.text;
  return ts.isJsxAttribute(name.parent) ? name.getText() : undefined;
}

/** Parameters without TypeScript's `this`. */
export function parametersOf(node: TS.SignatureDeclaration): readonly TS.ParameterDeclaration[] {
  const [first] = node.parameters;
  return first && keyOf(first.name) === "this" ? node.parameters.slice(1) : node.parameters;
}

/** Visits a subtree in source order, without recursion. A visitor that returns `false` skips the children. */
export function walk(root: TS.Node, visit: (node: TS.Node) => boolean | void): void {
  const pending = [root];
  const children: TS.Node[] = [];
  const collect = (child: TS.Node): void => void children.push(child);
  for (let node; (node = pending.pop());) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, collect);
    for (let child; (child = children.pop());) pending.push(child);
  }
}

/** The innermost node that holds a position, counting its leading trivia and its end. */
export function nodeAt(file: TS.SourceFile, position: number): TS.Node {
  let node: TS.Node = file;
  for (;;) {
    let touching: TS.Node | undefined;
    const inner: TS.Node | undefined = ts.forEachChild(node, (child) => {
      if (child.end === position && child.pos < child.end) touching = child;
      return child.pos <= position && position < child.end ? child : undefined;
    });
    const starts = inner && inner.getStart(file) <= position && inner.kind !== ts.SyntaxKind.EndOfFileToken;
    const next: TS.Node | undefined = starts ? inner : (touching ?? inner);
    if (!next) return node;
    node = next;
  }
}

/** A node's text on one line. */
export function oneLine(node: TS.Node): string {
  const text = node.getText();
  return /[\r\n]/.test(text) ? text.replace(/\s*[\r\n]\s*(\*(?!\/)\s*)?/g, " ") : text;
}

export function isIdentifierName(name: string): boolean {
  return /^[$_\p{ID_Start}][$\u200c\u200d\p{ID_Continue}]*$/u.test(name);
}

export function constructorOf(node: TS.ClassLikeDeclaration): TS.ConstructorDeclaration | undefined {
  return node.members.find(
    (member): member is TS.ConstructorDeclaration => ts.isConstructorDeclaration(member) && !!member.body,
  );
}

export function parentOf(node: TS.ClassLikeDeclaration): TS.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

export function sameSource(text: string): string {
  return text.replace(/^(['`])([^'"`\\$]*)\1$/, '"$2"').replace(/("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\s+/g, "$1");
}

export function typeOfLiteral(node: TS.Node): string | undefined {
  const { SyntaxKind } = ts;
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return "string";
  if (node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword || ts.isJsxAttribute(node))
    return "boolean";
  if (ts.isPrefixUnaryExpression(node)) return node.operator === SyntaxKind.ExclamationToken ? "boolean" : "number";
  if (ts.isParenthesizedExpression(node)) return typeOfLiteral(node.expression);
  if (ts.isBinaryExpression(node)) return /^[\d\s_.*/+()-]+$/.test(node.getText()) ? "number" : undefined;
  return ts.isNumericLiteral(node) || (ts.isIdentifier(node) && node.text === "Infinity") ? "number" : undefined;
}

/** Names a node in any parse of the same text. */
export interface Address {
  file: string;
  pos: number;
  end: number;
  kind: TS.SyntaxKind;
}

export function addressOf(node: TS.Node): Address {
  return { file: node.getSourceFile().fileName, pos: node.pos, end: node.end, kind: node.kind };
}

export function nodeIn(root: TS.Node, address: Address): TS.Node | undefined {
  const { pos, end, kind } = address;
  if (root.kind === kind && root.pos === pos && root.end === end) return root;
  return ts.forEachChild(root, (child) => (child.pos <= pos && end <= child.end ? nodeIn(child, address) : undefined));
}

/** Whether evaluating an expression may do more than give its value. */
export function mayHaveEffect(root: TS.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||=
      ts.isCallOrNewExpression(node) ||
      ts.isTaggedTemplateExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      ts.isDeleteExpression(node) ||
      isAssignment(node) ||
      isUpdate(node);
    return !isFunction(node);
  });
  return found;
}
