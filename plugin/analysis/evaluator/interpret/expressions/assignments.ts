// The default that a branch gives by assigning. Where the branch tests whether a key is given, a variable or member may
// end up with the caller's value on one side, and with another value on the side that a missing key takes. That other
// value is the default, whichever arm assigns:
//
//     if (gap === undefined) gap = 4;
//     if (options.gap) this.gap = options.gap; else this.gap = 4;
//     this.gap = 4; if (options.gap) this.gap = options.gap;
import { getOrAdd, perVersion } from "../../../../source/memo";
import { isConversion } from "../../../../source/purposes";
import { namesUsedIn, scopeDeclaring } from "../../../../source/scopes";
import { isAccess, isCall, isOperation, rootOf, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { asChangeable, constantOf } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Absence, Fallback, Scope, Value } from "../../domain/values";
import { assign, peek, type Peeked } from "../statements/patterns";
import { fallbackOf, holdsGiven, lackingDefault, withFallback } from "./fallbacks";

type Arms = readonly (TS.Node | undefined)[];

/** A variable or member, and for each arm what it is last assigned, unless a further branch decides that. */
interface Assigned {
  target: TS.Expression;
  sources: (TS.Expression | undefined)[];
}

export interface Assignments {
  /** To be called at the end of an arm, before its writes are undone. 0 is the arm for a test that holds. */
  afterArm(index: number): void;
  /** To be called after the branch. Tells whether it gave the key a default. */
  noteDefaults(): boolean;
}

export function watchAssignments(
  run: Run,
  branch: TS.Node,
  test: TS.Expression,
  arms: Arms,
  absence: Absence | undefined,
  scope: Scope,
): Assignments | undefined {
  if (!absence) return undefined;
  const memo = assignedIn(branch);
  const watched = (memo.all ??= findAssigned(branch, test, arms)).map((assigned) => {
    const before = peek(run, assigned.target, scope);
    return { ...assigned, before, ends: [before, before] as (Peeked | undefined)[] };
  });
  const [present, absent] = absence.gives ? [1, 0] : [0, 1];
  const { key } = absence.subject;

  const noteDefault = ({ target, sources, before, ends }: (typeof watched)[number]): boolean => {
    const [given, left] = [endsInReturn(arms[present]) ? undefined : ends[present], ends[absent]];
    if (!left || lackingDefault(left.value, key)) return false;
    // In `if (options.oldName) name = options.oldName`, what `name` held is another option, or that one's default.
    if (!sources[absent] && left.value.some((atom) => atom.kind === "given" && atom.key !== key)) return false;
    const source = sources[absent] ?? left.node;
    const when = absence.subject.read.how === "test" ? "absent" : "tested";
    const fallback = (): Fallback => ({
      ...fallbackOf(source, left.value, when, scope.frame, absence.exact),
      name: sources[absent] ? undefined : left.name,
    });
    // After `if (gap == null) { this.gap = 4; return; }`, the next statement is the other arm.
    if (endsInReturn(arms[absent])) {
      const next = assignedNext(branch, target);
      const isOption = !!sources[absent] && !!next && isTested(next, test);
      if (isOption) withFallback(run, [absence.subject], fallback);
      return isOption;
    }
    const assigned = sources[present] && unwrap(sources[present]);
    // A call that was passed over may seem to give back its argument, as in `matches = compile(options.pattern)`.
    const isMade = !!assigned && isCall(assigned) && !given?.value.every((atom) => holdsGiven([atom], key));
    if (!given || !holdsGiven(given.value, key) || isMade) {
      // The value is not there to be seen if it was converted or rejected, or went to an object that we do not know.
      const isAssigned = !!assigned && (hadOption(run, assigned, key) || converts(run, assigned, absence, left.value));
      const isOption = !!source && (isAssigned || (!!sources[absent] && holdsGiven(before.value, key)));
      if (isOption) withFallback(run, [absence.subject], fallback);
      return isOption;
    }
    const now = peek(run, target, scope).value.map((atom) =>
      atom.kind === "given" && atom.read.how === "copy" ? absence.subject : atom,
    );
    // In `if (typeof a === "number") {} else if (a == null) a = 4`, the inner branch has given the default.
    const isDefaulted = holdsGiven(left.value, key);
    if (!isDefaulted && !source) return false;
    const defaulted = isDefaulted
      ? now.map((atom) => (atom.kind === "given" && atom.key === key ? { ...atom, defaulted: true } : atom))
      : withFallback(run, now, fallback, key);
    assign(run, target, asChangeable(defaulted), scope, source);
    return true;
  };
  return {
    afterArm(index) {
      for (const { target, ends } of arms[index] ? watched : [])
        ends[index] = run.heap.live || endsInReturn(arms[index]) ? peek(run, target, scope) : undefined;
    },
    noteDefaults: () => run.heap.live && watched.map(noteDefault).includes(true),
  };
}

