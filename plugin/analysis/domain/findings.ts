import type { Property } from "../../source/declared";
import { getOrAdd } from "../../source/memo";
import type { TS } from "../../source/typescript";
import type { Frame, Link, Read, Written } from "./values";

export interface Declaration {
  property: Property;
  frame: Frame;
  dom: boolean;
}

export interface Binding {
  link: Link;
  node: TS.Node;
  /** The parameter that took each position. */
  parameters: Map<number, TS.ParameterDeclaration>;
}

/** What one run saw happen to the bag. */
export class Findings {
  readonly reads: Read[] = [];
  readonly declarations: Declaration[] = [];
  /** The first write that took the place of the caller's value, for each key. */
  readonly pins = new Map<string, Written>();
  /** Keys whose absence is visible. */
  readonly presence = new Set<string>();
  /** The keys that no escape exposed; unset while the bag is closed. */
  withheld: Set<string> | undefined;
  /** Keys that reached unknown code on their own. */
  readonly escaped = new Set<string>();
  cut = false;
  /** Other code may run than we followed, or we passed over some. */
  doubted = false;
  /** The `this.method(…)` calls that gave the bag to a method which a subclass may override. */
  readonly ownCalls = new Set<TS.Node>();
  /** Some code reads a symbol key of the bag. */
  readsSymbol = false;
  tagged = false;
  plainly = false;
  /** The callee is one function, and can be no other. */
  sole = false;
  rest: string | undefined;
  /** The bag was merged over keys that we do not know, so the absence of any key is visible. */
  overUnknown = false;
  /** Each function that the caller's positional arguments reached. */
  readonly bindings: Binding[] = [];

  /** Grows when a key is read at a place where it was not before. */
  novelty = 0;
  private readonly keysAt = new Map<TS.Node, Set<string>>();

  get presumed(): boolean {
    return this.doubted || this.ownCalls.size > 0;
  }

  note(read: Read): void {
    this.reads.push(read);
    const keys = getOrAdd(this.keysAt, read.node, () => new Set());
    if (!keys.has(read.key)) this.novelty++;
    keys.add(read.key);
  }

  /** The bag reaches code that we cannot see, less the keys that `except` lists. */
  open(frame: Frame, except: Iterable<string> = []): void {
    if (frame.muted) return;
    const keys = new Set(except);
    this.withheld = this.withheld ? new Set([...this.withheld].filter((key) => keys.has(key))) : keys;
  }

  cutOff(): void {
    this.cut = true;
    this.withheld = new Set();
  }
}
