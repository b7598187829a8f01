import { Analyzer, type Bag, type Extent, FILE_LIMITS, nodeOf, type Signature, type Subject } from "../../analysis";
import { getOrAdd } from "../../source/memo";
import { nameOfCallee } from "../../source/names";
import { calleeOf, type CallNode, isCall, rootOf } from "../../source/syntax";
import type { TS } from "../../source/typescript";

/** Whole answers have a share of their own, so that a few of them do not starve the quick ones. */
type Share = "whole" | "quick";

/** What one question cost. */
export interface Charge {
  callee: string | undefined;
  share: Share;
  question: number;
  answer?: Pick<Bag, "run" | "steps"> & { isWasted: boolean };
}

/** The analysis, until a file has had its share of work. A cached answer counts in full, so the end is always the same. */
export class Budget {
  /** The first place where a question was refused. */
  refusedAt: TS.Node | undefined;
  private readonly left: Record<Share, number> = { whole: FILE_LIMITS.steps, quick: FILE_LIMITS.steps };
  private charges: Charge[] | undefined = [];
  private readonly asked = new Map<TS.Node, Map<string, Bag | undefined>>();
  private readonly counted = new Set<number>();
  private readonly wasted = new Map<string, number>();

  constructor(private readonly analyzer: Analyzer) {}

  bag(subject: Subject, index: number, path: readonly string[] = [], extent: Extent = "whole"): Bag | undefined {
    // The items of one long list all come to the same question.
    const asked = getOrAdd(this.asked, nodeOf(subject), () => new Map<string, Bag | undefined>());
    return getOrAdd(asked, JSON.stringify([index, path, extent]), () => {
      const callee = "call" in subject ? `${familyOf(subject.call)} ${index} ${extent}` : undefined;
      const charge = this.chargeFor(subject, callee, extent === "whole" ? "whole" : "quick");
      if (!charge) return undefined;
      const bag = this.whole(charge, () => this.analyzer.bag(subject, index, path, extent));
      if (!bag) return undefined;
      charge.answer = { run: bag.run, steps: bag.steps, isWasted: bag.cut || !bag.options.length };
      this.countAnswer(charge);
      return bag;
    });
  }

  parameters(subject: Subject): Signature | undefined {
    const charge = this.chargeFor(subject);
    return charge && this.whole(charge, () => this.analyzer.parameters(subject));
  }

  /** No diagnostic rests on a part of an answer. */
  private whole<Answer>(charge: Charge, ask: () => Answer): Answer | undefined {
    const { length } = this.analyzer.unfinished;
    const answer = ask();
    const ofText = Math.max(0, this.analyzer.sliced - FILE_LIMITS.longSlice) / FILE_LIMITS.charactersPerStep;
    charge.question += ofText;
    this.left[charge.share] -= ofText;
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

  private admits({ callee, share, question }: Charge): boolean {
    if (callee && (this.wasted.get(callee) ?? 0) > FILE_LIMITS.wastedSteps) return false;
    this.left[share] -= question;
    return this.left[share] > 0 && this.left.quick > 0;
  }

  private countAnswer({ callee, share, question, answer }: Charge): void {
    if (!answer || this.counted.has(answer.run)) return;
    this.counted.add(answer.run);
    this.left[share] -= answer.steps;
    if (!callee || !answer.isWasted) return;
    // The first answer about a callee is free, since all its other calls may share that one.
    const before = this.wasted.get(callee);
    this.wasted.set(callee, before === undefined ? 0 : before + question + answer.steps);
  }

  /** `undefined` if the question may not be asked. */
  private chargeFor(subject: Subject, callee?: string, share: Share = "whole"): Charge | undefined {
    this.analyzer.project.throwIfCancelled();
    const charge: Charge = { callee, share, question: FILE_LIMITS.stepsPerQuestion };
    if (this.admits(charge)) {
      this.charges?.push(charge);
      return charge;
    }
    // A callee whose bags all end cut gets no warning anyway.
    if (Math.min(this.left[share], this.left.quick) <= 0) this.refusedAt ??= nodeOf(subject);
    return void this.restsOnMore();
  }
}

/** The name under which calls share their wasted steps. All of `expect(a).toEqual` and `expect(b).toBe` go by `expect`. */
function familyOf(call: CallNode): string {
  const root = rootOf(calleeOf(call));
  return isCall(root) ? `${familyOf(root)}()` : nameOfCallee(calleeOf(call));
}
