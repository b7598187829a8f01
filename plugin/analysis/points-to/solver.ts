// A points-to analysis: which objects a pointer may hold, in any order of statements and for any caller. It works on
// demand, backwards from a pointer that is *wanted* and forwards from an object that is *tracked*.
//
//   function page(options) { return options.size; }
//   const run = (work) => work({ size: 1 });
//   run(page);
//
// Which objects is `size` read from?
// 1. The pointer of `options` is wanted. It is a parameter, so the function `page` is tracked, to find its calls.
// 2. `page` is an argument of `run(page)`. A call that carries a tracked object wants its callee, and finds the arrow.
// 3. So `page` flows to `work`, and `work({ size: 1 })` is a call of it.
// 4. That call adds an edge from the literal to `options`. As `options` is wanted, the literal flows along it.
//
// This file has the edges and the worklist. heap.ts adds fields, escapes.ts unseen code, objects.ts the uses of keys, and
// calls.ts the kinds of call. reader.ts, functions.ts and modules.ts make edges of syntax.
import { heapUse } from "../../source/heap";
import type { TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import { type AbstractObject, NONE, Pointer } from "./pointers";

const CANCELLATION_INTERVAL = 4096;
/** Most pointers hold one or two objects, and a set for each would take most of the memory. */
const INDEXED_FROM = 12;

export class TooMuchWork extends Error {}

/** Tells whether `work` came to its end, and not to a limit. What the solver has found by then stands. */
export function finishes(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof TooMuchWork || (error instanceof RangeError && error.message.includes("call stack")))
      return false;
    throw error;
  }
}

export class Solver {
  steps = 0;
  /** A pointer here has objects that it has not delivered. */
  private pending: (Pointer | (() => void))[] = [];
  /** Tracked functions, until it is known whether anything calls them. */
  protected functions: AbstractObject[] = [];

  constructor(
    /** It grows with the source that is read. */
    public maxSteps: number,
    private readonly throwIfCancelled: () => void,
  ) {}

  step(): void {
    if (++this.steps % CANCELLATION_INTERVAL) return;
    this.throwIfCancelled();
    if (this.steps > this.maxSteps || isHeapNearlyFull()) throw new TooMuchWork();
  }

  make(kind: AbstractObject["kind"], node: TS.Node, traits?: Partial<AbstractObject>): AbstractObject {
    const home = new Pointer();
    const object: AbstractObject = (home.made = { kind, node, home, pointers: [], ...traits });
    if (kind !== "object" && object.name === undefined && !object.keysOf)
      object.sort = object.cause?.kind ?? `${object.kind} value`;
    return object;
  }

  /** Adds an edge: `to` may hold whatever `from` does. */
  flow(from: Pointer, to: Pointer): void {
    if (from === NONE || to === NONE || from === to) return;
    this.step();
    from.targets = pushed(from.targets, to);
    if (to.isWanted) this.want(from);
    else to.sources = pushed(to.sources, from);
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

  /** Calls `listener` once for each object that comes into a pointer. It asks for none. */
  on(pointer: Pointer, listener: (object: AbstractObject) => void): void {
    if (pointer === NONE) return;
    pointer.listeners = pushed(pointer.listeners, listener);
    const { pointsTo, delivered } = pointer;
    if (!delivered) return;
    this.pending.push(() => {
      for (const object of pointsTo?.slice(0, delivered) ?? []) {
        this.step();
        listener(object);
      }
    });
  }

  whenWanted(pointer: Pointer, work: () => void): void {
    if (pointer.isWanted) this.pending.push(work);
    else if (pointer !== NONE) pointer.whenWanted = pushed(pointer.whenWanted, work);
  }

  whenCarrying(pointer: Pointer, work: () => void): void {
    if (pointer.isCarrying) this.pending.push(work);
    else if (pointer !== NONE) pointer.whenCarrying = pushed(pointer.whenCarrying, work);
  }

  /** Asks for all the objects that a pointer may hold. */
  want(pointer: Pointer): void {
    if (pointer.isWanted || pointer === NONE) return;
    pointer.isWanted = true;
    this.pending.push(() => {
      const { made, sources = [], whenWanted = [] } = pointer;
      pointer.sources = pointer.whenWanted = undefined;
      if (made) this.add(pointer, made);
      for (const source of sources) {
        this.want(source);
        for (const object of source.pointsTo ?? []) this.add(pointer, object);
      }
      for (const work of whenWanted) work();
    });
  }

  /** Asks for all the pointers that may hold an object. */
  track(object: AbstractObject): void {
    if (object.isTracked) return;
    object.isTracked = true;
    if (object.enter) this.functions.push(object);
    const holders = [...object.pointers];
    this.pending.push(() => holders.forEach((pointer) => this.passOn(pointer, object)));
    this.add(object.home, object);
  }

  protected later(work: () => void): void {
    this.pending.push(work);
  }

  /** Tells whether all work was done before step `end`. */
  protected drain(end: number): boolean {
    while (this.pending.length) {
      if (this.steps > end) return false;
      const due = this.pending;
      this.pending = [];
      for (const work of due) {
        this.step();
        if (work instanceof Pointer) this.deliver(work);
        else work();
      }
    }
    return true;
  }

  private add(pointer: Pointer, object: AbstractObject): void {
    if ((!pointer.isWanted && !object.isTracked) || holds(pointer, object)) return;
    const pointsTo = (pointer.pointsTo = pushed(pointer.pointsTo, object));
    if (pointer.index) pointer.index.add(object.sort ?? object);
    else if (pointsTo.length >= INDEXED_FROM) pointer.index = new Set(pointsTo.map((one) => one.sort ?? one));
    object.pointers.push(pointer);
    if (pointer.delivered === pointsTo.length - 1) this.pending.push(pointer);
  }

  private deliver(pointer: Pointer): void {
    for (let object; (object = pointer.pointsTo?.[pointer.delivered]);) {
      // A listener that is added meanwhile hears of this object from `on`.
      const { listeners = [] } = pointer;
      const { length } = listeners;
      pointer.delivered++;
      this.passOn(pointer, object);
      for (let at = 0; at < length; at++) {
        this.step();
        listeners[at]?.(object);
      }
    }
  }

  private passOn(pointer: Pointer, object: AbstractObject): void {
    for (const target of pointer.targets ?? []) {
      this.step();
      this.add(target, object);
    }
    if (!object.isTracked || pointer.isCarrying) return;
    const { whenCarrying = [] } = pointer;
    [pointer.isCarrying, pointer.whenCarrying] = [true, undefined];
    for (const work of whenCarrying) work();
  }
}

function isHeapNearlyFull(): boolean {
  const { used, limit } = heapUse();
  return used > limit * LIMITS.solverHeap;
}

/** An empty array that is pushed to takes room for 17 items. */
function pushed<Item>(list: Item[] | undefined, item: Item): Item[] {
  list?.push(item);
  return list ?? [item];
}

function holds({ pointsTo = [], index }: Pointer, object: AbstractObject): boolean {
  const { sort } = object;
  if (index) return index.has(sort ?? object);
  return sort ? pointsTo.some((one) => one.sort === sort) : pointsTo.includes(object);
}
