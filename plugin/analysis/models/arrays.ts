// Arrays and sets.
import { isAccess, wrapped } from "../../source/syntax";
import { ts } from "../../source/typescript";
import { LIMITS } from "../budget";
import {
  boolean,
  constantOf,
  decide,
  each,
  HIDDEN,
  isBag,
  isKeyOfBag,
  MISSING,
  NOTHING,
  objectsIn,
  orUnknown,
  primitive,
  SOME_NUMBER,
  SOME_STRING,
  stringOf,
  truthOf,
  UNDEFINED,
  union,
  UNKNOWN,
} from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Arguments, Call, Obj, Value } from "../evaluator/domain/values";
import { ignoringOthers } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { absenceOf, testOf } from "../evaluator/interpret/expressions/fallbacks";
import { equal } from "../evaluator/interpret/expressions/operators";
import { textFrom } from "../evaluator/interpret/expressions/texts";
import {
  anyItem,
  concatenate,
  contentsOf,
  itemsOf,
  iterate,
  newList,
  setItems,
} from "../evaluator/interpret/objects/lists";
import { defineOwn } from "../evaluator/interpret/objects/properties";
import { argument } from "./objects";

/** A set is followed as a list, except that its callback gets an item in place of an index. */
const IS_SET = `${HIDDEN}#set`;

const contents = (run: Run, call: Call): Arguments => contentsOf(run, call.receiver, call.frame);
const growthOf = (value: Value): NonNullable<Obj["list"]>["growth"] =>
  objectsIn(value).find(({ list }) => list?.growth)?.list?.growth;

/** A list made from an enumeration of the bag grows with it. */
function derived(run: Run, source: Value, items: Arguments, convert: (item: Value) => Value = (item) => item): Value {
  const result = newList(run, undefined, items);
  const growth = growthOf(source);
  const item = (name: string): Value => {
    const made = growth?.item(name);
    return made?.length ? convert(made) : NOTHING;
  };
  if (growth && result.list) result.list.growth = { key: growth.key, done: new Set(growth.done), item };
  return [result];
}

/** Calls the first argument for one item, with the second as its `this`. */
export function callBack(run: Run, call: Call, items: Value[], certain: boolean): Value {
  const callback = argument(call, 0);
  const receiver = call.items[1] ?? UNKNOWN;
  return run.call(callback, {
    receiver,
    items,
    node: call.node,
    frame: call.frame,
    now: certain && !callback.some(({ kind }) => kind === "deferred"),
  });
}

function visit(
  run: Run,
  call: Call,
  take: (result: Value, item: Value, certain: boolean, mayLack?: boolean) => void,
): void {
  const isSet = objectsIn(call.receiver).some(({ properties }) => properties.has(IS_SET));
  const isFixed = objectsIn(call.receiver).every(({ list }) => list?.isFixed);
  iterate(run, call.receiver, call.frame, (item, index, mayLack) => {
    const certain = index !== undefined;
    const position = certain ? primitive(index, undefined, !isFixed) : SOME_NUMBER;
    take(callBack(run, call, [item, isSet ? item : position, call.receiver], certain), item, certain, mayLack);
  });
}

/** A method that makes a new list from what `pick` gives for each item. */
function collecting(pick: (run: Run, result: Value, item: Value, call: Call) => Arguments): Row {
  return (run, call) => {
    const parts: Arguments[] = [];
    visit(run, call, (result, item, certain, mayLack) => {
      const picked = pick(run, result, item, call);
      parts.push(
        certain
          ? { ...picked, items: picked.items.map((one) => union(one, mayLack ? UNDEFINED : NOTHING)) }
          : { items: [], more: orUnknown(each([...picked.items, picked.more ?? NOTHING], (one) => one)) },
      );
    });
    const again = (item: Value): Value => pick(run, callBack(run, call, [item], true), item, call).items[0] ?? NOTHING;
    return derived(run, call.receiver, concatenate(parts), again);
  };
}

function flattened(run: Run, value: Value, call: Call): Arguments {
  const lists = objectsIn(value).filter(({ list }) => list);
  if (!lists.length)
    return value.every(({ kind }) => kind !== "unknown" && kind !== "deferred")
      ? { items: [value] }
      : { items: [], more: value };
  const listed = contentsOf(run, lists, call.frame);
  // The value may also be no list, and then it is an item itself.
  const others = objectsIn(value).filter(({ list }) => !list);
  return others.length ? { ...listed, more: union(listed.more ?? NOTHING, others) } : listed;
}

