// What a package does with a bag is worked out once, and must give what running it would.
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Deadline } from "../../plugin/source/deadline";
import { deadlineFor } from "../../plugin/tsserver/background/deadlines";
import { analyzerOver, bagIn, spelt } from "../support/analysis";
import { MemoryDisk } from "../support/disk";

const LIB = `const inner = require("inner");
  const MODES = { fast: (o) => o.speed, safe: (o) => o.checks };
  exports.get = (url, { gap = 4, ...rest }) => inner.send(url, { ...rest, method: "GET" });
  exports.draw = (shape, o) => (shape === "circle" ? o.radius : o.side);
  exports.run = (mode, o) => MODES[mode](o);
  exports.pick = (name, o) => o[name + "Size"];
  exports.nested = (shape, o) => inner.draw(shape, o);
  exports.each = (step, o) => step(o);
  exports.wrap = ({ target, ...rest }) => target(rest);
  exports.merge = (o) => ({ depth: 2, ...o });
  exports.fill = (o) => { o.depth ??= 3; };
  exports.ping = (o) => o.ping && inner.pong(o);`;
const INNER = `exports.send = (url, { retries = 1, method }) => {};
  exports.draw = (shape, o) => (shape === "line" ? o.span : o.area);
  exports.pong = (o) => o.pong && require("lib").ping(o);`;
const FILES = { "node_modules/lib/index.js": LIB, "node_modules/inner/index.js": INNER };
const HEAD = `const lib = require("lib"), inner = require("inner");\n`;

const CALLS = {
  [`lib.get("a", { $0 })`]: "gap=4 retries=1",
  [`((o) => lib.get(url, { gap: 8, ...o, retries: 0 }))({ $0 })`]: "gap=8",
  [`lib.draw("circle", { $0 })`]: "radius",
  [`lib.draw("square", { $0 })`]: "side",
  [`lib.draw(shape, { $0 })`]: "radius side",
  [`lib.run("fast", { $0 })`]: "speed",
  [`lib.pick("font", { $0 })`]: "fontSize",
  [`lib.nested("line", { $0 })`]: "span",
  [`lib.nested("dot", { $0 })`]: "area",
  [`lib.each(({ mine }) => {}, { $0 })`]: "mine",
  [`((o) => lib.wrap({ ...o, target: ({ mine }) => {} }))({ $0 })`]: "mine",
  [`((o) => use(lib.merge(o).depth))({ $0 })`]: "depth=2",
  [`((o) => { lib.fill(o); use(o.depth); })({ $0 })`]: "depth=3",
  [`lib.ping({ $0 })`]: "ping pong",
  [`inner.pong({ $0 })`]: "ping pong",
};

test.each(Object.entries(CALLS))("%s", (call, options) => {
  expect(spelt({ ...FILES, "main.js": HEAD + call })).toBe(options);
});

test.each([
  ["Object.keys", ""],
  ["JSON.stringify", ""],
  ["require('util').promisify(async ({ gap }, done) => {})", "gap"],
  ["(async ({ gap }) => {}).bind(null)", "gap"],
])("an export that is %s is called without any syntax of a call", (value, options) => {
  const files = { "node_modules/lib/index.js": `exports.run = ${value};`, "main.js": `require("lib").run({ $0 });` };
  expect(spelt(files)).toBe(options);
});

function project() {
  const disk = new MemoryDisk();
  const write = (name: string, text: string) => disk.write(`/project/${name}`, text);
  for (const [name, text] of Object.entries(FILES)) write(name, text);
  const analyzer = analyzerOver(disk);
  const made = vi.spyOn(analyzer.project, "remember");
  const ask = (call: string, asker = analyzer, deadline?: Deadline) => {
    write("main.js", HEAD + call.replace("$0", ""));
    return { ...bagIn(asker, "/project/main.js", (HEAD + call).indexOf("$0"), deadline), run: 0 };
  };
  return { write, analyzer, made, ask, cold: (call: string) => ask(call, analyzerOver(disk)) };
}

