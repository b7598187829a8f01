import ts from "typescript";
import { Editor, type EditorOptions, type Fixture } from "../support/editor";

export const PAGE = `function page({ title, category = "General", date = null }) { return title + category + date; }\n`;
export const PRODUCT = `${PAGE}function product({ price, ...rest }) { return page(rest) + price; }\n`;
export const SHOP = `${PAGE}function shop(options) { return page({ ...options, category: "Shop" }); }\n`;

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

/** The file after each quick fix of its first diagnostic, by the fix's name. */
export function fixed(fixture: Fixture, options?: EditorOptions, category = ts.DiagnosticCategory.Warning) {
  const editor = new Editor(fixture, options);
  const [{ file, start, length, code }] = diagnosticsIn(editor, category);
  const fixes = editor.ask((service, name) =>
    service.getCodeFixesAtPosition(name, start!, start! + length!, [code], {}, {}),
  );
  return Object.fromEntries(
    fixes.map(({ fixName, changes }) => [
      fixName,
      changes[0].textChanges.reduceRight(
        (text, { span, newText }) => text.slice(0, span.start) + newText + text.slice(span.start + span.length),
        file!.text,
      ),
    ]),
  );
}
