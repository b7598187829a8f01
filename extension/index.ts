import * as vscode from "vscode";
import { currentRole, type Role } from "./servers";
import { SECTION } from "./settings";
import { configurePlugin } from "./tsserver";

const NEWS: Record<Role, string> = {
  none: "tsserver is on, so the plugin answers. Its log is the TS Server log.",
  beside: "tsserver is off. The language server adds to the TypeScript 7 extension.",
  front: "tsserver is off. The language server stands in front of the workspace's TypeScript 7.",
  alone: "The workspace is not trusted. The language server answers alone, and runs nothing from it.",
};

let role: Role | undefined;
let stopClient: (() => Promise<void>) | undefined;
/** Changes of role take turns, so that two servers never run at once. */
let changing = Promise.resolve();

async function follow(log: vscode.LogOutputChannel): Promise<void> {
  const wanted = currentRole();
  if (wanted === role) return;
  const stop = stopClient;
  [role, stopClient] = [wanted, undefined];
  await stop?.().catch((error: Error) => log.error(error));
  // Most windows never need the client, so they do not load it.
  if (wanted === "none") await configurePlugin();
  else stopClient = await (await import("./client")).startClient(wanted, log);
  log.info(NEWS[wanted]);
}

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("ts-delegates", { log: true });
  const inTurn = (step: () => Promise<void>): void => {
    changing = changing.then(step).catch((error: Error) => log.error(error));
  };
  const update = (): void => inTurn(() => follow(log));
  subscriptions.push(
    log,
    vscode.extensions.onDidChange(update),
    vscode.workspace.onDidGrantWorkspaceTrust(update),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SECTION)) inTurn(configurePlugin);
      update();
    }),
  );
  update();
}

export async function deactivate(): Promise<void> {
  await changing;
  await stopClient?.();
}
