// Where imports lead: to the source that runs, and never to a declaration file.
import path from "node:path";
import {
  type Build,
  buildsOf,
  type ImportKind,
  type Manifest,
  manifestFor,
  parseManifest,
  targetsNode,
} from "./builds";
import { type Disk, folderOf, isDeclarationFile, isInside, isSupported, packageOf, withSlashes } from "./disk";
import { getOrAdd, perNode } from "./memo";
import { outputsOf, Owners, type Reference } from "./owners";
import type { Recent } from "./recent";
import { type TS, ts } from "./typescript";

export interface Import {
  specifier: string;
  from: string;
  kind: ImportKind;
}

export interface Resolution extends Import {
  fileName: string | undefined;
  /** Whether another build leads to another file, once that was asked. */
  hasOther?: boolean;
  /** Whether a manifest on the way tells builds apart. */
  varies: boolean;
  /** The folders and manifests that the search looked at. */
  paths: Map<string, string>;
  /** The user's own files that were looked for in vain. */
  missing: string[];
  /** The request in which it was last found to hold. */
  turn: number;
}

/** The options of a file's own project that decide where its imports lead. */
const rulesOf = perNode((options: TS.CompilerOptions) => {
  const { baseUrl, paths, pathsBasePath, rootDirs } = options;
  const format = targetsNode(options)
    ? "by package"
    : options.module === ts.ModuleKind.CommonJS
      ? "commonjs"
      : "module";
  const mapping = { baseUrl, paths, pathsBasePath, rootDirs };
  return { mapping, format, stamp: JSON.stringify([mapping, format]) };
});

/** What the resolvers of one stamp have found. */
export interface Resolutions {
  /** By the stamp of the rules, and then by import. */
  known: Map<string, Map<string, Resolution>>;
  manifests: Map<string, Manifest & { stamp: string; texts: Map<string, string> }>;
}

const PLATFORMS = ["native", "ios", "android", "web"];

const noResolutions = (): Resolutions => ({ known: new Map(), manifests: new Map() });

/** Resolvers share their resolutions, so no two of them count the same turn. */
let lastTurn = 0;

export class Resolver {
  /** Changes with the options that decide where every import leads. */
  stamp = "";
  /** Counts the imports that were not known. */
  searches = 0;
  private readonly owners: Owners;
  private found = noResolutions();
  private builds: Build[] = [];
  private outputs: ReturnType<typeof outputsOf> = [];
  private moduleSuffixes: string[] | undefined;
  private turn = 0;

  /** `isParsed` tells of files that may exist in the editor alone. */
  constructor(
    private readonly disk: Disk,
    private readonly isParsed: (fileName: string) => boolean,
    private readonly shared: Recent<Resolutions>,
  ) {
    this.owners = new Owners(disk);
  }

  refresh(options: TS.CompilerOptions, references: readonly Reference[], only?: number): void {
    this.turn = ++lastTurn;
    this.owners.refresh(options, references);
    [this.builds, this.outputs, this.moduleSuffixes] = [
      buildsOf(options).filter((_, at) => at === (only ?? at)),
      outputsOf(references),
      options.moduleSuffixes,
    ];
    const stamp = JSON.stringify([this.builds, this.outputs, this.moduleSuffixes]);
    if (stamp === this.stamp) return;
    this.stamp = stamp;
    this.found = this.shared.get(stamp) ?? noResolutions();
    this.shared.set(stamp, this.found, 1);
  }

  resolve({ specifier, from, kind }: Import): Resolution {
    const known = getOrAdd(this.found.known, rulesOf(this.owners.optionsOf(from)).stamp, () => new Map());
    const key = `${kind}|${folderOf(from)}|${from.slice(from.lastIndexOf("."))}|${specifier}`;
    const before: Resolution | undefined = known.get(key);
    if (before && this.stillLeads(before)) return before;
    const { turn } = this;
    this.searches++;
    const found: Resolution = {
      specifier,
      from,
      kind,
      fileName: undefined,
      varies: false,
      paths: new Map(),
      missing: [],
      turn,
    };
    for (const build of this.builds) if ((found.fileName = this.inBuild(found, build)) || !found.varies) break;
    known.set(key, found);
    return found;
  }

