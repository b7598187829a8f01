import ts from "typescript";
import { expect, test } from "vitest";
import { Editor, type EditorOptions, type Fixture } from "../support/editor";

export const PAGE = `function page({ title, category = "General", date = null }) { return title + category + date; }\n`;
export const PRODUCT = `${PAGE}function product({ price, ...rest }) { return page(rest) + price; }\n`;
export const SHOP = `${PAGE}function shop(options) { return page({ ...options, category: "Shop" }); }\n`;

/** Only the warnings that need a closed bag. */
export const CERTAIN = { settings: { warnProbablyMisspelt: false, warnMissing: false } };

export function diagnosticsIn(editor: Editor, category: ts.DiagnosticCategory) {
  return editor
    .ask((service, file) => [...service.getSemanticDiagnostics(file), ...service.getSuggestionDiagnostics(file)])
    .filter((one) => one.source === "ts-delegates" && one.category === category);
}

const rendered = (category: ts.DiagnosticCategory) => (fixture: Fixture | Editor, options?: EditorOptions) =>
  diagnosticsIn(fixture instanceof Editor ? fixture : new Editor(fixture, options), category).map(
    ({ file, start, length, messageText }) => `${file!.text.slice(start, start! + length!)}: ${messageText}`,
  );

/** Each as `the underlined text: the message`. */
export const warnings = rendered(ts.DiagnosticCategory.Warning);
export const hints = rendered(ts.DiagnosticCategory.Suggestion);

/** The underlined words of the warnings. */
export const warned = (fixture: Fixture | Editor, options?: EditorOptions) =>
  warnings(fixture, options).map((line) => line.split(": ")[0]);

/** The same fixture, to be asked about its main file. */
export const atMain = (fixture: Fixture) =>
  typeof fixture === "string"
    ? fixture
    : Object.fromEntries(
        Object.entries(fixture).map(([name, text]) => [name, /^main\./.test(name) ? `${text}$0` : text]),
      );

/** Each diagnostic that reports a fault, as `the code and the marked text`. */
export function faults(fixture: Fixture, options?: EditorOptions) {
  const editor = new Editor(atMain(fixture), { ...options, settings: { hintRest: false, ...options?.settings } });
  return [ts.DiagnosticCategory.Warning, ts.DiagnosticCategory.Suggestion]
    .flatMap((category) => diagnosticsIn(editor, category))
    .map(({ file, start, length, code }) => `${code} ${file!.text.slice(start, start! + length!)}`);
}

/** One test for each source, which must have exactly these faults. */
export function faultsTable(expected: string[], file: string, head: string, rows: Record<string, Fixture>) {
  test.each(Object.entries(rows))("%s", (_, source) =>
    expect(faults(typeof source === "string" ? { [file]: head + source } : source)).toEqual(expected),
  );
}

/** The text at each related location of the first warning. */
export function related(fixture: Fixture) {
  const [{ relatedInformation = [] }] = diagnosticsIn(new Editor(fixture), ts.DiagnosticCategory.Warning);
  return relatedInformation.map(({ file, start, length }) => file!.text.slice(start, start! + length!));
}

/** The file that it edits after each quick fix of the first diagnostic, by the fix's name. */
export function fixed(fixture: Fixture, options?: EditorOptions, category = ts.DiagnosticCategory.Warning) {
  const editor = new Editor(fixture, options);
  const [{ start, length, code }] = diagnosticsIn(editor, category);
  const fixes = editor.ask((service, name) =>
    service.getCodeFixesAtPosition(name, start!, start! + length!, [code], {}, {}),
  );
  return Object.fromEntries(
    fixes.map(({ fixName, changes }) => [
      fixName,
      changes[0].textChanges.reduceRight(
        (text, { span, newText }) => text.slice(0, span.start) + newText + text.slice(span.start + span.length),
        editor.service.getProgram()!.getSourceFile(changes[0].fileName)!.text,
      ),
    ]),
  );
}
