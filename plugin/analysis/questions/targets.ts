// Whether the target of a `@delegates` tag exists.
import { scopeDeclaring } from "../../source/scopes";
import type { Sources } from "../../source/sources";
import { parentOf, walk } from "../../source/syntax";
import { pathOfTarget } from "../../source/tag";
import { ts, type TS } from "../../source/typescript";
import { valueOfTarget } from "../evaluator/interpret/calls/tags";
import { scopeAt } from "../evaluator/interpret/modules/surroundings";
import { Machine } from "./machine";

/** False only where the target is certain not to exist. */
export function targetMayExist(project: Sources, tagged: TS.Node, target: string): boolean {
  const path = pathOfTarget(target);
  const [first = "", second] = path;
  if (first === "this") {
    const owner = ts.findAncestor(tagged, ts.isClassLike);
    if (!owner || parentOf(owner) || second === undefined) return true;
    let mentioned = false;
    walk(
      owner,
      (node) => void (mentioned ||= (ts.isMemberName(node) || ts.isStringLiteralLike(node)) && node.text === second),
    );
    return mentioned;
  }
  const isDeclared = scopeDeclaring(first, tagged) !== undefined || first === "exports" || first === "module";
  if (isDeclared && second === undefined) return true;
  if (project.types("expectedByName", tagged, isDeclared ? path : [first])) return true;
  if (!isDeclared) return false;
  const run = new Machine(project, tagged.getSourceFile());
  let exists = true;
  run.attempt(() => {
    exists = valueOfTarget(run, target, scopeAt(run, tagged), tagged).some(
      (atom) => atom.kind !== "primitive" || atom.value !== undefined,
    );
  });
  return exists;
}
