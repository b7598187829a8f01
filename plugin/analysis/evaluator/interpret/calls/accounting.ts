// A model replaces a library's source, so whatever it forgets would be lost, and the bag would stay closed.
// So each call of a model is watched, and an argument that the model never looks at goes to unknown code:
//
//   structuredClone(x, bag)       The bag is such an argument, so it is open.
//   JSON.parse(bag, reviver)      The reviver is. A function may be given any other argument, so the bag is open.
//   memoize(f, resolver)(bag)     The resolver is. It may also be given the arguments of the function that was made.
//
// A model must therefore take its arguments when it is called, even those that it uses only later.
import { HIDDEN, NOTHING, objectsIn, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Atom, type Call, Carries, type Frame, type Native, type Obj, type Value } from "../../domain/values";
import { anyItem } from "../objects/lists";
import type { Row } from "./calls";
import { carriedBy } from "./carrying";

const unwatchedCalls = new WeakMap<Call, Call>();

/** Runs a row, or the function `callee` that a model made, and hands what it leaves out to unknown code. */
export function callModel(run: Run, row: Row, call: Call, callee?: Native): Value {
  const { frame } = call;
  const begun = run.heap.now();
  const { watched, leftOut } = watch(call);
  const result = row(run, watched);
  const own = leftOut();
  const unaccounted = [...own, ...(callee?.unaccounted ?? NOTHING)];
  const given = (): Value => [call.receiver, ...call.items, call.more ?? NOTHING].flat();

  // A function may come to see the bag later, which its escape provides for.
  const escaping = own.filter((atom) => reachesBag(atom) || (frame.link && atom.kind === "object" && atom.code));
  if (escaping.length) run.escape(escaping, frame);
  if (unaccounted.length) exposeTo(run, unaccounted, given(), frame);

  for (const { code, born } of objectsIn(result)) {
    if (code?.kind !== "native" || born < begun) continue;
    if (unaccounted.length) code.unaccounted = [...(code.unaccounted ?? NOTHING), ...unaccounted];
    if (frame.link) code.keeps ??= [given(), ...(callee?.keeps ?? [])];
  }
  return result;
}

function watch(call: Call): { watched: Call; leftOut: () => Value } {
  const seen = new Set<PropertyKey>();
  const watched = {
    ...call,
    items: new Proxy(call.items, { get: (items, key): unknown => (seen.add(key), Reflect.get(items, key)) }),
    get more(): Value | undefined {
      seen.add("more");
      return call.more;
    },
  };
  unwatchedCalls.set(watched, call);
  const leftOut = (): Value =>
    [...call.items.filter((_, index) => !seen.has(String(index))), (!seen.has("more") && call.more) || NOTHING].flat();
  return { watched, leftOut };
}

/** The same call, for a look at its arguments that does not account for them. */
export function unwatched(call: Call): Call {
  return unwatchedCalls.get(call) ?? call;
}

/** States that the real function neither calls nor looks into the arguments that `row` leaves out. */
export function ignoringOthers(row: Row): Row {
  return (run, call) => row(run, { ...call, items: [...call.items] });
}

const reachesBag = (atom: Atom): boolean => carriedBy([atom]) >= Carries.Closure;

/** If `unaccounted` may hold a function, the library may call that with `values`. */
export function exposeTo(run: Run, unaccounted: Value, values: Value, frame: Frame): void {
  const exposed = values.filter(reachesBag);
  if (exposed.length && functionsIn(run, unaccounted).length) run.escape(exposed, frame);
}

/** The members of a library's options, other than those that the model knows. */
export function membersBesides(run: Run, options: Value, known: readonly string[]): Value {
  return run.force(options).flatMap((atom) => (atom.kind === "object" ? membersOf(atom, known) : atom));
}

function membersOf(object: Obj, except: readonly string[] = []): Value {
  const members = [...object.properties].flatMap(([key, { items }]) =>
    except.includes(key) || key.startsWith(HIDDEN)
      ? NOTHING
      : items.flatMap((entry) =>
          entry.kind === "written" ? entry.value : entry.kind === "accessor" ? UNKNOWN : NOTHING,
        ),
  );
  const hasOthers = object.hasUnknownKeys || object.proxy || object.views.items.length;
  return [...members, ...object.prototype, ...(object.list ? anyItem(object.list) : []), ...(hasOthers ? UNKNOWN : [])];
}

/** All that may be a function in a value, at any depth of its lists and objects. */
export function functionsIn(run: Run, value: Value): Value {
  const atoms = new Set(value);
  const found: Atom[] = [];
  for (const atom of atoms) {
    run.step();
    let inner = NOTHING;
    if (atom.kind === "deferred" && (atom.value || !atom.foreign)) inner = run.force([atom]);
    else if (atom.kind === "object" && !atom.code) inner = membersOf(atom);
    else if (mayBeFunction(atom)) found.push(atom);
    for (const one of inner) atoms.add(one);
  }
  return found;
}

function mayBeFunction(atom: Atom): boolean {
  if (atom.kind === "unknown") return atom.type ? atom.type === "function" : !atom.node;
  return atom.kind !== "primitive" && atom.kind !== "otherKey";
}
