import { describe, expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { optionsTable } from "../support/table";

const HEAD = `import React, { createContext, useContext } from "react"; import styled, { css } from "styled-components";
import { connect } from "react-redux"; import { track } from "not-installed";
function Badge({ /** Its colour. */ tone = "grey", text }) {}\n`;
const BADGE = 'text tone="grey"';
const STYLED = "as forwardedAs";
const jsx = (source: string) => ({ "main.jsx": HEAD + source });
const namesAt = (source: string) => bagAt(jsx(source)).options.map(({ name }) => name);

describe("a component inside a function reads that function's bag", () => {
  const around = (component: string, element = "<Inner />") =>
    jsx(`function show(props) { ${component} track(${element}); } show({ $0 });`);
  const CLASS = "class Inner extends React.Component { render() { return <Badge {...props} />; } }";
  optionsTable({
    "with no props": [around("const Inner = () => <Badge {...props} />;"), BADGE],
    "in a memo": [around("const Inner = React.memo(() => <Badge {...props} />);"), BADGE],
    "as a class": [around(CLASS), BADGE],
    "as a class that is given an option": [around(CLASS, "<Inner a={props.text} />"), BADGE],
  });
});

describe("tagged templates", () => {
  optionsTable({
    "a value is an argument": [
      "const tag = (texts, o) => box(o); const f = (o) => tag`a${o}b`; f({ $0 });",
      "gap=4 wrap",
    ],
    "the texts are a list": ["const tag = ([key], o) => o[key]; const f = (o) => tag`size${o}`; f({ $0 });", "size"],
    "a styling library with no model": [
      jsx(`const style = (Tag) => (texts, ...parts) => (props) =>
          <Tag {...props} css={parts.map((part) => (typeof part === "function" ? part(props) : part))} />;
        const Loud = style(Badge)\`top: \${({ top = 2 }) => top}px;\`; <Loud $0 />;`),
      `${BADGE} top=2`,
    ],
  });
  test("an unknown tag opens the bag", () =>
    expect(bagAt("const f = (o) => unseen`${o}${o.a}`; f({ $0 });").open).toBe(true));
});

describe("styled components", () => {
  optionsTable({
    "mixins that one function makes": [
      jsx('const when = (key) => (p) => p[key]; const S = styled.b`${when("a")} ${when("b")}`; <S $0 />;'),
      "a as b forwardedAs theme",
    ],
    "the defaultProps of a folded component": [
      jsx("const A = styled.b`${(p) => p.gap}`; A.defaultProps = { gap: 3 }; const B = styled(A)``; <B $0 />;"),
      `${STYLED} gap=3 theme`,
    ],
    "a target's default class never applies": [
      jsx('const S = styled(({ className = "x" }) => 0)``; <S $0 />;'),
      "as className forwardedAs theme",
    ],
    "as replaces the target": [
      jsx("const S = styled(({ lost }) => 0)``; <S as={Badge} $0 />;"),
      `${STYLED} text theme tone="grey"`,
    ],
    "a member of the target": [jsx("const M = () => 0; M.Item = Badge; const S = styled(M)``; <S.Item $0 />;"), BADGE],
  });
  test("a package is read for an interpolation, and not for what a function gives", () => {
    const files = { "node_modules/kit/index.js": "export const space = (p) => p.margin, tint = (p) => p.deep;" };
    const main = 'import { space, tint } from "kit"; const S = styled.b`${space} ${(p) => p.on && tint}`; <S $0 />;';
    const { options, open } = bagAt({ ...files, ...jsx(main) });
    expect([options.map(({ name }) => name).sort(), open]).toEqual([
      ["as", "forwardedAs", "margin", "on", "theme"],
      true,
    ]);
  });
  test("the styles' props come first, and the library's last", () =>
    expect(namesAt("const S = styled(Badge)`${(p) => p.theme.x + p.gap}`; <S $0 />;").join(" ")).toBe(
      "gap text tone theme forwardedAs as",
    ));
  test("the component is the origin of what its styles read, and of what attrs pin", () => {
    const { options, pinned } = bagAt(
      jsx('const Loud = styled(Badge).attrs({ tone: "red" })`${(p) => p.gap}`; <Loud $0 />;'),
    );
    expect(options[0].chain.map(({ name }) => name)).toEqual(["Loud"]);
    expect(pinned.map(({ name, by }) => `${name} ${by.name}`)).toEqual(["tone Loud"]);
  });
});

describe("wrappers", () => {
  const withTone = (attributes: string) =>
    `const withTone = (C, given) => (p) => { const now = useTone(); return <C ${attributes} />; };`;
  optionsTable({
    "an injected prop that the caller could override": [
      jsx(`${withTone("tone={now} {...p}")} const W = withTone(Badge); <W $0 />;`),
      "text",
    ],
    "a wrapper's fixed value is a default": [
      jsx(`${withTone("tone={given} {...p}")} const W = withTone(Badge, "red"); <W $0 />;`),
      'text tone="red"',
    ],
    "a plain component injects nothing": [
      jsx("const W = (p) => { const now = useTone(); return <Badge tone={now} {...p} />; }; <W $0 />;"),
      "text tone",
    ],
    "one wrapper many times over": [
      jsx("const w = (C) => (p) => <C {...p} />; const W = w(w(w(w(w(Badge))))); <W $0 />;"),
      BADGE,
    ],
    "a compose that counts its arguments": [
      jsx(`function compose(...all) { if (all.length === 0) return (C) => C; if (all.length === 1) return all[0];
          return all.reduce((a, b) => (...given) => a(b(...given))); }
        const same = (C) => (p) => <C {...p} />;
        const W = compose(same, same, same, same, connect(() => ({ tone: 1 })))(Badge); <W $0 />;`),
      "text",
    ],
    "a key that only some states give": [
      jsx("const W = connect((state) => (state.on ? { tone: 1 } : {}))(Badge); <W $0 />;"),
      "text",
    ],
    "React behind a bundler's namespace": [
      jsx(`const namespace = (e) => (e.__esModule ? e : {}); const R = namespace(React);
        const W = R.forwardRef((p) => R.createElement(Badge, p)); <W $0 />;`),
      BADGE,
    ],
    "a decorator": [
      jsx(`@connect((state, own) => ({ tone: state[own.id] }))
        class Cart extends React.Component { render() { return <Badge {...this.props} />; } } <Cart $0 />;`),
      "id text",
    ],
    "a standard decorator, and one that gives nothing": [
      jsx(`const sized = (C, { kind }) => (kind === "class" ? ({ size, ...p }) => <C {...p} /> : C); const note = (C) => {};
        export @note @sized class Cart extends React.Component { render() { return this.props.a; } } <Cart $0 />;`),
      "a size",
    ],
    "a compiled decorator": [
      jsx(`import { __decorate } from "tslib";
        let Cart = class extends React.Component { render() { return <Badge {...this.props} />; } };
        Cart = __decorate([connect(() => ({ tone: 1 }))], Cart); <Cart $0 />;`),
      "text",
    ],
  });
  test("a key that is injected on some paths is not pinned", () => {
    const map = "(state) => { const all = { text: 1 }; if (state.on) all.tone = 1; return all; }";
    const { pinned } = bagAt(jsx(`const W = connect(${map})(Badge); <W $0 />;`));
    expect(pinned.map(({ name }) => name)).toEqual(["text"]);
  });
  test.each(["styled.b(o)", "styled.b.attrs(o)", "css`${o}`", "connect(null, o)", "createContext(o)"])(
    "%s opens a bag that it keeps",
    (call) => expect(bagAt(jsx(`function f(o) { o.a; ${call}; } f({ $0 });`)).open).toBe(true),
  );
  test("a deep comparison opens the bag", () => {
    const bag = bagAt(`import same from "react-fast-compare"; function f(o) { same(o, last); o.a; } f({ $0 });`);
    expect([bag.open, bag.options.map(({ name }) => name)]).toEqual([true, ["a"]]);
  });
  test("injected props are listed", () =>
    expect(bagAt(jsx("const W = connect(() => ({ tone: 1 }))(Badge); <W $0 />;")).injected).toEqual([
      "tone",
      "dispatch",
    ]));
});

describe("guesses", () => {
  optionsTable({
    "one component": [jsx("const T = track(Badge, { page: 1 }); <T $0 />;"), "text tone"],
    "two wrappers, and a template": [jsx("const T = track(track(Badge)`top: 0`); <T $0 />;"), "text tone"],
    "a decorator": [jsx("@track class T extends React.Component { render() { this.props.a ?? 1; } } <T $0 />;"), "a"],
    "not two components": [jsx("const T = track(Badge, () => <b />); <T $0 />;"), ""],
    "not a plain function": [jsx("const T = track(({ state }) => state); <T $0 />;"), ""],
    "not a call": [jsx("const T = track(Badge); T({ $0 });"), ""],
  });
  test("a guess keeps its documentation, and says why", () => {
    const bag = bagAt(jsx("const T = track()(Badge); <T $0 />;"));
    expect(bag.options.find(({ name }) => name === "tone")).toMatchObject({
      documentation: "Its colour.",
      type: undefined,
    });
    expect(bag).toMatchObject({ presumed: true, open: true });
    expect(bag.reasons).toContainEqual(expect.objectContaining({ kind: "guessed", subject: "track(…)" }));
  });
});

describe("targets that arrive as props", () => {
  const BOX = `const Plain = ({ plain }) => 0;
    function Box({ as: Tag = Plain, slots = {}, slotProps = {}, ...rest }) {
      const Icon = slots.icon ?? Plain; return <Tag {...rest}><Icon {...slotProps.icon} /></Tag>; }`;
  optionsTable({
    "the default, where none is given": [jsx(`${BOX} <Box $0 />;`), "as=Plain plain slotProps={} slots={}"],
    "the given one in its place": [jsx(`${BOX} <Box as={Badge} $0 />;`), `as=Plain slotProps={} slots={} ${BADGE}`],
    "a slot": [jsx(`${BOX} <Box slots={{ icon: Badge }} slotProps={{ icon: { $0 } }} />;`), BADGE],
    "in a nested bag": [
      jsx(`const Row = ({ cell: { as: Tag, ...p } }) => <Tag {...p} />; <Row cell={{ as: Badge, $0 }} />;`),
      `as ${BADGE}`,
    ],
    "through a package": [
      {
        "node_modules/kit/index.js": `import { jsx } from "react/jsx-runtime"; export const Card = ({ component, ...p }) => jsx(component, p);`,
        ...jsx(`import { Card } from "kit"; <Card component={Badge} $0 />;`),
      },
      `component ${BADGE}`,
    ],
    createElement: [jsx("React.createElement(Badge, { $0 });"), BADGE],
  });
});

describe("contexts", () => {
  const TABLE = `const Settings = createContext({}); const Table = (p) => <Settings.Provider value={p} />;
    const Page = () => <Table $0 />;`;
  optionsTable({
    "through hooks": [
      jsx(`${TABLE} const useSettings = () => useContext(Settings); function useAll() { return useSettings(); }
        function Cell() { const { isDense = false } = useAll(); }`),
      "isDense=false",
    ],
    "a consumer and a contextType": [
      jsx(`${TABLE} const A = () => <Settings.Consumer>{({ a }) => a}</Settings.Consumer>;
        class B extends React.Component { static contextType = Settings; render() { return this.context.b; } }`),
      "a b",
    ],
    "a function that a provider gives": [
      jsx(`const Form = createContext({});
        function Group() { const propsFor = ({ id, ...p }) => p; return <Form.Provider value={{ propsFor }} />; }
        function Field(p) { const { propsFor } = useContext(Form); return <Badge {...propsFor(p)} />; } <Field $0 />;`),
      `id ${BADGE}`,
    ],
    "not another context of that name": [
      jsx(`${TABLE} function Cell() { const Settings = createContext(); return useContext(Settings).other; }`),
      "",
    ],
  });
  test("the bag is open", () => expect(bagAt(jsx(TABLE)).open).toBe(true));
});
