import type { Analyzer, Subject } from "../../analysis/analyzer";
import type { Bag, Signature } from "../../analysis/answer";
import { nameOfCallee } from "../../analysis/names";
import { nodeOf } from "../../analysis/questions";
import { getOrAdd } from "../../source/memo";
import { calleeOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";

/** Steps of the analysis for one kind of diagnostic in one file. */
const MAX_STEPS = 250_000;
/** Steps that end in a cut bag, for callees of one name. A test file may call `toEqual` a hundred times. */
const MAX_WASTED_STEPS = 5_000;
/** What finding an answer in the cache counts as. */
const STEPS_PER_QUESTION = 100;
/** A longer top-level statement is most likely a bundle, where each question costs by the bundle's size. */
const LONG_STATEMENT = 30_000;
const CHARACTERS_PER_STEP = 10;

/** The analysis, until a file has had its share of work. A cached answer counts in full, so the end is always the same. */
export class Budget {
  private left = MAX_STEPS;
  private readonly asked = new Map<TS.Node, Map<string, Bag | undefined>>();
  private readonly counted = new Set<Bag>();
  private readonly wasted = new Map<string, number>();

  constructor(private readonly analyzer: Analyzer) {}

  /** Most of the work on a real package comes after its bag is open, so a warning asks only `untilOpen`. */
  bag(subject: Subject, index: number, path: readonly string[] = [], untilOpen = false): Bag | undefined {
    // The items of one long list all come to the same question.
    const asked = getOrAdd(this.asked, nodeOf(subject), () => new Map<string, Bag | undefined>());
    return getOrAdd(asked, JSON.stringify([index, path, untilOpen]), () => {
      const callee = "call" in subject ? nameOfCallee(calleeOf(subject.call)) : undefined;
      const wasted = (callee && this.wasted.get(callee)) || 0;
      if (wasted > MAX_WASTED_STEPS || !this.mayAsk(subject)) return undefined;
      const bag = this.analyzer.bag(subject, index, path, untilOpen);
      const steps = this.counted.has(bag) ? 0 : bag.steps;
      this.counted.add(bag);
      this.left -= steps;
      if (callee && bag.cut) this.wasted.set(callee, wasted + steps);
      return bag;
    });
  }

  parameters(subject: Subject): Signature | undefined {
    return this.mayAsk(subject) ? this.analyzer.parameters(subject) : undefined;
  }

  private mayAsk(subject: Subject): boolean {
    this.analyzer.project.throwIfCancelled();
    const { pos = 0, end = 0 } =
      ts.findAncestor(nodeOf(subject), ({ parent }) => !!parent && ts.isSourceFile(parent)) ?? {};
    this.left -= STEPS_PER_QUESTION + Math.max(0, end - pos - LONG_STATEMENT) / CHARACTERS_PER_STEP;
    return this.left > 0;
  }
}
