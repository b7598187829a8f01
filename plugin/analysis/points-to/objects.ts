// What code does with objects: reading, writing and copying keys, calling, and losing sight of them.
import { getOrAdd } from "../../source/memo";
import { ts, type TS } from "../../source/typescript";
import { type Access, type Call, type Cause, type Copy, NONE, Pointer, Solver, type AbstractObject } from "./solver";

/** The one key for all items of a list, and for every other key that is no string. */
export const ITEM = "0";
/** The one key for all symbols, except those that `for…of` and a spread call. */
export const SYMBOL = "\0";
const ITERATOR = "\0iterator";
/** The one key for the functions of all getters and setters. */
export const ACCESSOR = "\0accessor";
/** The methods that run with no call in the source. */
const IMPLICIT = new Set(["toString", "valueOf", SYMBOL, ACCESSOR]);

/** What is known of one object. */
export interface Facts {
  fields: Map<string, Pointer>;
  fieldListeners?: ((key: string, field: Pointer) => void)[];
  /** Flows to each field, and takes from each. */
  anyField: Pointer;
  everyField: Pointer;
  /** By key; `undefined` for the keys that cannot be told. */
  accesses: Map<string | undefined, Access[]>;
  sources: Copy[];
  copies: Copy[];
  /** Where its keys are seen by other code. With `mayWrite`, that code may add some. */
  exposures: (Cause & { mayWrite: boolean })[];
  /** Finds what is copied into it. Unset once that is asked for. */
  pulls: (() => void)[] | undefined;
}

export type Key = string | Pointer;

export abstract class Objects extends Solver {
  /** The accesses whose key a piece of source spells. */
  readonly spelt = new Map<TS.Node, Access[]>();
  /** What each string in the source makes. */
  readonly strings = new Map<TS.Node, AbstractObject[]>();
  private readonly facts = new Map<AbstractObject, Facts>();
  private readonly members = new Map<AbstractObject, Map<string, AbstractObject>>();

  /** Makes the call if `callee` is a function that the library models. */
  protected abstract callKnown(callee: AbstractObject, call: Call): boolean;
  /** Whether a dotted name leads to something that the library models. */
  protected abstract knows(name: string): boolean;
  /** The members that an object gains from a parent that the library models. */
  protected abstract membersOf(parent: AbstractObject): readonly string[] | undefined;

  /** Works until all that was asked for is known. */
  solve(): void {
    for (this.drain(); this.functions.length; this.drain()) {
      const uncalled = this.functions.splice(0).filter(({ isCalled }) => !isCalled);
      for (const callee of uncalled) this.callBlindly(callee, this.lost({ kind: "uncalled", node: callee.node }));
    }
  }

  factsOf(object: AbstractObject): Facts {
    return getOrAdd(this.facts, object, () => {
      const [anyField, everyField] = [this.newField(object, undefined), new Pointer()];
      this.flow(anyField, everyField);
      const lists = { sources: [], copies: [], exposures: [], pulls: [] };
      return { fields: new Map(), accesses: new Map(), anyField, everyField, ...lists };
    });
  }

  /** Asks for all that gives an object its keys. */
  inspect(object: AbstractObject): void {
    const facts = this.factsOf(object);
    const { pulls } = facts;
    if (!pulls || object.kind !== "object") return;
    facts.pulls = undefined;
    this.track(object);
    for (const pull of pulls) pull();
  }

  field(object: AbstractObject, key: string): Pointer {
    const facts = this.factsOf(object);
    let field = facts.fields.get(key);
    if (field) return field;
    facts.fields.set(key, (field = this.newField(object, key)));
    this.flow(facts.anyField, field);
    this.flow(field, facts.everyField);
    if (IMPLICIT.has(key)) this.receiveImplicitly(object, field);
    for (const link of [...facts.sources, ...facts.copies]) this.linkField(link, key);
    for (const listener of facts.fieldListeners ?? []) listener(key, field);
    return field;
  }

  /** Hears of each field of an object. It asks for none. */
  onField(object: AbstractObject, listener: (key: string, field: Pointer) => void): void {
    const facts = this.factsOf(object);
    const known = [...facts.fields];
    (facts.fieldListeners ??= []).push(listener);
    for (const [key, field] of known) listener(key, field);
  }

  unknown(cause: Cause, name?: string): Pointer {
    return this.make("unknown", cause.node, { cause, name: name && this.knows(name) ? name : undefined }).home;
  }

  string(node: TS.StringLiteralLike): Pointer {
    const string = this.make("string", node, { name: node.text });
    getOrAdd(this.strings, node, () => []).push(string);
    return string.home;
  }

  list(node: TS.Node, ...items: readonly Pointer[]): Pointer {
    const { home } = this.make("object", node, { role: "list" });
    this.store(home, ITEM, this.join(...items), node);
    return home;
  }

