// What the uses of an option's value tell: whether it is a flag, and whether its default has the type that it takes.
import { isInPackage } from "../../../source/disk";
import { isConversion } from "../../../source/purposes";
import { isAccess, isFunction, typeOfLiteral, wrapped } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import { isPlaceholder, isReplacement, onlyValidates, type ValueUse, usesFrom } from "../../../source/value-uses";
import { constantOf } from "../domain/atoms";
import type { Fallback, Read } from "../domain/values";
import { isFromDefaults } from "./defaults";

/** `seen` are the expressions that the run found the value in. Syntax adds those in code that it did not enter. */
export function usesOf(reads: readonly Read[], seen: Iterable<TS.Node> = []): ValueUse[] {
  const own = reads.filter(({ known, indirect, how }) => !known && indirect !== "enumerated" && how !== "merge");
  const holders = own.flatMap(({ node: { parent } }) =>
    parent && (ts.isBindingElement(parent) || isAccess(parent)) ? parent : [],
  );
  return usesFrom([...seen, ...holders]);
}

/**
 * The default of an option that is only turned into a boolean: `false` for `!!o.stale`, `true` for `o.trace !== false`.
 * `type` is its declared type, which must take the default: `!!icon` does not make `icon: string` a flag.
 */
export function flagOf(reads: readonly Read[], uses: () => ValueUse[], type: string | undefined): string | undefined {
  if (type && !/\b(boolean|true|false|any|unknown)\b/i.test(type)) return undefined;
  if (reads.some(({ isUsedBare, how, fallbacks }) => isUsedBare || how === "test" || fallbacks.length))
    return undefined;
  const summarised = reads.flatMap(({ known }) =>
    known ? [known.defaults.find(({ when }) => when === "flag")?.text] : [],
  );
  const all = uses().filter((use) => !onlyValidates(use));
  const flags = all.filter(({ kind }) => kind === "flag");
  const [only, ...others] = new Set([...summarised, ...flags.map(({ missing }) => String(missing))]);
  const functionOf = ({ node }: ValueUse): TS.Node | undefined => ts.findAncestor(node, isFunction);
  // A value that is handed on must turn up again as the flag, as in a setter. `this.icon = icon` keeps it as it is.
  const isFollowed = (use: ValueUse): boolean =>
    summarised.length > 0 || flags.some((flag) => functionOf(flag) !== functionOf(use));
  const agrees = (use: ValueUse): boolean =>
    use.kind === "flag" || (use.kind === "test" ? only === "false" : use.kind === "handed" && isFollowed(use));
  return !others.length && all.every(agrees) ? only : undefined;
}

/** Whether a defaults object only holds a place for the option, as `locale: ""` does, which other code fills. */
export function isFilledLater(fallback: Fallback, key: string, uses: () => ValueUse[]): boolean {
  const constant = constantOf(fallback.value);
  if (!constant || constant.value || fallback.when !== "absent") return false;
  return uses().some((use) => isReplacement(use, key));
}

/** The type that a fallback suggests, unless the code shows that the option takes others. */
export function typeFrom(fallback: Fallback, key: string, uses: () => ValueUse[]): string | undefined {
  const { node, when } = fallback;
  const type = node && typeOfLiteral(node);
  if (!node || !type) return undefined;
  // In `parseInt(options.port ?? "80")` a number does as well.
  const choice = wrapped(node).parent;
  if ((ts.isBinaryExpression(choice) || ts.isConditionalExpression(choice)) && isConversion(wrapped(choice).parent))
    return undefined;
  const all = uses();
  if (all.some(({ fits }) => fits && !fits.includes(type))) return undefined;
  // Where none of a package's readers was found, none could contradict it.
  if (!all.length && isPlaceholder(node) && isInPackage(node)) return undefined;
  // `options.method || false` mostly stands for "none". Only code that needs no more than its truth makes it a boolean.
  const isForNone = type === "boolean" && when === "tested" && isPlaceholder(node) && !isFromDefaults(fallback, key);
  const isStored = ({ node: { parent } }: ValueUse): boolean => ts.isBinaryExpression(parent);
  const needsTruth = all.some(({ fits }) => fits) || all.every((one) => one.kind !== "handed" || isStored(one));
  return isForNone && !needsTruth ? undefined : type;
}
