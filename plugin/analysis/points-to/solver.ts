// Which things a slot may hold, in any order of statements and for any caller. Nothing is worked out until it is
// asked for: backwards from a slot that is wanted, or forwards from a thing that is tracked.
import type { TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import type { Obstacle } from "../chain";

/** An expression, a variable, a parameter or a field. */
export class Slot {
  things: Set<Thing> | undefined;
  sources: Slot[] | undefined;
  targets: Slot[] | undefined;
  listeners: ((thing: Thing) => void)[] | undefined;
  /** All that it may hold is asked for. */
  isWanted = false;
  /** It holds a tracked thing, so all that takes from it is asked for. */
  isCarrying = false;
  whenWanted: (() => void)[] | undefined;
  whenCarrying: (() => void)[] | undefined;
  /** The sorts of thing that it holds, of those where one stands for all. */
  sorts: string[] | undefined;
  /** The thing that is made here. */
  made: Thing | undefined;
}

/** Why we lose sight of a thing, or never had it. */
export interface Cause {
  kind: Obstacle["kind"];
  node: TS.Node;
  /** In place of the node's, where it lies in a file that we do not parse. */
  place?: Obstacle["place"];
}

export interface Call {
  node: TS.Node;
  items: readonly Slot[];
  /** What stands at every later position. */
  more?: Slot;
  receiver?: Slot;
  result: Slot;
  /** Code that we cannot see makes it. */
  isBlind?: boolean;
}

/** One use of a key. */
export interface Access {
  owner: Slot;
  /** What spells the key, or computes it. */
  node: TS.Node;
  writes: boolean;
}

/** The keys of `from` show on `to`, by a copy or by inheritance. */
export interface Link {
  from: Thing;
  to: Thing;
  except?: ReadonlySet<string>;
  /** The values stay behind, as those of `propTypes` do. */
  keysOnly?: boolean;
}

/**
 * All that one piece of source makes. A `text` is a string that we cannot spell; an `index` is no string. A `key` names
 * a field with no spelling of its own, so a rename has nothing to change where it is used.
 */
export interface Thing {
  kind: "object" | "string" | "text" | "index" | "key" | "unknown";
  node: TS.Node;
  home: Slot;
  /** A string's text, a key's field, or the dotted name of a global or of a package's export. */
  name?: string;
  cause?: Cause;
  role?: "list" | "class" | "element" | "props" | "module";
  /** What a call of it does. */
  enter?(call: Call): void;
  /** Its `this`. */
  self?: Slot;
  isCalled?: boolean;
  isTracked?: boolean;
  /** A parent went through its children, and so may look into whatever a function makes of this one. */
  isListed?: boolean;
  /** The slots that hold it so far. */
  slots: Slot[];
  /** Told of each field that comes to hold a tracked thing. */
  onCarry?(key: string | undefined): void;
}

const CANCELLATION_INTERVAL = 4096;

export class TooMuchWork extends Error {}

/** Holds nothing, and takes nothing. */
export const NONE = new Slot();

export class Solver {
  private pending: (() => void)[] = [];
  private steps = 0;
  /** Tracked functions, until it is known whether anything calls them. */
  protected functions: Thing[] = [];

  constructor(private readonly throwIfCancelled: () => void) {}

  step(): void {
    if (++this.steps % CANCELLATION_INTERVAL) return;
    this.throwIfCancelled();
    if (this.steps > LIMITS.flowSteps) throw new TooMuchWork();
  }

  make(kind: Thing["kind"], node: TS.Node, traits?: Partial<Thing>): Thing {
    const home = new Slot();
    return (home.made = { kind, node, home, slots: [], ...traits });
  }

  flow(from: Slot, to: Slot): void {
    if (from === NONE || to === NONE || from === to) return;
    this.step();
    (from.targets ??= []).push(to);
    (to.sources ??= []).push(from);
    if (to.isWanted) this.want(from);
    for (const thing of from.things ?? []) this.add(to, thing);
  }

  join(...slots: readonly Slot[]): Slot {
    const joined = new Slot();
    for (const slot of slots) this.flow(slot, joined);
    return joined;
  }

  filter(slot: Slot, test: (thing: Thing) => boolean): Slot {
    const passed = new Slot();
    this.whenWanted(passed, () => this.want(slot));
    this.on(slot, (thing) => test(thing) && this.flow(thing.home, passed));
    return passed;
  }

  /** Hears of each thing that comes into a slot. It asks for none. */
  on(slot: Slot, listener: (thing: Thing) => void): void {
    if (slot === NONE) return;
    const heard = new Set<Thing>();
    const once = (thing: Thing): void => void (heard.has(thing) || (heard.add(thing), listener(thing)));
    (slot.listeners ??= []).push(once);
    for (const thing of slot.things ?? []) this.pending.push(() => once(thing));
  }

  whenWanted(slot: Slot, work: () => void): void {
    if (slot.isWanted) this.pending.push(work);
    else if (slot !== NONE) (slot.whenWanted ??= []).push(work);
  }

  whenCarrying(slot: Slot, work: () => void): void {
    if (slot.isCarrying) this.pending.push(work);
    else if (slot !== NONE) (slot.whenCarrying ??= []).push(work);
  }

  want(slot: Slot): void {
    if (slot.isWanted || slot === NONE) return;
    slot.isWanted = true;
    this.pending.push(() => {
      if (slot.made) this.add(slot, slot.made);
      for (const source of slot.sources ?? []) {
        this.want(source);
        for (const thing of source.things ?? []) this.add(slot, thing);
      }
      for (const work of slot.whenWanted ?? []) work();
    });
  }

  track(thing: Thing): void {
    if (thing.isTracked) return;
    thing.isTracked = true;
    if (thing.enter) this.functions.push(thing);
    for (const slot of thing.slots) this.pending.push(() => this.passOn(slot, thing));
    this.add(thing.home, thing);
  }

  protected drain(): void {
    while (this.pending.length) {
      const due = this.pending;
      this.pending = [];
      for (const work of due) {
        this.step();
        work();
      }
    }
  }

  private add(slot: Slot, thing: Thing): void {
    if ((!slot.isWanted && !thing.isTracked) || slot.things?.has(thing)) return;
    if (thing.kind !== "object" && thing.name === undefined) {
      const sort = thing.cause?.kind ?? `${thing.kind} value`;
      if (slot.sorts?.includes(sort)) return;
      (slot.sorts ??= []).push(sort);
    }
    (slot.things ??= new Set()).add(thing);
    thing.slots.push(slot);
    this.pending.push(() => {
      this.passOn(slot, thing);
      for (const listener of slot.listeners ?? []) listener(thing);
    });
  }

  private passOn(slot: Slot, thing: Thing): void {
    for (const target of slot.targets ?? []) {
      this.step();
      this.add(target, thing);
    }
    if (!thing.isTracked || slot.isCarrying) return;
    slot.isCarrying = true;
    for (const work of slot.whenCarrying ?? []) work();
  }
}
