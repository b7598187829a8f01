// A client for a real tsserver process, for the demo, the tests and the benchmarks.
import { type ChildProcess, fork } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type ts from "typescript";

export const ROOT = path.resolve(__dirname, "..");

export interface ServerOptions {
  /** The folder of each global plugin, by its name. */
  plugins?: Record<string, string>;
  /** The folder of the `typescript` package. */
  typescript?: string;
  args?: string[];
  nodeArgs?: string[];
}

export const WITH_PLUGIN: ServerOptions = { plugins: { "ts-delegates": ROOT } };

/** The protocol's place in a file, from an offset in its text. */
export function locate(file: string, text: string, position: number): ts.server.protocol.FileLocationRequestArgs {
  const lines = text.slice(0, position).split("\n");
  return { file, line: lines.length, offset: (lines.at(-1) ?? "").length + 1 };
}

export class Server {
  private readonly waiting = new Map<number, (response: Partial<ts.server.protocol.Response>) => void>();
  private sequence = 0;

  private constructor(
    readonly child: ChildProcess,
    private readonly folder: string,
  ) {
    child.on("message", (response: ts.server.protocol.Response) => this.waiting.get(response.request_seq)?.(response));
    child.on("exit", () => this.waiting.forEach((settle) => settle({ message: "tsserver exited" })));
  }

  /** Starts a server that is set up as VS Code sets it up, with type acquisition off. */
  static async start({ plugins = {}, typescript, args = [], nodeArgs = [] }: ServerOptions = {}): Promise<Server> {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-server-"));
    fs.mkdirSync(path.join(folder, "node_modules"));
    for (const [name, source] of Object.entries(plugins))
      fs.symlinkSync(source, path.join(folder, "node_modules", name), "junction");
    const names = Object.keys(plugins).join();
    const flags = [
      "--useNodeIpc",
      "--disableAutomaticTypingAcquisition",
      "--suppressDiagnosticEvents",
      "--useInferredProjectPerProjectRoot",
      ...(names ? ["--globalPlugins", names, "--pluginProbeLocations", folder] : []),
      ...args,
    ];
    const entry = path.join(typescript ?? path.join(ROOT, "node_modules/typescript"), "lib/tsserver.js");
    const server = new Server(
      fork(entry, flags, { execArgv: nodeArgs, stdio: ["ignore", "ignore", "inherit", "ipc"] }),
      folder,
    );
    await server.request("configure", {
      preferences: { useLabelDetailsInCompletionEntries: true, provideRefactorNotApplicableReason: true },
    });
    const options = {
      allowJs: true,
      allowNonTsExtensions: true,
      jsx: "preserve",
      module: "ESNext",
      moduleResolution: "Bundler",
      target: "ES2022",
    };
    await server.request("compilerOptionsForInferredProjects", { options });
    return server;
  }

  /** The number that the next request will have. */
  get next(): number {
    return this.sequence + 1;
  }

  /** Resolves to the body of the response, or to `undefined` where there is no content. */
  request<Body = unknown>(command: string, args: object): Promise<Body | undefined> {
    const seq = ++this.sequence;
    return new Promise((resolve, reject) => {
      this.waiting.set(seq, ({ success, body, message }) => {
        this.waiting.delete(seq);
        if (success || !message || message === "No content available.") resolve(body as Body | undefined);
        else reject(new Error(`${command}: ${message}`));
      });
      this.child.send({ seq, type: "request", command, arguments: args }, (error) => error && reject(error));
    });
  }

  /** The whole list. An incomplete one is asked for again, as an editor does. */
  async completions(at: object): Promise<ts.server.protocol.CompletionInfo | undefined> {
    for (;;) {
      const list = await this.request<ts.server.protocol.CompletionInfo>("completionInfo", at);
      if (!list?.isIncomplete) return list;
      await setTimeout(50);
    }
  }

  stop(): void {
    this.child.kill();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
