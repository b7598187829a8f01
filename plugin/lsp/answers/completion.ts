import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type CompletionList,
  type CompletionParams,
  InsertTextFormat,
} from "vscode-languageserver";
import { bareName, type Completion, completionsAt, keyOrderAt, wordBefore } from "../../features/completion";
import type { Description } from "../../features/description";
import { compare, hostsSortText, isTelling, type Order, type Rank, sortTextOf } from "../../features/order";
import { documentationAlone } from "../../features/text";
import { type Answer, type Question, SOURCE, sourceOf } from "./answer";
import { carrying, type Rendered, rendered } from "./details";
import { documentationOf } from "./markup";

/** The characters that open a list of ours where the host has none. */
export const TRIGGERS = [".", '"', "'"];

const KINDS = {
  option: CompletionItemKind.Field,
  property: CompletionItemKind.Field,
  method: CompletionItemKind.Method,
  value: CompletionItemKind.Value,
};

const KEY_KINDS: unknown[] = [CompletionItemKind.Field, CompletionItemKind.Property, CompletionItemKind.Method];

interface Entry {
  name: string;
  isOption: boolean;
  /** An injected prop has none: it only takes the host's item away. */
  item: CompletionItem | undefined;
  rank?: Rank;
  /** For an option of which the host may know more than we do. */
  added?: Rendered;
}

interface Ours {
  entries: Entry[];
  order: Order | undefined;
  /** The word before the cursor. */
  typed: string;
}

export const completion: Answer<CompletionParams, Ours, CompletionList | CompletionItem[]> = {
  ours(question, { position }) {
    const offset = question.text.offsetAt(position);
    const client = question.client.textDocument?.completion?.completionItem;
    const found = completionsAt(question.context, offset, client?.snippetSupport ? question.preferences : {});
    const order = keyOrderAt(question.context, offset);
    if (!found.length && !isTelling(order) && !order?.isIncomplete) return undefined;
    const entries = found.map((one): Entry => {
      const { kind, rank } = one;
      const description = one.describe();
      const isTyped = rank && (rank.declared || order?.isChecked);
      return {
        name: bareName(one.name),
        isOption: kind === "option" || kind === "injected",
        item: kind === "injected" ? undefined : itemOf(question, one, description, KINDS[kind]),
        rank,
        added: isTyped ? rendered(description, client?.documentationFormat?.[0], question) : undefined,
      };
    });
    return { entries, order, typed: wordBefore(question.context.file, offset) };
  },

  // The client asks again at the next keystroke.
  whenLate: (host) => ({ ...(Array.isArray(host) || !host ? { items: host ?? [] } : host), isIncomplete: true }),

  merge(host, { entries, order, typed }, { context }) {
    const trigger = context?.triggerCharacter;
    const list = Array.isArray(host) || !host ? { isIncomplete: false, items: host ?? [] } : host;
    if (trigger !== undefined && !list.items.length && !TRIGGERS.includes(trigger)) return host;
    // Unchecked JavaScript lists each word of the file, as text.
    const declared = new Map(
      list.items.filter((item) => isPlain(item) && item.kind !== CompletionItemKind.Text).map((i) => [nameOf(i), i]),
    );
    const added = entries.filter(({ name, isOption }) => isOption || !declared.has(name));
    const replaced = new Set(added.map(({ name }) => name));
    const items = added.flatMap(({ name, item: own, rank, added: details }): CompletionItem | [] => {
      if (!own) return [];
      const listed = declared.get(name);
      const sortText = own.sortText ?? sortTextOf(name, rank, order, listed?.sortText);
      if (listed && details && isKey(listed))
        return carrying(
          { ...listed, sortText, labelDetails: own.labelDetails, tags: own.tags ?? listed.tags },
          details,
        );
      const item = { ...own, sortText };
      const { insertText, insertTextFormat, textEdit, textEditText } = listed ?? {};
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
      kind === CompletionItemKind.Text && label === typed && entries.length > 0;
    const kept = list.items.filter((item) => !isPlain(item) || !(replaced.has(nameOf(item)) || isEcho(item)));
    const ranked = (item: CompletionItem): CompletionItem =>
      order && isKey(item) ? { ...item, sortText: hostsSortText(nameOf(item), item.sortText ?? "", order) } : item;
    // Some clients show the items as they come.
    items.sort((a, b) => compare(a.sortText, b.sortText));
    return { ...list, ...(order?.isIncomplete && { isIncomplete: true }), items: [...items, ...kept.map(ranked)] };
  },
};

/** Whether an item only names something: it imports nothing and writes no method. */
function isPlain(item: CompletionItem): boolean {
  return !sourceOf(item) && !item.additionalTextEdits?.length;
}

/** A label detail marks an item that writes a whole method. */
function isKey(item: CompletionItem): boolean {
  return isPlain(item) && KEY_KINDS.includes(item.kind) && !item.labelDetails?.detail;
}

function nameOf({ label }: CompletionItem): string {
  return bareName(label.replace(/\?$/, ""));
}

function itemOf(
  question: Question,
  one: Completion,
  description: Description,
  kind: CompletionItemKind,
): CompletionItem {
  const client = question.client.textDocument?.completion?.completionItem;
  const newText = one.snippet ?? one.insert ?? one.name;
  return {
    label: one.optional ? `${one.name}?` : one.name,
    kind,
    detail: description.label,
    documentation: documentationOf(documentationAlone(description), client?.documentationFormat, question),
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
