// The details of an option that the host lists too. Its item stays the host's, and carries our part until the client
// has it resolved.
import type { CompletionItem, MarkupContent, MarkupKind } from "vscode-languageserver";
import { type Description, paragraphsUnder, saysNothing } from "../../features/description";
import type { Locator } from "./answer";
import { render, textOf } from "./markup";

export const RESOLVE = "completionItem/resolve";

export type Rendered = Description<string> & { kind?: MarkupKind };

export function rendered(ours: Description, kind: MarkupKind | undefined, locator: Locator): Rendered {
  const [deprecated = "", comment = "", origin = ""] = [ours.deprecated, ours.comment, ours.origin].map((text) =>
    render(text, kind ?? "plaintext", locator),
  );
  return { ...ours, deprecated, comment, origin, kind };
}

/** The host's documentation, and ours under it. A host writes its tags into the text, as in `*@deprecated*`. */
export function documentationUnder(host: string, ours: Rendered, line = ""): string {
  // In plain text, the line of code and the documentation are one.
  const hasComment = !/^([*_]?@|$)/.test(host.trim()) || line.includes(ours.comment);
  const said = { hasComment, isDeprecated: `${line} ${host}`.includes("@deprecated") };
  return [host.trim(), ...paragraphsUnder(ours, said)].filter(Boolean).join("\n\n");
}

/** A host that will resolve an item gives it data. */
export function carrying(host: CompletionItem, ours: Rendered): CompletionItem {
  const { data } = host as { data?: unknown };
  return typeof data === "object" && data ? { ...host, data: { ...data, tsDelegates: ours } } : withDetails(host, ours);
}

export function carriedBy(item: unknown): Rendered | undefined {
  return (item as { data?: { tsDelegates?: Rendered } } | undefined)?.data?.tsDelegates;
}

export function withDetails(host: CompletionItem, ours: Rendered): CompletionItem {
  const { detail } = host;
  const theirs = textOf(host.documentation);
  // A client may have an item resolved twice, and a host leaves some fields as it finds them.
  const value = theirs.endsWith(ours.origin) ? theirs : documentationUnder(theirs, ours);
  const line = detail?.endsWith(ours.default) ? detail : `${detail}${ours.default}`;
  return {
    ...host,
    detail: saysNothing(detail) ? ours.label : line,
    documentation: ours.kind ? ({ kind: ours.kind, value } satisfies MarkupContent) : value,
  };
}
