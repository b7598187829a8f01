// Entering a function or a constructor.
import { mayBeReplaced } from "../../../../source/changes";
import { isPassedUp } from "../../../../source/guards";
import { nameOfCallee, nameOfFunction, nameOfMaker } from "../../../../source/names";
import { statementsOf } from "../../../../source/scopes";
import {
  calleeOf,
  constructorOf,
  hasModifier,
  isAccess,
  isCall,
  isFunction,
  parentOf,
  unwrap,
} from "../../../../source/syntax";
import { isMisread } from "../../../../source/syntax-errors";
import { ts, type TS } from "../../../../source/typescript";
import { NOTHING, objectsIn, orUnknown, UNDEFINED, union, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import {
  type Call,
  Carries,
  type Closure,
  type Frame,
  type Obj,
  type Return,
  type Scope,
  type Value,
} from "../../domain/values";
import { markOf } from "../expressions/fallbacks";
import { promiseOf } from "../expressions/promises";
import { newList } from "../objects/lists";
import { executeAll, returnValue } from "../statements/statements";
import { define, hoistFunctions, newScope, readVariable } from "../statements/variables";
import { carriedBy, carriedByArguments, handsOver } from "./carrying";
import { initializeFields, newInstance, superCall } from "./classes";
import { frameFor } from "./declarations";
import { bindParameters, notePositions, takesAnyNumber } from "./parameters";
import { unlessRepeated } from "./repeats";
import { resultOf } from "./returns";
import { applyTags } from "./tags";

export function invoke(run: Run, callee: Obj, call: Call): Value {
  const { code } = callee;
  if (code?.kind !== "closure") return UNKNOWN;
  const frame = frameOf(callee, code, call);
  return unlessRepeated(run, callee, call, frame.link?.depth ?? 0, () => {
    if (handsOver(call)) {
      if (mayBeAnother(code, call)) run.findings.doubt("replaced");
      if (isMisread(code.node)) run.findings.doubt("syntax", code.node);
      if (mayBeOverridden(call)) {
        run.findings.ownCalls.add(call.node);
        run.findings.loseSight();
      }
    }
    let result = UNKNOWN;
    const body = (): Value =>
      (result = run.apart(mayGoUnnoticed(code, call), () =>
        run.within(frame, () => enter(run, callee, code, call, frame)),
      ));
    if (mayEndLater(code, call)) run.heap.maybe(body);
    else body();
    return result;
  });
}

/** Whether the call may never be made, as a callback's, or its failure may be caught, as a promise's. */
function mayGoUnnoticed({ node }: Closure, call: Call): boolean {
  if (call.isCallback || (!carriedByArguments(call) && !carriedBy(call.receiver))) return true;
  return !!call.frame.link && hasModifier(node, ts.SyntaxKind.AsyncKeyword) && !isPassedUp(call.node);
}

/** What a generator does, or an async function that nobody waits for, may not be done when the caller goes on. */
function mayEndLater({ node }: Closure, call: Call): boolean {
  if (!isFunction(node)) return false;
  if (node.asteriskToken) return !ts.isCallExpression(node.parent);
  return (
    hasModifier(node, ts.SyntaxKind.AsyncKeyword) && !!call.written && ts.isExpressionStatement(call.written.parent)
  );
}

/** Whether other code may run in place of a callee: a decorator's, or what some function assigns. */
function mayBeAnother({ node }: Closure, { written }: Call): boolean {
  const isDecorated = (one: TS.Node): boolean => ts.canHaveDecorators(one) && !!ts.getDecorators(one);
  if (isDecorated(node) || isDecorated(node.parent)) return true;
  const callee = written && unwrap(calleeOf(written));
  return !!callee && [callee, node].some((one) => mayBeReplaced(callee, one.getSourceFile()));
}

function mayBeOverridden({ written, receiver, constructs }: Call): boolean {
  const callee = written && unwrap(calleeOf(written));
  if (!callee || !isAccess(callee)) return false;
  const isFixed =
    callee.expression.kind === ts.SyntaxKind.SuperKeyword ||
    (ts.isPropertyAccessExpression(callee) && ts.isPrivateIdentifier(callee.name));
  return !constructs && !isFixed && objectsIn(receiver).some(({ instance }) => instance?.presumed);
}

/** A callback reads on behalf of the function that it is written in. Any other function is a target of its own. */
function frameOf(callee: Obj, { node, scope }: Closure, call: Call): Frame {
  if (call.isCallback) return { ...call.frame, returns: undefined, jumps: undefined };
  const { valueDepth, effectDepth } = call.frame;
  const passed = carriedByArguments(call);
  const name = nameOfFunction(node);
  if (
    scope.frame.link &&
    carriedBy([callee]) >= Carries.Closure &&
    !(ts.isClassLike(node) && (call.frame.link || passed)) &&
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

  frame.given =
    call.written && ts.isCallOrNewExpression(call.written)
      ? { node, arguments: call.written.arguments ?? [], caller: call.frame }
      : undefined;
  const all: Return[] = [];
  const start = markOf(run);
  const isGenerator = !!body?.asteriskToken && !ts.isCallExpression(body.parent);
  const yields = (frame.yields = isGenerator ? newList(run, undefined, { items: [] }) : undefined);
  run.heap.call((exit) => {
    frame.returns = { exit, all };
    if (!body) {
      applyTags(run, callee, call, scope);
      if (ts.isClassLike(node) && parentOf(node))
        superCall(run, { ...call, frame, written: undefined, now: false }, scope);
      else initializeFields(run, callee, scope);
    } else runBody(run, callee, body, call, scope);
  });
  frame.returns = undefined;
  const values = resultOf(run, all, start, frame);

  if (call.constructs) {
    const replaced = values.filter((atom) => atom.kind === "object" || atom.kind === "deferred");
    const plain = !values.length || values.length > replaced.length;
    return union(replaced, plain ? readVariable(run, scope, "this") : NOTHING);
  }
  if (yields) {
    run.escape(values, frame);
    return [yields];
  }
  return body && hasModifier(body, ts.SyntaxKind.AsyncKeyword)
    ? [promiseOf(run, orUnknown(values))]
    : orUnknown(values);
}

function runBody(run: Run, callee: Obj, node: TS.FunctionLikeDeclaration, call: Call, scope: Scope): void {
  const { link } = scope.frame;
  if (run.positional && link) {
    notePositions(run, node, call, link);
    if (!takesAnyNumber(node) && call.items.some((item) => item.some(({ kind }) => kind === "position"))) return;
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
