// Where we lose sight of an object, and what comes from code that we cannot see. Such code may read and write any key of
// what it is given, and call any function in it.
import { ts, type TS } from "../../source/typescript";
import { type Facts, Heap, ITEM } from "./heap";
import { type AbstractObject, type Call, type Cause, NONE, Pointer } from "./pointers";

export abstract class Escapes extends Heap {
  abstract readonly table: { known(name: string): string | undefined };
  /** By source, since a function in a helper is made anew for each call of the helper. */
  private readonly called = new Set<TS.Node>();
  private readonly sinks = new Map<Cause, Pointer>();

  /** Works until all that was asked for is known, or for about `steps`. Tells whether it is. */
  solve(steps = Infinity): boolean {
    const end = this.steps + steps;
    while (this.drain(end)) {
      if (!this.functions.length) return true;
      const uncalled = this.functions.splice(0).filter(({ node }) => !this.called.has(node));
      for (const callee of uncalled) this.callBlindly(callee, this.lost({ kind: "uncalled", node: callee.node }));
    }
    return false;
  }

  unknown(cause: Cause, name?: string, subject?: Pointer): Pointer {
    const value = this.make("unknown", cause.node, { cause, name: name && this.table.known(name), subject });
    if (subject) this.whenCarrying(subject, () => this.track(value));
    return value.home;
  }

  callUnknown({ node, items, more = NONE, receiver = NONE, result }: Call, callee?: AbstractObject): void {
    const from = callee?.cause;
    // After `send(shop)`, `shop.sell` may be any function. The cause of what follows from that is still `send`.
    const earlier = from && from.kind !== "uncalled" && this.sinks.has(from) ? from : undefined;
    const lost = this.lost(
      earlier ??
        (from?.kind === "package" && ts.isStringLiteralLike(from.node) ? { ...from, node } : { kind: "passed", node }),
    );
    // A parent that the library models keeps to its own members, and no callback counts on its props for `this`.
    const self = callee?.cause?.kind === "fixed" ? NONE : this.filter(receiver, ({ role }) => role !== "props");
    for (const pointer of [...items, more, self]) this.flow(pointer, lost);
    this.flow(this.unknown(earlier ?? { kind: "unseen", node }), result);
  }

  /** A pointer for what reaches code that we cannot see. */
  lost(cause: Cause): Pointer {
    const known = this.sinks.get(cause);
    if (known) return known;
    const sink = new Pointer();
    this.sinks.set(cause, sink);
    this.on(sink, (object) => {
      if (object.subject) this.flow(object.subject, sink);
      if (object.role === "element") return this.loseElement(object, cause);
      // One loss stands for all, except that edits ask for those to a template.
      const covers = ({ mayWrite, kind }: Facts["exposures"][number]): boolean =>
        mayWrite && (cause.kind !== "template" || kind === "template");
      const before = this.factsOf(object).exposures.some(covers);
      const { anyField, everyField } = this.expose(object, cause, true);
      if (before) return;
      this.flow(everyField, sink);
      this.flow(this.unknown(cause), anyField);
      if (object.enter) this.callBlindly(object, sink, cause);
    });
    return sink;
  }

  /** A pointer for what is printed or serialised, with all that it holds. */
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

  /** Notes that a string is compared or built on, so that its spelling matters. */
  spell(value: Pointer, node: TS.Node): void {
    this.on(
      value,
      (object) => (object.kind === "string" || object.keysOf) && this.expose(object, { kind: "text", node }),
    );
  }

  /** Notes that a value is made into text. A list then spells its items. */
  stringify(value: Pointer, node: TS.Node): void {
    const all = this.join(value);
    this.on(all, (object) => object.role === "list" && this.flow(this.field(object, ITEM), all));
    this.spell(all, node);
  }

  protected expose(object: AbstractObject, cause: Cause, mayWrite = false): Facts {
    const facts = this.factsOf(object);
    const { exposures } = facts;
    const { keysOf } = object;
    // Whoever sees a key that was listed sees the keys of its object.
    if (keysOf && !exposures.length)
      this.on(keysOf.owner, (owner) => this.expose(owner, { kind: "enumerated", node: object.node }));
    if (!exposures.some((one) => one.kind === cause.kind && one.mayWrite === mayWrite && one.place === cause.place))
      exposures.push({ ...cause, mayWrite });
    return facts;
  }

  protected enter(callee: AbstractObject, call: Call): void {
    this.called.add(callee.node);
    (callee.calls ??= []).push(call);
    callee.enter?.(call);
  }

  /** Unseen code is taken to render an element. Only a parent that it is a child of may look at its props. */
  private loseElement(element: AbstractObject, cause: Cause): void {
    const isChild = ts.isJsxOpeningLikeElement(cause.node);
    if (cause.kind === "element" || !(isChild || element.isListed)) return;
    this.on(this.field(element, "props"), (props) => this.expose(props, isChild ? { ...cause, kind: "child" } : cause));
  }

  private callBlindly(callee: AbstractObject, result: Pointer, cause?: Cause): void {
    const more = this.unknown({ kind: "uncalled", node: callee.node, ...cause });
    this.enter(callee, {
      node: callee.node,
      items: [],
      more,
      receiver: cause && this.unknown(cause),
      result,
      isBlind: true,
    });
  }
}
