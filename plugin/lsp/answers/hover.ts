import type { Hover, HoverParams, MarkedString, MarkupKind, Range } from "vscode-languageserver";
import { hoverAt, type Hover as Found, replacesHost, returnTypeIn } from "../../features/hover";
import type { Answer } from "./answer";
import { documentationUnder, type Rendered, rendered } from "./details";
import { codeBlock, kindFor, render } from "./markup";

interface Ours {
  found: Found;
  range: Range;
  kind: MarkupKind;
  documentation: string;
  added?: Rendered;
}

export const hover: Answer<HoverParams, Ours, Hover> = {
  ours(question, { position }) {
    const found = hoverAt(question.context, question.text.offsetAt(position));
    if (!found) return undefined;
    const kind = kindFor(question.client.textDocument?.hover?.contentFormat);
    const documentation = render(found.documentation, kind, question);
    const added = found.added && rendered(found.added, kind, question);
    return { found, range: question.rangeOf(found.range), kind, documentation, added };
  },

  merge(host, { found, range, kind, documentation, added }) {
    const { line, rest } = partsOf(host);
    const replaces = replacesHost(found, line);
    if (found.about === "member" && !replaces) return host;
    const isCallee = found.about === "callee";
    const label = found.label + (isCallee && rest !== undefined ? returnTypeIn(line) : "");
    // In plain text the host's line runs on into its documentation, so the default has no place after it.
    const suffix =
      rest === undefined ? added?.default && `\n\nDefault:${added.default.slice(" =".length)}` : added?.default;
    const code = replaces || line === undefined ? label : line + (suffix ?? "");
    const own = isCallee ? (rest ?? (replaces ? line : "")) : "";
    const below = added ? [documentationUnder(rest ?? "", added, line)] : [own, documentation];
    const paragraphs = [kind === "markdown" ? codeBlock(code) : code, ...below];
    return { range, ...host, contents: { kind, value: paragraphs.filter(Boolean).join("\n\n") } };
  },
};

/** The host's code, and the documentation under it. In plain text nothing parts the two, so all of it is `line`. */
function partsOf(host: Hover | null): { line?: string; rest?: string } {
  const textOf = (part: MarkedString | { value: string }): string =>
    typeof part === "string" ? part : "language" in part ? codeBlock(part.value) : part.value;
  const text = [host?.contents ?? []].flat().map(textOf).join("\n\n").trim();
  const fenced = /^(`{3,})\w*\n([^]*?)\n\1(?!`)([^]*)$/.exec(text);
  return fenced ? { line: fenced[2], rest: fenced[3]?.trim() } : { line: text || undefined };
}
