// Ordinary code in which an option is easily lost.
import { describe, expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { BOX, library, optionsTable } from "../support/table";

const row = (body: string) => `function row(o) { ${body} } row({ $0 });`;
const DOC = "class Doc {} const Text = { text(o) { box(o); } };";

optionsTable({
  "a key compared with a literal in a loop": [
    row(`for (const key in o) { if (key === "bold") use(1); else if ("italic" == key) use(2); }`),
    "bold italic",
  ],
  "a key in a switch": [
    row(
      `for (const [key, value] of Object.entries(o)) switch (key) { case "a": case "b": use(); break; case "c": continue; }`,
    ),
    "a b",
  ],
  "a key that is compared with a constant": [
    `const BOLD = "bold", OWN = "own"; ${row(`for (const key in o) { if (key === OWN) continue; if (key === BOLD) use(); }`)}`,
    "bold",
  ],
  "a key for which alone a loop goes on": [
    row(`for (const key in o) { if (key !== "bold") continue; use(); }`),
    "bold",
  ],
  "a copy that splits and joins its keys": [
    row(`const copy = {}; for (const key in o) copy[String(key).split("-").join("_")] = o[key]; box(copy);`),
    "gap=4 wrap",
  ],
  "an empty list in a variable": [
    `const rows = []; const table = (all, o) => all.map(() => box(o)); table(rows, { $0 });`,
    "gap=4 wrap",
  ],
  "methods that the class mixes in": [
    `class Doc { static mixin(all) { Object.assign(this.prototype, all); } } Doc.mixin({ text: box }); new Doc().text({ $0 });`,
    "gap=4 wrap",
  ],
  "methods mixed in through an alias of the prototype": [
    `${DOC} const proto = Doc.prototype; function mixin(all) { for (const key in all) proto[key] = all[key]; } mixin(Text); new Doc().text({ $0 });`,
    "gap=4 wrap",
  ],
  "a key in a conditional": [row(`Object.keys(o).map((key) => (key === "raw" ? 1 : 2));`), "raw"],
  "a key that a loop only leaves out is none": [
    row(`const copy = {}; for (const key in o) { if (key === "a") continue; if (key !== "b") copy[key] = o[key]; }`),
    "",
  ],
  "a key that was taken out before the loop is none": [
    `function row({ ...o }) { delete o.a; for (const key in o) if (key === "a") use(); } row({ $0 });`,
    "",
  ],
  "a table of handlers": [
    `const handlers = { size() {}, tone() {} }; ${row(`for (const key in o) handlers[key] ? handlers[key](o[key]) : use(o[key]);`)}`,
    "size tone",
  ],
  "a copy that replaces dashes": [
    row(`const copy = {}; for (const key in o) copy[key.replace(/-/g, "_")] = o[key]; box(copy);`),
    "gap=4 wrap",
  ],
  "a copy in lower case": [
    row(`box(Object.fromEntries(Object.entries(o).map(([key, value]) => [key.trim().toLowerCase(), value])));`),
    "gap=4 wrap",
  ],
  "a copy through a function that tidies a key": [
    `const camel = (text) => text.replace(/-(.)/g, (_, c) => c.toUpperCase());
     ${row(`const copy = {}; Object.keys(o).forEach((key) => { copy[camel(key)] = o[key]; }); box(copy);`)}`,
    "gap=4 wrap",
  ],
  "a copy that adds to its keys ends the flow": [
    row(`const copy = {}; for (const key in o) copy[key.replace(/^/, "x")] = o[key]; box(copy);`),
    "",
  ],
  "an empty list in another argument": [
    `const table = (rows, o) => rows.map(() => box(o)); table([], { $0 });`,
    "gap=4 wrap",
  ],
  "an empty list inside another argument": [
    `function table({ rows }, o) { for (const row of rows) box(o); } table({ rows: [] }, { $0 });`,
    "gap=4 wrap",
  ],
  "an empty object in another argument": [
    `function each(all, o) { for (const key in all) box(o); } each({}, { $0 });`,
    "gap=4 wrap",
  ],
  "an empty string in another argument": [
    `function lines(text, o) { if (text === "") return; for (const line of text.split("\\n").slice(1)) box(o); } lines("", { $0 });`,
    "gap=4 wrap",
  ],
  "a key named constructor in a pattern": [
    `function row({ constructor, ...o }) { box(o); } row({ $0 });`,
    "constructor gap=4 wrap",
  ],
  "but not where compiled code only inspects it": [
    `function make(options) { var _a; use(((_a = options.constructor) === null ? void 0 : _a.name) === "A", options.a); } make({ $0 });`,
    "a",
  ],
  "a key named constructor, as a member": [
    `function make(options) { const Made = options.constructor; return new Made(); } make({ $0 });`,
    "constructor",
  ],
  "a look at the bag's class is none": [
    `function row(options) { if (options.constructor === Object) use(options.constructor.name, new options.constructor()); } row({ $0 });`,
    "",
  ],
  "the options of an instance in a Proxy": [
    `class A { constructor(o) { this.o = o; } run() { box(this.o); } }
     const make = (o) => new Proxy(new A(o), { get: (target, key) => target[key] }); make({ $0 });`,
    "gap=4 wrap",
  ],
  "a method of an instance in a Proxy": [
    `class A { run(o) { box(o); } }
     function make() { return new Proxy(new A(), { get(target, key, receiver) { return Reflect.get(target, key, receiver); } }); }
     make().run({ $0 });`,
    "gap=4 wrap",
  ],
  "a method that a Proxy binds": [
    `class A { run(o) { box(o); } }
     const make = () => new Proxy(new A(), { get(t, key) { const value = key in t ? t[key] : use(key); return typeof value === "function" ? value.bind(t) : value; } });
     const a = make(); a.run({ $0 });`,
    "gap=4 wrap",
  ],
  "a class in a Proxy that a factory constructs": [
    `class A { constructor(o) { box(o); } } const B = new Proxy(A, { apply: (Made, _, all) => new Made(...all) }); B({ $0 });`,
    "gap=4 wrap",
  ],
  "methods that a function mixes in": [
    `${DOC} const mixin = (methods) => { Object.assign(Doc.prototype, methods); }; mixin(Text); new Doc().text({ $0 });`,
    "gap=4 wrap",
  ],
  "methods mixed in key by key, for each of a list": [
    `${DOC} function mixin(all) { for (const key in all) Doc.prototype[key] = all[key]; } [Text].forEach(mixin); new Doc().text({ $0 });`,
    "gap=4 wrap",
  ],
  "methods of other classes mixed in": [
    `class Doc {} class Text { text(o) { box(o); } }
     function apply(to, all) { all.forEach((from) => Object.getOwnPropertyNames(from.prototype).forEach((name) => {
       Object.defineProperty(to.prototype, name, Object.getOwnPropertyDescriptor(from.prototype, name) || Object.create(null)); })); }
     apply(Doc, [Text]); new Doc().text({ $0 });`,
    "gap=4 wrap",
  ],
  "what an emitter hands to its listeners": [
    `const Emitter = require("events"); class Wrapper extends Emitter { constructor(o) { super(); } wrap(o) { this.emit("line", o); } }
     function text(o) { const wrapper = new Wrapper(o); wrapper.on("line", box); wrapper.on("end", ({ last }) => {}); wrapper.wrap(o); } text({ $0 });`,
    "gap=4 wrap",
  ],
  "a lazy getter with a switch": [
    {
      "json.js": "module.exports = ({ strict }) => {};",
      "text.js": "module.exports = ({ charset }) => {};",
      "index.js": `var loaded = Object.create(null);
        Object.defineProperty(exports, "json", { get: getterOf("json") });
        Object.defineProperty(exports, "text", { get: getterOf("text") });
        function getterOf(name) { return function get() { return load(name); }; }
        function load(name) {
          var parser = loaded[name];
          if (parser !== undefined) return parser;
          switch (name) { case "json": parser = require("./json"); break; case "text": parser = require("./text"); break; }
          return (loaded[name] = parser);
        }`,
      "main.js": `require("./index").json({ $0 });`,
    },
    "strict",
  ],
  "lazy getters that a loop defines": [
    `const api = {}; function other({ tone }) {}
     for (const name of ["a", "b"]) Object.defineProperty(api, name, { get() { switch (name) { case "a": return box; default: return other; } } });
     api.a({ $0 });`,
    "gap=4 wrap",
  ],
});

const CAPITAL = "const capital = (text) => text[0].toUpperCase() + text.slice(1);";
const eachOf = (names: string, key: string) => row(`${names}.forEach((name) => use(o[${key}]));`);

describe("keys of a list that are respelt", () =>
  optionsTable({
    "by a pattern and a callback": [
      eachOf(`["reply-to", "subject"]`, String.raw`name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase())`),
      "replyTo subject",
    ],
    "by a pattern and a template": [eachOf(`["maxAge"]`, `name.replace(/([A-Z])/g, "_$1").toLowerCase()`), "max_age"],
    "by a named pattern and a named callback, ahead of time": [
      String.raw`const DASH = /[-_](\w)/g; function upper(_, letter) { return letter.toUpperCase(); }
       const KEYS = ["a-b", "c_d"].map((name) => name.replace(DASH, upper)); ${eachOf("KEYS", "name")}`,
      "aB cD",
    ],
    "by replacing all of a string": [eachOf(`["X-A-B"]`, `name.toLowerCase().replaceAll("-", "_")`), "x_a_b"],
    "by a sum": [CAPITAL + eachOf(`["open", "close"]`, `"on" + capital(name)`), "onClose onOpen"],
    "by a template": [CAPITAL + eachOf(`["open"]`, "`on${capital(name)}Hook`"), "onOpenHook"],
    "by concat": [
      CAPITAL + eachOf(String.raw`"top left".split(/\s+/)`, `"pad".concat(capital(name))`),
      "padLeft padTop",
    ],
    "by splitting and joining": [
      CAPITAL + eachOf(`["a-b-c"]`, `name.split("-").map((part, at) => (at ? capital(part) : part)).join("")`),
      "aBC",
    ],
    "not by a callback that cannot be read": [eachOf(`["a-b"]`, `name.replace(/-/, unseen)`), ""],
    "not by a pattern that may take for ever": [eachOf(`["${"a".repeat(38)}!"]`, `name.replace(/(a+)+$/, "")`), ""],
    "nor by one with many choices": [eachOf(`["${"a".repeat(39)}"]`, `name.replace(/${"a*".repeat(20)}b/, "")`), ""],
    "a list that a function makes": [
      `const names = () => ["a", "b"]; ${row("for (const name of names()) use(o[name]);")}`,
      "a b",
    ],
  }));

describe("a switch in a callback", () =>
  optionsTable({
    "that returns a constant": [
      row(
        `Object.keys(o).map((key) => { switch (key) { case "a": return "-a"; case "b": return 2; case "c": return FLAG; } });`,
      ),
      "a b c",
    ],
    "that returns an empty list for a key to leave out": [
      row(`Object.keys(o).flatMap((key) => { switch (key) { case "a": return []; case "b": return ["-b"]; } });`),
      "b",
    ],
    "that returns the total so far for a key to leave out": [
      row(
        `Object.keys(o).reduce((all, key) => { switch (key) { case "a": return all; case "b": return all + "b"; } }, "");`,
      ),
      "b",
    ],
    "that only filters": [
      row(`Object.keys(o).filter((key) => { switch (key) { case "a": return false; default: return true; } });`),
      "",
    ],
  }));

const TEXT = "{ text(o) { box(o); } }";
const mixed = (source: string): [string, string] => [`${source} new Doc().text({ $0 });`, "gap=4 wrap"];
const EXTEND = `function Base() {}
  Base.extend = function () { function Made() {} Made.prototype = Object.create(this.prototype); return Object.assign(Made, this); };
  Base.add = function (all) { for (var key in all) this.prototype[key] = all[key]; };`;

describe("methods that a static helper mixes in", () =>
  optionsTable({
    "under the names that a generator gives": mixed(
      `function* namesOf(all) { yield* Object.keys(all); }
       class Base { static add(all) { for (const name of namesOf(all)) this.prototype[name] = all[name]; } }
       class Doc extends Base {} Base.add(${TEXT});`,
    ),
    "inherited by a class that a factory made": mixed(`${EXTEND} var Doc = Base.extend({}); Doc.add(${TEXT});`),
    "inside a bundle's wrapper": mixed(
      `const Doc = (function () { ${EXTEND} var Layer = Base.extend({}); Layer.add(${TEXT}); return Layer.extend({}); })();`,
    ),
    "in a chain": mixed(
      `class Doc { static def(name, code) { Doc.prototype[name] = code; return this; } } Doc.def("text", box).def("other", use);`,
    ),
    "through a plugin": mixed(
      `class Doc { static use(plugin) { plugin(this); } } Doc.use((Made) => { Made.prototype.text = box; });`,
    ),
    "by descriptors": mixed(
      `class Text ${TEXT} class Doc { static use({ prototype }) { for (const key of Reflect.ownKeys(prototype))
         Reflect.defineProperty(this.prototype, key, Reflect.getOwnPropertyDescriptor(prototype, key)); } } Doc.use(Text);`,
    ),
    "into a package's class": [
      {
        "node_modules/lib/index.js":
          "exports.Doc = class { static include(all) { Object.assign(this.prototype, all); } };",
        "main.js": `const lib = require("lib"); lib.Doc.include({ text({ size }) {} }); new lib.Doc().text({ $0 });`,
      },
      "size",
    ],
  }));

describe("members of what unknown code returned", () =>
  optionsTable({
    assigned: ["const app = unseen(); app.run = box; app.run({ $0 });", "gap=4 wrap"],
    merged: ["const app = Object.assign(new Unseen(), { run: box }); app.run({ $0 });", "gap=4 wrap"],
    "defined as a getter of the exports": [
      {
        "lib.js": `exports = module.exports = new Function("f", "return f")(function () {});
          Object.defineProperty(exports, "form", { get: function () { return ({ limit }) => {}; } });`,
        "main.js": `require("./lib").form({ $0 });`,
      },
      "limit",
    ],
    "not those of another result": ["const a = unseen(), b = unseen(); a.run = box; b.run({ $0 });", ""],
  }));

test("such a member may have been replaced, so its bag is open", () => {
  expect(bagAt(`${BOX} const app = unseen(); app.run = box; app.run({ $0 });`).open).toBe(true);
});

const LIMIT = `function Limit(given) { const self = this; this.options = {}; self.set(DEFAULTS); self.set(given); use(this.options); }
  Limit.prototype.set = function (all) { assign(this.options, all); };
  function assign(to, from) { Object.keys(from).forEach((key) => { to[key] = from[key]; }); }`;

optionsTable({
  "exports that are copied from an object of getters": [
    {
      "lib.js": `function publish(to, from) {
          for (var key in from) Object.defineProperty(to, key, { get: Object.getOwnPropertyDescriptor(from, key).get });
        }
        publish(exports, { get page() { return page; } }); function page({ title }) {}`,
      "main.js": `require("./lib").page({ $0 });`,
    },
    "title",
  ],
  "a copy that defines each key keeps the default under it": [
    row(
      `const copy = { gap: 9 }; for (const key in o) Object.defineProperty(copy, key, { value: o[key] }); box(copy);`,
    ),
    "gap=9 wrap",
  ],
  "imported defaults that an instance copies through an alias of this": [
    {
      "defaults.js": "export default { most: 5 };",
      "main.js": `import DEFAULTS from "./defaults.js"; ${LIMIT} new Limit({ $0 });`,
    },
    "most=5",
  ],
  "an instance that copies shared options first gives none to other classes": [
    `class Base { constructor(o) { if (!Object.hasOwn(this, "options")) this.options = Object.create(this.options); Object.assign(this.options, o); } }
     Base.prototype.options = {};
     class Tip extends Base { draw() { use(this.options.sticky); } }
     class Pin extends Base { draw() { use(this.options.icon); } }
     ${row("use(new Tip(o)); new Pin({}).draw();")}`,
    "sticky",
  ],
  "a package's option that a setter changes later": [
    library(`class View { constructor(o) { this.options = o; if (o.bounds) use(); }
      setBounds(all) { this.options.bounds = parse(all); use(this.options); } } module.exports = (o) => new View(o);`),
    "bounds",
  ],
});
