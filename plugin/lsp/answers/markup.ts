import type { MarkupContent, MarkupKind } from "vscode-languageserver";
import { fenced } from "../../features/prose";
import { plain, type RichText } from "../../features/text";
import type { Locator } from "./answer";

/** A client lists its formats in the order that it prefers. */
export function kindFor(formats: readonly MarkupKind[] | undefined): MarkupKind {
  return formats?.[0] ?? "plaintext";
}

export function render(text: RichText, kind: MarkupKind, locator?: Locator): string {
  const parts = text.map((part) => {
    if (typeof part === "string") return kind === "markdown" ? part : withoutMarkdown(part);
    if (kind !== "markdown" || !locator) return part.text;
    const { uri, range } = locator.locationOf(part.place);
    const target = uri.replace(/[()\s<>]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
    return `[${plain(part.text)}](${target}#L${range.start.line + 1},${range.start.character + 1})`;
  });
  return parts.join("");
}

export type Documentation = MarkupContent | string | undefined;

export function textOf(documentation: Documentation): string {
  return typeof documentation === "object" ? documentation.value : (documentation ?? "");
}

/** Of a text that is rendered already. A client that names no format knows only strings. */
export function asDocumentation(value: string, formats: readonly MarkupKind[] | undefined): Documentation {
  return value ? (formats ? { kind: kindFor(formats), value } : value) : undefined;
}

export function documentationOf(
  text: RichText,
  formats: readonly MarkupKind[] | undefined,
  locator: Locator,
): Documentation {
  return asDocumentation(render(text, kindFor(formats), locator), formats);
}

/** Code keeps its text; the rest loses its escapes and our emphasis. */
function withoutMarkdown(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|(`+) ?([^]*?) ?\2(?!`)|\*\*|~~/g,
    (_, escaped?: string, __?: string, code?: string) => escaped ?? code ?? "",
  );
}

export function codeBlock(line: string): string {
  return fenced({ language: "typescript", code: [line] }).join("\n");
}
