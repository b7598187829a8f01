import * as vscode from "vscode";

export const SECTION = "tsDelegates";

/** The settings as the user wrote them: the plugin checks them, and logs the wrong ones. */
export function currentSettings(): unknown {
  return vscode.workspace.getConfiguration().get(SECTION);
}

export function isEnabled(): boolean {
  return vscode.workspace.getConfiguration(SECTION).get("enable") !== false;
}

/** Writes where the value in force was written: a user setting would not outweigh the workspace's. */
export async function setEnabled(enable: boolean): Promise<void> {
  const section = vscode.workspace.getConfiguration(SECTION);
  const { Global, Workspace } = vscode.ConfigurationTarget;
  await section.update("enable", enable, section.inspect("enable")?.workspaceValue === undefined ? Global : Workspace);
}
