import { diffChars } from "diff";

const MAX_NAMES = 10;

/** From 0 to 1: how much of the longer name the two have in common. */
function likeness(written: string, name: string): number {
  const common = diffChars(written, name, { ignoreCase: true }).filter(({ added, removed }) => !added && !removed);
  return common.reduce((sum, { count }) => sum + count, 0) / Math.max(written.length, name.length);
}

/** A question that offers the names nearest to one that does not exist, with a space before it; or nothing. */
export function suggestion(written: string, names: readonly string[]): string {
  const scored = [...new Set(names)].map((name) => ({
    name,
    score: Math.max(likeness(written, name), likeness(written, name.replace(/.*\./, ""))),
  }));
  const best = Math.max(0.6, ...scored.map(({ score }) => score - 0.1));
  const nearest = scored.filter(({ score }) => score >= best).sort((a, b) => b.score - a.score);
  const offered = nearest.slice(0, 3).map(({ name }) => name);
  return offered.length ? ` Did you mean ${offered.join(" or ")}?` : "";
}

/** The same, but with none near it lists what there is. */
export function alternatives(written: string, names: readonly string[]): string {
  const all = [...new Set(names)];
  const more = all.length > MAX_NAMES ? ` and ${all.length - MAX_NAMES} more` : "";
  return suggestion(written, all) || (all.length ? ` It has ${all.slice(0, MAX_NAMES).join(", ")}${more}.` : "");
}
