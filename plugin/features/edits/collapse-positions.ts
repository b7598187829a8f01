// function product(price, title, category = "General") { page(title, category); }
// →
// function product(price, ...args) { page(...args); }
import {
  borrowedBy,
  type Invocation,
  listed,
  mayRepeat,
  positionOf,
  Positions,
  refuse,
  requirePlainScope,
} from "../../analysis";
import { commentText } from "../../source/comments";
import { tagOfParameter, typeOfParameter } from "../../source/declared";
import { isJavaScriptFile } from "../../source/disk";
import { namesUsedIn, referencesTo } from "../../source/scopes";
import { calleeOf, isFunction, keyOf, oneLine, parametersOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "./action";
import { parenthesized } from "./annotate";
import { isSameDefault } from "./defaults";
import { addTags, endOfTags, inComment, tagsOf, tagText } from "./jsdoc";
import { removeItems } from "./layout";
import { Names } from "./names";
import { listReference } from "./references";

import { printedType, typingOf } from "./types";

export function collapsePositions(context: Context, parameter: TS.ParameterDeclaration): TextEdit[] | undefined {
  const { parent: owner } = parameter;
  if (!isFunction(owner) || ts.isSetAccessor(owner)) return undefined;
  const all = parametersOf(owner);
  const useOf = ({ name, dotDotDotToken, modifiers }: TS.ParameterDeclaration): TS.Node | undefined => {
    const uses = ts.isIdentifier(name) && !dotDotDotToken && !modifiers ? referencesTo(name.text, owner) : [];
    return uses.length === 1 ? uses[0] : undefined;
  };
  const call = useOf(parameter)?.parent;
  if (!call || !ts.isCallOrNewExpression(call) || !call.arguments || borrowedBy(call) === "apply") return undefined;
  const written = call.arguments;
  // The last parameters must be the call's last arguments, in their order.
  let count = 0;
  while (
    count < Math.min(all.length, written.length) &&
    useOf(all.at(-1 - count) ?? parameter) === written.at(-1 - count)
  )
    count++;
  count = Math.min(count, positionOf(call, written.length));
  if (all.indexOf(parameter) < all.length - count || written.some(ts.isSpreadElement)) return undefined;
  const takers = new Positions(context).ofCall(call, positionOf(call, written.length - count));
  const readersOf = (own: TS.ParameterDeclaration): TS.ParameterDeclaration[] =>
    takers.slots[all.indexOf(own) - all.length + count] ?? [];
  const isRepeat = (own: TS.ParameterDeclaration): boolean =>
    readersOf(own).some(({ name }) => keyOf(name) === keyOf(own.name));
  if (!all.slice(all.indexOf(parameter)).every(isRepeat)) return undefined;

  const target = calleeOf(call).getText();
  const once = !takers.repeats && !mayRepeat(call, owner);
  const agrees = (own: TS.ParameterDeclaration): boolean =>
    readersOf(own).every(
      ({ initializer: theirs }, _, { length }) =>
        !own.initializer ||
        (!!theirs &&
          isSameDefault(context, own.initializer, theirs, owner, { isDirect: true, once: once && length === 1 })),
    );
  const first = all.findLastIndex((own, at) => at < all.length - count || !isRepeat(own) || !agrees(own)) + 1;
  const gone = all.slice(first);
  if (!gone.length) refuse(`The default of '${all.at(-1)?.name.getText()}' is not sure to be the same in ${target}.`);
  if (takers.counted) refuse(takers.counted.reason);
  const further = takers.slots.slice(count).flatMap(([reader]) => reader?.name.getText() ?? []);
  if (further.length) refuse(`A rest would also let ${listed(further)} through to ${target}.`);
  if (namesUsedIn(owner).has("arguments")) refuse("The function uses 'arguments', which named parameters are tied to.");
  if (/^\{\s*(["'])use strict\1/.test(owner.body?.getText().replace(/\/\/.*|\/\*[^]*?\*\//g, "") ?? ""))
    refuse("A function that says 'use strict' can have no rest.");
  if (isGivenMore(context, parameter))
    refuse(`The function is called with more arguments than it names, and the type of ${target} takes no more.`);
  requirePlainScope(owner, gone.map(({ name }) => name).filter(ts.isIdentifier));

  const name = new Names(owner).take("args");
  const type = typeOfRest(context, gone, call, written.length - gone.length);
  const isScript = isJavaScriptFile(context.file);
  return parenthesized(parameter, [
    ...removeItems(owner.parameters, gone, `...${name}${type && !isScript ? `: ${type}` : ""}`),
    ...removeItems(written, written.slice(-gone.length), `...${name}`),
    ...tagEdits(gone, name, isScript ? type : undefined, typingOf(context, parameter).checked && isScript),
  ]);
}

/** In `list.filter((item) => fits(item))`, a rest would also have the type of the index and of the list. */
function isGivenMore(context: Context, parameter: TS.ParameterDeclaration): boolean {
  const { parent: owner } = parameter;
  const { checker, checked, imposed } = typingOf(context, parameter);
  if (!checked || !imposed || !(ts.isArrowFunction(owner) || ts.isFunctionExpression(owner))) return false;
  const signatures = checker?.getContextualType(owner)?.getNonNullableType().getCallSignatures() ?? [];
  return signatures.some(({ parameters }) => parameters.length > owner.parameters.length);
}

/** The target's own list where the two agree, or else a tuple of what the parameters said. */
function typeOfRest(
  context: Context,
  gone: readonly TS.ParameterDeclaration[],
  call: Invocation,
  index: number,
): string | undefined {
  const typings = gone.map((parameter) => typingOf(context, parameter));
  const [first] = typings;
  const owner = gone[0]?.parent;
  if (!first || first.imposed || !owner || !isFunction(owner) || (!first.checked && !gone.some(typeOfParameter)))
    return undefined;
  const { checker } = first;
  const mayLack = (node: TS.ParameterDeclaration): boolean => checker?.isOptionalParameter(node) ?? true;
  const list = positionOf(call, index) ? undefined : listReference(context, call, owner);
  const isSame = (own: TS.ParameterDeclaration, at: number): boolean => {
    const theirs = list?.signature.parameters[at]?.valueDeclaration;
    if (!theirs || !ts.isParameter(theirs) || theirs.dotDotDotToken) return false;
    return mayLack(own) === mayLack(theirs) && checker?.getTypeAtLocation(own) === checker?.getTypeAtLocation(theirs);
  };
  if (list?.text && !list.signature.typeParameters && gone.every(isSame)) return list.text;
  const elements = gone.map((own, at) => {
    const theirs = checker?.getResolvedSignature(call)?.parameters[positionOf(call, index + at)]?.valueDeclaration;
    if (first.checked && mayLack(own) && theirs && ts.isParameter(theirs) && !mayLack(theirs))
      refuse(`The type of ${calleeOf(call).getText()} demands '${own.name.getText()}', which a rest may lack.`);
    const { written, type } = typings[at] ?? first;
    const stated =
      written && !ts.isJSDocTypeLiteral(written) && !isJavaScriptFile(context.file) ? oneLine(written) : undefined;
    const whole = type && checker?.getTypeAtLocation(own);
    return `${own.name.getText()}${mayLack(own) ? "?" : ""}: ${stated ?? (whole && printedType(context, whole, own, true)) ?? "any"}`;
  });
  return `[${elements.join(", ")}]`;
}

/** The parameters' tags become one, which keeps what they said. */
function tagEdits(
  gone: readonly TS.ParameterDeclaration[],
  name: string,
  type: string | undefined,
  needed: boolean,
): TextEdit[] {
  const tags = gone.flatMap((parameter) => tagOfParameter(parameter) ?? []);
  const [first] = tags;
  const last = tags.at(-1);
  if (!first || !last) return needed && gone[0] ? addTags(gone[0], [tagText({ name, type })], true) : [];
  const siblings = ts.isJSDoc(first.parent) ? (first.parent.tags ?? []) : [];
  const all = tags.flatMap(tagsOf);
  if (
    siblings.some((tag) => tag.pos > first.pos && tag.pos < last.pos && !all.some((one) => one === tag)) ||
    last.pos < first.pos
  )
    refuse("The parameters' tags do not stand together in their order.");
  const said = all.flatMap((tag) => (tag.comment ? `${tag.name.getText()}: ${commentText(tag.comment)}` : []));
  const text = tagText({ name, type, documentation: said.join("\n  ") });
  return inComment(first, [{ start: first.getStart(), end: endOfTags(last), text }]);
}
