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
  /** Steps of calls that are alike. Past it the last result stands for further ones, and their reads are lost. */
  repeatedSteps: 400,
  /** Steps of one function since it last showed anything new. Past it the function is not entered again. */
  stepsWithoutFinding: { handed: 3_200, other: 800 },
  /** Steps of one question after which the two bounds above shrink, so that tangled code is walked about once. */
  tangledSteps: 10_000,
  /** How deep, and at how many objects, two calls are compared. */
  likenessDepth: 3,
  likenessObjects: 32,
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
  /** Callers of one function whose arguments are looked at. Past it the targets that others give are lost. */
  callers: 32,
  /** Uses of functions that one question follows to find their callers. */
  callerUses: 3_000,
} as const;

/** What a user is told when a bound is reached. */
export const BOUNDS = {
  steps: "the work for one call",
  depth: "calls inside one another",
  recursion: "the depth of a recursion",
  repeats: "calls that repeat earlier ones",
  alternatives: "the values of one expression",
  items: "the items of a list",
  callers: "the search for callers",
  size: "the size of a file",
  time: "the time that an editor waits; the rest is being read",
} as const;

export type Bound = keyof typeof BOUNDS;
