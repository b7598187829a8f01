// VS Code loads the plugin by itself, from the manifest. All that is left is to send it the settings.
import { builtInExtension } from "./servers";
import { currentSettings } from "./settings";

interface BuiltInExports {
  getAPI(version: 0): { configurePlugin(name: string, settings: unknown): void } | undefined;
}

/** VS Code keeps what it is given, and sends it again to each new tsserver. */
export async function configurePlugin(): Promise<void> {
  const builtIn = await builtInExtension<BuiltInExports>()?.activate();
  builtIn?.getAPI(0)?.configurePlugin("ts-delegates", currentSettings());
}
