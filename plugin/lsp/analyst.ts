// The main thread's end of the worker.
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { AttributePreferences } from "../features/attributes";
import type { Document, Documents } from "./documents";
import { type Job, type Report, type Setup, State } from "./jobs";

export interface Task {
  /** Our part; `undefined` where we have none, fail, or were stopped. Never rejects. */
  ours: Promise<unknown>;
  stop(why: "late" | "cancelled"): void;
}

const MAX_STARTS = 3;

export class Analyst {
  private running: { worker: Worker; sent: WeakMap<Document, string>; settings?: readonly unknown[] } | undefined;
  private readonly waiting = new Map<number, (ours: unknown) => void>();
  private starts = 0;
  private lastId = 0;
  /** The editor's settings. Later ones win. */
  settings: readonly unknown[] = [];
  readonly preferences: AttributePreferences = { jsxAttributeCompletionStyle: "auto" };

  constructor(
    private readonly setup: Setup,
    private readonly documents: Documents,
    private readonly log: (problem: string) => void,
  ) {
    this.start();
  }

  ask(method: string, params: unknown, { fileName }: Document): Task {
    const running = this.running ?? this.start();
    if (!running) return { ours: Promise.resolve(undefined), stop: () => undefined };
    const id = ++this.lastId;
    const state = new Int32Array(new SharedArrayBuffer(4));
    const documents = this.documents.all().map((document) => {
      const { text, ...others } = document;
      if (running.sent.get(document) === text.content) return others;
      running.sent.set(document, text.content);
      return { ...others, content: text.content };
    });
    const settings = running.settings === this.settings ? undefined : (running.settings = this.settings);
    const { preferences } = this;
    running.worker.postMessage({ id, method, params, fileName, state, documents, settings, preferences } satisfies Job);
    return {
      ours: new Promise((resolve) => this.waiting.set(id, resolve)),
      stop: (why) => {
        Atomics.store(state, 0, State[why]);
        this.settle(id, undefined);
      },
    };
  }

  private settle(id: number, ours: unknown): void {
    this.waiting.get(id)?.(ours);
    this.waiting.delete(id);
  }

  private start(): Analyst["running"] {
    if (++this.starts > MAX_STARTS) return undefined;
    // Its standard output must not reach ours, which carries the protocol.
    const worker = new Worker(path.join(__dirname, "lsp-worker.js"), { workerData: this.setup, stdout: true });
    worker.on("message", (report: Report) =>
      "problem" in report ? this.log(report.problem) : this.settle(report.id, report.ours),
    );
    worker.on("error", (error) => this.log(`The analysis stopped: ${error.stack}`));
    worker.on("exit", () => {
      this.running = undefined;
      if (this.starts >= MAX_STARTS) this.log(`The analysis stopped ${MAX_STARTS} times, and stays off.`);
      for (const id of this.waiting.keys()) this.settle(id, undefined);
    });
    return (this.running = { worker, sent: new WeakMap() });
  }
}
