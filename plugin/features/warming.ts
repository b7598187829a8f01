// Asking about a file's calls before the user does.
import { scopeDeclaring } from "../source/scopes";
import { calleeOf, rootOf, walk } from "../source/syntax";
import { ts } from "../source/typescript";
import type { Context } from "./context";
import { isLiteral, stepFrom } from "./sites";

/** Callees for one file. */
const MAX_CALLEES = 16;

/**
 * Asks about the next callee of the module that is given a literal, unless a closed type gives its names.
 * Returns whether there was one. The checker may take long over each, so requests get their turn in between.
 */
export function warm({ analyzer, file }: Context, seen: Set<string>): boolean {
  const { project } = analyzer;
  const { size } = seen;
  walk(file, (node) => {
    if (seen.size > size || size >= MAX_CALLEES) return false;
    const step = isLiteral(node) && stepFrom(node);
    if (!step || !("call" in step)) return;
    const { call, index } = step;
    const callee = calleeOf(call);
    const root = rootOf(callee);
    if (!ts.isIdentifier(root) || scopeDeclaring(root.text, root) !== file || seen.has(callee.getText())) return;
    seen.add(callee.getText());
    if (!project.types("isClosedAt", call, index, [], project.isChecked(file), false)) analyzer.bag({ call }, index);
  });
  return seen.size > size;
}
