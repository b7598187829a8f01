// Each bound, with code that reaches it. The run ends soon, keeps the nearest option, and says what it lost.
import { describe, expect, test } from "vitest";
import { BOUNDS, LIMITS } from "../../plugin/analysis/budget";
import { bagAt } from "../support/analysis";

const times = (count: number, line: (n: number) => string, separator = "\n") =>
  Array.from({ length: count }, (_, n) => line(n)).join(separator);
const work = (steps: number) => "1 + 2;".repeat(steps / 4);
const bag = (before: string, body: string) =>
  bagAt(`${before}\nfunction row(o) { use(o.first); ${body} } row({ $0 });`);

test.each<[string, keyof typeof BOUNDS, string, string, number]>([
  [
    "steps",
    "steps",
    times(50, (n) => `function f${n}(o) { ${work(4_000)} }`),
    times(50, (n) => `f${n}(o);`),
    LIMITS.steps + 5_000,
  ],
  ["graceSteps", "steps", "", work(300_000), LIMITS.steps + LIMITS.graceSteps + 5],
  ["depth", "depth", times(400, (n) => `function f${n}(o) { f${n + 1}(o); }`), "f0(o);", 5_000],
  ["nesting", "depth", "", `use(${times(1_000, () => "o.a", " + ")});`, 5_000],
  ["repeatedSteps", "repeats", `function f(n, o) { ${work(100)} }`, times(500, (n) => `f(${n}, o);`), 5_000],
  [
    "stepsWithoutFinding",
    "repeats",
    `function f(text, o) { ${work(1_000)} }`,
    times(100, (n) => `f("${n}", o);`),
    6_000,
  ],
  [
    "tangledSteps",
    "repeats",
    times(60, (n) => `function f${n}(n, o) { ${work(200)} }`),
    work(10_000) + times(600, (n) => `f${n % 60}(${n}, o);`),
    28_000,
  ],
  [
    "inputDepth",
    "repeats",
    `function f(data, o) { ${work(500)} }`,
    times(50, (n) => `f({ a: { b: { c: "${n}" } } }, o);`),
    5_000,
  ],
  [
    "inputObjects",
    "repeats",
    `function f(lists, text) { ${work(500)} }`,
    times(50, (n) => `f([${times(40, () => "[o]", ",")}], ["${n}"]);`),
    12_000,
  ],
  ["recursion", "recursion", `function f(text, o) { f(text + "x", o); }`, `f("x", o);`, 100],
  ["alternatives", "alternatives", "", `use(${times(100, () => "x ? { ...o } :", " ")} 0);`, 5_000],
  ["joined", "alternatives", "", `let key; ${times(40, (n) => `if (x) key = "k${n}";`)} use(o[key]);`, 1_000],
  ["items", "items", "", `for (const key of [${times(3_000, () => `"a"`, ",")}]) use(o[key]);`, 30_000],
  ["escapes", "repeats", "", `const keep = () => o; ${times(100, () => "use(keep);")}`, 1_000],
  [
    "rounds",
    "repeats",
    `class A { constructor(o) { this.o = o; } m() { use(this.o.a); } }`,
    `const a = new A(o); ${times(5, (n) => `use(a); a.k${n} = { ...o };`)}`,
    1_000,
  ],
])("%s", (_, bound, before, body, maxSteps) => {
  const { options, reasons, steps, cut } = bag(before, body);
  expect(options[0].name).toBe("first");
  expect(cut).toBe(true);
  expect(reasons.map(({ subject }) => subject)).toContain(BOUNDS[bound]);
  expect(steps).toBeLessThan(maxSteps);
});

test("turns: a long count is not run out, and loses nothing", () => {
  const { steps, cut, options } = bag("", "for (let n = 0; n < 100000; n++) use(o.a);");
  expect([cut, options.length, steps < 1_000]).toEqual([false, 2, true]);
});