test("in a package whose bag is cut, one summary of a dependency serves all data", () => {
  const { ask, made, write } = project();
  write(
    "node_modules/lib/index.js",
    `const inner = require("inner"), again = (text, o) => again(text + "x", o);
    exports.get = (o) => { again("x", o); inner.send("a", o); inner.send(url, o); use({ ...inner.send(["b"], o) }); };`,
  );
  const { options } = ask(`lib.get({ $0 })`);
  expect(options.map(({ name }) => name).sort()).toEqual(["method", "retries"]);
  expect(made).toHaveBeenCalledTimes(2);
});

test("one summary serves other arguments, other calls and wrappers, until its package changes", () => {
  const { ask, made, write } = project();
  ask(`lib.get("a", { $0 })`);
  expect(made).toHaveBeenCalledTimes(2);
  ask(`lib.get("b", { $0 })`);
  ask(`function mine({ own, ...rest }) { lib.get("c", rest); } mine({ $0 })`);
  expect(made).toHaveBeenCalledTimes(2);
  write("node_modules/inner/index.js", INNER.replace("retries", "tries"));
  expect(ask(`lib.get("b", { $0 })`).options.map(({ name }) => name)).toEqual(["gap", "tries"]);
});

test("no answer depends on the questions, edits and deadlines before it", () => {
  const edit = fc.constantFrom<[string, string]>(
    ["node_modules/lib/index.js", LIB.replace("circle", "square")],
    ["node_modules/inner/index.js", INNER.replace("= 1", "= 2").replace("line", "dot")],
    ...Object.entries(FILES),
  );
  const step = fc.record({
    call: fc.constantFrom(...Object.keys(CALLS)),
    edit: fc.option(edit, { freq: 2 }),
    sureSteps: fc.nat(30),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 8 }), (steps) => {
      const { ask, cold, write, analyzer } = project();
      for (const { call, edit, sureSteps } of steps) {
        if (edit) write(...edit);
        ask(call, analyzer, new Deadline(0, sureSteps));
        expect(ask(call)).toEqual(cold(call));
      }
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 20) },
  );
});

test("past a deadline the nearest options show, and the answer is left to be finished", () => {
  const { ask, analyzer } = project();
  const bag = ask(`(({ own, ...rest }) => lib.get("a", rest))({ $0 })`, analyzer, new Deadline(0, 1));
  expect(bag).toMatchObject({ cut: true, options: [{ name: "own" }] });
  expect(analyzer.unfinished).toHaveLength(1);
});

test("a part of an answer serves until a request has more time", () => {
  const { ask, analyzer } = project();
  const call = `lib.get("a", { $0 })`;
  expect(ask(call, analyzer, new Deadline(0, 0)).cut).toBe(true);
  expect(ask(call, analyzer, new Deadline(0, Infinity)).cut).toBe(true);
  expect(ask(call, analyzer, new Deadline(1, Infinity)).cut).toBe(false);
});

test.each([
  ["completion", 1, true],
  ["completion", 350, false],
  ["hover", 350, true],
])("with its time gone, a %s of %i statements is whole: %s", (request, size, isWhole) => {
  const { ask, analyzer } = project();
  const deadline = deadlineFor(request, false);
  const clock = vi.spyOn(performance, "now").mockReturnValue(Number.MAX_SAFE_INTEGER);
  onTestFinished(() => clock.mockRestore());
  expect(ask(`((o) => { ${"1 + 2;".repeat(size)} return o.last; })({ $0 })`, analyzer, deadline).cut).toBe(!isWhole);
});

test.each([
  [true, 1_000],
  [true, 1],
  [false, 1_000],
])("where the host's answer will do (%s), only small work is done: %i", (isOptional, size) => {
  const { ask, analyzer } = project();
  const deadline = Object.assign(new Deadline(Number.MAX_VALUE), { isOptional: () => isOptional });
  const clock = vi.spyOn(performance, "now").mockReturnValue(Number.MAX_SAFE_INTEGER);
  onTestFinished(() => clock.mockRestore());
  ask(`((o) => { ${"1 + 2;".repeat(size)} return o.last; })({ $0 })`, analyzer, deadline);
  expect(analyzer.unfinished.length > 0).toBe(isOptional && size > 1);
});
