// Makes the .vsix from the built package: `npm run package [-- FILE]`.
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import typescript from "typescript/package.json";
import extension from "../extension/package.json";
import { name, version } from "../package.json";
import { ROOT } from "./tsserver";

const read = (file: string): string => fs.readFileSync(path.join(ROOT, file), "utf8");
const namesIn = (folder: string, pattern: RegExp): string[] =>
  fs.readdirSync(path.join(ROOT, folder)).filter((one) => pattern.test(one));

/** Bundles the extension and the language server. Returns the folders of the packages that went into them. */
function bundle(outdir: string): string[] {
  const { metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: {
      extension: "extension/index.ts",
      "server/cli": "dist/cli.js",
      "server/lsp-worker": "dist/lsp-worker.js",
    },
    outdir,
    bundle: true,
    platform: "node",
    target: "node20",
    // TypeScript finds its lib.*.d.ts beside its own file.
    external: ["vscode", "#typescript", "#prettier"],
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  return [...new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []))].sort();
}

function notices(packages: string[]): string {
  const notice = (folder: string): string => {
    const [licence] = namesIn(folder, /^licen[cs]e/i);
    if (!licence) throw new Error(`${folder} has no licence file to ship.`);
    return `# ${path.basename(folder)}\n\n${read(`${folder}/${licence}`).trim()}\n`;
  };
  return packages.map(notice).join("\n");
}

/** VS Code shows only pictures that are on the web, and vsce links to them in the repository that the manifest names. */
function readme(): string {
  const text = read("extension/README.md");
  return "repository" in extension ? text.replaceAll("](../", "](") : text.replace(/^!\[.*\n\n?/gm, "");
}

function stage(folder: string): void {
  const copy = (from: string, to: string): void => fs.cpSync(path.join(ROOT, from), path.join(folder, to));
  const write = (file: string, text: string): void => fs.writeFileSync(path.join(folder, file), text);
  const dependencies: Record<string, string> = {};
  // vsce packs the folders of node_modules that the manifest names, and tsserver looks for the plugin there.
  const depend = (manifest: { name: string; version: string; main: string }, from: string, files: string[]): void => {
    for (const file of files) copy(`${from}/${file}`, `node_modules/${manifest.name}/${file}`);
    write(`node_modules/${manifest.name}/package.json`, JSON.stringify(manifest));
    dependencies[manifest.name] = manifest.version;
  };

  for (const file of ["extension/icon.png", "LICENSE"]) copy(file, path.basename(file));
  copy("examples/shop.js", "example.js");
  // The walkthrough and the settings lead to the manual and its pictures.
  fs.cpSync(path.join(ROOT, "docs"), path.join(folder, "docs"), { recursive: true });
  write("README.md", readme());
  write("ThirdPartyNotices.txt", notices(bundle(folder)));
  const plugin = { name, version, main: "plugin.js", imports: { "#prettier": "./prettier.js" } };
  depend(plugin, "dist", ["plugin.js", "prettier.js", "prettier.LICENSE.txt"]);
  const home = "dist/typescript";
  depend({ name: "typescript", version: typescript.version, main: "lib/typescript.js" }, home, [
    ...namesIn(home, /^(LICENSE|ThirdParty)/),
    ...namesIn(`${home}/lib`, /./).map((file) => `lib/${file}`),
  ]);
  // The language server formats with the plugin's copy.
  const imports = { "#prettier": `${name}/prettier.js`, "#typescript": "typescript" };
  write("package.json", JSON.stringify({ ...extension, version, dependencies, imports }, null, 2));
  // There is nothing to leave out, but vsce warns without this list.
  write(".vscodeignore", ".vscodeignore\n");
}

async function main(packagePath: string): Promise<void> {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-vsix-")));
  try {
    stage(cwd);
    await createVSIX({ cwd, packagePath, useYarn: false, allowMissingRepository: true });
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

main(path.resolve(process.argv[2] ?? `${name}-${version}.vsix`)).catch((error: Error) => {
  console.error(`Could not make the .vsix: ${error.message}`);
  process.exitCode = 1;
});