  hasOtherBuild(found: Resolution): boolean {
    const { specifier, from, fileName, varies } = found;
    return (found.hasOther ??=
      this.hasPlatformFile(found) ||
      (this.builds.length > 1 &&
        ((varies && !specifier.startsWith(".")) ||
          [from, fileName].some((one) => one && this.browserMap(found, one))) &&
        this.builds.some((build) => (this.inBuild(found, build) ?? fileName) !== fileName)));
  }

  /** React Native's bundler takes `Button.ios.js` for `./Button`, where there is one. */
  private hasPlatformFile({ specifier, fileName = "" }: Resolution): boolean {
    const extension = path.extname(fileName);
    if (!extension || specifier.endsWith(extension) || this.moduleSuffixes) return false;
    return PLATFORMS.some((one) => !!this.disk.stat(`${fileName.slice(0, -extension.length)}.${one}${extension}`));
  }

  private stillLeads(known: Resolution): boolean {
    const { fileName, paths, missing, turn } = known;
    if (turn === this.turn) return true;
    if (missing.some(this.isParsed)) return false;
    for (const [one, stamp] of paths) if ((this.disk.stat(one)?.stamp ?? "") !== stamp) return false;
    // A file that only the host has parsed is in no folder that was looked at.
    if (fileName !== undefined && !this.disk.stat(fileName) && !this.isParsed(fileName)) return false;
    known.turn = this.turn;
    return true;
  }

  private inBuild(found: Resolution, build: Build): string | undefined {
    const { specifier, from, kind } = found;
    const search = (wanted: string, importer: string): string | undefined =>
      (this.becomesRequire(found) &&
        this.search(found, { specifier: wanted, from: importer, kind: "require" }, build)) ||
      this.search(found, { specifier: wanted, from: importer, kind }, build);
    if (!build.browser) return search(specifier, from);
    // A `browser` map replaces the modules that a package imports, and its own files. `false` leaves them empty.
    const own = specifier.startsWith(".") ? undefined : this.browserMap(found, from);
    const module = own?.entries.find(([key]) => key === specifier);
    if (own && module) return typeof module[1] === "string" ? search(module[1], own.manifest) : undefined;
    const fileName = search(specifier, from);
    const map = fileName && this.browserMap(found, fileName);
    if (!map) return fileName;
    const [, other] =
      map.entries.find(([key]) =>
        ["", ".js", "/index.js"].some((end) => path.posix.join(folderOf(map.manifest), key + end) === fileName),
      ) ?? [];
    if (typeof other !== "string") return other === false ? undefined : fileName;
    return search(other, map.manifest) ?? search(`./${other}`, map.manifest);
  }

  /** Whether the compiler turns an `import` into a `require`. */
  private becomesRequire(found: Resolution): boolean {
    const { specifier, from, kind } = found;
    if (kind !== "import" || specifier.startsWith(".") || !/\.(c?ts|tsx)$/.test(from)) return false;
    const { format } = rulesOf(this.owners.optionsOf(from));
    if (from.endsWith(".cts") || format === "commonjs") return true;
    return format === "by package" && this.scopeOf(found, from)?.fields.type !== "module";
  }

  private browserMap(found: Resolution, file: string): { manifest: string; entries: [string, unknown][] } | undefined {
    const scope = this.scopeOf(found, file);
    const map = scope?.fields.browser;
    return scope && map && typeof map === "object" ? { manifest: scope.file, entries: Object.entries(map) } : undefined;
  }

