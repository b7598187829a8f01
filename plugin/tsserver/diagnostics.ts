// Diagnostics and their quick fixes as language-service answers.
import type { Context, Range } from "../features/context";
import { CODES, fixesFor } from "../features/diagnostics";
import type { Diagnostic } from "../features/diagnostics/diagnostic";
import { type TS, ts } from "../source/typescript";
import { changesOf, SOURCE, spanOf } from "./parts";
import type { Session } from "./session";
import { isForeign } from "./vue";

const OUR_CODES: readonly number[] = Object.values(CODES);

interface Internals {
  codefix?: { registerCodeFix?(fix: { errorCodes: readonly number[]; getCodeActions(): undefined }): void };
  getSupportedCodeFixes?(): readonly string[];
}

/** VS Code asks for the fixes of a code only if TypeScript's own table lists it, and no public API adds to that. */
function registerCodes(): void {
  const { codefix, getSupportedCodeFixes } = ts as Internals;
  const listed = getSupportedCodeFixes?.() ?? [];
  const errorCodes = OUR_CODES.filter((code) => !listed.includes(String(code)));
  if (errorCodes.length) codefix?.registerCodeFix?.({ errorCodes, getCodeActions: () => undefined });
}

function converted({ analyzer, file }: Context, diagnostic: Diagnostic): TS.DiagnosticWithLocation {
  const { Warning, Suggestion, Message } = ts.DiagnosticCategory;
  const { code, level, message, related } = diagnostic;
  const relatedInformation = related.flatMap(({ place, message: messageText }) => {
    const other = isForeign(place.file) ? undefined : analyzer.project.file(place.file);
    return other ? { file: other, ...spanOf(place), code, category: Message, messageText } : [];
  });
  return {
    file,
    ...spanOf(diagnostic),
    code,
    category: level === "warning" ? Warning : Suggestion,
    messageText: message,
    source: SOURCE,
    reportsUnnecessary: code === CODES.unread || undefined,
    relatedInformation: relatedInformation.length ? relatedInformation : undefined,
  };
}

/** Those whose client asks for hints, and so for their fixes. */
const hinted = new WeakSet<Session>();

/** The names of the fixes that the client lists at a place. */
export function hintFixesAt(session: Session, context: Context, range: Range): string[] {
  const hints = [CODES.forwardedRest, CODES.repeatedDefault];
  return hinted.has(session) && !session.wereFixesLate ? fixesFor(context, range, hints).map(({ name }) => name) : [];
}

export function diagnosticOverrides(service: TS.LanguageService, session: Session): Partial<TS.LanguageService> {
  registerCodes();
  const adding = <Item extends TS.Diagnostic>(
    level: Diagnostic["level"],
    fileName: string,
    host: Item[],
  ): (Item | TS.DiagnosticWithLocation)[] =>
    session.answer<(Item | TS.DiagnosticWithLocation)[]>(`${level}s`, fileName, host, (context) => {
      const ours = session.diagnostics(context, level);
      return ours.length ? [...(host ?? []), ...ours.map((one) => converted(context, one))] : undefined;
    });
  return {
    getSemanticDiagnostics: (fileName, ...rest) =>
      adding("warning", fileName, service.getSemanticDiagnostics(fileName, ...rest)),

    getSuggestionDiagnostics: (fileName, ...rest) => {
      hinted.add(session);
      return adding("hint", fileName, service.getSuggestionDiagnostics(fileName, ...rest));
    },

    getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) => {
      const host = service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest);
      if (!codes.some((code) => OUR_CODES.includes(code))) return host;
      return session.answer("quick fixes", fileName, host, (context) => [
        ...fixesFor(context, { start, end }, codes).map(({ name, title, edits, file = context.file }) => ({
          fixName: name,
          description: title,
          changes: [{ fileName: file.fileName, textChanges: changesOf({ ...context, file }, edits) }],
        })),
        ...(host ?? []),
      ]);
    },

    getSupportedCodeFixes: (...rest) => [
      ...new Set([...service.getSupportedCodeFixes(...rest), ...OUR_CODES.map(String)]),
    ],
  };
}
