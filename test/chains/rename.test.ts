import { describe, expect, test } from "vitest";
import type { Fixture } from "../support/editor";
import { editorOf, expected, renamed } from "./support";

const BOX = "export function box(o) { return o.§; }\n";
const CARD = "function card({ title, ...rest }) { return box(rest); }\n";
const CHAIN = `${BOX}${CARD}card({ $0§: 1 });\n`;
const REACT = 'import React, { memo, forwardRef, useEffect, useMemo } from "react";\n';
const TYPES = 'import PropTypes from "prop-types";\n';
const BADGE = "const Badge = (props) => <b>{props.§}</b>;\n";

const DEEP = "function box(o) { return o.§.x; }\n";
const jsdoc = (...tags: string[]) => `/**\n${tags.map((tag) => ` * ${tag}\n`).join("")} */\n`;

const APPLIED: Record<string, Fixture> = {
  "shorthands and quoted keys": `function box({ §§ = 1 }) { return size; }
    function card(o) { return o["§"] + ("§" in o) + Object.hasOwn(o, '§') + box({ ...o }); }
    const size = 2; card({ §§ }); card({ "$0§": 1 }); card({ ["§"]: 1 });`,
  "from a destructured name": `function box({ $0§§ }) { return size; }\n${CARD}card({ §: 1 });`,
  "not another option of that name": `${CHAIN}function font(o) { return o.size; } font({ size: 2 }); new Set().size;`,
  "a literal that two calls share": `${BOX}function font(o) { return o.§; } const both = { $0§: 1 }; box(both); font(both); font({ §: 3 });`,
  "not by way of a spread that lacks the key": `${BOX}function font(o) { return o.size; }
    const common = { title: 1 }; box({ ...common, $0§: 1 }); font({ ...common, size: 2 });`,
  "a read that no caller gives the key to yet": `${CHAIN}function wide(o) { return o.§ || box(o); } wide({});`,
  "not past a rest that leaves it out": `function box({ §§, ...rest }) { console.log(rest); return size; } const card = (o) => box(o); card({ $0§: 1 });`,
  "writes and deletions": `${CHAIN}const o = {}; o.§ = 2; o.§++; delete o.§; box(o);`,
  "a list of keys": `const KEYS = ["§", "title"]; function box(o) { for (const key of KEYS) use(o[key]); KEYS.forEach((key) => key in o); } box({ $0§: 1 });`,
  "a constant key": `const KEY = "§"; function box(o) { return o[KEY]; } box({ [KEY]: 1 }); box({ $0§: 1 });`,
  "a nested bag": `${BOX}function page({ inner, size }) { return box(inner) + size; } page({ size: 1, inner: { $0§: 2 } });`,
  "a table of cases in a test": `${CHAIN}for (const one of [{ §: 1 }, { §: 2 }]) it("works", () => expect(box(one)).toBe(one.§));`,
  "a loop that only copies": `${BOX}function merge(to, from) { for (const k in from) if (k !== "__proto__") to[k] = from[k]; return to; }
    const card = (o) => box(merge({ §: 2 }, o)); card({ $0§: 1 }); merge({}, { size: 1 }).size;`,
  "keys that are listed, counted and copied": `${BOX}const set = (to, k, v) => Object.defineProperty(to, k, { value: v });
    const card = (o) => Object.keys(o).length && box(Object.keys(o).reduce((to, k) => set(to, k, o[k]), {})); card({ $0§: 1 });`,
  "the keys of one object that are read from another": `${BOX}const USUAL = { §: 1 };
    const card = (o) => { for (const k in USUAL) use(o[k]); }; const o = { $0§: 1 }; card(o); box(o);`,
  "not through a helper that another chain shares": `${BOX}const merge = (a, b) => ({ ...a, ...b }); const over = (o) => merge({}, o);
    const font = (o) => o.size; box(over({ $0§: 1 })); font(over({ size: 2 }));`,
  "a helper that returns a function": `${BOX}const twice = (work) => (o) => work(o) + work(o); const font = (o) => o.size;
    twice(box)({ $0§: 1 }); twice(font)({ size: 2 });`,
  "a helper that stores what it is given": `${BOX}const all = {}; const keep = (o) => { all.last = o; }; keep({ §: 1 }); box(all.last); box({ $0§: 1 });`,
  "a helper that spreads a shared object": `${BOX}const USUAL = { $0§: 1 }; const over = (o) => ({ ...USUAL, ...o }); box(over({})); over({}).§;`,
  "not by way of children that are cloned with their own props": `${REACT}${BADGE}const Font = (props) => <i>{props.size}</i>;
    const Row = ({ children }) => React.Children.map(children, (child) => React.cloneElement(child, { ...child.props }));
    <Row><Badge $0§="1" /><Font size="1" /></Row>;`,
  "node:assert": `import assert from "node:assert/strict"; ${BOX}const o = { $0§: 1 }; box(o); assert(o); assert.equal(o, o);
    assert.deepEqual({ all: [o] }, { all: [{ §: 1 }], font: { size: 1 } }); assert.throws(() => box({ §: 2 }), /no/); assert.doesNotThrow(box);`,
  "node:test": `import { test } from "node:test"; ${BOX}
    test("a", (t) => t.test("b", (inner) => { const o = { $0§: 1 }; box(o); inner.assert.deepStrictEqual(o, { §: 1 }); }));`,
  tape: `const test = require("tape"); function box(o) { return o.§; }
    test("a", (t) => t.test("b", { skip: false }, (st) => { const o = { $0§: 1 }; box(o); st.same(o, { §: 1 }, "kept"); st.end(); }));`,
  chai: `import { assert, expect } from "chai"; ${BOX}const o = { $0§: 1 }; box(o);
    expect(o).to.be.an("object").that.deep.equals({ §: 1 }); expect(o).to.exist; assert.propertyVal(o, "§", 1); expect(o).to.have.property("§", 1);`,
  "Jest and Vitest": `${BOX}const tidy = (o) => ({ ...o, area: box(o) }); expect(tidy({ $0§: 1 })).toEqual({ §: 1, area: 1 });
    expect([tidy({})]).not.toStrictEqual([expect.objectContaining({ §: expect.any(Number) })]); expect(tidy({})).toHaveProperty("§"); expect([tidy({})]).toContainEqual({ §: 1 });
    expect({ size: 1 }).toEqual({ size: 1 });`,
  "a comparison of objects that hold themselves": `${BOX}const a = { $0§: 1 }, b = { §: 1 }; a.self = a; b.self = b; box(a); expect(a).toEqual(b);`,
  "from a declaration file": {
    "box.js": BOX,
    "main.ts": 'import { box } from "./box"; box({ §: 1 });',
    "box.d.ts": "export function box(o: { $0§: number }): number;",
  },
  "beside a long string that looks like a specifier": {
    "box.js": CHAIN,
    "a.js": `require("${"A".repeat(50_000)}/a");`,
  },
  "beside prose and samples that name it": {
    "box.js": CHAIN,
    "index.html": "<p>A box of any size</p>",
    "guide.mdx": 'The box has a size.\n\n```js\nimport { box } from "./box.js";\nbox({ size: 1 });\n```\n',
  },
  "a method as the option": `function box(o) { o.§(); } box({ $0§() {} }); box({ §: () => {} });`,
  "a bag that a function makes": `${CHAIN}const make = async () => ({ §: 1 }); box(await make()); make().then(box); make().then((o) => o.§);`,
  "a getter and a field": `class Box { #o; constructor(o) { this.#o = { ...Box.defaults, ...o }; } get area() { return this.#o.§; } static defaults = { §: 1 }; } new Box({ $0§: 2 });`,
  "options assigned onto an instance": `class Box { § = 1; constructor(o) { Object.assign(this, o); } area() { return this.§; } } new Box({ $0§: 2 }).§;`,
  "a subclass without a constructor": `class Box { constructor(o) { this.n = o.$0§; } } class Card extends Box {} new Card({ §: 1 });`,
  "an emitter": `import { EventEmitter } from "node:events";
    class Box extends EventEmitter { constructor(o) { super(); this.o = o; } run() { this.emit("run", this.o.§); } } new Box({ $0§: 1 }).run();`,
  "lodash's pick and omit": `import { omit } from "lodash"; import pick from "lodash/pick";
    ${BOX}const card = (o) => box(pick(o, ["§"])) + box(omit(o, "§", "title")); card({ $0§: 1 });`,
  "JSDoc and a tag's list": `/**\n * @param {object} o\n * @param {number} [o.§=1]\n */\n${BOX}
    /** @delegates box only §, title */\n${CARD}/** @param {number} o.§ */\nfunction wide(o) { card(o); } wide({ $0§: 1 });`,
  "a nested bag's tag that has no type": `${BOX}${jsdoc("@param p", "@param p.inner.§", "@param p.font.size")}
    function page({ inner, font }) { return box(inner) + font.size; } page({ font: { size: 1 }, inner: { $0§: 2 } });`,
  "the tag of a list's items": `${BOX}${jsdoc("@param {number} rows[].§")}function page(rows) { rows.map(box); } page([{ $0§: 2 }]);`,
  "the tag of a pattern, and not that of another parameter": `${BOX}${jsdoc("@param font.size", "@param o.§")}
    function page(font, { title, ...rest }) { return box(rest) + font.size; } page({ size: 1 }, { $0§: 2 });`,
  "from a tag": `${BOX}${jsdoc("@param {number} o.$0§")}function page(o) { box(o); } page({ §: 2 });`,
  "the tags of the option's own keys": `${DEEP}${jsdoc("@param {object} p", "@param {object} p.§", "@param {number} p.§.x")}
    function page(p) { box(p); } page({ $0§: { x: 2 } });`,
  "from the middle of a tag's name": `${DEEP}${jsdoc("@param {object} p", "@param {object} p.§", "@param {number} p.$0§.x")}
    function page(p) { box(p); } page({ §: { x: 2 } });`,
  "the properties of the option's own keys": `${DEEP}${jsdoc("@typedef {object} O", "@property {object} §", "@property {number} §.x")}
    /** @param {O} p */ function page(p) { box(p); } page({ $0§: { x: 2 } });`,
  "from a nested property": `${BOX}${jsdoc("@typedef {object} O", "@property {object} inner", "@property {number} inner.$0§")}
    /** @param {O} p */ function page(p) { box(p.inner); } page({ inner: { §: 2 } });`,
  "a typedef": `/**\n * @typedef {object} Options\n * @property {number} §\n */\n/** @param {Options} o */\n${BOX}${CARD}card({ $0§: 1 });`,
  "props, propTypes and defaultProps": `${REACT}${BADGE}Badge.propTypes = { §: number }; Badge.defaultProps = { §: 1 };
    const Chip = memo(forwardRef(({ icon, ...rest }, ref) => <Badge {...rest} />), (a, b) => a.§ === b.§);
    export const App = () => <div size="1"><Chip $0§="1" />{React.createElement(Chip, { §: 2 })}</div>;`,
  "a validator that reads another prop": `${TYPES}${BADGE}
    const when = (type, key) => (props, name, ...rest) => props[key] && !props[name] ? Error(name + "!") : type(props, name, ...rest);
    Badge.propTypes = { §: when(PropTypes.string.isRequired, "title"), title: when(PropTypes.oneOf([1]), "§"), icon: (props) => props.§ };
    <Badge $0§="1" />;`,
  "the shape of a nested bag, and no other": `${TYPES}${BOX}const Page = ({ inner, font }) => box(inner) + font.size;
    Page.propTypes = { inner: PropTypes.shape({ §: PropTypes.number }).isRequired, font: PropTypes.shape({ size: PropTypes.number }) };
    <Page inner={{ $0§: 1 }} font={{ size: 1 }} />;`,
  "from the shape of a list's items": `${TYPES}${BOX}const Page = ({ rows }) => rows.map(box);
    Page.propTypes = { rows: PropTypes.arrayOf(PropTypes.oneOfType([PropTypes.string, PropTypes.exact({ $0§: PropTypes.number })])) };
    <Page rows={[{ §: 1 }]} />;`,
  "the shape of a table's values": `${TYPES}${BOX}const Page = ({ rows }) => box(rows.first);
    Page.propTypes = { rows: PropTypes.objectOf(PropTypes.shape({ §: PropTypes.number })) };
    <Page rows={{ first: { $0§: 1 } }} />;`,
  "a package's validator that does not name it": `import { map, of } from "kit";\n${BADGE}Badge.propTypes = { §: map.isRequired, title: of(1) }; <Badge $0§="1" />;`,
  "an option of a class that can be iterated": `class Box { constructor(o) { this.o = o; } *[Symbol.iterator]() { yield this.o.§; } } [...new Box({ $0§: 1 })];`,
  "beside a then that is no method": `${CHAIN}card({ §: 1, then: "stop" });`,
  "props in hooks": `${REACT}function Badge(props) { useEffect(() => { use(props.§); }, [props]); return useMemo(() => ({ ...props }), [props]).§; } <Badge $0§ />;`,
  "a class component": `${REACT}class Badge extends React.Component {
      constructor(props) { super(props); this.state = { size: props.§ }; this.click = this.click.bind(this); }
      componentDidUpdate(before) { if (before.§ !== this.props.§) this.setState((state, props) => ({ size: props.§ })); }
      click() { use(this.props.§); }
      render() { return <b onClick={this.click}>{this.state.size}</b>; } }
    <Badge $0§="1" />;`,
  "a class component without a constructor": `${REACT}class Badge extends React.Component {
      static propTypes = { §: number }; click = () => this.props.§(); } <Badge $0§={close} />;`,
  "a borrowed test, and a promise that passes it on": `function box(o) { return {}.hasOwnProperty.call(o, "§"); }
    const later = async (o) => (box(o), o); later({ $0§: 1 }).then(null, () => {}).then((o) => o.§);`,
  "methods that nothing calls": `function Box(o) { this.o = o; } Box.prototype.area = function () { return this.o.§; };
    Object.assign(Box.prototype, { edge() { return this.o.§; } }); new Box({ $0§: 1 });`,
  "a mixin that is applied twice": `const mix = (Base) => class extends Base {};
    class Box extends mix(mix(class { constructor(o) { o.§; } })) {} new Box({ $0§: 1 });`,
  "a getter and a setter that are inherited": `${CHAIN}const base = { get area() { return this.§; }, set next(o) { card(o); } };
    const o = Object.create(base); o.§ = 1; card(o); o.next = { §: 2 };`,
  "a getter of a prototype": `${CHAIN}function Font() { this.§ = 1; } Font.prototype = { get area() { return this.§; } }; box(new Font());`,
  "methods that a conversion calls": `${CHAIN}function text() { return this.§; } const base = { [Symbol.toPrimitive]() { return this.§; } };
    card({ ...base, §: 1, toString: text });`,
  "an object that a parent's constructor returns": `${CHAIN}class Base { constructor(o) { return o; } }
    class Own extends Base { constructor() { super({ §: 1 }); card(this); } } new Own();
    class Plain extends Base { § = 2; } const o = {}; new Plain(o); card(o);`,
  "a built-in method under a computed name": `${CHAIN}const all = []; all[flag ? "push" : "unshift"]({ §: 1 }); all[flag ? "some" : "every"](card);
    const how = "call"; card[how](null, { §: 2 });`,
  "a promise whose callback may be missing": `${CHAIN}const go = (tidy) => Promise.resolve({ §: 1 }).then(tidy).then(card); go();`,
  "not past a callback that is there": `${CHAIN}const tidy = (o) => ({ §: o.size }); Promise.resolve({ size: 1 }).then(tidy).then(card);`,
  "a table under the result of a test": `${CHAIN}card({ true: { §: 1 } }["title" in {}]);`,
  "a list that is merged from the right": `${CHAIN}card([{ §: 1 }].reduceRight((a, b) => ({ ...a, ...b }), {}));`,
  "a sorted list": `${CHAIN}[{ §: 2 }, { §: 1 }].sort((a, b) => a.§ - b.§).forEach(card);`,
  "a prop of a child of a package's component": `import { Grid } from "kit";\n${BADGE}<Grid><Badge $0§="1" /></Grid>;`,
  "a parent that reads its child's props": `${BADGE}const Row = ({ children }) => <p>{children.props.§}</p>; <Row><Badge $0§="1" /></Row>;`,
  "a cloned child": `${REACT}${BADGE}const Row = ({ children }) => React.cloneElement(children, { §: 2 }); <Row><Badge $0§="1" /></Row>;`,
  "children that a parent goes through": `${REACT}${BADGE}const Font = (props) => <i>{props.size}</i>;
    const Row = ({ children, ...rest }) => <p>{React.Children.map(children, (child) => React.cloneElement(child, { §: child.props.§, ...rest }))}</p>;
    <Row §="3">{[<Badge $0§="1" />].concat([<Badge §="2" />])}</Row>; <Font size="1" />;`,
  "from the key that a parent gives": `${REACT}${BADGE}
    const Row = ({ children }) => React.Children.toArray(children).map((child) => React.cloneElement(child, { $0§: 1 })); <Row><Badge /></Row>;`,
  "a child that is rendered anew": `${REACT}${BADGE}const Row = ({ children }) => React.Children.map(children, (child) => <child.type §="2" />); <Row><Badge $0§="1" /></Row>;`,
  "props that are checked by hand": `${REACT}import PropTypes from "prop-types";
    class Badge extends React.Component { static propTypes = { §: PropTypes.string };
      componentDidMount() { PropTypes.checkPropTypes(Badge.propTypes, this.props, "prop", "Badge"); use(this.props.§); } }
    <Badge $0§="1" />;`,
  "a connected component": `import { connect } from "react-redux"; import { withRouter } from "react-router-dom";
    const Badge = (props) => <b onClick={() => props.close()}>{props.§}</b>;
    const Live = withRouter(connect(() => (state, own) => ({ §: own.§ ?? state.size }), { close() {} })(Badge));
    <Live $0§="1" />; <Live.WrappedComponent §="2" />;`,
  "the name of an action": `import { connect } from "react-redux";
    const Badge = (props) => <b onClick={() => props.$0§()} />; const Live = connect(null, { §: () => ({}) })(Badge); <Live />;`,
  "a translated component": `import { translate } from "react-polyglot";\n${BADGE}const Said = translate()(Badge); <Said $0§="1" />;`,
  "a test that takes the real module": { "box.js": CHAIN, "a.js": 'jest.requireActual("./box.js").box({ §: 1 });' },
  "beside a test that takes another module": {
    "box.js": `export default function box(o) { return o.§; } import self from "./box.js"; const card = (o) => self(o); card({ $0§: 1 });`,
    "font.js": "export const font = 1;",
    "a.js": 'use(jest.requireActual("./font.js"), { size: 1 });',
  },
  "every kind of import": {
    "ui/box.js": `${BOX}export default (o) => box(o);`,
    "ui/index.js": 'export * from "./box.js"; export { default as plain } from "./box.js";',
    "a.js": 'import * as ui from "./ui"; ui.box({ §: 1 }); ui.plain({ §: 1 });',
    "b.js":
      'import any from "./ui/box.js"; any({ §: 1 }); const { box } = await import("./ui/index.js"); box({ §: 1 });',
    "c.js": 'import { box as other } from "./ui"; other({ $0§: 1 });',
  },
  "beside a test that mocks a package": {
    "a.js": 'jest.mock("store", () => jest.requireActual("store")); const box = { size: 1 };',
    "box.js": CHAIN,
  },
  CommonJS: {
    "box.cjs": "module.exports = function (o) { return o.§; }; module.exports.wide = (o) => module.exports(o);",
    "card.cjs": 'const box = require("./box.cjs"); exports.card = (o) => box.wide({ §: 1, ...o });',
    "a.mjs": 'import box from "./box.cjs"; box({ §: 1 });',
    "b.cjs": 'const { card } = require("./card.cjs"); card({ $0§: 1 });',
  },
  "two interfaces along one chain": {
    "box.ts":
      "export interface BoxOptions { §?: number }\nexport function box(o: BoxOptions) { return o.§; }\nexport const unused: BoxOptions = { §: 1 };",
    "card.ts": `import { box, type BoxOptions } from "./box";
      interface CardOptions { title: string; §?: number }
      type Bare = Omit<BoxOptions, "§">; type Size = BoxOptions["§"]; interface Font { size: number }
      function card({ title, ...rest }: CardOptions) { return box(rest); }
      card({ title: "", $0§: 1 });`,
  },
  overloads: {
    "main.ts": `function box(o: { §: number }): number; function box(o: { §: string }): string; function box(o) { return o.§; }
      function font(o: { size: number }): void; function font(o) {}\n${CARD}card({ $0§: 1 });`,
  },
  "types that are made from a literal": {
    "main.ts": `const USUAL = { §: 1, title: "" }; const other: typeof USUAL = { §: 2, title: "" };
      type Bare = Omit<typeof USUAL, "§">; type Size = typeof USUAL.§; const font = { size: 1 };\n${CHAIN}box(USUAL);`,
  },
  "a type that a pattern implies": {
    "main.ts": `function box({ §§ = 1, gap = 2 }) {} const card = (o: Omit<Parameters<typeof box>[0], "gap">) => box(o);
      const wide = (o: any) => card(o); wide({ $0§: 1 });`,
  },
  "a pattern in a file with JSDoc, beside a string of that name": `/** @type {string} */ const sort = "size";
    function box({ §§ = 1 }) {}\n${CARD}card({ $0§: 1 });`,
  "a class as the type": {
    "main.ts": `class Options { § = 1 } const box = (o: Options) => o.§; new Options().§;
      const card = (o: any) => box(o); card({ $0§: 1 });`,
  },
  "a declaration file that a caller leads to": {
    "box.js": BOX,
    "box.d.ts": "export function box(o: { §: number }): number;",
    "main.ts": 'import { box } from "./box"; box({ $0§: 1 });',
  },
  "from an interface, through an untyped wrapper": {
    "main.ts":
      "interface Options { $0§: number }\nfunction box(o: Options) { return o.§; }\nconst card = (o: any) => box(o); card({ §: 1 });",
  },
};

