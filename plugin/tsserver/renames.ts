// Whose a rename is in tsserver, and what it changes.
import type { Mention } from "../analysis";
import { refusalOf, type Rename, renameAt, settle, whereIs } from "../features/chains";
import { idOf, perNode } from "../source/memo";
import type { TS } from "../source/typescript";
import type { Session } from "./session";

export type Outcome = Rename | { refusal: string };

export const idAt = (file: string, start: number): string => `${start} ${file}`;
export const idOfSpan = ({ fileName, textSpan }: TS.DocumentSpan): string => idAt(fileName, textSpan.start);
export const idOfMention = ({ file, start }: Mention): string => idAt(file, start);

interface RenameQuestion {
  fileName: string;
  position: number;
  takesAffixes: boolean | undefined;
  /** The new name. tsserver's own request does not tell it. */
  to?: string | undefined;
}

/** `undefined` where the rename is the host's. */
function outcomeOf(
  service: TS.LanguageService,
  session: Session,
  { fileName, position, takesAffixes, to }: RenameQuestion,
): Outcome | undefined {
  /** tsserver cannot name a place in a file that it has not loaded. */
  const isLoaded = ({ file }: Mention): boolean => !!service.getProgram()?.getSourceFile(file);

  return session.answer<Outcome | undefined>("rename", fileName, undefined, (context) => {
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
    const ours = renameAt(context, position, { to, isKnown: hostFinds });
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
}

/** One rename takes several requests. Each leaves its outcome to the next, since a search may take seconds. */
class Renames {
  private kept: { id: string; outcome: Outcome | undefined } | undefined;

  constructor(private readonly session: Session) {}

  /** For the extension, which asks just before VS Code does. */
  check(service: TS.LanguageService, question: RenameQuestion): Outcome | undefined {
    this.kept = undefined;
    const outcome = outcomeOf(service, this.session, question);
    // A refusal of the new name ends the rename, and says nothing of another name.
    if (question.to === undefined || !outcome || "mentions" in outcome) this.keep(service, question, outcome);
    return outcome;
  }

  keep(service: TS.LanguageService, question: RenameQuestion, outcome: Outcome | undefined): void {
    this.kept = { id: idOfQuestion(service, question), outcome };
  }

  take(service: TS.LanguageService, question: RenameQuestion): Outcome | undefined {
    const { kept } = this;
    this.kept = undefined;
    return kept?.id === idOfQuestion(service, question) ? kept.outcome : outcomeOf(service, this.session, question);
  }
}

function idOfQuestion(service: TS.LanguageService, { fileName, position, takesAffixes }: RenameQuestion): string {
  return [idOf(service.getProgram() ?? service), fileName, position, takesAffixes].join();
}

export const renamesOf = perNode((session: Session) => new Renames(session));
