// The cases of schemas.test.ts.
const lines = (text: string) => text.trim().split(/\s*\n\s*/);
/** Each line of `text` in place of the `§` of `template`. A `?` stays in front. */
const each = (template: string, text: string) =>
  lines(text).map((line) => (line.startsWith("?") ? "?" : "") + template.replace("§", line.replace(/^\?/, "")));

const Z = `z.object({ a: z.number().default(1), b: z.number() })`;

export const ZOD = [
  ...each(
    `seen(z.object({ a: § }).parse(o))`,
    `z.number()
    z.number().optional()
    z.coerce.number().int().min(0).default(1).describe("x")
    z.number().default(() => 1)
    z.number().default(2).default(1)
    z.number().default(1).optional()
    z.number().default(1).nullish()
    z.number().optional().default(1).nullable().readonly()
    z.optional(z.number().default(1))
    z.number().catch(1)
    z.number().catch(1).optional()
    z.number().optional().catch(1)
    z.number().default(2).catch(1)
    z.number().refine((n) => n > 0).default(1)
    z.number().default(1).transform((n) => n * 2)
    ?z.number().transform((n) => n * 2).default(2)
    ?z.number().transform((n) => n * 2).catch(2)
    z.number().optional().transform((n) => n ?? 1)
    z.number().transform((n) => n ?? 1).optional()
    z.number().optional().pipe(z.number().default(1))
    z.preprocess((n) => n, z.number().default(1))
    z.lazy(() => z.number().default(1))
    z.union([z.number(), z.boolean()]).default(1)
    ?z.boolean().or(z.number().default(1))
    z.number().or(z.object({ x: z.number().default(3) })).optional()
    ?z.any()
    z.never().optional()`,
  ),
  ...each(
    `seen(${Z}§.parse(o))`,
    `.strict()
    .passthrough()
    .passthrough().strip()
    .catchall(z.number())
    .partial()
    .partial({ b: true })
    .required()
    .partial().required({ b: true })
    .pick({ a: true })
    .omit({ a: true })
    .passthrough().pick({ b: true })
    .extend({ a: z.number().default(2) })
    .merge(z.object({ b: z.number().default(2) }).passthrough())
    .passthrough().merge(z.object({}))
    .refine(() => true).optional().default({ a: 1, b: 1 })
    .transform(({ a, b }) => ({ a: a * 2, b }))
    .pipe(z.object({ a: z.number(), b: z.number() }))
    .pick({ a: true }).and(z.object({ b: z.number().default(2) }))`,
  ),
  `seen(z.object({ ...${Z}.shape, b: z.number().default(2) }).parse(o))`,
  `seen(z.object({ inner: z.array(${Z}) }).parse({ inner: [o] }).inner[0])`,
  `seen(z.record(z.string(), ${Z}).parse({ inner: o }).inner)`,
  `seen(${Z}.safeParse(o).data)`,
  `seen(await ${Z}.parseAsync(o))`,
  `seen((await ${Z}.safeParseAsync(o)).data)`,
  `{ const { a = 2, b = 2 } = ${Z}.partial().parse(o); return [a, b]; }`,
  `{ z.object({ a: z.number().default(1) }).parse(o); return o.a; }`,
];

export const ZOD_3 = [`seen(${Z}.deepPartial().parse(o))`, `seen(${Z}.nonstrict().parse(o))`];

export const ZOD_4 = [
  `seen(z.looseObject({ a: z.int().prefault(1), b: z.number().optional().nonoptional() }).parse(o))`,
  `seen(z.strictObject({ a: z.number().check(z.describe("x"), z.gt(0)).default(1).meta({}) }).parse(o))`,
  `seen(z.parse(${Z}.loose().safeExtend({ b: z.number().default(2) }), o))`,
];

const MINI = `z.object({ a: z._default(z.number(), 1), b: z.number().check(z.gt(0)) })`;

export const ZOD_MINI = each(
  `seen(z.parse(§, o))`,
  `${MINI}
  z.partial(${MINI})
  z.pick(${MINI}, { a: true })
  z.extend(${MINI}, { b: z.catch(z.number(), 2) })
  z.catchall(${MINI}, z.number())
  z.pipe(${MINI}, z.transform((p) => p))`,
);

const V = `v.object({ a: v.optional(v.number(), 1), b: v.number() })`;

