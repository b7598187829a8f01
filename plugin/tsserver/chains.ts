// References and rename as language-service answers.
import type { Mention } from "../analysis";
import { referencesAt, refusalOf, type Rename, renameAt, settle, whereIs } from "../features/chains";
import { idOf } from "../source/memo";
import { type TS, ts } from "../source/typescript";
import { spanOf, textPart } from "./parts";
import type { Session } from "./session";

type Outcome = Rename | { refusal: string };

const idAt = (file: string, start: number): string => `${start} ${file}`;
const idOfSpan = ({ fileName, textSpan }: TS.DocumentSpan): string => idAt(fileName, textSpan.start);
const idOfMention = ({ file, start }: Mention): string => idAt(file, start);

export function chainOverrides(service: TS.LanguageService, session: Session): Partial<TS.LanguageService> {
  /** tsserver cannot name a place in a file that it has not loaded. */
  const isLoaded = ({ file }: Mention): boolean => !!service.getProgram()?.getSourceFile(file);

  /** Our references that the host lacks. */
  const added = (fileName: string, position: number, host: readonly TS.ReferenceEntry[]): TS.ReferenceEntry[] =>
    session.answer<TS.ReferenceEntry[]>("references", fileName, [], (context) => {
      const known = new Set(host.map(idOfSpan));
      const program = service.getProgram();
      return referencesAt(context, position, { isKnown: (file, start) => known.has(idAt(file, start)) })
        ?.mentions.filter((one) => !known.has(idOfMention(one)) && program?.getSourceFile(one.file))
        .map((one) => ({ fileName: one.file, textSpan: spanOf(one), isWriteAccess: one.writes }));
    });

  /** `undefined` where the rename is the host's. */
  const outcomeAt = (fileName: string, position: number, takesAffixes: boolean | undefined): Outcome | undefined =>
    session.answer<Outcome | undefined>("rename", fileName, undefined, (context) => {
      let host: readonly TS.RenameLocation[] | undefined;
      let known: Set<string> | undefined;
      const hostFinds = (file: string, start: number): boolean => {
        const preferences = { providePrefixAndSuffixTextForRename: true };
        host ??=
          (service.getRenameInfo(fileName, position, preferences).canRename &&
            service.findRenameLocations(fileName, position, false, false, true)) ||
          [];
        return (known ??= new Set(host.map(idOfSpan))).has(idAt(file, start));
      };
      const ours = renameAt(context, position, { isKnown: hostFinds });
      if (!ours) return undefined;
      const { name, mentions, asked } = ours;
      // On a shorthand, the host renames the variable.
      const missed = asked.isShorthand || mentions.some(({ file, start }) => !hostFinds(file, start));
      const own = new Set(mentions.map(idOfMention));
      const extra = asked.isShorthand ? undefined : host?.find((one) => !own.has(idOfSpan(one)));
      const verdict = settle(
        ours,
        missed,
        extra && whereIs(context, { file: extra.fileName, start: extra.textSpan.start, end: extra.textSpan.start }),
      );
      if (verdict !== "ours") return verdict === "host" ? undefined : verdict;
      const refused = (reason: string, place: Mention | undefined): Outcome | undefined =>
        place && { refusal: refusalOf(name, reason, whereIs(context, place)) };
      return (
        refused(
          "it is used in a file outside the project",
          mentions.find((one) => !isLoaded(one)),
        ) ??
        refused(
          "a shorthand needs an alias, and aliases for renames are off",
          mentions.find((one) => one.isShorthand && !takesAffixes),
        ) ??
        ours
      );
    });

  /** tsserver asks whether it can rename, and then at once for the places. */
  let prepared: { question: string; outcome: Outcome | undefined } | undefined;
  const questionOf = (...parts: unknown[]): string => [idOf(service.getProgram() ?? service), ...parts].join();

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
      const definition = { ...own, name, kind, containerKind, containerName: "", displayParts: [textPart(name)] };
      return [{ definition, references }];
    },

    getReferencesAtPosition: (fileName, position, ...rest) => {
      const host = service.getReferencesAtPosition(fileName, position, ...rest);
      const references = added(fileName, position, host ?? []);
      return references.length ? [...(host ?? []), ...references] : host;
    },

    getRenameInfo: (fileName, position, preferences, ...rest) => {
      const takesAffixes = (preferences as TS.UserPreferences | undefined)?.providePrefixAndSuffixTextForRename;
      const outcome = outcomeAt(fileName, position, takesAffixes);
      prepared = { question: questionOf(fileName, position, takesAffixes), outcome };
      if (!outcome) return service.getRenameInfo(fileName, position, preferences, ...rest);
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
    },

    findRenameLocations: (fileName, position, inStrings, inComments, preferences?: boolean | TS.UserPreferences) => {
      const takesAffixes =
        typeof preferences === "object" ? preferences.providePrefixAndSuffixTextForRename : preferences;
      const known = prepared?.question === questionOf(fileName, position, takesAffixes) ? prepared : undefined;
      prepared = undefined;
      const outcome = known ? known.outcome : outcomeAt(fileName, position, takesAffixes);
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
