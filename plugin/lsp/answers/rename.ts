import {
  type Location,
  LSPErrorCodes,
  type PrepareRenameParams,
  type PrepareRenameResult,
  type RenameParams,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { type Rename, renameAt, settle } from "../../features/chains";
import { getOrAdd } from "../../source/memo";
import { pathFromRoot } from "../../source/reach";
import { keyOf } from "../documents";
import type { Answer } from "./answer";
import { idOf } from "./references";

interface Ours extends Omit<Rename, "asked" | "mentions" | "doubts"> {
  isShorthand: boolean;
  edits: (Location & TextEdit)[];
  doubts: (Location & { where: string; isWholeFile: boolean })[];
  /** With a slash at its end. */
  root: string;
}

const refused = (reason: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, reason);

export const prepareRename: Answer<PrepareRenameParams, PrepareRenameResult | string, PrepareRenameResult> = {
  isAwaited: () => true,

  ours({ context, text, rangeOf }, { position }) {
    const found = renameAt(context, text.offsetAt(position));
    // Where a type declares the key, the host's rename may be complete, and only the rename itself shows that.
    if (found?.refusal && found.overrulesHost) return found.refusal;
    return found && { range: rangeOf(found.asked), placeholder: found.name };
  },

  merge: (_, ours) => (typeof ours === "string" ? refused(ours) : ours),
};

export const rename: Answer<RenameParams, Ours, WorkspaceEdit> = {
  isAwaited: () => true,

  ours({ context, text, uri, locationOf }, { position, newName }) {
    const found = renameAt(context, text.offsetAt(position), { to: newName });
    if (!found) return undefined;
    const { name, mentions, refusal, overrulesHost } = found;
    const edits = mentions.map((one) => ({
      ...locationOf(one),
      newText: one.isShorthand && newName !== name ? `${newName}: ${name}` : newName,
    }));
    const doubts = found.doubts.map((one) => ({ ...locationOf(one), where: one.where, isWholeFile: !one.end }));
    const { fileName } = context.file;
    const root = keyOf(uri).slice(0, -pathFromRoot(context.analyzer.project, fileName, fileName).length);
    return { name, refusal, overrulesHost, edits, doubts, root, isShorthand: found.asked.isShorthand };
  },

  merge(host, ours) {
    // On a shorthand, the host renames the variable.
    const theirs = ours.isShorthand ? [] : locationsIn(host);
    const [known, own] = [new Set(theirs.map(idOf)), new Set(ours.edits.map(idOf))];
    const extra = theirs.find((one) => !own.has(idOf(one)));
    const files = new Set(theirs.map(({ uri }) => keyOf(uri)));
    const verdict = settle(ours, {
      isMissing: ours.edits.some((one) => !known.has(idOf(one))),
      doubt: ours.doubts.find((one) => !(one.isWholeFile ? files.has(keyOf(one.uri)) : known.has(idOf(one))))?.where,
      extra: extra && `${keyOf(extra.uri).replace(ours.root, "")}:${extra.range.start.line + 1}`,
    });
    if (verdict !== "ours") return verdict === "host" ? host : refused(verdict.refusal);
    const changes = new Map<string, TextEdit[]>();
    for (const { uri, range, newText } of ours.edits) getOrAdd(changes, uri, () => []).push({ range, newText });
    return { changes: Object.fromEntries(changes) };
  },
};

function locationsIn(edit: WorkspaceEdit | null): Location[] {
  const documents = (edit?.documentChanges ?? []).flatMap((one) =>
    "edits" in one ? { uri: one.textDocument.uri, edits: one.edits } : [],
  );
  const plain = Object.entries(edit?.changes ?? {}).map(([uri, edits]) => ({ uri, edits }));
  return [...documents, ...plain].flatMap(({ uri, edits }) => edits.map(({ range }) => ({ uri, range })));
}
