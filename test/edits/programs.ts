// Generated programs: a function `entry` that forwards to one or two chains of targets.
import fc from "fast-check";

export const KEYS = ["title", "gap", "class", "data-id", "HOME"];

const PRELUDE = `const HOME = "home"; const SHARED = []; let count = 0;`;
const DEFAULTS = ['"a"', "'b'", "0", "null", "-1", "[]", "{ n: 1 }", "HOME", "SHARED", "count", "++count", "() => 1"];

const one = <Item>(...items: Item[]) => fc.constantFrom(...items);
const key = one(...KEYS);
const value = one(...DEFAULTS);
const optionalValue = fc.option(value, { freq: 3 });
const quote = (name: string) => (/^\w+$/.test(name) ? name : `"${name}"`);
const variable = (name: string) => (/^(title|gap)$/.test(name) ? name : `_${name.replace("-", "")}`);
const property = (name: string) => (variable(name) === name ? name : `${quote(name)}: ${variable(name)}`);
const withDefault = (text: string, fallback: string | null) => (fallback === null ? text : `${text} = ${fallback}`);

const elements = (minLength: number, maxLength: number) =>
  fc.uniqueArray(fc.tuple(key, optionalValue), { selector: ([name]) => name, minLength, maxLength }).map((all) => ({
    names: all.map(([name]) => name),
    pattern: all.map(([name, fallback]) => withDefault(property(name), fallback)),
    seen: all.map(([name]) => `see(${variable(name)});`).join(" "),
  }));

const memberRead = fc.tuple(key, value, fc.nat(15)).map(([name, fallback, kind]) => {
  const member = `o["${name}"]`;
  return (
    [
      `see(${member} || (${fallback}));`,
      `see(${member} ?? (${fallback}));`,
      `see("${name}" in o);`,
      `see(Object.hasOwn(o, "${name}"));`,
      `see({ "${name}": ${fallback}, ...o }["${name}"]);`,
      `see(Object.assign({ "${name}": ${fallback} }, o)["${name}"]);`,
      `${member} = ${fallback};`,
      `${member} ??= ${fallback};`,
      `delete ${member};`,
      `later(() => see(${member}));`,
      `if (${member}) throw new RangeError();`,
      `{ const { "${name}": x = ${fallback} } = o; see(x); }`,
      `see(Object.keys(o));`,
    ][kind] ?? `see(${member});`
  );
});

/** A function's parameters and body, given its name and that of the next in the chain. */
type Link = (next: string) => string;

const leaf: fc.Arbitrary<Link> = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.tuple(elements(1, 3), one("", "", "", " = {}", " = { gap: 9 }"), fc.nat(5)).map(
      ([{ pattern, seen }, init, open]) =>
        () =>
          open
            ? `({ ${pattern.join(", ")} }${init}) { ${seen} }`
            : `({ ${pattern.join(", ")}, ...more }${init}) { ${seen} see(more); }`,
    ),
  },
  fc.tuple(fc.array(memberRead, { minLength: 1, maxLength: 3 }), one("", "o = o || {};")).map(
    ([reads, guard]) =>
      () =>
        `(o) { ${guard} ${reads.join(" ")} }`,
  ),
);

const forward = fc.tuple(key, value, fc.nat(19)).map(
  ([name, fallback, kind]) =>
    (target: string, bag: string) =>
      [
        `${target}({ ${quote(name)}: ${fallback}, ...${bag} });`,
        `${target}({ ...${bag}, ${quote(name)}: ${fallback} });`,
        `${target}({ ...${bag} });`,
        `${target}(Object.assign({}, ${bag}));`,
        `for (const _ of [1, 2]) ${target}(${bag});`,
        `if (count++ % 2) ${target}(${bag});`,
        `later(() => ${target}(${bag}));`,
        `${target}.call(null, ${bag});`,
        `${target}(${bag}); see(${bag}["${name}"]);`,
        `${bag}["${name}"] = 7; ${target}(${bag});`,
        `{ const title = 1, gap = 2; ${target}(${bag}); see(title + gap); }`,
        `${target}(${bag} || {});`,
      ][kind] ?? `${target}(${bag});`,
);

const wrapper = (targets: number) =>
  fc
    .tuple(elements(0, 1), fc.array(forward, { minLength: targets, maxLength: targets }), fc.nat(5), one("", " = {}"))
    .map(([{ pattern, seen }, forwards, kind, init]) => (...next: string[]) => {
      const calls = forwards.map((write, at) => write(next[at]!, "bag")).join(" ");
      const rest = `{ ${[...pattern, "...bag"].join(", ")} }`;
      if (kind < 2) return `($0bag${init}) { ${calls} }`;
      return kind < 3
        ? `($0given${init}) { const ${rest} = given; ${seen} ${calls} }`
        : `($0${rest}${init}) { ${seen} ${calls} }`;
    });

