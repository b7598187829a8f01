// What a call does with a function that it is given, or with an object that holds one.
import { isInPackage } from "../../../../source/disk";
import { argumentsOf, type CallNode, constructorOf, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { each, HIDDEN, NOTHING, objectsIn, UNDEFINED, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Call, Closure, Obj, Scope, Site, Value } from "../../domain/values";
import { calleeValue } from "../expressions/members";
import { componentOf } from "../expressions/jsx";
import { awaited } from "../expressions/promises";
import { scopeAt } from "../modules/surroundings";
import { defineOwn, prototypesOf } from "../objects/properties";
import { type Passing, type Path, RESULT, WRAPPED } from "./search";
import { resolved, supplied } from "./supplied";

const [GIVEN, RETURNED] = [`${HIDDEN}=given`, `${HIDDEN}=returned`];

export function passing(run: Run, site: Site, index: number, path: Path): Passing {
  const node = site.node as CallNode;
  const scope = scopeAt(run, node, site.visit);
  if (!ts.isCallOrNewExpression(node)) return { receivers: ownCode(run, componentOf(run, node, scope), true) };
  const { receiver, value } = calleeValue(run, node.expression, scope);
  const callee = resolved(run, value);
  const receivers = ownCode(run, callee, false);
  const known = callee.filter((atom) => atom.kind === "external" && run.knows(atom.name));
  const tried = known.length ? tryOut(run, known, { items: [], receiver, node, frame: run.root }, index, path) : {};
  // A wrapper that we do not read is taken to pass an element's props on. So is a loader of a module.
  const mayWrap = !path.length || path[0] === WRAPPED || path.join() === `${RESULT},default`;
  if (receivers.length || index || !mayWrap) return { receivers, ...tried };
  return { receivers, inResult: [WRAPPED], calls: injections(run, node, scope, callee), ...tried };
}

/** A wrapper that has a model is a caller too, also where `compose` applies it. Any other would open its package. */
function injections(run: Run, node: TS.CallExpression | TS.NewExpression, scope: Scope, callee: Value): Site[] {
  const maker = unwrap(node.expression);
  const parts = ts.isCallExpression(maker) ? maker.arguments.flatMap((one) => run.evaluate(one, scope)) : [];
  if (!objectsIn([...callee, ...parts]).some(({ code }) => code?.kind === "native")) return [];
  const props = (): Value => {
    const made = objectsIn(run.force(run.evaluate(node, scope)));
    const layers = made.flatMap((one) => [one, ...prototypesOf(run, one).known]);
    return each(layers, ({ injects }) => injects?.() ?? NOTHING);
  };
  return [{ node, items: [supplied(run, props)] }];
}

function ownCode(run: Run, callee: Value, isElement: boolean): Closure[] {
  return objectsIn(resolved(run, callee)).flatMap((object) => {
    if (object.wraps) return ownCode(run, object.wraps, isElement);
    const hasBody = ({ node }: Obj): boolean => !node || !ts.isClassLike(node) || !!constructorOf(node);
    const { code } = (isElement || hasBody(object) ? object : prototypesOf(run, object).known.find(hasBody)) ?? {};
    return code?.kind === "closure" && !isInPackage(code.node) ? [code] : [];
  });
}

/** Runs a built-in on a stand-in for the argument, and undoes it. */
function tryOut(run: Run, callee: Value, call: Call, index: number, path: Path): Partial<Passing> {
  const calls: Site[] = [];
  const returned = run.object();
  const given = run.native(({ items }) => {
    if (!path.length) calls.push({ node: call.node, items });
    return [returned];
  });
  defineOwn(run, given, GIVEN, UNDEFINED);
  defineOwn(run, returned, RETURNED, UNDEFINED);
  const items = argumentsOf(call.node as CallNode).map((_, at): Value => (at === index ? [given] : [run.object()]));
  const receiver = resolved(run, call.receiver);
  let inResult: Path | undefined;
  run.heap.maybe(() => {
    const result = run.call(callee, { ...call, items, receiver: receiver.length ? receiver : UNKNOWN });
    for (const { properties } of objectsIn(awaited(run, result))) {
      if (properties.has(GIVEN)) inResult = path;
      else if (properties.has(RETURNED) && path[0] === RESULT) inResult = path.slice(1);
    }
    run.heap.live = false;
  });
  // The turns of a loop are one caller.
  const merged = calls[0]?.items?.map((_, at) => [...new Set(calls.flatMap((one) => one.items?.[at] ?? NOTHING))]);
  return { calls: merged ? [{ node: call.node, items: merged }] : [], ...(inResult && { inResult }) };
}
