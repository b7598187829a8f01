import type { Place } from "../../source/syntax";
import type { Range } from "../context";
import type { TextEdit } from "../edits/action";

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
