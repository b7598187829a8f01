import { type ArgumentVariable, argumentVariablesOf } from "../../../../source/arguments";
import { looksLikeBag } from "../../../../source/names";
import { namesUsedIn } from "../../../../source/scopes";
import { type FunctionNode, isFunction, parametersOf } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { isBag, orUnknown, UNDEFINED, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Arguments, Carries, type Link, type Scope, type Value } from "../../domain/values";
import { itemAt, newList } from "../objects/lists";
import { assign, orDefault } from "../statements/patterns";
import { define } from "../statements/variables";
import { carriedBy } from "./carrying";
import { declareParameter } from "./declarations";
import { noteReceiver } from "./reach";

export function usesArguments(node: FunctionNode): boolean {
  return !ts.isArrowFunction(node) && namesUsedIn(node).has("arguments");
}

/** Notes which parameter takes each of the caller's positions. */
export function notePositions(run: Run, node: TS.SignatureDeclaration, { items }: Arguments, link: Link): void {
  const declared = parametersOf(node);
  const rest = declared.find(({ dotDotDotToken }) => dotDotDotToken);
  const parameters = new Map<number, TS.ParameterDeclaration>();
  const variables = isFunction(node) && usesArguments(node) ? new Map<number, ArgumentVariable>() : undefined;
  let reached = false;
  items.forEach((item, index) => {
    const parameter = declared[index] ?? rest;
    const variable = variables && !parameter && argumentVariablesOf(node).get(index);
    for (const atom of item) {
      reached ||= atom.kind === "position";
      if (atom.kind === "position" && parameter) parameters.set(atom.index, parameter);
      if (atom.kind === "position" && variable) variables.set(atom.index, variable);
    }
  });
  if (reached) run.findings.bindings.push({ link, node, parameters, variables });
}

export function bindParameters(run: Run, node: FunctionNode, given: Arguments, scope: Scope): void {
  const { frame } = scope;
  let { more } = given;
  // A bag at an unknown position must not be taken for every parameter.
  if (more && carriedBy(more) >= Carries.Closure) {
    run.escape(more, frame);
    more = UNKNOWN;
  }
  const { items } = given;
  if (!ts.isArrowFunction(node))
    define(scope, "arguments", usesArguments(node) ? [newList(run, undefined, { items, more })] : UNKNOWN);
  parametersOf(node).forEach((parameter, index) => {
    if (parameter.dotDotDotToken)
      return assign(run, parameter.name, [newList(run, undefined, { items: items.slice(index), more })], scope);
    const value = orDefault(
      run,
      withoutPosition(itemAt({ items, more }, index, UNDEFINED)),
      parameter.initializer,
      scope,
    );
    if (value.some(isBag) && looksLikeBag(parameter)) run.findings.isUsedAsOptions = true;
    noteReceiver(run, parameter, value, frame);
    declareParameter(run, parameter, value, frame);
    assign(run, parameter.name, value, scope);
  });
}

export function withoutPosition(value: Value): Value {
  return orUnknown(value.filter(({ kind }) => kind !== "position"));
}

export function takesAnyNumber(node: TS.FunctionLikeDeclaration): boolean {
  return usesArguments(node) || node.parameters.some(({ dotDotDotToken }) => dotDotDotToken);
}
