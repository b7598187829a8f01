// Turns a schema library's table into the module that the evaluator sees. What the table lacks is unknown code.
import { getOrAdd, perNode } from "../../../source/memo";
import { isAccess, keyOf, wrapped } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import { boolean, isBag, NOTHING, objectsIn, UNKNOWN } from "../../evaluator/domain/atoms";
import type { Run } from "../../evaluator/domain/run";
import { type Call, Carries, type Obj, type Value } from "../../evaluator/domain/values";
import { ignoringOthers, unwatched } from "../../evaluator/interpret/calls/accounting";
import { carriedBy } from "../../evaluator/interpret/calls/carrying";
import { promiseOf } from "../../evaluator/interpret/expressions/promises";
import { defineOwn, setEntries } from "../../evaluator/interpret/objects/properties";
import { argument } from "../objects";
import { byItsType, calledAs, frameOfMade, keep } from "../wrappers";
import { Argument, SCHEMAS } from "./arguments";
import { parse } from "./parse";
import { type Fill, type Schema, type Settings, UNSHOWN } from "./schema";

/** What a method makes of its schema. The arguments past those that are written are missing. */
export type Method = (schema: Schema, first: Argument, second: Argument, all: Argument[]) => Schema;

export interface Parser {
  /** The member of its result that holds the parsed value, if that is not the result itself. */
  under?: string;
  isAsync?: boolean;
  onlyChecks?: boolean;
  /** Beside an `error`, it gives the value with the keys that it rejects. */
  givesRejected?: boolean;
}

/** Each key of a table is a list of names, separated by white space. */
export interface Library {
  /** Exports that make a schema, such as `string()`. */
  makers: Record<string, Method>;
  methods: Record<string, Method>;
  /** Exports that take a schema first, such as `optional(schema)`. */
  wrappers?: Record<string, Method>;
  /** Methods that parse. */
  parsers: Record<string, Parser>;
  /** What an export does that parses, or makes a function that does. */
  functions?: Record<string, (run: Run, call: Call) => Value>;
  /** The member of a schema that holds its fields. */
  shape?: string;
  /** An export that holds all the others, such as `z`. */
  namespace?: string;
  /** Exports that hold other makers, such as `z.iso`. */
  groups?: Record<string, Record<string, Method>>;
  /** The settings of a call that parses, from the argument after the value. */
  settings?(options: Argument): Settings;
}

function rowsOf<Row>(table: Record<string, Row> = {}): [string, Row][] {
  return Object.entries(table).flatMap(([names, row]) =>
    names
      .trim()
      .split(/\s+/)
      .map((name): [string, Row] => [name, row]),
  );
}

const modulesOf = perNode<Run, Map<Library, Value>>(() => new Map());

export function moduleOf(run: Run, library: Library): Value {
  return getOrAdd(modulesOf(run), library, () => run.within(run.root, () => [newModule(run, library)]));
}

function newModule(run: Run, library: Library): Obj {
  const [module, prototype] = [run.object(), run.object()];
  module.hasUnknownKeys = prototype.hasUnknownKeys = true;
  const valueOf = (schema: Schema, node: TS.Node): Value => {
    const object = Object.assign(run.object(node), { prototype: [prototype] });
    SCHEMAS.set(object, schema);
    return [object];
  };
  const define = (owner: Obj, name: string, body: (call: Call) => Value): void =>
    defineOwn(run, owner, name, [run.native(body)]);
  const getter = (name: string, body: (self: Argument) => Value): void => {
    const get = [run.native((call) => body(new Argument(run, call, call.receiver)))];
    setEntries(run, prototype, name, [{ kind: "accessor", get }]);
  };
  /** `from` is the index of the first argument that is not the schema. */
  const defineAll = (owner: Obj, table: Library["wrappers"], from: number, start: (call: Call) => Schema): void => {
    for (const [name, method] of rowsOf(table)) {
      const row = ignoringOthers((_, call) => {
        if (call.items.some((item) => item.some(isBag))) return byItsType(run, call);
        keep(run, call);
        const at = (index: number): Argument => Argument.at(run, call, from + index);
        const count = Math.max(call.items.length - from, 0) + (call.more ? 1 : 0);
        const all = Array.from({ length: count }, (_, index) => at(index));
        return valueOf(method(start(call), at(0), at(1), all), call.node);
      });
      define(owner, name, (call) => row(run, call));
    }
  };

  defineAll(module, library.wrappers, 1, (call) => Argument.at(run, call, 0).schema);
  defineAll(module, library.makers, 0, () => ({}));
  defineAll(prototype, library.methods, 0, (call) => new Argument(run, call, call.receiver).schema);
  for (const [name, makers] of rowsOf(library.groups)) {
    const group = Object.assign(run.object(), { hasUnknownKeys: true });
    defineAll(group, makers, 0, () => ({}));
    defineOwn(run, module, name, [group]);
  }
  for (const [name, row] of rowsOf(library.functions)) define(module, name, (call) => row(run, call));
  // They are bound, so `.then(schema.parse)` works.
  for (const [name, parser] of rowsOf(library.parsers))
    getter(name, (self) => [run.native((call) => parseBy(self, call, 0, parser, library))]);
  if (library.shape)
    getter(library.shape, ({ schema: { fields, isOpen }, call }) => {
      const shape = Object.assign(run.object(), { hasUnknownKeys: isOpen || !fields });
      for (const [key, { name, schema }] of fields ?? []) {
        const field = run.defer(name, { foreign: false, runs: false }, () => valueOf(schema(), call.node));
        defineOwn(run, shape, key, [field], name);
      }
      return [shape];
    });
  for (const name of ["default", library.namespace ?? []].flat()) defineOwn(run, module, name, [module]);
  defineOwn(run, module, "__esModule", boolean(true));
  return module;
}

