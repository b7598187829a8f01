// VS Code loads the plugin by itself, from the manifest. All that is left is to send it settings and requests.
import * as vscode from "vscode";
import type { INSPECT, InspectRequest, InspectResponse } from "../plugin/tsserver/inspect";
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

const REQUEST: typeof INSPECT = "_ts-delegates:inspect";

export async function inspectByPlugin(
  document: vscode.TextDocument,
  question: Omit<InspectRequest, "file">,
  token?: vscode.CancellationToken,
): Promise<InspectResponse> {
  const request = { ...question, file: document.uri };
  const response = await vscode.commands
    .executeCommand<{ body?: InspectResponse } | undefined>(
      "typescript.tsserverRequest",
      REQUEST,
      request,
      undefined,
      token,
    )
    // A tsserver without the plugin does not know the request.
    .then(undefined, () => undefined);
  return response?.body ?? { problems: [] };
}
