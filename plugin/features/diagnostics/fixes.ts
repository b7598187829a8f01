// The edits of quick fixes.
import { isInPackage } from "../../source/disk";
import { isIdentifierName, mayHaveEffect } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { type Context, type Range, rangeOf } from "../context";
import { actionOn } from "../edits";
import type { ActionName, TextEdit } from "../edits/action";
import { braced, inOrder, insert, replace, spliceList } from "../edits/layout";
import type { Key, Literal } from "../sites";
import { keyText } from "../text";
import type { Fix } from "./diagnostic";
import type { Written } from "./written";

/** VS Code prefers a fix of this name, and applies it on "Auto Fix". */
export function spellingFix(range: Range, meant: string, text = meant): Fix {
  return { name: "spelling", title: `Change spelling to '${meant}'`, edits: [{ ...range, text }] };
}

export function respelling({ entry, name }: Written, meant: string): Fix[] {
  if (ts.isBinaryExpression(entry) && !ts.isStringLiteralLike(name))
    return isIdentifierName(meant) ? [spellingFix(rangeOf(name), meant)] : [];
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

/** Takes an entry out with its comma, and with its line if it has one to itself. Comments stay. */
export function removal({ entry, key }: Written): Fix[] {
  if (ts.isBinaryExpression(entry)) return statementRemoval(entry, key);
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

/** Takes out `options.key = value;`, where that is a statement of a block. */
function statementRemoval({ parent, right }: TS.BinaryExpression, key: string): Fix[] {
  const isListed = ts.isExpressionStatement(parent) && (ts.isBlock(parent.parent) || ts.isSourceFile(parent.parent));
  if (!isListed || mayHaveEffect(right)) return [];
  const { text } = parent.getSourceFile();
  // Without a semicolon before it, the statement after it might continue the one before.
  const edit = /^\s*[([`+/-]/.test(text.slice(parent.end).replace(/^(\s*\/[/*].*)+/, ""))
    ? replace(parent, ";")
    : withoutStatement(parent);
  return [{ name: "remove", title: `Remove '${key}'`, edits: [edit] }];
}

/** Takes a statement out, with its line if it has one to itself. */
export function withoutStatement(statement: TS.Node): TextEdit {
  const { start, end } = rangeOf(statement);
  const { text } = statement.getSourceFile();
  const before = /[ \t]*$/.exec(text.slice(statement.pos, start))?.[0].length ?? 0;
  const [after = "", lineEnd] = /^[ \t]*(\r?\n)?/.exec(text.slice(end)) ?? [];
  const isAlone = lineEnd && (start === before || text[start - before - 1] === "\n");
  return isAlone
    ? { start: start - before, end: end + after.length, text: "" }
    : { start: start - before, end, text: "" };
}

/**
 * A fix that is meant to change what the program does, and says so. Its edits are in the file of `at`, which must be one
 * of the user's.
 */
export function changing(
  context: Context,
  name: string,
  title: string,
  at: TS.Node,
  edits: TextEdit[] | undefined,
): Fix[] {
  const file = at.getSourceFile();
  const isOwn =
    file === context.file || (!isInPackage(at) && context.analyzer.project.host.parsed(file.fileName) === file);
  if (!edits || !isOwn) return [];
  return [
    { name, title: `${title} (changes behaviour)`, edits: inOrder(edits), ...(file !== context.file && { file }) },
  ];
}

/** `key: value` or `key={value}`. */
export function entryText(key: string, value: string, isJsx: boolean): string {
  return isJsx ? `${key}={${value}}` : key === value ? key : `${keyText(key)}: ${value}`;
}

/** The same, but nothing where the value is `undefined`. */
export function whenGiven(key: string, value: string, isJsx: boolean): string {
  const spread = `...(${value} !== undefined && { ${entryText(key, value, false)} })`;
  return isJsx ? `{${spread}}` : spread;
}

/** Puts entries at the end of a literal. */
export function adding(literal: Literal, ...entries: string[]): TextEdit[] {
  const list: TS.NodeArray<Key> = literal.properties;
  const last = list.at(-1);
  if (last) return spliceList(list, last, [last.getText(), ...entries]);
  if (ts.isJsxAttributes(literal)) return [insert(literal.pos, ` ${entries.join(" ")}`)];
  return [
    literal.getText().includes("/")
      ? insert(list.pos, ` ${entries.join(", ")}`)
      : replace(literal, braced(entries, literal)),
  ];
}
