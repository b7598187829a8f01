// The part of a file that an answer rests on. While that part reads the same, the answer holds.
import { changesTo } from "../../../source/changes";
import { commentsOn } from "../../../source/comments";
import { digest, getOrAdd, idOf, perNode, perVersion } from "../../../source/memo";
import {
  declarationsOf,
  isScope,
  namesAssignedIn,
  namesUsedIn,
  scopeDeclaring,
  statementsOf,
} from "../../../source/scopes";
import { isAccess, isFunction, isOperation, keyOf, rootOf, type Span, walk } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import { writerName, writersOf } from "../../../source/writers";

export interface Slice {
  /** Equal for slices of the same text. */
  key: string;
  spans: readonly Span[];
  /** The characters that went into the key, which is what making it costs. */
  size: number;
  /** The names that led to other statements of the file, or would if it declared them. */
  names: readonly ReadonlySet<string>[];
}

const WORD = /[$_\p{ID_Start}][$\p{ID_Continue}]*/gu;
/** Stands for statements that any answer may rest on. */
const ALWAYS = "";

const holds = (outer: Span, inner: Span): boolean => outer.pos <= inner.pos && inner.end <= outer.end;

/** How often each word occurs. Comments count, since they may name types. */
function wordsIn(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of text.match(WORD) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

const wordsOf = perNode((node: TS.Node) => wordsIn(node.getFullText()));
const digestOf = perNode((node: TS.Node) => digest(node.getFullText()));

const holdsFunction = perNode((root: TS.Node): boolean => {
  let found = false;
  walk(root, (node) => !(found ||= isFunction(node) || ts.isClassLike(node)));
  return found;
});

/** For each name of a scope, its statements that declare or change it, as a value or as a type. A parameter has none. */
const statementsByName = perNode((scope: TS.Node): Map<string, Set<TS.Node>> => {
  const index = new Map<string, Set<TS.Node>>();
  const statements = new Set<TS.Node>(statementsOf(scope));
  if (ts.isSourceFile(scope)) statements.add(scope.endOfFileToken);
  const add = (name: string | undefined, node: TS.Node): void => {
    if (name === undefined) return;
    const found = getOrAdd(index, name, () => new Set());
    const statement = ts.findAncestor(node, (outer) => (outer === scope ? "quit" : statements.has(outer)));
    if (statement) found.add(statement);
  };
  const declared = declarationsOf(scope);
  for (const [name, node] of declared) add(name, node);
  for (const [name, writers] of writersOf(scope).byName)
    if (declared.has(name) || (name === "exports" && ts.isSourceFile(scope)))
      for (const writer of writers) add(name, writer);
  for (const statement of statements) {
    if (!ts.isVariableStatement(statement)) add(keyOf((statement as TS.NamedDeclaration).name), statement);
    for (const name of namesAssignedIn(statement)) if (isReassignable(declared.get(name))) add(name, statement);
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

/** The expression that a node tests, which may narrow the types of its variables. */
function testIn(node: TS.Node): TS.Node | undefined {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isSwitchStatement(node)) return node.expression;
  if (ts.isConditionalExpression(node)) return node.condition;
  const { AmpersandAmpersandToken, BarBarToken, InstanceOfKeyword } = ts.SyntaxKind;
  return isOperation(node, AmpersandAmpersandToken, BarBarToken, InstanceOfKeyword) ? node.left : undefined;
}

const namesTestedIn = perNode((statement: TS.Node): ReadonlySet<string> => {
  const names = new Set<string>();
  const tests = new Set<TS.Node | undefined>();
  walk(statement, (node) => {
    if (!tests.has(node)) return void tests.add(testIn(node));
    for (const name of namesUsedIn(node)) names.add(name);
    return false;
  });
  return names;
});

/** Top-level statements whose tests may hold for all that follows. */
const guardsOf = perNode((file: TS.SourceFile) =>
  file.statements.filter(
    (one) => (ts.isIfStatement(one) || ts.isExpressionStatement(one)) && !holdsFunction(one) && namesTestedIn(one).size,
  ),
);

/** The words of a node that name something that the file declares or changes. */
const namesOfFileIn = perVersion((node: TS.Node): string[] => {
  const file = node.getSourceFile();
  const index = statementsByName(file);
  return [...wordsOf(node).keys()].filter((word) => index.has(writerName(word)) || changesTo(word, file));
});

const stampsIn = perNode((file: TS.SourceFile) => {
  const index = statementsByName(file);
  const stamps = new Map<string, string>();
  return (name: string): string =>
    getOrAdd(stamps, name, () => {
      const statements = [...(index.get(writerName(name)) ?? []), ...(name === ALWAYS ? guardsOf(file) : [])];
      return `${statements.map(idOf)} ${changesTo(name, file)}`;
    });
});

/** While this stays the same, so does every slice of an unchanged statement that follows only these names. */
export function stampOf(file: TS.SourceFile, names: readonly string[]): string {
  return names.map(stampsIn(file)).join(";");
}

function statementAround(node: TS.Node): TS.Node {
  const isListed = ({ parent }: TS.Node): boolean =>
    ts.isSourceFile(parent) || ts.isBlock(parent) || ts.isModuleBlock(parent);
  return ts.findAncestor(node, (outer) => !outer.parent || isListed(outer)) ?? node;
}

/** Gathers the text that the names of a question lead to. */
class Slicer {
  private readonly spans: Span[] = [];
  private readonly keys: string[] = [];
  private readonly included = new Set<TS.Node>();
  private readonly widened = new Set<TS.Node>();
  private readonly ofFile = new Set([ALWAYS]);
  private readonly locals: { name: string; from: TS.Node; typed: boolean }[] = [];
  private readonly file: TS.SourceFile;
  private readonly inHole: Map<string, number>;

  constructor(
    private readonly question: TS.Node,
    private readonly hole: Span | undefined,
  ) {
    this.file = question.getSourceFile();
    this.inHole = wordsIn(hole ? this.file.text.slice(hole.pos, hole.end) : "");
  }

  /** `typed` is whether the checker may be asked about it. */
  addPart(part: TS.Node, typed: boolean): void {
    const span = { pos: part.getStart(this.file), end: part.end };
    this.addText(span);
    for (const word of wordsIn(this.file.text.slice(span.pos, span.end)).keys()) this.ofFile.add(word);
    for (const name of namesUsedIn(part)) this.locals.push({ name, from: part, typed });
  }

  /** Takes in all of the statement around a scope: any line of it may narrow a variable, or give a parameter its type. */
  widen(scope: TS.Node): void {
    const statement = statementAround(scope);
    if (this.widened.has(statement)) return;
    this.widened.add(statement);
    this.include(statement);
    if (statement.parent === this.file) return;
    for (const name of wordsOf(statement).keys())
      if (this.mentions(statement, name)) this.locals.push({ name, from: statement.parent, typed: true });
  }

  /** Takes in the tests of a variable of the file, where the callee is a member of it. */
  addNarrowing(callee: TS.Node): void {
    const root = isAccess(callee) ? rootOf(callee) : undefined;
    if (!root || !ts.isIdentifier(root) || scopeDeclaring(root.text, root) !== this.file) return;
    const around = this.file.statements.filter((statement) => holds(statement, callee));
    for (const statement of [...guardsOf(this.file).filter(({ end }) => end <= callee.pos), ...around])
      if (namesTestedIn(statement).has(root.text)) this.include(statement);
  }

  finish(): Slice {
    for (const { name, from, typed } of this.locals) this.followLocal(name, from, typed);
    this.keys.push(this.functionsBelow(this.file) ? "later" : "now");
    const index = statementsByName(this.file);
    for (const word of this.ofFile) {
      for (const statement of index.get(writerName(word)) ?? []) this.include(statement);
      // Of a function that changes a member or a list, it matters only that it does.
      const changes = changesTo(word, this.file);
      if (changes) this.keys.push(`${word} ${changes}`);
    }
    const names = [this.ofFile, ...[...this.included].map(namesUsedIn)];
    const text = this.keys.join("\0");
    return { key: digest(text), spans: this.spans, size: text.length, names };
  }

  private followLocal(name: string, from: TS.Node, typed: boolean): void {
    if (name === "this" || name === "super") {
      const owner = ts.findAncestor(
        from,
        (node) => ts.isClassLike(node) || (isFunction(node) && !ts.isArrowFunction(node)),
      );
      if (owner) this.widen(owner);
      return;
    }
    const scope = ts.findAncestor(from, (node) => isScope(node) && statementsByName(node).has(name));
    if (!scope || scope === this.file) return;
    const statements = [...(statementsByName(scope).get(name) ?? [])];
    // A function's own name, in that function.
    if (statements.length && statements.every((one) => this.widened.has(one))) return;
    if (typed || statements.some(holdsFunction) || !declarationsOf(scope).has(name)) return this.widen(scope);

    // A plain value is what its writers make it, whatever else the function does.
    this.keys.push(`${name} ${this.functionsBelow(scope)} ${statements.length}`);
    for (const statement of statements) {
      if (!this.include(statement)) continue;
      const names = [...namesUsedIn(statement)].filter((one) => one === "this" || this.mentions(statement, one));
      for (const one of names) this.locals.push({ name: one, from: scope, typed: false });
    }
  }

  private functionsBelow(scope: TS.Node): number {
    let count = 0;
    for (let node = this.question.parent; node && node !== scope; node = node.parent)
      if (ts.isFunctionLike(node) || ts.isPropertyDeclaration(node)) count++;
    return count;
  }

  private mentions(statement: TS.Node, word: string): boolean {
    const ignored = this.hole && holds(statement, this.hole) ? (this.inHole.get(word) ?? 0) : 0;
    return (wordsOf(statement).get(word) ?? 0) > ignored;
  }

  /** Returns whether the statement is new to the slice. */
  private include(statement: TS.Node): boolean {
    if (this.included.has(statement)) return false;
    this.included.add(statement);
    const { pos, end } = statement;
    if (holds(statement, this.question)) {
      this.addText({ pos, end });
      this.keys.push(String(this.question.pos - pos));
    } else {
      this.spans.push({ pos, end });
      // What stands after the question has not run when it is asked.
      this.keys.push(pos < this.question.pos ? digestOf(statement) : `>${digestOf(statement)}`);
    }
    for (const word of namesOfFileIn(statement)) if (this.mentions(statement, word)) this.ofFile.add(word);
    return true;
  }

  private addText({ pos, end }: Span): void {
    const { hole } = this;
    const holed = hole && holds({ pos, end }, hole);
    for (const span of holed
      ? [
          { pos, end: hole.pos },
          { pos: hole.end, end },
        ]
      : [{ pos, end }]) {
      this.spans.push(span);
      this.keys.push(this.file.text.slice(span.pos, span.end));
    }
  }
}

/**
 * `parts` are the nodes that the question evaluates, the callee first, and `hole` is text that it ignores.
 * The code around them counts only as far as they use its variables, unless `whole` is set.
 */
export function sliceFor(parts: readonly TS.Node[], hole: Span | undefined, whole = false): Slice {
  const [first] = parts;
  if (!first) return { key: "", spans: [], size: 0, names: [] };
  const key = `${parts.map(({ pos, end }) => `${pos}-${end}`)} ${hole?.pos}-${hole?.end} ${whole}`;
  return getOrAdd(slicesOf(first), key, () => newSlice(first, parts, hole, whole));
}

/** Completion and signature help ask about the same call at each keystroke. */
const slicesOf = perVersion<TS.Node, Map<string, Slice>>(() => new Map());

function newSlice(first: TS.Node, parts: readonly TS.Node[], hole: Span | undefined, whole: boolean): Slice {
  const slicer = new Slicer(first, hole);
  for (const part of parts) slicer.addPart(part, part === first || ts.isTypeNode(part) || holdsFunction(part));
  slicer.addNarrowing(first);
  if (whole) slicer.widen(first);
  return slicer.finish();
}
