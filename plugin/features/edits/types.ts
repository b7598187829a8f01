// What the checker says of a parameter, and of the places that it is passed to.
import type { Use } from "../../analysis";
import { skipAlias } from "../../source/checker";
import { typeOfParameter } from "../../source/declared";
import { isJavaScriptFile } from "../../source/disk";
import { parametersOf, walk, wrapped } from "../../source/syntax";
import { syntaxErrorsIn } from "../../source/syntax-errors";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";

/** A parameter's type as it is now. */
export interface Typing {
  checker: TS.TypeChecker | undefined;
  /** Whether the compiler reports errors in this file. */
  checked: boolean;
  /** Without `null` and `undefined`. */
  type: TS.Type | undefined;
  /** Where it is written: on the parameter, in JSDoc, or as the argument of `FC<…>`. */
  written: TS.TypeNode | undefined;
  /** It comes from the function's surroundings, and is written nowhere that an edit can reach. */
  imposed: boolean;
  /** Nothing states it, or what does says as little as `any` or `object`. */
  vague: boolean;
}

export function typingOf({ analyzer: { project }, file }: Context, parameter: TS.ParameterDeclaration): Typing {
  const checker = project.checker(file);
  const whole = checker?.getTypeAtLocation(parameter);
  const type = whole && (isAny(whole) ? whole : whole.getNonNullableType());
  const own = typeOfParameter(parameter);
  const contextual = !own && !!checker && isContextual(checker, parameter);
  const written =
    own ?? (contextual ? typeArguments(parameter).find((one) => checker.getTypeFromTypeNode(one) === type) : undefined);
  const vague = written ? /^[!?]?(any|unknown|object|Object|\*|\?|\{\s*\})=?$/.test(written.getText()) : !contextual;
  const checked = project.isChecked(file);
  return { checker, checked, type, written, imposed: contextual && !written, vague: vague && !hasNestedTags(written) };
}

export function hasNestedTags(type: TS.Node | undefined): type is TS.JSDocTypeLiteral {
  return !!type && ts.isJSDocTypeLiteral(type);
}

function isContextual(checker: TS.TypeChecker, parameter: TS.ParameterDeclaration): boolean {
  const { parent: owner } = parameter;
  if (ts.getJSDocTypeTag(owner)) return true;
  const isValue = ts.isArrowFunction(owner) || ts.isFunctionExpression(owner);
  const around = isValue ? owner : ts.isObjectLiteralExpression(owner.parent) ? owner.parent : undefined;
  let expected = around && checker.getContextualType(around)?.getNonNullableType();
  if (!isValue) {
    const member = expected?.getProperty(owner.name?.getText() ?? "");
    expected = member && checker.getTypeOfSymbol(member).getNonNullableType();
  }
  const signatures = (expected?.isUnion() ? expected.types : [expected]).flatMap(
    (one) => one?.getCallSignatures() ?? [],
  );
  // `module.exports = function` is its own context, and `memo` learns its type from the function.
  return signatures.some(({ declaration, parameters }) => {
    const given = parameters[Math.min(parametersOf(owner).indexOf(parameter), parameters.length - 1)];
    const learnt =
      ts.isCallExpression(owner.parent) && !owner.parent.typeArguments && owner.parent.arguments.length === 1;
    const type = given && checker.getTypeOfSymbol(given);
    const inferred =
      type?.getProperties().some(({ declarations }) => !declarations?.length) || !type?.getProperties().length;
    return declaration !== owner && !!type && !isAny(type) && !(learnt && inferred);
  });
}

function typeArguments({ parent: owner }: TS.ParameterDeclaration): readonly TS.TypeNode[] {
  const { parent } = wrapped(owner);
  if (ts.isCallExpression(parent)) return parent.typeArguments ?? [];
  const type = ts.isVariableDeclaration(parent) ? (parent.type ?? ts.getJSDocType(parent)) : undefined;
  return (type && (ts.isTypeReferenceNode(type) || ts.isImportTypeNode(type)) && type.typeArguments) || [];
}

export function isAny(type: TS.Type | undefined): boolean {
  return !type || !!(type.flags & ts.TypeFlags.Any);
}

export function takesAnyKey(type: TS.Type | undefined): boolean {
  return isAny(type) || !!type?.getStringIndexType();
}

export function isRequired(property: TS.Symbol | undefined): boolean {
  return !!property && !(property.flags & ts.SymbolFlags.Optional);
}

