// What the written declarations accept and reject. A call that starts with `!` must be an error.
import { expect, test } from "vitest";
import { declared } from "./support";

const PAGE = `/**
 * @param {object} options
 * @param {string} [options.title] Shown at the top.
 * @param {string} [options.category]
 */
export function page({ title, category = "General" }) { return [title, category]; }`;
const IMPORT = 'import { page } from "./page.js";\n';
const REQUIRE = 'const { page } = require("./page.js");\n';

const using = (calls: string[], head = 'import * as lib from "./types/main";') =>
  [head, ...calls.map((call) => call.replace(/^!/, "// @ts-expect-error\n"))].join("\n");

test.each<[string, string, string[]]>([
  [
    "placeholders, which decide no type",
    `export function send(options) {
       let args = false;
       if (Array.isArray(options.args)) args = options.args;
       console.log(options.port || "");
       page({ title: options.method || false });
       return [args, Number(options.port) || 587, options.host || "localhost"];
     }`,
    ['lib.send({ port: 587, method: "PLAIN", args: ["-f"] })', "!lib.send({ host: 1 })"],
  ],
  [
    "an arrow, a default export and the members of an object",
    `export const f = ({ n = 1, ...rest }) => page(rest);
     export default function (options) { page(options); }
     export const api = { run(id, options) { page(options); }, deep: { go: (options) => page(options) } };`,
    [
      'lib.f({ n: 2, title: "a" })',
      '!lib.f({ n: "2" })',
      "!lib.default({ title: 1 })",
      "lib.api.run(1)",
      "!lib.api.run(1, { titel: 1 })",
      "!lib.api.deep.go({ title: 1 })",
    ],
  ],
  [
    "a bag in the place of an argument that is left out",
    `/** @param {string} url @param {string} [protocol] */
     export function connect(url, protocol, options) {
       if (typeof protocol === "object") options = protocol;
       page(options);
     }`,
    [
      'lib.connect("a", { title: "a" })',
      'lib.connect("a", "chat", { title: "a" })',
      '!lib.connect("a", { title: 1 })',
      '!lib.connect({ title: "a" })',
    ],
  ],
  [
    "methods, static ones of the same name, and a base that is not exported",
    `class Base { show(options) { page(options); } }
     export class View extends Base { static make({ a }) {} make({ b, ...rest }) { page(rest); } }`,
    [
      "lib.View.make({ a: 1 })",
      "!lib.View.make({ b: 1 })",
      'new lib.View().make({ b: 1, title: "a" })',
      "!new lib.View().make({ a: 1 })",
      "!new lib.View().show({ title: 1 })",
    ],
  ],
  [
    "forwarded positions, and a wrapper whose result is any",
    `export function f(...args) { return page(...args); }
     /** @returns {any} */
     const logged = (fn) => (...args) => fn(...args);
     export const g = logged(page);`,
    ['lib.f({ title: "a" }, 1)', "!lib.f({ title: 1 })", 'lib.g({ title: "a" }); lib.g.more', "!lib.g({ title: 1 })"],
  ],
  [
    "a key is required only where a target declares so",
    `/** @param {{ id: number, note?: string }} options */
     function save({ id, note }) {}
     export function f({ plain, ...rest }) { save(rest); }
     export function g(options) { save({ id: 1, ...options }); }`,
    ["lib.f({ id: 1 })", "!lib.f({ plain: 1 })", "lib.g({}); lib.g(); lib.g(null)"],
  ],
  [
    "a default of null or [] says nothing of the type",
    "export function f({ date = null, tags = [], done = () => {} } = {}) {}",
    ['lib.f({ date: 1, tags: ["a"], done: (x: number) => x })', "!lib.f({ other: 1 })"],
  ],
  [
    "a bag that a subclass may read in another way takes other keys",
    "export class A { run(options) { this.step(options); } step({ n = 1 }) {} }",
    ["new lib.A().run({ other: 1 })", '!new lib.A().run({ n: "1" })'],
  ],
  [
    "a parameter that may be another kind of value still takes it",
    `function read(options) { if (typeof options === "string") return options; return page(options); }
     export function f(path, options, done) { read(options); }
     export function g(options) { page(options); }`,
    ['lib.f("a", "utf8"); lib.f("a", () => {})', '!lib.f("a", { title: 1 })', '!lib.g("utf8")'],
  ],
  [
    "the author's type stays, and gains what is forwarded",
    `/** @typedef {{ price: number }} Own */
     /** @param {Own | string} options */
     export function f(options) { if (typeof options !== "string") page({ ...options }); }
     /** @param {object} options
      *  @param {number} options.level */
     export function g({ level, ...rest }) { console.log(rest); }`,
    [
      'lib.f({ price: 1, title: "a" }); lib.f("a")',
      '!lib.f({ title: "a" })',
      "lib.g({ level: 1, x: 1 })",
      "!lib.g({})",
    ],
  ],
])("%s", (_, source, calls) => {
  const { text, errorsIn } = declared({ "main.js": IMPORT + source, "page.js": PAGE });
  expect(errorsIn(using(calls)), text).toEqual([]);
  expect(text).not.toContain("@ts-ignore");
});

