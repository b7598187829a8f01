// Whether a value that a wrapper hands on is `undefined` when its own caller leaves something out.
import { looksLikeBag, nameOfFunction } from "../../source/names";
import { namesAssignedIn } from "../../source/scopes";
import {
  argumentsOf,
  type CallNode,
  isFunction,
  isOperation,
  keyOf,
  parametersOf,
  unwrap,
  walk,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { usesFrom } from "../../source/value-uses";
import type { Context } from "../context";
import { isLiteral, keysOf, type Literal } from "../sites";
import type { Budget } from "./budget";
import { callsInFile, callsInOtherFiles, variableOf } from "./uses";
import type { Written } from "./written";

/** A value as the wrapper's caller gives it: an argument, or one key of an argument. */
interface Source {
  parameter: TS.ParameterDeclaration;
  key?: string | undefined;
}

/** `value` is a name or a member, and is what `entry` hands on. */
export function mayBeUndefined(
  context: Context,
  budget: Budget,
  entry: Written["entry"],
  value: TS.Expression,
): boolean {
  const source = sourceOf(value);
  const owner = source?.parameter.parent ?? ts.findAncestor(value, isFunction);
  if (!owner || !isFunction(owner) || !isHandedOnAsItCame(owner, entry, value)) return false;
  if (source && isFilledIn(budget, owner, source)) return false;
  const checker = context.analyzer.project.checker(context.file);
  if (checker && isDeclaredOptional(checker, value, source)) return true;
  const isUntyped = !!checker && !!(checker.getTypeAtLocation(value).flags & ts.TypeFlags.Any);
  return !!source && someCallLeavesOut(context, owner, source, isUntyped);
}

/** The parameter that an expression is, also with a fallback: `options || {}`. */
function parameterIn(expression: TS.Expression | undefined): TS.ParameterDeclaration | undefined {
  const node = expression && unwrap(expression);
  if (node && isOperation(node, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken))
    return parameterIn(node.left);
  const variable = node && ts.isIdentifier(node) ? variableOf(node) : undefined;
  return variable && ts.isParameter(variable) && !variable.dotDotDotToken ? variable : undefined;
}

function sourceOf(value: TS.Expression): Source | undefined {
  if (ts.isPropertyAccessExpression(value)) {
    const parameter = parameterIn(value.expression);
    return parameter && { parameter, key: value.name.text };
  }
  const variable = variableOf(value as TS.Identifier);
  if (!variable || !(ts.isParameter(variable) || ts.isBindingElement(variable))) return undefined;
  if (variable.initializer || variable.dotDotDotToken) return undefined;
  if (ts.isParameter(variable)) return { parameter: variable };
  const holder = variable.parent.parent;
  const parameter = ts.isParameter(holder)
    ? holder
    : ts.isVariableDeclaration(holder)
      ? parameterIn(holder.initializer)
      : undefined;
  const key = ts.isObjectBindingPattern(variable.parent) ? keyOf(variable.propertyName ?? variable.name) : undefined;
  return parameter && key !== undefined ? { parameter, key } : undefined;
}

/** Whether the wrapper neither changes the value nor asks whether it is there, and no later spread may replace it. */
function isHandedOnAsItCame(owner: TS.Node, entry: Written["entry"], value: TS.Expression): boolean {
  if (isLiteral(entry.parent) && keysOf(entry.parent).some((one) => !one.name && one.pos > entry.pos)) return false;
  if (ts.isIdentifier(value) && namesAssignedIn(owner).has(value.text)) return false;
  const name = keyOf(ts.isPropertyAccessExpression(value) ? value.name : value);
  const mentions: TS.Node[] = [];
  let isChanged = false;
  walk(owner, (node) => {
    if (ts.isStringLiteralLike(node) && node.text === name) isChanged = true;
    if (!ts.isIdentifier(node) || node.text !== name) return;
    const mention = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node;
    const { parent } = mention;
    if (parent === entry && mention !== value) return;
    if (ts.isBinaryExpression(parent) && parent.left === mention && parent.operatorToken.getText().endsWith("="))
      isChanged = true;
    if (ts.isPropertyAccessExpression(mention) || (parent as TS.NamedDeclaration).name !== node) mentions.push(mention);
  });
  return (
    !isChanged &&
    usesFrom(mentions).every(
      ({ kind, node }) => kind === "handed" || (kind === "other" && !ts.isTypeOfExpression(node.parent)),
    )
  );
}

/** Whether the wrapper has a default of its own, as in `defaultProps`, or cannot run without the key. */
function isFilledIn(budget: Budget, owner: TS.FunctionLikeDeclaration, { parameter, key }: Source): boolean {
  if (key === undefined) return false;
  const bag = budget.bag({ declaration: owner }, parametersOf(owner).indexOf(parameter));
  const option = bag?.options.find(({ name }) => name === key);
  return (
    !bag ||
    !option ||
    option.defaults.some(({ place }) => place) ||
    bag.handling.needed.some(({ name }) => name === key)
  );
}

function isDeclaredOptional(checker: TS.TypeChecker, value: TS.Expression, source: Source | undefined): boolean {
  const type = checker.getTypeAtLocation(value);
  const variable = ts.isIdentifier(value) ? variableOf(value) : undefined;
  // With strict types this also holds for `this.options.millis`, and knows what has been narrowed.
  if (type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Undefined))
    return !!source || !variable || ts.isBindingElement(variable);
  if (!source || type.flags & ts.TypeFlags.Any) return false;
  const { parameter, key } = source;
  if (key === undefined) return !!(parameter.questionToken ?? ts.getJSDocParameterTags(parameter)[0]?.isBracketed);
  const property = checker.getTypeAtLocation(parameter).getNonNullableType().getProperty(key);
  return !!property && !!(property.flags & ts.SymbolFlags.Optional);
}

function someCallLeavesOut(
  context: Context,
  owner: TS.FunctionLikeDeclaration,
  { parameter, key }: Source,
  isUntyped: boolean,
): boolean {
  const index = parametersOf(owner).indexOf(parameter);
  const leavesOut = (call: CallNode): boolean => {
    const written = argumentsOf(call);
    const argument = written[index] && unwrap(written[index]);
    if (written.some(ts.isSpreadElement)) return false;
    return !argument || (key !== undefined && isLiteral(argument) && lacksKey(argument, key));
  };
  const { calls, isExported } = callsInFile(owner);
  if (calls.some(leavesOut)) return true;
  if (!isExported || !nameOfFunction(owner)) return false;
  const others = callsInOtherFiles(context, owner);
  // The callers of what the project itself never calls are its users, who may leave out any option.
  const isForUsers = !calls.length && !others.length && key !== undefined && isUntyped && looksLikeBag(parameter);
  return isForUsers || others.some(leavesOut);
}

function lacksKey(literal: Literal, key: string): boolean {
  return keysOf(literal).every(({ name }) => (keyOf(name) ?? key) !== key);
}
