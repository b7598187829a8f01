// The client of our language server, for when tsserver is off.
import path from "node:path";
import type * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { mergeInto, SILENT, typeScript7 } from "./merge";
import type { Role } from "./servers";
import { currentSettings, SECTION } from "./settings";

const LANGUAGES = ["javascript", "javascriptreact", "typescript", "typescriptreact"];
/** TypeScript 7 resets each preference that a change of settings leaves out. */
const TYPESCRIPT_SECTIONS = ["js/ts", "typescript", "javascript", "editor"];

/** Resolves to a function that stops it. */
export async function startClient(role: Role, log: vscode.LogOutputChannel): Promise<() => Promise<void>> {
  // Waiting for it also makes our providers the later ones, and VS Code takes signature help from the latest.
  const host = role === "beside" ? await typeScript7() : undefined;
  const isFront = role === "front";
  const client = new LanguageClient(
    "ts-delegates",
    {
      module: path.join(__dirname, "server/cli.js"),
      args: isFront ? ["lsp"] : ["lsp", "--standalone"],
      transport: TransportKind.stdio,
    },
    {
      documentSelector: LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      initializationOptions: () => ({ [SECTION]: currentSettings() }),
      synchronize: { configurationSection: isFront ? [SECTION, ...TYPESCRIPT_SECTIONS] : SECTION },
      middleware: host ? SILENT : {},
      outputChannel: log,
    },
  );
  await client.start();
  const merging = host && mergeInto(host, client);
  return async () => {
    merging?.dispose();
    await client.dispose();
  };
}
