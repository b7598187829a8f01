// The uses of a variable, and the calls of a function.
import { fieldUses } from "../../source/fields";
import { getOrAdd, perNode } from "../../source/memo";
import { declarationOf, isVariableName, scopeDeclaring } from "../../source/scopes";
import { calleeOf, type CallNode, isCall, keyOf, nodeAt, walk, wrapped } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { offsetsOf } from "../../source/words";
import type { Context } from "../context";

interface Reach {
  /** Other files may use it too. */
  isExported: boolean;
  /** Any statement of the file may. */
  isOfFile: boolean;
}

const identifiersIn = perNode((scope: TS.Node): Map<string, TS.Identifier[]> => {
  const byName = new Map<string, TS.Identifier[]>();
  walk(scope, (node) => {
    if (ts.isIdentifier(node) && isVariableName(node)) getOrAdd(byName, node.text, () => []).push(node);
  });
  return byName;
});

export function variableOf(name: TS.Identifier): TS.NamedDeclaration | undefined {
  return declarationOf(name.text, name) as TS.NamedDeclaration | undefined;
}

/** Every use that its own file makes of a variable, a parameter or a function. */
export function usesOf(declaration: TS.NamedDeclaration): Reach & { uses: TS.Identifier[] } {
  const name = keyOf(declaration.name);
  const from = ts.isFunctionDeclaration(declaration) ? declaration.parent : declaration;
  const scope = name === undefined ? undefined : scopeDeclaring(name, from);
  if (name === undefined || !scope) return { uses: [], isExported: true, isOfFile: false };
  return {
    uses: (identifiersIn(scope).get(name) ?? []).filter((use) => scopeDeclaring(name, use) === scope),
    isExported: !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export),
    isOfFile: ts.isSourceFile(scope),
  };
}

/** The declaration that gives a function its name. */
function namingOf(owner: TS.Node): TS.NamedDeclaration | undefined {
  if (ts.isConstructorDeclaration(owner)) return namingOf(owner.parent);
  if (ts.isFunctionDeclaration(owner) || ts.isClassDeclaration(owner)) return owner;
  const { parent } = wrapped(owner);
  return ts.isVariableDeclaration(parent) && !(owner as TS.NamedDeclaration).name ? parent : undefined;
}

function callOf(callee: TS.Node): CallNode[] {
  const outer = wrapped(callee);
  return isCall(outer.parent) && calleeOf(outer.parent) === outer ? [outer.parent] : [];
}

/** `isWhole` is whether the function has no other calls. */
export function callsInFile(owner: TS.Node): Reach & { calls: CallNode[]; isWhole: boolean } {
  const naming = namingOf(owner);
  if (!naming) {
    const name = ts.isMethodDeclaration(owner) && ts.isClassLike(owner.parent) ? keyOf(owner.name) : undefined;
    const calls = name === undefined ? [] : fieldUses(owner, name).flatMap(callOf);
    return { calls, isWhole: false, isExported: false, isOfFile: false };
  }
  const { uses: all, isExported, isOfFile } = usesOf(naming);
  const uses = all.filter(({ parent }) => !ts.isJsxClosingElement(parent));
  const calls = uses.flatMap(callOf);
  const isWhole = !isExported && calls.length === uses.length;
  return { calls, isWhole, isExported: isOfFile && !isWhole, isOfFile };
}

/** The calls of a function in the user's other files, as far as they spell its name. */
export function callsInOtherFiles({ analyzer }: Context, owner: TS.Node): CallNode[] {
  const name = keyOf(namingOf(owner)?.name);
  const home = owner.getSourceFile().fileName;
  const start = (ts.isConstructorDeclaration(owner) ? owner.parent : owner).getStart();
  const isOwner = (call: CallNode): boolean =>
    !!analyzer
      .callees(calleeOf(call))
      ?.some((one) => "place" in one && one.place.file === home && one.place.start === start);
  if (name === undefined) return [];
  return analyzer.words.allFiles(name, home).flatMap((fileName) => {
    const file = analyzer.project.file(fileName);
    return [...offsetsOf(name, file?.text ?? "")].flatMap((offset) => {
      const node = nodeAt(file as TS.SourceFile, offset);
      if (!ts.isIdentifier(node) || node.text !== name) return [];
      return callOf(
        ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node,
      ).filter(isOwner);
    });
  });
}
