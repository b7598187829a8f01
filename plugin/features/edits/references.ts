// Types that refer to a target's parameters, such as `Parameters<typeof page>[0]`.
import { type Forwarder, functionAt, type Option, positionOf, reachedBy, siteOf } from "../../analysis";
import { isJavaScriptFile } from "../../source/disk";
import { declarationsOf, scopeDeclaring } from "../../source/scopes";
import {
  calleeOf,
  type CallNode,
  type FunctionNode,
  hasModifier,
  isFunction,
  keyOf,
  parentOf,
  rootOf,
  unwrap,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { quoted } from "./layout";
import { isAny } from "./types";

/** A target's list of parameters. */
export interface ListReference {
  /** Missing where `Parameters` would fail. */
  text: string | undefined;
  item(index: number): string;
  signature: TS.Signature;
}

/** One bag of a target. */
export interface Reference {
  text: string;
  type: TS.Type;
}

function listOf(type: TS.Type, spelt: string, owner: FunctionNode): ListReference | undefined {
  const calls = type.getCallSignatures();
  // Inference looks at the last overload alone.
  const signature = calls.at(-1) ?? type.getConstructSignatures().at(-1);
  const declaration = signature?.declaration;
  if (!signature || declaration === owner || type.isUnion()) return undefined;
  const { PrivateKeyword, ProtectedKeyword } = ts.SyntaxKind;
  const hidden = declaration && [PrivateKeyword, ProtectedKeyword].some((kind) => hasModifier(declaration, kind));
  if (hidden && !calls.length) return undefined;
  if (!defeatsParameters(signature)) {
    const text = `${calls.length ? "Parameters" : "ConstructorParameters"}<${spelt}>`;
    return { text, item: (index) => `${text}[${index}]`, signature };
  }
  const item = (index: number): string => {
    const declaration = signature.parameters[index]?.valueDeclaration;
    if (declaration && ts.isParameter(declaration) && isPlain(declaration)) return "any";
    const before = Array.from({ length: index }, (_, at) => `_${at}: any`);
    const list = [...before, "_: infer T", ...(signature.parameters.length > index + 1 ? ["...more: any[]"] : [])];
    return `(${spelt} extends ${calls.length ? "" : "abstract new "}(${list.join(", ")}) => any ? T : never)`;
  };
  return { text: undefined, item, signature };
}

/**
 * JavaScript with no `@param` has optional parameters only. Under `strict`, a pattern with no default does not
 * take the `undefined` that this implies, and `Parameters` gives `never`.
 */
function defeatsParameters({ declaration }: TS.Signature): boolean {
  if (!declaration || !isFunction(declaration) || !isJavaScriptFile(declaration.getSourceFile())) return false;
  const isUntyped = !ts.hasJSDocParameterTags(declaration) && !ts.getJSDocType(declaration);
  return isUntyped && declaration.parameters.some((one) => !one.initializer && !isPlain(one));
}

function isPlain(parameter: TS.ParameterDeclaration): boolean {
  return ts.isIdentifier(parameter.name) && !parameter.initializer && !ts.getJSDocType(parameter);
}

/** Whether an expression is a dotted name that means the same in the signature of `owner`. */
function isNameable(node: TS.Expression, owner: FunctionNode): boolean {
  const root = rootOf(node);
  if (!ts.isIdentifier(root) || !/^[$\p{ID_Continue}.]+$/u.test(node.getText())) return false;
  return scopeDeclaring(root.text, root) === scopeDeclaring(root.text, owner.parent);
}

export function listReference(
  { analyzer, file }: Context,
  call: CallNode,
  owner: FunctionNode,
): ListReference | undefined {
  const checker = analyzer.project.checker(file);
  const { SuperKeyword, ThisKeyword } = ts.SyntaxKind;
  const holder = ts.findAncestor(call, ts.isClassLike);
  const base = holder && parentOf(holder);
  const callee = reachedBy(call);
  if (!checker) return undefined;
  const type = checker.getTypeAtLocation(callee);
  if (isNameable(callee, owner)) return listOf(type, `typeof ${callee.getText()}`, owner);
  if (!ts.isPropertyAccessExpression(callee) || ts.isPrivateIdentifier(callee.name)) return undefined;
  const { kind } = unwrap(callee.expression);
  const name = kind === SuperKeyword ? base : kind === ThisKeyword ? holder?.name : undefined;
  if (!name || !isNameable(name, owner) || !type.getCallSignatures().length) return undefined;
  const isStatic = hasModifier(ts.findAncestor(call, ts.isClassElement) ?? call, ts.SyntaxKind.StaticKeyword);
  const isGeneric =
    kind === SuperKeyword ? (base?.parent as TS.ExpressionWithTypeArguments).typeArguments : holder?.typeParameters;
  const side = isStatic
    ? `(typeof ${name.getText()})`
    : isGeneric
      ? `(typeof ${name.getText()}.prototype)`
      : name.getText();
  return listOf(type, `${side}[${quoted(callee.name.text, file)}]`, owner);
}

function bagIn(checker: TS.TypeChecker, { item, signature }: ListReference, index: number): Reference[] {
  const parameter = signature.parameters[index];
  const declaration = parameter?.valueDeclaration;
  const stated = parameter && checker.getTypeOfSymbol(parameter);
  if (!stated || isAny(stated) || !declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return [];
  const type = (checker.getBaseConstraintOfType(stated) ?? stated).getNonNullableType();
  const mayLack =
    checker.isOptionalParameter(declaration) ||
    /\b(null|undefined)$/.test(declaration.type?.getText() ?? "") ||
    type !== stated;
  return [{ text: mayLack ? `NonNullable<${item(index)}>` : item(index), type }];
}

/** The bags of the targets that can be named here: first those that the function calls, then those behind them. */
export function referencesFor(context: Context, { owner, uses }: Forwarder, options: readonly Option[]): Reference[] {
  const { file } = context;
  const checker = context.analyzer.project.checker(file);
  if (!checker) return [];
  const direct = uses.flatMap((use): Reference[] => {
    const site = siteOf(use);
    if (!site) return [];
    const list = listReference(context, site.call, owner);
    return list ? bagIn(checker, list, positionOf(site.call, site.index)) : attributesOf(context, site.call, options);
  });
  const steps = new Set(options.flatMap(({ chain, dom }) => (dom ? [] : chain.slice(1))));
  const behind = [...steps].flatMap(({ place }) => {
    const step = functionAt(context, place);
    const list = step && namedHere(checker, step, owner);
    return list?.signature.parameters.flatMap((_, index) => bagIn(checker, list, index)) ?? [];
  });
  return [...direct, ...behind];
}

function attributesOf({ analyzer, file }: Context, call: CallNode, options: readonly Option[]): Reference[] {
  const tag = calleeOf(call).getText();
  const fromReact = options.some(({ dom, place }) => dom && place.file.includes("/@types/react/"));
  const checker = analyzer.project.checker(file);
  const element = fromReact && checker?.getJsxIntrinsicTagNamesAt(call).find(({ name }) => name === tag);
  if (!checker || !element || ts.isCallOrNewExpression(call)) return [];
  const text = `import(${quoted("react", file)}).ComponentProps<${quoted(tag, file)}>`;
  return [{ text, type: checker.getTypeOfSymbol(element) }];
}

/** A function or constructor under the name that this file declares or imports for it. */
function namedHere(checker: TS.TypeChecker, step: FunctionNode, owner: FunctionNode): ListReference | undefined {
  const file = owner.getSourceFile();
  for (const [name, declaration] of declarationsOf(file)) {
    const node = (declaration as TS.NamedDeclaration).name;
    const isImport = ts.isImportSpecifier(declaration) || ts.isImportClause(declaration);
    const holds = declaration.pos <= step.pos && step.end <= declaration.end && step.getSourceFile() === file;
    const mayBe = holds || isImport || keyOf(step.name) === name;
    if (!node || !mayBe || scopeDeclaring(name, owner) !== file) continue;
    const symbol = checker.getSymbolAtLocation(node);
    const list = symbol && listOf(checker.getTypeOfSymbolAtLocation(symbol, owner), `typeof ${name}`, owner);
    if (list?.signature.declaration === step) return list;
  }
  return undefined;
}
