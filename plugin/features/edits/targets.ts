// Which function a call runs, where that is certain.
import type { Bag, Target } from "../../analysis";
import { skipAlias } from "../../source/checker";
import { declarationOf, namesAssignedIn } from "../../source/scopes";
import {
  type CallNode,
  type FunctionNode,
  hasModifier,
  isFunction,
  keyOf,
  nodeAt,
  parametersOf,
  parentOf,
  type Place,
  rootOf,
  unwrap,
  walk,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { reasonText } from "../reasons";
import { isConfined } from "./callers";
import { borrowedBy, plainCallee, positionOf, reachedBy } from "./forwarder";
import { refuse } from "./refusal";

/** The smallest node that covers a place. */
export function nodeOfPlace({ analyzer }: Context, { file, start, end }: Place): TS.Node | undefined {
  const source = analyzer.project.file(file);
  const inner = source && nodeAt(source, start);
  return ts.findAncestor(inner, (node) => node.end >= end);
}

export function functionAt(context: Context, place: Place): FunctionNode | undefined {
  const found = ts.findAncestor(nodeOfPlace(context, place), isCallable);
  return found && bodyOf(found);
}

function isCallable(node: TS.Node): boolean {
  return isFunction(node) || ts.isClassLike(node);
}

function bodyOf(node: TS.Node): FunctionNode | undefined {
  if (ts.isClassLike(node)) return node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  return isFunction(node) ? node : undefined;
}

/** The one function that a call can run. */
export function targetOf(context: Context, call: CallNode): FunctionNode | undefined {
  const callee = reachedBy(call);
  const root = rootOf(callee);
  const declaration = ts.isIdentifier(root) ? declarationOf(root.text, root) : undefined;
  if (ts.isIdentifier(root) && (!declaration || !isFixed(declaration))) return undefined;
  const local = localFunction(callee);
  if (local) return isDecorated(local) ? undefined : local;

  const isOwn = root.kind === ts.SyntaxKind.ThisKeyword;
  if (!declaration && !isOwn && rootOf(plainCallee(call)).kind !== ts.SyntaxKind.SuperKeyword) return undefined;
  if (isOwn && !isFinal(callee)) return undefined;
  const borrowed = ts.isCallExpression(call) && borrowedBy(call);
  const target = borrowed ? foundByType(context, callee) : foundByAnalysis(context, call, isOwn);
  return target && !isDecorated(target) ? target : undefined;
}

/** What a name of this file runs. A class with no constructor runs its parent's. */
function localFunction(name: TS.Expression | undefined, seen = new Set<TS.Node>()): FunctionNode | undefined {
  const declaration = name && ts.isIdentifier(name) ? declarationOf(name.text, name) : undefined;
  if (!declaration || seen.has(declaration) || !isFixed(declaration)) return undefined;
  const value =
    ts.isVariableDeclaration(declaration) && declaration.initializer ? unwrap(declaration.initializer) : declaration;
  return bodyOf(value) ?? (ts.isClassLike(value) ? localFunction(parentOf(value), seen.add(declaration)) : undefined);
}

function foundByAnalysis(context: Context, call: CallNode, isSure: boolean): FunctionNode | undefined {
  const signature = context.analyzer.parameters({ call });
  if (!signature || !(signature.sole || isSure)) return undefined;
  const [first] = signature.parameters;
  if (!first) return functionAt(context, signature.place);
  const target = functionAt(context, first.place);
  // Anything else went through a wrapper or `bind`.
  const isFirst = target && parametersOf(target)[0]?.getStart() === first.place.start;
  // A class with no constructor of its own passes all that it gets.
  const isPassage = ({ place }: Target): boolean => {
    const step = ts.findAncestor(nodeOfPlace(context, place), isCallable);
    return !!step && !bodyOf(step);
  };
  return isFirst && first.chain.slice(0, -1).every(isPassage) ? target : undefined;
}

function foundByType({ analyzer }: Context, callee: TS.Expression): FunctionNode | undefined {
  const checker = analyzer.project.checker(callee.getSourceFile());
  const named = checker?.getSymbolAtLocation(callee);
  const symbol = checker && named && skipAlias(checker, named);
  const bodies = symbol?.declarations?.filter(isFunction) ?? [];
  return bodies.length === 1 ? bodies[0] : undefined;
}

export function isDecorated(node: TS.Node): boolean {
  const holder = ts.isConstructorDeclaration(node) ? node.parent : node;
  return ts.canHaveDecorators(holder) && !!ts.getDecorators(holder)?.length;
}

/** Whether a name holds one function, class, module or object for good. */
function isFixed(declaration: TS.Node): boolean {
  const name = keyOf((declaration as TS.NamedDeclaration).name);
  if (name === undefined || namesAssignedIn(declaration.getSourceFile()).has(name)) return false;
  const holder = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (!ts.isVariableDeclaration(holder)) return !ts.isParameter(holder);
  const value = holder.initializer && rootOf(holder.initializer);
  if (!value) return false;
  if (ts.isCallExpression(value)) return value.expression.getText() === "require";
  return !!bodyOf(value) || ts.isClassLike(value) || ts.isNewExpression(value) || ts.isObjectLiteralExpression(value);
}

/** Whether `this.name` is sure to be the class's own method: it is private, or every subclass is in sight. */
function isFinal(from: TS.Node): boolean {
  if (!ts.isPropertyAccessExpression(from) || from.expression.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const name = from.name.text;
  if (name.startsWith("#")) return true;
  const member = ts.findAncestor(
    from,
    (node) => ts.isClassElement(node) || (isFunction(node) && !ts.isArrowFunction(node)),
  );
  const owner = member?.parent;
  if (!owner || !(ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner))) return false;
  const rivals: TS.Node[] = [];
  const family: TS.Node[] = [owner];
  walk(from.getSourceFile(), (node) => {
    const defines = ts.isClassElement(node) || ts.isObjectLiteralElementLike(node);
    if (defines && keyOf(node.name) === name && (!ts.isMethodDeclaration(node) || node.body)) rivals.push(node);
    if (ts.isBinaryExpression(node) && ts.isPropertyAccessExpression(node.left) && node.left.name.text === name)
      rivals.push(node);
    const parent = ts.isClassLike(node) ? parentOf(node)?.getText() : undefined;
    if (parent && family.some((one) => nameOfHolder(one) === parent)) family.push(node);
  });
  const isPrivate = rivals.some((one) => one.parent === owner && hasModifier(one, ts.SyntaxKind.PrivateKeyword));
  const replaced = rivals.some((one) => ts.isBinaryExpression(one) || family.indexOf(one.parent) > 0);
  return !replaced && (isPrivate || family.every(isConfined));
}

function nameOfHolder(node: TS.Node): string | undefined {
  return keyOf((ts.isVariableDeclaration(node.parent) ? node.parent : (node as TS.NamedDeclaration)).name);
}

/** Why the analysis may have missed a read or a test, if it may. */
export function doubtAbout(context: Context, bag: Bag): string | undefined {
  if (bag.cut) return "The options were followed only up to a limit.";
  if (bag.tagged) return "A @delegates tag stands in for code that cannot be checked.";
  const build = bag.reasons.find(({ kind }) => kind === "build");
  if (build) return `${reasonText(build)}.`;
  if (bag.doubted)
    return "Not all code on the way is certain: some is decorated, reassigned or known only by its type.";
  for (const place of bag.ownCalls) {
    const call = nodeOfPlace(context, place);
    const callee = call && ts.isCallExpression(call) ? plainCallee(call) : undefined;
    if (!callee || !isFinal(callee))
      return `A subclass may override '${callee?.getText() ?? "a target"}' and read the options in another way.`;
  }
  return undefined;
}

export function requireCertain(context: Context, bag: Bag): void {
  const doubt = doubtAbout(context, bag);
  if (doubt) refuse(doubt);
}

/** The parameter that takes an argument. */
export function parameterFor(context: Context, call: CallNode, index: number): TS.ParameterDeclaration | undefined {
  const target = targetOf(context, call);
  const parameter = target && parametersOf(target)[positionOf(call, index)];
  return parameter?.dotDotDotToken ? undefined : parameter;
}
