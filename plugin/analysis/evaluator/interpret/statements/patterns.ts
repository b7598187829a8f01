// Giving a value to a name, a member or a destructuring pattern.
import { partOf } from "../../../../source/patterns";
import { isAccess, keyOf, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import {
  asChangeable,
  decide,
  HIDDEN,
  isBag,
  mayLackKeys,
  NOTHING,
  orUnknown,
  primitive,
  union,
  UNKNOWN,
} from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Scope, Value, Written } from "../../domain/values";
import { noteReceiver } from "../calls/reach";
import { fallbackOf, withFallback } from "../expressions/fallbacks";
import { getComputed, keysFor, nameOf, setComputed } from "../objects/computed";
import { copyOf } from "../objects/copies";
import { contentsOf, newList } from "../objects/lists";
import { needValue } from "../objects/needs";
import { noteNamed } from "../objects/nested";
import { get, set } from "../objects/properties";
import { ownEntries } from "../objects/reads";
import { initialize, readVariable, writeVariable } from "./variables";

/** The key that a member's name stands for. */
export function keyValue(run: Run, name: TS.Node, scope: Scope): Value {
  if (ts.isPrivateIdentifier(name)) return primitive(HIDDEN + name.text);
  if (ts.isComputedPropertyName(name)) return run.evaluate(name.expression, scope);
  return primitive(keyOf(name) ?? "");
}

export function accessKey(
  run: Run,
  node: TS.PropertyAccessExpression | TS.ElementAccessExpression,
  scope: Scope,
): Value {
  return ts.isPropertyAccessExpression(node)
    ? keyValue(run, node.name, scope)
    : run.evaluate(node.argumentExpression, scope);
}

/** Applies a parameter's or a pattern's default. */
export function orDefault(run: Run, value: Value, initializer: TS.Expression | undefined, scope: Scope): Value {
  if (!initializer) return value;
  const missing = decide(value, (atom) => {
    if (atom.kind === "primitive") return atom.value === undefined;
    return atom.kind === "object" || (atom.kind === "given" && atom.defaulted) ? false : undefined;
  });
  if (missing === false) return value;
  if (missing) return run.evaluate(initializer, scope);
  let fallback = NOTHING;
  run.heap.maybe(() => (fallback = run.evaluate(initializer, scope)));
  const defined = value.filter((atom) => atom.kind !== "primitive" || atom.value !== undefined);
  return union(
    withFallback(run, defined, () => fallbackOf(initializer, fallback, "undefined", scope.frame)),
    asChangeable(fallback),
  );
}

function destructureObject(run: Run, parts: readonly TS.Node[], value: Value, scope: Scope): void {
  const { frame } = scope;
  const taken = new Set<string>();
  let takesUnknown = false;
  const fromBag = value.some(isBag);
  for (const { node, key, target, initializer, rest } of parts.map(partOf)) {
    if (rest) {
      if (fromBag && frame.link?.depth === 1) run.findings.rest ??= keyOf(target);
      const copy = (): Value => {
        const made = [copyOf(run, value, { node, frame }, taken)];
        return takesUnknown ? mayLackKeys(made) : made;
      };
      const [first] = value;
      assign(
        run,
        target,
        first?.kind === "deferred" && value.length === 1 && !first.carries ? [run.defer(node, first, copy)] : copy(),
        scope,
      );
    } else if (key) {
      const keys = keysFor(run, value, keyValue(run, key, scope));
      const name = keys.length === 1 && keys[0] ? nameOf(keys[0]) : undefined;
      if (name === undefined) takesUnknown = true;
      else taken.add(name);
      const found = getComputed(run, value, keys, { node: key, frame });
      if (name !== undefined && !ts.isComputedPropertyName(key)) noteNamed(run, name, found);
      assign(run, target, orDefault(run, found, initializer, scope), scope);
    }
  }
}

function destructureList(run: Run, parts: readonly TS.Node[], value: Value, scope: Scope): void {
  const { frame } = scope;
  parts.map(partOf).forEach(({ node, target, initializer, rest }, index) => {
    if (ts.isOmittedExpression(node)) return;
    if (!rest)
      return assign(
        run,
        target,
        orDefault(run, get(run, value, String(index), { node, frame }), initializer, scope),
        scope,
      );
    const { items, more } = contentsOf(run, value, frame);
    assign(run, target, [newList(run, undefined, { items: items.slice(index), more })], scope);
  });
}

/** `source` is the expression that is assigned. */
export function assign(run: Run, target: TS.Node, value: Value, scope: Scope, source?: TS.Node): void {
  const node = unwrap(target as TS.Expression) as TS.Node;
  if (ts.isIdentifier(node)) {
    const declares =
      (node.parent as TS.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
    return declares ? initialize(run, scope, node, value) : writeVariable(run, scope, node.text, value);
  }
  if (ts.isObjectBindingPattern(node)) {
    if (ts.isVariableDeclaration(node.parent)) noteReceiver(run, node.parent, value, scope.frame);
    needValue(run, value, source ?? node, scope.frame);
    return destructureObject(run, node.elements, value, scope);
  }
  if (ts.isObjectLiteralExpression(node)) return destructureObject(run, node.properties, value, scope);
  if (ts.isArrayBindingPattern(node) || ts.isArrayLiteralExpression(node))
    return destructureList(run, node.elements, value, scope);
  if (!isAccess(node)) return run.escape(value, scope.frame);
  const owner = run.evaluate(node.expression, scope);
  const keys = accessKey(run, node, scope);
  const name = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const written: Written = { kind: "written", value, node: source ?? node, name, frame: scope.frame };
  if (ts.isPropertyAccessExpression(node) && keys[0]) set(run, owner, nameOf(keys[0]) ?? "", written);
  else setComputed(run, owner, keys, written, { node, frame: scope.frame });
}

/** A value, with the expression that gave it and the name that it was written under. */
export type Peeked = Pick<Written, "value" | "node" | "name">;

/** What a variable or member holds now. This does not count as a read. */
export function peek(run: Run, target: TS.Expression, scope: Scope): Peeked {
  const node = unwrap(target);
  const literal = (value: Value): Peeked => {
    const [only, other] = value;
    // A function here is mostly a method of the prototype, which an option may replace.
    const isData =
      !!only && !other && only.kind !== "deferred" && !(only.kind === "object" && only.code && isAccess(node));
    return { value, node: isData && "node" in only ? only.node : undefined };
  };
  if (ts.isIdentifier(node)) return literal(readVariable(run, scope, node.text));
  if (!isAccess(node)) return { value: UNKNOWN };
  const owner = run.evaluate(node.expression, scope);
  const keys = keysFor(run, owner, accessKey(run, node, scope));
  const value = orUnknown(getComputed(run, owner, keys, { node, frame: scope.frame, how: "copy", isPeek: true }));
  const [object] = owner;
  const name = keys[0] && nameOf(keys[0]);
  const [entry, other] = object?.kind === "object" && name !== undefined ? ownEntries(object, name) : [];
  return entry?.kind === "written" && !other ? { ...entry, value } : literal(value);
}
