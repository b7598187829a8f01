// From the text that ESLint gives to its diagnostics and their fixes.
import path from "node:path";
import type { Rule } from "eslint";
import { findingsOf, SETTING_OF } from "../features/diagnostics";
import type { Code, Diagnostic, Fix } from "../features/diagnostics/diagnostic";
import { formatted } from "../features/edits";
import { ON_REQUEST, UNCHECKED } from "../features/linting";
import { isDeclarationFile, isSupported, withSlashes } from "../source/disk";
import { getOrAdd } from "../source/memo";
import { MAX_FILE_SIZE } from "../source/project";
import { Projects } from "./projects";

export interface Problem extends Omit<Diagnostic, "level"> {
  fixes: Fix[];
}

/**
 * ESLint's command, and each thread of `--concurrency`, ends with its run. Any other caller may be an editor, which
 * lives on while files change.
 */
const IS_ONE_RUN = /\/eslint\/(bin\/eslint|lib\/eslint\/worker)\.js$/.test(withSlashes(require.main?.filename ?? ""));

/** The parsers that take nothing but code, whatever a file is called. Vue's and Svelte's take markup too. */
const EXTENSION_OF_PARSER = new Map([
  ["espree", ".js"],
  ["typescript-eslint/parser", ".ts"],
]);

/** By ESLint's working folder. */
const loaded = new Map<string, Projects>();
const said = new Set<string>();

/** A note is no finding, so it goes where ESLint's own do: to standard error, which an editor keeps as a log. */
function note(message: string): void {
  if (!said.has(message)) process.emitWarning(message, "ts-delegates");
  said.add(message);
}

export function lint(eslint: Rule.RuleContext, codes: ReadonlySet<Code>): Problem[] {
  const shown = withSlashes(path.relative(eslint.cwd, path.resolve(eslint.cwd, eslint.filename)));
  try {
    return problemsIn(eslint, codes, shown);
  } catch (error) {
    // An exception would end the run, and with it the other plugins' rules.
    note(`${shown} is not checked. This is a bug: ${error instanceof Error ? error.stack : String(error)}`);
    return [];
  }
}

function problemsIn(eslint: Rule.RuleContext, codes: ReadonlySet<Code>, shown: string): Problem[] {
  const { cwd, sourceCode } = eslint;
  const fileName = fileNameOf(eslint);
  if (!fileName || isDeclarationFile(fileName)) return [];
  const projects = getOrAdd(loaded, cwd, () => new Projects(withSlashes(path.resolve(cwd)), IS_ONE_RUN, note));
  const found = sourceCode.text.length <= MAX_FILE_SIZE && projects.contextOf(fileName, sourceCode.text);
  if (!found) {
    note(`${shown} is larger than ${MAX_FILE_SIZE / 1e6} MB, the most that is analysed. It is left out.`);
    return [];
  }
  const wanted = new Set([...codes].map((code) => SETTING_OF[code]));
  const settings = { ...found.settings };
  for (const name of Object.values(SETTING_OF))
    settings[name] = wanted.has(name) && (settings[name] || ON_REQUEST.includes(name));
  const context = { ...found, settings };
  const onUnchecked = (start: number): void => note(`${shown}:${sourceCode.getLocFromIndex(start).line}: ${UNCHECKED}`);
  return findingsOf(context, undefined, onUnchecked)
    .filter(({ code }) => codes.has(code))
    .map((one) => ({
      ...one,
      // A suggestion cannot reach another file.
      fixes: one
        .fixes()
        .filter(({ file = context.file }) => file === context.file)
        .map((fix) => ({ ...fix, edits: formatted(context, fix.edits) })),
    }));
}

/** The name under which the text is analysed; `undefined` if it may be more than code. */
function fileNameOf({ cwd, filename, physicalFilename, languageOptions }: Rule.RuleContext): string | undefined {
  // A processor's block, as in `guide.md/0.js`, imports from the folder of the file that holds it.
  const block = filename.slice(physicalFilename.length).replace(/[\\/]/g, "#");
  const name = withSlashes(path.resolve(cwd, physicalFilename + block));
  if (isSupported(name)) return name;
  const parser: { name?: string; meta?: { name?: string } } = languageOptions.parser ?? {};
  const extension =
    EXTENSION_OF_PARSER.get(parser.meta?.name ?? parser.name ?? "") ?? (path.extname(name) ? undefined : ".js");
  return extension && name + extension;
}
