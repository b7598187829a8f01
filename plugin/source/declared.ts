// Declared types, read from syntax alone: this works in files that the host never loaded.
import { commentsOn, documentationOf, type Documented, tagsAround } from "./comments";
import { perNode } from "./memo";
import { declarationOf } from "./scopes";
import type { Sources } from "./sources";
import { isFunction, keyOf, oneLine, parametersOf, type Place, placeOf } from "./syntax";
import { ts, type TS } from "./typescript";

/** A property of a declared type. */
export interface Property extends Documented {
  name: string;
  /** The name in the declaration. */
  place: Place | undefined;
  /** Whether it is an attribute of a host element. */
  dom?: boolean;
  optional: boolean;
  /** A `@param` or `@property` tag states it. */
  isTag?: boolean;
  type?: string;
  /** The literals of its type, as source text. */
  values: string[];
}

export interface Shape {
  properties: Property[];
  /** Whether syntax told all. If not, the checker may know more. */
  complete: boolean;
}

/** Types inside one another that are read from syntax. Deeper ones give no keys or values. It ends recursive types. */
const MAX_ALIAS_DEPTH = 12;
const EMPTY: Shape = { properties: [], complete: true };
const UNREADABLE: Shape = { properties: [], complete: false };

export function typeNodeOf(declaration: TS.Node): TS.TypeNode | undefined {
  if (ts.isJSDocPropertyLikeTag(declaration)) return declaration.typeExpression?.type;
  return (declaration as { type?: TS.TypeNode }).type;
}

/** A type as an option shows it; `undefined` where it says nothing. */
export function typeText(type: TS.TypeNode | undefined): string | undefined {
  if (!type) return undefined;
  if (ts.isJSDocTypeLiteral(type)) return type.isArrayType ? "object[]" : "object";
  if (ts.isJSDocOptionalType(type) || ts.isParenthesizedTypeNode(type)) return typeText(type.type);
  const text = oneLine(type)
    .replace(/\/\*.*?\*\/\s*/g, "")
    .replace(/import\(["'][^"']*["']\)\.(?!default\b)/g, "")
    .replace(/^\| | \| undefined$/g, "");
  return ["any", "*", "?", "unknown"].includes(text) ? undefined : text;
}

/** The `@param` tag of a parameter: by name, or by position for a pattern. */
export function tagOfParameter(parameter: TS.ParameterDeclaration): TS.JSDocParameterTag | undefined {
  const tags = tagsAround(parameter.parent).filter(ts.isJSDocParameterTag);
  const own = tags.filter(({ name }) => ts.isIdentifier(name));
  const name = keyOf(parameter.name);
  if (name !== undefined) return own.find((tag) => keyOf(tag.name) === name);
  const parameters = parametersOf(parameter.parent);
  const unclaimed = own.filter((tag) => !parameters.some((other) => keyOf(other.name) === keyOf(tag.name)));
  return unclaimed[parameters.filter((other) => !ts.isIdentifier(other.name)).indexOf(parameter)];
}

export function typeOfParameter(parameter: TS.ParameterDeclaration): TS.TypeNode | undefined {
  return (
    parameter.type ??
    tagOfParameter(parameter)?.typeExpression?.type ??
    ts.getJSDocTypeTag(parameter)?.typeExpression.type
  );
}

/** The properties that a parameter's annotation or JSDoc gives it. */
export function shapeOfParameter(project: Sources, parameter: TS.ParameterDeclaration): Shape {
  const type = typeOfParameter(parameter);
  const shape = type ? new Reader(project).shape(type) : isTypedFromOutside(parameter.parent) ? UNREADABLE : EMPTY;
  // The parser nests `@param options.key` only under the type `object`.
  const owner = keyOf(tagOfParameter(parameter)?.name) ?? keyOf(parameter.name);
  const loose = tagsAround(parameter.parent)
    .filter(ts.isJSDocParameterTag)
    .filter(({ name }) => ts.isQualifiedName(name) && keyOf(name.left) === owner);
  return loose.length ? merge([new Reader(project).members(loose), shape]) : shape;
}

