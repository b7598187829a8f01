// Beside the TypeScript 7 extension, our answers go into its own: two providers would hide each other, or show an
// entry twice. Warnings and edits never overlap, and keep their providers.
import * as vscode from "vscode";
import type {
  CompletionItem,
  CompletionList,
  LanguageClient,
  Middleware,
  ResponseError,
  TextDocumentPositionParams,
} from "vscode-languageclient/node";
import { typeScript7Extensions } from "./servers";

const COMPLETION = "textDocument/completion";
const RESOLVE = "completionItem/resolve";
const RENAME = "textDocument/rename";
/** The protocol's code for a request that was understood and refused. */
const REQUEST_FAILED = -32803;
const METHODS = [COMPLETION, "textDocument/signatureHelp", "textDocument/hover", "textDocument/definition"];

/** Turns off our own providers of what is merged. */
export const SILENT: Middleware = {
  provideCompletionItem: () => undefined,
  provideSignatureHelp: () => undefined,
  provideHover: () => undefined,
  provideDefinition: () => undefined,
};

interface TypeScript7 {
  registerLspMiddleware(
    method: string,
    transform: (result: unknown, context: { params: TextDocumentPositionParams }) => unknown,
  ): vscode.Disposable;
}

/** Its API, once it has started. Older versions let nobody change their answers. */
export async function typeScript7(): Promise<TypeScript7 | undefined> {
  const extensions = typeScript7Extensions<TypeScript7 | undefined>();
  const activated = await Promise.allSettled(extensions.map((one) => one.activate()));
  return activated
    .map((one) => (one.status === "fulfilled" ? one.value : undefined))
    .find((one) => one?.registerLspMiddleware);
}

/** TypeScript 7 will be asked to resolve our entries too, and fails on one that names no file. */
function nameFile(list: CompletionList | CompletionItem[] | null, uri: string): void {
  const items = Array.isArray(list) ? list : (list?.items ?? []);
  const theirs: unknown = items.find(({ data }) => data?.fileName)?.data.fileName;
  const fileName = theirs ?? vscode.Uri.parse(uri).fsPath.replaceAll("\\", "/");
  for (const { data } of items) if (data?.source === "ts-delegates") data.fileName = fileName;
}

export function mergeInto(host: TypeScript7, client: LanguageClient): vscode.Disposable {
  const register = (method: string): vscode.Disposable =>
    host.registerLspMiddleware(method, async (result, { params }) => {
      if (!client.isRunning()) return result;
      const merged = await client.sendRequest("tsDelegates/merge", { method, params, result });
      if (method === COMPLETION) nameFile(merged as CompletionList, params.textDocument.uri);
      return merged;
    });
  // Our own provider renames. Where it refuses, VS Code asks the next, and TypeScript 7 must not change one end.
  const guard = host.registerLspMiddleware(RENAME, async (result, { params }) => {
    if (!client.isRunning()) return result;
    return client.sendRequest("tsDelegates/merge", { method: RENAME, params, result }).catch((error: ResponseError) => {
      if (error.code !== REQUEST_FAILED) throw error;
      void vscode.window.showWarningMessage(error.message);
      return { changes: {} };
    });
  });
  // An option that TypeScript 7 lists too stays its item, and carries our default and origin until it is resolved.
  const details = host.registerLspMiddleware(RESOLVE, (result, { params }) =>
    client.isRunning() && (params as unknown as CompletionItem).data?.tsDelegates
      ? client.sendRequest("tsDelegates/merge", { method: RESOLVE, params, result })
      : result,
  );
  return vscode.Disposable.from(guard, details, ...METHODS.map(register));
}
