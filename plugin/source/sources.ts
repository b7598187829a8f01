// All that a run of the evaluator may know of a project. Apart from files it is plain data, so it can cross threads.
import type { ImportKind } from "./builds";
import type { About, TypeAnswer, TypeQuestion } from "./checker";
import type { Address } from "./syntax";
import type { TS } from "./typescript";

export interface Sources {
  /** The parsed file, or `undefined` if it is missing or too large. */
  file(fileName: string): TS.SourceFile | undefined;
  /** The source file that an import leads to. Declaration files are passed over. */
  resolve(specifier: string, from: string, kind: ImportKind): string | undefined;
  /** Whether a build that may run instead, such as the browser's, leads to another file than `resolve` gives. */
  hasOtherBuild(specifier: string, from: string, kind: ImportKind): boolean;
  /** Whether the compiler reports type errors in a file. */
  isChecked(file: TS.SourceFile): boolean;
  /** Asks the checker about a node; `undefined` where the host's program lacks its file. */
  types<Name extends TypeQuestion>(name: Name, ...about: About<Name>): TypeAnswer<Name> | undefined;
  /** A node that the checker named. */
  nodeAt(address: Address): TS.Node | undefined;
  /** The user's own files whose text matches. */
  filesMatching(pattern: RegExp): string[];
  /** A fact that still holds. Where there is none, all that is read until `remember` is what the new one rests on. */
  recall(key: string): object | undefined;
  remember(key: string, fact: object | undefined, weight: number): void;
  /** Is told of work done. It throws on a cancellation, and past a deadline. */
  spend(steps: number): void;
}
