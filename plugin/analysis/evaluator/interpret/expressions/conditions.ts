// Code that chooses: `&&`, `||`, `??`, `?:` and `if`. Choosing on a missing option is how code gives a default.
import { alwaysThrows, missingSatisfies } from "../../../../source/guards";
import { isCondition, onlyComplains } from "../../../../source/purposes";
import { isAssignment, isOperation, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { asChangeable, boolean, decide, isNullish, NOTHING, orUnknown, truthOf, union } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Absence, Atom, Fallback, Scope, Value } from "../../domain/values";
import { needKey, needValue } from "../objects/needs";
import { assign } from "../statements/patterns";
import { readVariable } from "../statements/variables";
import { converts, watchAssignments } from "./assignments";
import { absenceOf, fallbackOf, holdsGiven, inArm, markOf, tested, testOf, withFallback } from "./fallbacks";

function truthIn(run: Run, value: Value): boolean | undefined {
  return value.length && value.every((atom) => atom.kind === "external" && run.knows(atom.name))
    ? true
    : truthOf(value);
}

/** `left && right`, `left || right` or `left ?? right`, also in their assigning forms. */
export function logical(run: Run, node: TS.BinaryExpression, scope: Scope): Value {
  const { SyntaxKind } = ts;
  const operator = node.operatorToken.kind;
  const both = operator === SyntaxKind.AmpersandAmpersandToken || operator === SyntaxKind.AmpersandAmpersandEqualsToken;
  const nullish = operator === SyntaxKind.QuestionQuestionToken || operator === SyntaxKind.QuestionQuestionEqualsToken;
  const start = markOf(run);
  const left = run.evaluate(node.left, scope);
  const holds = nullish
    ? decide(left, (atom) => (atom.kind === "primitive" || atom.kind === "object" ? !isNullish(atom) : undefined))
    : truthIn(run, left);
  const stops = holds === undefined ? undefined : holds !== both;
  if (!both && isEmptyObject(node.right) && left.some((atom) => atom.kind === "object" && atom.views.items.length)) {
    run.findings.isUsedAsOptions = true;
  }
  if (stops) return left;

  let right = NOTHING;
  const absence = absenceOf(left);
  const test = tested(run, start, both || isCondition(node) ? absence : undefined);
  // `options.port || (options.port = 80)` is an `if`, as minifiers write it.
  const assigns = operator >= SyntaxKind.FirstAssignment;
  const effect = unwrap(node.right);
  const isIf =
    stops === undefined &&
    (isAssignment(effect) || isOperation(effect, SyntaxKind.CommaToken)) &&
    !assigns &&
    !isCondition(node);
  const arms = both ? [node.right, undefined] : [undefined, node.right];
  const assignments = isIf ? watchAssignments(run, node, node.left, arms, absence, scope) : undefined;
  const evaluateRight = (): void => {
    right = inArm(run, nullish ? undefined : absence, both, () => run.evaluate(node.right, scope));
    assignments?.afterArm(both ? 0 : 1);
  };
  if (stops === undefined) run.heap.maybe(evaluateRight);
  else evaluateRight();
  const second = both || isCondition(node) ? absenceOf(right) : undefined;
  if (second && !second.subject.read.needsNoDefault && second.subject.key !== absence?.subject.key)
    tested(run, start, second);
  const survives = (atom: Atom): boolean => {
    if (atom.kind === "primitive") return nullish ? !isNullish(atom) : !!atom.value !== both;
    return !both || atom.kind !== "object";
  };
  let kept = stops === false ? NOTHING : left.filter(survives);
  if (isCondition(node)) {
    const whole = stops === false ? right : joinTests(run, kept, right, absence, both);
    // The whole condition is judged in place of its part.
    if (absence && absenceOf(whole)?.next) test.excuse(absence.subject.key);
    return whole;
  }

  if (absence && assignments) {
    if (assignments.noteDefaults()) test.excuse(absence.subject.key);
  } else if (!both) {
    // `??` lets the `NaN` of `Number(options.port)` pass.
    if (nullish) kept = kept.map((atom) => (atom.kind === "unknown" && atom.converted ? { kind: "unknown" } : atom));
    // In `o.max ?? o.size ?? 10`, `o.size` is only the next to be tried.
    const isLast = !isOperation(node.parent, operator);
    kept = withFallback(run, kept, () => fallbackOf(node.right, right, "tested", scope.frame, nullish && isLast));
    if (absence) test.excuse(absence.subject.key);
  }
  // Minifiers write `{ open = false }` as `void 0 !== open && open`, and `{ open = true }` with `===` and `||`.
  if (absence && absence.gives !== both && !nullish && isMinifiedDefault(node)) {
    const { key } = absence.subject;
    const value = boolean(!both);
    if (holdsGiven(right, key)) test.excuse(key);
    right = withFallback(
      run,
      right,
      () => ({ node, text: String(!both), value, when: "tested", frame: scope.frame }),
      key,
    );
  }
  // In `options.agent && options.agent.port || 80`, the 80 is no default of `agent`.
  if (both && !assigns) kept = kept.map((atom) => (atom.kind === "given" ? { ...atom, defaulted: true } : atom));
  const result = orUnknown(
    union(stops === false ? kept : asChangeable(kept), stops === false ? right : asChangeable(right)),
  );
  if (assigns) assign(run, node.left, result, scope, node.right);
  return result;
}

