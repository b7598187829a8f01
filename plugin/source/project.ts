import { type Disk, folderOf, isDeclarationFile, isSupported, type Stat, withSlashes } from "./disk";
import { getOrAdd, idOf } from "./memo";
import { type TS, ts } from "./typescript";

/** Larger files are bundles: parsing one would be felt. */
export const MAX_FILE_SIZE = 2_000_000;
/** Characters of source that stay parsed between requests. */
const MAX_PARSED_SIZE = 16_000_000;

/** What an editor or the command line provides. */
export interface Host {
  disk: Disk;
  compilerOptions(): TS.CompilerOptions;
  /** The file as the host has parsed it, with parent pointers. Files that it lacks are read from the disk. */
  parsed(fileName: string): TS.SourceFile | undefined;
  /** The text of an open file that `parsed` lacks. */
  unsaved?(fileName: string): string | undefined;
  /** The checker whose program holds this very file. Asked for only when syntax cannot tell. */
  checker(file: TS.SourceFile): TS.TypeChecker | undefined;
  /** Changes when any file that the checker sees does, apart from the one named. */
  typesStamp(except: string): string;
  /** The user's own files, as far as the host has parsed them. */
  ownFiles?(): readonly TS.SourceFile[];
  isCancelled?(): boolean;
}

/** What an answer was computed from: it holds while all of these are as they were. */
export class Inputs {
  readonly files = new Map<string, string>();
  /** Where imports led. A folder on the way may change, as at every save, as long as they lead there still. */
  readonly imports = new Set<Resolution>();
  usedTypes = false;

  constructor(readonly options: string) {}
}

interface Import {
  specifier: string;
  from: string;
  kind: ImportKind;
}

interface Resolution extends Import {
  fileName: string | undefined;
  /** The folders and manifests that the search looked at. */
  paths: Map<string, string>;
  /** The user's own files that were looked for in vain. */
  missing: string[];
}

export type ImportKind = "import" | "require";

/** The source of a project and of all that it imports, parsed on demand and never added to the user's program. */
export class Project {
  /** Set by whoever wants to know what gets read. */
  inputs: Inputs | undefined;
  private readonly own = new Map<string, { stamp: string; file: TS.SourceFile }>();
  private ownSize = 0;
  private readonly resolutions = new Map<string, Resolution>();
  private stats = new Map<string, Stat | undefined>();
  private options: TS.CompilerOptions | undefined;
  /** Changes with the compiler options that decide where imports lead. */
  optionsStamp = "";

  constructor(readonly host: Host) {}

  /** Starts a request: the disk is looked at afresh, and then taken to stand still. */
  refresh(): void {
    this.stats = new Map();
    const options = this.host.compilerOptions();
    if (options === this.options) return;
    this.options = options;
    const stamp = JSON.stringify({ ...resolverOptions(options, "import"), checkJs: options.checkJs });
    if (stamp !== this.optionsStamp) this.resolutions.clear();
    this.optionsStamp = stamp;
  }

  canonical(fileName: string): string {
    const path = withSlashes(fileName);
    return this.host.disk.caseSensitive ? path : path.toLowerCase();
  }

  /** The parsed file, or `undefined` if it is missing or too large. */
  file(fileName: string): TS.SourceFile | undefined {
    const file = this.host.parsed(fileName) ?? this.parse(withSlashes(fileName));
    this.inputs?.files.set(fileName, this.versionOf(fileName));
    return file && file.text.length <= MAX_FILE_SIZE ? file : undefined;
  }

  /** The source file that an import leads to. Declaration files are passed over. */
  resolve(specifier: string, from: string, kind: ImportKind): string | undefined {
    const resolution = this.resolution({ specifier, from, kind });
    this.inputs?.imports.add(resolution);
    return resolution.fileName;
  }

  checker(file: TS.SourceFile): TS.TypeChecker | undefined {
    if (this.inputs) this.inputs.usedTypes = true;
    return this.host.checker(file);
  }

  holds({ files, imports, options }: Inputs): boolean {
    if (options !== this.optionsStamp) return false;
    for (const [fileName, version] of files) if (this.versionOf(fileName) !== version) return false;
    for (const known of imports) if (this.resolution(known).fileName !== known.fileName) return false;
    return true;
  }

  throwIfCancelled(): void {
    if (this.host.isCancelled?.()) throw new ts.OperationCanceledException();
  }

