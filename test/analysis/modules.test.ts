import { expect, test } from "vitest";
import { spelt } from "../support/analysis";
import { BOX, library, optionsTable } from "../support/table";

const BOTH = "gap=4 wrap";
const required = (source: string, use = "lib") => ({
  "node_modules/lib/index.js": BOX + source,
  "main.cjs": `const lib = require("lib"); ${use}({ $0 });`,
});

optionsTable({
  "re-exports": [
    {
      "a.mjs": `export default ${BOX}`,
      "b.mjs": `export { default as box } from "./a.mjs";`,
      "c.mjs": `export * from "./b.mjs";`,
      "main.mjs": `import * as c from "./c.mjs"; c.box({ $0 });`,
    },
    BOTH,
  ],
  "TypeScript modules by their output names": [
    {
      "a.cts": `${BOX} export = box;`,
      "b.mts": `import box from "./a.cjs"; export const row = (o: any) => box(o);`,
      "main.tsx": `import { row } from "./b.mjs"; row({ $0 });`,
    },
    BOTH,
  ],
  "a dynamic import": [
    {
      "a.js": `export ${BOX}`,
      "main.js": `async function row(o) { const { box } = await import("./a.js"); box(o); } row({ $0 });`,
    },
    BOTH,
  ],
  "modules that import each other": [
    {
      "a.js": `import { b } from "./main.js"; export const a = (o) => o.x && b(o);`,
      "main.js": `import { a } from "./a.js"; export const b = (o) => o.y && a(o); b({ $0 });`,
    },
    "x y",
  ],
  "defaults in a JSON file": [
    {
      "base.json": `{ "gap": 1 }`,
      "main.cjs": `${BOX} const row = (o) => box({ ...require("./base.json"), ...o }); row({ $0 });`,
    },
    "gap=1 wrap",
  ],
  "module.exports": [required(`module.exports = box;`), BOTH],
  "a property on a function": [required(`exports = module.exports = () => {}; exports.sync = box;`, "lib.sync"), BOTH],
  "a lazy getter": [required(`Object.defineProperty(exports, "box", { get: () => box });`, "lib.box"), BOTH],
  "a conditional export": [
    required(`if (process.env.A) module.exports = box; else module.exports = (o) => o.tint;`),
    "gap=4 tint wrap",
  ],
  "a spread export": [required(`const part = { box }; module.exports = { ...part };`, "lib.box"), BOTH],
  "a UMD wrapper": [
    required(
      `(function (root, make) { if (typeof define === "function") define(make); else if (typeof exports === "object") module.exports = make(); else root.lib = make(); })(this, function () { return { box }; });`,
      "lib.box",
    ),
    BOTH,
  ],
  "a module that a bundler made lazy": [
    required(
      `var made; function load() { if (made) return made; return (made = { box }); } module.exports = load();`,
      "lib.box",
    ),
    BOTH,
  ],
  "a wrapper that is called with this": [required(`(function () { exports.box = box; }).call(this);`, "lib.box"), BOTH],
  "a member that is exported again": [
    required(
      `const load = (name) => ({ box }); const all = load(1); module.exports = all; module.exports.box = all.box;`,
      "lib.box",
    ),
    BOTH,
  ],
  "a class that another module patches": [
    {
      "a.cjs": `module.exports = class {};`,
      "patch.cjs": `${BOX} module.exports = (A) => { A.prototype.draw = box; };`,
      "main.cjs": `const A = require("./a.cjs"); const patch = require("./patch.cjs"); patch(A); new A().draw({ $0 });`,
    },
    BOTH,
  ],
  "methods that a helper makes through a callback": [
    required(
      `function each(list, f) { for (var i = 0; i < list.length; i++) f.call(null, list[i]); }
      each(["get"], function (name) { exports[name] = box; });`,
      "lib.get",
    ),
    BOTH,
  ],
  "deep in node_modules": [
    {
      ...Object.fromEntries(
        [1, 2, 3, 4].map((n) => [`node_modules/p${n}/index.js`, `module.exports = (o) => require("p${n + 1}")(o);`]),
      ),
      "node_modules/p5/index.js": `${BOX} module.exports = box;`,
      "main.ts": `import p from "p1"; p({ $0 });`,
    },
    BOTH,
  ],
  "the conditions of a package's exports": [
    {
      "node_modules/lib/package.json": `{ "exports": { "./sub": { "types": "./a.d.ts", "import": "./a.mjs", "require": "./a.cjs" } } }`,
      "node_modules/lib/a.d.ts": `export function row(o: any): void;`,
      "node_modules/lib/a.mjs": `export const row = (o) => o.imported;`,
      "node_modules/lib/a.cjs": `exports.row = (o) => o.required;`,
      "main.cjs": `require("lib/sub").row({ $0 });`,
    },
    "required",
  ],
  "helpers from tslib": [
    required(
      `var tslib_1 = require("tslib"); module.exports = function (_a) { var id = _a.id, rest = tslib_1.__rest(_a, ["id"]); box(tslib_1.__assign({ gap: 1 }, rest)); };`,
    ),
    "gap=1 id wrap",
  ],
  "Babel's compiled async function": [
    required(`var _asyncToGenerator = require("@babel/runtime/helpers/asyncToGenerator"), _regeneratorRuntime = require("@babel/runtime/helpers/regeneratorRuntime");
      var _run; module.exports = function () { return (_run = _run || _asyncToGenerator(_regeneratorRuntime().mark(function _callee(o) { var c;
        return _regeneratorRuntime().wrap(function (_context) { while (1) switch (_context.prev = _context.next) {
          case 0: c = Object.assign({ gap: 1 }, o); _context.next = 3; return ready(); case 3: box(c); case 4: case "end": return _context.stop(); } }, _callee); }))).apply(this, arguments); };`),
    "gap=1 wrap",
  ],
  "require under another name": [
    {
      "a.cjs": `${BOX} module.exports = box;`,
      "main.mjs": `import { createRequire } from "node:module"; const load = createRequire(import.meta.url); load("./a.cjs")({ $0 });`,
    },
    BOTH,
  ],
  "the require that a loader hands over": [
    { "a.js": `${BOX} module.exports = box;`, "main.js": `define(function (require) { require("./a.js")({ $0 }); });` },
    BOTH,
  ],
  "a user's own _require": [`const _require = (name) => (o) => o[name]; _require("tint")({ $0 });`, "tint"],
  "a user's own require": [`function require(name) { return box; } require("lodash")({ $0 });`, BOTH],
  "a user's own _get": [
    `function _get(o, fallback) { return o.labels ?? fallback; } const row = (o) => _get(o, "x"); row({ $0 });`,
    'labels="x"',
  ],
  "a user's own _extends": [
    `const _extends = (a, b) => Object.assign({}, b, a); const row = (o) => box(_extends(o, { gap: 1 })); row({ $0 });`,
    "gap=1 wrap",
  ],
  "a user's own __assign": [
    `var __assign = function (a, b) { return b.tint; }; const row = (o) => __assign({}, o); row({ $0 });`,
    "tint",
  ],
  "a helper that the user has changed": [
    `function _interopRequireDefault(o) { use(o.tint); return o && o.__esModule ? o : { default: o }; } _interopRequireDefault({ $0 });`,
    "tint",
  ],
  "a global named helper": [`const row = (o) => box(helper.__assign({}, o, { gap: 1 })); row({ $0 });`, ""],
  "the global React": [`const Row = React.memo(box); <Row $0 />;`, BOTH],
  "a user's own global React": [
    `globalThis.React = { memo: () => () => 0 }; const Row = React.memo(box); <Row $0 />;`,
    "",
  ],
});

test("a bundle's modules are told apart by their numbers, however long each takes to load", () => {
  const long = "void (1 + 1);".repeat(150);
  const bundle = `module.exports = (function (modules) {
    function load(id) { var module = { exports: {} }; modules[id](module, load); return module.exports; }
    return load(1);
  })([
    function (module) { module.exports = function ({ gap }) {}; },
    function (module, load) { ${long} var box = load(0); module.exports = function (o) { box(o); }; },
  ]);`;
  expect(spelt(library(bundle))).toBe("gap");
});
