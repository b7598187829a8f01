import * as vscode from "vscode";
import { SECTION } from "./settings";
import { configurePlugin } from "./tsserver";

export async function activate({ subscriptions }: vscode.ExtensionContext): Promise<void> {
  subscriptions.push(
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && configurePlugin()),
  );
  await configurePlugin();
}
