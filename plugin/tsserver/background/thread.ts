// tsserver's end of the worker. All projects share it, and it lives only while there is work.
import fs from "node:fs";
import path from "node:path";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { reportOf } from "../../source/errors";
import { ts } from "../../source/typescript";
import type { Job, Remote, Reply, Report, Setup } from "./messages";

/** Milliseconds without a request before work starts that nobody is waiting for. */
const PAUSE = 400;
/** Milliseconds without work before the worker ends, and its memory is freed. What it found stays remembered. */
export const LIFETIME = 10_000;
const MAX_FAILURES = 3;

export interface Task {
  /** Someone is waiting for it. */
  isUrgent: boolean;
  /** Whether a short try on this thread has finished it. */
  attempt(): boolean;
  /** `undefined` if it is no longer needed. */
  start(): Job | undefined;
  /** `undefined` if it needs another turn, after the requests that have come meanwhile. */
  reply(method: keyof Remote, parameters: unknown[]): Reply | undefined;
  end(outcome: Exclude<Report, { method: unknown }>): void;
}

export class Thread {
  private readonly typescript = path.join(path.dirname(ts.sys.getExecutingFilePath()), "typescript.js");
  private readonly queue = new Map<string, Task>();
  private running: { worker: Worker; replies: MessagePort; signal: Int32Array } | undefined;
  private task: Task | undefined;
  private timer: NodeJS.Timeout | undefined;
  private lastRequest = 0;
  private failures = fs.existsSync(this.typescript) ? 0 : MAX_FAILURES;

  /** Where it does not, an answer must be finished within its request. */
  get works(): boolean {
    return this.failures < MAX_FAILURES;
  }

  /** Call this at the end of each request, with the tasks that it leaves, each under a key of its own. */
  add(tasks: Iterable<[string, Task]>, isFromEditor: boolean): void {
    if (isFromEditor) this.lastRequest = performance.now();
    for (const [key, task] of tasks) {
      task.isUrgent ||= !!this.queue.get(key)?.isUrgent;
      this.queue.delete(key);
      this.queue.set(key, task);
    }
    if (this.queue.size && !this.task) this.after(0, () => this.next());
  }

  private after(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds).unref();
  }

  private next(): void {
    while (this.queue.size && this.works) {
      const waiting = [...this.queue];
      const [key, task] = waiting.find(([, one]) => one.isUrgent) ?? (waiting[0] as [string, Task]);
      const pause = this.lastRequest + PAUSE - performance.now();
      if (!task.isUrgent && pause > 0) return this.after(pause, () => this.next());
      this.queue.delete(key);
      const job = task.start();
      if (!job) continue;
      // A worker costs a second TypeScript. An urgent task has had its try, in the request.
      if (!this.running && !task.isUrgent && task.attempt()) return this.after(0, () => this.next());
      this.task = task;
      try {
        return (this.running ??= this.start()).worker.postMessage(job);
      } catch (error) {
        return this.fail(error);
      }
    }
    this.after(LIFETIME, () => this.stop());
  }

  private start(): NonNullable<Thread["running"]> {
    const { port1: replies, port2 } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(4));
    const workerData: Setup = { isTsDelegates: true, typescript: this.typescript, replies: port2, signal };
    // Its standard output must not reach ours, which may carry the protocol.
    const worker = new Worker(__filename, { workerData, transferList: [port2], stdout: true, execArgv: [] });
    worker.on("message", (report: Report) => this.receive(report));
    worker.on("error", (error) => this.fail(error));
    worker.unref();
    return { worker, replies, signal };
  }

  private receive(report: Report): void {
    const { task, running } = this;
    if (!task || !running) return;
    if (!("method" in report)) return this.end(report);
    try {
      const reply = task.reply(report.method, report.parameters);
      if (!reply) return void setImmediate(() => this.task === task && this.receive(report));
      running.replies.postMessage(reply);
    } catch (error) {
      return this.fail(error);
    }
    Atomics.store(running.signal, 0, 1);
    Atomics.notify(running.signal, 0);
  }

  private fail(error: unknown): void {
    this.failures++;
    this.stop();
    this.end({ problem: reportOf(error) });
  }

  private end(outcome: Parameters<Task["end"]>[0]): void {
    const { task } = this;
    this.task = undefined;
    task?.end(outcome);
    this.after(0, () => this.next());
  }

  private stop(): void {
    void this.running?.worker.terminate();
    this.running?.replies.close();
    this.running = undefined;
  }
}