const chain = (last: fc.Arbitrary<Link>, middle: fc.Arbitrary<Link>) =>
  fc.tuple(fc.array(middle, { maxLength: 2 }), last).map(
    ([links, end]) =>
      (name: string) =>
        [...links, end]
          .map((link, at) => `function ${name}${at || ""}${link(`${name}${at + 1}`).replace("$0", "")}`)
          .join("\n"),
  );

/** The same function as a declaration, an arrow, a method or a constructor. */
const entry = one<(rest: string) => string>(
  (rest) => `function entry${rest}`,
  (rest) => `const entry = ${rest.replace(") { ", ") => { ")};`,
  (rest) => `const api = { run${rest} };\nconst entry = api.run;`,
  (rest) => `class Made { constructor${rest} }\nconst entry = (...all) => void Reflect.construct(Made, all);`,
);

const program = (...parts: string[]) => [PRELUDE, ...parts, "register(entry);"].join("\n");

const forwarding = (last: fc.Arbitrary<Link>, over: (targets: number) => fc.Arbitrary<(...next: string[]) => string>) =>
  one(1, 1, 2).chain((targets) =>
    fc
      .tuple(chain(last, over(1)), chain(last, over(1)), over(targets), one("b", "a"), entry)
      .map(([a, b, top, second, shape]) => program(a("a"), b("b"), shape(top("a", second)))),
  );

export const bagPrograms = forwarding(leaf, wrapper);

/** Ends in a host element, after a read of a key that the element gets too. */
const elementLeaf = fc
  .tuple(one(...KEYS, "value"), elements(0, 1), fc.nat(6))
  .map(([name, { pattern, seen }, kind]): Link => {
    const element =
      [
        `<input ${name}="a" {...o} />`,
        `<input {...o} ${name}="a" />`,
        `<input {...{ "${name}": 1, ...o }} />`,
        "<p {...o} />",
        `{ const picked = {}; for (const k in o) if (k === "${name}") picked[k] = o[k]; <p {...picked} />; }`,
      ][kind] ?? "<input {...o} />";
    return () => `({ ${[...pattern, "...o"].join(", ")} }) { ${seen} see(o["${name}"]); ${element}; }`;
  });

export const elementPrograms = forwarding(elementLeaf, wrapper);

