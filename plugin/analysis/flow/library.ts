// The built-ins and widely used helpers that a key can pass through. Any other is code that we cannot see.
import { isFunction } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { ITEM, type Key, Objects } from "./objects";
import { type Call, NONE, Slot, type Thing } from "./solver";

type Row = (flow: Library, call: Call) => Slot | void;

const at = ({ items, more }: Call, index: number): Slot => items[index] ?? more ?? NONE;
const from = ({ items, more = NONE }: Call, index: number): Slot[] => [...items.slice(index), more];
const rows = (names: string, row: Row): [string, Row][] => names.split(" ").map((name) => [name, row]);

const first: Row = (_, call) => at(call, 0);
const ignore: Row = () => {};
const text: Row = (flow, call) => {
  for (const item of from(call, 0)) flow.spell(item, call.node);
  return flow.make("text", call.node).home;
};
const show: Row = (flow, call) => {
  flow.flow(flow.join(...from(call, 0)), flow.shown(call.node));
  return flow.make("text", call.node).home;
};
const assign: Row = (flow, call) => {
  flow.copy(flow.join(...from(call, 1)), at(call, 0), call.node);
  return at(call, 0);
};
const clone: Row = (flow, call) => {
  const { home } = flow.make("object", call.node);
  flow.copy(at(call, 0), home, call.node);
  return home;
};
const test: Row = (flow, call) => flow.touch(at(call, 0), at(call, 1), call.node);
const listing =
  (item: (flow: Library, keys: Slot, values: Slot, node: TS.Node) => Slot): Row =>
  (flow, call) => {
    const { node } = call;
    const keys = flow.make("text", node).home;
    flow.enumerate(at(call, 0), node);
    return flow.list(node, item(flow, keys, flow.load(at(call, 0), keys, node), node));
  };
/** `pick` and `omit`: the names are keys, and any key may stay. */
const select: Row = (flow, call) => {
  const { node } = call;
  const names = new Slot();
  const given = flow.join(...from(call, 1));
  flow.whenWanted(names, () => flow.want(given));
  flow.on(given, (thing) => {
    if (thing.role === "list") flow.flow(flow.load(thing.home, ITEM, node), names);
    // A path names keys that no source spells.
    else if (thing.name?.includes(".")) flow.callUnknown(call);
    else flow.flow(thing.home, names);
  });
  flow.touch(at(call, 0), names, node);
  return clone(flow, call);
};
const callFirst: Row = (flow, call) => flow.result(at(call, 0), { node: call.node, items: [] });

const ROWS = new Map<string, Row>([
  ...rows("Object.freeze Object.seal Object.preventExtensions Promise.resolve structuredClone", first),
  ...rows("Array.isArray Boolean Object.isFrozen react.isValidElement", ignore),
  ...rows("String Number parseInt parseFloat", text),
  ...rows("JSON.stringify console.log console.info console.warn console.error console.debug console.dir", show),
  ...rows("Object.assign lodash.assign lodash.assignIn lodash.extend lodash.defaults", assign),
  ...rows("Object.hasOwn Reflect.has Object.prototype.hasOwnProperty.call Object.hasOwnProperty.call", test),
  ...rows("Symbol Symbol.for", (flow, { node }) => flow.make("symbol", node).home),
  ...rows("lodash.pick lodash.omit", select),
  ...rows(
    "Object.keys Object.getOwnPropertyNames Reflect.ownKeys",
    listing((_, keys) => keys),
  ),
  ["Object.values", listing((_flow, _keys, values) => values)],
  ["Object.entries", listing((flow, keys, values, node) => flow.list(node, keys, values))],
  ["Object.create", (flow, call) => (call.items[1] ? flow.callUnknown(call) : clone(flow, call))],
  ["lodash.clone", clone],
  ["Promise.all", first],
  ...rows("react.forwardRef react.useCallback", first),
  ["react.useMemo", callFirst],
  ...rows("react.useEffect react.useLayoutEffect", (flow, call) => void callFirst(flow, call)),
  [
    "react.memo",
    (flow, call) => {
      const [component, compare] = [at(call, 0), call.items[1]];
      if (!compare) return component;
      return flow.wrapper(call.node, (later) => {
        flow.render(component, at(later, 0), call.node);
        flow.result(compare, { node: call.node, items: [at(later, 0), at(later, 0)] });
      });
    },
  ],
  ...rows(
    "react.cloneElement react.Children.map react.Children.forEach react.Children.toArray react.Children.only",
    (flow, call) => flow.callUnknown(call, undefined, true),
  ),
  ...rows("react.Component.prototype.setState react.PureComponent.prototype.setState", (flow, call) => {
    const { node, receiver = NONE } = call;
    const items = [flow.unknown({ kind: "unseen", node }), flow.load(receiver, "props", node)];
    const updater = flow.filter(at(call, 0), ({ enter }) => !!enter);
    const state = flow.filter(at(call, 0), ({ enter }) => !enter);
    flow.callUnknown({ ...call, receiver: NONE, items: [state, flow.result(updater, { node, items }), at(call, 1)] });
  }),
  ["react.lazy", (flow, call) => flow.load(callFirst(flow, call) ?? NONE, "default", call.node)],
  [
    "react.createElement",
    (flow, call) => {
      const props = clone(flow, { ...call, items: [at(call, 1)] }) ?? NONE;
      if (call.items[2] ?? call.more) flow.giveChildren(props, from(call, 2), call.node);
      return flow.render(at(call, 0), props, call.node);
    },
  ],
]);

