// Keys that do nothing: misspelt ones, and pinned ones.
import type { Bag } from "../../analysis";
import { scopeDeclaring } from "../../source/scopes";
import { calleeOf, isAccess, isFunction, keyOf, rootOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import { type Key, keysOf, type Literal, type Site } from "../sites";
import { originOf } from "../text";
import type { Budget } from "./budget";
import { compilerRejects, compilerRequires } from "./compiler";
import { CODES, type Finding } from "./diagnostic";
import { inspectedProps } from "./elements";
import { removal, respelling } from "./fixes";
import { readersOf } from "./readers";
import { meantName } from "./spelling";

interface Written {
  entry: Key;
  name: TS.Node;
  key: string;
}

/** The language reads these, or `createElement` does, whatever the callee. */
const SPECIAL = /^(__\w+|toString|toJSON|valueOf|then|key|ref)$/;
/** JSX runtimes, their plugins and test tools take these. */
const SPECIAL_IN_JSX = /^(css|sx|tw|slot|data-.*|.*:.*)$/;

export function keyFindings(context: Context, budget: Budget, literal: Literal): Finding[] {
  const all = keysOf(literal).flatMap((entry): Written[] => {
    const key = keyOf(entry.name);
    return entry.name && key ? [{ entry, name: entry.name, key }] : [];
  });
  // A variable of the file may be used by any other statement.
  if (!ts.findAncestor(literal, (node) => isFunction(node) || ts.isExpressionStatement(node))) budget.restsOnMore();
  const readers = all.length ? readersOf(literal) : undefined;
  if (!readers?.sites.every(mayBeKnown)) return [];
  const { sites } = readers;
  const inJsx = sites.some(({ call, path }) => ts.isJsxOpeningLikeElement(call) && !path.length);
  const suspects = all.filter(
    ({ key }) => !SPECIAL.test(key) && !(inJsx && SPECIAL_IN_JSX.test(key)) && !readers.keys.has(key),
  );
  if (!suspects.length) return [];

  const judge = (where: readonly Site[]): Finding[] => {
    const bags: Bag[] = [];
    for (const site of where) {
      const bag = reliableBag(budget, site);
      if (!bag) return [];
      bags.push(bag);
    }
    return suspects.flatMap((one) => pinned(context, literal, one, bags) ?? misspelt(context, one, all, bags) ?? []);
  };
  // The items of a list are mostly read alike, so the first one's cached answer clears the rest.
  const alike = sites.map((site) => ({ ...site, path: site.path.map((key) => (isIndex(key) ? "0" : key)) }));
  let findings = judge(alike);
  if (findings.length) budget.restsOnMore();
  if (findings.length && sites.some(({ path }) => path.some(isIndex))) findings = judge(sites);
  if (!findings.length || compilerRejects(context, literal, sites)) return [];
  const inspected = inspectedProps(context, budget, sites);
  return findings.filter(({ start }) => !suspects.some(({ name, key }) => name.getStart() === start && inspected(key)));
}

const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** Syntax alone rules out most callees, at no cost: globals, host elements, and what a subclass decides. */
function mayBeKnown({ call }: Site): boolean {
  const callee = unwrap(calleeOf(call));
  const root = rootOf(callee);
  if (ts.isJsxOpeningLikeElement(call) && !isAccess(callee) && !/^[^a-z][^:]*$/.test(callee.getText())) return false;
  if (ts.isIdentifier(root)) return /^(module|exports)$/.test(root.text) || !!scopeDeclaring(root.text, root);
  if (ts.isPropertyAccessExpression(callee) && ts.isPrivateIdentifier(callee.name)) return true;
  return (isAccess(callee) ? unwrap(callee.expression) : callee).kind !== ts.SyntaxKind.ThisKeyword;
}

function reliableBag(budget: Budget, { call, index, path }: Site): Bag | undefined {
  // Most nested literals are data: one is asked about only under a key that is an option.
  const [first] = path;
  if (
    first !== undefined &&
    !isIndex(first) &&
    !budget.bag({ call }, index, [], true)?.options.some(({ name }) => name === first)
  )
    return undefined;
  const bag = budget.bag({ call }, index, path, true);
  return bag && !bag.cut && !bag.presumed ? bag : undefined;
}

function pinned(context: Context, literal: Literal, { entry, name, key }: Written, bags: Bag[]): Finding | undefined {
  const pins = bags.map((bag) => bag.pinned.find((pin) => pin.name === key));
  const by = pins[0]?.by;
  if (!context.settings.warnPinned || !by || !pins.every(Boolean)) return undefined;
  if (compilerRequires(context, literal, key)) return undefined;
  return {
    ...rangeOf(name),
    code: CODES.pinned,
    message: `'${key}' has no effect: ${by.name} overwrites it.`,
    related: [{ place: by.place, message: `${by.name} is declared here.` }],
    fixes: () => removal(entry, key),
  };
}

/** Whether some code looks at a key, or some type declares it. */
export function knows({ options, unlisted, pinned }: Bag, key: string): boolean {
  return unlisted.includes(key) || [options, pinned].some((list) => list.some(({ name }) => name === key));
}

function misspelt(context: Context, { entry, name, key }: Written, all: Written[], bags: Bag[]): Finding | undefined {
  if (!context.settings.warnMisspelt || bags.some((bag) => bag.open || knows(bag, key))) return undefined;
  // Whoever wrote both names meant two things.
  const options = bags.flatMap((bag) => bag.options).filter((option) => !all.some((one) => one.key === option.name));
  const meant = meantName(
    key,
    options.map((option) => option.name),
  );
  const option = options.find((one) => one.name === meant);
  if (!option) return undefined;
  return {
    ...rangeOf(name),
    code: CODES.misspelt,
    message: `'${key}' is not an option of ${option.chain[0]?.name}. Did you mean '${option.name}'?`,
    related: [{ place: option.place, message: `${originOf(option)} takes '${option.name}' here.` }],
    fixes: () => respelling(entry, name, option.name),
  };
}
