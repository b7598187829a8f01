// Decides whether a call is run, or passed over because earlier calls have probably shown all that it would.
// A call that is passed over cuts the bag if it could reach it. The rules, in the order in which they are tried:
//
// 1. Unrelated method. While each method of an instance is run in turn, one that names no way to the bag is not
//    run again from another. Nothing is lost.
//      start() { this.log(); }     // `log` never mentions `this.options`
// 2. Same input (`repeatedSteps`). Calls with like arguments share an allowance, and one that is in progress is not
//    entered again. If the arguments are exactly the same and the function is pure, nothing is lost.
//      check(options); check(options); check(options); …
// 3. No new input (`noNewInput`). Once the bag is cut, a function runs only for a target, mode or key that it has
//    not had.
//      send(options, "get"); send(options, "put");     // both run; a further "get" does not
// 4. No progress (`stepsWithoutFinding`). A function that keeps showing no new read or default is given up,
//    whatever its arguments.
//      log("a", options); log("b", options); log("c", options); …
// 5. Recursion (`recursion`). A function is on the stack only a few times, and only once if it is costly.
//      function walk(node, options) { walk(node.next, options); }
// 6. The run's own bounds (`steps`, `depth`). Past them no function is entered.
// 7. Nothing to learn (`untilOpen`). A warning needs no call that has only keys which unseen code gets anyway.
//
// Rules 3 and 4 spare the call that the question is about, and a call that is given one key of an enumerated bag.
import { getOrAdd } from "../../../../source/memo";
import { nameOfFunction } from "../../../../source/names";
import { type Bound, LIMITS, PER_STEP } from "../../../budget";
import { asChangeable, NOTHING, objectsIn, union, UNKNOWN } from "../../domain/atoms";
import { type Calls, Run, type Work } from "../../domain/run";
import { type Call, Carries, type Obj, type Scope, type Value } from "../../domain/values";
import { carriedBy, handsOver } from "./carrying";
import { Inputs, makerOf } from "./inputs";
import { isBesideBag } from "./methods";

/** The result of `enter`, or of an earlier call that stands for it. `depth` is the length of the callee's chain. */
export function unlessRepeated(run: Run, callee: Obj, call: Call, depth: number, enter: () => Value): Value {
  if (isBesideBag(run, callee, call)) return UNKNOWN;
  const inputs = new Inputs(callee, call);
  run.step(Math.floor(inputs.key.length / PER_STEP.inputCharacters));
  const alike = getOrAdd(run.calls, inputs.key + run.given.join(), () => ({
    result: UNKNOWN,
    steps: 0,
    depth,
    active: 0,
    isPure: true,
  }));
  const work = workOf(run, callee);
  const kind = handsOver(call) ? "handed" : "other";
  const seesBag = carriedBy([...call.items.flat(), ...call.receiver, callee]) >= Carries.Closure;
  const isTangled = run.steps > LIMITS.tangledSteps;
  const skip = (bound: Bound, rule: string = bound): Value => {
    // The call might have done more than the earlier ones, so a bag that it could reach is cut.
    if (seesBag) run.findings.cutOff(bound, false, rule);
    return passOver(run, call, alike, seesBag);
  };

  if (run.untilOpen && seesBag && run.findings.isOutOfSight) return skip("steps", "untilOpen");
  const allowed = LIMITS.repeatedSteps / (isTangled ? LIMITS.tangledDivisor.repeatedSteps : 1);
  if (alike.active || (alike.steps > allowed && (depth >= alike.depth || isTangled)))
    return inputs.isExact && alike.isPure ? alike.result : skip("repeats", "repeatedSteps");
  if (call.frame.link && !takesKey(call)) {
    // A cut bag gets no warning or edit, so only new options matter, and those need a new input.
    if (run.findings.cut && seesBag && !work.givesBag && inputs.areKnownTo(work)) return skip("repeats", "noNewInput");
    if (work[kind] > LIMITS.stepsWithoutFinding[kind] / (isTangled ? LIMITS.tangledDivisor.stepsWithoutFinding : 1))
      return skip("repeats", "stepsWithoutFinding");
  }
  if (work.active >= LIMITS.recursion || (work.active && run.steps - work.start > LIMITS.stepsWithoutFinding.handed))
    return skip("recursion");
  if (run.steps > LIMITS.steps || run.depth >= LIMITS.depth) {
    const bound = run.steps > LIMITS.steps ? "steps" : "depth";
    if (call.now) run.findings.cutOff(bound);
    return skip(bound);
  }

  const { steps, oldestChanged, earlyReads, keysUsed } = run;
  const { novelty } = run.findings;
  const begun = run.heap.now();
  run.oldestChanged = Infinity;
  inputs.addTo(work);
  if (!work.active) work.start = steps;
  for (const running of [alike, work]) running.active++;
  run.depth++;
  const { node = call.node } = callee;
  run.findings.trace?.enter({
    kind: "call",
    name: nameOfFunction(node) ?? "(anonymous)",
    node,
    isHanded: kind === "handed",
  });
  const result = enter();
  run.findings.trace?.leave();
  run.depth--;
  for (const running of [alike, work]) running.active--;

  const spent = run.steps - steps;
  const returnsBag = carriedBy(result) === Carries.Bag;
  const changesBag = run.oldestChanged < begun;
  // A call that met a variable before it was set is worth another run.
  const wasEarly = run.earlyReads > earlyReads;
  work[kind] = run.findings.novelty > novelty || (kind === "handed" && returnsBag) ? 0 : work[kind] + spent;
  work.usesKeys ||= run.keysUsed > keysUsed;
  work.givesBag ||= returnsBag || changesBag || wasEarly;
  alike.steps += wasEarly && !alike.steps ? 1 : spent;
  alike.isPure &&= !changesBag && !objectsIn(result).length;
  alike.result = result;
  alike.depth = Math.min(depth, alike.depth);
  run.oldestChanged = Math.min(run.oldestChanged, oldestChanged);
  return result;
}

function workOf(run: Run, callee: Obj): Work {
  const none = (): Work => ({ handed: 0, other: 0, active: 0, start: 0, inputs: new Set(), hidden: new Map() });
  const ofSource = getOrAdd(run.functions, callee.node ?? run.home, none);
  const maker = makerOf(callee);
  return maker ? getOrAdd((ofSource.byMaker ??= new Map<Scope, Work>()), maker, none) : ofSource;
}

/** What stands for the result of a call that is not run. The callbacks that it was given may still be called. */
function passOver(run: Run, call: Call, { result, steps }: Calls, seesBag: boolean): Value {
  const given = call.items.flat();
  if (!seesBag && carriedBy(result) >= Carries.Closure) return UNKNOWN;
  for (const atom of objectsIn(given))
    if (!atom.shared && (atom.code || atom.carries === Carries.Closure)) run.handOut(atom, call.frame);
  // With no earlier result to go by, assume that an option's value comes back, as from `clone(options.headers)`.
  const options = steps ? NOTHING : given.filter(({ kind }) => kind === "given" || kind === "otherValue");
  return union(union(options, asChangeable(result)), carriedBy(result) === Carries.Bag ? NOTHING : UNKNOWN);
}

/**
 * Whether a call is given a key or value of an enumerated bag. It finds no read, but the copy would lack a key without it:
 *
 *     for (const key in options) assign(copy, key, options[key]);
 */
function takesKey({ items }: Call): boolean {
  return items
    .flat()
    .some((atom) => atom.kind !== "object" && atom.kind !== "deferred" && carriedBy([atom]) === Carries.Bag);
}
