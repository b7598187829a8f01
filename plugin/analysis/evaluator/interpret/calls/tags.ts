// `@delegates`: the tag's target takes the place of whatever the code forwards the bag to.
import { constructorOf, isFunction, keyOf, parametersOf } from "../../../../source/syntax";
import { fieldOfTag, parameterOfTag, pathOfTarget, restIn, tagAllows, tagsOfCallee } from "../../../../source/tag";
import { ts, type TS } from "../../../../source/typescript";
import { isBag, NOTHING, objectsIn, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Arguments, type Call, Carries, type Frame, type Obj, type Scope, type Value } from "../../domain/values";
import { get, prototypesOf } from "../objects/properties";
import { readVariable } from "../statements/variables";
import { carriedBy } from "./carrying";
import { declareOptions, frameFor, hidingMore } from "./declarations";

export function valueOfTarget(run: Run, text: string, scope: Scope, node: TS.Node): Value {
  const [first = "", ...keys] = pathOfTarget(text);
  const use = { node, frame: scope.frame };
  return run.force(keys.reduce((value, key) => get(run, run.force(value), key, use), readVariable(run, scope, first)));
}

export function applyTags(run: Run, callee: Obj, call: Call, scope: Scope): void {
  const { frame } = scope;
  const { node } = callee;
  if (!node || !frame.link) return;
  const parameters = isFunction(scope.node) ? parametersOf(scope.node) : undefined;
  for (const tag of tagsOfCallee(node)) {
    const parameter = parameters && parameterOfTag(tag, parameters);
    if (fieldOfTag(tag, node) || (parameters && !parameter)) continue;
    const index = parameter ? parameters.indexOf(parameter) : 0;
    const spreads = !parameter || !!parameter.dotDotDotToken;
    const items = call.items.slice(index, spreads ? undefined : index + 1);
    if (!items.some((item) => carriedBy(item) === Carries.Bag) || (run.positional && !spreads)) continue;

    if (tag.only ?? tag.but) run.findings.doubt("filtered", node);
    run.findings.tagged = true;
    if (tag.keep) run.findings.open({ ...frame, muted: false }, [], "kept");
    const hides = hidingMore(frame, (key) => !tagAllows(tag, key));
    if (!tag.target && !ts.isClassLike(node)) {
      frame.below = { hides };
      continue;
    }
    const target = tag.target ? valueOfTarget(run, tag.target.text, scope, node) : run.force(callee.prototype);
    const rest = parameter && keyOf(restIn(parameter)?.name);
    const bag = rest ? readVariable(run, scope, rest) : (items[0] ?? NOTHING);
    const outer: Frame = { ...frame, muted: call.frame.muted, below: { hides } };
    const known = objectsIn(target).filter(({ code }) => code);
    for (const one of known)
      forward(run, one, spreads ? { items } : bag, { ...call, frame: outer, written: undefined });
    if (!known.length) {
      const properties = tag.target && run.project.types("expectedByName", node, pathOfTarget(tag.target.text));
      if (properties && tag.target) declareOptions(run, bag, properties, frameFor(tag.target.text, node, outer));
      run.findings.open(outer, [], "kept");
      // A target that does not exist replaces nothing.
      if (!properties) continue;
    }
    frame.muted = true;
    frame.below = { hides: () => true, muted: true };
  }
}

function forward(run: Run, target: Obj, passed: Arguments | Value, call: Call): void {
  if (target.wraps && !("items" in passed)) return void run.models.render(run, [target], passed, call);
  const constructs = target.node && ts.isClassLike(target.node) ? [target] : undefined;
  const items = "items" in passed ? passed.items : [...Array<Value>(bagIndexOf(run, target)).fill(UNKNOWN), passed];
  if (!items.some((item) => item.some((atom) => isBag(atom) || atom.kind === "position"))) return;
  run.escape(
    run.call([target], { ...call, items, more: UNKNOWN, receiver: constructs ? NOTHING : UNKNOWN, constructs }),
    call.frame,
  );
}

/** Where a function, or the nearest constructor of a class, takes its bag. */
function bagIndexOf(run: Run, target: Obj): number {
  for (const { node } of [target, ...prototypesOf(run, target).known]) {
    const body = node && (ts.isClassLike(node) ? constructorOf(node) : isFunction(node) ? node : undefined);
    const parameters = body && parametersOf(body);
    const parameter = parameters && parameterOfTag({ keep: false }, parameters);
    if (parameter) return parameters.indexOf(parameter);
  }
  return 0;
}
