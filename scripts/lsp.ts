// A client for a real language server process, for the tests and the benchmarks.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import {
  type CancellationToken,
  type ClientCapabilities,
  createMessageConnection,
  type InitializeResult,
  type MessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { NO_TYPE_ACQUISITION } from "../plugin/cli/doctor-sample";
import { installTypeScript } from "./install";
import { ROOT } from "./tsserver";

export const CLI = path.join(ROOT, "dist/cli.js");

export const installTypeScript7 = (): string => installTypeScript("7.1.2");

const FORMATS = ["markdown" as const, "plaintext" as const];

/** What VS Code can do, as far as it matters to us. */
export const CAPABLE: ClientCapabilities = {
  workspace: { configuration: true, workspaceEdit: { documentChanges: true }, diagnostics: { refreshSupport: true } },
  textDocument: {
    signatureHelp: {
      signatureInformation: {
        documentationFormat: FORMATS,
        activeParameterSupport: true,
        parameterInformation: { labelOffsetSupport: true },
      },
    },
    completion: {
      completionList: { itemDefaults: ["editRange", "commitCharacters"] },
      completionItem: {
        documentationFormat: FORMATS,
        labelDetailsSupport: true,
        snippetSupport: true,
        insertReplaceSupport: true,
        tagSupport: { valueSet: [1] },
      },
    },
    hover: { contentFormat: FORMATS },
    definition: { linkSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, disabledSupport: true },
    diagnostic: { relatedInformation: true },
    publishDiagnostics: { relatedInformation: true },
  },
};

export interface ClientOptions {
  capabilities?: ClientCapabilities;
  initializationOptions?: object;
  /** What the server gets when it asks for the configuration. */
  settings?: object;
}

export class Client {
  /** The requests and notifications that the server sent. */
  readonly received: { method: string; params: unknown }[] = [];
  readonly exited: Promise<number | null>;
  stderr = "";
  readonly child: ChildProcessWithoutNullStreams;
  private readonly connection: MessageConnection;

  /** Starts a script of Node's. Type acquisition is off, whichever server it is. */
  constructor(
    args: readonly string[],
    private readonly folder: string,
    private readonly given: ClientOptions = {},
  ) {
    const child = (this.child = spawn(process.execPath, args, { cwd: folder }));
    const connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    this.connection = connection;
    child.stderr.on("data", (chunk) => (this.stderr += chunk));
    this.exited = new Promise((resolve) => child.on("close", resolve));
    void this.exited.then(() => setTimeout(() => connection.dispose(), 1_000).unref());
    const settings: Record<string, unknown> = { ...NO_TYPE_ACQUISITION.settings, ...given.settings };
    connection.onNotification((method, params) => void this.received.push({ method, params }));
    connection.onRequest((method, params) => {
      this.received.push({ method, params });
      if (method !== "workspace/configuration") return null;
      const { items } = params as { items: { section?: string }[] };
      return items.map(({ section }) => (section ? (settings[section] ?? null) : settings));
    });
    connection.listen();
  }

  async initialize(): Promise<InitializeResult> {
    const { capabilities = CAPABLE, initializationOptions } = this.given;
    const result = await this.request<InitializeResult>("initialize", {
      processId: process.pid,
      rootUri: this.uri(""),
      capabilities,
      initializationOptions: { ...NO_TYPE_ACQUISITION.options, ...initializationOptions },
    });
    this.notify("initialized", {});
    return result;
  }

  uri(name: string): string {
    return pathToFileURL(path.join(this.folder, name)).href;
  }

  request<Result>(
    method: string,
    ...rest: [] | [params: object] | [params: object, CancellationToken]
  ): Promise<Result> {
    return this.connection.sendRequest(method, ...rest);
  }

  notify(method: string, ...params: [] | [object]): void {
    this.connection.sendNotification(method, ...params).catch(() => undefined);
  }

  /** TypeScript 7 forgets every setting that this notification leaves out. */
  configure(settings: object): void {
    this.notify("workspace/didChangeConfiguration", { settings: { ...NO_TYPE_ACQUISITION.settings, ...settings } });
  }

  open(name: string, text: string): void {
    const languageId = (/\.[cm]?ts/.test(name) ? "typescript" : "javascript") + (name.endsWith("x") ? "react" : "");
    this.notify("textDocument/didOpen", { textDocument: { uri: this.uri(name), languageId, version: 1, text } });
  }

  /** Ends the session as the protocol says, and resolves to the exit code. */
  async stop(): Promise<number | null> {
    const timer = setTimeout(() => this.child.kill(), 20_000);
    try {
      // One that is shut down already refuses, and still waits to be told to exit.
      await this.request("shutdown").finally(() => this.notify("exit"));
    } catch {
      // It has refused, or has gone.
    }
    return this.exited.finally(() => clearTimeout(timer));
  }
}