  /** The nearest manifest above a file. */
  private scopeOf(found: Resolution, fileName: string): { file: string; fields: Manifest["fields"] } | undefined {
    for (let folder = folderOf(fileName); folder.length > 1; folder = folderOf(folder)) {
      const file = `${folder}/package.json`;
      const stamp = this.watch(found, file);
      if (stamp) return { file, fields: this.manifestAt(file, stamp).fields };
    }
    return undefined;
  }

  private manifestAt(file: string, stamp: string): Manifest & { texts: Map<string, string> } {
    const { manifests } = this.found;
    if (manifests.get(file)?.stamp !== stamp) manifests.delete(file);
    return getOrAdd(manifests, file, () => ({
      ...parseManifest(this.disk.readFile(file) ?? ""),
      stamp,
      texts: new Map(),
    }));
  }

  private watch({ paths }: Resolution, one: string): string {
    return getOrAdd(paths, one, () => this.disk.stat(one)?.stamp ?? "");
  }

  /** A path through a link to a package, as it really is. It need not exist. */
  private unlinked(one: string): string {
    const root = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(one)?.[0];
    return root ? withSlashes(this.disk.realpath(root)) + one.slice(root.length) : one;
  }

  /** Where a path of a referenced project's build lies in its source. */
  private inSource(one: string): string | undefined {
    if (!this.outputs.length || one.endsWith("/package.json")) return undefined;
    const real = this.unlinked(one);
    const found = this.outputs.find(({ output }) => isInside(real, output));
    return found && found.source + real.slice(found.output.length);
  }

  private search(found: Resolution, { specifier, from, kind }: Import, build: Build): string | undefined {
    const { disk, outputs, moduleSuffixes } = this;
    const isFile = (one: string | undefined): one is string => {
      if (one === undefined || isDeclarationFile(one)) return false;
      if (isSupported(one) && !packageOf(one) && this.isParsed(one)) return true;
      // Every ancestor is asked for a manifest, and those folders change all the time.
      this.watch(found, one.endsWith("/package.json") ? one : folderOf(one));
      const exists = disk.stat(one)?.directory === false;
      if (!exists && isSupported(one) && !packageOf(one)) found.missing.push(one);
      return exists;
    };
    const isFolder = (one: string | undefined): boolean =>
      one !== undefined && (disk.stat(one)?.directory === true || (this.watch(found, one), false));
    const sourceOf = (one: string): string | undefined => {
      const source = this.inSource(one);
      const [, stem, format = ""] = /^(.*)\.d\.([cm]?)ts$/.exec(source ?? "") ?? [];
      return (stem ? ["ts", "tsx", "js", "jsx"].map((end) => `${stem}.${format}${end}`) : [source]).find(isFile);
    };
    const host: TS.ModuleResolutionHost = {
      useCaseSensitiveFileNames: disk.caseSensitive,
      realpath: (one) => disk.realpath(one),
      directoryExists: (one) => isFolder(one) || isFolder(this.inSource(one)),
      fileExists: (one) => !!sourceOf(one) || isFile(one),
      readFile: (one) => {
        const manifest = this.manifestAt(one, this.watch(found, one));
        found.varies ||= manifest.varies;
        return getOrAdd(manifest.texts, `${kind} ${this.builds.findIndex((other) => other === build)}`, () => {
          const isReferenced = outputs.some(({ output }) => isInside(output, folderOf(this.unlinked(one))));
          return manifestFor(manifest, build, kind, isReferenced);
        });
      },
    };
    // The most lenient of TypeScript's resolvers, whatever the project is set to.
    const options: TS.CompilerOptions = {
      ...rulesOf(this.owners.optionsOf(found.from)).mapping,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      moduleSuffixes,
      allowJs: true,
      resolveJsonModule: true,
      jsx: ts.JsxEmit.Preserve,
    };
    const name = ts.resolveModuleName(specifier, from, options, host).resolvedModule?.resolvedFileName;
    if (!name || !(isSupported(name) || name.endsWith(".json"))) return undefined;
    return sourceOf(name) ?? name;
  }
}
