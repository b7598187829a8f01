// The properties of a type, as plain data.
import { documentationOf } from "./comments";
import { type Deadline, PROPERTY_STEPS } from "./deadline";
import { type Property, typeNodeOf, typeText } from "./declared";
import { isInPackage } from "./disk";
import { perNode } from "./memo";
import { keyOf, placeOf } from "./syntax";
import { ts, type TS } from "./typescript";

/** Characters of a generic property's type. A longer one would crowd a label, so the option shows no type. */
const MAX_TYPE_LENGTH = 80;

interface Reading {
  /** What the checker has told already, so that a list that was stopped goes on where it was. */
  properties: WeakMap<TS.Symbol, Property | undefined>;
  deadline?: Deadline;
}

const readingOf = perNode<TS.TypeChecker, Reading>(() => ({ properties: new WeakMap() }));

/** Asks a question that a deadline may stop between two properties. One call of the checker cannot be stopped. */
export function within<Answer>(deadline: Deadline | undefined, checker: TS.TypeChecker, ask: () => Answer): Answer {
  const reading = readingOf(checker);
  reading.deadline = deadline;
  try {
    return ask();
  } finally {
    reading.deadline = undefined;
  }
}

export function partsOf(checker: TS.TypeChecker, type: TS.Type): TS.Type[] {
  const bound = type.flags & ts.TypeFlags.Instantiable ? (checker.getBaseConstraintOfType(type) ?? type) : type;
  return bound.isUnion() ? bound.types : [bound];
}

/** Not a primitive, an array, a function or an instance such as `URL`. */
export function isBagType(checker: TS.TypeChecker, type: TS.Type): boolean {
  if (type.isIntersection())
    return type.types.every((part) =>
      partsOf(checker, part).some((one) => isBagType(checker, one) || one.isTypeParameter()),
    );
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length || type.getNumberIndexType()) return false;
  const symbol = type.getSymbol();
  // A class may be declared as an interface and a variable. A component may share its name with its props, too.
  const isMade = (one: TS.Symbol): boolean => checker.getTypeOfSymbol(one).getConstructSignatures().length > 0;
  return (
    !symbol || !(symbol.flags & ts.SymbolFlags.Class || (symbol.flags & ts.SymbolFlags.Variable && isMade(symbol)))
  );
}

/** The members of a union that are bags. */
export function bagPartsOf(checker: TS.TypeChecker, type: TS.Type): TS.Type[] {
  return partsOf(checker, type).filter((part) => isBagType(checker, part));
}

/** The type of a key that a member of a union rules out. */
export function isMeaningless({ flags }: TS.Type): boolean {
  return !!(flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined));
}

/** Whether a property is one of a host element's. Those include the `key` and `ref` that React's types give to all. */
export function isAttribute(node: TS.Declaration): boolean {
  const { parent } = node;
  if (!parent || !ts.isInterfaceDeclaration(parent)) return false;
  const name = `${parent.name.text}.${keyOf(ts.getNameOfDeclaration(node))}`;
  return /(HTML|SVG|DOM|Aria)Attributes\.|^Attributes\.key$|^(Ref|Class)Attributes\.ref$/.test(name);
}

export function propertiesOf(checker: TS.TypeChecker, type: TS.Type, wanted?: ReadonlySet<string>): Property[] {
  const { deadline } = readingOf(checker);
  const named = (symbol: TS.Symbol): Property | undefined =>
    isDeclared(symbol) ? { name: symbol.name, place: undefined, optional: true, values: [] } : undefined;
  const parts = bagPartsOf(checker, type);
  // Of `{ form: string } | { onOk(): void }`, a caller needs neither key in particular.
  const isNeeded = (name: string): boolean =>
    parts.every((part) => !((part.getProperty(name)?.flags ?? ts.SymbolFlags.Optional) & ts.SymbolFlags.Optional));
  return parts
    .flatMap((part) => part.getProperties())
    .flatMap(
      (symbol) => (wanted && !wanted.has(symbol.name) ? named(symbol) : propertyOf(checker, symbol, deadline)) ?? [],
    )
    .map((one) => (one.optional || isNeeded(one.name) ? one : { ...one, optional: true }));
}