const forEach: Row = (run, call) => {
  visit(run, call, () => {});
  return UNDEFINED;
};

// A search or a test may stop at any item, so no turn is certain.
const search: Row = (run, call) => {
  let found = MISSING;
  run.heap.maybe(() =>
    visit(run, call, (result, item) => void (truthOf(result) !== false && (found = union(found, item)))),
  );
  return found;
};

const test: Row = (run, call) => {
  const truths = new Set<boolean | undefined>();
  run.heap.maybe(() =>
    visit(run, call, (result, _, certain, mayLack) => truths.add(certain && !mayLack ? truthOf(result) : undefined)),
  );
  return boolean(truths.size === 1 ? [...truths][0] : undefined);
};

const reduce: Row = (run, call) => {
  let total = call.items[1];
  iterate(run, call.receiver, call.frame, (item, index, mayLack) => {
    const next = total
      ? callBack(
          run,
          { ...call, items: call.items.slice(0, 1) },
          [total, item, SOME_NUMBER, call.receiver],
          index !== undefined,
        )
      : item;
    total = index === undefined || mayLack ? union(total ?? NOTHING, next) : next;
  });
  return total ?? UNKNOWN;
};

/** Where a value is in a list: a number if that is certain, and -1 if it is certainly not there. */
function indexIn(run: Run, call: Call): number | undefined {
  const { items, more } = contents(run, call);
  const wanted = argument(call, 0);
  const isKey = isKeyOfBag(wanted);
  const answers = items.map((item) => truthOf(equal(wanted, isKey ? run.force(item) : item, true)));
  // Code that we did not follow may have changed a list that has a name, so that judges only the bag's own keys.
  const isInPlace = objectsIn(call.receiver).some(
    ({ node }) => node && ts.isArrayLiteralExpression(node) && isAccess(wrapped(node).parent),
  );
  if (!isKey && !isInPlace) return undefined;
  return answers.includes(true) ? answers.indexOf(true) : more || answers.includes(undefined) ? undefined : -1;
}

const includes: Row = (run, call) => {
  const index = indexIn(run, call);
  return boolean(index === undefined ? undefined : index >= 0);
};

function changing(change: (items: readonly Value[], call: Call) => { items: readonly Value[]; result?: Value }): Row {
  return (run, call) =>
    orUnknown(
      each(objectsIn(call.receiver), (object) => {
        if (!object.list) return UNKNOWN;
        const { items, result } = change(itemsOf(object.list), call);
        setItems(run, object, { items, more: call.more }, call.items);
        return union(result ?? NOTHING, object.list.loose ?? NOTHING);
      }),
    );
}

const push = changing((items, call) => ({ items: [...items, ...call.items] }));

export function numberAt(call: Call, index: number, fallback: number): number | undefined {
  const value = call.items[index] ? constantOf(call.items[index])?.value : fallback;
  return typeof value === "number" ? value : undefined;
}

const slice: Row = (run, call) => {
  const { items, more } = contents(run, call);
  const [start, end] = [numberAt(call, 0, 0), numberAt(call, 1, Infinity)];
  if (start !== undefined && end !== undefined)
    return derived(run, call.receiver, { items: items.slice(start, end), more });
  return [newList(run, undefined, { items: [], more: orUnknown(each([...items, more ?? NOTHING], (item) => item)) })];
};

const flat: Row = (run, call) => {
  const depth = numberAt(call, 0, 1);
  if (depth === undefined) return run.call(UNKNOWN, { ...call, written: undefined });
  let list = contents(run, call);
  const holdsList = (item: Value = NOTHING): boolean => objectsIn(item).some((object) => object.list);
  for (let level = 0; level < Math.min(depth, LIMITS.depth); level++) {
    if (level && ![...list.items, list.more].some(holdsList)) break;
    const { items, more } = list;
    const loose = more && flattened(run, more, call);
    list = concatenate([
      ...items.map((item) => flattened(run, item, call)),
      { items: [], more: loose && each([...loose.items, loose.more ?? NOTHING], (item) => item) },
    ]);
  }
  return [newList(run, undefined, list)];
};

const copy: Row = (run, call) => derived(run, call.receiver, contents(run, call));

