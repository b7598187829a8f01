import type { ArgumentVariable } from "../../../source/arguments";
import type { HomeQuestion } from "../../../source/checker";
import type { Property } from "../../../source/declared";
import { getOrAdd } from "../../../source/memo";
import { isCall, isFunction, type Place } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import type { Doubt, Opening, Reason } from "../../answer";
import type { Bound } from "../../budget";
import type { Arm } from "./heap";
import type { Trace } from "./trace";
import type { Absence, Frame, Link, Read, Value, Written } from "./values";

export interface Declaration {
  property: Property;
  frame: Frame;
}

export interface Binding {
  link: Link;
  node: TS.Node;
  /** The parameter that took each position. */
  parameters: Map<number, TS.ParameterDeclaration>;
  /** Where the function uses `arguments`: the variable that took each further position. */
  variables?: Map<number, ArgumentVariable>;
}

/** A reason, before it is made plain data. */
export interface Cause {
  kind: Reason["kind"];
  node: TS.Node;
  depth: number;
  bound?: Bound;
  /** The name that a trace gives the bound, where several share the words of `bound`. */
  limit?: string;
}

/** Where a key is needed. A summary has only the place. */
export interface Need {
  why: "throws" | "declared";
  at: TS.Node | Place;
  frame: Frame;
}

/** A parameter or a pattern that gets the bag, less the keys that are `withheld`. */
export interface Receiver {
  at: TS.Node | Place;
  frame: Frame;
  withheld: string[];
  /** The name of its function, if that lies in a summary. */
  name?: string;
}

export interface HostElement extends Receiver {
  tag: string;
  unless: string[];
  isStyled: boolean;
  arm: Arm | undefined;
}

/** What one run saw happen to the bag. */
export class Findings {
  /** Set only for a question that wants one. */
  trace: Trace | undefined;
  readonly reads: Read[] = [];
  readonly declarations: Declaration[] = [];
  /** The first write that took the place of the caller's value, for each key. */
  readonly pins = new Map<string, Written>();
  /** Props that a wrapper supplies itself. */
  readonly injected = new Set<string>();
  /** Branches on a missing key that give it no default. */
  readonly tests: Absence[] = [];
  /** Where an enumeration uses the value of any key, so that no key is special for being used there. */
  readonly usesAny = new Set<TS.Node>();
  /** For each key, the expressions that had the caller's value for it. */
  readonly uses = new Map<string, Set<TS.Node>>();
  /** Keys whose absence is visible. */
  readonly presence = new Set<string>();
  /** The keys that no escape exposed; unset while the bag is closed. */
  withheld: Set<string> | undefined;
  /** Keys that reached unknown code on their own. */
  readonly escaped = new Set<string>();
  /** Like `withheld`, for the escapes that can tell a missing key from `undefined`. */
  unexposed: Set<string> | undefined;
  /** Like `withheld`, for all code that we did not follow: also what was cut off, or may run instead. */
  outOfReach: Set<string> | undefined;
  /** Keys that the running call was not given, so that nothing in it can reach them. */
  notGiven: readonly string[] = [];
  readonly needs = new Map<string, Need>();
  readonly receivers = new Map<TS.Node | Place, Receiver>();
  readonly elements: HostElement[] = [];
  /** Keys that a spread or the like has laid over a default. */
  readonly mergedOver = new Set<string>();
  /** Some code goes through all keys, and may take out or fill in those that are `undefined`. */
  mayTidy = false;
  /** A key of the bag is used as data, whatever its name. */
  isSerialised = false;
  readonly causes = new Map<TS.Node, Cause[]>();
  /** The reasons that summaries brought. */
  readonly reasons: Reason[] = [];
  /** Keys whose value is given the bag in turn. */
  readonly targets = new Set<string>();
  /** For a summary: the types that the bag reaches, which only the asker's project knows. */
  readonly typed: { question: HomeQuestion; frame: Frame; except: string[] }[] = [];
  cut = false;
  /** It was cut by the clock. */
  isPartial = false;
  /** Other code than was read may get the bag, so it gets no warning. */
  doubted = false;
  /** The `this.method(…)` calls that gave the bag to a method which a subclass may override. */
  readonly ownCalls = new Set<TS.Node>();
  /** Some code reads a symbol key of the bag. */
  readsSymbol = false;
  /** A `@delegates` tag applied on the way. */
  tagged = false;
  /**
   * The callee treats the argument as a bag, and not as just any object: its parameter looks like one, or it is
   * copied, given as props, or has the fallback `|| {}`.
   *
   *     function a(x) { return { ...x }; }     // true
   *     function b(user) { return user.id; }   // false
   */
  isUsedAsOptions = false;
  /** The callee is one function, and can be no other. */
  sole = false;
  rest: string | undefined;
  /** The bag was sealed, or merged over keys that we do not know, so the absence of any key is visible. */
  overUnknown = false;
  /** Each function that the caller's positional arguments reached. */
  readonly bindings: Binding[] = [];

