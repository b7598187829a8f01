import { type Disk, isSupported, realDisk } from "../source/disk";
import { idOf } from "../source/memo";
import type { Host } from "../source/project";
import type { TS } from "../source/typescript";

export interface ServiceHost extends Host {
  /** Holds the service's program for one request, and no longer: an old one must not be kept alive. */
  during<Result>(request: (program: TS.Program) => Result): Result | undefined;
}

export interface Surroundings {
  service: TS.LanguageService;
  isCancelled?(): boolean;
  isTyping?(): boolean;
  unsaved?(fileName: string): string | undefined;
  foldersUsing?(fileName: string): string[];
  disk?: Disk;
}

/** An untitled file has no extension. */
function isSource({ fileName, isDeclarationFile }: TS.SourceFile): boolean {
  return !isDeclarationFile && (isSupported(fileName) || !/\.\w+$/.test(fileName));
}

const MODULUS = 2 ** 48;

/** A sum of these tells sets of files apart, and lets one file be taken out again. */
function scatter(file: TS.SourceFile | undefined): number {
  if (!file) return 0;
  const id = idOf(file);
  return (Math.imul(id, 0x9e3779b1) >>> 0) * 0x8000 + (Math.imul(id ^ (id >>> 7), id + 0x85ebca6b) >>> 17);
}

/** Gives the sum for each program. A keystroke replaces one file of thousands, so it starts from the last sum. */
function filesStamper(): (program: TS.Program) => number {
  let known: { files: WeakRef<readonly TS.SourceFile[]>; sum: number } | undefined;
  return (program) => {
    const files = program.getSourceFiles();
    const last = known?.files.deref() ?? [];
    if (known && last === files) return known.sum;
    let sum = known && last.length ? known.sum : 0;
    for (let index = 0; index < Math.max(files.length, last.length); index++) {
      if (files[index] !== last[index]) sum = (sum + scatter(files[index]) - scatter(last[index]) + MODULUS) % MODULUS;
    }
    known = { files: new WeakRef(files), sum };
    return sum;
  };
}

function referencesOf(program: TS.Program): TS.ParsedCommandLine[] {
  const all = new Set(program.getResolvedProjectReferences());
  for (const one of all) for (const next of one?.references ?? []) all.add(next);
  return [...all].flatMap((one) => one?.commandLine ?? []);
}

/** The analysis's view of a language service. */
export function serviceHost({
  service,
  isCancelled,
  isTyping,
  unsaved,
  foldersUsing,
  disk = realDisk(),
}: Surroundings): ServiceHost {
  let program: TS.Program | undefined;
  const filesStamp = filesStamper();
  const parsed = (fileName: string): TS.SourceFile | undefined => {
    const file = program?.getSourceFile(fileName);
    // A second copy of a package is a stand-in whose nodes belong to the first.
    return file && "redirectInfo" in file && file.redirectInfo ? undefined : file;
  };
  const ownFiles = (): TS.SourceFile[] =>
    program?.getSourceFiles().filter((file) => isSource(file) && !program?.isSourceFileFromExternalLibrary(file)) ?? [];
  const typesStamp = (except: string): string =>
    program ? String((filesStamp(program) - scatter(program.getSourceFile(except)) + MODULUS) % MODULUS) : "";
  return {
    disk,
    isCancelled,
    isTyping,
    unsaved,
    foldersUsing,
    parsed,
    ownFiles,
    ownTexts: (except) => ({
      stamp: typesStamp(except),
      files: () => ownFiles().map((file) => ({ fileName: file.fileName, version: `${idOf(file)}`, read: () => file })),
    }),
    compilerOptions: () => program?.getCompilerOptions() ?? {},
    folder: () => program?.getCurrentDirectory(),
    references: () => (program ? referencesOf(program) : []),
    checker: (file) => (parsed(file.fileName) === file ? program?.getTypeChecker() : undefined),
    program: () => program,
    typesStamp,
    during(request) {
      const outer = program;
      program = service.getProgram();
      try {
        // Making the checker binds the files, which gives their nodes parents.
        program?.getTypeChecker();
        return program && request(program);
      } finally {
        program = outer;
      }
    },
  };
}
