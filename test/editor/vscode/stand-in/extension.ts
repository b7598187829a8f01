// Stands in for the TypeScript 7 extension, which npm does not have: a client of the real TypeScript 7 server, with
// `registerLspMiddleware` as `typescript/vscode` declares it.
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

declare const TSC: string;

export async function activate() {
  const transforms = new Map();
  const client = new LanguageClient(
    "stand-in",
    { command: process.execPath, args: [TSC, "--lsp", "--stdio"] },
    {
      documentSelector: [{ language: "javascript", scheme: "file" }],
      middleware: {
        async sendRequest(type, params, token, next) {
          const result = await next(type, params, token);
          const transform = transforms.get(typeof type === "string" ? type : type.method);
          return transform ? transform(result, { params }) : result;
        },
      },
    },
  );
  const follow = () =>
    vscode.workspace.getConfiguration("js/ts").get("experimental.useTsgo") ? client.start() : client.stop();
  vscode.workspace.onDidChangeConfiguration(follow);
  await follow();
  return {
    registerLspMiddleware(method, transform) {
      transforms.set(method, transform);
      return { dispose: () => transforms.delete(method) };
    },
  };
}
