// The functions and classes of a file, by the dotted names that people would type for them.
import { nameOfFunction } from "../source/names";
import { isCalled, isFunction, keyOf, walk } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import { shown, UsageError } from "./output";

export interface Declared {
  name: string;
  node: TS.Node;
}

export function declarationsIn(file: TS.SourceFile): Declared[] {
  const found: Declared[] = [];
  walk(file, (node) => {
    if (!isCallable(node) || ts.isConstructorDeclaration(node) || ts.isAccessor(node)) return;
    // In `var Box = (function () { … })()` the name is that of the result.
    if (isCalled(node)) return;
    const name = fullName(node);
    if (name) found.push({ name, node });
  });
  return found;
}

/** A name may leave out what stands before it, where that leaves no doubt. */
export function declarationNamed(file: TS.SourceFile, name: string): TS.Node | undefined {
  const wanted = name.replace(/\.(prototype|constructor)(?=\.|$)/g, "");
  const all = declarationsIn(file);
  const exact = all.filter((one) => one.name === wanted);
  const matches = exact.length ? exact : all.filter((one) => one.name.endsWith(`.${wanted}`));
  if (matches.length < 2) return matches[0]?.node;
  const each = matches.map(
    (one) => `${one.name} (line ${file.getLineAndCharacterOfPosition(one.node.getStart()).line + 1})`,
  );
  throw new UsageError(`${name} is ambiguous in ${shown(file.fileName)}: ${each.join(", ")}.`);
}

function isCallable(node: TS.Node): boolean {
  return isFunction(node) || ts.isClassLike(node);
}

function fullName(node: TS.Node): string | undefined {
  const own = nameOfFunction(node) ?? (isDefaultExport(node) ? "default" : undefined);
  if (!own) return undefined;
  const names = [own];
  // A member's name has its class in it already.
  const holder = [node.parent, node.parent.parent].find((one) => one && ts.isClassLike(one)) ?? node;
  for (let outer = holder.parent; outer; outer = outer.parent) {
    const isNamespace = ts.isObjectLiteralExpression(outer) || ts.isModuleBlock(outer);
    const name = isCallable(outer) ? fullName(outer) : isNamespace && keyOf((outer.parent as TS.NamedDeclaration).name);
    if (name) names.unshift(name);
    if (name && isCallable(outer)) break;
  }
  return names.join(".");
}

function isDefaultExport(node: TS.Node): boolean {
  const outer = ts.findAncestor(node.parent, (one) => isCallable(one) || ts.isStatement(one));
  const isStatement = (one: TS.Node | undefined): boolean =>
    !!one && /^(export\s+default|export\s*=|module\.exports\s*=|exports\.default\s*=)/.test(one.getText());
  return isStatement(outer && !isCallable(outer) ? outer : node);
}
