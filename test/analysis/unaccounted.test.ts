// What a model does not account for is treated as unknown code would treat it.
import { describe, expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { optionsTable } from "../support/table";

const HEAD = `import React from "react"; import _ from "lodash"; import PropTypes from "prop-types";
  import { connect } from "react-redux"; import { createSelector } from "reselect";
  import loadable from "@loadable/component"; import dynamic from "next/dynamic";
  import toAsync from "@babel/runtime/helpers/asyncToGenerator"; import styled from "styled-components";
  const View = ({ size = 1 }) => null;`;

const calling = (body: string) => `${HEAD} function f(o) { ${body}; } f({ $0 });`;
const rendering = (made: string) => `${HEAD} const C = ${made}; const f = (o) => <C {...o} />; f({ $0 });`;
const withMember = (member: string) => rendering(`class extends React.Component { ${member} render() {} }`);
const withTypes = (types: string) => rendering(`Object.assign(() => null, { propTypes: ${types} })`);

describe("the bag is open", () => {
  test.each(
    Object.entries({
      "an argument that is left out": calling("structuredClone(1, o)"),
      "a function that is left out": calling("[o].sort(unseen)"),
      "arguments of unknown number": calling("_.pick(o, ...unseen)"),
      "a reviver": calling("JSON.parse(JSON.stringify(o), (key, value) => value)"),
      toJSON: calling("JSON.parse(JSON.stringify({ o, toJSON() {} }))"),
      "a function that is left out when another is made": calling("_.memoize(View, (p) => p.id)(o)"),
      "a library's own options": calling("_.debounce(View, 10, o)"),
      "a map's other members": calling("const m = new Map(); m.set({}, o); m.forEach(unseen)"),
      "a trap other than get": calling("new Proxy(View, { apply() {} })(o)"),
      "inherited keys that a loop visits": calling("_.forIn(Object.create(o), unseen)"),
      "a descriptor": calling(`Object.defineProperty({}, "x", o)`),
      "an object taken for a list": calling("Array.from(o)"),
      "a promise that is settled later": calling(
        "let go; new Promise((resolve) => { go = () => resolve(o); }).then(View); go()",
      ),
      "an unknown option of connect": rendering("connect(null, null, null, { future() {} })(View)"),
      "a selector's options": rendering("connect(createSelector([], () => ({}), { memoize: unseen }))(View)"),
      "a loader's options": rendering("loadable(async () => View, { cacheKey: unseen })"),
      "another package's validator": withTypes("{ size: unseen() }"),
      "a validator inside a built-in one": withTypes("{ size: PropTypes.oneOfType([() => null]) }"),
    }),
  )("%s", (_, source) => expect(bagAt(source).open).toBe(true));
});

describe("the bag stays closed", () => {
  test.each(
    Object.entries({
      "an array's callback is given more than it takes": calling("[o].filter(Boolean).forEach(View)"),
      "a hook's dependencies": calling("React.useCallback(View, [o, unseen])(o)"),
      "a time that is not known": calling("_.debounce(View, unseen)(o)"),
      "options that hold no function": rendering("connect(null, null, null, { forwardRef: true, future: 1 })(View)"),
      "a loader's placeholder": rendering("dynamic(async () => View, { loading: () => null })"),
      "built-in validators": withTypes("{ size: PropTypes.shape({ x: PropTypes.oneOf([1]) }).isRequired }"),
      "plain state": withMember("go() { this.setState({ size: this.props.size }); }"),
    }),
  )("%s", (_, source) => expect(bagAt(source).open).toBe(false));
});

optionsTable({
  "derived state": [withMember("static getDerivedStateFromProps(p, state) { use(p.a, state.b); }"), "a"],
  "life-cycle methods": [
    withMember(`UNSAFE_componentWillReceiveProps(p) { use(p.a); } getSnapshotBeforeUpdate = (p) => use(p.b);
      other(p) { use(this, p.c); }`),
    "a b",
  ],
  "render as a field": [
    rendering("class extends React.Component { constructor() { super(); } render = () => this.props.a; }"),
    "a",
  ],
  "a set's callback": [calling("new Set([o]).forEach((_, p) => p.id)"), "id"],
  "a package's comparer": [
    {
      "node_modules/same/index.js": "module.exports = (a, b) => a.source === b.source;",
      "main.jsx": `import same from "same"; ${rendering("React.memo(View, same)")}`,
    },
    "size=1",
  ],
  "an updater of the state": [withMember("go() { this.setState((state, p) => use(state.a, p.b)); }"), "b"],
  "a comparer, which leaves defaults alone": [
    rendering("React.memo(View, (a, b) => a.size === b.size && b.id)"),
    "id size=1",
  ],
  "connect's comparers": [rendering("connect(null, null, null, { areOwnPropsEqual: (a) => a.id })(View)"), "id size=1"],
  "a typed selector": [
    rendering("connect(createSelector.withTypes()([(_, p) => p.id], () => ({})))(View)"),
    "id size=1",
  ],
  "a loader that is given the props": [rendering("loadable(async (p) => (use(p.page), View))"), "page size=1"],
  "a callback of a compiled async function": [
    calling("const stage = (work) => toAsync(function* () { yield work(); }); return stage(() => o.id)"),
    "id",
  ],
  "a variable that is given the bag after a call was put off": [
    calling("const api = (() => ({ go: () => use(held.id) }))(); var held = o; api.go()"),
    "id",
  ],
  "a getter's receiver": [calling(`Reflect.get({ get x() { return this.id; } }, "x", o)`), "id"],
  "a value that passes a rejection's handler": [calling("Promise.resolve(o).then(null, unseen).then(View)"), "size=1"],
  "a list of lists": [calling("[[[o]]].flat(2).forEach(View)"), "size=1"],
  "a path among keys to omit": [calling(`View(_.omit(o, [["size", "x"]]))`), "size=1"],
  "a path among keys to pick": [calling(`_.pick(o, [["size", "x"]])`), "size"],
  "a merge into nothing": [calling("View(_.defaults(undefined, o))"), "size=1"],
});

test.each(["structuredClone(all)", "_.cloneDeep(all)", "JSON.parse(JSON.stringify(all))", `_.omit(all, "list.x")`])(
  "a write inside %s pins nothing",
  (copy) => {
    const { options, pinned } = bagAt(calling(`const all = { list: [o] }; ${copy}.list[0].size = 2; View(o)`));
    expect([options.map(({ name }) => name), pinned]).toEqual([["size"], []]);
  },
);

test("a write inside a shallow copy does", () => {
  const { pinned } = bagAt(calling("_.clone({ o }).o.size = 2; View(o)"));
  expect(pinned.map(({ name }) => name)).toEqual(["size"]);
});

test("what a validator reads is not offered, and gets no warning", () => {
  const { options, unlisted } = bagAt(withTypes("{ size: (props) => props.other }"));
  expect([options.map(({ name }) => name), unlisted]).toEqual([["size"], ["other"]]);
});

test("forwardedAs is the target's as", () => {
  const source = `${HEAD} const Plain = ({ text }) => null;
    const Loud = styled(({ as: Tag = Plain, ...rest }) => <Tag {...rest} />)\`\`;
    const f = (o) => <Loud {...o} forwardedAs={View} />; f({ $0 });`;
  const names = bagAt(source).options.map(({ name }) => name);
  expect(names.filter((name) => /size|text/.test(name))).toEqual(["size"]);
});

test("MUI's variants read the keys of ownerState", () => {
  const source = `function createStyled({ rootShouldForwardProp, overridesResolver }) {}
    const Root = createStyled({})(() => null)({
      variants: [{ props: { dense: true } }, { props: ({ wide, ownerState }) => wide || ownerState.tall }],
    });
    const f = (o) => <Root ownerState={o} />; f({ $0 });`;
  expect(
    bagAt(source)
      .options.map(({ name }) => name)
      .sort(),
  ).toEqual(["dense", "tall", "wide"]);
});
