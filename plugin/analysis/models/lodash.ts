// lodash, whole or one function at a time.
import {
  asChangeable,
  each,
  isBag,
  isNullish,
  mayLackKeys,
  MISSING,
  NOTHING,
  objectsIn,
  orUnknown,
  primitive,
  SOME_NUMBER,
  SOME_STRING,
  stringOf,
  UNDEFINED,
  union,
  UNKNOWN,
} from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Arguments, type Call, Carries, type Primitive, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy, store } from "../evaluator/interpret/calls/carrying";
import { fallbackOf, withFallback } from "../evaluator/interpret/expressions/fallbacks";
import { equal } from "../evaluator/interpret/expressions/operators";
import { getComputed, has } from "../evaluator/interpret/objects/computed";
import { enumerate } from "../evaluator/interpret/objects/copies";
import { anyItem, contentsOf, iterate, newList } from "../evaluator/interpret/objects/lists";
import { setEntries } from "../evaluator/interpret/objects/properties";
import { ownEntries, reach, reachUnlisted, type Use } from "../evaluator/interpret/objects/reads";
import { callBack, isArray, kindTest } from "./arrays";
import { clone, cloneDeep, deepCopy } from "./clones";
import { partial } from "./functions";
import { LODASH_POINTS_TO } from "./lodash-points-to";
import { type Model, under } from "./model";
import { argument, assign, assignInto, entries, fromEntries, ignore, keys, omit, sourceOf } from "./objects";

/** The keys that a string names, outermost first. */
type Split = (path: string) => string[];

