// The variable that a parameter forwards, and each thing that its function does with it.
import { nameOfFunction } from "../../source/names";
import { namesUsedIn, referencesTo, statementsOf, targetsWrittenBy } from "../../source/scopes";
import {
  type Access,
  calleeOf,
  type CallNode,
  type FunctionNode,
  isAccess,
  isFunction,
  isOperation,
  keyOf,
  parametersOf,
  parentOf,
  unwrap,
  walk,
  wrapped,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { refuse } from "./refusal";

export type Invocation = TS.CallExpression | TS.NewExpression;

export type Use = { node: TS.Identifier } & (
  | { kind: "argument"; call: Invocation; index: number }
  /** `{ ...rest }`, or the same in an element. */
  | { kind: "spread"; spread: TS.SpreadAssignment | TS.JsxSpreadAttribute }
  /** `rest.key`, neither written to nor called. */
  | { kind: "member"; access: Access; key: string }
  | { kind: "destructured" }
  /** `target(...args)` or `target.apply(self, args)`. */
  | { kind: "positions"; call: Invocation; index: number }
  | { kind: "written" | "other" }
);

export interface Forwarder {
  kind: "rest" | "whole" | "positions";
  owner: FunctionNode;
  parameter: TS.ParameterDeclaration;
  index: number;
  variable: TS.Identifier;
  /** The pattern that ends in the rest: the parameter's own, or one in the body that takes the parameter apart. */
  pattern?: TS.ObjectBindingPattern;
  /** `options = options || {}`, before any use. */
  guard?: TS.Statement;
  uses: Use[];
}

export function forwarderOf(parameter: TS.ParameterDeclaration): Forwarder | undefined {
  const { parent: owner, name } = parameter;
  if (!isFunction(owner)) return undefined;
  const base = { owner, parameter, index: parametersOf(owner).indexOf(parameter) };
  const fromPattern = (pattern: TS.BindingName): Forwarder | undefined => {
    const last = ts.isObjectBindingPattern(pattern) ? pattern.elements.at(-1) : undefined;
    if (!last?.dotDotDotToken || !ts.isIdentifier(last.name) || !ts.isObjectBindingPattern(pattern)) return undefined;
    return { ...base, kind: "rest", variable: last.name, pattern, uses: usesOf(last.name, owner) };
  };
  if (base.index < 0) return undefined;
  if (!ts.isIdentifier(name)) return parameter.dotDotDotToken ? undefined : fromPattern(name);
  const all = usesOf(name, owner);
  if (parameter.dotDotDotToken) return { ...base, kind: "positions", variable: name, uses: all };

  const first = all[0] && statementHolding(all[0].node, owner);
  const guard = first && isGuard(first, name.text) ? first : undefined;
  const uses = all.filter(({ node }) => !guard || node.pos >= guard.end);
  const rests = uses.flatMap(({ kind, node }) => {
    const declaration = passedAs(node).parent;
    const atTop = kind === "destructured" && declaration.parent.parent.parent === owner.body;
    return (atTop && ts.isVariableDeclaration(declaration) && fromPattern(declaration.name)) || [];
  });
  // Anything but a read might put keys into the rest that are no options.
  const isOnlyRead = uses.every(({ kind }) => kind === "member" || kind === "destructured");
  const [rest, other] = isOnlyRead ? rests : [];
  return rest && !other ? rest : { ...base, kind: "whole", variable: name, guard, uses };
}

/** Whether the variable is handed to other code, and not just read. */
export function isForwarded({ kind, uses }: Forwarder): boolean {
  const forwarding = kind === "positions" ? ["positions"] : ["argument", "spread"];
  return uses.some((use) => forwarding.includes(use.kind));
}

/** What a bag can be spread in. */
export type Holder = TS.ObjectLiteralExpression | TS.JsxAttributes;

/** The call that gets the bag from a use, as it is or in a literal. */
export function siteOf(use: Use): { call: CallNode; index: number } | undefined {
  return use.kind === "argument" ? use : use.kind === "spread" ? siteOfHolder(use.spread.parent) : undefined;
}

export function siteOfHolder(holder: Holder): { call: CallNode; index: number } | undefined {
  return ts.isJsxAttributes(holder) ? { call: holder.parent, index: 0 } : argumentOf(wrapped(holder));
}

export function argumentOf(argument: TS.Node): { call: Invocation; index: number } | undefined {
  const call = argument.parent;
  if (!ts.isCallOrNewExpression(call)) return undefined;
  const written: readonly TS.Node[] = call.arguments ?? [];
  const index = written.indexOf(argument);
  return index < 0 || written.slice(0, index).some(ts.isSpreadElement) ? undefined : { call, index };
}

/** Whether a use is a source of `Object.assign`, which is a spread by another name. */
export function isMerged(use: Use): boolean {
  return use.kind === "argument" && use.index > 0 && use.call.expression.getText() === "Object.assign";
}

/** The keys that a pattern takes for itself. */
export function keysOf(pattern: TS.ObjectBindingPattern | undefined): string[] {
  return (pattern?.elements ?? [])
    .filter(({ dotDotDotToken }) => !dotDotDotToken)
    .map(
      ({ propertyName, name }) =>
        keyOf(propertyName ?? name) ?? refuse(`The computed key ${propertyName?.getText()} may be any option.`),
    );
}

export function usesOf(variable: TS.Identifier, owner: FunctionNode): Use[] {
  return referencesTo(variable.text, owner)
    .filter((node) => !isHostTag(node))
    .map(classify);
}

/** `<title>` names no variable. */
export function isHostTag(node: TS.Identifier): boolean {
  const { parent } = node;
  return (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) && /^[a-z]/.test(node.text);
}

export function isEmptyObject(node: TS.Expression): boolean {
  const literal = unwrap(node);
  return ts.isObjectLiteralExpression(literal) && !literal.properties.length;
}

/** The expression that stands for a variable: with its parentheses, assertions and `|| {}`. */
export function passedAs(node: TS.Node): TS.Node {
  const outer = wrapped(node);
  const { parent } = outer;
  const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  const orEmpty = isOperation(parent, BarBarToken, QuestionQuestionToken) && isEmptyObject(parent.right);
  return orEmpty ? wrapped(parent) : outer;
}

function classify(node: TS.Identifier): Use {
  const outer = passedAs(node);
  const { parent } = outer;
  if (isWritten(node)) return { node, kind: "written" };
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) return { node, kind: "destructured" };
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) return { node, kind: "spread", spread: parent };
  if (isAccess(parent) && parent.expression === outer) {
    if (isWritten(parent)) return { node, kind: "written" };
    const literal = ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(parent.argumentExpression);
    const key = ts.isPropertyAccessExpression(parent) ? parent.name.text : literal && keyOf(parent.argumentExpression);
    return typeof key === "string" && !isCalled(parent)
      ? { node, kind: "member", access: parent, key }
      : { node, kind: "other" };
  }
  const site = argumentOf(ts.isSpreadElement(parent) ? parent : outer);
  if (!site) return { node, kind: "other" };
  const spreads = ts.isSpreadElement(parent) || (site.index === 1 && borrowedBy(site.call) === "apply");
  return { node, kind: spreads ? "positions" : "argument", ...site };
}