export const LIST_METHODS: Record<string, Row> = {
  forEach,
  map: collecting((_, result) => ({ items: [result] })),
  filter: collecting((_, result, item, { receiver }) => {
    const isKept = truthOf(result);
    return { items: isKept === false ? [] : [isKept || growthOf(receiver) ? item : union(item, UNDEFINED)] };
  }),
  flatMap: collecting((run, result, _, call) => flattened(run, result, call)),
  find: search,
  findLast: search,
  findIndex: (run, call) => (search(run, call), SOME_NUMBER),
  some: test,
  every: test,
  reduce,
  reduceRight: (run, call) => reduce(run, { ...call, receiver: LIST_METHODS.toReversed?.(run, call) ?? UNKNOWN }),
  includes,
  has: includes,
  indexOf: (run, call) => {
    const index = indexIn(run, call);
    return index === undefined ? SOME_NUMBER : primitive(index);
  },
  push,
  add: push,
  unshift: changing((items, call) => ({ items: [...call.items, ...items] })),
  pop: changing((items) => ({ items: items.slice(0, -1), result: items.at(-1) ?? MISSING })),
  shift: changing((items) => ({ items: items.slice(1), result: items[0] ?? MISSING })),
  at: (run, call) => {
    const index = numberAt(call, 0, 0);
    const item = index === undefined ? undefined : contents(run, call).items.at(index);
    return item ?? orUnknown(each(objectsIn(call.receiver), ({ list }) => (list ? anyItem(list) : NOTHING)));
  },
  slice,
  concat: (run, call) =>
    derived(
      run,
      call.receiver,
      concatenate([
        contents(run, call),
        ...call.items.map((item) => flattened(run, item, call)),
        { items: [], more: call.more },
      ]),
    ),
  flat,
  sort: (_, call) => call.receiver,
  toSorted: copy,
  values: copy,
  toReversed: (run, call) => {
    const { items, more } = contents(run, call);
    return derived(run, call.receiver, { items: items.toReversed(), more });
  },
  reverse: (run, call) => (changing((items) => ({ items: items.toReversed() }))(run, call), call.receiver),
  join: (run, call) => {
    const { items, more } = contents(run, call);
    const [only, other] = items;
    const isOfKeys = (item: Value): boolean => item.some(({ kind }) => kind === "otherKey");
    run.findings.isSerialised ||=
      objectsIn(call.receiver).some(({ list }) => list?.growth) || (!!other && items.some(isOfKeys));
    if (!only || more) return SOME_STRING;
    // `key.split("-").join("")` gives back a key of the bag that has no dash.
    if (!other && (isKeyOfBag(only) || stringOf(only))) return only;
    return textFrom(run, [call.items[0] ?? primitive(","), ...items], ([separator, ...parts]) => parts.join(separator));
  },
};

const listFrom: Row = (run, call) => {
  const source = call.items[0] ?? call.more ?? NOTHING;
  // Any object with a `length` is taken for a list.
  run.escape(source.filter(isBag), call.frame);
  const list = copy(run, { ...call, receiver: source });
  return call.items[1]
    ? (LIST_METHODS.map?.(run, { ...call, receiver: list, items: call.items.slice(1) }) ?? UNKNOWN)
    : list;
};

/** A test that a missing option fails. */
export function kindTest(matches: (object: Obj) => boolean): Row {
  return ignoringOthers((_, call) => {
    const value = argument(call, 0);
    const answer = decide(value, (atom) => (atom.kind === "object" ? matches(atom) : undefined));
    const absence = absenceOf(value.filter(({ kind }) => kind === "given"));
    return answer === undefined ? testOf(absence) : boolean(answer);
  });
}

export const isArray: Row = (run, call) =>
  decide(argument(call, 0), (atom) => (atom.kind === "primitive" ? false : undefined)) === false
    ? boolean(false)
    : kindTest(({ list }) => !!list)(run, call);

export const ARRAY_ROWS: Record<string, Row> = {
  Array: (run, call) => [newList(run, undefined, call.items.length > 1 ? call : { items: [] })],
  "Array.isArray": isArray,
  "Array.from": listFrom,
  "Array.of": (run, call) => [newList(run, undefined, call)],
  Set: (run, call) => {
    const made = listFrom(run, call);
    for (const set of objectsIn(made)) defineOwn(run, set, IS_SET, UNDEFINED);
    return made;
  },
  ...Object.fromEntries(
    ["Number.isInteger", "Number.isFinite", "Number.isSafeInteger", "Buffer.isBuffer", "ArrayBuffer.isView"].map(
      (name) => [name, kindTest(() => false)],
    ),
  ),
  ...Object.fromEntries(Object.entries(LIST_METHODS).map(([name, row]) => [`Array.prototype.${name}`, row])),
};
