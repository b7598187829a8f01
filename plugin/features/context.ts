import { Analyzer } from "../analysis";
import type { TS } from "../source/typescript";
import type { Settings } from "./settings";

/** What every feature is given. */
export interface Context {
  analyzer: Analyzer;
  file: TS.SourceFile;
  settings: Settings;
}

/** Offsets in the file that a request is about. */
export interface Range {
  start: number;
  end: number;
}

export function rangeOf(node: TS.Node): Range {
  return { start: node.getStart(), end: node.end };
}
