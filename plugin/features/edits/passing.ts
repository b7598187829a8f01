// How each use of a bag gets the options once they have names of their own.
import { type Forwarder, isMerged, mayRepeat, parameterFor, passedAs, siteOf, type Use } from "../../analysis";
import { type CallNode, isIdentifierName, keyOf, unwrap } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "./action";
import { braced, indentAt, insert, replace, spliceList, styleOf } from "./layout";
import type { Reading } from "./readings";
import { allowsKey, expectedBy, isRequired, type Typing } from "./types";

/** An option with its variable, and its text in a pattern or a literal. */
export interface Named {
  key: string;
  local: string;
  text: string;
}

/** What the bag holds: the keys that can have names, those that the function takes for itself, and whether others matter. */
interface Contents {
  keys: string[];
  own: ReadonlySet<string>;
  others: boolean;
}

interface Share {
  use: Use;
  keys: string[];
  needsRest: boolean;
}

export interface Plan {
  shares: Share[];
  keys: ReadonlySet<string>;
  needsRest: boolean;
  /** The bag is put together again once, because its uses must share one object. */
  rebuilt: boolean;
}

export function spreadsIntoElement(uses: readonly Use[]): boolean {
  return uses.some((use) => use.kind === "spread" && ts.isJsxSpreadAttribute(use.spread));
}

/** What stands between an element's tags wins over all its attributes, which a spread among them does not. */
export function mayLoseChildren(use: Use): boolean {
  if (use.kind !== "spread" || !ts.isJsxSpreadAttribute(use.spread) || keysAfter(use.spread).includes("children"))
    return false;
  const { spread } = use;
  return spread.parent.properties.some((one) =>
    ts.isJsxAttribute(one) ? keyOf(one.name) === "children" : one.pos > spread.pos,
  );
}

export function planPassing(
  readings: readonly Reading[],
  forwarder: Forwarder,
  typing: Typing,
  contents: Contents,
): Plan {
  const { uses, owner, kind } = forwarder;
  const shares = uses.map((use): Share => {
    const all = readings.map(({ context }) => shareOf(context, use, contents));
    const keys = contents.keys.filter((key) => all.some((one) => one.keys.includes(key)));
    return { use, keys, needsRest: all.some(({ needsRest }) => needsRest) };
  });
  const isInline = ({ use, keys }: Share): boolean => {
    if (!keys.every((key) => allowsKey(expectedBy(typing, use), key))) return false;
    if (use.kind === "spread" && isAlwaysOverwritten(typing, use.spread, keys)) return false;
    if (use.kind !== "argument") return use.kind === "spread" || use.kind === "member";
    return (
      kind === "whole" ||
      (uses.length === 1 && !mayRepeat(use.node, owner)) ||
      isMerged(use) ||
      readings.every(({ context, isCertain }) => isCertain && copiesAtOnce(context, use.call, use.index))
    );
  };
  const rebuilt = !shares.every(isInline);
  return {
    shares,
    keys: new Set(rebuilt ? contents.keys : shares.flatMap(({ keys }) => keys)),
    needsRest: rebuilt ? contents.others : shares.some(({ needsRest }) => needsRest),
    rebuilt,
  };
}

/** The compiler rejects `{ size, ...other }` where `other` always has a `size`, and lets two spreads pass. */
function isAlwaysOverwritten(
  { checker, checked }: Typing,
  spread: TS.SpreadAssignment | TS.JsxSpreadAttribute,
  keys: readonly string[],
): boolean {
  const siblings: readonly TS.Node[] = checked ? spread.parent.properties : [];
  return siblings.some((one) => {
    const isLater = one.pos > spread.pos && (ts.isSpreadAssignment(one) || ts.isJsxSpreadAttribute(one));
    return isLater && keys.some((key) => isRequired(checker?.getTypeAtLocation(one.expression).getProperty(key)));
  });
}

/** Whether a target takes its bag apart in its signature, and so never holds the object. */
export function copiesAtOnce(context: Context, call: CallNode, index: number): boolean {
  const parameter = parameterFor(context, call, index);
  return !!parameter && ts.isObjectBindingPattern(parameter.name) && !/\barguments\b/.test(parameter.parent.getText());
}

