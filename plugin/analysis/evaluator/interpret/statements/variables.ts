import { isShrunkIn } from "../../../../source/changes";
import { getOrAdd } from "../../../../source/memo";
import { declarationsOf, isScope, namesAssignedLater } from "../../../../source/scopes";
import { ts, type TS } from "../../../../source/typescript";
import { writerName, writersOf } from "../../../../source/writers";
import { asChangeable, isData, mayLackKeys, MISSING, primitive, UNDEFINED, union, UNKNOWN } from "../../domain/atoms";
import type { Cell } from "../../domain/heap";
import type { Run } from "../../domain/run";
import { type Atom, Carries, type Frame, type Scope, type Value } from "../../domain/values";
import { carriedBy } from "../calls/carrying";

/** What a variable holds before its declaration has run. */
const EARLY: Value = [{ kind: "unknown" }];

export function newScope(run: Run, node: TS.Node, parent: Scope | undefined, frame: Frame): Scope {
  return { node, parent, frame, born: run.heap.now(), variables: new Map() };
}

/** Function declarations exist from the start, so that a closure is seen to reach the bag through them. */
export function hoistFunctions(run: Run, scope: Scope): Scope {
  for (const [name, node] of declarationsOf(scope.node)) if (ts.isFunctionDeclaration(node)) cellIn(run, scope, name);
  return scope;
}

/** The scope for a block, if the block declares anything. */
export function enterBlock(run: Run, node: TS.Node, scope: Scope): Scope {
  if (!isScope(node) || !declarationsOf(node).size) return scope;
  return hoistFunctions(run, newScope(run, node, scope, scope.frame));
}

export function define(scope: Scope, name: string, value: Value): void {
  scope.variables.set(name, { items: value, born: scope.born });
}

export function ownerOf(scope: Scope, name: string): Scope | undefined {
  let owner: Scope | undefined = scope;
  while (owner && !owner.variables.has(name) && !declarationsOf(owner.node).has(name)) owner = owner.parent;
  return owner;
}

function cellIn(run: Run, scope: Scope, name: string): Cell<Atom> {
  return getOrAdd(scope.variables, name, () => {
    const node = declarationsOf(scope.node).get(name);
    const supplied = node && scope.lazy && run.callers?.variable(scope, node, name);
    if (supplied) return { items: supplied, born: scope.born };
    const hoistedVariable = node && ts.isVariableDeclaration(node) && !node.initializer && !scope.lazy;
    return { items: (node && run.declare(node, scope)) ?? (hoistedVariable ? MISSING : EARLY), born: scope.born };
  });
}

/** In a lazy scope, runs the statements that write a variable, in source order and once each. */
function runWriters(run: Run, scope: Scope, name: string): void {
  const { lazy } = scope;
  if (!lazy || lazy.forced.has(name)) return;
  lazy.forced.add(name);
  const { byName, namesOf } = writersOf(scope.node);
  const writers = byName.get(name) ?? [];
  for (const writer of writers) {
    if (lazy.ran.has(writer) || writer.pos > (lazy.until ?? Infinity)) continue;
    lazy.ran.add(writer);
    run.heap.aside(() => run.within(scope.frame, () => run.execute(writer, scope)));
  }
  for (const writer of writers) for (const alias of namesOf.get(writer) ?? []) runWriters(run, scope, alias);
}

export function readVariable(run: Run, scope: Scope, name: string): Value {
  const owner = ownerOf(scope, name);
  if (!owner) return globalNamed(run, name);
  runWriters(run, owner, writerName(name));
  const { items } = cellIn(run, owner, name);
  if (items === EARLY) run.earlyReads++;
  const declaration = declarationsOf(owner.node).get(name);
  // A compiler's helper replaces itself with a faster one that does the same.
  if (items[0]?.kind === "external" && declaration && run.models.writtenOut(declaration)) return items;
  if (declaration && ts.isFunctionDeclaration(declaration) && namesAssignedLater(owner.node).has(name))
    run.findings.doubt("replaced", declaration);
  // The functions of a lazy scope are not run, but any of them may have been.
  if (owner.lazy && items.some(isData) && isShrunkIn(owner.node, name)) mayLackKeys(items);
  if (!declaration || !mayChange(declaration)) return items;
  if (!owner.lazy && !items.some((atom) => atom.kind === "primitive")) return items;
  if (!namesAssignedLater(owner.node).has(name)) return items;
  return owner.lazy ? union(asChangeable(items), UNKNOWN) : asChangeable(items);
}

function mayChange(declaration: TS.Node): boolean {
  const variable =
    ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration) || ts.isParameter(declaration);
  return variable && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
}

function globalNamed(run: Run, name: string): Value {
  if (name === "undefined") return UNDEFINED;
  if (name === "this" || name === "arguments") return UNKNOWN;
  return name === "NaN" ? primitive(NaN) : run.models.global(run, name);
}

export function writeVariable(run: Run, scope: Scope, name: string, value: Value): void {
  const owner = ownerOf(scope, name);
  if (!owner) return run.escape(value, scope.frame);
  const outlives = scope.frame.link && !owner.frame.link;
  // What the variable held at load must not be run later, over this write.
  if (outlives || scope.frame !== owner.frame) runWriters(run, owner, writerName(name));
  run.heap.write(cellIn(run, owner, name), value);
  if (outlives && carriedBy(value) >= Carries.Closure) {
    getOrAdd(run.shared, owner, () => new Map()).set(name, scope.frame);
    run.escape(value, scope.frame);
  }
}

/** Gives a declared variable its first value. A constant has no other, so no branch needs to undo it. */
export function initialize(run: Run, scope: Scope, name: TS.Identifier, value: Value): void {
  const owner = ownerOf(scope, name.text);
  if (!owner) return;
  if (ts.getCombinedNodeFlags(name.parent) & ts.NodeFlags.Const) define(owner, name.text, value);
  else if (!owner.variables.has(name.text)) define(owner, name.text, value);
  else run.heap.write(cellIn(run, owner, name.text), value);
}
