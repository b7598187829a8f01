// Most strings are messages, so one that takes work to spell is spelt only when it serves as a key of the bag:
//
//     options["on" + capitalise(name)]     // only now does `capitalise` run
import { LIMITS } from "../../../budget";
import { each, primitive, SOME_STRING, stringOf } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Atom, Value } from "../../domain/values";

/** Another package is not opened for a part of a key: that is seldom a constant. */
const isLater = (atom: Atom): boolean =>
  (atom.kind === "deferred" && !atom.foreign) || (atom.kind === "unknown" && !!atom.spell);

/** Whether each part is one constant, or may turn out to be. */
function mayBeSpelt(parts: readonly Value[]): boolean {
  return parts.every((part) => stringOf(part) !== undefined || (part.length === 1 && part.every(isLater)));
}

/** A value with its put-off work done, and its strings spelt. */
export function spelling(run: Run, value: Value): Value {
  return each(run.force(value), (atom) => (atom.kind === "unknown" && atom.spell ? atom.spell() : [atom]));
}

function known(text: string | undefined): Value {
  return text === undefined || text.length > LIMITS.stringLength ? SOME_STRING : primitive(text, undefined, true);
}

/** A string that `spell` makes of `parts` when it is needed. */
export function laterText(parts: readonly Value[], spell: () => string | undefined, isString = true): Value {
  if (!mayBeSpelt(parts)) return SOME_STRING;
  let text: Value | undefined;
  const once = (): Value => {
    if (text) return text;
    // It stands while the work is under way, which may lead back here.
    text = SOME_STRING;
    return (text = known(spell()));
  };
  return [{ kind: "unknown", type: isString ? "string" : undefined, spell: once }];
}

/** What `make` gives for the strings that `parts` are. */
export function textFrom(run: Run, parts: readonly Value[], make: (texts: string[]) => string, isString = true): Value {
  const made = (values: readonly Value[]): string | undefined => {
    const texts = values.map(stringOf);
    return texts.every((text) => text !== undefined) ? make(texts) : undefined;
  };
  if (!parts.some((part) => part.some(isLater))) return known(made(parts));
  const spell = (): string | undefined => {
    if (run.nesting >= LIMITS.nesting) return undefined;
    run.nesting++;
    const text = made(parts.map((part) => spelling(run, part)));
    run.nesting--;
    return text;
  };
  return laterText(parts, spell, isString);
}

/** `left + right`, where `sum` is all that is known of it without further work. */
export function sumOfTexts(run: Run, left: Value, right: Value, sum: Value): Value {
  const parts = [left, right];
  run.findings.isSerialised ||= parts.some((part) => part.some(({ kind }) => kind === "otherKey"));
  return parts.some((part) => part.some(isLater)) && mayBeSpelt(parts)
    ? textFrom(run, parts, (texts) => texts.join(""), sum[0] === SOME_STRING[0])
    : sum;
}
