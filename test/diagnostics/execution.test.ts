// Runs generated programs to see that each finding is true. RUNS=5000 tries more than the usual 250.
import vm from "node:vm";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { Editor } from "../support/editor";
import { diagnosticsIn } from "./support";

const KEYS = ["alpha", "beta", "gamma", "delta"];
const key = fc.constantFrom(...KEYS);

/** What a function does with `o` before it calls the next. `coin()` differs between the runs of a program. */
const STEPS: ((a: string, b: string) => string)[] = [
  (a) => `out(o.${a});`,
  (a) => `out(o.${a}.length);`,
  (a) => `out(o.${a}?.length);`,
  (a) => `if (coin()) out(o.${a}.length);`,
  (a) => `if (!o.${a}) throw new Error();`,
  (a, b) => `if (!o.${a} && !o.${b}) throw new Error();`,
  (a) => `if (o.${a} === undefined) return;`,
  () => `if (coin()) return;`,
  (a) => `try { out(o.${a}.length); } catch {}`,
  (a) => `later(() => out(o.${a}.length));`,
  (a) => `out("${a}" in o);`,
  (a) => `{ const { ${a}, ...rest } = o; o = rest; }`,
  (a) => `{ const { ${a}, ...rest } = o; o = rest; out(${a}); }`,
  (a) => `{ const { ${a} = out("none"), ...rest } = o; o = rest; }`,
  (a) => `{ const { ${a} } = o; out(shout(${a})); }`,
  (a, b) => `o = { ${a}: o.${a}, ${b}: o.${b} };`,
  (a, b) => `o = { ...o, ${a}: o.${b} };`,
  (a) => `o = { ${a}: "default", ...o };`,
  (a) => `o = { ...o, ${a}: "pin" };`,
  (a) => `o = { ...o }; o.${a} ??= "filled";`,
  (a) => `if (coin()) { o = { ...o }; delete o.${a}; }`,
  (a) => `o = Object.assign(Object.create({ ${a}: "inherited" }), o);`,
  () => `o = { ...defaults, ...o };`,
  () => `o = { ...o }; fill(o);`,
  () => `{ const to = {}; for (const k in o) to[k] = o[k]; o = to; }`,
  (a) => `{ const to = {}; Object.keys(o).forEach((k) => { if (k !== "${a}") to[k] = o[k]; }); o = to; }`,
  () => `{ const to = {}; for (const k in o) to[k] = true; out(to); }`,
  () => `o = Object.fromEntries(Object.entries(o).filter(([, v]) => v !== undefined));`,
  () => `out(Object.keys(o).length);`,
  () => `if (coin()) out(o);`,
];
const step = fc.tuple(fc.constantFrom(...STEPS), key, key).map(([make, a, b]) => make(a, b));
/** How it calls the next function. */
const CALLS: ((next: string, a: string, b: string) => string)[] = [
  (next) => `return ${next}(o);`,
  (next) => `return ${next}({ ...o });`,
  (next, a) => `return ${next}({ ...o, ${a}: "pin" });`,
  (next, a, b) => `return ${next}({ ${a}: o.${a}, ${b}: o.${b} });`,
  (next, a) => `const { ${a}, ...rest } = o; return ${next}(rest);`,
];
const call = fc.tuple(fc.constantFrom(...CALLS), key, key);
const layer = fc.record({ steps: fc.array(step, { maxLength: 3 }), call, requires: fc.option(key, { freq: 2 }) });
const program = fc.record({
  layers: fc.array(layer, { minLength: 1, maxLength: 3 }),
  read: fc.subarray(KEYS),
  given: fc.subarray(KEYS),
});
type Program = typeof program extends fc.Arbitrary<infer Made> ? Made : never;

function sourceOf({ layers, read }: Program, given: string[]) {
  const functions = layers.map(({ steps, call: [make, a, b], requires }, at) => {
    const type = requires && at ? `/** @param {{ ${requires}: string, [key: string]: any }} options */\n` : "";
    const check = type && `declared(options.${requires}); `;
    const text = `function f${at}(options) { @let o = options; ${steps.join(" ")} ${make(`f${at + 1}`, a, b)} }`;
    return [type + text.replace("@", ""), text.replace("@", check)];
  });
  const rest = `
    function shout(text) { return text.toUpperCase(); }
    function f${layers.length}({ ${read.join(", ")} }) { out(${read.join(", ")}); }
    f0({ ${given.map((name) => `${name}: "${name}"`).join(", ")} });`;
  // The program that runs checks the declared types too.
  const [analysed, checking] = [0, 1].map((at) => functions.map((one) => one[at]).join("\n") + rest);
  return { analysed, checking };
}

function outcomes(source: string) {
  const script = new vm.Script(source);
  return [0b0000, 0b1111, 0b0101, 0b1010].map((coins) => {
    const log: string[] = [];
    const pending: (() => void)[] = [];
    let tosses = 0;
    // The order of keys is no output: a key that is overwritten keeps the caller's place.
    const out = (...values: unknown[]) => void log.push(JSON.stringify(values, KEYS));
    const defaults = Object.fromEntries(KEYS.map((name) => [name, "unseen"]));
    const globals = {
      out,
      defaults,
      coin: () => (coins >> (tosses++ % 4)) & 1,
      later: (callback: () => void) => pending.push(callback),
      fill: (object: object) => Object.assign(object, { ...defaults, ...object }),
      declared: (value: unknown) => value === undefined && log.push("breaks a type"),
    };
    const attempt = (run: () => void, failure: string) => {
      try {
        run();
      } catch {
        log.push(failure);
      }
    };
    attempt(() => script.runInNewContext(globals), "throws");
    for (const callback of pending) attempt(callback, "a callback throws");
    return log;
  });
}

test("a key that has no effect can go, and a call that misses one fails", () => {
  const editor = new Editor("", { settings: { hintRest: false } });
  const seen = new Set<number>();
  fc.assert(
    fc.property(program, (made) => {
      const { analysed, checking } = sourceOf(made, made.given);
      editor.write("main.mjs", analysed);
      const { Warning, Suggestion } = ts.DiagnosticCategory;
      for (const { code, start, length } of [Warning, Suggestion].flatMap((one) => diagnosticsIn(editor, one))) {
        // Only the last call is made with nothing but its literal.
        if (start! < analysed.lastIndexOf("f0(")) continue;
        seen.add(code);
        const without = made.given.filter((name) => name !== analysed.slice(start, start! + length!));
        if (code !== 77011) expect(outcomes(sourceOf(made, without).analysed), analysed).toEqual(outcomes(analysed));
        else
          for (const log of outcomes(checking))
            expect(log.includes("throws") || log.includes("breaks a type"), analysed).toBe(true);
      }
    }),
    { seed: 77008, numRuns: Number(process.env.RUNS ?? 250) },
  );
  expect([...seen].sort()).toEqual([77002, 77008, 77009, 77011]);
}, 600_000);
