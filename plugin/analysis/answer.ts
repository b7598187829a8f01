// What the analysis returns: plain data that holds no syntax node, so it keeps no program alive.
import type { Place } from "../source/syntax";

/** A function, constructor or component on the way to a read. */
export interface Target {
  name: string;
  place: Place;
}

/** One of the values that leaving a key out gives. */
export interface Default {
  text: string;
  /** The literal that the text comes to, where it names a constant. */
  value?: string;
  /** The text is of a package's own variables, and so is shown nowhere. */
  isComputed?: boolean;
  /** It applies only if another option is left out too, as in `options.max ?? options.size ?? 10`. */
  isShared?: boolean;
  /** The expression, unless the default has none. */
  place?: Place;
  origin: string;
  /**
   * When it applies: to `undefined` (a parameter's or a pattern's default), to a missing key (a merge),
   * or as some test in the code decides (`||`, `??`, `if`). A `flag` is only turned into a boolean, as by `!!`.
   */
  when: "undefined" | "absent" | "tested" | "flag" | "documented";
}

export interface Option {
  name: string;
  type?: string;
  optional: boolean;
  /** Whether a type states it. If none does, `optional` says only that it has a default. */
  declared: boolean;
  /** Whether the type of the callee's own parameter does. */
  declaredByCallee?: boolean;
  /** The default, where every read agrees. */
  default?: string;
  /** The literal that it comes to, where it names a constant. */
  value?: string;
  /** Each distinct default, nearest first. */
  defaults: Default[];
  documentation?: string;
  deprecated?: string;
  /** The literals of its declared type, as source text. */
  values: string[];
  /** Where it is read, or else declared. */
  place: Place;
  /** From the callee to the origin. Never empty. */
  chain: Target[];
  /** Whether it is an attribute of a host element. */
  dom: boolean;
  /** Whether it is read only to warn of it. */
  discouraged?: boolean;
  /** Whether it is a class's bookkeeping, or an attribute that a package only handles on its way to an element. */
  seldomGiven?: boolean;
  /** Whether some code can tell a missing key from `undefined`: a merge, an `in` test, or code that we cannot see. */
  presenceMatters: boolean;
  /** Whether every read of it applies a default for `undefined` at once, so that none sees the key missing. */
  alwaysDefaulted: boolean;
}

/** Why a bag is open: other keys may matter. */
export type Opening = "passed" | "element" | "returned" | "stored" | "enumerated" | "computed" | "kept";
/** Why a bag is doubted: other code may run than we followed. */
export type Doubt = "replaced" | "typed" | "build" | "filtered" | "supplied" | "guessed" | "syntax";

export interface Reason {
  kind: Opening | Doubt | "cut";
  place: Place;
  /** The callee or element as it is written, or the bound that was reached. */
  subject?: string;
  /** The length of the chain that leads there; 0 at the call itself. */
  depth: number;
}

/** What the code does with the keys of a bag, as far as diagnostics need to know. */
export interface Handling {
  /** The keys that cannot reach the code which we did not follow. Unset if we followed all. */
  outOfReach?: string[];
  /** Keys that reach such code on their own, as after a `pick`. */
  escaped: string[];
  /** Keys that a type or a pattern names, though no code uses their values. */
  unused: string[];
  /** The parameters and patterns that get the bag, each with the keys that it has lost by then. */
  receivers: { place: Place; name: string; withheld: string[] }[];
  /** Keys without which the call throws on every path, or breaks the type of a target. */
  needed: { name: string; why: "throws" | "declared"; place: Place; by: string }[];
  /** Keys that are merged over a default in a way that copies `undefined` too. */
  mergedOver: string[];
  /** Those among them for which `undefined` then does something else than the default. */
  wiped: string[];
  /** The host elements that the bag is spread on. */
  elements: {
    tag: string;
    place: Place;
    /** Keys that are not sure to arrive. */
    withheld: string[];
    /** Keys by which the caller may choose another element, as with `as`. */
    unless: string[];
    isConditional: boolean;
    /** A styled component renders it. */
    isStyled: boolean;
    /** The keys that a component reads, and then lets reach the element. */
    read: { name: string; place: Place; by: string }[];
  }[];
  /** Some code uses its keys as data, as in a query string. */
  isSerialised: boolean;
}

export interface Bag {
  /** In the order in which they are shown. */
  options: Option[];
  /** Why it is open, doubted or cut, nearest first. */
  reasons: Reason[];
  /** Other keys may matter. */
  open: boolean;
  /** A limit was reached, so options may be missing. A cut bag is open. */
  cut: boolean;
  /** It is `doubted`, or has `ownCalls`: no warning may rely on the list. */
  presumed: boolean;
  /** Other code may run than we followed, such as a decorator's or a replaced member's. */
  doubted: boolean;
  /** The `this.method(…)` calls that give it to a method which a subclass may override. */
  ownCalls: Place[];
  /** A `@delegates` tag stands in for some of the code: no edit may rely on the list. */
  tagged: boolean;
  /** The callee's declared type is the whole list. */
  closed: boolean;
  /** The compiler was asked for its type, and that declares keys. */
  isStated?: boolean;
  /** The name of the callee's own rest. */
  rest?: string;
  /** Keys that are overwritten on every path, each with the target that does it. */
  pinned: { name: string; by: Target }[];
  /** Props that a wrapper supplies itself, and that are not offered. */
  injected: string[];
  /** Keys that some code looks at, though they are not offered. */
  unlisted: string[];
  /** Keys that are pinned or removed before the bag reaches code that we cannot see. All others reach it, if it is open. */
  withheld: string[];
  /** Whether the callee treats the argument as a bag, and not as just any object. */
  isUsedAsOptions: boolean;
  handling: Handling;
  /** For an answer about any call: another argument is a target, or chooses one or a mode. */
  restsOnArguments?: boolean;
  /** The work that the answer took, which is the same on every machine. */
  steps: number;
  /** Tells one run of the analysis from another. */
  run: number;
}

export interface Parameter {
  name: string;
  type?: string;
  default?: string;
  /** Set where a package's default names its own variables. */
  defaults?: Default[];
  optional: boolean;
  rest: boolean;
  documentation?: string;
  /** The declaration. */
  place: Place;
  /** The targets through which it is spliced in; empty for the callee's own. */
  chain: Target[];
  /** Whether it is written the way that people write a bag. */
  likelyBag: boolean;
  bag?: Bag;
  /** A later parameter that takes the same options, as where `protocols` may be left out before `options`. */
  sameAs?: string;
  /** In place of a bag, where options go in and none was found: why. */
  reasons?: Reason[];
}

export interface Signature {
  name: string;
  place: Place;
  parameters: Parameter[];
  /** The further ones that the code takes from `arguments`; unset if it does not use that. */
  unnamed?: Parameter[];
  /** The callee is this function, and can be no other. */
  sole: boolean;
  documentation?: string;
}

/** A function or class in the source, a function that we model, by its dotted name, or a host element. */
export type Callee = { place: Place; isClass: boolean } | { known: string } | { tag: string };

/** A name that a module, or one of its exports, holds. */
export interface Export {
  name: string;
  kind: "function" | "class" | "object" | "other";
}

/** A member that an object offers on behalf of another. */
export interface Member {
  name: string;
  method: boolean;
  documentation?: string;
  place: Place;
  origin: Target;
}

/** What keeping an answer costs, in options. */
export function weightOf(answer: unknown): number {
  const { options = [], reasons = [] } = (answer ?? {}) as Partial<Bag>;
  return 10 + options.length + reasons.length;
}
