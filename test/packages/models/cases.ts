// Bodies of `async function row(o)`. `K` and `L` stand for two keys, and `OVER` and `UNDER` for generated objects.
// `box` reads every key, and `use` takes values.
const each = (names: string, body: (name: string) => string | string[]) => names.split(" ").flatMap(body);
const merges = (name: string) => [`box(${name}({}, UNDER, o, OVER))`, `box(${name}(OVER, o))`];
const test = (name: string) => `use(${name}(o) ? o.K : o.L, ${name}(["x"]) ? o.K : o.L)`;

export const MERGES = [
  ...each("defu defu.defu defu.defuFn defu.defuArrayFn defu.createDefu()", (name) => `box(${name}(OVER, o, UNDER))`),
  `box(deepmerge(UNDER, o))`,
  `box(deepmerge.all([UNDER, o, { K: 1, L: { z: 1 } }]))`,
];

export const LANGUAGE = [
  ...each(
    "on once",
    (name) =>
      `const e = new (class extends require("events") { constructor(o) { super(); this.o = o; } })(o); e.${name}("x", (p) => use(p.K)); e.${name}("y", (p) => use(p.L)); e.emit("x", o)`,
  ),
  ...merges("Object.assign"),
  ...each("Object Object.freeze Object.seal Object.preventExtensions structuredClone", (name) => `use(${name}(o).K)`),
  ...each(
    "Object.keys Object.getOwnPropertyNames Reflect.ownKeys",
    (name) => `for (const k of ${name}({ K: 1 })) use(o[k])`,
  ),
  `for (const k of Object.getOwnPropertySymbols({ K: 1 })) use(o[k])`,
  `for (const k of Object.values({ x: "K" })) use(o[k])`,
  `box(Object.fromEntries(Object.entries(o).filter(([k]) => k !== "K")))`,
  ...each("Object.hasOwn Reflect.has Reflect.get", (name) => `use(${name}(o, "K"))`),
  ...each("hasOwnProperty propertyIsEnumerable", (name) => [
    `use(Object.prototype.${name}.call(o, "K"))`,
    `use(Object.${name}.call(o, "K"))`,
  ]),
  ...each(
    "Object.prototype Object",
    (name) =>
      `use(${name === "Object" ? "Object.toString.call(box) && o.K" : `${name}.toString.call(o) === "[object Object]" ? o.K : o.L`})`,
  ),
  ...each("Object Reflect", (name) => `use(${name}.getPrototypeOf(Object.create(o)).K)`),
  `box(Object.setPrototypeOf(OVER, o))`,
  `use(Object.isFrozen(o), Object.is(o.K, undefined), Boolean(o) ? o.L : 0)`,
  `box(Object.defineProperty({ ...o }, "K", { value: 1 }))`,
  `box(Object.defineProperties(UNDER, Object.getOwnPropertyDescriptors(o)))`,
  `use(Object.getOwnPropertyDescriptor(o, "K")?.value)`,
  `Reflect.set(o, "K", 1); box(o)`,
  `Reflect.defineProperty(o, "K", { value: 1 }); box(o)`,
  `use(Reflect.getOwnPropertyDescriptor(o, "K")?.value)`,
  `use(o["".concat("K")], o["-L".replace(/-(.)/, (_, key) => key)])`,
  `Reflect.apply(box, null, [{ ...o, ...OVER }])`,
  `Reflect.construct(class { constructor(p) { use(p.K); } }, [o])`,
  `use(new Proxy(o, {}).K, o[String("L")])`,
  `const s = Symbol(); use({ [s]: o }[s].K, { [Symbol.for("s")]: o }[Symbol.for("s")].L)`,
  `box(JSON.parse(JSON.stringify({ ...o, K: 1 })))`,
  ...each("log info warn error debug dir", (name) => `console.${name}(o); use(o.K)`),
  `box.call(null, { ...o, ...OVER })`,
  `box.apply(null, [{ ...o, ...OVER }])`,
  `((x, p) => use(p[x])).bind(null, "K")(o)`,
  ...each("Map WeakMap", (name) => `const m = new ${name}(); m.set(box, o); use(m.get(box).K)`),
  `await new Promise((resolve) => resolve(o)).then((p) => use(p.K))`,
  `await Promise.resolve(o).catch(() => 0).finally(() => use(o.L)).then((p) => use(p.K))`,
  `use((await Promise.all([OVER, o]))[1].K)`,
  ...each(
    "forEach map filter flatMap find findLast findIndex some",
    (name) => `["K", "L"].${name}((k) => void use(o[k]))`,
  ),
  `["K", "L"].every((k) => (use(o[k]), true))`,
  ...each("reduce reduceRight", (name) => `use(o[["K", "L"].${name}((_, k) => k, "")])`),
  ...each(
    `["K"].includes(k) ["K"].indexOf(k)>=0 Set`,
    (has) => `for (const k in o) if (${has === "Set" ? `new Set(["K"]).has(k)` : has}) use(o[k])`,
  ),
  ...each(
    `push("L") unshift("L") pop() shift() reverse() sort()`,
    (change) => `const l = ["K"]; l.${change}; for (const k of l) use(o[k])`,
  ),
  `const l = new Set(); l.add("K"); for (const k of l) use(o[k])`,
  ...each(
    `slice(1) concat("a") flat() toSorted() values() toReversed()`,
    (copy) => `for (const k of ["K", "L"].${copy}) use(o[k])`,
  ),
  `use(o[["K", "L"].at(-1)], ["K"].join())`,
  ...each(
    `Array("K","L") Array.of("K") Array.from(["K"]) "K,L".split(",")`,
    (list) => `for (const k of ${list}) use(o[k])`,
  ),
  ...each(
    `"K".toUpperCase().toLowerCase() "K".trim() "xK".charAt(1) "xK".slice(1) "xK".substring(1) "xK".substr(1)`,
    (key) => `use(o[${key}])`,
  ),
  ...each(
    "replace replaceAll",
    (name) => `const copy = {}; for (const k in o) copy[k.${name}("-", "")] = o[k]; use(copy.K)`,
  ),
  ...each("Number parseInt parseFloat Number.parseInt Number.parseFloat isNaN", (name) => `use(${name}(o.K), o.K)`),
  ...each(
    "Array.isArray Number.isInteger Number.isFinite Number.isSafeInteger Buffer.isBuffer ArrayBuffer.isView",
    test,
  ),
];

