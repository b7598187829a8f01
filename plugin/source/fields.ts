// The fields in which a class keeps its own state.
import { perNode } from "./memo";
import { boundNames, namesUsedIn } from "./scopes";
import { isAssignment, isFunction, isUpdate, walk } from "./syntax";
import { ts, type TS } from "./typescript";

function fieldOf(node: TS.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword
    ? node.name.text
    : undefined;
}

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
