// The JavaScript and TypeScript documents that the client has open.
import { fileURLToPath } from "node:url";
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver";
import { isSupported, withSlashes } from "../source/disk";
import { Text } from "./text";

export interface Document {
  uri: string;
  fileName: string;
  version: number;
  text: Text;
}

const EXTENSIONS = new Map([
  ["javascript", ".js"],
  ["javascriptreact", ".jsx"],
  ["typescript", ".ts"],
  ["typescriptreact", ".tsx"],
]);

export function pathOf(uri: string): string | undefined {
  try {
    // Node refuses an escaped backslash after a drive, which some clients send.
    return withSlashes(fileURLToPath(/^file:\/*[a-z](:|%3A)/i.test(uri) ? uri.replace(/%5C/gi, "/") : uri));
  } catch {
    return undefined;
  }
}

/** A client and a server may escape one file's URI in different ways, and on Windows spell it in another case. */
export function keyOf(uri: string): string {
  return pathOf(uri)?.replace(/^([a-z]:|\/\/).*/i, (path) => path.toLowerCase()) ?? uri;
}

export class Documents {
  private readonly byKey = new Map<string, Document>();

  constructor(
    private readonly folder: string,
    private readonly encoding: string,
  ) {}

  get(uri: string): Document | undefined {
    return this.byKey.get(keyOf(uri));
  }

  all(): Document[] {
    return [...this.byKey.values()];
  }

  open({ uri, languageId, version, text }: TextDocumentItem): Document | undefined {
    // A document that was never saved imports from the workspace's folder.
    const path = pathOf(uri) ?? `${this.folder}/${encodeURIComponent(uri)}`;
    const extension = isSupported(path) ? "" : EXTENSIONS.get(languageId);
    if (extension === undefined) return undefined;
    const document = { uri, fileName: path + extension, version, text: new Text(text, this.encoding) };
    this.byKey.set(keyOf(uri), document);
    return document;
  }

  change({ textDocument, contentChanges }: DidChangeTextDocumentParams): Document | undefined {
    const document = this.get(textDocument.uri);
    if (!document) return undefined;
    for (const change of contentChanges) document.text.change(change);
    document.version = textDocument.version;
    return document;
  }

  close(uri: string): Document | undefined {
    const document = this.get(uri);
    this.byKey.delete(keyOf(uri));
    return document;
  }
}
