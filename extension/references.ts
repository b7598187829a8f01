// tsserver's list of references cannot say that it was cut. So this provider, which adds none, asks the plugin afterwards.
import * as vscode from "vscode";
import type { Host } from "./host";
import { SELECTOR } from "./servers";

/** VS Code asks all providers at once. tsserver answers in turn, so our request only has to be sent second. */
const HEAD_START = 200;

export function noticeCutReferences(host: Host): vscode.Disposable {
  return vscode.languages.registerReferenceProvider(SELECTOR, {
    provideReferences: (document) => void setTimeout(() => void host.showNotices(document), HEAD_START),
  });
}
