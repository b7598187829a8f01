// A copy of what callers supply holds what they put in it.
import { each, isNullish, NOTHING, union } from "../../domain/atoms";
import type { Obj, Value } from "../../domain/values";

export function copySupplied(target: Obj, source: Value, except: ReadonlySet<string>): void {
  const lookups = source.flatMap((atom): NonNullable<Obj["supplies"]>[] => {
    if (atom.kind === "object") return atom.supplies && atom !== target ? [atom.supplies] : [];
    const supplied = atom.kind === "unknown" && atom.supplied;
    return supplied ? [(key) => supplied.member(key)] : [];
  });
  if (!lookups.length) return;
  const earlier = target.supplies;
  const entries = new Map([...target.properties].map(([key, { items }]) => [key, items]));
  const ownOf = (key: string): unknown => target.properties.get(key)?.items;
  target.supplies = (key, found) => {
    const before = earlier?.(key, found) ?? NOTHING;
    if (except.has(key) || ownOf(key) !== entries.get(key)) return before;
    // A constant stays one, so that it can still be shown as a default.
    const gives = found.every(
      (atom) =>
        atom.kind === "unknown" || isNullish(atom) || (entries.has(key) && /^(object|deferred)$/.test(atom.kind)),
    );
    return gives
      ? union(
          before,
          each(lookups, (lookup) => lookup(key, found)),
        )
      : before;
  };
}
