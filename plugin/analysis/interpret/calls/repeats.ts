// Running a call only if earlier ones have not shown all that it would.
import { getOrAdd } from "../../../source/memo";
import { type Bound, LIMITS } from "../../budget";
import { asChangeable, NOTHING, objectsIn, union, UNKNOWN } from "../../domain/atoms";
import { type Calls, Run, type Work } from "../../domain/run";
import { type Call, Carries, type Obj, type Scope, type Value } from "../../domain/values";
import { carriedBy, handsOver } from "./carrying";
import { Likeness, makerOf } from "./likeness";
import { isBesideBag } from "./methods";

/** The result of `enter`, or of an earlier call that stands for it. `depth` is the length of the callee's chain. */
export function unlessRepeated(run: Run, callee: Obj, call: Call, depth: number, enter: () => Value): Value {
  if (isBesideBag(run, callee, call)) return UNKNOWN;
  const { key, isExact } = new Likeness(callee, call);
  run.step(key.length >> 6);
  const alike = getOrAdd(run.calls, key + run.given.join(), () => ({
    result: UNKNOWN,
    steps: 0,
    depth,
    active: 0,
    isPure: true,
  }));
  const none = (): Work => ({ handed: 0, other: 0, active: 0, start: 0 });
  const ofSource = getOrAdd(run.functions, callee.node ?? run.home, none);
  const maker = makerOf(callee);
  const work = maker ? getOrAdd((ofSource.byMaker ??= new Map<Scope, Work>()), maker, none) : ofSource;
  const kind = handsOver(call) ? "handed" : "other";
  const isTangled = run.steps > LIMITS.tangledSteps;
  const share = isTangled ? 1 / 10 : 1;

  if (
    alike.active ||
    (alike.steps > (isTangled ? LIMITS.repeatedSteps / 25 : LIMITS.repeatedSteps) &&
      (depth >= alike.depth || isTangled))
  )
    return isExact && alike.isPure ? alike.result : passOver(run, callee, call, alike, "repeats");
  if (work[kind] > LIMITS.stepsWithoutFinding[kind] * share && call.frame.link && !takesKey(call))
    return passOver(run, callee, call, alike, "repeats");
  if (work.active >= LIMITS.recursion || (work.active && run.steps - work.start > LIMITS.stepsWithoutFinding.handed))
    return passOver(run, callee, call, alike, "recursion");
  if (run.steps > LIMITS.steps || run.depth >= LIMITS.depth) {
    const bound = run.steps > LIMITS.steps ? "steps" : "depth";
    if (call.now) run.findings.cutOff(bound);
    return passOver(run, callee, call, alike, bound);
  }

  const { steps, oldestChanged, earlyReads } = run;
  const { novelty } = run.findings;
  const begun = run.heap.now();
  run.oldestChanged = Infinity;
  if (!work.active) work.start = steps;
  for (const running of [alike, work]) running.active++;
  run.depth++;
  const result = enter();
  run.depth--;
  for (const running of [alike, work]) running.active--;

  const spent = run.steps - steps;
  const found = run.findings.novelty > novelty || (kind === "handed" && carriedBy(result) === Carries.Bag);
  work[kind] = found ? 0 : work[kind] + spent;
  // A call that met a variable before it was set is worth another run.
  alike.steps += run.earlyReads === earlyReads || alike.steps ? spent : 1;
  alike.isPure &&= run.oldestChanged > begun && !objectsIn(result).length;
  alike.result = result;
  alike.depth = Math.min(depth, alike.depth);
  run.oldestChanged = Math.min(run.oldestChanged, oldestChanged);
  return result;
}

/** The call might have done more than the earlier ones, so a bag that it could reach is cut. */
function passOver(run: Run, callee: Obj, call: Call, { result, steps }: Calls, bound: Bound): Value {
  const given = call.items.flat();
  const seesBag = carriedBy([...given, ...call.receiver, callee]) >= Carries.Closure;
  if (!seesBag && carriedBy(result) >= Carries.Closure) return UNKNOWN;
  if (seesBag) run.findings.cutOff(bound);
  for (const atom of objectsIn(given))
    if (!atom.shared && (atom.code || atom.carries === Carries.Closure)) run.handOut(atom, call.frame);
  // What merges or clones an option's value mostly gives it back.
  const options = steps ? NOTHING : given.filter(({ kind }) => kind === "given" || kind === "otherValue");
  return union(union(options, asChangeable(result)), carriedBy(result) === Carries.Bag ? NOTHING : UNKNOWN);
}

/** Each of the bag's keys needs its turn in a copy, though that reads none. */
function takesKey({ items }: Call): boolean {
  return items
    .flat()
    .some((atom) => atom.kind !== "object" && atom.kind !== "deferred" && carriedBy([atom]) === Carries.Bag);
}
