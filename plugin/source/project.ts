import type { ImportKind } from "./builds";
import { type About, isChecked, TYPE_QUESTIONS, type TypeAnswer, type TypeQuestion } from "./checker";
import { Deadline, RESOLUTION_STEPS } from "./deadline";
import { type Disk, packageOf, type Stat, withSlashes } from "./disk";
import { idOf } from "./memo";
import type { Reference } from "./owners";
import { Packages } from "./packages";
import { within } from "./properties";
import { Recent } from "./recent";
import { type Resolution, Resolver } from "./resolution";
import type { Sources } from "./sources";
import { type Address, nodeIn } from "./syntax";
import { ts, type TS } from "./typescript";

export type { ImportKind };

/** Larger files are bundles: parsing one would be felt. */
export const MAX_FILE_SIZE = 2_000_000;
/** Characters of source that stay parsed between requests. */
export const MAX_PARSED_SIZE = 16_000_000;

/** Options that stay remembered, at some hundred bytes each. */
export const MAX_REMEMBERED = 30_000;

/** What an editor or the command line provides. */
export interface Host {
  disk: Disk;
  compilerOptions(): TS.CompilerOptions;
  /** The folder that the editor or the command was started for. */
  folder?(): string | undefined;
  references?(): readonly Reference[];
  /** The file as the host has parsed it, with parent pointers. Files that it lacks are read from the disk. */
  parsed(fileName: string): TS.SourceFile | undefined;
  /** The text of an open file that `parsed` lacks. */
  unsaved?(fileName: string): string | undefined;
  /** The checker whose program holds this very file. Asked for only when syntax cannot tell. */
  checker(file: TS.SourceFile): TS.TypeChecker | undefined;
  /** The program of that checker. */
  program?(): TS.Program | undefined;
  /** Changes when any file that the checker sees does, apart from the one named. */
  typesStamp(except: string): string;
  /** The user's own files, as far as the host has parsed them. */
  ownFiles?(): readonly TS.SourceFile[];
  /** The same files, parsed or not. The stamp changes when one other than `except` may have. */
  ownTexts?(except: string): { stamp: string; files(): Iterable<OwnText> };
  /** Has the checker see these files too until the next request, where it sees only some. */
  include?(files: readonly TS.SourceFile[]): void;
  /** The folders of the other projects that the host has loaded, and that hold a file too. */
  foldersUsing?(fileName: string): string[];
  isCancelled?(): boolean;
  /** Whether a keystroke caused this request. */
  isTyping?(): boolean;
}

/** One of the user's files. It can still be read after the request. */
export interface OwnText {
  fileName: string;
  version: string;
  read(): TS.SourceFile | string;
}

export interface Source {
  version: string;
  text?: string;
  kind?: TS.ScriptKind;
}

/** What an answer was computed from: it holds while all of these are as they were. */
export class Inputs {
  readonly files = new Map<string, string>();
  /** Where imports led. A folder on the way may change, as at every save, as long as they lead there still. */
  readonly imports = new Set<Resolution>();
  /** Those of the remembered facts that it used. */
  readonly parts = new Set<Inputs>();
  /** While it is being recorded: what it is recorded for. */
  outer: Inputs | undefined;
  usedTypes = false;
  /** All but what lies in packages, which was found to hold in that round. */
  outsidePackages: { round: number; files: [string, string][]; imports: Resolution[] } | undefined;

  constructor(readonly options: string) {}
}

/** The source of a project and of all that it imports, parsed on demand and never added to the user's program. */
export class Project implements Sources {
  /** Set by whoever wants to know what gets read. */
  inputs: Inputs | undefined;
  /** Set while a request must not wait for long. It holds for the work on an answer. */
  deadline: Deadline | undefined;
  private readonly lines = new Recent<{ stamp: string; source: TS.SourceMapSource }>(MAX_FILE_SIZE);
  private readonly memory = new Recent<{ fact: object; inputs: Inputs }>(MAX_REMEMBERED);
  /** Inputs that are known to hold for this request. */
  private confirmed = new WeakSet<Inputs>();
  private readonly resolver: Resolver;
  private readonly packages: Packages;
  private stats = new Map<string, Stat | undefined>();
  /** Changes with the compiler options that decide where imports lead. */
  optionsStamp = "";
  /** Counts the requests. */
  turn = 0;

