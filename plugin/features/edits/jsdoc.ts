// Changing the `@param` tags of a function.
import { commentsAround } from "../../source/comments";
import { tagOfParameter } from "../../source/declared";
import { isJavaScriptFile } from "../../source/disk";
import { isAssignment, keyOf, parametersOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Range } from "../context";
import type { TextEdit } from "./action";
import { indentAt, insert, lineBefore, startsLine, styleOf } from "./layout";

export interface Tag {
  name: string;
  type?: string;
  optional?: boolean;
  documentation?: string;
}

export function tagText({ name, type, optional, documentation }: Tag): string {
  const words = [
    "@param",
    type && `{${withoutEnd(type)}}`,
    optional ? `[${name}]` : name,
    documentation && commentSafe(documentation),
  ];
  return words.filter(Boolean).join(" ");
}

/** Text that neither ends a comment nor starts a tag. */
export function commentSafe(text: string): string {
  return withoutEnd(text).replace(/(^|\s)@/g, "$1\\@");
}

/** A key or a type may hold the end of a comment, as the media range for all types does. A string reads the same so. */
function withoutEnd(text: string): string {
  return text.replaceAll("*/", "*\\/");
}

/** A tag without the margin that follows it, which the parser counts in. */
export function rangeOfTag(tag: TS.JSDocTag): Range {
  const start = tag.getStart();
  const text = tag.getSourceFile().text.slice(start, tag.end);
  return { start, end: start + text.replace(/(\s*\n[ \t]*\*?)*\s*$/, "").length };
}

/** A documentation comment over lines. */
export function commentOf(lines: readonly string[], indent: string, file: TS.SourceFile): string {
  const { newline } = styleOf(file);
  const body = lines.flatMap((line) => withoutEnd(line).split(/\r?\n/)).map((line) => `${indent} * ${line}`.trimEnd());
  return ["/**", ...body, `${indent} */`].join(newline);
}

/** Changes in one comment, whose texts may have several lines. A comment of one line opens up for those. */
export function inComment(inside: TS.Node, given: readonly TextEdit[]): TextEdit[] {
  const comment = ts.findAncestor(inside, ts.isJSDoc);
  const changes = given.map((one) => (comment ? { ...one, text: withoutEnd(one.text) } : one));
  if (!comment || !changes.some(({ text }) => text.includes("\n"))) return [...changes];
  const file = comment.getSourceFile();
  const { newline } = styleOf(file);
  const source = file.text.slice(comment.pos, comment.end);
  const indent = /^[ \t]*/.exec(lineBefore(file, comment.pos))?.[0] ?? "";
  const margin = `${/\n([ \t]*\*)(?!\/)/.exec(source)?.[1] ?? `${indent} *`} `;
  const edits = changes.map((change) => ({
    ...change,
    text: change.text.replace(/\r?\n/g, newline + margin).replace(/ +(?=\r?\n)/g, ""),
  }));
  if (source.includes("\n")) return edits;
  const opening = /^\/\*\* */.exec(source)?.[0].length ?? 0;
  const closing = / *\*\/$/.exec(source)?.[0].length ?? 0;
  return [
    { start: comment.pos + "/**".length, end: comment.pos + opening, text: newline + margin },
    ...edits,
    { start: comment.end - closing, end: comment.end, text: `${newline}${indent} */` },
  ];
}

/** The node before which TypeScript looks for a function's comment. */
function hostOf(owner: TS.Node): TS.Node {
  const { parent } = owner;
  if (ts.isVariableDeclaration(parent) && ts.isVariableDeclarationList(parent.parent))
    return parent.parent.declarations.length === 1 ? parent.parent.parent : owner;
  if (isAssignment(parent) && ts.isExpressionStatement(parent.parent)) return parent.parent;
  const holds = ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent) || ts.isExportAssignment(parent);
  return holds ? parent : owner;
}

/** The name under which a parameter is documented. */
export function tagName(parameter: TS.ParameterDeclaration): string {
  const own = keyOf(tagOfParameter(parameter)?.name ?? parameter.name);
  const others = parameter.parent.parameters.filter((other) => other !== parameter);
  const isFirst = others.every((other) =>
    ts.isIdentifier(other.name) ? other.name.text !== "options" : other.pos > parameter.pos,
  );
  return own ?? (isFirst ? "options" : `options${parametersOf(parameter.parent).indexOf(parameter) + 1}`);
}

/**
 * The tags that other parameters need once this one has a tag. A pattern finds its tag by position, and
 * in JavaScript the first tag makes every parameter without one required.
 */
