// lodash and underscore.
import { each, NOTHING, objectsIn, primitive, softened, stringOf, UNDEFINED, union, UNKNOWN } from "../domain/atoms";
import type { Run } from "../domain/run";
import type { Call, Primitive, Value } from "../domain/values";
import type { Row } from "../interpret/calls/calls";
import { fallbackOf, withFallback } from "../interpret/expressions/fallbacks";
import { equal } from "../interpret/expressions/operators";
import { getComputed, nameOf } from "../interpret/objects/computed";
import { copyOf, enumerate } from "../interpret/objects/copies";
import { contentsOf, iterate } from "../interpret/objects/lists";
import { get, setEntries } from "../interpret/objects/properties";
import { ownEntries, reach } from "../interpret/objects/reads";
import { isArray, kindTest, LIST_METHODS } from "./arrays";
import { argument, assignInto, clone, entries, first, hasOwn, keys, partial, sourceOf } from "./objects";

/** The keys in arguments that are names or lists of names; `complete` is false if there may be others. */
function keyList(run: Run, values: readonly Value[], call: Call): { keys: Primitive[]; complete: boolean } {
  const atoms = values
    .flatMap((value) => run.force(value))
    .flatMap((atom) => {
      if (atom.kind !== "object" || !atom.list) return atom;
      const { items, more = NOTHING } = contentsOf(run, [atom], call.frame);
      return run.force([...items.flat(), ...more]);
    });
  const known = atoms.filter((atom) => atom.kind === "primitive");
  return { keys: known, complete: known.length === atoms.length };
}

export const omit: Row = (run, call) => {
  const names = keyList(run, call.items.slice(1), call).keys.flatMap((key) => nameOf(key) ?? []);
  return [copyOf(run, argument(call, 0), call, new Set(names))];
};

const pick: Row = (run, call) => {
  const { keys: names, complete } = keyList(run, call.items.slice(1), call);
  const picked = run.object();
  const sources = objectsIn(run.force(argument(call, 0)));
  picked.vague = !complete || sources.length === 0;
  if (!complete) run.escape(sources, call.frame);
  for (const key of names) {
    const name = String(key.value).split(".")[0] ?? "";
    for (const source of sources) reach(run, source, name, { node: key.node ?? call.node, frame: call.frame });
    if (sources.length)
      setEntries(
        run,
        picked,
        name,
        sources.flatMap((source) => ownEntries(source, name)),
      );
  }
  return [picked];
};

const getPath: Row = (run, call) => {
  const path = stringOf(argument(call, 1))?.split(".");
  const use = { node: sourceOf(call, 1) ?? call.node, frame: call.frame };
  const steps = path?.map((key) => primitive(key)) ?? contentsOf(run, argument(call, 1), call.frame).items;
  const value = (steps.length ? steps : [UNKNOWN]).reduce(
    (owner, key) => getComputed(run, owner, key, use),
    argument(call, 0),
  );
  const fallback = call.items[2];
  if (!fallback) return value;
  return union(
    withFallback(run, value, () => fallbackOf(sourceOf(call, 2), fallback, "tested", call.frame)),
    softened(fallback),
  );
};

/** A copy of which a callback decides the keys: the callback sees them all. */
const filtered: Row = (run, call) => {
  run.findings.open(call.frame, [], "enumerated");
  run.escape(argument(call, 1), call.frame);
  return clone(run, call);
};

const forEach: Row = (run, call) => {
  const source = argument(call, 0);
  if (objectsIn(source).some(({ list }) => list))
    return LIST_METHODS.forEach?.(run, { ...call, receiver: source, items: call.items.slice(1) }) ?? UNKNOWN;
  iterate(run, [enumerate(run, source, call.frame, (key) => key)], call.frame, (key, index) => {
    const items = [getComputed(run, source, key, call), key];
    run.call(argument(call, 1), {
      receiver: UNKNOWN,
      items,
      node: call.node,
      frame: call.frame,
      now: index !== undefined,
    });
  });
  return source;
};

const isPlain = kindTest((object) => !object.list && !object.code);

const ROWS: Record<string, Row> = {
  assign: assignInto({}),
  assignIn: assignInto({}),
  extend: assignInto({}),
  merge: assignInto({ deep: true }),
  defaults: assignInto({ fill: true }),
  defaultsDeep: assignInto({ fill: true, deep: true }),
  clone,
  cloneDeep: clone,
  omit,
  pick,
  omitBy: filtered,
  pickBy: filtered,
  get: getPath,
  has: hasOwn,
  keys,
  toPairs: entries,
  each: forEach,
  forEach,
  forOwn: forEach,
  forIn: forEach,
  result: (run, call) =>
    each([stringOf(argument(call, 1))], (key) =>
      key === undefined ? UNKNOWN : get(run, argument(call, 0), key, call),
    ),
  partial: (run, call) => partial(run, argument(call, 0), undefined, call.items.slice(1), call.more),
  bind: (run, call) => partial(run, argument(call, 0), argument(call, 1), call.items.slice(2), call.more),
  debounce: first,
  throttle: first,
  memoize: first,
  once: first,
  isArray,
  isFunction: kindTest(({ code }) => !!code),
  isObject: kindTest(() => true),
  isPlainObject: isPlain,
  isString: kindTest(() => false),
  isNumber: kindTest(() => false),
  isBoolean: kindTest(() => false),
  isUndefined: (_, call) => equal(argument(call, 0), UNDEFINED, true),
  isNil: (_, call) => equal(argument(call, 0), UNDEFINED, false),
};

// The single-function packages are named in lower case.
export const LODASH_ROWS: Record<string, Row> = Object.fromEntries(
  Object.entries(ROWS).flatMap(([name, row]) =>
    [name, name.toLowerCase()].map((spelt) => [`module:lodash.${spelt}`, row]),
  ),
);
