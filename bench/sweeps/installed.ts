// The source files of installed packages, each package as a project of its own.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { packageOf, withSlashes } from "../../plugin/source/disk";
import { useTypeScript } from "../../plugin/source/typescript";
import { snapshotOf } from "../../test/robustness/everything";

useTypeScript(ts);

/** Larger files are bundles of code that the package also has as modules. */
const MAX_SIZE = 300_000;
const registry = ts.createDocumentRegistry();

/** The source files under a folder's node_modules, by the package that holds them. */
export function filesByPackage(folder: string, only = "", bundles = false): Map<string, string[]> {
  const packages = new Map<string, string[]>();
  const root = path.join(folder, "node_modules");
  for (const name of fs.readdirSync(root, { recursive: true, encoding: "utf8" }).sort()) {
    const file = withSlashes(path.join(root, name));
    const owner = packageOf(file);
    if (!owner || !/(?<!\.d)\.[cm]?[jt]sx?$/.test(file) || !name.includes(only)) continue;
    const stat = fs.statSync(file);
    const isBundle = stat.size > MAX_SIZE || file.includes(".min.");
    if (stat.isFile() && (bundles || !isBundle)) packages.set(owner, [...(packages.get(owner) ?? []), file]);
  }
  return packages;
}

/** TypeScript's own service over some files. `edit` changes one in memory, as an editor does. */
export function serviceOver(files: readonly string[]): {
  service: ts.LanguageService;
  edit(file: string, text: string): void;
} {
  const edited = new Map<string, { text: string; version: number }>();
  let version = 0;
  const options: ts.CompilerOptions = {
    allowJs: true,
    maxNodeModuleJsDepth: 2,
    jsx: ts.JsxEmit.Preserve,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: [],
  };
  const host: ts.LanguageServiceHost = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getProjectVersion: () => String(version),
    getScriptFileNames: () => [...files],
    getScriptVersion: (file) => String(edited.get(file)?.version ?? 0),
    getScriptSnapshot(file) {
      const text = edited.get(file)?.text ?? ts.sys.readFile(file);
      return text === undefined ? undefined : snapshotOf(text);
    },
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  };
  return {
    service: ts.createLanguageService(host, registry),
    edit: (file, text) => void edited.set(file, { text, version: ++version }),
  };
}