  /** Grows when a key is read, or gets a default, at a place where it was not before. */
  novelty = 0;
  private readonly keysAt = new Map<TS.Node | undefined, Set<string>>();

  /** `where` tells the call or statement that is running, and its frame. */
  constructor(private readonly where: () => { at: TS.Node; frame: Frame }) {}

  get presumed(): boolean {
    return this.doubted || this.ownCalls.size > 0;
  }

  note(read: Read): void {
    this.reads.push(read);
    this.trace?.add({ kind: "read", read });
    if (read.how !== "copy") this.noteAt(read.node, read.key);
  }

  /** An expression that may have any of several options tells nothing of one. */
  noteUse(node: TS.Node, value: Value): Value {
    const first = value.find((atom) => atom.kind === "given");
    if (!first || first.read.indirect === "enumerated") return value;
    if (value.every((atom) => atom.kind !== "given" || atom.key === first.key))
      getOrAdd(this.uses, first.key, () => new Set()).add(node);
    return value;
  }

  pin(key: string, write: Written): void {
    this.pins.set(key, write);
    this.trace?.add({ kind: "pin", name: key, node: write.name ?? this.where().at });
  }

  noteAt(node: TS.Node | undefined, key: string): void {
    const keys = getOrAdd(this.keysAt, node, () => new Set());
    if (!keys.has(key)) this.novelty++;
    keys.add(key);
  }

  need(key: string, need: Need): void {
    if (!this.needs.has(key)) this.needs.set(key, need);
  }

  /** Runs a call that is not given `keys`. */
  without<Result>(keys: readonly string[], call: () => Result): Result {
    const outer = this.notGiven;
    this.notGiven = [...outer, ...keys];
    const result = call();
    this.notGiven = outer;
    return result;
  }

  /** Code that we do not follow gets the bag as the running call has it, less the keys that `except` lists. */
  loseSight(except: Iterable<string> = []): void {
    this.outOfReach = common(this.outOfReach, new Set([...except, ...this.notGiven]));
  }

  /** Whether the running call can change nothing of which keys are out of reach. */
  get isOutOfSight(): boolean {
    return !!this.outOfReach && [...this.outOfReach].every((key) => this.notGiven.includes(key));
  }

  /** The bag reaches code that we cannot see, less the keys that `except` lists. */
  open(frame: Frame, except: Iterable<string> = [], kind?: Opening): void {
    if (frame.muted) return;
    const keys = new Set(except);
    this.withheld = common(this.withheld, keys);
    this.mayTidy ||= kind === "enumerated";
    if (kind !== "element") this.unexposed = common(this.unexposed, keys);
    this.loseSight(keys);
    const { at } = this.where();
    if (!frame.isExplained) this.explain({ kind: kind ?? openingAt(at), node: at, depth: frame.link?.depth ?? 0 });
  }

  doubt(kind: Doubt, node = this.where().at): void {
    this.doubted = true;
    this.loseSight();
    this.explain({ kind, node, depth: this.where().frame.link?.depth ?? 0 });
  }

  /** Options may be missing from here on. `bound` is left out for a summary, which brings its own reasons. */
  cutOff(bound: Bound | undefined, isPartial = bound === "time", limit: string | undefined = bound): void {
    const { at, frame } = this.where();
    this.cut = true;
    this.isPartial ||= isPartial;
    this.withheld = this.unexposed = new Set();
    this.loseSight();
    if (bound) this.explain({ kind: "cut", node: at, depth: frame.link?.depth ?? 0, bound, limit });
  }

  private explain(cause: Cause): void {
    this.trace?.add({ kind: "cause", cause });
    const causes = getOrAdd(this.causes, cause.node, () => []);
    if (!causes.some(({ kind }) => kind === cause.kind)) causes.push(cause);
  }
}

function common(before: Set<string> | undefined, keys: Set<string>): Set<string> {
  return before ? new Set([...before].filter((key) => keys.has(key))) : keys;
}

function openingAt(node: TS.Node): Opening {
  if (isCall(node) || ts.isTaggedTemplateExpression(node)) return "passed";
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || isFunction(node) ? "returned" : "stored";
}
