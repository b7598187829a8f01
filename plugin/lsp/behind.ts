// The language server that ours stands in front of.
import { type ChildProcess, type ChildProcessByStdio, spawnSync } from "node:child_process";
import type { Readable, Writable } from "node:stream";
// On Windows npm installs a command as a `.cmd` file, which Node's own `spawn` neither finds nor starts.
import spawn from "cross-spawn";
import { type Message, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { contentTypeDecoder } from "./codec";

/** Milliseconds that a server gets to exit by itself. */
const GRACE = 2_000;

export interface Listener {
  onMessage(message: Message): void;
  onProblem(problem: string): void;
  /** With a sentence that says how it ended. */
  onEnd(how: string): void;
}

export class Behind {
  private readonly child: ChildProcess;
  private readonly writer: StreamMessageWriter;
  private readonly ended: Promise<void>;

  constructor([command = "", ...args]: readonly string[], listener: Listener) {
    const child = spawn(command, args, {
      stdio: ["pipe", "pipe", "inherit"],
      // In a group of its own, so that what it starts can be ended with it: TypeScript's script starts a binary.
      detached: process.platform !== "win32",
      windowsHide: true,
      // A tsserver behind may load our plugin, which would say everything a second time.
      env: { ...process.env, TS_DELEGATES_IN_FRONT: "1" },
    }) as ChildProcessByStdio<Writable, Readable, null>;
    this.child = child;
    this.writer = new StreamMessageWriter(child.stdin);
    const name = `The server behind (${[command, ...args].join(" ")})`;
    const reader = new StreamMessageReader(child.stdout, { contentTypeDecoder });
    reader.onError(({ message }) => listener.onProblem(`${name} sent something unreadable: ${message}`));
    reader.listen(listener.onMessage);
    this.ended = new Promise<string>((resolve) => {
      child.on("error", ({ message }) => resolve(`${name} could not start: ${message}.`));
      // Its last messages may still be on their way.
      child.on("exit", (code, signal) =>
        setTimeout(resolve, 50, `${name} ${signal ? `was ended by ${signal}` : `exited with code ${code}`}.`),
      );
    }).then(listener.onEnd);
    process.on("exit", () => this.kill());
  }

  send(message: Message): void {
    // A write fails only when the server has gone, which `onEnd` reports.
    this.writer.write(message).catch(() => undefined);
  }

  /** Resolves when it has exited, or has had its time to. */
  async stop(): Promise<void> {
    await this.writer.write({ jsonrpc: "2.0", method: "exit" } as Message).catch(() => undefined);
    this.writer.end();
    await Promise.race([this.ended, new Promise((resolve) => setTimeout(resolve, GRACE))]);
  }

  private kill(): void {
    const { pid, exitCode } = this.child;
    if (pid === undefined) return;
    try {
      if (process.platform !== "win32") process.kill(-pid, "SIGKILL");
      else if (exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    } catch {
      // Nothing of it is left.
    }
  }
}
