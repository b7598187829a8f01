// Where code, types and tags spell a key, and which declarations the checker takes it for.
import { commentsOn } from "./comments";
import { declarationNameOf, isJavaScript, isJavaScriptFile, packageOf } from "./disk";
import { tagNamedBy, tagOfKey } from "./dotted-names";
import type { Project } from "./project";
import { isFunction, keyOf, type Place, wrapped } from "./syntax";
import { tagsOfCallee } from "./tag";
import { ts, type TS } from "./typescript";

/** Whether a declaration is in a package, or in TypeScript's own library. */
export function isPublished(node: TS.Node): boolean {
  const { fileName, hasNoDefaultLib } = node.getSourceFile();
  return !!packageOf(fileName) || hasNoDefaultLib || /\/lib\.[\w.]+\.d\.ts$/.test(fileName);
}

export function mayHoldTypes(file: TS.SourceFile): boolean {
  return !isJavaScriptFile(file) || /@(type|param|satisfies|returns?|delegates)/.test(file.text);
}

export function isTypeMember(node: TS.Node): node is TS.NamedDeclaration {
  return ts.isPropertySignature(node) || ts.isMethodSignature(node) || ts.isJSDocPropertyLikeTag(node);
}

/** Whether a name or string stands where a key may. */
export function mayBeKey(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isStringLiteralLike(node)) return !ts.isImportDeclaration(parent) && !ts.isJsxAttribute(parent);
  if (!ts.isIdentifier(node)) return false;
  if (ts.isBindingElement(parent))
    return (
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.dotDotDotToken &&
      (parent.propertyName ?? parent.name) === node
    );
  if (ts.isQualifiedName(parent)) return isInTypeQuery(node) || !!tagOfKey(node);
  const isMember =
    ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent) || ts.isJsxAttribute(parent);
  const isDeclared = ts.isPropertyDeclaration(parent) || (isTypeMember(parent) && !ts.isJSDocParameterTag(parent));
  return (isMember || isDeclared) && (parent as TS.NamedDeclaration).name === node;
}

/** Whether a type rests on a declaration. In TypeScript, literals and classes make types too. */
export function isChecked(node: TS.Node): node is TS.NamedDeclaration {
  const isValue = ts.isObjectLiteralElement(node) || ts.isClassElement(node) || ts.isParameter(node);
  return isTypeMember(node) || (isValue && !ts.isJsxAttribute(node) && !isJavaScriptFile(node.getSourceFile()));
}

/** `undefined` stands for a member of a mapped type that has no declaration, as in `Record<"key", number>`. */
type Declaration = TS.Node | undefined;

function declarationsIn(checker: TS.TypeChecker, type: TS.Type | undefined, key: string): Declaration[] {
  if (type?.isUnion()) return type.types.flatMap((one) => declarationsIn(checker, one, key));
  const property = type && checker.getPropertyOfType(checker.getApparentType(type), key);
  if (!property) return [];
  const found = [property, ...checker.getRootSymbols(property)].flatMap((one) => one.declarations ?? []);
  return found.length || !isMapped(type) ? found : [undefined];
}

