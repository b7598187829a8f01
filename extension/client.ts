// The client of our language server, for when tsserver is off.
import path from "node:path";
import type * as vscode from "vscode";
import { LanguageClient, type Middleware, TransportKind } from "vscode-languageclient/node";
import { type Role, typeScript7Extensions } from "./servers";
import { currentSettings, SECTION } from "./settings";

const LANGUAGES = ["javascript", "javascriptreact", "typescript", "typescriptreact"];
/** TypeScript 7 resets each preference that a change of settings leaves out. */
const TYPESCRIPT_SECTIONS = ["js/ts", "typescript", "javascript", "editor"];

/** Two providers of these would hide each other or show an entry twice. Warnings and edits never overlap. */
const MERGED = ["signatureHelp", "completion", "hover", "definition"].map((name) => `textDocument/${name}`);
const SILENT: Middleware = {
  provideSignatureHelp: () => undefined,
  provideCompletionItem: () => undefined,
  provideHover: () => undefined,
  provideDefinition: () => undefined,
};

interface TypeScript7Exports {
  registerLspMiddleware(
    method: string,
    transform: (result: unknown, context: { params: unknown }) => unknown,
  ): vscode.Disposable;
}

/** Older versions of the extension let nobody change their answers. */
async function typeScript7(): Promise<TypeScript7Exports | undefined> {
  const extensions = typeScript7Extensions<TypeScript7Exports | undefined>();
  const activated = await Promise.allSettled(extensions.map((one) => one.activate()));
  return activated
    .map((one) => (one.status === "fulfilled" ? one.value : undefined))
    .find((one) => one?.registerLspMiddleware);
}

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
  const merges = MERGED.map((method) =>
    host?.registerLspMiddleware(method, (result, { params }) =>
      client.isRunning() ? client.sendRequest("tsDelegates/merge", { method, params, result }) : result,
    ),
  );
  return async () => {
    for (const merge of merges) merge?.dispose();
    await client.dispose();
  };
}