function shareOf(context: Context, use: Use, { keys, own, others }: Contents): Share {
  if (use.kind === "member")
    return { use, keys: keys.filter((key) => key === use.key), needsRest: !keys.includes(use.key) };
  const overwritten = use.kind === "spread" ? keysAfter(use.spread) : [];
  const open = keys.filter((key) => !overwritten.includes(key));
  const site = siteOf(use);
  const bag =
    site && copiesAtOnce(context, site.call, site.index) && context.analyzer.bag({ call: site.call }, site.index);
  if (!bag || bag.open || bag.presumed || bag.tagged) return { use, keys: open, needsRest: others };
  const looked = [...bag.options.map(({ name }) => name), ...bag.unlisted];
  const needsRest =
    spreadsIntoElement([use]) ||
    looked.some((key) => !keys.includes(key) && !own.has(key) && !overwritten.includes(key));
  return { use, keys: open.filter((key) => looked.includes(key)), needsRest: others && needsRest };
}

function keysAfter(spread: TS.SpreadAssignment | TS.JsxSpreadAttribute): string[] {
  const siblings: readonly TS.NamedDeclaration[] = spread.parent.properties;
  const keys = siblings.slice(siblings.indexOf(spread) + 1).flatMap(({ name }) => keyOf(name) ?? []);
  const element = spread.parent.parent.parent;
  const isShown = (child: TS.JsxChild): boolean =>
    ts.isJsxText(child) ? !child.containsOnlyTriviaWhiteSpaces : !ts.isJsxExpression(child) || !!child.expression;
  const hasChildren =
    ts.isJsxOpeningElement(spread.parent.parent) && ts.isJsxElement(element) && element.children.some(isShown);
  return hasChildren ? [...keys, "children"] : keys;
}

/** Rewrites the uses. `rest` is the variable that holds what has no name, or else the bag that was put together. */
export function passOn({ shares, rebuilt }: Plan, named: readonly Named[], rest: string | undefined): TextEdit[] {
  return shares.flatMap(({ use, keys, needsRest }) => {
    const { node } = use;
    const renamed = rest && rest !== node.text ? [replace(node, rest)] : [];
    const passed = named.filter(({ key }) => keys.includes(key));
    if (rebuilt) return renamed;
    if (use.kind === "member") return passed[0] ? [replace(use.access, passed[0].local)] : renamed;
    if (!passed.length && needsRest) return renamed;
    const tail = needsRest ? [`...${rest}`] : [];
    const texts = [...passed.map(({ text }) => text), ...tail];
    if (use.kind !== "spread") {
      const standIn = unwrap(passedAs(node) as TS.Expression);
      return [replace(standIn, braced(texts, standIn))];
    }
    const { spread } = use;
    if (ts.isSpreadAssignment(spread)) return spliceList(spread.parent.properties, spread, texts);
    const children = passed.find(({ key }) => key === "children");
    const attributes = passed
      .filter((one) => one !== children)
      .map(({ key, local, text }) =>
        isIdentifierName(key.replace(/(?<=.)-/g, "_")) ? `${key}={${local}}` : `{...{ ${text} }}`,
      );
    const edits = spliceList(spread.parent.properties, spread, [...attributes, ...tail.map((text) => `{${text}}`)]);
    return children ? [...edits, withChild(spread.parent.parent, `{${children.local}}`, edits)] : edits;
  });
}

/** Gives an element that has no children its first. `edits` are those of its attributes. */
function withChild(element: TS.JsxOpeningLikeElement, child: string, edits: readonly TextEdit[]): TextEdit {
  const file = element.getSourceFile();
  const { newline, unit } = styleOf(file);
  const [inner, outer] = [newline + indentAt(element) + unit, newline + indentAt(element)];
  const isBroken = [element.getText(), ...edits.map(({ text }) => text)].some((text) => text.includes("\n"));
  if (ts.isJsxOpeningElement(element)) {
    const isSpread = element.parent.children.some((one) => one.getFullText().includes("\n"));
    return insert(element.end, isSpread ? inner + child : isBroken ? inner + child + outer : child);
  }
  const slash = file.text.lastIndexOf("/", element.end - 1);
  // The blank before `/>` goes too, unless it starts the line or is laid out anew.
  const blank = /(?<=\S)[ \t]*$/.exec(file.text.slice(element.pos, slash))?.[0].length ?? 0;
  const start = Math.max(slash - blank, ...edits.map(({ end }) => end));
  return {
    start,
    end: element.end,
    text: `>${isBroken ? inner + child + outer : child}</${element.tagName.getText()}>`,
  };
}
