import { Analyzer, type Bag, FILE_LIMITS, nodeOf, type Signature, type Subject } from "../../analysis";
import { getOrAdd } from "../../source/memo";
import { nameOfCallee } from "../../source/names";
import { calleeOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";

/** What one question cost. */
export interface Charge {
  callee: string | undefined;
  question: number;
  answer?: Pick<Bag, "run" | "steps" | "cut">;
}

/** The analysis, until a file has had its share of work. A cached answer counts in full, so the end is always the same. */
export class Budget {
  /** The first place where a question was refused. */
  refusedAt: TS.Node | undefined;
  private left = FILE_LIMITS.steps;
  private charges: Charge[] | undefined = [];
  private readonly asked = new Map<TS.Node, Map<string, Bag | undefined>>();
  private readonly counted = new Set<number>();
  private readonly wasted = new Map<string, number>();

  constructor(private readonly analyzer: Analyzer) {}

  /** Most of the work on a real package comes after its bag is open, so a warning asks only `untilOpen`. */
  bag(subject: Subject, index: number, path: readonly string[] = [], untilOpen = false): Bag | undefined {
    // The items of one long list all come to the same question.
    const asked = getOrAdd(this.asked, nodeOf(subject), () => new Map<string, Bag | undefined>());
    return getOrAdd(asked, JSON.stringify([index, path, untilOpen]), () => {
      const callee = "call" in subject ? nameOfCallee(calleeOf(subject.call)) : undefined;
      const charge = this.chargeFor(subject, callee);
      if (!charge) return undefined;
      const bag = this.whole(() => this.analyzer.bag(subject, index, path, untilOpen));
      if (!bag) return undefined;
      charge.answer = { run: bag.run, steps: bag.steps, cut: bag.cut };
      this.countAnswer(charge);
      return bag;
    });
  }

  parameters(subject: Subject): Signature | undefined {
    return this.chargeFor(subject) ? this.whole(() => this.analyzer.parameters(subject)) : undefined;
  }

  /** No diagnostic rests on a part of an answer. */
  private whole<Answer>(ask: () => Answer): Answer | undefined {
    const { length } = this.analyzer.unfinished;
    const answer = ask();
    return this.analyzer.unfinished.length === length ? answer : void this.restsOnMore();
  }

  /** The verdict rests on more than this budget's answers, so it must be reached anew each time. */
  restsOnMore(): void {
    this.charges = undefined;
  }

  /** The charges since the last call; `undefined` if a question was refused, or more was relied on. */
  takeCharges(): Charge[] | undefined {
    const { charges } = this;
    this.charges = [];
    return charges;
  }

  /** Counts questions as if they were asked again. */
  repeat(charges: readonly Charge[]): void {
    for (const charge of charges) if (this.admits(charge)) this.countAnswer(charge);
  }

  private admits({ callee, question }: Charge): boolean {
    if (callee && (this.wasted.get(callee) ?? 0) > FILE_LIMITS.wastedSteps) return false;
    this.left -= question;
    return this.left > 0;
  }

  private countAnswer({ callee, answer }: Charge): void {
    if (!answer || this.counted.has(answer.run)) return;
    this.counted.add(answer.run);
    this.left -= answer.steps;
    if (callee && answer.cut) this.wasted.set(callee, (this.wasted.get(callee) ?? 0) + answer.steps);
  }

  /** `undefined` if the question may not be asked. */
  private chargeFor(subject: Subject, callee?: string): Charge | undefined {
    this.analyzer.project.throwIfCancelled();
    const { pos = 0, end = 0 } =
      ts.findAncestor(nodeOf(subject), ({ parent }) => !!parent && ts.isSourceFile(parent)) ?? {};
    const charge = {
      callee,
      question:
        FILE_LIMITS.stepsPerQuestion +
        Math.max(0, end - pos - FILE_LIMITS.longStatement) / FILE_LIMITS.charactersPerStep,
    };
    if (this.admits(charge)) {
      this.charges?.push(charge);
      return charge;
    }
    // A callee whose bags all end cut gets no warning anyway.
    if (this.left <= 0) this.refusedAt ??= nodeOf(subject);
    return void this.restsOnMore();
  }
}
