// The actions that a parameter has.
import { type Forwarder, forwarderOf, isForwarded, keysOf, Refusal, refuse } from "../../analysis";
import { type FunctionNode, isFunction, nodeAt } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { Action, ActionName, TextEdit } from "./action";
import { collapse } from "./collapse";
import { collapsePositions } from "./collapse-positions";
import { requireNoNewError } from "./compiling";
import { declare, declarePositions } from "./declare";
import { expand } from "./expand";
import { expandPositions } from "./expand-positions";
import { inOrder } from "./layout";
import { writeOut } from "./write-out";

export { formatted } from "./formatting";

const TITLES: Record<ActionName, string> = {
  expand: "Expand forwarded options",
  "expand-names": "Expand forwarded options without defaults",
  declare: "Declare forwarded options as a type",
  "write-out": "Write out forwarded options in the type",
  collapse: "Collapse repeated parameters into a rest",
};

export const ACTION_NAMES = Object.keys(TITLES) as readonly ActionName[];

/** When the compiler is asked about an action's edits. Those that it was not asked about may be listed, but not applied. */
export type Compile = "always" | "ifQuick" | "never";

/** The actions that apply at a position on a parameter, each with its edits or with the reason against it. */
export function actionsAt(
  context: Context,
  position: number,
  names = ACTION_NAMES,
  compile: Compile = "always",
): Action[] {
  const parameter = context.settings.refactors ? parameterAt(context.file, position) : undefined;
  return parameter ? names.flatMap((name) => actionOn(context, name, parameter, [], compile) ?? []) : [];
}

/**
 * One action; `undefined` where the parameter has nothing for it to do. With `promised`, it is refused unless it
 * covers all these options. Its edits still have to be `formatted`, which takes too long for just a list of actions.
 */
export function actionOn(
  context: Context,
  name: ActionName,
  parameter: TS.ParameterDeclaration,
  promised: readonly string[] = [],
  compile: Compile = "always",
): Action | undefined {
  const title = TITLES[name];
  const { analyzer } = context;
  const { deadline } = analyzer.project;
  const prove = (): Action | undefined => {
    try {
      const edits = editsFor(context, name, parameter, promised);
      if (!edits) return undefined;
      if (/\r(?!\n)/.test(context.file.text))
        refuse("The file has lines that end in a lone carriage return, which an edit cannot keep.");
      const ordered = inOrder(edits);
      const owner = parameter.parent as FunctionNode;
      const isCompiled = compile !== "never" && requireNoNewError(context, owner, ordered, compile === "ifQuick");
      return { name, title, outcome: { edits: ordered }, isCompiled };
    } catch (error) {
      if (error instanceof Refusal) return { name, title, outcome: { reason: error.message } };
      throw error;
    }
  };
  if (!deadline) return prove();
  // Neither an edit nor a refusal rests on a part of an answer.
  const action = analyzer.isLate ? undefined : deadline.throughout(prove);
  if (!analyzer.isLate) return action;
  return mightApply(context, name, parameter) ? { name, title, outcome: { edits: [] } } : undefined;
}

/** What can be told without a proof. Most functions have parameters, so `collapse` is never listed on a guess. */
function mightApply(context: Context, name: ActionName, parameter: TS.ParameterDeclaration): boolean {
  const forwarder = name === "collapse" ? undefined : forwarderOf(parameter);
  return !!forwarder && (name !== "write-out" || forwarder.kind !== "positions") && forwardsOptions(context, forwarder);
}

function editsFor(
  context: Context,
  name: ActionName,
  parameter: TS.ParameterDeclaration,
  promised: readonly string[],
): TextEdit[] | undefined {
  if (name === "collapse") return collapse(context, parameter) ?? collapsePositions(context, parameter);
  const forwarder = forwarderOf(parameter);
  if (!forwarder || !forwardsOptions(context, forwarder)) return undefined;
  const positional = forwarder.kind === "positions";
  if (name === "write-out") return positional ? undefined : writeOut(context, forwarder);
  if (name === "declare") return (positional ? declarePositions : declare)(context, forwarder);
  return (positional ? expandPositions : expand)(context, forwarder, name === "expand", promised);
}

/** Most parameters are passed to something. A whole one counts only where a target plainly reads options from it. */
function forwardsOptions({ analyzer }: Context, forwarder: Forwarder): boolean {
  const { kind, owner, index, uses, pattern } = forwarder;
  const isPassed = isForwarded(forwarder);
  if (kind === "positions" || (kind === "rest" ? isPassed || !uses.length : !isPassed)) return isPassed;
  const { isUsedAsOptions, options } = analyzer.bag({ declaration: owner }, index);
  const own = keysOf(pattern);
  return isUsedAsOptions && options.some(({ name, chain }) => chain.length > 1 && !own.includes(name));
}

/** The parameter at a position, or the one that a pattern there takes apart. */
function parameterAt(file: TS.SourceFile, position: number): TS.ParameterDeclaration | undefined {
  const node = nodeAt(file, position);
  const found = ts.findAncestor(
    node,
    (outer): outer is TS.ParameterDeclaration | FunctionNode => ts.isParameter(outer) || isFunction(outer),
  );
  if (!found || ts.isParameter(found)) return found;
  const pattern = ts.findAncestor(node, ts.isObjectBindingPattern);
  return pattern && found.parameters.find((parameter) => forwarderOf(parameter)?.pattern === pattern);
}
