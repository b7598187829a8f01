import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { library, optionsTable } from "../support/table";

const row = (body: string) => `function row(o) { ${body} } row({ $0 });`;
const published = (body: string) => library(`module.exports = function (o) { ${body} };`);

optionsTable({
  "||, ?? and ??=": [row(`use(o.a || 1, o.b ?? 2); o.c ??= 3; o.d ||= 4;`), "a=1 b=2 c=3 d=4"],
  "|| in a condition is none": [row(`if (o.a || ready) use();`), "a"],
  "a second spelling": [row(`use(o.name || o.key || "id");`), 'key="id" name="id"'],
  "tests against undefined": [
    row(`use(o.a === undefined ? 1 : o.a, typeof o.b !== "undefined" ? o.b : 2, o.c == null ? 3 : o.c);`),
    "a=1 b=2 c=3",
  ],
  "a test of the type": [row(`use(typeof o.a === "number" ? o.a : 1, Array.isArray(o.b) ? o.b : []);`), "a=1 b=[]"],
  "a test of presence": [row(`use("a" in o ? o.a : 1, Object.hasOwn(o, "b") ? o.b : 2);`), "a=1 b=2"],
  "a test of several values": [row(`use(typeof o.a === "number" || o.a === false ? +o.a : 5);`), "a=5"],
  "a conversion": [row(`use(o.a !== undefined ? Boolean(o.a) : true);`), "a=true"],
  "a repair among other statements": [row(`let a = o.a; if (a === undefined) { warn(); a = 1; } use(a);`), "a=1"],
  "a value that stands ready": [row(`let a = 1; if (o.a !== undefined) a = o.a; use(a);`), "a=1"],
  "a field that stands ready": [
    `function A() { this.max = 10; } A.prototype.set = function (o) { if (o.max !== undefined) this.max = o.max; }; new A().set({ $0 });`,
    "max=10",
  ],
  "none where the key is known to be given": [
    row(`if (o.gap) box(o); o.a && use(o.a || 1); use(o.b ? o.b ?? 2 : 0 + x);`),
    "a b=0 + x gap wrap",
  ],
  "none after a return for a missing key": [row(`if (o.gap === undefined) return; box(o);`), "gap wrap"],
  "a fallback is no default if a test tells the missing key from it": [
    row(`if (o.gap) box(o); box(o);`),
    "gap=4|… wrap",
  ],
  "nor if it applies in one mode": [
    row(`if (mode) return use(o.map || {}); return o.map ? use(o.map) : "plain";`),
    "map={}|…",
  ],
  "nor if one value takes both paths": [
    `function row({ map }) { if (mode) use(map ?? 1); else if (map === undefined) use(); } row({ $0 });`,
    "map=1|…",
  ],
  "nor if it only stands in for one of two keys": [row(`if (o.a || o.b) use(o.a || [], o.b || []);`), "a=[]|… b=[]|…"],
  "nor if another target sees the key missing": [row(`box(o); use(o.gap);`), "gap=4|… wrap"],
  "nor if only one path merges it in": [
    row(`const show = ({ a }) => use(a); show(mode ? { a: 1, ...o } : o);`),
    "a=1|…",
  ],
  "a test that takes the default as it takes a missing key": [
    row(
      `if (o.a) use(); if (o.b === "x") use(); if (o.c !== undefined && !o.c) use(); use(o.a ?? false, o.b ?? "y", o.c ?? true);`,
    ),
    'a=false b="y" c=true',
  ],
  "nor if a variable gets it on one path": [
    `function row({ size, fancy }) { if (fancy) size = size || 10; use(size); } row({ $0 });`,
    "fancy size=10|…",
  ],
  "nor if another path requires the key": [
    row(`if (mode) return use(o.a ?? 1); if (o.a == null) throw new Error(); use(o.a);`),
    "a=1|…",
  ],
  "a package's fallback stands beside a bare read": [published(`use(o.a || 1); use(o.a);`), "a=1"],
  "but not one in a message": [
    published(`this.logger.info({ a: o.a || "" }); if (bad) throw new Error(o.b ?? "none"); use(o.a, o.b);`),
    "a b",
  ],
  "nor one in a helper for the value": [
    published(`const keyOf = (v) => { if (v == null) v = "null"; return "k" + v; }; use(keyOf(o.a)); use(o.a);`),
    "a",
  ],
  "either stands where nothing else takes the value": [
    published(`const listOf = (v) => v || []; console.log(o.a ?? 1); use(listOf(o.b));`),
    "a=1 b=[]",
  ],
  "a test that only validates": [row(`if (o.gap !== undefined) validateNumber(o.gap); box(o);`), "gap=4 wrap"],
  "a test that only complains": [
    row(
      `if (o.gap !== undefined && typeof o.gap !== "number") throw new Error(); if (!o.gap) console.warn("none"); box(o);`,
    ),
    "gap=4 wrap",
  ],
  "none for a key that only guards a member": [row(`use((o.agent && o.agent.port) || 80);`), "agent"],
  "a test with a second half": [row(`if (o.a === undefined || isStale(o.a)) o.a = 1; use(o.a);`), "a=1"],
  "the first default wins": [row(`const a = o.a ?? 1; use(a || 2);`), "a=1"],
  "a helper that is given the default": [
    `const or = (x, y) => (x === undefined ? y : x);` + row(`use(or(o.a, process.cwd()), or(o.b, Infinity));`),
    "a=process.cwd() b=Infinity",
  ],
  "a helper that is given the key": [
    `const read = (o, key, y) => (key in o ? o[key] : y);` + row(`use(read(o, "a", 1), read(o, "b", 2));`),
    "a=1 b=2",
  ],
  "a helper that tests": [
    `const isNil = (x) => x === undefined || x === null;` + row(`use(isNil(o.a) ? -1 : o.a);`),
    "a=-1",
  ],
  "a member of a defaults object shows its literal": [
    `const defaults = { a: 5 };` + row(`use(o.a ?? defaults.a);`),
    "a=5",
  ],
  "a named constant keeps its name": [`const LIMIT = 5;` + row(`use(o.a ?? LIMIT);`), "a=LIMIT"],
  "source text is never evaluated": [row(`const { a = 5 * 60 } = o;`), "a=5 * 60"],
  "a default for the whole bag is none for a key": [`function row(o = { a: 1 }) { use(o.a); } row({ $0 });`, "a"],
  "a documented default": [
    `/** @param {object} o\n @param {number} [o.a=4] */ function row(o) { use(o); } row({ $0 });`,
    "a=4",
  ],
  "a default in a typedef": [
    `/** @typedef {object} O\n @property {number} [a=4] */\n/** @param {O} o */ function row(o) { use(o); } row({ $0 });`,
    "a=4",
  ],
  "the code's default wins over a documented one": [
    `/** @param {object} o\n @param {number} [o.a=4] */ function row({ a = 5 }) {} row({ $0 });`,
    "a=5",
  ],
});

test("a default that a test of presence gives applies to a missing key", () => {
  const [{ defaults }] = bagAt(`function row(o) { "a" in o || (o.a = 1); } row({ $0 });`).options;
  expect(defaults).toMatchObject([{ text: "1", when: "absent" }]);
});

test("a fallback that is converted suggests no type", () => {
  const { options } = bagAt(row(`use(parseInt(o.a ?? "0", 10), Number(o.b === undefined ? "1" : o.b), o.c ?? "0");`));
  expect(Object.fromEntries(options.map(({ name, type }) => [name, type]))).toStrictEqual({
    a: undefined,
    b: undefined,
    c: "string",
  });
});
