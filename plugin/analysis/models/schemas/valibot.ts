// valibot. An action of a pipe counts as a schema that takes any value, and one that the table lacks as a check.
import { type Model, named } from "../model";
import { Argument } from "./arguments";
import {
  described,
  type Library,
  type Method,
  moduleOf,
  parseBy,
  type Parser,
  scalar,
  unparsedFill,
  withMetadata,
} from "./library";
import { both, either, lazy, listOf, piped, transformed, withOthers } from "./parse";
import {
  ANY,
  checked,
  mapFields,
  nullable,
  optional,
  required,
  type Schema,
  selected,
  UNREAD,
  withStep,
} from "./schema";
import { UNKNOWN } from "../../evaluator/domain/atoms";

/** Most exports have a twin whose name ends in `Async`. */
function withAsync(table: Record<string, Method>): Record<string, Method> {
  return Object.fromEntries(Object.entries(table).map(([names, row]) => [names.replace(/\w+/g, "$& $&Async"), row]));
}

const withDefault: Method = (schema, { fill }) => ({ ...optional(schema), fill });

const eachField =
  (change: (field: Schema) => Schema): Method =>
  (schema, keys) =>
    keys.items && !keys.names ? UNREAD : mapFields(schema, change, keys.items && keys.names);

/** Only the outermost schema of a field says whether its key may be missing. */
const wrapping = (schema: Schema): Schema => (schema.fill?.isForFailure ? schema : required(schema));

const PARSERS: [string, string, Parser][] = [
  ["parse", "parser", {}],
  ["parseAsync", "parserAsync", { isAsync: true }],
  ["safeParse", "safeParser", { under: "output" }],
  ["safeParseAsync", "safeParserAsync", { under: "output", isAsync: true }],
  ["is assert", "", { onlyChecks: true }],
];

const functions: NonNullable<Library["functions"]> = {};
for (const [name, maker, parser] of PARSERS) {
  functions[name] = (run, call) => parseBy(Argument.at(run, call, 0), call, 1, parser);
  if (!maker) continue;
  functions[maker] = (run, made) => {
    const schema = Argument.at(run, made, 0);
    return [run.native((call) => parseBy(schema, call, 0, parser))];
  };
}

const LIBRARY: Library = {
  shape: "entries",
  methods: {},
  parsers: {},
  functions,
  makers: withAsync({
    string: scalar("string"),
    number: scalar("number"),
    bigint: scalar("bigint"),
    boolean: scalar("boolean"),
    date: scalar("Date"),
    "null null_": scalar("null"),
    "any unknown": () => ({}),
    never: () => ({ isForbidden: true, types: [], isScalar: true }),
    "literal picklist enum enum_": (_, { literals }) => ({ types: literals, isScalar: true }),
    "custom instance function function_ map set tuple promise file blob": () => checked({}),
    "object strictObject": (_, entries) => ({ ...entries.shape(), keepsOthers: false }),
    looseObject: (_, entries) => ({ ...entries.shape(), keepsOthers: true }),
    objectWithRest: (_, entries, rest) => withOthers(entries.shape(), rest.schema),
    record: (_, _key, item) => withOthers({ types: ["object"] }, item.schema),
    union: (_, members) => required(either(members.schemas)),
    variant: (_, _key, members) => required(either(members.schemas)),
    intersect: (_, members) => required(both(members.schemas)),
    lazy: (_, make) => required(lazy(() => make.result.schema)),
    transform: (_, callback) => transformed(ANY, callback.value),
    "rawTransform toNumber toBoolean toBigint toDate toString parseJson parseBoolean stringifyJson": () =>
      withStep(checked(ANY), () => UNKNOWN, true),
    description: (_, ...rest) => described(ANY, ...rest),
    metadata: (_, ...rest) => withMetadata(ANY, ...rest),
  }),
  wrappers: withAsync({
    "optional exactOptional": withDefault,
    nullish: (...all) => nullable(withDefault(...all)),
    nullable: (schema) => nullable(wrapping(schema)),
    "undefinedable nonOptional nonNullable nonNullish": required,
    fallback: (schema, value) => {
      const fill = schema.fill ? undefined : unparsedFill(schema, value);
      return fill ? { ...schema, fill: { ...fill, isForFailure: true } } : schema;
    },
    array: listOf,
    pipe: (schema, _first, _second, all) => all.reduce((one, next) => piped(one, next.schema), schema),
    pick: (schema, keys) => selected(schema, keys.names, true),
    omit: (schema, keys) => selected(schema, keys.names, false),
    partial: eachField(optional),
    required: eachField(required),
    "message config": (schema) => schema,
  }),
};

export const VALIBOT: Model = {
  rows: {},
  pointsTo: { opaque: true },
  nameOf: named("module:valibot", /^(@valibot\/)?valibot$/),
  imported: (run) => moduleOf(run, LIBRARY),
};
