// Whether the analysis has seen all that happens to a bag.
import { type Bag, isFinal, nodeOfPlace, plainCallee, refuse } from "../../analysis";
import { ts } from "../../source/typescript";
import type { Context } from "../context";
import { reasonText } from "../reasons";

/** Why the analysis may have missed a read or a test, if it may. */
export function doubtAbout(context: Context, bag: Bag): string | undefined {
  if (bag.cut) return "The options were followed only up to a limit.";
  if (bag.tagged) return "A @delegates tag stands in for code that cannot be checked.";
  const build = bag.reasons.find(({ kind }) => kind === "build");
  if (build) return `${reasonText(build)}.`;
  if (bag.doubted)
    return "Not all code on the way is certain: some is decorated, reassigned or known only by its type.";
  for (const place of bag.ownCalls) {
    const call = nodeOfPlace(context, place);
    const callee = call && ts.isCallExpression(call) ? plainCallee(call) : undefined;
    if (!callee || !isFinal(callee))
      return `A subclass may override '${callee?.getText() ?? "a target"}' and read the options in another way.`;
  }
  return undefined;
}

export function requireCertain(context: Context, bag: Bag): void {
  const doubt = doubtAbout(context, bag);
  if (doubt) refuse(doubt);
}
