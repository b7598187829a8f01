// The analysis's view of a project that no tsserver has loaded. Files are parsed when asked for, and a program is
// made only for the checker: of the files in use, what they import, and what is visible without an import.
import type { Config } from "./config";
import { type Disk, folderOf, isDeclarationFile, packageOf, withSlashes } from "./disk";
import { getOrAdd } from "./memo";
import type { OwnText } from "./host";
import { type Host, MAX_FILE_SIZE } from "./project";
import { Stamps } from "./stamps";
import { type TS, ts } from "./typescript";

export interface Surroundings {
  disk: Disk;
  /** The text of a file that an editor has open. */
  unsaved?(fileName: string): string | undefined;
  isCancelled?(): boolean;
  isTyping?(): boolean;
}

/** Characters of source outside the project that stay parsed between requests. */
const MAX_SPARE_SIZE = 16_000_000;

/** TypeScript's own lib files never change, and projects with like options share them. */
const libraries = new Map<string, TS.SourceFile | undefined>();

interface Built {
  program: TS.Program;
  roots: string;
  /** Where imports were looked for. */
  lookups: Stamps | undefined;
}

export class StandaloneHost implements Host {
  readonly disk: Disk;
  readonly parsesOnDemand = true;
  /** The files that questions are about. */
  readonly inUse = new Set<string>();
  private listed: ReadonlySet<string> = new Set();
  /** The project's config, and all that it refers to. */
  private configs: readonly Config[] = [];
  /** The listed files that others see without importing them. */
  private globals: string[] | undefined;
  private readonly files = new Map<string, { version: string; file: TS.SourceFile; turn: number }>();
  private readonly libraryFolder = folderOf(withSlashes(ts.getDefaultLibFilePath({})));
  private built: Built | undefined;
  private turn = 0;
  /** Counts the requests that no keystroke caused. Nothing tells us of a change on disk, so each may follow one. */
  private pauses = 0;
  private checked: { turn: number; inUse: number } | undefined;
  private parsedSincePruning = 0;
  private changes = 0;
  private readonly changesOf = new Map<string, number>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly directory: string,
    private readonly options: TS.CompilerOptions,
  ) {
    this.disk = surroundings.disk;
  }

  /** Until the next call, files are taken not to change. */
  refresh(): void {
    this.turn++;
    if (!this.isTyping()) this.pauses++;
    if (this.parsedSincePruning < MAX_SPARE_SIZE) return;
    this.parsedSincePruning = 0;
    for (const name of this.files.keys())
      if (!this.listed.has(name) && !this.built?.program.getSourceFile(name)) this.files.delete(name);
  }

  /** Sets the project's config, followed by all that it refers to. */
  configure(configs: readonly Config[]): void {
    const before = this.configs;
    if (configs.length === before.length && configs.every((one, index) => one === before[index])) return;
    [this.configs, this.listed, this.globals, this.checked] = [
      configs,
      configs[0]?.files ?? new Set(),
      undefined,
      undefined,
    ];
    // Imports may lead elsewhere now.
    if (this.built && configs.length + before.length > 2) this.built.lookups = undefined;
  }

  references(): TS.ParsedCommandLine[] {
    return this.configs.slice(1).map(({ parsed }) => parsed);
  }

  folder(): string {
    return this.directory;
  }

  isTyping(): boolean {
    return this.surroundings.isTyping?.() ?? false;
  }

  compilerOptions(): TS.CompilerOptions {
    return this.options;
  }

  isCancelled(): boolean {
    return this.surroundings.isCancelled?.() ?? false;
  }

  unsaved(fileName: string): string | undefined {
    return this.surroundings.unsaved?.(fileName);
  }

  parsed(fileName: string): TS.SourceFile | undefined {
    return this.load(fileName, MAX_FILE_SIZE);
  }

  /** Parses the whole project, which only an edit and a search for callers ask for. */
  ownFiles(): TS.SourceFile[] {
    const imported = this.program()
      .getSourceFiles()
      .map(({ fileName }) => fileName);
    const names = [...new Set([...this.listed, ...imported])].filter(
      (name) => !packageOf(name) && !this.isLibrary(name),
    );
    return names.flatMap((name) => this.parsed(name) ?? []);
  }

  ownTexts(): { stamp: string; files(): Iterable<OwnText> } {
    const { disk, surroundings } = this;
    const [listed, inUse] = [this.listed, [...this.inUse]];
    const textOf = (fileName: string): OwnText => {
      const unsaved = surroundings.unsaved?.(fileName);
      const version = unsaved ?? disk.stat(fileName)?.stamp ?? "";
      return { fileName, version, read: () => unsaved ?? disk.readFile(fileName) ?? "" };
    };
    return {
      stamp: String(this.pauses),
      *files() {
        for (const name of new Set([...listed, ...inUse]))
          if (!isDeclarationFile(name) && !packageOf(name)) yield textOf(name);
      },
    };
  }

  include(files: readonly TS.SourceFile[]): void {
    for (const { fileName } of files) this.inUse.add(fileName);
  }

  checker(file: TS.SourceFile): TS.TypeChecker | undefined {
    const program = this.program();
    return program.getSourceFile(file.fileName) === file ? program.getTypeChecker() : undefined;
  }

  typesStamp(except: string): string {
    this.program();
    return String(this.changes - (this.changesOf.get(except) ?? 0));
  }

  private load(fileName: string, maxSize: number, how?: TS.CreateSourceFileOptions): TS.SourceFile | undefined {
    const known = this.files.get(fileName);
    const sameFormat = !how || how.impliedNodeFormat === known?.file.impliedNodeFormat;
    if (known?.turn === this.turn && sameFormat) return known.file;
    const unsaved = this.unsaved(fileName);
    const stat = unsaved === undefined ? this.disk.stat(fileName) : undefined;
    const version = unsaved ?? stat?.stamp;
    if (known && known.version === version && sameFormat) return Object.assign(known, { turn: this.turn }).file;
    this.files.delete(fileName);
    if (version === undefined || stat?.directory || (stat?.size ?? 0) > maxSize) return undefined;
    const text = unsaved ?? this.disk.readFile(fileName);
    if (text === undefined) return undefined;
    const file =
      known && unsaved !== undefined && sameFormat
        ? ts.updateSourceFile(known.file, text, changeBetween(known.file.text, text))
        : ts.createSourceFile(fileName, text, how ?? this.howToParse(fileName), true);
    this.files.set(fileName, { version, file, turn: this.turn });
    this.parsedSincePruning += text.length;
    return file;
  }

  /** As a program would, so that it can take the file over. */
  private howToParse(fileName: string): TS.CreateSourceFileOptions {
    const { options } = this;
    // Internal, but this TypeScript is our own copy, at a fixed version.
    const internal = ts as unknown as { getSetExternalModuleIndicator(options: TS.CompilerOptions): () => void };
    return {
      languageVersion: ts.ScriptTarget.Latest,
      impliedNodeFormat: ts.getImpliedNodeFormatForFile(fileName, undefined, ts.sys, options),
      setExternalModuleIndicator: internal.getSetExternalModuleIndicator(options),
    };
  }

  program(): TS.Program {
    const { built, checked, turn, inUse } = this;
    if (built && checked?.turn === turn && checked.inUse === inUse.size) return built.program;
    this.globals ??= [...this.listed].filter((name) => mayBeGlobal(this.textOf(name)));
    const rootNames = [...new Set([...this.globals, ...inUse])].sort();
    const roots = rootNames.join("\0");
    const reusable = built?.lookups?.hold() ? built : undefined;
    const next =
      reusable?.roots === roots && reusable.program.getSourceFiles().every((file) => this.isCurrent(file))
        ? reusable
        : { roots, ...this.build(rootNames, reusable) };
    if (next !== built) this.countChanges(built?.program, next.program);
    this.built = next;
    this.checked = { turn, inUse: inUse.size };
    return next.program;
  }

  private isCurrent(file: TS.SourceFile): boolean {
    // A second copy of a package is a stand-in for the first, and never the file that we parsed.
    if (this.isLibrary(file.fileName) || ("redirectInfo" in file && file.redirectInfo)) return true;
    return this.load(file.fileName, Infinity) === file;
  }

  private build(rootNames: string[], old: Built | undefined): Omit<Built, "roots"> {
    const { disk, options, surroundings } = this;
    const lookups = old?.lookups ?? new Stamps(disk);
    const host: TS.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(options),
      // As in tsserver, the types of a referenced project are those of its source.
      useSourceOfProjectReferenceRedirect: () => !options.disableSourceOfProjectReferenceRedirect,
      getParsedCommandLine: (path) => this.configs.find((config) => config.path === path)?.parsed,
      getCurrentDirectory: () => this.directory,
      readFile: (path) => (lookups.add(path), disk.readFile(path)),
      fileExists: (path) => {
        const exists = surroundings.unsaved?.(path) !== undefined || disk.stat(path)?.directory === false;
        if (!exists) lookups.add(folderOf(path));
        return exists;
      },
      directoryExists: (path) => disk.stat(path)?.directory === true || (lookups.add(path), false),
      getSourceFile: (fileName, how) => {
        if (this.isCancelled()) throw new ts.OperationCanceledException();
        const parsing = typeof how === "object" ? how : { languageVersion: how };
        if (!this.isLibrary(fileName)) return this.load(fileName, Infinity, parsing);
        return getOrAdd(libraries, `${fileName} ${options.target} ${options.moduleDetection}`, () =>
          ts.createSourceFile(fileName, disk.readFile(fileName) ?? "", parsing),
        );
      },
    };
    const projectReferences = this.configs[0]?.parsed.projectReferences;
    return {
      program: ts.createProgram({ rootNames, options, projectReferences, host, oldProgram: old?.program }),
      lookups,
    };
  }

  private countChanges(before: TS.Program | undefined, after: TS.Program): void {
    for (const { fileName } of [...(before?.getSourceFiles() ?? []), ...after.getSourceFiles()]) {
      if (before?.getSourceFile(fileName) === after.getSourceFile(fileName)) continue;
      this.changes++;
      this.changesOf.set(fileName, (this.changesOf.get(fileName) ?? 0) + 1);
    }
  }

  private isLibrary(fileName: string): boolean {
    return fileName.startsWith(`${this.libraryFolder}/lib.`);
  }

  private textOf(fileName: string): string {
    return this.files.get(fileName)?.file.text ?? this.disk.readFile(fileName) ?? "";
  }
}

/** The stretch between what two texts start with and end with. */
function changeBetween(before: string, after: string): TS.TextChangeRange {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { span: { start, length: before.length - tail - start }, newLength: after.length - tail - start };
}

/** Told from the text, because parsing a whole project is the cost to avoid. A wrong yes costs only time. */
function mayBeGlobal(text: string): boolean {
  const isModule = /^(import\b\s*[^\s(.]|export\b|exports\.|module\.exports\b)/m.test(text);
  return !isModule || /\bdeclare\s+(global|module)\b|\bas namespace\b/.test(text);
}
