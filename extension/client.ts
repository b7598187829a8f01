// The client of our language server, for when tsserver is off.
import path from "node:path";
import * as vscode from "vscode";
import { LanguageClient, LogMessageNotification, MessageType, State, TransportKind } from "vscode-languageclient/node";
import type { Inspection } from "../plugin/features/inspection";
import { findTypeScript } from "../plugin/lsp/installed";
import type { Log } from "./log";
import { mergeInto, SILENT, typeScript7 } from "./merge";
import { type Role, SELECTOR } from "./servers";
import { currentSettings, SECTION } from "./settings";

/** TypeScript 7 resets each preference that a change of settings leaves out. */
const TYPESCRIPT_SECTIONS = ["js/ts", "typescript", "javascript", "editor"];

export interface Client {
  inspect(document: vscode.TextDocument, position?: vscode.Position): Promise<Inspection | undefined>;
  stop(): Promise<void>;
}

export async function startClient(role: Role, log: Log): Promise<Client> {
  // Waiting for it also makes our providers the later ones, and VS Code takes signature help from the latest.
  const host = role === "beside" ? await typeScript7() : undefined;
  // In front of TypeScript 5 or 6 the server would ask for a command, and here the user has none to change.
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  const isFront = role === "front" && !!folder && !!findTypeScript(folder)?.server;
  if (role === "front" && !isFront) log.channel.warn("The workspace has no TypeScript 7, so only options are shown.");
  const client = new LanguageClient(
    "ts-delegates",
    {
      module: path.join(__dirname, "server/cli.js"),
      args: isFront ? ["lsp"] : ["lsp", "--standalone"],
      transport: TransportKind.stdio,
    },
    {
      documentSelector: SELECTOR,
      initializationOptions: () => ({ [SECTION]: currentSettings() }),
      synchronize: { configurationSection: isFront ? [SECTION, ...TYPESCRIPT_SECTIONS] : SECTION },
      middleware: host ? SILENT : {},
      outputChannel: log.channel,
    },
  );
  let isStopping = false;
  client.onDidChangeState(({ oldState }) => {
    if (oldState === State.Running && !isStopping) log.problem("The language server stopped.");
  });
  client.onNotification(LogMessageNotification.type, ({ type, message }) => {
    const isOurs = message.startsWith("ts-delegates: ") && type <= MessageType.Warning;
    if (isOurs) log.problem(message);
    else log.channel[type === MessageType.Error ? "error" : "info"](message);
  });
  await client.start();
  const merging = host && mergeInto(host, client);
  return {
    async inspect(document, position) {
      const { asTextDocumentIdentifier, asPosition } = client.code2ProtocolConverter;
      const params = { textDocument: asTextDocumentIdentifier(document), position: position && asPosition(position) };
      if (!client.isRunning()) return undefined;
      return (
        (await client.sendRequest<Inspection | null>("tsDelegates/inspect", params).catch(() => null)) ?? undefined
      );
    },
    async stop() {
      isStopping = true;
      merging?.dispose();
      await client.dispose();
    },
  };
}
