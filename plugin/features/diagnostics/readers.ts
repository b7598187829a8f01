// The code that can see an object. Completion may guess where a literal goes; a warning has to know.
import { fieldUses } from "../../source/fields";
import { perVersion } from "../../source/memo";
import { namesUsedIn } from "../../source/scopes";
import {
  type Access,
  hasModifier,
  isAccess,
  isCalled,
  isFunction,
  isOperation,
  keyOf,
  oneLine,
  unwrap,
  wrapped,
} from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import { isLiteral, keysOf, type Site, stepFrom } from "../sites";
import { callsInFile, usesOf, variableOf } from "./uses";

export interface Readers {
  sites: Site[];
  /** No other code than the callees of `sites` can see the object. */
  isWhole: boolean;
  /** Keys that the file itself takes from a variable that holds the object. */
  taken: Set<string>;
  /** Keys that are put into the object, in a literal or by assignment. */
  given: Set<string>;
  /** A spread, a computed key or a caller may give it further keys. */
  hasOthers: boolean;
  /** It passes through a name that any statement of the file may use. */
  isOfFile: boolean;
  /** The functions that return it, and that other files may call. */
  exported: { owner: TS.Node; path: string[] }[];
}

const MAX_SITES = 8;
const MAX_STEPS = 64;

class Search implements Readers {
  sites: Site[] = [];
  isWhole = true;
  taken = new Set<string>();
  given = new Set<string>();
  hasOthers = false;
  isOfFile = false;
  exported: Readers["exported"] = [];
  private steps = 0;

  /** Follows what an expression gives. The object lies in that under `path`. */
  follow(node: TS.Node, path: string[], direct: boolean): void {
    if (++this.steps > MAX_STEPS) return this.lose();
    if (isLiteral(node)) this.noteLiteral(node, path);
    const step = stepFrom(node);
    if (!step) return this.followOther(wrapped(node), path, direct);
    if ("variable" in step) return this.followVariable(step.variable, path);
    if ("into" in step) {
      const { into, key } = step;
      if (ts.isArrayLiteralExpression(into) && into.elements.some(ts.isSpreadElement)) return this.lose();
      return this.follow(into, key === undefined ? path : [key, ...path], direct);
    }
    if (isFreshMerge(step.call)) {
      this.hasOthers = true;
      return this.follow(step.call, path, direct);
    }
    if (this.sites.length < MAX_SITES) this.sites.push({ ...step, path, direct });
    else this.lose();
  }

  followVariable(variable: TS.NamedDeclaration, path: string[]): void {
    const { uses, isExported, isOfFile } = usesOf(variable);
    this.isOfFile ||= isOfFile;
    if (isExported) this.lose();
    for (const use of uses) this.follow(use, path, false);
  }

  lose(): void {
    this.isWhole = false;
  }

  private noteLiteral(literal: TS.ObjectLiteralExpression | TS.JsxAttributes, path: string[]): void {
    for (const entry of keysOf(literal)) {
      const value = ts.isPropertyAssignment(entry) ? unwrap(entry.initializer) : entry;
      // A method or getter of a literal can read its other keys.
      if (isFunction(value) && !ts.isArrowFunction(value) && namesUsedIn(value).has("this")) this.lose();
      const key = keyOf(entry.name);
      if (key === undefined || key === "__proto__") this.hasOthers = true;
      else if (!path.length) this.given.add(key);
    }
  }

  private followOther(node: TS.Node, path: string[], direct: boolean): void {
    const { parent } = node;
    if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node))
      return this.followResult(ts.findAncestor(parent, isFunction), path);
    if (isAccess(parent) && parent.expression === node && !direct) return this.noteMember(parent, path);
    if (!isOperation(parent, ts.SyntaxKind.EqualsToken) || parent.right !== node) return this.lose();
    // The variable or field also holds other objects, and may hold this one for other code.
    this.lose();
    const variable = ts.isIdentifier(parent.left) ? variableOf(parent.left) : undefined;
    const uses = variable ? usesOf(variable).uses : fieldUses(parent.left);
    for (const use of uses) if (use !== parent.left) this.follow(use, path, false);
  }

  /** `variable.key` shows no other key of the object, unless it is called or leads to the object. */
  private noteMember(member: Access, path: string[]): void {
    const outer = wrapped(member);
    const { parent } = outer;
    const isAssigned = isOperation(parent, ts.SyntaxKind.EqualsToken) && parent.left === outer;
    const text = nameIn(member)?.text;
    if (text === undefined) return this.lose();
    if (!path.length) (isAssigned ? this.given : this.taken).add(text);
    if (text === path[0] || isCalled(member)) this.lose();
    // It may be a function that is called as a method.
    if (isAssigned && namesUsedIn(parent.right).has("this") && isFunction(unwrap(parent.right))) this.lose();
  }

  private followResult(owner: TS.FunctionLikeDeclaration | undefined, path: string[]): void {
    if (!owner || owner.asteriskToken) return this.lose();
    const { calls, isWhole, isExported, isOfFile } = callsInFile(owner);
    this.isOfFile ||= isOfFile;
    if (!isWhole) this.lose();
    if (isExported) this.exported.push({ owner, path });
    for (const call of calls) this.followCall(owner, call, path);
  }

  followCall(owner: TS.Node, call: TS.Node, path: string[]): void {
    const { parent } = wrapped(call);
    const isAwaited = ts.isAwaitExpression(parent);
    if (!ts.isCallExpression(call) || (hasModifier(owner, ts.SyntaxKind.AsyncKeyword) && !isAwaited)) this.lose();
    else this.follow(isAwaited ? parent : call, path, false);
  }
}

/** The name or the string that spells the key of `a.key` or `a["key"]`. */
export function nameIn(member: Access): TS.MemberName | TS.StringLiteralLike | undefined {
  if (ts.isPropertyAccessExpression(member)) return member.name;
  return ts.isStringLiteralLike(member.argumentExpression) ? member.argumentExpression : undefined;
}

/** `Object.assign({}, a, b)`, which does what a literal with spreads does. */
function isFreshMerge(node: TS.Node): boolean {
  const [first] = ts.isCallExpression(node) && oneLine(node.expression) === "Object.assign" ? node.arguments : [];
  return !!first && ts.isObjectLiteralExpression(unwrap(first));
}

export function readersOf(literal: TS.Node): Readers {
  const search = new Search();
  search.follow(literal, [], true);
  return search;
}

/** Those of the object in a variable. One that the variable did not make has other readers, such as a caller. */
export const readersOfVariable = perVersion((variable: TS.NamedDeclaration): Readers => {
  const written = ts.isVariableDeclaration(variable) && variable.initializer && unwrap(variable.initializer);
  const made = written && isFreshMerge(written) ? (written as TS.CallExpression).arguments[0] : written;
  if (made && ts.isObjectLiteralExpression(unwrap(made))) return readersOf(unwrap(made));
  const search = Object.assign(new Search(), { hasOthers: true });
  const isRest = ts.isBindingElement(variable) && variable.dotDotDotToken && ts.isObjectBindingPattern(variable.parent);
  if (!isRest) search.lose();
  search.followVariable(variable, []);
  return search;
});

/** The sites that the result of a call of `owner` goes to. */
export function sitesOfResult(owner: TS.Node, call: TS.Node, path: string[]): Site[] {
  const search = new Search();
  search.followCall(owner, call, path);
  return search.sites;
}
