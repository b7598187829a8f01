// What happens between requests: finishing answers, and getting ready for the next ones.
import type { Unfinished } from "../../analysis";
import { reportOf } from "../../source/errors";
import { idOf } from "../../source/memo";
import { isDiagnostic } from "./deadlines";
import { type Owner, taskFor } from "./tasks";
import { Thread } from "./thread";

export interface Setting {
  thread: Thread;
  refreshDiagnostics(): void;
  isClosed(): boolean;
}

/** Milliseconds between a late answer and asking the editor to fetch diagnostics again, so that several share that. */
const REFRESH_DELAY = 300;
/** Between two edits. Answers that crowd each other out of the cache would else be worked on for ever. */
const MAX_REFRESHES = 10;
/** Milliseconds after the first diagnostics of a file, when the user is still reading it. */
const WARMING_DELAY = 1_000;

export class Background {
  private readonly warmed = new Set<string>();
  private refreshes = { version: "", count: 0 };
  private refreshing: NodeJS.Timeout | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly owner: Pick<Owner, "project" | "host" | "log">,
    private readonly warm: (fileName: string, seen: Set<string>) => boolean,
  ) {}

  /** Call this at the end of each request. */
  take(request: string, fileName: string, unfinished: readonly Unfinished[], lacksNames: boolean): void {
    const { thread, isClosed } = this.setting;
    const version = unfinished.length ? this.owner.host.typesStamp("") : "";
    const owner = { ...this.owner, isClosed, onFinished: () => isDiagnostic(request) && this.refreshSoon(version) };
    // Where a closed type gives the names, typing does not wait for the rest.
    const isUrgent = lacksNames && !isDiagnostic(request) && request !== "warming" && request !== "refactors";
    thread.add(
      unfinished.map((one) => [`${idOf(this)} ${one.key}`, taskFor(one, isUrgent, owner)]),
      request !== "warming",
    );
    if (!isDiagnostic(request) || this.warmed.has(fileName)) return;
    this.warmed.add(fileName);
    const seen = new Set<string>();
    const next = (): unknown => this.warm(fileName, seen) && this.later(0, next);
    this.later(WARMING_DELAY, next);
  }

  private refreshSoon(version: string): void {
    const count = this.refreshes.version === version ? this.refreshes.count : 0;
    if (count >= MAX_REFRESHES) return;
    clearTimeout(this.refreshing);
    this.refreshing = this.later(REFRESH_DELAY, () => {
      this.refreshes = { version, count: count + 1 };
      this.setting.refreshDiagnostics();
    });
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
