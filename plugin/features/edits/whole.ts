// A whole bag is the caller's own object, and may be no object at all. Taking it apart must hide neither.
import type { Bag } from "../../analysis";
import { namesUsedIn, statementsOf } from "../../source/scopes";
import { calleeOf, type FunctionNode, isFunction, unwrap, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { argumentsAt, isConfined, whereIs } from "./callers";
import { type Forwarder, forwarderOf, isComponent, isEmptyObject, isMerged, passedAs, type Use } from "./forwarder";
import { isDirective } from "./layout";
import { listed, refuse } from "./refusal";
import { parameterFor } from "./targets";
import { isRequired, type Typing } from "./types";

const MAX_LEVELS = 32;

/** Refuses unless all code down the line reads the bag at once and keeps no hold of it, so that a copy will do. */
export function requireCopyWillDo(context: Context, start: Forwarder, bag: Bag): void {
  // Code that looks at `toString` or `length` asks what kind of value it has, and a copy is always a plain object.
  const probed = [...bag.options.map(({ name }) => name).filter((name) => name in Object.prototype), ...bag.unlisted];
  if (probed.length)
    refuse(`'${start.variable.text}' may be no plain object: the code looks at its ${listed(probed)}.`);
  const seen = new Set<TS.Node>();
  const visit = ({ owner, parameter, variable, uses }: Forwarder, mayLack: boolean): void => {
    const obstacle = (node: TS.Node, what: string): never =>
      refuse(`A copy would not do for the caller's object: ${whereIs(node, context)}, '${variable.text}' ${what}.`);
    if (ts.isParameterPropertyDeclaration(parameter, owner)) obstacle(parameter, "becomes a field");
    for (const use of uses) {
      if (use.kind === "written") obstacle(use.node, "is changed");
      if (use.kind === "other" || use.kind === "positions") obstacle(use.node, "is tested, stored or used as a whole");
      if (runsLater(use.node, owner)) obstacle(use.node, "may be read after the call has returned");
      if (use.kind !== "argument" || isMerged(use)) continue;
      const next =
        parameterFor(context, use.call, use.index) ?? obstacle(use.node, "goes to code that cannot be checked");
      if (namesUsedIn(next.parent).has("arguments")) obstacle(use.node, "goes to a function that uses 'arguments'");
      const lacks = mayLack && !isGuarded(use) && !parameter.initializer;
      if (lacks && next.initializer && !isEmptyObject(next.initializer))
        refuse(`With no '${variable.text}', ${calleeOf(use.call).getText()} takes a default bag of its own.`);
      if (ts.isArrayBindingPattern(next.name)) obstacle(use.node, "is taken for a list");
      const inner = ts.isIdentifier(next.name) && !seen.has(next) && forwarderOf(next);
      seen.add(next);
      if (inner && inner.kind === "whole") visit(inner, lacks && !inner.guard);
    }
  };
  visit(start, !start.guard);
}

function isGuarded({ node }: Use): boolean {
  return ts.isBinaryExpression(unwrap(passedAs(node) as TS.Expression));
}

function runsLater(node: TS.Node, owner: FunctionNode): boolean {
  if (owner.asteriskToken || ts.findAncestor(node, (outer) => isFunction(outer) || ts.isClassLike(outer)) !== owner)
    return true;
  const loop = ts.findAncestor(node, (outer) => (outer === owner ? "quit" : ts.isIterationStatement(outer, false)));
  let waits = false;
  walk(owner, (inner) => {
    const pauses = ts.isAwaitExpression(inner) || inner.kind === ts.SyntaxKind.AwaitKeyword;
    waits ||= pauses && inner.end <= (loop?.end ?? node.pos);
    return inner === owner || !isFunction(inner);
  });
  return waits;
}

/** Whether every call that passes this in the bag's place throws already. */
export function throwsOn(context: Context, forwarder: Forwarder, value: "null" | "undefined", level = 0): boolean {
  const { owner, parameter, guard, uses } = forwarder;
  if (guard || level > MAX_LEVELS || (value === "undefined" && parameter.initializer)) return false;
  return uses.some((use) => {
    if (isGuarded(use) || !alwaysRuns(use.node, owner)) return false;
    if (use.kind === "member") return !use.access.questionDotToken;
    if (use.kind !== "argument") return use.kind === "destructured";
    const next = parameterFor(context, use.call, use.index);
    // An async function rejects instead, which its caller may pass over.
    if (!next || ts.getCombinedModifierFlags(next.parent) & ts.ModifierFlags.Async) return false;
    if (!ts.isIdentifier(next.name)) return value === "null" || !next.initializer;
    const inner = forwarderOf(next);
    return inner?.kind === "whole" && throwsOn(context, inner, value, level + 1);
  });
}

function alwaysRuns(node: TS.Node, owner: FunctionNode): boolean {
  const isStraight = (outer: TS.Node): boolean =>
    (ts.isCallOrNewExpression(outer) && !ts.isOptionalChain(outer)) ||
    (ts.isBinaryExpression(outer) && outer.operatorToken.kind === ts.SyntaxKind.EqualsToken) ||
    [
      ts.isParenthesizedExpression,
      ts.isAsExpression,
      ts.isAwaitExpression,
      ts.isPropertyAccessExpression,
      ts.isSpreadElement,
    ].some((is) => is(outer)) ||
    [ts.isArrayLiteralExpression, ts.isObjectLiteralExpression, ts.isPropertyAssignment, ts.isSpreadAssignment].some(
      (is) => is(outer),
    ) ||
    [
      ts.isVariableDeclaration,
      ts.isVariableDeclarationList,
      ts.isVariableStatement,
      ts.isExpressionStatement,
      ts.isReturnStatement,
    ].some((is) => is(outer)) ||
    outer === owner.body;
  let leaves = false;
  walk(owner, (inner) => {
    leaves ||= ts.isReturnStatement(inner) && inner.end <= node.pos;
    return inner === owner || !isFunction(inner);
  });
  return !leaves && ts.findAncestor(node.parent, (outer) => !isStraight(outer)) === owner;
}

/** How the parameter can become a pattern; `undefined` where it must be taken apart in the body, as it may be null. */
export function asPattern(
  context: Context,
  forwarder: Forwarder,
  typing: Typing,
): { needsDefault: boolean } | undefined {
  const { owner, parameter, guard, index } = forwarder;
  // A function with a pattern among its parameters may have no directive, and its `arguments` are not tied to them.
  if (guard || statementsOf(owner).some(isDirective) || namesUsedIn(owner).has("arguments")) return undefined;
  const passed = argumentsAt(context, owner, index);
  const isLiteral = (node: TS.Expression | undefined): boolean =>
    !node || ts.isJsxAttributes(node) || ts.isObjectLiteralExpression(unwrap(node)) || node.getText() === "undefined";
  const { written, vague, checked, checker, type } = typing;
  const stated = checker?.getTypeAtLocation(parameter);
  const admitsNull =
    (stated?.isUnion() && stated.types.some(({ flags }) => flags & ts.TypeFlags.Null)) ||
    /\|\s*null\b[^}]*$|^null\b|^\?/.test(written?.getText() ?? "");
  const ruledOut =
    checked &&
    !vague &&
    !admitsNull &&
    !passed.some((node) => node && /\bnull\b/.test(node.getText()) && !isLiteral(node));
  if (
    !ruledOut &&
    !(isConfined(owner) && passed.every(isLiteral)) &&
    !isComponent(parameter) &&
    !throwsOn(context, forwarder, "null")
  )
    return undefined;
  if (parameter.initializer || isComponent(parameter) || throwsOn(context, forwarder, "undefined"))
    return { needsDefault: false };
  if (!checked || vague || !type?.getProperties().some(isRequired)) return { needsDefault: true };
  // An empty object would not suit the type.
  const mayLack = checker?.isOptionalParameter(parameter) || /\bundefined$/.test(written?.getText() ?? "");
  return mayLack ? undefined : { needsDefault: false };
}