/** `const Button: FC<Props> = (props) => …`, or `forwardRef<Element, Props>((props) => …)`. */
function isTypedFromOutside(node: TS.Node): boolean {
  const { parent } = node;
  if (!isFunction(node) || ts.isFunctionDeclaration(node)) return false;
  if (ts.isCallExpression(parent)) return parent.typeArguments !== undefined;
  return ts.isVariableDeclaration(parent) && (parent.type ?? ts.getJSDocType(parent)) !== undefined;
}

export function shapeOfType(project: Sources, type: TS.TypeNode): Shape {
  return new Reader(project).shape(type);
}

function merge(shapes: Shape[]): Shape {
  return { properties: shapes.flatMap((shape) => shape.properties), complete: shapes.every((shape) => shape.complete) };
}

/** A union requires only the keys that each of its bags requires. */
function either(shapes: Shape[]): Shape {
  const bags = shapes.filter(({ properties }) => properties.length);
  const isNeeded = ({ name }: Property): boolean =>
    bags.every(({ properties }) => properties.some((one) => one.name === name && !one.optional));
  const { properties, complete } = merge(shapes);
  return {
    properties: properties.map((one) => (one.optional || isNeeded(one) ? one : { ...one, optional: true })),
    complete,
  };
}

type TypeDeclaration = TS.InterfaceDeclaration | TS.TypeAliasDeclaration | TS.JSDocTypedefTag;

const typesDeclaredIn = perNode((file: TS.SourceFile): TypeDeclaration[] =>
  [...file.statements, file.endOfFileToken].flatMap((node) => [
    ...commentsOn(node).flatMap(({ tags }) => tags?.filter(ts.isJSDocTypedefTag) ?? []),
    ...(ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) ? [node] : []),
  ]),
);

class Reader {
  private readonly reading = new Set<TS.Node>();

  constructor(private readonly project: Sources) {}

  shape(type: TS.Node | undefined): Shape {
    if (!type || this.reading.has(type) || this.reading.size > MAX_ALIAS_DEPTH) return UNREADABLE;
    this.reading.add(type);
    const shape = this.read(type);
    this.reading.delete(type);
    return shape;
  }

  members(members: readonly (TS.TypeElement | TS.JSDocPropertyLikeTag)[]): Shape {
    let complete = true;
    const properties = members.flatMap((member): Property[] => {
      const node = member.name && ts.isQualifiedName(member.name) ? member.name.right : member.name;
      const name = keyOf(node);
      if (name === undefined) return [];
      const type = ts.isMethodSignature(member) ? undefined : typeNodeOf(member);
      if (type?.kind === ts.SyntaxKind.NeverKeyword) return [];
      const optional = ts.isJSDocPropertyLikeTag(member)
        ? member.isBracketed || (!!type && ts.isJSDocOptionalType(type))
        : !!member.questionToken;
      const values = type ? this.literals(type, 0) : [];
      complete &&= values !== undefined;
      return [
        {
          name,
          place: node && placeOf(node),
          optional,
          ...(ts.isJSDocPropertyLikeTag(member) && { isTag: true }),
          type: typeText(type),
          values: values ?? [],
          ...documentationOf(member),
        },
      ];
    });
    return { properties, complete };
  }

  private read(type: TS.Node): Shape {
    const inner = innerType(type);
    if (inner) return this.shape(inner);
    if (ts.isJSDocTypeLiteral(type)) return type.isArrayType ? EMPTY : this.members(type.jsDocPropertyTags ?? []);
    if (ts.isTypeLiteralNode(type)) return this.members(type.members);
    if (ts.isIntersectionTypeNode(type)) return merge(type.types.map((part) => this.shape(part)));
    if (ts.isUnionTypeNode(type)) return either(type.types.map((part) => this.shape(part)));
    if (ts.isInterfaceDeclaration(type)) {
      const parents = type.heritageClauses?.flatMap((clause) => clause.types.map((parent) => this.shape(parent)));
      return merge([this.members(type.members), ...(parents ?? [])]);
    }
    if (isReference(type)) return this.reference(type);
    const plain = ts.isToken(type) || ts.isLiteralTypeNode(type) || ts.isArrayTypeNode(type) || ts.isFunctionLike(type);
    return plain || ts.isJSDocAllType(type) ? EMPTY : UNREADABLE;
  }

