import type { Range } from "../context";

/** Replaces a range of the file that the request is about. */
export interface TextEdit extends Range {
  text: string;
}

export type ActionName = "expand" | "expand-names" | "declare" | "write-out" | "collapse";

/**
 * The edits, in order and not overlapping; or a sentence that says what is in the way. An action that might apply, and
 * that the deadline left no time to prove, has no edits yet.
 */
export type Outcome = { edits: TextEdit[] } | { reason: string };

export interface Action {
  name: ActionName;
  title: string;
  outcome: Outcome;
  /** The compiler finds no new error after the edits. */
  isCompiled?: boolean;
}