function isMapped(type: TS.Type): boolean {
  if (type.isIntersection()) return type.types.some(isMapped);
  return !!(type.flags & ts.TypeFlags.Object && (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped);
}

/** The parameters that overloads declare in the place of one. */
function overloadsOf(parameter: TS.ParameterDeclaration): TS.ParameterDeclaration[] {
  const owner = parameter.parent;
  const found: TS.ParameterDeclaration[] = [];
  if (!ts.isFunctionDeclaration(owner) && !ts.isClassLike(owner.parent)) return found;
  ts.forEachChild(owner.parent, (one) => {
    if (!ts.isFunctionLike(one) || isFunction(one) || one.kind !== owner.kind) return;
    const twin = keyOf(one.name) === keyOf(owner.name) && one.parameters[owner.parameters.indexOf(parameter)];
    if (twin) found.push(twin);
  });
  return found;
}

/** What the checker takes a mention of a key to be. */
export function declarationsAt(project: Project, node: TS.Node, key: string): Declaration[] {
  const checker = project.checker(node.getSourceFile());
  const { parent } = node;
  if (!checker || !parent) return [];
  const inTypeOf = (owner: TS.Node): Declaration[] => declarationsIn(checker, checker.getTypeAtLocation(owner), key);
  const tag = tagNamedBy(node);
  if (tag) return [tag];
  if (ts.isParameter(node)) return [node, ...overloadsOf(node)].flatMap(({ name }) => inTypeOf(name));
  if (isInTypeQuery(node)) return inTypeOf((parent as TS.QualifiedName).left);
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) return inTypeOf(parent.expression);
  if (ts.isBindingElement(parent)) return inTypeOf(parent.parent);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword)
    return inTypeOf(parent.right);
  if (ts.isLiteralTypeNode(parent)) {
    // `Props["key"]`, or `Omit<Props, "key" | "other">`.
    const outer = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
    const owner = ts.isIndexedAccessTypeNode(outer)
      ? outer.objectType
      : (outer as TS.TypeReferenceNode).typeArguments?.[0];
    return owner ? inTypeOf(owner) : [];
  }
  const owner = parent.parent;
  if ((parent as TS.NamedDeclaration).name !== node || !owner) return [];
  if (ts.isObjectLiteralExpression(owner) || ts.isJsxAttributes(owner)) {
    // A type that is inferred from the literal says nothing new.
    const found = declarationsIn(checker, checker.getContextualType(owner), key);
    return found.filter((one) => one !== parent);
  }
  const bases = ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner) ? (owner.heritageClauses ?? []) : [];
  const inherited = bases.flatMap(({ types }) => types.flatMap(inTypeOf));
  return isTypeMember(parent) || ts.isClassElement(parent) ? [parent, ...inherited] : [];
}

/** The key in `typeof options.key`. */
function isInTypeQuery(node: TS.Node): boolean {
  const { parent } = node;
  if (!ts.isQualifiedName(parent) || parent.right !== node) return false;
  return ts.findAncestor(parent, (one) => !ts.isQualifiedName(one))?.kind === ts.SyntaxKind.TypeQuery;
}

/** Whether a type is written for a parameter. */
export function isTyped(node: TS.ParameterDeclaration): boolean {
  return !!(node.type ?? ts.getJSDocType(node)) || overloadsOf(node).length > 0;
}

/** The declaration file that stands for a file of JavaScript. */
export function declarationFileOf(project: Project, { fileName }: TS.SourceFile): TS.SourceFile | undefined {
  return isJavaScript(fileName) ? project.file(declarationNameOf(fileName)) : undefined;
}

/** The key in the lists of the function's `@delegates` tags. */
export function placesInTags({ parent: owner }: TS.ParameterDeclaration, key: string): Place[] {
  if (!isFunction(owner)) return [];
  const file = owner.getSourceFile().fileName;
  const holder = wrapped(owner).parent;
  const tagged = ts.isConstructorDeclaration(owner) || ts.isClassLike(holder) ? [owner, holder] : [owner];
  return tagged
    .flatMap(tagsOfCallee)
    .flatMap(({ only = [], but = [] }) => [...only, ...but])
    .flatMap(({ text, start }) => (text === key ? { file, start, end: start + key.length } : []));
}

/** Each name or string in a file or a node that spells a word, JSDoc included. */
export function spellingsIn(root: TS.Node, word: string): TS.Node[] {
  const { text } = root.getSourceFile();
  const found: TS.Node[] = [];
  const visit = (node: TS.Node): void => {
    const at = text.indexOf(word, node.pos);
    if (at < 0 || at >= node.end) return;
    if ((ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && node.text === word) found.push(node);
    for (const comment of commentsOn(node)) visit(comment);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}
