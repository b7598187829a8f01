// What a name stands for when it is called or rendered.
import { mayBeReplaced } from "../../source/changes";
import type { Sources } from "../../source/sources";
import { placeOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Callee } from "../answer";
import type { Atom } from "../evaluator/domain/values";
import { scopeAt } from "../evaluator/interpret/modules/surroundings";
import { kindOf } from "./calls";
import { Machine } from "./machine";

export function askCallees(project: Sources, name: TS.Expression): Callee[] | undefined {
  const run = new Machine(project, name.getSourceFile());
  // The helpers that import a module assign a `default` of their own.
  const member = ts.isPropertyAccessExpression(name) && name.name.text === "default" ? name.expression : name;
  const calleeOf = (atom: Atom): Callee | undefined => {
    if (atom.kind === "external") return { known: atom.name };
    if (atom.kind === "primitive") return typeof atom.value === "string" ? { tag: atom.value } : undefined;
    if (atom.kind !== "object" || atom.code?.kind !== "closure" || atom.decorated) return undefined;
    const { node } = atom.code;
    const isReplaced = [name, node].some((one) => mayBeReplaced(member, one.getSourceFile()));
    return isReplaced ? undefined : { place: placeOf(node), isClass: kindOf(atom) === "class" };
  };
  const found: (Callee | undefined)[] = [];
  run.attempt(() => {
    const atoms = new Set(run.force(run.evaluate(name, scopeAt(run, name))));
    for (const atom of atoms) {
      if (atom.kind === "object" && atom.wraps) for (const inner of run.force(atom.wraps)) atoms.add(inner);
      // A compiled module stands beside its default export, and cannot be called.
      else if (atom.kind !== "object" || atom.code || !atom.properties.has("__esModule")) found.push(calleeOf(atom));
    }
  });
  const isCertain = found.length && !run.findings.cut && !run.findings.doubted;
  return isCertain && found.every((one) => !!one) ? found : undefined;
}