test("in TypeScript a closed type is the whole list, and an open one gains the options", () => {
  const source = `export function f({ n, ...rest }: { n: number }) { page(rest); }
    export function g({ n, ...rest }: { n: number; [key: string]: any }) { page(rest); }
    export function h(options: any) { page(options); }`;
  const { text, errorsIn } = declared({ "main.ts": IMPORT + source, "page.js": PAGE });
  const calls = [
    '!lib.f({ n: 1, title: "a" })',
    "!lib.g({ n: 1, title: 1 })",
    "lib.h({ x: 1 })",
    "!lib.h({ title: 1 })",
  ];
  expect(errorsIn(using(calls)), text).toEqual([]);
});

test("a type from another file keeps its meaning, whether or not it can be named", () => {
  const { text, errorsIn } = declared({
    "deep/main.js": `import { box } from "../box";\nexport function f(options) { box(options); }`,
    "box.ts": `export interface Theme { dark: boolean }
      type Size = "s" | "m";
      interface Error { mine: 1 }
      export function box<T>(o: { theme?: Theme; size?: Size; error?: Error; item?: T; on?: (at: Date) => void }) {}`,
  });
  const calls = [
    'lib.f({ theme: { dark: true }, size: "s", error: { mine: 1 }, item: 1, on: (at) => at.getTime() })',
    "!lib.f({ theme: { dark: 1 } })",
    '!lib.f({ size: "l" })',
  ];
  expect(errorsIn(using(calls, 'import * as lib from "./types/deep/main";')), text).toEqual([]);
  expect(text).not.toContain("@ts-ignore");
});

test("JSDoc's own syntax for types is translated", () => {
  const source = `/** @param {{ a?: Array.<string>, b?: ?number, c?: Unknown }} options */
    function target(options) {}
    export function f({ ...rest }) { target(rest); }`;
  const { text, errorsIn } = declared({ "main.js": source });
  expect(errorsIn(using(['lib.f({ a: ["a"], b: null, c: 1 })', "!lib.f({ a: [1] })"])), text).toEqual([]);
  expect(text).not.toContain("@ts-ignore");
});

test("a component that a wrapper's type holds gets its props", () => {
  const react = {
    "node_modules/react/index.d.ts": `export interface Exotic<P> { (props: P): any; tag: symbol }
      export function forwardRef<P = {}>(render: (props: P, ref: any) => any): Exotic<P & { ref?: any }>;`,
    "node_modules/react/index.js": "",
  };
  const source = `import { forwardRef } from "react";
    function Box({ gap = 4 }) { return <div>{gap}</div>; }
    export const Card = forwardRef(({ title, ...rest }, ref) => <Box {...rest} />);`;
  const { text, errorsIn } = declared({ "main.jsx": source }, react);
  expect(errorsIn(using(["lib.Card({ gap: 1, ref: 1 })", '!lib.Card({ gap: "1" })'])), text).toEqual([]);
});

