// An option's type, as a declaration file can write it.
import { functionAt, nodeOfPlace, type Option } from "../../analysis";
import { folderOf } from "../../source/disk";
import { nodeAt, walk } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";

const PLAIN = /^((string|number|boolean|bigint|symbol|null|undefined)(\[\])*|-?\d+|"[\w -]*"|'[\w -]*')$/;

/**
 * An empty module beside a file. A type that is printed there names all that it needs by `import(…)`, and so does not
 * rest on the file's imports, most of which its declarations drop.
 */
export function vantageOf(fileName: string): string {
  return `${folderOf(fileName)}/ts-delegates-vantage.${/\.([cm])[jt]s$/.exec(fileName)?.[1] ?? ""}ts`;
}

/** `program` holds the sources, and the vantage of the context's file. */
export function typeOfOption(context: Context, program: TS.Program, option: Option): string | undefined {
  const { type: text } = option;
  if (!text || text.split("|").every((part) => PLAIN.test(part.trim()))) return text;
  const checker = program.getTypeChecker();
  const type = declaredType(context, program, option);
  const vantage = program.getSourceFile(vantageOf(context.file.fileName));
  const { NoTruncation, InTypeAlias } = ts.NodeBuilderFlags;
  let node = type && checker.typeToTypeNode(type, vantage, NoTruncation);
  // An alias that is not exported has to be spelt out.
  if (type && node && !isPortable(node)) node = checker.typeToTypeNode(type, vantage, NoTruncation | InTypeAlias);
  if (!node || !vantage || !isPortable(node)) return undefined;
  return ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, node, vantage)
    .replace(/\s*\n\s*/g, " ");
}

/** The nearest declaration wins, as in the option's label. */
function declaredType(context: Context, program: TS.Program, { name, chain, place }: Option): TS.Type | undefined {
  const checker = program.getTypeChecker();
  const isKnown = (node: TS.Node): boolean =>
    program.getSourceFile(node.getSourceFile().fileName) === node.getSourceFile();
  const parameters = chain.flatMap((target) => functionAt(context, target.place)?.parameters.filter(isKnown) ?? []);
  for (const parameter of parameters) {
    const whole = checker.getTypeAtLocation(parameter).getNonNullableType();
    const parts = whole.isUnion() ? whole.types : [whole];
    const property = parts.map((part) => part.getProperty(name)).find(Boolean);
    const isWritten = (one: TS.Node): boolean => ts.isTypeElement(one) || ts.isJSDocPropertyLikeTag(one);
    const isOwn = (one: TS.Node): boolean => !program.isSourceFileDefaultLibrary(one.getSourceFile());
    if (property?.declarations?.some((one) => isWritten(one) && isOwn(one))) return checker.getTypeOfSymbol(property);
  }
  // Declaration files are parsed apart from the analysis's.
  const file = program.getSourceFile(place.file);
  const node = file?.isDeclarationFile ? nodeAt(file, place.start) : nodeOfPlace(context, place);
  return node && isKnown(node) && ts.isTypeElement(node.parent) ? checker.getTypeAtLocation(node) : undefined;
}

/** Whether each bare name is global, or is declared in the type itself. */
function isPortable(type: TS.TypeNode): boolean {
  const own = new Set<string>();
  let portable = true;
  walk(type, (node) => {
    if (ts.isTypeParameterDeclaration(node)) own.add(node.name.text);
    if (node.kind === ts.SyntaxKind.ThisType) portable = false;
    let name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isTypeQueryNode(node) ? node.exprName : undefined;
    while (name && ts.isQualifiedName(name)) name = name.left;
    if (!name || own.has(name.text)) return;
    const { symbol } = name as { symbol?: TS.Symbol };
    const isGlobal = (one: TS.Node): boolean =>
      !ts.isTypeParameterDeclaration(one) &&
      (one.getSourceFile().isDeclarationFile
        ? !ts.isExternalModule(one.getSourceFile()) ||
          !!ts.findAncestor(one, ({ flags }) => !!(flags & ts.NodeFlags.GlobalAugmentation))
        : false);
    portable &&= symbol?.declarations?.some(isGlobal) ?? true;
  });
  return portable;
}
