// The kinds of value that the evaluator knows. A value is a list of alternatives.
import type { ImportKind } from "../../../source/builds";
import type { CallNode, FunctionNode } from "../../../source/syntax";
import type { TS } from "../../../source/typescript";
import type { Default, Option, Target } from "../../answer";
import type { Arm, Cell, Exit } from "./heap";

export type Value = readonly Atom[];
export type Atom = Unknown | Primitive | Given | OtherKey | OtherValue | Position | Obj | Deferred | External;

export interface Unknown {
  kind: "unknown";
  type?: "string" | "number" | "boolean" | "function";
  /** In a summary: it is another argument of the call, or is derived from one. */
  argument?: { use: ArgumentUse; isDerived?: boolean };
  /** Its source, if that is made of literals. */
  node?: TS.Node;
  /** It is the `typeof` of this. */
  typeOf?: Value;
  /** It is a test whose result is known when the caller leaves `subject` out. */
  absence?: Absence;
  /** It is this option as a number or a flag, as in `Number(options.port)`, so its fallback is the option's. */
  converted?: Given;
  /** It is the result of a call that could not be read, and that may have been given a component. */
  madeBy?: Making;
  supplied?: Supplied;
  /** It is a string that can be worked out, should it serve as a key. */
  spell?: () => Value;
  /** It is some key of an object, other than these, which an enumeration has met already. */
  besides?: ReadonlySet<string>;
  /** It is what unknown code returned to a module. This holds the members that the module then gave it. */
  defined?: Obj;
}

export interface Making {
  callee: Value;
  items: readonly Value[];
  node: TS.Node;
}

/** How to learn what the project's visible callers give for an unknown value. */
export interface Supplied {
  /** Looks for it. */
  value(): Value;
  /** One of its members, or any; like `result`, it looks for nothing yet. */
  member(key: string | undefined): Value;
  result(call: Call): Value;
  /** If the call hands the bag over, gives `enter` the targets that the value stands for. */
  forward(call: Call, enter: (targets: Value, call: Call) => Value, isElement?: boolean): Value;
}

/** A call, an element or an assignment that gives a function its arguments. */
export interface Site {
  node: TS.Node;
  visit?: Visit | undefined;
  through?: "call" | "apply";
  /** The arguments, where a built-in makes the call. */
  items?: readonly Value[];
}

/** A function or class as one site uses it, so that what that site gives is not mixed with what others do. */
export interface Visit {
  node: Closure["node"];
  /** The scope around it. */
  scope: Scope;
  site: Site;
  scopes: Map<TS.Node, Scope>;
}

/** What a summary asked of an argument. It holds for every value that would have got the same answers. */
export interface ArgumentUse {
  /** The strings that it was taken not to be. */
  named: Set<string>;
  /** It was a key of the bag, or a target: no other value will do. */
  isNeeded: boolean;
}

export interface Absence {
  subject: Given;
  gives: boolean;
  /** Whether it tests for a missing value, and not for any falsy one. */
  exact: boolean;
  /** A further test of the same key, which runs when the key is given. */
  next?: Absence;
  /** The constant that the value, or its `typeof`, is compared with. */
  against?: { constant: Primitive["value"]; isType: boolean };
  /** What the test gives for a constant, where that is more than an equality: `options.gap > 0`. */
  holdsFor?: (constant: Primitive["value"]) => boolean;
  /** This test does not count against a default, as when it is the one that gives it: `if (!gap) gap = 4`. */
  needsNoDefault?: boolean;
}

export interface Primitive {
  kind: "primitive";
  value: string | number | boolean | null | undefined;
  /** It then serves as a key or a default, but decides no branch. */
  mayHaveChanged?: boolean;
  node?: TS.Node;
  /** It is a key met while enumerating the bag: using it to copy the value is no read. */
  enumerated?: boolean;
  /** It is the length of an enumeration of the bag, which grows as the code names more keys. */
  lengthOf?: Obj;
}

/** The caller's value for one key. */
export interface Given {
  kind: "given";
  key: string;
  read: Read;
  /** A default has been applied, so later ones never take effect. */
  defaulted: boolean;
}

/** While the bag is enumerated: every key that the code has not named. */
export interface OtherKey {
  kind: "otherKey";
  named: Set<string>;
  /** Named keys that get code of their own, each with the place that spells it. */
  handled?: Map<string, TS.Node>;
  /** Set when it stands for a member asked of a Proxy: collects the objects that are asked in turn. */
  asked?: Set<Obj>;
}

export interface OtherValue {
  kind: "otherValue";
  key: OtherKey;
  /** Where it was taken from the bag. */
  node: TS.Node;
}

/** The caller's argument at one position, on its way to a named parameter. */
export interface Position {
  kind: "position";
  index: number;
}

