// VS Code loads the plugin by itself, from the manifest. All that is left is to send it the settings.
import * as vscode from "vscode";
import { currentSettings } from "./settings";

const BUILT_IN = "vscode.typescript-language-features";

interface BuiltInExports {
  getAPI(version: 0): { configurePlugin(name: string, settings: unknown): void } | undefined;
}

/** VS Code keeps what it is given, and sends it again to each new tsserver. */
export async function configurePlugin(): Promise<void> {
  const builtIn = await vscode.extensions.getExtension<BuiltInExports>(BUILT_IN)?.activate();
  builtIn?.getAPI(0)?.configurePlugin("ts-delegates", currentSettings());
}
