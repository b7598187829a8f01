// Joining objects at every depth. A deep comparison holds only while both sides spell their keys alike:
//
//   deepEqual(options, { tls: { size: 1 } });   // this `size` is the one of `options.tls`
import { getOrAdd } from "../../source/memo";
import type { TS } from "../../source/typescript";
import type { Calls } from "./calls";
import { Pointer } from "./pointers";

/** Levels that are kept apart. All deeper ones count as one, which may join too much, and ends on a cycle. */
const LEVELS = 4;

export function compare(solver: Calls, node: TS.Node, ...values: readonly Pointer[]): void {
  joinAt(solver, node, solver.join(...values), true, 1);
}

/** After a deep merge, each object under a key of the target may have the keys and the values of the others there. */
export function mergeNested(solver: Calls, node: TS.Node, target: Pointer): void {
  solver.on(target, (object) => {
    if (object.kind !== "object") return;
    joinAt(solver, node, solver.join(solver.factsOf(object).anyField), false, 1);
    solver.onField(object, (_, field) => joinAt(solver, node, solver.join(field), false, 1));
  });
}

function joinAt(solver: Calls, node: TS.Node, sides: Pointer, keysOnly: boolean, level: number): void {
  // Most assertions are about other values, and cost nothing more.
  solver.whenCarrying(sides, () => {
    // Keys go from each side to this object, and back to all, so the work grows with the sides and not with their pairs.
    const shared = solver.make("object", node, { role: "keys" }).home;
    const data = solver.filter(sides, ({ kind, enter }) => kind === "object" && !enter);
    const below = new Map<string | undefined, Pointer>();
    const descend = (key: string | undefined): Pointer =>
      getOrAdd(below, key, () => {
        const values = level < LEVELS ? new Pointer() : sides;
        if (values !== sides) joinAt(solver, node, values, keysOnly, level + 1);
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
    const others = solver.filter(sides, ({ enter }) => !enter);
    solver.copy(others, shared, node, { keysOnly });
    solver.copy(shared, others, node, { keysOnly });
    solver.on(data, (object) => {
      solver.whenCarrying(solver.factsOf(object).anyField, () => descend(undefined));
      solver.onField(object, (key, field) => solver.whenCarrying(field, () => descend(key)));
    });
  });
}
