// defu and deepmerge. Both make a new object, merge nested objects, and join lists.
import { ts, type TS } from "../../source/typescript";
import { isNullish, objectsIn, REMOVED, UNDEFINED, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Atom, type Call, Carries, type Entry, type Obj, type Value } from "../evaluator/domain/values";
import { exposeTo, membersBesides } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy } from "../evaluator/interpret/calls/carrying";
import { merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { contentsOf, itemsOf, newList } from "../evaluator/interpret/objects/lists";
import { setEntries } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import { deepCopy } from "./clones";
import type { Model } from "./model";
import { argument } from "./objects";
import { Argument } from "./schemas/arguments";
import { byItsType, callBack } from "./wrappers";

interface Rules {
  /** Which values are no defaults, since giving one does not do the same as leaving it out. */
  hides: "lists" | "all" | "none";
  skipsNull?: boolean;
}

/** A copy of a source, in which a value that is no default has lost its source text. */
function prepared(run: Run, source: Value, call: Call, { hides, skipsNull }: Rules): Value {
  const holdsList = new Map<Obj, boolean>();
  const visit = (object: Obj): boolean => {
    const known = holdsList.get(object);
    if (known !== undefined || object.code || object.instance) return !!known;
    if (object.list) return itemsOf(object.list).length > 0 || !!object.list.loose;
    holdsList.set(object, false);
    for (const key of ownKeys(object)) {
      const change = (entry: Entry): Entry => {
        if (entry.kind !== "written") return entry;
        const hasList = objectsIn(entry.value).map(visit).includes(true);
        if (hasList) holdsList.set(object, true);
        const value = skipsNull ? entry.value.flatMap((atom) => (isNullish(atom) ? UNDEFINED : atom)) : entry.value;
        return { ...entry, value, node: hides === "all" || (hasList && hides === "lists") ? undefined : entry.node };
      };
      setEntries(run, object, key, (object.properties.get(key)?.items ?? []).map(change));
    }
    return !!holdsList.get(object);
  };
  const copy = deepCopy(run, run.force(source), call);
  objectsIn(copy).forEach(visit);
  return copy;
}

/** Lists are joined, and we do not follow their items. */
function withoutLists(run: Run, source: Value, call: Call): Value {
  const lists = source.filter((atom) => (atom.kind === "object" ? atom.list : carriedBy([atom]) === Carries.Bag));
  run.escape(lists, call.frame);
  return source.map((atom) => (lists.includes(atom) ? (UNKNOWN[0] ?? atom) : atom));
}

/** The first argument wins, except where it has `null` or `undefined`. */
function defu(run: Run, call: Call, hides: Rules["hides"]): Value {
  const result = run.object();
  const sources = [...call.items, ...(call.more ? [call.more] : [])];
  for (const [index, source] of sources.entries()) {
    const copy = prepared(run, source, call, { hides, skipsNull: index < sources.length - 1 });
    merge(run, result, withoutLists(run, copy, call), call, { fill: true, deep: true });
  }
  return [result];
}

/** A function of the user's takes part in the merge, and is given the result so far. */
const withMerger: Row = (run, call) => {
  run.escape(call.items.flat(), call.frame);
  return defu(run, call, "all");
};

/** A value that is a function is called with the default that it replaces. */
const callingValues: Row = (run, call) => {
  for (const [index, item] of call.items.entries()) exposeTo(run, item, call.items.slice(index + 1).flat(), call.frame);
  return defu(run, call, "lists");
};

/** Takes out of `lower` what `upper` replaces, since a deep merge would keep it under a value that is `undefined`. */
function clearReplaced(run: Run, lower: Value, upper: Value, replacesLists: boolean, seen = new Set<Obj>()): void {
  const [[under, other], [over, another]] = [lower, upper];
  if (under?.kind !== "object" || over?.kind !== "object" || other || another || over.mayLackKeys) return;
  if (under.instance || under.code || seen.has(over)) return;
  seen.add(over);
  const replaces = (atom: Atom): boolean =>
    atom.kind === "primitive" || atom.kind === "given" || (replacesLists && atom.kind === "object" && !!atom.list);
  const written = (object: Obj, key: string): Value =>
    ownEntries(object, key).flatMap((entry) => (entry.kind === "written" ? entry.value : UNKNOWN));
  for (const key of ownKeys(over)) {
    if (written(over, key).every(replaces)) setEntries(run, under, key, REMOVED);
    else clearReplaced(run, written(under, key), written(over, key), replacesLists, seen);
  }
}

const mayCall = (node: TS.Node): boolean => !ts.isArrowFunction(node) || !ts.isIdentifier(node.body);

/** The last source wins, even with `undefined`. */
function deepmerge(run: Run, sources: readonly Value[], options: Argument, call: Call): Value {
  if (options.isBag) return byItsType(run, call);
  const arrayMerge = options.member("arrayMerge");
  const [older, newer] = [newList(run, undefined, { items: [] }), newList(run, undefined, { items: [] })];
  const joined = arrayMerge.isMissing ? [] : callBack(run, arrayMerge.value, [[older], [newer]], call.node, run.root);
  const replacesLists = joined.length > 0 && joined.every((atom) => atom === newer);
  // `(older, newer) => newer` looks at no item.
  const isPlain = replacesLists && objectsIn(arrayMerge.value).every(({ node }) => node && !mayCall(node));
  exposeTo(run, membersBesides(run, options.value, isPlain ? ["arrayMerge"] : []), sources.flat(), call.frame);
  const isCustom = !options.isWhole || options.keys.includes("customMerge");

  const result = run.object();
  for (const source of sources) {
    const copy = prepared(run, source, call, { hides: isCustom ? "all" : replacesLists ? "none" : "lists" });
    clearReplaced(run, [result], copy, replacesLists);
    merge(run, result, withoutLists(run, copy, call), call, { deep: true });
  }
  return [result];
}

const ROWS: Record<string, Row> = {
  "module:defu": (run, call) => defu(run, call, "lists"),
  "module:defu.defu": (run, call) => defu(run, call, "lists"),
  "module:defu.defuFn": callingValues,
  "module:defu.defuArrayFn": callingValues,
  "module:defu.createDefu": (run) => [run.native((call) => withMerger(run, call))],
  "module:deepmerge": (run, call) =>
    deepmerge(run, [argument(call, 0), argument(call, 1)], Argument.at(run, call, 2), call),
  "module:deepmerge.all": (run, call) => {
    const { items, more } = contentsOf(run, argument(call, 0), call.frame);
    return deepmerge(run, [...items, ...(more ? [more] : [])], Argument.at(run, call, 1), call);
  },
};

export const MERGES: Model = {
  rows: ROWS,
  pointsTo: { opaque: Object.keys(ROWS) },
  nameOf: (specifier) => (/^(defu|deepmerge)$/.test(specifier) ? `module:${specifier}` : undefined),
};
