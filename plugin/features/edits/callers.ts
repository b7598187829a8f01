// The calls of a function that can be seen, and what they pass.
import { CallsOfFunction } from "../../analysis";
import { perNode } from "../../source/memo";
import { pathFromRoot } from "../../source/reach";
import { referencesTo, scopeDeclaring } from "../../source/scopes";
import {
  argumentsOf,
  calleeOf,
  type CallNode,
  type FunctionNode,
  hasModifier,
  isCall,
  isOperation,
  parametersOf,
  type Place,
  wrapped,
} from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import { borrowedBy } from "./forwarder";
import { refuse } from "./refusal";

const ODDITIES = {
  getter: "a getter",
  inherited: "inherited keys",
  instance: "an instance, which may have inherited keys or getters",
  defined: "keys that may be getters",
};

/** Several actions ask within one request. */
const searchesIn = perNode((context: Context) =>
  perNode((owner: FunctionNode) => new CallsOfFunction(context.analyzer.project, owner)),
);

/** Whether a function, class or object stays in its file: it is not exported, and is only ever called or extended. */
export function isConfined(node: TS.Node): boolean {
  const declared = ts.isConstructorDeclaration(node) ? node.parent : node;
  const { parent: outer } = wrapped(declared);
  const holder = ts.isVariableDeclaration(outer) ? outer : declared;
  if (!ts.isVariableDeclaration(holder) && !ts.isFunctionDeclaration(holder) && !ts.isClassDeclaration(holder))
    return false;
  const { name } = holder;
  if (!name || !ts.isIdentifier(name)) return false;
  const statement = ts.isVariableDeclaration(holder) ? holder.parent.parent : holder;
  const scope = scopeDeclaring(name.text, holder.parent);
  if (!scope || hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return false;
  return referencesTo(name.text, scope).every((reference) => {
    const { parent } = reference;
    if (isCall(parent)) return calleeOf(parent) === reference;
    if (ts.isPropertyAccessExpression(parent)) return !/^(prototype|bind)$/.test(parent.name.text);
    return (
      ts.isTypeNode(parent) || ts.isJsxClosingElement(parent) || isOperation(parent, ts.SyntaxKind.InstanceOfKeyword)
    );
  });
}

/** The calls whose arguments are written there. */
export function directCallsOf(context: Context, owner: FunctionNode): CallNode[] {
  return callersOf(context, owner).flatMap(({ call, isDirect }) => (isDirect ? call : []));
}

/** What each caller passes at a position: nothing, an expression, or the call itself where that does not show it. */
export function argumentsAt(context: Context, owner: FunctionNode, index: number): (TS.Expression | undefined)[] {
  return callersOf(context, owner).map(({ call, isDirect }) => (isDirect ? argumentAt(call, index) : call));
}

/** The files of the callers, as far as the search came. */
export function filesCalling(context: Context, owner: FunctionNode): TS.SourceFile[] {
  return [...new Set(searchesIn(context)(owner).callers?.all.map(({ call }) => call.getSourceFile()))];
}

/** Refuses where a caller's bag has keys that a rest would not copy, or that run code when they are read. */
export function requireOwnKeys(context: Context, parameter: TS.ParameterDeclaration): void {
  const owner = parameter.parent as FunctionNode;
  const found = searchesIn(context)(owner).argumentsFor(parameter, parametersOf(owner).indexOf(parameter));
  if (found?.odd) refuse(`The call ${whereIs(found.odd.node, context)} passes ${ODDITIES[found.odd.oddity]}.`);
  requireSeen(context, found ?? refuseCut());
}

export function whereIs(node: TS.Node, { analyzer, file }: Context): string {
  const source = node.getSourceFile();
  const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return `on line ${line}${source === file ? "" : ` of ${pathFromRoot(analyzer.project, file.fileName, source.fileName)}`}`;
}

function callersOf(context: Context, owner: FunctionNode): { call: CallNode; isDirect: boolean }[] {
  const found = searchesIn(context)(owner).callers ?? refuseCut();
  // An edit of positions rests on the number of arguments in every call.
  if (parametersOf(owner).at(-1)?.dotDotDotToken) requireSeen(context, found);
  return found.all;
}

function refuseCut(): never {
  return refuse("The search for the function's callers was cut at a limit on its work.");
}

function requireSeen({ analyzer, file }: Context, { template }: { template?: Place | undefined }): void {
  const name = template && pathFromRoot(analyzer.project, file.fileName, template.file);
  if (name) refuse(`${name} may call the function, and the calls in that file cannot be seen.`);
}

function argumentAt(call: CallNode, index: number): TS.Expression | undefined {
  let written = argumentsOf(call);
  const borrowed = ts.isCallExpression(call) && borrowedBy(call);
  const list = borrowed === "apply" ? written[1] : undefined;
  if (list && !ts.isArrayLiteralExpression(list)) return call;
  if (borrowed) written = list ? list.elements : written.slice(1);
  return written.slice(0, index + 1).some(ts.isSpreadElement) ? call : written[index];
}
