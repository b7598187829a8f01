// Whether a whole bag can be taken apart in the signature.
import { argumentsAt, type Forwarder, isComponent, isConfined, throwsOn } from "../../analysis";
import { namesUsedIn, statementsOf } from "../../source/scopes";
import { unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { isDirective } from "./layout";
import { isRequired, type Typing } from "./types";

/** How the parameter can become a pattern; `undefined` where it must be taken apart in the body, as it may be null. */
export function asPattern(
  context: Context,
  forwarder: Forwarder,
  typing: Typing,
): { needsDefault: boolean } | undefined {
  const { owner, parameter, guard, index } = forwarder;
  // A function with a pattern among its parameters may have no directive, and its `arguments` are not tied to them.
  if (guard || statementsOf(owner).some(isDirective) || namesUsedIn(owner).has("arguments")) return undefined;
  const passed = argumentsAt(context, owner, index);
  const isLiteral = (node: TS.Expression | undefined): boolean =>
    !node || ts.isJsxAttributes(node) || ts.isObjectLiteralExpression(unwrap(node)) || node.getText() === "undefined";
  const { written, vague, checked, checker, type } = typing;
  const stated = checker?.getTypeAtLocation(parameter);
  const admitsNull =
    (stated?.isUnion() && stated.types.some(({ flags }) => flags & ts.TypeFlags.Null)) ||
    /\|\s*null\b[^}]*$|^null\b|^\?/.test(written?.getText() ?? "");
  const ruledOut =
    checked &&
    !vague &&
    !admitsNull &&
    !passed.some((node) => node && /\bnull\b/.test(node.getText()) && !isLiteral(node));
  if (
    !ruledOut &&
    !(isConfined(owner) && passed.every(isLiteral)) &&
    !isComponent(parameter) &&
    !throwsOn(context, forwarder, "null")
  )
    return undefined;
  if (parameter.initializer || isComponent(parameter) || throwsOn(context, forwarder, "undefined"))
    return { needsDefault: false };
  if (!checked || vague || !type?.getProperties().some(isRequired)) return { needsDefault: true };
  // An empty object would not suit the type.
  const mayLack = checker?.isOptionalParameter(parameter) || /\bundefined$/.test(written?.getText() ?? "");
  return mayLack ? undefined : { needsDefault: false };
}
