import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { library, optionsTable } from "../support/table";

const row = (body: string) => `function row(o) { ${body} } row({ $0 });`;
const published = (body: string) => library(`module.exports = function (o) { ${body} };`);

optionsTable({
  "||, ?? and ??=": [row(`use(o.a || 1, o.b ?? 2); o.c ??= 3; o.d ||= 4;`), "a=1 b=2 c=3 d=4"],
  "|| in a condition is none": [row(`if (o.a || ready) use();`), "a"],
  "a fallback that two options share is the default of neither": [
    row(`use(o.name ?? o.key ?? "id", (on ? o.a : o.b) ?? 1, local || o.c || 2);`),
    'a=1|… b=1|… c=2 key="id"|… name="id"|…',
  ],
  "an older name does not get the default of the newer": [
    row(`let a = o.a ?? 1; if (o.old) a = o.old; use(a);`),
    "a=1 old",
  ],
  "a second arm that is made of the value is none": [row(`use(Array.isArray(o.a) ? o.a : [o.a]);`), "a"],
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
  "a helper's stands where nothing else takes the value": [
    published(`const listOf = (v) => v || []; use(listOf(o.b));`),
    "b=[]",
  ],
  "a message's never does": [
    row(
      `log("to", o.a || "?"); logger?.info(\`\${o.b ?? 1}\`); done(new TypeError(o.c || "x")); use(Math.log(o.d ?? 1));`,
    ),
    "a b c d=1",
  ],
  "nor one beside a fallback that has no text": [
    published(`const tls = probe(); use(Number(o.a) || 0); use(Number(o.a) || (tls ? 465 : 587));`),
    "a=0|…",
  ],
  "nor a placeholder in a defaults object that is filled later": [
    published(
      `o = { a: "", b: 0, c: null, d: "", ...o }; if (!o.a) o.a = detect(); use({ b: o.b || measure() }, o.c || make(), o.d || "");`,
    ),
    'a=""|… b=0|… c=null d=""',
  ],
  "a deep merge's own `|| {}` is none": [
    `function mix(to, from) {
      for (const k in from) if (from[k] && from[k].constructor === Object) { to[k] = to[k] || {}; mix(to[k], from[k]); } else to[k] = from[k];
      return to;
    }` + row(`use(mix({ a: 1 }, mix(mix({}, { b: 2 }), o)));`),
    "a=1 b=2",
  ],
  "the other arm of an if": [
    row(
      `let a, c; if (o.a) { a = o.a; go(); } else { a = 1; c = 0; } if ("b" in o) this.b = o.b; else this.b = 2; use(a);`,
    ),
    "a=1 b=2",
  ],
  "an if as minifiers write it": [row(`let a = 1; o.a && (a = o.a); o.b || (o.b = 2); use(a, o.b);`), "a=1 b=2"],
  "an arm further down a chain": [
    row(
      `if (typeof o.a === "boolean") {} else if (o.a === undefined || o.a === null) o.a = false; else throw 0; use(o.a);`,
    ),
    "a=false",
  ],
  "none for a variable that never holds the option": [row(`let mode = 1; if (o.a) mode = 2; use(mode);`), "a"],
  "a test of the size or the class": [
    row(`use(o.a >= 0 ? o.a : 1, 0 < o.b ? o.b : 2, o.c instanceof Date ? o.c : null, isNaN(o.d) ? 3 : o.d);`),
    "a=1 b=2 c=null d=3",
  ],
  "a test of the size that tells the default from a missing key": [
    row(`if (o.a > 5) go(); if (o.b > 0) go(); use(o.a ?? 1, o.b ?? 1);`),
    "a=1 b=1|…",
  ],
  "a number that is made of the value": [
    row(`use(Number(o.a) || 1, parseInt(o.b, 10) || 2, +o.c || 3, o.d | 0 || 4, o.e ? ms(o.e) : 0, Number(o.f) ?? 5);`),
    "a=1 b=2 c=3 d=4 e=0 f",
  ],
  "a helper that returns early": [
    `function first(x, y) { if (x === undefined) return y; return x; }
    function second(x, y) { if (typeof x === "number") return x; return y; }
    function read(o, key, y) { if (!(key in o)) return y; return o[key]; }` +
      row(`use(first(o.a, 1), second(o.b, 2), read(o, "c", 3));`),
    "a=1 b=2 c=3",
  ],
  "a helper that takes any number of values": [
    `function pick() { for (let i = 0; i < arguments.length; i++) if (arguments[i] != null) return arguments[i]; }` +
      row(`use(pick(o.a, 40), pick(o.b, o.c, 1));`),
    "a=40 b c",
  ],
  "a helper that converts both the value and its fallback": [
    `const flag = (v, d) => (v === undefined ? !!d : !!v);
    function number(v, d) { d = parseInt(d, 10); if (isNaN(d)) d = 0; let n = parseInt(v, 10); if (isNaN(n)) n = d; return n; }
    function text(v, d) { let s = d; if (typeof v === "string") s = v.trim().toLowerCase(); return s; }` +
      row(`use(flag(o.a), flag(o.b, true), number(o.c), number(o.d, 4), text(o.e, "x"));`),
    'a=false b=true c=0 d=4 e="x"',
  ],
  "a validator that lets a missing key pass": [
    `function isTime(t) { if (t === undefined) return true; return typeof t === "number"; }` +
      row(`if (!isTime(o.a)) throw new Error(); use(o.a || 1);`),
    "a=1",
  ],
  "a package's repair stands, though an error may return before it": [
    published(`const tidy = (c) => { if (bad) return [error]; if (c.a == null) c.a = true; return [null, c]; };
      const [, c] = tidy({ ...o }); if (c.a) go();`),
    "a=true",
  ],
  "none from a function that has several other results": [
    `function size(o) { if (o.a) return o.a; if (wide) return 1; return 2; } size({ $0 });`,
    "a",
  ],
  setters: [
    `class A { set a(v) { this._a = v >= 0 ? v : 4; } set b(v) { if (v === undefined) v = "x"; this._b = v; } set c(v) { this._c = !!v; } }
    class B extends A { constructor(o) { super(); this.a = o.a; this.b = o.b; this.c = o.c; } } new B({ $0 });`,
    'a=4 b="x" c=false',
  ],
  "a setter that returns early": [
    `class A { constructor(o) { this.a = o.a; } set a(v) { if (v == null) { this._a = 7; return; } this._a = v; } } new A({ $0 });`,
    "a=7",
  ],
  "a helper that works on the value, or returns its fallback": [
    `function clamp(v, d) { if (typeof v !== "number") return d; return Math.min(9, v); }
    function size(v) { if (v === undefined) return 0; return v.length; }` + row(`use(clamp(o.a, 4), size(o.b));`),
    "a=4 b",
  ],
  "a pattern's boolean as minifiers write it": [
    row(
      `var s = o.a, t = o.b, u = o.c; use(void 0 !== s && s, void 0 === t || t, void 0 !== u && u.x, "d" in o && o.d);`,
    ),
    "a=false b=true c d",
  ],
  "an empty text stands only where no other code takes the value": [
    row(`write(o.a || "", o.b || ""); use(o.a * 2);`),
    'a b=""',
  ],
  "a setter that the bag is assigned through": [
    `class A { #a = 3; constructor(o) { Object.assign(this, o); } get a() { return this.#a; } set a(v) { this.#a = v; } } new A({ $0 });`,
    "a=3",
  ],
  "a field under a loop that looks at each value": [
    `class A { constructor(o) { this.a = 1; for (const k in o) { const v = o[k]; if (this[k] === undefined) continue;
      if (v && v.isVector) this[k].copy(v); else this[k] = v; } } } new A({ $0 });`,
    "a=1",
  ],
  "none from another object that the same loop rewrites": [
    row(
      `const one = odd ? { ...o } : { child: 1 }; for (const k in one) { const v = one[k]; if (v.deep) go(); one[k] = v; } use(one);`,
    ),
    "",
  ],
  "a value on a prototype": [
    `function A(o) { Object.assign(this, o); } A.prototype.a = 1; A.prototype.go = function () { use(this.a, this.go); }; new A({ $0 });`,
    "a=1",
  ],
  "defaults objects that inherit from one another": [
    `function adopt(to, given) { to.o = to.o ? Object.create(to.o) : {}; for (const k in given) to.o[k] = given[k]; }
    class A { constructor(given) { adopt(this, given); } } class B extends A {}
    adopt(A.prototype, { a: 1, b: 2 }); adopt(B.prototype, { b: 3 }); new B({ $0 });`,
    "a=1 b=3",
  ],
  "a method of a defaults object's prototype is no option": [
    `const BASE = { a: 1, log() {} };` + row(`use(Object.assign(Object.create(BASE), o));`),
    "a=1",
  ],
  "none for what a function makes of the value": [
    `const compile = (x) => (odd ? x : make(x));` +
      row(`let test = () => false; if (o.a) test = compile(o.a); use(test);`),
    "a",
  ],
  "a class's defaults that no method reads": [
    `class A { static defaults = { a: 1 }; constructor(o) { this.o = { ...A.defaults, ...o }; } } new A({ $0 });`,
    "a=1",
  ],
  "a method that an option replaces is none": [
    `class A { constructor(o) { if (o.log) this.log = o.log; if (o.go) this.go = o.go; } log() {} }
    A.prototype.go = function () {}; new A({ $0 });`,
    "go log",
  ],
  flags: [
    row(
      `use(!!o.a, Boolean(o.b), o.c === true, o.d !== false, o.e ? true : false, !1 !== o.f); if (o.g === false) return;`,
    ),
    "a=false b=false c=false d=true e=false f=true g=true",
  ],
  "a flag that is passed on by name, tested, or validated": [
    `const inner = ({ a }) => use(a !== false);` +
      row(
        `inner({ a: o.a }); if (o.b) use(!!o.b); if (o.c !== undefined && typeof o.c !== "boolean") throw 0; use(!!o.c);`,
      ),
    "a=true b=false c=false",
  ],
  "no flag where the value itself is used": [
    `class A { constructor({ a, b, c, d }) { use(!!a, a); this.b = b; this.hasB = !!b; this.later = () => c.name; use(!!c); if (d) go(); } } new A({ $0 });`,
    "a b c d",
  ],
  "no flag where a missing key gets another value": [
    row(`o.a = "a" in o ? !!o.a : true; o.b = "b" in o ? !!o.b : o.a;`),
    "a=true b=o.a",
  ],
  "a flag that is turned over in place": [row(`let { a } = o; if (odd) a = !a; if (a) go();`), "a=false"],
  "no flag where uses disagree": [
    row(
      `use(o.a !== false, o.a === true); if (o.b) use(o.b !== false); use(o.c === undefined, !!o.c, o.d === true, o.d === "all");`,
    ),
    "a b c d",
  ],
  "no flag where the type is another, or the key is required": [
    `/** @param {object} o\n @param {string} [o.a]\n @param {boolean} [o.b]\n @param {boolean} o.c */ function row(o) { use(!!o.a, !!o.b, !!o.c); } row({ $0 });`,
    "a b=false c",
  ],
  "a package's flag, unless the wrapper uses the value": [
    {
      "node_modules/lib/index.js": `module.exports = (o) => use(!!o.a, !!o.b);`,
      "main.js": `function row(o) { require("lib")(o); use(o.b.name); } row({ $0 });`,
    },
    "a=false b",
  ],
  "a package's variables are not shown": [
    library(`const os = require("os"), f = g(); class Store {}
      module.exports = function (o) { const context = look(); const { a = context.id, b = f(1), c = os.EOL, d = new Store(), e = (x) => x, g = () => f } = o; };`),
    "a=<computed> b=<computed> c=os.EOL d=new Store() e=(x) => x g=<computed>",
  ],
  "its documented default shows in their place": [
    library(
      `/** @param {object} o\n @param {number} [o.a=4] */ module.exports = function (o) { const d = look(); use(o.a ?? d.a); };`,
    ),
    "a=4",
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
  "a named constant keeps its name, and gains its value": [
    `const LIMIT = 5, MINUTE = 60 * 1000, TAGS = ["x"], Size = { S: "s" };` +
      row(`const { a = LIMIT, b = 2 * MINUTE, c = TAGS, d = Size.S, e = !0 } = o;`),
    'a=LIMIT(5) b=2 * MINUTE(120000) c=TAGS(["x"]) d=Size.S("s") e=!0(true)',
  ],
  "also one of another file": [
    {
      "limits.js": `export const LIMIT = 5;`,
      "main.js": `import { LIMIT } from "./limits.js";` + row(`use(o.a ?? LIMIT);`),
    },
    "a=LIMIT(5)",
  ],
  "no value for what is changed later": [
    `let limit = 5; const raise = () => limit++; const TAGS = []; TAGS.push("x"); const ALL = { a: 1 }; ALL.b = 2;` +
      row(`const { a = limit, b = TAGS, c = ALL } = o;`),
    "a=limit b=TAGS c=ALL",
  ],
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

test.each<[string, string | undefined]>([
  [`const { a = false } = o; if (a) go(); use(a);`, "boolean"],
  [`const a = o.a || false; if (a) go();`, "boolean"],
  [`use((o.a || "").trim());`, "string"],
  [`use({ method: o.a || false });`, undefined],
  [`const { a = false } = o; if (a) a.close();`, undefined],
  [`const { a = false } = o; use(a ? base.concat(a) : base);`, undefined],
  [`let a = false; if (Array.isArray(o.a)) a = o.a; use(a);`, undefined],
  [`const { a = "" } = o; use(() => a * 2);`, undefined],
  [`const { a = "" } = o; use(Number(a));`, undefined],
  [`const { a = true } = o; use(a === "auto");`, undefined],
  [`const { a = 80 } = o; use(typeof a === "string");`, undefined],
  [`new (class { constructor() { this.a = o.a || false; } run() { this.a.start(); } })();`, undefined],
])("a default decides no type that other code contradicts: %s", (body, type) => {
  expect(bagAt(row(body)).options).toMatchObject([{ name: "a", type, default: expect.any(String) }]);
});

test("a package's placeholder decides no type where no reader was found", () => {
  const { options } = bagAt(published(`unknown({ a: false, b: 1, ...o });`));
  expect(options.map(({ type }) => type)).toEqual([undefined, "number"]);
});

test("options that agree on a value have that default, whatever they call it", () => {
  const { options } = bagAt(`const GAP = 4; const box = ({ a = GAP }) => {};` + row(`box(o); use(o.a ?? 4);`));
  expect(options).toMatchObject([{ default: "4", defaults: [{ text: "4" }, { text: "GAP", value: "4" }] }]);
});

test("looking for a default in a branch pins nothing", () => {
  expect(bagAt(row(`if (o.a) o.b = 1;`)).pinned).toEqual([]);
});

test.each([
  [
    "a field",
    `class A { constructor(o) { /** How far. */ this.$1gap = 4; Object.assign(this, o); } go() { use(this.gap); } }`,
  ],
  ["a declared field", `class A { /** How far. */ $1gap = 4; constructor(o) { if (o.gap) this.gap = o.gap; } }`],
  ["a row", `const D = {\n// @option gap\n// How far.\n$1gap: 4 }; function A(o) { use({ ...D, ...o }.gap); }`],
  [
    "a row, with other line ends",
    `const D = {\r// Old.\r\r// How far.\r\n$1gap: 4 }; function A(o) { use({ ...D, ...o }); }`,
  ],
  ["a row's end", `const D = { a: 1, // Other.\n$1gap: 4, // How far.\n}; function A(o) { use({ ...D, ...o }.gap); }`],
  [
    "a row that a loop copies",
    `const D = { /** How far. */ $1gap: 4 }; function A(o) { for (const k in D) o[k] ??= D[k]; use(o); }`,
  ],
])("the comment on %s documents the option, and is its place", (_, source) => {
  const { options } = bagAt(`${source.replace("$1", "")} new A({ $0 });`);
  expect(options.find(({ name }) => name === "gap")).toMatchObject({
    default: "4",
    documentation: "How far.",
    place: { start: source.indexOf("$1") },
  });
});

test("a note to the author, or code that is commented out, documents nothing", () => {
  const defaults = `const D = {\n// TODO: raise it\na: 1,\n// old: 2,\nb: 2,\n// -----\nc: 3 };`;
  const { options } = bagAt(defaults + row(`use({ ...D, ...o });`));
  expect(options.map(({ documentation }) => documentation)).toEqual([undefined, undefined, undefined]);
});
