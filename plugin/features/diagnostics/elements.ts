// An element is a value: whoever holds it can read its props, as `Tabs` reads the `label` of each `Tab`.
import { isHostElement } from "../../source/guards";
import { perNode } from "../../source/memo";
import { type CallNode, isFunction, keyOf, oneLine, walk } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { Site } from "../sites";
import type { Budget } from "./budget";
import { usesOf } from "./uses";

const MAX_HOLDERS = 3;

/** `child.props` or `{ props }`, but not a component's own `this.props`. */
function takesProps(node: TS.Node): boolean {
  if (ts.isBindingElement(node)) return keyOf(node.propertyName ?? node.name) === "props" && !node.dotDotDotToken;
  return (
    ts.isPropertyAccessExpression(node) &&
    node.name.text === "props" &&
    node.expression.kind !== ts.SyntaxKind.ThisKeyword
  );
}

/** The keys that a file reads from anything, if it looks into elements at all. */
const keysInspectedIn = perNode((file: TS.SourceFile): ReadonlySet<string> => {
  const keys = new Set<string | undefined>();
  let inspects = false;
  walk(file, (node) => {
    inspects ||= takesProps(node);
    if (ts.isPropertyAccessExpression(node)) keys.add(node.name.text);
    else if (ts.isBindingElement(node)) keys.add(keyOf(node.propertyName ?? node.name));
    else if (ts.isStringLiteralLike(node)) keys.add(node.text);
  });
  return inspects ? (keys as Set<string>) : new Set();
});

/** The elements that an element is handed to, nearest first. */
function holdersOf(element: TS.Node): TS.JsxOpeningLikeElement[] {
  const holders = [];
  for (let node = element; node.parent && !ts.isBlock(node); node = node.parent) {
    const { parent } = node;
    if (ts.isJsxElement(parent) && node !== parent.openingElement) holders.push(parent.openingElement);
    else if (ts.isJsxAttributes(node)) holders.push(node.parent);
    else if (isFunction(parent) && !ts.isCallExpression(parent.parent)) break;
  }
  return holders.slice(0, MAX_HOLDERS);
}

/** Whether this file, or that of a component around one of the elements, may read a prop off the element. */
export function inspectedProps(
  { analyzer, file }: Context,
  budget: Budget,
  sites: readonly Site[],
): (key: string) => boolean {
  const elements = sites.filter(({ call }) => ts.isJsxOpeningLikeElement(call));
  const bags = elements.flatMap(({ call }) => holdersOf(call)).map((call) => budget.bag({ call }, 0));
  const names = new Set(bags.flatMap((bag) => bag?.options ?? []).map(({ place }) => place.file));
  const files = [
    ...(elements.length ? [file] : []),
    ...[...names].flatMap((name) => analyzer.project.file(name) ?? []),
  ];
  return (key) => bags.includes(undefined) || files.some((one) => keysInspectedIn(one).has(key));
}

/** Whether other code than the renderer gets an element. It may read its props, add some, or never render it. */
export function isHandedOn(call: CallNode): boolean {
  if (!ts.isJsxOpeningLikeElement(call)) return false;
  const passesOn = (node: TS.Node): boolean =>
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isJsxExpression(node);
  const parent =
    ts.findAncestor((ts.isJsxOpeningElement(call) ? call.parent : call).parent, (node) => !passesOn(node)) ?? call;
  // `cloneElement` reaches only the outermost element.
  if (ts.isJsxElement(parent)) return !isHostElement(parent.openingElement);
  if (ts.isJsxFragment(parent)) return false;
  const isKept = ts.isVariableDeclaration(parent) && !call.getSourceFile().text.includes("cloneElement");
  const isRendered =
    ts.isCallExpression(parent) && /(^|\.)(render\w*|mount|hydrate\w*)$/.test(oneLine(parent.expression));
  const isReturned = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  return !(
    isRendered ||
    ts.isExpressionStatement(parent) ||
    (isKept && isOnlyKept(parent)) ||
    (isReturned && !isCallback(parent))
  );
}

/** The element in such a variable is not given to a component of this file. */
function isOnlyKept(variable: TS.VariableDeclaration): boolean {
  return !usesOf(variable).uses.some((use) =>
    ts.findAncestor(use, (node) => ts.isJsxExpression(node) || ts.isParameter(node)),
  );
}

function isCallback(node: TS.Node): boolean {
  const owner = ts.findAncestor(node, isFunction);
  return !!owner && !!ts.findAncestor(owner, (outer) => (ts.isStatement(outer) ? "quit" : ts.isJsxExpression(outer)));
}

/**
 * Whether a prop may be meant for code that is handed the element, and that `inspectedProps` cannot find. A component
 * may declare a prop for that code's sake alone, as a form's `Field` does with the `alwaysOn` that a `Filter` reads.
 */
export function mayBeForHolder({ analyzer, file }: Context, { call }: Site, key: string, isDeclared: boolean): boolean {
  if (!isHandedOn(call)) return false;
  if (isDeclared || !holdersOf(call).length) return true;
  const inspects = (other: TS.SourceFile | undefined): boolean => !other || keysInspectedIn(other).has(key);
  return analyzer.words.allFiles(key, file.fileName).some((name) => inspects(analyzer.project.file(name)));
}
