// The order of a bag's keys. People see about twelve rows, so it decides whether a list helps.
import type { Option } from "../analysis";
import { type Counts, countKeys } from "../source/usage";
import { ts } from "../source/typescript";
import type { Context } from "./context";
import type { Site } from "./sites";

/** What the order rests on, besides the keys themselves. */
export interface Order extends Counts {
  /** Whether the compiler asks for a key that it only inferred. */
  isChecked: boolean;
  /** The DOM attributes among the host's keys. They go last even while our options are late. */
  attributes?: ReadonlySet<string>;
}

/** What decides an option's place. */
export interface Rank extends Pick<Option, "optional" | "declared" | "dom"> {
  /** Its place among the bag's options: own ones first, then by distance. */
  index: number;
  seldomGiven: boolean;
}

const Tier = { required: 0, given: 1, option: 2, hosts: 3, seldomGiven: 4, dom: 5, private: 6 };
const MAX_COUNT = 999;
const LAST_INDEX = 99_999;
const NO_CALL: Order = { byKey: new Map(), isIncomplete: false, isChecked: false };

/** `undefined` for a host element, whose list stays the host's own. */
export function orderAt(
  { analyzer: { project }, file }: Context,
  { call, index, path }: Omit<Site, "direct">,
): Order | undefined {
  if (!ts.isCallOrNewExpression(call) && /^[a-z][^.]*$/.test(call.tagName.getText())) return undefined;
  return { ...countKeys(project.host, call, index, path), isChecked: project.isChecked(file) };
}

export function rankOf({ optional, declared, dom, seldomGiven, discouraged, deprecated }: Option, index: number): Rank {
  return { optional, declared, dom, index, seldomGiven: !!(seldomGiven ?? discouraged) || deprecated !== undefined };
}

/** The `sortText` that TypeScript gives to a key that must be given, and what it puts before that of a deprecated one. */
const HOST = { required: "11", deprecated: "z" };

/** A key that only the host lists has no `rank`, and one that it does not list has no `hosts` sort text. */
export function sortTextOf(name: string, rank: Rank | undefined, order = NO_CALL, hosts?: string): string {
  const count = Math.min(order.byKey.get(name) ?? 0, MAX_COUNT);
  // In unchecked JavaScript, the host takes every name of a pattern that has no default for required.
  const isRequired =
    (!rank || rank.declared || order.isChecked) && (hosts ? hosts === HOST.required : rank?.declared && !rank.optional);
  const tier = isRequired ? Tier.required : count ? Tier.given : tierOf(name, rank, order);
  return `0${tier}${String(MAX_COUNT - count).padStart(3, "0")}${String(rank?.index ?? LAST_INDEX).padStart(5, "0")}`;
}

/** Whether the host's list gains from the order, even if we have no option to add. */
export function isTelling(order: Order | undefined): boolean {
  return !!order && (order.byKey.size > 0 || !!order.attributes?.size);
}

/** For a key that only the host lists. */
export function hostsSortText(name: string, sortText: string, order: Order): string {
  return sortText.startsWith(HOST.deprecated) ? sortText : sortTextOf(name, undefined, order, sortText);
}

function tierOf(name: string, rank: Rank | undefined, { attributes }: Order): number {
  if (name.startsWith("_")) return Tier.private;
  if (!rank) return attributes?.has(name) ? Tier.dom : Tier.hosts;
  return rank.dom ? Tier.dom : rank.seldomGiven ? Tier.seldomGiven : Tier.option;
}

/** As editors compare sort texts. */
export function compare(a = "", b = ""): number {
  return a < b ? -1 : Number(a > b);
}

export function inOrder(options: readonly Option[], order?: Order): Option[] {
  return options
    .map((option, index) => ({ option, text: sortTextOf(option.name, rankOf(option, index), order) }))
    .sort((a, b) => compare(a.text, b.text))
    .map(({ option }) => option);
}
