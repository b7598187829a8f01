// The clock decides when an answer is complete, and never what it is.

/** Thrown into a run that must give what it has. */
export class Late extends Error {}

/** Work that is done however slow the machine is, so that a small answer never comes in parts. */
const SURE_STEPS = 2_000;
/** All that is spent on an answer that the user can do without. */
const BRIEF = { milliseconds: 3, steps: 500 };
/** What parsing costs, in steps. */
const CHARACTERS_PER_STEP = 25;
/** What finding the file of an import costs, and checking that it still leads there. */
const RESOLUTION_STEPS = { searched: 40, known: 4 };
/** What a property of a type costs, by whether the checker has to print its type. */
export const PROPERTY_STEPS = { written: 4, printed: 40 };
/** What it costs to ask the checker a question again: as much as the shortest run that asks one. */
export const QUERY_STEPS = 10;
/** What a turn of a search that an edit needs costs: a file that it looks at, or some thousand steps of the solver. */
export const SEARCH_STEPS = 40;
/** A parse cannot be stopped, and a larger file would take most of the time that there is. */
const MAX_PARSED_AT_ONCE = 50_000;

/** How long one request works before it gives what it has. */
export class Deadline {
  /** How often a run was stopped. */
  stops = 0;
  /** The files that were parsed and the imports that were resolved. A later run finds those done. */
  gains = 0;
  /** Whether the host's own answer will do for now. It may take the checker, so quick work never asks. */
  isOptional = (): boolean => false;
  /** Whether it holds for all work, and not just for that on an answer. */
  isStrict = false;
  private readonly start = performance.now();
  private spent = 0;

  constructor(
    readonly milliseconds: number,
    readonly steps = SURE_STEPS,
    private readonly maxParsed = MAX_PARSED_AT_ONCE,
  ) {}

  spend(steps: number): void {
    this.spent += steps;
    if (this.isPast(this) || (this.isPast(BRIEF) && this.isOptional())) this.stop();
  }

  /** For work that stops by itself: whether there is time for this much more. */
  allows(steps: number): boolean {
    const isPast = this.isPast(this);
    this.spent += steps;
    return !isPast;
  }

  allowsReading(characters: number): boolean {
    return this.allows(characters / CHARACTERS_PER_STEP);
  }

  /** Runs work that has no part to give, such as the proof of an edit. `undefined` if it was stopped. */
  throughout<Result>(work: () => Result): Result | undefined {
    const { isStrict } = this;
    this.isStrict = true;
    try {
      this.spend(0);
      return work();
    } catch (error) {
      if (error instanceof Late) return undefined;
      throw error;
    } finally {
      this.isStrict = isStrict;
    }
  }

  parse(characters: number): void {
    if (characters > this.maxParsed) this.stop();
    this.spend(characters / CHARACTERS_PER_STEP);
    this.gains++;
  }

  resolved(isNew: boolean): void {
    if (isNew) this.gains++;
    this.spend(isNew ? RESOLUTION_STEPS.searched : RESOLUTION_STEPS.known);
  }

  private isPast({ milliseconds, steps }: typeof BRIEF): boolean {
    return this.spent >= steps && performance.now() - this.start >= milliseconds;
  }

  stop(): never {
    this.stops++;
    throw new Late();
  }
}