test("documentation, defaults and deprecation ship, inside their comments", () => {
  const source = `function target({
      /** Ends with *\\/ or so.
       * @deprecated Use b. */
      a = "*/ @internal",
      "data-id": id,
    }) {}
    /** @param {object} options
     *  @param {number} [options.n] How many. */
    export function f({ n = 2, ...rest }) { target(rest); }`;
  const { text, errorsIn } = declared({ "main.js": source });
  expect(errorsIn("export {}")).toEqual([]);
  expect(text.slice(text.indexOf("export"))).toMatchInlineSnapshot(`
    "export function f({ n, ...rest }: {
        /**
         * How many.
         * @default 2
         */
        n?: number | undefined;
    } & {
        "data-id"?: any;
        /**
         * Ends with *\\/ or so.
         * @default "*\\/ \\@internal"
         * @deprecated Use b.
         */
        a?: string | undefined;
    }): void;
    "
  `);
});

test.each<[string, string, string[]]>([
  [
    "a function on a function",
    "module.exports = f;\nmodule.exports.json = json;\nmodule.exports.json.stream = (o) => page({ ...o });\nfunction f() {}\nfunction json() {}",
    ['lib(); lib.json(); lib.json.stream({ title: "a" })', "!lib.json.stream({ title: 1 })"],
  ],
  [
    "exports that a compiler wrote",
    "exports.__esModule = true;\nexports.b = exports.a = void 0;\nfunction a({ ...rest }) { page(rest); }\nexports.a = a;",
    ['lib.a({ title: "a" })', "!lib.a({ title: 1 })"],
  ],
  [
    "a name that the module both imports and exports",
    'const put = require("./put.js");\nmodule.exports.put = put;\nmodule.exports.put.stream = put.stream;',
    ['lib.put({ title: "a" }); lib.put.stream()', "!lib.put({ title: 1 })"],
  ],
  [
    "a module that exports itself",
    'exports = module.exports = require("./put.js");\nexports.Self = exports;\nexports.Other = require("./put.js");',
    ['lib.Self({ title: "a" })', "!lib.Self({ title: 1 })"],
  ],
])("CommonJS: %s", (_, source, calls) => {
  const put = `${REQUIRE}module.exports = put;\nfunction put(options) { page(options); }\nmodule.exports.stream = () => {};`;
  const { text, errorsIn } = declared({ "main.js": REQUIRE + source, "page.js": PAGE, "put.js": put });
  expect(errorsIn(using(calls, 'import lib = require("./types/main");')), text).toEqual([]);
});

test("CommonJS: a class that a module passes on and adds to keeps its types", () => {
  const { text, errorsIn } = declared({
    "main.js": `${REQUIRE}const Socket = require("./socket.js");
      Socket.open = (options) => page({ ...options });
      module.exports = Socket;`,
    "socket.js": "class Socket {\n/** @param {string} url */\nconstructor(url) {} }\nmodule.exports = Socket;",
    "page.js": PAGE,
  });
  const calls = ['const one: lib = new lib("a")', "!new lib(1)", 'lib.open({ title: "a" })', "!lib.open({ title: 1 })"];
  expect(errorsIn(using(calls, 'import lib = require("./types/main");')), text).toEqual([]);
});

test("a line that TypeScript declares wrongly is marked", () => {
  const source = "/** @type {Missing} */\nexport let a;\nexport class A { constructor({ n = 1 }) {} }";
  const { text, errorsIn } = declared({ "main.js": source });
  expect(text).toContain("// @ts-ignore TS2304\nexport let a: Missing;");
  expect(errorsIn(using(['!new lib.A({ n: "1" })']))).toEqual([]);
});

test.each(["\r\n", "\r"])("lines that end in %j give the same declarations", (newline) => {
  const source = `function box({
      /**
       * @default "row"
       * More text.
       */
      flow,
      gap,
      pad,
      sizes = [
        1,
      ],
    }) {}
    /**
     * @delegates box but gap,
     *   pad
     */
    export function f({ ...rest }) { unseen(rest); }`;
  const { text } = declared({ "main.js": source.replaceAll("\n", newline) });
  expect(text).toContain("@default [ 1, ]");
  expect(text).not.toContain("pad?");
  expect(text).toBe(declared({ "main.js": source }).text);
});
