// Listings of an object's keys that pass over some keys with no effect, as `pick` and `omit` written by hand do.
import { declarationOf, referencesTo, scopeDeclaring } from "../../source/scopes";
import { hasModifier, isFunction, isOperation, keyOf, unwrap, wrapped } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Activation, givenFor, mayChange } from "./callees";

/** A test that each key meets before anything else is done with it. */
interface Filter {
  variable: TS.Identifier;
  test: TS.Expression;
  /** The result that ends the key's turn. */
  skipsOn: boolean;
}

/** What a test gives, if it has no effect. */
type Truth = boolean | "either" | undefined;

const OWN_TEST = /^Object\.(hasOwn|(prototype\.)?hasOwnProperty\.call)$/;

/** The keys that a use of an object is sure to pass over. `undefined` if it is no part of a filtered listing. */
export function skippedBy(use: TS.Node, keys: readonly string[], frame: Activation): string[] | undefined {
  const filter = filterOver(use);
  if (filter) return keys.filter((key) => truthOf(filter.test, filter.variable, key, frame) === filter.skipsOn);
  // A test of the key whose turn it is tells nothing that the loop over the same variable does not.
  const call = use.parent;
  const [object, key] = ts.isCallExpression(call) && OWN_TEST.test(builtIn(call)) ? call.arguments : [];
  const loop = key && ts.isIdentifier(key) && object === use ? scopeDeclaring(key.text, key) : undefined;
  if (!loop || !ts.isForInStatement(loop) || !ts.isIdentifier(use) || loop.expression.getText() !== use.text)
    return undefined;
  const scope = scopeDeclaring(use.text, use);
  const isSame = scope && scope === scopeDeclaring(use.text, loop) && !mayChange(use.text, scope);
  return isSame && !mayChange(key?.getText() ?? "", loop) ? skippedBy(loop.expression, keys, frame) : undefined;
}

function filterOver(listed: TS.Node): Filter | undefined {
  const { parent } = listed;
  if (ts.isForInStatement(parent)) return filterOfLoop(parent);
  const [, method] = (ts.isCallExpression(parent) && /^Object\.(keys|entries)$/.exec(builtIn(parent))) || [];
  const user = wrapped(parent).parent;
  if (method === "keys" && ts.isForOfStatement(user)) return filterOfLoop(user);
  if (!method || !ts.isPropertyAccessExpression(user) || user.name.text !== "filter") return undefined;
  const [callback] = ts.isCallExpression(user.parent) && user.parent.expression === user ? user.parent.arguments : [];
  if (!callback || !ts.isArrowFunction(callback) || ts.isBlock(callback.body) || callback.modifiers) return undefined;
  const [only, other] = callback.parameters;
  const [first, second] = only && ts.isArrayBindingPattern(only.name) ? only.name.elements : [];
  const taker = method === "keys" ? only : !second && first && ts.isBindingElement(first) ? first : undefined;
  if (other || !taker || taker.dotDotDotToken || !ts.isIdentifier(taker.name)) return undefined;
  return { variable: taker.name, test: callback.body, skipsOn: false };
}

function filterOfLoop({ initializer, statement }: TS.ForInOrOfStatement): Filter | undefined {
  // Any other variable keeps the last key after the loop.
  const isOwn = ts.isVariableDeclarationList(initializer) && initializer.flags & ts.NodeFlags.BlockScoped;
  const variable = isOwn ? initializer.declarations[0]?.name : undefined;
  const [first, second] = ts.isBlock(statement) ? statement.statements : [statement];
  if (!variable || !ts.isIdentifier(variable) || !first || !ts.isIfStatement(first)) return undefined;
  if (/^\{?\s*continue;?\s*\}?$/.test(first.thenStatement.getText()))
    return { variable, test: first.expression, skipsOn: true };
  return second || first.elseStatement ? undefined : { variable, test: first.expression, skipsOn: false };
}

/** The callee of a call, if it starts from a global. */
function builtIn({ expression }: TS.CallExpression): string {
  const text = expression.getText();
  return scopeDeclaring(text.split(".")[0] ?? "", expression) ? "" : text;
}

