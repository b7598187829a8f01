// Knowing a function that is written out in a file by how it looks. A name alone is never enough.
import { isFunction, keyOf, unwrap, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Shape } from "./model";

/** No helper that is known under any name is longer, so longer functions are not searched. */
const MAX_RENAMED_LENGTH = 3000;

/** The members that helpers use. Code that names another, such as an option, is somebody's own. */
const PLUMBING = new Set(
  `__esModule __proto__ add apply assign asyncIterator bind call concat configurable constructor construct create decorate
  default defineProperties defineProperty done enumerable error exports filter forEach from get getOwnPropertyDescriptor
  getOwnPropertyDescriptors getOwnPropertyNames getOwnPropertySymbols getPrototypeOf has hasOwnProperty includes indexOf
  isArray isPrototypeOf iterator key keys label length next ops ownKeys pop propertyIsEnumerable prototype push resolve return sent set
  setPrototypeOf slice then throw trys value writable`.split(/\s+/),
);

function usesOnlyPlumbing(root: TS.Node, name: string | undefined): boolean {
  let only = true;
  walk(root, (node) => {
    const isMember = ts.isPropertyAccessExpression(node) || ts.isObjectLiteralElementLike(node);
    const key = isMember ? keyOf(node.name) : undefined;
    if (ts.isObjectBindingPattern(node) || (key && key !== name && !PLUMBING.has(key))) only = false;
    return only;
  });
  return only;
}

/** The row that a function or variable declaration stands for. */
export function rowShapedLike(declaration: TS.Node, shapes: readonly Shape[]): string | undefined {
  const written = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const node = written && unwrap(written as TS.Expression);
  if (!node) return undefined;
  // Bundlers number a name that clashes.
  const name = keyOf((declaration as TS.NamedDeclaration).name)?.replace(/(\$\w|\d)+$/, "");
  const isCode = isFunction(node) || (ts.isBinaryExpression(node) && ts.isBinaryExpression(unwrap(node.left)));
  const mayBeRenamed = isCode && node.getWidth() <= MAX_RENAMED_LENGTH;
  const candidates = shapes.filter((shape) => (shape.name ? shape.name === name : mayBeRenamed));
  if (!candidates.length) return undefined;
  const text = node.getText().replace(/\s+/g, "").replaceAll("$", "_");
  const found = candidates.find((shape) => shape.text.test(text));
  return found && (found.hasOwnMembers || usesOnlyPlumbing(node, found.row.split(".").pop())) ? found.row : undefined;
}
