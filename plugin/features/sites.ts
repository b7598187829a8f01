// From a place in a file to the call whose bag is written there.
import type { Bag, Option } from "../analysis";
import { listsAllAt } from "../source/checker";
import { referencesTo, scopeDeclaring } from "../source/scopes";
import { argumentsOf, type CallNode, isOperation, keyOf, nodeAt, wrapped } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";

export type Literal = TS.ObjectLiteralExpression | TS.JsxAttributes;
export type Key = TS.ObjectLiteralElementLike | TS.JsxAttributeLike;

/** Argument `index` of a call, or a bag nested in it under `path`. */
export interface Site {
  call: CallNode;
  index: number;
  path: string[];
  /** The literal stands in the call itself, and not in a variable that other code may use. */
  direct: boolean;
}

const MAX_VARIABLE_HOPS = 2;
const MAX_USES = 8;

/** Where a value goes next: to a call, to a variable, or into a larger expression, under a key or as a whole. */
export type Step =
  Pick<Site, "call" | "index"> | { variable: TS.VariableDeclaration } | { into: TS.Node; key?: string };

export function stepFrom(node: TS.Node): Step | undefined {
  const inner = wrapped(node);
  const { parent } = inner;
  const { SyntaxKind } = ts;
  if (!parent) return undefined;
  if (ts.isJsxAttributes(inner)) return { call: inner.parent, index: 0 };
  if (ts.isCallOrNewExpression(parent)) {
    const written = argumentsOf(parent);
    const index = written.indexOf(inner as TS.Expression);
    return index < 0 || written.slice(0, index).some(ts.isSpreadElement) ? undefined : { call: parent, index };
  }
  const holder = ts.isJsxExpression(parent) ? parent.parent : parent;
  if (ts.isPropertyAssignment(holder) || ts.isShorthandPropertyAssignment(holder) || ts.isJsxAttribute(holder)) {
    const key = keyOf(holder.name);
    return key === undefined ? undefined : { into: holder.parent, key };
  }
  if (ts.isArrayLiteralExpression(parent))
    return { into: parent, key: String(parent.elements.indexOf(inner as TS.Expression)) };
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) return { into: parent.parent };
  if (ts.isConditionalExpression(parent)) return parent.condition === inner ? undefined : { into: parent };
  if (isOperation(parent, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken, SyntaxKind.AmpersandAmpersandToken))
    return { into: parent };
  return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? { variable: parent } : undefined;
}

export function sitesOf(node: TS.Node, path: string[] = [], hops = 0): Site[] {
  const step = stepFrom(node);
  if (!step) return [];
  if ("call" in step) return [{ ...step, path, direct: !hops }];
  if ("into" in step) return sitesOf(step.into, step.key === undefined ? path : [step.key, ...path], hops);
  const name = step.variable.name.getText();
  const scope = hops < MAX_VARIABLE_HOPS ? scopeDeclaring(name, step.variable) : undefined;
  const uses = scope ? referencesTo(name, scope).slice(0, MAX_USES) : [];
  return uses.flatMap((use) => sitesOf(use, path, hops + 1));
}

export function bagAt({ analyzer }: Context, { call, index, path }: Site): Bag {
  return analyzer.bag({ call }, index, path);
}

/** The options of a literal: those of every call that it is passed to. */
export function optionsOf(context: Context, literal: Literal): Option[] {
  const [first, ...others] = sitesOf(literal).map((site) => bagAt(context, site).options);
  if (!others.length) return first ?? [];
  const all = [first ?? [], ...others].flat();
  return all.filter((option, index) => all.findIndex(({ name }) => name === option.name) === index);
}

export function isLiteral(node: TS.Node): node is Literal {
  return ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node);
}

export function keysOf(literal: Literal): readonly Key[] {
  return literal.properties;
}

/** Where the cursor stands in a literal. */
export interface Cursor {
  literal: Literal;
  /** The entry that it is in or directly after. */
  entry: Key | undefined;
  on: "key" | "value";
}

/** Whether a position lies between a node's brackets. One that is not closed yet runs on over the blanks after it. */
export function encloses(node: TS.Node, opening: number, closer: string, position: number): boolean {
  const { text } = node.getSourceFile();
  if (position < opening) return false;
  if (position < node.end) return true;
  const last = ts.forEachChild(
    node,
    () => undefined,
    (list) => (list.pos === opening ? list : undefined),
  );
  const closed = text[node.end - 1] === closer && (!last || last.end < node.end);
  return !closed && !text.slice(node.end, position).trim();
}

