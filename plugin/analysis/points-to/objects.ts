// What code does with objects: reading, writing, listing and copying their keys, and calling them.
import { getOrAdd } from "../../source/memo";
import { isCall } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { Escapes } from "./escapes";
import { ITEM, SYMBOL } from "./heap";
import { type AbstractObject, type Access, type Call, type Copy, NONE, type Oddity, Pointer } from "./pointers";

const ITERATOR = "\0iterator";

/** A key as the source spells it, or the value that it is computed from. */
export type Key = string | Pointer;

export abstract class Objects extends Escapes {
  abstract readonly question: { names: readonly string[] };
  /** The uses of the keys in question, by the source that spells the key. */
  readonly spelt = new Map<TS.Node, Access[]>();
  /** What each string in the source makes, if it spells one of those keys. */
  readonly strings = new Map<TS.Node, AbstractObject[]>();
  /** One object stands for all other strings of the same text. */
  private readonly otherStrings = new Map<string, Pointer>();
  private readonly members = new Map<AbstractObject, Map<string, AbstractObject>>();

  /** Makes the call if `callee` is a function that the library models. */
  protected abstract callKnown(callee: AbstractObject, call: Call): boolean;
  /** The members that an object gains from a parent that the library models. */
  protected abstract membersOf(parent: AbstractObject): readonly string[] | undefined;

  string(node: TS.StringLiteralLike): Pointer {
    const make = (): AbstractObject => this.make("string", node, { name: node.text });
    if (!this.question.names.includes(node.text)) return getOrAdd(this.otherStrings, node.text, () => make().home);
    const string = make();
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
      if (object.role === "element" && name === "props")
        this.on(this.field(object, name), (one) => (one.takenAt ??= node));
      if (object.kind === "object")
        return this.flow(name === undefined ? this.factsOf(object).everyField : this.field(object, name), result);
      if (object.kind === "string" || object.keysOf) this.expose(object, { kind: "text", node });
      this.flow(this.memberOf(object, name, node).home, result);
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
      this.on(source, (from) => this.copyFrom({ from, to, ...how }));
    });
  }

  /** As a copy, except that the keys are not the target's own. */
  inherit(parent: Pointer, target: Pointer, node: TS.Node): void {
    this.copy(parent, target, node);
    if (parent !== NONE) this.markOdd(target, "inherited");
  }

  markOdd(owner: Pointer, oddity: Oddity): void {
    this.on(owner, (object) => object.kind === "object" && (object.oddity ??= oddity));
  }

  call(callee: Pointer, call: Call): void {
    const ask = (): void => this.want(callee);
    this.whenWanted(call.result, ask);
    for (const pointer of [...call.items, call.more ?? NONE, call.receiver ?? NONE]) this.whenCarrying(pointer, ask);
    this.on(callee, (object) => {
      if (object.enter) this.enter(object, call);
      else if (object.kind !== "object" && !this.callKnown(object, call)) this.callUnknown(call, object);
    });
  }

  /**
   * The keys of an object, as `for…in` and `Object.keys` list them. They are followed like any value, so a loop that
   * only copies opens nothing:
   *
   *   for (const key in from) to[key] = from[key];   // `to` gets the keys of `from`
   *   for (const key in from) console.log(key);      // a rename would change what is printed
   */
  keysOf(owner: Pointer, node: TS.Node): Pointer {
    const holder = this.make("object", node, { role: "keys" }).home;
    const key = this.make("text", node, { keysOf: { owner, holder } });
    const keys = this.join(key.home);
    this.whenCarrying(owner, () => this.track(key));
    this.whenWanted(keys, () => this.want(owner));
    this.copy(owner, holder, node, { keysOnly: true });
    this.on(owner, ({ kind }) => kind === "unknown" && this.flow(this.make("text", node).home, keys));
    return keys;
  }

  /** Calls `effect` for each object and key that a use may be of. The key is `undefined` where we cannot tell it. */
  private access(access: Access, key: Key, effect: (owner: AbstractObject, name: string | undefined) => void): void {
    const { owner } = access;
    const reach = (name: string | undefined, use: Access | undefined): void => {
      const noted = name === undefined || this.question.names.includes(name) ? use : undefined;
      const field = name !== undefined && /^(-?\d[\d.]*|true|false)$/.test(name) ? ITEM : name;
      if (noted && name !== undefined) getOrAdd(this.spelt, noted.node, () => []).push(noted);
      this.on(owner, (object) => {
        if (noted && object.kind === "object") getOrAdd(this.factsOf(object).accesses, name, () => []).push(noted);
        effect(object, field);
      });
    };
    if (typeof key === "string") return reach(key, access);
    this.on(owner, () => this.want(key));
    this.on(key, (one) => {
      const { kind, name, node, keysOf } = one;
      if (keysOf) this.useListedKey(access, one, keysOf);
      if (kind === "string") reach(name, { ...access, node });
      else if (kind === "key" || kind === "index") reach(name ?? ITEM, undefined);
      else reach(undefined, keysOf ? undefined : access);
    });
  }

  /** A write gives the owner the keys that were listed. A read needs both objects to spell them alike. */
  private useListedKey(access: Access, key: AbstractObject, listed: NonNullable<AbstractObject["keysOf"]>): void {
    const { owner, node, writes } = access;
    const how = { keysOnly: true };
    this.copy(listed.holder, owner, node, how);
    this.whenCarrying(key.home, () => this.want(owner));
    if (writes) return;
    this.copy(owner, listed.holder, node, how);
    this.copy(listed.holder, listed.owner, node, how);
  }

  private memberOf(owner: AbstractObject, key: string | undefined, node: TS.Node): AbstractObject {
    if (owner.kind === "text" && !owner.keysOf) return owner;
    if (owner.kind !== "unknown") return this.memberNamed(owner, "", { kind: "text" });
    const { name, cause, subject } = owner;
    if (name === undefined || key === "default") return owner;
    if (name === "Symbol" && key !== "for") {
      const symbol = key === "iterator" || key === "asyncIterator" ? ITERATOR : SYMBOL;
      return this.memberNamed(owner, symbol, { kind: "key", name: symbol });
    }
    const known = key === undefined ? undefined : this.table.known(`${name}.${key}`);
    if (known === name) return owner;
    // A member that no row has may do anything with the subject, as a snapshot does with the `x` of `expect(x)`.
    if (subject && !known)
      this.flow(subject, this.lost({ kind: "passed", node: ts.findAncestor(node, isCall) ?? node }));
    return this.memberNamed(owner, known ?? "", { cause, name: known, subject: known ? subject : undefined });
  }

  private memberNamed(owner: AbstractObject, key: string, traits: Partial<AbstractObject>): AbstractObject {
    const members = getOrAdd(this.members, owner, () => new Map<string, AbstractObject>());
    return getOrAdd(members, key, () => this.make("unknown", owner.node, traits));
  }

  private copyFrom(copy: Copy): void {
    const { from, to, keysOnly } = copy;
    const members = this.membersOf(from);
    for (const key of members ?? [])
      this.flow(this.unknown({ kind: "fixed", node: from.node }, `${from.name}.${key}`), this.field(to, key));
    if (!members && from !== to && (from.kind === "object" || (from.kind === "unknown" && !keysOnly))) this.link(copy);
  }
}