  /** With `build`, imports lead where they do in that one of the project's builds, and in no other. */
  constructor(
    readonly host: Host,
    private readonly build?: number,
    private readonly own = new Recent<{ stamp: string; file: TS.SourceFile }>(MAX_PARSED_SIZE),
  ) {
    const { disk } = host;
    const still: Disk = {
      caseSensitive: disk.caseSensitive,
      readFile: (path) => disk.readFile(path),
      realpath: (path) => disk.realpath(path),
      stat: (path) => this.stat(path),
    };
    this.resolver = new Resolver(still, (fileName) => !!host.parsed(fileName));
    this.packages = new Packages(still);
  }

  /** Starts a request: the disk is looked at afresh, and then taken to stand still. */
  refresh(): void {
    this.turn++;
    this.stats = new Map();
    this.confirmed = new WeakSet();
    const { host, resolver } = this;
    const options = host.compilerOptions();
    this.packages.refresh(host.isTyping?.() ?? false);
    resolver.refresh(options, host.references?.() ?? [], this.build);
    this.optionsStamp = `${resolver.stamp} ${options.checkJs}`;
  }

  /** The same files, as one build alone imports them. */
  inBuild(build: number): Project {
    return new Project(this.host, build, this.own);
  }

  canonical(fileName: string): string {
    const path = withSlashes(fileName);
    return this.host.disk.caseSensitive ? path : path.toLowerCase();
  }

  file(fileName: string): TS.SourceFile | undefined {
    const file = this.host.parsed(fileName) ?? this.parse(withSlashes(fileName));
    this.inputs?.files.set(fileName, this.versionOf(fileName));
    return file && file.text.length <= MAX_FILE_SIZE ? file : undefined;
  }

  /** What `file` would parse, for a thread that parses it itself. The text is left out if it has that version. */
  source(fileName: string, known: string | undefined, maxSize = MAX_FILE_SIZE): Source | undefined {
    const version = this.versionOf(fileName);
    const parsed: (TS.SourceFile & { scriptKind?: TS.ScriptKind }) | undefined = this.host.parsed(fileName);
    this.inputs?.files.set(fileName, version);
    if (version === known) return { version };
    const text = parsed?.text ?? this.read(fileName);
    return text !== undefined && text.length <= maxSize ? { version, text, kind: parsed?.scriptKind } : undefined;
  }

  /** The lines of a file as it is now, without parsing it. */
  linesOf(fileName: string): TS.SourceMapSource | undefined {
    const { host, lines } = this;
    const parsed = host.parsed(fileName);
    const stamp = parsed ? undefined : (host.unsaved?.(fileName) ?? host.disk.stat(fileName)?.stamp);
    if (stamp === undefined) return parsed;
    const known = lines.get(fileName);
    if (known?.stamp === stamp) return known.source;
    const text = host.unsaved?.(fileName) ?? host.disk.readFile(fileName) ?? "";
    const source = ts.createSourceMapSource(fileName, text);
    lines.set(fileName, { stamp, source }, text.length);
    return source;
  }

  resolve(specifier: string, from: string, kind: ImportKind): string | undefined {
    if (this.inputs) this.deadline?.spend(RESOLUTION_STEPS);
    const resolution = this.resolver.resolve({ specifier, from, kind });
    this.inputs?.imports.add(resolution);
    return resolution.fileName;
  }

  hasOtherBuild(specifier: string, from: string, kind: ImportKind): boolean {
    const resolution = this.resolver.resolve({ specifier, from, kind });
    this.inputs?.imports.add(resolution);
    return this.resolver.hasOtherBuild(resolution);
  }

  isChecked(file: TS.SourceFile): boolean {
    return isChecked(this.host.compilerOptions(), file);
  }

