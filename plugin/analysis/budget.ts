/** Work is bounded by counts, never by the clock, so an answer is the same on every machine. */
export const LIMITS = {
  /**
   * Expressions evaluated for one question. Past it no further function is entered, and its options are lost. Too
   * high, and a bundle keeps the worker busy for seconds.
   */
  steps: 150_000,
  /**
   * Further steps that the functions already entered may take. Too low, and the nearest options are lost, since a
   * function often reads them after it has forwarded the bag.
   */
  graceSteps: 50_000,
  /**
   * Steps of a question that a warning asks, which nobody waits for. A bag that takes more is all but sure to end cut,
   * and to get no warning. Too high, and opening a file costs a second for each call into a generated client.
   */
  stepsUntilOpen: 20_000,
  /**
   * Characters of source that one question reads, its summaries included. Past it no further file is opened, and the
   * options there are lost. Too high, and the syntax trees of a few bundles fill the heap.
   */
  source: 8_000_000,
  /**
   * Calls inside one another, and prototypes above one another. What lies deeper is lost. Too high, and `nesting`
   * applies first.
   */
  depth: 150,
  /**
   * Expressions, statements and calls inside one another. What lies deeper is unknown. Too high, and the engine's
   * stack overflows, at a depth that differs between machines.
   */
  nesting: 900,
  /**
   * Steps of calls of one function with like arguments. Past it the last result stands for further ones. Too low,
   * and reads that depend on state are lost; too high, and helpers use up `steps`.
   */
  repeatedSteps: 400,
  /**
   * Steps of one function or loop since it last showed anything new, for calls that are handed the bag and for
   * others. Past it the function is not entered again. Too low, and a shared helper is given up before the call that
   * matters; too high, and helpers use up `steps`.
   */
  stepsWithoutFinding: { handed: 3_200, other: 800 },
  /**
   * Steps of one question after which the two bounds above shrink, so that tangled code is walked about once. Too
   * low, and ordinary packages are cut; too high, and tangled ones reach `steps` before their far targets.
   */
  tangledSteps: 10_000,
  /** What those two bounds are then divided by. Too high, and no helper runs twice; at 1, nothing shrinks. */
  tangledDivisor: { repeatedSteps: 25, stepsWithoutFinding: 10 },
  /**
   * How deep, and at how many objects, two calls are compared. Too low, and calls that differ count as repeats; too
   * high, and few calls do, while each comparison costs more.
   */
  inputDepth: 3,
  inputObjects: 32,
  /**
   * How deep in an argument a function or an option's value still sets two calls apart; at 2, `f({ run })` does and
   * `f({ a: { run } })` does not. It errs as `inputDepth` does.
   */
  inputTargetDepth: 2,
  /**
   * Properties of a plain object that is searched for members merged into it. A larger one is taken for data, and
   * offers none. Too high, and completion on a table is slow.
   */
  memberProperties: 500,
  /**
   * Times that a function is on the stack at once. Deeper turns are lost, such as the inner levels of a deep merge.
   * Each one more multiplies the work of a function that calls itself in several places.
   */
  recursion: 3,
  /**
   * Calls that are followed for an option's value alone, to find its default. Past it only the default is lost. Too
   * high, and the run follows each value through the whole package.
   */
  valueDepth: 3,
  /**
   * Calls that are followed for their effect on an object that is no bag. Too low, and a target that a helper
   * installs is lost; too high, and set-up code uses up `steps`.
   */
  effectDepth: 4,
  /**
   * Values that one expression may have. Further ones become unknown, such as the last targets of a large table.
   * Each operation costs by their number.
   */
  alternatives: 64,
  /**
   * Constants that a variable or a sum keeps apart. Past it they name no key. Too high, and sums of strings multiply
   * them.
   */
  joined: 16,
  /**
   * Times that an object is walked for unknown code: in the same state, in a new one, and if it is the bag. Too low,
   * and callbacks that it gains later are lost; too high, and a large instance is walked at each call.
   */
  escapes: { same: 3, changed: 6, bag: 12 },
  /**
   * Passes over code whose order is unknown: an instance's methods, late callbacks, the states of a compiled
   * generator. Too low, and a read of what a later method stores is lost; each one more runs them all again.
   */
  rounds: 3,
  /**
   * Turns of a loop that counts to a number. Past it one more turn stands for all others, with an unknown index. Too
   * high, and loops over data use up `steps`.
   */
  turns: 32,
  /**
   * Items of a list, and turns of a loop, that are followed one by one. Too low, and the end of a long list of keys
   * is lost; too high, and tables of data use up `steps`.
   */
  items: 2_500,
  /**
   * Arguments of one call that are followed to their parameters. Later parameters of a target are not shown. Each
   * one more is carried through every call.
   */
  positions: 16,
  /**
   * Callers of one function whose arguments are looked at. Past it the targets that others give are lost. Each may
   * cost the parsing of a file.
   */
  callers: 32,
  /**
   * Uses of functions that one question follows to find their callers. Too low, and callers behind aliases are lost;
   * too high, and a common name costs a walk of the project.
   */
  callerUses: 3_000,
  /** Characters of a string that is added to. A longer sum is some unknown string, and so names no key. */
  stringLength: 200,
  /**
   * Characters of a string that a regular expression is run on, and the quantifiers and alternatives of that
   * expression. Past them the result names no key. The time may grow as the one to the power of the other.
   */
  pattern: { characters: 40, choices: 4 },
  /**
   * Keys that repeat on the way from a value to a function whose callers are searched: 1 in `node.next.next.run`. From
   * it on, that way's callers are lost. Without it, a linked list would be followed for ever.
   */
  repeatedKeys: 2,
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

/**
 * How much work other than evaluating counts as one step, so that `LIMITS.steps` bounds the time of a run.
 * Too low, and large but simple code is cut early; too high, and such code takes long within its steps.
 */
export const PER_STEP = {
  /** Characters of the text by which two calls are compared. */
  inputCharacters: 128,
  /** Values that are merged where branches meet. */
  joinedValues: 16,
  /** Alternatives of a value that reaches unknown code. */
  escapedValues: 8,
  /** Properties of an object that reaches unknown code. */
  escapedProperties: 4,
  /** Top-level statements of a module whose exports are looked for. */
  moduleStatements: 4,
  /** Items that are written to a list. */
  listItems: 16,
  /** Keys that a copy or a merge goes through. */
  copiedKeys: 4,
} as const;

/** What the diagnostics of one file may take. */
export const FILE_LIMITS = {
  /** Steps of the analysis for one kind of diagnostic in one file. */
  steps: 250_000,
  /** Steps that end in a cut bag, for callees of one name. A test file may call `toEqual` a hundred times. */
  wastedSteps: 5_000,
  /** What finding an answer in the cache counts as. */
  stepsPerQuestion: 100,
  /** A question that rests on more of the text around it, as one in a bundle does, costs by those characters. */
  longSlice: 30_000,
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
  source: "the source that is read for one call",
  memory: "memory: reading the rest ended the worker thread",
  failure: "what can be read: the rest failed, and the log has the error",
  time: "the time that an editor waits; the rest is being read",
} as const;

export type Bound = keyof typeof BOUNDS;
