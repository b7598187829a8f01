import path from "node:path";
import ts from "typescript";
import { expect } from "vitest";
import { Declarations } from "../../plugin/features/types";
import { Workspace } from "../../plugin/features/workspace";
import { realDisk, withSlashes } from "../../plugin/source/disk";
import { useTypeScript } from "../../plugin/source/typescript";
import { type Files, Folder } from "../hosts/folder";

useTypeScript(ts);

/** A small library keeps each program quick. */
const OPTIONS = { strict: true, allowJs: true, module: "preserve", jsx: "preserve", lib: ["es5"], types: [] };

/** The declarations of `src/`, whose first file is `text`. `errorsIn` compiles them with a file that uses them. */
export function declared(files: Record<string, string>, others: Files = {}) {
  const sources = Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text]));
  const config = JSON.stringify({ compilerOptions: OPTIONS, include: ["src"] });
  const folder = new Folder({ ...sources, ...others, "tsconfig.json": config });
  const root = withSlashes(folder.path);
  const names = Object.keys(sources).map((name) => `${root}/${name}`);
  const fail = (problem: string) => expect.fail(problem);
  const workspace = new Workspace({ disk: realDisk(), folder: root, onBrokenConfig: fail, onWrongSetting: fail });
  workspace.use(names);
  const declarations = new Declarations(workspace.contextOf(names[0]!)!, names, () => false);
  const outputs = declarations.write(`${root}/src`, `${root}/types`, () => {});
  folder.write(Object.fromEntries(outputs.map(({ fileName, text }) => [path.relative(root, fileName), text])));
  return {
    text: outputs.find(({ source }) => source === names[0])!.text,
    errorsIn(use: string) {
      folder.write({ "use.tsx": use });
      const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, root);
      const roots = [`${root}/use.tsx`, ...outputs.map(({ fileName }) => fileName)];
      const program = ts.createProgram(roots, options);
      return roots
        .map((name) => program.getSourceFile(name))
        .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
        .map(({ file, start, messageText }) => {
          const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start!).line];
          return `${line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
        });
    },
  };
}
