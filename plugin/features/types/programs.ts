// Programs over a project's files and some that exist only in memory.
import type { Project } from "../../source/project";
import { folderOf } from "../../source/disk";
import { getOrAdd } from "../../source/memo";
import { type TS, ts } from "../../source/typescript";

/** What a config may say about output and building, and that does not hold for ours. */
const OWN_OPTIONS: TS.CompilerOptions = {
  allowJs: true,
  declaration: true,
  emitDeclarationOnly: true,
  newLine: 1 satisfies TS.NewLineKind.LineFeed,
  maxNodeModuleJsDepth: 0,
  ...Object.fromEntries(
    "noEmit noEmitOnError noCheck outFile declarationDir declarationMap composite incremental isolatedDeclarations emitBOM"
      .split(" ")
      .map((name) => [name, undefined]),
  ),
};

export class Programs {
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();

  /** `isHidden` tells the files on disk that are taken not to exist. */
  constructor(
    private readonly project: Project,
    private readonly isHidden: (fileName: string) => boolean,
  ) {}

  /** Of the files named and those in `texts`, with the project's own declaration files. */
  over(fileNames: readonly string[], texts: ReadonlyMap<string, string>, more: TS.CompilerOptions = {}): TS.Program {
    const { project, isHidden } = this;
    const options = { ...project.host.compilerOptions(), ...OWN_OPTIONS, ...more };
    const disk = ts.createCompilerHost(options, true);
    const folders = new Set([...texts.keys()].map(folderOf));
    for (const folder of folders) folders.add(folderOf(folder));
    const cache = ts.createModuleResolutionCache(disk.getCurrentDirectory(), disk.getCanonicalFileName, options);
    const host: TS.CompilerHost = {
      ...disk,
      fileExists: (name) => texts.has(name) || (disk.fileExists(name) && !isHidden(name)),
      directoryExists: (name) => folders.has(name.replace(/\/$/, "")) || !!disk.directoryExists?.(name),
      getSourceFile: (name, how) => {
        const text = texts.get(name);
        if (text !== undefined) return ts.createSourceFile(name, text, how, true);
        // The analysis names its nodes by these very files.
        const shared = /\.d\.ts$|\.json$/.test(name) ? undefined : project.file(name);
        return shared ?? getOrAdd(this.parsed, name, () => disk.getSourceFile(name, how));
      },
      resolveModuleNameLiterals: (literals, from, _, __, file) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(file, literal, options);
          const { resolvedModule } = ts.resolveModuleName(literal.text, from, options, host, cache, undefined, mode);
          // In an installed package, TypeScript takes even a sibling for a library.
          const isOwn = resolvedModule && ts.isExternalModuleNameRelative(literal.text) && !file.isDeclarationFile;
          return { resolvedModule: isOwn ? { ...resolvedModule, isExternalLibraryImport: false } : resolvedModule };
        }),
    };
    const declarations = (project.host.ownFiles?.() ?? [])
      .filter(({ isDeclarationFile, fileName }) => isDeclarationFile && !isHidden(fileName))
      .map(({ fileName }) => fileName);
    return ts.createProgram([...fileNames, ...texts.keys(), ...declarations], options, host);
  }
}
