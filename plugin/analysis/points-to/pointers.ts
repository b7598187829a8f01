// What the solver works on: abstract objects, the pointers that may hold them, and the calls between them.
import type { TS } from "../../source/typescript";
import type { Obstacle } from "../chain";

/** An expression, a variable, a parameter or a field. */
export class Pointer {
  /** The objects that it may hold, in the order in which they were found. */
  pointsTo: AbstractObject[] | undefined;
  /** The same objects, once they are too many to search one by one. */
  index: Set<AbstractObject | string> | undefined;
  /** How many of them its targets and listeners have been given. */
  delivered = 0;
  sources: Pointer[] | undefined;
  targets: Pointer[] | undefined;
  listeners: ((object: AbstractObject) => void)[] | undefined;
  /** Someone asked for all that it may hold. */
  isWanted = false;
  /** It holds a tracked object, so whatever uses it has to be looked at. */
  isCarrying = false;
  whenWanted: (() => void)[] | undefined;
  whenCarrying: (() => void)[] | undefined;
  /** The object that is created here. */
  made: AbstractObject | undefined;
}

/** Holds nothing, and takes nothing. */
export const NONE = new Pointer();

/** Stands for every object that one expression creates. */
export interface AbstractObject {
  /**
   * - `string`: a string that the source spells, as `"size"`.
   * - `text`: any other string, as `a + b`.
   * - `index`: a number or a boolean.
   * - `key`: the name of a field, where the source does not spell it, so a rename has nothing to change.
   * - `unknown`: a value from code that we cannot see.
   */
  kind: "object" | "string" | "text" | "index" | "key" | "unknown";
  node: TS.Node;
  /** The pointer of the expression that creates it. */
  home: Pointer;
  /** A string's text, a key's field, or the dotted name of a global or of a package's export. */
  name?: string;
  /** A pointer takes one value of each sort: a second number, or a second unseen value, tells nothing new. */
  sort?: string;
  /** Where an unknown value came from. */
  cause?: Cause;
  /** What a library's object was made for, as the `x` of `expect(x)`. Its methods get that as their receiver. */
  subject?: Pointer;
  /** For a key that a loop or `Object.keys` gives: the objects that were listed, and one that has all their keys. */
  keysOf?: { owner: Pointer; holder: Pointer };
  /** With `keys`, no code creates it: it only passes keys on, between objects that must spell them alike. */
  role?: "list" | "class" | "element" | "props" | "module" | "keys";
  /** Why a copy of its own keys may not do in its place. */
  oddity?: Oddity;
  /** What a call of it does. */
  enter?(call: Call): void;
  /** Its `this`. */
  self?: Pointer;
  /** The calls of it that were found so far. */
  calls?: Call[];
  /** Someone asked for all the pointers that may hold it. */
  isTracked?: boolean;
  /** It is an element among children that a parent goes through, as with `Children.map`. */
  isListed?: boolean;
  /** For props: where code takes them off their element, as in `child.props`. */
  takenAt?: TS.Node;
  /** The pointers that hold it so far. */
  pointers: Pointer[];
  /** Told of each field that comes to hold a tracked object. */
  onCarry?(key: string | undefined): void;
}

export type Oddity = "getter" | "inherited" | "instance" | "defined";

/** Why we lose sight of an object, or never had it. */
export interface Cause {
  kind: Obstacle["kind"];
  node: TS.Node;
  /** The specifier of the package that it goes to. */
  specifier?: string;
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
  /** It stands in the body of a helper that was read anew for these calls, innermost first. */
  context?: readonly TS.Node[];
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
