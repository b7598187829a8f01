import { expect, test } from "vitest";
import { edited, PAGE, reasonAgainst } from "./support";

test("a rest becomes named options with their defaults", () => {
  const source = `
        ${PAGE}
        function product({ price, /* cents */ ...$0rest }) {
          return [page(rest), price];
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product({
      price,
      /* cents */ title,
      category = "General",
      date = null,
    }) {
      return [page({ title, category, date }), price];
    }"
  `);
});

test("expand-names leaves the defaults in one place", () => {
  const source = `
        ${PAGE}
        const product = ({ price, ...$0rest }) => page(rest);`;
  expect(edited("expand-names", source)).toMatchInlineSnapshot(
    `
    "const product = ({ price, title, category, date }) =>
      page({ title, category, date });"
  `,
  );
});

test("a constructor gets the options of all its parents", () => {
  const source = `
        class Shape { constructor({ id, visible = true } = {}) {} }
        class Polygon extends Shape { constructor({ sides = 3, ...rest } = {}) { super(rest); } }
        // edit
        class Star extends Polygon {
          constructor({ spike, ...$0rest } = {}) {
            super(rest);
          }
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "class Star extends Polygon {
      constructor({ spike, sides = 3, id, visible = true } = {}) {
        super({ sides, id, visible });
      }
    }"
  `);
});

test("a method may forward to one that nothing overrides", () => {
  const source = `
        class Client {
          send({ retries = 2 }) {}
          // edit
          get({ url, ...$0rest }) { this.send(rest); }
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "  get({ url, retries = 2 }) { this.send({ retries }); }
    }"
  `);
});

test("each target gets only its own options", () => {
  const source = `
        function size({ width = 1, gap = 2 }) {}
        function paint({ color = "red", gap = 3 }) {}
        // edit
        function box({ ...$0rest }) {
          size(rest);
          paint({ ...rest, color: "blue" });
          return rest.width;
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function box({ width, gap }) {
      size({ width, gap });
      paint({ gap, color: "blue" });
      return width;
    }"
  `);
});

test("targets that may change the bag still share one object", () => {
  const source = `
        function fill(options) { options.size ??= 1; }
        function draw({ size, color }) {}
        // edit
        const box = ({ ...$0rest }) => [fill(rest), draw(rest)];`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "const box = ({ size, color }) => {
      const rest = { size, color };
      return [fill(rest), draw(rest)];
    };"
  `);
});

test("clashes, reserved words and quoted keys get aliases", () => {
  const source = `
        function tag({ class: name, 'data-id': id, title, date }) {}
        const date = 'today';
        // edit
        function label({ ...$0rest }) {
          const title = 'local';
          return [tag(rest), title, date];
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function label({
      class: tagClass,
      'data-id': dataId,
      title: tagTitle,
      date: tagDate,
    }) {
      const title = 'local';
      return [
        tag({ class: tagClass, 'data-id': dataId, title: tagTitle, date: tagDate }),
        title,
        date,
      ];
    }"
  `);
});

test("an open bag keeps its rest", () => {
  const source = `
        function page({ title, category = "General", ...attributes }) { return attributes; }
        // edit
        function product({ price, ...$0rest }) { return page(rest); }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"function product({ price, title, category = "General", ...rest }) { return page({ title, category, ...rest }); }"`,
  );
});

test("a key whose absence matters stays in the rest", () => {
  const source = `
        ${PAGE}
        function product({ ...$0rest }) { return page({ category: "Shop", ...rest }); }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"function product({ title, date = null, ...rest }) { return page({ category: "Shop", title, date, ...rest }); }"`,
  );
});

test("a default is copied only where it means the same", () => {
  const source = {
    "page.mjs": `
        const HOME = "General";
        export const GAP = 4;
        export function page({ title, home = HOME, gap = GAP, slug = title + "!", at = Date.now(), max = -1 * 2, tags = [] }) {}`,
    "main.mjs": `
        import { GAP, page } from "./page.mjs";
        const HOME = "wrong";
        // edit
        function product({ ...$0rest }) {
          return page(rest);
        }`,
  };
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product({
      title,
      home,
      gap = GAP,
      slug,
      at,
      max = -1 * 2,
      tags = [],
    }) {
      return page({ title, home, gap, slug, at, max, tags });
    }"
  `);
});

test("a fresh default is not copied where a target further down runs twice", () => {
  const source = `
        function collect({ into = [], step = 1 }) {}
        function twice(options) { collect(options); collect(options); }
        // edit
        function start({ ...$0rest }) { twice(rest); }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(
    `"function start({ into, step = 1 }) { twice({ into, step }); }"`,
  );
});

test("a rest that the body takes from the parameter", () => {
  const source = `
        ${PAGE}
        function product($0props) {
          const { price, ...rest } = props;
          return page(rest);
        }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product(props) {
      const { price, title, category = "General", date = null } = props;
      return page({ title, category, date });
    }"
  `);
});

test("a component passes attributes", () => {
  const source = {
    "main.jsx": `
        function Button({ size = "m", children, "aria-label": label }) {}
        // edit
        function Save({ busy, ...$0rest }) {
          return <Button {...rest}>Save</Button>;
        }`,
  };
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function Save({ busy, "aria-label": ariaLabel, size = "m" }) {
      return (
        <Button aria-label={ariaLabel} size={size}>
          Save
        </Button>
      );
    }"
  `);
});

