// All that we ask of the type checker.
import { documentationOf } from "./comments";
import { type Property, shapeOfParameter, typeNodeOf, typeText } from "./declared";
import { isJavaScript } from "./disk";
import { perNode } from "./memo";
import type { Project } from "./project";
import { argumentsOf, calleeOf, type CallNode, isFunction } from "./syntax";
import { type TS, ts } from "./typescript";

/** What a callee's type says of one argument. */
export interface Expected {
  properties: Property[];
  /** Whether every signature lists its keys, with no index signature and no `any`. */
  closed: boolean;
  /** Whether a declaration file states it. */
  published: boolean;
}

const MAX_TYPE_LENGTH = 80;

/** Whether the compiler reports type errors in a file. */
export function isChecked(project: Project, file: TS.SourceFile): boolean {
  const directive = (file as { checkJsDirective?: { enabled: boolean } }).checkJsDirective;
  return directive?.enabled ?? (!isJavaScript(file.fileName) || !!project.host.compilerOptions().checkJs);
}

/** The properties of a parameter's declared type: from syntax first, and from the checker second. */
export function propertiesOfParameter(project: Project, parameter: TS.ParameterDeclaration): Property[] {
  const { properties, complete } = shapeOfParameter(project, parameter);
  const checker = complete ? undefined : project.checker(parameter.getSourceFile());
  return checker ? [...propertiesOf(checker, checker.getTypeAtLocation(parameter)), ...properties] : properties;
}

export function propertiesOfTypeNode(project: Project, node: TS.TypeNode): Property[] {
  const checker = project.checker(node.getSourceFile());
  return checker ? propertiesOf(checker, checker.getTypeFromTypeNode(node)) : [];
}

function signaturesOf(checker: TS.TypeChecker, type: TS.Type, constructs: boolean): readonly TS.Signature[] {
  const parts = type.isUnion() ? type.types : [type];
  return parts.flatMap((part) => {
    const [wanted, other] = [part.getConstructSignatures(), part.getCallSignatures()];
    return constructs && wanted.length ? wanted : other.length ? other : wanted;
  });
}

function calleeSignatures(checker: TS.TypeChecker, call: CallNode): readonly TS.Signature[] {
  return signaturesOf(checker, checker.getTypeAtLocation(calleeOf(call)), ts.isNewExpression(call));
}

/** The declarations of a callee's signatures, for a callee that only the checker can find. */
export function declarationsOfCallee(project: Project, call: CallNode): TS.SignatureDeclaration[] {
  const checker = project.checker(call.getSourceFile());
  if (!checker) return [];
  return calleeSignatures(checker, call).flatMap(({ declaration }) => {
    if (!declaration || ts.isJSDocSignature(declaration)) return [];
    // An overload stands for its implementation.
    const siblings = (declaration as { symbol?: TS.Symbol }).symbol?.declarations ?? [];
    return [siblings.find(isFunction) ?? declaration];
  });
}

/** What the callee's overloads declare for an argument, or for a bag nested in it under `path`. */
export function expectedAt(
  project: Project,
  call: CallNode,
  index: number,
  path: readonly string[],
): Expected | undefined {
  const checker = project.checker(call.getSourceFile());
  if (!checker) return undefined;
  const signatures = calleeSignatures(checker, call);
  const argument = argumentsOf(call)[index];
  // The contextual type knows type arguments and JSX rules, but only one overload.
  const useContext = !ts.isCallOrNewExpression(call) || (signatures.length === 1 && !!call.typeArguments);
  const contextual = useContext && argument ? checker.getContextualType(argument) : undefined;
  const types = contextual ? [contextual] : signatures.flatMap((one) => parameterType(checker, one, index) ?? []);
  const published = signatures.some(({ declaration }) => declaration?.getSourceFile().isDeclarationFile);
  return expectedOf(checker, types, path, published);
}

