import type { Location, ReferenceParams } from "vscode-languageserver";
import { referencesAt } from "../../features/chains";
import { keyOf } from "../documents";
import type { Answer } from "./answer";

/** Tells one mention from another, whoever found it. */
export function idOf({ uri, range: { start } }: Location): string {
  return `${start.line}:${start.character} ${keyOf(uri)}`;
}

export const references: Answer<ReferenceParams, { locations: Location[]; notice?: string }, Location[]> = {
  isAwaited: () => true,

  ours({ context, text, locationOf }, { position }) {
    const found = referencesAt(context, text.offsetAt(position));
    return found && { locations: found.mentions.map(locationOf), notice: found.notice };
  },

  notice: ({ notice }) => notice,

  merge(host, ours) {
    const known = new Set(host?.map(idOf));
    return [...(host ?? []), ...ours.locations.filter((one) => !known.has(idOf(one)))];
  },
};
