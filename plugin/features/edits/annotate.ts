// Adding to a parameter's type, in its annotation or its JSDoc.
import { commentsOn } from "../../source/comments";
import { tagOfParameter } from "../../source/declared";
import { isJavaScriptFile } from "../../source/disk";
import { isIdentifierName, keyOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Range } from "../context";
import { code, keyText } from "../text";
import type { TextEdit } from "./action";
import {
  addTags,
  commentOf,
  commentSafe,
  endOfTags,
  inComment,
  rangeOfTag,
  startOfPragma,
  tagName,
  tagsOf,
  tagText,
} from "./jsdoc";
import { braced, fits, indentAt, insert, lineBefore, replace, startsLine, styleOf } from "./layout";
import { hasNestedTags, type Typing } from "./types";

const TAG_NAME = /^[$\p{ID_Start}_][-$\p{ID_Continue}]*$/u;
const PLAIN_DEFAULT = /^(-?[\w$.]+|\[\]|\{\}|"[^"\\*@`]*"|'[^'\\*@`]*')$/;

export interface Member {
  name: string;
  type: string;
  optional: boolean;
  documentation?: string;
  deprecated?: string;
  /** As source text, to be documented. */
  default?: string;
}

export interface Addition {
  members: Member[];
  /** Types to intersect with. */
  references: string[];
  /** Whether other keys must be let through. */
  open: boolean;
  /** Whether callers may leave the whole parameter out, should it get a new tag. */
  optional: boolean;
}

/** `along` are other changes in the same comment. */
export function annotate(
  parameter: TS.ParameterDeclaration,
  typing: Typing,
  addition: Addition,
  along: readonly TextEdit[] = [],
): TextEdit[] {
  const { written, vague } = typing;
  const tag = isJavaScriptFile(parameter.getSourceFile()) ? tagOfParameter(parameter) : undefined;
  if (written && !vague && !hasNestedTags(written)) return inComment(written, [...along, ...extend(written, addition)]);
  if (tag) return inTag(tag, written, addition, along);
  if (written) return inComment(written, [replace(written, typeFrom(addition, written))]);
  if (!isJavaScriptFile(parameter.getSourceFile()))
    return retype(parameter, typeFrom(addition, parameter, `${parameter.getText()}: `), typing);
  const { optional, members } = addition;
  const name = tagName(parameter);
  const type = fitsTags(addition) ? "object" : typeFrom(addition, undefined, "", parameter.getSourceFile());
  return addTags(
    parameter,
    [tagText({ name, type, optional }), ...(fitsTags(addition) ? nestedTags(name, members) : [])],
    optional && typing.checked,
  );
}

/** Keeps each member's comment. JSDoc has a place for one only in a tag, so there the members may get a `@typedef`. */
export function annotateInFull(parameter: TS.ParameterDeclaration, typing: Typing, addition: Addition): TextEdit[] {
  const file = parameter.getSourceFile();
  const { written, vague } = typing;
  const takesTags =
    fitsTags(addition) && (!written || hasNestedTags(written) || (vague && !!tagOfParameter(parameter)));
  const tagged = addition.members.filter(({ name }) => TAG_NAME.test(name));
  if (!isJavaScriptFile(file) || takesTags || !tagged.length) return annotate(parameter, typing, addition);
  const alias = aliasFor(parameter, vague ? "Options" : "Forwarded");
  const properties = tagged.map((member) => tagOfMember(member).replace("@param", "@property"));
  const members = addition.members.filter((member) => !tagged.includes(member));
  return [
    typedefBefore(parameter, alias, properties),
    ...annotate(parameter, typing, { ...addition, members, references: [alias] }),
  ];
}

