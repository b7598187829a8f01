// yup. A default applies whether or not its field is required, and an object keeps the keys that it does not name.
import { type Model, named } from "../model";
import type { Argument } from "./arguments";
import { type Library, type Method, moduleOf, same, scalar, unparsedFill, withMetadata } from "./library";
import { listOf } from "./parse";
import {
  checked,
  extended,
  mapFields,
  nullable,
  type Schema,
  selected,
  type Settings,
  UNREAD,
  UNSHOWN,
} from "./schema";

const RULES = `min max length lessThan moreThan positive negative integer truncate round matches email url uuid datetime trim
  lowercase uppercase isTrue isFalse notOneOf not nope typeError clone nonNullable compact json`;

/** Strict validation gives back its input as it is. */
const STRICT: Settings = { hidesDefaults: true, isOpen: true };

function settingsIn(options: Argument): Settings {
  const [strips, strict] = [options.member("stripUnknown"), options.member("strict")];
  return {
    isOptional: true,
    codeSeesAll: true,
    keepsOthers: strips.constant !== true,
    ...((!options.isWhole || (!strips.isMissing && strips.constant === undefined)) && { isOpen: true }),
    ...(!strict.isMissing && strict.constant !== false && STRICT),
  };
}

const optional = (schema: Schema): Schema => ({ ...schema, isOptional: true });
const deepPartial = (schema: Schema): Schema => mapFields(schema, (field) => optional(deepPartial(field)));
const shape: Method = (schema, fields) => extended(schema, fields.shape());
const of: Method = (schema, item) => (item.isMissing ? schema : { ...schema, ...listOf(item.schema) });

const LIBRARY: Library = {
  shape: "fields",
  settings: settingsIn,
  parsers: {
    "cast validateSync": {},
    validate: { isAsync: true },
    "isValid isValidSync": { onlyChecks: true },
  },
  makers: {
    string: scalar("string"),
    number: scalar("number"),
    "boolean bool": scalar("boolean"),
    date: () => ({ isScalar: true }),
    mixed: same,
    array: (_, ...rest) => of({ types: ["unknown[]"] }, ...rest),
    // A missing object is made of its fields' defaults.
    object: (_, fields) => ({ ...fields.shape(), fill: fields.isMissing ? undefined : UNSHOWN }),
    "ref lazy tuple": () => UNREAD,
  },
  methods: {
    [RULES]: same,
    meta: withMetadata,
    label: (schema, { text }) => ({ ...schema, documentation: schema.documentation ?? text }),
    default: (schema, value) => ({ ...schema, fill: unparsedFill(schema, value) }),
    ensure: (schema) => ({ ...schema, fill: UNSHOWN }),
    "required defined": (schema) => ({ ...schema, isOptional: false }),
    optional,
    notRequired: (schema) => nullable(optional(schema)),
    nullable,
    "oneOf equals is": (schema, { literals }) => ({
      ...schema,
      types: literals,
      runsCode: schema.runsCode || !literals,
    }),
    test: checked,
    // It is given the value before the fields are parsed.
    transform: (schema) => ({ ...checked(schema), transforms: true, fill: schema.fill && UNSHOWN, types: undefined }),
    when: (schema) => ({ ...schema, varies: true, isOpen: true, runsCode: true }),
    strict: (schema, enabled) => (enabled.constant === false ? schema : { ...schema, settings: STRICT }),
    strip: (schema, enabled) => ({ ...schema, isDropped: enabled.constant !== false }),
    of,
    shape: (schema, ...rest) => ({ ...shape(schema, ...rest), fill: schema.fill ?? UNSHOWN }),
    concat: (schema, { schema: other }) => {
      if (!schema.fields || !other.fields) return UNREAD;
      const steps = (schema.steps ?? other.steps) && [...(schema.steps ?? []), ...(other.steps ?? [])];
      const runsCode = schema.runsCode || other.runsCode;
      return {
        ...schema,
        ...other,
        ...extended({ fields: schema.fields, isOpen: schema.isOpen }, other),
        steps,
        runsCode,
      };
    },
    pick: (schema, keys) => selected(schema, keys.names, true),
    omit: (schema, keys) => selected(schema, keys.names, false),
    partial: (schema) => mapFields(schema, optional),
    deepPartial,
    "noUnknown stripUnknown exact": (schema, on) => ({
      ...schema,
      keepsOthers: on.constant === false ? undefined : false,
    }),
    unknown: (schema, allows) => ({ ...schema, keepsOthers: allows.constant === false ? false : undefined }),
    "from camelCase snakeCase constantCase transformKeys": (schema) => ({ ...schema, isOpen: true }),
  },
};

export const YUP: Model = {
  rows: {},
  pointsTo: { opaque: true },
  nameOf: named("module:yup", /^yup$/),
  imported: (run) => moduleOf(run, LIBRARY),
};
