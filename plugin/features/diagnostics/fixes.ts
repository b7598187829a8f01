// The edits of quick fixes.
import { isAssignment, isFunction, isIdentifierName, isUpdate, walk } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { type Context, type Range, rangeOf } from "../context";
import { actionOn } from "../edits";
import type { ActionName } from "../edits/action";
import type { Key } from "../sites";
import { keyText } from "../text";
import type { Fix } from "./diagnostic";

/** VS Code prefers a fix of this name, and applies it on "Auto Fix". */
export function spellingFix(range: Range, meant: string, text = meant): Fix {
  return { name: "spelling", title: `Change spelling to '${meant}'`, edits: [{ ...range, text }] };
}

export function respelling(entry: Key, name: TS.Node, meant: string): Fix[] {
  if (ts.isJsxAttribute(entry))
    return isIdentifierName(meant.replace(/(?<!^)-/g, "")) ? [spellingFix(rangeOf(name), meant)] : [];
  const quote = /^["']/.exec(name.getText())?.[0];
  const key = quote && isIdentifierName(meant) ? quote + meant + quote : keyText(meant, quote);
  return [
    spellingFix(rangeOf(name), meant, ts.isShorthandPropertyAssignment(entry) ? `${key}: ${name.getText()}` : key),
  ];
}

/**
 * An edit of the parameter that holds a node. One that is refused is no fix: the refactor lists it, with the reason. Nor
 * is one that takes long to compile, since a fix is made before it is chosen, and a refactor only after.
 */
export function actionFix(context: Context, name: ActionName, node: TS.Node, promised?: readonly string[]): Fix[] {
  const parameter = ts.findAncestor(node, ts.isParameter);
  const action = parameter && actionOn(context, name, parameter, promised, "ifQuick");
  return action?.isCompiled && "edits" in action.outcome
    ? [{ name, title: action.title, edits: action.outcome.edits }]
    : [];
}

function mayHaveEffect(root: TS.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||=
      ts.isCallOrNewExpression(node) ||
      ts.isTaggedTemplateExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      ts.isDeleteExpression(node) ||
      isAssignment(node) ||
      isUpdate(node);
    return !isFunction(node);
  });
  return found;
}

/** Takes an entry out with its comma, and with its line if it has one to itself. Comments stay. */
export function removal(entry: Key, key: string): Fix[] {
  if (mayHaveEffect(entry)) return [];
  const { text } = entry.getSourceFile();
  const entries: TS.NodeArray<Key> = (entry.parent as TS.ObjectLiteralExpression).properties;
  const index = entries.indexOf(entry);
  const after = entries[index + 1]?.pos ?? entries.end;
  // The comma is the last character before the next entry's trivia.
  const comma = after > entry.end ? after - 1 : index && text[entry.pos - 1] === "," ? entry.pos - 1 : undefined;
  let { start, end } = rangeOf(entry);
  const ranges: Range[] = [];
  if (comma !== undefined && comma >= end && !text.slice(end, comma).trim()) end = comma + 1;
  else if (comma !== undefined) ranges.push({ start: comma, end: comma + 1 });

  const before = /[ \t]*$/.exec(text.slice(entry.pos, start))?.[0].length ?? 0;
  const [trailing = "", lineEnd] = /^[ \t]*(\r?\n)?/.exec(text.slice(end)) ?? [];
  const startsLine = text[start - before - 1] === "\n";
  if (!startsLine && (before || lineEnd)) start -= before;
  else [start, end] = [lineEnd ? start - before : start, end + trailing.length];
  const edits = [...ranges, { start, end }].sort((a, b) => a.start - b.start).map((range) => ({ ...range, text: "" }));
  return [{ name: "remove", title: `Remove '${key}'`, edits }];
}
