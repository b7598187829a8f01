// What a file of this folder gives the table.
import type { TS } from "../../source/typescript";
import type { Run } from "../evaluator/domain/run";
import type { Value } from "../evaluator/domain/values";
import type { PointsToModel } from "../points-to/table";
import type { Row } from "../evaluator/interpret/calls/calls";

export interface Model {
  /** What calls do, by dotted name. A library's names start with `module:`, so that no global spells them. */
  rows: Record<string, Row>;
  /** The dotted name that a specifier stands for, if it is this library's. Both engines go by it. */
  nameOf?(specifier: string): string | undefined;
  /** What an import of it gives the evaluator, where that is more than the name. */
  imported?(run: Run, node: TS.StringLiteralLike, name: string): Value;
  /** The globals that the library defines when it is loaded as a script, and the dotted name that each stands for. */
  globals?: Record<string, string>;
  /** Its functions as they look when they are written out in a file. */
  shapes?: readonly Shape[];
  /** What the solver knows of it, for references, rename and the callers of an edit. */
  pointsTo: PointsToModel;
}

export interface Shape {
  row: string;
  /** The name that it must be declared under. Left out where the text alone tells. */
  name?: string;
  /** Tested on the source without white space and with `_` for `$`. */
  text: RegExp;
  /** It is a whole runtime, which names members that no other helper does. */
  hasOwnMembers?: boolean;
}

/** The `nameOf` of a library that goes by one name. */
export const named =
  (name: string, specifiers: RegExp) =>
  (specifier: string): string | undefined =>
    specifiers.test(specifier) ? name : undefined;

/** The major version of the package that a file would load. */
export function majorVersion({ project }: Run, name: string, from: TS.Node): number | undefined {
  const manifest = project.resolve(`${name}/package.json`, from.getSourceFile().fileName, "require");
  const [, major] = /"version":\s*"([1-9]\d*)/.exec((manifest && project.file(manifest)?.text) ?? "") ?? [];
  return major ? Number(major) : undefined;
}

export function under(owner: string, rows: Record<string, Row>): Record<string, Row> {
  return Object.fromEntries(Object.entries(rows).map(([name, row]) => [`${owner}.${name}`, row]));
}
