// Calls, `new` and elements, and the methods of functions, promises and lists.
import { getOrAdd } from "../../source/memo";
import { declarationOf } from "../../source/scopes";
import { isFunction, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { ITEM } from "./heap";
import { type Key, Objects } from "./objects";
import { type Call, NONE, Pointer, type AbstractObject } from "./pointers";
import type { Table } from "./table";

export type Row = (solver: Calls, call: Call) => Pointer | void;

/** What the solver needs to know of the question that it works for. */
export interface Question {
  /** The keys whose uses are noted: the option, and then its new name. None for the calls of a function. */
  names: readonly string[];
  /** Whether a function holds what is asked about. All its calls then belong together. */
  isAbout(node: TS.Node): boolean;
  maxSteps: number;
}

export const at = ({ items, more }: Call, index: number): Pointer => items[index] ?? more ?? NONE;
export const from = ({ items, more = NONE }: Call, index: number): Pointer[] => [...items.slice(index), more];

/** The arguments that a wrapper hands on by position. */
const POSITIONS = 6;

const BORROWS = /^(call|apply|bind)$/;
const VISITS = /^(forEach|map|flatMap|filter|find|findLast|findIndex|findLastIndex|some|every)$/;
const KEEPS_ITEMS = /^(filter|slice|reverse|toReversed)$/;
const GIVES_ITEM = /^(find|findLast|at|pop|shift)$/;

export abstract class Calls extends Objects {
  abstract override readonly table: Table;
  abstract override readonly question: Question;
  /** The functions, literals and attributes that were read, by their source. */
  readonly made = new Map<TS.Node, AbstractObject>();
  /** What the checker takes the callees of some calls to be, besides what flows there. */
  readonly typedCallees = new Map<TS.Node, Pointer>();
  /** The lists of arguments that stand in the source as they are passed. */
  readonly written = new Set<Call["items"]>();
  /** The lists of arguments that a class hands to its constructor, or to its parent, with that class. */
  readonly relayed = new Map<Call["items"], () => AbstractObject>();
  /** Where the project's code receives an argument, with the parameter. A class component has none for its props. */
  readonly arrivals = new Map<Pointer, TS.ParameterDeclaration | undefined>();
  private readonly globals = new Map<string, Pointer>();
  private readonly instances = new Map<AbstractObject, Pointer>();

  /** What the scripts of the project declare under a name, as far as they were read. */
  global(name: string): Pointer {
    return getOrAdd(this.globals, name, () => new Pointer());
  }

  /** The result of a call. */
  result(callee: Pointer, call: Omit<Call, "result">): Pointer {
    const result = new Pointer();
    this.call(callee, { ...call, result });
    return result;
  }

  /** Gathers all the calls that it is given into one, for `body`. So a function that leads to itself does not go round. */
  relay(node: TS.Node, onDemand: () => void, body: (call: Call) => void): (call: Call) => void {
    const [more, receiver, result] = [new Pointer(), new Pointer(), new Pointer()];
    const items = Array.from({ length: POSITIONS }, () => new Pointer());
    for (const pointer of [...items, more, receiver]) this.whenWanted(pointer, onDemand);
    this.whenCarrying(result, onDemand);
    body({ node, items, more, receiver, result });
    return (call) => {
      items.forEach((item, index) => this.flow(at(call, index), item));
      for (const item of from(call, POSITIONS)) this.flow(item, more);
      this.flow(call.isBlind ? NONE : (call.receiver ?? NONE), receiver);
      this.flow(result, call.result);
    };
  }

  /** A function that stands for others, so that whoever calls it calls them. */
  wrapper(node: TS.Node, body: (call: Call) => void): Pointer {
    const wrapper: AbstractObject = this.make("object", node, {
      enter: this.relay(node, () => this.track(wrapper), body),
    });
    return wrapper.home;
  }

  /** `owner[key](…)`. */
  callMember(owner: Pointer, key: Key, name: TS.Node, call: Call): void {
    const receiver = typeof key === "string" && BORROWS.test(key) ? this.filter(owner, ({ enter }) => !enter) : owner;
    this.call(this.load(receiver, key, name, true), { ...call, receiver });
    if (typeof key === "string") this.callBuiltIn(owner, key, call);
    else
      this.on(key, ({ kind, name }) => kind !== "index" && kind !== "key" && this.callBuiltIn(owner, name ?? "", call));
  }

  construct(callee: Pointer, call: Call): Pointer {
    const own = new Pointer();
    this.on(callee, (object) => {
      // A parent is modelled only for what it leaves to a subclass. On its own, it is unseen code.
      if (object.name !== undefined && this.table.parents.has(object.name)) this.callUnknown(call, object);
      if (object.enter) this.flow(this.instanceOf(object), own);
    });
    this.whenWanted(own, () => this.want(callee));
    this.call(callee, { ...call, receiver: own });
    this.flow(own, call.result);
    return own;
  }

  /** One object stands for all instances of a constructor. They would mix in its `this` anyway. */
  instanceOf(constructor: AbstractObject): Pointer {
    return getOrAdd(this.instances, constructor, () => {
      const { node } = constructor;
      const instance = this.make("object", node, { oddity: "instance" }).home;
      const prototype = this.field(constructor, "prototype");
      this.copy(prototype, instance, node);
      // Other calls of `new` give the same object.
      this.whenCarrying(instance, () => this.track(constructor));
      // A method that nothing in the project calls still reads from the instance.
      const methods = new Pointer();
      this.on(prototype, (one) => this.flow(this.factsOf(one).everyField, methods));
      this.whenCarrying(instance, () => [prototype, methods].forEach((pointer) => this.want(pointer)));
      this.on(methods, ({ self, node: method }) => {
        if (self && method !== node && !ts.isClassLike(method.parent)) this.flow(instance, self);
      });
      return instance;
    });
  }

  /** An element, whose component is called with the props. */
  render(component: Pointer, props: Pointer, node: TS.Node): Pointer {
    const call = { node, items: [props], more: this.unknown({ kind: "unseen", node }), result: new Pointer() };
    this.whenCarrying(props, () => this.want(component));
    this.on(component, (object) => {
      if (object.kind === "string" || object.kind === "text")
        return this.flow(props, this.lost({ kind: "element", node }));
      if (object.role === "class") {
        const received = this.join(props);
        this.arrivals.set(received, undefined);
        this.store(this.construct(object.home, call), "props", received, node);
      } else this.call(object.home, call);
      if (object.kind !== "object") return;
      for (const model of this.table.models) model.onRender?.(this, object, props, node);
    });
    const element = this.make("object", node, { role: "element" }).home;
    this.store(element, "props", props, node);
    this.store(element, "type", component, node);
    return element;
  }

  giveChildren(props: Pointer, children: readonly Pointer[], node: TS.Node): void {
    this.store(props, "children", this.join(...children, this.list(node, ...children)), node);
  }

  protected callKnown(callee: AbstractObject, call: Call): boolean {
    const { name, subject } = callee;
    if (callee.kind !== "unknown" || name === undefined) return this.guess(call);
    const row = this.table.rows.get(name);
    if (row) this.flow(row(this, subject ? { ...call, receiver: subject } : call) ?? NONE, call.result);
    else return this.table.parents.has(name) || this.guess(call);
    return true;
  }

  protected membersOf({ kind, name }: AbstractObject): readonly string[] | undefined {
    if (kind !== "unknown" || name === undefined) return undefined;
    const { parents } = this.table;
    return name.endsWith(".prototype") ? parents.get(name.slice(0, -".prototype".length)) : parents.get(name) && [];
  }

  /** Unseen code that is given one function or component may give back one that takes the same. */
  private guess({ node, items: [only], result }: Call): false {
    const [written] = ts.isCallExpression(node) ? node.arguments : [];
    const isTarget = written && (isFunction(written) || (ts.isIdentifier(written) && /^[A-Z][a-z]/.test(written.text)));
    if (only && isTarget) this.flow(only, result);
    return false;
  }

  private callBuiltIn(owner: Pointer, key: string, call: Call): void {
    const { node, result } = call;
    if (key === "then" || key === "catch" || key === "finally") {
      // A promise is taken for its value.
      const failure = this.unknown({ kind: "unseen", node });
      const settled = call.items.map((item, index) =>
        this.result(item, { node, items: [key === "then" && !index ? owner : failure] }),
      );
      return this.flow(this.join(...settled, key === "then" && hasCallback(call) ? NONE : owner), result);
    }
    if (key === "hasOwnProperty" || key === "propertyIsEnumerable") return this.touch(owner, at(call, 0), node);
    if (key === "valueOf") return this.flow(owner, result);
    if (BORROWS.test(key)) return this.callBorrowed(owner, key, call);
    let isList = false;
    this.on(owner, (object) => {
      if (object.role !== "list" || isList) return;
      isList = true;
      this.flow(this.callOnList(owner, key, call) ?? NONE, result);
    });
  }

  private callBorrowed(owner: Pointer, key: string, call: Call): void {
    const { node, more, result } = call;
    const callee = this.filter(owner, ({ enter }) => !!enter);
    const receiver = at(call, 0);
    const items = call.items.slice(1);
    if (key === "call") return this.call(callee, { node, items, more, receiver, result });
    if (key === "apply")
      return this.call(callee, { node, items: [], more: this.load(at(call, 1), ITEM, node), receiver, result });
    const bound = this.wrapper(node, (later) => {
      const rest = more ? { items, more: this.join(more, ...from(later, 0)) } : { items: [...items, ...later.items] };
      this.call(callee, { ...later, ...rest, receiver: this.join(receiver, later.receiver ?? NONE) });
    });
    this.flow(bound, result);
  }

  private callOnList(list: Pointer, key: string, call: Call): Pointer | void {
    const { node } = call;
    const item = this.load(list, ITEM, node);
    const index = this.make("index", node).home;
    if (key === "push" || key === "unshift") return this.store(list, ITEM, this.join(...from(call, 0)), node);
    if (key === "includes" || key === "indexOf" || key === "join") {
      this.stringify(this.join(item, ...from(call, 0)), node);
      return key === "join" ? this.make("text", node).home : index;
    }
    if ((key === "sort" || key === "toSorted") && hasCallback(call)) {
      this.result(at(call, 0), { node, items: [item, item] });
      return key === "sort" ? list : this.list(node, item);
    }
    if (key === "reduce" || key === "reduceRight") {
      const sum = this.join(call.items[1] ?? item);
      this.flow(this.result(at(call, 0), { node, items: [sum, item, index, list] }), sum);
      return sum;
    }
    const visits = VISITS.test(key);
    const given = visits
      ? this.result(at(call, 0), { node, items: [item, index, list], receiver: call.items[1] })
      : NONE;
    if (key === "map") return this.list(node, given);
    if (key === "flatMap") return this.list(node, given, this.load(given, ITEM, node));
    if (key === "concat")
      return this.list(node, item, ...from(call, 0).flatMap((one) => [one, this.load(one, ITEM, node)]));
    if (KEEPS_ITEMS.test(key)) return this.list(node, item);
    if (GIVES_ITEM.test(key)) return item;
    return visits ? index : this.callUnknown({ ...call, receiver: list });
  }
}

/** Whether the first argument is plainly a function. One that a parameter or a member holds may be missing. */
function hasCallback(call: Call): boolean {
  const [written] = ts.isCallExpression(call.node) ? call.node.arguments : [];
  const first = written && unwrap(written);
  const declaration = first && ts.isIdentifier(first) ? declarationOf(first.text, first) : first;
  if (!declaration) return false;
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return !!value && (isFunction(value) || ts.isImportSpecifier(value) || ts.isImportClause(value));
}
