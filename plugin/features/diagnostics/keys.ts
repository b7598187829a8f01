// Keys that do nothing, or not what their author meant. Each key gets one finding at most.
import type { Bag } from "../../analysis";
import { nameOfCallee } from "../../source/names";
import { calleeOf } from "../../source/syntax";
import { type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import type { Site } from "../sites";
import { answerAt, isIndex, knows, mayBeKnown, mayBeSeen, uses } from "./answers";
import type { Budget } from "./budget";
import { compilerRejects, typeRequires } from "./compiler";
import { type Code, CODES, type Finding } from "./diagnostic";
import { dropped } from "./dropped";
import { inspectedProps, mayBeForHolder } from "./elements";
import { removal } from "./fixes";
import { leaked } from "./leaked";
import { missing } from "./missing";
import { misspelt, probablyMisspelt } from "./misspelt";
import type { Readers } from "./readers";
import { wiped } from "./wiped";
import { isSpecial, type Written, writtenBy } from "./written";

/** `node` is a literal or an assignment. */
export function keyFindings(
  context: Context,
  budget: Budget,
  node: TS.Node,
  wants: (code: Code) => boolean,
): Finding[] {
  const found = writtenBy(budget, node);
  if (!found?.readers.sites.length && !found?.readers.exported.length) return [];
  const { written, readers } = found;
  const { sites } = readers;
  const suspects = written.filter(({ key }) => !isSpecial(key, readers) && !readers.taken.has(key));
  const keys = suspects.map(({ key }) => key);
  const isFollowed = readers.isWhole && sites.length > 0 && sites.every(mayBeKnown);

  const verdictOn = (one: Written, where: readonly Site[], bags: Bag[] | undefined): Finding | undefined => {
    const isLost = !!bags?.every((bag) => !uses(bag, one.key) && !mayBeSeen(bag, one.key));
    if (bags && isLost) return verdictOnLost(context, budget, one, readers, bags);
    if (bags?.some((bag) => uses(bag, one.key)))
      return wants(CODES.leaked) ? leaked(context, budget, one, readers, where, bags) : undefined;
    return wants(CODES.probablyMisspelt) ? probablyMisspelt(context, budget, one, readers, where) : undefined;
  };
  const judge = (where: readonly Site[]): [Written, Finding][] => {
    const { length } = context.analyzer.unfinished;
    const bags = isFollowed && keys.length ? answersAt(budget, where, keys) : undefined;
    // The answer that is still to come may tell more than that a key is probably misspelt.
    if (context.analyzer.unfinished.length > length) return [];
    return suspects.flatMap((one): [Written, Finding][] => {
      const finding = verdictOn(one, where, bags);
      return finding && wants(finding.code) ? [[one, finding]] : [];
    });
  };
  // The items of a list are mostly read alike, so the first one's cached answer clears the rest.
  let verdicts = judge(sites.map((site) => ({ ...site, path: site.path.map((key) => (isIndex(key) ? "0" : key)) })));
  if (verdicts.length && sites.some(({ path }) => path.some(isIndex))) verdicts = judge(sites);
  const others = [
    ...(wants(CODES.wiped) && readers.isWhole
      ? suspects.flatMap((one) => wiped(context, budget, one, sites) ?? [])
      : []),
    ...(wants(CODES.missing) ? missing(context, budget, node, readers) : []),
  ];
  if (!verdicts.length && !others.length) return [];
  budget.restsOnMore();
  if (compilerRejects(context, written, sites)) return [];
  const inspected = verdicts.length ? inspectedProps(context, budget, sites) : undefined;
  return [...verdicts.flatMap(([{ key }, finding]) => (inspected?.(key) ? [] : finding)), ...others];
}

function answersAt(budget: Budget, sites: readonly Site[], keys: readonly string[]): Bag[] | undefined {
  const bags: Bag[] = [];
  for (const site of sites) {
    const bag = answerAt(budget, site, keys);
    if (!bag) return undefined;
    bags.push(bag);
  }
  return bags;
}

/** The most telling reason why no code uses a key's value. */
function verdictOnLost(
  context: Context,
  budget: Budget,
  one: Written,
  { given, sites }: Readers,
  bags: Bag[],
): Finding | undefined {
  if (bags.some((bag) => bag.pinned.some(({ name }) => name === one.key))) return pinned(context, one, bags);
  const slip = misspelt(one, given, bags);
  // A tag hides the code that it stands in for.
  if (slip || bags.some(({ tagged }) => tagged) || !(context.settings.warnDropped || context.settings.hintUnread))
    return slip;
  const isDeclared = bags.some((bag) => knows(bag, one.key));
  const finding =
    (context.settings.warnDropped && dropped(context, budget, one, bags)) || unread(context, one, sites, bags);
  if (finding) budget.restsOnMore();
  return finding && !sites.some((site) => mayBeForHolder(context, site, one.key, isDeclared)) ? finding : undefined;
}

function pinned(context: Context, written: Written, bags: Bag[]): Finding | undefined {
  const { name, key } = written;
  const pins = bags.map((bag) => bag.pinned.find((pin) => pin.name === key));
  const by = pins[0]?.by;
  if (!by || !pins.every(Boolean)) return undefined;
  if (context.analyzer.project.isChecked(context.file) && typeRequires(context, written)) return undefined;
  return {
    ...rangeOf(name),
    code: CODES.pinned,
    message: `'${key}' has no effect: ${by.name} overwrites it.`,
    related: [{ place: by.place, message: `${by.name} is declared here.` }],
    fixes: () => removal(written),
  };
}

function unread(context: Context, written: Written, [site]: readonly Site[], bags: Bag[]): Finding | undefined {
  const { name, key } = written;
  const callee = bags[0]?.options[0]?.chain[0];
  // A record often has more fields than one function reads, and a stub reads none.
  const isRead = (bag: Bag): boolean => bag.isUsedAsOptions && bag.options.some((option) => uses(bag, option.name));
  const requires = ({ options }: Bag): boolean =>
    options.some((one) => one.name === key && one.declared && !one.optional);
  if (!site || !callee || !bags.every(isRead) || bags.some(requires) || typeRequires(context, written))
    return undefined;
  // A component's own name may be that of a library's wrapper.
  const spelt = nameOfCallee(calleeOf(site.call));
  return {
    ...rangeOf(name),
    code: CODES.unread,
    message: `'${key}' has no effect: nothing in ${spelt === "super" ? callee.name : spelt} reads it.`,
    related: [{ place: callee.place, message: `${callee.name} is declared here.` }],
    fixes: () => removal(written),
  };
}
