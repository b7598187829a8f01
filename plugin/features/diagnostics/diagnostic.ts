import type { Place } from "../../source/syntax";
import type { Range } from "../context";
import type { TextEdit } from "../edits/action";

/** People put these in their settings and scripts, so a number is never changed or used again. */
export const CODES = {
  misspelt: 77001,
  pinned: 77002,
  tag: 77003,
  forwardedRest: 77004,
  repeatedDefault: 77005,
  driftedDefault: 77006,
} as const;

export interface Diagnostic extends Range {
  code: number;
  level: "warning" | "hint";
  message: string;
  related: { place: Place; message: string }[];
}

export interface Fix {
  name: string;
  title: string;
  edits: TextEdit[];
}

/** A diagnostic, and its fixes for when they are asked for. */
export interface Finding extends Diagnostic {
  fixes(): Fix[];
  /** Where a comment that silences it belongs, if not at its start. */
  anchor?: number;
}
