// Keys that are a slip for an option's name.
import type { Bag, Option } from "../../analysis";
import { nameOfCallee } from "../../source/names";
import { calleeOf, keyOf, nodeAt, oneLine } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { hasWord, offsetsOf } from "../../source/words";
import { type Context, rangeOf } from "../context";
import { isLiteral, type Site } from "../sites";
import { originOf } from "../text";
import { isOutOfSight, knows, wholeAnswerAt } from "./answers";
import type { Budget } from "./budget";
import { typeDeclares } from "./compiler";
import { type Code, CODES, type Finding } from "./diagnostic";
import { respelling } from "./fixes";
import { isHostAttribute } from "./leaked";
import { type Readers, readersOf, sitesOfResult } from "./readers";
import { meantName } from "./spelling";
import { callsInOtherFiles } from "./uses";
import type { Written } from "./written";

/** Any other key is data, such as a path or a number. */
const NAME = /^[a-z$_][\w$-]{2,}$/i;
/** Unknown code that goes by such a name takes any key for data. */
const SERIALISES = /stringify|seriali[sz]e|SearchParams|postMessage|\bjson\(/i;

/** `given` are the keys that the object has. Whoever wrote both names meant two things. */
function meantOption(key: string, given: ReadonlySet<string>, bags: Bag[]): Option | undefined {
  if (bags.some((bag) => knows(bag, key))) return undefined;
  const options = bags.flatMap((bag) => bag.options).filter(({ name }) => !given.has(name));
  const meant = meantName(
    key,
    options.map(({ name }) => name),
  );
  return options.find(({ name }) => name === meant);
}

function findingOf(code: Code, claim: string, written: Written, option: Option): Finding {
  return {
    ...rangeOf(written.name),
    code,
    message: `'${written.key}' ${claim}. Did you mean '${option.name}'?`,
    related: [{ place: option.place, message: `${originOf(option)} takes '${option.name}' here.` }],
    fixes: () => respelling(written, option.name),
  };
}

/** For a key that no code can use. */
export function misspelt(written: Written, given: ReadonlySet<string>, bags: Bag[]): Finding | undefined {
  const option = meantOption(written.key, given, bags);
  return option && findingOf(CODES.misspelt, `is not an option of ${option.chain[0]?.name}`, written, option);
}

/** For a key that unseen code may use. A word that stands nowhere else is unlikely to be known to that code. */
export function probablyMisspelt(
  context: Context,
  budget: Budget,
  written: Written,
  readers: Readers,
  known: readonly Site[],
): Finding | undefined {
  const { analyzer, file } = context;
  const { key } = written;
  const inFile = known.filter((site) => !isOutOfSight(site));
  if ((!inFile.length && !readers.exported.length) || !NAME.test(key)) return undefined;
  // The whole answer is costly, so the tests of text come first. They clear nearly every key.
  if (isHostAttribute(key) || isNamedInProject(context, budget, written, known) || typeDeclares(context, written))
    return undefined;
  if (readers.exported.length) budget.restsOnMore();
  const elsewhere = readers.exported.flatMap(({ owner, path }) =>
    callsInOtherFiles(context, owner).flatMap((call) => sitesOfResult(owner, call, path)),
  );
  const sites = [...known, ...elsewhere];
  if (sites.some(({ call }) => SERIALISES.test(`${oneLine(calleeOf(call))}(`))) return undefined;
  const seen = sites.filter((site) => !isOutOfSight(site));
  const answers = seen.map((site) => wholeAnswerAt(budget, site));
  const bags = answers.filter((bag) => !!bag);
  const option = bags.length === answers.length && !bags.some(isSerialised) && meantOption(key, readers.given, bags);
  if (!option) return undefined;
  budget.restsOnMore();
  const others = seen
    .flatMap(({ call, index, path }) => analyzer.filesRead({ call }, index, path))
    .filter((name) => name !== file.fileName);
  if (others.some((name) => hasWord(key, analyzer.project.source(name, undefined)?.text))) return undefined;
  if (analyzer.words.allFiles(key, file.fileName).length) return undefined;
  const callee = seen[0] && nameOfCallee(calleeOf(seen[0].call));
  return findingOf(CODES.probablyMisspelt, `is probably not an option of ${callee}`, written, option);
}

function isSerialised({ handling, reasons, closed }: Bag): boolean {
  // Where the author lists all keys, no other is data.
  if (closed) return false;
  return (
    handling.isSerialised || reasons.some(({ kind, subject = "" }) => kind === "passed" && SERIALISES.test(subject))
  );
}

/** Whether the user's code has the word in another role than this key's. A quick search may miss other files. */
function isNamedInProject(
  { analyzer, file }: Context,
  budget: Budget,
  { key, name }: Written,
  sites: readonly Site[],
): boolean {
  const other = analyzer.words.quickFile(key, file.fileName);
  if (other) analyzer.restOn(other);
  if (other) return true;
  const callees = new Set(sites.map(({ call }) => oneLine(calleeOf(call))));
  // A slip that was copied to another call of the same function is still one. Nor does a variable name a key.
  const isRepeat = (node: TS.Node): boolean => {
    const { parent } = node;
    if (isLiteral(parent.parent ?? parent) && (parent as TS.NamedDeclaration).name === node)
      return readersOf(parent.parent).sites.some(({ call }) => callees.has(oneLine(calleeOf(call))));
    return (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) && parent.name === node;
  };
  const statement = ts.findAncestor(name, ({ parent }) => parent === file) ?? name;
  for (const offset of offsetsOf(key, file.text)) {
    const node = nodeAt(file, offset);
    if (node === name || (keyOf(node) === key && offset >= node.getStart(file) && isRepeat(node))) continue;
    if (offset < statement.pos || offset >= statement.end) budget.restsOnMore();
    return true;
  }
  return false;
}
