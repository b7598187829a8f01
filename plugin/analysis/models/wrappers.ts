// What the models of component libraries share.
import { nameOfCallee, nameOfFunction } from "../../source/names";
import { calleeOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { boolean, isBag, NOTHING, objectsIn, UNDEFINED, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Frame, type Obj, type Value } from "../evaluator/domain/values";
import { unwatched } from "../evaluator/interpret/calls/accounting";
import { carriedBy } from "../evaluator/interpret/calls/carrying";
import { frameFor } from "../evaluator/interpret/calls/declarations";
import { exportsOf } from "../evaluator/interpret/modules/modules";
import { copyOf, merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { defineOwn, get, set, setEntries, setPrototype } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import { injecting } from "./injected";
import { argument, ignore } from "./objects";
import { wrapper } from "./react";
import { render } from "./react-elements";

/** A package of which some exports are modelled. The others are followed through its source. */
export function partlyModelled(run: Run, specifier: TS.StringLiteralLike, exports: Record<string, Value>): Value {
  const load = (): Value => {
    const fileName = run.project.resolve(specifier.text, specifier.getSourceFile().fileName, "import");
    const file = fileName && run.file(fileName);
    return file ? run.within(run.root, () => exportsOf(run, file)) : UNKNOWN;
  };
  const module = run.object();
  const real = run.defer(specifier, { foreign: true, runs: false }, load);
  real.exported = { specifier, kind: "import", names: [] };
  module.reexports = [real];
  module.isModelled = true;
  for (const [name, value] of Object.entries({ ...exports, __esModule: boolean(true) }))
    defineOwn(run, module, name, value);
  return [module];
}

/** A library keeps these arguments for a later render, so a bag that they can reach is out of our sight. */
export function keep(run: Run, call: Call): void {
  const { items, more = NOTHING, frame } = unwatched(call);
  const kept = [...items, more].flat().filter((atom) => carriedBy([atom]) >= Carries.Closure);
  run.escape(kept, frame);
}

/** A function of a library that keeps its arguments. */
export function keeping(run: Run, body: (call: Call) => Value): Obj {
  return run.native((call) => (keep(run, call), body(call)));
}

/** The link of a component that the call at `node` made. It goes by its variable's name, or else by `maker`. */
export function frameOfMade(node: TS.Node, maker: string, outer: Frame): Frame {
  const variable = ts.findAncestor(node, (one) => (ts.isStatement(one) ? "quit" : ts.isVariableDeclaration(one)));
  const name = nameOfFunction(node);
  return frameFor(name ?? maker, name && variable ? (variable as TS.VariableDeclaration).name : node, outer);
}

export const calledAs = ({ written }: Call): string | undefined => written && nameOfCallee(calleeOf(written));

/** A model has no parameters to show, nor the options of the library itself. The callee's declared type has both. */
export const byItsType = (run: Run, call: Call): Value => run.call(UNKNOWN, call);

/** A function that is given a component's props, where they hold the bag. */
export function drawing(run: Run, node: TS.Node, draw: (props: Value, call: Call) => void): Obj {
  const body = run.native((call) => {
    ignore(run, call);
    const props = argument(call, 0);
    if (carriedBy(props) === Carries.Bag) draw(props, call);
    else run.escape(props, call.frame);
    return UNKNOWN;
  });
  body.node = node;
  return body;
}

/** The component that `call` makes around `inner`. It has the inner one's statics, except those that React reads. */
export function around(run: Run, call: Call, inner: Value, body: Obj): Value {
  const made = wrapper(run, { ...call, items: [[body]] });
  for (const component of made) {
    if (component.kind !== "object") continue;
    setPrototype(component, inner);
    for (const key of ["defaultProps", "propTypes"]) defineOwn(run, component, key, UNDEFINED);
  }
  return made;
}

interface Injection {
  name: string;
  injected: readonly string[];
  /** Whether a caller's value takes the place of the wrapper's. */
  mayBeOverridden?: boolean;
  /** The props that it reads and does not pass on. */
  own?: readonly string[];
}

/** A wrapper that supplies the same props to any component. */
export function injector(run: Run, { name, injected, mayBeOverridden, own = [] }: Injection): Value {
  const wrap = (made: Call): Value =>
    wrapping(run, made, name, (given, site) => {
      const { node, frame } = site;
      for (const key of own) readDocumented(run, given, key, node, frame);
      const [props, supplied] = [copyOf(run, given, site, new Set(own)), run.object()];
      for (const key of injected) set(run, [supplied], key, { kind: "written", value: UNKNOWN, frame });
      merge(run, props, [supplied], site, { fill: mayBeOverridden });
      return { props, injected };
    });
  return [keeping(run, wrap)];
}

/** The component that `made` makes of its first argument, which gets what `change` makes of the props. */
export function wrapping(
  run: Run,
  made: Call,
  name: string,
  change: (given: Value, site: Call) => { props: Obj; injected: readonly string[] },
): Value {
  const inner = argument(made, 0);
  const body = drawing(run, made.node, (given, call) => {
    const frame = frameOfMade(made.node, name, call.frame);
    const site = { ...call, node: made.node, frame, written: undefined };
    const { props, injected } = change(given, site);
    render(run, inner, [props], { ...site, frame: injecting(run, props, injected, frame) }, "createElement");
  });
  const wrapped = around(run, made, inner, body);
  for (const component of objectsIn(wrapped))
    component.injects = () => [change([run.object()], { ...made, frame: run.root }).props];
  return wrapped;
}

/** A copy in which `frame` wrote each value: a module may have written it, but it is the component that pins the key. */
export function creditedTo(run: Run, value: Value, frame: Frame): Value {
  return run.force(value).map((atom) => {
    if (atom.kind !== "object" || atom.proxy || isBag(atom)) return atom;
    const copy = Object.assign(run.object(), { hasUnknownKeys: atom.hasUnknownKeys });
    for (const key of ownKeys(atom)) {
      const entries = ownEntries(atom, key).map((entry) => (entry.kind === "written" ? { ...entry, frame } : entry));
      setEntries(run, copy, key, entries);
    }
    return copy;
  });
}

/** Calls a function that the user gave a library. What it reads is credited to `frame`. */
export function callBack(run: Run, callee: Value, items: Value[], node: TS.Node, frame: Frame): Value {
  return run.call(callee, { receiver: UNKNOWN, items, node, frame, now: true, isCallback: true });
}

/** Reads a prop that a library documents. It is offered after the user's own. */
export function readDocumented(run: Run, props: Value, key: string, node: TS.Node, frame: Frame): Value {
  const link = frame.link && { ...frame.link, isLibrary: true };
  return get(run, props, key, { node: link?.node ?? node, frame: { ...frame, link } });
}