/** Gives a parameter another type, or its first. */
export function retype(parameter: TS.ParameterDeclaration, type: string, { checked }: Typing): TextEdit[] {
  if (!isJavaScriptFile(parameter.getSourceFile()))
    return [
      parameter.type
        ? replace(parameter.type, type)
        : insert((parameter.questionToken ?? parameter.name).end, `: ${type}`),
    ];
  const tag = tagOfParameter(parameter);
  if (!tag) return addTags(parameter, [tagText({ name: tagName(parameter), type })], checked);
  return [tag.typeExpression ? replace(tag.typeExpression, `{${type}}`) : insert(tag.tagName.end, ` {${type}}`)];
}

/** The parentheses that `x => …` needs before its parameter can be more than a name. */
export function parenthesized(parameter: TS.ParameterDeclaration, edits: readonly TextEdit[]): TextEdit[] {
  const { parent: owner } = parameter;
  const touched = edits.some(({ start, end }) => start <= parameter.end && end > parameter.getStart());
  const bare =
    ts.isArrowFunction(owner) && !owner.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
  if (!bare || !touched) return [...edits];
  const early = (edit: TextEdit): boolean =>
    edit.start < parameter.end || (edit.end === parameter.end && edit.start === edit.end);
  return [
    ...edits.filter(early),
    insert(parameter.getStart(), "("),
    insert(parameter.end, ")"),
    ...edits.filter((edit) => !early(edit)),
  ];
}

function fitsTags({ members, references, open }: Addition): boolean {
  return !references.length && !open && members.every(({ name }) => isIdentifierName(name));
}

function nestedTags(owner: string, members: readonly Member[]): string[] {
  return members.map((member) => tagOfMember({ ...member, name: `${owner}.${member.name}` }));
}

function tagOfMember({ name, type, optional, documentation, deprecated, default: value }: Member): string {
  // The parser reads what stands in the brackets as code.
  const isPlain = optional && value !== undefined && PLAIN_DEFAULT.test(value);
  const notes = [
    deprecated === undefined ? "" : `Deprecated. ${deprecated}`.trim(),
    documentation,
    value === undefined || isPlain ? "" : `Default: ${code(value)}.`,
  ];
  return tagText({
    name: isPlain ? `${name}=${value}` : name,
    type: type === "any" ? "*" : type,
    optional,
    documentation: notes.filter(Boolean).join(" "),
  });
}

/** Members as a type literal holds them. Within JSDoc they can have no comments of their own. */
function memberTexts({ members, open }: Addition, file: TS.SourceFile): string[] {
  const texts = members.map(({ name, type, optional, documentation, deprecated, default: value }) => {
    const text = `${keyText(name, styleOf(file).quote)}${optional ? "?" : ""}: ${type}`;
    const lines = documentation ? commentSafe(documentation).split(/\r?\n/) : [];
    if (value !== undefined) lines.push(`@default ${commentSafe(value)}`);
    if (deprecated !== undefined) lines.push(`@deprecated ${commentSafe(deprecated)}`.trim());
    if (!lines.length || isJavaScriptFile(file)) return text;
    return `${lines.length > 1 ? commentOf(lines, "", file) : `/** ${lines.join()} */`}\n${text}`;
  });
  return open ? [...texts, "[key: string]: any"] : texts;
}

/** The addition as one type, to stand at a node or else in a new tag. */
function typeFrom(addition: Addition, at: TS.Node | undefined, beside = "", file = at?.getSourceFile()): string {
  if (!file) return "";
  const texts = memberTexts(addition, file);
  const [only, other] = addition.references;
  // A conditional type needs its parentheses only beside another.
  const references =
    !texts.length && !other && !beside.endsWith("& ") && only
      ? [only.replace(/^\((typeof .* : never)\)$/, "$1")]
      : addition.references;
  if (at && !isJavaScriptFile(file))
    return [...(texts.length ? [braced(texts, at, { separator: ";", beside })] : []), ...references].join(" & ");
  const { padding, width } = styleOf(file);
  const parts = [...(texts.length ? [`{${padding}${texts.join(", ")}${padding}}`] : []), ...references];
  if (parts.join(" & ").length + " * @param {} options".length + beside.length <= width) return parts.join(" & ");
  if ((parts[0]?.length ?? 0) > width / 2 && texts.length > 1) parts[0] = `{\n  ${texts.join(",\n  ")}\n}`;
  return parts.join("\n  & ");
}

