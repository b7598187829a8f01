// Writing new code the way that the file writes its own.
import { refuse } from "../../analysis";
import { perNode } from "../../source/memo";
import { statementsOf } from "../../source/scopes";
import { type FunctionNode, walk } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { rangeOf } from "../context";
import type { TextEdit } from "./action";

interface Style {
  newline: string;
  /** One level of indentation. */
  unit: string;
  quote: string;
  semicolon: string;
  trailingComma: string;
  /** What stands inside the braces of an object on one line. */
  padding: string;
  width: number;
}

export const WIDTHS = [80, 100, 120];
/** A file with fewer lines says too little about its width. */
const FEW_LINES = 40;
/** A list no longer than this stays on its line: breaking it would gain little. */
const SHORT_LIST = 44;

export const styleOf = perNode((file: TS.SourceFile): Style => {
  const { text } = file;
  const votes = { single: 0, bare: 0, comma: 0, tight: 0 };
  const vote = (habit: keyof typeof votes, holds: boolean): void => void (votes[habit] += holds ? 1 : -1);
  const steps = new Map<string, number>();
  walk(file, (node) => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) vote("single", text[node.end - 1] === "'");
    if (ts.isVariableStatement(node) || ts.isExpressionStatement(node) || ts.isReturnStatement(node))
      vote("bare", text[node.end - 1] !== ";");
    const isObject = ts.isObjectLiteralExpression(node);
    const items = isObject ? node.properties : ts.isObjectBindingPattern(node) ? node.elements : undefined;
    const first = (items ?? (ts.isBlock(node) ? node.statements : ts.isClassLike(node) ? node.members : []))[0];
    if (first && startsLine(first)) {
      const step = indentAt(first).slice(indentAt(node).length);
      if (step) steps.set(step, (steps.get(step) ?? 0) + 1);
      if (isObject) vote("comma", node.properties.hasTrailingComma);
    } else if (first && items) vote("tight", first.pos === first.getStart(file));
  });
  const lines = text.split("\n");
  const longest = lines.reduce(
    (most, line) => Math.max(most, line.trimEnd().length),
    lines.length < FEW_LINES ? 100 : 0,
  );
  return {
    newline: /\r?\n/.exec(text)?.[0] ?? "\n",
    unit: [...steps].sort((a, b) => b[1] - a[1])[0]?.[0] ?? (/^\t/m.test(text) ? "\t" : "  "),
    quote: votes.single > 0 ? "'" : '"',
    semicolon: votes.bare > 0 ? "" : ";",
    trailingComma: votes.comma >= 0 ? "," : "",
    padding: votes.tight > 0 ? "" : " ",
    width: WIDTHS.find((width) => longest <= width) ?? Math.max(...WIDTHS),
  };
});

export function lineBefore(file: TS.SourceFile, position: number): string {
  return file.text.slice(position && file.text.lastIndexOf("\n", position - 1) + 1, position);
}

/** The indentation of the line on which a node starts. */
export function indentAt(node: TS.Node): string {
  return /^[ \t]*/.exec(lineBefore(node.getSourceFile(), node.getStart()))?.[0] ?? "";
}

export function startsLine(node: TS.Node): boolean {
  return node.getSourceFile().text.slice(node.pos, node.getStart()).includes("\n");
}

export function replace(node: TS.Node, text: string): TextEdit {
  return { ...rangeOf(node), text };
}

export function insert(position: number, text: string): TextEdit {
  return { start: position, end: position, text };
}

