// What parsing does to a bag: it reads and declares each field, applies defaults, and gives a new object.
import type { Property } from "../../../source/declared";
import { getOrAdd } from "../../../source/memo";
import { placeOf } from "../../../source/syntax";
import {
  asChangeable,
  each,
  isBag,
  NOTHING,
  objectsIn,
  orUnknown,
  REMOVED,
  union,
  UNKNOWN,
} from "../../evaluator/domain/atoms";
import type { Declaration } from "../../evaluator/domain/findings";
import { type Atom, Carries, type Entry, type Obj, type Value } from "../../evaluator/domain/values";
import { carriedBy } from "../../evaluator/interpret/calls/carrying";
import { holdsGiven, withFallback } from "../../evaluator/interpret/expressions/fallbacks";
import { copyOf, merge, ownKeys } from "../../evaluator/interpret/objects/copies";
import { contentsOf, newList } from "../../evaluator/interpret/objects/lists";
import { get, setEntries } from "../../evaluator/interpret/objects/properties";
import { ownEntries, settle } from "../../evaluator/interpret/objects/reads";
import { callBack } from "../wrappers";
import {
  ANY,
  check,
  type Field,
  type Fill,
  type Parsing,
  type Schema,
  UNREAD,
  unite,
  UNSHOWN,
  withStep,
} from "./schema";

/** Schemas inside one another. It ends a schema that holds itself, on a value that does too. */
const MAX_DEPTH = 24;

const isUndefined = (atom: Atom): boolean => atom.kind === "primitive" && atom.value === undefined;

/** The same value where it cannot be missing, so that no later default applies. */
const present = (value: Value): Value =>
  value.map((atom) => (atom.kind === "given" ? { ...atom, defaulted: true } : atom));

function isOptional({ isOptional: stated, fill, varies, settings }: Schema, parsing: Parsing): boolean {
  return !!(varies || (fill && !parsing.requiresFirst) || (stated ?? settings?.isOptional ?? parsing.isOptional));
}

function fillOf(schema: Schema, parsing: Parsing): Fill | undefined {
  const { fill, varies, settings } = schema;
  if (parsing.onlyChecks || !isOptional(schema, parsing)) return undefined;
  return varies || (fill && (parsing.hidesDefaults || settings?.hidesDefaults)) ? UNSHOWN : fill;
}

export function parse(schema: Schema, input: Value, outer: Parsing): Value {
  const parsing = { ...outer, ...schema.settings, depth: outer.depth + 1 };
  const { run, frame } = parsing;
  run.step();
  if (schema.runsCode && parsing.codeSeesAll) run.escape(parsing.input, frame);
  let value: Value = settle(run, input, frame).flatMap((atom) =>
    atom.kind === "deferred" && (atom.value || atom.carries) ? run.force([atom]) : atom,
  );
  if (parsing.depth > MAX_DEPTH && objectsIn(value).length) return (run.escape(value, frame), UNKNOWN);
  if (schema.isOpen || parsing.isOpen) run.escape(objectsIn(value), frame);

  const fill = fillOf(schema, parsing);
  if (fill) value = withFallback(run, value, () => ({ ...fill, when: "undefined", frame }));
  else if (!isOptional(schema, parsing)) value = present(value);
  const others = value.filter((atom) => atom.kind !== "object" && !(fill && isUndefined(atom)));
  const objects = schema.isScalar ? [] : objectsIn(value);
  const parsed = [...others, ...objects.map((one) => (schema.fields ? parseFields(schema, one, parsing) : one))];
  const result = afterSteps(schema, parsed, parsing);
  const isFilled = fill && value.some(({ kind }) => kind !== "object");
  return orUnknown(isFilled ? union(result, schema.transforms ? UNKNOWN : asChangeable(fill.value)) : result);
}

function afterSteps({ steps = [], stepsSeeMissing, transforms }: Schema, value: Value, parsing: Parsing): Value {
  const after = (start: Value): Value => steps.reduce((one, step) => step(one, parsing), start);
  const objects = objectsIn(value);
  if (!steps.length) return value;
  if (!objects.length && !carriedBy(value)) return transforms || stepsSeeMissing ? UNKNOWN : value;
  if (stepsSeeMissing) return after(value);
  if (transforms) return after(present(value));
  return [...value.filter(({ kind }) => kind !== "object"), ...(objects.length ? after(objects) : NOTHING)];
}

function parseFields(schema: Schema, object: Obj, parsing: Parsing): Obj {
  const { run, frame } = parsing;
  const isOpen = schema.isOpen || parsing.isOpen;
  const result = (schema.keepsOthers ?? parsing.keepsOthers) ? copyOf(run, [object], parsing) : run.object();
  result.hasUnknownKeys ||= isOpen;
  run.findings.isUsedAsOptions ||= isBag(object);
  for (const [key, field] of schema.fields ?? []) {
    const { name } = field;
    const inner = field.schema();
    const use = { node: name, frame: inner.isForbidden ? { ...frame, hides: () => true } : frame };
    const given = get(run, [object], key, use);
    const fill = fillOf(inner, parsing);
    const mayLack = !fill && isOptional(inner, parsing);
    if (holdsGiven(given, key)) {
      run.findings.declarations.push({ property: propertyOf(key, field, inner, parsing), frame: use.frame });
      run.findings.presence.add(key);
    }
    // The key is only passed on here, so a default further on still applies.
    for (const atom of mayLack ? given : NOTHING) if (atom.kind === "given") atom.read.needsNoDefault = true;

    const value = parse(inner, given, parsing);
    const own = ownEntries(object, key);
    const node = given.every(isUndefined) ? fill?.node : undefined;
    const written: Entry = { kind: "written", value, node, name, frame };
    const isAsGiven = mayLack && !inner.transforms && !inner.stepsSeeMissing && own.every(isBareCopy);
    const entries = isAsGiven ? own : [written, ...(mayLack ? REMOVED : [])];
    const isGone = inner.isDropped || inner.isForbidden || (mayLack && value.every(isUndefined));
    setEntries(run, result, key, isGone ? REMOVED : entries);
  }
  return result;
}