  private resolution(wanted: Import): Resolution {
    const key = `${wanted.kind}|${this.canonical(folderOf(wanted.from))}|${wanted.specifier}`;
    let resolution = this.resolutions.get(key);
    if (!resolution || !this.stillLeads(resolution)) this.resolutions.set(key, (resolution = this.search(wanted)));
    return resolution;
  }

  private stillLeads({ fileName, paths, missing }: Resolution): boolean {
    // A file may come to exist in the editor alone.
    if (missing.some((path) => this.host.parsed(path))) return false;
    for (const [path, stamp] of paths) if ((this.stat(path)?.stamp ?? "") !== stamp) return false;
    // A file that only the host has parsed is in no folder that was looked at.
    return fileName === undefined || !!(this.host.parsed(fileName) ?? this.stat(fileName));
  }

  private stat(path: string): Stat | undefined {
    if (!this.stats.has(path)) this.stats.set(path, this.host.disk.stat(path));
    return this.stats.get(path);
  }

  private versionOf(fileName: string): string {
    const parsed = this.host.parsed(fileName);
    return parsed ? `#${idOf(parsed)}` : (this.host.unsaved?.(fileName) ?? this.stat(fileName)?.stamp ?? "");
  }

  private parse(fileName: string): TS.SourceFile | undefined {
    const key = this.canonical(fileName);
    const stamp = this.versionOf(fileName);
    const known = this.own.get(key);
    if (known?.stamp === stamp) return known.file;
    this.forget(key);
    const stat = this.stat(fileName);
    const readable = stat && !stat.directory && stat.size <= MAX_FILE_SIZE;
    const text = this.host.unsaved?.(fileName) ?? (readable ? this.host.disk.readFile(fileName) : undefined);
    if (text === undefined) return undefined;
    this.throwIfCancelled();
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
    for (const oldest of this.own.keys()) {
      if (this.ownSize + text.length <= MAX_PARSED_SIZE) break;
      this.forget(oldest);
    }
    this.own.set(key, { stamp, file });
    this.ownSize += text.length;
    return file;
  }

  private forget(key: string): void {
    this.ownSize -= this.own.get(key)?.file.text.length ?? 0;
    this.own.delete(key);
  }

  private search({ specifier, from, kind }: Import): Resolution {
    const { disk } = this.host;
    const paths = new Map<string, string>();
    const missing: string[] = [];
    const watch = (path: string): string => getOrAdd(paths, path, () => this.stat(path)?.stamp ?? "");
    const host: TS.ModuleResolutionHost = {
      useCaseSensitiveFileNames: disk.caseSensitive,
      realpath: (path) => disk.realpath(path),
      readFile: (path) => (watch(path) ? disk.readFile(path) : undefined),
      directoryExists: (path) => {
        const found = this.stat(path)?.directory === true;
        if (!found) watch(path);
        return found;
      },
      fileExists: (path) => {
        if (isDeclarationFile(path)) return false;
        if (this.host.parsed(path)) return true;
        // Every ancestor is asked for a manifest, and those folders change all the time.
        watch(path.endsWith("/package.json") ? path : folderOf(path));
        const exists = this.stat(path)?.directory === false;
        if (!exists && isSupported(path) && !path.includes("/node_modules/")) missing.push(path);
        return exists;
      },
    };
    const options = resolverOptions(this.options ?? {}, kind);
    const mode = kind === "import" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
    const found = ts.resolveModuleName(specifier, from, options, host, undefined, undefined, mode).resolvedModule;
    const name = found?.resolvedFileName;
    const fileName = name && (isSupported(name) || name.endsWith(".json")) ? name : undefined;
    return { specifier, from, kind, fileName, paths, missing };
  }
}

/** Imports resolve as a bundler does and `require` as Node does, whatever the project is set to: both are lenient. */
function resolverOptions(project: TS.CompilerOptions, kind: ImportKind): TS.CompilerOptions {
  const { baseUrl, paths, pathsBasePath, rootDirs, moduleSuffixes, customConditions = [] } = project;
  const style =
    kind === "import"
      ? { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler }
      : { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };
  return {
    ...style,
    ...{ baseUrl, paths, pathsBasePath, rootDirs, moduleSuffixes },
    customConditions: ["node", ...customConditions],
    allowJs: true,
    resolveJsonModule: true,
    jsx: ts.JsxEmit.Preserve,
  };
}