export function borrowedBy({ expression }: Invocation): "call" | "apply" | undefined {
  const name = ts.isPropertyAccessExpression(expression) ? expression.name.text : undefined;
  return name === "call" || name === "apply" ? name : undefined;
}

/** The callee without `.call` or `.apply`. */
export function plainCallee(call: CallNode): TS.Expression {
  const callee = unwrap(calleeOf(call));
  const borrowed = ts.isCallExpression(call) && borrowedBy(call) && ts.isPropertyAccessExpression(callee);
  return borrowed ? unwrap(callee.expression) : callee;
}

/** The callee; for `super`, the parent class. */
export function reachedBy(call: CallNode): TS.Expression {
  const callee = plainCallee(call);
  const holder = callee.kind === ts.SyntaxKind.SuperKeyword ? ts.findAncestor(call, ts.isClassLike) : undefined;
  return (holder && parentOf(holder)) ?? callee;
}

/** Where an argument lands among the target's parameters. */
export function positionOf(call: CallNode, index: number): number {
  return ts.isCallExpression(call) && borrowedBy(call) ? index - 1 : index;
}

export function isWritten(node: TS.Expression): boolean {
  if (ts.isDeleteExpression(wrapped(node).parent)) return true;
  return !!ts.findAncestor(
    node.parent,
    (outer) => targetsWrittenBy(outer).includes(node) || (ts.isBlock(outer) && "quit"),
  );
}

