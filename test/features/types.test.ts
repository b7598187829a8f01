// Where a declared type and the code both speak.
import { expect, test } from "vitest";
import { namesAt, optionsAt } from "../support/editor";
import { library } from "./fixtures";

const BOX = "function box({ gap = 4, wrap }: { gap?: number; wrap?: boolean }) {}\n";
const SOURCE = "exports.open = function (o) { const { port = 80, secret } = o; };";
const TYPES = "export function open(o: { /** Where to listen. */ port?: number; host?: string }): void;";

test("an open type gains the target's options", () => {
  expect(optionsAt({ "main.ts": `${BOX} function row(o: Record<string, unknown>) { box(o); } row({ $0 })` })).toEqual([
    "wrap?: boolean",
    "gap?: number = 4",
  ]);
});

test("a closed type gains defaults, and no name that the compiler would reject", () => {
  expect(optionsAt({ "main.ts": `${BOX} function row(o: { gap?: number }) { box(o); } row({ $0 })` })).toEqual([
    "gap?: number = 4",
  ]);
});

test("a target that is known only by its types", () => {
  const main = `import { open } from "lib"; const start = ({ id, ...rest }) => open(rest); start({ $0 })`;
  expect(optionsAt({ "node_modules/lib/index.d.ts": TYPES, "main.mjs": main })).toEqual([
    "id",
    "port?: number",
    "host?: string",
  ]);
});

test("a published type is the whole list, and gains the defaults of the source behind it", () => {
  const main = `import { open } from "lib"; open({ $0 })`;
  expect(optionsAt({ ...library(SOURCE, TYPES), "main.mjs": main })).toEqual(["port?: number = 80", "host?: string"]);
});

test("so does one in an @types package", () => {
  const files = {
    ...library(SOURCE),
    "node_modules/@types/lib/index.d.ts": TYPES,
    "main.ts": `import { open } from "lib"; open({ $0 })`,
  };
  expect(optionsAt(files)).toEqual(["port?: number = 80", "host?: string"]);
});

test("a published type that is open gains names", () => {
  expect(
    namesAt({
      ...library(SOURCE, "export function open(o: any): void;"),
      "main.ts": `import { open } from "lib"; open({ $0 })`,
    }),
  ).toEqual(["secret", "port"]);
});

test("an untyped package under a tsconfig, whose host loads none of it", () => {
  const options = { compilerOptions: { allowJs: false, maxNodeModuleJsDepth: 0 } };
  expect(namesAt({ ...library(SOURCE), "main.ts": `import { open } from "lib"; open({ $0 })` }, options)).toEqual([
    "secret",
    "port",
  ]);
});

test("a tsconfig's paths", () => {
  const files = {
    "src/box.js": "export const box = (o) => o.gap;",
    "main.ts": `import { box } from "@app/box"; box({ $0 })`,
  };
  expect(namesAt(files, { compilerOptions: { pathsBasePath: "/project", paths: { "@app/*": ["./src/*"] } } })).toEqual([
    "gap",
  ]);
});

test("pnpm's links, and a workspace package", () => {
  const store = "node_modules/.pnpm";
  const files = {
    "packages/ui/index.js": `exports.row = (o) => require("lib").open(o);`,
    [`${store}/lib@1/node_modules/lib/index.js`]: `exports.open = (o) => require("inner")(o);`,
    [`${store}/inner@1/node_modules/inner/index.js`]: "module.exports = ({ port = 80 }) => {};",
    "main.mjs": `import { row } from "ui"; row({ $0 })`,
  };
  const links = {
    "node_modules/ui": "packages/ui",
    "packages/ui/node_modules/lib": `${store}/lib@1/node_modules/lib`,
    [`${store}/lib@1/node_modules/inner`]: `${store}/inner@1/node_modules/inner`,
  };
  expect(optionsAt(files, { links })).toEqual(["port?: number = 80"]);
});

test("a receiver that is known only by its type", () => {
  const source = `${BOX} class Pen { draw(o: any) { box(o); } } function use(pen: Pen) { pen.draw({ $0 }); }`;
  expect(namesAt({ "main.ts": source })).toEqual(["wrap", "gap"]);
});

test("the attributes of a host element come last", () => {
  const files = {
    "jsx.d.ts":
      "declare namespace JSX { interface IntrinsicElements { input: { type?: string; disabled?: boolean } } }",
    "main.jsx": `const Field = ({ label, ...props }) => <input {...props} type="text" />; <Field $0 />`,
  };
  expect(optionsAt(files)).toEqual(["label", "disabled?: boolean"]);
});
