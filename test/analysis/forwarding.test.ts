import { expect, test } from "vitest";
import { spelt } from "../support/analysis";
import { optionsTable } from "../support/table";

optionsTable({
  "a rest": [`function row({ id, ...rest }) { box(rest); } row({ $0 });`, "gap=4 id wrap"],
  "the whole bag": [`const row = (options) => box(options); row({ $0 });`, "gap=4 wrap"],
  "a pattern in the body": [
    `function row(o) { const { id = 1, ...more } = o || {}; box(more); } row({ $0 });`,
    "gap=4 id=1 wrap",
  ],
  "a value before the spread is the default": [`const row = (o) => box({ gap: 8, ...o }); row({ $0 });`, "gap=8 wrap"],
  "a value after the spread pins": [`const row = (o) => box({ ...o, gap: 8 }); row({ $0 });`, "wrap"],
  "a conditional spread pins nothing": [
    `const row = (o) => box({ ...o, ...(x && { wrap: 1 }) }); row({ $0 });`,
    "gap=4 wrap",
  ],
  "a value computed from the old one pins nothing": [
    `const row = (o) => box({ ...o, wrap: !o.wrap }); row({ $0 });`,
    "gap=4 wrap=false",
  ],
  "a key pinned for one target reaches another": [
    `function row(o) { box({ ...o, gap: 0 }); box(o); } row({ $0 });`,
    "gap=4 wrap",
  ],
  "the wrapper's own default wins": [
    `function row({ gap = 1, ...rest }) { box({ gap, ...rest }); } row({ $0 });`,
    "gap=1 wrap",
  ],
  "targets that disagree give each default": [
    `function pad({ gap = 2 }) {} function row(o) { box(o); pad(o); } row({ $0 });`,
    "gap=4|2 wrap",
  ],
  "each bag has its own target": [
    `function pad({ top }) {} function row(a, b) { box(a); pad(b); } row({}, { $0 });`,
    "top",
  ],
  "a bag nested in a bag": [`function row({ inner }) { box(inner); } row({ inner: { $0 } });`, "gap=4 wrap"],
  "a bag in a list of bags": [
    `function rows(all) { for (const one of all) box(one); } rows([{}, { $0 }]);`,
    "gap=4 wrap",
  ],
  "a literal that is passed later": [`const options = { $0 }; box(options);`, "gap=4 wrap"],
  "a literal rebuilt key by key ends the flow": [`const row = (o) => box({ gap: o.space }); row({ $0 });`, "space=4"],
  "a name that shadows the bag": [`function row(o) { o.id; list.forEach((o) => box(o)); } row({ $0 });`, "id"],
  "a callback": [`function row(o) { setTimeout(() => box(o)); } row({ $0 });`, "gap=4 wrap"],
  "a function that is returned": [`const row = (o) => () => box(o); row({ $0 });`, "gap=4 wrap"],
  "a promise": [
    `async function row(o) { box(await Promise.resolve(o).then((x) => ({ gap: 1, ...x }))); } row({ $0 });`,
    "gap=1 wrap",
  ],
  "a generator": [`function* rows(o) { yield box(o); } rows({ $0 });`, "gap=4 wrap"],
  "a catch block": [`function row(o) { try { first(); } catch { box(o); } } row({ $0 });`, "gap=4 wrap"],
  recursion: [
    `function row({ depth = 0, ...rest }) { depth ? row(rest) : box(rest); } row({ $0 });`,
    "depth=0 gap=4 wrap",
  ],
  "mutual recursion": [`function a(o) { o.x && b(o); } function b(o) { o.y && a(o); } a({ $0 });`, "x y"],
  "an optional call": [`const api = { box }; const row = (o) => api?.box?.(o); row({ $0 });`, "gap=4 wrap"],
  "a factory": [
    `class A { constructor(o) { box(o); } static of(o) { return new this(o); } } A.of({ $0 });`,
    "gap=4 wrap",
  ],
  "three generations, one with no constructor": [
    `class A { constructor(id, { a = 1 } = {}) {} } class B extends A {}
     class C extends B { constructor({ c, ...rest }) { super("id", rest); } } new C({ $0 });`,
    "a=1 c",
  ],
  "inside super()": [
    `class A { constructor(o) { box(o); } } class B extends A { constructor() { super({ $0 }); } }`,
    "gap=4 wrap",
  ],
  "methods, this and super": [
    `class A { draw(o) { box(o); } } class B extends A { draw({ ink, ...rest }) { super.draw(rest); } paint(o) { this.draw(o); } }
     new B().paint({ $0 });`,
    "gap=4 ink wrap",
  ],
  "a method of an object in a field": [
    `class Pen { draw(o) { box(o); } } class Desk { pen = new Pen(); work() { this.pen.draw({ $0 }); } }`,
    "gap=4 wrap",
  ],
  "a chain of calls": [
    `const make = () => ({ set() { return this; }, draw: box }); make().set().draw({ $0 });`,
    "gap=4 wrap",
  ],
  "an unclosed literal with half a key": [`const row = (o) => box(o); row({ ga$0`, "gap=4 wrap"],
  "errors elsewhere": [`const = ; function row(o) { box(o); }\nrow({ $0 });\nclass {`, "gap=4 wrap"],
  "a key that needs quotes": [`function row({ "data-id": id }) {} row({ $0 });`, "data-id"],
  "a string is no bag": [`function row(name) { return name.trim().length + name.length; } row({ $0 });`, ""],
  "an array is no bag": [`function row(list) { return list.length && list.map(String); } row({ $0 });`, ""],
  "a method of every object is no option": [
    `function row(o) { o.hasOwnProperty("id"); o.toString(); } row({ $0 });`,
    "id",
  ],
  "a key that is read only to throw": [
    `function row(o) { if (o.old) throw new Error("gone"); box(o); } row({ $0 });`,
    "gap=4 wrap",
  ],
  "a key that is only written": [`function row(o) { o.seen = true; return o.seen; } row({ $0 });`, ""],
  "a key made of a value that is no text": [
    `function row(o, p = false) { return o[\`\${p}:id\`] || o.id; } row({ $0 });`,
    "id",
  ],
});

test.each([`["a"]`, `{ a: 1 }`])("Underscore's each over %s gives its callback the bag as `this`", (source) => {
  const row = `function row(o) { _.each(${source}, function () { use(this.size); }, o); }`;
  expect(spelt(`import _ from "underscore"; ${row} row({ $0 });`)).toBe("size");
});
