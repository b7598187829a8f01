// The fields in which a class keeps its own state.
import { getOrAdd, perNode } from "./memo";
import { boundNames, namesUsedIn } from "./scopes";
import { isAssignment, isFunction, isUpdate, walk } from "./syntax";
import { ts, type TS } from "./typescript";

function fieldOf(node: TS.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword
    ? node.name.text
    : undefined;
}

/** Whether a name is the one that `this.name = 1`, `A.prototype.name = 1` or a class's `name = 1` writes. */
export function isField({ parent }: TS.Node): boolean {
  return ts.isPropertyDeclaration(parent) || ts.isPropertyAccessExpression(parent);
}

/** Each `this.name` in the class around a node, or else in its function. */
export function fieldUses(node: TS.Node, name = fieldOf(node)): readonly TS.Node[] {
  const owner = name && (ts.findAncestor(node, ts.isClassLike) ?? ts.findAncestor(node, isFunction));
  return (owner && fieldsIn(owner).get(name)) || [];
}

const fieldsIn = perNode((owner: TS.Node): ReadonlyMap<string, TS.Node[]> => {
  const fields = new Map<string, TS.Node[]>();
  walk(owner, (node) => {
    const name = fieldOf(node);
    if (name) getOrAdd(fields, name, () => []).push(node);
  });
  return fields;
});

/** Those that a method counts up, or sets to something that it was not given: `this.version++`, `this.isOpen = true`. */
const keptUpBy = perNode((owner: TS.ClassLikeDeclaration): ReadonlySet<string> => {
  const fields = new Set<string>();
  for (const method of owner.members) {
    if (!isFunction(method) || ts.isConstructorDeclaration(method)) continue;
    const given = method.parameters.flatMap(({ name }) => boundNames(name).map(({ text }) => text));
    const isGiven = (value: TS.Node): boolean => given.some((name) => namesUsedIn(value).has(name));
    walk(method, (node) => {
      const target = isUpdate(node) ? node.operand : isAssignment(node) && !isGiven(node.right) ? node.left : undefined;
      const field = target && fieldOf(target);
      if (field) fields.add(field);
    });
  }
  return fields;
});

/** Whether a node is `this.field`, or the name in it, for a field that its class keeps up itself. */
export function isBookkeeping(node: TS.Node): boolean {
  const field = fieldOf(node) ?? (node.parent && fieldOf(node.parent));
  const owner = field && ts.findAncestor(node, ts.isClassLike);
  return !!owner && keptUpBy(owner).has(field);
}
