// Whether one name is a slip for another. Stricter than TypeScript's suggestions, which follow a certain error.

/** The length from which a name may hold no slip, one, or two. */
const MIN_LENGTHS = [0, 4, 9];
/** Shorter words that differ in one letter are mostly both words: `date` and `data`. */
const MIN_LENGTH_FOR_A_CHANGE = 5;

/** Words that make a name of their own, however alike the two look. */
const OPPOSITE = /^(un|de|re|no|in|ex|en|dis|non|min|max|pre|on|is)/;

const folded = (name: string): string => name.replace(/(?<=[^-_])[-_]+(?=[^-_])/g, "").toLowerCase();
const wordsOf = (name: string): string[] => name.split(/[-_]+|(?<=[a-z\d])(?=[A-Z])/).map(folded);

/** A slip adds, drops or changes a letter, or swaps two. */
function isWithin(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (!slips || Math.abs(a.length - b.length) > slips) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const skipping = (inA: number, inB: number): boolean => isWithin(a.slice(same + inA), b.slice(same + inB), slips - 1);
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same];
  return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (swapped && skipping(2, 2));
}

/** `line1` and `line2`, `offsetX` and `offsetY`, `minLength` and `maxLength`, `id` and `_id`. */
function areSiblings(a: string, b: string): boolean {
  const marks = (name: string): string => name.replace(/(?<!^)[-_]|\p{L}/gu, "");
  if (marks(a) !== marks(b)) return true;
  const [first, second] = [wordsOf(a), wordsOf(b)];
  const differing = (words: string[], others: string[]): string[] => words.filter((word) => !others.includes(word));
  const [only, other] = [differing(first, second).join(""), differing(second, first).join("")];
  if (only === other) return false;
  const changed = [...only].filter((letter, index) => letter !== other[index]).length;
  if (only.length === other.length && only.length < MIN_LENGTH_FOR_A_CHANGE && changed === 1) return true;
  const stems = (word: string): string[] => [word, word.replace(OPPOSITE, "")];
  return Math.max(only.length, other.length) < 3 || stems(only).some((stem) => stems(other).includes(stem));
}

/** The name that was most likely meant. Case and separators count for nothing. */
export function meantName(written: string, names: readonly string[]): string | undefined {
  const text = folded(written);
  for (const [slips, least] of MIN_LENGTHS.entries()) {
    const found = names.find(
      (name) =>
        name !== written &&
        Math.max(name.length, written.length) >= least &&
        isWithin(text, folded(name), slips) &&
        (!slips || !areSiblings(written, name)),
    );
    if (found !== undefined) return found;
  }
  return undefined;
}
