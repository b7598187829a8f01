// Real plugins that share a tsserver with ours.
import fs from "node:fs";
import path from "node:path";
import { installPackages } from "../../scripts/install";
import { ROOT } from "../../scripts/tsserver";
import { workspace } from "../tsserver/workspace";

export const VUE = "@vue/typescript-plugin";
export const SVELTE = "typescript-svelte-plugin";
export const OURS = "ts-delegates";

const PACKAGES = { vue: "3.5.48", [VUE]: "3.3.14", svelte: "5.63.0", [SVELTE]: "0.3.53", typescript: "6.0.3" };
const compilerOptions = { allowJs: true, module: "esnext", moduleResolution: "bundler", jsx: "preserve", noEmit: true };

/** A project under plugins that load in the order given. */
export async function beside(names: string[], files: Record<string, string>) {
  const modules = path.join(installPackages(PACKAGES), "node_modules");
  // Each is linked under its name, in one folder.
  const plugins = Object.fromEntries(
    names.map((name) => [name.replace(/^@|\//g, ""), name === OURS ? ROOT : path.join(modules, name)]),
  );
  const project = await workspace({ "tsconfig.json": JSON.stringify({ compilerOptions }), ...files }, { plugins });
  fs.symlinkSync(modules, path.join(project.root, "node_modules"), "junction");
  if (names.includes(VUE)) {
    const extraFileExtensions = [{ extension: "vue", isMixedContent: false, scriptKind: 7 }];
    await project.server.request("configure", { extraFileExtensions });
  }
  return project;
}
