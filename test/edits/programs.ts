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
