// How TypeScript writes a declared prop, so that a forwarded one is written alike.
import type { Option } from "../analysis";
import { nodeAt } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";

export type AttributePreferences = Pick<TS.UserPreferences, "jsxAttributeCompletionStyle" | "quotePreference">;

type Holds = "boolean" | "string" | "undefined" | "other";

/** A prop as a snippet; `undefined` where it is written bare. */
export function attributeSnippet(
  context: Context,
  option: Option,
  preferences: AttributePreferences,
): string | undefined {
  const style = preferences.jsxAttributeCompletionStyle;
  if (style !== "auto" && style !== "braces") return undefined;
  const members = style === "auto" ? membersOf(context, option) : [];
  if (members.includes("boolean")) return undefined;
  const quote = quoteOf(context.file, preferences);
  const isString = members.includes("string") && !members.includes("other");
  return `${option.name.replaceAll("$", "\\$")}=${isString ? `${quote}$1${quote}` : "{$1}"}`;
}

function quoteOf({ statements }: TS.SourceFile, { quotePreference = "auto" }: AttributePreferences): string {
  if (quotePreference !== "auto") return quotePreference === "single" ? "'" : '"';
  return statements.find(ts.isImportDeclaration)?.moduleSpecifier.getText()[0] === "'" ? "'" : '"';
}

/** What each member of an option's type holds. The text tells, unless it names a type. */
function membersOf({ analyzer: { project } }: Context, { type = "any", values, place }: Option): Holds[] {
  const written = unionOf(type).map(heldByText);
  if (!/^[A-Z]|\| [A-Z]/.test(type) || written.includes("boolean")) return written;
  const file = project.file(place.file);
  const declared = file && project.checker(file)?.getTypeAtLocation(nodeAt(file, place.start));
  if (!declared || declared.flags & ts.TypeFlags.Any) return values.length ? values.map(heldByText) : written;
  return (declared.isUnion() ? declared.types : [declared]).map(heldBy);
}

/** The members of a union, as written. A function type runs to the end. */
function unionOf(type: string): string[] {
  const members = [""];
  let depth = 0;
  for (const [token] of type.matchAll(/(["'`])(?:\\.|(?!\1).)*\1|=>|[^]/g)) {
    if (token === "=>" && !depth) return [type];
    if (token.length === 1) depth += Number("(<[{".includes(token)) - Number("}]>)".includes(token));
    if (token === "|" && !depth) members.push("");
    else members[members.length - 1] += token;
  }
  return members;
}

function heldByText(member: string): Holds {
  const text = member.trim();
  if (/^(boolean|true|false)$/.test(text)) return "boolean";
  if (/^(string|".*"|'.*'|`.*`|\(?string & \{\}\)?)$/.test(text)) return "string";
  return text === "undefined" ? text : "other";
}

function heldBy(type: TS.Type): Holds {
  const { BooleanLike, StringLike, Undefined } = ts.TypeFlags;
  if (type.flags & BooleanLike) return "boolean";
  if ((type.isIntersection() ? type.types : [type]).some(({ flags }) => flags & StringLike)) return "string";
  return type.flags & Undefined ? "undefined" : "other";
}
