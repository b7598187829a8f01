// Expressions that make a component. `K` and `L` stand for two keys. `View` reads every key, and `use` takes values.
export const HEAD = `const React = require("react"); const h = React.createElement;
  const View = (p) => (use(p.a, p.b, p.c, p.$d), null); const None = () => null;
  const draw = (element) => require("react-dom/server").renderToString(element);`;

const styledIn = (styled: string) => [
  `${styled}(View)\`color: red;\``,
  `${styled}(None)\`top: \${(p) => use(p.K)}; left: \${({ $d }) => use($d)};\``,
  `${styled}("div")((p) => ({ top: use(p.K) }), [() => (p) => use(p.L)])`,
  `${styled}(${styled}("div")((p) => use(p.K, p.$d)))((p) => use(p.L))`,
];

const withOptions = (styled: string) => [
  `${styled}(View, { shouldForwardProp: (key) => key !== "K" })({})`,
  `${styled}(View, { shouldForwardProp: (key) => key === "K" })((p) => use(p.L))`,
  `${styled}(View, { shouldForwardProp: (key) => !["K", "L"].includes(key) })((p) => use(p.L))`,
  `${styled}(${styled}(View, { shouldForwardProp: (key) => key !== "K" })({}))({})`,
  `${styled}(${styled}(None)((p) => use(p.K)), { shouldForwardProp: (key) => key !== "K" })({})`,
  `${styled}(None)((p) => use(p.K)).withComponent((p) => (use(p.L), null))`,
];

export const STYLED_COMPONENTS = {
  head: `const { default: styled, css, createGlobalStyle, keyframes, withTheme, ServerStyleSheet } = require("styled-components");`,
  made: [
    ...styledIn("styled"),
    "styled.div`${(p) => p && css`${(q) => use(q.K)} ${keyframes`from { top: 0; }`}`} ${css`${(p) => use(p.L)}`}`",
    "styled.div({ top: (p) => use(p.K), div: { top: (p) => use(p.L) } })",
    "styled.div`${styled(View)``} { top: 0; }`",
    "styled(View).attrs({ K: 1 })``",
    "styled(View).attrs((p) => ({ K: p.L }))``",
    "styled(None).attrs({ K: 1 }).attrs((p) => ({ L: p.K }))`${(p) => use(p.K, p.L)}`",
    "styled(styled(None).attrs({ K: 1 })``)`${(p) => use(p.K, p.L)}`",
    "styled(None).attrs({ as: View })``",
    'styled(View).withConfig({ shouldForwardProp: (key) => key !== "K" })``',
    "((S) => (p) => h(S, { ...p, as: (q) => (use(q.K), null) }))(styled(View)``)",
    "(p) => new ServerStyleSheet().collectStyles(h(createGlobalStyle`${(p) => use(p.K)}`, p))",
    "withTheme(View)",
  ],
};

export const EMOTION = {
  head: `const styled = require("@emotion/styled").default; const { css, jsx, withTheme } = require("@emotion/react");`,
  made: [
    ...styledIn("styled"),
    ...withOptions("styled"),
    "styled.div`${css`top: 0;`} ${(p) => use(p.K)}`",
    "((S) => (p) => h(S, { ...p, as: (q) => (use(q.K), null) }))(styled(View)``)",
    "((S) => (p) => h(S, { ...p, as: (q) => (use(q.K), null) }))(styled.div``)",
    "(p) => jsx(View, { ...p, K: 1, css: {} })",
    '(p) => require("@emotion/react/jsx-runtime").jsx(View, { ...p, K: 1 })',
    "withTheme(View)",
  ],
};

export const MUI = {
  head: `const { styled } = require("@mui/material/styles");`,
  made: [
    ...styledIn("styled").filter((one) => !one.includes("[()")),
    ...withOptions("styled").filter((one) => !one.includes("withComponent")),
    'styled(View, { name: "Own", slot: "Root" })({})',
    "styled(None)({ variants: [{ props: (p) => use(p.K), style: {} }, { props: {}, style: (p) => (use(p.L), {}) }] })",
  ],
};

