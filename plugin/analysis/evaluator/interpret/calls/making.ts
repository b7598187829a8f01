// What unknown code returns to a module. It remembers its call, in case it is used as a component, and keeps the
// members that it is given:
//
//     exports = module.exports = deprecate(parse);
//     exports.json = json;
import { isAssignment } from "../../../../source/syntax";
import { ts } from "../../../../source/typescript";
import { UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Atom, Call, Obj, Value } from "../../domain/values";

export function withMaking(run: Run, result: Value, callee: Value, { items, node, constructs }: Call): Value {
  const [only, other] = result;
  if (only?.kind !== "unknown" || other || (only !== UNKNOWN[0] && (!only.defined || only.madeBy))) return result;
  const isMade = (atom: Atom): boolean => atom.kind === "unknown" && !!atom.madeBy;
  const mayBeComponent = (atom: Atom): boolean =>
    atom.kind === "deferred" || (atom.kind === "object" ? !!atom.code : isMade(atom));
  const defined = (): Obj => only.defined ?? Object.assign(run.object(), { hasUnknownKeys: true });
  if (!constructs && (callee.some(isMade) || items.some((item) => item.some(mayBeComponent))))
    return [{ kind: "unknown", madeBy: { callee, items, node }, defined: defined() }];
  const { parent } = node;
  const isKept = !!parent && (ts.isVariableDeclaration(parent) || isAssignment(parent) || ts.isCallExpression(parent));
  return isKept && !only.defined ? [{ kind: "unknown", defined: defined() }] : result;
}
