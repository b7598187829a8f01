// What Tab writes for a prop.
import path from "node:path";
import type ts from "typescript";
import { expect, test } from "vitest";
import { Editor as LanguageServer, PATIENT } from "../lsp/editor";
import { Editor } from "../support/editor";

const TYPED = `import 'other';
type Size = "s" | "m";
type Flag = boolean | "mixed";
type Loose = "a" | (string & {});
interface Props {
  text: string; size?: Size; flag?: Flag; loose?: Loose; count?: number; either?: string | number; on?: boolean;
  call?: (a: string | boolean | number) => void; list?: string[]; some?: Array<string | boolean | number>;
  pair?: { a: string | boolean | number }; $tone?: "a|b" | "c"; blank?: string | null; anything?: any;
}
function Badge(props: Props) { return null; }
const Pill = (props: any) => <Badge {...props} />;
`;

function written(fixture: Record<string, string>, preferences: ts.UserPreferences) {
  const options = { includeCompletionsWithSnippetText: true, includeCompletionsWithInsertText: true, ...preferences };
  const editor = new Editor(fixture, { compilerOptions: { strict: true } });
  return (service: "service" | "stock") => {
    const entries = editor[service].getCompletionsAtPosition(editor.file, editor.position, options)?.entries ?? [];
    return Object.fromEntries(entries.map(({ name, insertText, isSnippet }) => [name, isSnippet ? insertText : name]));
  };
}

test.each<ts.UserPreferences>([
  { jsxAttributeCompletionStyle: "auto" },
  { jsxAttributeCompletionStyle: "auto", quotePreference: "double" },
  { jsxAttributeCompletionStyle: "braces" },
  { jsxAttributeCompletionStyle: "none" },
  { jsxAttributeCompletionStyle: "auto", includeCompletionsWithSnippetText: false },
])("a forwarded prop is written as TypeScript writes a declared one, under %j", (preferences) => {
  const declared = written({ "main.tsx": `${TYPED}<Badge $0 />;` }, preferences)("stock");
  expect(Object.keys(declared)).toHaveLength(14);
  expect(written({ "main.tsx": `${TYPED}<Pill $0 />;` }, preferences)("service")).toMatchObject(declared);
});

const untyped = (use: string) => ({
  "main.jsx": `function Badge({ tone = "grey", size = 12, isRound = false, icon }) { return null; }
const Pill = (props) => <Badge {...props} />;
${use}`,
});
const AUTO = { icon: "icon={$1}", tone: 'tone="$1"', size: "size={$1}", isRound: "isRound" };
const BARE = { icon: "icon", tone: "tone", size: "size", isRound: "isRound" };

test.each([
  ["<Pill $0 />", AUTO],
  ["<Pill to$0 />", AUTO],
  ['<Pill to$0="red" />', BARE],
  ["Pill({ $0 })", BARE],
])("a default tells the type in %s", (use, expected) => {
  expect(written(untyped(use), { jsxAttributeCompletionStyle: "auto" })("service")).toMatchObject(expected);
});

const inserts = async (editor: LanguageServer) =>
  Object.fromEntries(
    (await editor.items()).map((one) => [one.filterText, one.insertTextFormat === 2 ? one.insertText : one.filterText]),
  );

test("the language server follows the preference that the client gives TypeScript", async () => {
  const behind = ["--", process.execPath, path.join(__dirname, "../lsp/behind.cjs"), "{}"];
  const editor = await LanguageServer.start(untyped("<Pill $0 />"), [...PATIENT, ...behind]);
  expect(await inserts(editor)).toEqual(AUTO);
  const settings = { typescript: { preferences: { jsxAttributeCompletionStyle: "none" } } };
  editor.notify("workspace/didChangeConfiguration", { settings });
  expect(await inserts(editor)).toEqual(BARE);
  editor["connection"].onRequest("workspace/configuration", () => [
    { preferences: { jsxAttributeCompletionStyle: "braces" } },
  ]);
  await editor.request("test/ask", { method: "workspace/configuration", params: { items: [{ section: "js/ts" }] } });
  expect(await inserts(editor)).toMatchObject({ tone: "tone={$1}", isRound: "isRound={$1}" });
});

test("a client with no snippets gets bare names", async () => {
  expect(await inserts(await LanguageServer.start(untyped("<Pill $0 />"), undefined, { capabilities: {} }))).toEqual(
    BARE,
  );
});
