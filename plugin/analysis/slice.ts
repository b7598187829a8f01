// The part of a file that an answer rests on. While that part reads the same, the answer holds.
import { createHash } from "node:crypto";
import { commentsOn } from "../source/comments";
import { getOrAdd, perNode } from "../source/memo";
import { declarationsOf, namesAssignedIn, namesUsedIn, scopeDeclaring } from "../source/scopes";
import { keyOf } from "../source/syntax";
import { type TS, ts } from "../source/typescript";
import { writerName, writersOf } from "../source/writers";

export interface Span {
  pos: number;
  end: number;
}

export interface Slice {
  /** Equal for slices of the same text. */
  key: string;
  spans: readonly Span[];
}

const WORD = /[$_\p{ID_Start}][$\p{ID_Continue}]*/gu;
/** Stands for statements that any answer may rest on. */
const ALWAYS = "";

const digest = (text: string): string => createHash("sha1").update(text).digest("base64");
const wordsIn = (text: string): Set<string> => new Set(text.match(WORD));
const factsOf = perNode((statement: TS.Node) => {
  const text = statement.getFullText();
  return { words: wordsIn(text), digest: digest(text) };
});

function topLevel(node: TS.Node): TS.Node {
  return ts.findAncestor(node, ({ parent }) => !parent || ts.isSourceFile(parent)) ?? node;
}

/** For each name, the top-level statements that declare or change it, as a value or as a type. */
const statementsByName = perNode((file: TS.SourceFile): Map<string, Set<TS.Node>> => {
  const index = new Map<string, Set<TS.Node>>();
  const add = (name: string | undefined, node: TS.Node): unknown =>
    name !== undefined && getOrAdd(index, name, () => new Set()).add(topLevel(node));
  const declared = declarationsOf(file);
  for (const [name, node] of declared) add(name, node);
  for (const [name, writers] of writersOf(file).byName)
    if (declared.has(name) || name === "exports") for (const writer of writers) add(name, writer);
  for (const statement of [...file.statements, file.endOfFileToken]) {
    if (!ts.isVariableStatement(statement)) add(keyOf((statement as TS.NamedDeclaration).name), statement);
    for (const name of namesAssignedIn(statement))
      if (declared.has(name) && isReassignable(declared.get(name))) add(name, statement);
    for (const tag of commentsOn(statement).flatMap(({ tags }) => tags ?? [])) {
      if (ts.isJSDocTypedefTag(tag) || ts.isJSDocCallbackTag(tag)) add(keyOf(tag.name), statement);
      else if (tag.tagName.text === "import") add(ALWAYS, statement);
    }
    if (ts.isModuleDeclaration(statement) && (!ts.isIdentifier(statement.name) || statement.name.text === "global"))
      add(ALWAYS, statement);
  }
  return index;
});

function isReassignable(declaration: TS.Node | undefined): boolean {
  return !!declaration && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
}

/**
 * `parts` are the nodes that the question evaluates, and `hole` is text that it ignores.
 * The statement around them counts only if they use its variables.
 */
export function sliceFor(parts: readonly TS.Node[], hole: Span | undefined, whole = false): Slice {
  const [first] = parts;
  if (!first) return { key: "", spans: [] };
  const file = first.getSourceFile();
  const around = topLevel(first);
  const spans: Span[] = [];
  const keys: string[] = [];
  const pending = [ALWAYS];
  const addText = (node: Span): void => {
    const holed = hole && node.pos <= hole.pos && hole.end <= node.end;
    for (const span of holed
      ? [
          { pos: node.pos, end: hole.pos },
          { pos: hole.end, end: node.end },
        ]
      : [{ pos: node.pos, end: node.end }]) {
      const text = file.text.slice(span.pos, span.end);
      spans.push(span);
      keys.push(text);
      for (const word of wordsIn(text)) pending.push(word);
    }
  };
  const included = new Set<TS.Node>();
  const include = (statement: TS.Node): void => {
    if (included.has(statement)) return;
    included.add(statement);
    if (statement === around) {
      addText(statement);
      keys.push(String(first.pos - statement.pos));
      return;
    }
    const facts = factsOf(statement);
    spans.push({ pos: statement.pos, end: statement.end });
    // What stands after the question has not run when it is asked.
    keys.push(statement.pos < around.pos ? facts.digest : `>${facts.digest}`);
    for (const word of facts.words) pending.push(word);
  };

  for (const part of parts) addText({ pos: part.getStart(file), end: part.end });
  const isLocal = (name: string): boolean => name === "this" || (scopeDeclaring(name, first) ?? file) !== file;
  if (whole || parts.some((part) => [...namesUsedIn(part)].some(isLocal))) include(around);
  keys.push(ts.findAncestor(first.parent, ts.isFunctionLike) ? "later" : "now");
  const index = statementsByName(file);
  const seen = new Set<string>();
  for (let word; (word = pending.pop()) !== undefined;) {
    if (seen.has(word)) continue;
    seen.add(word);
    for (const statement of index.get(writerName(word)) ?? []) include(statement);
  }
  return { key: digest(keys.join("\0")), spans };
}
