// State that branches. Each arm runs on the same cells, is undone, and the arms' outcomes are joined.

import { PER_STEP } from "../../budget";

/** A variable, a property or a list. It holds alternatives: all that it may be at this point. */
export interface Cell<Item> {
  items: readonly Item[];
  readonly born: number;
}

type AnyCell = Cell<unknown>;

interface Outcome {
  time: number;
  changes: Map<AnyCell, readonly unknown[]>;
}

/** Where `return`, `break` or `continue` leads. */
export interface Exit {
  mark: number;
  outcomes: Outcome[];
}

/** One arm of one run of a branch. */
export interface Arm {
  /** When the branch began, which tells it from all others. */
  branch: number;
  outer: Arm | undefined;
}

/** Whether two arms lie on different sides of a branch, so that no path takes both. */
export function areExclusive(a: Arm | undefined, b: Arm | undefined): boolean {
  while (a && b && a.branch !== b.branch) [a, b] = a.branch > b.branch ? [a.outer, b] : [a, b.outer];
  return !!a && !!b && a !== b;
}

export class Heap {
  /** The innermost arm that is running. */
  arm: Arm | undefined;
  /** False once the current path has returned, thrown or jumped. */
  live = true;
  private time = 0;
  /** Cells born since the last fork are seen by one path only, so their writes need no undoing. */
  private horizon = 0;
  private trail: { cell: AnyCell; old: readonly unknown[] }[] = [];
  /** For each `try` in progress: all that was written to the cells that are older. */
  private watchers: { since: number; cells: Map<AnyCell, unknown[]> }[] = [];
  /** Spans of time whose cells no later path can reach. */
  private abandoned: [number, number][] = [];

  /** `step` is told of work that grows with the state, so that limits hold for it too. */
  constructor(
    private readonly step: (count: number) => void,
    private readonly compact: (items: readonly unknown[]) => readonly unknown[],
  ) {}

  now(): number {
    return ++this.time;
  }

  write<Item>(cell: Cell<Item>, items: readonly Item[]): void {
    if (cell.born < this.horizon) this.trail.push({ cell, old: cell.items });
    cell.items = items;
    for (const { since, cells } of this.watchers)
      if (cell.born < since) cells.set(cell, [...(cells.get(cell) ?? []), ...items]);
  }

  /** Runs `body`, or `handler` in any state that the body passes through. */
  attempt(body: () => void, handler: () => void): void {
    const watcher = { since: this.now(), cells: new Map<AnyCell, unknown[]>() };
    this.branch(
      () => {
        this.watchers.push(watcher);
        body();
        this.watchers.pop();
      },
      () => {
        for (const [cell, items] of watcher.cells)
          this.write(cell, this.compact([...new Set([...cell.items, ...items])]));
        handler();
      },
    );
  }

  /** Runs each arm from the present state. Exactly one of them happens. */
  branch(...arms: (() => unknown)[]): void {
    const mark = this.trail.length;
    const start = this.now();
    const outcomes: Outcome[] = [];
    const outer = this.arm;
    for (const arm of arms) {
      const begun = (this.horizon = this.now());
      this.live = true;
      this.arm = { branch: start, outer };
      arm();
      this.arm = outer;
      if (this.live) outcomes.push(this.outcome(mark));
      else this.abandoned.push([begun, this.now()]);
      this.undo(mark);
    }
    this.join(outcomes, (_, cell) => cell.born < start);
  }

  /** Runs code that may or may not happen. */
  maybe(arm: () => unknown): void {
    this.branch(arm, () => {});
  }

  /** Runs code that is taken to happen, unless no path would go on after it. */
  likely(arm: () => unknown): void {
    let goesOn = false;
    this.branch(
      () => {
        arm();
        goesOn = this.live;
      },
      () => (this.live = !goesOn),
    );
  }

  /** Runs code that `leave` may jump out of. */
  until(body: (exit: Exit) => void): void {
    const exit: Exit = { mark: this.trail.length, outcomes: [] };
    const first = this.abandoned.length;
    body(exit);
    if (!exit.outcomes.length) return;
    if (this.live) exit.outcomes.push(this.outcome(exit.mark));
    const abandoned = this.abandoned.slice(first);
    this.undo(exit.mark);
    this.join(
      exit.outcomes,
      ({ time }, { born }) => born < time && !abandoned.some(([from, to]) => from < born && born < to && to < time),
    );
  }

  leave(exit: Exit): void {
    exit.outcomes.push(this.outcome(exit.mark));
    this.horizon = this.now();
    this.live = false;
  }

  /** Runs a function's body. The caller goes on even if it always throws: it may be abstract. */
  call(body: (exit: Exit) => void): void {
    const { length } = this.abandoned;
    this.until(body);
    this.abandoned.length = length;
    this.live = true;
  }

  /** Runs code that really ran earlier, such as a module: no branch in progress undoes it. */
  aside<Result>(body: () => Result): Result {
    const { trail, abandoned, watchers, live, arm } = this;
    Object.assign(this, { trail: [], abandoned: [], watchers: [], live: true, arm: undefined });
    try {
      return body();
    } finally {
      Object.assign(this, { trail, abandoned, watchers, live, arm });
    }
  }

  private outcome(mark: number): Outcome {
    const changes: Outcome["changes"] = new Map();
    for (const { cell } of this.trail.slice(mark)) changes.set(cell, cell.items);
    return { time: this.now(), changes };
  }

  private undo(mark: number): void {
    for (const { cell, old } of this.trail.splice(mark).reverse()) cell.items = old;
  }

  private join(outcomes: Outcome[], sees: (outcome: Outcome, cell: AnyCell) => boolean): void {
    this.live = outcomes.length > 0;
    const cells = new Set<AnyCell>();
    for (const { changes } of outcomes) for (const cell of changes.keys()) cells.add(cell);
    let work = 0;
    for (const cell of cells) {
      const items = new Set<unknown>();
      for (const outcome of outcomes) {
        for (const item of outcome.changes.get(cell) ?? (sees(outcome, cell) ? cell.items : [])) items.add(item);
      }
      this.write(cell, this.compact([...items]));
      work += items.size * outcomes.length;
    }
    this.step(Math.floor(work / PER_STEP.joinedValues));
  }
}
