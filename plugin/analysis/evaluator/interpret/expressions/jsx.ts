// Elements. What one does with its component is for a model to say.
import { ts, type TS } from "../../../../source/typescript";
import { boolean, primitive, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Call, Obj, Scope, Value } from "../../domain/values";
import { AS_SPREAD, merge } from "../objects/copies";
import { newList } from "../objects/lists";
import { set } from "../objects/properties";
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
      merge(run, props, run.evaluate(attribute.expression, scope), { node: attribute, frame }, AS_SPREAD);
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
  run.models.render(run, componentOf(run, opening, scope), [props], {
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
