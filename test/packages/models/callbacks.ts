// Programs that put `spy` where a library takes a callback. Each is a body of `async function row(o)`.
// `spy` reads a key of each of its arguments and of its `this`, and `last` reads one of its only argument.
const each = (names: string, body: (name: string) => string | string[]) => names.split(" ").flatMap(body);

export const LANGUAGE = [
  ...each("m.forEach(spy) [...m.values()].forEach(spy) [...m.keys()].forEach(spy)", (use) =>
    each(`"x",o {},o o,1`, (pair) => `const m = new Map(); m.set(${pair}); ${use}`),
  ),
  `for (const [, p] of new Map([[{}, o]])) last(p)`,
  ...each(
    "apply construct",
    (trap) =>
      `const P = new Proxy(function () {}, { ${trap}: (_, x, y) => (spy(x?.[0], y?.[0]), {}) }); ${trap === "apply" ? "" : "new "}P(o)`,
  ),
  `new Proxy({}, { set: (_, key, value) => (spy(value), true) }).x = o`,
  `"x" in new Proxy(o, { has: spy })`,
  `Object.keys(new Proxy(o, { ownKeys: (p) => (spy(p), []) }))`,
  `Reflect.get({ get x() { return spy.call(this); } }, "x", o)`,
  `JSON.parse(JSON.stringify({ held: o, toJSON() { return spy(this.held); } }) ?? "0")`,
  `JSON.parse(JSON.stringify({ inner: o }), function (key, value) { return spy(value), value; })`,
  `const copy = structuredClone({ inner: o }); copy.inner.a = 1; spy(o)`,
  `const copy = JSON.parse(JSON.stringify([{ inner: o }])); delete copy[0].inner.a; spy(o)`,
  `new Set([o]).forEach(spy)`,
  ...each(
    "Number parseInt parseFloat Number.parseInt Number.parseFloat isNaN",
    (name) => `${name}({ held: o, toString() { return spy(this.held), "1"; } })`,
  ),
  `lodash.forIn(Object.create(o), (value) => void use(value))`,
  `[[[o]]].flat(2).forEach(spy)`,
  `[[[[o]]]].flat(Infinity).forEach(spy)`,
  `await Promise.resolve(o).then(null, () => {}).then(spy)`,
  `let settle; const p = new Promise((resolve) => { settle = () => resolve(o); }).then(spy); settle(); await p`,
  `const x = {}; Object.defineProperty(x, String(Date.now() && "y"), { get: () => spy(o) }); x.y`,
  `await new Promise((done) => util.callbackify(async (p) => p)(o, (error, p) => done(spy(p))))`,
  ...each(
    "on once",
    (name) => `const e = new (class extends require("events") { p = o; })(); e.${name}("x", spy); e.emit("x", 1, o)`,
  ),
  `function A() {} A.prototype.m = spy; function B() {} util.inherits(B, A); new B().m(o)`,
  `const load = require("node:module").createRequire(__filename); load("lodash").cloneWith(o, spy)`,
  `const p = { inner: { m: spy } }; require("delegates")(p, "inner").method("m"); p.m(o)`,
  `defu.createDefu((target, key, value) => void spy(value))({ inner: o }, {})`,
  `defu.defuFn({ inner: spy }, { inner: o })`,
  `defu.defuArrayFn({ inner: (list) => list.forEach(spy) }, { inner: [o] })`,
  `defu({ inner: [o] }, { inner: [1] }).inner.forEach(spy)`,
  `deepmerge({ inner: [1] }, { inner: [o] }).inner.forEach(spy)`,
  `deepmerge({ inner: [] }, { inner: [o] }, { arrayMerge: (_, list) => (list.forEach(spy), list) })`,
  `deepmerge({ inner: {} }, { inner: o }, { customMerge: () => spy })`,
  `spy(lodash.omit(o, [["a", "x"]]))`,
  `spy(lodash.pick(o, ...Object.keys(JSON.parse('{ "a": 1 }'))))`,
  `lodash.omit({ inner: o }, "inner.x").inner.a = 1; spy(o)`,
  `lodash.cloneDeep({ inner: o }).inner.a = 1; spy(o)`,
  `lodash.memoize(() => 0, spy)(o)`,
  `underscore.memoize(() => 0, spy)(o)`,
  `const { h } = require("preact"); const e = h(spy, o); e.type(e.props)`,
];

/** These are compiled first. */
export const COMPILED = [
  `const stage = (work) => async (state) => await work(state); await keep(stage(() => spy(o)))()`,
  `const stage = (work) => function* () { yield work(); }; keep(stage(() => spy(o)))().next()`,
  `class A { #p = o; get #q() { return spy(this.#p); } go() { return this.#q; } } new A().go()`,
  `class A { set #q(p) { spy(p); } go(p) { this.#q = p; } } new A().go(o)`,
  `class A { static #p = o; static go() { spy(A.#p); } } A.go()`,
  `class A { get x() { return spy(this.p); } } class B extends A { p = o; go() { return super.x; } } new B().go()`,
];

const withMethod = (member: string) =>
  `class extends React.Component { state = {}; ${member} render() { return null; } }`;
const connected = (made: string) =>
  `((C, store) => (p) => h(Provider, { store }, h(C, p)))(${made}, createStore(() => ({})))`;