function isMinifiedDefault({ left, right }: TS.BinaryExpression): boolean {
  return ts.isIdentifier(right) && ts.isBinaryExpression(left) && [left.left, left.right].some(ts.isVoidExpression);
}

function isEmptyObject(node: TS.Expression): boolean {
  const inner = unwrap(node);
  return isAssignment(inner)
    ? isEmptyObject(inner.right)
    : ts.isObjectLiteralExpression(inner) && !inner.properties.length;
}

function joinTests(run: Run, left: Value, right: Value, first: Absence | undefined, both: boolean): Value {
  const second = absenceOf(right);
  const truth = truthIn(run, right);
  if (truth === !both) return right;
  if (first && first.gives !== both)
    return testOf({ ...first, next: second?.subject.key === first.subject.key ? second : first.next });
  if (first) return testOf(second?.subject.key === first.subject.key ? second : undefined);
  // `options && options.port !== undefined`: an unknown first half cannot undo what absence decides.
  return left.length ? testOf(second?.gives === !both ? second : undefined) : right;
}

export function conditional(run: Run, node: TS.ConditionalExpression, scope: Scope): Value {
  const start = markOf(run);
  const test = run.evaluate(node.condition, scope);
  const truth = truthIn(run, test);
  if (truth !== undefined) return run.evaluate(truth ? node.whenTrue : node.whenFalse, scope);
  const values = [NOTHING, NOTHING];
  const arms = [node.whenTrue, node.whenFalse];
  const absence = absenceOf(test);
  const branch = tested(run, start, absence);
  const assignments = watchAssignments(run, node, node.condition, arms, absence, scope);
  run.heap.branch(
    ...arms.map((arm, index) => () => {
      values[index] = asChangeable(inArm(run, absence, !index, () => run.evaluate(arm, scope)));
      assignments?.afterArm(index);
    }),
  );
  const [present, absent] = absence?.gives ? [1, 0] : [0, 1];
  const other = values[absent] ?? NOTHING;
  let kept = values[present] ?? NOTHING;
  if (!absence) return union(kept, other);
  const { key } = absence.subject;
  let givesDefault = !!assignments?.noteDefaults();
  if (!holdsGiven(other, key)) {
    const fallback = (): Fallback => fallbackOf(arms[absent], other, "tested", scope.frame, absence.exact);
    const isConverted = !holdsGiven(kept, key) && converts(run, arms[present], absence, other);
    if (isConverted) withFallback(run, [absence.subject], fallback);
    givesDefault ||= isConverted || holdsGiven(kept, key);
    kept = withFallback(run, kept, fallback, key);
  }
  if (givesDefault) branch.excuse(key);
  return union(kept, other);
}

/** `if (!options.path) throw …`. */
function noteRejected(run: Run, node: TS.IfStatement, scope: Scope): void {
  for (const subject of run.isCertain && alwaysThrows(node.thenStatement) ? missingSatisfies(node.expression) : []) {
    const name = unwrap(subject);
    const { frame } = scope;
    if (ts.isIdentifier(name)) needValue(run, readVariable(run, scope, name.text), name, frame);
    else if (ts.isPropertyAccessExpression(name) && ts.isIdentifier(name.expression))
      needKey(run, readVariable(run, scope, name.expression.text), name.name.text, { why: "throws", at: name, frame });
  }
}

export function ifStatement(run: Run, node: TS.IfStatement, scope: Scope): void {
  const start = markOf(run);
  const test = run.evaluate(node.expression, scope);
  if (scope.frame.link) noteRejected(run, node, scope);
  const truth = truthIn(run, test);
  const arms = [node.thenStatement, node.elseStatement];
  const execute = (arm: TS.Statement | undefined): void => arm && run.execute(arm, scope);
  if (truth !== undefined) return execute(arms[truth ? 0 : 1]);

  const absence = absenceOf(test);
  const branch = tested(run, start, absence);
  const assignments = watchAssignments(run, node, node.expression, arms, absence, scope);
  let leavesIfAbsent = false;
  run.heap.branch(
    ...arms.map((arm, index) => () => {
      inArm(run, absence, !index, () => execute(arm));
      if (absence?.gives === !index) leavesIfAbsent = !run.heap.live;
      assignments?.afterArm(index);
    }),
  );
  // A key that must be given on this path has no default.
  if (onlyComplains(node) && !leavesIfAbsent) return branch.excuse();
  if (absence && assignments?.noteDefaults()) branch.excuse(absence.subject.key);
  // The block that holds this statement takes it back.
  if (absence && leavesIfAbsent) run.given = [...run.given, absence.subject.key];
}
