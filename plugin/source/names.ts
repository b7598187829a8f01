// What functions and parameters are called, and what that suggests.
import { typeOfParameter } from "./declared";
import { perVersion } from "./memo";
import { referencesTo } from "./scopes";
import { isAccess, isAssignment, isFunction, keyOf, oneLine, unwrap } from "./syntax";
import { ts, type TS } from "./typescript";

/** Characters of an expression that serves as a function's name. A longer one would crowd a popup, so it is cut or unused. */
const MAX_NAME_LENGTH = 40;

/** The name by which people know a function or class. */
export const nameOfFunction = perVersion((node: TS.Node): string | undefined => {
  if (ts.isSourceFile(node)) return undefined;
  if (ts.isConstructorDeclaration(node)) return nameOfFunction(node.parent);
  const written = (node as TS.NamedDeclaration).name;
  const own =
    keyOf(written) ?? (written && ts.isComputedPropertyName(written) ? symbolIn(written.expression) : undefined);
  if (own !== undefined)
    return ts.isClassLike(node.parent) && ts.isClassElement(node) ? memberOf(node.parent, own) : own;
  let holder = node.parent;
  // A function that is wrapped on the spot, as by `memo`, goes by the wrapper's name.
  while (
    ts.isParenthesizedExpression(holder) ||
    ts.isAsExpression(holder) ||
    (ts.isCallExpression(holder) && !isMethodCall(holder))
  ) {
    holder = holder.parent;
  }
  if (ts.isPropertyDeclaration(holder)) return memberOf(holder.parent, keyOf(holder.name) ?? "");
  if (ts.isVariableDeclaration(holder) || ts.isPropertyAssignment(holder)) return keyOf(holder.name);
  if (!isAssignment(holder)) return undefined;
  const name = oneLine(holder.left).replace(/^(module\.exports|exports|this)\b\.?|\.prototype\b/g, "");
  return name === "" || name === "default" || name.length > MAX_NAME_LENGTH ? undefined : name;
});

/** A member under a symbol, as in `[kRun]() {}`, goes by the symbol's name. */
function symbolIn(key: TS.Expression): string | undefined {
  return ts.isIdentifier(key) ? key.text : ts.isPropertyAccessExpression(key) ? key.name.text : undefined;
}

function isMethodCall({ expression }: TS.CallExpression): boolean {
  return (
    ts.isPropertyAccessExpression(expression) && !/^(memo|forwardRef|assign|defineProperty)$/.test(expression.name.text)
  );
}

function memberOf(owner: TS.Node, member: string): string {
  const name = nameOfFunction(owner);
  return name ? `${name}.${member}` : member;
}

/** A function with no name goes by that of the function that makes it. */
export function nameOfMaker(node: TS.Node): string | undefined {
  const maker = ts.findAncestor(node.parent, isFunction);
  return maker && (nameOfFunction(maker) ?? nameOfMaker(maker));
}

/** A callee as a call spells it, kept short. */
export function nameOfCallee(callee: TS.Expression): string {
  const node = unwrap(callee);
  if (ts.isPropertyAccessExpression(node)) {
    const { text } = node.name;
    return /^(call|apply|default)$/.test(text) ? nameOfCallee(node.expression) : text;
  }
  if (ts.isBinaryExpression(node)) return nameOfCallee(node.right);
  if (ts.isElementAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword)
    return keyOf(node.argumentExpression) ?? "this";
  if (ts.isCallExpression(node) || isAccess(node)) return nameOfCallee(node.expression);
  return isFunction(node) || ts.isClassLike(node)
    ? (nameOfFunction(node) ?? "function")
    : oneLine(node).slice(0, MAX_NAME_LENGTH);
}

export function isBagName(name: string): boolean {
  return (
    /(^_*|[a-z_])(opts?|options?|config|configuration|cfg|conf|settings|props|params|parameters|attrs|kwargs)[_$\d]*$/i.test(
      name,
    ) && !/(adopt|laptop)/i.test(name)
  );
}

/** Compilers write `({ gap }) => …` as `function (_ref) { var gap = _ref.gap; … }`. */
function isCompiledPattern({ text, parent }: TS.Identifier): boolean {
  if (!/^(_ref\d*|_[a-z]|_\d+|_?param\d*)$/.test(text)) return false;
  const uses = referencesTo(text, parent.parent);
  return (
    uses.length > 0 &&
    uses.every((use) => ts.findAncestor(use, ts.isStatement)?.kind === ts.SyntaxKind.VariableStatement)
  );
}

/** Whether a parameter is written the way that people write a bag. */
export function looksLikeBag(parameter: TS.ParameterDeclaration): boolean {
  const { name, initializer } = parameter;
  if (!ts.isIdentifier(name)) return ts.isObjectBindingPattern(name);
  if (isBagName(name.text) || (initializer && ts.isObjectLiteralExpression(unwrap(initializer)))) return true;
  if (isCompiledPattern(name)) return true;
  const type = typeOfParameter(parameter);
  if (!type) return false;
  return (
    ts.isTypeLiteralNode(type) ||
    ts.isJSDocTypeLiteral(type) ||
    /(Options|Opts|Config|Props|Settings|Init)\b(?!\[)/.test(type.getText())
  );
}

/** False for a variable whose name says that it holds something else. A minified name tells nothing. */
export function mayNameBag(expression: TS.Expression): boolean {
  return (
    !ts.isIdentifier(expression) ||
    expression.text.length < 3 ||
    /^_ref|rest/i.test(expression.text) ||
    isBagName(expression.text)
  );
}
