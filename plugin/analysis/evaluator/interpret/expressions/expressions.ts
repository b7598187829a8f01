// Evaluates an expression by its kind.
import { isAssignment, isFunction, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { constantOf, HIDDEN, primitive, SOME_NUMBER, SOME_STRING, UNDEFINED, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Scope, Value } from "../../domain/values";
import { defineClass } from "../calls/classes";
import { noteYield } from "../calls/generators";
import { has } from "../objects/computed";
import { lengthOf } from "../objects/lists";
import { coerced, settle } from "../objects/reads";
import { assign } from "../statements/patterns";
import { readVariable } from "../statements/variables";
import { call, taggedTemplate } from "./calls";
import { conditional, logical } from "./conditions";
import { asNumber } from "./fallbacks";
import { element } from "./jsx";
import { arrayLiteral } from "./lists";
import { closure, objectLiteral } from "./literals";
import { deletion, member } from "./members";
import { arithmetic, equal, instanceOf, not, ordering, typeOf } from "./operators";
import { awaited } from "./promises";
import { sumOfTexts } from "./texts";

export function evaluate(run: Run, expression: TS.Expression, scope: Scope): Value {
  const { SyntaxKind } = ts;
  const { findings } = run;
  const node = unwrap(expression);
  switch (node.kind) {
    case SyntaxKind.Identifier: {
      const { text } = node as TS.Identifier;
      if (text === "eval" && scope.frame.link) findings.open(scope.frame);
      return text === "Infinity" ? primitive(Infinity, node) : findings.noteUse(node, readVariable(run, scope, text));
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
      return findings.noteUse(node, member(run, node as TS.PropertyAccessExpression, scope).value);
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
      return findings.noteUse(node, call(run, node as TS.CallExpression, scope));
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
  const value = arithmetic(
    operator,
    coerced(run, left),
    coerced(run, latest),
    isLiteral(left) && isLiteral(right) ? node : undefined,
  );
  const result = operator === SyntaxKind.PlusToken ? sumOfTexts(run, left, right, value) : value;
  if (isAssignment(node)) assign(run, node.left, result, scope, node);
  return (
    ordering(operator, left, right) ??
    (operator === SyntaxKind.BarToken && constantOf(right)?.value === 0 ? asNumber(left) : result)
  );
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
  if (typeof constant?.value !== "number")
    return node.operator === SyntaxKind.PlusToken ? asNumber(value) : SOME_NUMBER;
  const result =
    node.operator === SyntaxKind.MinusToken
      ? -constant.value
      : node.operator === SyntaxKind.TildeToken
        ? ~constant.value
        : constant.value;
  return primitive(result, constant.node && node, constant.mayHaveChanged);
}

function template(run: Run, node: TS.TemplateExpression, scope: Scope): Value {
  const add = (left: Value, right: Value): Value =>
    sumOfTexts(run, left, right, arithmetic(ts.SyntaxKind.PlusToken, left, right));
  let text = primitive(node.head.text);
  for (const { expression, literal } of node.templateSpans) {
    const part = settle(run, coerced(run, run.evaluate(expression, scope)), scope.frame);
    text = add(add(text, part), primitive(literal.text));
  }
  return text.length ? text : SOME_STRING;
}

/** Compilers turn `await` into `yield`, so the value may come back. */
function yielded(run: Run, node: TS.YieldExpression, scope: Scope): Value {
  const value = node.expression ? run.evaluate(node.expression, scope) : UNDEFINED;
  noteYield(run, node, value, scope.frame);
  const compiled = ts.findAncestor(node, isFunction)?.parent;
  return compiled && ts.isCallExpression(compiled) ? awaited(run, value) : UNKNOWN;
}