/** One thing that a function does with its bag `o`, which ends in a call of `next`. */
const step = fc.tuple(key, key, value).chain(([name, other, fallback]) => {
  const [first, second] = [name, other].map((one) => JSON.stringify(one));
  const loop = (test: string) => `for (const k in o) if (${test}) see([k, o[k]]);`;
  const harmless = [
    `see(o[${first}]); NEXT(o);`,
    `const { ${first}: x = ${fallback}, ...more } = o; see(x); NEXT(more);`,
    `const { ${first}: x, ${second}: y, ...more } = o; see([x, y]); NEXT({ ...more, ${first}: x });`,
    `NEXT({ ${first}: ${fallback}, ...o });`,
    `NEXT({ ...o, ${first}: ${fallback} });`,
    `NEXT({ ...(count++ % 2 && { ${first}: 1 }), ...o });`,
    `o = count++ % 2 ? { ...o, ${first}: 1 } : o; NEXT(o);`,
    `let copy; copy ??= o; NEXT(copy || {});`,
    `NEXT(same(o));`,
    `NEXT(less(o));`,
    `through(NEXT, o);`,
    `const pick = count++ % 2 ? NEXT : less; pick(o);`,
    `function inner(given, to = NEXT) { to(given); } inner(o); inner(o, less);`,
    `new (Child)(o); NEXT(o);`,
    `later(() => NEXT(o));`,
    `o[${first}] = 3; delete o[${second}]; NEXT(o);`,
    `see(${first} in o); NEXT(o);`,
    `for (const k of [${first}, ${second}]) see(k in o); NEXT(o);`,
    `${loop(`Object.hasOwn(o, k) && (TABLE.has(k) || k === ${first})`)} NEXT(o);`,
    `${loop(`![${first}, ${second}].includes(k)`)} NEXT(o);`,
    `${loop("/^data-/.test(k) || (count && k.endsWith('p'))")} NEXT(o);`,
    `for (const k of Object.keys(o)) { if (k !== ${first}) continue; see(k); } NEXT(o);`,
    `see(Object.entries(o).filter(([k]) => k.startsWith("t"))); NEXT(o);`,
    `const run = () => 1, copy = { ...o, run, skip: undefined }; see(copy.run()); copy.skip?.(); NEXT(copy);`,
    `allowed(o); allowed(o, { also: 1 }); NEXT(o);`,
  ];
  const telling = [
    `NEXT({ ...allOf(${fallback}), ...o });`,
    `NEXT({ __proto__: { ${first}: 1 }, ...o });`,
    `o.__proto__ = { ${first}: 1 }; NEXT(o);`,
    `see({ ...o, get keys() { return Object.keys(this); } }.keys); NEXT(o);`,
    `see({ ...o, run() { return Object.keys(this); } }.run()); NEXT(o);`,
    `const copy = { ...o, run: () => 1 }; copy.run = listed; see(copy.run()); NEXT(o);`,
    `const copy = { ...o, run: () => 1 }; see({ ...copy, ...same({ run: listed }) }.run()); NEXT(o);`,
    `const { run, ...more } = { ...o, run: () => 1 }; see({ run: listed, ...more }.run()); NEXT(o);`,
    `see(o.hasOwnProperty(${first})); NEXT(o);`,
    `see(Object.keys(arguments[0])); NEXT(o);`,
    `kept = o; later(() => see(kept)); NEXT(o);`,
    `const get = () => o; see(get()); NEXT(o);`,
    `see(same(o)); NEXT(o);`,
    `see(new Kept(o)); NEXT(o);`,
    `see(yields(o).next().value); NEXT(o);`,
    `through(see, o); through(NEXT, o);`,
    `let to = NEXT; if (count++ % 2) to = see; to(o);`,
    `var to = NEXT; var to = see; to(o);`,
    `((...all) => see(all))(o); NEXT(o);`,
    `({ ...kept } = o); see(kept); NEXT(o);`,
    `for (let k of [${first}]) { k = ${second}; see(k in o); } NEXT(o);`,
    `${loop("count++ < 0")} see(count); NEXT(o);`,
    `${loop("GROWING.has(k)")} NEXT(o);`,
    `${loop("/^data-|gap/.test(k) || /^x?title/.test(k) || /^home/i.test(k)")} NEXT(o);`,
    `for (const k in o) if (k === ${first}) see(k); else see(0); NEXT(o);`,
    `for (var k in o) if (k === ${first}) see(k); see(k); NEXT(o);`,
    `see(Object.keys(o).filter((k, at) => at === 0)); NEXT(o);`,
    `allowed(o, { names: new Set([${first}]) }); NEXT(o);`,
  ];
  return fc.oneof({ weight: 5, arbitrary: one(...harmless) }, one(...telling));
});

const HELPERS = `let kept; const TABLE = new Set(["HOME"]); const GROWING = new Set([]); GROWING.add("gap");
const allOf = (value) => Object.fromEntries(${JSON.stringify(KEYS)}.map((key) => [key, value]));
const same = (o) => o;
function listed() { return Object.keys(this); }
function less({ gap, ...others }) { see(gap); return others; }
function through(to, o) { to(o); }
function* yields(o) { return o; }
function allowed(o, how = {}) { const { names } = how; for (const k in o) if (names?.has(k)) see(k); }
class Base { constructor({ title, ...others }) { see(title); see("gap" in others); } }
class Middle extends Base {}
class Child extends Middle { constructor(o) { super(o); } }
class Kept { constructor(o) { return o; } }`;

/** What is left of the bag goes to code that lists, serialises or merges it. */
const exposingLeaf = fc
  .tuple(elements(1, 4), one("see(more);", "see(JSON.stringify(Object.keys(more)));", "see({ ...allOf(1), ...more });"))
  .map(
    ([{ pattern, seen }, end]): Link =>
      () =>
        `({ ${pattern.join(", ")}, ...more }) { ${seen} ${end} }`,
  );

/**
 * The analysis doubts most of these, as the bag also goes to a function that may be replaced. So a key is named
 * only if the object itself can be followed until a pattern takes the key out.
 */
const doubted = (last: fc.Arbitrary<Link>, steps: fc.Arbitrary<string>) => {
  const middle = steps.map((body) => (next: string) => `(o) { ${body.replaceAll("NEXT", next)} }`);
  return fc
    .tuple(chain(last, middle), steps, elements(0, 1), entry, one("doubt(o);", "doubt(o);", ""))
    .map(([links, body, { pattern, seen }, shape, doubt]) =>
      program(
        HELPERS,
        "function unsure(o) {} function swap() { unsure = see; }",
        `function doubt({ ${[...KEYS, "value"].map(property).join(", ")}, ...others }) { unsure(others); }`,
        links("A"),
        shape(`($0{ ${[...pattern, "...o"].join(", ")} }) { ${seen} ${doubt} ${body.replaceAll("NEXT", "A")} }`),
      ),
    );
};

