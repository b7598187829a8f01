// Who may import a file, told from the text of the others, so that only those need be read.
import { folderOf } from "./disk";
import { embeddedMentions, mayAutoImport } from "./embedded";
import { getOrAdd, perNode } from "./memo";
import { MAX_FILE_SIZE, type Project } from "./project";
import { type Reach, reachOf } from "./reach";
import type { Place } from "./syntax";
import { ts, type TS } from "./typescript";

interface Import {
  from: string;
  specifier: string;
  stem: string;
  start: number;
}

interface Candidate extends Import {
  isLost: boolean;
}

/** What one file imports. */
interface Scan {
  name: string;
  stem: string;
  imports: Import[];
  /** Where it imports something that no string names. */
  computed?: Place;
}

interface Index {
  computed: Place[];
  byStem: Map<string, Import[]>;
  /** By specifier: the imports that may lead to a file of any name. */
  aliases: Import[][];
}

const SPECIFIER =
  /\b(?:(?<!\.)from|import|require|jest\.requireActual|vi\.importActual)\s*(?:\(\s*(?:\/\*.*?\*\/\s*)?)?(["'`])([^"'`\n{]*)\1/g;
const COMPUTED =
  /(?<![.\w$])(?:import|require)\s*\((?!\s*(?:\/\*.*?\*\/\s*)?(["'`])[^"'`\n{]*\1\s*[,)])|\b(?!(?<=jest\.|vi\.)\w+\(["'][^"'\n]*["']\))(require|import)Actual\b(?!\(["'](?!@\/)[\w@])|\bimport\.meta\.glob|\brequire\.context/;

function scan(from: string, text: string): Scan {
  const imports = [...text.matchAll(SPECIFIER)].map(({ 2: specifier = "", index: start }) => ({
    from,
    specifier,
    stem: stemOf(specifier),
    start,
  }));
  const start = text.search(COMPUTED);
  return {
    name: from,
    stem: stemOf(from),
    imports,
    computed: start < 0 ? undefined : { file: from, start, end: start },
  };
}

const scanOf = perNode((file: TS.SourceFile) => scan(file.fileName, file.text));

/** The index of the last request. It holds no syntax. */
const memoryOf = perNode<Reach, { index?: { scans: Scan[]; parts: Index } }>(() => ({}));
/** The scans of the files that a project's host has not loaded. */
const unloadedScansOf = perNode<Project, Map<string, { version: string; scan: Scan }>>(() => new Map());

/** A place that may import a file, and that we cannot follow. With `loaded`, the specifier is computed. */
export interface Unseen extends Place {
  why: "template" | "loaded" | "unresolved" | "size";
}

function stemOf(path: string): string {
  return path.split("/").findLast(Boolean)?.split(".")[0] ?? "";
}

/** An index file goes by the name of its folder. */
function nameOfModule(fileName: string): string {
  const stem = stemOf(fileName);
  return stem === "index" ? (folderOf(fileName).split("/").at(-1) ?? stem) : stem;
}

/** Good for one request. */
export class Importers {
  private files: readonly TS.SourceFile[] | undefined;
  private readonly indexes = new Map<Reach, Index>();
  private readonly imports = new Map<TS.SourceFile, Candidate[]>();
  private readonly targets = new Map<Import, (string | undefined)[]>();

  constructor(
    private readonly project: Project,
    private readonly home: TS.SourceFile,
  ) {}

  /** The project's files whose text holds a word. */
  mentioning(word: string): TS.SourceFile[] {
    return this.ownFiles().filter(({ text }) => text.includes(word));
  }

  /** Whether a word stands in a file that the host has not loaded, and that imports one which it has. A build does not. */
  isMentionedOutside(word: string): boolean {
    const { project, home } = this;
    const loaded = new Set(this.ownFiles().map(({ fileName }) => fileName));
    const importsLoaded = ({ specifier, from }: Import): boolean =>
      loaded.has(project.resolve(specifier, from, "import") ?? "");
    const holds = (name: string): boolean => {
      project.throwIfCancelled();
      return this.textOf(name).includes(word) && this.scanOnDisk(name).imports.some(importsLoaded);
    };
    return (
      embeddedMentions(project, home.fileName, word).length > 0 ||
      this.unloaded(reachOf(project, home.fileName)).some(holds)
    );
  }

  /** The files that may use what a script declares. */
  usingGlobal(name: string, script: TS.SourceFile): { scripts: TS.SourceFile[]; templates: string[] } {
    const word = new RegExp(`(?<![.\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`);
    const scripts = this.mentioning(name).filter((one) => one !== script && word.test(one.text));
    return { scripts, templates: embeddedMentions(this.project, script.fileName, name) };
  }

  /**
   * The imports that may take an export of a file, or any of them; and the places that may, though we cannot follow
   * them. `key` is the option that is looked for, if there is one.
   */
  of(
    file: TS.SourceFile,
    name: string | undefined,
    key: string | undefined,
  ): { seen: { importer: TS.SourceFile; specifier: string; isGuess: boolean }[]; unseen: Unseen[] } {
    const { project } = this;
    const { fileName } = file;
    const stem = nameOfModule(fileName);
    const seen: { importer: TS.SourceFile; specifier: string; isGuess: boolean }[] = [];
    const unseen: Unseen[] = [];
    // A file that re-exports thousands of names is asked about for each.
    for (const { from, specifier, start, isLost } of getOrAdd(this.imports, file, () => this.importsOf(file))) {
      project.throwIfCancelled();
      const importer = project.file(from);
      if (importer && !mayTake(importer, specifier, name)) continue;
      if (importer) seen.push({ importer, specifier, isGuess: isLost });
      if (!importer || isLost) unseen.push({ file: from, start, end: start, why: importer ? "unresolved" : "size" });
    }
    const word = name === undefined || name === "default" ? stem : name;
    for (const place of key === undefined ? [] : this.indexAround(fileName).computed) {
      const text = project.file(place.file)?.text;
      if (text?.includes(key ?? "") && (word === stem || text.includes(word))) unseen.push({ ...place, why: "loaded" });
    }
    // A template names what it imports: the export, or the file where it takes all exports or the default one.
    const words = new Set(word === stem ? [stem, `./${stemOf(fileName)}`] : [word]);
    const named = [...words].flatMap((one) => embeddedMentions(project, fileName, one));
    if (key !== undefined) named.push(...embeddedMentions(project, fileName, key).filter(mayAutoImport));
    for (const other of new Set(named)) unseen.push({ file: other, start: 0, end: 0, why: "template" });
    return { seen, unseen };
  }

  /** The imports that lead to a file, or that lead nowhere and spell its name. */
  private importsOf({ fileName }: TS.SourceFile): Candidate[] {
    const { project } = this;
    const { byStem, aliases } = this.indexAround(fileName);
    const targetsOf = (one: Import): (string | undefined)[] =>
      getOrAdd(this.targets, one, () => {
        const { specifier, from } = one;
        // Only a package's entry points depend on how they are imported.
        const target = project.resolve(specifier, from, "import");
        const all =
          target && specifier.startsWith(".") ? [target] : [target, project.resolve(specifier, from, "require")];
        return all.map((each) => each && project.canonical(each));
      });
    const [own, stem] = [project.canonical(fileName), nameOfModule(fileName)];
    const stems = new Set([stemOf(fileName), "", ...folderOf(fileName).split("/")]);
    const candidates = new Set([
      ...[...stems].flatMap((one) => byStem.get(one) ?? []),
      ...aliases.filter(([first]) => first && targetsOf(first).includes(own)).flat(),
    ]);
    return [...candidates].flatMap((one) => {
      project.throwIfCancelled();
      const targets = targetsOf(one);
      // A bundler may know an alias that the config does not.
      const isLost = !targets.some(Boolean) && one.stem === stem && /\/[^.]*(\.[cm]?[jt]sx?)?$/.test(one.specifier);
      return isLost || targets.includes(own) ? { ...one, isLost } : [];
    });
  }

  private ownFiles(): readonly TS.SourceFile[] {
    return (this.files ??= this.project.host.ownFiles?.() ?? [this.home]);
  }

  private indexAround(fileName: string): Index {
    const reach = reachOf(this.project, fileName);
    return getOrAdd(this.indexes, reach, () => this.readIndex(reach));
  }

  private readIndex(reach: Reach): Index {
    const memory = memoryOf(reach);
    const own = this.ownFiles().map(scanOf);
    const scans = own.concat(this.unloaded(reach).map((name) => this.scanOnDisk(name)));
    const known = memory.index;
    // Most edits leave the imports of their file as they were.
    const isSame = (one: Scan, at: number): boolean =>
      one === scans[at] || JSON.stringify(one) === JSON.stringify(scans[at]);
    if (known?.scans.length === scans.length && known.scans.every(isSame)) {
      known.scans = scans;
      return known.parts;
    }
    const byStem = new Map<string, Import[]>();
    const bySpecifier = new Map<string, Import[]>();
    const stems = new Set(own.map(({ stem }) => stem));
    for (const one of scans.flatMap(({ imports }) => imports)) {
      const { specifier, stem } = one;
      getOrAdd(byStem, stem, () => []).push(one);
      if (!specifier.startsWith(".") && (!stems.has(stem) || specifier.split("/").length < 3))
        getOrAdd(bySpecifier, specifier, () => []).push(one);
    }
    const parts = { computed: scans.flatMap((one) => one.computed ?? []), byStem, aliases: [...bySpecifier.values()] };
    memory.index = { scans, parts };
    return parts;
  }

  private unloaded({ sources }: Reach): string[] {
    const loaded = new Set(this.ownFiles().map(({ fileName }) => fileName));
    return sources.filter((name) => !loaded.has(name));
  }

  private scanOnDisk(name: string): Scan {
    const { project } = this;
    project.throwIfCancelled();
    const scans = unloadedScansOf(project);
    const version = project.host.unsaved?.(name) ?? project.host.disk.stat(name)?.stamp ?? "";
    const known = scans.get(name);
    if (known?.version === version) return known.scan;
    const found = scan(name, this.textOf(name));
    scans.set(name, { version, scan: found });
    return found;
  }

  private textOf(name: string): string {
    const { host } = this.project;
    const isSmall = (): boolean => (host.disk.stat(name)?.size ?? 0) <= MAX_FILE_SIZE;
    return host.unsaved?.(name) ?? ((isSmall() && host.disk.readFile(name)) || "");
  }
}

/** False where a file takes only other names from a specifier. */
function mayTake(file: TS.SourceFile, specifier: string, name: string | undefined): boolean {
  let others = 0;
  for (const statement of file.statements) {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
    if ((statement.moduleSpecifier as TS.StringLiteral | undefined)?.text !== specifier) continue;
    const isImport = ts.isImportDeclaration(statement);
    const list = isImport ? statement.importClause?.namedBindings : statement.exportClause;
    const takesAll = list ? !("elements" in list) : !isImport;
    const names = list && "elements" in list ? list.elements.map((one) => (one.propertyName ?? one.name).text) : [];
    if (isImport && statement.importClause?.name) names.push("default");
    if (takesAll || name === undefined || names.includes(name)) return true;
    others++;
  }
  return scanOf(file).imports.filter((one) => one.specifier === specifier).length > others;
}
