// Installed packages seldom change and have many files, so a keystroke looks only at their manifests.
import type { Disk } from "./disk";
import { Stamps } from "./stamps";

/** Milliseconds of typing after which a file that was changed in place is noticed. */
const MAX_TRUST = 2_000;

/** Milliseconds within which an editor sends the requests of one keystroke. */
const ONE_KEYSTROKE = 250;

let lastRound = 0;

export class Packages {
  /** What was seen of packages stays true for as long as this is the same. No two projects have the same one. */
  round = ++lastRound;
  private manifests: Stamps;
  private since = 0;

  constructor(private readonly disk: Disk) {
    this.manifests = new Stamps(disk);
  }

  refresh(isTyping: boolean): void {
    const now = Date.now();
    if (isTyping && Math.abs(now - this.since) < MAX_TRUST && this.manifests.hold()) return;
    [this.round, this.manifests, this.since] = [++lastRound, new Stamps(this.disk), now];
  }

  /** Whether a path lies in a package. From now on, installing that package again or another beside it is noticed. */
  watch(path: string): boolean {
    const [root, folder] = /^(.*\/node_modules)\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [];
    if (folder === undefined) return false;
    this.manifests.add(folder);
    this.manifests.add(`${root}/package.json`);
    return true;
  }
}

/** Tells a request that a keystroke caused from one that is asked again, or for the first time. */
export class Keystrokes {
  private readonly last = new Map<string, { fileName: string; version: number }>();
  private latest: { program: number | undefined; time: number } = { program: undefined, time: 0 };

  /** Whether a request came with the same keystroke as the last, and can share its look at the disk. */
  isSame(program: number | undefined): boolean {
    const time = performance.now();
    if (program !== undefined && program === this.latest.program && time - this.latest.time < ONE_KEYSTROKE)
      return true;
    this.latest = { program, time };
    return false;
  }

  caused(request: string, fileName: string, version: number): boolean {
    const before = this.last.get(request);
    this.last.set(request, { fileName, version });
    return before?.fileName === fileName && before.version !== version && !fileName.includes("/node_modules/");
  }
}
