// Ties the evaluator's parts and the library together.
import { Late } from "../../source/deadline";
import { unwrap } from "../../source/syntax";
import type { TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import { external, UNKNOWN } from "../evaluator/domain/atoms";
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
    const value = callValue(this, callee, call, rowOf);
    this.at = at;
    this.nesting--;
    return call.frame.link ? value : withMaking(value, callee, call);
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
      this.findings.cutOff(overflow ? "depth" : error instanceof Late ? "time" : "steps");
    }
  }

  private descend(): boolean {
    this.step();
    if (this.nesting >= LIMITS.nesting) this.findings.cutOff("depth");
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
