// References and rename through a real language service. `$0` is the cursor, and `§` stands for the key.
import type ts from "typescript";
import { Editor, type EditorOptions, type Fixture } from "../support/editor";

const PREFERENCES = { providePrefixAndSuffixTextForRename: true };

/** The files after a rename, or the refusal; and whether the answer is TypeScript's own. */
export function renamed(editor: Editor, to: string) {
  const answerOf = (service: ts.LanguageService, file: string, position: number) => {
    const info = service.getRenameInfo(file, position, PREFERENCES);
    return info.canRename
      ? (service.findRenameLocations(file, position, false, false, PREFERENCES) ?? [])
      : info.localizedErrorMessage;
  };
  const answer = editor.ask(answerOf);
  const isHosts = JSON.stringify(answer) === JSON.stringify(answerOf(editor.stock, editor.file, editor.position));
  if (typeof answer === "string") return { refusal: answer, isHosts };
  const files = Object.fromEntries(editor.disk.names().map((name) => [name, editor.disk.readFile(name)!]));
  for (const { fileName, textSpan, prefixText = "", suffixText = "" } of answer.toSorted(
    (a, b) => b.textSpan.start - a.textSpan.start,
  )) {
    const text = files[fileName];
    files[fileName] =
      text.slice(0, textSpan.start) + prefixText + to + suffixText + text.slice(textSpan.start + textSpan.length);
  }
  return { texts: Object.values(files), isHosts };
}

const filesOf = (fixture: Fixture) => (typeof fixture === "string" ? { "main.jsx": fixture } : fixture);

/** `§` is the key `size`, and `§§` a shorthand of it. */
export function editorOf(fixture: Fixture, options?: EditorOptions) {
  const files = Object.entries(filesOf(fixture)).map(([name, text]) => [name, text.replace(/§+/g, "size")]);
  return new Editor(Object.fromEntries(files), options);
}

/** The fixture with each marked key renamed to `width`. */
export function expected(fixture: Fixture) {
  return Object.values(filesOf(fixture)).map((text) =>
    text.replace("$0", "").replaceAll("§§", "width: size").replaceAll("§", "width"),
  );
}

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");

/** Each of its objects reaches each of its calls, which takes more steps than a search has. */
export const TANGLED = `const all = [{}]; function box(o) { return o.size; } box({ $0size: 1 });
${times(1500, (index) => `all.push({ size: ${index} }); all.forEach(box);`)}`;

/** Each of its objects is copied into each other, which takes much memory for each step. */
export const HUNGRY = `const all = [{}]; const box = (o) => o.size; all.push({ $0size: 1 }); all.forEach(box);
${times(1500, () => "all.push({ ...all[0] });")}`;
