// What the compiler says of a bag's keys at one call: with its type arguments filled in, for the overload that it chose.
import { calleeSignatures, isClosed } from "./checker";
import { getOrAdd } from "./memo";
import { bagPartsOf, documented, isAttribute, isMeaningless, partsOf } from "./properties";
import { argumentsOf, type CallNode, type Place, placeOf } from "./syntax";
import { ts, type TS } from "./typescript";

/** The type of a bag. */
export interface BagType {
  type: TS.Type;
  /** What is written in the call may change it: the callee is generic, or has overloads. */
  varies: boolean;
  /** It is one overload's, and takes no keys of another. */
  excludesOthers: boolean;
}

/** What is cheap to tell of a key. */
export interface Key {
  optional: boolean;
  /** Absent where the compiler only inferred the key, as from `function page({ title })`. */
  declaration?: { place: Place; dom: boolean; deprecated?: string };
}

/** What takes printing. */
export interface Spelling {
  /** Absent where it is `any`. */
  type?: string;
  documentation?: string;
}

/** Internal, and the same in every TypeScript that we run in. */
interface Checker extends TS.TypeChecker {
  getResolvedSignatureForSignatureHelp(call: CallNode, candidates: TS.Signature[]): TS.Signature | undefined;
  getUnionType(types: TS.Type[]): TS.Type;
}

export function typeOfArgument(checker: TS.TypeChecker, call: CallNode, index: number): BagType | undefined {
  const signatures = calleeSignatures(checker, call);
  if (!signatures.length) return undefined;
  const isOverloaded = signatures.length > 1;
  // While a required key is missing no overload fits, and the public question then blends them all into one.
  const chosen = isOverloaded
    ? (checker as Checker).getResolvedSignatureForSignatureHelp(call, [])
    : checker.getResolvedSignature(call);
  // An element's contextual type also knows `defaultProps`.
  const type =
    isOverloaded || ts.isCallOrNewExpression(call)
      ? chosen?.getTypeParameterAtPosition(index)
      : checker.getContextualType(call.attributes);
  if (!type) return undefined;
  const isWritten = (symbol: TS.Symbol): boolean =>
    !!ts.findAncestor(symbol.valueDeclaration, (node) => node === argumentsOf(call)[index]);
  return {
    type,
    varies: isOverloaded || signatures.some(({ typeParameters }) => typeParameters),
    // `f<T extends Options>(options: T)` takes its type from the very literal.
    excludesOthers: isOverloaded && isClosed(checker, [type], true) && !type.getProperties().some(isWritten),
  };
}

/** Whether a type has room for options. `string` has none, and `any` has. */
export function takesBag(checker: TS.TypeChecker, type: TS.Type): boolean {
  const { Any, Unknown, NonPrimitive, Object, Intersection, Instantiable } = ts.TypeFlags;
  return partsOf(checker, type).some(
    (part) =>
      part.flags & (Any | Unknown | NonPrimitive | Object | Intersection | Instantiable) &&
      !part.getCallSignatures().length,
  );
}

/** A key of an object literal or an element has the type of the value that is written, which says nothing. */
export function isStated(symbol: TS.Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  const isWritten = declaration && ts.isObjectLiteralElement(declaration) && !ts.isTypeElement(declaration);
  return !symbol.name.startsWith("__@") && !isWritten && !(declaration && ts.isJsxAttribute(declaration));
}

export function keysOfType(checker: TS.TypeChecker, type: TS.Type): Map<string, Key> {
  const parts = bagPartsOf(checker, type);
  const symbols = new Map<string, TS.Symbol[]>();
  for (const symbol of parts.flatMap((part) => part.getProperties()))
    if (isStated(symbol)) getOrAdd(symbols, symbol.name, () => []).push(symbol);
  const keys = new Map<string, Key>();
  for (const [name, all] of symbols) {
    const node = all[0]?.declarations?.[0];
    keys.set(name, {
      // Of `{ form: string } | { onOk(): void }`, a caller needs neither key in particular.
      optional: all.length < parts.length || all.some(({ flags }) => flags & ts.SymbolFlags.Optional),
      declaration:
        node && !ts.isBindingElement(node)
          ? {
              place: placeOf(ts.getNameOfDeclaration(node) ?? node),
              dom: isAttribute(node),
              deprecated: documented(node).deprecated,
            }
          : undefined,
    });
  }
  return keys;
}

/** The props of an element that its type takes over from a host element. */
export function attributesAmong(checker: TS.TypeChecker, props: TS.JsxAttributes): Set<string> {
  const type = checker.getContextualType(props);
  const symbols = type ? partsOf(checker, type).flatMap((part) => part.getProperties()) : [];
  return new Set(
    symbols.flatMap(({ name, declarations }) =>
      declarations?.some(isAttribute) && declarations.every(isAttribute) ? name : [],
    ),
  );
}

/** `at` is where the type's names are looked up. */
export function spellingOf(checker: TS.TypeChecker, bag: TS.Type, name: string, at: TS.Node): Spelling {
  const symbols = bagPartsOf(checker, bag).flatMap((part) => part.getProperty(name) ?? []);
  const types = symbols.map((symbol) => checker.getTypeOfSymbol(symbol));
  const meant = types.filter((type) => !isMeaningless(type));
  const [only, other] = new Set(meant.length ? meant : types);
  const type = other ? (checker as Checker).getUnionType(meant) : only;
  const text = type && checker.typeToString(type, at, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
  const isOptional = symbols.some(({ flags }) => flags & ts.SymbolFlags.Optional);
  const comment = symbols.map((symbol) => symbol.getDocumentationComment(checker)).find(({ length }) => length);
  return {
    type: text === "any" ? undefined : type && isOptional ? withoutUndefined(type, text) : text,
    documentation: comment?.map((part) => (part.kind === "link" ? "" : part.text)).join(""),
  };
}

/** The `?` says it already: `(() => void) | undefined` becomes `() => void`. */
function withoutUndefined(type: TS.Type, text: string | undefined): string | undefined {
  if (!type.isUnion() || !text?.endsWith(" | undefined")) return text;
  const rest = text.slice(0, -" | undefined".length);
  return type.types.length === 2 && /^\(.*\)$/s.test(rest) ? rest.slice(1, -1) : rest;
}
