// Objects and functions as they are written.
import { isRegistry } from "../../../../source/changes";
import { type FunctionNode, keyOf } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { HIDDEN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Closure, Obj, Scope, Value, Written } from "../../domain/values";
import { keysFor, nameOf, setComputed } from "../objects/computed";
import { AS_SPREAD, merge } from "../objects/copies";
import { set, setEntries } from "../objects/properties";
import { keyValue } from "../statements/patterns";

export function closure(run: Run, node: Closure["node"], scope: Scope, home?: Obj): Obj {
  const object = run.object(node);
  object.shared = !scope.frame.link;
  object.code = { kind: "closure", node, scope, home };
  if (!object.shared) run.closures.push(object.code);
  return object;
}

export function objectLiteral(run: Run, node: TS.ObjectLiteralExpression, scope: Scope): Obj {
  const object = run.object(node);
  if (!scope.frame.link && isRegistry(node)) object.hasUnknownKeys = true;
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      merge(run, object, run.evaluate(property.expression, scope), { node: property, frame: scope.frame }, AS_SPREAD);
    } else if (ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property)) {
      const source = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      defineMember(run, object, property.name, run.evaluate(source, scope), source, scope);
    } else defineMethod(run, object, property, scope);
  }
  return object;
}

function isDescriptor(literal: TS.Node | undefined): boolean {
  const call = literal?.parent;
  if (!call || !ts.isCallExpression(call) || call.arguments[2] !== literal) return false;
  return ts.isPropertyAccessExpression(call.expression) && call.expression.name.text === "defineProperty";
}

export function defineMember(
  run: Run,
  object: Obj,
  name: TS.Node,
  value: Value,
  source: TS.Node | undefined,
  scope: Scope,
): void {
  const written: Written = { kind: "written", value, node: source, name, frame: scope.frame };
  const keys = keyValue(run, name, scope);
  // `Object.defineProperty(copy, key, { value: bag[key] })` only copies the value, so that is no read.
  if (isDescriptor(object.node) && keyOf(name) === "value") setEntries(run, object, "value", [written]);
  else if (ts.isComputedPropertyName(name))
    setComputed(run, [object], keys, written, { node: name, frame: scope.frame });
  else if (keys[0]) set(run, [object], nameOf(keys[0]) ?? "", written);
}

export function defineMethod(
  run: Run,
  object: Obj,
  node: TS.MethodDeclaration | TS.AccessorDeclaration,
  scope: Scope,
): void {
  const [key] = keysFor(run, [object], keyValue(run, node.name, scope));
  // A method under a key that we cannot tell must still be found when the object escapes.
  const name = (key && nameOf(key)) ?? HIDDEN + node.pos;
  const value = [closure(run, node as FunctionNode, scope, object)];
  if (ts.isMethodDeclaration(node)) {
    return setEntries(run, object, name, [{ kind: "written", value, node, name: node.name, frame: scope.frame }]);
  }
  const [other] = object.properties.get(name)?.items ?? [];
  const pair = other?.kind === "accessor" ? other : { kind: "accessor" as const, node: node.name };
  setEntries(run, object, name, [ts.isGetAccessor(node) ? { ...pair, get: value } : { ...pair, set: value }]);
}
