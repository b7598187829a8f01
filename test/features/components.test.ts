import { expect, test } from "vitest";
import { warned } from "../diagnostics/support";
import { attempt } from "../edits/support";
import { Editor, namesAt } from "../support/editor";
import { library } from "./fixtures";

const BADGE = `export function Badge({ text, tone = "grey", rate }) { return null; }\n`;
/** A wrapper whose type says that it takes all that its component takes. */
const WITH_RATE = library(
  `import { createElement } from "react"; export const withRate = (C) => (p) => createElement(C, { rate: useRate(), ...p });`,
  "export function withRate<P>(component: (props: P) => null): (props: P) => null;",
);
const listed = (files: Record<string, string>) =>
  new Editor({ ...WITH_RATE, ...files }).entries().map(({ name }) => name);
const USE = `import { withRate } from "lib"; import { Badge } from "./badge"; const Shown = withRate(Badge); <Shown $0 />;`;

test("an injected prop that the host inferred is taken off its list", () => {
  const editor = new Editor({ ...WITH_RATE, "badge.jsx": BADGE, "main.jsx": USE });
  const stock = editor.stock.getCompletionsAtPosition(editor.file, editor.position, {})?.entries;
  expect(stock?.map(({ name }) => name)).toContain("rate");
  const props = editor.entries().filter(({ kind }) => kind !== "warning");
  expect(props.map(({ name }) => name)).toEqual(["text", "tone"]);
});

test("it stays where a type declares it, or where the compiler would ask for it", () => {
  const typed = "export function Badge({ rate }: { rate?: number }) { return null; }";
  expect(listed({ "badge.tsx": typed, "main.jsx": USE })).toContain("rate");
  expect(listed({ "badge.jsx": "export const Badge = ({ rate = 1 }) => null;", "main.jsx": USE })).not.toContain(
    "rate",
  );
  const untyped = "export function Badge({ rate }) { return null; }";
  expect(listed({ "badge.tsx": untyped, "main.tsx": USE })).toContain("rate");
});

test("a package's type does not limit what the user's component reads, unless the compiler checks it", () => {
  const files = {
    ...library(
      `import { createElement } from "react"; export const wrap = (C) => (p) => createElement(C, p);`,
      "export function wrap(component: unknown): (props: { id?: string }) => null;",
    ),
    "badge.jsx": BADGE,
  };
  const use = USE.replaceAll("withRate", "wrap");
  expect(namesAt({ ...files, "main.jsx": use })).toContain("tone");
  expect(namesAt({ ...files, "main.tsx": use })).not.toContain("tone");
});

test("a prop that chooses another overload is offered", () => {
  const files = library(
    "export const Text = ({ component, size, secret }) => null;",
    `type Own = { size?: number };
    export const Text: { <C>(props: { component: C } & Own): null; (props: Own): null };`,
  );
  expect(namesAt({ ...files, "main.tsx": `import { Text } from "lib"; <Text $0 />;` })).toEqual(["component", "size"]);
});

test("the keys of a mapped type are on a package's list", () => {
  const files = library(
    "export const Grid = ({ xs, gap, secret }) => null;",
    `export function Grid(props: { gap?: number } & Partial<Record<"xs", number>>): null;`,
  );
  const main = `import { Grid } from "lib"; const Item = (p) => <Grid {...p} />; <Item $0 />;`;
  expect(namesAt({ ...files, "main.jsx": main }).sort()).toEqual(["gap", "xs"]);
});

test("a guess gets no warning and no edit, and a pinned prop gets a warning", () => {
  const head = `import { track } from "not-installed"; import { connect } from "react-redux"; ${BADGE}
    const Tracked = track(Badge); const Connected = connect(() => ({ rate: 1 }))(Badge);`;
  expect(warned({ "main.jsx": `${head} <Tracked tones="" rate={1} />; <Connected rate={2} />;` })).toEqual(["rate"]);
  const editor = new Editor({ "main.jsx": `${head} const Row = ({ ...$0rest }) => <Tracked {...rest} />;` });
  expect(attempt(editor, "expand").text).toBeUndefined();
});

test("the answer follows the target that an attribute names", () => {
  const source = (attribute: string) => `const A = ({ a }) => 0; const B = ({ b }) => 0;
    const Box = ({ as: Tag, other, ...rest }) => <Tag {...rest} />; <Box ${attribute} $0 />;`;
  const editor = new Editor({ "main.jsx": source("as={A}") });
  const names = (attribute: string) =>
    editor
      .write("main.jsx", source(attribute))
      .ours()
      .map(({ name }) => name);
  expect(["as={A}", "as={B}", "other={B}"].map(names)).toEqual([["other", "a"], ["other", "b"], ["as"]]);
});

test("a context's readers in other files count, as they come and go", () => {
  const reader = (key: string) =>
    `import { useSettings } from "./settings"; export const Cell = () => useSettings().${key};`;
  const editor = new Editor({
    "settings.jsx": `import { createContext, useContext } from "react"; const Settings = createContext({});
      export const useSettings = () => useContext(Settings); export const Table = (p) => <Settings.Provider value={p} />;`,
    "cell.jsx": reader("isDense"),
    "main.jsx": `import { Table } from "./settings"; <Table $0 />;`,
  });
  expect(editor.ours().map(({ name }) => name)).toEqual(["isDense"]);
  editor.write("row.jsx", reader("isWide"));
  expect(editor.ours().map(({ name }) => name)).toEqual(["isDense", "isWide"]);
});
