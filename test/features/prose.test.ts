// A comment's code stays code, and its text stays text.
import { expect, test } from "vitest";
import { labelled, prose } from "../../plugin/features/prose";

const LIVE = '<img src="x"> [q](command:run)';
const ESCAPED = '\\<img src="x"> \\[q\\](command:run)';

test.each([
  ["a fence", `\`\`\`html\n${LIVE}\n\`\`\``, `\`\`\`html\n${LIVE}\n\`\`\``],
  ["an empty fence", `\`\`\`\n\`\`\`\n${LIVE}\n\`\`\`\nx\n\`\`\``, `\`\`\`\n\`\`\`\n${ESCAPED}\n\`\`\`\nx\n\`\`\``],
  ["a fence that is never closed", `\`\`\`\n${LIVE}`, `\\\`\\\`\\\`\n${ESCAPED}`],
  ["tildes around backticks", "~~~js\n```\n~~~", "````js\n```\n````"],
  ["indented code", "So:\n\n    rows: [1]\n\n    <b>\nand [x]", "So:\n\n```\nrows: [1]\n\n<b>\n```\nand \\[x\\]"],
  ["an indented line of a paragraph", "So\n    [x]", "So\n    \\[x\\]"],
  ["an indented paragraph of a list", "- a\n\n    [x]", "- a\n\n    \\[x\\]"],
  [
    "a fence in a list, which a line at the margin would end",
    `- a\n  \`\`\`\n${LIVE}\n  \`\`\``,
    `- a\n\`\`\`\n${LIVE}\n\`\`\``,
  ],
])("%s", (_, comment, markdown) => expect(prose(comment)).toBe(markdown));

test("a code block after a label starts its own line", () => {
  expect(labelled("**Deprecated.**", "```\nx\n```")).toBe("**Deprecated.**\n\n```\nx\n```");
  expect(labelled("**Deprecated.**", "Use `x`.")).toBe("**Deprecated.** Use `x`.");
});
