import { createHash } from "node:crypto";
import type { TS } from "./typescript";

/** Remembers a fact for as long as the node lives. An edit reuses nodes, so the fact may rest on the subtree alone. */
export function perNode<Key extends object, Fact>(compute: (key: Key) => Fact): (key: Key) => Fact {
  const facts = new WeakMap<Key, Fact>();
  return (key) => {
    const known = facts.get(key);
    if (known !== undefined || facts.has(key)) return known as Fact;
    const fact = compute(key);
    facts.set(key, fact);
    return fact;
  };
}

/** Remembers a fact that rests on a node's position or surroundings, until its file changes. */
export function perVersion<Key extends TS.Node, Fact>(compute: (node: Key) => Fact): (node: Key) => Fact {
  const inFile = perNode<TS.SourceFile, (node: Key) => Fact>(() => perNode(compute));
  return (node) => inFile(node.getSourceFile())(node);
}

let lastId = 0;

/** A number that stands for an object without keeping it alive. */
export const idOf: (key: object) => number = perNode(() => ++lastId);

/** A short text that stands for a long one. */
export const digest = (text: string): string => createHash("sha1").update(text).digest("base64");

export function getOrAdd<Key, Item>(map: Map<Key, Item>, key: Key, create: () => Item): Item {
  let item = map.get(key);
  if (item === undefined) map.set(key, (item = create()));
  return item;
}
