// `Object`, `Reflect`, `Proxy` and `Symbol`.
import { idOf } from "../../source/memo";
import { ts, type TS } from "../../source/typescript";
import {
  boolean,
  each,
  HIDDEN,
  isBag,
  isKeyOfBag,
  mayLackKeys,
  MISSING,
  NOTHING,
  objectsIn,
  orUnknown,
  primitive,
  SOME_BOOLEAN,
  SOME_STRING,
  stringOf,
  truthOf,
  union,
  UNKNOWN,
  withDefined,
} from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Obj, type Value } from "../evaluator/domain/values";
import { exposeTo, ignoringOthers, membersBesides } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedByArguments, store } from "../evaluator/interpret/calls/carrying";
import { newInstance } from "../evaluator/interpret/calls/classes";
import { getComputed, has, keysFor, nameOf, setComputed } from "../evaluator/interpret/objects/computed";
import { AS_SPREAD, copyOf, enumerate, merge, type Merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { asFixed, iterate, newList } from "../evaluator/interpret/objects/lists";
import { get, getFrom, set, setEntries, setPrototype } from "../evaluator/interpret/objects/properties";
import { coerced, mayMiss, ownEntries } from "../evaluator/interpret/objects/reads";

export const argument = (call: Call, index: number): Value => call.items[index] ?? call.more ?? MISSING;
export const first: Row = (_, call) => argument(call, 0);
export const ignore = ignoringOthers(() => UNKNOWN);
export const someBoolean = ignoringOthers(() => SOME_BOOLEAN);

/** For what only prints or serialises: every key matters, but no function is called and no type declares options. */
export const exposes: Row = (run, call) => {
  run.findings.isSerialised ||= carriedByArguments(call) === Carries.Bag;
  for (const item of call.items) run.escape(item, call.frame);
  return UNKNOWN;
};

/** The source of an argument, as the default that it may become. */
export function sourceOf({ written }: Call, index: number): TS.Node | undefined {
  return written && ts.isCallExpression(written) ? written.arguments[index] : undefined;
}

export function assignInto(how: Merge): Row {
  return (run, call) => {
    const [target = UNKNOWN, ...sources] = call.items;
    const work = (): Value => {
      let targets = run.force(target);
      // A primitive is made into an object, and lodash does that with `undefined` too.
      if (targets.every(({ kind }) => kind === "primitive") && carriedByArguments(call) === Carries.Bag)
        targets = [Object.assign(run.object(), { hasUnknownKeys: true })];
      mayMiss(run, targets, () => objectsIn(run.force(sources.flat())).flatMap(ownKeys), call);
      for (const atom of withDefined(targets)) {
        for (const source of call.more ? [...sources, call.more] : sources) {
          if (atom.kind === "object")
            merge(run, atom.proxy ? (objectsIn(atom.proxy.target)[0] ?? atom) : atom, source, call, how);
          else if (atom.kind !== "primitive") run.escape(source, call.frame);
        }
      }
      return targets;
    };
    const [only] = target;
    const waits =
      only?.kind === "deferred" && !only.value && !call.forEffect && carriedByArguments(call) < Carries.Closure;
    return waits ? [run.defer(call.node, only, work)] : work();
  };
}

export const assign = assignInto(AS_SPREAD);

/** The names that a value holds on every path, as a name or in lists. */
function certainNames(run: Run, value: Value): string[] {
  const alternatives = run.force(value).flatMap((atom): string[][] => {
    if (atom.kind !== "object" || !atom.list) return [[nameOf(atom) ?? []].flat()];
    run.step();
    return atom.list.items.items.map((items) => items.flatMap((item) => certainNames(run, item)));
  });
  return alternatives[0]?.filter((name) => alternatives.every((names) => names.includes(name))) ?? [];
}

/** A copy of the first argument, less the keys that the others name. */
export const omit: Row = (run, call) => {
  const names = call.items.slice(1).flatMap((item) => certainNames(run, item));
  const copy = [copyOf(run, argument(call, 0), call, new Set(names))];
  const isCertain = (item: Value): boolean => !!stringOf(item) || objectsIn(item).length === item.length;
  return call.items.slice(1).every(isCertain) ? copy : mayLackKeys(copy);
};

function listing(item: (run: Run, source: Value, key: Value, call: Call) => Value): Row {
  return (run, call) => {
    const source = argument(call, 0);
    const work = (): Value => [enumerate(run, source, call, (key) => item(run, source, key, call))];
    const [only] = source;
    // The defaults that a function copies, key by key, are often imported from a file of their own.
    return only?.kind === "deferred" && !only.value && !only.carries && (only.runs || only.foreign || !call.frame.link)
      ? [run.defer(call.node, { foreign: false, runs: only.runs || only.foreign }, work)]
      : work();
  };
}

export const keys = listing((_run, _source, key) => key);
export const entries = listing((run, source, key, call) => {
  const pair = newList(run, undefined, { items: [key, getComputed(run, source, key, call)] });
  return [asFixed(pair)];
});

export function write(run: Run, target: Value, key: Value, value: Value, call: Call, node?: TS.Node): void {
  setComputed(run, target, key, { kind: "written", value, node, frame: call.frame }, call);
}

export const fromEntries: Row = (run, call) => {
  const object = run.object();
  iterate(run, argument(call, 0), call.frame, (pair) =>
    write(run, [object], get(run, pair, "0", call), get(run, pair, "1", call), call),
  );
  return [object];
};

export const setProperty: Row = (run, call) => {
  write(run, argument(call, 0), argument(call, 1), argument(call, 2), call, sourceOf(call, 2));
  return argument(call, 0);
};

export function defineProperty(run: Run, target: Value, key: Value, descriptor: Value, call: Call): void {
  for (const described of objectsIn(run.force(descriptor))) {
    if (isBag(described)) run.escape([described], call.frame);
    const part = (name: string): Value | undefined =>
      described.properties.has(name) ? get(run, [described], name, { ...call, how: "copy" }) : undefined;
    const [value, getter, setter] = [part("value"), part("get"), part("set")];
    const [entry] = ownEntries(described, "value");
    if (value) write(run, target, key, value, call, entry?.kind === "written" ? entry.node : undefined);
    if (!getter && !setter) continue;
    const [targets, names] = [run.force(target), keysFor(run, target, key).map(nameOf)];
    // Where we cannot tell the place of an accessor, any code may run it.
    if (names.includes(undefined) || targets.some(({ kind }) => kind !== "object"))
      run.escape([...(getter ?? NOTHING), ...(setter ?? NOTHING)], call.frame);
    for (const object of objectsIn(withDefined(targets))) {
      for (const name of names) {
        if (name === undefined) object.hasUnknownKeys = true;
        else setEntries(run, object, name, [{ kind: "accessor", get: getter, set: setter, node: described.node }]);
      }
    }
  }
}

function defineProperties(run: Run, target: Value, descriptors: Value, call: Call): Value {
  for (const table of objectsIn(run.force(descriptors))) {
    if (isBag(table) || table.properties.has(DESCRIBES))
      for (const object of objectsIn(target)) merge(run, object, get(run, [table], DESCRIBES, call), call);
    else
      for (const key of ownKeys(table)) defineProperty(run, target, primitive(key), get(run, [table], key, call), call);
  }
  return target;
}

const DESCRIBES = `${HIDDEN}#describes`;

function objectWith(run: Run, key: string, value: Value, call: Call): Obj {
  const object = run.object();
  setEntries(run, object, key, [{ kind: "written", value, frame: call.frame }]);
  return object;
}

const getPrototype: Row = (run, call) =>
  orUnknown(
    each(run.force(argument(call, 0)), (atom) =>
      atom.kind === "object" && atom.prototype.length ? atom.prototype : UNKNOWN,
    ),
  );

export const changePrototype: Row = (run, call) => {
  if (argument(call, 0).some(isBag)) run.findings.overUnknown = true;
  if (argument(call, 0).some(({ kind }) => kind !== "object")) run.escape(argument(call, 1), call.frame);
  for (const object of objectsIn(argument(call, 0))) setPrototype(object, argument(call, 1));
  return argument(call, 0);
};

/** A later write then succeeds only for a key that is there. */
const seal: Row = (run, call) => {
  if (argument(call, 0).some(isBag)) run.findings.overUnknown = true;
  return argument(call, 0);
};

export const hasOwn: Row = (run, call) =>
  has(run, argument(call, 0), argument(call, 1), { node: sourceOf(call, 1) ?? call.node, frame: call.frame }, true);
const hasOwnProperty: Row = (run, call) =>
  has(run, call.receiver, argument(call, 0), { node: sourceOf(call, 0) ?? call.node, frame: call.frame }, true);

const descriptorOf: Row = (run, call) => {
  // A missing key has no descriptor.
  hasOwn(run, call);
  const [owner, key] = [argument(call, 0), argument(call, 1)];
  const [[only, other], name] = [owner, stringOf(key)];
  const [entry, alternative] = only?.kind === "object" && !other && name !== undefined ? ownEntries(only, name) : [];
  const parts =
    entry?.kind === "accessor" && !entry.delegate && !alternative
      ? { get: entry.get, set: entry.set }
      : { value: getComputed(run, owner, key, call) };
  const described = objectWith(run, "enumerable", boolean(true), call);
  for (const [part, value] of Object.entries<Value | undefined>(parts))
    if (value) set(run, [described], part, { kind: "written", value, frame: call.frame });
  return [described];
};

/** `Reflect.get`, whose third argument is a getter's `this`. */
export const getWithReceiver: Row = (run, call) => {
  const [owner, key, receivers] = [argument(call, 0), argument(call, 1), objectsIn(call.items[2] ?? NOTHING)];
  const name = isKeyOfBag(key) ? undefined : stringOf(key);
  if (name === undefined || !receivers.length) return getComputed(run, owner, key, call);
  return orUnknown(each(owner, (atom) => each(receivers, (self) => getFrom(run, atom, name, call, self, 0))));
};

/** Only the `get` trap is followed. Any other is unknown code, which is given the target and what is done to it. */
const newProxy: Row = (run, call) => {
  const proxy = run.object();
  const [target, handler] = [argument(call, 0), argument(call, 1)];
  const traps = objectsIn(handler).flatMap(ownKeys);
  const takesValues = traps.some((name) => /^(apply|construct|set|defineProperty)$/.test(name));
  exposeTo(run, membersBesides(run, handler, ["get"]), target, call.frame);
  proxy.proxy = { target: takesValues ? union(target, UNKNOWN) : target, handler };
  store(run, proxy, target);
  store(run, proxy, handler);
  return [proxy];
};

const toString: Row = (_, { receiver: [only, other] }) => {
  if (only?.kind !== "object" || other || only.promised || only.instance) return SOME_STRING;
  return primitive(`[object ${only.list ? "Array" : only.code ? "Function" : "Object"}]`);
};

const symbol: Row = (_, call) => primitive(`${HIDDEN}${idOf(call.node)}`);

const OBJECT_METHODS: Record<string, Row> = { hasOwnProperty, propertyIsEnumerable: hasOwnProperty, toString };

export const OBJECT_ROWS: Record<string, Row> = {
  Object: (run, call) => {
    // It makes an object of `undefined`.
    for (const atom of argument(call, 0)) if (atom.kind === "given") atom.read.mayBeFilled = true;
    return first(run, call);
  },
  "Object.assign": assign,
  "Object.freeze": first,
  "Object.seal": seal,
  "Object.preventExtensions": seal,
  "Object.keys": keys,
  "Object.getOwnPropertyNames": keys,
  "Object.getOwnPropertySymbols": ignoringOthers((run) => [newList(run, undefined, { items: [] })]),
  "Object.entries": entries,
  "Object.values": listing(getComputed),
  "Object.hasOwn": hasOwn,
  "Object.getPrototypeOf": getPrototype,
  "Object.setPrototypeOf": changePrototype,
  "Object.isFrozen": someBoolean,
  "Object.is": someBoolean,
  "Object.create": (run, call) => {
    const object = run.object();
    setPrototype(
      object,
      argument(call, 0).filter(({ kind }) => kind !== "primitive"),
    );
    const [parent] = objectsIn(object.prototype);
    const [maker] = parent?.properties.has("constructor") ? objectsIn(get(run, [parent], "constructor", call)) : [];
    if (maker && call.frame.link && !call.items[1]) return [newInstance(run, maker, call)];
    return defineProperties(run, [object], call.items[1] ?? NOTHING, call);
  },
  "Object.fromEntries": fromEntries,
  "Object.defineProperty": (run, call) => {
    defineProperty(run, argument(call, 0), argument(call, 1), argument(call, 2), call);
    return argument(call, 0);
  },
  "Object.defineProperties": (run, call) => defineProperties(run, argument(call, 0), argument(call, 1), call),
  "Object.getOwnPropertyDescriptor": descriptorOf,
  "Object.getOwnPropertyDescriptors": (run, call) => [objectWith(run, DESCRIBES, argument(call, 0), call)],
  "Reflect.getOwnPropertyDescriptor": descriptorOf,
  "Reflect.defineProperty": (run, call) => {
    defineProperty(run, argument(call, 0), argument(call, 1), argument(call, 2), call);
    return SOME_BOOLEAN;
  },
  "Reflect.get": getWithReceiver,
  "Reflect.set": setProperty,
  "Reflect.has": (run, call) => has(run, argument(call, 0), argument(call, 1), call, false),
  "Reflect.ownKeys": keys,
  "Reflect.getPrototypeOf": getPrototype,
  Proxy: newProxy,
  Symbol: symbol,
  "Symbol.for": (run, call) => {
    const name = stringOf(call.items[0]);
    return name === undefined ? symbol(run, call) : primitive(`${HIDDEN}for ${name}`);
  },
  Boolean: ignoringOthers((_, call) => boolean(truthOf(argument(call, 0)))),
  String: (run, call) =>
    stringOf(coerced(run, argument(call, 0))) === undefined && !isKeyOfBag(argument(call, 0))
      ? SOME_STRING
      : argument(call, 0),
  ...Object.fromEntries(["log", "info", "warn", "error", "debug", "dir"].map((name) => [`console.${name}`, exposes])),
  ...Object.fromEntries(
    Object.entries(OBJECT_METHODS).flatMap(([name, row]) => [
      [`Object.prototype.${name}`, row],
      [`Object.${name}`, row],
    ]),
  ),
};
