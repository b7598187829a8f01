// Most methods of an instance that keeps the bag have nothing to do with it, such as all that a stream inherits.
import { perNode } from "../../../../source/memo";
import { isAccess, walk } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { HIDDEN, isBag, NOTHING, objectsIn } from "../../domain/atoms";
import { Run } from "../../domain/run";
import { type Call, Carries, type Obj } from "../../domain/values";
import { prototypesOf } from "../objects/properties";
import { carriedBy, carriedByArguments } from "./carrying";

/** The members that a function names, and `this` if it hands that on or reads a computed member of it. */
const membersIn = perNode((root: TS.Node): ReadonlySet<string> => {
  const names = new Set<string>();
  walk(root, (node) => {
    if (ts.isMemberName(node)) names.add(ts.isPrivateIdentifier(node) ? HIDDEN + node.text : node.text);
    else if (ts.isReturnStatement(node) && node.expression && !ts.isCallExpression(node.expression))
      names.add("return");
    else if (ts.isElementAccessExpression(node)) names.add("[]");
    else if (node.kind === ts.SyntaxKind.ThisKeyword && !isAccess(node.parent) && !ts.isReturnStatement(node.parent))
      names.add("this");
  });
  return names;
});

/** The fields of an instance that lead to the bag, and the methods that may give it or read a key that they are given. */
function waysToBag(run: Run, instance: Obj): string[] {
  const owners = [instance, ...prototypesOf(run, instance).known];
  const fields = [...instance.properties].flatMap(([key, { items }]) =>
    items.some((entry) => entry.kind === "written" && carriedBy(entry.value) >= Carries.Closure)
      ? /^\0[^#]/.test(key)
        ? "[]"
        : key
      : [],
  );
  const leads = ({ node }: Obj): boolean => {
    const names = node && membersIn(node);
    return !!names && (names.has("return") || names.has("[]")) && fields.some((field) => names.has(field));
  };
  const methods = owners.flatMap(({ properties }) =>
    [...properties].flatMap(
      ([
        key,
        {
          items: [entry],
        },
      ]) => {
        const value = entry?.kind === "written" ? entry.value : entry?.kind === "accessor" ? entry.get : undefined;
        return objectsIn(value ?? NOTHING).some(leads) ? key : [];
      },
    ),
  );
  return ["this", ...fields, ...methods];
}

/** Whether a method shows nothing that running each method of its instance in turn, as is under way, would not. */
export function isBesideBag(run: Run, callee: Obj, call: Call): boolean {
  const [instance, other] = call.receiver;
  if (call.now || carriedByArguments(call)) return false;
  if (other || instance?.kind !== "object" || !instance.instance || !run.exploring.has(instance) || isBag(instance))
    return false;
  if (!callee.node || carriedBy([callee]) >= Carries.Closure) return false;
  const names = membersIn(callee.node);
  const known = run.ways.get(instance);
  const ways = known && known.changed === instance.changed ? known.names : waysToBag(run, instance);
  run.ways.set(instance, { changed: instance.changed, names: ways });
  return !ways.some((name) => names.has(name));
}
