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
    | "template"
    | "loaded"
    | "unresolved"
    | "size"
    | "global"
    | "unimported"
    | "text"
    | "typed"
    | "fixed"
    | "taken"
    | "cut";
  place: Place;
  /** The callee or the element there, as it is written. */
  subject?: string | undefined;
  /** The package that it is from. */
  specifier?: string | undefined;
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
  /**
   * For a rename: other places that spell the key, and that may be the same option beyond an obstacle. An empty place
   * stands for a whole file that we do not parse.
   */
  doubts: Place[];
  /** The search reached its limit, so mentions may be missing. */
  isCut: boolean;
  /** An object that holds the key is given to a function of the project. */
  isPassed: boolean;
  /** That function hands it on, whole or as a copy. */
  isForwarded: boolean;
  /** The bag goes out of sight, and no read of the key was found: whatever reads it cannot be seen. */
  isReadOutOfSight: boolean;
  /** A type declares the key. */
  isDeclared: boolean;
}
