// The options that a `propTypes` object declares, and the props that its validators read.
import { documentationOf } from "../../source/comments";
import type { Property } from "../../source/declared";
import { spellingsIn } from "../../source/mentions";
import { keyOf, placeOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { external } from "../evaluator/domain/atoms";
import type { Obj } from "../evaluator/domain/values";
import type { Calls } from "../points-to/calls";
import { ITEM } from "../points-to/objects";
import * as flows from "../points-to/rows";
import type { Slot } from "../points-to/solver";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import type { Model } from "./model";

const TYPES: Record<string, string | undefined> = {
  string: "string",
  number: "number",
  bool: "boolean",
  func: "Function",
  object: "object",
  node: "ReactNode",
  element: "ReactElement",
};

export function propertiesIn(propTypes: Obj): Property[] {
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
      type && ts.isPropertyAccessExpression(type) && Object.hasOwn(TYPES, type.name.text)
        ? TYPES[type.name.text]
        : undefined;
    const listsAll = list && ts.isArrayLiteralExpression(list) && values.length === list.elements.length;
    return [
      {
        name,
        place: placeOf(entry.name),
        optional: !required,
        type: listsAll ? values.join(" | ") : named,
        values,
        ...documentationOf(entry.name.parent),
      },
    ];
  });
}

/** The keys of `types` belong to `props`, and each validator is called with the props and its own key. */
function validate(flow: Calls, types: Slot, props: Slot, node: TS.Node): void {
  flow.copy(types, props, node, { keysOnly: true });
  flow.whenCarrying(props, () => flow.want(types));
  eachField(flow, types, node, (key, field) => check(flow, field, props, key, node));
}

function eachField(flow: Calls, owner: Slot, node: TS.Node, visit: (key: Slot, field: Slot) => void): void {
  flow.on(owner, (object) => {
    flow.inspect(object);
    flow.onField(object, (name, field) => visit(flow.make("key", node, { name }).home, field));
  });
}

/** A validator from another package is taken to read only its own prop, unless the call that made it names the key. */
function check(flow: Calls, validators: Slot, props: Slot, key: Slot, node: TS.Node): void {
  flow.whenCarrying(props, () => flow.want(validators));
  flow.whenCarrying(validators, () => flow.want(props));
  flow.on(validators, ({ enter, home, cause, node: source }) => {
    if (enter) flow.result(home, { node, items: [props, key], more: flow.make("text", node).home });
    else if (
      cause?.kind === "unseen" &&
      ts.isCallExpression(source) &&
      source.arguments.some((one) => spellingsIn(one, flow.key).length)
    )
      flow.flow(props, flow.lost({ kind: "package", node: source }));
  });
}

/** A row that makes a validator of its argument. */
const validator =
  (body: (flow: Calls, given: Slot, props: Slot, key: Slot, node: TS.Node) => void): flows.Row =>
  (flow, call) => {
    const { node } = call;
    const made = flow.wrapper(node, (later) =>
      body(flow, flows.at(call, 0), flows.at(later, 0), flows.at(later, 1), node),
    );
    flow.store(made, "isRequired", made, node);
    return made;
  };

const named = (names: string, row: flows.Row): [string, flows.Row][] =>
  flows.rows(names.replace(/\S+/g, "prop-types.$&"), row);

const PLAIN = "any array bigint bool element elementType func node number object string symbol";

const FLOW_ROWS: [string, flows.Row][] = [
  ...named("checkPropTypes", (flow, call) => validate(flow, flows.at(call, 0), flows.at(call, 1), call.node)),
  ...named(`${PLAIN} ${PLAIN.replace(/\w+/g, "$&.isRequired")}`, flows.ignore),
  ...named(
    "oneOf instanceOf",
    validator(() => {}),
  ),
  ...named(
    "shape exact",
    validator((flow, types, props, key, node) => validate(flow, types, flow.load(props, key, node), node)),
  ),
  ...named(
    "arrayOf",
    validator((flow, item, props, key, node) =>
      check(flow, item, flow.load(props, key, node), flow.make("index", node).home, node),
    ),
  ),
  ...named(
    "objectOf",
    validator((flow, item, props, key, node) => {
      const table = flow.load(props, key, node);
      flow.whenCarrying(item, () => flow.want(table));
      flow.whenCarrying(props, () => flow.want(table));
      eachField(flow, table, node, (name) => check(flow, item, table, name, node));
    }),
  ),
  ...named(
    "oneOfType",
    validator((flow, list, props, key, node) => check(flow, flow.load(list, ITEM, node), props, key, node)),
  ),
];

/** For options, its validators are read from their text, so its source need not be. */
export const PROP_TYPES: Model = {
  rows: {},
  flow: {
    rows: FLOW_ROWS,
    onRender: (flow, component, props, node) => validate(flow, flow.field(component, "propTypes"), props, node),
  },
  imported: (specifier) => (specifier === "prop-types" ? external("module:prop-types") : undefined),
};
