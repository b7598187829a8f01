// Runs each model and the real helper on the same programs, and compares which of the caller's keys arrive.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { buildSync, transformSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { installPackages } from "../../scripts/install";
import { bagAt } from "../support/analysis";
import * as CASES from "./models/cases";
import * as COMPONENTS from "./models/components";
import { COMPILERS, LIBRARIES, unreachedRows } from "./models/support";

const RUNS = Number(process.env.RUNS ?? 12);
const KEYS = ["a", "b", "c"];

const loader = (packages: Record<string, string>) => createRequire(`${installPackages(packages)}/`);
const load = loader(LIBRARIES);
const untested = unreachedRows();

// `unseen` is a global that the analysis knows nothing of.
const values = fc.constantFrom("1", "null", "undefined", "{ z: 1 }", "[1]", "unseen");
const literals = fc
  .dictionary(fc.constantFrom(...KEYS), values)
  .map((object) => `({ ${Object.entries(object).map((entry) => entry.join(": "))} })`);
const inputs = fc.record({ keys: fc.shuffledSubarray(KEYS, { minLength: 2 }), OVER: literals, UNDER: literals });

interface Setting {
  head?: string;
  compile?: (source: string) => string;
  require?: NodeJS.Require;
  files?: Record<string, string>;
  keys?: string[];
  /** Where the analysis finds the packages that it follows through their source. */
  folder?: string;
}

/** The keys without which `use` sees something else. */
async function arriving(program: string, { require = load, keys = KEYS }: Setting) {
  const quiet = new Proxy({}, { get: () => () => {} });
  const trace = async (given: string[], kind: () => object) => {
    const seen: unknown[] = [];
    const use = (...all: unknown[]) => void seen.push(JSON.stringify(all));
    const globals = { require, use, console: quiet, unseen: undefined, __filename: require.resolve("./package.json") };
    const bag = Object.fromEntries(
      given.map((key) => [key, Object.assign(kind(), { x: key, 0: key, 1: key, y: [key] })]),
    );
    await new Function(...Object.keys(globals), `var row; ${program}\nreturn row;`)(...Object.values(globals))(bag);
    return seen.join();
  };
  const found = new Set<string>();
  // A deep merge keeps an object under an object, and a list under a list.
  for (const kind of [Object, Array]) {
    const whole = await trace(keys, kind);
    for (const key of keys)
      if (
        (await trace(
          keys.filter((other) => other !== key),
          kind,
        )) !== whole
      )
        found.add(key);
  }
  return keys.filter((key) => found.has(key));
}

async function compare(bodies: string[], setting: Setting = {}) {
  const { head = "", compile = (source) => source, files, keys = KEYS } = setting;
  const disagreements: string[] = [];
  for (const template of bodies) {
    const numRuns = /OVER|UNDER/.test(template) && !setting.compile ? RUNS : Math.ceil(RUNS / 6);
    for (const input of fc.sample(inputs, { seed: 1, numRuns })) {
      const words: Record<string, string> = {
        K: input.keys[0],
        L: input.keys[1],
        OVER: input.OVER,
        UNDER: input.UNDER,
      };
      const body = template.replace(/OVER|UNDER|[KL](?![a-zA-Z])/g, (word) => words[word]);
      const start = body.includes("await") ? "async " : "";
      const program = compile(`${head} const box = (p) => (use(p.a, p.b, p.c), null);
        row = ${start}function (o) { ${body}; };`);
      const { options } = bagAt({ ...files, "main.js": `var row; ${program}\nrow({ $0 });` }, setting.folder);
      const offered = keys.filter((key) => options.some(({ name }) => name === key));
      const real = await arriving(program, setting);
      if (`${offered}` !== `${real}`) disagreements.push(`${body}: offers ${offered}, takes ${real}`);
    }
  }
  expect(disagreements).toEqual([]);
}

const imports = (names: Record<string, string>) =>
  Object.entries(names)
    .map(([name, from]) => `const ${name} = require("${from}");`)
    .join(" ");

test("the language", () => compare(CASES.LANGUAGE));
test("Node", () => compare(CASES.NODE, { head: imports({ util: "node:util" }) }));
test("lodash", () => compare(CASES.LODASH, { head: imports({ lodash: "lodash" }) }));
test("underscore", () => compare(CASES.UNDERSCORE, { head: imports({ underscore: "underscore" }) }));
test("defu and deepmerge", () => compare(CASES.MERGES, { head: imports({ defu: "defu", deepmerge: "deepmerge" }) }));
test("Preact", () => compare(CASES.PREACT));
test("imported helpers", () => compare(CASES.HELPERS, { head: imports({ tslib: "tslib" }) }));

const REACT_HEAD = `${imports({ React: "react", runtime: "react/jsx-runtime", development: "react/jsx-dev-runtime" })}
  const draw = (element) => require("react-dom/server").renderToString(element);
  const Shared = React.createContext({});
  const Cell = () => (use(React.useContext(Shared).a, (React.use ?? React.useContext)(Shared).b), null);
  const drawn = (element) => new Promise((onAllReady) => require("react-dom/server").renderToPipeableStream(element, { onAllReady }));`;