const COMPONENT = ["setState", "forceUpdate", "state", "context", "refs"];
const EMITTER =
  "on once off emit addListener removeListener removeAllListeners prependListener prependOnceListener listeners listenerCount eventNames setMaxListeners".split(
    " ",
  );
/** Parents that leave the fields of a subclass alone, with the members that they add. */
const PARENTS = new Map([
  ["react.Component", COMPONENT],
  ["react.PureComponent", COMPONENT],
  ["events", EMITTER],
  ["events.EventEmitter", EMITTER],
]);

const KNOWN = new Set(
  [...ROWS.keys(), ...[...PARENTS.keys()].map((name) => `${name}.prototype`)].flatMap((name) =>
    name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join(".")),
  ),
);

/** The arguments that a wrapper hands on by position. */
const POSITIONS = 6;

const VISITS = /^(forEach|map|flatMap|filter|find|findLast|findIndex|findLastIndex|some|every)$/;
const KEEPS_ITEMS = /^(filter|slice|reverse|toReversed)$/;
const GIVES_ITEM = /^(find|findLast|at|pop|shift)$/;

export function nameOfGlobal(name: string): string | undefined {
  return name === "React" ? "react" : /^[A-Z]|^(console|structuredClone|parse\w+)$/.test(name) ? name : undefined;
}

/** A package goes by one name, however it is imported. */
export function nameOfPackage(specifier: string): string {
  const name = specifier.replace(/^node:/, "").replace(/^lodash(-es)?([/.]|$)/, "lodash$2");
  return name.startsWith("lodash") ? name.replace(/\.js$/, "").replace("/", ".") : name;
}

export class Library extends Objects {
  /** Where the project's code receives an argument, with the parameter. A class component has none for its props. */
  readonly arrivals = new Map<Slot, TS.ParameterDeclaration | undefined>();

  /** The result of a call. */
  result(callee: Slot, call: Omit<Call, "result">): Slot {
    const result = new Slot();
    this.call(callee, { ...call, result });
    return result;
  }

