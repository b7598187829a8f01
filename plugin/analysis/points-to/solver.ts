// Which objects a pointer may hold, in any order of statements and for any caller. Nothing is worked out until it is
// asked for: backwards from a pointer that is wanted, or forwards from an object that is tracked.
import type { TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import type { Obstacle } from "../chain";

/** An expression, a variable, a parameter or a field. */
export class Pointer {
  pointsTo: Set<AbstractObject> | undefined;
  sources: Pointer[] | undefined;
  targets: Pointer[] | undefined;
  listeners: ((object: AbstractObject) => void)[] | undefined;
  /** All that it may hold is asked for. */
  isWanted = false;
  /** It holds a tracked object, so all that takes from it is asked for. */
  isCarrying = false;
  whenWanted: (() => void)[] | undefined;
  whenCarrying: (() => void)[] | undefined;
  /** The sorts of object that it holds, of those where one stands for all. */
  sorts: string[] | undefined;
  /** The object that is made here. */
  made: AbstractObject | undefined;
}

/** Why we lose sight of an object, or never had it. */
export interface Cause {
  kind: Obstacle["kind"];
  node: TS.Node;
  /** In place of the node's, where it lies in a file that we do not parse. */
  place?: Obstacle["place"];
}

export interface Call {
  node: TS.Node;
  items: readonly Pointer[];
  /** What stands at every later position. */
  more?: Pointer;
  receiver?: Pointer;
  result: Pointer;
  /** Code that we cannot see makes it. */
  isBlind?: boolean;
}

/** One use of a key. */
export interface Access {
  owner: Pointer;
  /** What spells the key, or computes it. */
  node: TS.Node;
  writes: boolean;
}

/** The keys of `from` show on `to`, by a copy or by inheritance. */
export interface Copy {
  from: AbstractObject;
  to: AbstractObject;
  except?: ReadonlySet<string>;
  /** The values stay behind, as those of `propTypes` do. */
  keysOnly?: boolean;
}

/**
 * All that one piece of source makes. A `text` is a string that we cannot spell; an `index` is no string. A `key` names
 * a field with no spelling of its own, so a rename has nothing to change where it is used.
 */
export interface AbstractObject {
  kind: "object" | "string" | "text" | "index" | "key" | "unknown";
  node: TS.Node;
  home: Pointer;
  /** A string's text, a key's field, or the dotted name of a global or of a package's export. */
  name?: string;
  cause?: Cause;
  role?: "list" | "class" | "element" | "props" | "module";
  /** What a call of it does. */
  enter?(call: Call): void;
  /** Its `this`. */
  self?: Pointer;
  isCalled?: boolean;
  isTracked?: boolean;
  /** A parent went through its children, and so may look into whatever a function makes of this one. */
  isListed?: boolean;
  /** The pointers that hold it so far. */
  pointers: Pointer[];
  /** Told of each field that comes to hold a tracked object. */
  onCarry?(key: string | undefined): void;
}

const CANCELLATION_INTERVAL = 4096;

export class TooMuchWork extends Error {}

/** Holds nothing, and takes nothing. */
export const NONE = new Pointer();

export class Solver {
  private pending: (() => void)[] = [];
  private steps = 0;
  /** Tracked functions, until it is known whether anything calls them. */
  protected functions: AbstractObject[] = [];

  constructor(private readonly throwIfCancelled: () => void) {}

  step(): void {
    if (++this.steps % CANCELLATION_INTERVAL) return;
    this.throwIfCancelled();
    if (this.steps > LIMITS.solverSteps) throw new TooMuchWork();
  }

  make(kind: AbstractObject["kind"], node: TS.Node, traits?: Partial<AbstractObject>): AbstractObject {
    const home = new Pointer();
    return (home.made = { kind, node, home, pointers: [], ...traits });
  }

  flow(from: Pointer, to: Pointer): void {
    if (from === NONE || to === NONE || from === to) return;
    this.step();
    (from.targets ??= []).push(to);
    (to.sources ??= []).push(from);
    if (to.isWanted) this.want(from);
    for (const object of from.pointsTo ?? []) this.add(to, object);
  }

  join(...pointers: readonly Pointer[]): Pointer {
    const joined = new Pointer();
    for (const pointer of pointers) this.flow(pointer, joined);
    return joined;
  }

  filter(pointer: Pointer, test: (object: AbstractObject) => boolean): Pointer {
    const passed = new Pointer();
    this.whenWanted(passed, () => this.want(pointer));
    this.on(pointer, (object) => test(object) && this.flow(object.home, passed));
    return passed;
  }

  /** Hears of each object that comes into a pointer. It asks for none. */
  on(pointer: Pointer, listener: (object: AbstractObject) => void): void {
    if (pointer === NONE) return;
    const heard = new Set<AbstractObject>();
    const once = (object: AbstractObject): void => void (heard.has(object) || (heard.add(object), listener(object)));
    (pointer.listeners ??= []).push(once);
    for (const object of pointer.pointsTo ?? []) this.pending.push(() => once(object));
  }

  whenWanted(pointer: Pointer, work: () => void): void {
    if (pointer.isWanted) this.pending.push(work);
    else if (pointer !== NONE) (pointer.whenWanted ??= []).push(work);
  }

  whenCarrying(pointer: Pointer, work: () => void): void {
    if (pointer.isCarrying) this.pending.push(work);
    else if (pointer !== NONE) (pointer.whenCarrying ??= []).push(work);
  }

  want(pointer: Pointer): void {
    if (pointer.isWanted || pointer === NONE) return;
    pointer.isWanted = true;
    this.pending.push(() => {
      if (pointer.made) this.add(pointer, pointer.made);
      for (const source of pointer.sources ?? []) {
        this.want(source);
        for (const object of source.pointsTo ?? []) this.add(pointer, object);
      }
      for (const work of pointer.whenWanted ?? []) work();
    });
  }

  track(object: AbstractObject): void {
    if (object.isTracked) return;
    object.isTracked = true;
    if (object.enter) this.functions.push(object);
    for (const pointer of object.pointers) this.pending.push(() => this.passOn(pointer, object));
    this.add(object.home, object);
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

  private add(pointer: Pointer, object: AbstractObject): void {
    if ((!pointer.isWanted && !object.isTracked) || pointer.pointsTo?.has(object)) return;
    if (object.kind !== "object" && object.name === undefined) {
      const sort = object.cause?.kind ?? `${object.kind} value`;
      if (pointer.sorts?.includes(sort)) return;
      (pointer.sorts ??= []).push(sort);
    }
    (pointer.pointsTo ??= new Set()).add(object);
    object.pointers.push(pointer);
    this.pending.push(() => {
      this.passOn(pointer, object);
      for (const listener of pointer.listeners ?? []) listener(object);
    });
  }

  private passOn(pointer: Pointer, object: AbstractObject): void {
    for (const target of pointer.targets ?? []) {
      this.step();
      this.add(target, object);
    }
    if (!object.isTracked || pointer.isCarrying) return;
    pointer.isCarrying = true;
    for (const work of pointer.whenCarrying ?? []) work();
  }
}
