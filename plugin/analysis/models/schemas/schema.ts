// What a schema says of a value, whichever library wrote it. A table of variants and Vue's props are schemas too.
import type { TS } from "../../../source/typescript";
import { UNKNOWN } from "../../evaluator/domain/atoms";
import type { Run } from "../../evaluator/domain/run";
import type { Fallback, Frame, Value } from "../../evaluator/domain/values";

export interface Schema {
  /** What a caller may give, each alternative as source text. Unset where the schema does not say. */
  types?: readonly string[];
  documentation?: string;
  deprecated?: string;
  /** Unset where the settings decide. */
  isOptional?: boolean;
  fill?: Fill;
  /** No value passes, so its key is not offered. */
  isForbidden?: boolean;
  /** No object passes. */
  isScalar?: boolean;
  /** Its key is left out of the result. */
  isDropped?: boolean;
  fields?: ReadonlyMap<string, Field>;
  /** Whether the result has the keys that `fields` lacks. Unset where the settings decide. */
  keepsOthers?: boolean;
  /** It may take keys that `fields` lacks. */
  isOpen?: boolean;
  /** It depends on other values, so we know neither its default nor whether it is required. */
  varies?: boolean;
  /** What is done to the value once its fields are parsed. */
  steps?: readonly Step[];
  /** The steps run for a missing value too, as in `optional().transform(…)`. */
  stepsSeeMissing?: boolean;
  /** The steps give another value than they get. */
  transforms?: boolean;
  /** It has a callback, or a part that we cannot read. */
  runsCode?: boolean;
  /** They hold for it and for all inside it. */
  settings?: Settings;
}

/** What stands for a missing value. Without `node` or `text` it shows no default, but still keeps later ones off. */
export interface Fill extends Omit<Fallback, "when" | "frame"> {
  /** A default that the library implies, and that so has no source. */
  text?: string;
  /** It stands for any value that fails, so it is not used once a missing one passes. */
  isForFailure?: boolean;
}

export interface Field {
  name: TS.Node;
  /** It is read only when needed, since a schema may hold itself. */
  schema(): Schema;
}

export interface Settings {
  keepsOthers?: boolean;
  isOptional?: boolean;
  /** Defaults may not be applied. */
  hidesDefaults?: boolean;
  /** There may be settings that we cannot read. */
  isOpen?: boolean;
  /** A required key must be given even if it has a default. */
  requiresFirst?: boolean;
  /** A callback is given the whole input, and not just its own value. */
  codeSeesAll?: boolean;
}

/** One use of a schema. */
export interface Parsing extends Settings {
  run: Run;
  node: TS.Node;
  /** Its link is the schema. */
  frame: Frame;
  input: Value;
  /** Nobody takes the result, so no default applies. */
  onlyChecks?: boolean;
  /** How many schemas it is inside. */
  depth: number;
}

export type Step = (value: Value, parsing: Parsing) => Value;

export const UNSHOWN: Fill = { node: undefined, value: UNKNOWN };

export const ANY: Schema = { isOptional: true };

/** A check is not run: a fallback in it, as in `(o.min ?? 0) < o.max`, is no default. */
export const check: Step = (value, { run, frame }) => (run.escape(value, frame), value);

/** A schema that we cannot read. */
export const UNREAD: Schema = { isOptional: true, fill: UNSHOWN, steps: [check], runsCode: true };

export function withStep(schema: Schema, step: Step, transforms = false): Schema {
  return {
    ...schema,
    steps: [...(schema.steps ?? []), step],
    // An earlier step that a missing value skips must not see it now.
    stepsSeeMissing: schema.steps ? schema.stepsSeeMissing : schema.isOptional,
    transforms: schema.transforms || transforms,
  };
}

export const checked = (schema: Schema): Schema => ({ ...withStep(schema, check), runsCode: true });

/** A missing value passes, and stays missing. */
export const optional = (schema: Schema): Schema => ({
  ...schema,
  isOptional: true,
  fill: undefined,
  stepsSeeMissing: false,
});

export const required = (schema: Schema): Schema => ({ ...schema, isOptional: false, fill: undefined });

export const nullable = (schema: Schema): Schema => ({ ...schema, types: unite([schema.types, ["null"]]) });

export function unite(lists: readonly Schema["types"][]): Schema["types"] {
  return lists.every((list) => !!list) ? [...new Set(lists.flat())] : undefined;
}

/** The schema with `change` made to each field that `keys` names, or to all. */
export function mapFields(schema: Schema, change: (field: Schema) => Schema, keys?: readonly string[]): Schema {
  const fields = [...(schema.fields ?? [])].map(([key, field]): [string, Field] => [
    key,
    !keys || keys.includes(key) ? { ...field, schema: () => change(field.schema()) } : field,
  ]);
  return schema.fields ? { ...schema, fields: new Map(fields) } : schema;
}

export function extended(schema: Schema, more: Schema): Schema {
  return {
    ...schema,
    fields: new Map([...(schema.fields ?? []), ...(more.fields ?? [])]),
    isOpen: schema.isOpen || more.isOpen || !more.fields,
  };
}

/** `pick` or `omit`. Where we cannot tell the keys, any field may be gone. */
export function selected(schema: Schema, keys: readonly string[] | undefined, keeps: boolean): Schema {
  if (!keys || !schema.fields) return UNREAD;
  return { ...schema, fields: new Map([...schema.fields].filter(([key]) => keys.includes(key) === keeps)) };
}
