// What we say of a generated program, against what running it shows. `RUNS=5000` tries more programs.
import vm from "node:vm";
import fc from "fast-check";
import { expect } from "vitest";
import { bagAt } from "../support/analysis";
import { KEYS, program } from "./chains";

export const RUNS = Number(process.env.RUNS ?? 150);
const mark = (key: string) => `mark of ${key}`;

/** Each key whose value arrives at a read, with what those reads get when it is left out. */
function executed(source: string) {
  const run = (keys: string[]) => {
    const seen: { key: string; value: unknown }[] = [];
    const see = (_: number, key: string, value: unknown) => seen.push({ key, value });
    const bag = JSON.stringify(Object.fromEntries(keys.map((key) => [key, mark(key)])));
    vm.runInNewContext(`${source}\nf0(${bag});`, { see });
    return seen;
  };
  const marked = run(KEYS);
  const arrived = KEYS.filter((key) => marked.some(({ value }) => value === mark(key)));
  return Object.fromEntries(
    arrived.map((key) => {
      const without = run(KEYS.filter((other) => other !== key));
      const values = without.filter(({ value }, index) => marked[index].value === mark(key) && value !== undefined);
      return [key, [...new Set(values.map(({ value }) => String(value)))].sort()];
    }),
  );
}

function analysed(source: string) {
  const { options } = bagAt({ "main.js": `${source}\nf0({ $0 });` });
  return Object.fromEntries(
    options.map(({ name, defaults }) => [name, defaults.map(({ text, value }) => value ?? text).sort()]),
  );
}

export function expectMatchesExecution(compile: (source: string) => string, runs = RUNS / 4) {
  const property = fc.property(program(false), (written) => {
    const source = compile(written);
    expect(analysed(source)).toEqual(executed(source));
  });
  fc.assert(property, { seed: 20, numRuns: Math.ceil(runs) });
}

/** The test of a default: giving it does the same as leaving the key out. Returns how many were tried. */
export function expectDefaultsToChangeNothing(compile: (source: string) => string, runs = RUNS / 4) {
  let tried = 0;
  const property = fc.property(program(true), fc.subarray(KEYS), (written, others) => {
    const source = compile(written);
    const seen = (entries: string[]) => {
      const all: unknown[] = [];
      vm.runInNewContext(`${source}\nf0({ ${entries.join()} });`, { see: (...one: unknown[]) => all.push(one) });
      return all;
    };
    for (const { name, default: text, value = text } of bagAt({ "main.js": `${source}\nf0({ $0 });` }).options) {
      if (value === undefined) continue;
      const given = others.filter((key) => key !== name).map((key) => `${key}: "${mark(key)}"`);
      expect(seen([...given, `${name}: ${value}`]), name).toEqual(seen(given));
      tried++;
    }
  });
  fc.assert(property, { seed: 21, numRuns: Math.ceil(runs) });
  return tried;
}
