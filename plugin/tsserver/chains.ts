// References and rename as language-service answers.
import { referencesAt } from "../features/chains";
import { type TS, ts } from "../source/typescript";
import { spanOf, textPart } from "./parts";
import { renamesOf } from "./renames";
import type { Session } from "./session";
import { idAt, idOfMention, idOfSpan, type Outcome } from "./verdicts";

export function chainOverrides(service: TS.LanguageService, session: Session): Partial<TS.LanguageService> {
  /** Our references that the host lacks. */
  const added = (fileName: string, position: number, host: readonly TS.ReferenceEntry[]): TS.ReferenceEntry[] =>
    session.answer<TS.ReferenceEntry[]>("references", fileName, [], (context) => {
      const known = new Set(host.map(idOfSpan));
      const program = service.getProgram();
      const found = referencesAt(context, position, { isKnown: (file, start) => known.has(idAt(file, start)) });
      // The response has no place for a message.
      if (found?.notice) session.environment.notify?.(found.notice);
      return found?.mentions
        .filter((one) => !known.has(idOfMention(one)) && program?.getSourceFile(one.file))
        .map((one) => ({ fileName: one.file, textSpan: spanOf(one), isWriteAccess: one.writes }));
    });

  const renames = renamesOf(session);

  return {
    findReferences: (fileName, position, ...rest) => {
      const host = service.findReferences(fileName, position, ...rest);
      const references = added(fileName, position, host?.flatMap((one) => one.references) ?? []);
      const [[first, ...others], [own]] = [host ?? [], references];
      if (!own) return host;
      if (first) return [{ ...first, references: [...first.references, ...references] }, ...others];
      const { start, length } = own.textSpan;
      const name =
        service
          .getProgram()
          ?.getSourceFile(own.fileName)
          ?.text.slice(start, start + length) ?? "";
      const { memberVariableElement: kind, unknown: containerKind } = ts.ScriptElementKind;
      const definition = {
        ...own,
        name,
        kind,
        containerKind,
        containerName: "",
        displayParts: [textPart(name)],
      };
      return [{ definition, references }];
    },

    getReferencesAtPosition: (fileName, position, ...rest) => {
      const host = service.getReferencesAtPosition(fileName, position, ...rest);
      const references = added(fileName, position, host ?? []);
      return references.length ? [...(host ?? []), ...references] : host;
    },

    getRenameInfo: (fileName, position, preferences, ...rest) => {
      const takesAffixes = (preferences as TS.UserPreferences | undefined)?.providePrefixAndSuffixTextForRename;
      const question = { fileName, position, takesAffixes };
      const outcome = renames.begin(question);
      return outcome ? infoOf(outcome) : service.getRenameInfo(fileName, position, preferences, ...rest);
    },

    findRenameLocations: (fileName, position, inStrings, inComments, preferences?: boolean | TS.UserPreferences) => {
      const takesAffixes =
        typeof preferences === "object" ? preferences.providePrefixAndSuffixTextForRename : preferences;
      const outcome = renames.places({ fileName, position, takesAffixes });
      if (!outcome)
        return service.findRenameLocations(
          fileName,
          position,
          inStrings,
          inComments,
          preferences as TS.UserPreferences,
        );
      if (!("mentions" in outcome)) return undefined;
      return outcome.mentions.map((one) => ({
        fileName: one.file,
        textSpan: spanOf(one),
        ...(one.isShorthand && { suffixText: `: ${outcome.name}` }),
      }));
    },
  };
}

function infoOf(outcome: Outcome): TS.RenameInfo {
  if (!("mentions" in outcome)) return { canRename: false, localizedErrorMessage: outcome.refusal };
  const { name, asked } = outcome;
  const kind = ts.ScriptElementKind.memberVariableElement;
  return {
    canRename: true,
    displayName: name,
    fullDisplayName: name,
    kind,
    kindModifiers: "",
    triggerSpan: spanOf(asked),
  };
}
