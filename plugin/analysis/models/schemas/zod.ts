// zod 3 and 4, and zod/mini, which has functions in place of most methods.
import { majorVersion, type Model } from "../model";
import { Argument } from "./arguments";
import {
  described,
  type Library,
  type Method,
  moduleOf,
  parseBy,
  type Parser,
  same,
  scalar,
  unparsedFill,
  withMetadata,
} from "./library";
import { both, either, lazy, listOf, piped, transformed, withOthers } from "./parse";
import {
  ANY,
  checked,
  extended,
  mapFields,
  nullable,
  optional,
  required,
  type Schema,
  selected,
  UNREAD,
} from "./schema";

const FORMATS = `email url httpUrl uuid uuidv4 uuidv6 uuidv7 guid emoji nanoid cuid cuid2 ulid xid ksuid ipv4 ipv6 cidrv4
  cidrv6 base64 base64url e164 jwt hostname hex hash mac datetime time duration`;

const CHECKS = `${FORMATS} ip cidr date min max length size nonempty regex includes startsWith endsWith lowercase uppercase
  trim normalize toLowerCase toUpperCase gt gte lt lte int positive negative nonpositive nonnegative multipleOf step finite
  safe mime brand readonly`;

const PARSERS: Record<string, Parser> = {
  "parse decode": {},
  "parseAsync decodeAsync": { isAsync: true },
  "safeParse safeDecode": { under: "data" },
  "safeParseAsync safeDecodeAsync spa": { under: "data", isAsync: true },
};

/** zod 3 also takes a description among a maker's options. */
const plain =
  (type: string): Method =>
  (schema, ...rest) =>
    withMetadata(scalar(type)(schema, ...rest), ...rest);

const SCALARS: Record<string, Method> = {
  [`string templateLiteral ${FORMATS}`]: plain("string"),
  "number int int32 uint32 float32 float64": plain("number"),
  "bigint int64 uint64": plain("bigint"),
  boolean: plain("boolean"),
};

const object =
  (keepsOthers: boolean): Method =>
  (_, shape) => ({ ...shape.shape(), keepsOthers });

/** Without a mask, it changes every field. */
const eachField =
  (change: (field: Schema) => Schema): Method =>
  (schema, mask) =>
    mask.isMissing || mask.names ? mapFields(schema, change, mask.names) : UNREAD;

function zod(major: 3 | 4): Library {
  // `default(1).optional()` gives 1 since zod 4, and nothing before.
  const lenient = (schema: Schema): Schema =>
    major === 4 && schema.fill && !schema.fill.isForFailure ? schema : optional(schema);
  const deeplyLenient = (schema: Schema): Schema =>
    mapFields(schema, (field) => lenient(field.fill && major === 3 ? field : deeplyLenient(field)));
  const parsedDefault: Method = (schema, { fill }) => ({ ...schema, isOptional: true, fill });
  const withDefault: Method =
    major === 3
      ? parsedDefault
      : (schema, value) => ({ ...schema, isOptional: true, fill: unparsedFill(schema, value) });

  const wrappers: Record<string, Method> = {
    "optional exactOptional": lenient,
    nullable,
    nullish: (schema) => nullable(lenient(schema)),
    nonoptional: required,
    prefault: parsedDefault,
    catch: (schema, value) => {
      const fill = schema.isOptional || schema.fill ? undefined : unparsedFill(schema, value);
      return fill ? { ...schema, fill: { ...fill, isForFailure: true } } : schema;
    },
    readonly: same,
    array: listOf,
    pipe: (schema, next) => piped(schema, next.schema),
    "extend safeExtend augment": (schema, shape) => extended(schema, shape.shape()),
    merge: (schema, { schema: other }) => ({
      ...extended(schema, other),
      keepsOthers: other.keepsOthers,
      steps: other.steps,
    }),
    pick: (schema, mask) => selected(schema, mask.names, true),
    omit: (schema, mask) => selected(schema, mask.names, false),
    partial: eachField(lenient),
    required: eachField((field) => (major === 3 && field.fill ? field : required(field))),
    catchall: (schema, item) => withOthers(schema, item.schema),
  };

  return {
    shape: "shape",
    namespace: "z",
    parsers: PARSERS,
    functions: Object.fromEntries(
      Object.entries(PARSERS).map(([names, parser]) => [
        names,
        (run, call) => parseBy(Argument.at(run, call, 0), call, 1, parser),
      ]),
    ),
    wrappers: { ...wrappers, _default: withDefault },
    groups: {
      iso: { "date time datetime duration": scalar("string") },
      coerce: { ...SCALARS, date: scalar("Date", "string", "number") },
    },
    makers: {
      ...SCALARS,
      date: scalar("Date"),
      null: scalar("null"),
      stringbool: () => ({ types: ["string"], isScalar: true, transforms: true }),
      "any unknown": () => ANY,
      "never undefined void": () => ({ isForbidden: true, isOptional: true, types: [], isScalar: true }),
      "literal enum nativeEnum": (_, { literals }) => ({ types: literals, isScalar: true }),
      "custom instanceof function map set tuple promise file": () => checked({}),
      "object strictObject": object(false),
      looseObject: object(true),
      "record partialRecord looseRecord": (_, first, second) =>
        withOthers({ types: ["object"] }, (second.object ? second : first).schema),
      "union xor": (_, members) => either(members.schemas),
      discriminatedUnion: (_, _key, members) => either(members.schemas),
      intersection: (_, first, second) => both([first.schema, second.schema]),
      lazy: (_, make) => lazy(() => make.result.schema),
      transform: (_, callback) => transformed(ANY, callback.value),
      preprocess: (_, callback, { schema }) => ({
        ...piped(transformed(ANY, callback.value), schema),
        isOptional: schema.isOptional || !!schema.fill,
      }),
      describe: (_, ...rest) => described(ANY, ...rest),
      meta: (_, ...rest) => withMetadata(ANY, ...rest),
    },
    methods: {
      ...wrappers,
      [CHECKS]: same,
      default: withDefault,
      describe: described,
      meta: withMetadata,
      register: (schema, _registry, data, all) => withMetadata(schema, data, data, all),
      "refine superRefine refinement": checked,
      "check with": (schema, _first, _second, all) => all.reduce((one, next) => piped(one, next.schema), schema),
      "transform overwrite": (schema, callback) => transformed(schema, callback.value),
      or: (schema, other) => either([schema, other.schema]),
      and: (schema, other) => both([schema, other.schema]),
      "strict strip": (schema) => ({ ...schema, keepsOthers: false }),
      "passthrough loose nonstrict": (schema) => ({ ...schema, keepsOthers: true }),
      deepPartial: deeplyLenient,
      "extract exclude": (schema) => ({ ...schema, types: undefined }),
    },
  };
}

const LIBRARIES = { 3: zod(3), 4: zod(4) };

export const ZOD: Model = {
  rows: {},
  pointsTo: { opaque: true },
  nameOf: (specifier) =>
    /^zod(\/(v3|v4|mini|v4-mini|v4\/mini))?$/.test(specifier) ? `module:${specifier}` : undefined,
  imported(run, node) {
    const isOld = node.text === "zod" ? (majorVersion(run, "zod", node) ?? 4) < 4 : node.text === "zod/v3";
    return moduleOf(run, LIBRARIES[isOld ? 3 : 4]);
  },
};
