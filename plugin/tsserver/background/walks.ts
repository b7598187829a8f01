// Walks over long files that a request began. They end between requests, and the editor is told if that brings news.
import type { Context } from "../../features/context";
import type { Diagnostic } from "../../features/diagnostics/diagnostic";
import { Turns } from "../../features/diagnostics/turns";
import { Recent } from "../../source/recent";
import type { Turn } from ".";
import { deadlineOfWalk, LATE_DIAGNOSTICS } from "./deadlines";

/** Characters of the files whose diagnostics are kept. Those of another are missing until its next walk has ended. */
const MAX_KEPT = 16_000_000;

interface Walk {
  turns: Turns;
  isScheduled: boolean;
  /** An answer has come that it lacked, so it must start once more. */
  isOutdated: boolean;
}

export class Walks {
  private readonly files = new Recent<Partial<Record<Diagnostic["level"], Walk>>>(MAX_KEPT);

  constructor(
    private readonly turn: Turn,
    private readonly inPauses: (work: () => boolean) => void,
    private readonly onNews: () => void,
  ) {}

  ask(context: Context, level: Diagnostic["level"]): Diagnostic[] {
    const { fileName, text } = context.file;
    const walks = this.files.get(fileName) ?? {};
    const walk = (walks[level] ??= { turns: new Turns(level), isScheduled: false, isOutdated: false });
    this.files.set(fileName, walks, text.length);
    const diagnostics = walk.turns.ask(context, deadlineOfWalk);
    if (walk.turns.isUnderWay) this.schedule(fileName, walk);
    return diagnostics;
  }

  /** Has a file walked once more, and tells whether it is one that is walked in turns. */
  again(fileName: string): boolean {
    const walks = Object.values(this.files.get(fileName) ?? {});
    for (const walk of walks) {
      walk.isOutdated = true;
      this.schedule(fileName, walk);
    }
    return walks.length > 0;
  }

  private schedule(fileName: string, walk: Walk): void {
    if (walk.isScheduled) return;
    const { turns } = walk;
    walk.isScheduled = true;
    this.inPauses(() => {
      if (!turns.isUnderWay && !walk.isOutdated) return (walk.isScheduled = false);
      if (!turns.isUnderWay) walk.isOutdated = false;
      const hasNews = this.turn(LATE_DIAGNOSTICS, fileName, (context) => turns.goOn(context, deadlineOfWalk()));
      if (hasNews === undefined) turns.drop();
      if (hasNews) this.onNews();
      return true;
    });
  }
}
