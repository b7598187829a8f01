// An unknown result remembers its call, in case it is used as a component.
import { UNKNOWN } from "../../domain/atoms";
import type { Atom, Call, Value } from "../../domain/values";

export function withMaking(result: Value, callee: Value, { items, node, constructs }: Call): Value {
  if (constructs || result.length !== 1 || result[0] !== UNKNOWN[0]) return result;
  const isMade = (atom: Atom): boolean => atom.kind === "unknown" && !!atom.madeBy;
  const mayBeComponent = (atom: Atom): boolean =>
    atom.kind === "deferred" || (atom.kind === "object" ? !!atom.code : isMade(atom));
  return callee.some(isMade) || items.some((item) => item.some(mayBeComponent))
    ? [{ kind: "unknown", madeBy: { callee, items, node } }]
    : result;
}
