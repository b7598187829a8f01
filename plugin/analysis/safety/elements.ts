// The evaluator follows props to their component alone. A parent may read them too, off the element.
import { getOrAdd, idOf, perNode } from "../../source/memo";
import type { TS } from "../../source/typescript";
import { askElementReaders, type ElementReaders } from "../questions/elements";
import { type FileAnalysis, whereIs } from "./places";
import { refuse } from "./refusal";

/** Several actions ask within one request. */
const answersIn = perNode<FileAnalysis, Map<string, ElementReaders>>(() => new Map());

/**
 * Whether a parent that we cannot see may get an element whose props are made of a parameter, or of some literals.
 * Refuses where code in sight takes the props off one: it may tell a default, or `undefined`, from a missing prop.
 */
export function mayReachParent(context: FileAnalysis, starts: readonly TS.Node[]): boolean {
  const { read, mayHaveOthers } = getOrAdd(answersIn(context), starts.map(idOf).join(), () =>
    askElementReaders(context.analyzer.project, starts),
  );
  if (read) refuse(`The options become the props of an element, and the code ${whereIs(read, context)} looks into it.`);
  return mayHaveOthers;
}
