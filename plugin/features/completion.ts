import { declaredOption, type Option } from "../analysis";
import { nameOfCallee } from "../source/names";
import { attributesAmong } from "../source/stated";
import { calleeOf, isIdentifierName, keyOf, placeOf, unwrap } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import { type AttributePreferences, attributeSnippet } from "./attributes";
import { type Context, type Range, rangeOf } from "./context";
import { describe, type Description } from "./description";
import { injectedInHostList } from "./injected";
import { memberDocumentation, memberLabel } from "./members";
import { type Order, orderAt, type Rank, rankOf } from "./order";
import { type Cursor, cursorAt, nodeBefore } from "./cursor";
import { optionsOf } from "./options";
import { keysOf, sitesOf } from "./sites";
import { defaultText, keyText, optionDocumentation, originOf, type RichText } from "./text";

export interface Completion {
  /** What the list shows and filters by. */
  name: string;
  /** An injected prop is not shown: it only takes the host's entry away. */
  kind: "option" | "value" | "property" | "method" | "injected";
  /** What is inserted, if that is not the name. */
  insert?: string;
  /** For a prop that takes a value: what is inserted, with a stop where the value goes. */
  snippet?: string;
  /** What it replaces, if that is not the word at the cursor. */
  range?: Range;
  /** An option has a `rank` instead. */
  sortText?: string;
  /** Directly after the name: the default. */
  detail?: string;
  origin?: string;
  optional?: boolean;
  deprecated?: boolean;
  rank?: Rank;
  describe(): Description;
}

const sortText = (index: number): string => `0${String(index).padStart(5, "0")}`;

function plainly(label: string, comment: RichText = []): Description {
  return { label, default: "", deprecated: [], comment, origin: [] };
}

/** What orders the keys at a position, the host's among them; `undefined` where no key of a call goes. */
export function keyOrderAt(context: Context, position: number): Order | undefined {
  const cursor = context.settings.completion ? cursorAt(context.file, position) : undefined;
  const [site] = cursor?.on === "key" && !isAfterDot(context.file, position) ? sitesOf(cursor.literal) : [];
  const order = site && orderAt(context, site);
  if (!order || !cursor || !ts.isJsxAttributes(cursor.literal)) return order;
  const checker = context.analyzer.project.host.checker(context.file);
  return { ...order, attributes: checker && attributesAmong(checker, cursor.literal) };
}

/** Entries to put before the host's. Where the host has one of the same name, an option adds to it and a member gives way. */
export function completionsAt(
  context: Context,
  position: number,
  preferences: AttributePreferences = {},
): Completion[] {
  if (!context.settings.completion) return [];
  const members = memberCompletions(context, position);
  if (members) return members;
  const cursor = cursorAt(context.file, position);
  if (!cursor) return [];
  return cursor.on === "key"
    ? keyCompletions(context, cursor, position, preferences)
    : valueCompletions(context, cursor, position);
}

