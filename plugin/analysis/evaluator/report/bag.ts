// From what a run found to the options that are shown.
import type { Expected } from "../../../source/checker";
import type { Property } from "../../../source/declared";
import { isInPackage } from "../../../source/disk";
import { isBookkeeping } from "../../../source/fields";
import { getOrAdd } from "../../../source/memo";
import { authorsName, isNameless } from "../../../source/origins";
import { isBrand, onlyWarns } from "../../../source/purposes";
import { type Place, placeOf } from "../../../source/syntax";
import { ts } from "../../../source/typescript";
import type { Bag, Default, Option, Target } from "../../answer";
import { leadsTo } from "../domain/atoms";
import type { Findings } from "../domain/findings";
import type { Link, Read } from "../domain/values";
import { isAlwaysDefaulted } from "./defaults";
import { handlingFrom } from "./handling";
import { nearestFirst, optionFrom } from "./option";
import { reasonsFrom } from "./reasons";
import { builtInMembers, isTelling } from "./uses";

/** Makes the chain for a link once, so that options with one origin share it. */
export function chainMaker(): (link: Link | undefined) => Target[] {
  const chains = new Map<Link, Target[]>();
  const chainOf = (link: Link | undefined): Target[] =>
    link
      ? getOrAdd(chains, link, () => {
          const outer = chainOf(link.outer);
          const own = link.chain ?? [{ name: authorsName(link.name, link.node), place: placeOfLink(link) }];
          // A function with no name reads on behalf of the one that calls it.
          const caller = outer.at(-1)?.name;
          return [...outer, ...own.map((one) => (caller && isNameless(one.name) ? { ...one, name: caller } : one))];
        })
      : [];
  return chainOf;
}

/** A function with no name is marked by where it starts. */
function placeOfLink({ node }: Link): Target["place"] {
  const place = placeOf(node);
  return ts.isToken(node) || (ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node))
    ? place
    : { ...place, end: place.start };
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) getOrAdd(groups, keyOf(item), () => []).push(item);
  return groups;
}

/**
 * `stated` is what the callee's own type says; `limited` makes that the whole list. Where the compiler does not
 * check the call, a package's list does not speak for what the user's own code reads.
 */
