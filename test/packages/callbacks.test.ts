// Models fail safe. Runs the real library on a bag whose keys are getters, with a callback wherever one may stand.
// Each key that is read must be an option or unlisted, or else reach code that the analysis says it cannot see.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { ROWS } from "../../plugin/analysis/models";
import { installPackages } from "../../scripts/install";
import { bagAt } from "../support/analysis";
import * as CALLBACKS from "./models/callbacks";
import * as CASES from "./models/cases";
import { COMPILERS, LIBRARIES, unreachedRows } from "./models/support";

const KEYS = ["a", "b", "c", "d", "e", "f"];
const unreached = unreachedRows();
const load = createRequire(`${installPackages(LIBRARIES)}/`);

// The libraries warn of what these programs do on purpose.
beforeAll(() => (["error", "warn"] as const).forEach((name) => vi.spyOn(console, name).mockImplementation(() => {})));
afterAll(() => void vi.restoreAllMocks());

// `use` and `keep` are globals that the analysis knows nothing of. `keep` gives its argument back.
const HEAD = `function spy(p, q, r, s) { use(p?.a, q?.b, r?.c, s?.d, this?.e); }
  function last(p) { use(p?.f); } function box(p) { use(p.a, p.b, p.c); }`;
const IMPORTS = `const util = require("node:util"), lodash = require("lodash"), underscore = require("underscore"), tslib = require("tslib"),
  defu = require("defu"), deepmerge = require("deepmerge");`;

const programOf = (body: string, head: string) =>
  `${HEAD} ${head} row = ${body.includes("await") ? "async " : ""}function (o) { ${body}; };`;

/** The keys whose value arrives at `use`, and a key that the library itself singles out. A copy of all is no read. */
async function keysRead(program: string, require: NodeJS.Require) {
  const [arrived, taken] = [new Set<unknown>(), new Set<string>()];
  const bag = {};
  for (const key of KEYS) {
    const get = () => (taken.add(key), `value of ${key}`);
    const set = (value: unknown) => Object.defineProperty(bag, key, { value });
    Object.defineProperty(bag, key, { get, set, enumerable: true, configurable: true });
  }
  const globals = {
    require,
    use: (...values: unknown[]) => values.forEach((value) => arrived.add(value)),
    keep: (value: unknown) => value,
    console: new Proxy({}, { get: () => () => {} }),
    __filename: require.resolve("./package.json"),
  };
  await new Function(...Object.keys(globals), `var row; ${program}\nreturn row;`)(...Object.values(globals))(bag);
  return KEYS.filter((key) => arrived.has(`value of ${key}`) || (taken.size === 1 && taken.has(key)));
}

function lostAmong(keys: string[], program: string, folder?: string) {
  const { options, unlisted, open, withheld } = bagAt({ "main.js": `var row; ${program}\nrow({ $0 });` }, folder);
  const isKnown = (key: string) => options.some(({ name }) => name === key) || unlisted.includes(key);
  return keys.filter((key) => !isKnown(key) && (!open || withheld.includes(key)));
}

/** For the placeholders in the cases that `models.test.ts` runs too. */
const WORDS: Record<string, string> = { K: "a", L: "b", OVER: "({})", UNDER: "({})" };

async function check(bodies: string[], { head = IMPORTS, compile = (source: string) => source, folder = "" } = {}) {
  const faults: string[] = [];
  let reads = 0;
  for (const body of bodies) {
    const program = compile(
      programOf(
        body.replace(/\b(K|L|OVER|UNDER)\b/g, (word) => WORDS[word]),
        head,
      ),
    );
    const read = await keysRead(program, folder ? createRequire(`${folder}/`) : load);
    const lost = lostAmong(read, program, folder);
    if (lost.length) faults.push(`${body}: loses ${lost}`);
    reads += read.length;
  }
  expect(faults).toEqual([]);
  expect(reads).toBeGreaterThan(bodies.length / 2);
}

