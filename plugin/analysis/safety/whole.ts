// A whole bag is the caller's own object, and may be no object at all. Taking it apart must hide neither.
import { namesUsedIn } from "../../source/scopes";
import { calleeOf, type FunctionNode, isFunction, unwrap, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Bag } from "../answer";
import { type Forwarder, forwarderOf, isEmptyObject, isMerged, passedAs, type Use } from "./forwarder";
import { type FileAnalysis, whereIs } from "./places";
import { listed, refuse } from "./refusal";
import { parameterFor } from "./targets";

const MAX_LEVELS = 32;

/** Refuses unless all code down the line reads the bag at once and keeps no hold of it, so that a copy will do. */
export function requireCopyWillDo(context: FileAnalysis, start: Forwarder, bag: Bag): void {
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
export function throwsOn(context: FileAnalysis, forwarder: Forwarder, value: "null" | "undefined", level = 0): boolean {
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
