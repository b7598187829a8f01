// Keys that end as the attributes of a host element.
import { expect, test } from "vitest";
import { attempt, edited, open, reasonAgainst, STRICT } from "./support";

const FIELD = `function Field(props) { const { size = 1, value } = props; return <input {...props} />; }\n// edit\n`;

test("they get names, but no default that the element would show", () => {
  const source = `${FIELD}const Big = ({ label, ...$0rest }) => <Field {...rest} />;`;
  expect(edited("expand", { "main.jsx": source })).toBe(
    "const Big = ({ label, size, ...rest }) => <Field size={size} {...rest} />;",
  );
});

test("nor does one that reaches the element on its own", () => {
  const source = `import pick from "lodash/pick";
function Field(props) { const { size = 1 } = props; return <p {...pick(props, ["size"])} />; }
// edit
const Big = ({ label, ...$0rest }) => <Field {...rest} />;`;
  expect(edited("expand", { "main.jsx": source })).not.toContain("size = 1");
});

test("a default that the element shows is not collapsed", () => {
  const source = `${FIELD}const Big = ({ $0size = 1, ...rest }) => <Field size={size} {...rest} />;`;
  expect(reasonAgainst("collapse", { "main.jsx": source })).toBe(
    "The default of 'size' is not sure to be the same in Field.",
  );
});

const FRAME = "function Frame({ open, children }) { return open && children; }\n// edit\n";
const expandedWith = (element: string) =>
  edited("expand", { "main.jsx": `${FRAME}function  Modal({ ...$0rest }) { return ${element}; }` }).replace(
    /^.*return |; }$/g,
    "",
  );

test.each([
  ["<Frame {...rest} />", "<Frame open={open}>{children}</Frame>"],
  ["<Frame {...rest}/>", "<Frame open={open}>{children}</Frame>"],
  ["<Frame {...rest}></Frame>", "<Frame open={open}>{children}</Frame>"],
  ["<Frame {...rest} open />", "<Frame open>{children}</Frame>"],
  ["<Frame\n  {...rest}\n/>", "<Frame\n  open={open}\n>\n  {children}\n</Frame>"],
  ["<Frame {...rest}>Text</Frame>", "<Frame open={open}>Text</Frame>"],
  // Between the tags, children would win over those of the later spread.
  ["<Frame {...rest} {...globalThis.more} />", "<Frame open={open} {...rest} {...globalThis.more} />"],
])("children go between the tags: %s", (before, after) => expect(expandedWith(before)).toBe(after));

test.each(['data-part="divider"', 'role="none"'])("a type gains no member for %s before the spread", (attribute) => {
  const source = `declare namespace JSX { interface IntrinsicElements { hr: {} } }
function Rule({ thick, ...rest }: { thick?: boolean; role?: any }) { return <hr {...rest} />; }
// edit
function Divider({ id, ...$0rest }: { id?: string }) { return <Rule ${attribute} {...rest} />; }`;
  const result = edited("write-out", { "main.tsx": source }, STRICT);
  expect(result).toContain("thick?: boolean");
  expect(result).not.toContain('data-part"?');
});

const LABELLED = 'import React from "react"; import { Tabs } from "kit"; const Field = ({ label }) => <b>{label}</b>;';
const OWN_TABS = "const Own = ({ children }) => <p>{React.Children.map(children, (child) => child.props.value)}</p>;";
const row = (parameters: string, body: string, more = "") => ({
  "main.jsx": `${LABELLED} ${OWN_TABS} ${more}\nexport function Row({ wide, ${parameters} }) { ${body} }`,
});

test.each([
  ["a parent", row("...$0rest", "return <Own><Field {...rest} /></Own>;")],
  ["the function itself", row("...$0rest", "const one = <Field {...rest} />; return <p>{one.props.value}{one}</p>;")],
  [
    "a parent further down",
    row("...$0rest", "return <Mid {...rest} />;", "const Mid = (p) => <Own><Field {...p} /></Own>;"),
  ],
])("expand is refused where %s reads the props off the element", (_, fixture) => {
  expect(reasonAgainst("expand", fixture)).toMatch(/^The options become the props of an element, and the code on line/);
});

test("expand keeps the rest for a parent from a package, and not for one that only renders its children", () => {
  const expanded = (parent: string) =>
    attempt(
      open(
        row(
          "...$0rest",
          `return <${parent}><Field {...rest} /></${parent}>;`,
          "const Box = (p) => <i>{p.children}</i>;",
        ),
      ),
      "expand",
    ).text;
  expect(expanded("Tabs")).toContain("<Field label={label} {...rest} />");
  expect(expanded("Box")).toContain("<Field label={label} />");
  expect(expanded("div")).toContain("<Field label={label} />");
});

test.each(["Own", "Tabs"])("collapse lets no further prop through to the parent %s", (parent) => {
  const fixture = row("$0label", `return <${parent}><Field label={label} /></${parent}>;`);
  expect(reasonAgainst("collapse", fixture)).toContain("element");
});
