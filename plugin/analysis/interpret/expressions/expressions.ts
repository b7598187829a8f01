import { isRegistry } from "../../../source/changes";
import { declarationOf } from "../../../source/scopes";
import { isAccess, isAssignment, isFunction, isOperation, rootOf, unwrap, wrapped } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import {
  boolean,
  constantOf,
  each,
  external,
  HIDDEN,
  MISSING,
  NOTHING,
  orUnknown,
  primitive,
  SOME_NUMBER,
  SOME_STRING,
  UNDEFINED,
  union,
  UNKNOWN,
} from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Arguments, type Call, Carries, type Obj, type Scope, type Value } from "../../domain/values";
import { carriedBy } from "../calls/carrying";
import { defineClass, superCall, superOf } from "../calls/classes";
import { withoutPosition } from "../calls/parameters";
import { importModule, isRequire } from "../modules/modules";
import { getComputed, has, keysFor, nameOf } from "../objects/computed";
import { concatenate, contentsOf, lengthOf, newList } from "../objects/lists";
import { defineOwn, get, getFrom, remove } from "../objects/properties";
import { coerced, settle } from "../objects/reads";
import { accessKey, assign } from "../statements/patterns";
import { readVariable } from "../statements/variables";
import { conditional, logical } from "./conditions";
import { element } from "./jsx";
import { closure, objectLiteral } from "./literals";
import { arithmetic, equal, instanceOf, not, typeOf } from "./operators";
import { awaited, promiseOf } from "./promises";

export function evaluate(run: Run, expression: TS.Expression, scope: Scope): Value {
  const { SyntaxKind } = ts;
  const node = unwrap(expression);
  switch (node.kind) {
    case SyntaxKind.Identifier: {
      const { text } = node as TS.Identifier;
      if (text === "eval" && scope.frame.link) run.findings.open(scope.frame);
      return text === "Infinity" ? primitive(Infinity, node) : readVariable(run, scope, text);
    }
    case SyntaxKind.ThisKeyword:
      return readVariable(run, scope, "this");
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
      return primitive((node as TS.StringLiteral).text, node);
    case SyntaxKind.NumericLiteral:
      return primitive(Number((node as TS.NumericLiteral).text), node);
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return primitive(node.kind === SyntaxKind.TrueKeyword, node);
    case SyntaxKind.NullKeyword:
      return primitive(null, node);
    case SyntaxKind.PrivateIdentifier:
      return primitive(HIDDEN + (node as TS.PrivateIdentifier).text);
    case SyntaxKind.RegularExpressionLiteral:
      return [{ kind: "unknown", node }];
    case SyntaxKind.OmittedExpression:
      return UNDEFINED;
    case SyntaxKind.PropertyAccessExpression:
    case SyntaxKind.ElementAccessExpression:
      return member(run, node as TS.PropertyAccessExpression, scope).value;
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
      return call(run, node as TS.CallExpression, scope);
    case SyntaxKind.BinaryExpression:
      return binary(run, node as TS.BinaryExpression, scope);
    case SyntaxKind.ConditionalExpression:
      return conditional(run, node as TS.ConditionalExpression, scope);
    case SyntaxKind.PrefixUnaryExpression:
    case SyntaxKind.PostfixUnaryExpression:
      return unary(run, node as TS.PrefixUnaryExpression, scope);
    case SyntaxKind.ObjectLiteralExpression:
      return [objectLiteral(run, node as TS.ObjectLiteralExpression, scope)];
    case SyntaxKind.ArrayLiteralExpression:
      return [arrayLiteral(run, node as TS.ArrayLiteralExpression, scope)];
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.FunctionExpression:
      return [closure(run, node as TS.ArrowFunction, scope)];
    case SyntaxKind.ClassExpression:
      return [defineClass(run, node as TS.ClassExpression, scope)];
    case SyntaxKind.TemplateExpression:
      return template(run, node as TS.TemplateExpression, scope);
    case SyntaxKind.TaggedTemplateExpression:
      return taggedTemplate(run, node as TS.TaggedTemplateExpression, scope);
    case SyntaxKind.TypeOfExpression:
      return typeOf(run, run.evaluate((node as TS.TypeOfExpression).expression, scope));
    case SyntaxKind.VoidExpression:
      run.evaluate((node as TS.VoidExpression).expression, scope);
      return UNDEFINED;
    case SyntaxKind.AwaitExpression:
      return awaited(run, run.evaluate((node as TS.AwaitExpression).expression, scope));
    case SyntaxKind.YieldExpression:
      return yielded(run, node as TS.YieldExpression, scope);
    case SyntaxKind.DeleteExpression:
      return deletion(run, unwrap((node as TS.DeleteExpression).expression), scope);
    case SyntaxKind.JsxElement:
    case SyntaxKind.JsxSelfClosingElement:
    case SyntaxKind.JsxFragment:
      return element(run, node as TS.JsxElement, scope);
    default:
      return opaque(run, node, scope);
  }
}