/** Taking a union or a type parameter apart and putting it together again gives another type. */
export function isIndivisible(type: TS.Type | undefined): boolean {
  if (type?.isIntersection()) return type.types.some(isIndivisible);
  return !!type && !!(type.flags & (ts.TypeFlags.Union | ts.TypeFlags.Instantiable));
}

/** What the compiler expects of the object that a use fills; `undefined` where anything goes. */
export function expectedBy({ checker, checked }: Typing, use: Use): TS.Type | undefined {
  const object = use.kind === "spread" ? use.spread.parent : use.kind === "argument" ? use.node : undefined;
  if (!checked || !object || isAsserted(object)) return undefined;
  const type = checker?.getContextualType(object);
  return isAny(type) ? undefined : type?.getNonNullableType();
}

export function isAsserted(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isAsExpression(parent) || ts.isTypeAssertionExpression(parent)) return true;
  return ts.isParenthesizedExpression(parent) && (!!ts.getJSDocTypeTag(parent) || isAsserted(parent));
}

/** Whether a literal may spell out a key where this type is expected. */
export function allowsKey(type: TS.Type | undefined, key: string): boolean {
  if (type?.isUnion()) return type.types.some((part) => allowsKey(part, key));
  return takesAnyKey(type) || !type?.getProperties().length || !!type.getProperty(key);
}

/** Whether a default suits a type that the function states for itself. */
export function suits({ analyzer }: Context, value: TS.Node, type: TS.Type | undefined): boolean {
  const checker = analyzer.project.checker(value.getSourceFile());
  if (!type || isAny(type)) return true;
  // Public since TypeScript 5.4, and there before.
  return !!checker?.isTypeAssignableTo?.(checker.getTypeAtLocation(value), type);
}

/** Whether the text of a type, written at `origin`, means the same at `at`. */
export function isPortableType({ analyzer }: Context, text: string, origin: TS.Node | undefined, at: TS.Node): boolean {
  const { SymbolFlags, SyntaxKind } = ts;
  const file = at.getSourceFile();
  const checker = analyzer.project.checker(file);
  const seesOrigin = origin && analyzer.project.checker(origin.getSourceFile()) === checker;
  const resolve = (name: string, from: TS.Node, meaning: TS.SymbolFlags): TS.Symbol | undefined => {
    const symbol = checker?.resolveName(name, from, meaning, false);
    return checker && symbol && skipAlias(checker, symbol);
  };
  const isShared = (name: TS.EntityName, meaning: TS.SymbolFlags): boolean => {
    if (ts.isQualifiedName(name)) return isShared(name.left, meaning | SymbolFlags.Namespace);
    const here = resolve(name.text, at, meaning);
    const there = seesOrigin ? resolve(name.text, origin, meaning) : undefined;
    return (
      !!here &&
      (there ? there === here : !!here.declarations?.every((one) => !ts.isExternalModule(one.getSourceFile())))
    );
  };
  const parsed = ts.createSourceFile("type.ts", `let x: ${text};`, ts.ScriptTarget.Latest, true);
  let portable = parsed.statements.length === 1 && !syntaxErrorsIn(parsed).length;
  walk(parsed, (node) => {
    const isJSDoc = node.kind >= SyntaxKind.FirstJSDocNode && node.kind <= SyntaxKind.LastJSDocNode;
    if (isJSDoc || node.kind === SyntaxKind.ThisType || ts.isImportTypeNode(node)) portable = false;
    if (ts.isTypeQueryNode(node)) portable &&= isShared(node.exprName, SymbolFlags.Value);
    if (!ts.isTypeReferenceNode(node)) return;
    const lacksArguments = !node.typeArguments && /^(Array|Promise|Set|Map)$/.test(node.getText());
    portable &&= isShared(node.typeName, SymbolFlags.Type) && (!lacksArguments || isJavaScriptFile(file));
  });
  return portable && !text.includes("*/");
}

/** A type of the checker's as it can be written at a node, less the `undefined` that being optional adds. */
export function printedType(context: Context, type: TS.Type, at: TS.Node, optional: boolean): string | undefined {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
  const checker = context.analyzer.project.checker(context.file);
  const text = checker?.typeToString(type, at, NoTruncation | UseAliasDefinedOutsideCurrentScope);
  const bare = optional ? text?.replace(/^(?![^(]*\([^)]*\) =>)(.*) \| undefined$/, "$1") : text;
  return bare && isPortableType(context, bare, at, at) ? bare : undefined;
}
