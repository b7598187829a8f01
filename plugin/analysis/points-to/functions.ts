// The flows of functions and classes: how a call reaches the parameters and `this`, and what it gives back.
import { documentedNamesOf } from "../../source/dotted-names";
import { getOrAdd, idOf } from "../../source/memo";
import { namesUsedIn } from "../../source/scopes";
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
import { LIMITS } from "../budget";
import { ACCESSOR, ITEM } from "./heap";
import { type Enclosing, Reader } from "./reader";
import { type Call, NONE, Pointer, type AbstractObject } from "./pointers";

type Enter = (call: Call) => void;

export abstract class FunctionReader extends Reader {
  protected declare(node: TS.FunctionDeclaration | TS.ClassDeclaration): Pointer {
    const isAmbient = hasModifier(node, ts.SyntaxKind.DeclareKeyword);
    const value = isAmbient
      ? this.unseen(node)
      : ts.isClassDeclaration(node)
        ? this.class(node)
        : node.body
          ? this.function(node).home
          : NONE;
    if (node.name) this.solver.flow(value, this.variable(node.name, node.parent) ?? NONE);
    return value;
  }

  protected method(
    node: TS.MethodDeclaration | TS.AccessorDeclaration,
    owner: Pointer,
    self: Pointer,
    parent?: Enclosing["parent"],
  ): AbstractObject | undefined {
    const { solver } = this;
    if (!node.body) return undefined;
    const key = this.keyOfName(node.name);
    const method = this.function(node, self, parent);
    if (ts.isMethodDeclaration(node)) solver.store(owner, key, this.decorated(node, method.home), node.name);
    else {
      const items = ts.isSetAccessor(node) ? [solver.load(self, key, node.name)] : [];
      solver.store(owner, key, solver.result(method.home, { node, items }), node.name);
      if (!ts.isClassLike(node.parent)) solver.store(owner, ACCESSOR, method.home, node);
      if (ts.isGetAccessor(node)) solver.markOdd(owner, "getter");
    }
    return method;
  }

  /** A decorator sees what it decorates, and may put anything in its place. */
  private decorated(node: TS.Node, value: Pointer): Pointer {
    const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
    for (const { expression } of decorators ?? [])
      this.lose(this.solver.join(value, this.value(expression)), expression);
    return decorators ? this.solver.join(value, this.unseen(node)) : value;
  }

  private within<Result>(enclosing: Enclosing, work: () => Result): Result {
    const outer = this.enclosing;
    this.enclosing = enclosing;
    const result = work();
    this.enclosing = outer;
    return result;
  }

  /** `@param rows[].key` names a key just as a read of it does. */
  private documented(name: TS.EntityName, parameter: Pointer): Pointer {
    if (ts.isIdentifier(name)) return parameter;
    const { solver } = this;
    const { left, right } = name;
    const owner = this.documented(left, parameter);
    const isList = name.getSourceFile().text[left.end] === "[";
    return solver.load(isList ? solver.load(owner, ITEM, name) : owner, right.text, right);
  }

  protected function(node: FunctionNode, shared?: Pointer, parent?: Enclosing["parent"]): AbstractObject {
    const { solver, enclosing } = this;
    const isArrow = ts.isArrowFunction(node);
    const self = shared ?? new Pointer();
    const around = isArrow ? enclosing : { self, returns: NONE, parent, instance: enclosing.instance };
    const bodies = new Map<string, Enter>();
    const bodyFor = ({ node: site, context: outer = [] }: Call): Enter => {
      const context = [site, ...outer].slice(0, LIMITS.helperContext);
      return getOrAdd(bodies, context.map(idOf).join(), () => {
        const instance = { helper: node, context, scopes: new Map(), outer: enclosing.instance };
        return this.body(node, object, { ...around, instance }, () => {});
      });
    };
    const isHelper = this.isHelper(node);
    const enter = (call: Call): void => {
      if (!isArrow && !(shared && call.isBlind)) solver.flow(call.receiver ?? NONE, self);
      (isHelper && !call.isBlind ? bodyFor(call) : common)(call);
    };
    const object = solver.make("object", node, { enter, self: isArrow ? undefined : self });
    solver.made.set(node, object);
    const track = (): void => solver.track(object);
    if (!ts.isClassLike(node.parent)) solver.whenWanted(self, track);
    if (!isArrow && !shared) {
      const prototype = solver.make("object", node).home;
      solver.store(object.home, "prototype", prototype, node);
      solver.store(prototype, "constructor", object.home, node);
    }
    // A helper is read once without any call too. What that reading asks for shows when all its calls are needed.
    const common = this.body(node, object, around, track);
    return object;
  }

