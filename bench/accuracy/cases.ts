import fs from "node:fs";
import path from "node:path";

/** `corpus` is model-labelled from each package's source, `readmes` from each package's README. */
export const SETS = ["corpus", "readmes"];
export const CURSOR = "/*|*/";

/** A call site of a published package. */
export interface Case {
  name: string;
  file: string;
  source: string;
  /** A lower bound of its options. */
  offers: string[];
  /** Pinned keys, locals and internal fields. */
  never: string[];
  unscored: string[];
  defaults: Record<string, string>;
}

export function casesOf(set: string): Case[] {
  return JSON.parse(fs.readFileSync(path.join(__dirname, set, "cases.json"), "utf8")) as Case[];
}
