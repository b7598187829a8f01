// Which project a file belongs to, and so with whose options its imports resolve.
import { Configs } from "./config";
import { type Disk, folderOf, isInside, packageOf } from "./disk";
import { getOrAdd, perNode } from "./memo";
import type { TS } from "./typescript";

/** A project that the host's refers to, directly or not. */
export type Reference = Pick<TS.ParsedCommandLine, "options" | "fileNames">;

/** A package takes none of the user's options. */
const NO_OPTIONS: TS.CompilerOptions = {};

const filesOf = perNode(({ fileNames }: Reference) => new Set(fileNames));

export function configFolderOf({ configFilePath }: TS.CompilerOptions): string | undefined {
  return typeof configFilePath === "string" ? folderOf(configFilePath) : undefined;
}

/** The folders that referenced projects are built into, each with the folder of its source. */
export function outputsOf(references: readonly Reference[]): { output: string; source: string }[] {
  return references.flatMap(({ options }) => {
    const source = options.rootDir ?? configFolderOf(options);
    return [options.outDir, options.declarationDir].flatMap((output) =>
      output && source && output !== source ? { output, source } : [],
    );
  });
}

export class Owners {
  private readonly configs: Configs;
  private options = NO_OPTIONS;
  private references: readonly Reference[] = [];
  private readonly byFile = new Map<string, TS.CompilerOptions>();

  constructor(disk: Disk) {
    this.configs = new Configs(disk, () => undefined, "options only");
  }

  /** Until the next call, configs are taken not to change. */
  refresh(options: TS.CompilerOptions, references: readonly Reference[]): void {
    [this.options, this.references] = [options, references];
    this.configs.refresh();
    this.byFile.clear();
  }

  optionsOf(fileName: string): TS.CompilerOptions {
    return getOrAdd(this.byFile, fileName, () => (packageOf(fileName) ? NO_OPTIONS : this.find(fileName)));
  }

  /** Those of the project that holds the file, unless it has a config of its own that is nearer. */
  private find(fileName: string): TS.CompilerOptions {
    const { configs } = this;
    const { options } = this.references.find((one) => filesOf(one).has(fileName)) ?? { options: this.options };
    const home = configFolderOf(options);
    for (let folder = folderOf(fileName); folder.length > 1; folder = folderOf(folder)) {
      if (home && isInside(home, folder)) break;
      const found = configs.inFolder(folder);
      // A config may do no more than refer to others beside it.
      const beside = configs.withReferences(found).filter(({ path }) => folderOf(path) === folder);
      const mapping = beside.find(({ options: own }) => own.paths ?? own.baseUrl ?? own.rootDirs);
      const own = mapping ?? (home && isInside(folder, home) ? undefined : found[0]);
      if (own) return own.options;
    }
    return options;
  }
}
