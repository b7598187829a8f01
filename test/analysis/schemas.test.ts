// How schemas, variants, merges and Vue's props are spelt. test/packages/schemas.test.ts holds them to the real libraries.
import { describe, expect, test } from "vitest";
import { CERTAIN, warned } from "../diagnostics/support";
import { reasonAgainst } from "../edits/support";
import { bagAt } from "../support/analysis";
import { optionsTable } from "../support/table";

const HEAD = `import { z } from "zod"; import * as v from "valibot"; import Joi from "joi"; import * as yup from "yup";
import { cva } from "class-variance-authority"; import { tv, createTV } from "tailwind-variants";
import { h, createVNode, defineComponent, mergeProps } from "vue"; import defu from "defu"; import deepmerge from "deepmerge";
const S = z.object({ a: z.string(), b: z.number().default(1) });\n`;
const row = (body: string, bag = "{ $0 }", top = "") =>
  `${HEAD}${top}\nasync function row(o) { ${body} }\nrow(${bag});`;
const nested = (schema: string, bag = "{ inner: { $0 } }") => row(`use(${schema}.parse(o));`, bag);
const imported = (head: string, z = "z") =>
  `${head}; const row = (o) => ${z}.object({ b: ${z}.number().default(1) }).parse(o); row({ $0 });`;

describe("imports", () =>
  optionsTable({
    namespace: [imported(`import * as z from "zod"`), "b=1"],
    default: [imported(`import z from "zod/v4"`), "b=1"],
    required: [imported(`const { z } = require("zod/v3")`), "b=1"],
    compiled: [imported(`const zod_1 = require("zod")`, "zod_1.z"), "b=1"],
    "through a helper": [imported(`const z = require("tslib").__importStar(require("zod"))`), "b=1"],
    named: [
      `import { object, optional, number, parse } from "valibot"; parse(object({ b: optional(number(), 1) }), { $0 });`,
      "b=1",
    ],
    "passed on by a module": [
      { "z.js": `export * from "zod";`, "main.js": imported(`import * as z from "./z.js"`) },
      "b=1",
    ],
    "a schema from another file": [
      {
        "s.js": `${HEAD} export const Base = S;`,
        "main.js": `import { z } from "zod"; import { Base } from "./s.js";
          const More = Base.extend({ c: z.boolean().default(true) }); const row = (o) => More.parse(o); row({ $0 });`,
      },
      "a b=1 c=true",
    ],
    ...Object.fromEntries(
      ["lib.run(o)", "lib.S.parse(o)", "new lib.Job(o)", "lib.S.partial().parse(o)"].map((call) => [
        `in a package: ${call}`,
        [
          {
            "node_modules/lib/index.js": `${HEAD} export { S }; export const run = (o) => start(S.parse(o));
              export class Job { constructor(o) { this.settings = S.parse(o); } }`,
            "main.js": `import * as lib from "lib"; const row = (o) => ${call}; row({ $0 });`,
          },
          "a b=1",
        ],
      ]),
    ),
  }));

describe("what follows a parse", () =>
  optionsTable({
    "a stripped key is no option": [row(`box(S.parse(o));`), "a b=1"],
    "a kept key is one": [row(`box(S.passthrough().parse(o));`), "a b=1 gap=4 wrap"],
    "the schema's default wins": [row(`const { b = 2 } = S.parse(o);`), "a b=1"],
    "the wrapper's default wins": [row(`use(S.parse({ b: 2, ...o }));`), "a b=2"],
    "an optional key takes a later default": [row(`box(z.object({ gap: z.number().optional() }).parse(o));`), "gap=4"],
    "a required key takes none": [row(`box(z.object({ gap: z.number() }).parse(o));`), "gap"],
    "a pinned key": [row(`use(S.parse({ ...o, b: 2 }));`), "a"],
    "key by key": [row(`use(S.parse({ b: o.b }));`), "b=1"],
    "one value": [row(`use(z.number().default(3).parse(o.c));`), "c=3"],
    "a parse that only checks gives no default": [row(`S.parse(o); use(S.safeParse(o).success);`), "a b"],
    safeParse: [row(`const r = S.loose().safeParse(o); if (r.success) box(r.data);`), "a b=1 gap=4 wrap"],
    parseAsync: [row(`box(await S.loose().parseAsync(o));`), "a b=1 gap=4 wrap"],
    "as a callback": [row(`return Promise.resolve(o).then(S.parse);`), "a b=1"],
    "a transform": [row(`box(S.loose().transform(({ wrap, ...r }) => ({ ...r, gap: 1 })).parse(o));`), "a b=1 wrap"],
    "a fallback in a check is no default": [
      row(`use(z.object({ a: z.number().optional() }).refine((p) => (p.a ?? 0) < 9).parse(o));`),
      "a",
    ],
    "defaults that a schema made": [
      row(`box({ ...z.object({ gap: z.number().default(2) }).parse({}), ...o });`),
      "gap=2 wrap",
    ],
    "Joi's value, whatever the error": [row(`box(Joi.object({ a: Joi.any() }).validate(o).value);`), "a gap=4 wrap"],
  }));

