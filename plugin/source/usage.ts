// How often the project's calls give each key to a callee. Calls are matched by name alone: the counts only decide an
// order, so two functions of one name do no harm, and no file needs to be analysed.
import { getOrAdd, perNode } from "./memo";
import type { OwnText } from "./host";
import { type Host, MAX_FILE_SIZE } from "./project";
import { Recent } from "./recent";
import { declarationOf } from "./scopes";
import { argumentsOf, calleeOf, type CallNode, isCall, keyOf, unwrap } from "./syntax";
import { ts, type TS } from "./typescript";

export interface Counts {
  byKey: Map<string, number>;
  /** Other files are still being counted. */
  isIncomplete: boolean;
}

/** One key that a call gives. */
interface Given {
  /** Such as `.Dialog.Root`. */
  callee: string;
  /** The argument, and the keys that lead to the literal: `0.tls`. */
  bag: string;
  key: string;
}

/** What the other files give to the callees whose name ends in one word. */
interface Tally {
  stamp?: string;
  files: Map<string, { version: string; given: Given[] }>;
  /** By callee and bag, from the last count that was finished. */
  sums?: Map<string, Map<string, Map<string, number>>>;
  counting?: Iterator<void>;
}

/** A request counts for this long, and the rest is done in stretches of the same length between requests. */
const MILLISECONDS = 4;
/** Files that a request counts however slow the machine is, so that a small project's order never comes late. */
const SURE_FILES = 24;
/** Callee names whose counts stay remembered. Too low, and files are counted again; too high, and memory grows. */
const MAX_WORDS = 32;

const talliesOf = perNode<Host, Recent<Tally>>(() => new Recent(MAX_WORDS));

/** The keys that other calls give as argument `index`, or in the bag nested in it under `path`. */
export function countKeys(host: Host, call: CallNode, index: number, path: readonly string[]): Counts {
  const byKey = new Map<string, number>();
  const callee = dottedName(calleeOf(call));
  if (!callee) return { byKey, isIncomplete: false };
  const [file, word, bag] = [call.getSourceFile(), callee.replace(/.*\./, ""), [index, ...path].join(".")];
  const { sums } = tallyOf(host, word, file.fileName);
  for (const all of [sums ?? [], summed(givenIn(file, word, call))]) {
    for (const [other, bags] of all) {
      // `THREE.Mesh` may be `Mesh`, but `Dialog.Root` is not `Tooltip.Root`.
      if (!other.endsWith(callee) && !callee.endsWith(other)) continue;
      for (const [key, count] of bags.get(bag) ?? []) byKey.set(key, (byKey.get(key) ?? 0) + count);
    }
  }
  return { byKey, isIncomplete: !sums };
}

function tallyOf(host: Host, word: string, except: string): Tally {
  const tallies = talliesOf(host);
  const tally: Tally = tallies.get(word) ?? { files: new Map() };
  tallies.set(word, tally, 1);
  const texts = host.ownTexts?.(except);
  const stamp = `${except} ${texts?.stamp}`;
  if (tally.stamp === stamp) return tally;
  const counting = count(tally, texts?.files() ?? [], word, except);
  Object.assign(tally, { stamp, counting });
  const work = (sure: number): void => {
    const end = performance.now() + MILLISECONDS;
    for (let done = 0; tally.counting === counting && !counting.next().done; done++)
      if (done >= sure && performance.now() > end) return void setTimeout(later).unref();
  };
  const later = (): void => {
    try {
      work(0);
    } catch {
      // Nothing catches it further up. The order goes without the other files.
      tally.sums ??= new Map();
    }
  };
  work(SURE_FILES);
  return tally;
}

function* count(tally: Tally, texts: Iterable<OwnText>, word: string, except: string): Iterator<void> {
  const files: Tally["files"] = new Map();
  for (const { fileName, version, read } of texts) {
    if (fileName === except) continue;
    const known = tally.files.get(fileName);
    files.set(fileName, known?.version === version ? known : { version, given: givenInText(fileName, read(), word) });
    yield;
  }
  Object.assign(tally, { files, sums: summed([...files.values()].flatMap(({ given }) => given)), counting: undefined });
}

function summed(all: readonly Given[]): NonNullable<Tally["sums"]> {
  const sums: NonNullable<Tally["sums"]> = new Map();
  for (const { callee, bag, key } of all) {
    const keys = getOrAdd(
      getOrAdd(sums, callee, () => new Map()),
      bag,
      () => new Map(),
    );
    keys.set(key, (keys.get(key) ?? 0) + 1);
  }
  return sums;
}

function givenInText(fileName: string, source: TS.SourceFile | string, word: string): Given[] {
  if (typeof source !== "string") return givenIn(source, word);
  if (source.length > MAX_FILE_SIZE || !source.includes(word)) return [];
  return givenIn(ts.createSourceFile(fileName, source, ts.ScriptTarget.Latest, true), word);
}

/** Visits only the nodes whose text holds the word. */
function givenIn(file: TS.SourceFile, word: string, ignored?: CallNode): Given[] {
  const given: Given[] = [];
  const search = (written: string): void => {
    let next = -1;
    const visit = (node: TS.Node): boolean => {
      if (next < node.pos) next = file.text.indexOf(written, node.pos);
      if (next < 0) return true;
      if (next >= node.end) return false;
      if (ts.isImportSpecifier(node) && written === word && node.propertyName?.text === word)
        aliases.push(node.name.text);
      if (isCall(node) && node !== ignored && calleeOf(node).end > next) given.push(...givenBy(node, word));
      return !!ts.forEachChild(node, visit);
    };
    visit(file);
  };
  const aliases: string[] = [];
  search(word);
  // The first search has found the calls of a name that holds the word.
  for (const alias of aliases) if (!alias.includes(word)) search(alias);
  return given;
}

function givenBy(call: CallNode, word: string): Given[] {
  const callee = dottedName(calleeOf(call));
  if (!callee?.endsWith(`.${word}`)) return [];
  const keysIn = (literal: TS.Node | undefined, bag: string): Given[] => {
    if (!literal || !(ts.isObjectLiteralExpression(literal) || ts.isJsxAttributes(literal))) return [];
    return [...literal.properties].flatMap((entry) => {
      const key = keyOf(entry.name);
      const value = (entry as Partial<TS.PropertyAssignment>).initializer;
      const inner = value && ts.isJsxExpression(value) ? value.expression : value;
      return key === undefined ? [] : [{ callee, bag, key }, ...keysIn(inner && unwrap(inner), `${bag}.${key}`)];
    });
  };
  return argumentsOf(call).flatMap((argument, index) => keysIn(valueOf(unwrap(argument)), String(index)));
}

/** A variable stands for the value that it starts with. */
function valueOf(argument: TS.Expression): TS.Node | undefined {
  const declaration = ts.isIdentifier(argument) ? declarationOf(argument.text, argument) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return argument;
  return declaration.initializer && unwrap(declaration.initializer);
}

/** With a dot before each part, and an import under the name that its module gives it. */
function dottedName(callee: TS.Expression): string | undefined {
  const node = unwrap(callee);
  if (ts.isPropertyAccessExpression(node)) return `${dottedName(node.expression) ?? ""}.${node.name.text}`;
  if (!ts.isIdentifier(node)) return undefined;
  const declaration = declarationOf(node.text, node.getSourceFile());
  const imported = declaration && ts.isImportSpecifier(declaration) ? declaration.propertyName?.text : undefined;
  return `.${imported && imported !== "default" ? imported : node.text}`;
}
