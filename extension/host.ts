// Whichever of tsserver and our language server answers now.
import * as vscode from "vscode";
import type { Inspection } from "../plugin/features/inspection";
import type { InspectResponse, RenameCheck } from "../plugin/tsserver/inspect";
import type { Client } from "./client";
import type { Log } from "./log";
import { currentRole, type Role } from "./servers";
import { configurePlugin, inspectByPlugin } from "./tsserver";

const NEWS: Record<Role, string> = {
  none: "tsserver is on, so the plugin answers.",
  beside: "tsserver is off. The language server adds to the TypeScript 7 extension.",
  front: "tsserver is off. The language server stands in front of the workspace's TypeScript 7, if it has one.",
  alone: "The workspace is not trusted. The language server answers alone, and runs nothing from it.",
};

export class Host {
  private role: Role | undefined;
  private client: Client | undefined;
  /** Changes take turns, so that two servers never run at once. */
  private changing = Promise.resolve();

  constructor(private readonly log: Log) {}

  /** Starts or stops the language server, if its role has changed. */
  follow(): Promise<void> {
    return this.inTurn(async () => {
      const wanted = currentRole();
      if (wanted === this.role) return;
      const { client, log } = this;
      [this.role, this.client] = [wanted, undefined];
      await client?.stop().catch((error: Error) => log.channel.error(error));
      // Most windows never need the client, so they do not load it.
      if (wanted === "none") await configurePlugin();
      else this.client = await (await import("./client")).startClient(wanted, log);
      log.channel.info(NEWS[wanted]);
    });
  }

  /** Sends the settings to tsserver. The language server's client sends them by itself. */
  configure(): Promise<void> {
    return this.inTurn(configurePlugin);
  }

  /** `undefined` where nothing of ours serves the document. */
  async inspect(document: vscode.TextDocument, position?: vscode.Position): Promise<Inspection | undefined> {
    await this.changing;
    if (this.role !== "none") return this.client?.inspect(document, position);
    return this.logged(await inspectByPlugin(document, { position: position && document.offsetAt(position) }));
  }

  /** `undefined` also where the language server answers, which is told the new name. */
  async checkRename(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
    to?: string,
  ): Promise<RenameCheck | undefined> {
    if (this.role !== "none") return undefined;
    const rename = { position: document.offsetAt(position), to };
    return this.logged(await inspectByPlugin(document, { rename }, token))?.rename;
  }

  /** Shows what the plugin has to say of its last answers. The language server sends such messages by itself. */
  async showNotices(document: vscode.TextDocument): Promise<void> {
    if (this.role === "none") this.logged(await inspectByPlugin(document, {}));
  }

  /** In a few words. */
  name(inspection?: Inspection): string {
    const names: Record<Role, string> = {
      none: inspection ? `plugin in tsserver ${inspection.typescript}` : "plugin in tsserver",
      beside: "language server, beside the TypeScript 7 extension",
      front: "language server, in place of tsserver",
      alone: "language server, alone in Restricted Mode",
    };
    return names[this.role ?? currentRole()];
  }

  async stop(): Promise<void> {
    await this.changing;
    await this.client?.stop();
  }

  private logged({ inspection, problems, notices = [] }: InspectResponse): InspectResponse["inspection"] {
    for (const problem of problems) this.log.problem(problem);
    for (const notice of notices) void vscode.window.showWarningMessage(notice);
    return inspection;
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    return (this.changing = this.changing.then(step).catch((error: unknown) => this.log.problem(error)));
  }
}
