// All the code that can see a literal. Completion may guess where a literal goes; a warning has to know.
import { getOrAdd, perNode } from "../../source/memo";
import { isVariableName, namesUsedIn, scopeDeclaring } from "../../source/scopes";
import { isFunction, keyOf, unwrap, walk, wrapped } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { isLiteral, type Literal, type Site, stepFrom } from "../sites";

export interface Readers {
  sites: Site[];
  /** Keys that the file itself takes from the variable that holds the literal. */
  keys: Set<string>;
}

const MAX_SITES = 8;
const MAX_STEPS = 64;

/** `undefined` where the literal may also reach code that is no call's callee. */
export function readersOf(literal: Literal): Readers | undefined {
  const readers: Readers = { sites: [], keys: new Set() };
  let steps = 0;
  const follow = (node: TS.Node, path: string[], direct: boolean): boolean => {
    if (++steps > MAX_STEPS) return false;
    const step = stepFrom(node);
    if (!step) return !direct && takesOnlyKeys(node, path, readers.keys);
    if ("call" in step) return readers.sites.push({ ...step, path, direct }) <= MAX_SITES;
    if ("variable" in step) return !!usesOf(step.variable)?.every((use) => follow(use, path, false));
    const { into, key } = step;
    if (ts.isArrayLiteralExpression(into) && into.elements.some(ts.isSpreadElement)) return false;
    return !readsItself(into) && follow(into, key === undefined ? path : [key, ...path], direct);
  };
  return follow(literal, [], true) && readers.sites.length && !readsItself(literal) ? readers : undefined;
}

/** A method or getter of a literal can read its other keys. */
function readsItself(node: TS.Node): boolean {
  if (!isLiteral(node)) return false;
  return node.properties.some((entry) => {
    const value = ts.isPropertyAssignment(entry) ? unwrap(entry.initializer) : entry;
    return isFunction(value) && !ts.isArrowFunction(value) && namesUsedIn(value).has("this");
  });
}

/** Whether a use of a variable is `variable.key`, which shows no other key of the literal under `path`. */
function takesOnlyKeys(use: TS.Node, path: readonly string[], keys: Set<string>): boolean {
  const { parent } = wrapped(use);
  if (!ts.isPropertyAccessExpression(parent)) return false;
  const outer = wrapped(parent);
  const isCalled = ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
  if (!path.length) keys.add(parent.name.text);
  return !isCalled && parent.name.text !== path[0];
}

const identifiersIn = perNode((scope: TS.Node): Map<string, TS.Identifier[]> => {
  const byName = new Map<string, TS.Identifier[]>();
  walk(scope, (node) => {
    if (ts.isIdentifier(node) && isVariableName(node)) getOrAdd(byName, node.text, () => []).push(node);
  });
  return byName;
});

/** Every use of a variable or parameter, unless other files can see it. */
export function usesOf(declaration: TS.NamedDeclaration): TS.Identifier[] | undefined {
  const name = keyOf(declaration.name);
  const scope = name === undefined ? undefined : scopeDeclaring(name, declaration);
  if (name === undefined || !scope) return undefined;
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return undefined;
  return (identifiersIn(scope).get(name) ?? []).filter((use) => scopeDeclaring(name, use) === scope);
}
