import type { Property } from "../../../source/declared";
import type { Sources } from "../../../source/sources";
import type { TS } from "../../../source/typescript";
import { LIMITS } from "../../budget";
import { NOTHING } from "./atoms";
import { compact } from "./compact";
import { Findings } from "./findings";
import { Heap } from "./heap";
import { Reading } from "./reading";
import {
  type Atom,
  type Call,
  type Closure,
  Carries,
  type Deferred,
  type Frame,
  type Native,
  type Obj,
  type Scope,
  type Value,
  type Visit,
} from "./values";

/** Thrown when even the grace steps are spent. */
export class OutOfSteps extends Error {}

/** What calls that are alike have cost and given. */
export interface Calls {
  result: Value;
  steps: number;
  /** The shortest chain that led to one. */
  depth: number;
  /** How many are in progress. */
  active: number;
  /** None changed an older object that carries the bag, or gave an object. */
  isPure: boolean;
}

/** The calls of one function. */
export interface Work {
  /** The steps since one last showed anything new, of those that were handed the bag and of the others. */
  handed: number;
  other: number;
  /** How many are in progress. */
  active: number;
  /** The steps taken before the outermost of them. */
  start: number;
  /** The arguments that they had, each as the text by which calls are compared. */
  inputs: Set<string>;
  /** For each bag among the inputs, the keys that were hidden in every call. */
  hidden: Map<string, string[]>;
  /** One chose a key of the bag, or a function, by a value. Then any constant may lead to other reads. */
  usesKeys?: boolean;
  /** One returned, stored or changed the bag, or ran too early, so a further call is needed for what it does. */
  givesBag?: boolean;
  /** The same for each function that another one made from this source. */
  byMaker?: Map<Scope, Work>;
}

/** What the evaluator asks of the libraries' models. */
export interface Models {
  /** What an import gives, if a model stands in for the package. */
  imported(run: Run, specifier: TS.StringLiteralLike): Value | undefined;
  /** What a function or variable declaration gives, if it is a helper that a compiler wrote out. */
  writtenOut(declaration: TS.Node): Value | undefined;
  global(run: Run, name: string): Value;
  /** What an element does with its component and its props. */
  render(run: Run, component: Value, props: Value, site: Call): Value;
  /** Whether a function is plainly a component, which only an element can call. */
  isComponent(run: Run, callee: Obj): boolean;
  /** What an export of the runtime's takes at a position, as in `http.Agent 0`, where no types tell. */
  optionsOfExport(about: string): Property[];
}

/** What the evaluator asks of the project's visible callers. Each answer is unknown until the bag is handed to it. */
export interface Callers {
  /** A parameter or a loop's variable, in a scope that no call has entered. */
  variable(scope: Scope, declaration: TS.Node, name: string): Value | undefined;
  /** The arguments of a function or class, or of what lies under `path` of an expression. */
  given(node: TS.Node, visit: Visit | undefined, path?: readonly string[]): Value[];
  /** Lets an instance that we made up have the fields that methods and other code assign. */
  fill(instance: Obj, made: Obj, visit: Visit | undefined): void;
}

/** Steps between two looks at the clock and at a cancellation. */
const INTERVAL = 256;

/**
 * The state of one question. Nothing in it outlives the question, so no answer depends on an earlier one.
 * The evaluator's parts call each other through the abstract methods, which keeps their imports one way.
 */
