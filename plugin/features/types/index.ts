// The declarations of a project's files, with each bag widened to its options.
import type { Option } from "../../analysis";
import { declarationNameOf, isJavaScriptFile } from "../../source/disk";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "../edits/action";
import { applied, inOrder } from "../edits/layout";
import { bare, mend } from "./mend";
import { filling, outlineOf, outlining } from "./outline";
import { typeOfOption, vantageOf } from "./printer";
import { Programs } from "./programs";
import { slotsIn } from "./slots";
import { widen } from "./widen";

export interface Output {
  source: string;
  fileName: string;
  text: string;
}

/** Names the file, and what keeps it from being declared. */
export class Undeclarable extends Error {}

/** The files of one project. */
export class Declarations {
  /** The files named and those that they import, as `tsc` takes them. */
  readonly sources: string[];
  private readonly programs: Programs;

  /** `isOutput` tells the files of an earlier run, which must not stand in for their sources. */
  constructor(
    private readonly context: Context,
    fileNames: readonly string[],
    isOutput: (fileName: string) => boolean,
  ) {
    this.programs = new Programs(context.analyzer.project, isOutput);
    const program = this.programs.over(fileNames, new Map(), { noLib: true, types: [] });
    const files = program
      .getSourceFiles()
      .filter(
        (file) =>
          !file.isDeclarationFile && !file.fileName.endsWith(".json") && !program.isSourceFileFromExternalLibrary(file),
      );
    const [error] = files.flatMap((file) => program.getSyntacticDiagnostics(file));
    if (error) throw new Undeclarable(describe(error));
    this.sources = files.map(({ fileName }) => fileName).sort();
  }

  /** `onFile` is told of each source as its turn comes. */
  write(rootDir: string, outDir: string, onFile: (source: string) => void): Output[] {
    const { programs, sources } = this;
    const vantages = new Map(sources.map((source) => [vantageOf(source), "export {};"]));
    const program = programs.over(sources, vantages, { rootDir, outDir });
    const outputs = sources.map((source) => this.emit(program, source, rootDir, outDir));
    /** Compiles the declarations as they are now, and edits each. */
    const pass = (editsOf: (file: TS.SourceFile, within: TS.Program, context?: Context) => TextEdit[]): void => {
      const texts = new Map(outputs.map(({ fileName, text }) => [fileName, text]));
      const within = programs.over([], texts, { strict: true, skipLibCheck: false });
      for (const output of outputs) {
        const file = within.getSourceFile(output.fileName);
        if (file) output.text = applied(output.text, inOrder(editsOf(file, within, this.contextOf(output.source))));
      }
    };

    if (sources.some((source) => isCommonJs(this.contextOf(source))))
      for (const step of [filling, outlining])
        pass((file, within, context) => (isCommonJs(context) ? step(context, within.getTypeChecker(), file) : []));
    const printed = new Set<string>();
    pass((file, within, context) => {
      if (!context) return [];
      onFile(context.file.fileName);
      const checker = within.getTypeChecker();
      const typeOf = (option: Option): string | undefined => {
        const type = typeOfOption(context, program, option);
        if (type) printed.add(bare(type));
        return type;
      };
      return slotsIn(checker, file, context.file).flatMap((slot) => widen({ context, checker, typeOf }, slot));
    });
    pass((file, within) => mend(within, file, printed));
    return outputs;
  }

  /** A file that is too large to analyse has none. */
  private contextOf(source: string): Context | undefined {
    const file = this.context.analyzer.project.file(source);
    return file && { ...this.context, file };
  }

  private emit(program: TS.Program, source: string, rootDir: string, outDir: string): Output {
    const fileName = declarationNameOf(`${outDir}/${source.slice(rootDir.length).replace(/^\//, "")}`);
    let text = "";
    // The last argument is internal. With it, a type that cannot be named does not cost the whole file.
    const force = program.emit as (...all: [...Parameters<TS.Program["emit"]>, boolean]) => TS.EmitResult;
    try {
      force(program.getSourceFile(source), (_, written) => (text = written), undefined, true, undefined, true);
    } catch (error) {
      // As on `exports.Stream = exports`, where it overflows the stack.
      const context = this.contextOf(source);
      if (!isCommonJs(context))
        throw new Undeclarable(`TypeScript fails on the declarations of ${source}: ${(error as Error).message}`);
      text = outlineOf(context);
    }
    return { source, fileName, text: text.replace(/^#!.*\n/, "") };
  }
}

function isCommonJs(context: Context | undefined): context is Context {
  return !!context && isJavaScriptFile(context.file) && !ts.isExternalModule(context.file);
}

function describe({ file, start, messageText }: TS.DiagnosticWithLocation): string {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${file.fileName}(${line + 1},${character + 1}): ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
}