export const VALIBOT = [
  ...each(
    `seen(v.parse(v.object({ a: § }), o))`,
    `v.number()
    v.any()
    v.optional(v.number())
    v.optional(v.number(), () => 1)
    v.exactOptional(v.number(), 1)
    v.nullish(v.number(), 1)
    v.nullable(v.number(), 1)
    v.undefinedable(v.number(), 1)
    v.optional(v.optional(v.number(), 1))
    v.nullable(v.optional(v.number(), 1))
    v.union([v.optional(v.number(), 1), v.boolean()])
    v.fallback(v.pipe(v.number(), v.minValue(0)), 1)
    v.fallback(v.optional(v.number()), 1)
    v.fallback(v.optional(v.number(), 2), 1)
    v.optional(v.pipe(v.number(), v.transform((n) => n * 2)), 1)
    v.pipe(v.optional(v.number(), 1), v.minValue(0), v.description("x"))
    ?v.fallback(v.pipe(v.number(), v.transform((n) => n * 2)), 2)`,
  ),
  ...each(
    `seen(v.parse(§, o))`,
    `v.partial(${V})
    v.partial(${V}, ["b"])
    v.required(${V})
    v.pick(${V}, ["a"])
    v.omit(${V}, ["a"])
    v.strictObject(${V}.entries)
    v.looseObject({ ...${V}.entries })
    v.objectWithRest(${V}.entries, v.number())
    v.intersect([${V}, v.object({})])
    v.pipe(${V}, v.check(() => true), v.readonly())
    v.lazy(() => ${V})`,
  ),
  `seen(v.parser(${V})(o))`,
  `{ const { success, output } = v.safeParse(${V}, o); if (!success) throw 0; return seen(output); }`,
  `seen(await v.parseAsync(v.objectAsync(${V}.entries), o))`,
  `{ v.assert(${V}, o); return [o.a, o.b]; }`,
];

const J = `Joi.object({ a: Joi.number().default(1), b: Joi.number().required() })`;

export const JOI = [
  ...each(
    `seen(Joi.attempt(o, Joi.object({ a: § })))`,
    `Joi.number()
    Joi.number().integer().min(0).default(1).description("x")
    Joi.number().default(() => 1).optional()
    Joi.number().default(1).required()
    Joi.number().required().default(1)
    Joi.number().required().default(1).optional()
    Joi.number().failover(1)
    ?Joi.number().strip()
    Joi.forbidden()
    Joi.alternatives().try(Joi.number(), Joi.boolean()).default(1)
    ?Joi.number().default(1).custom((n) => n * 2)
    ?Joi.number().custom((n) => n * 2).default(1)
    ?Joi.number().default(1).when("$x", { not: Joi.exist(), then: Joi.number().default(2) })`,
  ),
  ...each(
    `seen(Joi.attempt(o, ${J}§))`,
    `.unknown()
    .unknown().unknown(false)
    .keys({ a: Joi.number() })
    .append({ b: Joi.number().default(2) })
    .concat(Joi.object({ a: Joi.number().min(0) }))
    .pattern(/./, Joi.number())
    .prefs({ allowUnknown: true })
    .prefs({ presence: "required" })
    ?.fork(["a"], (one) => one.required())
    ?.prefs({ noDefaults: true })
    , "message"
    , { allowUnknown: true }
    , { allowUnknown: true, stripUnknown: true }
    .unknown(), { stripUnknown: true }`,
  ),
  `seen(Joi.attempt(o, Joi.object()))`,
  `seen(Joi.attempt({ inner: [o] }, Joi.object().keys({ inner: Joi.array().items(${J}) })).inner[0])`,
  `seen(Joi.attempt({ inner: o }, Joi.object({ inner: { a: Joi.number().default(1) } })).inner)`,
  `{ const { error, value } = ${J}.validate(o); if (error) throw error; return seen(value); }`,
  `seen(await ${J}.validateAsync(o))`,
  `{ Joi.assert(o, ${J}); return [o.a, o.b]; }`,
];

export const JOI_15 = [
  `{ const { error, value } = Joi.validate(o, ${J}.unknown()); if (error) throw error; return seen(value); }`,
  `seen(Joi.attempt(o, { a: Joi.number().default(() => 1, "one"), b: Joi.number().default(2).required() }))`,
];

/** hapi's own Joi lacks some methods. */
export const HAPI = JOI.filter((one) => !/description|append|fork|failover|validateAsync/.test(one));