const REFUSED: [string, Fixture, string][] = [
  [
    "a prop that a package's parent may read",
    `import { Tabs } from "kit"; const Tab = (props) => <b>{props.value}</b>; <Tabs><Tab $0value="1" /></Tabs>;`,
    "a parent",
  ],
  [
    "a story",
    {
      "badge.jsx": `export ${BADGE}<Badge $0§="1" />;`,
      "story.js": 'import { Badge } from "./badge.jsx"; export default { component: Badge, args: { size: 2 } };',
    },
    "no file imports, at story.js:1",
  ],
  [
    "a borrowed method of a list",
    `${BOX}function card() { return box([].slice.call(arguments)[0]) + box(arguments[0]); } card({ $0§: 1 });`,
    "cannot be seen",
  ],
  [
    "a file for a loader",
    {
      "amd.js": "define(() => (o) => o.size);",
      "main.js": `import other from "./amd.js";\n${BOX}const o = { $0§: 1 }; box(o); other(o);`,
    },
    "cannot be seen",
  ],
  [
    "a mock of the file",
    { "box.js": CHAIN, "a.js": 'jest.mock("./box.js", () => jest.requireActual("./box.js"));' },
    "at a.js:1",
  ],
  ["a mock by a computed name", { "box.js": CHAIN, "a.js": "jest.requireActual(name).box({ size: 1 });" }, "at a.js:1"],
  [
    "a prop that a wrapper supplies",
    'import { translate } from "react-polyglot"; const Badge = (props) => props.$0t; const Said = translate()(Badge); <Said />; <Badge t="1" />;',
    "meaning of its own",
  ],
  [
    "a store's state as props",
    `import { connect } from "react-redux";\n${BADGE}const Live = connect((state) => ({ ...state.badge }))(Badge); <Live $0§="1" />;`,
    "cannot be seen",
  ],
  [
    "a bag that goes to an action",
    `import { connect } from "react-redux";\n${BOX}const Badge = (props) => props.box({ $0§: 1 }); const Live = connect(null, { box })(Badge); <Live />;`,
    "cannot be renamed",
  ],
  [
    "a store that merges the props itself",
    `import { connect } from "react-redux";\n${BADGE}const Live = connect(null, null, (a, b, own) => ({ n: own.size }))(Badge); <Live $0§="1" />;`,
    "cannot be seen",
  ],
  [
    "a package's validator that names it",
    `import { requiredWhen } from "kit";\n${BADGE}Badge.propTypes = { title: requiredWhen("size").isRequired }; <Badge $0§="1" />;`,
    "a package, at main.jsx:3",
  ],
  [
    "the shape of unseen data",
    `${TYPES}${BOX}const Page = ({ inner, outer }) => box(inner); const shape = PropTypes.shape({ §: PropTypes.number });
      Page.propTypes = { inner: shape, outer: shape }; <Page inner={{ $0§: 1 }} outer={load()} />;`,
    "data that cannot be seen, at main.jsx:4",
  ],
  [
    "an emitter's listener",
    `import { EventEmitter } from "node:events";\n${CHAIN}const bus = new EventEmitter(); bus.on("a", card); bus.emit("a", { size: 1 });`,
    "cannot be seen, at main.jsx:5",
  ],
  [
    "a bag that is emitted",
    `import Emitter from "events"; const bus = new Emitter(); function box(o) { bus.emit("a", o); return o.§; } box({ $0§: 1 });`,
    "cannot be seen",
  ],
  [
    "an iterable's item",
    `${CHAIN}class All { *[Symbol.iterator]() { yield { size: 1 }; } } card(...new All());`,
    "cannot be seen",
  ],
  [
    "a bag that an iterator gives",
    `${BOX}const value = { $0§: 1 }; box(value);
      for await (const o of { [Symbol.asyncIterator]: () => ({ next: () => ({ value }) }) }) o.size;`,
    "is stored",
  ],
  ["a thenable's value", `${CHAIN}card(await { then(give) { give({ size: 1 }); } });`, "is stored"],
  ["parsed data", `${CHAIN}card(JSON.parse(text));`, "data that cannot be seen, at main.jsx:4"],
  ["parsed data in a spread", `${CHAIN}card({ ...JSON.parse(text), title: 1 });`, "data that cannot be seen"],
  [
    "a JSON file",
    { "a.json": '{ "size": 1 }', "main.js": `import a from "./a.json";\n${CHAIN}box(a);` },
    "cannot be seen",
  ],
  [
    "an exported wrapper that nothing calls",
    `${CHAIN}export const wide = (o) => box(o);`,
    "callers cannot be seen, at main.jsx:4",
  ],
  ["a function that unseen code calls", `${CHAIN}app.on("request", card);`, "cannot be seen"],
  [
    "a computed read",
    `${BOX}function card(o, key) { return o[key] + box(o); } card({ $0§: 1 }, name);`,
    "computed key",
  ],
  ["a computed write", `${CHAIN}card({ [name]: 1 });`, "computed key"],
  ["a key that is put together", `${CHAIN}card({ ["si" + "ze"]: 1 });`, "computed key"],
  [
    "a key that is printed",
    `const KEY = "size"; function box(o) { throw Error(\`no \${KEY}\` + o[KEY]); } box({ $0§: 1 });`,
    "as text",
  ],
  [
    "a list of keys in a message",
    `${CHAIN}const KEYS = ["size"]; card({ [KEYS[0]]: 1 }); \`one of \${KEYS}\`;`,
    "as text",
  ],
  ["a list of keys that is added", `${CHAIN}const KEYS = ["size"]; card({ [KEYS[0]]: 1 }); "" + [KEYS];`, "as text"],
  ["a list's method under an unseen name", `${CHAIN}[{ size: 1 }][name](card);`, "cannot be seen"],
  ["a listing", `function box(o) { return Object.keys(o).join() + o.§; } box({ $0§: 1 });`, "are listed"],
  [
    "a listed key that is compared with it",
    `${BOX}const o = { $0§: 1 }; box(o); for (const k in o) if (k === "size") use();`,
    "are listed",
  ],
  [
    "a listed key whose spelling is tested",
    `${BOX}const o = { $0§: 1 }; box(o); Object.keys(o).some((k) => k.startsWith("s"));`,
    "are listed",
  ],
  [
    "a loop that copies to unseen code",
    `${BOX}const o = { $0§: 1 }; box(o); for (const k in o) window[k] = o[k];`,
    "cannot be",
  ],
  [
    "a loop that copies from unseen data",
    `${CHAIN}const o = {}; for (const k in data) o[k] = data[k]; box(o);`,
    "computed key",
  ],
  [
    "entries",
    `${CHAIN}const o = {}; for (const [k, v] of Object.entries({ mode: "size" })) o[k] = v; box(o);`,
    "computed key",
  ],
  ["a loop over keys", `function box(o) { for (const k in o) use(k); return o.§; } box({ $0§: 1 });`, "are listed"],
  [
    "a printed copy",
    `function box(o) { console.log([{ inner: { ...o } }]); return o.§; } box({ $0§: 1 });`,
    "serialised",
  ],
  [
    "a printed instance",
    `class Box { constructor(o) { this.o = o; o.§; } } console.log(new Box({ $0§: 1 }));`,
    "serialised",
  ],
  [
    "a snapshot",
    `const tidy = (o) => ({ ...o, area: o.§ }); expect(tidy({ $0§: 1 })).toMatchSnapshot();`,
    "it reaches toMatchSnapshot(…), whose code cannot be seen",
  ],
  [
    "a comparison with unseen data",
    `${BOX}const o = { $0§: 1 }; box(o); expect({ o }).toEqual(load());`,
    "cannot be seen",
  ],
  ["a matcher of the user's", `${BOX}const o = { $0§: 1 }; box(o); expect(o).not.toBeWide();`, "cannot be seen"],
  [
    "a path in an assertion",
    `${BOX}const o = { $0§: 1 }; box(o); expect({ o }).toHaveProperty("o.size");`,
    "cannot be",
  ],
  ["an assertion that is handed on", `${BOX}const o = { $0§: 1 }; box(o); check(expect(o));`, "cannot be seen"],
  ["a global", `function box(o) { window.last = o; return o.§; } box({ $0§: 1 });`, "is stored"],
  ["a thrown bag", `function box(o) { if (o.§) throw o; } box({ $0§: 1 });`, "is stored"],
  [
    "a Map",
    `const all = new Map(); function box(o) { all.set(1, o); return o.§; } box({ $0§: 1 }); all.get(1).size;`,
    "cannot be seen",
  ],
  ["a generator", `function* box(o) { yield o; o.§; } for (const o of box({ $0§: 1 })) o.size;`, "is stored"],
  [
    "a package",
    `import { send } from "post"; function box(o) { send(o); return o.§; } box({ $0§: 1 });`,
    "it reaches send(…), from the package 'post', at main.jsx:1.",
  ],
  [
    "a package's class",
    `import { Base } from "post"; class Box extends Base { constructor(o) { super(o); o.§; } } new Box({ $0§: 1 });`,
    "the package 'post'",
  ],
  [
    "a host element",
    `const Field = (props) => <input {...props} title={props.§} />; <Field $0§="1" />;`,
    "host element",
  ],
  [
    "a wrapper from a package",
    `import { connect } from "store";\n${BADGE}const Live = connect(() => ({ size: 1 }))(Badge); <Live $0§="1" />;`,
    "cannot be",
  ],
  [
    "children that are cloned after a call that cannot be seen",
    `${REACT}${BADGE}const Row = ({ children }) => shuffle(React.Children.toArray(children)).map((one) => React.cloneElement(one, { size: 2 }));
      <Row><Badge $0§="1" /></Row>;`,
    "cannot be seen, at main.jsx:3",
  ],
  [
    "children",
    `const Badge = (props) => <b>{props.$0children}</b>; <Badge children="1" />; <Badge>text</Badge>;`,
    "meaning of its own",
  ],
  [
    "a module as the bag",
    { "a.js": "export const size = 1;", "main.js": `import * as a from "./a.js";\n${CHAIN}box(a);` },
    "meaning of its own, at a.js:1",
  ],
  [
    "a parameter that declares a field",
    { "main.ts": `${CHAIN}class Font { constructor(public size: number) {} } box(new Font(1));` },
    "meaning of its own",
  ],
  [
    "a decorator",
    { "main.ts": "class Box { @logged run(o) { return o.§; } } new Box().run({ $0§: 1 });" },
    "cannot be renamed",
  ],
  [
    "a mapped type",
    { "main.ts": 'const box = (o: Record<"size", number>) => o.§; const card = (o: any) => box(o); card({ $0§: 1 });' },
    "a mapped type",
  ],
  [
    "a declaration file that no caller leads to",
    { "box.d.mts": "export function box(o: { size: number }): number;", "box.mjs": CHAIN },
    "may name it too, at box.d.mts:1",
  ],
  [
    "a field's parameter in a class that is only a type",
    {
      "main.ts": `class Font { constructor(public size: number) {} } const box = (o: Font) => o.§;\n${CARD}card({ $0§: 1 } as any);`,
    },
    "meaning of its own",
  ],
  ["eval", `function box(o) { return o.§ + eval("o.size"); } box({ $0§: 1 });`, "is stored"],
  [
    "an import that does not resolve",
    { "box.js": CHAIN, "a.js": 'import { box } from "@/box"; box({ size: 1 });' },
    "at a.js:1",
  ],
  [
    "an Astro page",
    { "box.js": CHAIN, "src/a.astro": '---\nimport { box } from "../box.js";\nbox(data);\n---' },
    "at src/a.astro.",
  ],
  ["an MDX page", { "box.js": CHAIN, "a.mdx": '# A\n\nimport {\n  box as other,\n} from "./box.js"\n' }, "at a.mdx."],
  [
    "a module in HTML",
    { "box.js": CHAIN, "a.html": '<script type="module">import { box } from "/box.js";</script>' },
    "at a.html.",
  ],
  [
    "a global in HTML",
    { "a.js": "function box(o) { return o.§; } box({ $0§: 1 });", "a.html": '<b onclick="box({ size: 2 })">' },
    "at a.html.",
  ],
  [
    "a declared option in a page that the compiler does not read",
    {
      "box.ts": "export const box = (o: { size: number }) => o.size; box({ $0size: 1 });",
      "a.astro": "---\nbox({ size: 2 });\n---",
    },
    "at a.astro.",
  ],
  [
    "a declared option that only a package reads",
    { "main.ts": 'import { send } from "post"; const box = (o: { size?: number }) => send(o); box({ $0size: 1 });' },
    "the package 'post'",
  ],
  [
    "a declared prop that is only read under a computed key",
    { "main.tsx": 'const Box = (p: { size?: number }) => (p as any)["si" + "ze"]; <Box $0size={1} />;' },
    "computed key",
  ],
  [
    "a declared option that is read beyond unseen code",
    {
      "main.ts":
        "const box = (o: { size: number }) => o.size + JSON.parse(JSON.stringify(o)).size;\nbox({ $0size: 1 });",
    },
    "The 'size' at main.ts:1 may be the same option",
  ],
  [
    "a declared option that is given through unseen code",
    {
      "store.ts": "export const store = new Map<string, any>();",
      "fill.ts": 'import { store } from "./store"; store.set("a", { size: 1 });',
      "main.ts": 'import { store } from "./store"; const box = (o: { size: number }) => o.$0size; box(store.get("a"));',
    },
    "The 'size' at fill.ts:1 may be the same option",
  ],
  [
    "an option that is read beyond a package",
    'import { pass } from "kit"; const box = (o) => pass(o).size; box({ $0size: 1 });',
    "'kit'",
  ],
  ["a computed import", { "box.js": CHAIN, "a.js": "(await import(name)).box({ size: 1 });" }, "at a.js:1"],
  [
    "another script",
    { "a.js": "function box(o) { return o.§; } box({ $0§: 1 });", "b.js": "box({ size: 2 });" },
    "at b.js:1",
  ],
  [
    "a caller in another file that never names the key",
    { "box.js": CHAIN, "a.js": 'import { box } from "./box.js"; box(load());' },
    "at a.js:1",
  ],
];

