// Entering a function or a constructor.
import { getOrAdd } from "../../source/memo";
import { statementsOf } from "../../source/scopes";
import { calleeOf, hasModifier, isCall, isFunction } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { LIMITS } from "../limits";
import { isBag, NOTHING, objectsIn, orUnknown, UNDEFINED, union, UNKNOWN } from "../model/atoms";
import type { Run } from "../model/run";
import {
  type Atom,
  type Call,
  Carries,
  type Closure,
  type Frame,
  type Obj,
  type Scope,
  type Value,
} from "../model/values";
import { nameOfCallee, nameOfFunction, nameOfMaker } from "../names";
import { carriedBy, carriedByArguments } from "./carrying";
import { constructorOf, initializeFields, newInstance, parentOf, superCall } from "./classes";
import { frameFor } from "./declarations";
import { fingerprintOf } from "./fingerprint";
import { bindParameters, notePositions, usesArguments } from "./parameters";
import { promiseOf } from "./promises";
import { executeAll, returnValue } from "./statements";
import { applyTags } from "./tags";
import { define, hoistFunctions, newScope, readVariable } from "./variables";

/** How often the same call runs before its result is shared: a fresh object should stay fresh while that is cheap. */
const RERUNS = { plain: 1, fresh: 4, freshBag: 24 };

export function invoke(run: Run, callee: Obj, call: Call): Value {
  const { code } = callee;
  if (code?.kind !== "closure") return UNKNOWN;
  const frame = frameOf(callee, code, call);
  const depth = frame.link?.depth ?? 0;
  const fingerprint = fingerprintOf(callee, call);
  const known = run.remembered.get(fingerprint);
  if (known && known.times >= known.allowed && known.depth <= depth && (!known.only || sameArguments(known.only, call)))
    return known.result;

  const active = run.stack.filter((entry) => entry.callee === callee);
  if (active.some((entry) => entry.fingerprint === fingerprint)) return UNKNOWN;
  if (active.length >= LIMITS.recursion) return giveUp(run, call, false);
  const entries = run.entries.get(code.node) ?? 0;
  const exhausted =
    run.steps > LIMITS.steps || run.stack.length >= LIMITS.depth || run.nesting > LIMITS.nesting / 2 + LIMITS.depth * 2;
  if (exhausted || entries >= LIMITS.entries) return known?.result ?? giveUp(run, call, true);
  run.entries.set(code.node, entries + 1);
  if (
    objectsIn(call.receiver).some(({ instance }) => instance?.presumed) &&
    call.items.some((item) => item.some(isBag))
  ) {
    run.findings.presumed ||= !call.constructs;
  }

  const { oldestChanged, earlyReads } = run;
  const start = run.heap.now();
  run.oldestChanged = Infinity;
  run.stack.push({ callee, fingerprint });
  const result = run.within(frame, () => enter(run, callee, code, call, frame));
  run.stack.pop();
  if (run.earlyReads === earlyReads) {
    const objects = objectsIn(result);
    const fresh = objects.some(({ born }) => born > start);
    const allowed = !fresh ? RERUNS.plain : carriedBy(result) === Carries.Bag ? RERUNS.freshBag : RERUNS.fresh;
    const particular =
      run.oldestChanged < start ||
      (call.forEffect && carriedByArguments(call) < Carries.Bag) ||
      objects.some(({ born, shared }) => born < start && !shared);
    const times =
      getOrAdd(run.remembered, fingerprint, () => ({ result, depth, times: 0, allowed, only: undefined })).times + 1;
    run.remembered.set(fingerprint, { result, depth, times, allowed, only: particular ? call : undefined });
  }
  run.oldestChanged = Math.min(run.oldestChanged, oldestChanged);
  return result;
}

function sameArguments(a: Call, b: Call): boolean {
  const objects = (call: Call): Obj[] => objectsIn([call.receiver, ...call.items].flat());
  const [first, second] = [objects(a), objects(b)];
  return first.length === second.length && first.every((object, index) => object === second[index]);
}

function giveUp(run: Run, call: Call, cut: boolean): Value {
  const carries = Math.max(carriedByArguments(call), carriedBy(call.receiver)) >= Carries.Closure;
  if (cut && (carries || call.now)) run.findings.cutOff();
  else if (carries) run.findings.open(call.frame);
  return UNKNOWN;
}

