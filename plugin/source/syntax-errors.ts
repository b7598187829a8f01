// Code that the parser could not read as it was meant.
import { isInPackage } from "./disk";
import type { TS } from "./typescript";

/** The field is internal, but the same from TypeScript 5.0 to 6.0. */
export function syntaxErrorsIn(file: TS.SourceFile): readonly TS.DiagnosticWithLocation[] {
  return (file as { parseDiagnostics?: TS.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
}

/**
 * Whether a function may do more than its tree shows. Foreign syntax, such as Flow's types, can end it early, so that
 * the errors come after it. In the user's other files, an error further off is only a line that is being typed.
 */
export function isMisread(node: TS.Node): boolean {
  const file = node.getSourceFile();
  const errors = syntaxErrorsIn(file);
  if (!errors.length) return false;
  const isFlow = file.text.slice(0, file.getStart()).includes("@flow");
  return isFlow || isInPackage(node) || errors.some(({ start }) => node.pos <= start && start < node.end);
}
