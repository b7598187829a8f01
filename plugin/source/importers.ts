// Who may import a file, told from the text of the others, so that only those need be read.
import { folderOf, isDeclarationFile, isSupported, treeOf } from "./disk";
import { embeddedMentions, rootOf } from "./embedded";
import { getOrAdd, perNode } from "./memo";
import { MAX_FILE_SIZE, type Project } from "./project";
import { Stamps } from "./stamps";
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
  /\b(?:from|import|require|jest\.requireActual|vi\.importActual)\s*(?:\(\s*(?:\/\*.*?\*\/\s*)?)?(["'`])([^"'`\n{]*)\1/g;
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

/** What a project's last request found. It holds no syntax. */
interface Memory {
  index?: { scans: Scan[]; parts: Index };
  tree?: { root: string; stamps: Stamps; names: string[] };
  /** The files that the host has not loaded. */
  others: Map<string, { version: string; scan: Scan }>;
  listed?: { names: string[]; others: string[] };
}

const memoryOf = perNode((): Memory => ({ others: new Map() }));

function stemOf(path: string): string {
  return /([^/.]*)[^/]*\/*$/.exec(path)?.[1] ?? "";
}

/** An index file goes by the name of its folder. */
function nameOfModule(fileName: string): string {
  const stem = stemOf(fileName);
  return stem === "index" ? (folderOf(fileName).split("/").at(-1) ?? stem) : stem;
}

/** Good for one request. */
export class Importers {
  private files: readonly TS.SourceFile[] | undefined;
  private index: Index | undefined;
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

  /** A file that may use what a script declares. */
  usingGlobal(name: string, script: TS.SourceFile): TS.SourceFile | undefined {
    const word = new RegExp(`(?<![.\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`);
    return this.mentioning(name).find((file) => file !== script && word.test(file.text));
  }

  /**
   * The imports that may take an export of a file, or any of them; and the places that may, though we cannot follow
   * them. `key` is the name that is looked for.
   */
  of(
    file: TS.SourceFile,
    name: string | undefined,
    key: string,
  ): { seen: { importer: TS.SourceFile; specifier: string }[]; unseen: Place[] } {
    const { project } = this;
    const { computed } = (this.index ??= this.readIndex());
    const stem = nameOfModule(file.fileName);
    const seen: { importer: TS.SourceFile; specifier: string }[] = [];
    const unseen: Place[] = [];
    // A file that re-exports thousands of names is asked about for each.
    for (const { from, specifier, start, isLost } of getOrAdd(this.imports, file, () => this.importsOf(file))) {
      project.throwIfCancelled();
      const importer = project.file(from);
      if (importer && !mayTake(importer, specifier, name)) continue;
      if (importer && !isLost) seen.push({ importer, specifier });
      else unseen.push({ file: from, start, end: start });
    }
    const word = name === undefined || name === "default" ? stem : name;
    for (const place of computed) {
      const text = project.file(place.file)?.text;
      if (text?.includes(key) && (word === stem || text.includes(word))) unseen.push(place);
    }
    // A template may spell `PriceTag` as `price-tag`.
    for (const one of new Set([key, word].flatMap((each) => [each, each.replace(/\B[A-Z]/g, "-$&").toLowerCase()])))
      for (const other of embeddedMentions(project, this.home.fileName, one))
        unseen.push({ file: other, start: 0, end: 0 });
    return { seen, unseen };
  }

  /** The imports that lead to a file, or that lead nowhere and spell its name. */
  private importsOf({ fileName }: TS.SourceFile): Candidate[] {
    const { project } = this;
    const { byStem, aliases } = (this.index ??= this.readIndex());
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

  private readIndex(): Index {
    const memory = memoryOf(this.project);
    const own = this.ownFiles().map(scanOf);
    const scans = own.concat(this.otherScans(memory, own));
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

  /** A config may leave out tests and scripts, and without one the host has only the open files. */
  private otherScans(memory: Memory, own: readonly Scan[]): Scan[] {
    const { project } = this;
    const { disk } = project.host;
    const root = rootOf(project, this.home.fileName);
    if (memory.tree?.root !== root || !memory.tree.stamps.hold()) {
      const tree = { root, stamps: new Stamps(disk), names: [] as string[] };
      for (const { path, directory } of treeOf(disk, root)) {
        project.throwIfCancelled();
        if (directory) tree.stamps.add(path);
        else if (isSupported(path) && !isDeclarationFile(path)) tree.names.push(path);
      }
      [memory.tree, memory.listed] = [tree, undefined];
    }
    if (memory.listed?.names.length !== own.length || memory.listed.names.some((name, at) => name !== own[at]?.name)) {
      const names = own.map(({ name }) => name);
      const loaded = new Set(names);
      memory.listed = { names, others: memory.tree.names.filter((name) => !loaded.has(name)) };
    }
    const before = memory.others;
    memory.others = new Map(
      memory.listed.others.map((name) => {
        project.throwIfCancelled();
        const [unsaved, stat, known] = [project.host.unsaved?.(name), disk.stat(name), before.get(name)];
        const version = unsaved ?? stat?.stamp ?? "";
        if (known?.version === version) return [name, known];
        const text = unsaved ?? ((stat?.size ?? 0) <= MAX_FILE_SIZE ? disk.readFile(name) : undefined);
        return [name, { version, scan: scan(name, text ?? "") }];
      }),
    );
    return [...memory.others.values()].map((one) => one.scan);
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