/** Parses argument `index` of a call. The argument at `optionsAt` holds the library's settings. */
export function parseBy(
  schema: Argument,
  call: Call,
  index: number,
  parser: Parser,
  library: Pick<Library, "settings"> = {},
  optionsAt = index + 1,
): Value {
  const { run } = schema;
  const options = Argument.at(run, unwatched(call), optionsAt);
  if (run.positional || options.isBag) return byItsType(run, call);
  const { node } = call;
  const { under, isAsync } = parser;
  const input = argument(call, index);
  // The settings stay unaccounted for, so that a function among them is unknown code.
  const settings = library.settings?.(options);
  const frame = frameOfMade(objectsIn(schema.value)[0]?.node ?? node, calledAs(call) ?? "schema", call.frame);
  // The call in question may be unfinished, so what follows it does not count.
  const taken = under && call.frame.link ? membersTaken(node) : undefined;
  const isUnused = (!!call.frame.link && isDropped(node)) || (!!taken && !taken.includes(under));
  const onlyChecks = parser.onlyChecks || isUnused;
  const parsing = { ...settings, run, node, frame, input, onlyChecks, depth: 0 };
  if (parser.givesRejected && taken && !taken.includes("error")) parsing.keepsOthers ??= true;

  // A strict schema fails on any other key, even one that is `undefined`.
  run.findings.overUnknown ||= carriedBy(input) === Carries.Bag;

  let result = run.within(frame, () => parse(schema.schema, input, parsing));
  if (parser.onlyChecks) result = UNKNOWN;
  else if (under) {
    const outcome = Object.assign(run.object(), { hasUnknownKeys: true });
    setEntries(run, outcome, under, [{ kind: "written", value: result, frame }]);
    result = [outcome];
  }
  return isAsync ? [promiseOf(run, result)] : result;
}

function outermost(node: TS.Node): TS.Node {
  const outer = wrapped(node);
  return outer.parent && ts.isAwaitExpression(outer.parent) ? outermost(outer.parent) : outer;
}

function isDropped(call: TS.Node): boolean {
  const { parent } = outermost(call);
  return !!parent && ts.isExpressionStatement(parent);
}

/** The members of a call's result that are used, where the call shows them: `const { error } = validate(…)`. */
function membersTaken(call: TS.Node): (string | undefined)[] | undefined {
  const { parent } = outermost(call);
  if (parent && isAccess(parent)) return ts.isPropertyAccessExpression(parent) ? [parent.name.text] : undefined;
  if (!parent || !ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return undefined;
  const { elements } = parent.name;
  return elements.some(({ dotDotDotToken }) => dotDotDotToken)
    ? undefined
    : elements.map(({ name, propertyName = name }) => keyOf(propertyName));
}

/** A method that changes nothing that we describe. */
export const same: Method = (schema, _first, _second, all) =>
  all.some((one) => one.mayHoldFunction) ? { ...schema, runsCode: true } : schema;

export const scalar =
  (...types: string[]): Method =>
  (schema) => ({ ...schema, types, isScalar: true });

export const described: Method = (schema, { text }) => ({ ...schema, documentation: text });

/** Takes an object such as `{ description, deprecated }`. */
export const withMetadata: Method = (schema, data) => ({
  ...schema,
  documentation: data.member("description").text ?? schema.documentation,
  deprecated: data.member("deprecated").constant === true ? "" : schema.deprecated,
});

/**
 * A default that is not parsed. It is shown only if giving it would do the same, which a transform spoils, and so does
 * the default of a field: in `object({ tries: number().default(3) }).default({})`, giving `{}` sets `tries`.
 */
export function unparsedFill({ transforms, fields }: Schema, { fill }: Argument): Fill | undefined {
  const given = objectsIn(fill?.value ?? NOTHING);
  const differs = ([key, field]: [string, { schema(): Schema }]): boolean => {
    const inner = field.schema();
    return !!(inner.transforms || (inner.fill && !given.every(({ properties }) => properties.has(key))));
  };
  return fill && (transforms || (given.length && [...(fields ?? [])].some(differs))) ? UNSHOWN : fill;
}
