// What one project of a tsserver makes of a rename: TypeScript's, ours, or refused.
import type { Mention } from "../analysis";
import { type Found, keyAt, renameAt, settle } from "../features/chains";
import { refusalOf, whereIs } from "../features/obstacles";
import type { Place } from "../source/syntax";
import type { TS } from "../source/typescript";
import type { Session } from "./session";

export type Outcome = Found | { refusal: string };
/** With `hosts`, the rename is TypeScript's, and those are its places. `undefined` where no key is renamed. */
export type Verdict = Outcome | { hosts(): readonly TS.RenameLocation[] } | undefined;

export const idAt = (file: string, start: number): string => `${start} ${file}`;
export const idOfSpan = ({ fileName, textSpan }: TS.DocumentSpan): string => idAt(fileName, textSpan.start);
export const idOfMention = ({ file, start }: Pick<Mention, "file" | "start">): string => idAt(file, start);

export interface RenameQuestion {
  fileName: string;
  position: number;
  takesAffixes: boolean | undefined;
  /** The new name. tsserver's own request does not tell it. */
  to?: string | undefined;
  /** Another project has made the rename ours, so this one has to tell all its mentions. */
  isOurs?: boolean;
}

export function hostsRename(
  service: TS.LanguageService,
  fileName: string,
  position: number,
): readonly TS.RenameLocation[] {
  const { canRename } = service.getRenameInfo(fileName, position, { providePrefixAndSuffixTextForRename: true });
  return (canRename && service.findRenameLocations(fileName, position, false, false, true)) || [];
}

export function verdictOf(session: Session, { fileName, position, to, isOurs }: RenameQuestion): Verdict {
  return session.answer<Verdict>("rename", fileName, undefined, (context) => {
    if (!context.settings.rename || !keyAt(context, position)) return undefined;
    let found: readonly TS.RenameLocation[] | undefined;
    let known: Set<string> | undefined;
    const hosts = (): readonly TS.RenameLocation[] =>
      (found ??= hostsRename(session.environment.service, fileName, position));
    const isKnown = (file: string, start: number): boolean =>
      (known ??= new Set(hosts().map(idOfSpan))).has(idAt(file, start));
    const ours = renameAt(context, position, isOurs ? { to, isKey: true } : { to, isKnown });
    if (!ours) return { hosts };
    const { name, mentions, asked, doubts } = ours;
    const isLeft = ({ file, start, end }: Place): boolean =>
      end ? !isKnown(file, start) : !hosts().some((one) => one.fileName === file);
    const own = new Set(mentions.map(idOfMention));
    // On a shorthand, the host renames the variable.
    const extra = asked.isShorthand ? undefined : hosts().find((one) => !own.has(idOfSpan(one)));
    const verdict = settle(ours, {
      isMissing: isOurs || asked.isShorthand || mentions.some(isLeft),
      doubt: doubts.find(isLeft)?.where,
      extra: extra && whereIs(context, placeOfSpan(extra)),
    });
    return verdict === "ours" ? { name, asked, mentions } : verdict === "host" ? { hosts } : verdict;
  });
}

export function placeOfSpan({ fileName, textSpan: { start, length } }: TS.DocumentSpan): Place {
  return { file: fileName, start, end: start + length };
}

/** A refusal that names a place from the root of the project that was asked. */
export function refusalAt(
  session: Session,
  { name, asked }: Found,
  reason: string,
  place: Place,
  advice?: string,
): Outcome {
  const where = session.answer("rename", asked.file, place.file, (context) => whereIs(context, place));
  return { refusal: refusalOf(name, reason, where, advice) };
}
