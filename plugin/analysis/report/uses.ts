// Reads that make no option.
import { perVersion } from "../../source/memo";
import { namesUsedIn, referencesTo, scopeDeclaring, statementsOf } from "../../source/scopes";
import { isFunction, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Read } from "../domain/values";

/** Whether the key that `name` spells is read only in order to throw. */
export const onlyThrows = perVersion((name: TS.Node): boolean => {
  if (!ts.isBindingElement(name.parent)) return isGuard(name);
  const variable = name.parent.name;
  const scope = ts.isIdentifier(variable) && scopeDeclaring(variable.text, variable);
  if (!scope || !isFunction(scope) || !statementsOf(scope).some(isRejection)) return false;
  const references = referencesTo(variable.text, scope);
  return references.length > 0 && references.every(isGuard);
});

function throws(statement: TS.Statement): boolean {
  return ts.isBlock(statement)
    ? statement.statements.length === 1 && statement.statements.every(throws)
    : ts.isThrowStatement(statement);
}

function isRejection(node: TS.Node): node is TS.IfStatement {
  return ts.isIfStatement(node) && !node.elseStatement && throws(node.thenStatement);
}

/** A key that makes the function throw only in some cases, such as `strict`, is an option. */
function isGuard(node: TS.Node): boolean {
  const statement = ts.findAncestor(
    node,
    (outer) => ts.isThrowStatement(outer) || ts.isIfStatement(outer) || ts.isBlock(outer) || isFunction(outer),
  );
  if (!statement || !isRejection(statement)) return !!statement && ts.isThrowStatement(statement);
  const owner = statement.parent.parent;
  if (!owner || !isFunction(owner)) return false;
  const variables = [...namesUsedIn(statement.expression)].filter(
    (name) => name === "this" || scopeDeclaring(name, statement) === owner,
  );
  return variables.length <= 1 && !returnsBefore(owner, statement);
}

function returnsBefore(owner: TS.Node, statement: TS.Node): boolean {
  let found = false;
  walk(owner, (node) => {
    found ||= ts.isReturnStatement(node) && node.pos < statement.pos;
    return node.pos < statement.pos && (node === owner || !isFunction(node));
  });
  return found;
}

const BUILT_IN_MEMBERS = new Set(
  [String, Array, Function, Promise, RegExp, Map].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
);

/** The keys that are read as members of any object, or of a string, an array or a function. */
export function builtInMembers(reads: ReadonlyMap<string, readonly Read[]>, plainly: boolean): Set<string> {
  const ofAnyObject = [...Object.getOwnPropertyNames(Object.prototype), "then", "toJSON"].filter(
    (key) => !reads.get(key)?.some(({ node }) => ts.isBindingElement(node.parent)),
  );
  return new Set([...ofAnyObject, ...membersOfItsKind(reads, plainly)]);
}

function membersOfItsKind(reads: ReadonlyMap<string, readonly Read[]>, plainly: boolean): string[] {
  const onlyCalled = (key: string): boolean => !!reads.get(key)?.every(({ how }) => how === "call");
  const members = [...reads.keys()].filter((key) => BUILT_IN_MEMBERS.has(key));
  const called = members.filter((key) => reads.get(key)?.some(({ how }) => how === "call"));
  if (plainly) return members.filter((key) => /^(to[A-Z]|index|last|char|has)/.test(key) && onlyCalled(key));
  const indexed = [...reads.keys()].some((key) => /^\d+$/.test(key));
  const all = members.length === reads.size && (called.length > 0 || members.includes("length"));
  return all ? members : [...called.filter(onlyCalled), ...(called.length || indexed ? ["length"] : [])];
}
