// function product({ price, ...rest }: { price: number }) { page({ ...rest, category: "Shop" }); }
// →
// function product({ price, ...rest }: { price: number } & Omit<Parameters<typeof page>[0], "category">) { … }

import {
  argumentsAt,
  directCallsOf,
  type Forwarder,
  isComponent,
  keysOf,
  listed,
  nodeOfPlace,
  offsetOf,
  type Option,
  type Parameter,
  plainCallee,
  refuse,
  throwsOn,
  whereIs,
} from "../../analysis";
import { isJavaScript, isJavaScriptFile } from "../../source/disk";
import { argumentsOf, keyOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "./action";
import { annotate, parenthesized, retype } from "./annotate";
import { quoted } from "./layout";
import { keysPassed, memberFor, mustStayOpen, unlistedMembers } from "./members";
import { listReference, type Reference, referencesFor } from "./references";
import { isAny, isAsserted, isRequired, takesAnyKey, type Typing, typingOf } from "./types";

const IMPOSED = "The function's type is given elsewhere, so the options belong there.";

export function declare(context: Context, forwarder: Forwarder): TextEdit[] | undefined {
  const { owner, parameter, variable, pattern, index } = forwarder;
  const typing = typingOf(context, parameter);
  const bag = context.analyzer.bag({ declaration: owner }, index);
  const own = new Set(keysOf(pattern));
  const lacking = bag.options.filter(({ name }) => typing.vague || !typing.type?.getProperty(name));
  const forwarded = lacking.filter(({ name, chain }) => !own.has(name) && chain.length > 1);
  if (!forwarded.length && bag.options.some(({ name }) => !own.has(name))) return undefined;
  if (!forwarded.length) refuse(`No option is known to be read from '${variable.text}'.`);
  requireOwnType(forwarder, typing);

  const candidates = referencesFor(context, forwarder, bag.options);
  const wanted = new Map(forwarded.map((option) => [option.name, option]));
  const left = new Set(wanted.keys());
  const references = candidates.flatMap((reference) => {
    const keys = reference.type.getProperties().map(({ name }) => name);
    if (!keys.some((key) => left.has(key))) return [];
    const given = keys.filter((key) => wanted.has(key));
    const demanded = given.filter((key) => isRequired(reference.type.getProperty(key)));
    const relaxed = demanded.filter((key) => mayBeLeftOut(context, forwarder, typing, wanted.get(key)));
    for (const key of given) left.delete(key);
    if (relaxed.length === demanded.length && relaxed.length) return `Partial<${part(reference, given, context.file)}>`;
    const kept = part(
      reference,
      given.filter((key) => !relaxed.includes(key)),
      context.file,
    );
    return relaxed.length ? [kept, `Partial<${part(reference, relaxed, context.file)}>`] : kept;
  });
  // What no type of a target holds is spelt out. Attributes of an element are too many for that.
  const spelt = lacking.filter(({ name, dom }) => !dom && (left.has(name) || !wanted.has(name)));
  const members = spelt.map((option) => memberFor(context, forwarder, typing, option, candidates));
  if (typing.vague) members.push(...unlistedMembers(bag));
  if (!references.length && !spelt.some(({ name }) => wanted.has(name))) refuse("No target can be named here.");
  const open = mustStayOpen(context, forwarder, typing, bag);
  const optional = mayOmitBag(context, forwarder);
  return parenthesized(parameter, annotate(parameter, typing, { members, references, open, optional }));
}

/** Refuses where callers would not see an addition to the parameter's type. */
export function requireOwnType({ owner, parameter }: Forwarder, typing: Typing): void {
  if (typing.imposed) refuse(IMPOSED);
  if (!typing.vague && isAny(typing.type))
    refuse(`The type '${typing.written?.getText()}' is unknown or as wide as any.`);
  if (isOverloaded(owner, typing)) refuse("The function has overloads, and callers see only those.");
  const stated = typing.checker?.getTypeAtLocation(parameter);
  if (stated?.isTypeParameter() && !stated.getConstraint())
    refuse(`The type '${typing.written?.getText()}' stands for any value, which options would narrow.`);
}

export function mayOmitBag(context: Context, forwarder: Forwarder): boolean {
  const { owner, parameter, pattern, index } = forwarder;
  if (parameter.initializer) return true;
  const isBag = !!pattern || isComponent(parameter) || throwsOn(context, forwarder, "undefined");
  return !isBag && argumentsAt(context, owner, index).includes(undefined);
}

function isOverloaded(owner: Forwarder["owner"], { checker }: Typing): boolean {
  return !!checker?.isImplementationOfOverload(owner);
}

/** A target's bag, cut down to some keys. `Omit` would lose every name of a type that has an index signature. */
function part({ text, type }: Reference, keys: readonly string[], file: TS.SourceFile): string {
  const others = type.getProperties().flatMap(({ name }) => (keys.includes(name) ? [] : name));
  const union = (names: readonly string[]): string => names.map((name) => quoted(name, file)).join(" | ");
  if (!others.length) return text;
  return takesAnyKey(type) || others.length > keys.length + 2
    ? `Pick<${text}, ${union(keys)}>`
    : `Omit<${text}, ${union(others)}>`;
}

/** Whether callers may leave out a key that a target's type demands. */
function mayBeLeftOut(context: Context, forwarder: Forwarder, typing: Typing, option: Option | undefined): boolean {
  const { uses } = forwarder;
  if (!option || option.optional) return true;
  const supplied = uses.some(
    (use) => use.kind === "spread" && use.spread.parent.properties.some(({ name }) => keyOf(name) === option.name),
  );
  const asserted = uses.some((use) => isAsserted(use.kind === "spread" ? use.spread.parent : use.node));
  const without = keysPassed(context, forwarder).find(({ keys }) => keys && !keys.includes(option.name));
  if (supplied || asserted || !without) return supplied || asserted;
  if (typing.checked && isAny(typing.type))
    refuse(`A target demands ${listed([option.name])}, which the bag ${whereIs(without.at, context)} lacks.`);
  return !typing.checked;
}

/** `...args` takes the target's own list where it can, and otherwise a tuple of the positions that are left. */
export function declarePositions(context: Context, forwarder: Forwarder): TextEdit[] | undefined {
  const { owner, parameter, uses, index, variable } = forwarder;
  const typing = typingOf(context, parameter);
  const { checker, type, checked, imposed } = typing;
  if (!isAny(type) && !(type && checker?.isArrayType(type) && isAny(type.getNumberIndexType()))) return undefined;
  if (imposed) refuse(IMPOSED);
  if (isOverloaded(owner, typing)) refuse("The function has overloads, and callers see only those.");
  const spliced = context.analyzer.parameters({ declaration: owner })?.parameters.slice(index) ?? [];
  const forwards = uses.filter((use) => use.kind === "positions");
  const lists = forwards.flatMap((use) => {
    const list = offsetOf(use) >= 0 && listReference(context, use.call, owner);
    return list ? { ...list, offset: offsetOf(use), count: list.signature.parameters.length - offsetOf(use) } : [];
  });
  const [list] = lists.toSorted((a, b) => b.count - a.count);
  const isNamed = spliced.some(({ rest }) => !rest);
  const names = forwards.map(({ call }) => plainCallee(call).getText().split("\n")[0] ?? "");
  if (!isNamed && (!list?.text || list.offset)) refuse(`The parameters of ${listed(names)} are not known.`);

  const declared = list?.signature.parameters.slice(list.offset).map(({ valueDeclaration }) => valueDeclaration) ?? [];
  const isRest = (node: TS.Node | undefined): boolean => !node || !ts.isParameter(node) || !!node.dotDotDotToken;
  const direct = declared.filter((node) => !isRest(node)).length;
  // In JavaScript, a plain name with no type may be left out.
  const isDemanded = ({ optional, rest, type: stated, place }: Parameter): boolean => {
    const node = ts.findAncestor(nodeOfPlace(context, place), ts.isParameter);
    return (
      !optional &&
      !rest &&
      (!!stated ||
        (node ? !isJavaScriptFile(node.getSourceFile()) || !ts.isIdentifier(node.name) : !isJavaScript(place.file)))
    );
  };
  const fewest = spliced.findLastIndex(isDemanded) + 1;
  for (const call of checked ? directCallsOf(context, owner) : []) {
    const count = argumentsOf(call).length - index;
    const fits = count >= fewest && (count <= spliced.length || spliced.at(-1)?.rest);
    if (!fits) refuse(`The call ${whereIs(call, context)} passes other arguments than the target takes.`);
  }
  if (checked && uses.some(({ kind }) => kind === "written"))
    refuse(`'${variable.text}' is written to, which a tuple may not allow.`);
  const elements = spliced.map(({ name, rest }, at) => {
    const label = /^[$\w]+$/.test(name) ? name : `argument${at}`;
    const itself = list && at < direct ? list.item(list.offset + at) : "any";
    return rest ? `...${label}: any[]` : `${label}${at < fewest ? "" : "?"}: ${itself}`;
  });
  const isWhole = list && !list.offset && spliced.filter(({ rest }) => !rest).length <= direct;
  return retype(parameter, (isWhole && list.text) || `[${elements.join(", ")}]`, typing);
}
