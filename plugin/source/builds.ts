// A package may ship one build for Node, one for bundlers and one for browsers. Which of them may run?
import { isDeclarationFile } from "./disk";
import { type TS, ts } from "./typescript";

export type ImportKind = "import" | "require";

export interface Build {
  conditions: readonly string[];
  /** Whether the manifest's `module` field comes before `main`. */
  bundled?: boolean;
  /** Whether its `browser` field counts. */
  browser?: boolean;
}

const NODE: Build = { conditions: ["node", "module-sync"] };
const OLDER_NODE: Build = { conditions: ["node"] };
const BUNDLE: Build = { conditions: [], bundled: true };
const BROWSER: Build = { conditions: ["browser"], bundled: true, browser: true };

export function targetsNode({ module, moduleResolution }: TS.CompilerOptions): boolean {
  const { Node16, NodeNext } = ts.ModuleResolutionKind;
  if (moduleResolution !== undefined) return moduleResolution === Node16 || moduleResolution === NodeNext;
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** The builds that a project may run. The first is the one to read. */
export function buildsOf(options: TS.CompilerOptions): Build[] {
  const custom = options.customConditions ?? [];
  return platformsOf(options, custom).map((build) => ({ ...build, conditions: [...build.conditions, ...custom] }));
}

function platformsOf(options: TS.CompilerOptions, custom: readonly string[]): Build[] {
  if (custom.includes("browser")) return [BROWSER];
  if (custom.includes("node") || targetsNode(options)) return [NODE, OLDER_NODE];
  const { module, moduleResolution, configFilePath } = options;
  const isBundled =
    moduleResolution === undefined
      ? module !== undefined && module === ts.ModuleKind.Preserve
      : moduleResolution === ts.ModuleResolutionKind.Bundler;
  // Editors say `bundler` for every file that has no config.
  return isBundled && configFilePath ? [BUNDLE, BROWSER, NODE] : [NODE, BROWSER, BUNDLE];
}

/** The fields of a package.json that decide where imports lead. Any of them may hold anything. */
export interface Manifest {
  fields: Partial<Record<"name" | "type" | "main" | "module" | "browser" | "types" | "exports" | "imports", unknown>>;
  /** Whether builds may read it differently. */
  varies: boolean;
}

export function parseManifest(text: string): Manifest {
  try {
    const { name, type, main, module, browser, typings, types = typings, exports, imports } = JSON.parse(text);
    const varies = /"(browser|module|module-sync|node)"\s*:/.test(text);
    return { fields: { name, type, main, module, browser, types, exports, imports }, varies };
  } catch {
    return { fields: {}, varies: false };
  }
}

/**
 * The manifest as one build reads it, with every condition decided, for TypeScript's resolver to follow. What leads
 * only to declarations is left out, `typesVersions` too, unless those are the way to a referenced project's source.
 */
export function manifestFor({ fields }: Manifest, build: Build, kind: ImportKind, keepsDeclarations: boolean): string {
  const { name, main, module, browser, types, exports, imports } = fields;
  const takesModule = build.bundled && kind === "import";
  const conditions = new Set(["types", "default", kind, ...build.conditions, ...(takesModule ? ["module"] : [])]);
  const leads = (target: unknown): target is string =>
    typeof target === "string" && (keepsDeclarations || !isDeclarationFile(target));
  const decided = (target: unknown): unknown => {
    if (typeof target === "string") return leads(target) ? target : [];
    if (typeof target !== "object" || !target) return target;
    if (Array.isArray(target)) return target.map(decided);
    const entries = Object.entries(target);
    if (entries.some(([key]) => /^[.#]/.test(key)))
      return Object.fromEntries(entries.map(([key, one]) => [key, decided(one)]));
    return entries.flatMap(([key, one]) => (conditions.has(key) ? [decided(one)] : []));
  };
  return JSON.stringify({
    name,
    main: [build.browser && browser, takesModule && module, main].find(leads),
    types: [types].find(leads),
    exports: decided(exports),
    imports: decided(imports),
  });
}
