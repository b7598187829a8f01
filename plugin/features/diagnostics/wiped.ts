// Options that a wrapper hands on as `undefined`, which then replaces the default that its target merges in.
//
//     function fade(options) { const all = { millis: 250, ...options }; }
//     function toast({ millis }) { fade({ millis }); }
//     toast({});     // `all.millis` is `undefined`
import { looksLikeBag, nameOfFunction } from "../../source/names";
import { namesAssignedIn } from "../../source/scopes";
import {
  argumentsOf,
  type CallNode,
  isFunction,
  isOperation,
  keyOf,
  oneLine,
  parametersOf,
  unwrap,
  walk,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { usesFrom } from "../../source/value-uses";
import { type Context, rangeOf } from "../context";
import { replace } from "../edits/layout";
import { isLiteral, keysOf, type Literal, type Site } from "../sites";
import { defaultOf, originOf } from "../text";
import { answerAt, mayBeKnown, wholeAnswerAt } from "./answers";
import type { Budget } from "./budget";
import { CODES, type Finding } from "./diagnostic";
import { changing, whenGiven } from "./fixes";
import { callsInFile, callsInOtherFiles, variableOf } from "./uses";
import type { Written } from "./written";

/** A value as the wrapper's caller gives it: an argument, or one key of an argument. */
interface Source {
  parameter: TS.ParameterDeclaration;
  key?: string | undefined;
}

export function wiped(
  context: Context,
  budget: Budget,
  { entry, name, key }: Written,
  sites: readonly Site[],
): Finding | undefined {
  const value = valueOf(entry);
  const source = value && sourceOf(value);
  const owner = source?.parameter.parent;
  if (!value || !source || !owner || !isFunction(owner)) return undefined;
  for (const site of sites.filter(mayBeKnown)) {
    const known = answerAt(budget, site, []);
    if (!known?.handling.mergedOver.includes(key)) continue;
    budget.restsOnMore();
    if (!isHandedOnAsItCame(owner, entry, value) || !mayBeLeftOut(context, budget, owner, source, value))
      return undefined;
    const bag = wholeAnswerAt(budget, site, known);
    const option = bag?.handling.wiped.includes(key) ? bag.options.find((one) => one.name === key) : undefined;
    const [text, place] = [option && defaultOf(option), option?.defaults[0]?.place];
    if (!option || text === undefined || !place) continue;
    const origin = option.defaults[0]?.origin ?? originOf(option);
    const edit = replace(entry, whenGiven(key, oneLine(value), ts.isJsxAttribute(entry)));
    const statement = ts.isBinaryExpression(entry)
      ? replace(entry, `if (${oneLine(value)} !== undefined) ${entry.getText()}`)
      : undefined;
    const isStatement = ts.isExpressionStatement(entry.parent) && ts.isBlock(entry.parent.parent);
    return {
      ...rangeOf(name),
      code: CODES.wiped,
      message: `Where '${source.key ?? oneLine(value)}' is left out, undefined replaces the default ${text} of ${origin}.`,
      related: [{ place, message: `${origin} merges its options over this default.` }],
      fixes: () =>
        changing(
          context,
          "when-given",
          `Forward '${key}' only when it is given`,
          entry,
          !statement ? [edit] : isStatement ? [statement] : undefined,
        ),
    };
  }
  return undefined;
}

function valueOf(entry: Written["entry"]): TS.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(entry)) return entry.name;
  const written = ts.isBinaryExpression(entry) ? entry.right : (entry as TS.JsxAttribute).initializer;
  const value = written && ts.isJsxExpression(written) ? written.expression : written;
  // `millis!` and `millis as number` say that it is there.
  return value && (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value)) ? value : undefined;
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

/** A type says that the value is optional, or a call leaves it out. */
function mayBeLeftOut(
  context: Context,
  budget: Budget,
  owner: TS.FunctionLikeDeclaration,
  { parameter, key }: Source,
  value: TS.Expression,
): boolean {
  const index = parametersOf(owner).indexOf(parameter);
  if (key !== undefined) {
    const bag = looksLikeBag(parameter) ? budget.bag({ declaration: owner }, index) : undefined;
    const option = bag?.options.find(({ name }) => name === key);
    // The wrapper has a default of its own, as in `defaultProps`.
    if (!option || option.defaults.some(({ place }) => place) || bag?.handling.needed.some(({ name }) => name === key))
      return false;
  }
  const { project } = context.analyzer;
  const checker = project.checker(context.file);
  const type = checker?.getTypeAtLocation(value);
  if (type && !(type.flags & ts.TypeFlags.Any)) {
    const holder =
      key === undefined ? undefined : checker?.getTypeAtLocation(parameter).getNonNullableType().getProperty(key);
    const isOptional =
      key === undefined
        ? !!checker?.isOptionalParameter(parameter) &&
          !!(parameter.questionToken ?? ts.getJSDocParameterTags(parameter)[0]?.isBracketed)
        : !!holder && !!(holder.flags & ts.SymbolFlags.Optional);
    if (isOptional) return true;
  }
  const { calls, isExported } = callsInFile(owner);
  const leavesOut = (call: CallNode): boolean => {
    const written = argumentsOf(call);
    const argument = written[index] && unwrap(written[index]);
    if (written.some(ts.isSpreadElement)) return false;
    return !argument || (key !== undefined && isLiteral(argument) && lacksKey(argument, key));
  };
  if (calls.some(leavesOut)) return true;
  if (!isExported || !nameOfFunction(owner)) return false;
  const others = callsInOtherFiles(context, owner);
  // The callers of what the project itself never calls are its users, who may leave out any option.
  return (
    others.some(leavesOut) ||
    (key !== undefined && !calls.length && !others.length && !!type && !!(type.flags & ts.TypeFlags.Any))
  );
}

function lacksKey(literal: Literal, key: string): boolean {
  return keysOf(literal).every(({ name }) => (keyOf(name) ?? key) !== key);
}