export abstract class Run {
  readonly heap = new Heap((count) => this.step(count), compact);
  readonly findings = new Findings(() => this);
  readonly root: Frame = { link: undefined, valueDepth: 0, effectDepth: 0 };
  readonly modules = new Map<TS.SourceFile, { scope: Scope; exports?: Value }>();
  readonly lazyScopes = new Map<TS.Node, Scope>();
  readonly calls = new Map<string, Calls>();
  readonly functions = new Map<TS.Node, Work>();
  /** Those that were made during the call, and so may see the bag. */
  readonly closures: Closure[] = [];
  /** What unknown code may call or read later, when all else has run. */
  readonly later = new Map<Obj, { frame: Frame; at: TS.Node; isInsideUnaskedInstance: boolean }>();
  /** Variables outside the callee that were given the bag. */
  readonly shared = new Map<Scope, Map<string, Frame>>();
  /** How often an object's methods or code ran on behalf of unknown code, and in what state. */
  readonly explored = new Map<Obj, { changed: number | undefined; times: number }>();
  /** How often an object that holds the bag has reached unknown code, and in what state. */
  readonly escapes = new Map<Obj, { changed: number | undefined; times: number }>();
  /** The members through which an instance leads to the bag, in one state of it. */
  readonly ways = new Map<Obj, { changed: number | undefined; names: string[] }>();
  /** The values that hold the bag and were given to providers, by context. */
  readonly provided = new Map<Obj, Value>();
  /** The targets that the element in question names in the bag, by key. */
  readonly givenTargets = new Map<string, () => Value>();
  /** The keys under which the caller nests the bag, and how the code came by what they hold. */
  holdingKeys = new Map<string, { isNamed?: boolean; wasGuessed?: boolean }>();
  /** The turn of a loop that is running for any index, and which of those keys it is for, or has left out. */
  turn: { frame: Frame; key?: string; leftOut: Set<string> } | undefined;
  /** The call or element that the question is about. */
  asked: TS.Node | undefined;
  /** Set where the question is worth a search for callers. */
  callers: Callers | undefined;
  /** Keys that the caller must have given, for the code that is running to be reached. */
  given: readonly string[] = [];
  /** The running code may not run at all, though it is in no arm: it is a callback, or follows a `return`. */
  mayNotRun = false;
  /** The frame that is running. */
  frame = this.root;
  /** The call or statement that is running. */
  at: TS.Node;
  /** The functions and instances that are being run on behalf of unknown code. */
  readonly exploring = new Set<Obj>();
  /**
   * Whether the running method belongs to an instance that exists only because we ran another method on behalf of
   * unknown code. Packages' dependencies are not entered from there: what they read is plumbing.
   *
   *     class Client { send() { return new Request(this.options); } }
   *     new Client({ | });     // nobody called `send`, so this is true in the methods of that Request
   */
  isInsideUnaskedInstance = false;
  /** Whether the question is where positional arguments go. */
  positional = false;
  /** Whether a closed type gives the names. It is asked only when needed, since that takes the checker. */
  isClosed = (): boolean => false;
  /** The steps of each summary that was used, at any depth. They count as steps of this run, once. */
  readonly summaries = new Map<string, number>();
  /** The summaries that are being made, outermost first, each with whether it may be remembered. */
  making: { key: string; isWhole: boolean }[] = [];
  reading = new Reading();
  /** Ends the run as soon as any key may matter, for a question that needs no more. */
  untilOpen = false;
  steps = 0;
  depth = 0;
  nesting = 0;
  /** The oldest object carrying the bag that was changed, and whether a variable was read before it was set. */
  oldestChanged = Infinity;
  earlyReads = 0;
  /** How often a value chose a key of the bag, or a function. */
  keysUsed = 0;

  constructor(
    readonly project: Sources,
    /** The file that the question is about. */
    readonly home: TS.SourceFile,
  ) {
    this.at = home;
  }

  abstract readonly models: Models;
  abstract evaluate(node: TS.Expression, scope: Scope): Value;
  abstract execute(node: TS.Node, scope: Scope): void;
  abstract call(callee: Value, call: Call): Value;
  /** What a call of a package's export gives, if a summary can stand for running it. */
  abstract summarised(callee: Atom, call: Call, isElement?: boolean): Value | undefined;
  /** Runs a question to its end or to a limit. What was found by then stands. */
  abstract attempt(question: () => void): void;
  abstract escape(value: Value, frame: Frame): void;
  /** The value that a function, class or import declaration starts with. */
  abstract declare(node: TS.Node, scope: Scope): Value | undefined;
  /** A member of a list, function, promise or string that the library models. */
  abstract builtIn(value: Obj | "string", key: string): Value | undefined;
  /** Whether the library has a row for a dotted name. */
  abstract knows(name: string): boolean;

