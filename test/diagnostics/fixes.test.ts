import ts from "typescript";
import { describe, expect, test } from "vitest";
import { Editor } from "../support/editor";
import { fixed, hints, PAGE, PRODUCT, SHOP, warned } from "./support";

const CARD = `const Card = ({ title, kind }) => title + kind;\nconst Calm = (props) => <Card {...props} kind="calm" />;\n`;

test.each([
  ["{ catgory: 1 }", "{ category: 1 }"],
  ["{ 'catgory': 1 }", "{ 'category': 1 }"],
  ["{ catgory }", "{ category: catgory }"],
  ["{ async catgory() {} }", "{ async category() {} }"],
])("spelling: %s", (before, after) => {
  expect(fixed(`${PRODUCT}product(${before});`).spelling).toBe(`${PRODUCT}product(${after});`);
});

test("spelling quotes a key that needs it, but no attribute", () => {
  const head = `const Box = ({ "max-width": width }) => width;\n`;
  expect(fixed(`${head}Box({ maxWidth: 1 });`).spelling).toBe(`${head}Box({ "max-width": 1 });`);
  expect(fixed({ "a.jsx": `${head}<Box maxWidth />;` }).spelling).toBe(`${head}<Box max-width />;`);
});

test.each([
  ["{ category: 1 }", "{ }"],
  ["{ category: 1, title: 2 }", "{ title: 2 }"],
  ["{category: 1, title: 2}", "{title: 2}"],
  ["{ title: 2, category: 1 }", "{ title: 2 }"],
  ["{ title: 2, category, date: 3 }", "{ title: 2, date: 3 }"],
  ["{\n  title: 2,\n  category: 1,\n}", "{\n  title: 2,\n}"],
  ["{\r\n  title: 2, // kept\r\n  category: 1\r\n}", "{\r\n  title: 2 // kept\r\n}"],
  ["{\n  category: () => run(),\n  title: 2\n}", "{\n  title: 2\n}"],
  ["{ category: 1 /* kept */, title: 2 }", "{ /* kept */ title: 2 }"],
])("removal: %j", (before, after) => {
  expect(fixed(`${SHOP}shop(${before});`).remove).toBe(`${SHOP}shop(${after});`);
});

test.each([
  [`<Calm kind="a" title="b" />`, `<Calm title="b" />`],
  [`<Calm title="b" kind></Calm>`, `<Calm title="b"></Calm>`],
  [`<Calm\n  kind={1}\n  title="b"\n/>`, `<Calm\n  title="b"\n/>`],
])("removal in JSX: %j", (before, after) => expect(fixed({ "a.jsx": CARD + before }).remove).toBe(CARD + after));

test("a value that may have an effect is not removed", () => {
  expect(Object.keys(fixed(`${SHOP}shop({ category: next() });`))).toEqual(["silence"]);
});

describe("silencing", () => {
  test.each([
    "product({ catgory: 1 }); // ts-delegates-ignore",
    "// ts-delegates-ignore: the old name\nproduct({ catgory: 1 });",
    "product({\n  /* ts-delegates-ignore */\r\n  catgory: 1 });",
  ])("%j silences one line", (source) => {
    expect(warned(`${PRODUCT}${source}\nproduct({ titel: 1 });`)).toEqual(["titel"]);
  });

  const IGNORE = "ts-delegates-ignore";
  test.each([
    ["  product({ catgory: 1 });", `  // ${IGNORE}\n  product({ catgory: 1 });`],
    ["product({\n\tcatgory: 1,\n});", `product({\n\t// ${IGNORE}\n\tcatgory: 1,\n});`],
    ["`a\nb${product({ catgory: 1 })}`;", `\`a\nb\${product({ /* ${IGNORE} */ catgory: 1 })}\`;`],
    ["`a\n${product({ catgory: 1 })}`;", `\`a\n\${product({ /* ${IGNORE} */ catgory: 1 })}\`;`],
    ["/* a\n */ product({ catgory: 1 });", `/* a\n */ product({ /* ${IGNORE} */ catgory: 1 });`],
    ["<p>\n  <Card titel />\n</p>;", `<p>\n  {/* ${IGNORE} */}\n  <Card titel />\n</p>;`],
    ["<>\n  <Card titel>a</Card>\n</>;", `<>\n  {/* ${IGNORE} */}\n  <Card titel>a</Card>\n</>;`],
    ["<p>\n  {a && <Card titel />}\n</p>;", `<p>\n  {/* ${IGNORE} */}\n  {a && <Card titel />}\n</p>;`],
    ["<p>\n  a <Card titel />\n</p>;", `<p>\n  a <Card /* ${IGNORE} */ titel />\n</p>;`],
    ["<><p>a\n</p><Card titel /></>;", `<><p>a\n</p><Card /* ${IGNORE} */ titel /></>;`],
    ["(\n  <Card titel>a</Card>\n);", `(\n  // ${IGNORE}\n  <Card titel>a</Card>\n);`],
    ["<Card\n  titel\n/>;", `<Card\n  // ${IGNORE}\n  titel\n/>;`],
    ["/**\n * @delegates no\n */\nfunction f(o) {}", `// ${IGNORE}\n/**\n * @delegates no\n */\nfunction f(o) {}`],
  ])("the fix writes a comment that fits in %j", (before, after) => {
    expect(fixed({ "a.jsx": PRODUCT + CARD + before }).silence).toBe(PRODUCT + CARD + after);
    expect(warned({ "a.jsx": PRODUCT + CARD + after })).toEqual([]);
  });
});

test.each([
  [{}, ["catgory", "category", "nothing"]],
  [{ warnMisspelt: false }, ["category", "nothing"]],
  [{ warnPinned: false }, ["catgory", "nothing"]],
  [{ warnTag: false }, ["catgory", "category"]],
  [{ enable: false }, []],
])("with the settings %j", (settings, expected) => {
  const source = `${SHOP}page({ catgory: 1 }); shop({ category: 1 });\n/** @delegates nothing */\nfunction f(o) {}`;
  expect(warned(source, { settings })).toEqual(expected);
});

test("each hint has a setting", () => {
  const source = `${PAGE}function f({ date = null, ...rest }) { page({ date, ...rest }); }`;
  expect(hints(source, { settings: { hintRest: false } })).toEqual([]);
  expect(hints(source)).toHaveLength(1);
  expect(hints(source, { settings: { hintDefaults: true } })).toHaveLength(2);
});

test("our codes are in TypeScript's own table of fixes, which is all that VS Code asks for", () => {
  const editor = new Editor(PRODUCT);
  new Editor(PRODUCT);
  for (const codes of [ts.getSupportedCodeFixes(), editor.service.getSupportedCodeFixes(editor.file)])
    expect(codes.filter((code) => code.startsWith("770"))).toEqual(
      Array.from({ length: 12 }, (_, index) => String(77001 + index)),
    );
});
