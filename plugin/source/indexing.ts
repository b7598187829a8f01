// Any question about a file needs facts about all of it. In a long file, gathering them takes longer than a request may.
import { changesBy } from "./changes";
import type { Deadline } from "./deadline";
import { piecesIn } from "./pieces";
import { namesAssignedIn, namesUsedIn, outerNamesAssignedIn } from "./scopes";
import { isFunction } from "./syntax";
import type { TS } from "./typescript";

/** A file of up to this many characters is indexed when it is needed, so that its answers never wait for that. */
const MAX_INDEXED_AT_ONCE = 100_000;

const indexed = new WeakSet<TS.Node>();

export function isIndexed(file: TS.SourceFile): boolean {
  return file.text.length <= MAX_INDEXED_AT_ONCE || indexed.has(file);
}

/** Goes on from where the last call stopped, and tells whether it came to the end. */
export function indexWithin(file: TS.SourceFile, deadline: Deadline): boolean {
  if (isIndexed(file)) return true;
  for (const piece of piecesIn(file)) {
    if (indexed.has(piece)) continue;
    if (!deadline.allowsReading(piece.end - piece.pos)) return false;
    for (const gather of [changesBy, namesAssignedIn, namesUsedIn]) gather(piece);
    if (isFunction(piece)) outerNamesAssignedIn(piece);
    indexed.add(piece);
  }
  indexed.add(file);
  return true;
}
