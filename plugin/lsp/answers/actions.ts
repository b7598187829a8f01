import {
  type CodeAction,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { fixesFor } from "../../features/diagnostics";
import { ACTION_NAMES, actionsAt, formatted } from "../../features/edits";
import type { TextEdit } from "../../features/edits/action";
import type { TS } from "../../source/typescript";
import { type Answer, type Question, SOURCE } from "./answer";

const QUICK_FIX = "quickfix";
const REFACTOR = "refactor.rewrite";
export const ACTION_KINDS = [QUICK_FIX, REFACTOR];

const kindOf = (name: string): string => `${REFACTOR}.delegates.${name}`;

export const codeActions: Answer<CodeActionParams, CodeAction[], (CodeAction | Command)[]> = {
  isAwaited: ({ context }) => context.triggerKind === CodeActionTriggerKind.Invoked,

  ours(question, { range, context: { only, diagnostics, triggerKind } }) {
    const { context, text } = question;
    const client = question.client.textDocument?.codeAction;
    if (!client?.codeActionLiteralSupport) return undefined;
    const isWanted = (kind: string): boolean =>
      only?.some((base) => !base || `${kind}.`.startsWith(`${base}.`)) ?? true;
    const offsets = { start: text.offsetAt(range.start), end: text.offsetAt(range.end) };

    const fixes = (isWanted(QUICK_FIX) ? fixesFor(context, offsets) : []).map(({ title, edits, file }) => ({
      title,
      kind: QUICK_FIX,
      diagnostics: diagnostics.filter(({ source }) => source === SOURCE),
      edit: file ? editIn(question, file, edits) : editOf(question, edits),
    }));
    const names = ACTION_NAMES.filter((name) => isWanted(kindOf(name)));
    const compile = triggerKind === CodeActionTriggerKind.Automatic ? "ifQuick" : "always";
    const actions = actionsAt(context, offsets.start, names, compile);
    const refactors = actions.flatMap(({ name, title, outcome, isCompiled }): CodeAction[] => {
      const kind = kindOf(name);
      if ("reason" in outcome) return client.disabledSupport ? [{ title, kind, disabled: outcome }] : [];
      if (!isCompiled) return [];
      const edit = editOf(question, outcome.edits);
      // A hint's quick fix may be this very action.
      return fixes.some((fix) => JSON.stringify(fix.edit) === JSON.stringify(edit)) ? [] : [{ title, kind, edit }];
    });
    const all = [...fixes, ...refactors].map((one) =>
      client.dataSupport ? { ...one, data: { source: SOURCE } } : one,
    );
    return all.length ? all : undefined;
  },

  merge: (host, ours) => [...(host ?? []), ...ours],
};

function editOf(question: Question, changes: TextEdit[]): WorkspaceEdit {
  const { uri, version, client } = question;
  const edits = formatted(question.context, changes).map((change) => ({
    range: question.rangeOf(change),
    newText: change.text,
  }));
  // With the version, a client refuses the edit once the text has moved on.
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

/** An edit of another file than the one asked about. */
function editIn({ context, locationOf }: Question, file: TS.SourceFile, changes: TextEdit[]): WorkspaceEdit {
  const edits = formatted({ ...context, file }, changes).map(({ start, end, text }) => ({
    ...locationOf({ file: file.fileName, start, end }),
    text,
  }));
  return { changes: { [edits[0]?.uri ?? ""]: edits.map(({ range, text }) => ({ range, newText: text })) } };
}
