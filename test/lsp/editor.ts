// A language server over a real folder, with the file that holds the cursor open.
import { expect, onTestFinished } from "vitest";
import type * as LSP from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CLI, Client, type ClientOptions, installTypeScript7 } from "../../scripts/lsp";
import { type Files, Folder } from "../hosts/folder";

/** However slow the machine is, our answer is not late. */
export const PATIENT = [CLI, "lsp", "--stdio", "--timeout", "100000"];
export const ALONE = [...PATIENT, "--standalone"];
export const SOON = { timeout: 100_000, interval: 20 };

export class Editor extends Client {
  capabilities: LSP.ServerCapabilities = {};
  private version = 1;

  constructor(
    readonly project: Folder,
    args: string[],
    options?: ClientOptions,
  ) {
    super(args, project.path, options);
    onTestFinished(async () => void (await this.stop()));
  }

  static async start(files: Files | Folder, args = ALONE, options?: ClientOptions) {
    const editor = new Editor(files instanceof Folder ? files : new Folder(files), args, options);
    editor.capabilities = (await editor.initialize()).capabilities;
    const { name } = editor.project.cursor;
    if (name) editor.open(name, editor.project.read(name));
    return editor;
  }

  static withTypeScript7(files: Files, options?: ClientOptions) {
    return Editor.start(new Folder(files).link("node_modules/typescript", installTypeScript7()), PATIENT, options);
  }

  get textDocument() {
    return { uri: this.uri(this.project.cursor.name) };
  }

  get position() {
    const { name, offset } = this.project.cursor;
    return TextDocument.create("", "", 0, this.project.read(name)).positionAt(offset);
  }

  change(contentChanges: LSP.TextDocumentContentChangeEvent[], uri = this.textDocument.uri) {
    this.notify("textDocument/didChange", { textDocument: { uri, version: ++this.version }, contentChanges });
  }

  /** Asks at the cursor, and fails if our part fell back. */
  async ask<Result>(feature: string, params: object = {}) {
    const { textDocument, position } = this;
    const result = await this.request<Result>(`textDocument/${feature}`, { textDocument, position, ...params });
    expect(this.log().filter((line) => line.includes(" failed in "))).toEqual([]);
    return result;
  }

  async items(params?: object) {
    return (await this.ask<LSP.CompletionList | null>("completion", params))?.items ?? [];
  }

  /** Our completions, each as its label. */
  async options(params?: object) {
    return (await this.items(params)).filter(({ data }) => data?.source === "ts-delegates").map(({ detail }) => detail);
  }

  async signature(params?: object) {
    const help = await this.ask<LSP.SignatureHelp | null>("signatureHelp", params);
    return help?.signatures[help.activeSignature ?? 0]?.label;
  }

  async hover(params?: object) {
    return ((await this.ask<LSP.Hover | null>("hover", params))?.contents as LSP.MarkupContent | undefined)?.value;
  }

  async pulled(params?: object) {
    return (await this.ask<LSP.FullDocumentDiagnosticReport>("diagnostic", { position: undefined, ...params })).items;
  }

  actions(context: Partial<LSP.CodeActionContext> = {}) {
    const range = { start: this.position, end: this.position };
    return this.ask<LSP.CodeAction[] | null>("codeAction", { range, context: { diagnostics: [], ...context } });
  }

  sent<Params>(method: string) {
    return this.received.filter((one) => one.method === method).map(({ params }) => params as Params);
  }

  /** The diagnostics that were last published for the open file. */
  published() {
    const all = this.sent<LSP.PublishDiagnosticsParams>("textDocument/publishDiagnostics");
    return all.findLast(({ uri }) => uri === this.textDocument.uri)?.diagnostics;
  }

  log() {
    const lines = this.sent<LSP.LogMessageParams>("window/logMessage").map(({ message }) => message);
    return lines.filter((line) => line.startsWith("ts-delegates: "));
  }

  /** The open file's text after an action. */
  applied({ edit }: LSP.CodeAction) {
    const edits = edit?.changes?.[this.textDocument.uri] ?? (edit?.documentChanges?.[0] as LSP.TextDocumentEdit).edits;
    const document = TextDocument.create("", "", 0, this.project.read(this.project.cursor.name));
    return TextDocument.applyEdits(document, edits as LSP.TextEdit[]);
  }
}

export const range = (line: number, from: number, to = from) => ({
  start: { line, character: from },
  end: { line, character: to },
});
