import { constructorOf, hasModifier, isFunction, parentOf } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { each, MISSING, objectsIn, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Call, Frame, Obj, Scope, Value } from "../../domain/values";
import { closure, defineMember, defineMethod } from "../expressions/literals";
import { get, prototypeOf, setPrototype } from "../objects/properties";
import { define, newScope, readVariable, writeVariable } from "../statements/variables";
import { decorate } from "./decorators";

export function defineClass(run: Run, node: TS.ClassLikeDeclaration, outer: Scope): Obj {
  const scope = newScope(run, node, outer, outer.frame);
  const made = closure(run, node, scope);
  if (node.name) define(scope, node.name.text, [made]);
  const prototype = prototypeOf(run, made);
  const parent = parentOf(node);
  if (parent) inherit(run, made, run.evaluate(parent, outer), parent);
  run.step(node.members.length);
  for (const member of node.members) {
    const owner = hasModifier(member, ts.SyntaxKind.StaticKeyword) ? made : prototype;
    if ((ts.isMethodDeclaration(member) || ts.isAccessor(member)) && member.body)
      defineMethod(run, owner, member, scope);
  }
  const statics = thisScope(run, made, scope, [made], outer.frame);
  for (const member of node.members) {
    if (ts.isClassStaticBlockDeclaration(member)) run.execute(member.body, statics);
    else if (ts.isPropertyDeclaration(member) && hasModifier(member, ts.SyntaxKind.StaticKeyword))
      defineField(run, made, member, statics);
  }
  const decorators = ts.getDecorators(node);
  if (decorators)
    decorate(run, made, node, () =>
      decorators.map(({ expression }) => ({ value: run.evaluate(expression, outer), node: expression })),
    );
  return made;
}

/** Makes `child` extend `parent`, statics included. */
export function inherit(run: Run, child: Obj, parent: Value, node: TS.Node): void {
  const use = { node, frame: run.frame };
  setPrototype(child, parent);
  for (const prototype of objectsIn(get(run, [child], "prototype", use)))
    setPrototype(prototype, get(run, parent, "prototype", use));
}

function thisScope(run: Run, callee: Obj, outer: Scope, self: Value, frame: Frame): Scope {
  const scope = newScope(run, outer.node, outer, frame);
  scope.callee = callee;
  if (callee.node && ts.isClassExpression(callee.node) && callee.node.name)
    define(scope, callee.node.name.text, [callee]);
  define(scope, "this", self);
  return scope;
}

function defineField(run: Run, object: Obj, { name, initializer }: TS.PropertyDeclaration, scope: Scope): void {
  if (initializer) defineMember(run, object, name, run.evaluate(initializer, scope), initializer, scope);
}

/** Sets the fields of a class, and TypeScript's parameter properties, on a new instance. */
export function initializeFields(run: Run, made: Obj, constructorScope: Scope): void {
  if (made.code?.kind !== "closure" || !ts.isClassLike(made.code.node)) return;
  const { node, scope: outer } = made.code;
  const self = readVariable(run, constructorScope, "this");
  const scope = thisScope(run, made, outer, self, constructorScope.frame);
  for (const instance of objectsIn(self)) {
    for (const parameter of constructorOf(node)?.parameters ?? []) {
      if (!parameter.modifiers?.some(ts.isModifier) || !ts.isIdentifier(parameter.name)) continue;
      defineMember(
        run,
        instance,
        parameter.name,
        readVariable(run, constructorScope, parameter.name.text),
        undefined,
        scope,
      );
    }
    for (const member of node.members) {
      if (ts.isPropertyDeclaration(member) && !hasModifier(member, ts.SyntaxKind.StaticKeyword))
        defineField(run, instance, member, scope);
    }
  }
}

export function newInstance(run: Run, callee: Obj, call: Pick<Call, "node" | "frame">): Obj {
  const instance = run.object();
  instance.instance = { of: callee, frame: call.frame };
  instance.prototype = get(run, [callee], "prototype", call);
  return instance;
}

function methodScope(scope: Scope): Scope | undefined {
  let outer: Scope | undefined = scope;
  while (outer && !outer.callee) outer = outer.parent;
  return outer;
}

/** What `super.` looks in. */
export function superOf(run: Run, scope: Scope): Value {
  const callee = methodScope(scope)?.callee;
  if (callee?.code?.kind !== "closure") return UNKNOWN;
  const { node, home } = callee.code;
  const homes = home
    ? [home]
    : isFunction(node)
      ? []
      : objectsIn(get(run, [callee], "prototype", { node, frame: scope.frame }));
  return each(homes, ({ prototype }) => (prototype.length ? prototype : MISSING));
}

/** `super(…)`: runs the parent's constructor on the same instance. */
export function superCall(run: Run, call: Call, scope: Scope): Value {
  const owner = methodScope(scope);
  const self = readVariable(run, scope, "this");
  if (!owner?.callee) return run.call(UNKNOWN, call);
  const result = run.call(owner.callee.prototype, {
    ...call,
    receiver: self,
    constructs: owner.constructs ?? [owner.callee],
    forEffect: true,
  });
  const replaced = objectsIn(result).filter((object) => object.proxy);
  if (replaced.length) writeVariable(run, scope, "this", replaced);
  initializeFields(run, owner.callee, owner);
  return self;
}
