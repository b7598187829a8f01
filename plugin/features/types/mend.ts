// TypeScript's declarations for JavaScript often fail its own checks, and a user who has not set `skipLibCheck` would
// get the errors.
import { nodeAt, walk } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { TextEdit } from "../edits/action";
import { insert, lineBefore, replace } from "../edits/layout";

export const IGNORE = "// @ts-ignore";
const CIRCULAR_ALIAS = 2303;

interface Fault {
  start: number;
  code: number;
}

/** A type of ours that does not compile becomes `any`. Any other line with an error is marked. */
export function mend(program: TS.Program, file: TS.SourceFile, ours: ReadonlySet<string>): TextEdit[] {
  const edits = new Map<number, TextEdit>();
  const errors = program
    .getSemanticDiagnostics(file)
    .flatMap(({ start, code }) => (start === undefined ? [] : { start, code }));
  for (const { start, code } of errors.flatMap((error) => [error, ...alongCycle(file, error)])) {
    const isOurs = (node: TS.Node): boolean =>
      !!node.parent &&
      ts.isPropertySignature(node.parent) &&
      node.parent.type === node &&
      ours.has(bare(node.getText()));
    const type = ts.findAncestor(nodeAt(file, start), isOurs);
    const before = lineBefore(file, start);
    const edit = type
      ? replace(type, "any")
      : insert(start - before.length, `${/^ */.exec(before)?.[0]}${IGNORE} TS${code}\n`);
    if (!edits.has(edit.start)) edits.set(edit.start, edit);
  }
  return [...edits.values()];
}

/** TypeScript 7 reports a circular alias at its export too. */
function alongCycle(file: TS.SourceFile, { start, code }: Fault): Fault[] {
  const alias = code === CIRCULAR_ALIAS && ts.findAncestor(nodeAt(file, start), ts.isImportEqualsDeclaration);
  const found: Fault[] = [];
  if (alias)
    walk(alias.parent, (node) => {
      if (ts.isExportSpecifier(node) && (node.propertyName ?? node.name).text === alias.name.text)
        found.push({ start: node.getStart(), code });
    });
  return found;
}

export function bare(type: string): string {
  return type.replace(/ \| undefined$|[()]/g, "");
}
