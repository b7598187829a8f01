/** Work is bounded by counts, never by the clock, so an answer is the same on every machine. */
export const LIMITS = {
  /** Expressions evaluated for one question. Past it no further function is entered. */
  steps: 150_000,
  /** Further steps that the functions already entered may take, so that the nearest options still show. */
  graceSteps: 50_000,
  /** Calls inside one another, and prototypes above one another. */
  depth: 150,
  /** Expressions, statements and calls inside one another; keeps clear of the engine's stack. */
  nesting: 900,
  /** Steps of calls that are alike. Past it the last result stands for further ones, and their reads are lost. */
  repeatedSteps: 400,
  /** Steps of one function or loop since it last showed anything new. Past it the function is not entered again. */
  stepsWithoutFinding: { handed: 3_200, other: 800 },
  /** Steps of one question after which the two bounds above shrink, so that tangled code is walked about once. */
  tangledSteps: 10_000,
  /** How deep, and at how many objects, two calls are compared. */
  inputDepth: 3,
  inputObjects: 32,
  /** Times that a function is on the stack at once. */
  recursion: 3,
  /** Calls that are followed for an option's value alone, to find its default. Past it only that is lost. */
  valueDepth: 3,
  /** Calls that are followed for their effect on an object that is no bag. */
  effectDepth: 4,
  /** Values that one expression may have. */
  alternatives: 64,
  /** Constants that a variable or a sum keeps apart. Past it they name no key. */
  joined: 16,
  /** Times that an object is walked for unknown code: in the same state, in a new one, and if it is the bag. */
  escapes: { same: 3, changed: 6, bag: 12 },
  /** Passes over code whose order is unknown: an instance's methods, late callbacks, the states of a compiled generator. */
  rounds: 3,
  /** Turns of a loop that counts to a number. Past it one more turn stands for all others. */
  turns: 32,
  /** Items of a list, and turns of a loop, that are followed one by one. */
  items: 2_500,
  /** Arguments of one call that are followed to their parameters. */
  positions: 16,
  /** Callers of one function whose arguments are looked at. Past it the targets that others give are lost. */
  callers: 32,
  /** Uses of functions that one question follows to find their callers. */
  callerUses: 3_000,
  /**
   * Steps of the solver, for the chain of a key and for the calls of a function. Past it references are missing, and a
   * rename or an edit is refused. A million steps take about a second and 100 MB.
   */
  solverSteps: { chain: 2_000_000, calls: 300_000 },
  /** What each character of source that the solver reads adds to that, so that a large project alone cuts nothing. */
  solverStepsPerCharacter: 2,
  /** The share of the process's heap at which the solver stops as at its limit. A full heap would end tsserver. */
  solverHeap: 0.8,
  /** Characters in the body of a function that the solver reads anew for each call. The calls of a larger one mix. */
  helperSize: 600,
  /** Calls inside one another that are kept apart. With 1, all who share `withDefaults` would mix in its `merge`. */
  helperContext: 3,
} as const;

/** What the diagnostics of one file may take. */
export const FILE_LIMITS = {
  /** Steps of the analysis for one kind of diagnostic in one file. */
  steps: 250_000,
  /** Steps that end in a cut bag, for callees of one name. A test file may call `toEqual` a hundred times. */
  wastedSteps: 5_000,
  /** What finding an answer in the cache counts as. */
  stepsPerQuestion: 100,
  /** A longer top-level statement is most likely a bundle, where each question costs by the bundle's size. */
  longStatement: 30_000,
  charactersPerStep: 10,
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
