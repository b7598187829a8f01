// Calls as they are written: with arguments, with `new`, or as the tag of a template.
import { isAssignment, isFunction, isOperation, rootOf, unwrap, wrapped } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { external, NOTHING, objectsIn, primitive, SOME_STRING } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Arguments, Call, Scope, Value } from "../../domain/values";
import { superCall } from "../calls/classes";
import { withoutPosition } from "../calls/parameters";
import { importModule, isRequire } from "../modules/modules";
import { newList } from "../objects/lists";
import { needValue } from "../objects/needs";
import { defineOwn } from "../objects/properties";
import { items } from "./lists";
import { calleeValue, unlessCutShort } from "./members";
import { promiseOf } from "./promises";

export function call(run: Run, node: TS.CallExpression | TS.NewExpression, scope: Scope): Value {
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
  if (!ts.isOptionalChain(node)) needValue(run, value, callee, scope.frame);
  // Only a spread forwards positions: a helper that inspects one argument does not name it.
  let passed: Arguments = { items: [] };
  unlessCutShort(run, node, () => (passed = items(run, written, scope, run.positional ? withoutPosition : undefined)));
  const isNew = ts.isNewExpression(node);
  const forEffect = isDiscarded(node) || (!scope.frame.link && isInChainOfClass(node, receiver));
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
export function taggedTemplate(run: Run, node: TS.TaggedTemplateExpression, scope: Scope): Value {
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

/** The first call of `Layer.use(a).use(b);`. */
function isInChainOfClass({ parent }: TS.Node, receiver: Value): boolean {
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent)) return false;
  const isClass = objectsIn(receiver).some(({ code, properties }) => code && properties.has("prototype"));
  return isClass && (isDiscarded(parent.parent) || isInChainOfClass(parent.parent, receiver));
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