describe("shapes", () =>
  optionsTable({
    spread: [row(`use(z.object({ ...S.shape, c: S.shape.b }).parse(o));`), "a b=1 c=1"],
    "made by a helper": [
      row(`use(z.object({ c: port(80) }).parse(o));`, "{ $0 }", `const port = (n) => z.number().default(n);`),
      "c=80",
    ],
    "a key that Joi or yup drops": [row(`box(yup.object({ gap: yup.number().strip() }).cast(o));`), "gap wrap"],
    "a field that cannot be read": [row(`box(z.object({ gap: unknown() }).parse(o));`), "gap"],
    "a factory": [
      row(`use(z.object({ a: z.any().default(() => []), b: z.any().default(Date.now) }).parse(o));`),
      "a=[] b",
    ],
    "a default that is not parsed, where giving it would do more": [
      row(`use(z.object({ a: S.partial().default({}), b: S.default({ a: "", b: 2 }), c: S.prefault({}) }).parse(o));`),
      'a b={ a: "", b: 2 } c={}',
    ],
    nested: [nested(`z.object({ inner: S.optional(), c: z.string() })`), "a b=1"],
    "in a list": [nested(`z.object({ inner: z.array(S) })`, "{ inner: [{ $0 }] }"), "a b=1"],
    "in a record": [nested(`z.record(z.string(), S)`), "a b=1"],
    "in a union": [nested(`z.object({ inner: z.union([z.boolean(), S]) })`), "a b=1"],
    "under a key that is stripped": [row(`box(S.parse(o).inner);`, "{ inner: { $0 } }"), ""],
    "under a key that takes anything": [
      row(`box(z.object({ inner: z.any() }).parse(o).inner);`, "{ inner: { $0 } }"),
      "gap=4 wrap",
    ],
    "a schema that holds itself": [
      row(
        `use(T.parse(o));`,
        "{ inner: { inner: { $0 } } }",
        `const T = z.object({ b: z.number().default(1), get inner() { return z.lazy(() => T).optional(); } });`,
      ),
      "b=1 inner",
    ],
    "and a value that does too": [
      row(
        `const p = { o }; p.inner = p; use(T.parse(p));`,
        "{ $0 }",
        `const T = z.object({ o: S, inner: z.lazy(() => T) });`,
      ),
      "a b=1",
    ],
  }));

const LOOK = `{ variants: { tone: { calm: "", loud: "" }, wide: { true: "" } }, defaultVariants: { tone: "calm" } }`;

describe("variants", () =>
  optionsTable({
    "the whole bag": [row(`return cva("", ${LOOK})(o);`), 'class className tone="calm" wide'],
    "as shadcn passes them": [
      row(
        `const { tone, className } = o; return cn(look({ tone, className }));`,
        "{ $0 }",
        `const look = cva("", ${LOOK});`,
      ),
      'className tone="calm"',
    ],
    "under another name": [row(`return cva("", ${LOOK})({ tone: o.mood });`), 'mood="calm"'],
    "a compound's own key": [
      row(`return cva("", { variants: {}, compoundVariants: [{ on: true, class: "" }] })(o);`),
      "class className on",
    ],
    extended: [
      row(`return createTV({})({ extend: tv(${LOOK}), defaultVariants: { wide: true } })(o);`),
      'class className tone="calm" wide=true',
    ],
    "a slot": [row(`return tv({ ...${LOOK}, slots: { icon: "" } })().icon(o);`), 'class className tone="calm" wide'],
    "a slot after a choice": [
      row(`return tv({ ...${LOOK}, slots: { icon: "" } })({ tone: "loud" }).icon({ tone: o.tone });`),
      "tone",
    ],
  }));

describe("Vue", () =>
  optionsTable({
    "a list of props, and events": [row(`h({ props: ["a", "b-c"], emits: ["update:a"] }, o);`), "a bC onUpdate:a"],
    "a setup function": [
      row(`createVNode(defineComponent(() => {}, { props: { a: { default: 1 } } }), o, []);`),
      "a=1",
    ],
    "a function without props": [row(`h(box, o);`), "gap=4 wrap"],
    "merged props": [row(`h({ props: ["a", "onGo"] }, mergeProps({ a: 1, onGo: go }, o));`), "a=1 onGo"],
    "a pinned prop": [row(`h({ props: ["a", "b"] }, { ...o, a: 1 });`), "b"],
    "a host element": [row(`h("p", o);`), ""],
  }));

describe("merges", () =>
  optionsTable({
    "a nested bag": [row(`box(defu(o, { inner: { gap: 1 } }).inner);`, "{ inner: { $0 } }"), "gap=1 wrap"],
    "a nested bag, with deepmerge": [
      row(`box(deepmerge({ inner: { gap: 1 } }, o).inner);`, "{ inner: { $0 } }"),
      "gap=1 wrap",
    ],
  }));

