// The page of Show Options. It runs no script, and all that comes from the user's code is escaped.
import path from "node:path";
import type { InspectedCall, Link, Listing, Row } from "../plugin/features/inspection";

/** Each link calls this command with its number, so that no link holds text from the user's code. */
export const FOLLOW_LINK = "tsDelegates.followLink";

export interface Page {
  html: string;
  links: Link[];
}

const STYLE = `
  body { max-width: 60em; padding-bottom: 2em; line-height: 1.5; }
  h1 { margin-bottom: 0; font-size: 1.6em; font-weight: 600; }
  h2 { margin: 1.4em 0 0.4em; border-bottom: 1px solid var(--vscode-panel-border); font-size: 1.1em; }
  a { text-decoration: none; }
  dt { margin-top: 0.6em; font-family: var(--vscode-editor-font-family); overflow-wrap: anywhere; }
  dd { margin-left: 1.5em; white-space: pre-wrap; }
  small { margin-left: 0.6em; color: var(--vscode-descriptionForeground); font: 0.9em var(--vscode-font-family); }`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A comment keeps its code spans, and no other Markdown. */
function comment(text: string): string {
  return escaped(text).replace(/(?<!`)`([^`\n]+)`(?!`)/g, "<code>$1</code>");
}

export function placeOf({ file, line }: Link): string {
  return `${path.posix.basename(file)}:${line + 1}`;
}

export function countOf({ origins }: Listing): number {
  return origins.reduce((sum, { rows }) => sum + rows.length, 0);
}

export function pageOf({ callee, listings }: InspectedCall): Page {
  const links: Link[] = [];
  const anchor = (link: Link, text = link.text): string =>
    `<a href="command:${FOLLOW_LINK}?${links.push(link) - 1}" title="${escaped(link.file)}">${escaped(text)}</a>`;

  const row = ({ name, optional, type, defaults, deprecated, documentation }: Row): string => {
    const [only] = defaults.length === 1 ? defaults : [];
    const after = `${optional ? "?" : ""}${type ? `: ${type}` : ""}${only ? ` = ${only.text}` : ""}`;
    const each = defaults.map(({ text, origin = "" }) => `<code>${escaped(text)}</code> in ${escaped(origin)}`);
    const notes = [
      deprecated !== undefined && `<strong>Deprecated.</strong> ${comment(deprecated)}`,
      documentation && comment(documentation),
      defaults.length > 1 && `The default differs: ${each.join(", ")}.`,
    ];
    const heading = `<dt>${anchor(name)}${escaped(after)} <small>${escaped(placeOf(name))}</small></dt>`;
    return heading + notes.map((note) => (note ? `<dd>${note}</dd>` : "")).join("");
  };

  const section = (listing: Listing): string[] => {
    const { bag, origins, reasons } = listing;
    const count = countOf(listing);
    const noun = `${bag === undefined ? "forwarded parameter" : "option"}${count === 1 ? "" : "s"}`;
    const where = bag !== undefined && listings?.length !== 1 ? ` in <code>${escaped(bag)}</code>` : "";
    const why = reasons.map((reason) => `<li>${escaped(reason.text)}, ${anchor(reason, placeOf(reason))}.</li>`);
    return [
      `<p>${count} ${noun}${where}.</p>`,
      ...origins.map(
        ({ chain, rows }) =>
          `<h2>From ${chain.map((one) => anchor(one)).join(" → ")}</h2><dl>${rows.map(row).join("\n")}</dl>`,
      ),
      why.length ? `<h2>Why the list may be short</h2><ul>${why.join("\n")}</ul>` : "",
    ];
  };

  const none = listings ? "No option was found." : "Its source cannot be seen, so its options are not known.";
  const html = [
    `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">`,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<style>${STYLE}</style></head><body><h1>${escaped(callee)}</h1>`,
    ...(listings?.length ? listings.flatMap(section) : [`<p>${none}</p>`]),
    "</body></html>",
  ].join("\n");
  return { html, links };
}
