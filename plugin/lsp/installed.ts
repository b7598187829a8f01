// Which TypeScript a project has installed.
import fs from "node:fs";
import path from "node:path";

interface Manifest {
  version?: string;
  bin?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

interface Installed {
  home: string;
  version: string;
  bin?: Record<string, string>;
}

/** The names that TypeScript is installed under, apart from a project's own aliases. */
const PACKAGES = ["typescript", "@typescript/native", "@typescript/native-preview"];

/** A folder, and those above it. */
export function upFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upFrom(parent)];
}

function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8")) as Manifest;
  } catch {
    return undefined;
  }
}

/** Such as `ts7` in `"ts7": "npm:typescript@7"`. */
function aliasesIn(folder: string): string[] {
  const { dependencies, devDependencies } = manifestIn(folder) ?? {};
  return Object.entries({ ...dependencies, ...devDependencies }).flatMap(([name, wanted]) =>
    /^npm:typescript(@|$)/.test(wanted) ? name : [],
  );
}

function installedIn(folder: string): Installed[] {
  return [...PACKAGES, ...aliasesIn(folder)].flatMap((name) => {
    const home = path.join(folder, "node_modules", name);
    const manifest = manifestIn(home);
    return manifest ? { home, version: String(manifest.version), bin: manifest.bin } : [];
  });
}

/** The nearest TypeScript 7, which is a language server itself, and else the nearest older one. */
export function findTypeScript(folder: string): (Installed & { server?: string[] }) | undefined {
  const all = upFrom(folder).flatMap(installedIn);
  for (const one of all) {
    const script = one.bin?.tsc ?? one.bin?.tsgo;
    if (script && parseInt(one.version) >= 7)
      return { ...one, server: [process.execPath, path.join(one.home, script), "--lsp", "--stdio"] };
  }
  return all.find(({ version }) => parseInt(version) < 7);
}
