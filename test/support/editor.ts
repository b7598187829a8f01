// A real language service with the plugin, over files in memory. `$0` in a fixture is the cursor.
import ts from "typescript";
import { readSettings } from "../../plugin/features/settings";
import { useTypeScript } from "../../plugin/source/typescript";
import { decorate } from "../../plugin/tsserver/service";
import { MemoryDisk } from "./disk";

useTypeScript(ts);

/** One file's text, or files by name. The file with the cursor, or else the last, is the open one. */
export type Fixture = string | Record<string, string>;

export interface EditorOptions {
  compilerOptions?: ts.CompilerOptions;
  settings?: object;
  root?: string;
  caseSensitive?: boolean;
  links?: Record<string, string>;
  isCancelled?: () => boolean;
}

const PREFERENCES = { useLabelDetailsInCompletionEntries: true, includeCompletionsWithInsertText: true };
const registries = { true: ts.createDocumentRegistry(true), false: ts.createDocumentRegistry(false) };
const libraries = ts.getDefaultLibFilePath({}).replace(/[^/\\]*$/, "");
let versions = 0;

export const text = (parts?: readonly ts.SymbolDisplayPart[]) =>
  (parts ?? []).map((part) => (part.kind === "link" ? "" : part.text)).join("");

export class Editor {
  disk: MemoryDisk;
  root: string;
  file = "";
  position = 0;
  /** TypeScript alone, and with the plugin. */
  stock: ts.LanguageService;
  service: ts.LanguageService;
  /** Failures of the plugin. Every query of this class throws if there is one. */
  log: string[] = [];
  private versions = new Map<string, string>();

  constructor(fixture: Fixture, options: EditorOptions = {}) {
    const { root = "/project", caseSensitive = true } = options;
    const disk = (this.disk = new MemoryDisk(caseSensitive));
    this.root = root;
    for (const [from, to] of Object.entries(options.links ?? {})) disk.link(`${root}/${from}`, `${root}/${to}`);
    const files = typeof fixture === "string" ? { "main.mjs": fixture } : fixture;
    for (const [name, source] of Object.entries(files)) this.write(name, source);
    this.file ||= `${root}/${Object.keys(files).at(-1)}`;

    const compilerOptions: ts.CompilerOptions = {
      allowJs: true,
      strict: false,
      maxNodeModuleJsDepth: 2,
      jsx: ts.JsxEmit.Preserve,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      target: ts.ScriptTarget.ES2022,
      lib: ["lib.es2022.d.ts"],
      types: [],
      ...options.compilerOptions,
    };
    const read = (name: string) => (name.startsWith(libraries) ? ts.sys.readFile(name) : disk.readFile(name));
    const host: ts.LanguageServiceHost = {
      getCompilationSettings: () => compilerOptions,
      getScriptFileNames: () =>
        disk.names().filter((name) => name === this.file || /^(?!.*node_modules).*\.[cm]?[jt]sx?$/.test(name)),
      getScriptVersion: (name) => this.versions.get(disk.stat(name)?.stamp ?? "") ?? "0",
      getScriptSnapshot: (name) =>
        ((source) => (source === undefined ? undefined : ts.ScriptSnapshot.fromString(source)))(read(name)),
      getCurrentDirectory: () => root,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => caseSensitive,
      readFile: read,
      fileExists: (name) =>
        name.startsWith(libraries) ? ts.sys.fileExists(name) : disk.stat(name)?.directory === false,
      realpath: (name) => disk.realpath(name),
    };
    this.stock = ts.createLanguageService(host, registries[`${caseSensitive}`]);
    const log = (message: string) => void this.log.push(message);
    const settings = readSettings([options.settings], log);
    this.service = decorate({
      service: this.stock,
      disk,
      log,
      settings: () => settings,
      isCancelled: options.isCancelled,
    });
  }

  /** Creates or changes a file. A `$0` in it moves the cursor there. */
  write(name: string, source: string) {
    const file = `${this.root}/${name}`;
    if (source.includes("$0")) [this.file, this.position] = [file, source.indexOf("$0")];
    this.disk.write(file, source.replace("$0", ""));
    this.versions.set(this.disk.stat(file)!.stamp, String(++versions));
    return this;
  }

  /** Asks the plugin's service, and fails if the plugin fell back. */
  ask<Answer>(question: (service: ts.LanguageService, file: string, position: number) => Answer) {
    const answer = question(this.service, this.file, this.position);
    if (this.log.length) throw new Error(this.log.join("\n"));
    return answer;
  }

  entries() {
    return (
      this.ask((service, file, position) => service.getCompletionsAtPosition(file, position, PREFERENCES))?.entries ??
      []
    );
  }

  /** The entries that the plugin added, in their order. */
  ours() {
    return this.entries().filter(({ source }) => source === "ts-delegates");
  }

  details(name: string) {
    const found = this.ask((service, file, position) =>
      service.getCompletionEntryDetails(file, position, name, {}, "ts-delegates", PREFERENCES, undefined),
    );
    return { label: text(found?.displayParts), documentation: text(found?.documentation) };
  }

  signatureHelp() {
    return this.ask((service, file, position) => service.getSignatureHelpItems(file, position, undefined));
  }
}

/** Our completions, each as its label less the host's `(property)`. */
export function optionsAt(fixture: Fixture, options?: EditorOptions) {
  const editor = new Editor(fixture, options);
  return editor.ours().map(({ name }) => editor.details(name).label.replace(/^\(property\) /, ""));
}

export function namesAt(fixture: Fixture, options?: EditorOptions) {
  return new Editor(fixture, options).ours().map(({ name }) => name);
}

/** The signature's label; with `mark`, the active parameter stands in «». */
export function signatureAt(fixture: Fixture, options?: EditorOptions & { mark?: boolean }) {
  const help = new Editor(fixture, options).signatureHelp();
  const item = help?.items[help.selectedItemIndex];
  if (!help || !item) return undefined;
  const labels = item.parameters.map(({ displayParts }, index) =>
    options?.mark && index === help.argumentIndex ? `«${text(displayParts)}»` : text(displayParts),
  );
  return text(item.prefixDisplayParts) + labels.join(text(item.separatorDisplayParts)) + text(item.suffixDisplayParts);
}

export function hoverAt(fixture: Fixture, options?: EditorOptions) {
  const info = new Editor(fixture, options).ask((service, file, position) =>
    service.getQuickInfoAtPosition(file, position),
  );
  return info && `${text(info.displayParts)}\n---\n${text(info.documentation)}`;
}

/** Each definition as `file: the text from there to the end of its line`. */
export function definitionsAt(fixture: Fixture, options?: EditorOptions) {
  const editor = new Editor(fixture, options);
  const found = editor.ask((service, file, position) => service.getDefinitionAndBoundSpan(file, position));
  return (found?.definitions ?? []).map(
    ({ fileName, textSpan }) =>
      `${fileName.slice(editor.root.length + 1)}: ${editor.disk.readFile(fileName)?.slice(textSpan.start).split("\n")[0]}`,
  );
}
