import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { installTypeScript7 } from "../../../../scripts/lsp";

/** VS Code turns its tsserver off only for an extension with one of TypeScript's own ids. */
const MANIFEST = {
  publisher: "typescriptteam",
  name: "native-preview",
  version: "0.0.0",
  engines: { vscode: "^1.106.0" },
  main: "extension.js",
  files: ["extension.js"],
  activationEvents: ["onLanguage:javascript"],
};

export async function packageStandIn(cwd: string) {
  buildSync({
    entryPoints: [path.join(__dirname, "extension.ts")],
    outdir: cwd,
    bundle: true,
    platform: "node",
    external: ["vscode"],
    define: { TSC: JSON.stringify(`${installTypeScript7()}/bin/tsc`) },
  });
  fs.writeFileSync(path.join(cwd, "package.json"), JSON.stringify(MANIFEST));
  const packagePath = path.join(cwd, "stand-in.vsix");
  await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
  return packagePath;
}
