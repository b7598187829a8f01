// Programs that pass a bag down a chain of wrappers, each in one of the idioms that real code uses.
import fc from "fast-check";

export const KEYS = ["a", "b", "c", "d", "e"];

/** What one wrapper is made from. */
interface Parts {
  /** Its name, and the call of its target with a bag. */
  name: string;
  next(bag: string): string;
  /** Two different keys, and a number that no other wrapper uses. */
  key: string;
  other: string;
  value: number;
  /** A statement that reports a read of `key`. */
  see(expression: string): string;
}

const fn = (name: string, parameters: string, body: string) => `function ${name}(${parameters}) { ${body} }`;
/** A function whose parameter is `o`. */
const body = (make: (parts: Parts) => string) => (parts: Parts) => fn(parts.name, "o", make(parts));
/** A class, and a function that makes an instance. */
const made =
  (make: (parts: Parts) => string, use = "") =>
  (parts: Parts) =>
    `${make(parts)}\n${fn(parts.name, "o", `new C${parts.name}(o)${use};`)}`;

export const IDIOMS: Record<string, (parts: Parts) => string> = {
  whole: body(({ next }) => next("o")),
  rest: ({ name, key, see, next }) => fn(name, `{ ${key}, ...rest }`, see(key) + next("rest")),
  restWithDefault: ({ name, key, value, see, next }) =>
    fn(name, `{ ${key} = ${value}, ...rest } = {}`, see(key) + next("rest")),
  renamed: body(
    ({ key, value, see, next }) => `const { ${key}: x = ${value}, ...more } = o; ${see("x")}${next("more")}`,
  ),
  passedByName: ({ name, key, value, see, next }) =>
    fn(name, `{ ${key} = ${value}, ...rest }`, see(key) + next(`{ ...rest, ${key} }`)),
  member: body(({ key, see, next }) => see(`o.${key}`) + next("o")),
  or: body(({ key, value, see, next }) => see(`o.${key} || ${value}`) + next("o")),
  nullish: body(({ key, value, see, next }) => see(`o["${key}"] ?? ${value}`) + next("o")),
  tested: body(({ key, value, see, next }) => see(`o.${key} === undefined ? ${value} : o.${key}`) + next("o")),
  typeOf: body(
    ({ key, value, see, next }) =>
      `let x = o.${key}; if (typeof x === "undefined") x = ${value}; ${see("x")}${next("o")}`,
  ),
  filled: body(({ key, value, see, next }) => `o = { ...o }; o.${key} ??= ${value}; ${see(`o.${key}`)}${next("o")}`),
  repaired: body(
    ({ key, value, see, next }) =>
      `const c = { ...o }; if (c.${key} == null) c.${key} = ${value}; ${see(`c.${key}`)}${next("c")}`,
  ),
  helper: (parts) =>
    `const or${parts.name} = (x, fallback) => (x === undefined ? fallback : x);\n` +
    body(({ name, key, value, see, next }) => see(`or${name}(o.${key}, ${value})`) + next("o"))(parts),
  otherArm: body(
    ({ key, value, see, next }) =>
      `let x; if (o.${key}) { x = o.${key}; } else { x = ${value}; } ${see("x")}${next("o")}`,
  ),
  standsReady: body(
    ({ key, value, see, next }) =>
      `const c = { x: ${value} }; if ("${key}" in o) { c.x = o.${key}; c.y = 0; } ${see("c.x")}${next("o")}`,
  ),
  earlyReturn: (parts) =>
    `function pick${parts.name}(x, fallback) { if (x !== undefined) return x; return fallback; }\n` +
    body(({ name, key, value, see, next }) => see(`pick${name}(o.${key}, ${value})`) + next("o"))(parts),
  firstDefined: (parts) =>
    `function pick${parts.name}() { for (var i = 0; i < arguments.length; i++) if (arguments[i] != null) return arguments[i]; }\n` +
    body(({ name, key, value, see, next }) => see(`pick${name}(o.${key}, ${value})`) + next("o"))(parts),
  constant: (parts) =>
    `const K${parts.name} = ${parts.value};\n` +
    body(({ name, key, see, next }) => see(`o.${key} ?? K${name}`) + next("o"))(parts),
  setter: made(
    ({ name, key, value, see, next }) =>
      `class C${name} { constructor(o) { this.x = o.${key}; ${see("this._x")}${next("o")} } set x(v) { this._x = v === undefined ? ${value} : v; } }`,
  ),
  firstValue: made(
    ({ name, key, value, see, next }) =>
      `class C${name} { constructor(o) { this.${key} = ${value}; for (var k in o) { const v = o[k]; if (k !== "${key}" || this[k] === undefined || v.isVector) continue; this[k] = v; } ${see(`this.${key}`)}${next("o")} } }`,
  ),
  inherited: made(
    ({ name, key, value, see, next }) =>
      `function C${name}(o) { this.o = Object.assign(Object.create(this.o), o); ${see(`this.o.${key}`)}${next("o")} }\nC${name}.prototype.o = { ${key}: ${value} };`,
  ),
  spreadDefault: body(({ key, value, next }) => next(`{ ${key}: ${value}, ...o }`)),
  spreadPin: body(({ key, value, next }) => next(`{ ...o, ${key}: ${value} }`)),
  assign: body(({ key, other, value, next }) => next(`Object.assign({}, { ${key}: ${value} }, o, { ${other}: 0 })`)),
  defaultsObject: (parts) =>
    `const D${parts.name} = Object.freeze({ ${parts.key}: ${parts.value} });\n` +
    body(({ name, next }) => next(`{ ...D${name}, ...o }`))(parts),
  written: body(({ key, value, next }) => `const c = Object.assign({}, o); c.${key} = ${value}; ${next("c")}`),
  deleted: body(({ key, next }) => `const c = { ...o }; delete c.${key}; ${next("c")}`),
  forIn: body(({ key, value, next }) => `var c = { ${key}: ${value} }; for (var k in o) c[k] = o[k]; ${next("c")}`),
  forEachKey: body(
    ({ key, next }) =>
      `const c = {}; Object.keys(o).forEach((k) => { if (k !== "${key}") c[k] = o[k]; }); ${next("c")}`,
  ),
  entries: body(({ key, next }) => next(`Object.fromEntries(Object.entries(o).filter(([k]) => k !== "${key}"))`)),
  counted: body(
    ({ next }) =>
      `var c = {}, keys = Object.keys(o); for (var i = 0; i < keys.length; i++) c[keys[i]] = o[keys[i]]; ${next("c")}`,
  ),
  reduced: body(({ next }) => next("Object.keys(o).reduce((c, k) => { c[k] = o[k]; return c; }, {})")),
  mergeLoop: (parts) =>
    `function merge${parts.name}(to) { for (var i = 1; i < arguments.length; i++) for (var k in arguments[i]) to[k] = arguments[i][k]; return to; }\n` +
    body(({ name, key, value, next }) => next(`merge${name}({}, { ${key}: ${value} }, o)`))(parts),
  normaliser: (parts) =>
    `const tidy${parts.name} = (x) => ({ ${parts.key}: ${parts.value}, ...x });\n` +
    body(({ name, next }) => next(`tidy${name}(o)`))(parts),
  nested: body(
    ({ next }) => `const job = { settings: { inner: o } }; const { settings } = job; ${next("settings.inner")}`,
  ),
  inList: body(({ next }) => `const [, second] = [1, o]; ${next("second")}`),
  closure: body(({ next }) => `const later = () => { ${next("o")} }; later();`),
  callback: body(({ next }) => `[o].forEach((one) => { ${next("one")} });`),
  spreadArguments: (parts) =>
    body(({ next }) => next("o"))({ ...parts, name: `inner${parts.name}` }) +
    fn(parts.name, "...args", `inner${parts.name}(...args);`),
  apply: (parts) =>
    body(({ next }) => next("o"))({ ...parts, name: `inner${parts.name}` }) +
    fn(parts.name, "", `inner${parts.name}.apply(this, arguments);`),
  bind: ({ name, next }) => `${fn(`inner${name}`, "first, o", next("o"))}\nconst ${name} = inner${name}.bind(null, 1);`,
  decorator: ({ name, key, value, next }) =>
    `const wrap${name} = (target) => (o) => target({ ${key}: ${value}, ...o });\nconst ${name} = wrap${name}((o) => { ${next("o")} });`,
  table: (parts) =>
    `const T${parts.name} = { go(o) { ${parts.next("o")} } };\n` + body(({ name }) => `T${name}["go"](o);`)(parts),
  field: made(
    ({ name, key, see, next }) =>
      `class C${name} { constructor(o) { this.o = o; } run() { ${see(`this.o.${key}`)}${next("this.o")} } }`,
    ".run()",
  ),
  privateField: made(
    ({ name, key, value, next }) =>
      `class C${name} { #o; constructor(o) { this.#o = { ${key}: ${value}, ...o }; } run() { ${next("this.#o")} } }`,
    ".run()",
  ),
  symbolField: made(
    ({ name, next }) =>
      `const S${name} = Symbol();\nclass C${name} { constructor(o) { this[S${name}] = o; this.run(); } run() { ${next(`this[S${name}]`)} } }`,
  ),
  parent: made(
    ({ name, key, value, see, next }) =>
      `class B${name} { constructor(o) { ${next("o")} } }\nclass C${name} extends B${name} { constructor({ ${key} = ${value}, ...rest }) { super(rest); ${see(key)} } }`,
  ),
  mixin: made(
    ({ name, key, value, next }) =>
      `const mix${name} = (Base) => class extends Base { constructor(o) { super({ ...o, ${key}: ${value} }); } };\nclass C${name} extends mix${name}(class { constructor(o) { ${next("o")} } }) {}`,
  ),
  prototype: made(
    ({ name, next }) =>
      `function B${name}(o) { this.o = o; }\nB${name}.prototype.run = function () { ${next("this.o")} };\n` +
      `function C${name}(o) { B${name}.call(this, o); }\nC${name}.prototype = Object.create(B${name}.prototype);`,
    ".run()",
  ),
};