function truthOf(test: TS.Expression, variable: TS.Identifier, key: string, frame: Activation): Truth {
  const { SyntaxKind: Kind } = ts;
  const of = (part: TS.Expression): Truth => truthOf(part, variable, key, frame);
  const isKey = (part: TS.Node | undefined): boolean =>
    !!part && ts.isIdentifier(part) && declarationOf(part.text, part) === variable.parent;
  const constant = (part: TS.Expression): [unknown] | undefined => {
    if (isKey(part) || ts.isStringLiteralLike(part)) return [isKey(part) ? key : keyOf(part)];
    return part.kind === Kind.NullKeyword ? [null] : isUndefined(part, frame) ? [undefined] : undefined;
  };
  const node = unwrap(test);
  const known = constant(node);
  if (known) return !!known[0];
  if (ts.isIdentifier(node)) return scopeDeclaring(node.text, node) && "either";
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) {
    const truth = of(node.operand);
    return typeof truth === "boolean" ? !truth : truth;
  }
  if (ts.isConditionalExpression(node)) {
    const truth = of(node.condition);
    return typeof truth === "boolean" ? of(truth ? node.whenTrue : node.whenFalse) : undefined;
  }
  if (isOperation(node, Kind.AmpersandAmpersandToken, Kind.BarBarToken)) {
    const decisive = node.operatorToken.kind === Kind.BarBarToken;
    const left = of(node.left);
    if (left === undefined || left === decisive) return left;
    const right = of(node.right);
    return left === "either" && right === !decisive ? left : right;
  }
  if (isOperation(node, Kind.EqualsEqualsEqualsToken, Kind.ExclamationEqualsEqualsToken)) {
    const [left, right] = [constant(node.left), constant(node.right)];
    return left && right && (left[0] === right[0]) === (node.operatorToken.kind === Kind.EqualsEqualsEqualsToken);
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  if (OWN_TEST.test(builtIn(node))) return node.arguments.every(ts.isIdentifier) ? "either" : undefined;
  const { expression: owner, name, questionDotToken } = node.expression;
  const [argument, other] = node.arguments;
  if (questionDotToken && isUndefined(owner, frame)) return false;
  if (!argument || other) return undefined;
  if (isKey(argument)) return answerOf(owner, name.text, key);
  if (!isKey(owner) || !ts.isStringLiteralLike(argument)) return undefined;
  return name.text === "startsWith" || name.text === "endsWith" ? key[name.text](argument.text) : undefined;
}

/** What `list.includes(key)`, `set.has(key)` or `pattern.test(key)` gives. */
function answerOf(owner: TS.Expression, method: string, key: string): Truth {
  const table = tableOf(owner, method);
  if (table && method === "test" && ts.isRegularExpressionLiteral(table)) {
    // The user's pattern is not run. Only a plain start, as in `/^data-/` or `/^(data-.*)$/`, rules a key out.
    const [, grouped, bare] = /^\/\^(?:\(([^|()]*)\)\$?|([^|()]*))\/$/.exec(table.text) ?? [];
    const [start] = /^[\w-]+(?![?*{])/.exec(grouped ?? bare ?? "") ?? [];
    return start === undefined ? undefined : key.startsWith(start) && "either";
  }
  const isSet =
    table && ts.isNewExpression(table) && table.expression.getText() === "Set" && !scopeDeclaring("Set", table);
  const list = method === "has" ? isSet && table.arguments?.[0] : method === "includes" && table;
  return list ? stringsInList(list)?.includes(key) : undefined;
}

export function stringsInList(expression: TS.Expression): string[] | undefined {
  const list = unwrap(expression);
  if (!ts.isArrayLiteralExpression(list)) return undefined;
  const strings = list.elements.filter(ts.isStringLiteralLike).map(({ text }) => text);
  return strings.length === list.elements.length ? strings : undefined;
}

/** A literal, or that of a constant on which only one method is ever called. */
function tableOf(owner: TS.Expression, method: string): TS.Expression | undefined {
  const node = unwrap(owner);
  if (!ts.isIdentifier(node)) return node;
  const [scope, declaration] = [scopeDeclaring(node.text, node), declarationOf(node.text, node)];
  if (!scope || !declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  if (!isConstant || hasModifier(declaration.parent.parent, ts.SyntaxKind.ExportKeyword)) return undefined;
  const isAsked = ({ parent }: TS.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && parent.name.text === method && ts.isCallExpression(parent.parent);
  return referencesTo(node.text, scope).every(isAsked) ? unwrap(declaration.initializer) : undefined;
}

/** Also a parameter that the call leaves out, and a key that the literal which it passes lacks. */
function isUndefined(node: TS.Expression, frame: Activation): boolean {
  if (!ts.isIdentifier(node)) return node.getText() === "void 0";
  const [scope, declaration] = [scopeDeclaring(node.text, node), declarationOf(node.text, node)];
  if (!scope || !declaration) return node.text === "undefined";
  if (mayChange(node.text, scope)) return false;
  if (ts.isParameter(declaration)) return givenFor(declaration, frame)?.value === "missing";
  if (!ts.isBindingElement(declaration) || declaration.initializer || declaration.dotDotDotToken) return false;
  const key = ts.isObjectBindingPattern(declaration.parent) && keyOf(declaration.propertyName ?? declaration.name);
  const parameter = parameterBehind(declaration.parent.parent);
  const value = parameter && givenFor(parameter, frame)?.value;
  if (!key || key in Object.prototype || typeof value !== "object" || !ts.isObjectLiteralExpression(value))
    return false;
  return value.properties.every(
    (one) => !ts.isAccessor(one) && ![undefined, key, "__proto__"].includes(keyOf(one.name)),
  );
}

/** The parameter that a pattern takes apart, if nothing else uses it. */
function parameterBehind(holder: TS.Node): TS.ParameterDeclaration | undefined {
  if (ts.isParameter(holder)) return holder;
  const source = ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
  const parameter = source && ts.isIdentifier(source) ? declarationOf(source.text, source) : undefined;
  if (!parameter || !ts.isParameter(parameter) || !isFunction(parameter.parent)) return undefined;
  const name = parameter.name.getText();
  return referencesTo(name, parameter.parent).length === 1 && !mayChange(name, parameter.parent)
    ? parameter
    : undefined;
}