function missingTags(parameter: TS.ParameterDeclaration, side: "before" | "after", lenient = false): string[] {
  const all = parametersOf(parameter.parent);
  if (!isJavaScriptFile(parameter.getSourceFile())) return [];
  if (side === "after" && all.some(tagOfParameter)) return [];
  const index = all.indexOf(parameter);
  return (side === "before" ? all.slice(0, index) : all.slice(index + 1))
    .filter((other) => !tagOfParameter(other))
    .map((other) => {
      const following = all.slice(all.indexOf(other), side === "after" ? undefined : index);
      const mayLack =
        (side === "after" || lenient) && following.every((one) => ts.isIdentifier(one.name) && !tagOfParameter(one));
      const optional = !other.dotDotDotToken && (!!other.initializer || mayLack);
      return tagText({ name: tagName(other), optional });
    });
}

/** Tags that must precede a parameter's own for it to be found as a pattern's. */
export function tagsBefore(parameter: TS.ParameterDeclaration): TextEdit[] {
  const tag = tagOfParameter(parameter);
  const missing = missingTags(parameter, "before");
  return tag && missing.length ? [insert(tag.getStart(), `${missing.join("\n")}\n`)] : [];
}

/** Gives tags to a parameter that has none, in a new comment if need be. With `lenient`, those before it stay optional. */
export function addTags(parameter: TS.ParameterDeclaration, tags: readonly string[], lenient: boolean): TextEdit[] {
  const { parent: owner } = parameter;
  const file = owner.getSourceFile();
  const lines = [...missingTags(parameter, "before", lenient), ...tags, ...missingTags(parameter, "after")];
  const host = hostOf(owner);
  const comment = commentsAround(owner).findLast(
    ({ pos, tags: others }) => pos >= host.pos && !others?.some(standsAlone),
  );
  if (!comment) {
    const { newline, unit } = styleOf(file);
    const start = host.getStart();
    const ownLine = !lineBefore(file, start).trim();
    const indent = indentAt(host) + (ownLine ? "" : unit);
    const text = commentOf(lines, indent, file) + newline + indent;
    if (ownLine) return [insert(startOfPragma(host), text)];
    const bare = !startsLine(host) && !file.text.slice(host.pos, start).trim();
    // A line break after `return` would end the statement.
    if (
      ts.findAncestor(host.parent, (outer) =>
        ts.isReturnStatement(outer) ? outer.expression?.pos === host.pos : false,
      )
    )
      return [insert(start, `/** ${lines.join(" ").replace(/\s*\n\s*/g, " ")} */ `)];
    return [{ start: bare ? host.pos : start, end: start, text: newline + indent + text }];
  }
  const all = parametersOf(owner);
  const earlier = all.slice(0, all.indexOf(parameter)).map(tagOfParameter).findLast(Boolean);
  if (earlier?.parent === comment) return inComment(comment, [insert(endOfTags(earlier), `\n${lines.join("\n")}`)]);
  const next = comment.tags?.find((tag) => ts.isJSDocParameterTag(tag) || ts.isJSDocReturnTag(tag));
  if (next) return inComment(comment, [insert(next.getStart(), `${lines.join("\n")}\n`)]);
  const content = file.text.slice(comment.pos, comment.end).replace(/(\s*\n[ \t]*\*?)*?\s*\*+\/$/, "");
  return inComment(comment, [insert(comment.pos + content.length, `\n${lines.join("\n")}`)]);
}

function standsAlone(tag: TS.JSDocTag): boolean {
  return /^(typedef|callback|import|overload|license|file|fileoverview|module)$/.test(tag.tagName.text);
}

/** A comment that is about the next line must stay next to it. */
export function startOfPragma(host: TS.Node): number {
  const { text } = host.getSourceFile();
  const last = ts.getLeadingCommentRanges(text, host.pos)?.at(-1);
  return last && /next-line|@ts-(ignore|expect-error)|prettier-ignore/.test(text.slice(last.pos, last.end))
    ? last.pos
    : host.getStart();
}

/** A parameter's tag and those of its keys, as in `options.price`. */
export function tagsOf(tag: TS.JSDocParameterTag): TS.JSDocPropertyLikeTag[] {
  const withNested = (one: TS.JSDocPropertyLikeTag): TS.JSDocPropertyLikeTag[] => {
    const type = one.typeExpression?.type;
    return [one, ...(type && ts.isJSDocTypeLiteral(type) ? (type.jsDocPropertyTags ?? []).flatMap(withNested) : [])];
  };
  const siblings: readonly TS.JSDocTag[] = ts.isJSDoc(tag.parent) ? (tag.parent.tags ?? []) : [];
  const loose = siblings
    .filter(ts.isJSDocParameterTag)
    .filter(({ name }) => name.getText().startsWith(`${tag.name.getText()}.`));
  return [tag, ...loose].flatMap(withNested);
}

export function endOfTags(tag: TS.JSDocParameterTag): number {
  return Math.max(...tagsOf(tag).map((one) => rangeOfTag(one).end));
}
