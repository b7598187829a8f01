// A value reaches code that we cannot see. That code may read any key, and call any function that it finds.
import { getOrAdd } from "../../../../source/memo";
import { declarationsOf, namesUsedIn } from "../../../../source/scopes";
import { isFunction, walk } from "../../../../source/syntax";
import { ts } from "../../../../source/typescript";
import type { Opening } from "../../../answer";
import { LIMITS, PER_STEP } from "../../../budget";
import { HIDDEN, isBag, NOTHING, objectsIn, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { Carries, type Closure, type Entry, type Frame, type Obj, type Value } from "../../domain/values";
import { fallbackUnder } from "../expressions/fallbacks";
import { closure } from "../expressions/literals";
import { ownKeys } from "../objects/copies";
import { anyItem } from "../objects/lists";
import { notePins, prototypesOf } from "../objects/properties";
import { inheritedDefault, noteOrder, ownEntries, readCopied, settle } from "../objects/reads";
import { captured, carriedBy } from "./carrying";

/** A host element takes each attribute that is `undefined` for a missing one. */
export function escape(run: Run, value: Value, frame: Frame, seen = new Set<Obj>(), kind?: Opening): void {
  run.step(Math.floor(value.length / PER_STEP.escapedValues));
  for (const atom of settle(run, value, frame)) {
    if (atom.kind === "given" && !atom.defaulted && !run.given.includes(atom.key)) atom.read.isUsedBare = true;
    if (atom.kind === "otherKey") run.findings.isSerialised = true;
    if (atom.kind === "deferred" && (atom.value || atom.carries)) escape(run, run.force([atom]), frame, seen);
    if (atom.kind !== "object" || seen.has(atom)) continue;
    seen.add(atom);
    if (!atom.shared && atom.carries < Carries.Closure) mayBeChanged(atom);
    // It may come to see the bag, or see it in another state, before the unknown code turns to it.
    if (!atom.shared && (atom.code || atom.carries < Carries.Closure)) run.handOut(atom, frame);
    if (carriedBy([atom]) >= Carries.Closure && !hasEscapedEnough(run, atom))
      escapeObject(run, atom, frame, seen, kind);
  }
}

/** Instances and callbacks hold one another, so that every escape would walk all of them again. */
function hasEscapedEnough(run: Run, object: Obj): boolean {
  const bag = !object.instance && isBag(object);
  const before = getOrAdd(run.escapes, object, () => ({ changed: object.changed, times: 0 }));
  if (before.times >= LIMITS.escapes[bag ? "bag" : before.changed === object.changed ? "same" : "changed"]) {
    run.findings.cutOff("repeats", false, "escapes");
    return true;
  }
  before.changed = object.changed;
  before.times++;
  return false;
}

/** Unknown code may add to what it is given, or take from it. */
function mayBeChanged(object: Obj): void {
  object.mayLackKeys = true;
  if (object.list) object.list.loose ??= UNKNOWN;
  else if (!object.code) object.hasUnknownKeys = true;
}

function escapeObject(run: Run, object: Obj, frame: Frame, seen: Set<Obj>, kind: Opening | undefined): void {
  run.step(1 + Math.floor(object.properties.size / PER_STEP.escapedProperties));
  const inner: Value[] = [
    object.promised ?? NOTHING,
    object.proxy?.target ?? NOTHING,
    object.proxy?.handler ?? NOTHING,
    object.wraps ?? NOTHING,
  ];
  if (object.list) inner.push(anyItem(object.list));
  if (!object.instance) inner.push(object.prototype);
  const hidden: string[] = [];
  for (const [key, { items }] of object.properties) {
    if (items.every(({ kind }) => kind !== "copied" && kind !== "unset")) hidden.push(key);
    for (const entry of items) {
      if (entry.kind === "copied") {
        run.findings.escaped.add(entry.key);
        if (kind !== "element") run.findings.presence.add(entry.key);
        listDefault(run, object, entry, frame);
        inner.push(entry.under?.value ?? NOTHING);
      } else if (entry.kind === "accessor") callBlindly(run, entry.get ?? NOTHING, [object], frame);
      else if (entry.kind === "written" && object.carries >= Carries.Closure) {
        // A method may reach the bag through `this`; a private field is reached by methods alone.
        // Whoever is passed a bag calls the functions in it on an object of its own.
        if (!object.instance && object.carries === Carries.Bag && (kind === "returned" || !isBag(object)))
          callBlindly(run, entry.value.filter(usesThis), [object], frame);
        inner.push(
          key.startsWith(`${HIDDEN}#`)
            ? objectsIn(entry.value).filter(({ code, instance }) => code ?? instance)
            : entry.value,
        );
      }
    }
  }
  for (const key of object.views.items.length ? inheritedKeys(object) : [])
    if (ownEntries(object, key).some((entry) => entry.kind === "copied" && !entry.under))
      listDefault(run, object, { kind: "copied", key, under: inheritedDefault(object, key) }, frame);
  notePins(run, object);
  if (kind !== "element") noteOrder(run, object);
  for (const { except } of object.views.items) run.findings.open(frame, [...except, ...hidden], kind);
  if (object.code) callBlindly(run, [object], UNKNOWN, frame);
  if (object.instance) explore(run, object, frame);
  for (const value of inner) escape(run, value, frame, seen);
}

/** A defaults object lists options, even if only unknown code reads them. */
function listDefault(run: Run, object: Obj, entry: Extract<Entry, { kind: "copied" }>, escaping: Frame): void {
  const { key, under } = entry;
  if (!under?.name || !fallbackUnder(under).node) return;
  const frame = [under.frame, escaping].find(({ link }) => link) ?? object.frame;
  // A prototype has methods as well as defaults.
  if (!object.properties.has(key) && objectsIn(under.value).some(({ code }) => code)) return;
  readCopied(run, object, entry, { node: under.name, frame, how: "merge" });
}

/** An instance's prototypes hold its methods, and the state that it starts with. */
function inheritedKeys(object: Obj): string[] {
  const parents = new Set(object.instance ? [] : objectsIn(object.prototype));
  for (const { prototype } of parents) for (const parent of objectsIn(prototype)) parents.add(parent);
  return [...parents].flatMap(ownKeys);
}

function usesThis(atom: Value[number]): boolean {
  const node = atom.kind === "object" && atom.code?.kind === "closure" ? atom.code.node : undefined;
  return !!node && isFunction(node) && !ts.isArrowFunction(node) && namesUsedIn(node).has("this");
}

/** Calls functions as unknown code might: with anything, or not at all. */
function callBlindly(run: Run, functions: Value, receiver: Value, frame: Frame): void {
  for (const callee of objectsIn(functions)) {
    if (!callee.code || run.exploring.has(callee)) continue;
    const constructs = callee.node && ts.isClassLike(callee.node) ? [callee] : undefined;
    const call = {
      items: [],
      more: UNKNOWN,
      receiver: constructs ? NOTHING : receiver,
      constructs,
      node: callee.node ?? run.home,
      frame,
    };
    run.exploring.add(callee);
    run.heap.maybe(() => escape(run, run.call([callee], call), frame));
    run.exploring.delete(callee);
  }
}

/** Runs every method of an instance. */
export function explore(run: Run, object: Obj, escaping: Frame): void {
  const before = run.explored.get(object);
  if (!object.instance || run.exploring.has(object)) return;
  if (before && before.changed === object.changed) return;
  if (before && before.times >= LIMITS.rounds) return run.findings.cutOff("repeats", false, "rounds");
  run.explored.set(object, { changed: object.changed, times: (before?.times ?? 0) + 1 });
  const frame = object.instance.frame.link ? object.instance.frame : escaping;
  const keys = new Set<string>(["constructor"]);
  const { isInsideUnaskedInstance } = run;
  run.isInsideUnaskedInstance ||= object.isForMethod;
  run.exploring.add(object);
  for (const owner of [object, ...prototypesOf(run, object).known]) {
    for (const [key, { items }] of owner.properties) {
      if (keys.has(key)) continue;
      keys.add(key);
      for (const entry of items) {
        const functions =
          entry.kind === "written"
            ? entry.value
            : entry.kind === "accessor"
              ? [...(entry.get ?? []), ...(entry.set ?? [])]
              : [];
        const methods = owner === object ? functions : run.force(functions);
        callBlindly(
          run,
          methods.filter((atom) => usesThis(atom) || carriedBy([atom]) >= Carries.Closure),
          [object],
          frame,
        );
      }
    }
  }
  run.exploring.delete(object);
  run.isInsideUnaskedInstance = isInsideUnaskedInstance;
}

/** After the call: what was handed out or stored outside it may be used now. */
export function finish(run: Run): void {
  for (const [scope, names] of run.shared) {
    // Any function of the file may be a reader, so the answer rests on all of it.
    run.project.file(scope.node.getSourceFile().fileName);
    for (const [name, frame] of names) {
      walk(scope.node, (node) => {
        if (node === scope.node || !isFunction(node)) return;
        const reads = namesUsedIn(node).has(name) && !declarationsOf(node).has(name) && !run.functions.has(node);
        const call = { items: [], more: UNKNOWN, receiver: UNKNOWN, node, frame, now: true };
        if (reads) run.heap.maybe(() => run.call([closure(run, node, scope)], call));
        return false;
      });
    }
  }
  const done = new Set<Obj>();
  for (let round = 0; round <= LIMITS.rounds; round++) {
    const due = [...run.later].filter(([object]) => !done.has(object) && carriedBy([object]) >= Carries.Closure);
    if (due.length && round === LIMITS.rounds) return run.findings.cutOff("repeats", false, "rounds");
    for (const [object, { frame, ...then }] of due) {
      Object.assign(run, then);
      done.add(object);
      run.escapes.delete(object);
      run.within(frame, () => escape(run, [object], frame));
    }
  }
  // A function that sees the bag and never ran is seldom dead. More likely it has a caller that no rule knows, as a
  // `toString` has, so no key is called unread.
  const isMissed = (one: Closure): boolean =>
    !run.functions.has(one.node) && captured(one).some((value) => carriedBy(value) === Carries.Bag);
  if (!run.findings.isOutOfSight && run.closures.some(isMissed)) run.findings.loseSight();
}
