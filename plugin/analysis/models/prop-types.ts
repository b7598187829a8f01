// The options that a `propTypes` object declares, and the props that its validators read.
import { documentationOf } from "../../source/comments";
import type { Property } from "../../source/declared";
import { isInPackage } from "../../source/disk";
import { spellingsIn } from "../../source/mentions";
import { keyOf, placeOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { external, primitive, SOME_STRING, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Atom, Obj, Value } from "../evaluator/domain/values";
import { functionsIn, ignoringOthers } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { get } from "../evaluator/interpret/objects/properties";
import type { Calls } from "../points-to/calls";
import { ITEM } from "../points-to/heap";
import * as pointsTo from "../points-to/rows";
import type { Pointer } from "../points-to/pointers";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { ownEntries, type Use } from "../evaluator/interpret/objects/reads";
import { type Model, named, under } from "./model";
import { argument } from "./objects";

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
    const plain =
      type && ts.isPropertyAccessExpression(type) && Object.hasOwn(TYPES, type.name.text)
        ? TYPES[type.name.text]
        : undefined;
    const listsAll = list && ts.isArrayLiteralExpression(list) && values.length === list.elements.length;
    return [
      {
        name,
        place: placeOf(entry.name),
        optional: !required,
        type: listsAll ? values.join(" | ") : plain,
        values,
        ...documentationOf(entry.name.parent),
      },
    ];
  });
}

const isBuiltIn = (atom: Atom): boolean => atom.kind === "external" && atom.name.startsWith("module:prop-types");

/**
 * A validator of the user's own is given all the props. What it reads counts as read, but is not offered.
 * A package's component is left out: its validators only warn, and there are hundreds.
 */
export function runValidators(run: Run, tables: readonly Obj[], props: Value, { node, frame }: Use): void {
  const call = { receiver: UNKNOWN, more: SOME_STRING, node, frame: { ...frame, hides: () => true }, isCallback: true };
  for (const table of tables.filter((one) => !one.node || !isInPackage(one.node))) {
    for (const key of ownKeys(table)) {
      const custom = get(run, [table], key, call)
        .flatMap((atom) => (atom.kind === "deferred" && !atom.foreign ? run.force([atom]) : atom))
        .filter((atom) => atom.kind !== "primitive" && !isBuiltIn(atom));
      // Another package's validator is not read, so it is unknown code.
      const callee = custom.map((atom) => (atom.kind === "object" ? [atom] : UNKNOWN)).flat();
      if (callee.length) run.heap.maybe(() => run.call(callee, { ...call, items: [props, primitive(key)] }));
    }
  }
}

const BUILT_IN = external("module:prop-types.any");

/** A validator that is made of others is unknown code if any of them is not built in. */
const combining: Row = (run, call) => {
  const parts = argument(call, 0);
  const check = (): Value => (functionsIn(run, parts).every(isBuiltIn) ? BUILT_IN : UNKNOWN);
  return [run.defer(call.node, { foreign: false, runs: false }, check)];
};

const listing = ignoringOthers(() => BUILT_IN);

/** The keys of `types` belong to `props`, and each validator is called with the props and its own key. */
function validate(solver: Calls, types: Pointer, props: Pointer, node: TS.Node): void {
  solver.copy(types, props, node, { keysOnly: true });
  solver.whenCarrying(props, () => solver.want(types));
  eachField(solver, types, node, (key, field) => check(solver, field, props, key, node));
}

function eachField(solver: Calls, owner: Pointer, node: TS.Node, visit: (key: Pointer, field: Pointer) => void): void {
  solver.on(owner, (object) => {
    solver.inspect(object);
    solver.addAllFields(object);
    solver.onField(object, (name, field) => visit(solver.make("key", node, { name }).home, field));
  });
}

/** A validator from another package is taken to read only its own prop, unless the call that made it names the key. */
function check(solver: Calls, validators: Pointer, props: Pointer, key: Pointer, node: TS.Node): void {
  const [asked] = solver.question.names;
  solver.whenCarrying(props, () => solver.want(validators));
  solver.whenCarrying(validators, () => solver.want(props));
  solver.on(validators, ({ enter, home, cause, node: source }) => {
    if (enter) solver.result(home, { node, items: [props, key], more: solver.make("text", node).home });
    else if (
      cause?.kind === "unseen" &&
      ts.isCallExpression(source) &&
      source.arguments.some((one) => asked !== undefined && spellingsIn(one, asked).length)
    )
      solver.flow(props, solver.lost({ kind: "package", node: source }));
  });
}

/** A row that makes a validator of its argument. */
const validator =
  (body: (solver: Calls, given: Pointer, props: Pointer, key: Pointer, node: TS.Node) => void): pointsTo.Row =>
  (solver, call) => {
    const { node } = call;
    const made = solver.wrapper(node, (later) =>
      body(solver, pointsTo.at(call, 0), pointsTo.at(later, 0), pointsTo.at(later, 1), node),
    );
    solver.store(made, "isRequired", made, node);
    return made;
  };

const members = (names: string, row: pointsTo.Row): [string, pointsTo.Row][] =>
  pointsTo.rows("module:prop-types", names, row);

const PLAIN = "any array bigint bool element elementType func node number object string symbol";

const POINTS_TO_ROWS: [string, pointsTo.Row][] = [
  ...members("checkPropTypes", (solver, call) =>
    validate(solver, pointsTo.at(call, 0), pointsTo.at(call, 1), call.node),
  ),
  ...members(`${PLAIN} ${PLAIN.replace(/\w+/g, "$&.isRequired")}`, pointsTo.ignore),
  ...members(
    "oneOf instanceOf",
    validator(() => {}),
  ),
  ...members(
    "shape exact",
    validator((solver, types, props, key, node) => validate(solver, types, solver.load(props, key, node), node)),
  ),
  ...members(
    "arrayOf",
    validator((solver, item, props, key, node) =>
      check(solver, item, solver.load(props, key, node), solver.make("index", node).home, node),
    ),
  ),
  ...members(
    "objectOf",
    validator((solver, item, props, key, node) => {
      const table = solver.load(props, key, node);
      solver.whenCarrying(item, () => solver.want(table));
      solver.whenCarrying(props, () => solver.want(table));
      eachField(solver, table, node, (name) => check(solver, item, table, name, node));
    }),
  ),
  ...members(
    "oneOfType",
    validator((solver, list, props, key, node) => check(solver, solver.load(list, ITEM, node), props, key, node)),
  ),
];

/** For options, its validators are read from their text, so its source need not be. */
export const PROP_TYPES: Model = {
  rows: under("module:prop-types", {
    shape: combining,
    exact: combining,
    arrayOf: combining,
    objectOf: combining,
    oneOfType: combining,
    oneOf: listing,
    instanceOf: listing,
  }),
  pointsTo: {
    rows: POINTS_TO_ROWS,
    onRender: (solver, component, props, node) => validate(solver, solver.field(component, "propTypes"), props, node),
  },
  nameOf: named("module:prop-types", /^prop-types$/),
};
