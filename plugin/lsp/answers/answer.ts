import type { ClientCapabilities, Location, Range, ResponseError } from "vscode-languageserver";
import type { AttributePreferences } from "../../features/attributes";
import type { Context, Range as Offsets } from "../../features/context";
import type { Place } from "../../source/syntax";
import type { Text } from "../text";

export const SOURCE = "ts-delegates";

/** Who made a completion item or a code action. */
export function sourceOf(item: unknown): unknown {
  return (item as { data?: { source?: unknown } } | undefined)?.data?.source;
}

/** One request, as the worker sees it. */
export interface Question extends Locator {
  context: Context;
  client: ClientCapabilities;
  preferences: AttributePreferences;
  uri: string;
  version: number;
  text: Text;
  rangeOf(offsets: Offsets): Range;
}

export interface Locator {
  locationOf(place: Place): Location;
}

/** A feature as an LSP request. */
export interface Answer<Params, Ours, Result> {
  /** The user waits for it, and the host's alone may be wrong: no time limit applies, and the host's error does not end it. */
  isAwaited?(params: Params): boolean;
  /** In the worker: our part as plain data, or `undefined` to leave the host's answer untouched. */
  ours(question: Question, params: Params): Ours | undefined;
  /** What the user must be told beside the result, such as that it is not whole. */
  notice?(ours: Ours): string | undefined;
  /** What goes out in place of the host's answer when ours is late. */
  whenLate?(host: Result | null): Result;
  /** In the main thread, when both are there. The host's is `null` where it has none, or where there is no host. */
  merge(host: Result | null, ours: Ours, params: Params, client: ClientCapabilities): Result | ResponseError | null;
}