export const NODE = [
  ...merges("((a, ...all) => all.reduce((x, y) => util._extend(x, y), a))"),
  `function A() {} A.prototype.m = (p) => use(p.K); function B() {} util.inherits(B, A); new B().m(o)`,
  `util.deprecate((p) => use(p.K), "as this test expects", "once")(o)`,
  `util.callbackify(async (p) => use(p.K))(o, () => {})`,
  `await util.promisify((p, done) => done(use(p.K)))(o)`,
  `const f = (p) => use(p.K); f[util.promisify.custom] = (p) => use(p.L); util.promisify(f)(o)`,
  `const f = (p) => use(p.K); Object.defineProperty(f, Symbol.for("nodejs.util.promisify.custom"), { value: (p) => use(p.L) }); util.promisify(f)(o)`,
  `const load = require("node:module").createRequire(__filename); box(load("lodash").pick(o, "K"))`,
  `const load = require; box(load("lodash").omit(o, "K"))`,
  `const p = { inner: { m: (q) => use(q.K) } }; require("delegates")(p, "inner").method("m"); p.m(o)`,
];

const common = (_: string) => [
  ...each("assign extend defaults", (name) => merges(`${_}.${name}`)),
  `box(${_}.clone({ ...o, ...OVER }))`,
  ...each("omit pick", (name) =>
    each(`"K" ["K"],"L" [["K"]] "K.x" "K[0]" "K.y.0","L"`, (keys) =>
      _ === "underscore" && name === "pick" && /\w[.[]/.test(keys) ? [] : `box(${_}.${name}(o, ${keys}))`,
    ),
  ),
  ...each("get has result", (name) =>
    each(
      `"K" ["K","x"] ${_ === "lodash" ? `"K.x" "K[0]" "K.y[0]" '["K"].x'` : `"K.x"`}`,
      (path) => `use(${_}.${name}(o, ${path}))`,
    ),
  ),
  `use(${_}.get(o, "K", 1), ${_}.result({ m: () => o.L }, "m"))`,
  `use(${_}.result({ m: () => o }, ["m", "K"]))`,
  `for (const k of ${_}.keys({ K: 1 })) use(o[k])`,
  ...each("each forEach", (name) => [
    `${_}.${name}(["K"], (k) => use(o[k]))`,
    `${_}.${name}({ K: 1 }, (v, k) => use(o[k]))`,
  ]),
  `${_}.partial((k, p) => use(p[k]), "K")(o)`,
  `${_}.partial((p, k) => use(p[k]), ${_}, "K")(o)`,
  `${_}.bind(function (k) { use(this[k]); }, o, "K")()`,
  ...each(
    "debounce throttle memoize once",
    (name) => `await new Promise((done) => ${_}.${name}((p) => done(use(p.K)))(o))`,
  ),
  ...each("isArray isFunction isObject isString isNumber isBoolean isUndefined", (name) => test(`${_}.${name}`)),
];

export const LODASH = [
  ...common("lodash"),
  ...each("assignIn merge defaultsDeep", (name) => merges(`lodash.${name}`)),
  `lodash.flow((p) => ({ ...p, K: 1 }), box)(o)`,
  `lodash.flowRight(box, (p) => ({ ...p, K: 1 }))(o)`,
  `box(lodash.cloneDeep({ ...o, ...OVER }))`,
  `box(lodash.omitBy(o, (v) => v === 0))`,
  `box(lodash.pickBy(o, (v) => v !== 0))`,
  `box(lodash.fromPairs([["K", o.K]]))`,
  `for (const [k] of lodash.toPairs({ K: 1 })) use(o[k])`,
  ...each("forOwn forIn", (name) => `lodash.${name}({ K: 1 }, (v, k) => use(o[k]))`),
  `lodash.bind((p, k) => use(p[k]), null, lodash, "K")(o)`,
  ...each("isPlainObject isNil", (name) => test(`lodash.${name}`)),
  `use(lodash.isPlainObject(new (class { constructor(p) { this.p = p; } })(o)) ? o.K : o.L)`,
];

export const UNDERSCORE = [
  ...common("underscore"),
  `for (const [k] of underscore.pairs({ K: 1 })) use(o[k])`,
  `box(underscore.pick(o, (v) => v !== 0))`,
  `box(underscore.omit(o, (v) => v === 0))`,
];

const VIEW = `const View = (p) => (use(p.K, p.key, p.ref), null);`;
export const REACT = [
  ...each(
    "React.createElement runtime.jsx runtime.jsxs development.jsxDEV",
    (make) => `${VIEW} draw(${make}(View, o))`,
  ),
  `draw((React.createFactory ?? ((type) => (p) => React.createElement(type, p)))(box)({ ...o, K: 1 }))`,
  `draw(React.createElement(box, { ...UNDER, ...o, ...OVER }))`,
  ...each("memo forwardRef", (name) => `${VIEW} draw(runtime.jsx(React.${name}(View), o))`),
  `${VIEW} const Lazy = React.lazy(async () => ({ default: View })); await drawn(runtime.jsx(Lazy, o))`,
  ...each(
    "Component PureComponent",
    (name) =>
      `class C extends React.${name} { render() { return use(this.props.K, this.props.key, this.props.ref), null; } } draw(runtime.jsx(C, o))`,
  ),
  `draw(runtime.jsx((p) => (React.useDebugValue(p), React.useCallback((q) => use(q.K), [])(React.useRef(p).current), null), o))`,
  `draw(runtime.jsx(Shared.Provider, { value: o, children: runtime.jsx(Cell, {}) }))`,
  `draw(runtime.jsx((p) => (React.useReducer((state) => state, 0), use(p.K), null), o))`,
  `draw(runtime.jsx((p) => (React.useEffect(() => {}), use(React.useMemo(() => p, []).K), null), o))`,
];
export const PREACT = [`const { h } = require("preact"); const e = h((p) => use(p.K), o); e.type(e.props)`];

/** These are compiled first, so that they call a compiler's helpers. */
export const COMPILED = [
  `box({ ...UNDER, ...o, ...OVER, L: 1 })`,
  `const { K: _, ...rest } = { ...o, K: 1 }; box(rest)`,
  `const k = "K"; const { [k]: _, ...rest } = { ...o, [k]: 1 }; const {} = o; box(rest)`,
  `const [, p] = [0, ...[o], ...[1]]; const l = [0, p]; const [, q] = l; use(typeof q === "object" ? q.K : q.L)`,
  `const f = async (p) => { await 0; use(p.K); }; await f(o)`,
  `class A { constructor(p) { use(p.K); } m(p) { use(p.L); } } class B extends A { x = 1; constructor(p) { super({ ...p }); } m(p) { super.m(p); } } new B(o).m(o)`,
  `class A { #p; #m(p) { use(p.K); } constructor(p) { this.#p = p; } go() { this.#m(this.#p); } } new A(o).go()`,
  `class A { #p = { a: 1 }; go(p) { box({ ...p, ...this.#p }); } } new A().go(o)`,
  `const list = ["K"].concat("L"); for (const k of list) use(o[k])`,
  `const copy = {}, keys = Object.keys(o); for (const k of keys) { if (k === "K") continue; copy[k] = o[k]; } box(copy)`,
];

const helper = (name: string) => `require("@babel/runtime/helpers/${name}")`;
const PARENT = `function A(p) { use(p.K); }`;
const MODULE = `{ __esModule: true, default: (p) => use(p.K), named: (p) => use(p.L) }`;
/** The helpers that those programs do not reach, called by hand. */
export const HELPERS = [
  ...each("extends objectSpread objectSpread2", (name) => merges(helper(name))),
  ...each("objectWithoutProperties objectWithoutPropertiesLoose", (name) => `box(${helper(name)}(o, ["K"]))`),
  `${PARENT} function B(p) { return ${helper("possibleConstructorReturn")}(this, ${helper("getPrototypeOf")}(B).call(${helper("assertThisInitialized")}(this), p)); } ${helper("inheritsLoose")}(B, A); new B(o)`,
  `${PARENT} const up = ${helper("createSuper")}(B); function B(p) { return up.call(this, p); } ${helper("inherits")}(B, ${helper("wrapNativeSuper")}(A)); new B(o)`,
  `box(${helper("setPrototypeOf")}(OVER, o))`,
  `use(${helper("get")}(o, "K"), ${helper("classPrivateMethodGet")}(o, new WeakSet([o]), o).L)`,
  `use(${helper("slicedToArray")}([o], 1)[0].K)`,
  `${helper("toConsumableArray")}([o]).forEach((p) => use(p.K))`,
  `const r = ${helper("regeneratorRuntime")}(); r.mark(function f(p) { return r.wrap((c) => (use(p.K), c.stop()), f); })(o).next()`,
  `${helper("interopRequireDefault")}(${MODULE}).default(o)`,
  `${helper("interopRequireWildcard")}(${MODULE}).named(o)`,
  `const all = {}; require("@swc/helpers/_/_export_star")._(${MODULE}, all); all.named(o)`,
  `tslib.__importDefault(${MODULE}).default(o)`,
  `tslib.__importStar(${MODULE}).named(o)`,
  `const all = {}; tslib.__exportStar(${MODULE}, all); all.named(o)`,
  `tslib.__spreadArrays([], [], ["K"]).forEach((k) => use(o[k]))`,
  `tslib.__decorate([(f) => f], (p) => use(p.K))(o)`,
];

/** Bundled with the files below. */
export const BUNDLED = [`one.named(o)`, `two.default(o)`, `require("./three.mjs").named(o)`];
export const BUNDLED_HEAD = `import * as one from "./one.mjs"; import * as two from "./two.cjs"; use(typeof [one][0]);`;
export const BUNDLED_FILES = {
  "one.mjs": `export * from "./two.cjs";`,
  "two.cjs": `module.exports = (p) => use(p.a); module.exports.named = (p) => use(p.b);`,
  "three.mjs": `export const named = [(p) => use(p.c)][0];`,
};
