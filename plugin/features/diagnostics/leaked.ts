// Props that a component reads, and then lets reach a host element that has no such attribute.
//
//     function Strip(props) { return <div {...props}>{props.leadText}</div>; }
import isPropValid from "@emotion/is-prop-valid";
import htmlTags from "html-tags";
import type { Bag, Handling } from "../../analysis";
import { isHostElement } from "../../source/guards";
import { namesUsedIn } from "../../source/scopes";
import {
  argumentsOf,
  isAssignment,
  isFunction,
  isIdentifierName,
  keyOf,
  nodeAt,
  type Place,
  unwrap,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import type { TextEdit } from "../edits/action";
import { insert, removeItems, replace } from "../edits/layout";
import { Names } from "../edits/names";
import { isLiteral, keysOf, type Site } from "../sites";
import { wholeAnswerAt } from "./answers";
import type { Budget } from "./budget";
import { CODES, type Finding } from "./diagnostic";
import { changing, withoutStatement } from "./fixes";
import type { Readers } from "./readers";
import { usesOf, variableOf } from "./uses";
import { valueOf, type Written } from "./written";

const STANDARD_TAGS = new Set([...htmlTags, "svg", "path", "g", "circle", "rect"]);
/** Solid and Preact take these on any element. */
const OF_OTHER_FRAMEWORKS = /^(inner(HTML|Text)|textContent|classList)$/;

type Element = Handling["elements"][number];

/** Whether some standard element has an attribute of this name, as React spells it. */
export function isHostAttribute(key: string): boolean {
  return !/^on[A-Z]/.test(key) && isPropValid(key);
}

export function leaked(
  context: Context,
  budget: Budget,
  written: Written,
  readers: Readers,
  sites: readonly Site[],
  bags: Bag[],
): Finding | undefined {
  const { name, key } = written;
  const isChosen = ({ unless }: Element): boolean => unless.some((one) => readers.hasOthers || readers.given.has(one));
  const leaks = (element: Element): boolean => element.read.some((one) => one.name === key) && !isChosen(element);
  for (const [index, site] of sites.entries()) {
    const known = bags[index];
    if (!known?.handling.elements.some((one) => leaks(one) && lacks(context, one.tag, key))) continue;
    if (givesNothing(written, site)) continue;
    budget.restsOnMore();
    // Code that comes later may show that the prop decides which element is rendered.
    const element = wholeAnswerAt(budget, site, known)?.handling.elements.find(
      (one) => leaks(one) && lacks(context, one.tag, key),
    );
    const read = element?.read.find((one) => one.name === key);
    if (!element || !read || (element.isStyled && (key === "theme" || mayFilterAll(context)))) continue;
    return {
      ...rangeOf(name),
      code: CODES.leaked,
      message: `'${key}' is a prop of ${read.by}, but also reaches <${element.tag}>, which has no such attribute.`,
      related: [
        { place: element.place, message: `The props are spread on <${element.tag}> here.` },
        { place: read.place, message: `${read.by} reads '${key}' here.` },
      ],
      fixes: () => {
        const spread = element.isStyled ? undefined : spreadBy(context, read.place);
        return spread
          ? changing(context, "take-out", `Take '${key}' out of the rest`, spread, takingOut(spread, key))
          : [];
      },
    };
  }
  return undefined;
}

/** React leaves out a prop that is `undefined` or `null`, and `<Strip {...props} lead={undefined} />` replaces another. */
function givesNothing({ entry, key }: Written, { call, index }: Site): boolean {
  const argument = argumentsOf(call)[index];
  const last =
    argument && isLiteral(argument) ? keysOf(argument).findLast((one) => keyOf(one.name) === key) : undefined;
  return (!!last && last !== entry) || /^(undefined|null)$/.test(valueOf(entry)?.getText() ?? "");
}

/** A `StyleSheetManager` can give all styled components below it a filter. */
function mayFilterAll({ analyzer, file }: Context): boolean {
  const name = "StyleSheetManager";
  return file.text.includes(name) || analyzer.words.allFiles(name, file.fileName).length > 0;
}

/** A custom element may have any attribute, and a renderer other than the DOM's has elements of its own. */
function lacks({ analyzer: { project }, file }: Context, tag: string, key: string): boolean {
  if (!STANDARD_TAGS.has(tag) || !isIdentifierName(key) || isHostAttribute(key) || OF_OTHER_FRAMEWORKS.test(key))
    return false;
  const declared = project.types("attributesOfElement", file, tag) ?? [];
  const isDeclared = declared.some(({ name }) => name.toLowerCase() === key.toLowerCase());
  // Only the types tell an event from a callback, since each framework has its own events.
  return !isDeclared && (declared.length > 0 || !isPropValid(key));
}

/** The variable that a read takes its key from: `props` in `props.key` or in `const { key } = props`. */
function spreadBy({ analyzer }: Context, place: Place): TS.NamedDeclaration | undefined {
  const file = analyzer.project.file(place.file);
  const { parent } = file ? nodeAt(file, place.start) : {};
  const declaration = parent && ts.isBindingElement(parent) ? parent.parent.parent : undefined;
  const source =
    declaration && ts.isVariableDeclaration(declaration)
      ? declaration.initializer
      : parent && ts.isPropertyAccessExpression(parent)
        ? parent.expression
        : undefined;
  const name = source && unwrap(source);
  return name && ts.isIdentifier(name) ? variableOf(name) : undefined;
}

/** Gives a key a variable of its own, where no other code than host elements gets the rest. */
function takingOut(variable: TS.NamedDeclaration, key: string): TextEdit[] | undefined {
  const isRest = ts.isBindingElement(variable) && !!variable.dotDotDotToken;
  const owner = ts.findAncestor(variable, isFunction);
  if (!owner || (!isRest && (!ts.isParameter(variable) || variable.dotDotDotToken))) return undefined;
  const members: TS.Node[] = [];
  const elements: TS.BindingElement[] = [];
  const { uses } = usesOf(variable);
  // A helper that reads the prop has a variable of its own, which no element gets.
  if (!uses.some(({ parent }) => ts.isJsxSpreadAttribute(parent))) return undefined;
  for (const { parent } of uses) {
    if (ts.isPropertyAccessExpression(parent)) {
      if (parent.name.text === key) members.push(parent);
    } else if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
      if (parent.name.elements.some((one) => one.dotDotDotToken)) return undefined;
      elements.push(...parent.name.elements.filter((one) => keyOf(one.propertyName ?? one.name) === key));
    } else if (!ts.isJsxSpreadAttribute(parent) || !isHostElement(parent.parent.parent)) return undefined;
  }
  const [moved, other] = elements;
  const isWritten = (member: TS.Node): boolean => isAssignment(member.parent) && member.parent.left === member;
  const needsScope =
    moved && (members.length || ts.findAncestor(moved, ts.isBlock) !== owner.body || namesUsedIn(moved).size);
  if (other || needsScope || members.some(isWritten)) return undefined;
  const local = moved ? key : new Names(owner).take(key);
  const element = moved?.getText() ?? (local === key ? key : `${key}: ${local}`);
  const name = variable.name as TS.Node;
  const pattern = `{ ${element}, ...${name.getText()} }`;
  const isBare =
    ts.isArrowFunction(owner) && !owner.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
  return [
    isRest ? insert(variable.getStart(), `${element}, `) : replace(name, isBare ? `(${pattern})` : pattern),
    ...members.map((member) => replace(member, local)),
    ...(moved ? without(moved) : []),
  ];
}

/** Takes an element out of its pattern, or the statement that has no other. */
function without(element: TS.BindingElement): TextEdit[] {
  const { parent: pattern } = element;
  const list = pattern.parent.parent;
  const isAlone = pattern.elements.length === 1 && ts.isVariableDeclarationList(list) && list.declarations.length === 1;
  return isAlone ? [withoutStatement(list.parent)] : removeItems(pattern.elements, [element]);
}
