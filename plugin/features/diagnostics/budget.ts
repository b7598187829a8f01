import type { Analyzer, Subject } from "../../analysis/analyzer";
import type { Bag, Signature } from "../../analysis/answer";

/** For one level of diagnostics in one file. */
const MAX_QUESTIONS = 1_000;

/** The analysis, until a file has had its share of work. A cached answer costs the same, so the end is always the same. */
export class Budget {
  private left = MAX_QUESTIONS;

  constructor(private readonly analyzer: Analyzer) {}

  bag(subject: Subject, index: number, path: readonly string[] = []): Bag | undefined {
    return this.spend(() => this.analyzer.bag(subject, index, path));
  }

  parameters(subject: Subject): Signature | undefined {
    return this.spend(() => this.analyzer.parameters(subject));
  }

  private spend<Answer>(ask: () => Answer): Answer | undefined {
    if (this.left-- <= 0) return undefined;
    this.analyzer.project.throwIfCancelled();
    return ask();
  }
}
