// Options as the members of a type.
import { argumentsAt, type Bag, type Forwarder, isConfined, nodeOfPlace, type Option } from "../../analysis";
import { isDeclarationFile, packageOf } from "../../source/disk";
import { keyOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import type { Member } from "./annotate";
import { quoted } from "./layout";
import type { Reference } from "./references";
import { expectedBy, isAny, isPortableType, isRequired, printedType, takesAnyKey, type Typing } from "./types";

/** A host element's attributes are too many to list, also where a target's type takes them over from a package's. */
export function isAttribute({ reasons }: Bag, { dom, place }: Option): boolean {
  const isUnread = isDeclarationFile(place.file) && !!packageOf(place.file);
  return dom || (isUnread && reasons.some(({ kind }) => kind === "element"));
}

export function memberFor(
  context: Context,
  forwarder: Forwarder,
  typing: Typing,
  option: Option,
  references: readonly Reference[],
): Member {
  const { name, documentation, deprecated } = option;
  const expected = forwarder.uses.flatMap((use) => expectedBy(typing, use)?.getProperty(name) ?? []);
  const kinds = new Set(expected.map((one) => typing.checker?.getTypeOfSymbol(one).getNonNullableType()));
  // A target that demands the key rejects the bag as it is typed now, so no caller is in order yet.
  const demanded =
    expected.some(isRequired) && !option.optional && !isAny(typing.type) && !typing.type?.getProperty(name);
  const type = kinds.size > 1 ? "any" : typeFor(context, forwarder, typing, option, references);
  return {
    name,
    type,
    optional: !demanded && !staysRequired(context, forwarder, typing, option),
    documentation,
    deprecated,
  };
}

/** Where the compiler does not check the function, a target's word holds, unless a caller is seen to do without the key. */
function staysRequired(
  context: Context,
  forwarder: Forwarder,
  typing: Typing,
  { name, declared, optional }: Option,
): boolean {
  const { project } = context.analyzer;
  return (
    !typing.checked &&
    declared &&
    !optional &&
    keysPassed(context, forwarder).every(
      ({ at, keys }) => keys?.includes(name) ?? !project.isChecked(at.getSourceFile()),
    )
  );
}

function typeFor(
  context: Context,
  { parameter }: Forwarder,
  typing: Typing,
  option: Option,
  references: readonly Reference[],
): string {
  const { name, type, place, chain } = option;
  const { checker, checked } = typing;
  if (checker && checked && chain.length === 1) {
    // The function's own code is checked against the type that it has now.
    const own = typing.type?.getProperty(name);
    return (own && printedType(context, checker.getTypeOfSymbol(own), parameter, true)) ?? "any";
  }
  if (type && isPortableType(context, type, nodeOfPlace(context, place), parameter)) return type;
  for (const reference of references) {
    const property = reference.type.getProperty(name);
    const stated = property && checker?.getTypeOfSymbol(property);
    const saysLittle = !stated || stated.flags & (ts.TypeFlags.Any | ts.TypeFlags.Null | ts.TypeFlags.Undefined);
    if (!saysLittle) return `${reference.text}[${quoted(name, context.file)}]`;
  }
  return "any";
}

/** Keys that the code looks at though they are no options. A type that lacked them would reject the code. */
export function unlistedMembers({ unlisted }: Bag): Member[] {
  return unlisted
    .filter((name) => !(name in Object.prototype) && name !== "[symbol]")
    .map((name) => ({ name, type: "any", optional: true }));
}

/** The keys that each visible caller passes; `undefined` for one whose bag is no plain literal. */
export function keysPassed(
  context: Context,
  { owner, parameter, index }: Forwarder,
): { at: TS.Node; keys: string[] | undefined }[] {
  const keysIn = (argument: TS.Expression): string[] | undefined => {
    const node = unwrap(argument);
    if (!ts.isObjectLiteralExpression(node) && !ts.isJsxAttributes(node)) return undefined;
    const keys = node.properties.map(({ name }) => keyOf(name));
    const hasChildren = ts.isJsxOpeningElement(node.parent);
    return keys.every((key) => key !== undefined) ? [...keys, ...(hasChildren ? ["children"] : [])] : undefined;
  };
  const bags = [parameter.initializer, ...argumentsAt(context, owner, index)];
  return bags.flatMap((at) => (at ? { at, keys: keysIn(at) } : []));
}

/** Whether a type that takes the place of a vague one must still let other keys through. */
export function mustStayOpen(context: Context, forwarder: Forwarder, typing: Typing, bag: Bag): boolean {
  if (!typing.vague || !typing.checked) return false;
  const known = new Set(bag.options.map(({ name }) => name));
  const isPlain = takesAnyKey(typing.type) || !typing.type?.getProperties().length;
  const passesOthers = keysPassed(context, forwarder).some(({ keys }) => !keys?.every((key) => known.has(key)));
  return isPlain && (bag.open || passesOthers || !isConfined(forwarder.owner));
}
