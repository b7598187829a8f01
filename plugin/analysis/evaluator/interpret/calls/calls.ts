// Deciding what a call does: enter the callee, put the call off, or hand its arguments to unknown code.
import { packageOf } from "../../../../source/disk";
import { isNamedAsMixin } from "../../../../source/mixins";
import { nameOfCallee } from "../../../../source/names";
import { declarationOf } from "../../../../source/scopes";
import { calleeOf, isAccess } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { LIMITS } from "../../../budget";
import {
  derivedFrom,
  each,
  external,
  hold,
  isBag,
  isNullish,
  NOTHING,
  objectsIn,
  orUnknown,
  UNDEFINED,
  union,
  UNKNOWN,
} from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Atom, type Call, Carries, type Deferred, type Obj, type Value } from "../../domain/values";
import { functionAt, thisIn } from "../modules/surroundings";
import { prototypesOf } from "../objects/properties";
import { callModel } from "./accounting";
import { carriedBy, carriedByArguments, handsOver } from "./carrying";
import { declareExport, isAmbient } from "./ambient";
import { declareCallee, frameFor } from "./declarations";
import { invoke } from "./functions";
import { notePositions } from "./parameters";

/** What a model says that a call of one function does. */
export type Row = (run: Run, call: Call) => Value;

export function callValue(run: Run, callee: Value, call: Call, rowOf: (name: string) => Row | undefined): Value {
  const callable = callee.filter((atom) =>
    atom.kind === "object" ? atom.code || atom.proxy : atom.kind !== "primitive",
  );
  const one = (atom: Atom): Value => {
    const row = atom.kind === "external" ? rowOf(atom.name) : undefined;
    return row ? callModel(run, row, call) : callAtom(run, atom, call);
  };
  const [first] = callable;
  if (!first) return callUnknown(run, call);
  const maySkip = !!call.written && ts.isOptionalChain(call.written) && [...callee, ...call.receiver].some(isNullish);
  if (callable.length === 1 && !maySkip) return orUnknown(one(first));
  let result = maySkip ? UNDEFINED : NOTHING;
  run.heap.branch(...callable.map((atom) => () => (result = union(result, one(atom)))), ...(maySkip ? [() => {}] : []));
  return orUnknown(result);
}

function callAtom(run: Run, callee: Atom, call: Call): Value {
  const known = !run.isInsideUnaskedInstance && run.summarised(callee, call);
  if (known) return known;
  if (callee.kind === "deferred" && callee.value) return run.call(callee.value, call);
  if (callee.kind === "object" && callee.proxy) return run.call(callee.proxy.target, call);
  const code = callee.kind === "object" ? callee.code : undefined;
  if (code?.kind === "native") return callModel(run, (_, watched) => code.run(watched), call, code);
  if (callee.kind === "external" && call.frame.link && isAmbient(callee.name)) {
    const [, indirect] = /\.(call|apply)$/.exec(callee.name) ?? [];
    if (indirect) return run.call(external(`Function.prototype.${indirect}`), call);
    declareExport(run, callee.name, call);
    return callUnknown(run, run.positional ? call : { ...call, written: undefined });
  }
  if (callee.kind !== "object" && callee.kind !== "deferred") {
    run.escape([callee], call.frame);
    if (callee.kind === "given" && handsOver(call)) run.findings.targets.add(callee.key);
    if (callee.kind === "unknown" && callee.argument && handsOver(call)) callee.argument.use.isNeeded = true;
    const supplied = callee.kind === "unknown" ? callee.supplied : undefined;
    const found = supplied?.forward(call, (targets, made) => run.call(targets, made)) ?? NOTHING;
    const typed = callUnknown(run, call).filter((atom) => atom !== UNKNOWN[0]);
    const derived = supplied ? (found.length ? UNKNOWN : supplied.result(call)) : derivedFrom([callee]);
    return orUnknown(union(union(found, typed), derived ?? NOTHING));
  }
  if (leavesPackageForLaterInstance(run, callee, call)) return callUnknown(run, { ...call, written: undefined });
  const foreign = callee.kind === "deferred" && callee.foreign;
  const worth = worthEntering(run, callee, call);
  if (!worth) return putOff(run, callee, call, foreign);
  if (callee.kind === "object") return invoke(run, callee, withOwnReceiver(run, callee, worth));
  const frame = foreign ? declareCallee(run, worth, true) : worth.frame;
  return run.call(run.force([callee]), { ...worth, frame, receiver: run.force(worth.receiver) });
}