export const MATERIAL_UI = {
  head: `const { makeStyles, withStyles } = require("@material-ui/core/styles");`,
  made: [
    "withStyles({ root: {} })(View)",
    "withStyles(() => ({ root: { top: (p) => use(p.K) }, other: (p) => (use(p.L), {}) }))(None)",
    "((useStyles) => (p) => (useStyles(p), null))(makeStyles({ root: { top: (p) => use(p.K) } }))",
  ],
};

const connected = (made: string) => `((C) => (p) => h(Provider, { store: createStore(() => ({})) }, h(C, p)))(${made})`;

export const WRAPPERS = {
  head: `const { connect, Provider } = require("react-redux"); const { bindActionCreators, compose, createStore } = require("redux");
    const { injectIntl, IntlProvider } = require("react-intl"); const { MemoryRouter, withRouter } = require("react-router");
    const { createSelector, createStructuredSelector } = require("reselect");
    const hoist = require("hoist-non-react-statics");
    const { withTranslation } = require("react-i18next"); const { observer } = require("mobx-react");`,
  keys: ["a", "b", "c", "dispatch", "intl", "match", "t"],
  made: [
    ...[
      "connect()(All)",
      "connect(() => ({ K: 1 }), { L: () => 0 })(All)",
      "connect((state, own) => ({ x: use(own.K), L: 1 }))(None)",
      "connect(() => (state, own) => ({ K: own.L }))(All)",
      "connect(null, (dispatch) => bindActionCreators({ K: () => 0 }, dispatch))(All)",
      "connect(() => ({ K: 1 }), null, (state, actions, own) => ({ ...state, L: own.L }))(All)",
      "connect(createStructuredSelector({ K: (state, own) => own.L }))(All)",
      "connect(createSelector((state, own) => own, (own) => ({ K: use(own.L) })))(None)",
      "connect(createSelector([() => 0, (state, own) => use(own.L)], () => ({ K: 1 }), {}))(All)",
      "compose(connect(() => ({ K: 1 })), connect(() => ({ L: 1 })), withTranslation(), React.memo)(All)",
    ].map(connected),
    '((C) => (p) => h(IntlProvider, { locale: "en" }, h(C, p)))(injectIntl(All))',
    "((C) => (p) => h(MemoryRouter, null, h(C, p)))(withRouter(All))",
    "withTranslation()(All)",
    "hoist((p) => h(None, p), Object.assign(() => null, { Item: All })).Item",
    "hoist(React.memo(All), Object.assign(() => null, { defaultProps: { K: 1 } }))",
    ...["react-fast-compare", "fast-deep-equal"].map(
      (name) => `(p) => (use(require("${name}")(p, null) ? 0 : p.K), null)`,
    ),
    `Object.assign((p) => (use(p.K), null), { propTypes: ((T) => ({ K: T.oneOfType([T.shape({}), T.exact({}), T.arrayOf(T.any), T.objectOf(T.any), T.oneOf([1]), T.instanceOf(Date)]) }))(require("prop-types")) })`,
    "observer(All)",
    "observer(class extends React.Component { render() { return use(this.props.K), null; } })",
  ].map((one) =>
    // What a wrapper supplies is new at each render, so only whether a value is the caller's is noted.
    one.replace("All", "((p) => (use([p.a, p.b, p.c, p.dispatch, p.intl, p.match, p.t].map((v) => v?.x)), null))"),
  ),
};

/** Bodies of `async function row(o)`. Each waits until the component is loaded. */
export const LOADERS = ["{ default: (p) => (use(p.K), null) }", "(p) => (use(p.K), null)"].flatMap((loaded) => [
  `const C = require("next/dynamic").default(async () => (${loaded}));
    await require("next/dist/shared/lib/loadable.shared-runtime").default.preloadAll(); draw(h(C, o))`,
  `const C = require("@loadable/component").default(async () => (${loaded})); const element = h(C, o);
    const { act, create } = require("react-test-renderer"); await act(async () => create(element))`,
]);
