// The functions and classes that a CommonJS module exports, where TypeScript's declarations miss them.
import type { Export } from "../../analysis";
import { hasModifier, isIdentifierName } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "../edits/action";
import { indentAt, insert, replace } from "../edits/layout";
import { isAny } from "../edits/types";
import { keyText } from "../text";
import { ANY_KEY, literalOf, UNIT } from "./literal";

/** As in `fetch.json.stream`. An outline takes any key, so deeper names are `any`. */
const MAX_DEPTH = 2;

interface Gap {
  names: string[];
  /** What lacks the name; unset where the name is declared, and as something that cannot be called. */
  holder?: TS.Type;
}

/** The declarations of a whole module, with no types but those that widening adds. */
export function outlineOf(context: Context): string {
  return `declare const _exports: ${typeAt(context, [])};\nexport = _exports;\n`;
}

/** Adds the exports that the declarations lack, where these have a place for them. */
export function filling(context: Context, checker: TS.TypeChecker, output: TS.SourceFile): TextEdit[] {
  return gapsIn(context, checker, output).flatMap(({ names, holder }, index) => {
    const name = names.at(-1) ?? "";
    const node = holder?.getSymbol()?.declarations?.find((one) => one.getSourceFile() === output);
    if (!node) return [];
    const type = (indent: string): string => typeAt(context, names).replaceAll("\n", `\n${indent}`);
    if (ts.isTypeLiteralNode(node))
      return insert(node.members.end, `\n${indentAt(node)}${UNIT}${keyText(name)}: ${type(indentAt(node) + UNIT)};`);
    if (!isIdentifierName(name)) return [];
    const local = `_${name}_${index}`;
    const lines = (indent: string): string =>
      `const ${local}: ${type(indent)};\n${indent}export { ${local} as ${name} };\n`;
    if (node === output) return insert(output.text.length, `declare ${lines("")}`);
    const merges = ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isModuleDeclaration(node);
    if (!merges || !node.name || hasModifier(node, ts.SyntaxKind.DefaultKeyword)) return [];
    const indent = indentAt(node);
    const modifier = hasModifier(node, ts.SyntaxKind.ExportKeyword)
      ? "export "
      : node.parent === output
        ? "declare "
        : "";
    return insert(
      node.end,
      `\n${indent}${modifier}namespace ${node.name.text} {\n${indent}${UNIT}${lines(indent + UNIT)}${indent}}`,
    );
  });
}

/** For a module that, even so, lacks an export or has one that cannot be called. */
export function outlining(context: Context, checker: TS.TypeChecker, output: TS.SourceFile): TextEdit[] {
  const gaps = gapsIn(context, checker, output).filter(({ names }) => names.length < 2);
  if (!gaps.length) return [];
  const assignment = output.statements.find(ts.isExportAssignment);
  if (!assignment?.isExportEquals || gaps.some(({ holder }) => !holder))
    return [{ start: 0, end: output.text.length, text: outlineOf(context) }];
  // What the module passes on from another keeps its type.
  const passed = assignment.expression.getText();
  const members = gaps.map(({ names }) => `${keyText(names.join())}: ${typeAt(context, names)};`);
  const isClass = gaps[0]?.holder?.getConstructSignatures().length;
  const lines = [
    `declare const _module: typeof ${passed} & ${literalOf(members, "")};`,
    ...(isClass ? [`type _module = InstanceType<typeof ${passed}>;`] : []),
    "export = _module;",
  ];
  return [replace(assignment, lines.join("\n"))];
}

function gapsIn(context: Context, checker: TS.TypeChecker, output: TS.SourceFile): Gap[] {
  const gaps = (type: TS.Type, names: string[], kind: Export["kind"]): Gap[] => {
    if (isAny(type)) return names.length || kind === "object" ? [] : [{ names }];
    if (type.isUnion()) return [];
    if (kind !== "object" && !type.getCallSignatures().length && !type.getConstructSignatures().length)
      return [{ names }];
    return membersAt(context, names, kind).flatMap((member) => {
      const property = type.getProperty(member.name);
      const path = [...names, member.name];
      if (member.kind === "other" || (!property && type.getStringIndexType())) return [];
      return property ? gaps(checker.getTypeOfSymbol(property), path, member.kind) : { names: path, holder: type };
    });
  };
  const module = checker.getSymbolAtLocation(output);
  const { kind } = context.analyzer.exports(context.file, []);
  if (!module || kind === "other") return [];
  return gaps(checker.getTypeOfSymbol(module.exports?.get("export=" as TS.__String) ?? module), [], kind);
}

/** Less the methods of a class's instances, and what `_` marks as private. */
function membersAt({ analyzer, file }: Context, names: readonly string[], kind: Export["kind"]): Export[] {
  if (names.length >= MAX_DEPTH || (names.length && kind === "class")) return [];
  const methods = kind === "class" ? analyzer.exports(file, [...names, "prototype"]).members : [];
  return analyzer
    .exports(file, names)
    .members.filter(
      ({ name }) => !/^(_|constructor$|prototype$)/.test(name) && !methods.some((one) => one.name === name),
    );
}

/** A type that takes any call and has any key. */
function typeAt(context: Context, names: readonly string[]): string {
  const { kind } = context.analyzer.exports(context.file, names);
  if (kind === "other") return "any";
  const members = membersAt(context, names, kind).map(
    ({ name }) => `${keyText(name)}: ${typeAt(context, [...names, name])};`,
  );
  const signature = kind === "object" ? [] : [`${kind === "class" ? "new " : ""}(...args: any[]): any;`];
  return literalOf([...signature, ...members, ANY_KEY], "");
}
