// The evaluator: an abstract interpreter that calls a function with a symbolic bag and records what happens to it.
//
//     function page({ title, category = "General" }) {}
//     function product({ price, ...rest }) { return page({ ...rest, title: "Sale" }); }
//     product({ | });
//
// 1. `askBag` in calls.ts makes a Machine, and a bag: an object that may have any key of the caller's.
// 2. It evaluates `product`. Only the statements of the module that this name needs are run.
// 3. It enters `product`. The pattern records a read of `price`, and `rest` is a view of the bag without that key.
// 4. The spread copies the view. `title` is then written over the caller's value, which records a pin.
// 5. It enters `page`, since the argument carries the bag. `title` finds "Sale", so it is no read of the bag.
//    `category` finds the view, which records a read with the fallback "General".
// 6. evaluator/report/ turns these findings into the options `price` and `category = "General"`. Had the bag
//    reached code that cannot be seen, it would be open; had the run reached a bound of budget.ts, it would be cut.
//
// `ts-delegates show FILE NAME --trace` prints these steps for any function.
// This class joins the interpreter's parts, the summaries and the models, which call each other through `Run`.
import { Late } from "../../source/deadline";
import { unwrap } from "../../source/syntax";
import type { TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import { external, NOTHING, UNKNOWN } from "../evaluator/domain/atoms";
import { OutOfSteps, Run } from "../evaluator/domain/run";
import {
  type Atom,
  type Call,
  Carries,
  type Frame,
  type Obj,
  type Scope,
  type Value,
} from "../evaluator/domain/values";
import { callValue } from "../evaluator/interpret/calls/calls";
import { carriedBy } from "../evaluator/interpret/calls/carrying";
import { withMaking } from "../evaluator/interpret/calls/making";
import { givenOnly } from "../evaluator/interpret/calls/reach";
import { escape } from "../evaluator/interpret/calls/escape";
import { evaluate } from "../evaluator/interpret/expressions/expressions";
import { declare } from "../evaluator/interpret/modules/modules";
import { execute } from "../evaluator/interpret/statements/statements";
import { builtInName, MODELS, rowOf } from "../models";
import { summarised } from "../evaluator/summaries/calls";

export class Machine extends Run {
  readonly models = MODELS;

  evaluate(node: TS.Expression, scope: Scope): Value {
    if (unwrap(node) === this.asked) {
      if (!scope.frame.link) return UNKNOWN;
      // The call reaches itself, so the answer rests on its literal too.
      this.project.file(this.home.fileName);
    }
    if (!this.descend()) return UNKNOWN;
    const value = evaluate(this, node, scope);
    this.nesting--;
    return value.length > LIMITS.alternatives ? this.narrow(value) : value;
  }

  execute(node: TS.Node, scope: Scope): void {
    if (!this.descend()) return;
    const { at } = this;
    this.at = node;
    execute(this, node, scope);
    this.at = at;
    this.nesting--;
  }

  call(callee: Value, call: Call): Value {
    if (!this.descend()) return UNKNOWN;
    const { at } = this;
    this.at = call.node;
    const values = [callee, call.receiver, ...call.items, call.more ?? NOTHING];
    const value = givenOnly(this, values, () => callValue(this, callee, call, rowOf));
    this.at = at;
    this.nesting--;
    return call.frame.link ? value : withMaking(this, value, callee, call);
  }

  summarised(callee: Atom, call: Call, isElement = false): Value | undefined {
    return summarised(this, callee, call, isElement, (project, home) => new Machine(project, home));
  }

  escape(value: Value, frame: Frame): void {
    escape(this, value, frame);
  }

  declare(node: TS.Node, scope: Scope): Value | undefined {
    return declare(this, node, scope);
  }

  builtIn(value: Obj | "string", key: string): Value | undefined {
    const name = builtInName(value, key);
    return name === undefined ? undefined : external(name);
  }

  knows(name: string): boolean {
    return rowOf(name) !== undefined;
  }

  attempt(question: () => void): void {
    try {
      this.project.spend(0);
      question();
    } catch (error) {
      const overflow = error instanceof RangeError && error.message.includes("call stack");
      if (!overflow && !(error instanceof OutOfSteps) && !(error instanceof Late)) throw error;
      // The callers of the call that was running are cut off too.
      this.findings.notGiven = [];
      this.findings.cutOff(overflow ? "depth" : error instanceof Late ? "time" : "steps");
    }
  }

  /** Counts a step and one level of nesting, which the caller gives back. False if there is no room for it. */
  private descend(): boolean {
    this.step();
    if (this.nesting >= LIMITS.nesting) this.findings.cutOff("depth", false, "nesting");
    return this.nesting < LIMITS.nesting && ++this.nesting > 0;
  }

  /** Keeps the alternatives that matter most; the others become unknown. */
  private narrow(value: Value): Value {
    const ranked = value.toSorted((a, b) => carriedBy([b]) - carriedBy([a]));
    const dropped = ranked.slice(LIMITS.alternatives - 1);
    if (carriedBy(dropped) >= Carries.Closure) this.findings.cutOff("alternatives");
    return [...ranked.slice(0, LIMITS.alternatives - 1), ...UNKNOWN];
  }
}