/** Whether a name of the host's, which may be quoted, is the same as one of ours. */
export function bareName(name: string): string {
  return name[0] === '"' || name[0] === "'" ? name.replace(/^(["'])(.*)\1$/, "$2") : name;
}

/** The quote that a file's first string uses. */
function quoteIn({ text }: TS.SourceFile): string {
  return /(?:from\s+|require\(|[=:(,]\s*)(["'])/.exec(text)?.[1] ?? '"';
}

function inside(node: TS.Node): Range {
  const { start, end } = rangeOf(node);
  return { start: start + 1, end: (node as TS.LiteralLikeNode).isUnterminated ? end : end - 1 };
}

function keyCompletions(
  context: Context,
  { literal, entry }: Cursor,
  position: number,
  preferences: AttributePreferences,
): Completion[] {
  const name = entry?.name;
  if (name && ts.isComputedPropertyName(name)) return [];
  const range = name && ts.isStringLiteral(name) ? inside(name) : undefined;
  if (range && (position < range.start || position > range.end)) return [];
  const written = new Set(keysOf(literal).flatMap((one) => (one === entry ? [] : keyOf(one.name))));
  const isJsx = ts.isJsxAttributes(literal);
  const element = literal.parent.parent;
  if (
    isJsx &&
    ts.isJsxElement(element) &&
    element.openingElement === literal.parent &&
    element.children.some((child) => child.getText().trim())
  ) {
    written.add("children");
  }
  const takesValue = isJsx && !(entry && ts.isJsxAttribute(entry) && entry.initializer);
  const completion = (option: Option, index: number): Completion => ({
    name: option.name,
    kind: "option",
    insert: isJsx || range || isIdentifierName(option.name) ? undefined : keyText(option.name, quoteIn(context.file)),
    snippet: takesValue ? attributeSnippet(context, option, preferences) : undefined,
    range,
    rank: rankOf(option, index),
    detail: defaultText(option) || undefined,
    origin: originOf(option),
    optional: option.optional,
    deprecated: option.deprecated !== undefined,
    describe: () => describe(option),
  });
  const fits = ({ name: key }: Option): boolean =>
    !written.has(key) && (!isJsx || /^[$_\p{ID_Start}][-:$\p{ID_Continue}]*$/u.test(key));
  const injected = (isJsx ? injectedInHostList(context, literal.parent) : []).map((key): Completion => ({
    name: key,
    kind: "injected",
    describe: () => plainly(key),
  }));
  const found = optionsOf(context, literal);
  const options = isJsx && !found.length ? choosingOptions(context, literal.parent) : found;
  return [...options.filter(fits).map(completion), ...injected];
}

/** The host lists the props of one overload. Those that choose another need no more than the type, so they never wait. */
function choosingOptions({ analyzer }: Context, element: TS.JsxOpeningLikeElement): Option[] {
  const { closed, cut } = analyzer.bag({ call: element }, 0);
  const properties = (closed && cut && analyzer.project.types("choosingProps", element)) || [];
  const callee = { name: nameOfCallee(calleeOf(element)), place: placeOf(element.tagName) };
  return [...new Map(properties.map((one) => [one.name, one])).values()].flatMap((one) =>
    one.place ? declaredOption(one, one.place, [callee]) : [],
  );
}

function valueCompletions(context: Context, { literal, entry }: Cursor, position: number): Completion[] {
  if (!entry || !(ts.isPropertyAssignment(entry) || ts.isJsxAttribute(entry))) return [];
  const { initializer } = entry;
  const expression = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
  const value = expression && unwrap(expression);
  const range = value && ts.isStringLiteralLike(value) ? inside(value) : undefined;
  if (range ? position < range.start || position > range.end : value && !ts.isIdentifier(value)) return [];
  const option = optionsOf(context, literal).find(({ name }) => name === keyOf(entry.name));
  const quote = quoteIn(context.file);
  return (option?.values ?? []).flatMap((text, index): Completion[] => {
    const isString = text.startsWith('"');
    if (!option || (!isString && (range || (ts.isJsxAttribute(entry) && !initializer)))) return [];
    const name = range ? text.slice(1, -1) : isString && !/['\\]/.test(text) ? quote + text.slice(1, -1) + quote : text;
    return [
      {
        name,
        kind: "value",
        range,
        sortText: sortText(index),
        describe: () => plainly(text, optionDocumentation(option)),
      },
    ];
  });
}

export function wordBefore({ text }: TS.SourceFile, position: number): string {
  return /[$\p{ID_Continue}]*$/u.exec(text.slice(Math.max(0, position - 100), position))?.[0] ?? "";
}

function isAfterDot(file: TS.SourceFile, position: number): boolean {
  return file.text[position - wordBefore(file, position).length - 1] === ".";
}

function memberCompletions({ analyzer, file }: Context, position: number): Completion[] | undefined {
  if (!isAfterDot(file, position)) return undefined;
  const start = position - wordBefore(file, position).length;
  const access = nodeBefore(file, start);
  if (!ts.isPropertyAccessExpression(access) || access.name.pos !== start) return [];
  return analyzer
    .members(access.expression)
    .filter(({ name }) => isIdentifierName(name))
    .map((member) => ({
      name: member.name,
      kind: member.method ? "method" : "property",
      // The rank that TypeScript gives to members: they are as good as the object's own.
      sortText: "11",
      origin: member.origin.name,
      describe: () => plainly(memberLabel(member), memberDocumentation(member)),
    }));
}
