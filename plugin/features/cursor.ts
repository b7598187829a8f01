// Where the cursor stands in an object literal or among an element's attributes, also in code that is half typed.
import { nodeAt } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import { type Key, keysOf, type Literal } from "./sites";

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