/** How a program calls a row, for those that people call by hand. */
function spellingsOf(row: string): string[] {
  const [, owner, method] = /^(\w+)\.prototype\.(\w+)$/.exec(row) ?? [];
  const receivers: Record<string, string[]> = {
    Array: /^(has|add)$/.test(method) ? ["new Set([o])"] : ["[o, o]", "[1]"],
    String: [`"a"`],
    Promise: ["Promise.resolve(o)"],
    Function: ["spy"],
    Object: ["o"],
  };
  if (owner) return (receivers[owner] ?? []).map((receiver) => `${receiver}.${method}`);
  if (/^(Map|WeakMap|Set|Proxy)$/.test(row)) return [`new ${row}`];
  if (/^module:((lodash|underscore|util)\.(?!inherits)|defu|deepmerge)/.test(row)) return [row.slice("module:".length)];
  return row.startsWith("module:") || /^(require|Promise)$/.test(row) ? [] : [row];
}

const ARGUMENTS = ["o", "spy", `"a"`, "[o]", "({ a: o })", "0"];
const longer = (lists: string[][]) => lists.flatMap((list) => ARGUMENTS.map((one) => [...list, one]));
const LISTS = [[[]], longer([[]]), longer(longer([[]])), longer(longer(longer([[]])))].flat();

/** Some arguments make a promise that never settles. */
const unsettled = () => new Promise<undefined>((resolve) => setImmediate(() => resolve(undefined)));

test.each([...ROWS.keys()].flatMap(spellingsOf))("%s, with any three arguments", async (callee) => {
  // What these give would set a timer, or is a promise and no function.
  const givesFunction = !/debounce|throttle|callbackify|Promise/.test(callee);
  const faults: string[] = [];
  let isAnalysed = false;
  for (const list of LISTS) {
    const call = `${callee}(${list.join(", ")})`;
    for (const body of [`last(await ${call})`, ...(givesFunction ? [`last(await ${call}(o))`] : [])]) {
      const program = programOf(body, IMPORTS);
      const read = await Promise.race([keysRead(program, load).catch(() => undefined), unsettled()]);
      // Where nothing is read, one program is enough to reach the row.
      if (!read || (!read.length && isAnalysed)) continue;
      isAnalysed = true;
      const lost = lostAmong(read, program);
      if (lost.length) faults.push(`${body}: loses ${lost}`);
    }
  }
  expect(faults.slice(0, 5)).toEqual([]);
});

test("callbacks inside other arguments, and copies", () => check(CALLBACKS.LANGUAGE));
test("imported helpers", () => check(CASES.HELPERS));

test.each(Object.entries(COMPILERS))("compiled by %s", (_, compile) =>
  check([...CALLBACKS.COMPILED, ...CASES.COMPILED], { compile, head: "" }),
);

test("bundled by esbuild", async () => {
  const resolveDir = fs.mkdtempSync(path.join(os.tmpdir(), "bundled-"));
  try {
    for (const [name, text] of Object.entries(CASES.BUNDLED_FILES)) fs.writeFileSync(path.join(resolveDir, name), text);
    const compile = (contents: string) =>
      buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false, format: "esm" }).outputFiles[0].text;
    await check(CASES.BUNDLED, { head: CASES.BUNDLED_HEAD, compile });
  } finally {
    fs.rmSync(resolveDir, { recursive: true });
  }
});

test("components", () => {
  const folder = installPackages({
    react: "18.3.1",
    "react-dom": "18.3.1",
    "react-test-renderer": "18.3.1",
    "prop-types": "15.8.1",
    "react-redux": "9.2.0",
    redux: "5.0.1",
    reselect: "5.1.1",
    "styled-components": "6.1.19",
    "@emotion/react": "11.14.0",
    "@emotion/styled": "11.14.0",
    "@mui/material": "7.3.1",
    "@material-ui/core": "4.12.4",
    "@loadable/component": "5.16.4",
    "hoist-non-react-statics": "3.3.2",
    "fast-deep-equal": "3.1.3",
  });
  const bodies = CALLBACKS.COMPONENTS.map((made) => `const C = ${made}; await mount(h(C, o), h(C, { ...o, z: 1 }))`);
  return check(bodies, { head: CALLBACKS.COMPONENTS_HEAD, folder });
});

test("every row has a case", () => expect([...unreached]).toEqual([]));
