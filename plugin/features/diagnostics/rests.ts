// The hint on a rest that is forwarded.
import { listed, type Target } from "../../analysis";
import { typeOfParameter } from "../../source/declared";
import { type FunctionNode, keyOf, parametersOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import { isAttribute } from "../edits/members";
import type { Budget } from "./budget";
import { CODES, type Finding, type Fix } from "./diagnostic";
import { actionFix } from "./fixes";

interface Forwarded {
  name: string;
  to: Target | undefined;
}

export function restFindings(context: Context, budget: Budget, declaration: FunctionNode): Finding[] {
  return parametersOf(declaration).flatMap((parameter, index) => {
    const { name, dotDotDotToken } = parameter;
    if (dotDotDotToken) {
      if (!/^((any|unknown|\*)(\[\])?|\.\.\.(\*|any))?$/.test(typeOfParameter(parameter)?.getText() ?? "")) return [];
      if (isTypedByContext(context, parameter)) return [];
      const spliced = budget.parameters({ declaration })?.parameters.filter(({ chain, rest }) => chain.length && !rest);
      return hint(
        context,
        parameter,
        (spliced ?? []).map((one) => ({ name: one.name, to: one.chain.at(-1) })),
      );
    }
    const rest = ts.isObjectBindingPattern(name) ? name.elements.find((one) => one.dotDotDotToken) : undefined;
    if (!rest) return [];
    const own = new Set(
      (name as TS.ObjectBindingPattern).elements.map((one) => one !== rest && keyOf(one.propertyName ?? one.name)),
    );
    const bag = budget.bag({ declaration }, index);
    const options =
      bag?.options.filter((one) => one.chain.length > 1 && !isAttribute(bag, one) && !own.has(one.name)) ?? [];
    // The editor shows what the type states.
    if (options.every(({ declaredByCallee }) => declaredByCallee)) return [];
    return hint(
      context,
      rest,
      options.map((option) => ({ name: option.name, to: option.chain[1] })),
    );
  });
}

/** In `useQuery({ onError(...args) {} })` the editor shows the parameters that the callee's type gives. */
function isTypedByContext({ analyzer: { project }, file }: Context, parameter: TS.ParameterDeclaration): boolean {
  const checker = !ts.isFunctionDeclaration(parameter.parent) && project.isChecked(file) && project.checker(file);
  const type = checker ? (checker.getTypeAtLocation(parameter) as TS.TypeReference) : undefined;
  return !!(type?.target?.objectFlags && type.target.objectFlags & ts.ObjectFlags.Tuple);
}

function hint(context: Context, rest: TS.BindingElement | TS.ParameterDeclaration, forwarded: Forwarded[]): Finding[] {
  if (!forwarded.length || !ts.isIdentifier(rest.name)) return [];
  const names = forwarded.map(({ name }) => name);
  const targets = [...new Set(forwarded.flatMap(({ to }) => to?.name ?? []))];
  return [
    {
      ...rangeOf(rest),
      end: rest.name.end,
      code: CODES.forwardedRest,
      message: `'${rest.name.text}' forwards ${listed(names, "and", "")} to ${listed(targets, "and", "")}.`,
      related: [],
      fixes: () => firstFix(context, rest, names),
    },
  ];
}

/** The first that covers every name of the message. Where the code cannot change, the type still can. */
function firstFix(context: Context, rest: TS.Node, names: readonly string[]): Fix[] {
  for (const name of ["expand", "write-out", "declare"] as const) {
    const fixes = actionFix(context, name, rest, names);
    if (fixes.length) return fixes;
  }
  return [];
}
