// Passes messages between the client and the server behind, and lets the session add to some.
import {
  type CompletionItem,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  Message,
  MessageType,
  type NotificationMessage,
  type PublishDiagnosticsParams,
  type RequestMessage,
  ResponseError,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { ANSWERS, DIAGNOSTICS, INSPECT } from "./answers";
import { SOURCE, sourceOf } from "./answers/answer";
import { carriedBy, RESOLVE, withDetails } from "./answers/details";
import { Behind } from "./behind";
import { alone, withOurs } from "./capabilities";
import { contentTypeEncoder } from "./codec";
import { findTypeScript } from "./installed";
import { type Addition, type Client, folderOf, Session } from "./session";

export interface ServerOptions {
  /** The server to stand in front of. If empty, the project's TypeScript 7. */
  command: readonly string[];
  standalone: boolean;
  /** Milliseconds that the host's answer waits for ours. */
  timeout: number;
  version: string;
}

type Id = RequestMessage["id"];
type Outcome = Pick<ResponseMessage, "result" | "error">;

/** For a client that talks to TypeScript itself: it sends us a request with TypeScript's result, and gets both merged. */
const MERGE = "tsDelegates/merge";
const ADD_COMMAND = 'Add "-- typescript-language-server --stdio" to the command that starts ts-delegates.';

/** The host's details of a completion item, with those of ours that the item carries. */
function resolved(host: Outcome, item: unknown): Outcome {
  const ours = carriedBy(item);
  if (!ours || !host.result) return host;
  return { result: { ...withDetails(host.result as CompletionItem, ours), data: (item as CompletionItem).data } };
}

export class Server {
  private readonly writer = new StreamMessageWriter(process.stdout, { contentTypeEncoder });
  private readonly forwarded = new Map<Id, (outcome: Outcome) => void>();
  private readonly additions = new Map<Id, Addition>();
  /** The requests in which the server behind asks the client for its settings. */
  private readonly askedForSettings = new Set<Id>();
  private behind: Behind | undefined;
  private session: Session | undefined;
  private written: Promise<unknown> = Promise.resolve();
  private state: "new" | "running" | "shut down" = "new";
  private exiting = false;
  private lastId = 0;

  private readonly client: Client = {
    notify: (method, params) => this.send({ method, params }),
    tell: (method) => this.send({ id: `${SOURCE}:${++this.lastId}`, method }),
    log: (problem) =>
      this.client.notify("window/logMessage", { type: MessageType.Warning, message: `${SOURCE}: ${problem}` }),
  };

  constructor(private readonly options: ServerOptions) {}

  listen(): void {
    const reader = new StreamMessageReader(process.stdin);
    reader.onError(({ message, stack }) => this.client.log(`A message could not be handled: ${stack ?? message}`));
    // The reader hands over one message a turn, so some may still be waiting.
    reader.onClose(() => setTimeout(() => void this.exit(), 100));
    reader.listen((message) => this.fromClient(message));
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  }

  private send(message: object): void {
    this.written = this.writer.write({ jsonrpc: "2.0", ...message }).catch(() => undefined);
  }

  private fromClient(message: Message): void {
    if (Message.isRequest(message)) {
      const { id } = message;
      void this.respondTo(message).then(
        (outcome) => outcome && this.send({ id, ...outcome }),
        (error: Error) => this.send({ id, error: { code: ErrorCodes.InternalError, message: error.message } }),
      );
    } else if (Message.isNotification(message)) this.notice(message);
    else if (!String((message as ResponseMessage).id).startsWith(`${SOURCE}:`)) {
      const { id, result } = message as ResponseMessage;
      this.behind?.send(message);
      if (this.askedForSettings.delete(id)) this.session?.prefer(result);
    }
  }

  private fromBehind(message: Message): void {
    const waiting = Message.isResponse(message) && this.forwarded.get(message.id);
    const { method, params } = message as NotificationMessage;
    if (method === "workspace/configuration") this.askedForSettings.add((message as RequestMessage).id);
    if (waiting) waiting(message as ResponseMessage);
    else if (method === "textDocument/publishDiagnostics" && this.session?.publisher)
      this.session.publisher.fromHost(params as PublishDiagnosticsParams);
    else this.send(message);
  }

  private notice(message: NotificationMessage): void {
    const { method, params } = message;
    if (method === "exit") return void this.exit();
    if (this.state === "shut down" && method !== "$/cancelRequest") return;
    this.behind?.send(message);
    if (method !== "$/cancelRequest") return this.session?.notice(method, params);
    const { id } = params as { id: Id };
    this.additions.get(id)?.cancel();
    this.additions.delete(id);
  }

  /** Resolves to nothing where the response of the server behind is to pass untouched, in its turn. */
  private async respondTo(request: RequestMessage): Promise<Outcome | void> {
    const { method, params } = request;
    const { session } = this;
    const behind = method === INSPECT ? undefined : this.behind;
    if (this.state === "shut down")
      return { error: { code: ErrorCodes.InvalidRequest, message: "The server is shut down." } };
    if (method === "initialize" && this.state === "new") return this.initialize(request);
    if (method === "shutdown") {
      this.state = "shut down";
      return behind ? this.forward(request) : { result: null };
    }
    // Ours are complete as they are sent, and mean nothing to the host.
    if (method.endsWith("/resolve") && sourceOf(params) === SOURCE) return { result: params };
    if (method === RESOLVE && behind && carriedBy(params)) return resolved(await this.forward(request), params);
    if (method === MERGE) {
      const { result = null, ...inner } = params as { method: string; params: unknown; result?: Outcome["result"] };
      if (inner.method === RESOLVE) return resolved({ result }, inner.params);
      const addition = session?.addition(inner.method, inner.params);
      return addition ? this.add(request.id, addition, { result }, this.options.timeout) : { result };
    }
    const addition = session?.addition(method, params);
    if (behind && !addition) return behind.send(request);
    const none = { result: method === DIAGNOSTICS ? { kind: "full", items: [] } : null };
    if (addition && behind) {
      // The host's "unchanged" would say nothing of ours.
      const asked =
        method === DIAGNOSTICS ? { ...request, params: { ...params, previousResultId: undefined } } : request;
      const host = this.forward(asked).then((one) => (one.error?.code === ErrorCodes.MethodNotFound ? none : one));
      return this.add(request.id, addition, host, this.options.timeout);
    }
    if (addition) return this.add(request.id, addition, none);
    if (!session) return { error: { code: ErrorCodes.ServerNotInitialized, message: "Send initialize first." } };
    if (ANSWERS.has(method)) return none;
    return { error: { code: ErrorCodes.MethodNotFound, message: `${SOURCE} alone does not answer ${method}.` } };
  }

  private async add(id: Id, addition: Addition, host: Outcome | Promise<Outcome>, limit?: number): Promise<Outcome> {
    this.additions.set(id, addition);
    const timeout = addition.isAwaited ? undefined : limit;
    const { result = null, error } = await host;
    if (error && !addition.isAwaited) addition.cancel();
    const merged = (await addition.to(result, timeout)) as Outcome["result"];
    const isCancelled = !this.additions.delete(id);
    if (merged instanceof ResponseError) return { error: merged.toJson() };
    if (error && !(addition.isAwaited && merged)) return { error };
    return isCancelled && timeout === undefined
      ? { error: { code: LSPErrorCodes.RequestCancelled, message: "The request was cancelled." } }
      : { result: merged };
  }

  private forward(request: RequestMessage): Promise<Outcome> {
    this.behind?.send(request);
    return new Promise((resolve) =>
      this.forwarded.set(request.id, ({ result, error }) => {
        this.forwarded.delete(request.id);
        resolve(error ? { error } : { result });
      }),
    );
  }

  private async initialize(request: RequestMessage): Promise<Outcome> {
    const given = request.params as InitializeParams;
    const params = { ...given, capabilities: given.capabilities ?? {} };
    const { command, standalone, version } = this.options;
    this.state = "running";
    const installed = standalone || command.length ? undefined : findTypeScript(folderOf(params));
    const found = command.length ? command : installed?.server;
    let host: InitializeResult = { capabilities: alone(params.capabilities), serverInfo: { name: SOURCE, version } };
    if (found) {
      this.behind = new Behind(found, {
        onMessage: (message) => this.fromBehind(message),
        onProblem: this.client.log,
        onEnd: (how) => void this.onEnd(how),
      });
      const { result, error } = await this.forward(request);
      if (error) return { error };
      host = result as InitializeResult;
    } else if (installed)
      // This is a set-up gone wrong, and few people read a log.
      this.client.notify("window/showMessage", {
        type: MessageType.Warning,
        message: `${SOURCE}: TypeScript ${installed.version} is no language server, so only options are shown. ${ADD_COMMAND}`,
      });
    else if (!standalone)
      this.client.log(`No TypeScript 7 is installed in ${folderOf(params)}, so only options are shown.`);
    const capabilities = withOurs(host.capabilities, params.capabilities);
    this.session = new Session(params, capabilities, this.client);
    return { result: { ...host, capabilities } };
  }

  private async onEnd(how: string): Promise<void> {
    // Some servers leave at once when asked to shut down, with no answer.
    if (this.exiting || this.state === "shut down") return this.forwarded.forEach((settle) => settle({ result: null }));
    const message = `${SOURCE}: ${how}`;
    process.stderr.write(`${message}\n`);
    this.client.notify("window/showMessage", { type: MessageType.Error, message });
    for (const settle of this.forwarded.values()) settle({ error: { code: ErrorCodes.InternalError, message } });
    await new Promise(setImmediate);
    await this.exit();
  }

  /** The protocol asks for 0 only after a shutdown. */
  private async exit(): Promise<void> {
    if (this.exiting) return;
    this.exiting = true;
    await this.behind?.stop();
    await Promise.race([this.written, new Promise((resolve) => setTimeout(resolve, 1_000))]);
    process.exit(this.state === "shut down" ? 0 : 1);
  }
}
