import { each, hold, orUnknown } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Obj, Value } from "../../domain/values";
import { store } from "../calls/carrying";

export function promiseOf(run: Run, value: Value): Obj {
  const promise = run.object();
  promise.promised = awaited(run, value);
  store(run, promise, promise.promised);
  return promise;
}

export function awaited(run: Run, value: Value): Value {
  return orUnknown(
    each(value, (atom) => {
      if (atom.kind === "object") return atom.promised ?? [atom];
      if (atom.kind !== "deferred") return [atom];
      const settled = run.defer(atom.node, atom, () => awaited(run, run.force([atom])));
      hold(settled, [atom]);
      settled.carries = atom.carries;
      return [settled];
    }),
  );
}
