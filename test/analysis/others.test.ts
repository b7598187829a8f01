// Keys that code reads, and that are no options of the caller's.
import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { definitionsAt } from "../support/editor";
import { BOX, library, optionsTable } from "../support/table";

optionsTable({
  "a helper that copies the bag gives no bag for other objects": [
    `function copy(o) { ${"1 + 2;".repeat(300)} return { ...o }; }
     function Log(o) { this.fields = copy(o); use(o.name); }
     Log.prototype.child = function () { copy(this.fields); copy(first); return copy(second).path; };
     new Log({ $0 });`,
    "name",
  ],
  "a record that a method makes of the rest": [
    `class Log {
       constructor({ level, ...fields }) { this.fields = fields; }
       info(text) { const record = { ...this.fields, text }; if (!record.time) record.time = now(); write(record); }
       send(more) { const options = { ...this.fields, ...more }; use(options.retries); }
     } new Log({ $0 });`,
    "level retries",
  ],
  "the state of an object that a function in the bag is called on": [
    `function transform() { use(this.overflow); }
     function split(o) { use(o.max); new Stream({ ...o, transform, flush() { this.push(); } }); } split({ $0 });`,
    "max",
  ],
  "a table that only says how any key is used": [
    `const unitless = { flex: 1, order: 1 };
     function css(o) { for (const key in o) use(key + ":" + (unitless[key] ? o[key] : o[key] + "px"), String(o[key]).length, o[key].trim()); } css({ $0 });`,
    "",
  ],
  "a brand, and the code for those that have it": [
    `const BRAND = "@@map"; const isMap = (value) => Boolean(value && value[BRAND]);
     function make(o) { if (isMap(o)) return o.toSeq(); if (o._isVue) use(o.data); use(o.size); } make({ $0 });`,
    "size",
  ],
  "a look for a method": [
    `const isStream = (value) => typeof value.pipe === "function"; const isLoud = (value) => value.loud;
     function send(o) { use(isStream(o) ? 1 : 2, isLoud(o) ? 1 : 2); } send({ $0 });`,
    "loud",
  ],
  "a package's probes and its own keys": [
    library(
      `const isNode = (value) => value.nodeType > 0; module.exports = (o) => isNode(o) || use(o._root, o.depth);`,
    ),
    "depth",
  ],
  "what a package sets on the bag for itself": [
    library(`function draw(o) { use(o.lineWidth, o.tone); } function wrap(o) { o.lineWidth = 80; draw(o); }
      module.exports = (o) => (o.width ? wrap(o) : draw(o));`),
    "tone width",
  ],
  "what a dependency reads for an object that a later call makes": [
    {
      "node_modules/engine/index.js": "exports.parse = (o) => use(o.strict); exports.select = (o) => use(o.adapter);",
      ...library(`const engine = require("engine");
        class Selection { constructor(o) { this.options = o; } find() { use(this.options.depth); engine.select(this.options); } }
        module.exports = (o) => { engine.parse(o); return () => new Selection(o); };`),
    },
    "depth strict",
  ],
  "the user's own keys may start with an underscore": [`const find = (o) => use(o._id); find({ $0 });`, "_id"],
  "a method of another field, where a run is cut": [
    `const loop = (text, o) => loop(text + "x", o);
     function serve(o) { const server = { log: ready ? o : console, options: o }; loop("x", o); server.log.info(); server.options.onStart(); } serve({ $0 });`,
    "onStart",
  ],
  "a method of a list, for when the value is one": [
    `const copy = (value) => (isList(value) ? value.slice() : value); function row(options) { copy(options); options.filter(); } row({ $0 });`,
    "filter",
  ],
});

test("methods that cannot reach the bag are not run, and those that reach it through another are", () => {
  const { options, steps } = bagAt(`class Stream { pipe() { this.last = 1; ${"1 + 2;".repeat(500)} } }
    class Reader extends Stream {
      constructor(o) { super(); this.options = o; }
      option(name) { return this.options[name]; }
      read() { this.pipe(); use(this.option("size")); }
      close() { finish(this); }
    }
    function finish({ options }) { use(options.force); }
    new Reader({ $0 });`);
  expect(options.map(({ name }) => name).sort()).toEqual(["force", "size"]);
  expect(steps).toBeLessThan(500);
});

test.each([
  `if (o.old) console.warn("gone");`,
  `"old" in o && process.emitWarning("gone");`,
  `const { old } = o; if (old !== undefined) { deprecate("old"); }`,
])("a key that is read only to warn of it comes last: %s", (warning) => {
  const { options } = bagAt(`${BOX} function row(o) { ${warning} box(o); } row({ $0 });`);
  expect(options.map(({ name }) => name)).toEqual(["wrap", "gap", "old"]);
});

test.each(["const { folder } = this; return folder;", "return this.folder;"])(
  "the origin is the read from the bag, and not a later use: %s",
  (use) => {
    const source = `class Store { constructor(o) { this.folder = o.folder || "tmp"; this.o = o; } }
      class Disk extends Store { constructor(o) { super(o); } read() { ${use} } }
      const load = (o) => new Disk(o).read(); load({ $0folder: "a" });`;
    expect(bagAt(source).options[0].chain.map(({ name }) => name)).toEqual(["load", "Disk", "Store"]);
    expect(definitionsAt(source)[0]).toContain(`folder || "tmp"`);
  },
);