  /** Gathers all the calls that it is given into one, for `body`. So a function that leads to itself does not go round. */
  relay(node: TS.Node, onDemand: () => void, body: (call: Call) => void): (call: Call) => void {
    const [more, receiver, result] = [new Slot(), new Slot(), new Slot()];
    const items = Array.from({ length: POSITIONS }, () => new Slot());
    for (const slot of [...items, more, receiver]) this.whenWanted(slot, onDemand);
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
  wrapper(node: TS.Node, body: (call: Call) => void): Slot {
    const wrapper: Thing = this.make("object", node, { enter: this.relay(node, () => this.track(wrapper), body) });
    return wrapper.home;
  }

  /** `owner[key](…)`. */
  callMember(owner: Slot, key: Key, name: TS.Node, call: Call): void {
    const isBorrowed = key === "call" || key === "apply" || key === "bind";
    const receiver = isBorrowed ? this.filter(owner, ({ enter }) => !enter) : owner;
    this.call(this.load(receiver, key, name, true), { ...call, receiver });
    const { node, result } = call;
    if (key === "then" || key === "catch" || key === "finally") {
      // A promise is taken for its value.
      const failure = this.unknown({ kind: "unseen", node });
      const settled = call.items.map((item, index) =>
        this.result(item, { node, items: [key === "then" && !index ? owner : failure] }),
      );
      return this.flow(this.join(...settled, key === "then" && at(call, 0) !== NONE ? NONE : owner), result);
    }
    if (key === "hasOwnProperty" || key === "propertyIsEnumerable") return this.touch(owner, at(call, 0), node);
    if (key === "valueOf") return this.flow(owner, result);
    if (isBorrowed) return this.callBorrowed(owner, key, call);
    let isList = false;
    this.on(owner, (thing) => {
      if (thing.role !== "list" || isList) return;
      isList = true;
      if (typeof key === "string") this.flow(this.callOnList(owner, key, call) ?? NONE, result);
    });
  }

  construct(callee: Slot, call: Call): Slot {
    const { node } = call;
    const instance = this.make("object", node).home;
    const own = new Slot();
    this.on(callee, (thing) => {
      if (!thing.enter) return;
      this.flow(instance, own);
      const prototype = this.field(thing, "prototype");
      this.copy(prototype, instance, node);
      // A method that nothing in the project calls still reads from the instance.
      const methods = new Slot();
      this.on(prototype, (one) => this.flow(this.factsOf(one).everyField, methods));
      this.whenCarrying(instance, () => [prototype, methods].forEach((slot) => this.want(slot)));
      this.on(methods, ({ self, node: method }) => {
        if (self && method !== thing.node && !ts.isClassLike(method.parent)) this.flow(instance, self);
      });
    });
    this.whenWanted(own, () => this.want(callee));
    this.call(callee, { ...call, receiver: own });
    this.flow(own, call.result);
    return own;
  }

  /** An element, whose component is called with the props. */
  render(component: Slot, props: Slot, node: TS.Node): Slot {
    const call = { node, items: [props], more: this.unknown({ kind: "unseen", node }), result: new Slot() };
    this.whenCarrying(props, () => this.want(component));
    this.on(component, (thing) => {
      if (thing.kind === "string" || thing.kind === "text")
        return this.flow(props, this.lost({ kind: "element", node }));
      if (thing.role === "class") {
        const received = this.join(props);
        this.arrivals.set(received, undefined);
        this.store(this.construct(thing.home, call), "props", received, node);
      } else this.call(thing.home, call);
      if (thing.kind !== "object") return;
      this.copy(this.field(thing, "defaultProps"), props, node);
      this.copy(this.field(thing, "propTypes"), props, node, { keysOnly: true });
    });
    const element = this.make("object", node, { role: "element" }).home;
    this.store(element, "props", props, node);
    return element;
  }

  giveChildren(props: Slot, children: readonly Slot[], node: TS.Node): void {
    this.store(props, "children", this.join(...children, this.list(node, ...children)), node);
  }

  protected callKnown(callee: Thing, call: Call): boolean {
    const { name } = callee;
    if (callee.kind !== "unknown" || name === undefined) return this.guess(call);
    const row = ROWS.get(name);
    if (row) this.flow(row(this, call) ?? NONE, call.result);
    else return PARENTS.has(name) || this.guess(call);
    return true;
  }

  protected knows(name: string): boolean {
    return KNOWN.has(name);
  }

  protected membersOf({ kind, name }: Thing): readonly string[] | undefined {
    if (kind !== "unknown" || name === undefined) return undefined;
    return name.endsWith(".prototype") ? PARENTS.get(name.slice(0, -".prototype".length)) : PARENTS.get(name) && [];
  }

  /** Unseen code that is given one function or component may give back one that takes the same. */
  private guess({ node, items: [only], result }: Call): false {
    const [written] = ts.isCallExpression(node) ? node.arguments : [];
    const isTarget = written && (isFunction(written) || (ts.isIdentifier(written) && /^[A-Z][a-z]/.test(written.text)));
    if (only && isTarget) this.flow(only, result);
    return false;
  }

  private callBorrowed(owner: Slot, key: string, call: Call): void {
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

  private callOnList(list: Slot, key: string, call: Call): Slot | void {
    const { node } = call;
    const item = this.load(list, ITEM, node);
    const index = this.make("index", node).home;
    if (key === "push" || key === "unshift") return this.store(list, ITEM, this.join(...from(call, 0)), node);
    if (key === "includes" || key === "indexOf" || key === "join") {
      this.spell(this.join(item, ...from(call, 0)), node);
      return key === "join" ? this.make("text", node).home : index;
    }
    if (key === "reduce") {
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
    if (KEEPS_ITEMS.test(key)) return this.list(node, item);
    if (GIVES_ITEM.test(key)) return item;
    return visits ? index : this.callUnknown({ ...call, receiver: list });
  }
}
