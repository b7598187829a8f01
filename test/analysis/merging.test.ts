import { optionsTable } from "../support/table";

const row = (body: string, before = "") => `${before}\nfunction row(o) { ${body} } row({ $0 });`;
const lodash = (body: string) => row(body, `import _ from "lodash"; import omit from "lodash/omit";`);

optionsTable({
  "a defaults object": [row(`box({ ...BASE, ...o });`, `const BASE = { gap: 1 };`), "gap=1 wrap"],
  "a defaults object that reaches unknown code": [
    row(`use({ ...BASE, ...o });`, `const BASE = { tint: 1 };`),
    "tint=1",
  ],
  "Object.assign, in order": [row(`box(Object.assign({ gap: 1 }, { gap: 2 }, o, { wrap: true }));`), "gap=2"],
  "Object.create over the defaults": [row(`box(Object.assign(Object.create({ gap: 1 }), o));`), "gap=1 wrap"],
  "Object.create over the bag": [row(`const c = Object.create(o); c.gap = 1; box(c);`), "wrap"],
  clones: [row(`box(structuredClone(o));`), "gap=4 wrap"],
  "a copy through JSON": [row(`box(JSON.parse(JSON.stringify(o)));`), "gap=4 wrap"],
  "a normaliser": [row(`box(tidy(o));`, `const tidy = (x = {}) => ({ gap: 1, ...x });`), "gap=1 wrap"],
  "a normaliser that changes its argument": [
    row(`tidy(o); box(o);`, `function tidy(x) { if (!x.gap) x.gap = 1; }`),
    "gap=1 wrap",
  ],
  "a string that stands for a bag": [row(`if (typeof o === "string") o = { wrap: o }; box(o);`), "gap=4 wrap"],
  delete: [row(`const c = { ...o }; delete c.gap; box(c);`), "wrap"],
  "a conditional delete": [row(`if (x) delete o.gap; box(o);`), "gap=4 wrap"],
  "keys from a list": [row(`for (const key of KEYS) use(o[key]);`, `const KEYS = ["a", "b"];`), "a b"],
  "keys from a split string": [row(`"a b".split(" ").forEach((key) => use(o[key]));`), "a b"],
  "keys from a defaults object": [
    row(`for (const key in BASE) use(o[key] ?? BASE[key]);`, `const BASE = { a: 1, b: 2 };`),
    "a=1 b=2",
  ],
  "defaults filled in by a loop": [
    row(`for (const key in BASE) if (!(key in o)) o[key] = BASE[key]; box(o);`, `const BASE = { gap: 1 };`),
    "gap=1 wrap",
  ],
  "a switch over the keys": [row(`for (const key in o) switch (key) { case "a": case "b": use(o[key]); }`), "a b"],
  "a table of handlers for the keys": [
    row(`for (const key in o) if (key in ON) ON[key](o[key]);`, `const ON = { a(x) { use(x); }, b(x) { use(x); } };`),
    "a b",
  ],
  "a loop that rejects unknown keys": [
    row(`for (const key in o) if (!(key in BASE)) throw new Error(key); box(o);`, `const BASE = { gap: 1, wrap: 1 };`),
    "gap=4 wrap",
  ],
  "a work list that grows as it is walked": [
    row(`const todo = [{}]; for (let i = 0; i < todo.length; i++) todo.push({ i }); box(o);`),
    "gap=4 wrap",
  ],
  "a hand-written omit": [
    row(
      `box(omit(o, ["gap"]));`,
      `function omit(x, keys) { const c = {}; for (const k in x) if (!keys.includes(k)) c[k] = x[k]; return c; }`,
    ),
    "wrap",
  ],
  "a hand-written pick": [
    row(`box(pick(o, "gap"));`, `const pick = (x, ...keys) => Object.fromEntries(keys.map((k) => [k, x[k]]));`),
    "gap=4",
  ],
  "a hand-written deep merge": [
    row(
      `box(merge({ gap: 1 }, o));`,
      `function merge(a, b) { for (const k of Object.keys(b)) a[k] = typeof b[k] === "object" ? merge(a[k] || {}, b[k]) : b[k]; return a; }`,
    ),
    "gap=1 wrap",
  ],
  "lodash omit": [lodash(`box(omit(o, "gap"));`), "wrap"],
  "lodash pick": [lodash(`box(_.pick(o, ["gap"]));`), "gap=4"],
  "lodash defaults": [lodash(`box(_.defaults({}, o, { gap: 1 }));`), "gap=1 wrap"],
  "lodash get": [lodash(`use(_.get(o, "a", 1));`), "a=1"],
  "lodash get, by a path": [
    lodash(`use(_.get(o, "a[0].b", 1), _.get(o, '["c.d"].e'), _.get(o, ["f", 0]));`),
    "a c.d f",
  ],
  "lodash result": [lodash(`use(_.result(o, "a", 1), _.result(o, "b.c", 2));`), "a=1 b"],
  "lodash omit, of one key or another": [lodash(`box(omit(o, x ? "gap" : "wrap"));`), "gap=4 wrap"],
  "lodash merge, under an object": [lodash(`box(_.merge({}, o, { gap: { x: 1 }, wrap: 1 }));`), "gap={ x: 1 }"],
  "lodash merge, under what may be undefined": [
    lodash(`box(_.merge({}, o, { gap: undefined, wrap: x }));`),
    "gap=4 wrap",
  ],
  "lodash defaults, of what is undefined": [lodash(`box(_.defaults({ gap: undefined, wrap: null }, o));`), "gap=4"],
  "lodash merge, inside a nested bag": [
    `import { merge } from "lodash-es"; const row = (o) => box(merge({}, o, { style: { wrap: 1 } }).style); row({ style: { $0 } });`,
    "gap=4",
  ],
  "lodash defaultsDeep, inside a nested bag": [
    `import fill from "lodash.defaultsdeep"; const row = (o) => box(fill({ style: { wrap: 1 } }, o, { style: { gap: 2 } }).style); row({ style: { $0 } });`,
    "gap=2",
  ],
  "underscore, where a string is one key": [row(`use(_.get(o, "a.b"));`, `import _ from "underscore";`), "a.b"],
  "a bag inside another object": [
    row(`run({ state: { o } });`, `const run = ({ state }) => box(state.o);`),
    "gap=4 wrap",
  ],
  "a bag in a Map": [row(`const m = new Map(); m.set("o", o); box(m.get("o"));`), "gap=4 wrap"],
  "a bag in a variable of the module": [
    row(`current = o;`, `let current; export function draw() { box(current); }`),
    "gap=4 wrap",
  ],
  "a bag merged into an object of the module": [
    row(`Object.assign(config, o);`, `const config = { gap: 1 }; export function draw() { use(config.gap); }`),
    "gap=1",
  ],
  "the initial value of a reduce over unknown items": [
    row(`box(plugins.reduce((c, plugin) => plugin(c), o));`),
    "gap=4 wrap",
  ],
  "a loop over an object that other code fills": [
    row(`const found = {}; scan(found); for (const k in found) box(o);`),
    "gap=4 wrap",
  ],
});