const assignedIn = perVersion((): { all?: Assigned[] } => ({}));

/** What the arms assign, as far as it outlives them and may come to hold what is tested. */
function findAssigned(branch: TS.Node, test: TS.Expression, arms: Arms): Assigned[] {
  const all = new Map<string, Assigned>();
  const related = new Set<Assigned>();
  const tested = namesUsedIn(test);
  const visit = (node: TS.Node | undefined, index: number, isCertain: boolean): void => {
    const inner = node && (ts.isExpression(node) ? unwrap(node) : node);
    if (!inner) return;
    const each = (parts: Arms, certain: boolean): void => parts.forEach((part) => visit(part, index, certain));
    if (ts.isBlock(inner)) each(inner.statements, isCertain);
    else if (ts.isExpressionStatement(inner)) each([inner.expression], isCertain);
    else if (ts.isIfStatement(inner)) each([inner.thenStatement, inner.elseStatement], false);
    else if (isOperation(inner, ts.SyntaxKind.CommaToken)) each([inner.left, inner.right], isCertain);
    else if (isOperation(inner, ts.SyntaxKind.EqualsToken) && outlives(inner.left, branch)) {
      const assigned = getOrAdd(all, inner.left.getText(), () => ({ target: inner.left, sources: [] }));
      assigned.sources[index] = isCertain ? inner.right : undefined;
      const isValue = [...namesUsedIn(inner.right)].some((name) => tested.has(name));
      const isAlone = inner === unwrapped(arms[index]) || !!assignedNext(branch, inner.left);
      if (isValue || isAlone || isTested(inner.left, test)) related.add(assigned);
    }
  };
  arms.forEach((arm, index) => visit(arm, index, true));
  return [...related];
}

function endsInReturn(arm: TS.Node | undefined): boolean {
  const last = arm && ts.isBlock(arm) ? arm.statements.at(-1) : undefined;
  return !!last && ts.isReturnStatement(last);
}

/** What the statement after a branch assigns to a target. */
function assignedNext(branch: TS.Node, target: TS.Node): TS.Expression | undefined {
  const statements: readonly TS.Node[] = ts.isBlock(branch.parent) ? branch.parent.statements : [];
  const next = unwrapped(statements[statements.indexOf(branch) + 1]);
  const isToTarget = !!next && isOperation(next, ts.SyntaxKind.EqualsToken) && next.left.getText() === target.getText();
  return isToTarget ? next.right : undefined;
}

/** The one expression that an arm consists of. */
function unwrapped(arm: TS.Node | undefined): TS.Node | undefined {
  if (arm && ts.isBlock(arm)) return arm.statements.length === 1 ? unwrapped(arm.statements[0]) : undefined;
  return arm && unwrap(ts.isExpressionStatement(arm) ? arm.expression : (arm as TS.Expression));
}

/** Whether a target can be looked at before and after the branch, and looking runs no call. */
function outlives(target: TS.Expression, branch: TS.Node): boolean {
  const root = rootOf(target);
  if (!ts.isIdentifier(root) && root.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const isInner = (name: string): boolean => scopeDeclaring(name, target) !== scopeDeclaring(name, branch);
  return !/[(+]/.test(target.getText()) && ![...namesUsedIn(target)].some(isInner);
}

/**
 * Whether an arm makes something of the value that was tested, so that the other arm's `fallback` may be given in its
 * place: `Boolean(options.etag)` or `!!options.etag`. Any function will do after a test for `undefined`, or where the
 * fallback would fail the test again, as in `options.ttl ? ms(options.ttl) : 0`.
 */
export function converts(
  run: Run,
  arm: TS.Expression | undefined,
  { exact, subject }: Absence,
  fallback: Value,
): boolean {
  const isOption = (node: TS.Expression): boolean => hadOption(run, node, subject.key);
  let inner = arm && unwrap(arm);
  const anyCall = exact || constantOf(fallback)?.value === 0;
  // `name.trim().toLowerCase()`
  while (exact && inner && ts.isCallExpression(inner) && isAccess(inner.expression) && !inner.arguments.some(isOption))
    inner = inner.expression.expression;
  if (inner && ts.isCallExpression(inner)) inner = anyCall || isConversion(inner) ? inner.arguments[0] : undefined;
  else while (inner && ts.isPrefixUnaryExpression(inner)) inner = inner.operand;
  return !!inner && inner !== arm && isOption(inner);
}

/** Whether a variable or member has had the caller's value for a key. */
function hadOption({ findings }: Run, node: TS.Expression, key: string): boolean {
  return !isCall(unwrap(node)) && !!findings.uses.get(key)?.has(unwrap(node));
}

/** Whether an expression is a variable or member that a test mentions. */
function isTested(name: TS.Expression, test: TS.Expression): boolean {
  if (!ts.isIdentifier(name) && !isAccess(name)) return false;
  return test
    .getText()
    .split(/[^\w$.?[\]"']+/)
    .includes(name.getText());
}
