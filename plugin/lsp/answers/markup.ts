import type { MarkupContent, MarkupKind } from "vscode-languageserver";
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

/** A client that names no format knows only strings. */
export function documentationOf(
  text: RichText,
  formats: readonly MarkupKind[] | undefined,
  locator: Locator,
): MarkupContent | string | undefined {
  const kind = kindFor(formats);
  const value = render(text, kind, locator);
  return value ? (formats ? { kind, value } : value) : undefined;
}

/** Code keeps its text; the rest loses its escapes and our emphasis. */
function withoutMarkdown(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|(`+) ?([^]*?) ?\2(?!`)|\*\*|~~/g,
    (_, escaped?: string, __?: string, code?: string) => escaped ?? code ?? "",
  );
}

export function codeBlock(line: string): string {
  const fence = "`".repeat(Math.max(2, ...(line.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}typescript\n${line}\n${fence}`;
}
