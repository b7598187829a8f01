// Elements and components.
import { attributesOfElement, propertiesOfTypeNode } from "../../../source/checker";
import { documentationOf } from "../../../source/comments";
import { type Property, shapeOfType } from "../../../source/declared";
import { nameOfFunction } from "../../../source/names";
import { keyOf, unwrap } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import { boolean, isBag, NOTHING, objectsIn, primitive, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Call, Carries, type Frame, type Obj, type Scope, type Value } from "../../domain/values";
import { carriedBy } from "../calls/carrying";
import { newInstance } from "../calls/classes";
import { declareCallee, declareOptions, frameFor } from "../calls/declarations";
import { escape, explore } from "../calls/escape";
import { copyOf, merge, ownKeys } from "../objects/copies";
import { newList } from "../objects/lists";
import { get, notePins, set, setEntries } from "../objects/properties";
import { ownEntries } from "../objects/reads";
import { defineMember } from "./literals";

export function componentOf(run: Run, { tagName }: TS.JsxOpeningLikeElement, scope: Scope): Value {
  const isHost = ts.isIdentifier(tagName) ? /^[a-z]/.test(tagName.text) : !ts.isPropertyAccessExpression(tagName);
  return isHost ? primitive(tagName.getText()) : run.evaluate(tagName as TS.Expression, scope);
}

export function element(
  run: Run,
  node: TS.JsxElement | TS.JsxSelfClosingElement | TS.JsxFragment,
  scope: Scope,
): Value {
  const { frame } = scope;
  if (!frame.link) return UNKNOWN;
  const written = ts.isJsxSelfClosingElement(node)
    ? []
    : node.children.filter((child) =>
        ts.isJsxText(child) ? !child.containsOnlyTriviaWhiteSpaces : !ts.isJsxExpression(child) || child.expression,
      );
  const children = written.map((child) => valueIn(run, child, scope));
  if (ts.isJsxFragment(node)) {
    for (const child of children) run.escape(child, frame);
    return UNKNOWN;
  }
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const props = run.object();
  for (const attribute of opening.attributes.properties) {
    if (ts.isJsxSpreadAttribute(attribute))
      merge(run, props, run.evaluate(attribute.expression, scope), { node: attribute, frame });
    else {
      const { name, initializer } = attribute;
      const source = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
      defineMember(
        run,
        props,
        name,
        initializer ? valueIn(run, initializer, scope) : boolean(true),
        source ?? attribute,
        scope,
      );
    }
  }
  setChildren(run, props, children, { node: opening, frame });
  dropReserved(run, props);
  render(run, componentOf(run, opening, scope), [props], {
    receiver: UNKNOWN,
    items: [],
    node: opening,
    frame,
    written: opening,
  });
  return UNKNOWN;
}

function valueIn(run: Run, node: TS.JsxChild | TS.JsxAttributeValue, scope: Scope): Value {
  if (ts.isJsxText(node)) return UNKNOWN;
  const expression = ts.isJsxExpression(node) ? node.expression : node;
  return expression ? run.evaluate(expression, scope) : UNKNOWN;
}

export function setChildren(
  run: Run,
  props: Obj,
  children: readonly Value[],
  { node, frame }: Pick<Call, "node" | "frame">,
): void {
  const [first] = children;
  if (!first) return;
  set(run, [props], "children", {
    kind: "written",
    value: children.length > 1 ? [newList(run, undefined, { items: children })] : first,
    name: node,
    frame,
  });
}

/** React keeps an element's `key` and `ref` for itself, so they are no defaults of the caller's props. */
export function dropReserved(run: Run, props: Obj): void {
  for (const key of ["key", "ref"])
    if (ownEntries(props, key).some((entry) => entry.kind === "copied" && entry.under))
      setEntries(run, props, key, [{ kind: "copied", key }]);
}

/** What React does with an element: fills in `defaultProps`, then calls or constructs the component. */
export function render(run: Run, component: Value, props: Value, site: Call): Value {
  renderEach(run, component, props, site);
  return UNKNOWN;
}

function renderEach(run: Run, component: Value, props: Value, site: Call): void {
  const carried = carriedBy(props);
  const foreign = component.some(
    (atom) => atom.kind === "deferred" && (atom.foreign || (atom.runs && carried < Carries.Bag)),
  );
  if (!carried || carried === Carries.Closure || (foreign && carried < Carries.Bag))
    return run.escape(props, site.frame);
  const call: Call = {
    ...site,
    items: [props],
    more: UNKNOWN,
    receiver: UNKNOWN,
    constructs: undefined,
    forEffect: false,
  };
  if (foreign) call.frame = declareCallee(run, call, true);
  for (const atom of run.force(component)) {
    if (atom.kind === "object" && atom.code) renderComponent(run, atom, props, call);
    else if (atom.kind === "primitive" && typeof atom.value === "string") renderHost(run, atom.value, props, call);
    else if (atom.kind !== "primitive" || component.length === 1) run.escape(run.call(UNKNOWN, call), call.frame);
  }
}

