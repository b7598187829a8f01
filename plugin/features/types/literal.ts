// Options as the members of a type literal, laid out as TypeScript lays out declarations.
import type { Option } from "../../analysis";
import { type TS, ts } from "../../source/typescript";
import type { TextEdit } from "../edits/action";
import { commentSafe } from "../edits/jsdoc";
import { indentAt, insert, replace } from "../edits/layout";
import { keyText } from "../text";

export const UNIT = "    ";
export const ANY_KEY = "[key: string]: any;";

export function literalOf(members: readonly string[], indent: string): string {
  return `${["{", ...members].join("\n").replaceAll("\n", `\n${indent}${UNIT}`)}\n${indent}}`;
}

export function memberOf(option: Option, type = "any"): string {
  const lines = linesOf(option);
  // With no default, only a declaration gives an option a type.
  const isRequired = !option.optional && !!option.type;
  const isFunction = type.includes("=>");
  const whole =
    isRequired || /^any$|\| undefined$/.test(type) ? type : `${isFunction ? `(${type})` : type} | undefined`;
  return `${lines.length ? `${commentOf(lines)}\n` : ""}${keyText(option.name)}${isRequired ? "" : "?"}: ${whole};`;
}

/** Adds to a member's comment what it does not say yet. */
export function documented(member: TS.TypeElement, option: Option): TextEdit[] {
  const comment = ts.getJSDocCommentsAndTags(member).findLast(ts.isJSDoc);
  const old = comment
    ?.getText()
    .replace(/^\/\*\*|\*\/$/g, "")
    .replace(/^[ \t]*\*? ?/gm, "")
    .trim();
  const isNew = (line: string): boolean => !old || (line.startsWith("@") && !old.includes(line.split(" ")[0] ?? ""));
  const lines = linesOf(option).filter(isNew);
  if (!lines.length) return [];
  const text = commentOf([...(old ? [old] : []), ...lines]).replaceAll("\n", `\n${indentAt(member)}`);
  return [comment ? replace(comment, text) : insert(member.getStart(), `${text}\n${indentAt(member)}`)];
}

function linesOf({ documentation, default: text, value = text, deprecated }: Option): string[] {
  return [
    ...(documentation ? [commentSafe(documentation)] : []),
    ...(value === undefined ? [] : [`@default ${commentSafe(value)}`]),
    ...(deprecated === undefined ? [] : [`@deprecated ${commentSafe(deprecated)}`.trim()]),
  ];
}

function commentOf(paragraphs: readonly string[]): string {
  const lines = paragraphs.flatMap((one) => one.split(/\r\n?|[\n\u2028\u2029]/));
  return lines.length > 1
    ? ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n")
    : `/** ${lines.join()} */`;
}