test("positions: a caller's target is looked for among the first arguments only", () => {
  const optionsAt = (index: number) =>
    bagAt(`function run(${times(index, (n) => `p${n},`)} target) { target({ $0 }); }
      run(${times(index, () => "0,")} ({ gap }) => {});`).options.length;
  expect([optionsAt(LIMITS.positions - 1), optionsAt(LIMITS.positions)]).toEqual([1, 0]);
});

test("valueDepth: a default is looked for only in the nearest helpers", () => {
  const defaultAt = (depth: number) =>
    bag(
      `${times(depth - 1, (n) => `const f${n} = (v) => f${n + 1}(v);`)} const f${depth - 1} = (v) => v ?? 1;`,
      "f0(o.a);",
    ).options.find(({ name }) => name === "a")?.default;
  expect([defaultAt(LIMITS.valueDepth), defaultAt(LIMITS.valueDepth + 1)]).toEqual(["1", undefined]);
});

test("effectDepth: helpers that fill a plain object are followed only so far", () => {
  const stepsAt = (depth: number) =>
    bag(
      times(depth, (n) => `function f${n}(data) { f${n + 1}(data); }`),
      "f0({});",
    ).steps;
  expect(stepsAt(100)).toBe(stepsAt(LIMITS.effectDepth + 2));
});

test("a call that repeats an earlier one in every way cuts nothing", () => {
  expect(
    bag(
      `function f(o) { use(o.a); ${work(500)} }`,
      times(50, () => "f(o);"),
    ),
  ).toMatchObject({ cut: false, open: false });
});

test("arguments that a function does not take make no difference", () => {
  expect(
    bag(
      `function f(o) { use(o.a); ${work(500)} }`,
      times(50, (n) => `f(o, ${n});`),
    ),
  ).toMatchObject({ cut: false, open: false });
});

describe("once a bag is cut, a function runs again only for a new input", () => {
  const CUT = `function again(text, o) { again(text + "x", o); }`;
  const afterCut = (before: string, body: string) => bag(CUT + before, `again("x", o); ${body}`);

  test("other data and more pinned keys are none", () => {
    const stepsOf = (count: number) =>
      afterCut(
        `function f(data, o) { use(o.a); ${work(400)} }`,
        "f(use(), o);" + times(count, (n) => `f(["${n}"], { ...o, k${n}: 0 });`),
      ).steps;
    expect(stepsOf(5) - stepsOf(0)).toBeLessThan(200);
  });

  test.each([
    ["a key that was pinned", `const f = (o) => use(o.a, o.b);`, `f({ ...o, b: 0 }); f(o);`],
    ["another mode", `const f = (mode, o) => use(mode === "x" ? o.a : o.b);`, `f("x", o); f("y", o);`],
    ["another key", `const f = (keys, o) => use(o[keys[0]]);`, `f(["a"], o); f(["b"], o);`],
    ["another target", `const f = (to, o) => { to(o); };`, `f((x) => x.a, o); f((x) => x.b, o);`],
    [
      "another row of a table",
      `const T = { x: (o) => o.a, y: (o) => o.b }, f = (spec, o) => { const to = T[spec.type]; to(o); };`,
      `f({ type: "x" }, o); f({ type: "y" }, o);`,
    ],
    ["none, if it gives the bag back", `const f = (o) => ({ ...o });`, `use(f(o).a); use(f({ ...o, c: 0 }).b);`],
    [
      "none, if it stores the bag",
      `function f(to, o) { to.o = o; }`,
      `const x = {}, y = {}; f(x, o); f(y, o); use(x.o.a, y.o.b);`,
    ],
  ])("%s", (_, before, body) => {
    expect(
      afterCut(before, body)
        .options.map(({ name }) => name)
        .sort(),
    ).toEqual(["a", "b", "first"]);
  });

  test("a method that is called on another object is no option", () => {
    const { options } = afterCut("", `const server = x ? o : y, options = o; server.on("a"); options.onDone();`);
    expect(options.map(({ name }) => name)).toEqual(["first", "onDone"]);
  });
});
