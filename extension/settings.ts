import * as vscode from "vscode";

export const SECTION = "tsDelegates";

/** The settings as the user wrote them: the plugin checks them, and logs the wrong ones. */
export function currentSettings(): unknown {
  return vscode.workspace.getConfiguration().get(SECTION);
}
