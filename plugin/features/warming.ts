// Asking about the calls near the cursor before the user does.
import { scopeDeclaring } from "../source/scopes";
import { calleeOf, type CallNode, rootOf, walk } from "../source/syntax";
import { ts } from "../source/typescript";
import type { Context } from "./context";
import { isLiteral, stepFrom } from "./sites";

/** Characters from the cursor, about half a screen. A call that is further off is seldom the next to be edited. */
const MAX_DISTANCE = 1_000;
/** Callees for one place of the cursor. Each may cost a second of processor time. */
const MAX_CALLEES = 3;

/**
 * Asks about the next of the nearest callees of the module that are given a literal, unless a closed type gives its
 * names. Returns whether there was one. The checker may take long over each, so requests get their turn in between.
 */
export function warm({ analyzer, file }: Context, cursor: number, seen: Set<string>): boolean {
  const { project } = analyzer;
  const sites: { call: CallNode; index: number; name: string; distance: number }[] = [];
  walk(file, (node) => {
    const distance = Math.max(node.pos - cursor, cursor - node.end, 0);
    if (distance > MAX_DISTANCE) return false;
    const step = isLiteral(node) && stepFrom(node);
    if (!step || !("call" in step)) return;
    const callee = calleeOf(step.call);
    const root = rootOf(callee);
    if (ts.isIdentifier(root) && scopeDeclaring(root.text, root) === file)
      sites.push({ ...step, name: callee.getText(), distance });
  });
  sites.sort((a, b) => a.distance - b.distance);
  const nearest = [...new Set(sites.map(({ name }) => name))].slice(0, MAX_CALLEES);
  const next = sites.find(({ name }) => nearest.includes(name) && !seen.has(name));
  if (!next) return false;
  const { call, index, name } = next;
  seen.add(name);
  if (!project.types("isClosedAt", call, index, [], project.isChecked(file), false)) analyzer.bag({ call }, index);
  return true;
}
