import { isAccess, isAssignment } from "./syntax";
import { type TS, ts } from "./typescript";

/** What a documentation comment says of an option. */
export interface Documented {
  documentation?: string;
  /** The reason, which may be empty. */
  deprecated?: string;
  documentedDefault?: string;
}

/** A sentence that gives a default and no more: "Defaults to `'r'`." or "**Default:** false". */
const STATED_DEFAULT =
  /(?:^|[.\r\n]\s*)\**Default(?:s\s+to|:)\**\s+(?:`([^`\r\n]+)`|(true|false|Infinity|-?\d+(?:\.\d+)?))\**(?:\.\s|\.?$)/;

/** The documentation comments written directly before a node. */
export function commentsOn(node: TS.Node): readonly TS.JSDoc[] {
  return (node as { jsDoc?: TS.JSDoc[] }).jsDoc ?? [];
}

/** The comments of a function or class, also through the declaration, assignment or wrapping call that holds it. */
export function commentsAround(node: TS.Node): readonly TS.JSDoc[] {
  for (let holder = node; ; holder = holder.parent) {
    const comments = commentsOn(holder);
    if (comments.length) return comments;
    const { parent } = holder;
    const holds =
      parent &&
      (ts.isVariableDeclaration(parent) ||
        ts.isVariableDeclarationList(parent) ||
        ts.isVariableStatement(parent) ||
        ts.isExpressionStatement(parent) ||
        ts.isPropertyAssignment(parent) ||
        ts.isPropertyDeclaration(parent) ||
        ts.isExportAssignment(parent) ||
        ts.isParenthesizedExpression(parent) ||
        isAssignment(parent) ||
        (ts.isCallExpression(parent) && parent.arguments[0] === holder && !ts.isExpressionStatement(parent.parent)));
    if (!holds) return [];
  }
}

export function tagsAround(node: TS.Node): readonly TS.JSDocTag[] {
  return commentsAround(node).at(-1)?.tags ?? [];
}

export function commentText(comment: TS.JSDoc["comment"]): string | undefined {
  const text = ts.getTextOfJSDocComment(comment)?.replace(/^- /, "");
  return text?.replace(/\{@link(?:code|plain)?\s+([^}]*?)\s*\}/g, "$1").trim() || undefined;
}

/** The documentation of a property, a destructured name or a `@param` or `@property` tag. */
export function documentationOf(node: TS.Node): Documented {
  if (ts.isJSDocPropertyLikeTag(node)) {
    return { documentation: commentText(node.comment), documentedDefault: bracketedDefault(node) };
  }
  const comment = commentsOn(node).at(-1) ?? parseLeadingComment(node);
  const tag = (...names: string[]): TS.JSDocTag | undefined =>
    comment?.tags?.find(({ tagName }) => names.includes(tagName.text));
  const deprecated = tag("deprecated");
  const documentation = commentText(comment?.comment);
  const tagged = commentText(tag("default", "defaultValue")?.comment)?.split(/[\r\n]/)[0];
  const stated = node.getSourceFile().isDeclarationFile ? STATED_DEFAULT.exec(documentation ?? "") : undefined;
  return {
    documentation,
    deprecated: deprecated && (commentText(deprecated.comment) ?? ""),
    documentedDefault: tagged?.startsWith("See ")
      ? undefined
      : (tagged?.replace(/^`(.*)`\.?$/, "$1") ?? stated?.[1] ?? stated?.[2]),
  };
}

/** A comment for a tool, a note to the author, a rule of dashes, or code that is commented out. */
const NOT_PROSE =
  /^(@|eslint|tslint|jshint|prettier|istanbul|c8 |biome|TODO|FIXME|XXX|NOTE\b|#)|^[^\p{L}]*$|^[\w$.]+\s*[:=].*[,;]$/u;

/** The comment on the field, or on the row of a defaults object, that has this name. Line comments count there too. */
export function commentOnRow(name: TS.Node): Documented {
  const { parent } = name;
  const assignment = isAccess(parent) && isAssignment(parent.parent) ? parent.parent : undefined;
  const row = assignment?.parent ?? parent;
  if (!ts.isExpressionStatement(row) && !ts.isPropertyDeclaration(row) && !ts.isObjectLiteralElementLike(row))
    return {};
  const documented = documentationOf(row);
  if (documented.documentation) return documented;
  const { text } = row.getSourceFile();
  // The lines right above it. A comment that starts on an earlier row's line is that row's.
  const between = text
    .slice(row.pos, row.getStart())
    .split(/\r\n?|\n/)
    .slice(1, -1);
  const above = between.slice(between.findLastIndex((line) => !line.trimStart().startsWith("//")) + 1);
  const beside = /^,?[ \t]*(\/\/.*)/.exec(text.slice(row.end, row.end + 500))?.[1];
  const lines = (beside ? [beside] : above).map((line) => line.replace(/^\s*\/+/, "").trim());
  return { ...documented, documentation: lines.filter((line) => !NOT_PROSE.test(line)).join("\n") || undefined };
}

/** The parser attaches no comment to a destructured name, nor to a property on the line of its brace. */
function parseLeadingComment(node: TS.Node): TS.JSDoc | undefined {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  const start = trivia.lastIndexOf("/**");
  if (start < 0) return undefined;
  const [statement] = ts.createSourceFile("c.js", `${trivia.slice(start)}\nx`, ts.ScriptTarget.Latest, true).statements;
  return statement && commentsOn(statement).at(-1);
}

/** The `4` of `[gap=4]`, which the parser drops. */
function bracketedDefault(tag: TS.JSDocPropertyLikeTag): string | undefined {
  if (!tag.isBracketed) return undefined;
  const after = tag.getSourceFile().text.slice(tag.name.end, tag.name.end + 500);
  const start = /^\s*=/.exec(after)?.[0].length;
  if (start === undefined) return undefined;
  let depth = 0;
  for (const { 0: token, index } of after.matchAll(/"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'|[[\]]/g)) {
    if (token === "[") depth++;
    else if (token === "]" && !depth--) return after.slice(start, index).trim() || undefined;
  }
  return undefined;
}
