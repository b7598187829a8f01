// A deep comparison holds only while both sides spell their keys alike, so it joins the keys of the two.
//
//   deepEqual(options, { tls: { size: 1 } });   // this `size` is the one of `options.tls`
import { getOrAdd } from "../../source/memo";
import type { TS } from "../../source/typescript";
import type { Calls } from "./calls";
import { Pointer } from "./pointers";

/** Levels that are kept apart. All deeper ones count as one, which may join too much, and ends on a cycle. */
const LEVELS = 4;

export function compare(solver: Calls, node: TS.Node, ...values: readonly Pointer[]): void {
  compareAt(solver, node, solver.join(...values), 1);
}

function compareAt(solver: Calls, node: TS.Node, sides: Pointer, level: number): void {
  // Most assertions are about other values, and cost nothing more.
  solver.whenCarrying(sides, () => {
    // Keys go from each side to this object, and back to all, so the work grows with the sides and not with their pairs.
    const shared = solver.make("object", node, { role: "keys" }).home;
    const data = solver.filter(sides, ({ kind, enter }) => kind === "object" && !enter);
    const below = new Map<string | undefined, Pointer>();
    const descend = (key: string | undefined): Pointer =>
      getOrAdd(below, key, () => {
        const values = level < LEVELS ? new Pointer() : sides;
        if (values !== sides) compareAt(solver, node, values, level + 1);
        solver.on(sides, (one) => {
          if (one.kind === "unknown") solver.flow(one.home, values);
          if (one.kind !== "object" || one.enter) return;
          solver.flow(key === undefined ? solver.factsOf(one).everyField : solver.field(one, key), values);
        });
        return values;
      });
    solver.want(data);
    solver.want(shared);
    solver.spell(sides, node);
    solver.copy(data, shared, node, { keysOnly: true });
    solver.copy(
      shared,
      solver.filter(sides, ({ enter }) => !enter),
      node,
      { keysOnly: true },
    );
    solver.on(data, (object) => {
      solver.whenCarrying(solver.factsOf(object).anyField, () => descend(undefined));
      solver.onField(object, (key, field) => solver.whenCarrying(field, () => descend(key)));
    });
  });
}
