import { optionsTable } from "../support/table";

const REACT = `import React, { memo, forwardRef } from "react"; import PropTypes from "prop-types";
function Button({ kind = "plain", onClick }) {}\n`;
const BUTTON = 'kind="plain" onClick';

const installed = (version: string, source: string) => ({
  "node_modules/react/package.json": JSON.stringify({ name: "react", version }),
  "main.jsx": `${REACT} const Tag = ({ tone = 1, key, ref }) => 0; Tag.defaultProps = { tone: 2 }; ${source}`,
});

optionsTable({
  "defaultProps in React 18": [installed("18.3.1", `<Tag $0 />;`), "tone=2"],
  "defaultProps in React 19": [installed("19.1.0", `<Tag $0 />;`), "ref tone=1"],
  "defaultProps in React 19, under memo": [installed("19.1.0", `const M = memo(Tag); <M $0 />;`), "ref tone=1"],
  "defaultProps in React 19, by createElement": [
    installed("19.1.0", `const Row = (p) => React.createElement(Tag, p); <Row $0 />;`),
    "ref tone=2",
  ],
  "defaultProps in React 19, with a key after a spread": [
    installed("19.1.0", `const Row = (p) => <Tag {...p} key="a" />; <Row $0 />;`),
    "ref tone=2",
  ],
  "the defaultProps of a class in React 19": [
    installed(
      "19.1.0",
      `class C extends React.Component { static defaultProps = { a: 1 }; render() { return this.props.a; } } <C $0 />;`,
    ),
    "a=1",
  ],
  "forwardRef ignores the defaultProps of its function": [
    installed("18.3.1", `const F = forwardRef(Tag); <F $0 />;`),
    "tone=1",
  ],
  "props spread onto a component": [
    `${REACT} const Save = ({ busy, ...props }) => <Button {...props} />; <Save $0 />;`,
    `busy ${BUTTON}`,
  ],
  "an attribute before and after the spread": [
    `${REACT} const Save = (p) => <Button kind="main" {...p} onClick={save} />; <Save $0 />;`,
    'kind="main"',
  ],
  "a comment is no child": [
    `${REACT} const Card = ({ children }) => 0; const Save = (p) => <Card {...p}>{/* none */}</Card>; <Save $0 />;`,
    "children",
  ],
  "memo and forwardRef": [
    `${REACT} const Save = memo(forwardRef((p, ref) => <Button ref={ref} {...p} />)); <Save $0 />;`,
    BUTTON,
  ],
  "a ref before the spread is no default": [
    `${REACT} const Save = (p) => <Unknown ref={x} key="a" tint="red" {...p} />; <Save $0 />;`,
    'tint="red"',
  ],
  "a class component": [
    `${REACT} class Save extends React.Component { render() { const { busy, ...p } = this.props; return <Button {...p} />; } } <Save $0 />;`,
    `busy ${BUTTON}`,
  ],
  "propTypes and defaultProps": [
    `${REACT} const Save = (p) => use(p); Save.propTypes = { size: PropTypes.number }; Save.defaultProps = { size: 2 }; <Save $0 />;`,
    "size=2",
  ],
  createElement: [
    `${REACT} const Save = (p) => React.createElement(Button, { kind: "main", ...p }); <Save $0 />;`,
    'kind="main" onClick',
  ],
  "the automatic runtime": [
    `${REACT} const { jsx } = require("react/jsx-runtime"); const Save = (p) => (0, jsx)(Button, { ...p }); <Save $0 />;`,
    BUTTON,
  ],
  "a higher-order component": [
    `${REACT} const themed = (C) => ({ theme, ...p }) => <C {...p} />; const Save = themed(Button); <Save $0 />;`,
    `${BUTTON} theme`,
  ],
  "a hook that is given the props": [
    `${REACT} const useSize = ({ size = 1 }) => size; const Save = (p) => useSize(p); <Save $0 />;`,
    "size=1",
  ],
  "a component that is a member": [
    `${REACT} const Form = Object.assign(() => null, { Button }); <Form.Button $0 />;`,
    BUTTON,
  ],
  "a component that a prop may replace": [
    `${REACT} const Save = ({ as: C = Button, ...p }) => <C {...p} />; <Save $0 />;`,
    `as=Button ${BUTTON}`,
  ],
  "a bag in an attribute": [
    `${REACT} const Save = ({ layout }) => box(layout); <Save layout={{ $0 }} />;`,
    "gap=4 wrap",
  ],
  "a lazy component": [
    {
      "a.jsx": `export default function Button({ kind = "plain", onClick }) {}`,
      "main.jsx": `import { lazy } from "react"; const B = lazy(() => import("./a.jsx")); <B $0 />;`,
    },
    BUTTON,
  ],
});

optionsTable({
  "a package's `memo` of a component that has no source": [
    {
      "node_modules/icons/index.js": `const React = require("react"); exports.Icon = React.memo(globalThis.Drawn);
        exports.Icon.defaultProps = { size: 24 };`,
      "main.jsx": `import { Icon } from "icons"; <Icon $0 />;`,
    },
    "size=24",
  ],
});
