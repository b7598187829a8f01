import { describe, expect, test } from "vitest";
import type { Fixture } from "../support/editor";
import { editorOf, expected, renamed } from "./support";

const BOX = "export function box(o) { return o.§; }\n";
const CARD = "function card({ title, ...rest }) { return box(rest); }\n";
const CHAIN = `${BOX}${CARD}card({ $0§: 1 });\n`;
const REACT = 'import React, { memo, forwardRef, useEffect, useMemo } from "react";\n';
const BADGE = "const Badge = (props) => <b>{props.§}</b>;\n";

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
  "a typedef": `/**\n * @typedef {object} Options\n * @property {number} §\n */\n/** @param {Options} o */\n${BOX}${CARD}card({ $0§: 1 });`,
  "props, propTypes and defaultProps": `${REACT}${BADGE}Badge.propTypes = { §: number }; Badge.defaultProps = { §: 1 };
    const Chip = memo(forwardRef(({ icon, ...rest }, ref) => <Badge {...rest} />), (a, b) => a.§ === b.§);
    export const App = () => <div size="1"><Chip $0§="1" />{React.createElement(Chip, { §: 2 })}</div>;`,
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
  "a prop of a child of a package's component": `import { Grid } from "kit";\n${BADGE}<Grid><Badge $0§="1" /></Grid>;`,
  "a parent that reads its child's props": `${BADGE}const Row = ({ children }) => <p>{children.props.§}</p>; <Row><Badge $0§="1" /></Row>;`,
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
  ["a mock of the file", { "box.js": CHAIN, "a.js": 'jest.requireActual("./box.js").box({ size: 1 });' }, "at a.js:1"],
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
  ["a listing", `function box(o) { return Object.keys(o).length + o.§; } box({ $0§: 1 });`, "are listed"],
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
    "a test that compares the bag",
    `const tidy = (o) => ({ ...o, area: o.§ }); expect(tidy({ $0§: 1 })).toEqual({ size: 1 });`,
    "cannot be seen",
  ],
  ["a global", `function box(o) { window.last = o; return o.§; } box({ $0§: 1 });`, "is stored"],
  ["a thrown bag", `function box(o) { if (o.§) throw o; } box({ $0§: 1 });`, "is stored"],
  [
    "a Map",
    `const all = new Map(); function box(o) { all.set(1, o); return o.§; } box({ $0§: 1 }); all.get(1).size;`,
    "cannot be seen",
  ],
  ["a generator", `function* box(o) { yield o; o.§; } for (const o of box({ $0§: 1 })) o.size;`, "is stored"],
  ["a package", `import { send } from "post"; function box(o) { send(o); return o.§; } box({ $0§: 1 });`, "a package"],
  [
    "a package's class",
    `import { Base } from "post"; class Box extends Base { constructor(o) { super(o); o.§; } } new Box({ $0§: 1 });`,
    "a package",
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
    "a cloned child",
    `${REACT}${BADGE}const Row = ({ children }) => React.cloneElement(children, { size: 2 }); <Row><Badge $0§="1" /></Row>;`,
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
  ["eval", `function box(o) { return o.§ + eval("o.size"); } box({ $0§: 1 });`, "is stored"],
  [
    "an import that does not resolve",
    { "box.js": CHAIN, "a.js": 'import { box } from "@/box"; box({ size: 1 });' },
    "at a.js:1",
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
