// Running a call only if an earlier one has not shown all that it would.
import { getOrAdd } from "../../source/memo";
import { LIMITS } from "../limits";
import { objectsIn, softened, union, UNKNOWN } from "../model/atoms";
import type { Run } from "../model/run";
import { type Call, Carries, type Obj, type Value } from "../model/values";
import { carriedBy, carriedByArguments, handsOver } from "./carrying";
import { fingerprintOf } from "./fingerprint";
import { likenessOf, purposeOf } from "./likeness";

/** How often the same call runs before its result is shared: a fresh object should stay fresh while that is cheap. */
const RERUNS = { plain: 1, fresh: 4, freshBag: 24 };
/** Steps that alike calls may take together, and how often one may run again to find a shorter chain. */
const ALIKE = { steps: 400, shorter: 2 };

/** Steps that a function which is not handed the bag may take without showing anything new. */
const BARREN_STEPS = 150;
/** Past this many steps the code is tangled, and nothing gets a second chance. */
const THRIFT = 25_000;

/** A function is dear once it has taken this many steps in all, and on average for each call. */
const DEAR = { steps: 4_000, each: 100 };

/** The result of `enter`, or of an earlier call that stands for it. `depth` is the length of the callee's chain. */
export function unlessRepeated(run: Run, callee: Obj, call: Call, depth: number, enter: () => Value): Value {
  const node = callee.node ?? run.home;
  const carries = Math.max(carriedByArguments(call), carriedBy(call.receiver), carriedBy([callee])) >= Carries.Closure;
  const barren =
    call.frame.link && !handsOver(call)
      ? getOrAdd(run.barren, purposeOf(callee, call), () => ({ steps: 0, result: UNKNOWN }))
      : undefined;
  if (barren && barren.steps > (run.steps < THRIFT ? BARREN_STEPS : 0))
    return standIn(run, call, barren.result, carries);
  const fingerprint = fingerprintOf(callee, call);
  run.step(fingerprint.length >> 6);
  const known = run.remembered.get(fingerprint);
  if (known && known.times >= known.allowed && known.depth <= depth && (!known.only || sameArguments(known.only, call)))
    return known.result;

  const active = run.stack.filter((entry) => entry.callee === callee);
  if (active.some((entry) => entry.fingerprint === fingerprint)) return UNKNOWN;
  const alike = getOrAdd(run.alike, likenessOf(callee, call), () => ({ steps: 0, times: 0, depth, result: UNKNOWN }));
  const shorter = depth < alike.depth && alike.times <= ALIKE.shorter;
  if (
    active.some((entry) => entry.alike === alike) ||
    (alike.steps > (run.steps < THRIFT ? ALIKE.steps : ALIKE.steps / 4) && !shorter)
  )
    return standIn(run, call, alike.result, carries);
  const cost = getOrAdd(run.entries, node, () => ({ times: 0, steps: 0 }));
  const isDear = cost.steps > DEAR.steps && cost.steps > cost.times * DEAR.each;
  const givesObject = objectsIn(call.items.flat()).some(({ carries }) => carries === Carries.Bag);
  if ((active[0] && run.steps - active[0].start > DEAR.steps) || (isDear && !givesObject && run.steps > THRIFT)) {
    // What merges or clones an option's value mostly gives it back.
    const options = call.items.flat().filter(({ kind }) => kind === "given" || kind === "otherValue");
    return union(options, standIn(run, call, alike.result, carries));
  }
  if (active.length >= LIMITS.recursion) {
    if (carries) run.findings.open(call.frame);
    return UNKNOWN;
  }
  const exhausted =
    run.steps > LIMITS.steps || run.stack.length >= LIMITS.depth || run.nesting > LIMITS.nesting / 2 + LIMITS.depth * 2;
  if (exhausted || cost.times >= LIMITS.entries) {
    if (!known && (carries || call.now)) run.findings.cutOff();
    return known?.result ?? UNKNOWN;
  }
  cost.times++;

  const { oldestChanged, earlyReads, steps } = run;
  const { novelty } = run.findings;
  const start = run.heap.now();
  run.oldestChanged = Infinity;
  run.stack.push({ callee, fingerprint, alike, start: steps });
  const result = enter();
  run.stack.pop();
  if (!active.length) cost.steps += run.steps - steps;
  if (barren) {
    barren.steps = run.findings.novelty > novelty ? 0 : barren.steps + run.steps - steps;
    barren.result = result;
  }
  // A call that met a variable too early is worth one more run.
  if (run.earlyReads === earlyReads || alike.times) alike.steps += run.steps - steps;
  Object.assign(alike, { result, times: alike.times + 1, depth: Math.min(depth, alike.depth) });
  if (run.earlyReads === earlyReads) {
    const objects = objectsIn(result);
    const fresh = objects.some(({ born }) => born > start);
    const allowed = !fresh ? RERUNS.plain : carriedBy(result) === Carries.Bag ? RERUNS.freshBag : RERUNS.fresh;
    const particular =
      run.oldestChanged < start ||
      (call.forEffect && carriedByArguments(call) < Carries.Bag) ||
      objects.some(({ born, shared }) => born < start && !shared);
    const times = (run.remembered.get(fingerprint)?.times ?? 0) + 1;
    run.remembered.set(fingerprint, { result, depth, times, allowed, only: particular ? call : undefined });
  }
  run.oldestChanged = Math.min(run.oldestChanged, oldestChanged);
  return result;
}

/** A call that is passed over might have done more than the earlier one, so no warning may rest on the answer. */
function standIn(run: Run, call: Call, earlier: Value, carries: boolean): Value {
  run.findings.doubted ||= carries;
  for (const atom of objectsIn(call.items.flat()))
    if (atom.code && !atom.shared && !run.later.has(atom)) run.later.set(atom, call.frame);
  return union(softened(earlier), carriedBy(earlier) === Carries.Bag ? [] : UNKNOWN);
}

function sameArguments(a: Call, b: Call): boolean {
  const objects = (call: Call): Obj[] => objectsIn([call.receiver, ...call.items].flat());
  const [first, second] = [objects(a), objects(b)];
  return first.length === second.length && first.every((object, index) => object === second[index]);
}
