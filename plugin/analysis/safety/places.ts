// From the places of an answer back to syntax.
import { type FunctionNode, constructorOf, isFunction, nodeAt, type Place } from "../../source/syntax";
import { pathFromRoot } from "../../source/reach";
import { ts, type TS } from "../../source/typescript";
import type { Analyzer } from "../analyzer";

/** The analysis, and the file that an edit is in. */
export interface FileAnalysis {
  analyzer: Analyzer;
  file: TS.SourceFile;
}

/** The smallest node that covers a place. */
export function nodeOfPlace({ analyzer }: FileAnalysis, { file, start, end }: Place): TS.Node | undefined {
  const source = analyzer.project.file(file);
  const inner = source && nodeAt(source, start);
  return ts.findAncestor(inner, (node) => node.end >= end);
}

export function functionAt(context: FileAnalysis, place: Place): FunctionNode | undefined {
  const found = ts.findAncestor(nodeOfPlace(context, place), (node) => isFunction(node) || ts.isClassLike(node));
  return found && (ts.isClassLike(found) ? constructorOf(found) : (found as FunctionNode));
}

/** Such as `on line 3 of src/shop.js`. */
export function whereIs(node: TS.Node, { analyzer, file }: FileAnalysis): string {
  const source = node.getSourceFile();
  const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  const path = source === file ? "" : ` of ${pathFromRoot(analyzer.project, file.fileName, source.fileName)}`;
  return `on line ${line}${path}`;
}
