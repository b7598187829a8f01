// `ts-delegates docs`: a reference of every export.
import * as comments from "../features/prose";
import * as text from "../features/text";
import type { Bag, Option, Parameter } from "../analysis";
import type { Context } from "../features/context";
import type { Place } from "../source/syntax";
import {
  type Entry,
  groupsOf,
  headingOf,
  jsonOf,
  keepsName,
  lineOf,
  locationOf,
  needsNames,
  OPEN_NOTICE,
} from "./entry";
import { exportsOf } from "./exports";
import { Inputs } from "./inputs";
import { clearProgress, inert, print, printJson, shown, showProgress } from "./output";

export function docs(paths: readonly string[], { json, all }: { json?: boolean; all?: boolean }): void {
  const inputs = new Inputs();
  const files = inputs.files(paths);
  const modules = files.map((fileName, index) => {
    showProgress(`Reading ${index + 1} of ${files.length}: ${shown(fileName)}`);
    const context = inputs.contextOf(fileName);
    return { context, entries: exportsOf(context) };
  });
  clearProgress();
  if (json) return printJson(modules.flatMap(({ context, entries }) => entries.map((one) => jsonOf(context, one))));
  const blocks = modules.flatMap(({ context, entries }) => (entries.length ? moduleBlocks(context, entries, all) : []));
  print([blocks.join("\n\n") || "No file exports anything."]);
}

const plain = (source: string): string => text.plain(inert(source));
const code = (source: string): string => text.code(inert(source));

function moduleBlocks(context: Context, entries: Entry[], all?: boolean): string[] {
  const values = entries.filter(({ kind }) => kind === "value").map(({ name }) => code(name));
  return [
    `# ${plain(shown(context.file.fileName))}`,
    ...(values.length ? [`Values: ${values.join(", ")}`] : []),
    ...entries.flatMap((entry) => (entry.kind === "value" ? [] : entryBlocks(context, entry, all))),
  ];
}

function entryBlocks(context: Context, entry: Entry, all?: boolean): string[] {
  const { name, signature } = entry;
  if (!signature) return [`## ${plain(name)}`, "Its parameters cannot be seen."];
  const { documentation, parameters, place } = signature;
  const told = parameters.filter((one) => (!one.bag || keepsName(one)) && (one.documentation ?? one.chain.length));
  const several = needsNames(parameters);
  return [
    `## ${plain(name)}`,
    `${code(headingOf(context, entry))} (${link(context, lineOf(context, place), place)})`,
    ...(documentation ? [prose(documentation)] : []),
    ...(told.length ? ["**Parameters**", told.map((one) => item(context, one)).join("\n")] : []),
    ...parameters.flatMap(({ name: own, bag, sameAs }) => {
      if (sameAs !== undefined) return `${code(own)} takes the same options as ${code(sameAs)}.`;
      return bag ? bagBlocks(context, bag, several ? ` of ${code(own)}` : "", all) : [];
    }),
  ];
}

function bagBlocks(context: Context, bag: Bag, of: string, all?: boolean): string[] {
  const notice = bag.cut ? text.CUT_NOTICE : text.restLabel(bag) && OPEN_NOTICE;
  const { groups, folded } = groupsOf(bag, all);
  return [
    ...groups.flatMap(({ chain, options }) => [
      `**Options**${of} from ${chain.map(({ name, place }) => link(context, name, place)).join(" → ")}`,
      options.map((option) => item(context, option)).join("\n"),
    ]),
    ...(folded ? [`And ${folded}.`] : []),
    ...(notice ? [notice] : []),
  ];
}

function item(context: Context, one: Option | Parameter): string {
  const { deprecated } = "rest" in one ? ({} as Partial<Option>) : one;
  const label = "rest" in one ? text.parameterLabel(one) : text.optionLabel(one, Infinity);
  const shown = text.defaultOf(one);
  const paragraphs = [
    `${code(label)} (${link(context, lineOf(context, one.place), one.place)})`,
    deprecated !== undefined && comments.labelled("**Deprecated.**", prose(deprecated), "\n"),
    one.documentation && prose(one.documentation),
    text.defaultsSentence(one, code, plain),
    shown && !label.endsWith(shown) && `Default: ${code(shown)}.`,
  ];
  return `- ${paragraphs
    .filter(Boolean)
    .join("\n\n")
    .replace(/\n(?=.)/g, "\n  ")}`;
}

function link(context: Context, name: string, place: Place): string {
  const { file, line } = locationOf(context, place);
  const parts = file.split("/").map((part) => encodeURIComponent(part).replace(/\(/g, "%28").replace(/\)/g, "%29"));
  return `[${plain(name)}](${parts.join("/")}#L${line})`;
}

/** In a page, a comment may not start a section or a table of its own either. */
function prose(comment: string): string {
  const lines = comment.split(/\r\n?|\n/).map(inert);
  return comments.prose(lines.join("\n"), (line) =>
    line.replace(/^( {0,3})(#|[-=]+[ \t]*$|[|:-][-|: \t]*$)/, "$1\\$2"),
  );
}
