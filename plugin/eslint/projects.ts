// ESLint names one file at a time, and a program is made anew whenever its list of files changes. So each file is
// loaded along with those that are likely to follow, which are the ones that `check` would take with it.
import type { Context } from "../features/context";
import { SETTING_OF } from "../features/diagnostics";
import { Workspace } from "../features/workspace";
import { type Config, Configs } from "../source/config";
import { folderOf, isDeclarationFile, isInside, isSupported, realDisk, treeOf } from "../source/disk";
import { getOrAdd } from "../source/memo";
import { MAX_FILE_SIZE } from "../source/project";
import { Stamps } from "../source/stamps";

/** Files that share a program. */
interface Group {
  workspace: Workspace;
  /** The files that it was last given, if it has seen them only as they are saved. */
  saved?: ReadonlySet<string>;
}

/** The files of a folder that belong to a config, or to none, and that no config lists. */
interface Unlisted {
  config: Config | undefined;
  files: ReadonlySet<string>;
  folders: Stamps;
}

/** Whether a code is on is for ESLint's config to say. Only a project's `plugins` entry can still turn it off. */
const ALL_ON = Object.fromEntries(Object.values(SETTING_OF).map((name) => [name, true]));

export class Projects {
  private readonly disk = realDisk();
  private readonly configs: Configs;
  private readonly groups = new Map<string, Group>();
  private readonly unlisted = new Map<string, Unlisted>();
  private unsaved: { fileName: string; text: string } | undefined;

  /** With `isOneRun`, files are taken not to change on disk. Otherwise each call looks at all that it relies on. */
  constructor(
    private readonly folder: string,
    private readonly isOneRun: boolean,
    private readonly note: (message: string) => void,
  ) {
    this.configs = new Configs(this.disk, note);
  }

  /** For a file with this text, among the others as they are saved. */
  contextOf(fileName: string, text: string): Context | undefined {
    if (!this.isOneRun) this.configs.refresh();
    // Text that equals the file's is not given as unsaved: that would count as a change, and cost a new checker.
    this.unsaved = this.disk.readFile(fileName) === text ? undefined : { fileName, text };
    const config = this.configs.of(fileName);
    const { key, files } = this.peersOf(fileName, config);
    const group = getOrAdd(this.groups, key, (): Group => ({ workspace: this.newWorkspace() }));
    if (!this.isOneRun || this.unsaved || group.saved !== files) {
      const sources = [...files].filter((name) => name === fileName || this.isAnalysed(name));
      group.workspace.use(sources, () => config);
      group.saved = this.unsaved ? undefined : files;
    }
    return group.workspace.contextOf(fileName);
  }

  private peersOf(fileName: string, config: Config | undefined): { key: string; files: ReadonlySet<string> } {
    const owner = config?.path ?? "";
    if (config?.files.has(fileName)) return { key: owner, files: config.files };
    if (isInside(fileName, this.folder)) {
      const root = this.rootOf(fileName);
      const key = `${owner}\0${root}`;
      let known = this.unlisted.get(key);
      if (!known || known.config !== config || !(this.isOneRun || known.folders.hold()))
        this.unlisted.set(key, (known = this.unlistedIn(root, config)));
      if (known.files.has(fileName)) return { key, files: known.files };
    }
    // Such as a processor's block, or a file that was never saved. It leaves the others' program as it is.
    return { key: `${owner}\0`, files: new Set([fileName]) };
  }

  /** The folder furthest up from a file before one that has a config: `test`, where a config lists only `src`. */
  private rootOf(fileName: string): string {
    let root = folderOf(fileName);
    while (root.length > this.folder.length && !this.hasConfig(root) && !this.hasConfig(folderOf(root)))
      root = folderOf(root);
    return root;
  }

  private unlistedIn(root: string, config: Config | undefined): Unlisted {
    const [files, folders] = [new Set<string>(), new Stamps(this.disk)];
    // Each folder beside a config is a root of its own, so that a build's output is not read for a script's sake.
    const isFlat = this.hasConfig(root);
    for (const { path, directory } of treeOf(this.disk, root, (one) => isFlat || this.hasConfig(one))) {
      if (directory) folders.add(path);
      else if (isMatchedByWildcard(path) && !config?.files.has(path) && this.configs.of(path) === config)
        files.add(path);
    }
    return { config, files, folders };
  }

  private hasConfig(folder: string): boolean {
    return ["tsconfig.json", "jsconfig.json"].some((name) => this.disk.stat(`${folder}/${name}`));
  }

  private isAnalysed(fileName: string): boolean {
    return !isDeclarationFile(fileName) && (this.disk.stat(fileName)?.size ?? 0) <= MAX_FILE_SIZE;
  }

  private newWorkspace(): Workspace {
    const { disk, folder, note } = this;
    const workspace = new Workspace(
      {
        disk,
        folder,
        unsaved: (fileName) => (fileName === this.unsaved?.fileName ? this.unsaved.text : undefined),
        onBrokenConfig: note,
        onWrongSetting: note,
        onUnreadablePackages: note,
      },
      this.configs,
    );
    workspace.configure([ALL_ON]);
    return workspace;
  }
}

/** A tsconfig's `*` passes over hidden and minified files. */
function isMatchedByWildcard(path: string): boolean {
  return isSupported(path) && !/\/\.[^/]*$|\.min\.js$/.test(path);
}