/** A callback reads on behalf of the function that it is written in. Any other function is a target of its own. */
function frameOf(callee: Obj, { node, scope }: Closure, call: Call): Frame {
  const { valueDepth, effectDepth } = call.frame;
  const passed = carriedByArguments(call);
  const name = nameOfFunction(node);
  if (
    scope.frame.link &&
    carriedBy([callee]) >= Carries.Closure &&
    !ts.isClassLike(node) &&
    (!name || passed < Carries.Bag)
  ) {
    const { link, hides, muted, below } = scope.frame;
    return { link, hides, muted, below, valueDepth, effectDepth };
  }
  if (!call.frame.link && !passed && !carriedBy(call.receiver) && !call.frame.below)
    return { link: undefined, valueDepth, effectDepth };
  const spelt = isCall(call.node) ? nameOfCallee(calleeOf(call.node)) : undefined;
  const isCallback = scope.frame.link === call.frame.link && call.frame.link && !name;
  if (isCallback) return { ...call.frame, returns: undefined, jumps: undefined };
  return frameFor(
    name ?? (call.frame.link ? (nameOfMaker(node) ?? spelt) : spelt) ?? "function",
    (node as TS.NamedDeclaration).name ?? node,
    call.frame,
  );
}

function enter(run: Run, callee: Obj, code: Closure, call: Call, frame: Frame): Value {
  const { node } = code;
  const body = isFunction(node) ? node : constructorOf(node);
  const scope = newScope(run, body ?? node, code.scope, frame);
  let receiver = call.receiver;
  if (call.constructs && !receiver.length) {
    const [named = callee] = objectsIn(run.force(call.constructs)).filter(
      (one) => one === callee || call.constructs?.length === 1,
    );
    receiver = [newInstance(run, named.code?.kind === "closure" ? named : callee, { node: call.node, frame })];
  }
  if (!ts.isArrowFunction(node)) {
    define(scope, "this", orUnknown(receiver));
    scope.callee = callee;
    scope.constructs = call.constructs;
  }
  if ((ts.isFunctionExpression(node) || ts.isClassExpression(node)) && node.name)
    define(scope, node.name.text, [callee]);

  const values: Atom[] = [];
  run.heap.call((exit) => {
    frame.returns = { exit, values };
    if (!body) {
      applyTags(run, callee, call, scope);
      if (ts.isClassLike(node) && parentOf(node))
        superCall(run, { ...call, frame, written: undefined, now: false }, scope);
      else initializeFields(run, callee, scope);
    } else runBody(run, callee, body, call, scope);
  });
  frame.returns = undefined;

  if (call.constructs) {
    const replaced = values.filter((atom) => atom.kind === "object" || atom.kind === "deferred");
    const plain = !values.length || values.length > replaced.length;
    return union(replaced, plain ? readVariable(run, scope, "this") : NOTHING);
  }
  if (body?.asteriskToken && !ts.isCallExpression(body.parent)) {
    run.escape(values, frame);
    return UNKNOWN;
  }
  return body && hasModifier(body, ts.SyntaxKind.AsyncKeyword)
    ? [promiseOf(run, orUnknown(values))]
    : orUnknown(values);
}

function runBody(run: Run, callee: Obj, node: TS.FunctionLikeDeclaration, call: Call, scope: Scope): void {
  const { link } = scope.frame;
  if (run.positional && link) {
    notePositions(run, node, call, link);
    const passesOn = usesArguments(node) || node.parameters.some(({ dotDotDotToken }) => dotDotDotToken);
    if (!passesOn && call.items.some((item) => item.some(({ kind }) => kind === "position"))) return;
  }
  hoistFunctions(run, scope);
  bindParameters(run, node, call, scope);
  applyTags(run, callee, call, scope);
  if (ts.isConstructorDeclaration(node) && !parentOf(node.parent)) initializeFields(run, callee, scope);
  if (!node.body) return;
  if (!ts.isBlock(node.body)) return returnValue(run, run.evaluate(node.body, scope), scope);
  executeAll(run, statementsOf(node), scope);
  if (run.heap.live) returnValue(run, UNDEFINED, scope);
}