/** The call to make if the callee is worth entering now. */
function worthEntering(run: Run, callee: Extract<Atom, { carries: Carries }>, call: Call): Call | undefined {
  const { frame } = call;
  const foreign = callee.kind === "deferred" && callee.foreign;
  const passed = carriedByArguments(call);
  const carried = Math.max(passed, carriedBy(call.receiver), carriedBy([callee]));
  // Another package is not opened for an instance that it is merely shown.
  if (
    foreign &&
    !call.now &&
    !call.constructs &&
    passed === Carries.Bag &&
    !handsOver(call) &&
    carriedBy(call.receiver) < Carries.Bag
  )
    return undefined;
  if (call.now || carried === Carries.Bag || (carried === Carries.Closure && !foreign)) return call;
  if (carried === Carries.Closure) return undefined;
  if (run.positional && frame.link) return undefined;
  const isMade = (atom: Atom): boolean => atom.kind === "deferred" && !!atom.value;
  const atHand =
    callee.kind === "object" || (!foreign && (!callee.runs || (!frame.link && call.receiver.some(isMade))));
  const deeper = (change: Partial<typeof frame>): Call =>
    callee.kind === "object" ? { ...call, frame: { ...frame, ...change } } : call;
  if (passed === Carries.Option && atHand && frame.valueDepth < LIMITS.valueDepth && call.items.some(lacksDefault)) {
    return deeper({ valueDepth: frame.valueDepth + (call.constructs && call.receiver.length ? 0 : 1) });
  }
  if (!call.forEffect) return undefined;
  if (call.constructs) return call.receiver.length && (!foreign || !frame.link) ? call : undefined;
  const first = call.items[0] ?? NOTHING;
  const isOwn = !frame.link && atHand && first.every((atom) => atom.kind !== "deferred" || !atom.foreign);
  const [changed] = objectsIn([...(isOwn ? run.force(first) : first), ...call.receiver]);
  if (frame.effectDepth >= LIMITS.effectDepth) return undefined;
  // A helper that changes an object may do it through a callback, and an instance sets itself up through its methods.
  const isPart = frame.link ? isSettingUp(call) : frame.effectDepth > 0 && !changed;
  if (isPart && callee.kind === "object") return deeper({ effectDepth: frame.effectDepth + 1 });
  if (!changed) return undefined;
  // While a module loads, any object may be the callee in the making. Later, only a plain one may become the bag.
  const matters = frame.link
    ? atHand &&
      objectsIn(call.items[0] ?? NOTHING).some(
        (object) => !object.shared && !object.instance && !object.code && !object.list,
      )
    : atHand || (foreign && isNamedAsMixin(call.node)) || !!changed.code || changed.properties.has("constructor");
  return matters ? deeper({ effectDepth: frame.effectDepth + 1 }) : undefined;
}

/**
 * Whether a package calls into another one while we try the methods of an object that only a later call would make,
 * such as a client's request. That call is not entered: its reads are seldom options of the call in question.
 */
function leavesPackageForLaterInstance(run: Run, callee: Obj | Deferred, call: Call): boolean {
  if (!run.isInsideUnaskedInstance) return false;
  const [from, to] = [call.node, callee.node].map((node) => node && packageOf(node.getSourceFile().fileName));
  return !!from && (callee.kind === "deferred" ? callee.foreign : !!to && to !== from);
}

/** `this`, or a variable such as the `self` of `const self = this`. */
function isThis(node: TS.Node): boolean {
  const declaration = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : node;
  return value?.kind === ts.SyntaxKind.ThisKeyword;
}

/** Whether it is `this.method(…)` on an instance that was made during the call in question. */
function isSettingUp({ written, receiver }: Call): boolean {
  const callee = written && calleeOf(written);
  if (!callee || !isAccess(callee) || !isThis(callee.expression)) return false;
  return objectsIn(receiver).some(({ instance, shared }) => instance && !shared);
}

