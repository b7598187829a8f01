import type { Analyzer, Subject } from "../../analysis/analyzer";
import type { Bag, Signature } from "../../analysis/answer";
import { nodeOf } from "../../analysis/questions";
import { getOrAdd } from "../../source/memo";
import type { TS } from "../../source/typescript";

/** Steps of the analysis for one kind of diagnostic in one file. */
const MAX_STEPS = 250_000;
/** What finding an answer in the cache counts as. */
const STEPS_PER_QUESTION = 100;

/** The analysis, until a file has had its share of work. A cached answer counts in full, so the end is always the same. */
export class Budget {
  private left = MAX_STEPS;
  private readonly asked = new Map<TS.Node, Map<string, Bag | undefined>>();
  private readonly counted = new Set<Bag>();

  constructor(private readonly analyzer: Analyzer) {}

  bag(subject: Subject, index: number, path: readonly string[] = []): Bag | undefined {
    // The items of one long list all come to the same question.
    const asked = getOrAdd(this.asked, nodeOf(subject), () => new Map<string, Bag | undefined>());
    const bag = getOrAdd(asked, JSON.stringify([index, path]), () =>
      this.mayAsk() ? this.analyzer.bag(subject, index, path) : undefined,
    );
    if (bag && !this.counted.has(bag)) {
      this.counted.add(bag);
      this.left -= bag.steps;
    }
    return bag;
  }

  parameters(subject: Subject): Signature | undefined {
    return this.mayAsk() ? this.analyzer.parameters(subject) : undefined;
  }

  private mayAsk(): boolean {
    this.analyzer.project.throwIfCancelled();
    return (this.left -= STEPS_PER_QUESTION) > 0;
  }
}