export function bagFrom(
  findings: Findings,
  stated: Expected | undefined,
  limited: boolean,
  checked = true,
): Omit<Bag, "steps" | "run"> {
  const real = findings.reads.filter(({ how, frame }) => how !== "copy" && frame.link);
  const shown = real.filter((read) => isTelling(read, findings));
  const everyRead = groupBy(real, ({ key }) => key);
  const reads = groupBy(shown, ({ key }) => key);
  const declarations = groupBy(
    findings.declarations.filter(({ property, frame }) => !frame.hides?.(property.name)),
    ({ property }) => property.name,
  );
  const statedBy = groupBy(stated?.properties ?? [], ({ name }) => name);
  const builtIn = builtInMembers(reads, findings.isUsedAsOptions);
  const chainOf = chainMaker();

  const options: Option[] = [];
  const warned: Option[] = [];
  const ofLibrary = new Set<string>();
  const isUsers = ({ node, known, frame }: Read): boolean => !known && !frame.link?.isLibrary && !isInPackage(node);
  for (const [name, all] of reads) {
    if (
      /^\d+$|^__/.test(name) ||
      isBrand(name) ||
      (builtIn.has(name) && !declarations.has(name) && !all.some(({ known }) => known)) ||
      (limited && !statedBy.has(name) && (checked || !all.some((read) => read.how !== "declared" && isUsers(read))))
    )
      continue;
    const own = statedBy.get(name)?.filter(({ place }) => place) ?? [];
    const option = optionFrom(
      name,
      nearestFirst(all),
      own,
      nearestFirst(declarations.get(name) ?? []),
      findings,
      chainOf,
    );
    const discouraged = all.every(({ node, known }) => (known ? known.discouraged : onlyWarns(node))) || undefined;
    if (!all.some(isUsers)) ofLibrary.add(name);
    (discouraged ? warned : options).push({
      discouraged,
      // A package that reads `style` or `aria-label` on its way to an element has not made it an option of its own.
      seldomGiven:
        all.every(({ node, known }) => (known ? known.seldomGiven : isBookkeeping(node))) ||
        (ofLibrary.has(name) && own.some(({ dom }) => dom)) ||
        undefined,
      ...option,
      alwaysDefaulted: isAlwaysDefaulted(everyRead.get(name) ?? []),
      ...(all.some(({ frame }) => isGuessed(frame.link)) && ONLY_NAMED),
    });
  }
  const callee = options[0]?.chain[0];
  const names = new Set([...options, ...warned].map(({ name }) => name));
  // These come last: a type may inherit dozens of names that only unseen code reads.
  const unread: Option[] = [];
  for (const [name, [property]] of statedBy) {
    // The author's list stands, also where we found no read.
    if (!callee || !property?.place || names.has(name) || !stated?.published || findings.pins.has(name)) continue;
    if (findings.injected.has(name)) continue;
    unread.push(declaredOption(property, property.place, [callee]));
    names.add(name);
  }

  const looked = new Set([...everyRead.keys(), ...statedBy.keys(), ...(findings.readsSymbol ? ["[symbol]"] : [])]);
  const exposed = (key: string): boolean =>
    findings.escaped.has(key) || (!!findings.withheld && !findings.withheld.has(key) && !findings.outOfReach?.has(key));
  const pinned = [...findings.pins].flatMap(([name, { frame }]) => {
    const by = chainOf(frame.link).at(-1);
    // The wrapper's own type may list a key that it then overwrites.
    const counts = (read: Read): boolean => read.how !== "declared" || !leadsTo(read.frame.link, frame.link);
    return by && !everyRead.get(name)?.some(counts) && !exposed(name) && !frame.hides?.(name) ? { name, by } : [];
  });
  // Its author lists a type's own keys before those that it inherits, whereas the code reads them in any order.
  const places = new Map([...statedBy.keys()].map((name, index) => [name, index]));
  const asPublished = (all: Option[]): Option[] =>
    all.sort((a, b) => (places.get(a.name) ?? places.size) - (places.get(b.name) ?? places.size));
  return {
    options: domLast([
      ...ordered(options.filter(({ name }) => !ofLibrary.has(name))),
      ...ordered(asPublished(options.filter(({ name }) => ofLibrary.has(name)))),
      ...ordered(unread),
      ...ordered(warned),
    ]),
    reasons: reasonsFrom(findings),
    open: !!findings.withheld,
    cut: findings.cut,
    presumed: findings.presumed,
    doubted: findings.doubted,
    ownCalls: [...findings.ownCalls].map(placeOf),
    tagged: findings.tagged,
    rest: findings.rest,
    pinned,
    injected: [...findings.injected].filter((key) => !names.has(key)),
    unlisted: [...looked].filter((key) => !names.has(key)),
    withheld: [...(findings.withheld ?? [])],
    handling: handlingFrom(findings, looked, everyRead, chainOf),
    isUsedAsOptions: findings.isUsedAsOptions,
    closed: limited && options.every(({ name }) => statedBy.has(name)),
  };
}

/** The wrapper may change all that is known of a guess, except its name and documentation. */
const ONLY_NAMED: Partial<Option> = {
  type: undefined,
  optional: true,
  declared: false,
  default: undefined,
  defaults: [],
  values: [],
  alwaysDefaulted: false,
};

function isGuessed(link: Link | undefined): boolean {
  return !!link && (!!link.isGuess || isGuessed(link.outer));
}

function domLast(options: Option[]): Option[] {
  return options.sort((a, b) => Number(a.dom) - Number(b.dom));
}

function ordered(options: Option[]): Option[] {
  const origins = groupBy(
    options,
    ({ chain, dom }) => `${dom}${chain.length}${chain.at(-1)?.place.file}${chain.at(-1)?.place.start}`,
  );
  const rank = ([first]: Option[]): number => first?.chain.length ?? 0;
  return [...origins.values()]
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((group) => group.sort((a, b) => Number(a.defaults.length > 0) - Number(b.defaults.length > 0)));
}

export function declaredOption(property: Property, place: Place, chain: Target[]): Option {
  const { name, type, optional, documentation, deprecated, values, documentedDefault: text } = property;
  const defaults: Default[] =
    text === undefined ? [] : [{ text, origin: chain.at(-1)?.name ?? "", when: "documented" }];
  const facts = { presenceMatters: true, alwaysDefaulted: false };
  return {
    name,
    type,
    optional,
    declared: true,
    default: text,
    defaults,
    documentation,
    deprecated,
    values,
    place,
    chain,
    dom: !!property.dom,
    ...facts,
  };
}
