// Which function a call runs, where that is certain.
import type { Bag } from "../../analysis/answer";
import { declarationOf, namesAssignedIn } from "../../source/scopes";
import {
  calleeOf,
  type CallNode,
  type FunctionNode,
  hasModifier,
  isFunction,
  keyOf,
  nodeAt,
  parametersOf,
  type Place,
  rootOf,
  unwrap,
  walk,
} from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import { isConfined } from "./callers";
import { borrowedBy } from "./forwarder";
import { refuse } from "./refusal";

/** The outermost node that fills a place; for an empty place, the innermost that starts there. */
export function nodeOfPlace({ analyzer }: Context, { file, start, end }: Place): TS.Node | undefined {
  const source = analyzer.project.file(file);
  const inner = source && nodeAt(source, start);
  return ts.findAncestor(inner, (node) => node.end >= end);
}

function functionAt(context: Context, place: Place): FunctionNode | undefined {
  const found = ts.findAncestor(nodeOfPlace(context, place), (node) => isFunction(node) || ts.isClassLike(node));
  return found && bodyOf(found);
}

function bodyOf(node: TS.Node): FunctionNode | undefined {
  if (ts.isClassLike(node)) return node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  return isFunction(node) ? node : undefined;
}

/** The callee without `.call` or `.apply`. */
export function plainCallee(call: CallNode): TS.Expression {
  const callee = unwrap(calleeOf(call));
  const borrowed = ts.isCallExpression(call) && borrowedBy(call) && ts.isPropertyAccessExpression(callee);
  return borrowed ? unwrap(callee.expression) : callee;
}

/** Where an argument lands among the target's parameters. */
export function positionOf(call: CallNode, index: number): number {
  return ts.isCallExpression(call) && borrowedBy(call) ? index - 1 : index;
}

/** The one function that a call can run. */
export function targetOf(context: Context, call: CallNode): FunctionNode | undefined {
  const callee = plainCallee(call);
  const root = rootOf(callee);
  const declaration = ts.isIdentifier(root) ? declarationOf(root.text, root) : undefined;
  if (ts.isIdentifier(root) && (!declaration || !isFixed(declaration))) return undefined;
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const local = callee === root && declaration && bodyOf(value ? unwrap(value) : declaration);
  if (local) return isDecorated(local) ? undefined : local;

  const isOwn = root.kind === ts.SyntaxKind.ThisKeyword;
  if (!declaration && !isOwn && root.kind !== ts.SyntaxKind.SuperKeyword) return undefined;
  const target = foundByAnalysis(context, call) ?? foundByType(context, callee);
  if (!target || isDecorated(target)) return undefined;
  const isDirect = ts.isPropertyAccessExpression(callee) && callee.expression === root;
  return !isOwn || (isDirect && !mayBeOverridden(callee.name.text, call)) ? target : undefined;
}

function foundByAnalysis(context: Context, call: CallNode): FunctionNode | undefined {
  if (ts.isCallExpression(call) && borrowedBy(call)) return undefined;
  const signature = context.analyzer.parameters({ call });
  const [first] = signature?.parameters ?? [];
  if (!first) return signature && functionAt(context, signature.place);
  const target = functionAt(context, first.place);
  // Anything else went through a wrapper or `bind`.
  return target && !first.chain.length && parametersOf(target)[0]?.getStart() === first.place.start
    ? target
    : undefined;
}

function foundByType({ analyzer }: Context, callee: TS.Expression): FunctionNode | undefined {
  const checker = analyzer.project.checker(callee.getSourceFile());
  let symbol = checker?.getSymbolAtLocation(callee);
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker?.getAliasedSymbol(symbol);
  const bodies = symbol?.declarations?.filter(isFunction) ?? [];
  return bodies.length === 1 ? bodies[0] : undefined;
}

function isDecorated(node: FunctionNode): boolean {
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

/** Whether `this[name]`, as written at a node, may be some other function than the class's own. */
function mayBeOverridden(name: string, from: TS.Node): boolean {
  if (name.startsWith("#")) return false;
  const member = ts.findAncestor(
    from,
    (node) => ts.isClassElement(node) || (isFunction(node) && !ts.isArrowFunction(node)),
  );
  const owner = member?.parent;
  if (!owner || !(ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner))) return true;
  const rivals: TS.Node[] = [];
  const family: TS.Node[] = [owner];
  walk(from.getSourceFile(), (node) => {
    const defines = ts.isClassElement(node) || ts.isObjectLiteralElementLike(node);
    if (defines && keyOf(node.name) === name && (!ts.isMethodDeclaration(node) || node.body)) rivals.push(node);
    if (ts.isBinaryExpression(node) && ts.isPropertyAccessExpression(node.left) && node.left.name.text === name)
      rivals.push(node);
    const parent = ts.isClassLike(node) ? node.heritageClauses?.[0]?.types[0]?.expression.getText() : undefined;
    if (parent && family.some((one) => nameOfHolder(one) === parent)) family.push(node);
  });
  if (rivals.some((one) => one.parent === owner && hasModifier(one, ts.SyntaxKind.PrivateKeyword))) return false;
  const replaced = rivals.some((one) => ts.isBinaryExpression(one) || family.indexOf(one.parent) > 0);
  return replaced || !family.every(isConfined);
}

function nameOfHolder(node: TS.Node): string | undefined {
  return keyOf((ts.isVariableDeclaration(node.parent) ? node.parent : (node as TS.NamedDeclaration)).name);
}

/** Refuses where the analysis may have missed a read or a test. `starts` are the calls that the bag goes through first. */
export function requireCertain(context: Context, bag: Bag, starts: readonly CallNode[]): void {
  if (bag.cut) refuse("The options were followed only up to a limit.");
  if (bag.tagged) refuse("A @delegates tag stands in for code that cannot be checked.");
  if (!bag.presumed) return;
  const calls = new Set(starts);
  const steps = new Set(bag.options.flatMap(({ chain }) => chain.slice(starts.length ? 1 : 0)));
  const methods = new Set<string>();
  for (const { place } of steps) {
    const step = functionAt(context, place);
    if (step && ts.isMethodDeclaration(step)) methods.add(keyOf(step.name) ?? "");
  }
  const functions = new Set(bag.options.flatMap(({ chain }) => chain).map(({ place }) => functionAt(context, place)));
  for (const step of functions) {
    if (step) walk(step, (node) => void (ts.isCallExpression(node) && node.arguments.length && calls.add(node)));
  }
  for (const call of calls) {
    const callee = plainCallee(call);
    if (!ts.isPropertyAccessExpression(callee)) continue;
    const isOwn = callee.expression.kind === ts.SyntaxKind.ThisKeyword;
    const { text } = callee.name;
    const doubtful = isOwn
      ? mayBeOverridden(text, call)
      : (starts.includes(call) || methods.has(text)) && !isBuiltIn(callee) && !targetOf(context, call);
    if (doubtful) refuse(`A subclass may override '${text}' and read the options in another way.`);
  }
}

function isBuiltIn(callee: TS.Expression): boolean {
  const root = rootOf(callee);
  return ts.isIdentifier(root) && !declarationOf(root.text, root);
}

/** The parameter that takes an argument. */
export function parameterFor(context: Context, call: CallNode, index: number): TS.ParameterDeclaration | undefined {
  const target = targetOf(context, call);
  const parameter = target && parametersOf(target)[positionOf(call, index)];
  return parameter?.dotDotDotToken ? undefined : parameter;
}
