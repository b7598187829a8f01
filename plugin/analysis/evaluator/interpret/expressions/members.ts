// Member access: `a.b`, `a[b]` and `delete`.
import { isShrunkIn } from "../../../../source/changes";
import { declarationOf } from "../../../../source/scopes";
import { isAccess, isCalled, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import {
  boolean,
  each,
  HIDDEN,
  isBag,
  isData,
  mayLackKeys,
  MISSING,
  NOTHING,
  objectsIn,
  orUnknown,
  UNKNOWN,
} from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { Carries, type Scope, type Value } from "../../domain/values";
import { carriedBy } from "../calls/carrying";
import { superOf } from "../calls/classes";
import { getComputed, keysFor, nameOf } from "../objects/computed";
import { needValue } from "../objects/needs";
import { noteNamed } from "../objects/nested";
import { get, getFrom, remove } from "../objects/properties";
import { mayMiss } from "../objects/reads";
import { accessKey } from "../statements/patterns";
import { readVariable } from "../statements/variables";

export function member(
  run: Run,
  node: TS.PropertyAccessExpression | TS.ElementAccessExpression,
  scope: Scope,
): { receiver: Value; value: Value } {
  const { frame } = scope;
  if (ts.isPropertyAccessExpression(node)) {
    const key = ts.isPrivateIdentifier(node.name) ? HIDDEN + node.name.text : node.name.text;
    const use = { node: node.name, frame, how: isCalled(node) ? ("call" as const) : undefined };
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword) {
      const receiver = readVariable(run, scope, "this");
      const value = each(superOf(run, scope), (parent) => getFrom(run, parent, key, use, receiver[0] ?? parent, 1));
      return { receiver, value: orUnknown(value) };
    }
    const receiver = run.evaluate(node.expression, scope);
    if (!ts.isOptionalChain(node)) needValue(run, receiver, node.expression, frame);
    const value = get(run, receiver, key, use);
    noteNamed(run, key, value);
    // A function that is not run here may have shortened the member.
    if (value.some(isData) && isShrunkIn(node.getSourceFile(), node.name.text)) mayLackKeys(value);
    if (key === "length" && carriedBy(receiver) < Carries.Closure && isRestParameter(node.expression))
      return {
        receiver,
        value: value.map((atom) => (atom.kind === "primitive" ? { ...atom, mayHaveChanged: false } : atom)),
      };
    return {
      receiver,
      value: node.questionDotToken && receiver.every(({ kind }) => kind === "primitive") ? MISSING : value,
    };
  }
  const receiver = run.evaluate(node.expression, scope);
  if (!ts.isOptionalChain(node)) needValue(run, receiver, node.expression, frame);
  let keys = NOTHING;
  unlessCutShort(run, node, () => (keys = run.evaluate(node.argumentExpression, scope)));
  const value = getComputed(run, receiver, keys, { node: node.argumentExpression, frame });
  if (receiver.some(isBag) || (isCalled(node) && !objectsIn(receiver).some(({ instance }) => instance))) run.keysUsed++;
  return { receiver, value };
}

/** The function that a call names, and its `this`. */
export function calleeValue(run: Run, callee: TS.Expression, scope: Scope): { receiver: Value; value: Value } {
  const node = unwrap(callee);
  return isAccess(node) ? member(run, node, scope) : { receiver: UNKNOWN, value: run.evaluate(node, scope) };
}

export function deletion(run: Run, node: TS.Expression, scope: Scope): Value {
  if (!isAccess(node)) return boolean(undefined);
  const evaluated = run.evaluate(node.expression, scope);
  const owner = carriedBy(evaluated) === Carries.Bag ? run.force(evaluated) : evaluated;
  const [key, other] = keysFor(run, owner, accessKey(run, node, scope));
  const name = key && !other ? nameOf(key) : undefined;
  if (name === undefined) mayLackKeys(owner);
  else {
    mayMiss(run, owner, () => [name], { node, frame: scope.frame });
    remove(run, owner, name);
  }
  return boolean(undefined);
}

/** An optional chain may end before its key or its arguments are evaluated. */
export function unlessCutShort(run: Run, node: TS.Node, evaluate: () => unknown): void {
  if (ts.isOptionalChain(node)) run.heap.maybe(evaluate);
  else evaluate();
}

/** Arguments that hold no bag are all written already, so their number decides a branch, as in `compose`. */
function isRestParameter(node: TS.Expression): boolean {
  const declaration = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  return !!declaration && ts.isParameter(declaration) && !!declaration.dotDotDotToken;
}