test("refuses where every key may be told from undefined", () => {
  const source = `
        function page(options) { const all = { category: "General", ...options }; return [all.category, "title" in options]; }
        function product({ ...$0rest }) { return page(rest); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"A missing 'title' or 'category' would become undefined, which a merge or a test can tell apart."`,
  );
});

test.each([
  ["a descriptor is asked for", 'return [o.title, Object.getOwnPropertyDescriptor(o, "title")];'],
  ["the bag is sealed", 'Object.seal(o); o.title ??= "";'],
  ["the bag takes no new keys", 'Object.preventExtensions(o); o.title ??= "";'],
])("refuses where %s", (_, body) => {
  const source = `function page(o) { ${body} }\nfunction product({ ...$0rest }) { return page(rest); }`;
  expect(reasonAgainst("expand", source)).toContain("A missing 'title' would become undefined");
});

test("refuses where the keys are listed", () => {
  const source = `
        ${PAGE}
        function product({ ...$0rest }) { return [page(rest), Object.keys(rest)]; }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"A missing 'title', 'category' or 'date' would become undefined, which code that cannot be seen, or that lists the keys, can tell apart on line 3."`,
  );
});

test("refuses where no target can be seen", () => {
  const source = `function product({ ...$0rest }, hook) { hook(rest); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"No option is known to be read from 'rest': it goes to code that cannot be seen."`,
  );
});

test("refuses a computed key", () => {
  const source = `
        ${PAGE}
        function product({ [globalThis.key]: value, ...$0rest }) { page(rest); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"The computed key [globalThis.key] may be any option."`,
  );
});

test("refuses a caller with a getter", () => {
  const source = `
        ${PAGE}
        function product({ ...$0rest }) { page(rest); }
        product({ get title() { return 1; } });`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(`"The call on line 4 passes a getter."`);
});

test("refuses a caller in another file with inherited keys", () => {
  const source = {
    "lib.mjs": `
        ${PAGE}
        export function product({ ...$0rest }) { page(rest); }`,
    "main.mjs": `
        import { product as make } from "./lib.mjs";
        const bag = Object.create({ title: 1 });
        const pass = (options) => make(options);
        pass(bag);`,
  };
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"The call on line 3 of main.mjs passes inherited keys."`,
  );
});

test("refuses a method that may be overridden", () => {
  const source = `
        export class Client {
          send({ retries = 2 }) {}
          get({ ...$0rest }) { this.send(rest); }
        }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"A subclass may override 'this.send' and read the options in another way."`,
  );
});

test("refuses a tag in the place of code", () => {
  const source = `
        ${PAGE}
        /** @delegates page */
        function product({ ...$0rest }) { globalThis.make(rest); }`;
  expect(reasonAgainst("expand", source)).toMatchInlineSnapshot(
    `"A @delegates tag stands in for code that cannot be checked."`,
  );
});

test("a rest that travels inside another object is put together again", () => {
  const source = `${PAGE}
function product({ ...$0rest }) {
  return outer({ rest });
}
function outer({ rest }) { page(rest); }`;
  expect(edited("expand", source)).toMatchInlineSnapshot(`
    "function product({ title, category = "General", date = null }) {
      const rest = { title, category, date };
      return outer({ rest });
    }
    function outer({ rest }) { page(rest); }"
  `);
});

test.each([
  [
    "a symbol key",
    "const K = Symbol(); function g(o) { return [o[K], o.a]; }",
    "({ a, ...rest }) { g({ a, ...rest }); }",
  ],
  [
    "a key with a place in a listing",
    "function g({ a, ...o }) { o.b = 1; return Object.keys(o); }",
    "({ a, ...rest }) { g({ a, ...rest }); }",
  ],
  [
    "a key over a getter",
    "function g(o) { return { get b() {}, ...o }.b + o.a; }",
    "({ a, ...rest }) { g({ a, ...rest }); }",
  ],
])("%s stays in the rest", (_, target, result) => {
  expect(edited("expand", `${target}\n// edit\nfunction f({ ...$0rest }) { g(rest); }`)).toBe(`function f${result}`);
});

test.each([
  [
    "a rest that its own statement shares",
    "function f($0o) { const { ...rest } = o, all = [g(rest), g(rest)]; }\nfunction g(o) { o.a++; }",
    "before the end",
  ],
  ["a target that a caller may replace", "function f({ ...$0rest }, g = page) { g(rest); }", "Not all code"],
  [
    "a flag that exposes the bag",
    "function f({ ...$0rest }, on = false) { page(rest); if (on) console.log(rest); }",
    "would become undefined",
  ],
  [
    "an override in the file",
    "class A { m({ a }) {} f({ ...$0rest }) { this.m(rest); } }\nclass B extends A { m(o) {} }",
    "may override 'this.m'",
  ],
])("refuses %s", (_, source, reason) => {
  expect(reasonAgainst("expand", `${PAGE}\n${source}`)).toContain(reason);
});

test("a required option stays required, unless a caller does without it", () => {
  const source = `/** @param {{ title: string, size?: number }} options */
function page({ title, size = 1 }) {}
// edit
function product({ price, ...$0rest }) { return page(rest); }\n`;
  expect(edited("expand", `${source}product({ title: "a" });`)).toContain("@param {string} options.title\n");
  expect(edited("expand", `${source}product({ price: 1 });`)).toContain("@param {string} [options.title]\n");
});