/** A method is not called on an instance of another class, nor on a bag, that might have stood in its place. */
function withOwnReceiver(run: Run, { code }: Obj, call: Call): Call {
  const { receiver } = call;
  if (receiver.length < 2 || !objectsIn(receiver).some(({ instance }) => instance)) return call;
  const home = code?.kind === "closure" ? code.home : undefined;
  const inherits = (object: Obj): boolean => !!home && prototypesOf(run, object).known.includes(home);
  const isOwn = objectsIn(receiver).some(inherits) ? inherits : (): boolean => true;
  return {
    ...call,
    receiver: receiver.filter((atom) => atom.kind !== "object" || (atom.instance ? isOwn(atom) : !isBag(atom))),
  };
}

/** Whether a value is, or plainly holds, an option that has no default yet. */
function lacksDefault(value: Value): boolean {
  const bare = (one: Value): boolean => one.some((atom) => atom.kind === "given" && !atom.defaulted);
  const holdsBare = ({ instance, properties }: Obj): boolean =>
    !instance &&
    [...properties.values()].some(({ items }) => items.some((entry) => entry.kind === "written" && bare(entry.value)));
  return bare(value) || objectsIn(value).some(holdsBare);
}

/** The call is made only when its result is needed. It may never be, so its arguments go to unknown code now. */
function putOff(run: Run, callee: Atom, call: Call, foreign: boolean): Value {
  const { frame } = call;
  // Bundlers wrap each module in a function without parameters.
  const result = run.defer(
    call.node,
    { foreign, runs: !!frame.link || call.items.length > 0 || !!call.constructs },
    () => run.call(run.force([callee]), { ...call, receiver: run.force(call.receiver), now: true }),
  );
  if (!frame.link) {
    // `Layer.include(methods)` is made as soon as `Layer` is.
    const [owner, other] = call.receiver;
    if (call.forEffect && !foreign && owner?.kind === "deferred" && !owner.value && !other)
      (owner.waiting ??= []).push(
        (receiver) => void run.within(frame, () => run.call(run.force([callee]), { ...call, receiver })),
      );
    return [result];
  }
  // What it makes may use a variable that is given the bag only later.
  if (callee.kind === "object" && !callee.shared) run.handOut(callee, frame);
  for (const value of [call.receiver, ...call.items]) {
    hold(result, value);
    run.escape(value, frame);
  }
  return [result];
}

/** Types may tell what syntax could not: the function behind a receiver, or the options that it declares. */
function callUnknown(run: Run, call: Call): Value {
  const { written, frame } = call;
  const forwards = call.items.some((item) => item.some((atom) => isBag(atom) || atom.kind === "position"));
  let result = UNKNOWN;
  // A warning's question ends here in any case, so the checker is spared.
  const isInVain = run.untilOpen && !frame.link;
  if (written && forwards && !isInVain) {
    const { project } = run;
    const targets = project.types("targetsOfCallee", written);
    const bodies = (targets?.bodies ?? []).flatMap((body) => (run.file(body.file, true) && project.nodeAt(body)) ?? []);
    if (bodies.length) {
      // The type is all that we know of the receiver: it may be of a subclass.
      run.findings.doubt("typed");
      result = each(bodies, (node) => {
        const callee = functionAt(run, node);
        const constructs = call.constructs && callee;
        const receiver = constructs
          ? call.receiver.length
            ? call.receiver
            : NOTHING
          : run.within(run.root, () => thisIn(run, node));
        return run.call(callee, { ...call, receiver, constructs, written: undefined });
      });
      run.escape(call.receiver, frame);
      return result;
    }
    declareCallee(run, call, false);
    const longest = run.positional && targets?.longest && project.nodeAt(targets.longest);
    const callee = calleeOf(written);
    const { link } = frameFor(nameOfCallee(callee), callee, frame);
    if (longest && link && ts.isFunctionLike(longest)) notePositions(run, longest, call, link);
  }
  for (const value of [call.receiver, ...call.items, call.more ?? NOTHING]) run.escape(value, frame);
  return result;
}
