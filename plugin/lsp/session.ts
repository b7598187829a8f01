// Our side of a connection once it is initialised: the documents, the settings, and our part of each answer.
import {
  type ClientCapabilities,
  type DidChangeTextDocumentParams,
  type DidOpenTextDocumentParams,
  type InitializeParams,
  MessageType,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import { withSlashes } from "../source/disk";
import { Analyst, type Task } from "./analyst";
import { ANSWERS, DIAGNOSTICS } from "./answers";
import { type Document, Documents, pathOf } from "./documents";
import { PREPARE } from "./jobs";
import { preferencesIn } from "./preferences";
import { Publisher } from "./publisher";

export interface Client {
  notify(method: string, params: object): void;
  /** A request whose result is of no interest. */
  tell(method: string): void;
  log(problem: string): void;
}

/** A request that we add to. */
export interface Addition {
  /** The host's result with ours, or as it is if ours takes more than `timeout` further milliseconds. */
  to(host: unknown, timeout?: number): Promise<unknown>;
  cancel(): void;
  isAwaited?: boolean;
}

export function folderOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string {
  return pathOf(workspaceFolders?.[0]?.uri ?? rootUri ?? "") ?? withSlashes(rootPath ?? process.cwd());
}

function settingsIn(holder: unknown): unknown {
  return (holder as { tsDelegates?: unknown } | null | undefined)?.tsDelegates;
}

export class Session {
  /** Set where diagnostics are pushed. */
  readonly publisher: Publisher | undefined;
  private readonly capabilities: ClientCapabilities;
  private readonly documents: Documents;
  private readonly analyst: Analyst;
  private preparation: Task | undefined;
  /** Pulled diagnostics that came too late, until anything changes. */
  private late = new Map<Document, unknown>();

  constructor(
    params: InitializeParams,
    server: ServerCapabilities,
    private readonly client: Client,
  ) {
    const setup = {
      folder: folderOf(params),
      encoding: server.positionEncoding ?? "utf-16",
      client: params.capabilities,
    };
    this.capabilities = params.capabilities;
    this.documents = new Documents(setup.folder, setup.encoding);
    this.analyst = new Analyst(setup, this.documents, client.log);
    this.analyst.settings = [settingsIn(params.initializationOptions)];
    this.prefer(params.initializationOptions);
    if (!server.diagnosticProvider || !this.capabilities.textDocument?.diagnostic) {
      const publish = (published: object): void => client.notify("textDocument/publishDiagnostics", published);
      this.publisher = new Publisher(this.documents, this.analyst, publish);
    }
  }

  /** Takes note of settings that are meant for the server behind. */
  prefer(settings: unknown): void {
    Object.assign(this.analyst.preferences, preferencesIn(settings));
  }

  notice(method: string, params: unknown): void {
    const { documents, analyst } = this;
    let document: Document | undefined;
    switch (method) {
      case "textDocument/didOpen":
        document = documents.open((params as DidOpenTextDocumentParams).textDocument);
        if (!document) return;
        // An editor that restores its tabs opens many at once, and each would make a program.
        this.preparation?.stop("late");
        this.preparation = analyst.ask(PREPARE, {}, document);
        break;
      case "textDocument/didChange":
        document = documents.change(params as DidChangeTextDocumentParams);
        break;
      case "textDocument/didClose":
        document = documents.close((params as DidOpenTextDocumentParams).textDocument.uri);
        if (document) this.publisher?.closed(document);
        break;
      case "workspace/didChangeConfiguration": {
        const { settings: all } = params as { settings: unknown };
        const settings = settingsIn(all);
        this.prefer(all);
        if (settings === undefined) return;
        analyst.settings = [analyst.settings[0], settings];
        if (!this.publisher) this.refresh();
        break;
      }
      case "textDocument/didSave":
      case "workspace/didChangeWatchedFiles":
        analyst.filesChanged();
        break;
      default:
        return;
    }
    this.late = new Map();
    this.publisher?.schedule(document);
  }

  /** Starts on our part at once, while the host works on its own. */
  addition(method: string, params: unknown): Addition | undefined {
    const answer = ANSWERS.get(method);
    const uri = (params as { textDocument?: TextDocumentIdentifier } | undefined)?.textDocument?.uri;
    const document = answer && uri && this.documents.get(uri);
    if (!document || (method === DIAGNOSTICS && this.publisher)) return undefined;
    const task = this.analyst.ask(method, params, document);
    const { late } = this;
    const onLate = (): unknown => (method === DIAGNOSTICS ? this.whenLate(task, document, late) : task.stop("late"));
    return {
      isAwaited: answer.isAwaited?.(params),
      cancel: () => task.stop("cancelled"),
      to: async (host, timeout) => {
        let timer: NodeJS.Timeout | undefined;
        let isLate = false;
        const deadline = new Promise((resolve) => {
          if (timeout !== undefined) timer = setTimeout(() => ((isLate = true), resolve(onLate())), timeout);
        });
        const ours = await Promise.race([task.ours, deadline]);
        clearTimeout(timer);
        try {
          if (ours === undefined && isLate && answer.whenLate) return answer.whenLate(host);
          if (ours === undefined) return host;
          const message = answer.notice?.(ours);
          if (message) this.client.notify("window/showMessage", { type: MessageType.Warning, message });
          return answer.merge(host, ours, params, this.capabilities);
        } catch (error) {
          this.client.log(`${method} failed in ${uri}: ${error instanceof Error ? error.stack : String(error)}`);
          return host;
        }
      },
    };
  }

  /** A warning that missed its pull would stay unseen, so it is kept for the next, which the client is asked to make. */
  private whenLate(task: Task, document: Document, late: Map<Document, unknown>): unknown {
    void task.ours.then((ours) => {
      if (!ours || late.has(document) || late !== this.late) return;
      late.set(document, ours);
      this.refresh();
    });
    return late.get(document);
  }

  private refresh(): void {
    if (this.capabilities.workspace?.diagnostics?.refreshSupport) this.client.tell("workspace/diagnostic/refresh");
  }
}
