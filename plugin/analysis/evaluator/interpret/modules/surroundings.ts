// The scope at any place in a file, without running the code that leads there.
import { getOrAdd } from "../../../../source/memo";
import { isScope } from "../../../../source/scopes";
import { hasModifier, isAccess, isAssignment, isFunction, keyOf, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { each, NOTHING, objectsIn, orUnknown, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Obj, Scope, Value, Visit } from "../../domain/values";
import { defineClass, newInstance } from "../calls/classes";
import { closure } from "../expressions/literals";
import { get } from "../objects/properties";
import { define, newScope, readVariable } from "../statements/variables";
import { moduleScope } from "./modules";

/** A visit counts only for the code inside its function. */
function visitAround(node: TS.Node, visit: Visit | undefined): Visit | undefined {
  return visit && ts.findAncestor(node, (outer) => outer === visit.node) ? visit : undefined;
}

export function scopeAt(run: Run, place: TS.Node, during?: Visit): Scope {
  const node = ts.findAncestor(place.parent, (outer) => isScope(outer) || ts.isPropertyDeclaration(outer));
  const visit = node && visitAround(node, during);
  if (during && !visit && visitAround(place, during)) return during.scope;
  if (!node || ts.isSourceFile(node)) return moduleScope(run, place.getSourceFile());
  return getOrAdd(visit?.scopes ?? run.lazyScopes, node, () =>
    run.within(run.root, () => {
      const scope = newScope(run, node, scopeAt(run, node, visit), run.root);
      scope.lazy = { forced: new Set(), ran: new Set(), visit };
      if (ts.isPropertyDeclaration(node) || (isFunction(node) && !ts.isArrowFunction(node))) {
        define(scope, "arguments", UNKNOWN);
        define(scope, "this", [run.defer(node, { foreign: false, runs: false }, () => thisIn(run, node, visit))]);
        if (ts.isClassLike(node.parent))
          [scope.callee] = objectsIn(functionAt(run, ts.isMethodDeclaration(node) ? node : node.parent, visit));
      }
      return scope;
    }),
  );
}

/** What runs after a place in the same function has not happened yet when the place is reached. */
export function scopeBefore(run: Run, place: TS.Node): Scope {
  const scope = scopeAt(run, place);
  for (let outer: Scope | undefined = scope; outer?.lazy; outer = outer.parent) {
    outer.lazy.until = place.end;
    if (isFunction(outer.node) || ts.isPropertyDeclaration(outer.node)) break;
  }
  return scope;
}

/** The value of a function or class, from its declaration alone. */
export function functionAt(run: Run, node: TS.Node, visit?: Visit): Value {
  if (ts.isConstructorDeclaration(node)) return functionAt(run, node.parent, visit);
  const scope = scopeAt(run, node, visit);
  const name = keyOf((node as TS.NamedDeclaration).name);
  return run.within(run.root, () => {
    if (name && (ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node))) {
      const declared = objectsIn(readVariable(run, scope, name)).filter((object) => object.node === node);
      if (declared.length) return declared;
    }
    if (ts.isClassLike(node)) return [defineClass(run, node, scope)];
    if (!isFunction(node)) return UNKNOWN;
    const [owner] = ts.isClassLike(node.parent) ? objectsIn(functionAt(run, node.parent, visit)) : [];
    const isStatic = hasModifier(node, ts.SyntaxKind.StaticKeyword);
    const [home] = !owner
      ? []
      : isStatic
        ? [owner]
        : objectsIn(get(run, [owner], "prototype", { node, frame: run.root }));
    return [closure(run, node, scope, home)];
  });
}

/** What `this` most likely is in a method. */
export function thisIn(run: Run, node: TS.Node, visit?: Visit): Value {
  const { parent } = node;
  if (ts.isClassLike(parent)) {
    const made = functionAt(run, parent, visit);
    return hasModifier(node, ts.SyntaxKind.StaticKeyword) ? made : presumedInstance(run, made, node, visit);
  }
  const literal = ts.isPropertyAssignment(parent) ? parent.parent : parent;
  if (ts.isObjectLiteralExpression(literal)) return run.evaluate(literal, scopeAt(run, literal, visit));
  const target = isAssignment(parent) ? unwrap(parent.left) : undefined;
  if (!target || !isAccess(target))
    return /^[A-Z]/.test(keyOf((node as TS.NamedDeclaration).name) ?? "")
      ? presumedInstance(run, functionAt(run, node, visit), node, visit)
      : UNKNOWN;
  const owner = run.force(run.evaluate(target.expression, scopeAt(run, parent, visit)));
  const [prototype] = objectsIn(owner).filter(({ properties }) => properties.has("constructor"));
  return prototype
    ? presumedInstance(run, get(run, [prototype], "constructor", { node, frame: run.root }), node, visit)
    : owner;
}

function presumedInstance(run: Run, classes: Value, node: TS.Node, visit: Visit | undefined): Value {
  const made = (callee: Obj): Value => {
    const items = (callee.node && run.callers?.given(callee.node, visit)) ?? [];
    const call = { node, frame: run.root, items, more: UNKNOWN, constructs: [callee], now: true };
    const instance = newInstance(run, callee, call);
    if (instance.instance) instance.instance.presumed = true;
    run.callers?.fill(instance, callee, visit);
    run.call([callee], { ...call, receiver: [instance] });
    return [instance];
  };
  return orUnknown(each(objectsIn(classes), (callee) => (callee.code ? made(callee) : NOTHING)));
}
