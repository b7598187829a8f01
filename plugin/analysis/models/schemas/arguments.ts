// Reading the arguments of a call that builds a schema.
import { isFunction, unwrap } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import { constantOf, HIDDEN, isBag, isData, objectsIn, stringOf, UNKNOWN } from "../../evaluator/domain/atoms";
import type { Run } from "../../evaluator/domain/run";
import type { Atom, Call, Obj, Primitive, Value, Written } from "../../evaluator/domain/values";
import { functionsIn } from "../../evaluator/interpret/calls/accounting";
import { fallbackOf } from "../../evaluator/interpret/expressions/fallbacks";
import { ownKeys } from "../../evaluator/interpret/objects/copies";
import { itemsOf } from "../../evaluator/interpret/objects/lists";
import { get } from "../../evaluator/interpret/objects/properties";
import { ownEntries } from "../../evaluator/interpret/objects/reads";
import { argument, sourceOf } from "../objects";
import { either } from "./parse";
import { type Field, type Fill, type Schema, UNREAD, UNSHOWN } from "./schema";

/** The schema that an object of the evaluator stands for. */
export const SCHEMAS = new WeakMap<Obj, Schema>();

/** An argument, or a part of one. Each method gives `undefined`, or a schema that says so, for what it cannot tell. */
export class Argument {
  constructor(
    readonly run: Run,
    readonly call: Call,
    private readonly held: Value,
    private readonly written: Partial<Pick<Written, "node" | "frame">> = {},
  ) {}

  static at(run: Run, call: Call, index: number): Argument {
    return new Argument(run, call, argument(call, index), { node: sourceOf(call, index) });
  }

  get value(): Value {
    return this.run.force(this.held);
  }

  get isMissing(): boolean {
    return this.value.every((atom) => atom.kind === "primitive" && (atom.value ?? undefined) === undefined);
  }

  get constant(): Primitive["value"] {
    return constantOf(this.value)?.value;
  }

  get text(): string | undefined {
    return stringOf(this.value);
  }

  get isBag(): boolean {
    return this.held.some(isBag);
  }

  get mayHoldFunction(): boolean {
    return functionsIn(this.run, this.held).length > 0;
  }

  /** The one object that it is. */
  get object(): Obj | undefined {
    const [only, other] = this.value;
    return only?.kind === "object" && !other ? only : undefined;
  }

  /** Whether `keys` has all its keys. */
  get isWhole(): boolean {
    const { object } = this;
    return this.isMissing || (!!object && !object.hasUnknownKeys && !object.prototype.length && !object.proxy);
  }

  member(key: string): Argument {
    const { run, call } = this;
    const [entry, other] = objectsIn(this.value).flatMap((object) => ownEntries(object, key));
    const value = this.isMissing ? this.value : get(run, this.value, key, call);
    return new Argument(run, call, value, entry?.kind === "written" && !other ? entry : {});
  }

  get keys(): string[] {
    return [...new Set(objectsIn(this.value).flatMap(ownKeys))].filter((key) => !key.startsWith(HIDDEN));
  }

  get items(): Argument[] | undefined {
    const list = this.object?.list;
    return list && !list.loose ? itemsOf(list).map((item) => this.part(item)) : undefined;
  }

  /** The keys that a list or a mask such as `{ size: true }` names. */
  get names(): string[] | undefined {
    const names = this.items?.map(({ text }) => text);
    if (names) return names.every((name) => name !== undefined) ? names : undefined;
    const isMask = !this.isMissing && this.isWhole && !this.object?.list;
    return isMask ? this.keys.filter((key) => this.member(key).constant !== false) : undefined;
  }

  /** As source text: the constant that it is, or those in its list or enum. */
  get literals(): string[] | undefined {
    const isEnum = this.object && !this.object.list && this.isWhole;
    // A compiled enum also maps each number back to its name.
    const names = this.keys.filter((key) => !/^-?\d/.test(key));
    const parts = this.items ?? (isEnum ? names.map((key) => this.member(key)) : [this]);
    const constants = parts.map(({ constant }) => constant);
    return constants.includes(undefined) ? undefined : constants.map((constant) => JSON.stringify(constant));
  }

  get schema(): Schema {
    const schemaOf = (atom: Atom): Schema => {
      if (atom.kind !== "object") return UNREAD;
      // Joi takes an object of schemas for a schema of an object.
      return SCHEMAS.get(atom) ?? (isData(atom) && !atom.list && !atom.instance ? this.part([atom]).shape() : UNREAD);
    };
    return either(this.value.map(schemaOf));
  }

  get schemas(): Schema[] {
    return this.items?.map(({ schema }) => schema) ?? [UNREAD];
  }

  /** The schema of an object with these keys. */
  shape(schemaOf = (member: Argument): Schema => member.schema): Schema {
    const fields = this.keys.map((key): [string, Field] => {
      const [entry] = objectsIn(this.value).flatMap((object) => ownEntries(object, key));
      const name = entry?.kind === "accessor" ? entry.node : entry?.kind === "written" ? entry.name : undefined;
      let schema: Schema | undefined;
      return [
        key,
        { name: name ?? this.written.node ?? this.call.node, schema: () => (schema ??= schemaOf(this.member(key))) },
      ];
    });
    return { types: ["object"], fields: new Map(fields), isOpen: !this.isWhole };
  }

  /** What it gives when it is called. */
  get result(): Argument {
    const { run, call } = this;
    const made = { receiver: UNKNOWN, items: [], more: UNKNOWN, node: call.node, frame: run.root, now: true };
    return this.part(run.call(this.value, made));
  }

  /** As a default that is taken as it is. */
  get literalFill(): Fill | undefined {
    const { node, frame = this.call.frame } = this.written;
    if (this.held.every((atom) => atom.kind === "primitive" && atom.value === undefined)) return undefined;
    // "tested" keeps a local variable from being shown.
    return fallbackOf(node, this.held, "tested", frame);
  }

  /** As a default that the library calls if it is a function: `() => []` gives `[]`. */
  get fill(): Fill | undefined {
    if (this.value.some((atom) => atom.kind === "object" && SCHEMAS.has(atom))) return UNSHOWN;
    if (!this.value.some(isFactory)) return this.literalFill;
    const code = this.object?.code;
    const node = code?.kind === "closure" ? returnedBy(code.node) : undefined;
    if (!node) return UNSHOWN;
    return new Argument(this.run, this.call, this.result.value, { node, frame: this.run.root }).literalFill;
  }

  private part(value: Value): Argument {
    return new Argument(this.run, this.call, value);
  }
}

/** Of the runtime's own values we know only the name: `Date.now` is taken for a function, and `Math.PI` is not. */
function isFactory(atom: Atom): boolean {
  if (atom.kind === "external") return !/(^|\.)([A-Z][A-Z\d_]*|Infinity|NaN)$|\bprocess\.env\./.test(atom.name);
  return atom.kind === "object" ? !!atom.code : atom.kind === "unknown" && atom.type === "function";
}

/** The expression of a function that takes nothing and only returns it. */
function returnedBy(node: TS.Node): TS.Expression | undefined {
  if (!isFunction(node) || node.parameters.length || !node.body) return undefined;
  if (!ts.isBlock(node.body)) return unwrap(node.body);
  const [only, other] = node.body.statements;
  return only && !other && ts.isReturnStatement(only) && only.expression ? unwrap(only.expression) : undefined;
}
