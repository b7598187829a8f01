// Asking about a file's calls before the user does.
import { scopeDeclaring } from "../source/scopes";
import { calleeOf, rootOf, walk } from "../source/syntax";
import { ts } from "../source/typescript";
import type { Context } from "./context";
import { isLiteral, stepFrom } from "./sites";

/** Callees for one file. */
const MAX_CALLEES = 16;

/** Asks once about each callee of the module that is given a literal, unless a closed type gives its names. */
export function warm({ analyzer, file }: Context): undefined {
  const { project } = analyzer;
  const seen = new Set<string>();
  walk(file, (node) => {
    const step = seen.size < MAX_CALLEES && isLiteral(node) && stepFrom(node);
    if (!step || !("call" in step)) return;
    const { call, index } = step;
    const callee = calleeOf(call);
    const root = rootOf(callee);
    if (!ts.isIdentifier(root) || scopeDeclaring(root.text, root) !== file || seen.has(callee.getText())) return;
    seen.add(callee.getText());
    if (!project.types("isClosedAt", call, index, [], project.isChecked(file))) analyzer.bag({ call }, index);
  });
}
