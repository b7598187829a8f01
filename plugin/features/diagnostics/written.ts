// The keys that one piece of code puts into an object: the entries of a literal, or one assignment.
import { isAccess, isFunction, isOperation, keyOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { isLiteral, type Key, keysOf } from "../sites";
import type { Budget } from "./budget";
import { nameIn, type Readers, readersOf, readersOfVariable } from "./readers";
import { variableOf } from "./uses";

export interface Written {
  /** The entry of a literal, or the assignment. */
  entry: Key | TS.BinaryExpression;
  name: TS.Node;
  key: string;
}

/** The language reads these, or `createElement` does, whatever the callee. */
const SPECIAL = /^(__\w+|toString|toJSON|valueOf|then|key|ref)$/;
/** JSX runtimes, their plugins and test tools take these. */
const SPECIAL_IN_JSX = /^(css|sx|tw|slot|data-.*|.*:.*)$/;

export function isSpecial(key: string, { sites }: Pick<Readers, "sites">): boolean {
  const inJsx = sites.some(({ call, path }) => ts.isJsxOpeningLikeElement(call) && !path.length);
  return SPECIAL.test(key) || (inJsx && SPECIAL_IN_JSX.test(key));
}

/** The keys that a node writes, and the code that can see them. `undefined` for other kinds of node. */
export function writtenBy(budget: Budget, node: TS.Node): { written: Written[]; readers: Readers } | undefined {
  const found = isLiteral(node) ? { written: entriesOf(keysOf(node)), readers: readersOf(node) } : assignedBy(node);
  const isInCode = !!ts.findAncestor(node, (outer) => isFunction(outer) || ts.isExpressionStatement(outer));
  // Any other statement may use a variable of the file, or call a function of it.
  if (found && (found.readers.isOfFile || !isInCode)) budget.restsOnMore();
  return found;
}

export function valueOf(entry: Written["entry"]): TS.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(entry)) return entry.name;
  const written = ts.isBinaryExpression(entry) ? entry.right : (entry as TS.JsxAttribute).initializer;
  return written && ts.isJsxExpression(written) ? written.expression : written;
}

function entriesOf(entries: readonly Key[]): Written[] {
  return entries.flatMap((entry) => {
    const key = keyOf(entry.name);
    return entry.name && key ? { entry, name: entry.name, key } : [];
  });
}

/** `options.key = value`. */
function assignedBy(entry: TS.Node): { written: Written[]; readers: Readers } | undefined {
  if (!isOperation(entry, ts.SyntaxKind.EqualsToken) || !isAccess(entry.left)) return undefined;
  const name = nameIn(entry.left);
  const owner = unwrap(entry.left.expression);
  const variable = ts.isIdentifier(owner) ? variableOf(owner) : undefined;
  if (
    !name ||
    !variable ||
    !(ts.isVariableDeclaration(variable) || ts.isParameter(variable) || ts.isBindingElement(variable))
  )
    return undefined;
  return { written: [{ entry, name, key: name.text }], readers: readersOfVariable(variable) };
}