test.each([
  [
    `z.object({ a: z.enum(["x", "y"]).describe("Which."), b: z.array(z.string()).nullish(), c: z.int().meta({ description: "Count." }) }).parse(o)`,
    ['a: "x" | "y" Which.', "b?: string[] | null", "c: number Count."],
  ],
  [
    `z.discriminatedUnion("a", [z.object({ a: z.literal("x"), b: z.string() }), z.object({ a: z.literal("y") })]).parse(o)`,
    ['a: "x" | "y"', "b?: string"],
  ],
  [`z.object({\n/** Which. */ a: z.iso.date(), b: z.never() }).parse(o)`, ["a: string Which."]],
  [
    `v.parse(v.object({ a: v.pipe(v.picklist([1, 2]), v.minValue(1), v.description("Which.")), b: v.optional(v.string()) }), o)`,
    ["a: 1 | 2 Which.", "b?: string"],
  ],
  [
    `Joi.attempt(o, Joi.object({ a: Joi.string().valid("x", "y").required().description("Which."), b: Joi.number().allow(null) }))`,
    ['a: "x" | "y" Which.', "b?: number | null"],
  ],
  [
    `yup.object({ a: yup.string().oneOf(["x"]).required().meta({ description: "Which." }), b: yup.bool().label("On") }).cast(o)`,
    ['a: "x" Which.', "b?: boolean On"],
  ],
  [
    `z.object({ a: z.nativeEnum({ 0: "Off", Off: 0 }), b: z.coerce.number({ description: "Count." }) }).parse(o)`,
    ["a: 0", "b: number Count."],
  ],
  [`cva("", ${LOOK})({ tone: o.tone, wide: o.wide })`, ['tone?: "calm" | "loud"', "wide?: boolean"]],
  [
    `h({ props: { a: { type: [String, Number], required: true }, b: Boolean } }, o)`,
    ["a: string | number", "b?: boolean"],
  ],
])("types and documentation of %s", (body, expected) => {
  const spelt = bagAt(row(`use(${body});`)).options.map(({ name, optional, type, documentation = "" }) =>
    `${name}${optional ? "?" : ""}: ${type} ${documentation}`.trim(),
  );
  expect(spelt.sort()).toEqual(expected);
});

test.each([`deepmerge({}, {}, o)`, `Joi.object().validate({}, o)`, `z.string(o)`, `tv(o)`])(
  "a library's own options are left to its types in %s",
  (body) => expect(bagAt(row(`${body};`))).toMatchObject({ open: true, options: [] }),
);

const LANES = `{ lanes: z.number() }`;

test.each([`z.object(${LANES}).parse(o)`, `cva("", { variants: { lanes: {} } })(o)`, `defu(o, {}).lanes`])(
  "a misspelt key is found through %s",
  (body) => expect(warned(row(`return ${body};`, "{ $0lanse: 1 }"))).toEqual(["lanse"]),
);

test.each([
  `z.object({ ...unknown, lanes: z.number() }).parse(o)`,
  `z.object(${LANES}).extend(unknown).parse(o)`,
  `z.object(${LANES}).merge(unknown).parse(o)`,
  `z.object(${LANES}).or(unknown).parse(o)`,
  `z.object(${LANES}).catchall(z.any()).parse(o).lanes`,
  `z.object(${LANES}).loose().refine(unknown).parse(o).lanes`,
  `z.preprocess(unknown, z.object(${LANES})).parse(o), o.lanes`,
  `z.object(${LANES}).newMethod().parse(o), o.lanes`,
  `Joi.attempt(o, Joi.object({ lanes: Joi.any() }).rename("lanse", "lanes"))`,
  `Joi.attempt(o, Joi.object({ lanes: Joi.number().min(Joi.ref("lanse")) }).unknown()).lanes`,
  `Joi.attempt(o, Joi.object({ lanes: Joi.any() }), unknown)`,
  `Joi.object({ lanes: Joi.any() }).validateAsync(o, { warnings: true }).then(({ value }) => use(value))`,
  `yup.object({ lanes: yup.number().test(unknown) }).cast(o).lanes`,
  `yup.object({ lanes: yup.number() }).from("lanse", "lanes").cast(o).lanes`,
  `cva("", { variants: { ...unknown, lanes: {} } })(o)`,
  `tv({ extend: unknown, variants: { lanes: {} } })(o)`,
  `h({ props: ["lanes"] }, o)`,
  `deepmerge({}, o, { isMergeableObject: unknown }).lanes`,
])("other keys may matter in %s", (body) => {
  const fixture = row(`return ${body};`, "{ $0lanse: 1 }");
  const { open, options } = bagAt(fixture);
  expect([open, options.some(({ name }) => name === "lanes"), warned(fixture, CERTAIN)]).toEqual([true, true, []]);
});

test.each([
  ["expand", `function row({ name, ...$0rest }) { return [box(rest), S.strict().parse(rest)]; }`],
  ["collapse", `export function row({ $0name, a, b }) { return [name, S.strict().parse({ a, b })]; }`],
])("%s is refused, since a schema can tell which keys are there", (action, source) => {
  const reason = reasonAgainst(action, `${HEAD}function box({ gap }) {}\n${source}`);
  expect(reason).not.toContain("not refused");
});
