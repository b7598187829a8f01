// Which tsconfig or jsconfig a file belongs to, where no tsserver is there to say.
import nodePath from "node:path";
import { type Disk, folderOf, isInside, isJavaScript, isSupported, treeOf } from "./disk";
import { Stamps } from "./stamps";
import { type TS, ts } from "./typescript";

export interface Config {
  path: string;
  options: TS.CompilerOptions;
  files: ReadonlySet<string>;
  /** As the compiler takes it. */
  parsed: TS.ParsedCommandLine;
  /** The configs of the projects that it refers to. */
  references: string[];
  /** What makes it unusable, in one line. The other fields then hold what could be read. */
  problem: string | undefined;
}

/** Names and values that a later TypeScript may know, and lists that match no file. */
const HARMLESS = new Set([5023, 5025, 5078, 5079, 6046, 17010, 17018, 18002, 18003]);

export class Configs {
  private readonly known = new Map<string, { config: Config; stamps: Stamps }>();
  private readonly checked = new Set<string>();

  constructor(
    private readonly disk: Disk,
    private readonly onBroken: (problem: string) => void,
    /** Listing the files of a project is most of the work of reading its config. */
    private readonly depth: "with files" | "options only" = "with files",
  ) {}

  /** Until the next call, configs are taken not to change. */
  refresh(): void {
    this.checked.clear();
  }

  /** The same object for as long as the config and its list of files stay the same. */
  at(path: string): Config {
    let known = this.known.get(path);
    if (!known || (!this.checked.has(path) && !known.stamps.hold())) {
      const before = known?.config;
      known = this.read(path);
      const { config } = known;
      if (config.problem && config.problem !== before?.problem) this.onBroken(config.problem);
      if (before && summaryOf(before) === summaryOf(config)) known.config = before;
      this.known.set(path, known);
    }
    this.checked.add(path);
    return known.config;
  }

  inFolder(folder: string): Config[] {
    return ["tsconfig.json", "jsconfig.json"]
      .map((name) => `${folder.replace(/\/$/, "")}/${name}`)
      .filter((path) => this.checked.has(path) || this.disk.stat(path)?.directory === false)
      .map((path) => this.at(path));
  }

  /** The configs, and all that they refer to. */
  withReferences(configs: readonly Config[]): Config[] {
    const all = new Set(configs);
    for (const { references } of all) for (const path of references) all.add(this.at(path));
    return [...all];
  }

  /** The nearest config that lists a file, or else the nearest whose files could import it. */
  of(fileName: string): Config | undefined {
    const couldImport = ({ path, files, options }: Config): boolean =>
      files.size > 0 &&
      isInside(fileName, folderOf(path)) &&
      (!isJavaScript(fileName) || !!(options.allowJs ?? options.checkJs));
    let nearest: Config | undefined;
    for (let folder = folderOf(fileName); !folder.endsWith("/node_modules"); folder = folderOf(folder)) {
      const configs = this.withReferences(this.inFolder(folder));
      const found = configs.find(({ files }) => files.has(fileName));
      nearest ??= configs.find(couldImport);
      if (found || folder.length < 2 || !folder.includes("/")) return found ?? nearest;
    }
    return undefined;
  }

  private read(path: string): { config: Config; stamps: Stamps } {
    const stamps = new Stamps(this.disk);
    const folder = folderOf(path);
    const readFile = (name: string): string | undefined => (stamps.add(name), this.disk.readFile(name));
    const json = ts.readJsonConfigFile(path, readFile);
    const lists = this.depth === "with files";
    const fileExists = (name: string): boolean => this.disk.stat(name)?.directory === false;
    const host = { ...ts.sys, readFile, fileExists, ...(!lists && { readDirectory: () => [] }) };
    const parsed = ts.parseJsonSourceFileConfigFileContent(json, host, folder, undefined, path);
    // A new file shows as a change of its folder, and the arrival of a missing base as a change of the config's.
    stamps.add(folder);
    if (lists) for (const one of foldersOf(this.disk, folder, parsed)) stamps.add(one);
    const error = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !HARMLESS.has(code));
    const config = {
      path,
      options: parsed.options,
      files: new Set(parsed.fileNames.filter(isSupported)),
      parsed,
      references: (parsed.projectReferences ?? []).map((one) => ts.resolveProjectReferencePath(one)),
      problem: error && describe(error, path),
    };
    return { config, stamps };
  }
}

/** Where a file of the project may come to be. A folder that holds none yet counts too. */
function foldersOf(disk: Disk, folder: string, parsed: TS.ParsedCommandLine): string[] {
  const { fileNames, wildcardDirectories = {}, options, raw } = parsed;
  const patterns: unknown[] = Array.isArray(raw?.exclude) ? raw.exclude : [options.outDir];
  const excluded = new Set(
    patterns.map(
      (one) => typeof one === "string" && (nodePath.isAbsolute(one) ? one : nodePath.posix.join(folder, one)),
    ),
  );
  const searched = Object.entries(wildcardDirectories).flatMap(([root, flags]) =>
    [...treeOf(disk, root, (one) => !(flags & ts.WatchDirectoryFlags.Recursive) || excluded.has(one))].flatMap(
      ({ path, directory }) => (directory ? path : []),
    ),
  );
  return [...searched, ...fileNames.map(folderOf)];
}

function summaryOf({ options, files, references, problem }: Config): string {
  return JSON.stringify([options, [...files], references, problem]);
}

function describe({ file, start, messageText }: TS.Diagnostic, path: string): string {
  const at = file && start !== undefined ? file.getLineAndCharacterOfPosition(start) : undefined;
  const place = at ? `${file?.fileName}(${at.line + 1},${at.character + 1})` : path;
  return `${place}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
}
