// A signature as `show` and `docs` give it. These types are the JSON output, so fields are only ever added.
import type { Bag, Option, Parameter, Signature, Subject, Target } from "../analysis";
import type { Context } from "../features/context";
import { inOrder } from "../features/order";
import { parametersLabel } from "../features/popup";
import { reasonsOf, reasonText } from "../features/reasons";
import { byOrigin } from "../features/text";
import type { Place } from "../source/syntax";
import { ts } from "../source/typescript";
import { shown } from "./output";

export interface Entry {
  name: string;
  kind: "function" | "class" | "value";
  signature?: Signature;
  /** What the analysis was asked about. It is not printed. */
  subject?: Subject;
}

export interface Location {
  file: string;
  line: number;
  column: number;
}

/** Lines and columns count from 1, as tsc's do. */
export function locationOf({ analyzer }: Context, { file, start }: Pick<Place, "file" | "start">): Location {
  const { project } = analyzer;
  const source = project.file(file) ?? ts.createSourceMapSource(file, project.host.disk.readFile(file) ?? "");
  const { line, character } = source.getLineAndCharacterOfPosition(start);
  return { file: shown(file), line: line + 1, column: character + 1 };
}

export function lineOf(context: Context, place: Place): string {
  const { file, line } = locationOf(context, place);
  return `${file}:${line}`;
}

/** Whether a name says more than the keys: they are another parameter's too, or any object's, as in `user.id`. */
export function keepsName({ bag, likelyBag, sameAs }: Parameter): boolean {
  return !!bag && (sameAs !== undefined || (!bag.isUsedAsOptions && !likelyBag));
}

/** Whether each list of options must say which parameter it is for. */
export function needsNames(parameters: readonly Parameter[]): boolean {
  return parameters.filter(({ bag }) => bag).length > 1 || parameters.some(keepsName);
}

/** The parameters in one line, with as many options as hover has. */
export function headingOf({ settings }: Context, { name, kind, signature }: Entry): string {
  const called = (name === "default" && signature?.name) || name;
  const parameters = signature?.parameters.map((one) => (keepsName(one) ? { ...one, bag: undefined } : one)) ?? [];
  const list = signature ? parametersLabel({ ...signature, parameters }, settings.maxOptions) : "()";
  return `${kind === "class" ? "new " : ""}${called}${list}`;
}

export function jsonOf(context: Context, { name, kind, signature }: Entry, why = false): object {
  const common = (item: Option | Parameter): object => ({
    name: item.name,
    type: item.type,
    default: item.default,
    optional: item.optional,
    documentation: item.documentation,
    location: locationOf(context, item.place),
    chain: item.chain.map((target) => ({ name: target.name, location: locationOf(context, target.place) })),
  });
  const bagOf = ({ open, closed, cut, options }: Bag): object => ({
    open: open && !closed,
    cut,
    options: options.map((option) => ({
      ...common(option),
      value: option.value,
      deprecated: option.deprecated,
      defaults: option.defaults.length > 1 ? option.defaults.map(({ text, origin }) => ({ text, origin })) : undefined,
    })),
  });
  return {
    module: shown(context.file.fileName),
    name,
    kind,
    documentation: signature?.documentation,
    location: signature && locationOf(context, signature.place),
    parameters: signature?.parameters.map((one) => ({
      ...common(one),
      rest: one.rest,
      bag: one.bag && bagOf(one.bag),
      reasons: why
        ? reasonsOf(one).map((reason) => ({
            kind: reason.kind,
            message: reasonText(reason, String),
            location: locationOf(context, reason.place),
          }))
        : undefined,
    })),
  };
}

/** The options by origin. A host element's attributes are hundreds, so they are only counted, unless `all` is set. */
export function groupsOf(
  { options }: Bag,
  all = false,
): { groups: { chain: Target[]; options: Option[] }[]; folded?: string } {
  // One with a default is the component's own concern, as in `<button type="button" {...rest}>`.
  const isFolded = ({ dom, defaults }: Option): boolean =>
    !all && dom && defaults.every(({ when }) => when === "documented");
  const count = options.filter(isFolded).length;
  const groups = byOrigin(options.filter((one) => !isFolded(one))).map((one) => ({
    ...one,
    options: inOrder(one.options),
  }));
  return count
    ? { groups, folded: `${count} ${count > 1 ? "attributes" : "attribute"} of a host element` }
    : { groups };
}

export const OPEN_NOTICE = "Other keys may matter too: the bag reaches code that cannot be seen.";
