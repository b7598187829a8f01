// Edits as the actions of one refactor.
import { ACTION_NAMES, actionsAt } from "../features/edits";
import type { ActionName } from "../features/edits/action";
import type { TS } from "../source/typescript";
import { hintFixesAt } from "./diagnostics";
import { changesOf, SOURCE } from "./parts";
import type { Session } from "./session";

const kindOf = (name: ActionName): string => `refactor.rewrite.delegates.${name}`;
const startOf = (at: number | TS.TextRange): number => (typeof at === "number" ? at : at.pos);

export function refactorOverrides(service: TS.LanguageService, session: Session): Partial<TS.LanguageService> {
  return {
    getApplicableRefactors: (fileName, at, preferences, trigger, kind, ...rest) => {
      const host = service.getApplicableRefactors(fileName, at, preferences, trigger, kind, ...rest);
      const wanted = ACTION_NAMES.filter((name) => !kind || `${kindOf(name)}.`.startsWith(`${kind}.`));
      const withOurs = (actions: TS.RefactorActionInfo[]): TS.ApplicableRefactorInfo[] | undefined =>
        actions.length ? [...(host ?? []), { name: SOURCE, description: "Forwarded options", actions }] : undefined;
      // An editor asks at each move of the cursor, and then an action that takes long is proved only once it is chosen.
      return session.answer(trigger === "invoked" ? "invoked refactors" : "refactors", fileName, host, (context) => {
        const start = startOf(at);
        session.cursorMoved(fileName, start);
        const found = actionsAt(context, start, wanted, trigger === "invoked" ? "ifQuick" : "never");
        // A light bulb asks for no kind, and shows the quick fixes in the same list.
        const end = typeof at === "number" ? at : at.end;
        const fixes = kind || !found.length ? [] : hintFixesAt(session, context, { start, end });
        const actions = found.flatMap(({ name, title, outcome }) => {
          if (fixes.includes(name)) return [];
          const action: TS.RefactorActionInfo = { name, description: title, kind: kindOf(name) };
          if ("edits" in outcome) return action;
          return preferences?.provideRefactorNotApplicableReason
            ? { ...action, notApplicableReason: outcome.reason }
            : [];
        });
        return withOurs(actions);
      });
    },

    getEditsForRefactor: (fileName, format, at, refactor, action, ...rest) => {
      if (refactor !== SOURCE) return service.getEditsForRefactor(fileName, format, at, refactor, action, ...rest);
      return session.answer<TS.RefactorEditInfo | undefined>("refactor edits", fileName, undefined, (context) => {
        const [found] = actionsAt(
          context,
          startOf(at),
          ACTION_NAMES.filter((name) => name === action),
        );
        if (!found) return { edits: [], notApplicableReason: "There is nothing for this action to change here." };
        const { outcome } = found;
        if ("reason" in outcome) return { edits: [], notApplicableReason: outcome.reason };
        return { edits: [{ fileName, textChanges: changesOf(context, outcome.edits) }] };
      });
    },
  };
}