  private reference(type: Reference): Shape {
    const name = nameOfReference(type);
    const [first, second] = type.typeArguments ?? [];
    const declarations = this.declarations(type);
    if (declarations.length) {
      const shape = merge(declarations.map((declaration) => this.shape(declaration)));
      return first ? { ...shape, complete: false } : shape;
    }
    if (["Object", "Function", "String", "Number", "Boolean", "Array"].includes(name)) return EMPTY;
    if (!["Partial", "Readonly", "Omit", "Pick"].includes(name)) return UNREADABLE;
    const { properties, complete } = this.shape(first);
    const keys = second ? this.literals(second, 0) : [];
    if (!keys || (second && !keys.length)) return UNREADABLE;
    const kept = properties.filter((one) => keys.includes(JSON.stringify(one.name)) === (name === "Pick"));
    return { properties: name === "Partial" ? kept.map((one) => ({ ...one, optional: true })) : kept, complete };
  }

  /** The literals in a type; `undefined` if it names a type that syntax cannot find. */
  private literals(type: TS.Node, depth: number): string[] | undefined {
    if (depth > MAX_ALIAS_DEPTH) return [];
    if (ts.isLiteralTypeNode(type)) {
      const { literal } = type;
      if (ts.isStringLiteralLike(literal)) return [JSON.stringify(literal.text)];
      return ts.isNumericLiteral(literal) ? [literal.text] : [];
    }
    const inner = innerType(type);
    let parts: readonly TS.Node[] = inner ? [inner] : ts.isUnionTypeNode(type) ? type.types : [];
    if (isReference(type) && !type.typeArguments) {
      parts = ts.isImportTypeNode(type) ? [] : this.declarations(type);
      if (!parts.length && !/^[A-Z][a-z]+$/.test(nameOfReference(type))) return undefined;
      if (!parts.length && declarationOf(nameOfReference(type), type)) return undefined;
    }
    if (ts.isTypeOperatorNode(type) || ts.isIndexedAccessTypeNode(type)) return undefined;
    const found = parts.map((part) => this.literals(part, depth + 1));
    return found.includes(undefined) ? undefined : found.flatMap((values) => values ?? []);
  }

  private declarations(type: Reference): TypeDeclaration[] {
    let file: TS.SourceFile | undefined = type.getSourceFile();
    let name = nameOfReference(type);
    let specifier: TS.Node | undefined;
    const imported = declarationOf(name, file);
    if (ts.isImportTypeNode(type)) specifier = (type.argument as TS.LiteralTypeNode).literal;
    else if (imported && ts.isImportSpecifier(imported)) {
      specifier = imported.parent.parent.parent.moduleSpecifier;
      name = (imported.propertyName ?? imported.name).text;
    }
    if (specifier) {
      const target = ts.isStringLiteral(specifier) && this.project.resolve(specifier.text, file.fileName, "import");
      file = target ? this.project.file(target) : undefined;
    }
    return file ? typesDeclaredIn(file).filter((declaration) => keyOf(declaration.name) === name) : [];
  }
}

type Reference = TS.TypeReferenceNode | TS.ImportTypeNode | TS.ExpressionWithTypeArguments;

function isReference(type: TS.Node): type is Reference {
  return ts.isTypeReferenceNode(type) || ts.isImportTypeNode(type) || ts.isExpressionWithTypeArguments(type);
}

function nameOfReference(type: Reference): string {
  return (
    keyOf(
      ts.isTypeReferenceNode(type) ? type.typeName : ts.isImportTypeNode(type) ? type.qualifier : type.expression,
    ) ?? ""
  );
}

/** The type that a node only wraps or names. */
function innerType(node: TS.Node): TS.Node | undefined {
  if (ts.isJSDocTypedefTag(node)) return node.typeExpression;
  const wraps =
    ts.isJSDocTypeExpression(node) ||
    ts.isParenthesizedTypeNode(node) ||
    ts.isJSDocOptionalType(node) ||
    ts.isJSDocNullableType(node) ||
    ts.isJSDocNonNullableType(node) ||
    ts.isTypeAliasDeclaration(node);
  return wraps ? node.type : undefined;
}