const Y = `yup.object({ a: yup.number().default(1), b: yup.number().required() })`;

export const YUP = [
  ...each(
    `seen(yup.object({ a: § }).validateSync(o))`,
    `yup.number()
    yup.number().positive().default(1).required()
    yup.number().default(() => 1).notRequired()
    yup.number().default(1).default(undefined)
    yup.number().defined().test(() => true)
    ?yup.number().default(1).transform((n) => n * 2)
    ?yup.number().default(1).strict()
    ?yup.number().default(1).when("$x", (_, one) => one.default(2))`,
  ),
  ...each(
    `seen(${Y}§.validateSync(o))`,
    `.noUnknown()
    .exact()
    .partial()
    .deepPartial()
    .noUnknown().pick(["a"])
    .omit(["a"])
    .shape({ b: yup.number().default(2) })
    .concat(yup.object({ a: yup.number() }))
    ?.strict()`,
  ),
  `seen(await ${Y}.validate(o, { stripUnknown: true }))`,
  `?seen(${Y}.cast(o))`,
  `seen(yup.array().of(${Y}).validateSync([o])[0])`,
];

const CLASSES = `{ 1: "one", 2: "two", 7: "seven", 8: "eight" }`;
const TABLE = `variants: { a: ${CLASSES}, b: ${CLASSES} }, defaultVariants: { a: 1 }`;
const COMPOUND = `variants: { a: ${CLASSES} }, compoundVariants: [{ b: [1, 7], class: "both" }], defaultVariants: { b: 1 }`;

export const CVA = [`cva("x", { ${TABLE} })(o)`, `cva("x", { ${TABLE} })({ a: o.a })`, `cva("x", { ${COMPOUND} })(o)`];

export const TV = [
  `tv({ ${TABLE} })(o)`,
  `tv({ ${COMPOUND} })(o)`,
  `createTV({})({ extend: tv({ ${TABLE} }), defaultVariants: { a: 2 } })(o)`,
  `tv({ slots: { icon: "i" }, ${TABLE} })(o).base()`,
  `tv({ slots: { icon: "i" }, ${TABLE} })().base(o)`,
  `?tv({ slots: { icon: "i" }, ${TABLE} })({ a: 2 }).base(o)`,
];

export const MERGES = each(
  `seen(§)`,
  `defu(o, { a: 1 }, { a: 2, b: 2 })
  defu({ a: 1, b: null, c: undefined }, o, { b: 2 })
  defu(o, { a: [1], b: { x: [1] }, c: { x: 1 } })
  defu({ a: o.a }, { a: 1 })
  defu({ inner: o }, { inner: { a: 1 } }).inner
  deepmerge({ a: 1, b: [1], c: { x: 1 } }, o)
  deepmerge(o, { a: 1, b: undefined })
  deepmerge({ a: 1 }, { a: o.a })
  deepmerge({ x: { a: 1 } }, { x: { a: o.a } }).x
  deepmerge({ a: [1] }, o, { arrayMerge: (_, list) => list })
  deepmerge({ inner: { a: 1 } }, { inner: o }).inner
  deepmerge.all([{ a: 1, b: 1 }, { a: 2 }, o])`,
);

/** `drawn` renders a node whose component shows its props. */
export const VUE_HEAD = `const { h, createVNode, defineComponent, mergeProps } = require("vue");
  const drawn = (node) => require("vue/server-renderer").renderToString(node);
  const shows = { inheritAttrs: false, render() { return String([this.$props.a, this.$props.b].map((one) => typeof one + one)); } }`;

export const VUE = [
  ...each(
    `drawn(h(defineComponent({ ...shows, § }), o))`,
    `props: ["a", "b"]
    props: { a: null, b: { type: [Number, String], default: 1 } }
    props: { a: { default: () => 1 }, b: { type: [Number, String, Boolean] } }
    props: { a: { type: [Number, String, Boolean], default: undefined } }
    ?props: { a: { default: (props) => props.b }, b: { default: 1 } }
    extends: { props: { a: { default: 1 }, b: { default: 1 } } }, mixins: [{ props: { a: { default: 2 } } }]
    mixins: [{ props: { a: { default: 2 } } }], props: ["a"]`,
  ),
  `drawn(createVNode({ ...shows, props: ["a", "b"] }, mergeProps({ a: 1 }, o, { b: 2 })))`,
  `drawn(h(({ a = 1 }) => String(a), o))`,
];