/** A member that is called gets its owner as `this`. A tag cannot be just any name. */
export function isCalled(node: TS.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isCallExpression(parent)) return parent.expression === outer;
  return ts.isTaggedTemplateExpression(parent) || ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);
}

function isGuard(statement: TS.Statement, name: string): boolean {
  const text = statement.getText().replace(/\s|;/g, "");
  const tests = [`!${name}`, `${name}==null`];
  const forms = ["||", "??"].flatMap((operator) => [`${name}=${name}${operator}{}`, `${name}${operator}={}`]);
  return [...forms, ...tests.flatMap((test) => [`if(${test})${name}={}`, `if(${test}){${name}={}}`])].includes(text);
}

function statementHolding(node: TS.Node, owner: FunctionNode): TS.Statement | undefined {
  return statementsOf(owner).find(({ pos, end }) => pos <= node.pos && node.end <= end);
}

/** Whether a parameter takes the props of a component: always an object, and one that has no `key`. */
export function isComponent(parameter: TS.ParameterDeclaration): boolean {
  const { parent: owner } = parameter;
  let renders = false;
  walk(owner, (node) => void (renders ||= ts.isJsxOpeningLikeElement(node)));
  const isFirst = parametersOf(owner)[0] === parameter && !ts.isClassElement(owner);
  return renders && isFirst && /^[A-Z]/.test(nameOfFunction(owner) ?? "");
}

/** Whether a node may run several times in one call of its function. */
export function mayRepeat(node: TS.Node, owner: FunctionNode): boolean {
  const repeats = (outer: TS.Node): boolean =>
    isFunction(outer) || ts.isClassLike(outer) || ts.isIterationStatement(outer, false);
  return ts.findAncestor(node, repeats) !== owner;
}

/** Refuses where names mean more than the syntax shows. */
export function requirePlainScope(owner: FunctionNode, variables: readonly TS.Identifier[]): void {
  if (namesUsedIn(owner).has("eval")) refuse("The function uses 'eval', which may read any variable.");
  const names = new Set(variables.map(({ text }) => text));
  walk(owner, (node) => {
    if (ts.isWithStatement(node)) refuse("The function uses 'with', which may hide any variable.");
    if (node.flags & ts.NodeFlags.ThisNodeHasError || (ts.isIdentifier(node) && !node.text))
      refuse("The function has a syntax error.");
    if (!ts.isIdentifier(node) || !names.has(node.text) || variables.includes(node)) return;
    const { parent } = node;
    const declares =
      ts.isVariableDeclaration(parent) || ts.isBindingElement(parent) || ts.isFunctionDeclaration(parent);
    if (!declares || parent.name !== node || ts.findAncestor(parent.parent, isFunction) !== owner) return;
    if (!(ts.getCombinedNodeFlags(parent) & ts.NodeFlags.BlockScoped)) refuse(`'${node.text}' is declared twice.`);
  });
  const start = owner.body?.pos ?? 0;
  const early = variables.find(({ text }) => referencesTo(text, owner).some(({ pos }) => pos < start));
  if (early) refuse(`'${early.text}' is used in the signature itself.`);
}