/** Syntax that we do not model hands all its parts to unknown code. */
function opaque(run: Run, node: TS.Node, scope: Scope): Value {
  if (ts.isMetaProperty(node)) return UNKNOWN;
  ts.forEachChild(node, (child) => {
    if (ts.isExpression(child)) run.escape(run.evaluate(child, scope), scope.frame);
  });
  return UNKNOWN;
}

function arrayLiteral(run: Run, node: TS.ArrayLiteralExpression, scope: Scope): Obj {
  const contents = items(run, node.elements, scope);
  return newList(
    run,
    node,
    isRegistry(node) ? { ...contents, more: union(contents.more ?? NOTHING, UNKNOWN) } : contents,
  );
}

function member(
  run: Run,
  node: TS.PropertyAccessExpression | TS.ElementAccessExpression,
  scope: Scope,
): { receiver: Value; value: Value } {
  const { frame } = scope;
  if (ts.isPropertyAccessExpression(node)) {
    const key = ts.isPrivateIdentifier(node.name) ? HIDDEN + node.name.text : node.name.text;
    const use = { node: node.name, frame, how: isCalled(node) ? ("call" as const) : undefined };
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword) {
      const receiver = readVariable(run, scope, "this");
      const value = each(superOf(run, scope), (parent) => getFrom(run, parent, key, use, receiver[0] ?? parent, 1));
      return { receiver, value: orUnknown(value) };
    }
    const receiver = run.evaluate(node.expression, scope);
    const value = get(run, receiver, key, use);
    if (key === "length" && carriedBy(receiver) < Carries.Closure && isRestParameter(node.expression))
      return {
        receiver,
        value: value.map((atom) => (atom.kind === "primitive" ? { ...atom, mayHaveChanged: false } : atom)),
      };
    return {
      receiver,
      value: node.questionDotToken && receiver.every(({ kind }) => kind === "primitive") ? MISSING : value,
    };
  }
  const receiver = run.evaluate(node.expression, scope);
  const keys = run.evaluate(node.argumentExpression, scope);
  return { receiver, value: getComputed(run, receiver, keys, { node: node.argumentExpression, frame }) };
}

/** Arguments that hold no bag are all written already, so their number decides a branch, as in `compose`. */
function isRestParameter(node: TS.Expression): boolean {
  const declaration = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  return !!declaration && ts.isParameter(declaration) && !!declaration.dotDotDotToken;
}

function isCalled(node: TS.Node): boolean {
  const outer = wrapped(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
}

/** The items of an array literal or an argument list. */
export function items(
  run: Run,
  nodes: readonly TS.Expression[],
  scope: Scope,
  single = (value: Value): Value => value,
): Arguments {
  return concatenate(
    nodes.map((node) =>
      ts.isSpreadElement(node)
        ? contentsOf(run, run.evaluate(node.expression, scope), scope.frame)
        : { items: [single(run.evaluate(node, scope))] },
    ),
  );
}

/** The function that a call names, and its `this`. */
export function calleeValue(run: Run, callee: TS.Expression, scope: Scope): { receiver: Value; value: Value } {
  const node = unwrap(callee);
  return isAccess(node) ? member(run, node, scope) : { receiver: UNKNOWN, value: run.evaluate(node, scope) };
}

function call(run: Run, node: TS.CallExpression | TS.NewExpression, scope: Scope): Value {
  const written = node.arguments ?? [];
  const [first] = written;
  const callee = unwrap(node.expression);
  if (first && ts.isStringLiteralLike(first)) {
    if (callee.kind === ts.SyntaxKind.ImportKeyword) return [promiseOf(run, importModule(run, first, "import"))];
    if (isRequire(callee)) return importModule(run, first, "require");
  }
  const isSuper = callee.kind === ts.SyntaxKind.SuperKeyword;
  const { receiver, value } = isSuper
    ? { receiver: NOTHING, value: external("super") }
    : calleeValue(run, callee, scope);
  // Only a spread forwards positions: a helper that inspects one argument does not name it.
  const passed = items(run, written, scope, run.positional ? withoutPosition : undefined);
  const isNew = ts.isNewExpression(node);
  const forEffect = isDiscarded(node);
  const made: Call = {
    items: passed.items,
    more: passed.more,
    receiver: isNew ? NOTHING : receiver,
    constructs: isNew ? value : undefined,
    node,
    frame: scope.frame,
    written: node,
    forEffect,
    now: forEffect && isFunction(rootOf(callee)),
  };
  return isSuper ? superCall(run, made, scope) : run.call(value, made);
}

/** The tag is called with the list of the texts, and then with each value between them. */
function taggedTemplate(run: Run, node: TS.TaggedTemplateExpression, scope: Scope): Value {
  const { receiver, value } = calleeValue(run, node.tag, scope);
  const { template } = node;
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const parts = [ts.isTemplateExpression(template) ? template.head : template, ...spans.map(({ literal }) => literal)];
  const texts = newList(run, undefined, { items: parts.map(({ text }) => primitive(text)) });
  defineOwn(run, texts, "raw", [newList(run, undefined, { items: parts.map(() => SOME_STRING) })]);
  const values = spans.map(({ expression }) => run.evaluate(expression, scope));
  const items = [[texts], ...(run.positional ? values.map(withoutPosition) : values)];
  return run.call(value, { items, receiver, node, frame: scope.frame });
}

function isDiscarded(node: TS.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isExpressionStatement(parent)) return true;
  if (isOperation(parent, ts.SyntaxKind.CommaToken)) return parent.left === outer || isDiscarded(parent);
  const passesOn =
    (ts.isBinaryExpression(parent) && !isAssignment(parent)) ||
    ts.isConditionalExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isAwaitExpression(parent);
  return passesOn && isDiscarded(parent);
}