/** The innermost node that holds the last character before a position, blanks aside. */
export function nodeBefore(file: TS.SourceFile, position: number): TS.Node {
  let end = position;
  while (end > 0 && /\s/.test(file.text[end - 1] ?? "")) end--;
  let node: TS.Node = file;
  for (
    let inner;
    (inner = ts.forEachChild(node, (child) => (child.pos < end && end <= child.end ? child : undefined)));
  )
    node = inner;
  return node;
}

export function cursorAt(file: TS.SourceFile, position: number): Cursor | undefined {
  if (isInComment(file, position)) return undefined;
  for (let node: TS.Node | undefined = nodeBefore(file, position); node; node = node.parent) {
    if (ts.isObjectLiteralExpression(node) && encloses(node, node.properties.pos, "}", position))
      return cursorIn(node, position);
    if (
      ts.isJsxOpeningLikeElement(node) &&
      position > node.tagName.end &&
      encloses(node, node.attributes.pos, ">", position)
    ) {
      return file.text[position - 1] === "/" && position > node.attributes.end
        ? undefined
        : cursorIn(node.attributes, position);
    }
    if (ts.isBlock(node) && position < node.end) return undefined;
  }
  return undefined;
}

function cursorIn(literal: Literal, position: number): Cursor {
  const { text } = literal.getSourceFile();
  const entry = keysOf(literal).findLast((one) => one.getStart() <= position);
  if (entry?.name && position <= entry.name.end) return { literal, entry, on: "key" };
  const between = entry && position > entry.end ? text.slice(entry.end, position) : "";
  const moved = ts.isJsxAttributes(literal)
    ? !!between && !/=\s*$/.test(text.slice(entry?.pos, position))
    : between.includes(",") || (between.includes("\n") && !/:\s*$/.test(text.slice(entry?.pos, position)));
  return !entry || moved ? { literal, entry: undefined, on: "key" } : { literal, entry, on: "value" };
}

function isInComment(file: TS.SourceFile, position: number): boolean {
  const from = file.text.lastIndexOf("\n", position - 1) + 1;
  const near = Math.max(
    file.text.lastIndexOf("/*", position - 2),
    file.text.slice(from, position).includes("//") ? from : -1,
  );
  if (near < 0) return false;
  const node = nodeAt(file, position);
  const starts = [node.pos, node.end, ...node.getChildren(file).map(({ pos }) => pos)];
  return starts.some((start) =>
    [
      ...(ts.getLeadingCommentRanges(file.text, start) ?? []),
      ...(ts.getTrailingCommentRanges(file.text, start) ?? []),
    ].some(
      ({ pos, end, kind }) =>
        pos < position && (position < end || (position === end && kind === ts.SyntaxKind.SingleLineCommentTrivia)),
    ),
  );
}

/** Whether the host's list at a position has every name, so that we can add only defaults and origins. */
export function hostHasNames({ analyzer: { project }, file }: Context, position: number): boolean {
  const cursor = cursorAt(file, position);
  const sites = cursor ? sitesOf(cursor.literal) : [];
  // Straight from the host: no answer rests on this.
  const checker = sites.length ? project.host.checker(file) : undefined;
  const checked = project.isChecked(file);
  return (
    !!checker &&
    sites.every(({ call, index, path, direct }) => direct && listsAllAt(checker, call, index, path, checked))
  );
}

/** The option whose key stands at a position. */
export function optionAt(
  context: Context,
  position: number,
): { option: Option; name: TS.Node; literal: Literal } | undefined {
  const node = nodeAt(context.file, position);
  const name =
    node.parent && ts.isJsxAttribute(node.parent.parent ?? node) && !ts.isJsxExpression(node.parent)
      ? node.parent
      : node;
  const entry = name.parent as Key | undefined;
  const literal = entry?.parent;
  if (!literal || entry.name !== name || position < name.getStart()) return undefined;
  if (!isLiteral(literal)) return undefined;
  const option = optionsOf(context, literal).find((one) => one.name === keyOf(name));
  return option && { option, name, literal };
}
