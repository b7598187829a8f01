// A documentation comment as Markdown that is safe to show: a package's comment must not load an image or run a command.

const OPENING = /^( *)(`{3,}(?=[^`]*$)|~{3,}) *([\w+#-]*)/;
const LIST_ITEM = /^ *([-*+]|\d+[.)]) /;
/** A code span, a link to the web, an escape, or else what could start anything else. */
const INLINE = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|(?<!!)\[[^[\]<`\\]*\]\(https?:\/\/[^\s()<>`]*\)|\\.|[<[\]`]|^ *~~~/g;

/**
 * A comment keeps its code and emphasis, but can hold no HTML, no image, and no link other than to the web.
 * `escape` may do more to each line of text.
 */
export function prose(comment: string, escape = (line: string): string => line): string {
  const lines = comment.split(/\r\n?|\n/);
  const written: string[] = [];
  let isInList = false;
  for (let index = 0; index < lines.length;) {
    const line = lines[index] ?? "";
    const block: Block | undefined = fencedAt(lines, index) ?? (isInList ? undefined : indentedAt(lines, index));
    if (block) written.push(...fenced(block));
    else written.push(escape(line.replace(INLINE, escaped)));
    if (line.trim()) isInList = !block && (LIST_ITEM.test(line) || (isInList && line.startsWith(" ")));
    index = block?.end ?? index + 1;
  }
  return written.join("\n");
}

/** A comment after a label. A code block must start a line. */
export function labelled(label: string, markdown: string, separator = " "): string {
  return `${label}${markdown.startsWith("```") ? "\n\n" : separator}${markdown}`.trim();
}

function escaped(token: string): string {
  return token.length === 1 || token.endsWith("~~~") ? token.replace(/\S/, "\\$&") : token;
}

interface Block {
  language: string;
  code: string[];
  /** The line after it. */
  end: number;
}

/** A fence that is never closed is text: it would turn all that follows the comment into code. */
function fencedAt(lines: readonly string[], start: number): Block | undefined {
  const [, indent, fence, language = ""] = OPENING.exec(lines[start] ?? "") ?? [];
  if (indent === undefined || !fence) return undefined;
  const closing = new RegExp(`^ *${fence}+\\s*$`);
  const end = lines.findIndex((line, index) => index > start && closing.test(line));
  const margin = new RegExp(`^ {0,${indent.length}}`);
  const code = lines.slice(start + 1, end).map((line) => line.replace(margin, ""));
  return end < 0 ? undefined : { language, code, end: end + 1 };
}

function indentedAt(lines: readonly string[], start: number): Block | undefined {
  const isCode = (line = ""): boolean => /^( {4}|\t)\s*\S/.test(line);
  if (!isCode(lines[start]) || lines[start - 1]?.trim()) return undefined;
  let end = start + 1;
  for (let index = end; index < lines.length && (isCode(lines[index]) || !lines[index]?.trim()); index++)
    if (isCode(lines[index])) end = index + 1;
  return { language: "", code: lines.slice(start, end).map((line) => line.replace(/^( {4}|\t)/, "")), end };
}

/** At the margin, where no list or quotation around it can end it early. */
export function fenced({ language, code }: Omit<Block, "end">): string[] {
  const longest = Math.max(2, ...(code.join("\n").match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  return [fence + language, ...code, fence];
}
