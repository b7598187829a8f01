// What tsserver, the language server and the command line each tell us of a project.
import type { Disk } from "./disk";
import type { Reference } from "./owners";
import type { TS } from "./typescript";

/** What an editor or the command line provides. */
export interface Host {
  disk: Disk;
  compilerOptions(): TS.CompilerOptions;
  /** The folder that the editor or the command was started for. */
  folder?(): string | undefined;
  references?(): readonly Reference[];
  /** The file as the host has parsed it, with parent pointers. Files that it lacks are read from the disk. */
  parsed(fileName: string): TS.SourceFile | undefined;
  /** Set where `parsed` reads any file that it is asked for, as it is on the disk or in the editor. */
  parsesOnDemand?: boolean;
  /** The text of an open file that `parsed` lacks, or would have to parse. */
  unsaved?(fileName: string): string | undefined;
  /** The checker whose program holds this very file. Asked for only when syntax cannot tell. */
  checker(file: TS.SourceFile): TS.TypeChecker | undefined;
  /** The program of that checker. */
  program?(): TS.Program | undefined;
  /** Changes when any file that the checker sees does, apart from the one named. */
  typesStamp(except: string): string;
  /** The user's own files, as far as the host has parsed them. */
  ownFiles?(): readonly TS.SourceFile[];
  /** The same files, parsed or not. The stamp changes when one other than `except` may have. */
  ownTexts?(except: string): { stamp: string; files(): Iterable<OwnText> };
  /** Has the checker see these files too until the next request, where it sees only some. */
  include?(files: readonly TS.SourceFile[]): void;
  /** The folders of the other projects that the host has loaded, and that hold a file too. */
  foldersUsing?(fileName: string): string[];
  isCancelled?(): boolean;
  /** Whether a keystroke caused this request. */
  isTyping?(): boolean;
}

/** One of the user's files. It can still be read after the request. */
export interface OwnText {
  fileName: string;
  version: string;
  read(): TS.SourceFile | string;
}
