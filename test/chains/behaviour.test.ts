// Renames an option in generated programs, and runs them before and after.
import vm from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { KEYS, program } from "../analysis/chains";
import { Editor } from "../support/editor";
import { renamed } from "./support";

const RUNS = Number(process.env.RUNS ?? 150);

/** Ways to call `f0`, or to use the same name beside it. `§` is the key. */
const CLOSED = [
  "f0({ §: 1 });",
  'f0({ "§": 2, a0: 3 });',
  "{ const § = 4; f0({ § }); }",
  "{ const o = {}; o.§ = 5; f0(o); show(o.§); }",
  "{ const both = { §: 6 }; f0(both); (({ § }) => show(§))(both); }",
  "{ const base = { §: 7 }; f0({ ...base }); }",
  "[{ §: 8 }, {}].forEach((o) => f0(o));",
  '{ const key = "§"; f0({ [key]: 9 }); }',
  "f0((() => ({ §: 10 }))());",
  "{ const other = (o) => show(JSON.stringify(o), o.§); other({ §: 11 }); }",
  "f0({});",
];
const OPEN = [
  `f0(JSON.parse('{ "§": 12 }'));`,
  "{ const o = { §: 13 }; f0(o); show(JSON.stringify(o)); }",
  '{ const o = { §: 14 }; f0(o); show(o["§x".slice(0, -1)]); }',
  'f0({ ["§x".slice(0, -1)]: 15 });',
  '{ const o = { §: 16 }; f0(o); show(new Map([[1, o]]).get(1).§, Object.keys(o) + ""); }',
  'outside(f0, "§");',
];

function outputOf(source: string) {
  const seen: unknown[] = [];
  const show = (...values: unknown[]) => void seen.push(values);
  const outside = (callee: (bag: object) => void, key: string) => callee({ [key]: 17 });
  vm.runInNewContext(source, { see: show, show, outside });
  return seen;
}

test("a rename never changes what a program does, and most in closed programs are applied", () => {
  const counts = { closed: 0, applied: 0 };
  const editor = new Editor("", { compilerOptions: { lib: ["lib.es5.d.ts"] } });
  const uses = fc.tuple(
    fc.shuffledSubarray(CLOSED, { maxLength: 4 }),
    fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, fc.subarray(OPEN, { minLength: 1, maxLength: 1 })),
  );
  fc.assert(
    fc.property(program(false), fc.nat(), uses, (functions, choice, [closed, open]) => {
      const read = KEYS.filter((key) => new RegExp(`see\\(-?\\d, "${key}"`).test(functions));
      const key = read[choice % read.length];
      fc.pre(!!key);
      const source = `${functions}\n${["f0({ $0§: 0 });", ...closed, ...open].join("\n").replaceAll("§", key)}`;
      const before = outputOf(source.replace("$0", ""));
      const { texts, isHosts } = renamed(editor.write("main.mjs", source), "renamed");
      const after = texts && outputOf(texts[0]);
      // A key that nothing reads is no option, and its rename is TypeScript's.
      const isOption = JSON.stringify(outputOf(source.replace(`$0${key}: 0`, `${key}: -1`))) !== JSON.stringify(before);
      if (after && (isOption || !isHosts)) expect(after, source).toEqual(before);
      if (open.length || !isOption || /Object\.(keys|entries)|var k in/.test(functions)) return;
      counts.closed++;
      if (after) counts.applied++;
    }),
    { seed: 1, numRuns: RUNS },
  );
  if (process.env.RUNS) console.log(counts);
  expect(counts.closed).toBeGreaterThan(RUNS / 8);
  expect(counts.applied / counts.closed).toBeGreaterThanOrEqual(0.8);
});
