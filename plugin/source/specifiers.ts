// The specifiers in the user's own files that lead to a file, as far as a run may learn them.
import { perNode } from "./memo";
import type { Sources } from "./sources";
import { walk } from "./syntax";
import { ts, type TS } from "./typescript";

export function escapedForPattern(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}

const specifiersIn = perNode((file: TS.SourceFile): TS.StringLiteralLike[] => {
  const found: TS.StringLiteralLike[] = [];
  const hasCalls = /\b(require|import)\s*\(/.test(file.text);
  walk(file, (node) => {
    const { parent } = node;
    if (!ts.isStringLiteralLike(node)) return node === file || parent === file || hasCalls;
    const loads = ts.isCallExpression(parent) && /^(require|import)$/.test(parent.expression.getText());
    if (
      loads ||
      ts.isImportDeclaration(parent) ||
      ts.isExportDeclaration(parent) ||
      ts.isExternalModuleReference(parent)
    )
      found.push(node);
  });
  return found;
});

/** The specifiers that lead to a file. Only one that ends in its name is tried, or in its folder's for an index. */
export function importersOf(
  project: Sources,
  { fileName }: TS.SourceFile,
  read: Sources["file"],
): TS.StringLiteralLike[] {
  const [name = "", folder = "", outer = ""] = fileName.split("/").reverse();
  const stem = name.replace(/\.\w+$/, "");
  const names = stem === "index" ? [stem, folder, outer, ".", ".."] : [stem];
  const ending = `(${names.map(escapedForPattern).join("|")})(\\.\\w+|/)?`;
  const fits = new RegExp(`(^|[/#~@])${ending}$`);
  const leadsThere = (specifier: TS.StringLiteralLike, from: string): boolean => {
    const { parent, text } = specifier;
    const isRequired = ts.isCallExpression(parent)
      ? ts.isIdentifier(parent.expression)
      : ts.isExternalModuleReference(parent);
    return fits.test(text) && project.resolve(text, from, isRequired ? "require" : "import") === fileName;
  };
  return project.filesMatching(new RegExp(`["'\`/#~@]${ending}["'\`]`)).flatMap((from) => {
    const file = read(from);
    return file ? specifiersIn(file).filter((one) => leadsThere(one, from)) : [];
  });
}
