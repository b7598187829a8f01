// Which TypeScript a project has installed.
import fs from "node:fs";
import path from "node:path";

interface Installed {
  home: string;
  version: string;
  bin?: Record<string, string>;
}

/** The names that TypeScript is installed under. */
const PACKAGES = ["typescript", "@typescript/native", "@typescript/native-preview"];

/** A folder, and those above it. */
export function upFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upFrom(parent)];
}

function read(home: string): Installed[] {
  try {
    const { version, bin } = JSON.parse(fs.readFileSync(path.join(home, "package.json"), "utf8")) as Installed;
    return [{ home, version: String(version), bin }];
  } catch {
    return [];
  }
}

/** The nearest TypeScript 7, which is a language server itself, and else the nearest older one. */
export function findTypeScript(folder: string): (Installed & { server?: string[] }) | undefined {
  const all = upFrom(folder).flatMap((one) => PACKAGES.flatMap((name) => read(path.join(one, "node_modules", name))));
  for (const one of all) {
    const script = one.bin?.tsc ?? one.bin?.tsgo;
    if (script && parseInt(one.version) >= 7)
      return { ...one, server: [process.execPath, path.join(one.home, script), "--lsp", "--stdio"] };
  }
  return all.find(({ version }) => parseInt(version) < 7);
}