  load(owner: Pointer, key: Key, node: TS.Node, isCalled = false): Pointer {
    const result = new Pointer();
    this.whenWanted(result, () => this.want(owner));
    this.access({ owner, node, writes: false }, key, (object, name) => {
      // A built-in method that is taken off an object may be called on any other.
      const builtIn = object.role === "list" ? Array.prototype : Object.prototype;
      const isMethod = !!name && name !== "constructor" && typeof Reflect.get(builtIn, name) === "function";
      if (isMethod && !isCalled) this.flow(this.unknown({ kind: "unseen", node }, `Object.prototype.${name}`), result);
      if (object.kind === "object")
        return this.flow(name === undefined ? this.factsOf(object).everyField : this.field(object, name), result);
      if (object.kind === "string") this.expose(object, { kind: "text", node });
      this.flow(this.memberOf(object, name).home, result);
    });
    return result;
  }

  store(owner: Pointer, key: Key, value: Pointer, node: TS.Node): void {
    this.whenCarrying(value, () => this.want(owner));
    this.access({ owner, node, writes: true }, key, (object, name) => {
      if (object.kind === "unknown") this.flow(value, this.lost({ kind: "stored", node }));
      if (object.kind !== "object") return;
      this.flow(value, name === undefined ? this.factsOf(object).anyField : this.field(object, name));
      if (name === ITERATOR) {
        this.flow(value, this.lost({ kind: "stored", node }));
        this.flow(this.unknown({ kind: "unseen", node }), this.field(object, ITEM));
      } else if (name === "then") {
        // A promise is taken for its value, but this object stands for whatever its method hands over.
        this.want(value);
        this.on(value, ({ enter }) => enter && this.flow(object.home, this.lost({ kind: "stored", node })));
      }
    });
  }

  /** A presence test, or a `delete`. */
  touch(owner: Pointer, key: Key, node: TS.Node): void {
    this.access({ owner, node, writes: false }, key, () => {});
  }

  copy(source: Pointer, target: Pointer, node: TS.Node, how: Omit<Copy, "from" | "to"> = {}): void {
    this.whenCarrying(source, () => this.want(target));
    this.on(target, (to) => {
      const { cause } = to;
      if (cause && how.keysOnly) this.on(source, (from) => this.expose(from, cause));
      else if (to.kind === "unknown") this.flow(source, this.lost({ kind: "stored", node }));
      if (to.kind !== "object") return;
      this.whenInspected(to, () => this.want(source));
      this.on(source, (from) => this.link({ from, to, ...how }));
    });
  }

  call(callee: Pointer, call: Call): void {
    const ask = (): void => this.want(callee);
    this.whenWanted(call.result, ask);
    for (const pointer of [...call.items, call.more ?? NONE, call.receiver ?? NONE]) this.whenCarrying(pointer, ask);
    this.on(callee, (object) => {
      object.isCalled = true;
      if (object.enter) object.enter(call);
      else if (object.kind !== "object" && !this.callKnown(object, call)) this.callUnknown(call, object);
    });
  }

  callUnknown({ node, items, more = NONE, receiver = NONE, result }: Call, callee?: AbstractObject): void {
    const kind = callee?.cause?.kind === "package" ? "package" : "passed";
    const lost = this.lost({ kind, node });
    // A parent that the library models keeps to its own members, and no callback counts on its props for `this`.
    const self = callee?.cause?.kind === "fixed" ? NONE : this.filter(receiver, ({ role }) => role !== "props");
    for (const pointer of [...items, more, self]) this.flow(pointer, lost);
    this.flow(this.unknown({ kind: "unseen", node }), result);
  }

  /** Takes what reaches code that we cannot see. Such code is taken to render an element, and not to look into it. */
  lost(cause: Cause): Pointer {
    const sink = new Pointer();
    this.on(sink, (object) => {
      if (object.role === "element") {
        const isChild = ts.isJsxOpeningLikeElement(cause.node);
        if (cause.kind !== "element" && (isChild || object.isListed))
          this.on(this.field(object, "props"), (props) =>
            this.expose(props, isChild ? { ...cause, kind: "child" } : cause),
          );
        return;
      }
      const before = this.factsOf(object).exposures.some(({ mayWrite }) => mayWrite);
      const { anyField, everyField } = this.expose(object, cause, true);
      if (before) return;
      this.flow(everyField, sink);
      this.flow(this.unknown(cause), anyField);
      if (object.enter) this.callBlindly(object, sink, cause);
    });
    return sink;
  }

  /** Takes what is printed or serialised, with all that it holds. */
  shown(node: TS.Node): Pointer {
    const sink = new Pointer();
    this.on(sink, (object) => {
      if (this.factsOf(object).exposures.some(({ kind }) => kind === "serialised")) return;
      this.flow(this.expose(object, { kind: "serialised", node }).everyField, sink);
      if (object.kind === "object" && !object.enter) {
        const method = this.field(object, "toJSON");
        this.on(method, ({ enter }) => enter?.({ node, items: [], receiver: object.home, result: sink }));
      }
    });
    return sink;
  }

  /** Notes that the keys of an object are listed. */
  enumerate(owner: Pointer, node: TS.Node): void {
    this.on(owner, (object) => this.expose(object, { kind: "enumerated", node }));
  }

