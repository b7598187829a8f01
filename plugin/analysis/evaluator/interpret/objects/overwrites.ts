// What a write does to what is there already: it may leave that as the default, or go through a setter.
import { copiesEveryValue } from "../../../../source/enumerations";
import type { TS } from "../../../../source/typescript";
import { LIMITS } from "../../../budget";
import type { Run } from "../../domain/run";
import type { Atom, Entry, Given, Obj, Value } from "../../domain/values";
import { carriedBy } from "../calls/carrying";
import { fallbackUnder, withFallback } from "../expressions/fallbacks";
import { ownEntries, writtenUnder } from "./reads";

export function isEnumerated(atom: Atom): atom is Given {
  return atom.kind === "given" && atom.read.indirect === "enumerated";
}

/** An enumerated option that goes to a field of another name, as through a setter, leaves it alone if it is missing. */
export function overField(run: Run, object: Obj, key: string, value: Value): Value {
  const option = object.instance && value.find(isEnumerated);
  const first = option && writtenUnder(ownEntries(object, key));
  if (!option || !first || carriedBy(first.value)) return value;
  return withFallback(run, value, () => fallbackUnder(first), option.key);
}

/** `target[key] = bag[key]` in an enumeration happens only if the key is there, so it merges. */
export function copiedOver(run: Run, object: Obj, key: string, copy: Atom, name: TS.Node | undefined): Entry[] {
  const fallback = copy.kind === "given" ? copy.read.fallbacks[0] : undefined;
  if (fallback) return [{ kind: "copied", key, under: { ...fallback, kind: "written" } }];
  const before = ownEntries(object, key);
  const under = before.map((entry) =>
    entry.kind === "written" ? entry : entry.kind === "copied" ? entry.under : undefined,
  );
  const keepsUndefined = under.some(Boolean) && !!name && copiesEveryValue(name);
  if (keepsUndefined) run.findings.mergedOver.add(key);
  return [...new Set(under)].map((one) => ({ kind: "copied", key, under: one, keepsUndefined }));
}

export function setterOf(run: Run, object: Obj, key: string, depth = 0): Value | undefined {
  const [entry] = object.properties.get(key)?.items ?? [];
  if (entry && entry.kind !== "unset") return entry.kind === "accessor" ? entry.set : undefined;
  // A parent class of another package is not opened for this.
  const [parent] = object.prototype.flatMap((atom) =>
    atom.kind === "deferred" && atom.foreign && !atom.value ? [] : run.force([atom]),
  );
  return parent?.kind === "object" && depth < LIMITS.depth ? setterOf(run, parent, key, depth + 1) : undefined;
}