  /** Whether the types of targets are worth asking the checker for. */
  get needsNames(): boolean {
    return !this.isClosed();
  }

  /** Whether the running code runs on every path, and no code that we did not follow has added to the bag. */
  get isCertain(): boolean {
    return !this.heap.arm && !this.mayNotRun && !this.findings.outOfReach && !this.findings.overUnknown;
  }

  /** Runs code whose `return`s are its own business. With `mayNotRun`, nothing in it is certain. */
  apart<Result>(mayNotRun: boolean, body: () => Result): Result {
    const outer = this.mayNotRun;
    this.mayNotRun ||= mayNotRun;
    const result = body();
    this.mayNotRun = outer;
    return result;
  }

  step(count = 1): void {
    const before = this.steps;
    this.steps += count;
    const isEnough = this.untilOpen && this.findings.outOfReach?.size === 0;
    const maxSteps = this.untilOpen ? LIMITS.stepsUntilOpen : LIMITS.steps + LIMITS.graceSteps;
    if (this.steps > maxSteps || isEnough) throw new OutOfSteps();
    const intervals = Math.floor(this.steps / INTERVAL) - Math.floor(before / INTERVAL);
    if (intervals) this.project.spend(intervals * INTERVAL);
  }

  /** A file, within the bound on source. One that cannot be had cuts the bag, unless it `isOptional`. */
  file(fileName: string, isOptional = false): TS.SourceFile | undefined {
    const isAdmitted = this.reading.admits(fileName);
    const file = isAdmitted ? this.project.file(fileName) : undefined;
    if (file) this.reading.add(fileName, file.text.length);
    else if (!isAdmitted || !isOptional) this.findings.cutOff(isAdmitted ? "size" : "source");
    return file;
  }

  object(node?: TS.Node): Obj {
    const born = this.heap.now();
    const views = { items: [], born };
    const shared = !this.frame.link;
    return {
      kind: "object",
      born,
      frame: this.frame,
      arm: this.heap.arm,
      node,
      shared,
      isForMethod: this.exploring.size > 0,
      properties: new Map(),
      views,
      prototype: NOTHING,
      carries: Carries.Nothing,
    };
  }

  within<Result>(frame: Frame, body: () => Result): Result {
    const outer = this.frame;
    this.frame = frame;
    const result = body();
    this.frame = outer;
    return result;
  }

  /** Notes that unknown code may call or read an object later. */
  handOut(object: Obj, frame: Frame): void {
    if (!this.later.has(object))
      this.later.set(object, { frame, at: this.at, isInsideUnaskedInstance: this.isInsideUnaskedInstance });
  }

  native(run: Native["run"]): Obj {
    const object = this.object();
    object.code = { kind: "native", run };
    return object;
  }

  defer(node: TS.Node, traits: Pick<Deferred, "foreign" | "runs">, compute: () => Value): Deferred {
    const { frame } = this;
    const { foreign, runs } = traits;
    return {
      kind: "deferred",
      node,
      foreign,
      runs,
      compute: () => this.within(frame, compute),
      carries: Carries.Nothing,
    };
  }

  /** A value with its put-off work done. */
  force(value: Value): Value {
    if (!value.some((atom) => atom.kind === "deferred")) return value;
    return [...new Set(value.flatMap((atom) => (atom.kind === "deferred" ? this.compute(atom) : [atom])))];
  }

  private compute(deferred: Deferred): Value {
    const { compute } = deferred;
    if (deferred.value || !compute) return deferred.value ?? [{ kind: "unknown" }];
    if (this.nesting > LIMITS.nesting) {
      this.findings.cutOff("depth", false, "nesting");
      return [{ kind: "unknown" }];
    }
    deferred.compute = undefined;
    this.nesting++;
    this.heap.aside(() => {
      deferred.value = this.force(this.apart(true, compute));
      for (const write of deferred.waiting ?? []) write(deferred.value);
    });
    this.nesting--;
    return deferred.value ?? NOTHING;
  }
}
