import type { Place } from "../../source/syntax";
import type { TS } from "../../source/typescript";
import type { Range } from "../context";
import type { TextEdit } from "../edits/action";
import type { Settings } from "../settings";

/** People put these in their settings and scripts, so a number is never changed or used again. */
export const CODES = {
  misspelt: 77001,
  pinned: 77002,
  tag: 77003,
  forwardedRest: 77004,
  repeatedDefault: 77005,
  driftedDefault: 77006,
  probablyMisspelt: 77007,
  dropped: 77008,
  unread: 77009,
  wiped: 77010,
  missing: 77011,
  leaked: 77012,
} as const;

export type Code = (typeof CODES)[keyof typeof CODES];

/** The setting that turns each code on. */
export const SETTING_OF = {
  [CODES.misspelt]: "warnMisspelt",
  [CODES.pinned]: "warnPinned",
  [CODES.tag]: "warnTag",
  [CODES.forwardedRest]: "hintRest",
  [CODES.repeatedDefault]: "hintDefaults",
  [CODES.driftedDefault]: "hintDefaults",
  [CODES.probablyMisspelt]: "warnProbablyMisspelt",
  [CODES.dropped]: "warnDropped",
  [CODES.unread]: "hintUnread",
  [CODES.wiped]: "warnWiped",
  [CODES.missing]: "warnMissing",
  [CODES.leaked]: "warnLeaked",
} as const satisfies Record<Code, keyof Settings>;

export function levelOf(code: Code): Diagnostic["level"] {
  return SETTING_OF[code].startsWith("warn") ? "warning" : "hint";
}

export interface Diagnostic extends Range {
  code: Code;
  level: "warning" | "hint";
  message: string;
  related: { place: Place; message: string }[];
}

export interface Fix {
  name: string;
  title: string;
  edits: TextEdit[];
  /** The file that the edits are in, if that is not the diagnostic's. */
  file?: TS.SourceFile;
}

/** A diagnostic, and its fixes for when they are asked for. */
export interface Finding extends Omit<Diagnostic, "level"> {
  fixes(): Fix[];
  /** Where a comment that silences it belongs, if not at its start. */
  anchor?: number;
}
