// Most statements have no finding and do not change from one keystroke to the next, so they are not asked about again.
import { Analyzer, type Basis } from "../../analysis";
import { perNode } from "../../source/memo";
import type { TS } from "../../source/typescript";
import type { Context } from "../context";
import type { Budget, Charge } from "./budget";

interface Quiet {
  bases: readonly Basis[];
  charges: Charge[][];
}

/** An edit keeps the nodes of the statements that it does not touch. */
const quietIn = perNode<Analyzer, (statement: TS.Node) => Map<string, Quiet>>(() => perNode(() => new Map()));

/** Whether the `checks` found nothing in this statement before, and would again. Its questions are then charged. */
export function skipIfQuiet(
  { analyzer, file }: Context,
  statement: TS.Node,
  checks: string,
  budgets: readonly Budget[],
): boolean {
  const before = quietIn(analyzer)(statement).get(checks);
  if (!before?.bases.every((basis) => analyzer.stillHolds(basis, file))) return false;
  budgets.forEach((budget, index) => budget.repeat(before.charges[index] ?? []));
  return true;
}

/** Call this at the end of each statement that was not skipped, with `bases` if nothing was found in it. */
export function keepIfQuiet(
  { analyzer }: Context,
  statement: TS.Node,
  checks: string,
  budgets: readonly Budget[],
  bases: readonly Basis[] | undefined,
): void {
  const known = quietIn(analyzer)(statement);
  const charges = budgets.map((budget) => budget.takeCharges());
  if (bases && charges.every((some) => some !== undefined)) known.set(checks, { bases, charges });
  else known.delete(checks);
}
