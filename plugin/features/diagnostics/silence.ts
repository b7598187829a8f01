// The comment that silences one line: on that line, or alone on the line above.
import { nodeAt } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Finding, Fix } from "./diagnostic";

const DIRECTIVE = "ts-delegates-ignore";
const ANYWHERE = new RegExp(String.raw`(//|/\*+)\s*${DIRECTIVE}(?![\w-])`);
const ALONE = new RegExp(
  String.raw`^\s*(//\s*${DIRECTIVE}(?![\w-]).*|\{?\s*/\*+\s*${DIRECTIVE}(?![\w-]).*\*/\s*\}?)\s*$`,
);

function lineAt(file: TS.SourceFile, position: number, offset = 0): { start: number; text: string } {
  const starts = file.getLineStarts();
  const line = file.getLineAndCharacterOfPosition(position).line + offset;
  const start = starts[line] ?? 0;
  return { start, text: line < 0 ? "" : file.text.slice(start, starts[line + 1]) };
}

export function isSilenced(file: TS.SourceFile, { start, anchor = start }: Finding): boolean {
  return [start, anchor].some((at) => ANYWHERE.test(lineAt(file, at).text) || ALONE.test(lineAt(file, at, -1).text));
}

export function silencing(file: TS.SourceFile, { start, anchor = start }: Finding): Fix {
  const line = lineAt(file, anchor);
  const indent = /^\s*/.exec(line.text)?.[0] ?? "";
  const first = line.start + indent.length;
  const node = nodeAt(file, first);
  const child = ts.isJsxOpeningElement(node) ? node.parent : node;
  const isChild = !!child.parent && (ts.isJsxElement(child.parent) || ts.isJsxFragment(child.parent));
  const isClosing = file.text.startsWith("</", first);
  // A line that starts inside a template, a comment or JSX text has no room above it.
  const startsCode = first === anchor || (node.getStart(file) === first && !ts.isJsxText(node) && !isClosing);
  const comment = isChild ? `{/* ${DIRECTIVE} */}` : `// ${DIRECTIVE}`;
  const [at, text] = startsCode
    ? [first, comment + (/\r\n?|\n/.exec(file.text)?.[0] ?? "\n") + indent.replace("\uFEFF", "")]
    : [anchor, `/* ${DIRECTIVE} */ `];
  return { name: "silence", title: "Silence ts-delegates for this line", edits: [{ start: at, end: at, text }] };
}