/** Work that is put off until its result is needed: an import, or a call that no bag reaches. */
export interface Deferred extends Holder {
  kind: "deferred";
  node: TS.Node;
  /** Computing it opens another package. */
  foreign: boolean;
  /** Computing it runs a function, and does not just look up an export. */
  runs: boolean;
  compute: (() => Value) | undefined;
  /** It is this export of a module, and nothing has been written to it. */
  exported?: Exported;
  value?: Value;
  members?: Map<string, Value>;
  /** Writes to apply once it is computed. */
  waiting?: ((value: Value) => void)[];
}

export interface Exported {
  specifier: TS.StringLiteralLike;
  kind: ImportKind;
  names: readonly string[];
  /** Its `default` is the default export, which may be the module itself. */
  isNamespace?: boolean;
}

/** A global, or an export of a well-known module, by its dotted name. */
export interface External {
  kind: "external";
  name: string;
}

/** How much of the caller's bag can be reached from a value. */
export const enum Carries {
  Nothing,
  /** The value of an option. */
  Option,
  /** A function that sees the bag. */
  Closure,
  Bag,
}

export interface Holder {
  carries: Carries;
  /** What holds this, and so carries whatever it comes to carry. */
  holders?: Holder[];
}

export interface Obj extends Holder {
  kind: "object";
  born: number;
  /** The function that made it, and the arm of a branch that was running. */
  frame: Frame;
  arm: Arm | undefined;
  node?: TS.Node;
  properties: Map<string, Cell<Entry>>;
  /** Where a key without an entry of its own is the caller's. */
  views: Cell<View>;
  prototype: Value;
  /** Modules whose exports it passes on. */
  reexports?: Value;
  /** It stands for some exports of that module, which is not loaded for the others until one is needed. */
  isModelled?: boolean;
  hasUnknownKeys?: boolean;
  /** Any of its keys or items may have been taken out, so it pins nothing. */
  mayLackKeys?: boolean;
  /** It is a bag, but on some path any key that the caller gave may be missing from it. */
  mayLackGiven?: boolean;
  /** What callers may have put under a key, besides what was `found` there. */
  supplies?: (key: string, found: Value) => Value;
  /** It was made outside any call that the bag reached, so it outlives them. */
  shared?: boolean;
  /** It was made while a function ran on behalf of unknown code. */
  isForMethod: boolean;
  /** When it last gained something that carries the bag. */
  changed?: number;
  code?: Closure | Native;
  list?: List;
  promised?: Value;
  proxy?: { target: Value; handler: Value };
  /** A component that only wraps this one. */
  wraps?: Value;
  /** The props that it gives that one of its own accord. */
  injects?: () => Value;
  /** What its decorators make of a class. */
  decorated?: Value;
  instance?: Instance;
}

export interface Instance {
  of: Obj;
  frame: Frame;
  /** We made it up to stand for `this`; the real one may be of a subclass. */
  presumed?: boolean;
}

export interface List {
  /** Each alternative is the whole list. */
  items: Cell<readonly Value[]>;
  /** Items at positions that we do not know. */
  loose?: Value;
  /** No code changes it, so an item or its position may decide a branch. */
  isFixed?: boolean;
  /** For an enumeration of the bag: the item for a key that the code turns out to name. */
  growth?: { key: OtherKey; done: Set<string>; item(name: string): Value };
}

/** The bag as seen through a copy. */
export interface View {
  except: ReadonlySet<string>;
}

export type Entry =
  | { kind: "unset" }
  | { kind: "removed" }
  | Written
  /** The caller's value, copied but not yet read, over a value that stays if the key is missing. See `Fallback`. */
  | { kind: "copied"; key: string; under?: Written; keepsUndefined?: boolean }
  | { kind: "accessor"; get?: Value; set?: Value; node?: TS.Node; delegate?: Delegate };

export interface Written {
  kind: "written";
  value: Value;
  /** The expression written, and the name that it was written under. */
  node?: TS.Node;
  name?: TS.Node;
  frame: Frame;
  /** It came by a merge or a computed key, which the checker does not see. */
  merged?: boolean;
}

/** A member that lives in one of the object's fields. */
export interface Delegate {
  field: string;
  key: string;
  method: boolean;
}

export interface Closure {
  kind: "closure";
  node: FunctionNode | TS.ClassLikeDeclaration;
  scope: Scope;
  /** For a method: the object whose prototype `super` means. */
  home?: Obj;
}

export interface Native {
  kind: "native";
  run(call: Call): Value;
  /** The arguments of the calls that made it, which it holds as a closure holds its variables. */
  keeps?: Value[];
  /** Those among them that the model left out. */
  unaccounted?: Value;
}

