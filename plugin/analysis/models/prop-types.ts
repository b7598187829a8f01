// The options that a `propTypes` object declares.
import { documentationOf } from "../../source/comments";
import type { Property } from "../../source/declared";
import { keyOf, placeOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { external } from "../domain/atoms";
import type { Obj } from "../domain/values";
import { ownKeys } from "../interpret/objects/copies";
import { ownEntries } from "../interpret/objects/reads";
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

/** Its validators are read from their text, so its source need not be. */
export const PROP_TYPES: Model = {
  rows: {},
  imported: (specifier) => (specifier === "prop-types" ? external("module:prop-types") : undefined),
};