  /**
   * A small function is read anew for each call, or all that pass through it would mix:
   *
   *   const merge = (a, b) => ({ ...a, ...b });
   *   page(merge(PAGE, given)); font(merge(FONT, given));   // `PAGE` does not reach `font`
   */
  private isHelper(node: FunctionNode): boolean {
    const takes = node.parameters.length > 0 || namesUsedIn(node).has("arguments");
    const isSmall = (node.body?.getWidth() ?? 0) <= LIMITS.helperSize;
    // What goes into `this` mixes anyway.
    return (
      isSmall &&
      takes &&
      !namesUsedIn(node).has("this") &&
      !ts.isConstructorDeclaration(node) &&
      !this.solver.question.isAbout(node)
    );
  }

  /** Reads a function's parameters and body. `needCalls` is told when it matters who calls it. */
  private body(node: FunctionNode, object: AbstractObject, around: Enclosing, needCalls: () => void): Enter {
    const { solver } = this;
    const [returns, all] = [new Pointer(), new Pointer()];
    const written = parametersOf(node);
    const parameters = written.map(() => new Pointer());
    for (const pointer of [...parameters, all]) solver.whenWanted(pointer, needCalls);
    solver.whenCarrying(returns, needCalls);
    if (node.asteriskToken) this.lose(returns, node);

    let list: Pointer | undefined;
    const own = ts.isArrowFunction(node) ? {} : { arguments: () => (list ??= solver.list(node, all)) };
    const documented = documentedNamesOf(node);
    this.within({ ...around, ...own, returns }, () => {
      if (ts.isFunctionExpression(node) && node.name) solver.flow(object.home, this.variable(node.name) ?? NONE);
      written.forEach((parameter, index) => {
        const given = parameters[index] ?? NONE;
        const value = parameter.dotDotDotToken ? solver.list(parameter, given) : given;
        const whole = solver.join(this.decorated(parameter, value), this.value(parameter.initializer));
        solver.arrivals.set(given, parameter);
        this.assign(parameter.name, whole);
        for (const name of documented[index] ?? []) this.documented(name, whole);
        if (ts.isParameterPropertyDeclaration(parameter, node))
          solver.store(around.self, parameter.name.text, whole, parameter);
      });
      if (node.body && ts.isBlock(node.body)) this.read(node.body);
      else solver.flow(this.value(node.body), returns);
    });
    return ({ items, more = NONE, result }) => {
      parameters.forEach((parameter, index) => {
        const given = written[index]?.dotDotDotToken ? [...items.slice(index), more] : [items[index] ?? more];
        for (const item of given) solver.flow(item, parameter);
      });
      if (list) for (const item of [...items, more]) solver.flow(item, all);
      solver.flow(node.asteriskToken ? this.unseen(node) : returns, result);
    };
  }

  /** All instances share one `this`, so that a method which nothing calls still sees what the constructor stored. */
  protected class(node: TS.ClassLikeDeclaration): Pointer {
    const { solver } = this;
    const [prototype, instance] = [
      solver.make("object", node).home,
      solver.make("object", node, { oddity: "instance" }).home,
    ];
    const base = this.value(parentOf(node));
    const inherited = solver.load(base, "prototype", node);
    const self = solver.join(instance);
    const parent = { constructor: base, members: inherited };
    const written = constructorOf(node);
    const track = (): void => solver.track(object);
    const own = written && this.function(written, self, parent).home;
    const construct = solver.relay(node, track, (call) => {
      solver.relayed.set(call.items, () => object);
      solver.call(own ?? base, { ...call, receiver: self });
      if (!own) solver.flow(call.result, self);
    });
    const enter = (call: Call): void => {
      if (call.isBlind) solver.flow(instance, call.result);
      else solver.flow(call.receiver ?? NONE, self);
      construct(call);
    };
    const object = solver.make("object", node, { enter, role: "class" });
    const statics = solver.join(object.home);
    solver.whenWanted(self, track);
    solver.store(object.home, "prototype", prototype, node);
    solver.store(prototype, "constructor", object.home, node);
    solver.copy(base, object.home, node, { except: new Set(["prototype"]) });
    solver.copy(inherited, prototype, node, { except: new Set(["constructor"]) });
    solver.copy(prototype, instance, node);

    for (const member of node.members) {
      const isStatic = hasModifier(member, ts.SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member);
      const enclosing = {
        ...(isStatic ? { self: statics, parent: { constructor: base, members: base } } : { self, parent }),
        returns: NONE,
        instance: this.enclosing.instance,
      };
      if (ts.isClassStaticBlockDeclaration(member)) this.within(enclosing, () => this.read(member.body));
      else if (ts.isPropertyDeclaration(member)) {
        const value = this.within(enclosing, () => this.decorated(member, this.value(member.initializer)));
        solver.store(isStatic ? object.home : self, this.keyOfName(member.name), value, member.name);
      } else if (isFunction(member) && !ts.isConstructorDeclaration(member)) {
        const owner = isStatic ? object.home : prototype;
        const method = this.method(member as TS.MethodDeclaration, owner, enclosing.self, enclosing.parent);
        if (method && isStatic) solver.whenWanted(statics, () => solver.track(method));
        if (method) for (const model of solver.table.models) model.onMethod?.(solver, method, keyOf(member.name), self);
      }
    }
    return this.decorated(node, object.home);
  }
}