const splitPath: Split = (path) =>
  /[.[]/.test(path)
    ? [...path.matchAll(/\[(["'])(.*?)\1\]|\[([^\]]*)\]|[^.[\]]+/g)].map(
        ([whole, , quoted, index]) => quoted ?? index ?? whole,
      )
    : [path];

/** A key that is spelt like the whole path comes first. It counts as read, but is not offered. */
function stepsOf(run: Run, owner: Value, { value, node }: Primitive, split: Split, use: Use): Value[] {
  const path = String(value);
  const steps = split(path);
  if (steps[0] === path || objectsIn(owner).some(({ properties }) => properties.has(path)))
    return [primitive(path, node)];
  reachUnlisted(run, owner, path, use);
  return steps.map((key) => primitive(key, node));
}

/** Follows the path in the second argument, and gives `last` its last key. `step` takes each of the others. */
function follow(
  run: Run,
  call: Call,
  split: Split,
  last: (owner: Value, key: Value, use: Use) => Value,
  step = (owner: Value, key: Value, use: Use): Value => getComputed(run, owner, key, use),
): Value {
  const use = { node: sourceOf(call, 1) ?? call.node, frame: call.frame };
  const source = argument(call, 0);
  return orUnknown(
    each(source.some(isBag) ? run.force(argument(call, 1)) : argument(call, 1), (path) => {
      const { items, more } =
        path.kind === "object"
          ? contentsOf(run, [path], call.frame)
          : {
              items: path.kind === "primitive" && !path.enumerated ? stepsOf(run, source, path, split, use) : [[path]],
              more: undefined,
            };
      const steps = more ? [...items, more] : items;
      return last(
        steps.slice(0, -1).reduce((owner, key) => step(owner, key, use), source),
        steps.at(-1) ?? UNKNOWN,
        use,
      );
    }),
  );
}

/** The third argument stands in for a missing value. */
function orDefault(run: Run, value: Value, call: Call): Value {
  const fallback = call.items[2];
  if (!fallback) return value;
  return union(
    withFallback(run, value, () => fallbackOf(sourceOf(call, 2), fallback, "tested", call.frame)),
    asChangeable(fallback),
  );
}

/** Calls what is a function, as a method of its owner. */
function resolved(run: Run, value: Value, receiver: Value, { node, frame }: Use): Value {
  return each(value, (atom) =>
    atom.kind === "object" && atom.code ? run.call([atom], { receiver, items: [], node, frame }) : [atom],
  );
}

/** The keys in arguments that are names or lists of names; `complete` is false if there may be others. */
function keyList(run: Run, values: readonly Value[], call: Call): { keys: Primitive[]; complete: boolean } {
  const atoms = new Set(values.flatMap((value) => run.force(value)));
  for (const atom of atoms) {
    if (atom.kind !== "object" || !atom.list) continue;
    const { items, more = NOTHING } = contentsOf(run, [atom], call.frame);
    for (const item of run.force([...items.flat(), ...more])) atoms.add(item);
  }
  const leaves = [...atoms].filter((atom) => atom.kind !== "object" || !atom.list);
  const known = leaves.filter((atom) => atom.kind === "primitive");
  return { keys: known.filter((atom) => !isNullish(atom)), complete: known.length === leaves.length };
}

const pick = (run: Run, call: Call, split: Split): Value => {
  const { keys: names, complete: areKnown } = keyList(run, call.items.slice(1), call);
  const picked = run.object();
  const sources = objectsIn(run.force(argument(call, 0)));
  const complete = areKnown && !call.more;
  picked.hasUnknownKeys = !complete || sources.length === 0;
  if (!complete) run.escape(sources, call.frame);
  for (const key of names) {
    const use = { node: key.node ?? call.node, frame: call.frame };
    const name = stringOf(stepsOf(run, sources, key, split, use)[0]) ?? "";
    for (const source of sources) reach(run, source, name, use);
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

/** A copy of which a callback decides the keys: the callback sees them all. */
export const filtered: Row = (run, call) => {
  if (carriedBy(argument(call, 0)) === Carries.Bag) run.findings.open(call.frame, [], "enumerated");
  run.escape(argument(call, 1), call.frame);
  return mayLackKeys(clone(run, call));
};

/** A callback that gives `false` ends the loop. */
const looping =
  (withInherited: boolean): Row =>
  (run, call) => {
    const source = argument(call, 0);
    const isList = objectsIn(source).some(({ list }) => list);
    const turns = isList ? source : [enumerate(run, source, call, (key) => key, withInherited)];
    let mayHaveEnded = false;
    iterate(run, turns, call.frame, (turn, index) => {
      const position = index === undefined ? SOME_NUMBER : primitive(index, undefined, true);
      const items = isList ? [turn, position, source] : [getComputed(run, source, turn, call), turn, source];
      const visit = (): void => {
        const result = callBack(run, { ...call, items: call.items.slice(1) }, items, index !== undefined);
        mayHaveEnded ||= result.some((atom) =>
          atom.kind === "primitive" ? atom.value === false : atom.kind !== "object",
        );
      };
      if (mayHaveEnded) run.heap.maybe(visit);
      else visit();
    });
    return source;
  };

const forEach = looping(false);

/** The library itself, given as an argument, keeps a place for one of the later call's. */
function withPlaceholders(
  run: Run,
  callee: Value,
  receiver: Value | undefined,
  items: readonly Value[],
  more?: Value,
): Value {
  const isPlace = (item: Value): boolean =>
    item.some((atom) => atom.kind === "external" && /^module:(lodash|underscore)$|\.placeholder$/.test(atom.name));
  if (!items.some(isPlace)) return partial(run, callee, receiver, items, more);
  const fill = run.native((made) => {
    const later = made.items.slice(items.length + 1);
    const filled = items.map((item) => (isPlace(item) ? (later.shift() ?? made.more ?? MISSING) : item));
    return run.call(callee, { ...made, items: [...filled, ...later] });
  });
  // The callee and the arguments are bound too, so that the result carries what they do.
  return partial(run, [fill], receiver, [callee, ...items], more);
}

/** The function itself, except that a call may never reach it. */
const skipping: Row = (run, call) => union(argument(call, 0), [run.native((made) => (ignore(run, made), NOTHING))]);

/** The second argument is a time. */
const delaying: Row = (run, call) => (argument(call, 1), skipping(run, call));

/** Each function is given the result of the one before it. */
function flow(order: (functions: Value[]) => Value[]): Row {
  return (run, made) => {
    const isList = made.items.some((item) => objectsIn(item).some(({ list }) => list));
    if (made.more || isList || !made.items.length) return run.call(UNKNOWN, made);
    const composed = run.native((call) =>
      order([...made.items]).reduce(
        (result, next, index) =>
          run.call(next, { ...call, ...(index > 0 && { items: [result], more: undefined }), written: undefined }),
        NOTHING,
      ),
    );
    for (const item of made.items) store(run, composed, item);
    return [composed];
  };
}

/** What lodash and underscore both have. They differ in whether a string is a path. */
export function commonRows(split: Split): Record<string, Row> {
  return {
    assign,
    extend: assign,
    defaults: assignInto({ fill: true }),
    clone,
    omit,
    pick: (run, call) => pick(run, call, split),
    get: (run, call) =>
      orDefault(
        run,
        follow(run, call, split, (owner, key, use) => getComputed(run, owner, key, use)),
        call,
      ),
    has: (run, call) => follow(run, call, split, (owner, key, use) => has(run, owner, key, use, true)),
    result: (run, call) => {
      const step = (owner: Value, key: Value, use: Use): Value =>
        resolved(run, getComputed(run, owner, key, use), owner, use);
      const value = follow(run, call, split, step, step);
      const isComputed = objectsIn(call.items[2] ?? NOTHING).some(({ code }) => code);
      return isComputed
        ? union(value, resolved(run, argument(call, 2), argument(call, 0), call))
        : orDefault(run, value, call);
    },
    keys,
    each: forEach,
    forEach,
    partial: (run, call) => withPlaceholders(run, argument(call, 0), undefined, call.items.slice(1), call.more),
    debounce: delaying,
    throttle: delaying,
    memoize: skipping,
    once: skipping,
    isArray,
    isFunction: kindTest(({ code }) => !!code),
    isObject: kindTest(() => true),
    isString: kindTest(() => false),
    isNumber: kindTest(() => false),
    isBoolean: kindTest(() => false),
    isUndefined: (_, call) => equal(argument(call, 0), UNDEFINED, true),
  };
}

/** In `pick(o, [["a", "b"]])` the inner list is one path, and not two keys. Each such path becomes `cut` of it. */
function withPathsCut(run: Run, call: Call, cut: (path: readonly Value[]) => Value): Value[] {
  const inLists = (value: Value, change: (contents: Arguments) => Value): Value =>
    run
      .force(value)
      .flatMap((atom) =>
        atom.kind === "object" && atom.list && !atom.list.growth ? change(contentsOf(run, [atom], call.frame)) : atom,
      );
  const holdsPath = (value: Value): boolean =>
    objectsIn(run.force(value)).some(({ list }) => list && objectsIn(anyItem(list)).some((item) => item.list));
  const cutEach = ({ items, more }: Arguments): Value => [
    newList(run, undefined, { items: items.map((item) => inLists(item, (path) => cut(path.items))), more }),
  ];
  return call.items.map((item, index) => (index && holdsPath(item) ? inLists(item, cutEach) : item));
}

/** A path of several keys takes nothing from the top, and makes the copy a deep one. */
const omitPaths: Row = (run, call) => {
  let isDeep = keyList(run, call.items.slice(1), call).keys.some(({ value }) => /[.[]/.test(String(value)));
  const [source = UNKNOWN, ...names] = withPathsCut(run, call, ([key = NOTHING, inner]) => {
    isDeep ||= !!inner;
    return inner ? SOME_STRING : key;
  });
  return omit(run, { ...call, items: [isDeep ? deepCopy(run, source, call) : source, ...names] });
};

const ROWS: Record<string, Row> = {
  ...commonRows(splitPath),
  assignIn: assign,
  merge: assignInto({ deep: true }),
  defaultsDeep: assignInto({ fill: true, deep: true }),
  cloneDeep,
  omit: omitPaths,
  pick: (run, call) => pick(run, { ...call, items: withPathsCut(run, call, (path) => path[0] ?? NOTHING) }, splitPath),
  flow: flow((functions) => functions),
  flowRight: flow((functions) => functions.reverse()),
  omitBy: filtered,
  pickBy: filtered,
  toPairs: entries,
  fromPairs: fromEntries,
  forOwn: forEach,
  forIn: looping(true),
  bind: (run, call) => withPlaceholders(run, argument(call, 0), argument(call, 1), call.items.slice(2), call.more),
  isPlainObject: kindTest(({ list, code, instance, promised }) => !list && !code && !instance && !promised),
  isNil: (_, call) => equal(argument(call, 0), UNDEFINED, false),
};

export const LODASH: Model = {
  rows: under("module:lodash", ROWS),
  pointsTo: LODASH_POINTS_TO,
  nameOf(specifier) {
    const [whole, part] = /^lodash(?:-es|-unified)?(?:[/.](\w+?)(?:\.js)?)?$/.exec(specifier) ?? [];
    // The single-function packages are named in lower case.
    const name = part && (Object.keys(ROWS).find((one) => one.toLowerCase() === part) ?? part);
    return whole ? (name ? `module:lodash.${name}` : "module:lodash") : undefined;
  },
};
