// `ts-delegates show`: one signature in full.
import type { Bag, Option, Parameter, Target } from "../analysis";
import type { Context } from "../features/context";
import { reasonsOf, reasonText } from "../features/reasons";
import { CUT_NOTICE, defaultsSentence, optionLabel, parameterLabel, restLabel } from "../features/text";
import { typed } from "../features/typed";
import { ts } from "../source/typescript";
import { declarationNamed, declarationsIn } from "./declarations";
import { type Entry, groupsOf, headingOf, jsonOf, keepsName, lineOf, needsNames, OPEN_NOTICE } from "./entry";
import { exportAt } from "./exports";
import { Inputs } from "./inputs";
import { alternatives } from "./near";
import { inert, print, printJson, styled, UsageError } from "./output";
import { traceLines, tracesOf } from "./trace";

/** Labels up to this long have their places in one column. */
const MAX_COLUMN = 48;

export interface ShowFlags {
  json?: boolean;
  why?: boolean;
  all?: boolean;
  trace?: boolean;
}

export function show(module: string, name: string | undefined, { json, why, all, trace }: ShowFlags): void {
  const context = new Inputs().module(module);
  const entry = name === undefined ? (exportAt(context, []) ?? exportAt(context, ["default"])) : find(context, name);
  if (!entry) throw new UsageError(whyNot(context, module, name));
  const traces = trace ? tracesOf(context, entry, all) : undefined;
  if (json) printJson({ ...jsonOf(context, entry, why), traces });
  else
    print([
      ...linesOf(context, entry, all),
      ...(why ? reasonLines(context, entry) : []),
      ...(traces ?? []).flatMap(traceLines),
    ]);
}

function reasonLines(context: Context, { signature }: Entry): string[] {
  const lines = (signature?.parameters ?? []).flatMap((parameter) => {
    const reasons = reasonsOf(parameter).map(
      (one) => `  ${inert(reasonText(one, String))}  ${styled("dim", inert(lineOf(context, one.place)))}`,
    );
    return reasons.length ? ["", styled("bold", inert(`Why ${parameter.name} may take more`)), ...reasons] : [];
  });
  return lines.length || !signature ? lines : ["", "Nothing was lost on the way."];
}

function find(context: Context, name: string): Entry | undefined {
  const exported = exportAt(context, name.split("."));
  const declaration = exported ? undefined : declarationNamed(context.file, name);
  if (!declaration) return exported;
  const kind = ts.isClassLike(declaration) ? "class" : "function";
  const signature = context.analyzer.signature({ declaration }, "all");
  return { name, kind, subject: { declaration }, signature: signature && typed(context, signature) };
}

function whyNot({ analyzer, file }: Context, module: string, name = ""): string {
  const names = name ? name.split(".") : [];
  // The longest start of the name that leads somewhere.
  let known = names.length;
  while (known && analyzer.exports(file, names.slice(0, known)).kind === "other") known--;
  const start = names.slice(0, known);
  const { members } = analyzer.exports(file, start);
  const offered = [
    ...members.filter(({ kind }) => kind !== "other").map((one) => [...start, one.name].join(".")),
    ...(known ? [] : declarationsIn(file).map((one) => one.name)),
  ];
  if (known === names.length) return `${name || module} is no function or class.${alternatives("", offered)}`;
  return `${module} has no function or class named ${name}.${alternatives(name, offered)}`;
}

function linesOf(context: Context, entry: Entry, all?: boolean): string[] {
  const { signature } = entry;
  const heading = styled("bold", inert(headingOf(context, entry)));
  if (!signature) return [heading, "Its parameters cannot be seen."];
  const { parameters, documentation, place } = signature;
  const spliced = parameters.filter((one) => one.chain.length && (!one.bag || keepsName(one)));
  const several = needsNames(parameters);
  return [
    heading,
    styled("dim", inert(lineOf(context, place))),
    ...(documentation ? ["", ...documentation.split(/\r?\n/).map(inert)] : []),
    ...(spliced[0] ? group(context, "Parameters", spliced[0].chain, spliced) : []),
    ...parameters.flatMap(({ name, bag, sameAs }) => {
      if (sameAs !== undefined) return ["", inert(`${name} takes the same options as ${sameAs}.`)];
      return bag ? bagLines(context, several ? `Options of ${name}` : "Options", bag, all) : [];
    }),
  ];
}

function bagLines(context: Context, title: string, bag: Bag, all?: boolean): string[] {
  const notice = bag.cut ? CUT_NOTICE : restLabel(bag) && OPEN_NOTICE;
  const { groups, folded } = groupsOf(bag, all);
  return [
    ...groups.flatMap(({ chain, options }) => group(context, title, chain, options)),
    ...(folded ? ["", `And ${folded}. Add --all to list them.`] : []),
    ...(notice ? ["", notice] : []),
  ];
}

function group(context: Context, title: string, chain: Target[], items: (Option | Parameter)[]): string[] {
  const labelOf = (item: Option | Parameter): string =>
    inert("rest" in item ? parameterLabel(item) : optionLabel(item, Infinity));
  const width = Math.max(0, ...items.map((item) => labelOf(item).length).filter((length) => length <= MAX_COLUMN));
  return [
    "",
    styled("bold", inert(`${title} from ${chain.map(({ name }) => name).join(" → ")}`)),
    ...items.flatMap((item) => [
      `  ${styled("cyan", labelOf(item).padEnd(width))}  ${styled("dim", inert(lineOf(context, item.place)))}`,
      ...notesOn(item).map((note) => `      ${inert(note)}`),
    ]),
  ];
}

function notesOn(item: Option | Parameter): string[] {
  const { deprecated } = "rest" in item ? ({} as Partial<Option>) : item;
  const defaults = defaultsSentence(item, String, String);
  return [
    ...(deprecated === undefined ? [] : [`Deprecated. ${deprecated}`.trim()]),
    ...(item.documentation?.split(/\r?\n/).filter((line) => line.trim()) ?? []),
    ...(defaults ? [defaults] : []),
  ];
}
