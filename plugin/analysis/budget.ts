/** Work is bounded by counts, never by the clock, so an answer is the same on every machine. */
export const LIMITS = {
  /** Expressions evaluated for one question. Past it no further function is entered. */
  steps: 150_000,
  /** Further steps that the functions already entered may take, so that the nearest options still show. */
  graceSteps: 50_000,
  /** Calls inside one another. */
  depth: 150,
  /** Expressions, statements and calls inside one another; keeps clear of the engine's stack. */
  nesting: 900,
  /** Times that one function is entered for one question. */
  entries: 5_000,
  /** Times that a function is on the stack at once. */
  recursion: 3,
  /** Calls that are followed for an option's value alone, to find its default. */
  valueDepth: 3,
  /** Calls that are followed for their effect on an object that is no bag. */
  effectDepth: 4,
  /** Values that one expression may have. */
  alternatives: 64,
  /** Items of a list, and turns of a loop, that are followed one by one. */
  items: 2_500,
} as const;

/** Steps after which a call is passed over as a repeat. That doubts the bag, but does not cut it. */
export const PATIENCE = {
  /** Of the whole question. Past it the code is tangled, and the others get stricter. */
  tangled: 25_000,
  /** Of calls that are alike. */
  alike: 400,
  /** Of a function that is not handed the bag, since it last showed anything new. */
  barren: 150,
  /** Of a function that is handed the bag, since it last showed anything new or gave the bag back. */
  idle: 600,
  /** Of one recursion; or of one function in all. */
  dear: 4_000,
  /** A function whose calls take fewer on average is never too idle or too dear. */
  dearEach: 100,
} as const;

/** What a user is told when a bound is reached. */
export const BOUNDS = {
  steps: "the work for one call",
  depth: "calls inside one another",
  recursion: "the depth of a recursion",
  repeats: "calls that repeat earlier ones",
  alternatives: "the values of one expression",
  items: "the items of a list",
  size: "the size of a file",
} as const;

export type Bound = keyof typeof BOUNDS;
