// The hint on a rest that is forwarded.
import type { Target } from "../../analysis";
import { type FunctionNode, keyOf, parametersOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import type { Budget } from "./budget";
import { CODES, type Finding } from "./diagnostic";
import { actionFix } from "./fixes";

const MAX_NAMES = 4;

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

function listOf(names: readonly string[]): string {
  const shown =
    names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES - 1), `${names.length - MAX_NAMES + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

function hint(context: Context, rest: TS.BindingElement | TS.ParameterDeclaration, forwarded: Forwarded[]): Finding[] {
  if (!forwarded.length || !ts.isIdentifier(rest.name)) return [];
  const targets = [...new Set(forwarded.flatMap(({ to }) => to?.name ?? []))];
  return [
    {
      ...rangeOf(rest),
      end: rest.name.end,
      code: CODES.forwardedRest,
      level: "hint",
      message: `'${rest.name.text}' forwards ${listOf(forwarded.map(({ name }) => name))} to ${listOf(targets)}.`,
      related: [],
      fixes: () => actionFix(context, "expand", rest),
    },
  ];
}