  /** Notes that a string is compared or built on, so that its spelling matters. */
  spell(value: Pointer, node: TS.Node): void {
    this.on(value, (object) => object.kind === "string" && this.expose(object, { kind: "text", node }));
  }

  /** Notes that a value is made into text. A list then spells its items. */
  stringify(value: Pointer, node: TS.Node): void {
    const all = this.join(value);
    this.on(all, (object) => object.role === "list" && this.flow(this.field(object, ITEM), all));
    this.spell(all, node);
  }

  /** An object is the `this` of such a method, also of one that it inherits. A class has one `this` for all. */
  private receiveImplicitly({ home }: AbstractObject, methods: Pointer): void {
    this.whenCarrying(home, () => this.want(methods));
    this.on(methods, ({ self, node }) => self && !ts.isClassLike(node.parent) && this.flow(home, self));
  }

  private expose(object: AbstractObject, cause: Cause, mayWrite = false): Facts {
    const facts = this.factsOf(object);
    const isKnown = facts.exposures.some((one) => one.kind === cause.kind && one.mayWrite === mayWrite);
    if (!isKnown) facts.exposures.push({ ...cause, mayWrite });
    return facts;
  }

  private callBlindly(callee: AbstractObject, result: Pointer, cause?: Cause): void {
    const more = this.unknown(cause ?? { kind: "uncalled", node: callee.node });
    callee.isCalled = true;
    callee.enter?.({ node: callee.node, items: [], more, receiver: cause && more, result, isBlind: true });
  }

  private access(access: Access, key: Key, effect: (owner: AbstractObject, name: string | undefined) => void): void {
    const note = (one: Access): Access => (getOrAdd(this.spelt, one.node, () => []).push(one), one);
    const reach = (object: AbstractObject, name: string | undefined, one: Access | undefined): void => {
      if (one && object.kind === "object") getOrAdd(this.factsOf(object).accesses, name, () => []).push(one);
      effect(object, name !== undefined && /^(-?\d[\d.]*|true|false)$/.test(name) ? ITEM : name);
    };
    if (typeof key === "string") {
      note(access);
      return this.on(access.owner, (object) => reach(object, key, access));
    }
    this.on(access.owner, () => this.want(key));
    this.on(key, ({ kind, name, node }) => {
      const one = kind === "string" ? note({ ...access, node }) : kind === "key" ? undefined : access;
      const known = kind === "string" || kind === "key" ? name : kind === "index" ? ITEM : undefined;
      this.on(access.owner, (object) => reach(object, known, one));
    });
  }

  private memberOf(owner: AbstractObject, key: string | undefined): AbstractObject {
    if (owner.kind !== "unknown") return owner.kind === "text" ? owner : this.memberNamed(owner, "", { kind: "text" });
    const { name, cause } = owner;
    if (name === undefined || key === "default") return owner;
    if (name === "Symbol" && key !== "for") {
      const symbol = key === "iterator" || key === "asyncIterator" ? ITERATOR : SYMBOL;
      return this.memberNamed(owner, symbol, { kind: "key", name: symbol });
    }
    const isNamed = key !== undefined && this.knows(`${name}.${key}`);
    return this.memberNamed(owner, isNamed ? key : "", { cause, name: isNamed ? `${name}.${key}` : undefined });
  }

  private memberNamed(owner: AbstractObject, key: string, traits: Partial<AbstractObject>): AbstractObject {
    const members = getOrAdd(this.members, owner, () => new Map<string, AbstractObject>());
    return getOrAdd(members, key, () => this.make("unknown", owner.node, traits));
  }

  private newField(object: AbstractObject, key: string | undefined): Pointer {
    const field = new Pointer();
    this.whenWanted(field, () => this.inspect(object));
    this.whenCarrying(field, () => {
      this.track(object);
      object.onCarry?.(key);
    });
    return field;
  }

  private whenInspected(object: AbstractObject, pull: () => void): void {
    const { pulls } = this.factsOf(object);
    if (pulls) pulls.push(pull);
    else pull();
  }

  private link(link: Copy): void {
    const { from, to } = link;
    const target = this.factsOf(to);
    const members = this.membersOf(from);
    for (const key of members ?? [])
      this.flow(this.unknown({ kind: "fixed", node: from.node }, `${from.name}.${key}`), this.field(to, key));
    if (members || from === to || (from.kind !== "object" && from.kind !== "unknown")) return;
    if (from.kind === "unknown" && link.keysOnly) return;
    const source = this.factsOf(from);
    if (source.copies.some((one) => one.to === to && one.except === link.except)) return;
    source.copies.push(link);
    target.sources.push(link);
    this.whenInspected(to, () => this.inspect(from));
    if (link.keysOnly) return;
    this.flow(from.kind === "unknown" ? from.home : source.anyField, target.anyField);
    for (const key of new Set([...source.fields.keys(), ...target.fields.keys()])) this.linkField(link, key);
  }

  private linkField({ from, to, except, keysOnly }: Copy, key: string): void {
    if (from.kind === "object" && !keysOnly && !except?.has(key)) this.flow(this.field(from, key), this.field(to, key));
  }
}
