// An element is a value, so its props may have readers besides its component:
//
//   const Tabs = ({ children }) => children.props.value;
//   const Row = (props) => <Tabs><Field {...props} /></Tabs>;   // `value` matters, though `Field` ignores it
import type { Project } from "../../source/project";
import { ts, type TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import { POINTS_TO_TABLE } from "../models";
import { ProjectSolver } from "../points-to/modules";
import type { AbstractObject } from "../points-to/pointers";
import { finishes } from "../points-to/solver";

export interface ElementReaders {
  /** Where the project's code takes the props off such an element. */
  read?: TS.Node | undefined;
  /** A parent that we cannot see gets one, or the search was cut. */
  mayHaveOthers: boolean;
}

const MAKES_ELEMENTS = ["/>", "</", "createElement", "jsx"];

/** Who may look into the elements whose props are made of a parameter, or of some literals. All are in one function. */
export function askElementReaders(project: Project, starts: readonly TS.Node[]): ElementReaders {
  const [first] = starts;
  if (!first) return { mayHaveOthers: false };
  const isAbout = (node: TS.Node): boolean => !!ts.findAncestor(first, (outer) => outer === node);
  const question = { names: [], isAbout, maxSteps: LIMITS.solverSteps.calls };
  const solver = new ProjectSolver(project, first.getSourceFile(), question, POINTS_TO_TABLE);
  if (!MAKES_ELEMENTS.some((text) => solver.importers.mentioning(text).length)) return { mayHaveOthers: false };
  const objects = new Set<AbstractObject>();
  const isWhole = finishes(() => {
    solver.moduleOf(first.getSourceFile()).readAround(first);
    for (const node of starts) {
      const object = solver.made.get(node) ?? solver.make("object", node);
      for (const [pointer, parameter] of solver.arrivals) if (parameter === node) solver.flow(object.home, pointer);
      objects.add(object);
    }
    for (const object of objects) {
      solver.track(object);
      solver.solve();
      for (const { to, keysOnly } of solver.factsOf(object).copies)
        if (!keysOnly || to.role === "keys") objects.add(to);
    }
  });
  const isChild = (object: AbstractObject): boolean =>
    solver.factsOf(object).exposures.some(({ kind }) => kind === "child");
  return {
    read: [...objects].find(({ takenAt }) => takenAt)?.takenAt,
    mayHaveOthers: !isWhole || [...objects].some(isChild),
  };
}
