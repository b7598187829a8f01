// A file that passed Prettier before an edit passes after it. Any other file keeps the layout that the edit gave it.
import { folderOf, isJavaScriptFile } from "../../source/disk";
import { perNode } from "../../source/memo";
import { ts, type TS } from "../../source/typescript";
import type { Context, Range } from "../context";
import type { TextEdit } from "./action";
import { applied, styleOf, WIDTHS } from "./layout";

type PrettierOptions = Record<string, string | number | boolean>;

/** Characters around an edit that must be in Prettier's layout. Each thousand takes some ten milliseconds. */
const SAMPLE = 4_000;
/** Statements that are longer than this are not formatted. */
export const MAX_FORMATTED = 24_000;

const CONFIGS = [
  ...["", ".json", ".yaml", ".yml", ".json5", ".toml", ".js", ".cjs", ".mjs", ".ts"].map((end) => `.prettierrc${end}`),
  ...["js", "cjs", "mjs", "ts"].map((end) => `prettier.config.${end}`),
];
/** Reads the same in JSON, YAML, TOML and JavaScript. */
const SETTING =
  /\b(printWidth|tabWidth|useTabs|semi|singleQuote|jsxSingleQuote|quoteProps|trailingComma|bracketSpacing|bracketSameLine|arrowParens|objectWrap|singleAttributePerLine)["']?\s*[:=]\s*["']?([\w-]+)/g;

/** `edits` are in order. */
export function formatted(context: Context, edits: TextEdit[]): TextEdit[] {
  const { file } = context;
  const [first, last] = [edits[0], edits.at(-1)];
  if (!first || !last) return edits;
  const range = statementsAround(file, { start: first.start, end: last.end }, 0);
  const before = file.text.slice(range.start, range.end);
  if (before.length > MAX_FORMATTED) return edits;
  const options = settingsAt(context, range);
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - range.start, end: edit.end - range.start }));
  const edited = applied(before, shifted);
  const after = options && laidOut(edited, options);
  return after === undefined || after === edited ? edits : [changedLines(before, after, range.start)];
}

/** A light bulb asks for several edits of one statement. */
const found = perNode<TS.SourceFile, Map<string, PrettierOptions | undefined>>(() => new Map());

/** The settings with which the statements in a range, and their neighbours, pass as they are. */
function settingsAt(context: Context, range: Range): PrettierOptions | undefined {
  const { file } = context;
  const [known, key] = [found(file), `${range.start} ${range.end}`];
  const texts = new Set(
    [range, statementsAround(file, range, SAMPLE)].map(({ start, end }) => file.text.slice(start, end)),
  );
  const passes = (options: PrettierOptions): boolean => [...texts].every((text) => laidOut(text, options) === text);
  if (!known.has(key)) known.set(key, candidates(context).find(passes));
  return known.get(key);
}

/** The copy that we ship. The project's own is never loaded, since that would run the project's code. */
function prettier(): { format(text: string, options: PrettierOptions): string | undefined } | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load it with the plugin
    return require("#prettier");
  } catch {
    // Someone has copied plugin.js alone, and the edits are right as they are.
    return undefined;
  }
}

/** The blank lines around a text stay as they are. */
function laidOut(text: string, options: PrettierOptions): string | undefined {
  const code = text.trim();
  const result = prettier()?.format(code, options)?.trim();
  return result === undefined ? undefined : text.replace(code, () => result);
}

/** The whole lines of the top-level statements that touch a range, and of as many neighbours as fit into `size`. */
function statementsAround({ statements, text }: TS.SourceFile, range: Range, size: number): Range {
  const lineAfter = (position: number): number => text.indexOf("\n", position) + 1 || text.length;
  // Where one statement ends and the comments of the next begin.
  const cuts = statements
    .map(({ end }) => lineAfter(end))
    .filter((cut, index) => cut <= (statements[index + 1]?.getStart() ?? cut));
  const all = [0, ...cuts, text.length];
  const margin = Math.max(0, size - (range.end - range.start)) / 2;
  const start = all.findLast((cut) => cut <= range.start) ?? 0;
  const end = all.find((cut) => cut >= range.end && cut > start) ?? text.length;
  return {
    start: all.find((cut) => cut >= start - margin) ?? start,
    end: all.findLast((cut) => cut <= end + margin) ?? end,
  };
}

/** The settings that the file may have been formatted with, the likeliest first. */
function candidates(context: Context): PrettierOptions[] {
  const { file } = context;
  const { unit, quote, semicolon, padding, newline } = styleOf(file);
  const extension = isJavaScriptFile(file) ? "jsx" : file.languageVariant === ts.LanguageVariant.JSX ? "tsx" : "ts";
  const language = {
    parser: extension === "jsx" ? "babel" : "babel-ts",
    filepath: `file.${extension}`,
    endOfLine: newline === "\n" ? "lf" : "crlf",
    embeddedLanguageFormatting: "off",
  };
  const seen = {
    singleQuote: quote === "'",
    semi: !!semicolon,
    bracketSpacing: !!padding,
    ...(unit.startsWith("\t") ? { useTabs: true } : { tabWidth: unit.length }),
  };
  const guesses = ["all", "es5"].flatMap((trailingComma) =>
    WIDTHS.map((printWidth) => ({ ...seen, trailingComma, printWidth })),
  );
  const configured = configOf(context);
  return [...(configured ? [configured] : []), ...guesses].map((one) => ({ ...one, ...language }));
}

/** The nearest config, read as text. What that gets wrong shows in that the file does not pass. */
function configOf({ analyzer, file }: Context): PrettierOptions | undefined {
  const { disk } = analyzer.project.host;
  const read = (path: string): string | undefined => (disk.stat(path) ? disk.readFile(path) : undefined);
  for (
    let folder = folderOf(file.fileName), below = "";
    folder !== below;
    [below, folder] = [folder, folderOf(folder)]
  ) {
    const inManifest = /"prettier"\s*:\s*\{[^}]*/.exec(read(`${folder}/package.json`) ?? "")?.[0];
    const text = inManifest ?? CONFIGS.map((name) => read(`${folder}/${name}`)).find((one) => one !== undefined);
    if (text === undefined) continue;
    // Overrides come after the settings, so the first of each name counts.
    const settings = [...text.matchAll(SETTING)].reverse();
    return Object.fromEntries(
      settings.map(([, name, value = ""]) => [name, /^(\d+|true|false)$/.test(value) ? JSON.parse(value) : value]),
    );
  }
  return undefined;
}

function changedLines(before: string, after: string, offset: number): TextEdit {
  const [old, next] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const offsetOf = (line: number): number => offset + old.slice(0, line).join("").length;
  return {
    start: offsetOf(head),
    end: offsetOf(old.length - tail),
    text: next.slice(head, next.length - tail).join(""),
  };
}
