// The clock decides when an answer is complete, and never what it is.

/** Thrown into a run that must give what it has. */
export class Late extends Error {}

/** Work that is done however slow the machine is, so that a small answer never comes in parts. */
const SURE_STEPS = 2_000;
/** What parsing costs, in steps. */
const CHARACTERS_PER_STEP = 25;
/** What finding the file of an import costs. */
export const RESOLUTION_STEPS = 40;
/** A parse cannot be stopped, and a larger file would take most of the time that there is. */
const MAX_PARSED_AT_ONCE = 50_000;

/** How long one request works before it gives what it has. */
export class Deadline {
  /** How often a run was stopped. */
  stops = 0;
  private readonly end: number;

  constructor(
    milliseconds: number,
    private sureSteps = SURE_STEPS,
  ) {
    this.end = performance.now() + milliseconds;
  }

  spend(steps: number): void {
    this.sureSteps -= steps;
    if (this.sureSteps <= 0 && performance.now() >= this.end) this.stop();
  }

  parse(characters: number): void {
    if (characters > MAX_PARSED_AT_ONCE) this.stop();
    this.spend(characters / CHARACTERS_PER_STEP);
  }

  private stop(): never {
    this.stops++;
    throw new Late();
  }
}
