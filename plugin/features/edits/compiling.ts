// The last test of an edit: the compiler must find no new error. The actions' own rules catch the common causes, and
// name them better. This catches the rest.
import { filesCalling, refuse } from "../../analysis";
import { getOrAdd, perNode } from "../../source/memo";
import { pathFromRoot } from "../../source/reach";
import { newError } from "../../source/recheck";
import type { FunctionNode } from "../../source/syntax";
import type { Context } from "../context";
import type { TextEdit } from "./action";
import { applied } from "./layout";

/** The user waits while each is checked. An error in the file of a further caller goes unnoticed. */
export const MAX_CALLING_FILES = 20;
/** A second checker starts from nothing. In a program of more files, with their types, that takes seconds. */
export const MAX_QUICK_FILES = 500;
const MAX_MESSAGE_LENGTH = 160;

/** An editor lists an action and then asks for its edits, and two actions often make the same ones. */
const reasonsFor = perNode<object, Map<string, string>>(() => new Map());

/** Tells whether the test was made. With `ifQuick` it is left out where it would keep the user waiting. */
export function requireNoNewError(
  context: Context,
  owner: FunctionNode,
  edits: readonly TextEdit[],
  ifQuick: boolean,
): boolean {
  const { file } = context;
  const { project } = context.analyzer;
  const callers = filesCalling(context, owner).filter((one) => one !== file && project.isChecked(one));
  const checked = [...(project.isChecked(file) ? [file] : []), ...callers.slice(0, MAX_CALLING_FILES)];
  project.host.include?.(checked);
  const program = checked.length ? project.host.program?.() : undefined;
  if (ifQuick && (program?.getSourceFiles().length ?? 0) > MAX_QUICK_FILES) return false;
  const reason = getOrAdd(reasonsFor(program ?? file), JSON.stringify([file.fileName, edits]), () => {
    const error = newError(project, file, applied(file.text, edits), checked);
    if (!error) return "";
    const { fileName } = error.file;
    const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1;
    const where =
      fileName === file.fileName ? "" : ` on line ${line} of ${pathFromRoot(project, file.fileName, fileName)}`;
    const { message } = error;
    const brief = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
    return `The compiler would report a new error${where}: ${brief}`;
  });
  return reason ? refuse(reason) : true;
}
