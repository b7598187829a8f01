// `ts-delegates expand`: the editor's action as a diff, or written to the file.
import fs from "node:fs";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Context } from "../features/context";
import { actionOn, formatted } from "../features/edits";
import type { Outcome } from "../features/edits/action";
import { applied } from "../features/edits/layout";
import { isFunction } from "../source/syntax";
import { type TS, ts } from "../source/typescript";
import { declarationNamed, declarationsIn } from "./declarations";
import { encodedLike, replaceFile } from "./encoding";
import { Inputs, SAVE_AS } from "./inputs";
import { alternatives } from "./near";
import { causeOf, Exit, print, say, shown, styled, UsageError } from "./output";

export function expand(given: string, name: string, { write }: { write?: boolean }): number {
  const context = new Inputs().file(given);
  const { file } = context;
  const declaration = declarationNamed(file, name);
  if (!declaration) {
    const names = declarationsIn(file).map((one) => one.name);
    throw new UsageError(`${given} has no function or class named ${name}.${alternatives(name, names)}`);
  }
  const outcome = outcomeFor(context, declaration);
  if ("reason" in outcome) {
    say(`Cannot expand ${name}. ${outcome.reason}`);
    return Exit.findings;
  }
  const expanded = applied(file.text, outcome.edits);
  const bytes = fs.readFileSync(file.fileName);
  if (!encodedLike(bytes, file.text).equals(bytes))
    throw new UsageError(`${given} cannot be changed without loss, and is left as it is. ${SAVE_AS}`);
  if (!write) printDiff(shown(file.fileName), file.text, expanded, bytes);
  else {
    try {
      replaceFile(file.fileName, encodedLike(bytes, expanded));
    } catch (error) {
      throw new UsageError(`Cannot write ${given}: ${causeOf(error)}.`);
    }
  }
  return Exit.success;
}

/** Of several bags, the first that can be expanded. */
function outcomeFor(context: Context, declaration: TS.Node): Outcome {
  const isConstructor = (node: TS.Node): boolean => ts.isConstructorDeclaration(node) && isFunction(node);
  const code = ts.isClassLike(declaration) ? declaration.members.find(isConstructor) : declaration;
  const parameters = code && isFunction(code) ? code.parameters : [];
  const outcomes = parameters.flatMap((parameter) => actionOn(context, "expand", parameter)?.outcome ?? []);
  const made = outcomes.find((one) => "edits" in one);
  if (made) return { edits: formatted(context, made.edits) };
  return outcomes[0] ?? { reason: "It forwards none of its parameters." };
}

function printDiff(name: string, before: string, after: string, bytes: Buffer): void {
  // To `patch` and `git apply`, a UTF-8 mark is part of the first line.
  const mark = bytes.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(
    `a/${name}`,
    `b/${name}`,
    mark + before,
    mark + after,
    undefined,
    undefined,
    options,
  );
  const coloured = (line: string): string => {
    const style = ({ "+": "green", "-": "red", "@": "cyan" } as const)[line.charAt(0)];
    return style ? styled(style, line) : line;
  };
  print(patch.replace(/\n$/, "").split("\n").map(coloured));
}
