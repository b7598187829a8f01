import type { Context, Range } from "../features/context";
import { formatted } from "../features/edits";
import type { TextEdit } from "../features/edits/action";
import { plain, type RichText } from "../features/text";
import type { TS } from "../source/typescript";

export const SOURCE = "ts-delegates";

export function spanOf({ start, end }: Range): TS.TextSpan {
  return { start, length: end - start };
}

export function changesOf(context: Context, edits: TextEdit[]): TS.TextChange[] {
  return formatted(context, edits).map((edit) => ({ span: spanOf(edit), newText: edit.text }));
}

export function textPart(text: string, kind = "text"): TS.SymbolDisplayPart {
  return { text, kind };
}

export function textOf(parts: readonly TS.SymbolDisplayPart[] | undefined): string {
  return (parts ?? []).map(({ text }) => text).join("");
}

export function unlinked(text: RichText): TS.SymbolDisplayPart[] {
  const joined = text.map((part) => (typeof part === "string" ? part : plain(part.text))).join("");
  return joined ? [textPart(joined)] : [];
}

/** Markdown links to files fail in VS Code; the parts of a `{@link}` jump to the place. */
export function partsOf(text: RichText): TS.SymbolDisplayPart[] {
  return text.flatMap((part): TS.SymbolDisplayPart[] => {
    if (typeof part === "string") return [textPart(part)];
    const name: TS.JSDocLinkDisplayPart = {
      ...textPart(part.text.replace(/[[\]<>`\\]/g, ""), "linkName"),
      target: { fileName: part.place.file, textSpan: spanOf(part.place) },
    };
    return [textPart("{@link ", "link"), name, textPart("}", "link")];
  });
}
