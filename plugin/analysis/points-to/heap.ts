// The fields of abstract objects, and the copies between them.
import { getOrAdd } from "../../source/memo";
import { ts } from "../../source/typescript";
import { type AbstractObject, type Access, type Cause, type Copy, Pointer } from "./pointers";
import { Solver } from "./solver";

/** The one key for all items of a list, and for every other key that is no string. */
export const ITEM = "0";
/** The one key for all symbols, except those that `for…of` and a spread call. */
export const SYMBOL = "\0";
/** The one key for the functions of all getters and setters. */
export const ACCESSOR = "\0accessor";
/** The methods that run with no call in the source. */
const IMPLICIT = new Set(["toString", "valueOf", SYMBOL, ACCESSOR]);

/** What is known of one object. */
export interface Facts {
  fields: Map<string, Pointer>;
  fieldListeners?: ((key: string, field: Pointer) => void)[];
  /** It has a field for every key that is copied into it, and not just for those that were asked for. */
  hasAllFields?: boolean;
  /** What is written under a key that we cannot tell. It flows to each field. */
  anyField: Pointer;
  /** What is read under such a key. Each field flows to it. */
  everyField: Pointer;
  /** The uses of the keys in question; under `undefined`, those of keys that we cannot tell. */
  accesses: Map<string | undefined, Access[]>;
  /** The copies into it, and those that are made of it. */
  sources: Copy[];
  copies: Copy[];
  /** Where its keys are seen by other code. With `mayWrite`, that code may add some. */
  exposures: (Cause & { mayWrite: boolean })[];
  /** The work that finds what is copied into it. Unset once the object is inspected. */
  whenInspected: (() => void)[] | undefined;
}

export abstract class Heap extends Solver {
  private readonly facts = new Map<AbstractObject, Facts>();

  factsOf(object: AbstractObject): Facts {
    return getOrAdd(this.facts, object, () => {
      const [anyField, everyField] = [this.newField(object, undefined), new Pointer()];
      this.flow(anyField, everyField);
      this.whenWanted(everyField, () => this.addAllFields(object));
      const lists = { sources: [], copies: [], exposures: [], whenInspected: [] };
      return { fields: new Map(), accesses: new Map(), anyField, everyField, ...lists };
    });
  }

  /** Asks for all that gives an object its keys: the writes to it, and what is copied into it. */
  inspect(object: AbstractObject): void {
    const facts = this.factsOf(object);
    const { whenInspected } = facts;
    if (!whenInspected || object.kind !== "object") return;
    facts.whenInspected = undefined;
    this.track(object);
    for (const work of whenInspected) this.later(work);
  }

  field(object: AbstractObject, key: string): Pointer {
    const facts = this.factsOf(object);
    let field = facts.fields.get(key);
    if (field) return field;
    facts.fields.set(key, (field = this.newField(object, key)));
    this.flow(facts.anyField, field);
    this.flow(field, facts.everyField);
    if (IMPLICIT.has(key)) {
      this.receiveImplicitly(object, field);
      for (const copy of [...facts.copies]) this.copyField(copy, key);
    }
    for (const listener of facts.fieldListeners ?? []) listener(key, field);
    return field;
  }

  /** Calls `listener` for each field that an object has or gets. It asks for none. */
  onField(object: AbstractObject, listener: (key: string, field: Pointer) => void): void {
    const facts = this.factsOf(object);
    const known = [...facts.fields];
    (facts.fieldListeners ??= []).push(listener);
    for (const [key, field] of known) listener(key, field);
  }

  /** Gives an object a field for every key that is copied into it, now or later. */
  addAllFields(object: AbstractObject): void {
    const facts = this.factsOf(object);
    if (facts.hasAllFields) return;
    facts.hasAllFields = true;
    for (const copy of facts.sources) this.later(() => this.copyAllFields(copy));
  }

  protected whenInspected(object: AbstractObject, work: () => void): void {
    const { whenInspected } = this.factsOf(object);
    if (whenInspected) whenInspected.push(work);
    else work();
  }

  /** Notes a copy. A value follows only once someone asks for it: most keys of a bag do not matter to a question. */
  protected link(copy: Copy): void {
    const { from, to, except, keysOnly } = copy;
    const [source, target] = [this.factsOf(from), this.factsOf(to)];
    const isSame = (one: Copy): boolean =>
      one.from === from && one.to === to && one.except === except && one.keysOnly === keysOnly;
    if ((source.copies.length < target.sources.length ? source.copies : target.sources).some(isSame)) return;
    source.copies.push(copy);
    target.sources.push(copy);
    this.whenInspected(to, () => this.inspect(from));
    if (keysOnly) return;
    this.flow(from.kind === "unknown" ? from.home : source.anyField, target.anyField);
    if (target.hasAllFields) this.copyAllFields(copy);
    for (const [key, field] of [...source.fields]) if (field.isCarrying || IMPLICIT.has(key)) this.copyField(copy, key);
    for (const [key, field] of [...target.fields]) if (field.isWanted) this.copyField(copy, key);
  }

  private newField(object: AbstractObject, key: string | undefined): Pointer {
    const field = new Pointer();
    this.whenWanted(field, () => {
      this.inspect(object);
      if (key !== undefined) for (const copy of this.factsOf(object).sources) this.copyField(copy, key);
    });
    this.whenCarrying(field, () => {
      this.track(object);
      object.onCarry?.(key);
      if (key !== undefined) for (const copy of this.factsOf(object).copies) this.copyField(copy, key);
    });
    return field;
  }

  private copyAllFields(copy: Copy): void {
    if (copy.keysOnly) return;
    this.addAllFields(copy.from);
    this.onField(copy.from, (key) => this.copyField(copy, key));
  }

  private copyField({ from, to, except, keysOnly }: Copy, key: string): void {
    if (from.kind === "object" && !keysOnly && !except?.has(key)) this.flow(this.field(from, key), this.field(to, key));
  }

  /** An object is the `this` of such a method, also of one that it inherits. A class has one `this` for all. */
  private receiveImplicitly({ home }: AbstractObject, methods: Pointer): void {
    this.whenCarrying(home, () => this.want(methods));
    this.on(methods, ({ self, node }) => self && !ts.isClassLike(node.parent) && this.flow(home, self));
  }
}
