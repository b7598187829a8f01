// Targets that arrive as props of the element in question.
import { targetsWrittenIn } from "../../../../source/attributes";
import { ts, type TS } from "../../../../source/typescript";
import { objectsIn } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Atom, Value } from "../../domain/values";
import { scopeBefore } from "../modules/surroundings";
import { get, set } from "../objects/properties";

/** Tells the run of the targets that an element names. `props` holds the bag under `path`. */
export function giveTargets(run: Run, element: TS.Node, props: Value, path: readonly string[]): void {
  if (!ts.isJsxOpeningLikeElement(element)) return;
  const use = { node: element, frame: run.root };
  for (const target of targetsWrittenIn(element.attributes)) {
    const value = (): Value => run.within(run.root, () => run.evaluate(target.node, scopeBefore(run, element)));
    const [key = "", ...deeper] = target.path.slice(path.length);
    if (path.every((one, at) => one === target.path[at])) {
      if (!deeper.length) run.givenTargets.set(key, value);
      continue;
    }
    let owner = props;
    for (const [at, name] of target.path.entries()) {
      const isLast = at === target.path.length - 1;
      if (isLast || !objectsIn(owner)[0]?.properties.has(name)) {
        const inner = isLast ? value() : [Object.assign(run.object(), { hasUnknownKeys: true })];
        set(run, owner, name, { kind: "written", value: inner, name: element, frame: run.root });
      }
      owner = get(run, owner, name, use);
    }
  }
}

/** What the element in question gives for an option, if that is a target. */
export function givenTarget(run: Run, atom: Atom): Value {
  return (atom.kind === "given" && run.givenTargets.get(atom.key)?.()) || [];
}

/**
 * A component with the targets that the element names in place of their defaults. The caller's unknown value stays
 * among them, since a spread may follow the attribute.
 */
export function withGivenTargets(run: Run, component: Value): Value {
  const keys = new Set(
    component.flatMap((atom) => (atom.kind === "given" && run.givenTargets.has(atom.key) ? atom.key : [])),
  );
  if (!keys.size) return component;
  const defaults = run.findings.reads.flatMap(({ key, fallbacks }) =>
    keys.has(key) ? fallbacks.flatMap(({ value }) => value) : [],
  );
  const isDefault = (atom: Atom): boolean =>
    defaults.some(
      (one) => one === atom || (one.kind === "primitive" && atom.kind === "primitive" && one.value === atom.value),
    );
  return [...component.filter((atom) => !isDefault(atom)), ...component.flatMap((atom) => givenTarget(run, atom))];
}
