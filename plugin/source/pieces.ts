// Facts about a whole file are gathered from its pieces. A piece's are remembered while it is unchanged, so a long
// file can be read a few pieces at a time, and an edit in a bundle costs one piece.
import { perNode } from "./memo";
import { isFunction, walk, wrapped } from "./syntax";
import { ts, type TS } from "./typescript";

/** Characters of a node that is gathered in one go. Too low, and many small facts are kept; too high, a turn is long. */
const MAX_PIECE = 30_000;

const isLong = ({ pos, end }: TS.Node): boolean => end - pos > MAX_PIECE;

/** A callback is no piece, since it counts as part of the function that passes it. */
function isPiece(node: TS.Node): boolean {
  const isOwner = isFunction(node) && !ts.isCallExpression(wrapped(node).parent);
  return isOwner || (!!node.parent && ts.isSourceFile(node.parent));
}

/** A fact about a subtree, to which `add` adds each node in source order, or `merge` the fact of a piece. */
export function gathered<Fact>(
  empty: () => Fact,
  add: (fact: Fact, node: TS.Node) => void,
  merge: (fact: Fact, part: Fact) => void,
): (root: TS.Node) => Fact {
  const factOf = perNode((root: TS.Node): Fact => {
    const fact = empty();
    const isSplit = isLong(root);
    walk(root, (node) => {
      if (!isSplit || node === root || !isPiece(node)) return add(fact, node);
      merge(fact, factOf(node));
      return false;
    });
    return fact;
  });
  return factOf;
}

export function addAll<Item>(set: Set<Item>, others: Iterable<Item>): void {
  for (const item of others) set.add(item);
}

/** The pieces of a subtree, each after those inside it. */
export const piecesIn = perNode((root: TS.Node): TS.Node[] => {
  const pieces: TS.Node[] = [];
  walk(root, (node) => {
    if (node === root || !isPiece(node)) return;
    if (isLong(node)) for (const inner of piecesIn(node)) pieces.push(inner);
    pieces.push(node);
    return false;
  });
  return pieces;
});
