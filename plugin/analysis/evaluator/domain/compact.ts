// A cell gains alternatives at every branch. Past a few, those that the same source made become one.
import { getOrAdd, idOf } from "../../../source/memo";
import { LIMITS } from "../../budget";
import { asChangeable, each, NOTHING, union, WIDENED } from "./atoms";
import { type Atom, Carries, type Entry, type Value } from "./values";

const ENTRY_KINDS = new Set<string>(["unset", "removed", "written", "copied", "accessor"] satisfies Entry["kind"][]);

/** The alternatives of a variable, a property, a list or a set of views. */
export function compact(items: readonly unknown[]): readonly unknown[] {
  if (items.length <= LIMITS.joined) return items;
  const [first] = items as [Value | Entry | Atom | { kind?: never }];
  if (Array.isArray(first)) return [mergedLists(items as Value[][])];
  const { kind } = first as { kind?: string };
  if (!kind) return items;
  return ENTRY_KINDS.has(kind) ? compactEntries(items as Entry[]) : compactValue(items as Value);
}

function mergedLists(versions: readonly (readonly Value[])[]): Value[] {
  const longest = versions.reduce((a, b) => (b.length > a.length ? b : a));
  return longest.map((_, index) => compactValue(each(versions, (version) => version[index] ?? NOTHING)));
}

function compactValue(value: Value): Value {
  if (value.length <= LIMITS.joined) return value;
  const kept = new Map<unknown, Atom>();
  for (const atom of value) kept.set(sourceOf(atom), atom);
  const atoms = [...kept.values()];
  const constants = atoms.filter(({ kind }) => kind === "primitive");
  if (constants.length <= LIMITS.joined) return atoms.length < value.length ? asChangeable(atoms) : atoms;
  return union(
    atoms.filter(({ kind }) => kind !== "primitive" && kind !== "unknown"),
    WIDENED,
  );
}

function sourceOf(atom: Atom): unknown {
  switch (atom.kind) {
    case "unknown":
      return `?${atom.type}`;
    case "primitive":
      return `=${JSON.stringify(atom.value)}`;
    case "given":
      return `<${atom.key} ${atom.defaulted} ${idOf(atom.read.node)}`;
    case "external":
      return atom.name;
    case "object":
    case "deferred":
      return atom.carries >= Carries.Closure
        ? atom
        : (atom.node ?? (atom.kind === "object" ? atom.instance?.of : undefined) ?? atom);
    default:
      return atom;
  }
}

function compactEntries(entries: readonly Entry[]): Entry[] {
  const kept = new Map<unknown, Entry>();
  const copies = new Map<unknown, object>();
  for (const entry of entries) {
    if (entry.kind === "written") {
      const earlier = kept.get(entry.node);
      const value = earlier?.kind === "written" && compactValue(union(earlier.value, entry.value));
      kept.set(entry.node, value ? { ...entry, value } : entry);
    } else kept.set(entry.kind === "copied" ? getOrAdd(copies, entry.under?.node, () => ({})) : entry, entry);
  }
  return [...kept.values()];
}
