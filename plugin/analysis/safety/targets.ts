// Which function a call runs, where that is certain.
import { type CallNode, type FunctionNode, isFunction, parametersOf } from "../../source/syntax";
import type { TS } from "../../source/typescript";
import { bodiesOf, calleesOf } from "./callees";
import { plainCallee, positionOf } from "./forwarder";
import type { FileAnalysis } from "./places";

/** The one function that a call can run. */
export function targetOf(context: FileAnalysis, call: CallNode): FunctionNode | undefined {
  const [callee, otherCallee] = calleesOf(context, plainCallee(call)) ?? [];
  const [body, otherBody] = (callee && bodiesOf(context, callee)) ?? [];
  return body && !otherCallee && !otherBody && isFunction(body.node) ? body.node : undefined;
}

/** The parameter that takes an argument. */
export function parameterFor(
  context: FileAnalysis,
  call: CallNode,
  index: number,
): TS.ParameterDeclaration | undefined {
  const target = targetOf(context, call);
  const parameter = target && parametersOf(target)[positionOf(call, index)];
  return parameter?.dotDotDotToken ? undefined : parameter;
}