function extend(written: TS.TypeNode, addition: Addition): TextEdit[] {
  const type = objectPart(written);
  const parts: readonly TS.TypeNode[] = ts.isIntersectionTypeNode(type) ? type.types : [type];
  const literal = parts
    .filter(ts.isTypeLiteralNode)
    .findLast(({ members }) => members.length && members.every(takesSiblings));
  const file = type.getSourceFile();
  const inLiteral = literal && !isJavaScriptFile(file) ? addMembers(literal, memberTexts(addition, file)) : undefined;
  const rest = typeFrom(
    inLiteral ? { ...addition, members: [], open: false } : addition,
    type,
    `${type.getText().split("\n").at(-1)} & `,
  );
  if (!rest) return inLiteral ?? [];
  const loose = ts.isUnionTypeNode(type) || ts.isConditionalTypeNode(type) || ts.isFunctionTypeNode(type);
  return [
    ...(loose ? [insert(type.getStart(), "(")] : []),
    ...(inLiteral ?? []),
    insert(type.end, `${loose ? ")" : ""} & ${rest}`),
  ];
}

function takesSiblings(member: TS.TypeElement): boolean {
  return !ts.isIndexSignatureDeclaration(member) || /^(any|unknown)$/.test(member.type.getText());
}

/** `Options` in `Options | undefined`. */
function objectPart(type: TS.TypeNode): TS.TypeNode {
  if (ts.isJSDocOptionalType(type) || ts.isJSDocNullableType(type) || ts.isJSDocNonNullableType(type))
    return objectPart(type.type);
  const [only, other] = ts.isUnionTypeNode(type)
    ? type.types.filter((one) => !/^(null|undefined)$/.test(one.getText()))
    : [];
  return only && !other ? only : type;
}

function addMembers(literal: TS.TypeLiteralNode, texts: readonly string[]): TextEdit[] {
  const file = literal.getSourceFile();
  const { newline, unit, semicolon } = styleOf(file);
  const { members } = literal;
  const [first] = members;
  const last = members.at(-1);
  if (!first || !last || !texts.length) return [];
  const endOf = (member: TS.Node): string => /[;,]$/.exec(member.getText())?.[0] ?? "";
  const ownLines = startsLine(last);
  const separator = endOf(first) || (ownLines ? "" : ";");
  const inline = texts.map((text) => `${separator} ${text}`).join("");
  if (!ownLines && fits(last, `${last.getText()}${inline} }`)) return [insert(last.end - endOf(last).length, inline)];
  const start = newline + (ownLines ? indentAt(last) : indentAt(literal) + unit);
  const end = ownLines ? separator : endOf(first) || semicolon;
  const lineEnd = ts.getTrailingCommentRanges(file.text, last.end)?.at(-1)?.end ?? last.end;
  const added = [
    insert(last.end, endOf(last) ? "" : end),
    insert(lineEnd, texts.map((text) => start + text.replace(/\r?\n/g, start) + end).join("")),
  ];
  if (literal.getText().includes("\n")) return added;
  const blank = (position: number): Range => ({
    start: position,
    end: position + (/^ */.exec(file.text.slice(position, position + 80))?.[0].length ?? 0),
  });
  return [
    ...members.map(({ pos }) => ({ ...blank(pos), text: start })),
    ...added,
    { ...blank(lineEnd), text: newline + indentAt(literal) },
  ];
}

