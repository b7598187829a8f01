// What React and Preact do with an element: which component gets its props, and what happens to them on the way.
import { type Property, shapeOfType } from "../../source/declared";
import { functionGivingOnly, isPassedUp } from "../../source/guards";
import { nameOfFunction } from "../../source/names";
import { keyOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { HIDDEN, isBag, NOTHING, objectsIn, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Atom, type Call, Carries, type Frame, type Obj, type Value } from "../evaluator/domain/values";
import { exposeTo } from "../evaluator/interpret/calls/accounting";
import { carriedBy } from "../evaluator/interpret/calls/carrying";
import {
  declareBinding,
  declareByType,
  declareCallee,
  frameFor,
  hidingMore,
} from "../evaluator/interpret/calls/declarations";
import { escape } from "../evaluator/interpret/calls/escape";
import { givenOnly, mayBeWithheldFrom } from "../evaluator/interpret/calls/reach";
import { withGivenTargets } from "../evaluator/interpret/expressions/targets";
import { copyOf, merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { get, set, setEntries } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import { guessAt } from "./guesses";
import { withoutInjected } from "./injected";
import { majorVersion } from "./model";
import { propertiesIn, runValidators } from "./prop-types";
import { isClassComponent, renderClass } from "./react-classes";

/**
 * What hands a component its props. The last two are styled components, which call `createElement`: one gives a host
 * element every prop, and the other only attributes.
 */
type Maker = "jsx" | "createElement" | "forwardRef" | "styled" | "filtering";

/** Marks a component that `forwardRef` made. */
export const FORWARDS_REF = `${HIDDEN}#forwardRef`;
/** A wrapper's function that is called with the props, besides the component that it wraps. */
export const INSPECTOR = `${HIDDEN}#inspector`;

/** The major version of the React that the file in question would load. */
const installedVersion = (run: Run): number | undefined => majorVersion(run, "react", run.home);

/** Compilers fall back on `createElement` where a `key` follows a spread. */
function makerOf({ written }: Call): Maker {
  const attributes = written && ts.isJsxOpeningLikeElement(written) ? [...written.attributes.properties] : [];
  const spread = attributes.findIndex(ts.isJsxSpreadAttribute);
  return spread >= 0 && attributes.slice(spread).some(({ name }) => name?.getText() === "key")
    ? "createElement"
    : "jsx";
}

const isKey = (key: string): boolean => key === "key";
const isKeyOrRef = (key: string): boolean => key === "key" || key === "ref";

/** `key` is no prop. Nor is `ref`, except of a plain function since React 19. */
function withoutReserved(run: Run, frame: Frame, takesRef: boolean): Frame {
  const reserved = takesRef || (installedVersion(run) ?? 19) < 19 ? isKeyOrRef : isKey;
  // Calls count as repeats only under the very same test, so no new one is made without need.
  if (frame.hides?.("key") && (reserved === isKey || frame.hides("ref"))) return frame;
  return { ...frame, hides: !frame.hides || frame.hides === isKey ? reserved : hidingMore(frame, reserved) };
}

/** What React does with an element: fills in `defaultProps`, then calls or constructs the component. */
export function render(run: Run, component: Value, props: Value, site: Call, maker = makerOf(site)): Value {
  // An element's own `key` and `ref` are no defaults of the caller's props.
  for (const object of objectsIn(props)) {
    for (const key of ["key", "ref"])
      if (ownEntries(object, key).some((entry) => entry.kind === "copied" && entry.under))
        setEntries(run, object, key, [{ kind: "copied", key }]);
  }
  const call = { ...site, frame: withoutInjected(run, props, site) };
  // Whoever is given an element may leave it out, or add props to it.
  run.apart(!!site.frame.link && !isPassedUp(site.node), () =>
    givenOnly(run, [component, props], () => renderEach(run, component, props, call, maker)),
  );
  return UNKNOWN;
}

function renderEach(run: Run, named: Value, props: Value, site: Call, maker: Maker): void {
  const component = withGivenTargets(run, named);
  const carried = carriedBy(props);
  const foreign = component.some(
    (atom) => atom.kind === "deferred" && (atom.foreign || (atom.runs && carried < Carries.Bag)),
  );
  if (!carried || carried === Carries.Closure || (foreign && carried < Carries.Bag))
    return run.escape([...props, ...closingOver(component)], site.frame);
  const call: Call = {
    ...site,
    items: [props],
    more: UNKNOWN,
    receiver: UNKNOWN,
    constructs: undefined,
    forEffect: false,
    // The checker would find the default in place of the target that the caller gave.
    written: component === named ? site.written : undefined,
  };
  const others = component.filter((atom) => !run.summarised(atom, call, true));
  if (foreign && others.length) {
    const frame = declareCallee(run, call, true);
    // The type of what a package made of the user's component is no author's list.
    if (others.some((atom) => atom.kind === "deferred" && atom.foreign && !atom.runs)) call.frame = frame;
  }
  for (const atom of run.force(others)) {
    if (atom.kind === "unknown")
      atom.supplied?.forward(call, (targets) => render(run, targets, props, call, maker), true);
    if (atom.kind === "object" && atom.code) renderComponent(run, atom, props, call, maker);
    else if (atom.kind === "primitive" && typeof atom.value === "string") {
      if (maker !== "filtering") noteElement(run, atom.value, component, props, call, maker === "styled");
      renderHost(run, atom.value, props, call);
    } else if (atom.kind !== "primitive" || component.length === 1) renderUnknown(run, atom, props, call, maker);
  }
}

/** A component that is written inside a function may use that function's bag, whatever props it gets. */
function closingOver(component: Value): Value {
  return component.filter((atom) => carriedBy([atom]) >= Carries.Closure);
}

function renderUnknown(run: Run, atom: Atom, props: Value, call: Call, maker: Maker): void {
  const guess = props.some(isBag) ? guessAt(run, atom, call.frame) : undefined;
  if (guess) renderEach(run, guess.component, props, { ...call, frame: guess.frame, written: undefined }, maker);
  run.escape(run.call(atom.kind === "given" ? [atom] : UNKNOWN, call), call.frame);
}

/** Notes a host element that is sure to get the bag, unless the caller chooses another among `choices`. */
function noteElement(
  run: Run,
  tag: string,
  choices: Value,
  props: Value,
  { node, frame }: Call,
  isStyled: boolean,
): void {
  const unless = choices.flatMap((atom) => (atom.kind === "given" ? atom.key : []));
  const isHost = choices.every(({ kind }) => kind === "given" || kind === "primitive");
  // One of several results may be only for the other choices: `typeof Tag === "string" ? <Tag /> : <Tag {...props} />`.
  const mayBeForOthers = unless.length > 0 && !isStyled && !functionGivingOnly(node);
  const withheld = frame.link && isHost && !mayBeForOthers && mayBeWithheldFrom(props);
  if (!withheld) return;
  run.findings.elements.push({ tag, at: node, frame, withheld, unless, isStyled, arm: run.heap.arm });
}

function renderHost(run: Run, tag: string, props: Value, { node, frame }: Call): void {
  // The host has the attributes of a tag that is written out.
  const written = ts.isCallExpression(node) ? node.arguments[0] : (node as TS.JsxOpeningLikeElement).tagName;
  if (props.some(isBag) && (frame.link || (written && keyOf(written) !== tag)))
    declareByType(run, props, { name: "attributesOfElement", about: tag }, frameFor(`<${tag}>`, node, frame));
  for (const key of controllingProps(tag)) run.findings.presence.add(key);
  const { at } = run;
  run.at = node;
  escape(run, props, frame, undefined, "element");
  run.at = at;
}

/** React asks whether a field was given these, to tell a controlled one. */
export function controllingProps(tag: string): string[] {
  return /^(input|textarea|select|option)$/.test(tag) ? ["value", "defaultValue", "checked"] : [];
}

function renderComponent(run: Run, component: Obj, given: Value, site: Call, maker: Maker): void {
  if (component.decorated) return renderEach(run, component.decorated, given, { ...site, written: undefined }, maker);
  const { node } = component;
  const isClass = !component.wraps && isClassComponent(run, component, site);
  const call = given.some(isBag)
    ? { ...site, frame: withoutReserved(run, site.frame, isClass || maker === "forwardRef") }
    : site;
  const inner = objectsIn(component.wraps ? run.force(component.wraps) : NOTHING)[0]?.node ?? node ?? call.node;
  const frame = frameFor(
    nameOfFunction(inner) ?? "component",
    (inner as TS.NamedDeclaration).name ?? inner,
    call.frame,
  );
  const use = { node: call.node, frame };
  const statics = (key: string): Obj[] => objectsIn(run.force(get(run, [component], key, use)));
  const stated = maker === "forwardRef" ? [] : statics("defaultProps");
  // Since React 19 only `createElement` fills them in for what is not a class.
  const defaults = stated.length && !isClass && maker === "jsx" && (installedVersion(run) ?? 0) >= 19 ? [] : stated;
  let props = given;
  if (defaults.length) {
    const filled = run.within(frame, () => copyOf(run, given, use));
    merge(
      run,
      filled,
      defaults.map((object) => asWrittenIn(run, object, frame)),
      use,
      { fill: true },
    );
    props = [filled];
  }
  if (props.some(isBag)) {
    run.findings.isUsedAsOptions = true;
    declareBinding(run, props, [...statics("propTypes").flatMap(propertiesIn), ...propsOfClass(run, node)], frame);
  }
  const validators = statics("propTypes");
  if (component.code?.kind === "native") exposeTo(run, component.code.unaccounted ?? NOTHING, props, frame);
  if (component.properties.has(INSPECTOR))
    run.call(get(run, [component], INSPECTOR, use), { ...use, receiver: UNKNOWN, items: [props] });
  const within = component.properties.has(FORWARDS_REF) ? "forwardRef" : "jsx";
  if (component.wraps) renderEach(run, component.wraps, props, { ...call, written: undefined }, within);
  else if (!isClass) run.escape(run.call([component], { ...call, items: [props] }), call.frame);
  else if (props.some(isBag)) renderClass(run, component, props, call, frame);
  else {
    // No parameter need name a class's props, so it counts as one that takes them from `arguments`.
    if (run.positional && !run.asked && frame.link)
      run.findings.bindings.push({ link: frame.link, node: inner, parameters: new Map(), variables: new Map() });
    run.escape([...props, ...closingOver([component])], call.frame);
  }
  // React runs these first. But they cannot change the props, and an unknown one would end a warning's question.
  runValidators(run, validators, props, use);
}

/** Defaults that a module wrote, credited to the component. */
function asWrittenIn(run: Run, object: Obj, frame: Frame): Obj {
  const copy = run.object();
  for (const key of ownKeys(object)) {
    for (const entry of ownEntries(object, key))
      if (entry.kind === "written") set(run, [copy], key, { ...entry, frame });
  }
  return copy;
}

function propsOfClass(run: Run, node: TS.Node | undefined): Property[] {
  const type = node && ts.isClassLike(node) ? node.heritageClauses?.[0]?.types[0]?.typeArguments?.[0] : undefined;
  if (!type) return [];
  const { properties, complete } = shapeOfType(run.project, type);
  return complete || !run.needsNames ? properties : [...(run.project.types("ofType", type) ?? []), ...properties];
}

export function isComponent(run: Run, callee: Obj): boolean {
  if (callee.wraps || callee.properties.has("defaultProps") || callee.properties.has("propTypes")) return true;
  return run
    .force(callee.prototype)
    .some((parent) => parent.kind === "external" && /^(module:react|React)\.(Pure)?Component$/.test(parent.name));
}