test.each(["18.3.1", "19.1.0"])("React %s", async (version) => {
  const require = loader({ react: version, "react-dom": version });
  const files = { "node_modules/react/package.json": JSON.stringify({ name: "react", version }) };
  const { error } = console;
  // React warns of what these programs do on purpose.
  console.error = () => {};
  try {
    await compare(CASES.REACT, { head: REACT_HEAD, require, files, keys: [...KEYS, "key", "ref"] });
    const inner = [
      "(p) => (use(p.a), null)",
      "class extends React.Component { render() { return use(this.props.a), null; } }",
    ];
    for (const make of ["React.createElement", "runtime.jsx"]) {
      for (const [view, wrap] of inner.flatMap((one, at) =>
        ["", "React.memo", ...(at ? [] : ["React.forwardRef"])].map((name) => [one, name]),
      )) {
        for (const owner of ["View", "Outer"]) {
          const program = `${REACT_HEAD} const View = ${view}; const Outer = ${wrap}(View);
            ${owner}.defaultProps = { a: 7 }; const row = (o) => ${make}(Outer, o);`;
          let seen: number | undefined;
          new Function("require", "use", `${program} draw(row({}));`)(require, (value?: number) => (seen = value));
          const [option] = bagAt({ ...files, "main.js": `${program} row({ $0 });` }).options;
          expect([option.name, option.default], program).toEqual(["a", seen?.toString()]);
        }
      }
    }
  } finally {
    console.error = error;
  }
});

const REACT_18 = { react: "18.3.1", "react-dom": "18.3.1", "react-is": "18.3.1" };
const EMOTION = { "@emotion/react": "11.14.0", "@emotion/styled": "11.14.0" };
const WRAPPERS = {
  "react-redux": "9.2.0",
  redux: "5.0.1",
  "react-fast-compare": "2.0.4",
  "fast-deep-equal": "3.1.3",
  "hoist-non-react-statics": "3.3.2",
  reselect: "5.1.1",
  "react-intl": "6.8.9",
  "react-router": "5.3.4",
  "react-i18next": "15.1.1",
  i18next: "23.16.5",
  mobx: "6.13.5",
  "mobx-react": "9.1.1",
};

async function compareRendered(packages: Record<string, string>, bodies: string[], setting: Setting) {
  const folder = installPackages({ ...REACT_18, ...packages });
  const { error, warn } = console;
  // The libraries warn of what these programs do on purpose.
  console.error = console.warn = () => {};
  try {
    const head = `${COMPONENTS.HEAD} ${setting.head ?? ""}`;
    await compare(bodies, { keys: [...KEYS, "$d"], ...setting, head, folder, require: createRequire(`${folder}/`) });
  } finally {
    Object.assign(console, { error, warn });
  }
}

test.each<[string, Record<string, string>, Setting & { made: string[] }]>([
  ["styled-components 5", { "styled-components": "5.3.11" }, COMPONENTS.STYLED_COMPONENTS],
  ["styled-components 6", { "styled-components": "6.1.19" }, COMPONENTS.STYLED_COMPONENTS],
  ["Emotion", EMOTION, COMPONENTS.EMOTION],
  ["MUI 5", { ...EMOTION, "@mui/material": "5.18.0" }, COMPONENTS.MUI],
  ["MUI 7", { ...EMOTION, "@mui/material": "7.3.1" }, COMPONENTS.MUI],
  ["Material-UI 4", { "@material-ui/core": "4.12.4" }, COMPONENTS.MATERIAL_UI],
  ["wrappers", WRAPPERS, COMPONENTS.WRAPPERS],
])("%s", (_, packages, { made, ...setting }) =>
  compareRendered(
    packages,
    made.map((one) => `draw(h(${one}, o))`),
    setting,
  ),
);

test("lazy loaders", () =>
  compareRendered(
    { "@loadable/component": "5.16.4", next: "14.2.33", "react-test-renderer": "18.3.1" },
    COMPONENTS.LOADERS,
    {},
  ));

test.each(Object.entries(COMPILERS))("compiled by %s", (_, compile) => compare(CASES.COMPILED, { compile }));

const minified = (source: string) => transformSync(`(function () { ${source} })();`, { minify: true }).code;
test.each(["TypeScript for ES5", "esbuild"])("compiled by %s and minified", (name) =>
  compare(
    CASES.COMPILED.filter((body) => !body.includes("#")),
    { compile: (source) => minified(COMPILERS[name](source)) },
  ),
);

test.each([false, true])("bundled by esbuild, minified: %s", async (minify) => {
  const resolveDir = fs.mkdtempSync(path.join(os.tmpdir(), "bundled-"));
  try {
    for (const [name, text] of Object.entries(CASES.BUNDLED_FILES)) fs.writeFileSync(path.join(resolveDir, name), text);
    const compile = (contents: string) =>
      buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false, format: "esm", minify }).outputFiles[0]
        .text;
    await compare(CASES.BUNDLED, { head: CASES.BUNDLED_HEAD, compile });
  } finally {
    fs.rmSync(resolveDir, { recursive: true });
  }
});

test("every row has a case", () => expect([...untested]).toEqual([]));
