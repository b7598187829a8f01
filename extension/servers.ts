// Which server VS Code asks about JavaScript and TypeScript, and so which part our language server has to play.
import * as vscode from "vscode";

const BUILT_IN = "vscode.typescript-language-features";
const TYPESCRIPT_7 = [
  "typescriptteam.vscode-typescript",
  "typescriptteam.vscode-typescript-nightly",
  "typescriptteam.native-preview",
];
const USE_TYPESCRIPT_7 = "experimental.useTsgo";

export const SELECTOR = ["javascript", "javascriptreact", "typescript", "typescriptreact"].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SELECTOR, document) > 0;
}

/**
 * - `none`: tsserver runs, with the plugin.
 * - `beside`: the TypeScript 7 extension runs its own server.
 * - `front`: nothing runs, so ours starts the workspace's TypeScript 7.
 * - `alone`: nothing runs, and the workspace is not trusted.
 */
export type Role = "none" | "beside" | "front" | "alone";

/** Absent when it is disabled, as it is in Restricted Mode. */
export function builtInExtension<Exports>(): vscode.Extension<Exports> | undefined {
  return vscode.extensions.getExtension<Exports>(BUILT_IN);
}

export function typeScript7Extensions<Exports>(): vscode.Extension<Exports>[] {
  return TYPESCRIPT_7.flatMap((id) => vscode.extensions.getExtension<Exports>(id) ?? []);
}

/** VS Code reads the older name only where the newer one is set nowhere. */
function prefersTypeScript7(): boolean {
  const newer = vscode.workspace.getConfiguration("js/ts");
  const { globalValue, workspaceValue } = newer.inspect(USE_TYPESCRIPT_7) ?? {};
  const section =
    (workspaceValue ?? globalValue) === undefined ? vscode.workspace.getConfiguration("typescript") : newer;
  return !!section.get(USE_TYPESCRIPT_7);
}

export function currentRole(): Role {
  // The setting alone does not turn tsserver off.
  if (prefersTypeScript7() && typeScript7Extensions().length) return "beside";
  if (builtInExtension()) return "none";
  return vscode.workspace.isTrusted ? "front" : "alone";
}
