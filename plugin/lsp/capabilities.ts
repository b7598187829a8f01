import { type ClientCapabilities, type ServerCapabilities, TextDocumentSyncKind } from "vscode-languageserver";
import { ACTION_KINDS } from "./answers/actions";
import { SOURCE } from "./answers/answer";
import { TRIGGERS } from "./answers/completion";
import { ENCODINGS } from "./text";

/** What we offer where no server is behind, before `withOurs`. */
export function alone(client: ClientCapabilities): ServerCapabilities {
  return {
    positionEncoding: client.general?.positionEncodings?.find((one) => ENCODINGS.includes(one)) ?? "utf-16",
    ...(client.textDocument?.diagnostic && {
      diagnosticProvider: { identifier: SOURCE, interFileDependencies: true, workspaceDiagnostics: false },
    }),
  };
}

/** The host's capabilities, and those of ours that it lacks. */
export function withOurs(host: ServerCapabilities, client: ClientCapabilities): ServerCapabilities {
  const { textDocumentSync: sync, completionProvider, signatureHelpProvider, codeActionProvider } = host;
  const union = (theirs: string[] | undefined, ours: string[]): string[] => [...new Set([...(theirs ?? []), ...ours])];
  const actions = typeof codeActionProvider === "object" ? codeActionProvider : undefined;
  // A host that lists no kinds may have any.
  const listsKinds = codeActionProvider
    ? actions?.codeActionKinds
    : client.textDocument?.codeAction?.codeActionLiteralSupport;
  return {
    ...host,
    textDocumentSync: {
      // A bare number asks for saves too.
      ...(typeof sync === "object" ? sync : { save: true }),
      openClose: true,
      change: (typeof sync === "object" ? sync.change : sync) || TextDocumentSyncKind.Incremental,
    },
    hoverProvider: host.hoverProvider || true,
    definitionProvider: host.definitionProvider || true,
    referencesProvider: host.referencesProvider || true,
    // A host that renames without preparing would lose its own renames to our empty answer.
    renameProvider: host.renameProvider || !client.textDocument?.rename?.prepareSupport || { prepareProvider: true },
    completionProvider: {
      ...completionProvider,
      triggerCharacters: union(completionProvider?.triggerCharacters, TRIGGERS),
    },
    signatureHelpProvider: {
      ...signatureHelpProvider,
      triggerCharacters: union(signatureHelpProvider?.triggerCharacters, ["(", ","]),
    },
    codeActionProvider: listsKinds
      ? { ...actions, codeActionKinds: union(actions?.codeActionKinds, ACTION_KINDS) }
      : codeActionProvider || true,
  };
}
