// Running a call only if earlier ones have not shown all that it would.
import { getOrAdd } from "../../../source/memo";
import { LIMITS, PATIENCE } from "../../budget";
import { objectsIn, softened, union, UNKNOWN } from "../../domain/atoms";
import type { Activation, Run } from "../../domain/run";
import { type Call, Carries, type Obj, type Value } from "../../domain/values";
import { carriedBy, carriedByArguments, handsOver } from "./carrying";
import { fingerprintOf } from "./fingerprint";
import { likenessOf, purposeOf } from "./likeness";

/** How often the same call runs before its result is shared: a fresh object should stay fresh while that is cheap. */
const RERUNS = { plain: 1, fresh: 4, freshBag: 24 };
/** How often an alike call runs again for the sake of a shorter chain. */
const SHORTER_CHAINS = 2;

/** The result of `enter`, or of an earlier call that stands for it. `depth` is the length of the callee's chain. */
export function unlessRepeated(run: Run, callee: Obj, call: Call, depth: number, enter: () => Value): Value {
  const share = run.steps < PATIENCE.tangled ? 1 : 1 / 4;
  const barren =
    call.frame.link && !handsOver(call)
      ? getOrAdd(run.barren, purposeOf(callee, call), () => ({ steps: 0, result: UNKNOWN }))
      : undefined;
  if (barren && barren.steps > PATIENCE.barren * share) return standIn(run, callee, call, barren.result);

  const fingerprint = fingerprintOf(callee, call) + run.given.join();
  run.step(fingerprint.length >> 6);
  const same = run.remembered.get(fingerprint);
  if (same && same.times >= same.allowed && same.depth <= depth && (!same.only || sameArguments(same.only, call)))
    return same.result;
  const active = run.stack.filter((one) => one.callee === callee);
  if (active.some((one) => one.fingerprint === fingerprint)) return UNKNOWN;

  const alike = getOrAdd(run.alike, likenessOf(callee, call), () => ({ steps: 0, times: 0, depth, result: UNKNOWN }));
  const isShorter = depth < alike.depth && alike.times <= SHORTER_CHAINS;
  if (active.some((one) => one.alike === alike) || (alike.steps > PATIENCE.alike * share && !isShorter))
    return standIn(run, callee, call, alike.result);

  const cost = getOrAdd(run.costs, callee.node ?? run.home, () => ({ times: 0, steps: 0, idle: 0 }));
  const now: Activation = { callee, fingerprint, alike, barren, cost, depth, start: run.steps };
  if (isTooDear(run, call, now, active[0])) {
    // What merges or clones an option's value mostly gives it back.
    const options = call.items.flat().filter(({ kind }) => kind === "given" || kind === "otherValue");
    return union(options, standIn(run, callee, call, alike.result));
  }
  if (active.length >= LIMITS.recursion) {
    if (seesBag(callee, call)) run.findings.cutOff("recursion");
    return UNKNOWN;
  }
  if (isExhausted(run) || cost.times >= LIMITS.entries) {
    if (!same && (call.now || seesBag(callee, call))) run.findings.cutOff(run.steps > LIMITS.steps ? "steps" : "depth");
    return same?.result ?? UNKNOWN;
  }
  return measured(run, call, now, active.length > 0, enter);
}

function isExhausted({ steps, stack, nesting }: Run): boolean {
  return steps > LIMITS.steps || stack.length >= LIMITS.depth || nesting > LIMITS.nesting / 2 + LIMITS.depth * 2;
}

function isTooDear(run: Run, call: Call, { cost }: Activation, outermost: Activation | undefined): boolean {
  if (outermost && run.steps - outermost.start > PATIENCE.dear) return true;
  if (cost.steps < cost.times * PATIENCE.dearEach) return false;
  if (objectsIn(call.items.flat()).some(({ carries }) => carries === Carries.Bag))
    return run.steps > PATIENCE.tangled / 2 && cost.idle > PATIENCE.idle;
  return run.steps > PATIENCE.tangled && cost.steps > PATIENCE.dear;
}

/** Runs the call, and notes what it cost and gave. */
function measured(run: Run, call: Call, now: Activation, isRecursive: boolean, enter: () => Value): Value {
  const { alike, barren, cost, depth, fingerprint } = now;
  const { oldestChanged, earlyReads } = run;
  const { novelty } = run.findings;
  const begun = run.heap.now();
  cost.times++;
  run.oldestChanged = Infinity;
  run.stack.push(now);
  const result = enter();
  run.stack.pop();

  const steps = run.steps - now.start;
  const isNew = run.findings.novelty > novelty;
  const givesBag = carriedBy(result) === Carries.Bag;
  // A call that met a variable before it was set is worth another run.
  const isWhole = run.earlyReads === earlyReads;
  if (!isRecursive) cost.steps += steps;
  cost.idle = isNew || givesBag ? 0 : cost.idle + steps;
  if (barren) Object.assign(barren, { result, steps: isNew ? 0 : barren.steps + steps });
  if (isWhole || alike.times) alike.steps += steps;
  Object.assign(alike, { result, times: alike.times + 1, depth: Math.min(depth, alike.depth) });
  if (isWhole) {
    const objects = objectsIn(result);
    const isFresh = objects.some(({ born }) => born > begun);
    const isParticular =
      run.oldestChanged < begun ||
      (call.forEffect && carriedByArguments(call) < Carries.Bag) ||
      objects.some(({ born, shared }) => born < begun && !shared);
    const times = (run.remembered.get(fingerprint)?.times ?? 0) + 1;
    const allowed = RERUNS[!isFresh ? "plain" : givesBag ? "freshBag" : "fresh"];
    run.remembered.set(fingerprint, { result, depth, times, allowed, only: isParticular ? call : undefined });
  }
  run.oldestChanged = Math.min(run.oldestChanged, oldestChanged);
  return result;
}

function seesBag(callee: Obj, call: Call): boolean {
  return Math.max(carriedByArguments(call), carriedBy(call.receiver), carriedBy([callee])) >= Carries.Closure;
}

/** A call that is passed over might have done more than the earlier one, so no warning may rest on the answer. */
function standIn(run: Run, callee: Obj, call: Call, earlier: Value): Value {
  if (seesBag(callee, call)) run.findings.cutOff("repeats");
  for (const atom of objectsIn(call.items.flat())) if (atom.code && !atom.shared) run.handOut(atom, call.frame);
  return union(softened(earlier), carriedBy(earlier) === Carries.Bag ? [] : UNKNOWN);
}

function sameArguments(a: Call, b: Call): boolean {
  const objects = (call: Call): Obj[] => objectsIn([call.receiver, ...call.items].flat());
  const [first, second] = [objects(a), objects(b)];
  return first.length === second.length && first.every((object, index) => object === second[index]);
}
