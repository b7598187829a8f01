// A file that passed Prettier before an edit passes after it. The judge is the real Prettier, with its usual parsers.
import * as prettier from "prettier";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { MAX_FORMATTED } from "../../plugin/features/edits/formatting";
import { fixed } from "../diagnostics/support";
import { Editor } from "../support/editor";
import { attempt } from "./support";

const PAGE = `export function page({ title, category = "General", publishedAt = null, authorName = "Jeremy" }) {
  return [title, category, publishedAt, authorName];
}\n`;
const TYPED = `interface FrameProps { /** Whether it shows. */ open?: boolean; placement?: "above" | "below"; onOpenChange?: (open: boolean) => void; children?: unknown }
function Frame({ open, placement = "below", onOpenChange, children }: FrameProps) { return [open, placement, onOpenChange, children] as any; }\n`;

const CASES: [action: string, name: string, source: string][] = [
  ["expand", "main.mjs", `${PAGE}export const product = ({ price, ...rest }) => page(rest) + price;`],
  [
    "expand",
    "main.mjs",
    `${PAGE}export class Shop { constructor(name, rest) { this.page = page({ ...rest, id: name }); } }`,
  ],
  [
    "expand-names",
    "main.mjs",
    `${PAGE}/** Sells. */\nexport function product({ price, ...rest } = {}) { return page(rest); } // last`,
  ],
  ["expand", "main.tsx", `${TYPED}export function Modal({ ...rest }: FrameProps) { return <Frame {...rest} />; }`],
  [
    "expand",
    "main.ts",
    `${TYPED}export const modal = <T>(id: T, { ...rest }: FrameProps & { unused?: T }) => Frame(rest);`,
  ],
  [
    "write-out",
    "main.tsx",
    `${TYPED}export function Modal({ id, ...rest }: { id: string }) { return <Frame {...rest} />; }`,
  ],
  [
    "declare",
    "main.tsx",
    `${TYPED}export function Modal({ identifier, ...rest }: { identifier: string }) { return <Frame {...rest} open />; }`,
  ],
  [
    "collapse",
    "main.mjs",
    `${PAGE}export function product({ rest, title, category = "General", publishedAt = null, authorName = "Jeremy" }) { return page({ title, category, publishedAt, authorName }) + rest; }`,
  ],
];

const STYLES: [string, prettier.Options, Record<string, string>?][] = [
  ["its default style", {}],
  ["single quotes and no semicolons", { singleQuote: true, semi: false }],
  ["tabs and CRLF", { useTabs: true, endOfLine: "crlf" }],
  [
    "a config in YAML",
    { printWidth: 90, trailingComma: "none" },
    { ".prettierrc": "printWidth: 90\ntrailingComma: none\n" },
  ],
  ["a config in code", { printWidth: 120 }, { "prettier.config.js": "export default { printWidth: 120 };" }],
  ["a config in the manifest", { printWidth: 60 }, { "package.json": '{ "prettier": { "printWidth": 60 } }' }],
];

const atRest = (source: string) => source.replace(/\brest\b/, "$$0rest");

describe.each(STYLES)("with %s", (_, style, configs) => {
  test.each(CASES)("%s in %s, case %#", async (action, filepath, source) => {
    const options = { ...style, filepath };
    const before = await prettier.format(source, options);
    const { text, reason } = attempt(new Editor({ ...configs, [filepath]: atRest(before) }), action);
    expect([reason, text === before]).toEqual([undefined, false]);
    expect(text).toBe(await prettier.format(text!, options));
  });
});

test("a quick fix is formatted too", async () => {
  const source = `function page({ title, category }) {}
function shop(options) { page({ ...options, category: "Shop" }); }
shop({ title: "A title that is long enough for the literal to take several lines", category: "Books" });`;
  const before = await prettier.format(`${source}\nshop({ title: "${"x".repeat(46)}", catgory: 1 });`, {
    parser: "babel",
  });
  const fixes = [
    fixed(before).remove,
    fixed(await prettier.format(CASES[0][2], { parser: "babel" }), {}, ts.DiagnosticCategory.Suggestion).expand,
  ];
  for (const text of fixes) expect(text).toBe(await prettier.format(text, { parser: "babel" }));
});

const LONG = "export const product = ({ price, ...$0rest }) => page(rest) + price;\n";

test("a file that did not pass keeps its layout", async () => {
  const page = "function page({ title, category, date, author }) {}\n";
  expect(attempt(new Editor(`${page}let  untidy;\n${LONG}`), "expand").text).toContain("let  untidy;");
  expect(attempt(new Editor(page + LONG), "expand").text).toContain(" =>\n  page({ title,");
  expect(attempt(new Editor(`${page}let  untidy;\n${LONG}`), "expand").text).not.toContain(" =>\n");
});

test("a statement that would take seconds to format is left as the edit wrote it", () => {
  const page = "function page({ title, category, date, author }) {}\n";
  const around = (size: number) => `${page}{\n  // ${"x".repeat(size)}\n  ${LONG.slice("export ".length)}}\n`;
  expect(attempt(new Editor(around(100)), "expand").text).toContain(" =>\n");
  expect(attempt(new Editor(around(MAX_FORMATTED)), "expand").text).not.toContain(" =>\n");
});
