// The files on disk that may use a file: those of its project, and of the projects that depend on it.
// A config may leave out tests and scripts, and without one the host has only the open files.
import nodePath from "node:path";
import { folderOf, isDeclarationFile, isInside, isSupported, treeOf } from "./disk";
import { getOrAdd, perNode } from "./memo";
import { configFolderOf } from "./owners";
import type { Project } from "./project";
import { Stamps } from "./stamps";

export interface Reach {
  /** JavaScript and TypeScript. */
  sources: string[];
  /** Files of other kinds that hold code. */
  templates: string[];
}

interface Walk extends Reach {
  stamps: Stamps;
  /** The last request in which the stamps were found to hold. */
  turn: number;
}

const TEMPLATE = /\.(vue|svelte|astro|mdx|html?)$/i;
const CONFIGS = ["tsconfig.json", "jsconfig.json"];

const walksOf = perNode<Project, Map<string, Walk>>(() => new Map());

/** The widest of the config's folder and the package's; with neither, the editor's folder. */
function rootOf({ host }: Project, near: string): string {
  let own: string | undefined;
  for (let folder = folderOf(near); !own && folder.length > 1; folder = folderOf(folder))
    if (host.disk.stat(`${folder}/package.json`)) own = folder;
  const around = (folder: string | undefined): folder is string =>
    !!folder && folder.length > 1 && isInside(near, folder);
  const [widest] = [configFolderOf(host.compilerOptions()), own].filter(around).sort((a, b) => a.length - b.length);
  return widest ?? [host.folder?.()].find(around) ?? folderOf(near);
}

/** The outermost folder that lists `root` among other projects, or else `root` itself. */
function workspaceOf({ host: { disk } }: Project, root: string): string {
  const says = (path: string, word: string): boolean => !!disk.stat(path) && !!disk.readFile(path)?.includes(word);
  let found = root;
  for (let folder = root; folder.length > 1; folder = folderOf(folder)) {
    const lists =
      says(`${folder}/package.json`, '"workspaces"') ||
      says(`${folder}/pnpm-workspace.yaml`, "packages") ||
      CONFIGS.some((name) => says(`${folder}/${name}`, '"references"'));
    if (lists) found = folder;
    if (disk.stat(`${folder}/.git`) || folder.endsWith("/node_modules")) break;
  }
  return found;
}

/** How messages name a file: from the root of the workspace that holds `near`. */
export function pathFromRoot(project: Project, near: string, fileName: string): string {
  return nodePath.posix.relative(workspaceOf(project, rootOf(project, near)), fileName);
}

/** The same object for as long as no folder in it changes. */
export function reachOf(project: Project, fileName: string): Reach {
  const root = rootOf(project, fileName);
  const others = (project.host.foldersUsing?.(fileName) ?? []).filter((folder) => !isInside(folder, root));
  const walks = walksOf(project);
  const id = [root, ...others].join("\0");
  const known = walks.get(id);
  if (known && known.turn !== project.turn && !known.stamps.hold()) walks.delete(id);
  return Object.assign(
    getOrAdd(walks, id, () => walk(project, root, others)),
    { turn: project.turn },
  );
}

function walk(project: Project, root: string, others: readonly string[]): Walk {
  const { disk } = project.host;
  const stamps = new Stamps(disk);
  const read = (path: string): string => (stamps.add(path), (disk.stat(path) && disk.readFile(path)) || "");
  const name = /"name"\s*:\s*("[^"]+")/.exec(read(`${root}/package.json`))?.[1];
  const folderName = root.slice(root.lastIndexOf("/"));
  // Most packages of a monorepo cannot import this one: they name it in neither their manifest nor their config.
  const isUnrelated = (folder: string): boolean => {
    if (isInside(folder, root) || isInside(root, folder) || !disk.stat(`${folder}/package.json`)) return false;
    const texts = ["package.json", ...CONFIGS, "tsconfig.app.json"].map((one) => read(`${folder}/${one}`));
    return !texts.some((text) => (name && text.includes(name)) || text.includes(folderName));
  };
  const trees = [treeOf(disk, workspaceOf(project, root), isUnrelated), ...others.map((one) => treeOf(disk, one))];
  const files = new Set<string>();
  for (const tree of trees) {
    for (const { path, directory } of tree) {
      project.throwIfCancelled();
      if (directory) stamps.add(path);
      else files.add(path);
    }
  }
  const sources = [...files].filter((path) => isSupported(path) && !isDeclarationFile(path));
  return { sources, templates: [...files].filter((path) => TEMPLATE.test(path)), stamps, turn: project.turn };
}
