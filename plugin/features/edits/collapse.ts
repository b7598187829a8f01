// function product({ price, title, category = "General" }) { page({ title, category }); }
// →
// function product({ price, ...rest }) { page(rest); }
import {
  type Bag,
  forwarderOf,
  type Holder,
  isComponent,
  isHostTag,
  keysOf,
  listed,
  mayReachParent,
  mayRepeat,
  parameterFor,
  refuse,
  requireOwnKeys,
  requirePlainScope,
  siteOfHolder,
} from "../../analysis";
import { referencesTo } from "../../source/scopes";
import { calleeOf, type CallNode, type FunctionNode, isFunction, keyOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "./action";
import { agreedDefault, isSameDefault, readerIn } from "./defaults";
import { indentAt, insert, removeItems, replace, startsLine, styleOf } from "./layout";
import { Names } from "./names";
import { copiesAtOnce } from "./passing";
import { isIndivisible, isRequired, type Typing, typingOf } from "./types";
import { requireCertain } from "./certainty";

/** A literal or an element that hands options to a target. */
interface Site {
  holder: Holder;
  call: CallNode;
  index: number;
  bag: Bag;
}

/** A parameter whose only use is to be passed on under its own key. */
interface Repeat {
  element: TS.BindingElement;
  variable: TS.Identifier;
  key: string;
  properties: (TS.PropertyAssignment | TS.ShorthandPropertyAssignment | TS.JsxAttribute)[];
}

export function collapse(context: Context, parameter: TS.ParameterDeclaration): TextEdit[] | undefined {
  const { name: pattern, parent: owner } = parameter;
  if (!ts.isObjectBindingPattern(pattern) || !isFunction(owner)) return undefined;
  const passed = pattern.elements.flatMap((element) => repeatOf(element, owner) ?? []);
  const sites = new Map<TS.Node, Site>();
  for (const { parent: holder } of passed.flatMap(({ properties }) => properties)) {
    const site = siteOfHolder(holder);
    if (site) sites.set(holder, { ...site, holder, bag: context.analyzer.bag({ call: site.call }, site.index) });
  }
  const sitesOf = ({ properties }: Repeat): Site[] => properties.flatMap(({ parent }) => sites.get(parent) ?? []);
  const read = passed.filter((one) =>
    sitesOf(one).some(({ bag }) => bag.options.some(({ name, dom }) => name === one.key && !dom)),
  );
  if (!read.length) return undefined;

  const typing = typingOf(context, parameter);
  const obstacles = read.map((one) =>
    sitesOf(one)
      .map((site) => obstacleTo(context, typing, one, site, owner))
      .find(Boolean),
  );
  const repeats = read.filter((_, at) => !obstacles[at]);
  if (!repeats.length) refuse(obstacles[0] ?? "");
  const used = [...new Set(repeats.flatMap(sitesOf))];
  const existing = forwarderOf(parameter);
  requirePlainScope(owner, [...repeats.map(({ variable }) => variable), ...(existing ? [existing.variable] : [])]);
  requireOwnKeys(context, parameter);
  if (typing.checked && isIndivisible(typing.type)) refuse("The parameter's type is a union or generic.");
  const spreads = (existing?.uses ?? []).map((use) =>
    use.kind === "spread" && used.some(({ holder }) => holder === use.spread.parent)
      ? use.spread
      : refuse(
          `'${use.node.text}' is also used elsewhere, which would get ${listed(repeats.map(({ key }) => key))} too.`,
        ),
  );
  const kept = keysOf(pattern).filter((key) => !repeats.some((one) => one.key === key));
  if (kept.length + repeats.length !== keysOf(pattern).length) refuse("A key is taken twice.");

  const mayHoldKey = !existing && !isComponent(parameter) && !kept.includes("key");
  if (mayHoldKey && used.some(({ holder }) => ts.isJsxAttributes(holder)))
    refuse("A rest would also let 'key' through to the element.");

  if (
    mayReachParent(
      context,
      used.map(({ holder }) => holder),
    ) &&
    !existing
  )
    refuse("A rest would let any key through to an element, whose parent may read it.");

  const names = new Names(owner);
  const rest = existing?.variable.text ?? names.take("rest");
  const gone = repeats.map(({ element }) => element);
  return [
    ...removeItems(pattern.elements, gone, existing ? undefined : `...${rest}`),
    ...used.flatMap((site) => {
      const own = repeats.flatMap(({ properties }) => properties.filter(({ parent }) => parent === site.holder));
      const spread = spreads.find(({ parent }) => parent === site.holder);
      requireNoNewKeys(context, site, { own, spread, kept, collapsed: repeats.map(({ key }) => key) });
      const shares =
        (used.length > 1 || mayRepeat(site.holder, owner)) && !copiesAtOnce(context, site.call, site.index);
      return passRest(site.holder, own, spread, rest, shares);
    }),
  ];
}

function repeatOf(element: TS.BindingElement, owner: FunctionNode): Repeat | undefined {
  const { name: variable, propertyName, dotDotDotToken } = element;
  const key = keyOf(propertyName ?? variable);
  if (dotDotDotToken || !ts.isIdentifier(variable) || key === undefined) return undefined;
  const properties: Repeat["properties"] = [];
  for (const node of referencesTo(variable.text, owner).filter((one) => !isHostTag(one))) {
    const property = ts.isJsxExpression(node.parent) ? node.parent.parent : node.parent;
    const passes =
      ts.isShorthandPropertyAssignment(property) || ts.isPropertyAssignment(property) || ts.isJsxAttribute(property);
    if (!passes || keyOf(property.name) !== key || !siteOfHolder(property.parent)) return undefined;
    properties.push(property);
  }
  return properties.length ? { element, variable, key, properties } : undefined;
}

/** Why a parameter must keep its name, if it must. */
function obstacleTo(
  context: Context,
  typing: Typing,
  { key, element }: Repeat,
  site: Site,
  owner: FunctionNode,
): string | undefined {
  const { holder, call, index, bag } = site;
  const target = calleeOf(call).getText();
  const option = bag.options.find(({ name }) => name === key);
  const siblings: readonly TS.NamedDeclaration[] = holder.properties;
  if (siblings.filter(({ name }) => keyOf(name) === key).length > 1) return `'${key}' is passed twice.`;
  if (ts.isJsxAttributes(holder) && (key === "key" || key === "ref")) return `React treats '${key}' apart.`;
  if (key in Object.prototype) return `Every object inherits '${key}'.`;
  if (!option || option.presenceMatters) return `${target} can tell a missing '${key}' from undefined.`;
  const { initializer } = element;
  if (initializer) {
    const theirs = agreedDefault(context, bag, option);
    const parameter = parameterFor(context, call, index);
    const isDirect = !!parameter && readerIn(parameter, key)?.initializer === theirs;
    const once =
      isDirect &&
      !ts.isJsxAttributes(holder) &&
      !mayRepeat(holder, owner) &&
      referencesTo(element.name.getText(), owner).length === 1;
    if (!theirs || !isSameDefault(context, initializer, theirs, owner, { isDirect, once }))
      return `The default of '${key}' is not sure to be the same in ${target}.`;
  }
  const demanded =
    typing.checked && isRequired(typing.checker?.getContextualType(holder)?.getNonNullableType().getProperty(key));
  const assured = !typing.vague && isRequired(typing.type?.getProperty(key));
  return demanded && !assured ? `The type of ${target} demands '${key}', which a rest may lack.` : undefined;
}

interface Change {
  /** The properties that give way to the rest. */
  own: readonly TS.Node[];
  /** Where the function's rest is spread already. */
  spread: TS.Node | undefined;
  kept: readonly string[];
  collapsed: readonly string[];
}

/** A rest lets every key through, so the target must read none that it did not get before. */
function requireNoNewKeys(
  context: Context,
  { holder, call, bag }: Site,
  { own, spread, kept, collapsed }: Change,
): void {
  const target = calleeOf(call).getText();
  requireCertain(context, bag);
  const siblings: readonly TS.NamedDeclaration[] = holder.properties;
  const end = Math.max(...[...own, spread].map((node) => node?.pos ?? 0));
  const other = siblings.find((one) => one !== spread && one.pos < end && keyOf(one.name) === undefined);
  if (other) refuse(`${other.getText()} may hold the same keys, and the order would decide.`);
  const written = siblings.flatMap(({ name }) => keyOf(name) ?? []);
  const looked = [...bag.options.map(({ name }) => name), ...bag.unlisted];
  const reaching = (spread ? collapsed : looked).filter((key) => !kept.includes(key) && !written.includes(key));
  const leaked = reaching.filter((key) => looked.includes(key) || (bag.open && !bag.withheld.includes(key)));
  if (leaked.length) refuse(`A rest would also let ${listed(leaked)} through to ${target}.`);
  if (bag.open && !spread) refuse(`A rest would let any key through ${target} to code that cannot be seen.`);
}

function passRest(
  holder: Holder,
  own: readonly TS.Node[],
  spread: TS.Node | undefined,
  rest: string,
  shares: boolean,
): TextEdit[] {
  const list: TS.NodeArray<TS.Node> = holder.properties;
  const isElement = ts.isJsxAttributes(holder);
  const hasComment =
    list.some((item) => /\/[/*]/.test(item.getFullText().slice(0, item.getLeadingTriviaWidth()))) ||
    /\/[/*]/.test(holder.getSourceFile().text.slice(list.at(-1)?.end, holder.end));
  if (!isElement && !shares && !hasComment && list.every((item) => own.includes(item) || item === spread))
    return [replace(holder, rest)];
  if (spread) return removeItems(list, own);
  // The rest goes first, so that every key that is written out still wins.
  const text = isElement ? `{...${rest}}` : `...${rest}`;
  const [first] = list;
  if (!first) return [];
  const others = removeItems(
    list,
    own.filter((item) => item !== first),
  );
  const gap = startsLine(first) ? styleOf(first.getSourceFile()).newline + indentAt(first) : " ";
  return [
    own.includes(first) ? replace(first, text) : insert(first.getStart(), text + (isElement ? "" : ",") + gap),
    ...others,
  ];
}
