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
/** Workers in a row that end before they have said anything. After them, none is started. */
const MAX_FAILED_STARTS = 3;

export interface Task {
  /** Someone is waiting for it. */
  isUrgent: boolean;
  /** Has a short try at it on this thread, unless that has no more prospect. Tells whether it had one. */
  attempt(): boolean;
  /** `undefined` if it is no longer needed. */
  start(): Job | undefined;
  /** `undefined` if it needs another turn, after the requests that have come meanwhile. */
  reply(method: keyof Remote, parameters: unknown[]): Reply | undefined;
  end(outcome: Exclude<Report, { method: unknown }>): void;
  /** It alone has ended a worker. Returns whether it has a part left that another can finish. */
  endedWorker(problem: string): boolean;
}

interface Running {
  worker: Worker;
  replies: MessagePort;
  signal: Int32Array;
  jobs: number;
  hasSpoken: boolean;
}

export class Thread {
  private readonly typescript = path.join(path.dirname(ts.sys.getExecutingFilePath()), "typescript.js");
  private readonly queue = new Map<string, Task>();
  private running: Running | undefined;
  private current: { key: string; task: Task } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private lastRequest = 0;
  private failedStarts = fs.existsSync(this.typescript) ? 0 : MAX_FAILED_STARTS;

  /** Where it does not, an answer must be finished within its request. */
  get works(): boolean {
    return this.failedStarts < MAX_FAILED_STARTS;
  }

  /** Milliseconds until work may start that nobody is waiting for. */
  get untilPause(): number {
    return Math.max(0, this.lastRequest + PAUSE - performance.now());
  }

  /** Call this at the end of each request, with the tasks that it leaves, each under a key of its own. */
  add(tasks: Iterable<readonly [string, Task]>, isFromEditor: boolean): void {
    if (isFromEditor) this.lastRequest = performance.now();
    for (const [key, task] of tasks) {
      task.isUrgent ||= !!this.queue.get(key)?.isUrgent;
      this.queue.delete(key);
      this.queue.set(key, task);
    }
    if (this.queue.size && !this.current) this.after(0, () => this.next());
  }

  private after(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds).unref();
  }

  private next(): void {
    while (this.queue.size && this.works) {
      const waiting = [...this.queue];
      const [key, task] = waiting.find(([, one]) => one.isUrgent) ?? (waiting[0] as [string, Task]);
      const pause = this.untilPause;
      if (!task.isUrgent && pause > 0) return this.after(pause, () => this.next());
      const job = task.start();
      // A worker costs a second TypeScript, and parses each file again. An urgent task has had its try, in the request.
      if (job && !task.isUrgent && task.attempt()) return this.after(0, () => this.next());
      this.queue.delete(key);
      if (!job) continue;
      this.current = { key, task };
      try {
        this.running ??= this.start();
        this.running.jobs++;
        return this.running.worker.postMessage(job);
      } catch (error) {
        return this.fail(error);
      }
    }
    this.after(LIFETIME, () => this.stop());
  }

  private start(): Running {
    const { port1: replies, port2 } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(4));
    const workerData: Setup = { isTsDelegates: true, typescript: this.typescript, replies: port2, signal };
    // Its standard output must not reach ours, which may carry the protocol.
    const worker = new Worker(__filename, { workerData, transferList: [port2], stdout: true, execArgv: [] });
    const isCurrent = (): boolean => this.running?.worker === worker;
    worker.on("message", (report: Report) => isCurrent() && this.receive(report));
    worker.on("error", (error) => isCurrent() && this.fail(error));
    worker.on("exit", (code) => isCurrent() && this.fail(`It exited with ${code}.`));
    worker.unref();
    return { worker, replies, signal, jobs: 0, hasSpoken: false };
  }

  private receive(report: Report): void {
    const { current, running } = this;
    if (!current || !running) return;
    [running.hasSpoken, this.failedStarts] = [true, 0];
    if (!("method" in report)) return this.end(report);
    try {
      const reply = current.task.reply(report.method, report.parameters);
      if (!reply) return void setImmediate(() => this.current === current && this.receive(report));
      running.replies.postMessage(reply);
    } catch (error) {
      return this.fail(error);
    }
    Atomics.store(running.signal, 0, 1);
    Atomics.notify(running.signal, 0);
  }

  private fail(error: unknown): void {
    const { current, running } = this;
    this.stop();
    if (!running?.hasSpoken && ++this.failedStarts === MAX_FAILED_STARTS) return this.end({ problem: reportOf(error) });
    // What earlier jobs left in the worker's heap may be to blame, so only a worker's first job is.
    const isToBlame = running?.hasSpoken && running.jobs === 1;
    if (current && (!isToBlame || current.task.endedWorker(reportOf(error))) && !this.queue.has(current.key))
      this.queue.set(current.key, current.task);
    this.end({ problem: undefined });
  }

  private end(outcome: Parameters<Task["end"]>[0]): void {
    const { current } = this;
    this.current = undefined;
    current?.task.end(outcome);
    this.after(0, () => this.next());
  }

  private stop(): void {
    void this.running?.worker.terminate();
    this.running?.replies.close();
    this.running = undefined;
  }
}