const UNTOUCHED: Record<string, Fixture> = {
  "plain data": "const font = { $0size: 1 }; console.log(font, font.size);",
  "data that is only printed": "function save(o) { console.log(o); } save({ $0size: 1 });",
  "a variable": `${BOX}const $0size = 1; box({ size });`,
  "the variable of a shorthand": `${BOX}const size = 1; box({ $0size });`,
  "a destructured name that is not forwarded": "function box({ $0size }) { return size; } box({ size: 1 });",
  "a method": "class Box { size() {} } const use = (box) => box.size(); new Box().$0size();",
  "a member of a built-in": "const count = (all) => all.size; count(new Set()); new Set().$0size;",
  "an option whose type is made from a literal": {
    "main.ts": `const USUAL = { $0size: 1 }; const box = (o: typeof USUAL) => o.size; box(USUAL);
      export const font = (o: typeof USUAL) => o.size;`,
  },
  "a declared option, beside untyped uses of its name that it cannot meet": {
    "other.ts": "export const read = (error: any) => error.size; send({ size: 1 });",
    "main.ts": `export const box = (o: { size?: number }) => (console.log(o), o.size); box({ $0size: 1 });
      const font = { size: 1 }; font.size;`,
  },
  "a declared option that nothing reads": { "main.ts": "const box = (o: { size?: number }) => 1; box({ $0size: 1 });" },
  "a declared option": {
    "main.ts": `interface Options { size?: number; title?: string }
      function box(o: Options) { console.log(o); return o.size; }
      const card = ({ title, ...rest }: Options) => box(rest); card({ $0size: 1 }); card(JSON.parse(""));`,
  },
};