const isBareCopy = (entry: Entry): boolean => entry.kind === "copied" && !entry.under;

function propertyOf(name: string, field: Field, schema: Schema, parsing: Parsing): Property {
  const { types, documentation, deprecated } = schema;
  return {
    name,
    place: placeOf(field.name),
    optional: isOptional(schema, parsing),
    type: types?.join(" | ") || undefined,
    values: types?.filter((type) => /^(".*"|-?[\d.]+)$/.test(type)) ?? [],
    documentation,
    deprecated,
    documentedDefault: fillOf(schema, parsing)?.text,
  };
}

/** A value goes through `first`, and then through `second`. */
export function piped(first: Schema, second: Schema): Schema {
  return {
    ...withStep(first, (value, parsing) => parse(second, value, parsing), second.transforms),
    documentation: second.documentation ?? first.documentation,
    deprecated: second.deprecated ?? first.deprecated,
  };
}

export function transformed(schema: Schema, callback: Value): Schema {
  const step = (value: Value, { run, node, frame }: Parsing): Value =>
    callBack(run, callback, [value, UNKNOWN], node, frame);
  return { ...withStep(schema, step, true), runsCode: true };
}

/** A schema that is made only when it is used. */
export const lazy = (make: () => Schema): Schema =>
  withStep(ANY, (value, parsing) =>
    parsing.depth > MAX_DEPTH ? check(value, parsing) : parse(make(), value, parsing),
  );

/** A value may match any one of the members. */
export function either(members: readonly Schema[]): Schema {
  const [only = UNREAD, other] = members;
  if (!other) return only;
  const step = (value: Value, parsing: Parsing): Value => {
    const { findings, heap } = parsing.run;
    const declared: Declaration[][] = [];
    let result = NOTHING;
    const arm = (member: Schema): void => {
      const { length } = findings.declarations;
      result = union(result, parse(member, value, parsing));
      declared.push(findings.declarations.splice(length));
    };
    heap.branch(...members.map((member) => () => arm(member)));
    findings.declarations.push(...joined(declared.filter(({ length }) => length)));
    return result;
  };
  return {
    types: unite(members.map(({ types }) => types)),
    isOptional: members.some((member) => member.isOptional || member.fill),
    fill: members.some(({ fill }) => fill) ? UNSHOWN : undefined,
    steps: [step],
    transforms: members.some(({ transforms }) => transforms),
    runsCode: members.some(({ runsCode }) => runsCode),
  };
}

/** A key takes what any member does, and is required only if all require it. */
function joined(members: readonly Declaration[][]): Declaration[] {
  const byName = new Map<string, Property[]>();
  for (const { property } of members.flat()) getOrAdd(byName, property.name, () => []).push(property);
  return members.flat().map(({ property, frame }) => {
    const all = byName.get(property.name) ?? [];
    const type = unite(all.map((one) => (one.type?.includes("(") ? [one.type] : one.type?.split(" | "))))?.join(" | ");
    const optional = all.length < members.length || all.some((one) => one.optional);
    return { property: { ...property, type, optional, values: all.flatMap(({ values }) => values) }, frame };
  });
}

/** A value must match all the members, and their results are merged. */
export function both(members: readonly Schema[]): Schema {
  const step = (value: Value, parsing: Parsing): Value => {
    const result = parsing.run.object();
    for (const member of members) merge(parsing.run, result, parse(member, value, parsing), parsing);
    return [result];
  };
  const fill = members.some((member) => member.fill) ? UNSHOWN : undefined;
  return { isOptional: members.every((member) => member.isOptional), fill, steps: [step] };
}

export function listOf(item: Schema): Schema {
  const step = (value: Value, parsing: Parsing): Value =>
    each(value, (atom) => {
      if (atom.kind !== "object" || !atom.list) return atom.kind === "object" ? NOTHING : [atom];
      const { items, more } = contentsOf(parsing.run, [atom], parsing.frame);
      const parsed = (one: Value): Value => parse(item, one, parsing);
      return [newList(parsing.run, undefined, { items: items.map(parsed), more: more && parsed(more) })];
    });
  const types = item.types && (item.types.length > 1 ? `(${item.types.join(" | ")})` : item.types[0]);
  return { types: [`${types ?? "unknown"}[]`], steps: [step], transforms: item.transforms };
}

/** Each key that `fields` lacks is parsed by `item`, so any key matters. */
export function withOthers(schema: Schema, item: Schema = ANY): Schema {
  const step = (value: Value, parsing: Parsing): Value => {
    const { run, frame } = parsing;
    for (const object of objectsIn(value)) {
      if (object.views.items.length) run.escape([object], frame);
      for (const key of ownKeys(object).filter((one) => !schema.fields?.has(one))) {
        const parsed = (entry: Entry): Entry =>
          entry.kind === "written" && carriedBy(entry.value) === Carries.Bag
            ? { ...entry, value: parse(item, entry.value, parsing) }
            : entry;
        setEntries(run, object, key, ownEntries(object, key).map(parsed));
      }
    }
    return value;
  };
  return withStep({ ...schema, fields: schema.fields ?? new Map(), keepsOthers: true }, step);
}
