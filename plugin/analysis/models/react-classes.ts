// What React does with a class component: it makes an instance, and gives the props to the life-cycle methods.
import { isFunction } from "../../source/syntax";
import { each, isData, NOTHING, objectsIn, UNDEFINED, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Call, Frame, Obj, Value } from "../evaluator/domain/values";
import { store } from "../evaluator/interpret/calls/carrying";
import { newInstance } from "../evaluator/interpret/calls/classes";
import { explore } from "../evaluator/interpret/calls/escape";
import { defineOwn, get, notePins, prototypesOf, set } from "../evaluator/interpret/objects/properties";
import type { Use } from "../evaluator/interpret/objects/reads";
import { argument } from "./objects";

const BASE_PROTOTYPE = /^(module:react|React)\.(Pure)?Component\.prototype$/;

/** The methods whose first argument is the props: the next ones, or the last ones. */
const GIVEN_PROPS = [
  "componentWillReceiveProps",
  "UNSAFE_componentWillReceiveProps",
  "shouldComponentUpdate",
  "componentWillUpdate",
  "UNSAFE_componentWillUpdate",
  "getSnapshotBeforeUpdate",
  "componentDidUpdate",
];

/** A class may have its `render` as a field, and then only its parent tells. */
export function isClassComponent(run: Run, component: Obj, use: Use): boolean {
  const prototypes = run.force(get(run, [component], "prototype", use));
  if (objectsIn(get(run, prototypes, "render", use)).length) return true;
  const chain = objectsIn(prototypes).flatMap((one) => [one, ...prototypesOf(run, one).known]);
  return chain.some(({ prototype }) =>
    run.force(prototype).some((parent) => parent.kind === "external" && BASE_PROTOTYPE.test(parent.name)),
  );
}

/** `frame` is the component's own, and `call` is the element's. */
export function renderClass(run: Run, component: Obj, props: Value, call: Call, frame: Frame): void {
  const use = { node: call.node, frame };
  const instance = run.within(frame, () => newInstance(run, component, use));
  if (!memberOf(run, instance, "setState", use).length) addSetState(run, instance, props, frame);
  run.call([component], { ...call, items: [props], receiver: [instance], constructs: [component], written: undefined });
  set(run, [instance], "props", { kind: "written", value: props, frame });
  for (const object of objectsIn(props)) notePins(run, object);

  const derive = memberOf(run, component, "getDerivedStateFromProps", use);
  callWith(run, derive, { ...use, receiver: UNKNOWN, items: [props] });
  // Preact gives them to `render` too.
  const render = objectsIn(memberOf(run, instance, "render", use)).filter(takesArguments);
  for (const method of [render, ...GIVEN_PROPS.map((key) => memberOf(run, instance, key, use))])
    callWith(run, method, { ...use, receiver: [instance], items: [props] });
  explore(run, instance, frame);
}

function takesArguments({ node }: Obj): boolean {
  return !!node && isFunction(node) && node.parameters.length > 0;
}

/** A member that the class or one of the parents that we can read defines. */
function memberOf(run: Run, object: Obj, key: string, use: Use): Value {
  const isDefined = [object, ...prototypesOf(run, object).known].some(({ properties }) => properties.has(key));
  return isDefined ? get(run, [object], key, use) : NOTHING;
}

/** React may never make the call, and keeps the result where we do not follow it. */
function callWith(run: Run, callee: Value, call: Call): void {
  const functions = callee.filter(({ kind }) => kind !== "primitive");
  if (functions.length)
    run.heap.maybe(() => run.escape(run.call(functions, { ...call, more: UNKNOWN, isCallback: true }), call.frame));
}

/** A function that is given to `setState` is called with the state and the props. */
function addSetState(run: Run, instance: Obj, props: Value, frame: Frame): void {
  const setState = run.native((call) => {
    const update = argument(call, 0);
    const updaters = each(update, (atom) => (isData(atom) ? NOTHING : [atom]));
    // With no argument, it is we who try the function as unknown code might.
    if (call.items.length)
      callWith(run, updaters, { node: call.node, frame, receiver: [instance], items: [UNKNOWN, props] });
    run.escape([...update.filter(isData), ...argument(call, 1)], call.frame);
    return UNDEFINED;
  });
  // Only the methods that name a member which leads to the bag are run.
  store(run, setState, props);
  defineOwn(run, instance, "setState", [setState]);
}
