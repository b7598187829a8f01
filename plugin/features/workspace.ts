// From a file's name to what every feature is given, for the hosts that have no tsserver.
import { Analyzer } from "../analysis";
import { type Config, Configs } from "../source/config";
import { folderOf } from "../source/disk";
import { Project } from "../source/project";
import { Shared } from "../source/shared";
import { StandaloneHost, type Surroundings } from "../source/standalone";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";
import { readSettings, type Settings } from "./settings";

export interface Environment extends Surroundings {
  /** Where files that belong to no project look for global types. */
  folder: string;
  onBrokenConfig(problem: string): void;
  onWrongSetting(problem: string): void;
  /** Says why the options of packages will be missing. */
  onUnreadablePackages?(reason: string): void;
}

interface Loaded {
  host: StandaloneHost;
  analyzer: Analyzer;
  options: string;
  settings?: Settings;
}

export class Workspace {
  private readonly projects = new Map<string, Loaded>();
  private readonly shared = new Shared();
  private readonly owners = new Map<string, Loaded>();
  private fromEditor: readonly unknown[] = [];
  /** The folders that were searched for Yarn's loader. */
  private readonly searched = new Set<string>();

  constructor(
    private readonly environment: Environment,
    readonly configs = new Configs(environment.disk, environment.onBrokenConfig),
  ) {}

  /** Sets the editor's settings. A tsconfig entry wins over them. */
  configure(sources: readonly unknown[]): void {
    this.fromEditor = sources;
    for (const project of this.projects.values()) project.settings = undefined;
  }

  /**
   * Starts a request about some of these files; until the next call, nothing is taken to change. Naming all
   * files at once saves making a program for each, and projects that hold none of them are let go.
   */
  use(fileNames: Iterable<string>, configOf = (name: string) => this.configs.of(name)): void {
    this.configs.refresh();
    this.owners.clear();
    for (const { host } of this.projects.values()) host.inUse.clear();
    for (const fileName of fileNames) {
      const project = this.load(configOf(fileName));
      project.host.inUse.add(fileName);
      this.noticePlugAndPlay(fileName);
      this.owners.set(fileName, project);
    }
    for (const [path, { host, analyzer }] of this.projects) {
      if (!host.inUse.size) this.projects.delete(path);
      host.refresh();
      analyzer.refresh();
    }
  }

  /** For a file in use; `undefined` if it is missing or too large. */
  contextOf(fileName: string): Context | undefined {
    const project = this.owners.get(fileName);
    const file = project?.analyzer.project.file(fileName);
    if (!project || !file) return undefined;
    const { plugins } = project.host.compilerOptions();
    const entry = Array.isArray(plugins) ? plugins.find(isOurEntry) : undefined;
    project.settings ??= readSettings([...this.fromEditor, entry], this.environment.onWrongSetting);
    return { analyzer: project.analyzer, file, settings: project.settings };
  }

  /** The source file that an import from the workspace's folder leads to. */
  resolve(specifier: string): string | undefined {
    const { project } = this.load(undefined).analyzer;
    const from = `${this.environment.folder}/index.js`;
    project.refresh();
    this.noticePlugAndPlay(from);
    return project.resolve(specifier, from, "import") ?? project.resolve(specifier, from, "require");
  }

  private noticePlugAndPlay(fileName: string): void {
    const { environment, searched } = this;
    for (let folder = folderOf(fileName); !searched.has(folder); folder = folderOf(folder)) {
      searched.add(folder);
      const loader = [".pnp.cjs", ".pnp.js"].find((name) => environment.disk.stat(`${folder}/${name}`));
      if (loader)
        environment.onUnreadablePackages?.(
          `Packages are not read: Yarn Plug'n'Play finds them by running ${loader}, and none of a project's code is run. Set "nodeLinker: node-modules" in .yarnrc.yml.`,
        );
    }
  }

  private load(config: Config | undefined): Loaded {
    const path = config?.path ?? "";
    let project = this.projects.get(path);
    if (project?.host.inUse.size) return project;
    const options = { ...(config?.options ?? looseOptions()), allowNonTsExtensions: true };
    if (project?.options !== JSON.stringify(options)) {
      const host = new StandaloneHost(this.environment, config ? folderOf(path) : this.environment.folder, options);
      const analyzer = new Analyzer(host, new Project(host, this.shared));
      this.projects.set(path, (project = { host, analyzer, options: JSON.stringify(options) }));
    }
    if (config) project.host.configure(this.configs.withReferences([config]));
    return project;
  }
}

function isOurEntry(entry: unknown): boolean {
  return (entry as TS.PluginImport | null)?.name === "ts-delegates";
}

/** What editors give a file that no config lists. */
function looseOptions(): TS.CompilerOptions {
  return {
    allowJs: true,
    maxNodeModuleJsDepth: 2,
    jsx: ts.JsxEmit.Preserve,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ES2022,
  };
}
