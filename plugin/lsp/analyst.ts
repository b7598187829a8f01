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

/** Workers in a row that end before they are ready. After them, none is started. */
const MAX_FAILED_STARTS = 3;

interface Running {
  worker: Worker;
  sent: WeakMap<Document, string>;
  settings?: readonly unknown[];
  isReady: boolean;
}

type Request = Pick<Job, "id" | "method" | "params" | "fileName" | "state"> & { settle(ours: unknown): void };

const kindOf = ({ method, fileName }: Pick<Job, "method" | "fileName">): string => `${method} in ${fileName}`;

export class Analyst {
  private running: Running | undefined;
  /** Those that the worker has not reported on, in the order in which it takes them. */
  private readonly pending = new Map<number, Request>();
  /** The kinds of request that ended a worker. */
  private readonly fatal = new Set<string>();
  private failedStarts = 0;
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
    const state = new Int32Array(new SharedArrayBuffer(4));
    let settle!: Request["settle"];
    const ours = new Promise((resolve) => (settle = resolve));
    this.send({ id: ++this.lastId, method, params, fileName, state, settle });
    return {
      ours,
      stop(why) {
        Atomics.store(state, 0, State[why]);
        settle(undefined);
      },
    };
  }

  /** Lets the requests that ended a worker be tried again. A keystroke does not: each end loses all that is known. */
  filesChanged(): void {
    this.fatal.clear();
  }

  private send(request: Request): void {
    const { settle, ...job } = request;
    const running = this.fatal.has(kindOf(job)) ? undefined : (this.running ?? this.start());
    if (!running) return settle(undefined);
    const documents = this.documents.all().map((document) => {
      const { text, ...others } = document;
      if (running.sent.get(document) === text.content) return others;
      running.sent.set(document, text.content);
      return { ...others, content: text.content };
    });
    const settings = running.settings === this.settings ? undefined : (running.settings = this.settings);
    this.pending.set(job.id, request);
    running.worker.postMessage({ ...job, documents, settings, preferences: this.preferences } satisfies Job);
  }

  private start(): Running | undefined {
    if (this.failedStarts >= MAX_FAILED_STARTS) return undefined;
    // Its standard output must not reach ours, which carries the protocol.
    const worker = new Worker(path.join(__dirname, "lsp-worker.js"), { workerData: this.setup, stdout: true });
    const running: Running = { worker, sent: new WeakMap(), isReady: false };
    worker.on("message", (report: Report) => {
      if ("problem" in report) return this.log(report.problem);
      if ("isReady" in report) return void (running.isReady = true);
      this.pending.get(report.id)?.settle(report.ours);
      this.pending.delete(report.id);
    });
    worker.on("error", (error) => this.log(`The analysis stopped: ${error.stack}`));
    worker.on("exit", () => this.ended(running));
    return (this.running = running);
  }

  private ended({ isReady }: Running): void {
    const requests = [...this.pending.values()];
    this.pending.clear();
    this.running = undefined;
    this.failedStarts = isReady ? 0 : this.failedStarts + 1;
    if (this.failedStarts === MAX_FAILED_STARTS) this.log("The analysis does not start, and stays off.");
    if (isReady && requests[0]) {
      this.fatal.add(kindOf(requests[0]));
      this.log(`${kindOf(requests[0])} ended the analysis, and is not tried again until a file is saved.`);
    }
    for (const request of requests) this.send(request);
  }
}