export const documented = perNode(documentationOf);

/** A package's property reads the same in every program, unless its type rests on a type parameter. */
const publishedProperty = perNode((declaration: TS.Node): { property?: Property } | undefined => {
  const written = isInPackage(declaration) && typeNodeOf(declaration);
  return written && !mentionsTypeParameter(written) ? {} : undefined;
});

function mentionsTypeParameter(type: TS.TypeNode): boolean {
  const words = new Set(type.getText().match(/[$\w]+/g));
  const declares = (node: TS.Node): boolean =>
    !!(node as TS.InterfaceDeclaration).typeParameters?.some(({ name }) => words.has(name.text));
  return !!ts.findAncestor(type, declares);
}

export function propertyOf(checker: TS.TypeChecker, symbol: TS.Symbol, deadline?: Deadline): Property | undefined {
  const { properties } = readingOf(checker);
  const read = (one: TS.Symbol): Property | undefined => {
    if (!properties.has(one)) {
      const { property, isPrinted } = readProperty(checker, one);
      properties.set(one, property);
      deadline?.spend(isPrinted ? PROPERTY_STEPS.printed : PROPERTY_STEPS.written);
    }
    return properties.get(one);
  };
  const [declaration, other] = symbol.declarations ?? [];
  const known =
    declaration &&
    !other &&
    keyOf(ts.getNameOfDeclaration(declaration)) === symbol.name &&
    publishedProperty(declaration);
  if (!known) return read(symbol);
  const property = (known.property ??= read(
    checker.getSymbolAtLocation(ts.getNameOfDeclaration(declaration) ?? declaration) ?? symbol,
  ));
  const optional = !!(symbol.flags & ts.SymbolFlags.Optional);
  return !property || property.optional === optional ? property : { ...property, optional };
}

/** What the checker infers from a pattern or a default value is no declared type. */
function isDeclared(symbol: TS.Symbol): boolean {
  const declaration = symbol.declarations?.[0];
  const inferred = declaration ? ts.isObjectLiteralElementLike(declaration) && !ts.isTypeElement(declaration) : false;
  return !symbol.name.startsWith("__@") && (!inferred || !!(symbol.flags & ts.SymbolFlags.Transient));
}

function readProperty(checker: TS.TypeChecker, symbol: TS.Symbol): { property?: Property; isPrinted?: boolean } {
  if (!isDeclared(symbol)) return {};
  const declaration = symbol.declarations?.[0];
  const type = checker.getTypeOfSymbol(symbol);
  if (isMeaningless(type)) return {};
  const written = declaration && !ts.isFunctionLike(declaration) ? typeNodeOf(declaration) : undefined;
  const generic = !written || mentionsTypeParameter(written);
  const dom = !!declaration && isAttribute(declaration);
  // An element has hundreds of handlers, and printing their types would take most of the time.
  const isPrinted = generic && !dom;
  const text = isPrinted
    ? checker.typeToString(type).replace(/ \| undefined$/, "")
    : typeText(written)?.replace(generic ? /<\w+>$/ : "", "");
  const name = declaration && ts.getNameOfDeclaration(declaration);
  const property: Property = {
    name: symbol.name,
    place: declaration && placeOf(name ?? declaration),
    dom,
    optional: !!(symbol.flags & ts.SymbolFlags.Optional),
    ...(declaration && ts.isJSDocPropertyLikeTag(declaration) && { isTag: true }),
    type: text === "any" || (generic && text && text.length > MAX_TYPE_LENGTH) ? undefined : text,
    values: (type.isUnion() ? type.types : [type]).flatMap((part) =>
      (part.isStringLiteral() || part.isNumberLiteral()) && !(part.flags & ts.TypeFlags.EnumLiteral)
        ? [JSON.stringify(part.value)]
        : [],
    ),
    ...(declaration && documented(declaration)),
  };
  return { property, isPrinted };
}
