// Joi. A method sets a flag, so the order of the methods does not matter.
import { type Model, named } from "../model";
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
import { either, listOf, transformed, withOthers } from "./parse";
import {
  ANY,
  checked,
  extended,
  type Field,
  mapFields,
  type Schema,
  type Settings,
  unite,
  UNREAD,
  UNSHOWN,
} from "./schema";

const RULES = `min max length greater less integer multiple negative positive port precision sign unsafe alphanum base64 case
  creditCard dataUri domain email guid uuid hex hostname insensitive ip isoDate isoDuration lowercase uppercase normalize regex
  replace token trim truncate uri iso timestamp arity minArity maxArity class sparse unique sort invalid disallow deny not
  label id note tag unit example error message messages warn rule strict raw empty failover cache instance encoding`;

function settingsIn(options: Argument): Settings {
  const flag = (name: string): unknown => options.member(name).constant;
  const [strips, presence] = [options.member("stripUnknown"), flag("presence")];
  const isUnread = (name: string): boolean => !options.member(name).isMissing && flag(name) === undefined;
  const stripsObjects = strips.object ? strips.member("objects").constant : strips.constant;
  const wrapsResult = ["warnings", "debug", "artifacts"].some(flag);
  // A message may stand in place of the settings.
  if (options.text !== undefined) return {};
  return {
    ...(stripsObjects ? { keepsOthers: false } : flag("allowUnknown") ? { keepsOthers: true } : {}),
    ...(presence !== undefined && { isOptional: presence !== "required" }),
    ...(!!flag("noDefaults") && { hidesDefaults: true }),
    ...((!options.isWhole || isUnread("allowUnknown") || wrapsResult) && { isOpen: true }),
  };
}

/** Without keys, an object takes any. */
const keys: Method = (schema, shape) =>
  shape.isMissing ? { ...schema, fields: undefined } : extended({ ...schema, types: ["object"] }, shape.shape());

const alternatives: Method = (schema, first, _second, all) => {
  const members = first.items ? first.schemas : all.map((one) => one.schema);
  if (!members.length) return schema;
  const { types, steps, transforms, runsCode } = either([...members, ...(schema.steps ? [schema] : members)]);
  return { ...schema, types, steps, transforms, runsCode };
};

const literalsIn = (all: readonly Argument[]): Schema["types"] => unite(all.map(({ literals }) => literals));

/** What the second one says is laid over the first, also for a key that both have. */
function concat(schema: Schema, other: Schema): Schema {
  const fields = [...(other.fields ?? [])].map(([key, field]): [string, Field] => {
    const old = schema.fields?.get(key);
    return [key, old ? { ...field, schema: () => concat(old.schema(), field.schema()) } : field];
  });
  const stated = Object.entries(other).filter(([, value]) => value !== undefined && value !== false);
  return {
    ...schema,
    ...Object.fromEntries(stated),
    isOptional: other.isOptional ?? schema.isOptional,
    keepsOthers: other.keepsOthers ?? schema.keepsOthers,
    fields: (schema.fields ?? other.fields) && new Map([...(schema.fields ?? []), ...fields]),
    steps: (schema.steps ?? other.steps) && [...(schema.steps ?? []), ...(other.steps ?? [])],
  };
}

/** Those that the module has too, as short for `any().valid(…)`. */
const SHORTCUTS: Record<string, Method> = {
  "valid equal": (schema, _first, _second, all) => ({ ...schema, types: literalsIn(all) }),
  allow: (schema, _first, _second, all) => {
    const more = literalsIn(all)?.filter((one) => !(one.startsWith('"') && schema.types?.includes("string")));
    return { ...schema, types: unite([schema.types, more]) };
  },
  "required exist": (schema) => ({ ...schema, isOptional: false }),
  optional: (schema) => ({ ...schema, isOptional: true }),
  forbidden: (schema) => ({ ...schema, isForbidden: true }),
  strip: (schema, enabled) => ({ ...schema, isDropped: enabled.constant !== false }),
  custom: (schema, callback) => ({ ...transformed(schema, callback.value), fill: schema.fill && UNSHOWN }),
  "when conditional alter": (schema) => ({ ...schema, varies: true, isOpen: true, runsCode: true }),
  "prefs preferences options": (schema, options) => ({
    ...schema,
    settings: { ...schema.settings, ...settingsIn(options) },
  }),
};

const VALIDATE: Parser = { under: "value", givesRejected: true };

const LIBRARY: Library = {
  settings: (options) => ({ isOptional: true, requiresFirst: true, codeSeesAll: true, ...settingsIn(options) }),
  parsers: { validate: VALIDATE, validateAsync: { isAsync: true } },
  functions: {
    // Before version 16.
    validate: (run, call) => parseBy(Argument.at(run, call, 1), call, 0, VALIDATE, LIBRARY, 2),
    attempt: (run, call) => parseBy(Argument.at(run, call, 1), call, 0, {}, LIBRARY, call.items[3] ? 3 : 2),
    assert: (run, call) => parseBy(Argument.at(run, call, 1), call, 0, { onlyChecks: true }, LIBRARY, 2),
  },
  makers: {
    ...SHORTCUTS,
    any: same,
    string: scalar("string"),
    number: scalar("number"),
    "boolean bool": scalar("boolean"),
    date: () => ({ isScalar: true }),
    "function func": () => ({ types: ["Function"] }),
    "binary symbol": () => ({ isScalar: true }),
    array: () => ({ types: ["unknown[]"] }),
    object: (_, ...rest) => keys({ types: ["object"] }, ...rest),
    "alternatives alt": alternatives,
    compile: (_, { schema }) => schema,
    "ref in expression x link": () => UNREAD,
  },
  methods: {
    ...SHORTCUTS,
    [RULES]: same,
    description: described,
    meta: withMetadata,
    default: (schema, value) => {
      // Without a value, an object's default is made of its fields' defaults.
      const fill = value.isMissing && schema.fields && value.constant !== null ? UNSHOWN : unparsedFill(schema, value);
      return { ...schema, fill, runsCode: schema.runsCode || fill === UNSHOWN };
    },
    "truthy falsy": (schema) => ({ ...schema, types: undefined }),
    keys,
    append: (schema, ...rest) => (rest[0].isMissing ? schema : keys(schema, ...rest)),
    unknown: (schema, allows) => ({ ...schema, keepsOthers: allows.constant !== false }),
    pattern: (schema, _key, item) => (schema.isScalar ? schema : withOthers(schema, item.schema)),
    // These name keys, which need not be fields.
    "and nand or xor oxor with without assert has": checked,
    "rename single": (schema) => ({ ...schema, isOpen: true, types: schema.fields && schema.types }),
    external: (schema) => ({ ...checked(schema), fill: schema.fill }),
    try: alternatives,
    items: (schema, first, _second, all) => ({
      ...schema,
      ...listOf(either(first.items ? first.schemas : all.map((one) => one.schema))),
    }),
    concat: (schema, other) => concat(schema, other.schema),
    fork: (schema, paths) => {
      const names = paths.text === undefined ? paths.names : [paths.text];
      const varying = (field: Schema): Schema => ({ ...field, ...ANY, varies: true });
      return mapFields(
        { ...schema, isOpen: true },
        varying,
        names?.map((path) => path.replace(/\..*/, "")),
      );
    },
  },
};

export const JOI: Model = {
  rows: {},
  pointsTo: { opaque: true },
  nameOf: named("module:joi", /^((@hapi\/)?joi|@hapi\/validate)$/),
  imported: (run) => moduleOf(run, LIBRARY),
};