  checker(file: TS.SourceFile): TS.TypeChecker | undefined {
    const checker = this.host.checker(file);
    if (this.inputs && (checker || !packageOf(file.fileName))) this.inputs.usedTypes = true;
    return checker;
  }

  types<Name extends TypeQuestion>(name: Name, ...about: About<Name>): TypeAnswer<Name> | undefined {
    const checker = this.checker(about[0].getSourceFile());
    const ask = (): unknown => Reflect.apply(TYPE_QUESTIONS[name], undefined, [checker, ...about]);
    return checker && (within(this.inputs && this.deadline, checker, ask) as TypeAnswer<Name>);
  }

  nodeAt(address: Address): TS.Node | undefined {
    const file = this.host.parsed(address.file);
    return file && nodeIn(file, address);
  }

  filesMatching(pattern: RegExp): string[] {
    if (this.inputs) this.inputs.usedTypes = true;
    return (this.host.ownFiles?.() ?? []).flatMap(({ text, fileName }) => (pattern.test(text) ? fileName : []));
  }

  holds(inputs: Inputs): boolean {
    const { packages, resolver } = this;
    if (this.confirmed.has(inputs)) return true;
    if (inputs.options !== this.optionsStamp || ![...inputs.parts].every((part) => this.holds(part))) return false;
    const recent = inputs.outsidePackages?.round === packages.round ? inputs.outsidePackages : undefined;
    const { files, imports } = recent ?? inputs;
    for (const [fileName, version] of files) if (this.versionOf(fileName) !== version) return false;
    for (const known of imports) {
      const now = resolver.resolve(known);
      if (now.fileName !== known.fileName) return false;
      if (known.hasOther !== undefined && resolver.hasOtherBuild(now) !== known.hasOther) return false;
    }
    inputs.outsidePackages = recent ?? {
      round: packages.round,
      files: [...files].filter(([fileName]) => !packages.watch(fileName)),
      imports: [...imports].filter(({ from }) => !packages.watch(from)),
    };
    this.confirmed.add(inputs);
    return true;
  }

  recall(key: string): object | undefined {
    const known = this.memory.get(key);
    if (known && this.holds(known.inputs)) {
      this.inputs?.parts.add(known.inputs);
      return known.fact;
    }
    this.inputs = Object.assign(new Inputs(this.optionsStamp), { outer: this.inputs });
    return undefined;
  }

  remember(key: string, fact: object | undefined, weight: number): void {
    const { inputs } = this;
    if (!inputs) return;
    this.inputs = inputs.outer;
    inputs.outer = undefined;
    this.inputs?.parts.add(inputs);
    if (fact) this.memory.set(key, { fact, inputs }, weight);
  }

  spend(steps: number): void {
    this.throwIfCancelled();
    if (this.inputs) this.deadline?.spend(steps);
  }

  throwIfCancelled(): void {
    if (this.host.isCancelled?.()) throw new ts.OperationCanceledException();
  }

  private stat(path: string): Stat | undefined {
    if (!this.stats.has(path)) this.stats.set(path, this.host.disk.stat(path));
    return this.stats.get(path);
  }

  private versionOf(fileName: string): string {
    const parsed = this.host.parsed(fileName);
    return parsed ? `#${idOf(parsed)}` : (this.host.unsaved?.(fileName) ?? this.stat(fileName)?.stamp ?? "");
  }

  private read(fileName: string): string | undefined {
    const stat = this.stat(fileName);
    const readable = stat && !stat.directory && stat.size <= MAX_FILE_SIZE;
    return this.host.unsaved?.(fileName) ?? (readable ? this.host.disk.readFile(fileName) : undefined);
  }

  private parse(fileName: string): TS.SourceFile | undefined {
    const key = this.canonical(fileName);
    const stamp = this.versionOf(fileName);
    const known = this.own.get(key);
    if (known?.stamp === stamp) return known.file;
    this.own.delete(key);
    const text = this.read(fileName);
    if (text === undefined) return undefined;
    this.throwIfCancelled();
    if (this.inputs) this.deadline?.parse(text.length);
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
    this.own.set(key, { stamp, file }, text.length);
    return file;
  }
}
