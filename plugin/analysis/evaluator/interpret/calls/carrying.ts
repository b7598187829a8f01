// Whether the bag can be reached from a value. This decides which functions are worth entering.
import { declarationsOf, namesUsedIn } from "../../../../source/scopes";
import { ts } from "../../../../source/typescript";
import { hold, isBag, raise } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import {
  type Arguments,
  type Atom,
  Carries,
  type Closure,
  type Obj,
  type Scope,
  type Value,
} from "../../domain/values";

export function carriedBy(value: Value, seen?: Set<Obj>): Carries {
  let most = Carries.Nothing;
  for (const atom of value) {
    let carries = Carries.Nothing;
    if (atom.kind === "object") carries = carriedByObject(atom, seen);
    else if (atom.kind === "deferred") carries = atom.value ? carriedBy(atom.value, seen) : atom.carries;
    else if (atom.kind === "given") carries = atom.read.how === "copy" ? Carries.Bag : Carries.Option;
    else if (atom.kind === "otherKey" || atom.kind === "otherValue" || atom.kind === "position") carries = Carries.Bag;
    else if (atom.kind === "primitive" && atom.enumerated) carries = Carries.Bag;
    if (carries > most) most = carries;
  }
  return most;
}

export function carriedByArguments({ items, more }: Arguments): Carries {
  return items.reduce<Carries>(
    (most, item) => Math.max(most, carriedBy(item)),
    more ? carriedBy(more) : Carries.Nothing,
  );
}

/** Whether a call hands the bag over, bare or in a literal, and not just an instance or a function that keeps it. */
export function handsOver({ items, more }: Arguments): boolean {
  const isHanded = (atom: Atom): boolean =>
    atom.kind === "deferred" && atom.value
      ? atom.value.some(isHanded)
      : carriedBy([atom]) === Carries.Bag && (atom.kind !== "object" || isBag(atom) || (!atom.instance && !atom.code));
  return items.some((item) => item.some(isHanded)) || !!more?.some(isHanded);
}

function carriedByObject(object: Obj, seen: Set<Obj> | undefined): Carries {
  const { code } = object;
  if (object.carries >= Carries.Closure || !code) return object.carries;
  if (code.kind === "native" ? !code.keeps : !code.scope.frame.link) return object.carries;
  if (seen?.has(object)) return object.carries;
  const visited = (seen ?? new Set<Obj>()).add(object);
  const held = code.kind === "native" ? (code.keeps ?? []) : captured(code);
  if (held.some((value) => carriedBy(value, visited) >= Carries.Closure)) raise(object, Carries.Closure);
  return object.carries;
}

/** The present values of the variables that a function uses from the functions around it. */
export function captured({ node, scope }: Closure): Value[] {
  if (!scope.frame.link) return [];
  const values: Value[] = [];
  const own = declarationsOf(node);
  for (const name of namesUsedIn(node)) {
    if (own.has(name) || ((name === "this" || name === "arguments") && !ts.isArrowFunction(node))) continue;
    for (let outer: Scope | undefined = scope; outer?.parent; outer = outer.parent) {
      const cell = outer.variables.get(name);
      if (cell) values.push(cell.items);
      if (cell) break;
    }
  }
  return values;
}

/** Notes that an object now holds a value. */
export function store(run: Run, object: Obj, value: Value, carries = carriedBy(value)): void {
  hold(object, value);
  if (carries === Carries.Bag || isBag(object)) run.oldestChanged = Math.min(run.oldestChanged, object.born);
  if (carries >= Carries.Closure) object.changed = run.heap.now();
  if (object.shared && run.frame.link) run.handOut(object, run.frame);
  raise(object, carries);
}