export const COMPONENTS_HEAD = `const React = require("react"); const h = React.createElement; const None = () => null;
  const PropTypes = require("prop-types"); const { connect, Provider } = require("react-redux");
  const { createStore } = require("redux"); const reselect = require("reselect");
  const { default: styled } = require("styled-components"); const mui = require("@mui/material/styles");
  const emotion = require("@emotion/styled").default;
  const Shared = React.createContext({});
  const Reader = () => (spy((React.use ?? React.useContext)(Shared), React.useContext(Shared)), null);
  const mount = async (first, second) => {
    const { act, create } = require("react-test-renderer"); let tree;
    const within = (element) => h(React.Suspense, null, element);
    await act(async () => void (tree = create(within(first)))); await act(async () => tree.update(within(second)));
  };`;

/** Expressions that make a component, which is then mounted and updated. */
export const COMPONENTS = [
  ...each(
    `componentWillReceiveProps UNSAFE_componentWillReceiveProps shouldComponentUpdate componentWillUpdate UNSAFE_componentWillUpdate getSnapshotBeforeUpdate componentDidUpdate`,
    (name) => [withMethod(`${name}(p) { return spy(p), null; }`), withMethod(`${name} = spy;`)],
  ),
  withMethod("static getDerivedStateFromProps(p) { return spy(p), null; }"),
  `class extends (${withMethod("static getDerivedStateFromProps = spy;")}) {}`,
  withMethod("componentDidMount() { this.setState(spy); }"),
  withMethod("componentDidMount() { this.setState((state, p) => spy(p)); }"),
  "class extends React.PureComponent { componentDidUpdate = spy; render() { return null; } }",
  "class extends React.Component { constructor() { super(); } render = () => (spy(this.props), null); }",
  "React.memo(None, spy)",
  "React.memo(React.forwardRef(None), (x, y) => spy(y))",
  "React.lazy(async () => ({ default: React.memo(None, spy) }))",
  "(p) => (React.useState(() => spy(p)), null)",
  "(p) => (React.useReducer(spy, p, spy), null)",
  "(p) => (React.useEffect(() => void spy(p), [p]), null)",
  "(p) => (spy(React.useMemo(() => p, [p]), React.useRef(p).current), null)",
  "(p) => (React.useCallback(spy, [])(p), React.useDebugValue(p, spy), null)",
  "(p) => h(Shared.Provider, { value: p }, h(Reader))",
  ...each("jsx jsxs", (name) => `(p) => require("react/jsx-runtime").${name}(React.memo(None, spy), p, "key")`),
  `(p) => require("react/jsx-dev-runtime").jsxDEV(React.memo(None, spy), p)`,
  "React.createFactory(React.memo(None, spy))",
  ...each(
    `spy PropTypes.oneOfType([PropTypes.oneOf([1]),PropTypes.instanceOf(Date),spy])`,
    (validator) => `Object.assign(() => null, { propTypes: { b: ${validator} } })`,
  ),
  ...each(
    "shape({x:spy}) exact({x:spy}) objectOf(spy) arrayOf(PropTypes.shape({x:spy}))",
    (validator) =>
      `((C) => (p) => h(C, { inner: ${validator.startsWith("array") ? "[p]" : "p"} }))(Object.assign(() => null, { propTypes: { inner: PropTypes.${validator} } }))`,
  ),
  ...[
    "connect((state, own) => (spy(state, own), {}))",
    "connect(() => ({}), null, (...all) => (spy(...all), {}))",
    ...each(
      "areStatesEqual areOwnPropsEqual areStatePropsEqual areMergedPropsEqual",
      (name) => `connect((state, own) => own, null, null, { ${name}: (...all) => (spy(...all), all[0] === all[1]) })`,
    ),
    "connect(reselect.createSelector.withTypes()([spy], () => ({})))",
    "connect(reselect.createStructuredSelector.withTypes()({ x: spy }))",
    "connect(reselect.createSelector([(state, own) => own], () => ({}), { memoize: reselect.lruMemoize, memoizeOptions: spy }))",
    "connect(reselect.createSelector([() => 0], () => ({}), { argsMemoize: reselect.lruMemoize, argsMemoizeOptions: { equalityCheck: (x, y) => x === y || spy(x) } }))",
    "connect(reselect.createStructuredSelector({ x: (state, own) => own }, reselect.createSelectorCreator(reselect.lruMemoize, spy)))",
  ].map((made) => connected(`${made}(None)`)),
  "styled(None).attrs((p) => (spy(p), {}))`${spy}`",
  "styled(None)({ ...keep({ top: spy }) })",
  "((S) => (p) => h(S, { ...p, forwardedAs: (q) => (spy(q), null) }))(styled(({ as: Tag, ...p }) => h(Tag, p))``)",
  "emotion(None)(spy)",
  ...each("{props:spy,style:{}} {props:{},style:spy} keep({props:spy,style:{}})", (variant) => [
    `mui.styled(None)({ variants: [${variant}] })`,
    `((S) => (p) => h(S, { ownerState: p }))(mui.styled(None)({ variants: [${variant}] }))`,
  ]),
  `((useStyles) => (p) => (useStyles(p), null))(require("@material-ui/core/styles").makeStyles({ root: { top: spy } }, { name: "x" }))`,
  `require("@loadable/component").default(async (p) => (spy(p), None))`,
  `require("@loadable/component").default(async () => None, { cacheKey: spy })`,
  `require("@loadable/component").default(async () => None, { resolveComponent: (module, p) => (spy(p), module) })`,
  `require("hoist-non-react-statics")(React.memo(None, spy), None)`,
  `React.memo(None, require("fast-deep-equal"))`,
];
