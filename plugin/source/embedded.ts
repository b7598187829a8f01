// Vue and Svelte files hold code that no program shows as it is written, so what they use is told from their text.
import { folderOf, isInside, treeOf } from "./disk";
import { perNode } from "./memo";
import { configFolderOf } from "./owners";
import type { Project } from "./project";
import { Stamps } from "./stamps";

interface Search {
  root: string;
  stamps: Stamps;
  texts: Map<string, string>;
}

/** A project's last search, and the request in which it was found to hold. */
const searches = perNode((): { last?: Search; turn?: number } => ({}));

/** The `.vue` and `.svelte` files of the project around `near` in which `word` stands as a whole word. */
export function embeddedMentions(project: Project, near: string, word: string): string[] {
  const { host } = project;
  const search = searches(project);
  const root = rootOf(project, near);
  if (search.last?.root !== root || (search.turn !== project.turn && !search.last.stamps.hold()))
    search.last = read(project, root);
  search.turn = project.turn;
  const escaped = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(`(?<![$\\p{ID_Continue}])${escaped}(?![$\\p{ID_Continue}])`, "u");
  return [...search.last.texts].flatMap(([name, saved]) => (pattern.test(host.unsaved?.(name) ?? saved) ? name : []));
}

function read(project: Project, root: string): Search {
  const { disk } = project.host;
  const stamps = new Stamps(disk);
  const texts = new Map<string, string>();
  for (const { path, directory } of treeOf(disk, root)) {
    if (!directory && !/\.(vue|svelte)$/i.test(path)) continue;
    project.throwIfCancelled();
    stamps.add(path);
    if (!directory) texts.set(path, disk.readFile(path) ?? "");
  }
  return { root, stamps, texts };
}

/** The widest of the config's folder and the package's; with neither, the editor's folder. */
export function rootOf({ host }: Project, near: string): string {
  let own: string | undefined;
  for (let folder = folderOf(near); !own && folder.length > 1; folder = folderOf(folder))
    if (host.disk.stat(`${folder}/package.json`)) own = folder;
  const around = (folder: string | undefined): folder is string =>
    !!folder && folder.length > 1 && isInside(near, folder);
  const [widest] = [configFolderOf(host.compilerOptions()), own].filter(around).sort((a, b) => a.length - b.length);
  return widest ?? [host.folder?.()].find(around) ?? folderOf(near);
}
