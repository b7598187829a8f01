import { optionsTable } from "../support/table";

const RETRY = `const retrying = (f) => ({ tries = 3, ...rest }) => f(rest); function pad({ top }) {}\n`;

optionsTable({
  "spread arguments": [`const row = (...args) => box(...args); row({ $0 });`, "gap=4 wrap"],
  "apply with arguments": [`function row() { return box.apply(this, arguments); } row({ $0 });`, "gap=4 wrap"],
  "sliced arguments": [
    `function row(name) { box.apply(null, [].slice.call(arguments, 1)); } row("a", { $0 });`,
    "gap=4 wrap",
  ],
  "the last of the arguments": [`function row(...args) { box(args.pop()); } row(1, 2, { $0 });`, "gap=4 wrap"],
  bind: [`const row = ((a, o) => box(o)).bind(null, 1); row({ $0 });`, "gap=4 wrap"],
  "a bag before a callback": [
    `function read(o, done) { if (typeof o === "function") { done = o; o = {}; } box(o); } read({ $0 }, () => {});`,
    "gap=4 wrap",
  ],
  "an argument that is left out": [
    `function open(url, list, o) { if (!Array.isArray(list)) o = list; box(o); } open("a", { $0 });`,
    "gap=4 wrap",
  ],
  "a decorator": [`${RETRY} const a = retrying(box), b = retrying(pad); a({ $0 });`, "gap=4 tries=3 wrap"],
  "each use of a decorator": [`${RETRY} const a = retrying(box), b = retrying(pad); b({ $0 });`, "top tries=3"],
  "a decorator, twice": [
    `${RETRY} const timed = (f) => (o) => f(o, o.timeout); timed(retrying(pad))({ $0 });`,
    "timeout top tries=3",
  ],
  "partial application": [
    `const preset = (f, base) => (o) => f({ ...base, ...o }); const row = preset(box, { gap: 1 }); row({ $0 });`,
    "gap=1 wrap",
  ],
  "the preset of a partial application": [
    `const preset = (f, base) => (o) => f({ ...base, ...o }); preset(box, { $0 });`,
    "gap=4 wrap",
  ],
  "a target in the same call": [`const run = (f, o) => f(o); run(box, { $0 });`, "gap=4 wrap"],
  "a pipeline": [
    `${RETRY} const pipe = (...steps) => (o) => steps.map((step) => step(o)); pipe(box, pad)({ $0 });`,
    "gap=4 top wrap",
  ],
  "composed functions": [
    `const compose = (...fs) => (x) => fs.reduceRight((y, f) => f(y), x); compose(box, (o) => ({ gap: 1, ...o }))({ $0 });`,
    "gap=1 wrap",
  ],
  "a table of handlers": [
    `${RETRY} const ON = { box, pad }; const draw = (o) => ON[o.kind](o); draw({ $0 });`,
    "gap=4 kind top wrap",
  ],
  "a handler that the call names": [
    `${RETRY} const ON = { box, pad }; const draw = (kind, o) => ON[kind](o); draw("pad", { $0 });`,
    "top",
  ],
  "a registry": [
    `${RETRY} const ON = new Map(); ON.set("pad", pad); const draw = (kind, o) => ON.get(kind)(o); draw(x, { $0 });`,
    "top",
  ],
  promisify: [
    `import { promisify } from "node:util"; const row = promisify((o, done) => box(o)); row({ $0 });`,
    "gap=4 wrap",
  ],
});
