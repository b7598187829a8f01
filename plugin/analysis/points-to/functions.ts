// The flows of functions and classes: how a call reaches the parameters and `this`, and what it gives back.
import { documentedNamesOf } from "../../source/dotted-names";
import {
  constructorOf,
  type FunctionNode,
  hasModifier,
  isFunction,
  keyOf,
  parametersOf,
  parentOf,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { ACCESSOR, ITEM } from "./objects";
import { type Frame, Reader } from "./reader";
import { type Call, NONE, Slot, type Thing } from "./solver";

/** The methods that React calls with a component's props. */
const TAKES_PROPS =
  /^(UNSAFE_)?(component(DidUpdate|WillUpdate|WillReceiveProps)|shouldComponentUpdate|getSnapshotBeforeUpdate|getDerivedStateFromProps)$/;

export abstract class FunctionReader extends Reader {
  protected declare(node: TS.FunctionDeclaration | TS.ClassDeclaration): Slot {
    const isAmbient = hasModifier(node, ts.SyntaxKind.DeclareKeyword);
    const value = isAmbient
      ? this.unseen(node)
      : ts.isClassDeclaration(node)
        ? this.class(node)
        : node.body
          ? this.function(node).home
          : NONE;
    if (node.name) this.flow.flow(value, this.variable(node.name, node.parent) ?? NONE);
    return value;
  }

  protected method(
    node: TS.MethodDeclaration | TS.AccessorDeclaration,
    owner: Slot,
    self: Slot,
    parent?: Frame["parent"],
  ): Thing | undefined {
    const { flow } = this;
    if (!node.body) return undefined;
    const key = this.keyOfName(node.name);
    const method = this.function(node, self, parent);
    if (ts.isMethodDeclaration(node)) flow.store(owner, key, this.decorated(node, method.home), node.name);
    else {
      const items = ts.isSetAccessor(node) ? [flow.load(self, key, node.name)] : [];
      flow.store(owner, key, flow.result(method.home, { node, items }), node.name);
      if (!ts.isClassLike(node.parent)) flow.store(owner, ACCESSOR, method.home, node);
    }
    return method;
  }

  /** A decorator sees what it decorates, and may put anything in its place. */
  private decorated(node: TS.Node, value: Slot): Slot {
    const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
    for (const { expression } of decorators ?? []) this.lose(this.flow.join(value, this.value(expression)), expression);
    return decorators ? this.flow.join(value, this.unseen(node)) : value;
  }

  private within<Result>(frame: Frame, work: () => Result): Result {
    const outer = this.frame;
    this.frame = frame;
    const result = work();
    this.frame = outer;
    return result;
  }

  /** `@param rows[].key` names a key just as a read of it does. */
  private documented(name: TS.EntityName, parameter: Slot): Slot {
    if (ts.isIdentifier(name)) return parameter;
    const { flow } = this;
    const { left, right } = name;
    const owner = this.documented(left, parameter);
    const isList = name.getSourceFile().text[left.end] === "[";
    return flow.load(isList ? flow.load(owner, ITEM, name) : owner, right.text, right);
  }

  protected function(node: FunctionNode, shared?: Slot, parent?: Frame["parent"]): Thing {
    const { flow } = this;
    const isArrow = ts.isArrowFunction(node);
    const [self, returns, all] = [shared ?? new Slot(), new Slot(), new Slot()];
    const written = parametersOf(node);
    const parameters = written.map(() => new Slot());
    const enter = ({ items, more = NONE, receiver = NONE, result, isBlind }: Call): void => {
      parameters.forEach((parameter, index) => {
        const given = written[index]?.dotDotDotToken ? [...items.slice(index), more] : [items[index] ?? more];
        for (const item of given) flow.flow(item, parameter);
      });
      if (list) for (const item of [...items, more]) flow.flow(item, all);
      if (!isArrow && !(shared && isBlind)) flow.flow(receiver, self);
      flow.flow(node.asteriskToken ? this.unseen(node) : returns, result);
    };
    const thing = flow.make("object", node, { enter, self: isArrow ? undefined : self });
    const track = (): void => flow.track(thing);
    for (const slot of [...parameters, all, ts.isClassLike(node.parent) ? NONE : self]) flow.whenWanted(slot, track);
    flow.whenCarrying(returns, track);
    if (node.asteriskToken) this.lose(returns, node);
    if (!isArrow && !shared) {
      const prototype = flow.make("object", node).home;
      flow.store(thing.home, "prototype", prototype, node);
      flow.store(prototype, "constructor", thing.home, node);
    }

    let list: Slot | undefined;
    const own = { self, returns, parent, arguments: () => (list ??= flow.list(node, all)) };
    const documented = documentedNamesOf(node);
    this.within(isArrow ? { ...this.frame, returns } : own, () => {
      written.forEach((parameter, index) => {
        const given = parameters[index] ?? NONE;
        const value = parameter.dotDotDotToken ? flow.list(parameter, given) : given;
        const whole = flow.join(this.decorated(parameter, value), this.value(parameter.initializer));
        flow.arrivals.set(given, parameter);
        this.assign(parameter.name, whole);
        for (const name of documented[index] ?? []) this.documented(name, whole);
        if (ts.isParameterPropertyDeclaration(parameter, node)) flow.store(self, parameter.name.text, whole, parameter);
      });
      if (node.body && ts.isBlock(node.body)) this.read(node.body);
      else flow.flow(this.value(node.body), returns);
    });
    return thing;
  }

  /** All instances share one `this`, so that a method which nothing calls still sees what the constructor stored. */
  protected class(node: TS.ClassLikeDeclaration): Slot {
    const { flow } = this;
    const [prototype, instance] = [flow.make("object", node).home, flow.make("object", node).home];
    const base = this.value(parentOf(node));
    const inherited = flow.load(base, "prototype", node);
    const self = flow.join(instance);
    const parent = { constructor: base, members: inherited };
    const written = constructorOf(node);
    const track = (): void => flow.track(thing);
    const own = written && this.function(written, self, parent).home;
    const construct = flow.relay(node, track, (call) => {
      flow.call(own ?? base, { ...call, receiver: self });
      if (!own) flow.flow(call.result, self);
    });
    const enter = (call: Call): void => {
      if (call.isBlind) flow.flow(instance, call.result);
      else flow.flow(call.receiver ?? NONE, self);
      construct(call);
    };
    const thing = flow.make("object", node, { enter, role: "class" });
    const statics = flow.join(thing.home);
    flow.whenWanted(self, track);
    flow.store(thing.home, "prototype", prototype, node);
    flow.store(prototype, "constructor", thing.home, node);
    flow.copy(base, thing.home, node, { except: new Set(["prototype"]) });
    flow.copy(inherited, prototype, node, { except: new Set(["constructor"]) });
    flow.copy(prototype, instance, node);

    for (const member of node.members) {
      const isStatic = hasModifier(member, ts.SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member);
      const frame = isStatic
        ? { self: statics, returns: NONE, parent: { constructor: base, members: base } }
        : { self, returns: NONE, parent };
      if (ts.isClassStaticBlockDeclaration(member)) this.within(frame, () => this.read(member.body));
      else if (ts.isPropertyDeclaration(member)) {
        const value = this.within(frame, () => this.decorated(member, this.value(member.initializer)));
        flow.store(isStatic ? thing.home : self, this.keyOfName(member.name), value, member.name);
      } else if (isFunction(member) && !ts.isConstructorDeclaration(member)) {
        const owner = isStatic ? thing.home : prototype;
        const method = this.method(member as TS.MethodDeclaration, owner, frame.self, frame.parent);
        if (method && isStatic) flow.whenWanted(statics, () => flow.track(method));
        if (method && TAKES_PROPS.test(keyOf(member.name) ?? "")) {
          const items = [flow.load(self, "props", member)];
          this.lose(flow.result(method.home, { node: member, items, more: this.unseen(member) }), member);
        }
      }
    }
    return this.decorated(node, thing.home);
  }
}
