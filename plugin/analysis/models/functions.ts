// Calling a function indirectly: `call`, `apply`, `bind` and their forms in `Reflect`.
import { nameOfCallee } from "../../source/names";
import { calleeOf } from "../../source/syntax";
import { MISSING, NOTHING } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Frame, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy, store } from "../evaluator/interpret/calls/carrying";
import { frameFor } from "../evaluator/interpret/calls/declarations";
import { concatenate, contentsOf } from "../evaluator/interpret/objects/lists";
import { argument } from "./objects";

export function construct(run: Run, callee: Value, items: Value, call: Call, named = callee, self = NOTHING): Value {
  return run.call(callee, {
    ...contentsOf(run, items, call.frame),
    receiver: self,
    constructs: named,
    node: call.node,
    frame: call.frame,
    forEffect: self.length > 0,
  });
}

export const callFunction: Row = (run, call) => {
  const [receiver = MISSING, ...items] = call.items;
  return run.call(call.receiver, { ...call, receiver, items, written: undefined });
};

const applyFunction: Row = (run, call) => {
  const { items, more } = contentsOf(run, call.items[1] ?? NOTHING, call.frame);
  return run.call(call.receiver, { ...call, receiver: argument(call, 0), items, more, written: undefined });
};

/** A bound function that is the callee takes its target's parameters, so it is a link of their chain. */
function frameOfBound(run: Run, { written, frame }: Call): Frame {
  if (!run.positional || frame.link || !written) return frame;
  const node = calleeOf(written);
  const own = frameFor(nameOfCallee(node), node, frame);
  if (own.link) run.findings.bindings.push({ link: own.link, node, parameters: new Map() });
  return own;
}

export function partial(
  run: Run,
  callee: Value,
  receiver: Value | undefined,
  items: readonly Value[],
  more?: Value,
): Value {
  const bound = run.native((later) =>
    run.call(callee, {
      ...later,
      frame: frameOfBound(run, later),
      ...concatenate([{ items, more }, later]),
      receiver: later.constructs ? NOTHING : (receiver ?? later.receiver),
      constructs: later.constructs && callee,
      written: undefined,
    }),
  );
  for (const value of [callee, receiver ?? NOTHING, ...items])
    store(run, bound, value, carriedBy(value) >= Carries.Closure ? Carries.Closure : Carries.Nothing);
  return [bound];
}

const bindFunction: Row = (run, call) => partial(run, call.receiver, argument(call, 0), call.items.slice(1), call.more);

export const FUNCTION_METHODS: Record<string, Row> = { call: callFunction, apply: applyFunction, bind: bindFunction };

export const FUNCTION_ROWS: Record<string, Row> = {
  "Reflect.apply": (run, call) =>
    applyFunction(run, { ...call, receiver: argument(call, 0), items: call.items.slice(1) }),
  "Reflect.construct": (run, call) => construct(run, argument(call, 0), argument(call, 1), call, call.items[2]),
};
