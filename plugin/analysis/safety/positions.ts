// Which parameters take the arguments that `...args` holds.
import { namesUsedIn } from "../../source/scopes";
import { type FunctionNode, parametersOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import {
  borrowedBy,
  type Forwarder,
  forwarderOf,
  type Invocation,
  mayRepeat,
  plainCallee,
  positionOf,
  type Use,
} from "./forwarder";
import { type FileAnalysis, whereIs } from "./places";
import { targetOf } from "./targets";

const MAX_TARGETS = 200;

export interface Takers {
  /** The parameters that take each position. */
  slots: TS.ParameterDeclaration[][];
  /** From this position on, some code can count the arguments, and this is why. */
  counted?: { from: number; reason: string };
  /** Whether a target may run several times in one call. */
  repeats: boolean;
}

const countedBy = (reason: string): Takers => ({ slots: [], counted: { from: 0, reason }, repeats: false });

/** Where the first of the spread arguments lands. */
export function offsetOf({ call, index }: Extract<Use, { kind: "positions" }>): number {
  return positionOf(call, index);
}

/** Follows `...args` and the arguments of one call through any number of targets. */
export class Positions {
  private readonly entered: FunctionNode[] = [];
  private budget = MAX_TARGETS;

  constructor(private readonly context: FileAnalysis) {}

  of(forwarder: Forwarder): Takers {
    return joined(forwarder.uses.map((use) => this.ofUse(forwarder, use)));
  }

  ofUse({ variable, owner }: Forwarder, use: Use): Takers {
    const where = whereIs(use.node, this.context);
    const isLast = use.kind === "positions" && use.index === (use.call.arguments?.length ?? 0) - 1;
    const spreadIntoApply = isLast && borrowedBy(use.call) === "apply" && ts.isSpreadElement(use.node.parent);
    if (!isLast || spreadIntoApply || offsetOf(use) < 0)
      return countedBy(`'${variable.text}' is used as a list ${where}, so the number of arguments matters.`);
    const takers = this.ofCall(use.call, offsetOf(use));
    return { ...takers, repeats: takers.repeats || mayRepeat(use.node, owner) };
  }

  ofCall(call: Invocation, offset: number): Takers {
    const target = targetOf(this.context, call);
    const name = plainCallee(call).getText().split("\n")[0];
    if (!target) return countedBy(`'${name}' may be code that cannot be seen, and that counts its arguments.`);
    if (namesUsedIn(target).has("arguments")) return countedBy(`'${name}' uses 'arguments', so their number matters.`);
    if (this.entered.includes(target) || --this.budget < 0)
      return countedBy(`The calls through '${name}' find no end.`);
    const parameters = parametersOf(target);
    const named = parameters.filter(({ dotDotDotToken }) => !dotDotDotToken);
    const slots = named.slice(offset).map((parameter) => [parameter]);
    const rest = parameters[named.length];
    if (!rest) return { slots, repeats: false };
    const forwarder = forwarderOf(rest);
    this.entered.push(target);
    const inner = forwarder ? this.of(forwarder) : countedBy(`'${name}' takes its rest apart.`);
    this.entered.pop();
    const skipped = Math.max(0, offset - named.length);
    const { counted } = inner;
    return {
      slots: [...slots, ...inner.slots.slice(skipped)],
      counted: counted && { ...counted, from: slots.length + Math.max(0, counted.from - skipped) },
      repeats: inner.repeats,
    };
  }
}

function joined(all: readonly Takers[]): Takers {
  const length = Math.max(0, ...all.map(({ slots }) => slots.length));
  return {
    slots: Array.from({ length }, (_, at) => all.flatMap(({ slots }) => slots[at] ?? [])),
    counted: all.flatMap(({ counted }) => counted ?? []).sort((a, b) => a.from - b.from)[0],
    repeats: all.some(({ repeats }) => repeats),
  };
}