/** The braces of a tag's type, or the empty place for them. A tag with nested ones has no node for its own. */
function typeRangeOf(tag: TS.JSDocParameterTag): Range {
  const { start, end } = rangeOfTag(tag);
  const found = /^(@\w+\s+(?:[^\s{]+\s+)?)(\{(?:[^{}]|\{\s*\})*\})/.exec(tag.getSourceFile().text.slice(start, end));
  const at = found ? start + (found[1]?.length ?? 0) : tag.tagName.end;
  return { start: at, end: at + (found?.[2]?.length ?? 0) };
}

function inTag(
  tag: TS.JSDocParameterTag,
  written: TS.TypeNode | undefined,
  addition: Addition,
  along: readonly TextEdit[],
): TextEdit[] {
  const file = tag.getSourceFile();
  const name = tag.name.getText();
  const range = typeRangeOf(tag);
  const old = file.text.slice(range.start, range.end);
  const typed = (type: string): TextEdit => ({
    ...range,
    text: `${old ? "" : " "}{${type}${old.endsWith("=}") ? "=" : ""}}`,
  });
  const nested = tagsOf(tag).slice(1);
  if (fitsTags(addition)) {
    const added = addition.members.filter(
      (member) => !nested.some((one) => one.name.getText() === `${name}.${member.name}`),
    );
    return inComment(tag, [
      ...along,
      ...(/^\{[oO]bject\}$/.test(old) || hasNestedTags(written) ? [] : [typed("object")]),
      insert(
        endOfTags(tag),
        nestedTags(name, added)
          .map((line) => `\n${line}`)
          .join(""),
      ),
    ]);
  }
  const [first] = nested;
  if (!first) return inComment(tag, [...along, typed(typeFrom(addition, undefined, "", file))]);

  // Tags for keys are allowed under the plain type `object` alone, so they move to a type of their own.
  const alias = aliasFor(tag, "Options");
  const [start, end] = [first.getStart(), endOfTags(tag)];
  const properties = file.text
    .slice(start, end)
    .replace(/\n[ \t]*\* ?/g, "\n")
    .replace(
      new RegExp(`@(?:param|arg|argument)\\b([^]*?[\\s[])${name.replaceAll("$", "\\$")}\\.`, "g"),
      "@property$1",
    );
  const kept = file.text.slice(0, start).replace(/(\s*\n[ \t]*\*?)*\s*$/, "").length;
  const members = addition.members.filter(
    (member) => !nested.some((one) => one.name.getText() === `${name}.${member.name}`),
  );
  return [
    typedefBefore(tag, alias, [properties]),
    ...inComment(tag, [
      ...along,
      typed(`${alias} & ${typeFrom({ ...addition, members }, undefined, `${alias} & `, file)}`),
      { start: kept, end, text: "" },
    ]),
  ];
}

/** Before the top-level statement that holds a node, and before that statement's own comment. */
function typedefBefore(node: TS.Node, alias: string, properties: readonly string[]): TextEdit {
  const file = node.getSourceFile();
  const top = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node;
  const before = Math.min(commentsOn(top).at(-1)?.pos ?? Infinity, startOfPragma(top));
  const { newline } = styleOf(file);
  const indent = /^[ \t]*/.exec(lineBefore(file, before))?.[0] ?? "";
  const comment = commentOf([`@typedef {object} ${alias}`, ...properties], indent, file);
  return insert(before, comment + newline + newline + indent);
}

function aliasFor(inside: TS.Node, suffix: string): string {
  const named = (node: TS.Node): string | undefined =>
    keyOf((ts.isVariableStatement(node) ? node.declarationList.declarations[0] : (node as TS.NamedDeclaration))?.name);
  const holder = ts.findAncestor(inside.parent, (node) => isIdentifierName(named(node) ?? ""));
  const stem = `${holder ? named(holder) : ""}${suffix}`.replace(/^./, (letter) => letter.toUpperCase());
  let alias = stem;
  for (let count = 2; inside.getSourceFile().text.includes(alias); count++) alias = stem + count;
  return alias;
}