export interface Arguments {
  items: readonly Value[];
  /** What stands at every later position, if that is not plainly nothing. */
  more?: Value;
}

export interface Call extends Arguments {
  receiver: Value;
  /** The call that a summary makes has no syntax, so there this is a whole file, which has no parent. */
  node: TS.Node;
  frame: Frame;
  /** The class that `new` names. */
  constructs?: Value;
  /** The call as written, when the arguments are the ones written there. */
  written?: CallNode;
  /** It is made for its effect on the receiver or the arguments. */
  forEffect?: boolean;
  /** Enter the callee even if no bag reaches it. */
  now?: boolean;
  /** The callee reads on behalf of the caller, and is no target of its own. */
  isCallback?: boolean;
}

export interface Scope {
  node: TS.Node;
  parent: Scope | undefined;
  frame: Frame;
  born: number;
  variables: Map<string, Cell<Atom>>;
  /** Set where statements run only when a variable that they write is needed. */
  lazy?: { forced: Set<string>; ran: Set<TS.Node>; until?: number; visit?: Visit | undefined };
  /** For a function other than an arrow: the function or class itself, and what `new` named. */
  callee?: Obj;
  constructs?: Value;
}

/** A link of the chain from the callee to a read. */
export interface Link {
  name: string;
  node: TS.Node;
  outer: Link | undefined;
  depth: number;
  /** It stands for this whole chain of a summary. */
  chain?: Target[];
  /** It is a wrapper that cannot be read, so all below it is a guess. */
  isGuess?: boolean;
  /** A library reads here, on behalf of the component that it made. */
  isLibrary?: boolean;
}

export interface Frame {
  link: Link | undefined;
  /** Keys that a tag or a published type keeps off the list, here and below. */
  hides?: (key: string) => boolean;
  /** A tag says where the bag goes, so whatever happens to it here does not open it. */
  muted?: boolean;
  /** A summary has told why the bag is open here. */
  isExplained?: boolean;
  /** What this function's tag imposes on the functions that it calls. */
  below?: Pick<Frame, "hides" | "muted">;
  valueDepth: number;
  effectDepth: number;
  /** The function that runs, and its arguments as the caller wrote them. */
  given?: { node: TS.Node; arguments: readonly TS.Expression[]; caller: Frame };
  returns?: { exit: Exit; all: Return[] };
  /** For a generator: the list of what it has yielded. */
  yields?: Obj;
  jumps?: Jump;
}

export interface Return {
  value: Value;
  node: TS.Node | undefined;
  /** The keys that the caller must have given for it to be reached. */
  given: readonly string[];
}

export interface Jump {
  kind: "break" | "continue";
  statement: TS.Node;
  exit: Exit;
  outer: Jump | undefined;
}

export interface Read {
  key: string;
  node: TS.Node;
  frame: Frame;
  /** `copy` is no read yet; `merge` is a key of a defaults object that reaches unknown code. */
  how: "read" | "call" | "test" | "copy" | "merge" | "declared";
  fallbacks: Fallback[];
  /** The value had its default before it came here. */
  late?: boolean;
  /** Its value reaches unknown code on some path that gave it no default. */
  isUsedBare?: boolean;
  /** The arm of a branch that was running. */
  arm?: Arm | undefined;
  /** Code that we did not follow may have put another value in the place of a missing one. */
  mayBeFilled?: boolean;
  /** What a summary says of its own reads: that none uses the value, and that `undefined` wipes their default. */
  isIdle?: boolean;
  isWiped?: boolean;
  /** It stands for all reads of this option of a summary. */
  known?: Option;
  /** It does not name a key of the bag: it uses a value that was read before, or takes one while enumerating. */
  indirect?: "again" | "enumerated";
  /**
   * A read without a fallback usually counts against a default that is found elsewhere. This one does not, since it
   * runs only if the key is given, is the test that gives the default, or passes the value on:
   *
   *     if (options.gap === undefined) gap = 4;     // the test
   *     else gap = options.gap;                     // runs only if given
   */
  needsNoDefault?: boolean;
}

export interface Fallback {
  /** Unset where the source text would mean nothing to the caller. */
  node: TS.Node | undefined;
  /** What to show in place of that text: `true` for a helper's `!!fallback`. */
  text?: string;
  when: Exclude<Default["when"], "documented" | "flag">;
  frame: Frame;
  value: Value;
  /** The name in a defaults object, or of the field. */
  name?: TS.Node;
  /** It is merged as by a spread, so a key that is given as `undefined` replaces it. */
  keepsUndefined?: boolean;
  /** It stands in for several options at once, as in `options.max ?? options.size ?? 10`. */
  isShared?: boolean;
}
