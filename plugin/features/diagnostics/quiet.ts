// Most statements have no finding and do not change from one keystroke to the next, so they are not asked about again.
import { Analyzer, type Basis } from "../../analysis";
import { perNode } from "../../source/memo";
import type { TS } from "../../source/typescript";
import type { Context } from "../context";
import type { Budget, Charge } from "./budget";

interface Quiet {
  basis: Basis;
  charges: Charge[][];
}

/** An edit keeps the nodes of the statements that it does not touch. */
const quietIn = perNode<Analyzer, (statement: TS.Node) => Map<string, Quiet>>(() => perNode(() => new Map()));

/** Runs `check`, unless it found nothing in this statement before and would again. `checks` names what it looks for. */
export function unlessQuiet(
  { analyzer, file }: Context,
  statement: TS.Node,
  checks: string,
  budgets: readonly Budget[],
  check: () => { isQuiet: boolean },
): void {
  const known = quietIn(analyzer)(statement);
  const before = known.get(checks);
  if (before && analyzer.stillHolds(before.basis, file)) {
    budgets.forEach((budget, index) => budget.repeat(before.charges[index] ?? []));
    return;
  }
  known.delete(checks);
  const { basis, result } = analyzer.withBasis(statement, check);
  const charges = budgets.map((budget) => budget.takeCharges());
  if (result.isQuiet && charges.every((some) => some !== undefined)) known.set(checks, { basis, charges });
}
