// How options are spelt, in every feature and host.
import type { Bag, Default, Option, Parameter, Target } from "../analysis";
import { packageOf } from "../source/disk";
import { perNode } from "../source/memo";
import { isIdentifierName, type Place } from "../source/syntax";
import { labelled, prose } from "./prose";

/** Markdown, or a link to a place in the source, which each host writes in its own way. */
export type Part = string | { text: string; place: Place };
export type RichText = Part[];

const MAX_DEFAULT_LENGTH = 48;
/** In a list of options. Where one option is the subject, its type is whole. */
const MAX_TYPE_LENGTH = 96;
const MAX_RETURN_LENGTH = 64;

function shortened(text: string, length: number): string {
  return text.length > length ? `${[...text].slice(0, length - 1).join("")}…` : text;
}

export function keyText(name: string, quote = '"'): string {
  if (isIdentifierName(name)) return name;
  const escaped = JSON.stringify(name).slice(1, -1);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

type Spelt = Pick<Option, "name" | "optional" | "type" | "default"> & Partial<Pick<Option, "defaults">>;

/** `WAIT (5000)` for a constant of the user's, and `5000` for a package's, whose name would mean nothing to them. */
function spelt({ text, value, place }: Default): string {
  return value === undefined ? text : place && packageOf(place.file) ? value : `${text} (${value})`;
}

/** The default of an option or a parameter, where it has one that a label may show. */
export function defaultOf({ default: text, defaults: [first] = [] }: Spelt): string | undefined {
  return text !== undefined && first ? spelt(first) : text;
}

/** Each target's default, where they differ or are computed, for a place that has no links. */
export function defaultsByOrigin({ default: agreed, defaults = [] }: Spelt): { text?: string; origin: string }[] {
  const isShown = agreed === undefined && (defaults.length > 1 || defaults[0]?.isComputed);
  return isShown ? defaults.map((one) => ({ text: one.isComputed ? undefined : spelt(one), origin: one.origin })) : [];
}

/** Those as a sentence. `source` and `name` write a default and an origin. */
export function defaultsSentence(
  item: Spelt,
  source: (text: string) => string,
  name: (text: string) => string,
): string | undefined {
  const each = defaultsByOrigin(item).map(
    ({ text, origin }) => `${text ? source(text) : "computed"} in ${name(origin)}`,
  );
  return each.length ? `The default ${each.length > 1 ? "differs:" : "is"} ${each.join(", ")}.` : undefined;
}

export function defaultText(item: Spelt): string {
  const text = defaultOf(item);
  return text === undefined ? "" : ` = ${shortened(text, MAX_DEFAULT_LENGTH)}`;
}

function afterName(item: Spelt, maxType = MAX_TYPE_LENGTH): string {
  return `${item.optional ? "?" : ""}${item.type ? `: ${shortened(item.type, maxType)}` : ""}${defaultText(item)}`;
}

/** `category?: string = "General"`, less the parts that are unknown. */
export function optionLabel(option: Spelt, maxType?: number): string {
  return keyText(option.name) + afterName(option, maxType);
}

export function parameterLabel(parameter: Parameter): string {
  return parameter.rest
    ? `...${parameter.name}${afterName({ ...parameter, optional: false })}`
    : parameter.name + afterName(parameter);
}

/** To follow a signature. An inferred type can be longer than all the options, and would push them out of the popup. */
export function returnLabel(type: string | undefined): string {
  return !type || type === "any" ? "" : `: ${shortened(type.replace(/\s+/g, " "), MAX_RETURN_LENGTH)}`;
}

export function restLabel(bag: Bag): string | undefined {
  return bag.open && !bag.closed ? `...${bag.rest ?? "rest"}` : undefined;
}

/** A Markdown code span that no backtick in the text can end. */
export function code(text: string): string {
  const line = text.replace(/\s*[\r\n]\s*/g, " ");
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : fence + line + fence;
}

/** Text that Markdown shows as it is. */
export function plain(text: string): string {
  return text.replace(/[\\`*_[\]<>|&#~$]/g, "\\$&");
}

export function link({ name, place }: Target): Part {
  return { text: name, place };
}

export function joined(items: readonly RichText[], separator: string): RichText {
  return items.filter((item) => item.length).flatMap((item, index) => (index ? [separator, ...item] : item));
}

const MAX_CHAIN = 6;

/** A function with no name has its caller's, and the two are shown as one. */
function withoutRepeats(chain: readonly Target[]): Target[] {
  return chain.filter(
    ({ name, place }, index) => name !== chain[index + 1]?.name || place.file !== chain[index + 1]?.place.file,
  );
}

export function chainText(chain: readonly Target[]): RichText {
  const links = withoutRepeats(chain).map((target): RichText => [link(target)]);
  if (links.length > MAX_CHAIN) links.splice(2, links.length - MAX_CHAIN + 1, ["…"]);
  return joined(links, " → ");
}

export function originOf({ chain }: Pick<Option, "chain">): string {
  return chain.at(-1)?.name ?? "";
}

type Paragraphs = Record<"deprecated" | "comment" | "origin", RichText>;

/** What the label cannot say of the default. */
function aboutDefault(option: Spelt): RichText {
  const { defaults = [] } = option;
  const each = defaults.map((one): RichText => {
    const { isComputed, origin, place } = one;
    return isComputed && place
      ? ["computed in ", link({ name: origin, place })]
      : [`${code(shortened(spelt(one), 200))} in ${plain(origin)}`];
  });
  const [first] = defaults;
  const [text = []] = each;
  const shown = defaultOf(option);
  if (first && shown !== undefined) return shown.length > MAX_DEFAULT_LENGTH ? ["Default: ", ...text, "."] : [];
  if (each.length > 1) return ["The default differs: ", ...joined(each, ", "), "."];
  if (first?.isComputed) return ["The default is ", ...text, "."];
  if (first?.isShared) return ["If the other options that fall back to it are left out too, it is ", ...text, "."];
  return first ? ["Left out, it is ", ...text, ", but other code treats it differently."] : [];
}

/** An open popup spells the same options at each keystroke. */
export const optionParagraphs = perNode((option: Option): Paragraphs => {
  const { deprecated, documentation, chain } = option;
  const origin = [aboutDefault(option), ["From ", ...chainText(chain)]];
  return {
    deprecated: deprecated === undefined ? [] : [labelled("**Deprecated.**", prose(deprecated))],
    comment: documentation ? [prose(documentation)] : [],
    origin: joined(origin, "\n\n"),
  };
});

export function documentationAlone({ deprecated, comment, origin }: Paragraphs): RichText {
  return joined([deprecated, comment, origin], "\n\n");
}

export function optionDocumentation(option: Option): RichText {
  return documentationAlone(optionParagraphs(option));
}

export function parameterDocumentation(parameter: Parameter): RichText {
  const { documentation, chain } = parameter;
  return joined(
    [
      documentation ? [prose(documentation)] : [],
      aboutDefault(parameter),
      chain.length ? ["From ", ...chainText(chain)] : [],
    ],
    "\n\n",
  );
}

/** Options in their order, in runs that share an origin. */
export function byOrigin(options: readonly Option[]): { chain: Target[]; options: Option[] }[] {
  const groups: { chain: Target[]; options: Option[] }[] = [];
  for (const option of options) {
    const last = groups.at(-1);
    const [a, b] = [last?.chain.at(-1)?.place, option.chain.at(-1)?.place];
    if (last?.options[0]?.dom === option.dom && a?.file === b?.file && a?.start === b?.start) last.options.push(option);
    else groups.push({ chain: withoutRepeats(option.chain), options: [option] });
  }
  return groups;
}

export const CUT_NOTICE = "The list was cut at a limit, so more options may exist.";
