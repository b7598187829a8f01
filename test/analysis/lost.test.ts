// Ordinary code in which an option is easily lost.
import { optionsTable } from "../support/table";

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
