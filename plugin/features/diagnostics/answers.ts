// The answer that a diagnostic may rest on, for one argument of one call.
import type { Bag } from "../../analysis";
import { declarationsOf, namesAssignedLater, scopeDeclaring } from "../../source/scopes";
import { calleeOf, isAccess, rootOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Site } from "../sites";
import type { Budget } from "./budget";

export const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** Whether the callee is a global or a host element, which has no source to read. */
export function isOutOfSight({ call }: Site): boolean {
  const callee = unwrap(calleeOf(call));
  const root = rootOf(callee);
  if (ts.isJsxOpeningLikeElement(call) && !isAccess(callee) && !/^[^a-z][^:]*$/.test(callee.getText())) return true;
  return ts.isIdentifier(root) && !/^(module|exports)$/.test(root.text) && !scopeDeclaring(root.text, root);
}

/** Syntax alone rules out most callees, at no cost: those out of sight, and what a caller or a subclass decides. */
export function mayBeKnown(site: Site): boolean {
  const callee = unwrap(calleeOf(site.call));
  if (isOutOfSight(site) || isSupplied(rootOf(callee))) return false;
  if (ts.isPropertyAccessExpression(callee) && ts.isPrivateIdentifier(callee.name)) return true;
  return (isAccess(callee) ? unwrap(callee.expression) : callee).kind !== ts.SyntaxKind.ThisKeyword;
}

/** A parameter, or a variable that a function assigns to, as in `beforeEach(() => { client = new Client(); })`. */
function isSupplied(root: TS.Node): boolean {
  const scope = ts.isIdentifier(root) ? scopeDeclaring(root.text, root) : undefined;
  const variable = scope && declarationsOf(scope).get(root.getText());
  if (!variable) return false;
  const holder = ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable;
  const isLet = ts.isVariableDeclaration(holder) && !(ts.getCombinedNodeFlags(holder) & ts.NodeFlags.Const);
  return ts.isParameter(holder) || (isLet && !holder.initializer && namesAssignedLater(scope).has(root.getText()));
}

/** Most nested literals are data: one is asked about only under a key that is an option of the `outer` bag. */
function isData({ path: [first] }: Site, outer: (first: string) => Bag | undefined): boolean {
  return first !== undefined && !isIndex(first) && !outer(first)?.options.some(({ name }) => name === first);
}

/** An answer that is cut as soon as any key may matter. `keys` are those in question. */
export function answerAt(budget: Budget, site: Site, keys: readonly string[]): Bag | undefined {
  const { call, index, path } = site;
  if (isData(site, (first) => answerAt(budget, { ...site, path: [] }, [first]))) return undefined;
  // All calls of a callee share this one. The other arguments are looked at only where they may be why it lost sight of the bag.
  const shared = budget.bag({ call }, index, path, "anyCall");
  const isEnough = shared && (!shared.handling.outOfReach || keys.every((key) => uses(shared, key)));
  return isEnough || !shared?.restsOnArguments ? shared : budget.bag({ call }, index, path, "untilOpen");
}

/** `known`, or the whole answer where that one was cut. */
export function wholeAnswerAt(budget: Budget, site: Site, known?: Bag): Bag | undefined {
  const { call, index, path } = site;
  if (!known && isData(site, () => wholeAnswerAt(budget, { ...site, path: [] }))) return undefined;
  const bag = known && !known.cut && !known.handling.outOfReach ? known : budget.bag({ call }, index, path);
  // A guess may be of another component's props. Another build may take other options, unless a type lists them all.
  return bag?.reasons.some(({ kind }) => kind === "guessed" || kind === "syntax" || (kind === "build" && !bag.closed))
    ? undefined
    : bag;
}

/** Whether some code looks at a key, or some type declares it. */
export function knows({ options, unlisted, pinned }: Bag, key: string): boolean {
  return unlisted.includes(key) || [options, pinned].some((list) => list.some(({ name }) => name === key));
}

/** Whether code that we followed uses the caller's value for a key. */
export function uses(bag: Bag, key: string): boolean {
  return knows(bag, key) && !bag.handling.unused.includes(key) && !bag.pinned.some(({ name }) => name === key);
}

/** Whether code that we did not follow may get the caller's value for a key. */
export function mayBeSeen({ handling: { outOfReach, escaped } }: Bag, key: string): boolean {
  return escaped.includes(key) || (!!outOfReach && !outOfReach.includes(key));
}
