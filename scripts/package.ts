// Makes the .vsix from the built package: `npm run package [-- FILE]`.
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { name, version } from "../package.json";
import { ROOT } from "./tsserver";

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function stage(folder: string): void {
  const copy = (from: string, to = path.basename(from)): void =>
    fs.cpSync(path.join(ROOT, from), path.join(folder, to));
  for (const file of ["extension/README.md", "extension/icon.png", "LICENSE"]) copy(file);
  buildSync({
    absWorkingDir: ROOT,
    entryPoints: { extension: "extension/index.ts" },
    outdir: folder,
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
  });
  // tsserver looks for the plugin in node_modules, and vsce packs only the dependencies that the manifest names.
  copy("dist/plugin.js", `node_modules/${name}/plugin.js`);
  write(path.join(folder, "node_modules", name, "package.json"), JSON.stringify({ name, version, main: "plugin.js" }));
  const manifest: object = JSON.parse(fs.readFileSync(path.join(ROOT, "extension/package.json"), "utf8"));
  const whole = { ...manifest, version, dependencies: { [name]: version } };
  write(path.join(folder, "package.json"), JSON.stringify(whole, null, 2));
  // The folder holds nothing to leave out, but vsce warns without this list.
  write(path.join(folder, ".vscodeignore"), ".vscodeignore\n");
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
