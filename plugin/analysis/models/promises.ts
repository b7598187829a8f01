// Promises. A callback is run at once, as something that may happen.
import { isData, NOTHING, orUnknown, UNDEFINED, union, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy, store } from "../evaluator/interpret/calls/carrying";
import { awaited, promiseOf } from "../evaluator/interpret/expressions/promises";
import { contentsOf, newList } from "../evaluator/interpret/objects/lists";
import { argument } from "./objects";

function callBack(run: Run, callback: Value | undefined, value: Value, { node, frame }: Call): Value {
  let result = NOTHING;
  if (callback?.some(({ kind }) => kind !== "primitive")) {
    run.heap.maybe(() => (result = run.call(callback, { receiver: UNKNOWN, items: [value], node, frame })));
    // It runs later, so it may use what is declared after it.
    for (const atom of callback) if (atom.kind === "object" && !atom.shared && run.earlyReads) run.handOut(atom, frame);
  }
  return result;
}

export const PROMISE_METHODS: Record<string, Row> = {
  then: (run, call) => {
    const value = awaited(run, call.receiver);
    // Without a function, the value passes through.
    const passes = argument(call, 0).some((atom) => atom.kind === "primitive" || isData(atom));
    const result = union(callBack(run, call.items[0], value, call), passes ? value : NOTHING);
    return [promiseOf(run, union(result, callBack(run, call.items[1], UNKNOWN, call)))];
  },
  catch: (run, call) => [promiseOf(run, union(call.receiver, callBack(run, call.items[0], UNKNOWN, call)))],
  finally: (run, call) => (callBack(run, call.items[0], UNDEFINED, call), call.receiver),
};

export const PROMISE_ROWS: Record<string, Row> = {
  Promise: (run, call) => {
    const promise = promiseOf(run, UNKNOWN);
    let isMade = false;
    const resolve = run.native((made) => {
      // What waits for the promise may have been run already, without this value.
      if (isMade) run.escape(argument(made, 0), made.frame);
      promise.promised = union(promise.promised ?? NOTHING, awaited(run, argument(made, 0)));
      store(run, promise, promise.promised);
      return UNDEFINED;
    });
    if (carriedBy(argument(call, 0)) >= Carries.Closure) {
      run.call(argument(call, 0), {
        receiver: UNKNOWN,
        items: [[resolve], UNKNOWN],
        node: call.node,
        frame: call.frame,
      });
    }
    isMade = true;
    return [promise];
  },
  "Promise.resolve": (run, call) => [promiseOf(run, argument(call, 0))],
  "Promise.all": (run, call) => {
    const { items, more } = contentsOf(run, argument(call, 0), call.frame);
    const settled = { items: items.map((item) => awaited(run, item)), more: more && awaited(run, orUnknown(more)) };
    return [promiseOf(run, [newList(run, undefined, settled)])];
  },
};
