// What the compiler would say after a file has changed. A second checker is made over the host's own parsed files, with
// that one file replaced, so the host's program stays as it is and nothing is resolved again.
import type { Project } from "./project";
import { syntaxErrorsIn } from "./syntax-errors";
import { ts, type TS } from "./typescript";

/** Internal, but the same from TypeScript 5.0 to 6.0. */
type Checker = TS.TypeChecker & { getDiagnostics?(file: TS.SourceFile, token?: TS.CancellationToken): TS.Diagnostic[] };
type Internals = { createTypeChecker?(program: TS.Program): Checker };
type Parsed = TS.SourceFile & Record<string, unknown>;

/** What a program notes on a file besides its syntax. An edit changes no import, so all of it still holds. */
const NOTES = `path resolvedPath originalFileName impliedNodeFormat packageJsonScope imports moduleAugmentations
  ambientModuleNames resolvedModules resolvedTypeReferenceDirectiveNames`.split(/\s+/);

/** "Cannot find module": a type such as `import("./page").Options` is new to the file, so it was never resolved. */
const UNRESOLVED = 2307;

/** "Cannot find name". A checker suggests another spelling only the first ten times, so the code may differ by checker. */
const UNKNOWN_NAME = [2304, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593];

export interface NewError {
  file: TS.SourceFile;
  start: number;
  message: string;
}

/** An error that a file, or one of the `checked` ones, has with a new text of it and not with the present one. */
export function newError(
  project: Project,
  file: TS.SourceFile,
  text: string,
  checked: readonly TS.SourceFile[],
): NewError | undefined {
  project.beforeParsing(text.length);
  const edited = parsedLike(file, text);
  const broken = firstMore(syntaxErrorsIn(file), syntaxErrorsIn(edited));
  if (broken) return errorOf(edited, broken);
  if (!checked.length) return undefined;
  const program = project.host.program?.();
  const swapped = (one: TS.SourceFile): TS.SourceFile => (one === file ? edited : one);
  const files = program?.getSourceFiles().map(swapped) ?? [];
  if (!program || !files.includes(edited)) return undefined;
  const before: Checker = program.getTypeChecker();
  const after = (ts as Internals).createTypeChecker?.({
    ...program,
    getSourceFiles: () => files,
    getSourceFile(name) {
      const found = program.getSourceFile(name);
      return found && swapped(found);
    },
  });
  // Only the second checker is stopped midway, since nothing uses it afterwards.
  const token = {
    isCancellationRequested: () => false,
    throwIfCancellationRequested: () => project.throwIfCancelled(),
  };
  for (const old of checked.filter((one) => program.getSourceFile(one.fileName) === one)) {
    project.throwIfCancelled();
    const now = swapped(old);
    const [was, is] = [errorsIn(before, old), errorsIn(after, now, token)];
    const more = firstMore(was, is);
    if (more) return errorOf(now, more);
    const unmet = unmetExpectations(now, is);
    if (unmet.length > unmetExpectations(old, was).length)
      return { file: now, start: unmet[0] ?? 0, message: "Unused '@ts-expect-error' directive." };
  }
  return undefined;
}

function parsedLike(file: TS.SourceFile, text: string): Parsed {
  const old = file as Parsed;
  const { languageVersion, impliedNodeFormat } = file;
  const how = { languageVersion, impliedNodeFormat, setExternalModuleIndicator: old.setExternalModuleIndicator };
  const kind = old.scriptKind as TS.ScriptKind | undefined;
  const edited = ts.createSourceFile(file.fileName, text, how as TS.CreateSourceFileOptions, true, kind) as Parsed;
  for (const key of NOTES) edited[key] = old[key];
  return edited;
}

function errorsIn(checker: Checker | undefined, file: TS.SourceFile, token?: TS.CancellationToken): TS.Diagnostic[] {
  const all = checker?.getDiagnostics?.(file, token) ?? [];
  return all.filter(({ category, code }) => category === ts.DiagnosticCategory.Error && code !== UNRESOLVED);
}

/** Errors are told apart by their codes, since an edit moves them and changes the types that they print. */
function firstMore(before: readonly TS.Diagnostic[], after: readonly TS.Diagnostic[]): TS.Diagnostic | undefined {
  const kindOf = ({ code }: TS.Diagnostic): number => (UNKNOWN_NAME.includes(code) ? 0 : code);
  const count = (all: readonly TS.Diagnostic[], like: TS.Diagnostic): number =>
    all.filter((one) => kindOf(one) === kindOf(like)).length;
  const grown = after.filter((one) => count(after, one) > count(before, one));
  const said = new Set(before.map(messageOf));
  return grown.find((one) => !said.has(messageOf(one))) ?? grown[0];
}

/** Where `@ts-expect-error` stands with no error on the next line of code. */
function unmetExpectations({ text }: TS.SourceFile, errors: readonly TS.Diagnostic[]): number[] {
  const directives = [...text.matchAll(/\/[/*]+\s*@ts-expect-error.*\s*(\/\/.*\s*)*.*/g)];
  const isMet = ({ index, 0: lines }: RegExpExecArray): boolean =>
    errors.some(({ start = -1 }) => index <= start && start <= index + lines.length);
  return directives.filter((one) => !isMet(one)).map(({ index }) => index);
}

function messageOf({ messageText }: TS.Diagnostic): string {
  return typeof messageText === "string" ? messageText : messageText.messageText;
}

function errorOf(file: TS.SourceFile, error: TS.Diagnostic): NewError {
  return { file, start: error.start ?? 0, message: messageOf(error) };
}
