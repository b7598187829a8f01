// Keeps a nested bag apart from the bag around it, and from its siblings.
//
// A key that cannot be told may be the one under which the caller nested the bag. That is likely in a table, whose
// keys the caller chooses, and unlikely once the code has named that key:
//
//     options.servers[name].port                 // `port` is an option of each server
//     options.auth.user; options[plugin].enabled // `enabled` is none of `auth`
import { primitive } from "../../domain/atoms";
import { OutOfSteps, type Run } from "../../domain/run";
import { type Atom, Carries, type Frame, type Value } from "../../domain/values";
import { carriedBy } from "../calls/carrying";

/** Notes that code got `value` by spelling out `key`. If that undoes a guess, the run ends, to be made anew. */
export function noteNamed(run: Run, key: string, value: Value): void {
  const holding = run.holdingKeys.get(key);
  if (!holding || holding.isNamed || carriedBy(value) < Carries.Bag) return;
  holding.isNamed = true;
  if (holding.wasGuessed) throw new OutOfSteps();
}

/** Whether a key that cannot be told is taken to be `key`, which holds `value`. */
export function mayGuess(run: Run, key: string, value: Value): boolean {
  const holding = run.holdingKeys.get(key);
  if (!holding || carriedBy(value) < Carries.Bag) return true;
  if (holding.isNamed) return false;
  return (holding.wasGuessed = true);
}

/** What the next run should start with, if this one guessed a key that it then found named. */
export function keysForNextRun({ holdingKeys }: Run): Run["holdingKeys"] | undefined {
  if (![...holdingKeys.values()].some(({ isNamed, wasGuessed }) => isNamed && wasGuessed)) return undefined;
  return new Map([...holdingKeys].map(([key, { isNamed }]) => [key, { isNamed }]));
}

/**
 * Runs a turn that stands for all turns of a loop, and then one for each key that holds the bag. With all keys at once,
 * `to[keys[i]] = from[keys[i]]` would copy the bag to each of them.
 */
export function withKeysApart(run: Run, frame: Frame, body: () => void): void {
  const outer = run.turn;
  const leftOut = new Set<string>();
  run.turn = { frame, leftOut };
  run.heap.maybe(body);
  for (const key of leftOut) {
    run.turn = { frame, key, leftOut };
    run.heap.maybe(body);
  }
  run.turn = outer;
}

/** Those of a list's items that an unknown index gives in this turn. */
export function itemsOfTurn({ turn, holdingKeys }: Run, items: Value, frame: Frame): Value {
  if (turn?.frame !== frame || !holdingKeys.size) return items;
  const keyIn = (atom: Atom): string[] =>
    atom.kind === "primitive" && typeof atom.value === "string" && holdingKeys.has(atom.value) ? [atom.value] : [];
  const keys = items.flatMap(keyIn);
  if (turn.key !== undefined) return keys.includes(turn.key) ? primitive(turn.key) : items;
  for (const key of keys) turn.leftOut.add(key);
  return items.filter((atom) => !keyIn(atom).length);
}
