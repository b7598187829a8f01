import fs from "node:fs";
import { ts, type TS } from "./typescript";

export interface Disk {
  caseSensitive: boolean;
  readFile(path: string): string | undefined;
  realpath(path: string): string;
  stat(path: string): Stat | undefined;
  /** What a folder holds. A link counts as a file. */
  entries?(folder: string): Entry[];
}

export interface Entry {
  path: string;
  directory: boolean;
}

export interface Stat {
  directory: boolean;
  size: number;
  /** Changes whenever the file's content, or the folder's list of entries, does. */
  stamp: string;
}

export function realDisk(): Disk {
  return {
    caseSensitive: ts.sys.useCaseSensitiveFileNames,
    readFile: (path) => ts.sys.readFile(path),
    realpath: (path) => ts.sys.realpath?.(path) ?? path,
    entries(folder) {
      try {
        const found = fs.readdirSync(folder, { withFileTypes: true });
        return found.map((one) => ({ path: `${folder}/${one.name}`, directory: one.isDirectory() }));
      } catch {
        return [];
      }
    },
    stat(path) {
      try {
        const stat = fs.statSync(path, { throwIfNoEntry: false });
        if (!stat || !(stat.isFile() || stat.isDirectory())) return undefined;
        const stamp = `${stat.ino}:${stat.size}:${stat.mtimeMs}:${stat.ctimeMs}`;
        return { directory: stat.isDirectory(), size: stat.size, stamp };
      } catch {
        return undefined;
      }
    },
  };
}

/** A folder and all below it, each folder before it is read. Packages and hidden folders are left out, as a tsconfig leaves them out. */
export function* treeOf(disk: Disk, root: string, skips?: (folder: string) => boolean): Generator<Entry> {
  yield { path: root, directory: true };
  for (const entry of disk.entries?.(root) ?? []) {
    if (!entry.directory) yield entry;
    else if (!/\/(node_modules|\.[^/]*)$/.test(entry.path) && !skips?.(entry.path))
      yield* treeOf(disk, entry.path, skips);
  }
}

/** TypeScript names files with forward slashes on every system. */
export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 1));
}

/** Whether a path is a folder, or lies below it. */
export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.([cm]?ts|\w+\.ts)$/.test(path);
}

/** The name that TypeScript gives the declaration file of a source. */
export function declarationNameOf(path: string): string {
  return path.replace(/\.([cm]?)[jt]sx?$/i, ".d.$1ts");
}

export function isJavaScript(path: string): boolean {
  return /\.[cm]?jsx?$/i.test(path);
}

/** As the file was parsed. An editor's untitled file has a language and no extension. */
export function isJavaScriptFile({ flags }: TS.SourceFile): boolean {
  return !!(flags & ts.NodeFlags.JavaScriptFile);
}

export function isSupported(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/i.test(path);
}

/** The name of the installed package that holds a file. Our copy of TypeScript is one even where we are only linked. */
export function packageOf(path: string): string | undefined {
  if (path.includes("/dist/typescript/lib/lib.")) return "typescript";
  return /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
}

export function isInPackage(node: TS.Node): boolean {
  return !!packageOf(node.getSourceFile().fileName);
}