/** What a target that is named in a comment declares for its last parameter that has properties. */
export function expectedByName(project: Project, names: readonly string[], at: TS.Node): Property[] | undefined {
  const checker = project.checker(at.getSourceFile());
  const [first = "", ...members] = names;
  let symbol = checker?.resolveName(first, at, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  if (!checker) return undefined;
  for (const member of members) symbol = symbol && checker.getTypeOfSymbolAtLocation(symbol, at).getProperty(member);
  if (!symbol) return undefined;
  return signaturesOf(checker, checker.getTypeOfSymbolAtLocation(symbol, at), false).flatMap(({ parameters }) => {
    const declared = parameters.map((one) => propertiesOf(checker, checker.getTypeOfSymbolAtLocation(one, at)));
    return declared.findLast((properties) => properties.length) ?? [];
  });
}

/** The attributes of a host element such as `input`. */
export function attributesOfElement(project: Project, tag: string, at: TS.Node): Property[] {
  const checker = project.checker(at.getSourceFile());
  const element = checker?.getJsxIntrinsicTagNamesAt(at).find(({ name }) => name === tag);
  return checker && element ? propertiesOf(checker, checker.getTypeOfSymbolAtLocation(element, at)) : [];
}

/** Whether a value may have members that its type lacks, and that the compiler would let pass. */
export function mayHideMembers(project: Project, node: TS.Expression): boolean {
  const file = node.getSourceFile();
  const type = project.checker(file)?.getTypeAtLocation(node);
  if (!type || type.flags & ts.TypeFlags.Any) return true;
  if (isChecked(project, file)) return type.getStringIndexType() !== undefined;
  const declarations = (type.isTypeParameter() ? type.getConstraint() : type)?.getSymbol()?.declarations ?? [];
  return declarations.some((declaration) => !declaration.getSourceFile().isDeclarationFile);
}

function parameterType(checker: TS.TypeChecker, { parameters }: TS.Signature, index: number): TS.Type | undefined {
  const at = Math.min(index, parameters.length - 1);
  const parameter = parameters[at];
  if (!parameter) return undefined;
  const type = checker.getTypeOfSymbol(parameter);
  const declaration = parameter.valueDeclaration;
  if (!declaration || !ts.isParameter(declaration) || !declaration.dotDotDotToken)
    return at === index ? type : undefined;
  const element = type.getProperty(String(index - at));
  return element ? checker.getTypeOfSymbol(element) : (type.getNumberIndexType() ?? type);
}

function expectedOf(checker: TS.TypeChecker, types: TS.Type[], path: readonly string[], published: boolean): Expected {
  for (const key of path) {
    types = types
      .flatMap((type) => partsOf(checker, type))
      .flatMap((type) => {
        const property = type.getProperty(key);
        if (property) return checker.getTypeOfSymbol(property);
        return (/^\d+$/.test(key) ? type.getNumberIndexType() : undefined) ?? type.getStringIndexType() ?? [];
      });
  }
  const parts = types.flatMap((type) => partsOf(checker, type));
  const takesAnyKey = (type: TS.Type): boolean =>
    !!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) ||
    (isBagType(checker, type) && (!!type.getStringIndexType() || !type.getProperties().length));
  const properties = types.flatMap((type) => propertiesOf(checker, type));
  // A type parameter takes more keys than its constraint lists, but an author's constraint is still their list.
  const generic = !published && types.some((type) => type.isTypeParameter());
  return { properties, published, closed: properties.length > 0 && !generic && !parts.some(takesAnyKey) };
}

function partsOf(checker: TS.TypeChecker, type: TS.Type): TS.Type[] {
  const bound = type.flags & ts.TypeFlags.Instantiable ? (checker.getBaseConstraintOfType(type) ?? type) : type;
  return bound.isUnion() ? bound.types : [bound];
}

/** Not a primitive, an array, a function or an instance such as `URL`. */
function isBagType(checker: TS.TypeChecker, type: TS.Type): boolean {
  if (type.isIntersection())
    return type.types.every((part) =>
      partsOf(checker, part).some((one) => isBagType(checker, one) || one.isTypeParameter()),
    );
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length || type.getNumberIndexType()) return false;
  return !((type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable));
}

function propertiesOf(checker: TS.TypeChecker, type: TS.Type): Property[] {
  return partsOf(checker, type)
    .filter((part) => isBagType(checker, part))
    .flatMap((part) => part.getProperties())
    .flatMap((symbol) => propertyOf(checker, symbol) ?? []);
}

const documented = perNode(documentationOf);

function propertyOf(checker: TS.TypeChecker, symbol: TS.Symbol): Property | undefined {
  const declaration = symbol.declarations?.[0];
  // What the checker infers from a pattern or a default value is no declared type.
  const inferred = declaration ? ts.isObjectLiteralElementLike(declaration) && !ts.isTypeElement(declaration) : false;
  if (symbol.name.startsWith("__@") || (inferred && !(symbol.flags & ts.SymbolFlags.Transient))) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  if (type.flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined)) return undefined;
  const written = declaration && !ts.isFunctionLike(declaration) ? typeNodeOf(declaration) : undefined;
  const generic = !written || ts.findAncestor(written, (node) => "typeParameters" in node && !!node.typeParameters);
  const text = generic ? checker.typeToString(type).replace(/ \| undefined$/, "") : typeText(written);
  const name = declaration && ts.getNameOfDeclaration(declaration);
  return {
    name: symbol.name,
    node: name ?? declaration,
    optional: !!(symbol.flags & ts.SymbolFlags.Optional),
    type: text === "any" || (generic && text && text.length > MAX_TYPE_LENGTH) ? undefined : text,
    values: (type.isUnion() ? type.types : [type]).flatMap((part) =>
      (part.isStringLiteral() || part.isNumberLiteral()) && !(part.flags & ts.TypeFlags.EnumLiteral)
        ? [JSON.stringify(part.value)]
        : [],
    ),
    ...(declaration && documented(declaration)),
  };
}
