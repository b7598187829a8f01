// What happens between requests: finishing answers, and getting ready for the next ones.
import type { Context } from "../../features/context";
import type { Diagnostic } from "../../features/diagnostics/diagnostic";
import { Deadline } from "../../source/deadline";
import { reportOf } from "../../source/errors";
import { indexWithin, isIndexed } from "../../source/indexing";
import { getOrAdd, idOf } from "../../source/memo";
import { warm } from "../../features/warming";
import { BETWEEN_REQUESTS, isDiagnostic, isFromEditor } from "./deadlines";
import { type Owner, taskFor } from "./tasks";
import { Thread } from "./thread";
import { Walks } from "./walks";

export interface Setting {
  thread: Thread;
  refreshDiagnostics(): void;
  isClosed(): boolean;
  isOpen(fileName: string): boolean;
}

/** Does some work as a request would. `undefined` if it failed, or the file is no longer served. */
export type Turn = <Result>(
  request: string,
  fileName: string,
  work: (context: Context) => Result,
) => Result | undefined;

/** Milliseconds between a late answer and asking the editor to fetch diagnostics again, so that several share that. */
const REFRESH_DELAY = 300;
/** Between two edits. Answers that crowd each other out of the cache would else be worked on for ever. */
const MAX_REPEATS = 3;
/** Milliseconds for which the cursor must rest before the calls around it are asked about. */
const WARMING_DELAY = 1_000;

export class Background {
  /** For each file, the callees that were asked about. */
  private readonly warmed = new Map<string, Set<string>>();
  private cursor: object | undefined;
  private readonly indexing = new Set<string>();
  private readonly walks: Walks;
  /** How often each late answer has come for one version of the program. */
  private arrivals = { version: "", times: new Map<string, number>() };
  private refreshing: NodeJS.Timeout | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly owner: Pick<Owner, "project" | "host" | "log">,
    private readonly turn: Turn,
  ) {
    this.walks = new Walks(
      turn,
      (work) => this.inPauses(work),
      () => this.refreshSoon(),
    );
  }

  /** The diagnostics of a long file, as far as they are known. The editor is told when there are others. */
  diagnostics(context: Context, level: Diagnostic["level"]): Diagnostic[] {
    return this.walks.ask(context, level);
  }

  /** Call this at the end of each request. */
  take(request: string, { file, analyzer }: Context, lacksNames: boolean): void {
    const { thread, isOpen } = this.setting;
    const { fileName } = file;
    const wasOpen = isOpen(fileName);
    const isUnwanted = (): boolean => this.setting.isClosed() || (wasOpen && !isOpen(fileName));
    // Such answers are late for want of the index alone.
    const unfinished = isIndexed(file) ? analyzer.unfinished : [];
    if (unfinished !== analyzer.unfinished && analyzer.unfinished.length) this.index(fileName);
    const version = unfinished.length ? this.owner.host.typesStamp("") : "";
    // Where a closed type gives the names, typing does not wait for the rest.
    const isUrgent = lacksNames && isFromEditor(request) && !isDiagnostic(request) && request !== "refactors";
    const tasks = unfinished.map((one) => {
      const { key } = one;
      const onFinished = (): unknown => isDiagnostic(request) && this.arrived(key, fileName, version);
      return [`${idOf(this)} ${key}`, taskFor(one, isUrgent, { ...this.owner, isUnwanted, onFinished })] as const;
    });
    thread.add(tasks, isFromEditor(request));
  }

  /** Gets ready for the calls around the cursor, if it stays there. */
  cursorMoved(fileName: string, position: number): void {
    const seen = getOrAdd(this.warmed, fileName, () => new Set());
    const cursor = (this.cursor = {});
    const next = (): boolean =>
      this.cursor === cursor && !!this.turn("warming", fileName, (context) => warm(context, position, seen));
    this.later(WARMING_DELAY, () => this.inPauses(next));
  }

  private index(fileName: string): void {
    if (this.indexing.has(fileName)) return;
    const next = (): void => {
      this.indexing.delete(fileName);
      if (this.turn("indexing", fileName, ({ file }) => !indexWithin(file, new Deadline(BETWEEN_REQUESTS))))
        this.index(fileName);
    };
    this.indexing.add(fileName);
    this.later(0, next);
  }

  /** An answer has come that the diagnostics of a file lacked. */
  private arrived(key: string, fileName: string, version: string): void {
    if (this.arrivals.version !== version) this.arrivals = { version, times: new Map() };
    const times = this.arrivals.times.get(key) ?? 0;
    this.arrivals.times.set(key, times + 1);
    if (times <= MAX_REPEATS && !this.walks.again(fileName)) this.refreshSoon();
  }

  private refreshSoon(): void {
    clearTimeout(this.refreshing);
    this.refreshing = this.later(REFRESH_DELAY, () => this.setting.refreshDiagnostics());
  }

  /** Repeats `work` while it tells that there is more, whenever the editor has been silent for a moment. */
  private inPauses(work: () => boolean): void {
    const { thread } = this.setting;
    this.later(thread.untilPause, () => (thread.untilPause > 0 || work()) && this.inPauses(work));
  }

  private later(milliseconds: number, action: () => void): NodeJS.Timeout {
    return setTimeout(() => {
      try {
        if (!this.setting.isClosed()) action();
      } catch (error) {
        // Nothing catches it further up, and tsserver would end.
        this.owner.log(`work between requests failed: ${reportOf(error)}`);
      }
    }, milliseconds).unref();
  }
}
