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
const MAX_MESSAGE_LENGTH = 160;

/** An editor lists an action and then asks for its edits, and two actions often make the same ones. */
const reasonsFor = perNode<object, Map<string, string>>(() => new Map());

export function requireNoNewError(context: Context, owner: FunctionNode, edits: readonly TextEdit[]): void {
  const { file } = context;
  const { project } = context.analyzer;
  const known = reasonsFor(project.host.program?.() ?? context);
  const reason = getOrAdd(known, JSON.stringify([file.fileName, edits]), () => {
    const callers = (): (typeof file)[] => filesCalling(context, owner).slice(0, MAX_CALLING_FILES);
    const error = newError(project, file, applied(file.text, edits), callers);
    if (!error) return "";
    const { fileName } = error.file;
    const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1;
    const where =
      fileName === file.fileName ? "" : ` on line ${line} of ${pathFromRoot(project, file.fileName, fileName)}`;
    const { message } = error;
    const brief = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
    return `The compiler would report a new error${where}: ${brief}`;
  });
  if (reason) refuse(reason);
}
