// A wrapper that cannot be read most likely passes its props to the one component that it was given.
import { nameOfCallee } from "../../source/names";
import { calleeOf, isCall, keyOf, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { NOTHING } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Atom, Frame, Making, Value } from "../evaluator/domain/values";
import { frameFor } from "../evaluator/interpret/calls/declarations";

/** The component that an unknown value was made of, and the frame in which what it reads is a guess. */
export function guessAt(run: Run, atom: Atom, outer: Frame): { component: Value; frame: Frame } | undefined {
  const made = atom.kind === "unknown" ? atom.madeBy : undefined;
  const component = made ? componentIn(run, made) : NOTHING;
  if (!made || !component.length) return undefined;
  const callee = isCall(made.node) ? calleeOf(made.node) : undefined;
  const frame = frameFor(callee ? nameOfCallee(callee) : "wrapper", callee ?? made.node, outer);
  run.within(frame, () => run.findings.doubt("guessed", made.node));
  return { component, frame: { ...frame, link: frame.link && { ...frame.link, isGuess: true } } };
}

/** In `style(Badge)(rules)`, it is the earlier call that was given the component. */
function componentIn(run: Run, { items, callee }: Making): Value {
  run.step();
  const components = (value: Value): Value =>
    value.flatMap((atom) => {
      if (atom.kind === "unknown") return atom.madeBy ? componentIn(run, atom.madeBy) : NOTHING;
      const isOne =
        atom.kind === "object" && atom.code && (run.models.isComponent(run, atom) || looksLikeOne(atom.node));
      return isOne ? atom : NOTHING;
    });
  const [only, other] = items.map((item) => components(run.force(item))).filter(({ length }) => length);
  return other ? NOTHING : (only ?? components(callee.filter(({ kind }) => kind === "unknown")));
}

function looksLikeOne(node: TS.Node | undefined): boolean {
  if (!node) return false;
  const { name } = (ts.isVariableDeclaration(node.parent) ? node.parent : node) as TS.NamedDeclaration;
  if (name) return /^[A-Z]/.test(keyOf(name) ?? "");
  let hasElement = false;
  walk(node, (inner) => !(hasElement ||= ts.isJsxOpeningLikeElement(inner) || ts.isJsxFragment(inner)));
  return hasElement;
}