describe("rename changes the whole chain", () =>
  test.each(Object.entries(APPLIED))("%s", (_, fixture) => {
    const { refusal, texts } = renamed(editorOf(fixture), "width");
    expect(refusal ?? texts).toEqual(expected(fixture));
  }));

describe("rename is refused", () =>
  test.each(REFUSED)("%s", (_, fixture, reason) => {
    const { refusal, texts } = renamed(editorOf(fixture), "width");
    expect(refusal ?? texts?.join()).toContain(reason);
  }));

describe("rename is TypeScript's own", () =>
  test.each(Object.entries(UNTOUCHED))("%s", (_, fixture) => {
    expect(renamed(editorOf(fixture), "width").isHosts).toBe(true);
  }));

test("the setting leaves rename to TypeScript", () => {
  expect(renamed(editorOf(CHAIN, { settings: { rename: false } }), "width").isHosts).toBe(true);
});

test("a client that writes no aliases is refused a shorthand", () => {
  const editor = editorOf(`function box({ size }) {}\n${CARD}card({ $0size: 1 });`);
  expect(editor.ask((service, file, position) => service.getRenameInfo(file, position, {}))).toEqual({
    canRename: false,
    localizedErrorMessage: expect.stringContaining("aliases for renames are off, at main.jsx:1"),
  });
});
