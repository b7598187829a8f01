import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type CompletionList,
  type CompletionParams,
  InsertTextFormat,
} from "vscode-languageserver";
import { bareName, type Completion, completionsAt, wordBefore } from "../../features/completion";
import { type Answer, type Question, SOURCE, sourceOf } from "./answer";
import { documentationOf } from "./markup";

/** The characters that open a list of ours where the host has none. */
export const TRIGGERS = [".", '"', "'"];

const KINDS = {
  option: CompletionItemKind.Field,
  property: CompletionItemKind.Field,
  method: CompletionItemKind.Method,
  value: CompletionItemKind.Value,
};

interface Ours {
  name: string;
  isOption: boolean;
  /** An injected prop has none: it only takes the host's item away. */
  item: CompletionItem | undefined;
  /** The word before the cursor. */
  typed: string;
}

export const completion: Answer<CompletionParams, Ours[], CompletionList | CompletionItem[]> = {
  ours(question, { position }) {
    const offset = question.text.offsetAt(position);
    const takesSnippets = question.client.textDocument?.completion?.completionItem?.snippetSupport;
    const found = completionsAt(question.context, offset, takesSnippets ? question.preferences : {});
    if (!found.length) return undefined;
    const typed = wordBefore(question.context.file, offset);
    return found.map((one) => ({
      name: bareName(one.name),
      isOption: one.kind === "option" || one.kind === "injected",
      item: one.kind === "injected" ? undefined : itemOf(question, one, KINDS[one.kind]),
      typed,
    }));
  },

  // The client asks again at the next keystroke.
  whenLate: (host) => ({ ...(Array.isArray(host) || !host ? { items: host ?? [] } : host), isIncomplete: true }),

  merge(host, ours, { context }) {
    const trigger = context?.triggerCharacter;
    const list = Array.isArray(host) || !host ? { isIncomplete: false, items: host ?? [] } : host;
    if (trigger !== undefined && !list.items.length && !TRIGGERS.includes(trigger)) return host;
    // Unchecked JavaScript lists each word of the file, as text.
    const declared = new Map(
      list.items.filter((item) => isPlain(item) && item.kind !== CompletionItemKind.Text).map((i) => [nameOf(i), i]),
    );
    const added = ours.filter(({ name, isOption }) => isOption || !declared.has(name));
    const replaced = new Set(added.map(({ name }) => name));
    const items = added.flatMap(({ name, item }): CompletionItem | [] => {
      if (!item) return [];
      const { insertText, insertTextFormat, textEdit, textEditText } = declared.get(name) ?? {};
      if (insertTextFormat === InsertTextFormat.Snippet)
        return { ...item, insertText, insertTextFormat, textEdit, textEditText };
      // The host writes a declared prop bare, so that is how it is written.
      const written =
        declared.has(name) && item.insertTextFormat === InsertTextFormat.Snippet
          ? { ...item, insertText: name, insertTextFormat: InsertTextFormat.PlainText }
          : item;
      // A list's default range goes with this text, and not with `insertText`.
      return list.itemDefaults?.editRange ? { ...written, textEditText: written.insertText } : written;
    });
    // TypeScript 7 lists a half-typed key as a word too, and editors put that exact match first.
    const isEcho = ({ kind, label }: CompletionItem): boolean =>
      kind === CompletionItemKind.Text && label === ours[0]?.typed;
    const kept = list.items.filter((item) => !isPlain(item) || !(replaced.has(nameOf(item)) || isEcho(item)));
    return { ...list, items: [...items, ...kept] };
  },
};

/** Whether an item only names something: it imports nothing and writes no method. */
function isPlain(item: CompletionItem): boolean {
  return !sourceOf(item) && !item.additionalTextEdits?.length;
}

function nameOf({ label }: CompletionItem): string {
  return bareName(label.replace(/\?$/, ""));
}

function itemOf(question: Question, one: Completion, kind: CompletionItemKind): CompletionItem {
  const client = question.client.textDocument?.completion?.completionItem;
  const newText = one.snippet ?? one.insert ?? one.name;
  return {
    label: one.optional ? `${one.name}?` : one.name,
    kind,
    detail: one.label,
    documentation: documentationOf(one.documentation(), client?.documentationFormat, question),
    sortText: one.sortText,
    filterText: one.name,
    insertText: newText,
    insertTextFormat: one.snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: one.range && { range: question.rangeOf(one.range), newText },
    data: { source: SOURCE },
    ...(client?.labelDetailsSupport && { labelDetails: { detail: one.detail, description: one.origin } }),
    ...(one.deprecated && client?.tagSupport && { tags: [CompletionItemTag.Deprecated] }),
    ...(one.deprecated && client?.deprecatedSupport && { deprecated: true }),
  };
}
