// Which parameters of a signature take a bag. Each that is tried costs a run.
import { unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Bag, Parameter, Signature } from "../answer";

/**
 * - `likely`: a literal is written there, or the parameter looks like a bag. That is quick enough for a popup.
 * - `used`: the code uses it as a bag, however it looks.
 * - `all`: completion would offer keys there, as it does for the `user` of `(user) => user.id`.
 */
export type WantedBags = "likely" | "used" | "all";

/** The types that say no more than that something is an object. */
const VAGUE = /^[?!]?(any|unknown|\*|[Oo]bject)=?$/;

export const isLiteral = (node: TS.Expression | undefined): boolean =>
  !!node && (ts.isJsxAttributes(node) || ts.isObjectLiteralExpression(unwrap(node)));

export function withBags(
  found: Signature,
  written: readonly TS.Expression[],
  bagAt: (index: number) => Bag,
  wanted: WantedBags,
): Signature {
  const parameters = withUnnamed(found, written, bagAt, wanted);
  const spread = written.findIndex(ts.isSpreadElement);
  const later: Parameter[] = [];
  const withBag = (parameter: Parameter, index: number): Parameter => {
    const { likelyBag, rest, type = "any" } = parameter;
    const literal = isLiteral(written[index]) && (spread < 0 || index < spread);
    const isPlain = literal || likelyBag;
    const isLast = VAGUE.test(type) && index >= parameters.length - 1 && !written.some(isLiteral);
    if (rest || (!isPlain && !isLast && wanted === "likely")) return parameter;
    const bag = bagAt(index);
    const isUsed = isPlain || bag.isUsedAsOptions;
    if (!bag.options.length)
      return isUsed && (isPlain || isLast) && bag.reasons.length && !bag.closed
        ? { ...parameter, reasons: bag.reasons }
        : parameter;
    const sameAs = isPlain ? undefined : later.find((other) => other.bag && isAlike(other.bag, bag))?.name;
    if ((sameAs !== undefined || !isUsed) && wanted !== "all") return parameter;
    const result = { ...parameter, bag, sameAs };
    later.push(result);
    return result;
  };
  return {
    ...found,
    parameters: parameters.reduceRight<Parameter[]>((all, one, at) => [withBag(one, at), ...all], []),
  };
}

function isAlike(a: Bag, b: Bag): boolean {
  const names = new Set(a.options.map(({ name }) => name));
  return names.size === b.options.length && b.options.every(({ name }) => names.has(name));
}

/** Code that reads `arguments` or its rest by index may take a bag where it names no parameter. */
function withUnnamed(
  { parameters: named, unnamed, place }: Signature,
  written: readonly TS.Expression[],
  bagAt: (index: number) => Bag,
  wanted: WantedBags,
): Parameter[] {
  const parameters = [...named, ...(unnamed ?? [])];
  const hasRest = !!parameters.at(-1)?.rest;
  const count = parameters.length - Number(hasRest);
  const mayTakeMore = wanted !== "likely" && (hasRest || unnamed?.length === 0);
  const index = mayTakeMore ? count : written.findLastIndex(isLiteral);
  if (index < count || !bagAt(index).options.length) return parameters;
  const added = Array.from({ length: index + 1 - count }, (_, at) => {
    const name = count + at < index ? `arg${count + at}` : "options";
    return { name, optional: mayTakeMore, rest: false, place, chain: [], likelyBag: false };
  });
  // With no call to go by, the bag is just the first of any number of arguments.
  return [...parameters.slice(0, count), ...added, ...(mayTakeMore ? parameters.slice(count) : [])];
}
