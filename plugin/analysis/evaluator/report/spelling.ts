// How a default reads to a caller, who knows none of a package's variables.
import { builtinModules } from "node:module";
import { isInPackage } from "../../../source/disk";
import { isVariableName, scopeDeclaring } from "../../../source/scopes";
import { oneLine, walk } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import type { Default } from "../../answer";
import { constantOf } from "../domain/atoms";
import type { Obj, Value } from "../domain/values";

/** `value` is what the expression came to in the run. */
export function spellingOf(node: TS.Node, value: Value): Pick<Default, "text" | "value" | "isComputed"> {
  if (ts.isJsxAttribute(node)) return { text: "true" };
  const text = oneLine(node);
  const names = namesIn(node);
  const literal = names.length || /^![01]$/.test(text) ? literalOf(value) : undefined;
  if (literal !== undefined) return { text, value: literal };
  return isInPackage(node) && !names.every(isPublic) ? { text, isComputed: true } : { text };
}

/** The mentions of what is declared outside an expression, `this` too. Globals are left out. */
function namesIn(root: TS.Node): TS.Node[] {
  const names: TS.Node[] = [];
  walk(root, (node) => {
    if (ts.isTypeNode(node)) return false;
    const owner = (): TS.Node | undefined =>
      ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) && !ts.isArrowFunction(outer));
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && node.text === "arguments");
    const scope = isThis
      ? (owner() ?? node.getSourceFile())
      : ts.isIdentifier(node) && isVariableName(node) && scopeDeclaring(node.text, node);
    if (scope && !ts.findAncestor(scope, (outer) => outer === root)) names.push(node);
  });
  return names;
}

/** A name that says what it is wherever it stands: the `os` of `os.EOL`, or the class of `new Color(0xffffff)`. */
function isPublic(name: TS.Node): boolean {
  const { parent } = name;
  if (!ts.isIdentifier(name)) return false;
  if (ts.isNewExpression(parent) && parent.expression === name) return /^[A-Z][a-z]{2}[A-Za-z\d]*$/.test(name.text);
  const scope = scopeDeclaring(name.text, name);
  return (
    ts.isPropertyAccessExpression(parent) && !!scope && ts.isSourceFile(scope) && builtinModules.includes(name.text)
  );
}

/** The source of a value that is made of literals. */
function literalOf(value: Value): string | undefined {
  const [only, other] = value;
  const constant = constantOf(value);
  const node = only && (constant || !other) && only.kind !== "deferred" && "node" in only ? only.node : undefined;
  if (!only || !node || (only.kind === "object" && !isAsWritten(only))) return undefined;
  const text = oneLine(node);
  if (!namesIn(node).length && !/^![01]$/.test(text)) return text;
  return constant && (typeof constant.value === "string" ? JSON.stringify(constant.value) : String(constant.value));
}

/** Whether a list or an object still holds just what its literal does. */
function isAsWritten({ node, list, properties }: Obj): boolean {
  if (node && ts.isArrayLiteralExpression(node))
    return !!list?.items.items.every(({ length }) => length === node.elements.length);
  const isOwn = (name: TS.Node | undefined): boolean => name?.parent.parent === node;
  const entries = [...properties.values()].flatMap(({ items }) => items);
  return (
    !!node && ts.isObjectLiteralExpression(node) && entries.every((one) => one.kind === "written" && isOwn(one.name))
  );
}
