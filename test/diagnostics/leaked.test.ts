import { describe, expect, test } from "vitest";
import { faults, faultsTable, fixed, related, warnings } from "./support";

const USE = `\n<Strip lead="a" />;`;
const jsx = (source: string) => ({ "main.jsx": source + USE });
const STRIP = `function Strip(props) { return <div {...props}>{props.lead}</div>; }`;

test.each([
  `return <p {...this.props} id={idOf(this.props)} />;`,
  `if (this.props.hidden) return <b />; return <p {...this.props} id={this.props.lead} />;`,
])("names the component, and not its method or helper, in %s", (body) => {
  const source = `import React from "react"; const idOf = (p) => p.lead;
    class Strip extends React.Component { render() { ${body} } }`;
  expect(warnings(jsx(source))[0]).toContain("'lead' is a prop of Strip, but");
});

test("names the element, and shows the spread and the read", () => {
  expect(warnings(jsx(STRIP))).toEqual([
    "lead: 'lead' is a prop of Strip, but also reaches <div>, which has no such attribute.",
  ]);
  expect(related(jsx(STRIP))).toEqual(["<div {...props}>", "lead"]);
  expect(faults(jsx(STRIP), { settings: { warnLeaked: false } })).toEqual([]);
});

test.each([
  [STRIP, `function Strip({ lead, ...props }) { return <div {...props}>{lead}</div>; }`],
  [`const Strip = p => <b {...p}>{p.lead}{p.id}</b>;`, `const Strip = ({ lead, ...p }) => <b {...p}>{lead}{p.id}</b>;`],
  [
    `const Strip = ({ a, ...rest }) => <b {...rest}>{rest.lead}{a}</b>;`,
    `const Strip = ({ a, lead, ...rest }) => <b {...rest}>{lead}{a}</b>;`,
  ],
  [
    `function Strip(props) {\n  const { lead = "x" } = props;\n  return <b {...props}>{lead}</b>;\n}`,
    `function Strip({ lead = "x", ...props }) {\n  return <b {...props}>{lead}</b>;\n}`,
  ],
  [
    `const lead = 1; const Strip = (p) => <b {...p}>{p.lead + lead}</b>;`,
    `const lead = 1; const Strip = ({ lead: lead2, ...p }) => <b {...p}>{lead2 + lead}</b>;`,
  ],
  [`const idOf = (p) => p.lead; const Strip = (p) => <b {...p} id={idOf(p)}>{p.lead}</b>;`, undefined],
  [`const idOf = (p) => p.lead; const Strip = (p) => <b {...p} id={idOf(p)} />;`, undefined],
  [
    `function Strip(p) { later(() => p.lead); return <b {...p} />; }`,
    `function Strip({ lead, ...p }) { later(() => lead); return <b {...p} />; }`,
  ],
])("the fix takes it out of the rest of %s", (before, after) => {
  expect(faults(jsx(before))).toEqual(["77012 lead"]);
  expect(fixed(jsx(before))["take-out"]).toBe(after && after + USE);
});

describe("warns where the component", () =>
  faultsTable(["77012 lead"], "main.jsx", "", {
    "is a class": `import React from "react"; class Strip extends React.Component { render() { return <p {...this.props}>{this.props.lead}</p>; } }${USE}`,
    "renders another that spreads": `const Box = (p) => <p {...p} />; const Strip = (p) => <Box {...p}>{p.lead}</Box>;${USE}`,
    "renders a package's": {
      "node_modules/ui/index.js": `import { createElement } from "react"; export const Box = ({ as = "div", ...p }) => createElement(as, p);`,
      "main.jsx": `import { Box } from "ui"; const Strip = (p) => <Box {...p}>{p.lead}</Box>;${USE}`,
    },
    "reads it in an effect": `import { useEffect } from "react";
      function Strip(p) { useEffect(() => { use(p.lead); }); if (p.hidden) return null; return <p {...p} />; }${USE}`,
    "reads it in a life-cycle method": `import React from "react"; class Strip extends React.Component {
      componentDidMount() { use(this.props.lead); }
      render() { const { other, ...rest } = this.props; return <p {...rest} />; } }${USE}`,
    "has a validator that cannot be read": `import { custom } from "validators"; ${STRIP} Strip.propTypes = { id: custom };${USE}`,
    "may return early": `function Strip(p) { if (p.hidden) return null; return <p {...p}>{p.lead && <b />}</p>; }${USE}`,
  }));

