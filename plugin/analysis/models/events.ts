// An instance whose parent we cannot see, and that is used as an emitter: its listeners get what it emits.
import { HIDDEN, NOTHING, objectsIn, SOME_BOOLEAN, stringOf, union } from "../evaluator/domain/atoms";
import { Carries, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedByArguments } from "../evaluator/interpret/calls/carrying";
import { defineOwn, get } from "../evaluator/interpret/objects/properties";
import { type Model, under } from "./model";
import { argument } from "./objects";

const slotOf = (event: Value): string | undefined => {
  const name = stringOf(event);
  return name && `${HIDDEN}=on ${name}`;
};

const on: Row = (run, call) => {
  const [pointer, listener] = [slotOf(argument(call, 0)), argument(call, 1)];
  for (const emitter of pointer ? objectsIn(call.receiver) : []) {
    const earlier = emitter.properties.has(pointer ?? "")
      ? objectsIn(get(run, [emitter], pointer ?? "", call))
      : NOTHING;
    defineOwn(run, emitter, pointer ?? "", union(earlier, listener));
  }
  run.escape(listener, call.frame);
  return call.receiver;
};

const emit: Row = (run, call) => {
  const [pointer, items] = [slotOf(argument(call, 0)), call.items.slice(1)];
  if (pointer && carriedByArguments({ items }) === Carries.Bag) {
    for (const listener of objectsIn(get(run, call.receiver, pointer, call)))
      run.heap.maybe(() => run.call([listener], { ...call, items, written: undefined }));
  }
  // Other code may listen too.
  for (const value of [call.receiver, ...items, call.more ?? NOTHING]) run.escape(value, call.frame);
  return SOME_BOOLEAN;
};

const MEMBERS =
  "on once off emit addListener removeListener removeAllListeners prependListener prependOnceListener listeners listenerCount eventNames setMaxListeners".split(
    " ",
  );

export const EVENTS: Model = {
  rows: under("Emitter.prototype", { on, once: on, emit }),
  pointsTo: {
    parents: { "module:events": MEMBERS, "module:events.EventEmitter": MEMBERS },
    opaque: ["Emitter.prototype."],
  },
};
