// An element is a value: whoever holds it can read its props, as `Tabs` reads the `label` of each `Tab`.
import { perNode } from "../../source/memo";
import { isFunction, keyOf, walk } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { Site } from "../sites";
import type { Budget } from "./budget";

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
