// The calls of a function that can be seen, and what they pass.
import { perNode } from "../../source/memo";
import { pathFromRoot } from "../../source/reach";
import { argumentsOf, type CallNode, type FunctionNode, parametersOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { CallsOfFunction, type Unseen } from "../questions/callers";
import { borrowedBy } from "./forwarder";
import { type FileAnalysis, whereIs } from "./places";
import { refuse } from "./refusal";

const ODDITIES = {
  getter: "a getter",
  inherited: "inherited keys",
  instance: "an instance, which may have inherited keys or getters",
  defined: "keys that may be getters",
};

/** Several actions ask within one request. */
const searchesIn = perNode((context: FileAnalysis) =>
  perNode((owner: FunctionNode) => new CallsOfFunction(context.analyzer.project, owner)),
);

/** The calls whose arguments are written there. An edit of positions rests on their number in every call. */
export function directCallsOf(context: FileAnalysis, owner: FunctionNode): CallNode[] {
  const { callers } = searchesIn(context)(owner);
  requireAllSeen(context, callers);
  return callers.all.flatMap(({ call, isDirect }) => (isDirect ? call : []));
}

/**
 * What callers pass at a position: nothing, an expression, or the call itself where that does not show it. Some may be
 * missing, so this may shape a type, and decides alone only for a function that `isConfined`.
 */
export function argumentsAt(context: FileAnalysis, owner: FunctionNode, index: number): (TS.Expression | undefined)[] {
  const { all } = searchesIn(context)(owner).callers;
  return all.map(({ call, isDirect }) => (isDirect ? argumentAt(call, index) : call));
}

/** The files of the callers that were found. */
export function filesCalling(context: FileAnalysis, owner: FunctionNode): TS.SourceFile[] {
  return [...new Set(searchesIn(context)(owner).callers.all.map(({ call }) => call.getSourceFile()))];
}

/** Refuses where a caller's bag has keys that a rest would not copy, or that run code when they are read. */
export function requireOwnKeys(context: FileAnalysis, parameter: TS.ParameterDeclaration): void {
  const owner = parameter.parent as FunctionNode;
  const found = searchesIn(context)(owner).argumentsFor(parameter, parametersOf(owner).indexOf(parameter));
  if (found.odd) refuse(`The call ${whereIs(found.odd.node, context)} passes ${ODDITIES[found.odd.oddity]}.`);
  requireAllSeen(context, found);
}

function requireAllSeen({ analyzer, file }: FileAnalysis, { template, isCut }: Unseen): void {
  const name = template && pathFromRoot(analyzer.project, file.fileName, template.file);
  if (name) refuse(`${name} may call the function, and the calls in that file cannot be seen.`);
  if (isCut) refuse("The search for the function's callers was cut at a limit on its work.");
}

function argumentAt(call: CallNode, index: number): TS.Expression | undefined {
  let written = argumentsOf(call);
  const borrowed = ts.isCallExpression(call) && borrowedBy(call);
  const list = borrowed === "apply" ? written[1] : undefined;
  if (list && !ts.isArrayLiteralExpression(list)) return call;
  if (borrowed) written = list ? list.elements : written.slice(1);
  return written.slice(0, index + 1).some(ts.isSpreadElement) ? call : written[index];
}
