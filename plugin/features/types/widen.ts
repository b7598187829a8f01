// One signature of a declaration file, with each bag widened to its options.
import { type Bag, nodeOfPlace, type Option, type Parameter } from "../../analysis";
import { isJavaScript } from "../../source/disk";
import { keyOf, parametersOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "../edits/action";
import { indentAt, insert, replace } from "../edits/layout";
import { isAttribute } from "../edits/members";
import { takesAnyKey, typingOf } from "../edits/types";
import { keyText } from "../text";
import { isMovedInto, takesOtherKinds } from "./kinds";
import { ANY_KEY, documented, literalOf, memberOf, UNIT } from "./literal";
import type { WideningSite } from "./slots";

export interface Widening {
  context: Context;
  /** Of the declaration files. */
  checker: TS.TypeChecker;
  typeOf(option: Option): string | undefined;
}

const OTHER_KINDS = " | string | number | boolean | readonly any[] | ((...args: any[]) => any)";
const VAGUE = /^(any|unknown|object|Object|\{\s*\})$/;

export function widen(widening: Widening, { node, subject }: WideningSite): TextEdit[] {
  const found = (widening.context.analyzer.signature(subject, "used")?.parameters ?? []).map(withoutAttributes);
  if (node.kind === ts.SyntaxKind.AnyKeyword && !ts.isTypeReferenceNode(node.parent) && "module" in subject) {
    const list = listOf(widening, found, new Set(), indentAt(node) + UNIT);
    const prefix =
      list && widening.context.analyzer.exports(subject.module, subject.names).kind === "class" ? "new " : "";
    const head = `{\n${indentAt(node)}${UNIT}${prefix}(${list}...args: any[]): any;`;
    return list ? [replace(node, head + literalOf([ANY_KEY], indentAt(node)).slice(1))] : [];
  }
  if (!ts.isFunctionLike(node)) return found[0] ? bagEdits(widening, node, found[0]) : [];
  const declared = parametersOf(node);
  // A wrapper's type may list other parameters than the function that the analysis found.
  const isSame = ({ name, dotDotDotToken }: TS.ParameterDeclaration, index: number): boolean =>
    !!dotDotDotToken || (!!found[index] && (!ts.isIdentifier(name) || name.text === found[index].name));
  if (!declared.every(isSame) || !found.some(({ bag }) => bag)) return [];
  const fewest = fewestOf(widening.context, found);
  return declared.flatMap((one, index) => {
    const parameter = found[index];
    if (!one.type || !parameter) return [];
    if (one.dotDotDotToken) {
      const taken = new Set(declared.map(({ name }) => name.getText()));
      const list = one.type.getText() === "any[]" && listOf(widening, found.slice(index), taken, indentAt(one));
      return list ? [insert(one.getStart(), list)] : [];
    }
    const mark = index >= fewest && !one.questionToken ? [insert(one.name.end, "?")] : [];
    const later = found.slice(index + 1).find(({ bag }) => bag);
    const shifted = later && !parameter.bag ? shiftEdits(widening, one.type, parameter, later) : [];
    return [...mark, ...shifted, ...bagEdits(widening, one.type, parameter)];
  });
}

/** `connect(url, options)` for `connect(url, protocols, options)`. JSDoc that no compiler checks often leaves it out. */
function shiftEdits(widening: Widening, type: TS.TypeNode, parameter: Parameter, { name, bag }: Parameter): TextEdit[] {
  const { context } = widening;
  const source = sourceOf(context, parameter);
  if (!bag || !source || !isMovedInto(source, name) || type.kind === ts.SyntaxKind.AnyKeyword) return [];
  if (typingOf({ ...context, file: source.getSourceFile() }, source)?.checked) return [];
  const literal = literalOf(membersOf(widening, bag.options, isOpen(bag)), indentAt(type));
  const kept = ts.isFunctionOrConstructorTypeNode(type) ? `(${type.getText()})` : type.getText();
  return [replace(type, `${kept} | ${literal}`)];
}

function withoutAttributes(parameter: Parameter): Parameter {
  const { bag } = parameter;
  const options = bag?.options.filter((option) => !isAttribute(bag, option)) ?? [];
  return bag ? { ...parameter, bag: { ...bag, options } } : parameter;
}

function sourceOf(context: Context, { place }: Parameter): TS.ParameterDeclaration | undefined {
  const node = ts.findAncestor(nodeOfPlace(context, place), ts.isParameter);
  return node?.getStart() === place.start ? node : undefined;
}

/** In JavaScript, a plain name with no type may be left out. */
function mayBeLeftOut(context: Context, parameter: Parameter): boolean {
  const { optional, rest, type, place } = parameter;
  const name = sourceOf(context, parameter)?.name;
  return optional || rest || (!type && isJavaScript(place.file) && (!name || ts.isIdentifier(name)));
}

/** Parameters to go before `...args: any[]`; empty where none is a bag. */
function listOf(widening: Widening, found: readonly Parameter[], taken: Set<string>, indent: string): string {
  const named = found.filter(({ rest }) => !rest);
  if (!named.some(({ bag }) => bag)) return "";
  const fewest = fewestOf(widening.context, named);
  const texts = named.map((parameter, index) => {
    let name = /^[$\w]+$/.test(parameter.name) ? parameter.name : "argument";
    while (taken.has(name) || name === "args") name += "_";
    taken.add(name);
    const { bag } = parameter;
    const literal = bag && literalOf(membersOf(widening, bag.options, isOpen(bag)), indent);
    const type = literal ? literal + besides(widening.context, parameter) : "any";
    return `${name}${index < fewest ? "" : "?"}: ${type}, `;
  });
  return texts.join("");
}

function fewestOf(context: Context, parameters: readonly Parameter[]): number {
  return parameters.findLastIndex((one) => !mayBeLeftOut(context, one)) + 1;
}

/** A list that no warning may rely on rejects no key either. */
function isOpen({ open, presumed }: Bag): boolean {
  return open || presumed;
}

/** What else the parameter took while its type was `any`. */
function besides(context: Context, parameter: Parameter): string {
  const source = sourceOf(context, parameter);
  if (source && !ts.isIdentifier(source.name)) return "";
  return `${!source || takesOtherKinds(context, source) ? OTHER_KINDS : ""} | null`;
}

function bagEdits(widening: Widening, type: TS.TypeNode, parameter: Parameter): TextEdit[] {
  const { context } = widening;
  const { bag } = parameter;
  const source = sourceOf(context, parameter);
  const typing = source && typingOf({ ...context, file: source.getSourceFile() }, source);
  if (!bag) return [];
  const isInferred = !typing || typing.vague;
  const parts = (ts.isUnionTypeNode(type) ? type.types : [type]).filter(
    (one) => !/^(null|undefined)$/.test(one.getText()),
  );
  const [only = type, other] = parts;
  const pieces: readonly TS.TypeNode[] = ts.isIntersectionTypeNode(only) ? only.types : [only];
  const loose = pieces.find((one) => !parts.length || VAGUE.test(one.getText()) || ts.isTypeLiteralNode(one));
  if (!isInferred || other || !loose) {
    const hasRest = !!source && ts.isObjectBindingPattern(source.name) && !!source.name.elements.at(-1)?.dotDotDotToken;
    return parts.flatMap((part) =>
      additions(widening, part, bag, { hasRest, checked: !!typing?.checked && !isInferred }),
    );
  }

  const inferred = ts.isTypeLiteralNode(loose) ? loose.members.filter(ts.isPropertySignature) : [];
  // Where the compiler checks the function, what it inferred is as good as written.
  const stated = new Map(inferred.map((one) => [keyOf(one.name), typing?.checked ? one.type?.getText() : undefined]));
  const typeOf = (option: Option): string | undefined => widening.typeOf(option) ?? stated.get(option.name);
  const isWrittenAny = !!typing?.written && (typing.checked || !/object/i.test(typing.written.getText()));
  const others = [...stated.keys()].flatMap((name) =>
    name === undefined || bag.options.some((one) => one.name === name) ? [] : `${keyText(name)}?: any;`,
  );
  const members = membersOf({ ...widening, typeOf }, bag.options, isOpen(bag) || isWrittenAny, others);
  const wasAny = loose === only && !ts.isTypeLiteralNode(loose) && !/^object$/.test(loose.getText());
  const tail =
    (wasAny || (loose === only && !typing?.checked)) && ts.isParameter(type.parent) ? besides(context, parameter) : "";
  return [replace(loose, literalOf(members, indentAt(loose)) + tail)];
}

/** To a type that is kept: the options that it lacks, and what it does not say of those that it has. */
function additions(
  widening: Widening,
  part: TS.TypeNode,
  bag: Bag,
  { hasRest, checked }: { hasRest: boolean; checked: boolean },
): TextEdit[] {
  const { checker } = widening;
  const type = checker.getTypeFromTypeNode(part);
  if (!isPlainObject(type)) return [];
  // A closed type is the whole list where the compiler checks the calls.
  const isFinal = checked && !takesAnyKey(type);
  const lacking = isFinal ? [] : bag.options.filter(({ name }) => !type.getProperty(name));
  const opens = !isFinal && isOpen(bag) && !takesAnyKey(type) && (hasRest || lacking.length > 0);
  // The author's type says that a call needs no more keys.
  const members = membersOf(
    widening,
    lacking.map((one) => ({ ...one, optional: true })),
    opens,
  );
  const comments = (ts.isTypeLiteralNode(part) ? part.members : []).flatMap((member) => {
    const option = bag.options.find(({ name }) => name === keyOf(member.name));
    return option ? documented(member, option) : [];
  });
  return [...comments, ...(members.length ? [insert(part.end, ` & ${literalOf(members, indentAt(part))}`)] : [])];
}

/** No union, function, array or instance: a key added to those would say something else. */
function isPlainObject(type: TS.Type): boolean {
  if (type.isIntersection()) return type.types.every(isPlainObject);
  const isInstance = (type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable);
  return (
    !!(type.flags & ts.TypeFlags.Object) &&
    !isInstance &&
    !type.getCallSignatures().length &&
    !type.getNumberIndexType()
  );
}

function membersOf({ typeOf }: Widening, options: readonly Option[], open: boolean, others: string[] = []): string[] {
  const listed = options.map((option) => memberOf(option, typeOf(option)));
  return [...listed, ...others, ...(open ? [ANY_KEY] : [])];
}