describe("is silent where", () =>
  faultsTable([], "main.jsx", "", {
    "the prop is taken out": `const Strip = ({ lead, ...p }) => <p {...p}>{lead}</p>;${USE}`,
    "it is overwritten": `const Strip = (p) => <p {...p} lead={undefined}>{p.lead}</p>;${USE}`,
    "it is an attribute": `const Strip = (p) => <p {...p}>{p.title}</p>; <Strip title="a" />;`,
    "it may be an event": `const Strip = (p) => <p {...p} id={p.onClick} />; <Strip onClick={f} />;`,
    "no component reads it": `const Strip = (p) => <p {...p} />;${USE}`,
    "the element is custom": `const Strip = (p) => <my-strip {...p}>{p.lead}</my-strip>;${USE}`,
    "it belongs to another renderer": `const Strip = (p) => <mesh {...p}>{p.lead}</mesh>;${USE}`,
    "the prop chooses another way": `const Strip = (p) => (p.lead ? <b /> : <p {...p} />);${USE}`,
    "it returns early": `function Strip(p) { const { lead } = p; if (lead) return null; return <p {...p} />; }${USE}`,
    "only another way reads it": `const List = ({ lead }) => lead; function Strip(p) { if (p.id) return <List {...p} />; return <p {...p} />; }${USE}`,
    "a callback reads it, and there is another way": `function Strip(p) { const pick = () => p.lead();
      if (p.id) return <b onClick={pick} />; return <p {...p} />; }${USE}`,
    "a method reads it, and there is another way": `import React from "react"; class Strip extends React.Component {
      list() { return <b>{this.props.lead}</b>; }
      field() { return <p {...this.props} />; }
      render() { return this.props.id ? this.list() : this.field(); } }${USE}`,
    "a callback renders the element, and there is another way": `function Strip(p) { const field = () => <p {...p} />;
      const list = () => <b>{p.lead}</b>; return p.id ? list() : field(); }${USE}`,
    "the component is a package's": {
      "node_modules/ui/index.js": `import { createElement } from "react"; export const Strip = (p) => createElement("p", p, p.lead);`,
      "main.jsx": `import { Strip } from "ui";${USE}`,
    },
    "the caller chooses the element": `const Strip = ({ as: T = "p", ...p }) => <T {...p}>{p.lead}</T>; <Strip as={globalThis.x} lead="a" />;`,
    "it is written on the element": `const Strip = ({ lead, ...p }) => <p {...p} lead={lead}>{lead}</p>;${USE}`,
    "keys that we cannot list are deleted": `function Strip(p) { const rest = { ...p };
      for (const key of globalThis.OWN) delete rest[key]; return <p {...rest}>{p.lead}</p>; }${USE}`,
    "the call gives no value": `${STRIP}\n<Strip lead={undefined} />; <Strip {...{ lead: null }} />;`,
    "the call replaces the value": `${STRIP}\nconst all = { lead: "a" }; <Strip {...all} lead={undefined} />;`,
    "a filter stands between": `import { pickBy } from "lodash"; const Strip = (p) => <p {...pickBy(p, isValid)}>{p.lead}</p>;${USE}`,
  }));

describe("a styled host element", () => {
  const styled = (major: number, source: string) =>
    faults({
      "node_modules/styled-components/package.json": `{ "name": "styled-components", "version": "${major}.0.0" }`,
      "main.jsx": `import styled from "styled-components"; ${source}`,
    });
  const STYLED = "const Strip = styled.div`color: ${(p) => p.lead}`;";

  test("gets every prop since styled-components 6", () => {
    expect([6, 5].map((major) => styled(major, STYLED + USE))).toEqual([["77012 lead"], []]);
  });

  test.each([
    "const Strip = styled.div`color: ${(p) => p.$lead}`; <Strip $lead />;",
    "const Strip = styled.div`color: ${(p) => p.theme.a}`; <Strip theme={{}} />;",
    `${STYLED} <Strip as={globalThis.Other} lead="a" />;`,
    `${STYLED.replace("div", "div.withConfig({ shouldForwardProp })")}${USE}`,
    `${STYLED} export const App = () => <StyleSheetManager shouldForwardProp={isValid}><Strip lead="a" /></StyleSheetManager>;`,
  ])("leaks nothing in %s", (source) => expect(styled(6, source)).toEqual([]));
});

test.each([
  `const { lead, ...rest } = p; if (!isHost) rest.lead = lead; return <Tag {...rest}>{lead}</Tag>;`,
  `const { lead, ...rest } = p; return <Tag {...rest} lead={isHost ? undefined : lead}>{lead}</Tag>;`,
  `const { lead, ...rest } = p; return <Tag {...(isHost ? rest : p)}>{lead}</Tag>;`,
  `const { lead } = p; if (isHost) delete p.lead; return <Tag {...p}>{lead}</Tag>;`,
  `const { lead } = p; if (isHost) p.lead = undefined; return <Tag {...p}>{lead}</Tag>;`,
  `return <Tag {...p} {...(isHost && { lead: undefined })}>{p.lead}</Tag>;`,
  `return <Tag {...(!isHost && p)}>{p.lead}</Tag>;`,
  `const rest = isHost ? {} : p; return <Tag {...rest}>{p.lead}</Tag>;`,
  `const rest = {}; if (!isHost) Object.assign(rest, p); return <Tag {...rest}>{p.lead}</Tag>;`,
  `const { lead } = p; return isHost ? <Tag>{lead}</Tag> : <Tag {...p}>{lead}</Tag>;`,
])("is silent where only some path gives the element the prop: %s", (body) => {
  const strip = (code) =>
    jsx(`function Strip({ as: Tag = "p", ...p }) { const isHost = typeof Tag === "string"; ${code} }`);
  expect(faults(strip(body))).toEqual([]);
  expect(faults(strip(`return <Tag {...p}>{p.lead}</Tag>;`))).toEqual(["77012 lead"]);
});
