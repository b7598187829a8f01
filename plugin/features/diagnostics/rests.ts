// The hint on a rest that is forwarded.
import type { Target } from "../../analysis";
import { type FunctionNode, keyOf, parametersOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import { listed } from "../edits/refusal";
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
    const options = budget.bag({ declaration }, index)?.options ?? [];
    return hint(
      context,
      rest,
      options
        .filter((option) => option.chain.length > 1 && !option.dom && !own.has(option.name))
        .map((option) => ({ name: option.name, to: option.chain[1] })),
    );
  });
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
      level: "hint",
      message: `'${rest.name.text}' forwards ${listed(names, "and", "")} to ${listed(targets, "and", "")}.`,
      related: [],
      fixes: () => firstFix(context, rest),
    },
  ];
}

/** Where the code cannot change, the type still can. */
function firstFix(context: Context, rest: TS.Node): Fix[] {
  for (const name of ["expand", "write-out", "declare"] as const) {
    const fixes = actionFix(context, name, rest);
    if (fixes.length) return fixes;
  }
  return [];
}