function binary(run: Run, node: TS.BinaryExpression, scope: Scope): Value {
  const { SyntaxKind } = ts;
  const operator = node.operatorToken.kind;
  switch (operator) {
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.BarBarToken:
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.AmpersandAmpersandEqualsToken:
    case SyntaxKind.BarBarEqualsToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      return logical(run, node, scope);
    case SyntaxKind.EqualsToken: {
      const value = run.evaluate(node.right, scope);
      assign(run, node.left, value, scope, node.right);
      return value;
    }
  }
  const left = run.evaluate(node.left, scope);
  const right = run.evaluate(node.right, scope);
  const use = { node: node.left, frame: scope.frame };
  switch (operator) {
    case SyntaxKind.CommaToken:
      return right;
    case SyntaxKind.EqualsEqualsEqualsToken:
    case SyntaxKind.EqualsEqualsToken:
      return equal(left, right, operator === SyntaxKind.EqualsEqualsEqualsToken, node.right);
    case SyntaxKind.ExclamationEqualsEqualsToken:
    case SyntaxKind.ExclamationEqualsToken:
      return not(equal(left, right, operator === SyntaxKind.ExclamationEqualsEqualsToken, node.right));
    case SyntaxKind.InKeyword:
      return has(run, right, left, use, false);
    case SyntaxKind.InstanceOfKeyword:
      return instanceOf(run, left, right, use);
  }
  const isLiteral = (value: Value): boolean =>
    value.every((atom) => (atom.kind === "primitive" || atom.kind === "unknown") && atom.node);
  const [bound] = right;
  const latest = bound?.kind === "primitive" && bound.lengthOf ? lengthOf(run, bound.lengthOf) : right;
  const result = arithmetic(
    operator,
    coerced(run, left),
    coerced(run, latest),
    isLiteral(left) && isLiteral(right) ? node : undefined,
  );
  if (isAssignment(node)) assign(run, node.left, result, scope, node);
  return result;
}

function unary(run: Run, node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression, scope: Scope): Value {
  const { SyntaxKind } = ts;
  const value = run.evaluate(node.operand, scope);
  if (node.operator === SyntaxKind.ExclamationToken) {
    // Minifiers write `!0` for `true`.
    return ts.isNumericLiteral(node.operand) ? primitive(node.operand.text === "0", node) : not(value);
  }
  if (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken) {
    const next = arithmetic(
      SyntaxKind.MinusToken,
      value,
      primitive(node.operator === SyntaxKind.PlusPlusToken ? -1 : 1),
    );
    assign(run, node.operand, next, scope, node);
    return ts.isPrefixUnaryExpression(node) ? next : value;
  }
  const constant = constantOf(value);
  if (typeof constant?.value !== "number") return SOME_NUMBER;
  const result =
    node.operator === SyntaxKind.MinusToken
      ? -constant.value
      : node.operator === SyntaxKind.TildeToken
        ? ~constant.value
        : constant.value;
  return primitive(result, constant.node && node, constant.mayHaveChanged);
}

function template(run: Run, node: TS.TemplateExpression, scope: Scope): Value {
  let text = primitive(node.head.text);
  for (const { expression, literal } of node.templateSpans) {
    const part = settle(run, coerced(run, run.evaluate(expression, scope)), scope.frame);
    text = arithmetic(
      ts.SyntaxKind.PlusToken,
      arithmetic(ts.SyntaxKind.PlusToken, text, part),
      primitive(literal.text),
    );
  }
  return text.length ? text : SOME_STRING;
}

/** Compilers turn `await` into `yield`, so the value may come back. */
function yielded(run: Run, node: TS.YieldExpression, scope: Scope): Value {
  const value = node.expression ? run.evaluate(node.expression, scope) : UNDEFINED;
  run.escape(value, scope.frame);
  const compiled = ts.findAncestor(node, isFunction)?.parent;
  return compiled && ts.isCallExpression(compiled) ? awaited(run, value) : UNKNOWN;
}

function deletion(run: Run, node: TS.Expression, scope: Scope): Value {
  if (!isAccess(node)) return boolean(undefined);
  const evaluated = run.evaluate(node.expression, scope);
  const owner = carriedBy(evaluated) === Carries.Bag ? run.force(evaluated) : evaluated;
  const [key, other] = keysFor(run, owner, accessKey(run, node, scope));
  const name = key && !other ? nameOf(key) : undefined;
  if (name !== undefined) remove(run, owner, name);
  return boolean(undefined);
}
