import * as vscode from "vscode";
import { commands } from "./commands";
import { Host } from "./host";
import { Log } from "./log";
import { noticeCutReferences } from "./references";
import { checkNewNames } from "./rename";
import { SECTION } from "./settings";
import { Status } from "./status";

let host: Host | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = new Log();
  const current = (host = new Host(log));
  const status = new Status(current, log);
  const update = (): void => void current.follow().then(() => status.refresh());
  context.subscriptions.push(
    log,
    status,
    checkNewNames(current),
    noticeCutReferences(current),
    ...commands(context, current, log),
    vscode.extensions.onDidChange(update),
    vscode.workspace.onDidGrantWorkspaceTrust(update),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SECTION)) {
        // The change may be the mend. If it is not, the problem is reported again.
        log.markSeen();
        void current.configure();
      }
      update();
    }),
  );
  update();
}

export async function deactivate(): Promise<void> {
  await host?.stop();
}
