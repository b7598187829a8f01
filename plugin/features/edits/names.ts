// Names for new variables.
import { isHostTag } from "../../analysis";
import { isVariableName } from "../../source/scopes";
import { type FunctionNode, isIdentifierName, walk } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";

/** No keywords, yet either illegal to declare or relied on by compiled code. */
const SPECIAL = new Set(["arguments", "eval", "await", "undefined", "NaN", "Infinity", "React", "require", "exports"]);

function isReserved(name: string): boolean {
  const { SyntaxKind } = ts;
  const token = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, name).scan();
  return SPECIAL.has(name) || (token >= SyntaxKind.FirstReservedWord && token <= SyntaxKind.LastFutureReservedWord);
}

function camelCase(text: string): string {
  return text
    .split(/[^$\p{ID_Continue}]+/u)
    .filter(Boolean)
    .map((word, index) => (index ? word.charAt(0).toUpperCase() : word.charAt(0).toLowerCase()) + word.slice(1))
    .join("");
}

function declaresVariable(node: TS.Identifier): boolean {
  const { parent } = node;
  const isMember = ts.isClassElement(parent) || ts.isObjectLiteralElement(parent) || ts.isTypeElement(parent);
  const isKey = ts.isPropertyAccessExpression(parent) || ts.isNamedTupleMember(parent) || ts.isJsxAttribute(parent);
  return !isMember && !isKey && (parent as TS.NamedDeclaration).name === node;
}

/** Hands out names that hide nothing which the function mentions, and that nothing in it hides. */
export class Names {
  private readonly taken = new Set<string>();

  constructor(owner: FunctionNode) {
    this.avoid(owner);
  }

  avoid(code: TS.Node): void {
    walk(code, (node) => {
      if (ts.isIdentifier(node) && !isHostTag(node) && (isVariableName(node) || declaresVariable(node)))
        this.taken.add(node.text);
    });
  }

  release(name: string): void {
    this.taken.delete(name);
  }

  /** `title`, or else `pageTitle` after the origin, or else that with a number. */
  take(key: string, origin = ""): string {
    const plain = isIdentifierName(key) ? key : camelCase(key);
    const prefixed = camelCase(`${origin.split(".").at(-1)} ${key}`);
    const stem = isIdentifierName(prefixed) ? prefixed : "option";
    const isFree = (name: string): boolean => isIdentifierName(name) && !this.taken.has(name) && !isReserved(name);
    let name = [plain, stem].find(isFree);
    for (let count = 2; !name; count++) if (isFree(stem + count)) name = stem + count;
    this.taken.add(name);
    return name;
  }
}
