// Each action is applied to generated programs, which must then do the same for every argument.
import { inspect } from "node:util";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { Editor } from "../support/editor";
import {
  bagPrograms,
  doubtedElements,
  doubtedPrograms,
  elementPrograms,
  KEYS,
  positionalPrograms,
  repeatingPositions,
  repeatingPrograms,
} from "./programs";
import { attempt } from "./support";

const RUNS = Number(process.env.RUNS ?? 40);
const SEED = Number(process.env.SEED ?? 1);

const VALUES = [undefined, null, 0, "", false, "given"];
const allOf = (value: unknown) => Object.fromEntries([...KEYS, "value", "unknown"].map((key) => [key, value]));

/** Made anew for each run, as a program may change them. */
const bags = () => [
  [],
  ...[undefined, null, 0, false, {}].map((bag) => [bag]),
  ...VALUES.map((value) => [allOf(value)]),
  [Object.fromEntries(KEYS.toReversed().map((key) => [key, key]))],
  ...[...KEYS, "unknown"].flatMap((key) => VALUES.map((value) => [{ [key]: value }])),
];
const lists = () =>
  [0, 1, 2, 3, 4, 5, 6].flatMap((length) => [
    Array.from({ length }, (_, at) => at + 10),
    ...VALUES.map((value) => Array.from({ length }, (_, at) => (at % 2 === length % 2 ? at : value))),
  ]);

/** All that the program shows of each call: the values that it saw, which were one object, and the arguments afterwards. */
function observe(source: string, calls: unknown[][]) {
  let events: string[] = [];
  let entry: (...all: unknown[]) => void;
  const objects = new Map<unknown, number>();
  const pending: (() => void)[] = [];
  const see = (value: unknown) => {
    if (Object(value) === value && !objects.has(value)) objects.set(value, objects.size);
    events.push(`${typeof value === "function" ? "function" : inspect(value)} ${objects.get(value) ?? ""}`);
  };
  // As React renders a host element: an undefined attribute is a missing one, but for a field's value. Order is lost.
  const element = (tag: string | ((props: object) => void), props: object) => {
    if (typeof tag === "function") return tag(props);
    const shown = Object.entries(props).filter(
      ([key, value]) => value !== undefined || (tag === "input" && key === "value"),
    );
    for (const entry of shown.sort(([a], [b]) => a.localeCompare(b))) entry.forEach(see);
  };
  const code = source.includes("/>")
    ? ts.transpile(source, { jsx: ts.JsxEmit.React, jsxFactory: "element", target: ts.ScriptTarget.ESNext })
    : source;
  const load = new Function("element", "see", "later", "register", `"use strict";\n${code}`);
  return calls.map((call) => {
    events = [];
    objects.clear();
    pending.length = 0;
    load(
      element,
      see,
      (work: () => void) => pending.push(work),
      (made: typeof entry) => (entry = made),
    );
    try {
      for (let round = 0; round < 2; round++) entry(...call);
      events.push(inspect(call));
      if (Object(call[0]) === call[0]) Object.assign(call[0] as object, allOf("changed"));
      for (const work of pending) work();
      return events.join("; ");
    } catch (error) {
      return (error as Error).name;
    }
  });
}

const editor = new Editor("", { compilerOptions: { lib: ["lib.es5.d.ts"] } });

test.each([
  ["expand", "bags", bagPrograms, bags],
  ["expand-names", "bags", bagPrograms, bags],
  ["declare", "bags", bagPrograms, bags],
  ["write-out", "bags", bagPrograms, bags],
  ["collapse", "bags", repeatingPrograms, bags],
  ["expand", "elements", elementPrograms, bags],
  ["expand", "doubted bags", doubtedPrograms, bags],
  ["expand", "doubted elements", doubtedElements, bags],
  ["expand", "positions", positionalPrograms, lists],
  ["expand-names", "positions", positionalPrograms, lists],
  ["declare", "positions", positionalPrograms, lists],
  ["collapse", "positions", repeatingPositions, lists],
])("%s changes no call, for %s", { timeout: 0 }, (action, kind, programs, calls) => {
  let applied = 0;
  const property = fc.property(programs, (source) => {
    editor.log.length = 0;
    const { text } = attempt(editor.write(kind.endsWith("elements") ? "main.jsx" : "main.mjs", source), action);
    if (text === undefined) return;
    applied++;
    const before = observe(source.replace("$0", ""), calls());
    const after = observe(text, calls());
    calls().forEach((call, at) => {
      // A call that failed for want of a bag need not fail any more.
      const isVoid = calls === bags && Object(call[0]) !== call[0] && before[at] === "TypeError";
      if (!isVoid && after[at] !== before[at]) expect(after[at], `${inspect(call)} in\n${text}\n`).toBe(before[at]);
    });
  });
  fc.assert(property, { numRuns: RUNS, seed: SEED });
  expect(applied).toBeGreaterThan(RUNS / 8);
  if (process.env.RUNS) console.log(`${action}, ${kind}: ${applied} of ${RUNS} applied`);
});
