// The methods of strings, as far as they spell a key: `"reply-to".replace(/-(\w)/g, upper)` names `replyTo`.
import { ts } from "../../source/typescript";
import { LIMITS } from "../budget";
import { constantOf, isKeyOfBag, primitive, SOME_STRING, stringOf, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy, carriedByArguments } from "../evaluator/interpret/calls/carrying";
import { laterText, spelling, textFrom } from "../evaluator/interpret/expressions/texts";
import { asFixed, newList } from "../evaluator/interpret/objects/lists";
import { numberAt } from "./arrays";
import { argument } from "./objects";

/** A string, or a regular expression that is written as a literal and is sure to match quickly. */
function patternOf(run: Run, value: Value): string | RegExp | undefined {
  const [only, other] = spelling(run, value);
  if (!only || other) return undefined;
  if (only.kind !== "unknown" || !only.node || !ts.isRegularExpressionLiteral(only.node)) return stringOf([only]);
  const [, source = "", flags] = /^\/(.*)\/(\w*)$/s.exec(only.node.text) ?? [];
  const operators = source.replace(/\\\D|\[(\\.|[^\]\\])*\]/gs, "x").replace(/\(\?/g, "(");
  // A repeated group, as in `(a+)+`, may take time that doubles with each character.
  if (/\)[*+{]|\\\d/.test(operators) || operators.replace(/[^*+?{|]/g, "").length > LIMITS.pattern.choices)
    return undefined;
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** The receiver, if it is short enough to run a pattern on. */
function subjectOf(run: Run, { receiver }: Call): string | undefined {
  const text = stringOf(spelling(run, receiver));
  return text !== undefined && text.length <= LIMITS.pattern.characters ? text : undefined;
}

function computing(name: "toLowerCase" | "toUpperCase" | "trim" | "charAt" | "slice" | "substring" | "substr"): Row {
  return (run, call) => {
    const [start, end] = [numberAt(call, 0, 0), numberAt(call, 1, Infinity)];
    return start === undefined || end === undefined
      ? SOME_STRING
      : textFrom(run, [call.receiver], ([text = ""]) => text[name](start, end));
  };
}

function replacing(name: "replace" | "replaceAll"): Row {
  return (run, call) => {
    const [searched, replacement] = [argument(call, 0), argument(call, 1)];
    run.escape([...searched, ...replacement], call.frame);
    if (carriedBy(replacement) >= Carries.Closure) return SOME_STRING;
    return laterText([call.receiver], () => {
      const [text, pattern] = [subjectOf(run, call), patternOf(run, searched)];
      if (text === undefined || pattern === undefined) return undefined;
      if (name === "replaceAll" && typeof pattern !== "string" && !pattern.global) return undefined;
      const callback = spelling(run, replacement);
      const template = stringOf(callback);
      if (template !== undefined) return text[name](pattern, template);
      let isKnown = true;
      const result = text[name](pattern, (...parts: (string | number | undefined)[]) => {
        const items = parts.map((part) => (typeof part === "object" ? UNKNOWN : primitive(part)));
        const made = { receiver: UNKNOWN, items, node: call.node, frame: call.frame, now: true };
        const piece = constantOf(spelling(run, run.call(callback, made)));
        isKnown &&= !!piece;
        return String(piece?.value);
      });
      return isKnown ? result : undefined;
    });
  };
}

const split: Row = (run, call) => {
  if (call.receiver.some(({ kind }) => kind === "otherKey"))
    return [newList(run, undefined, { items: [call.receiver] })];
  const text = stringOf(call.receiver);
  if (text === undefined) return UNKNOWN;
  const separator = patternOf(run, argument(call, 0));
  if (!separator || (typeof separator !== "string" && subjectOf(run, call) === undefined)) return UNKNOWN;
  const limit = numberAt(call, 1, -1);
  if (limit === undefined) return UNKNOWN;
  const parts = newList(run, undefined, { items: text.split(separator, limit).map((part) => primitive(part)) });
  // In `text.split("-").map(…)` no other code gets to change the list.
  return [call.written && ts.isPropertyAccessExpression(call.written.parent) ? asFixed(parts) : parts];
};

/**
 * In `copy[key.toLowerCase()] = bag[key]`, a key that is in lower case already stays as it is, and that is the spelling
 * that the copy's readers use. So such a method gives a key of the bag back, unless it adds a prefix or a suffix.
 */
function tidying(row: Row): Row {
  return (run, call) => {
    const [pattern] = call.items[0] ?? [];
    const addsText = pattern?.kind === "unknown" && /^\/[$^]\//.test(pattern.node?.getText() ?? "");
    return isKeyOfBag(call.receiver) && !addsText ? call.receiver : row(run, call);
  };
}

export const STRING_METHODS: Record<string, Row> = {
  split,
  // Compilers write a template so.
  concat: (run, call) =>
    call.more || carriedByArguments(call)
      ? run.call(UNKNOWN, { ...call, written: undefined })
      : textFrom(run, [call.receiver, ...call.items], (parts) => parts.join("")),
  ...Object.fromEntries((["replace", "replaceAll"] as const).map((name) => [name, tidying(replacing(name))])),
  ...Object.fromEntries(
    (["toLowerCase", "toUpperCase", "trim"] as const).map((name) => [name, tidying(computing(name))]),
  ),
  ...Object.fromEntries((["charAt", "slice", "substring", "substr"] as const).map((name) => [name, computing(name)])),
};