export const doubtedPrograms = doubted(exposingLeaf, step);

export const doubtedElements = doubted(
  fc.oneof(elementLeaf, exposingLeaf),
  one(
    "<NEXT {...o} />;",
    "<NEXT title={1} {...o} gap={2} />;",
    "<NEXT {...allOf(1)} {...o} />;",
    'const Tag = count++ % 2 ? "input" : NEXT; <Tag {...o} />;',
    "const { title: Tag, ...more } = o; <NEXT {...more} />;",
    "const Tag = o.unknown ? see : NEXT; <Tag {...o} />;",
  ),
);

/** Spells out a target's options again, with defaults that are mostly the same. */
export const repeatingPrograms = fc
  .tuple(elements(1, 3), elements(0, 1), fc.option(leaf, { freq: 2 }), fc.nat(7), fc.boolean(), fc.boolean(), entry)
  .map(([repeated, own, other, kind, hasRest, drifts, shape]) => {
    const extra = own.pattern.filter((_, at) => !repeated.names.includes(own.names[at]!));
    const theirs = drifts ? repeated.pattern.with(0, withDefault(property(repeated.names[0]!), "5")) : repeated.pattern;
    const passed = [...repeated.names.map(property), ...(hasRest ? ["...rest"] : [])].join(", ");
    const body = [
      `a({ ${passed} }); a({ ${passed} });`,
      `a({ ${passed} }); b({ ${passed} });`,
      `b({ ${passed} });`,
      `for (const _ of [1, 2]) a({ ${passed} });`,
      `a({ ...{ gap: 3 }, ${passed} });`,
      `a({ title: 3, ${passed} });`,
    ][kind];
    return program(
      `function a({ ${theirs.join(", ")} }) { ${repeated.seen} }`,
      `function b${other?.("") ?? `({ ${own.pattern.join(", ")} }) { ${own.seen} }`}`,
      shape(
        `($0{ ${[...repeated.pattern, ...extra, ...(hasRest ? ["...rest"] : [])].join(", ")} }) { ${body ?? `a({ ${passed} });`} }`,
      ),
    );
  });

const NAMES = ["title", "gap", "count2"];
const parameters = fc.array(optionalValue, { minLength: 1, maxLength: 3 }).map((values) => ({
  names: NAMES.slice(0, values.length),
  list: values.map((fallback, at) => withDefault(NAMES[at]!, fallback)),
}));

const positionalLeaf = fc.tuple(parameters, fc.nat(6)).map(([{ names, list }, kind]): Link => () => {
  const seen = names.map((name) => `see(${name});`).join(" ");
  return kind === 0
    ? `(${list.join(", ")}, ...more) { ${seen} see(more); }`
    : `(${list.join(", ")}) { ${seen} ${kind === 1 ? "see(arguments.length);" : ""} }`;
});

const spread = fc
  .nat(11)
  .map(
    (kind) => (target: string) =>
      [
        `${target}(1, ...args);`,
        `${target}(...args, 1);`,
        `${target}.apply(null, args);`,
        `${target}.call(null, ...args);`,
        `for (const _ of [1, 2]) ${target}(...args);`,
        `${target}(...args); see(args.length);`,
        `{ const title = 1; ${target}(...args); see(title); }`,
      ][kind] ?? `${target}(...args);`,
  );

export const positionalPrograms = forwarding(positionalLeaf, (targets) =>
  fc.tuple(fc.array(spread, { minLength: targets, maxLength: targets }), one("", "first, ", "gap = 6, ")).map(
    ([calls, own]) =>
      (...next: string[]) =>
        `(${own}$0...args) { ${calls.map((write, at) => write(next[at]!)).join(" ")} }`,
  ),
);

export const repeatingPositions = fc
  .tuple(
    parameters,
    fc.option(positionalLeaf, { freq: 2 }),
    one("", "", "1, "),
    one("", "", "for (const _ of [1, 2]) "),
    entry,
  )
  .map(([{ names, list }, other, first, loop, shape]) =>
    program(
      `function a${other?.("") ?? `(${first && "first, "}${list.join(", ")}) { ${names.map((name) => `see(${name});`).join(" ")} }`}`,
      shape(`($0${list.join(", ")}) { ${loop}a(${first}${names.join(", ")}); }`),
    ),
  );