const layer = fc.record({
  idiom: fc.constantFrom(...Object.keys(IDIOMS)),
  keys: fc.shuffledSubarray(KEYS, { minLength: 2, maxLength: 2 }),
  /** Whether it also gives the bag to the last function, by a second path. */
  forks: fc.nat(5).map((one) => one === 0),
});

/** Ways to turn a value into a boolean. */
const FLAGS = ["!!§", "Boolean(§)", "§ === true", "§ !== false", "§ === false", "(§ ? true : false)", "!§"];

/** Declares `f0`, which takes the bag. Each read calls `see(place, key, value)`. */
export const program = (hasFlags: boolean) =>
  fc
    .record({
      layers: fc.array(layer, { minLength: 1, maxLength: 6 }),
      read: fc.subarray(KEYS),
      defaulted: fc.subarray(KEYS),
      flags: fc.array(fc.constantFrom(...FLAGS), { maxLength: hasFlags ? 2 : 0 }),
    })
    .map(({ layers, read, defaulted, flags }) => {
      const last = `f${layers.length}`;
      const pattern = read.map((key, index) => (defaulted.includes(key) ? `${key} = ${index + 1}` : key));
      const uses = [
        ...read.map((key) => `see(-1, "${key}", ${key});`),
        ...flags.map((flag) => `see(-1, "flag", ${flag.replace("§", "flag")});`),
      ];
      const leaf = fn(last, `{ ${[...pattern, ...(flags.length ? ["flag"] : [])].join(", ")} }`, uses.join(" "));
      const wrappers = layers.map(({ idiom, keys: [key, other], forks }, index) =>
        IDIOMS[idiom]({
          name: `f${index}`,
          key,
          other,
          value: 100 + index,
          next: (bag) => `f${index + 1}(${bag});${forks && index + 1 < layers.length ? ` ${last}(${bag});` : ""}`,
          see: (expression) => `see(${index}, "${key}", ${expression}); `,
        }),
      );
      return [leaf, ...wrappers.toReversed()].join("\n");
    });