function renderHost(run: Run, tag: string, props: Value, { node, frame }: Call): void {
  if (props.some(isBag) && frame.link) {
    declareOptions(
      run,
      props,
      attributesOfElement(run.project, tag, run.home),
      frameFor(`<${tag}>`, node, frame),
      true,
    );
  }
  // React asks whether a field was given these, to tell a controlled one.
  if (/^(input|textarea|select|option)$/.test(tag))
    for (const key of ["value", "defaultValue", "checked"]) run.findings.presence.add(key);
  const { at } = run;
  run.at = node;
  escape(run, props, frame, undefined, "element");
  run.at = at;
}

function renderComponent(run: Run, component: Obj, given: Value, call: Call): void {
  const { node } = component;
  const inner = objectsIn(component.wraps ? run.force(component.wraps) : NOTHING)[0]?.node ?? node ?? call.node;
  const frame = frameFor(
    nameOfFunction(inner) ?? "component",
    (inner as TS.NamedDeclaration).name ?? inner,
    call.frame,
  );
  const use = { node: call.node, frame };
  const statics = (key: string): Obj[] => objectsIn(run.force(get(run, [component], key, use)));
  const defaults = statics("defaultProps");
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
    run.findings.plainly = true;
    declareOptions(run, props, [...statics("propTypes").flatMap(propertiesIn), ...propsOfClass(run, node)], frame);
  }
  if (component.wraps) return renderEach(run, component.wraps, props, { ...call, written: undefined });

  const isClass = objectsIn(get(run, statics("prototype"), "render", use)).length > 0;
  if (!isClass) return run.escape(run.call([component], { ...call, items: [props] }), call.frame);
  if (!props.some(isBag)) return run.escape(props, call.frame);
  const instance = run.within(frame, () => newInstance(run, component, use));
  run.call([component], { ...call, items: [props], receiver: [instance], constructs: [component], written: undefined });
  set(run, [instance], "props", { kind: "written", value: props, frame });
  for (const object of objectsIn(props)) notePins(run, object);
  explore(run, instance, frame);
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
  return complete ? properties : [...propertiesOfTypeNode(run.project, type), ...properties];
}

const PROP_TYPES: Record<string, string | undefined> = {
  string: "string",
  number: "number",
  bool: "boolean",
  func: "Function",
  object: "object",
  node: "ReactNode",
  element: "ReactElement",
};

function propertiesIn(propTypes: Obj): Property[] {
  return ownKeys(propTypes).flatMap((name): Property[] => {
    const [entry] = ownEntries(propTypes, name);
    if (entry?.kind !== "written" || !entry.name) return [];
    let type = entry.node && unwrap(entry.node as TS.Expression);
    const required = !!type && ts.isPropertyAccessExpression(type) && type.name.text === "isRequired";
    if (required) type = (type as TS.PropertyAccessExpression).expression;
    const [list] = type && ts.isCallExpression(type) && /oneOf$/.test(type.expression.getText()) ? type.arguments : [];
    const literals =
      list && ts.isArrayLiteralExpression(list)
        ? list.elements.filter((one) => ts.isStringLiteralLike(one) || ts.isNumericLiteral(one))
        : [];
    const values = literals.map((one) => (ts.isNumericLiteral(one) ? one.text : JSON.stringify(keyOf(one))));
    const named =
      type && ts.isPropertyAccessExpression(type) && Object.hasOwn(PROP_TYPES, type.name.text)
        ? PROP_TYPES[type.name.text]
        : undefined;
    const listsAll = list && ts.isArrayLiteralExpression(list) && values.length === list.elements.length;
    return [
      {
        name,
        node: entry.name,
        optional: !required,
        type: listsAll ? values.join(" | ") : named,
        values,
        ...documentationOf(entry.name.parent),
      },
    ];
  });
}

/** Whether a function is plainly a component, which only an element can call. */
export function isComponent(run: Run, callee: Obj): boolean {
  if (callee.wraps || callee.properties.has("defaultProps") || callee.properties.has("propTypes")) return true;
  return run
    .force(callee.prototype)
    .some((parent) => parent.kind === "external" && /\.(Pure)?Component$/.test(parent.name));
}
