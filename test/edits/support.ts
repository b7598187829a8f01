import ts from "typescript";
import { expect } from "vitest";
import { Editor, type EditorOptions, type Fixture } from "../support/editor";

const PREFERENCES = { provideRefactorNotApplicableReason: true };

export const STRICT = { compilerOptions: { strict: true, checkJs: true } };

export const PAGE = `function page({ title, category = "General", date = null }) {}\n// edit`;

export const TYPED_PAGE = `interface PageOptions {
  /** The heading. */
  title?: string;
  category?: string;
}
function page({ title, category = "General" }: PageOptions) {}
// edit`;

/** A template literal less its first line and the indentation of its second. */
export function code(text: string) {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined
    ? text
    : text
        .slice(1)
        .replace(new RegExp(`^${indent}`, "gm"), "")
        .trimEnd();
}

export function open(fixture: Fixture, options?: EditorOptions) {
  const files = Object.entries(typeof fixture === "string" ? { "main.mjs": fixture } : fixture);
  return new Editor(Object.fromEntries(files.map(([name, text]) => [name, code(text)])), options);
}

export function actionsIn(editor: Editor, kind?: string, preferences: ts.UserPreferences = PREFERENCES) {
  return editor
    .ask((service, file, position) => service.getApplicableRefactors(file, position, preferences, "invoked", kind))
    .flatMap(({ name, actions }) => (name === "ts-delegates" ? actions : []));
}

/** The open file after an action, or the reason against it; neither where it is not listed. */
export function attempt(editor: Editor, action: string): { text?: string; reason?: string } {
  const found = editor.ask((service, file, position) =>
    service.getEditsForRefactor(file, {}, position, "ts-delegates", action, PREFERENCES),
  );
  if (!found?.edits[0]) return { reason: found?.notApplicableReason };
  const text = found.edits[0].textChanges.reduceRight(
    (old, { span, newText }) => old.slice(0, span.start) + newText + old.slice(span.start + span.length),
    editor.disk.readFile(editor.file)!,
  );
  return { text };
}

/** The compiler's own errors in every file. */
export function errorsIn({ stock, disk }: Editor) {
  return disk
    .names()
    .filter((name) => /^(?!.*node_modules).*\.[cm]?[jt]sx?$/.test(name))
    .flatMap((name) => [...stock.getSyntacticDiagnostics(name), ...stock.getSemanticDiagnostics(name)])
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

/** The open file after an action, from the line `// edit` on, if it has one. It must type-check before and after. */
export function edited(action: string, fixture: Fixture, options?: EditorOptions) {
  const editor = open(fixture, options);
  expect(errorsIn(editor), "before").toEqual([]);
  const { text, reason } = attempt(editor, action);
  if (text === undefined) throw new Error(reason ?? `${action} is not listed`);
  editor.write(editor.file.slice(editor.root.length + 1), text);
  expect(errorsIn(editor), text).toEqual([]);
  return text.replace(/^[^]*\/\/ edit\r?\n/, "");
}

export function reasonAgainst(action: string, fixture: Fixture, options?: EditorOptions) {
  const { text, reason } = attempt(open(fixture, options), action);
  return reason ?? `not refused: ${text}`;
}