export function quoted(text: string, file: TS.SourceFile): string {
  const inner = JSON.stringify(text).slice(1, -1);
  return styleOf(file).quote === '"' ? `"${inner}"` : `'${inner.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** Whether text fits on the line where a node starts, with room for the brackets that close after it. */
export function fits(at: TS.Node, text: string, column?: number): boolean {
  const file = at.getSourceFile();
  const CLOSERS = 3;
  return (
    !text.includes("\n") &&
    (column ?? lineBefore(file, at.getStart()).length) + text.length + CLOSERS <= styleOf(file).width
  );
}

interface Placement {
  /** Other text that will share the line. */
  beside?: string;
  separator?: "," | ";";
  /** Of a line that is new itself. */
  indent?: string;
  column?: number;
}

/** A new object, pattern or type literal that is to stand at a node. */
export function braced(
  items: readonly string[],
  at: TS.Node,
  { beside = "", separator = ",", indent = indentAt(at), column }: Placement = {},
): string {
  const { newline, unit, padding, trailingComma, semicolon } = styleOf(at.getSourceFile());
  const line = items.length ? `{${padding}${items.join(`${separator} `)}${padding}}` : "{}";
  if (fits(at, line + beside, column) || ((items.length < 2 || line.length <= SHORT_LIST) && !line.includes("\n")))
    return line;
  const [between, last] =
    separator === "," ? [",", items.at(-1)?.startsWith("...") ? "" : trailingComma] : [semicolon, semicolon];
  const start = newline + indent + unit;
  return `{${start}${items.map((item) => item.replace(/\r?\n/g, start)).join(between + start)}${last}${newline}${indent}}`;
}

/** Puts several items in the place of one. A list that outgrows its line is laid out over lines. */
export function spliceList(list: TS.NodeArray<TS.Node>, item: TS.Node, texts: readonly string[]): TextEdit[] {
  const file = item.getSourceFile();
  const { newline, unit, trailingComma } = styleOf(file);
  if (!texts.length) return removeItems(list, [item]);
  const isJsx = ts.isJsxAttributes(item.parent);
  const holder = isJsx ? item.parent.parent : item.parent;
  const comma = isJsx ? "" : ",";
  const lines = (start: string): string => texts.join(`${comma}\n`).replace(/\r?\n/g, start);
  const endsList = list.at(-1) === item && !list.hasTrailingComma && !isJsx;
  const endsInRest = list.at(-1) === item ? texts.at(-1)?.startsWith("...") : list.at(-1)?.getText().startsWith("...");
  const inBraces = ts.isObjectLiteralExpression(holder) || ts.isObjectBindingPattern(holder);
  const last = endsInRest || !inBraces || list.hasTrailingComma ? "" : trailingComma;
  if (startsLine(item)) {
    const wasRest = endsList && ts.isBindingElement(item);
    return [replace(item, lines(newline + indentAt(item)) + (wasRest ? last : ""))];
  }
  const inline = texts.join(`${comma} `);
  const whole = file.text.slice(list.pos, list.end);
  const after = file.text.slice(item.end, list.end).split("\n")[0];
  const isShort = texts.length === 1 || whole.length - item.getWidth() + inline.length <= SHORT_LIST;
  if ((isShort && !inline.includes("\n")) || fits(item, `${inline}${after} }`)) return [replace(item, inline)];
  if (whole.includes("\n")) {
    const indent =
      list.some(startsLine) && indentAt(item) !== indentAt(holder) ? indentAt(item) : indentAt(holder) + unit;
    return [replace(item, lines(newline + indent))];
  }
  const start = newline + indentAt(holder) + unit;
  const breakAt = (position: number, text: string): TextEdit => ({ ...blankAt(file, position), text });
  const closes = /^[ \t]*(?:\/?>|[)}])/.test(file.text.slice(list.end, list.end + 200));
  return [
    ...list.map(({ pos }) => breakAt(pos, start)),
    replace(item, lines(start)),
    ...(closes ? [breakAt(list.end, last + newline + indentAt(holder))] : []),
  ];
}

function blankAt({ text }: TS.SourceFile, start: number): { start: number; end: number } {
  let end = start;
  while (/\s/.test(text[end] ?? "")) end++;
  return { start, end };
}

/** Takes items out of a list, each with its comma. Comments stay. `tail` takes the place of the list's last comma. */
export function removeItems(list: TS.NodeArray<TS.Node>, gone: readonly TS.Node[], tail?: string): TextEdit[] {
  const [first] = list;
  const last = list.at(-1);
  if (!first || !last) return [];
  const file = first.getSourceFile();
  const { text } = file;
  const commaAfter = (item: TS.Node): TextEdit[] => {
    const end = list[list.indexOf(item) + 1]?.pos ?? list.end;
    return end > item.end && text[end - 1] === "," ? [{ start: end - 1, end, text: "" }] : [];
  };
  const lastKept = list.findLast((item) => !gone.includes(item));
  const edits = gone.flatMap((item): TextEdit[] => {
    if (item === last && tail !== undefined) return [replace(item, tail), ...commaAfter(item)];
    let start = item.getStart();
    const leads = list.slice(0, list.indexOf(item)).every((one) => gone.includes(one));
    const end = commaAfter(item)[0]?.start === item.end ? item.end + 1 : item.end;
    const comma = end > item.end ? [] : commaAfter(item);
    // The blank after it goes where something else is to take its place on the line; otherwise the one before.
    const followed = (leads || startsLine(item)) && /^[ \t]*[^\s]/.test(text.slice(end, end + 200)) && item !== last;
    const afterLineComment = /\/\/[^\n]*\n\s*$/.test(text.slice(item.pos, start));
    if (followed || (afterLineComment && !/^[ \t]*\r?\n/.test(text.slice(end, end + 200))))
      return [{ start, end: blankAt(file, end).end, text: "" }, ...comma];
    while (start > item.pos && /\s/.test(text[start - 1] ?? "")) start--;
    return [{ start, end, text: "" }, ...comma];
  });
  if (tail !== undefined && lastKept === last) {
    const comments = ts.getTrailingCommentRanges(text, list.end) ?? [];
    const end = comments.at(-1)?.end ?? list.end;
    const endsLine = comments.at(-1)?.kind === ts.SyntaxKind.SingleLineCommentTrivia;
    const gap = endsLine || startsLine(last) ? styleOf(file).newline + indentAt(last) : " ";
    edits.push(insert(endsLine ? list.end : end, list.hasTrailingComma ? "" : ","), insert(end, gap + tail));
  } else if (tail === undefined && lastKept && lastKept !== last && !list.hasTrailingComma)
    edits.push(...commaAfter(lastKept));
  return edits;
}

/** Adds statements to a function: after the one given, or else first. `write` gets their indentation. */
export function addStatements(
  owner: FunctionNode,
  after: TS.Statement | undefined,
  write: (indent: string) => string[],
): TextEdit[] {
  const file = owner.getSourceFile();
  const { newline, unit, semicolon } = styleOf(file);
  const body = owner.body ?? owner;
  if (ts.isArrowFunction(owner) && !ts.isBlock(body)) {
    const indent = indentAt(owner);
    const start = newline + indent + unit;
    const added = write(indent + unit).map((statement) => start + statement + semicolon);
    // A comment before the expression stays before `return`: after it, it could end the statement.
    const comment = file.text.slice(body.pos, body.getStart()).trim();
    const opening = ` {${added.join("")}${comment && start + comment}${start}return `;
    return [
      { start: body.pos, end: body.getStart(), text: opening },
      insert(body.end, `${semicolon}${newline}${indent}}`),
    ];
  }
  const next = statementsOf(owner).find((statement) => (after ? statement.pos >= after.end : !isDirective(statement)));
  if (!next) refuse("The function has no statement that a new one could go before.");
  const ownLine = startsLine(next);
  const end = semicolon || (!ownLine || /^[([`+\-/*<]/.test(next.getText()) ? ";" : "");
  const statements = write(indentAt(next)).map((statement) => statement + end);
  if (!ownLine) return [insert(next.getStart(), `${statements.join(" ")} `)];
  const lineEnd = ts.getTrailingCommentRanges(file.text, next.pos)?.at(-1)?.end ?? next.pos;
  return [insert(lineEnd, statements.map((statement) => newline + indentAt(next) + statement).join(""))];
}

export function isDirective(statement: TS.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** A text after edits that are in order. */
export function applied(text: string, edits: readonly TextEdit[]): string {
  const pieces = edits.map((edit, at) => text.slice(edits[at - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

/** Edits in order, with those that touch joined into one. */
export function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  const ordered: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start))) {
    const last = ordered.at(-1);
    if (last && edit.start < last.end && (edit.text || last.text)) throw new Error(`Edits overlap at ${edit.start}.`);
    if (last && edit.start <= last.end)
      Object.assign(last, { end: Math.max(edit.end, last.end), text: last.text + edit.text });
    else ordered.push({ ...edit });
  }
  return ordered;
}
