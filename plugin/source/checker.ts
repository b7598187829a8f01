// The questions that we ask of the type checker.
import type { Property } from "./declared";
import { isJavaScriptFile } from "./disk";
import { isBagType, partsOf, propertiesOf, propertyOf } from "./properties";
import { type Address, addressOf, argumentsOf, calleeOf, type CallNode, isFunction } from "./syntax";
import { ts, type TS } from "./typescript";

/** What a callee's type says of one argument. */
export interface Expected {
  properties: Property[];
  /** Whether every signature lists its keys, with no index signature and no `any`. */
  closed: boolean;
  /** Whether a declaration file states it. */
  published: boolean;
  /** It extends a type that is not installed, so its author meant more keys than the compiler accepts. */
  lacksBase: boolean;
  /** No other overload or type could apply. */
  isSole: boolean;
}

export function skipAlias(checker: TS.TypeChecker, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function isChecked({ checkJs }: TS.CompilerOptions, file: TS.SourceFile): boolean {
  const directive = (file as { checkJsDirective?: { enabled: boolean } }).checkJsDirective;
  return directive?.enabled ?? (!isJavaScriptFile(file) || !!checkJs);
}

/** Each is about one node, and gives plain data. */
export const TYPE_QUESTIONS = {
  ofParameter: (checker: TS.TypeChecker, node: TS.ParameterDeclaration) =>
    propertiesOf(checker, checker.getTypeAtLocation(node)),
  ofType: (checker: TS.TypeChecker, node: TS.TypeNode) => propertiesOf(checker, checker.getTypeFromTypeNode(node)),
  targetsOfCallee,
  toldOfCallee,
  expectedAt,
  isClosedAt,
  choosingProps,
  expectedByName,
  attributesOfElement,
  optionsOfExport,
  mayHideMembers,
};

export type TypeQuestion = keyof typeof TYPE_QUESTIONS;
export type TypeAnswer<Name extends TypeQuestion> = ReturnType<(typeof TYPE_QUESTIONS)[Name]>;
export type About<Name extends TypeQuestion> =
  Parameters<(typeof TYPE_QUESTIONS)[Name]> extends [unknown, ...infer Others extends [TS.Node, ...unknown[]]]
    ? Others
    : never;

function signaturesOf(checker: TS.TypeChecker, type: TS.Type, constructs: boolean): readonly TS.Signature[] {
  const parts = type.isUnion() ? type.types : [type];
  return parts.flatMap((part) => {
    const [wanted, other] = [part.getConstructSignatures(), part.getCallSignatures()];
    return constructs && wanted.length ? wanted : other.length ? other : wanted;
  });
}

export function calleeSignatures(checker: TS.TypeChecker, call: CallNode): readonly TS.Signature[] {
  return signaturesOf(checker, checker.getTypeAtLocation(calleeOf(call)), ts.isNewExpression(call));
}

/** The declarations of a callee's signatures, for a callee that only the checker can find. */
export function declarationsOfCallee(checker: TS.TypeChecker, call: CallNode): TS.SignatureDeclaration[] {
  return calleeSignatures(checker, call).flatMap(({ declaration }) => {
    if (!declaration || ts.isJSDocSignature(declaration)) return [];
    // An overload stands for its implementation.
    const siblings = (declaration as { symbol?: TS.Symbol }).symbol?.declarations ?? [];
    return [siblings.find(isFunction) ?? declaration];
  });
}

function targetsOfCallee(checker: TS.TypeChecker, call: CallNode): { bodies: Address[]; longest: Address | undefined } {
  const declarations = declarationsOfCallee(checker, call).filter((node) => !ts.isIndexSignatureDeclaration(node));
  const [longest] = declarations.toSorted((a, b) => b.parameters.length - a.parameters.length);
  return {
    bodies: [...new Set(declarations)].filter(isFunction).map(addressOf),
    longest: longest && addressOf(longest),
  };
}

/** What a callee's type tells of it: which class's method it is, or else the names of its parameters. */
function toldOfCallee(checker: TS.TypeChecker, call: CallNode): "method" | "parameters" | undefined {
  const declarations = declarationsOfCallee(checker, call);
  const isMethod = (node: TS.Node): boolean =>
    ts.isClassLike(node.parent) || (ts.isMethodSignature(node) && node.getSourceFile().isDeclarationFile);
  if (declarations.length && declarations.every(isMethod)) return "method";
  const names = declarations.some((node) => !isFunction(node) && node.parameters.some((one) => !one.dotDotDotToken));
  return names ? "parameters" : undefined;
}

/**
 * What the callee's overloads declare for an argument, or for a bag nested in it under `path`.
 * With `read`, other keys of the user's own type come by name alone: only a package's list shows without a read.
 */
function expectedAt(
  checker: TS.TypeChecker,
  call: CallNode,
  index: number,
  path: readonly string[],
  isAsked = true,
  read?: ReadonlySet<string>,
): Expected {
  const { types, published } = typesAt(checker, call, index, path, isAsked);
  const choosing = ts.isCallOrNewExpression(call) || path.length ? [] : choosingProps(checker, call);
  const properties = [
    ...types.flatMap((type) => propertiesOf(checker, type, published ? undefined : read)),
    ...choosing,
  ];
  return {
    properties,
    published,
    closed: isClosed(checker, types, published),
    lacksBase: lacksBase(checker, types),
    isSole: types.length === 1 && calleeSignatures(checker, call).length === 1,
  };
}

/**
 * An element's contextual type is that of one overload. Another may be chosen by a prop of its own, as in
 * `{ component: C } & PropsOf<C>`: those literal parts are cheap to list, and the others are not.
 */
function choosingProps(checker: TS.TypeChecker, call: CallNode): Property[] {
  const signatures = calleeSignatures(checker, call);
  return (signatures.length > 1 ? signatures : []).flatMap(({ declaration }) => {
    const written = declaration && !ts.isJSDocSignature(declaration) ? declaration.parameters[0]?.type : undefined;
    const parts = written && ts.isIntersectionTypeNode(written) ? [...written.types] : [];
    return parts
      .filter(ts.isTypeLiteralNode)
      .flatMap((part) => propertiesOf(checker, checker.getTypeFromTypeNode(part)));
  });
}

/** Whether the type of an argument is its whole list. Unlike the list itself, that is cheap to tell. */
function isClosedAt(
  checker: TS.TypeChecker,
  call: CallNode,
  index: number,
  path: readonly string[],
  checked: boolean,
  isAsked = true,
): boolean {
  const { types, published } = typesAt(checker, call, index, path, isAsked);
  return (checked || (published && !lacksBase(checker, types))) && isClosed(checker, types, published);
}

/**
 * Whether no option can lie outside an argument's type. Where the compiler does not check the call, a package's list
 * does not speak for the user's own code, so the callee must be the package's own.
 */
export function listsAllAt(
  checker: TS.TypeChecker,
  call: CallNode,
  index: number,
  path: readonly string[],
  checked: boolean,
): boolean {
  const isPublished = (): boolean => {
    const named = checker.getSymbolAtLocation(calleeOf(call));
    const symbol = named && skipAlias(checker, named);
    return !!symbol?.declarations?.every((one) => one.getSourceFile().isDeclarationFile);
  };
  return (checked || isPublished()) && isClosedAt(checker, call, index, path, checked);
}

function typesAt(
  checker: TS.TypeChecker,
  call: CallNode,
  index: number,
  path: readonly string[],
  isAsked = true,
): { types: TS.Type[]; published: boolean } {
  const signatures = calleeSignatures(checker, call);
  const argument = argumentsOf(call)[index];
  // The contextual type knows type arguments and JSX rules, but only one overload.
  // To get it for an element, the checker checks all its props: the host has done that only where it was asked.
  const useContext = (isAsked && !ts.isCallOrNewExpression(call)) || (signatures.length === 1 && !!call.typeArguments);
  const contextual = useContext && argument ? checker.getContextualType(argument) : undefined;
  const types = contextual ? [contextual] : signatures.flatMap((one) => parameterType(checker, one, index) ?? []);
  const published = signatures.some(({ declaration }) => declaration?.getSourceFile().isDeclarationFile);
  return { types: typesUnder(checker, types, path), published };
}

/** What a target that is named in a comment declares for its last parameter that has properties. */
function expectedByName(checker: TS.TypeChecker, at: TS.Node, names: readonly string[]): Property[] | undefined {
  const [first = "", ...members] = names;
  let symbol = checker.resolveName(first, at, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  for (const member of members) symbol = symbol && checker.getTypeOfSymbolAtLocation(symbol, at).getProperty(member);
  if (!symbol) return undefined;
  return signaturesOf(checker, checker.getTypeOfSymbolAtLocation(symbol, at), false).flatMap(({ parameters }) => {
    const declared = parameters.map((one) => propertiesOf(checker, checker.getTypeOfSymbolAtLocation(one, at)));
    return declared.findLast((properties) => properties.length) ?? [];
  });
}

/** The attributes of a host element such as `input`. */
function attributesOfElement(checker: TS.TypeChecker, at: TS.Node, tag: string): Property[] {
  const element = checker.getJsxIntrinsicTagNamesAt(at).find(({ name }) => name === tag);
  const properties = element ? propertiesOf(checker, checker.getTypeOfSymbolAtLocation(element, at)) : [];
  return properties.map((one) => (one.dom ? one : { ...one, dom: true }));
}

/** What the export of a `declare module` takes at one position. `about` is spelt `fs.promises.readFile 1`. */
function optionsOfExport(checker: TS.TypeChecker, _: TS.Node, about: string): Property[] {
  const [dotted = "", index] = about.split(" ");
  const [name, ...members] = dotted.split(".");
  const modules = checker.getAmbientModules();
  const module = [`"${name}"`, `"node:${name}"`].flatMap((one) => modules.filter((symbol) => symbol.name === one))[0];
  const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals) ?? module;
  let type = whole && checker.getTypeOfSymbol(whole);
  for (const member of members) {
    const symbol = type?.getProperty(member);
    type = symbol && checker.getTypeOfSymbol(symbol);
  }
  const types = (type ? signaturesOf(checker, type, false) : []).flatMap(
    (one) => parameterType(checker, one, Number(index)) ?? [],
  );
  const properties = [...new Set(types)].flatMap((one) => propertiesOf(checker, one));
  // An overload narrows a key to pick its result, so the values are those of all overloads.
  return [...new Set(properties.map(({ name: key }) => key))].flatMap((key) => {
    const all = properties.filter((one) => one.name === key);
    const widest = all.reduce((a, b) => (b.values.length > a.values.length ? b : a));
    const told = all.find((one) => one.documentedDefault) ?? all.find((one) => one.documentation) ?? widest;
    const { documentation, documentedDefault } = told;
    const values = [...new Set(all.flatMap((one) => one.values))];
    return { ...widest, documentation, documentedDefault, values, optional: all.some((one) => one.optional) };
  });
}

/** Whether a value may have members that its type lacks, and that the compiler would let pass. */
function mayHideMembers(checker: TS.TypeChecker, node: TS.Expression, checked: boolean): boolean {
  const type = checker.getTypeAtLocation(node);
  if (type.flags & ts.TypeFlags.Any) return true;
  if (checked) return type.getStringIndexType() !== undefined;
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

function typesUnder(checker: TS.TypeChecker, types: TS.Type[], path: readonly string[]): TS.Type[] {
  for (const key of path) {
    types = types
      .flatMap((type) => partsOf(checker, type))
      .flatMap((type) => {
        const property = type.getProperty(key);
        if (property) return checker.getTypeOfSymbol(property);
        return (/^\d+$/.test(key) ? type.getNumberIndexType() : undefined) ?? type.getStringIndexType() ?? [];
      });
  }
  return types;
}

/** As `interface Options extends http.AgentOptions` does in a project without `@types/node`. */
function lacksBase(checker: TS.TypeChecker, types: TS.Type[]): boolean {
  const all = new Set(types);
  for (const type of all) {
    if (type.isUnionOrIntersection()) for (const part of type.types) all.add(part);
    for (const declaration of type.getSymbol()?.declarations?.filter(ts.isInterfaceDeclaration) ?? []) {
      for (const base of declaration.heritageClauses?.[0]?.types ?? []) {
        const parent = checker.getTypeAtLocation(base);
        if (parent.flags & ts.TypeFlags.Any) return true;
        all.add(parent);
      }
    }
  }
  return false;
}

export function isClosed(checker: TS.TypeChecker, types: TS.Type[], published: boolean): boolean {
  const parts = types.flatMap((type) => partsOf(checker, type));
  const takesAnyKey = (type: TS.Type): boolean =>
    !!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) ||
    (isBagType(checker, type) && (!!type.getStringIndexType() || !type.getProperties().length));
  // A type parameter takes more keys than its constraint lists, but an author's constraint is still their list.
  const generic = !published && types.some((type) => type.isTypeParameter());
  const listsKeys = (part: TS.Type): boolean =>
    isBagType(checker, part) && part.getProperties().some((one) => propertyOf(checker, one));
  return !generic && !parts.some(takesAnyKey) && parts.some(listsKeys);
}

/** A question that any file of a project can ask. */
export interface HomeQuestion {
  name: "attributesOfElement" | "optionsOfExport";
  about: string;
}
