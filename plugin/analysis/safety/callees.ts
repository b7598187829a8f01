// All the functions that a callee may be, given the calls that led to it.
import { declarationsOf, namesAssignedIn, scopeDeclaring } from "../../source/scopes";
import {
  constructorOf,
  type FunctionNode,
  isFunction,
  isOperation,
  parametersOf,
  parentOf,
  unwrap,
  walk,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Callee } from "../answer";
import { isFinal } from "./confined";
import { type FileAnalysis, nodeOfPlace } from "./places";

/** One call of a function. */
export interface Activation {
  owner: FunctionNode;
  /** Unset for the function that is edited, and for a component: unseen code makes those calls. */
  from?: { call: TS.CallExpression | TS.NewExpression; frame: Activation };
  /** The call in which the function was made, if it is one of those that led here. */
  outer?: Activation | undefined;
}

export interface Code {
  node: FunctionNode | TS.ClassLikeDeclaration;
  isClass: boolean;
  outer?: Activation | undefined;
}

export type Found = Code | Exclude<Callee, { place: unknown }>;

const MAX_LEVELS = 32;

/** `undefined` unless the list is certain to be whole. */
export function calleesOf(
  context: FileAnalysis,
  callee: TS.Expression,
  frame?: Activation,
  level = 0,
): Found[] | undefined {
  const node = unwrap(callee);
  const among = (others: readonly (TS.Expression | undefined)[], inFrame = frame): Found[] | undefined =>
    whole(others.map((one) => (one && level < MAX_LEVELS ? calleesOf(context, one, inFrame, level + 1) : undefined)));
  if (ts.isStringLiteralLike(node)) return [{ tag: node.text }];
  if (isFunction(node)) return [madeIn(node, frame)];
  if (ts.isConditionalExpression(node)) return among([node.whenTrue, node.whenFalse]);
  if (isOperation(node, ts.SyntaxKind.CommaToken)) return among([node.right]);
  if (node.kind === ts.SyntaxKind.SuperKeyword) {
    const holder = ts.findAncestor(node, ts.isClassLike);
    return among([holder && parentOf(holder)]);
  }
  let root = node;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  const isOwn = root.kind === ts.SyntaxKind.ThisKeyword ? isFinal(node) : root.kind === ts.SyntaxKind.SuperKeyword;
  if (isOwn) return byEvaluator(context, node);
  if (!ts.isIdentifier(root)) return undefined;
  const scope = scopeDeclaring(root.text, root);
  if (!scope || ts.isSourceFile(scope)) return byEvaluator(context, node);

  const declaration = declarationsOf(scope).get(root.text);
  if (root !== node || !declaration || mayChange(root.text, scope)) return undefined;
  if (ts.isVariableDeclaration(declaration)) return among([declaration.initializer]);
  if (isFunction(declaration)) return [madeIn(declaration, frame)];
  const given = ts.isParameter(declaration) ? givenFor(declaration, frame) : undefined;
  return given && given.value !== "missing" ? among([given.value], given.frame) : undefined;
}

/** The argument that a parameter has, or else its default, if its call is among those that led to a frame. */
export function givenFor(
  parameter: TS.ParameterDeclaration,
  frame: Activation | undefined,
): { value: TS.Expression | "missing"; frame: Activation } | undefined {
  while (frame && frame.owner !== parameter.parent) frame = frame.outer;
  const written = frame?.from?.call.arguments;
  if (!frame?.from || !written || written.some(ts.isSpreadElement) || parameter.dotDotDotToken) return undefined;
  const argument = written[parametersOf(frame.owner).indexOf(parameter)];
  return argument ? { value: argument, frame: frame.from.frame } : { value: parameter.initializer ?? "missing", frame };
}

/** The functions that get the arguments of a call. A class with no constructor passes them to its parent, if it has one. */
export function bodiesOf(context: FileAnalysis, found: Found, level = 0): Code[] | undefined {
  if (!("node" in found) || level > MAX_LEVELS) return undefined;
  const { node, outer } = found;
  if (isDecorated(node)) return undefined;
  if (!ts.isClassLike(node)) return [found];
  const own = constructorOf(node);
  if (own) return [{ ...found, node: own }];
  const parent = parentOf(node);
  return parent ? whole(calleesOf(context, parent, outer)?.map((one) => bodiesOf(context, one, level + 1))) : [];
}

/** Whether a member of a literal, or a value, is sure to be an arrow or nothing. */
export function ignoresThis(context: FileAnalysis, value: TS.Node | undefined, level = 0): boolean {
  const node = value && (unwrap(value as TS.Expression) as TS.Node);
  const all = (...parts: (TS.Node | undefined)[]): boolean =>
    level < MAX_LEVELS && parts.every((part) => ignoresThis(context, part, level + 1));
  if (!node) return false;
  if (ts.isArrowFunction(node) || ts.isVoidExpression(node) || node.kind === ts.SyntaxKind.NullKeyword) return true;
  if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) return all(node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) return all(node.name);
  if (ts.isConditionalExpression(node)) return all(node.whenTrue, node.whenFalse);
  if (ts.isIdentifier(node)) {
    const scope = scopeDeclaring(node.text, node);
    if (!scope) return node.text === "undefined";
    return !mayChange(node.text, scope) && all(declarationsOf(scope).get(node.text));
  }
  const [made] = ts.isCallExpression(node) ? node.arguments : [];
  if (!ts.isCallExpression(node) || !made || !ts.isArrowFunction(made) || made.modifiers) return false;
  const [hook, other] = calleesOf(context, node.expression) ?? [];
  const name = hook && !other && "known" in hook ? hook.known : undefined;
  if (name !== "module:react.useMemo") return name === "module:react.useCallback";
  const results: TS.Node[] = ts.isBlock(made.body) ? [] : [made.body];
  walk(made.body, (inner) => {
    if (ts.isReturnStatement(inner) && inner.expression) results.push(inner.expression);
    return !isFunction(inner);
  });
  return all(...results);
}

function madeIn(node: FunctionNode, frame: Activation | undefined): Code {
  const isAround = ({ owner }: Activation): boolean => !!ts.findAncestor(node.parent, (outer) => outer === owner);
  while (frame && !isAround(frame)) frame = frame.outer;
  return { node, isClass: false, outer: frame };
}

function isDecorated(node: TS.Node): boolean {
  const holder = ts.isConstructorDeclaration(node) ? node.parent : node;
  return ts.canHaveDecorators(holder) && !!ts.getDecorators(holder)?.length;
}

/** For a dotted name that means the same in every call. */
function byEvaluator(context: FileAnalysis, name: TS.Expression): Found[] | undefined {
  const callees = context.analyzer.callees(name);
  const found = callees?.map((callee): Found[] | undefined => {
    if (!("place" in callee)) return [callee];
    const node = nodeOfPlace(context, callee.place);
    return node && (isFunction(node) || ts.isClassLike(node)) ? [{ node, isClass: callee.isClass }] : undefined;
  });
  return whole(found);
}

function whole<Item>(parts: (Item[] | undefined)[] | undefined): Item[] | undefined {
  return parts?.every((part) => !!part) ? parts.flat() : undefined;
}

/** A `var` may also be declared again with another value. */
export function mayChange(name: string, scope: TS.Node): boolean {
  let declared = 0;
  walk(scope, (node) => {
    const declares = ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node);
    const isNamed = (declares || ts.isFunctionDeclaration(node)) && node.name?.getText() === name;
    if (isNamed && node !== scope) declared++;
    return node === scope || !isFunction(node);
  });
  return declared > 1 || namesAssignedIn(scope).has(name);
}
