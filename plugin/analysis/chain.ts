// What the analysis says of one key across a project, as plain data.
import type { Place } from "../source/syntax";

/** Why a key cannot be renamed. */
export interface Obstacle {
  kind:
    | "package"
    | "passed"
    | "element"
    | "child"
    | "stored"
    | "serialised"
    | "enumerated"
    | "computed"
    | "unseen"
    | "uncalled"
    | "imported"
    | "unimported"
    | "text"
    | "typed"
    | "fixed"
    | "taken"
    | "cut";
  place: Place;
}

/** A place that spells the key, without its quotes. */
export interface Mention extends Place {
  writes: boolean;
  /** It names a variable too. */
  isShorthand: boolean;
}

export interface Chain {
  mentions: Mention[];
  obstacles: Obstacle[];
  /** An object that holds the key is given to a function of the project. */
  isPassed: boolean;
  /** That function hands it on, whole or as a copy. */
  isForwarded: boolean;
  /** A type declares the key. */
  isDeclared: boolean;
}
