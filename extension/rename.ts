// tsserver is not told the new name of a rename, so the plugin alone cannot refuse one that is in use. VS Code asks
// this provider before its built-in one, and goes on to that wherever this gives nothing.
import * as vscode from "vscode";
import type { Host } from "./host";
import { SELECTOR } from "./servers";

export function checkNewNames(host: Host): vscode.Disposable {
  return vscode.languages.registerRenameProvider(SELECTOR, {
    // Only the provider that gives the range, and those after it, are told the name.
    async prepareRename(document, position, token) {
      const check = await host.checkRename(document, position, token);
      if (!check || "refusal" in check) return undefined;
      return new vscode.Range(document.positionAt(check.start), document.positionAt(check.end));
    },

    async provideRenameEdits(document, position, newName, token) {
      const check = await host.checkRename(document, position, token, newName);
      if (!check || !("refusal" in check)) return undefined;
      // After an error VS Code would ask the next provider. An empty edit ends the rename.
      void vscode.window.showWarningMessage(check.refusal);
      return new vscode.WorkspaceEdit();
    },
  });
}
