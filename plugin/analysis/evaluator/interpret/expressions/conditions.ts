// Code that chooses: `&&`, `||`, `??`, `?:` and `if`. Choosing on a missing option is how code gives a default.
import { isConversion, onlyComplains } from "../../../../source/purposes";
import { isAccess, isAssignment, isOperation, unwrap, wrapped } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { asChangeable, decide, isNullish, NOTHING, orUnknown, truthOf, union } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Absence, Atom, Fallback, Scope, Value } from "../../domain/values";
import { assign, peek } from "../statements/patterns";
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
  const evaluateRight = (): void =>
    void (right = inArm(run, nullish ? undefined : absence, both, () => run.evaluate(node.right, scope)));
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

  const repair = unwrap(node.right);
  if (absence && absence.gives === both && isAssignment(repair) && !isAssignment(node)) {
    // `options.port || (options.port = 80)`
    if (noteDefault(run, repair.left, repair.right, right, absence, scope)) test.excuse(absence.subject.key);
  } else if (!both) {
    kept = withFallback(run, kept, () => fallbackOf(node.right, right, "tested", scope.frame, nullish));
    if (absence) test.excuse(absence.subject.key);
  }
  // In `options.agent && options.agent.port || 80`, the 80 is no default of `agent`.
  if (both && !isAssignment(node))
    kept = kept.map((atom) => (atom.kind === "given" ? { ...atom, defaulted: true } : atom));
  const result = orUnknown(
    union(stops === false ? kept : asChangeable(kept), stops === false ? right : asChangeable(right)),
  );
  if (isAssignment(node)) assign(run, node.left, result, scope, node.right);
  return result;
}

function isEmptyObject(node: TS.Expression): boolean {
  const inner = unwrap(node);
  return isAssignment(inner)
    ? isEmptyObject(inner.right)
    : ts.isObjectLiteralExpression(inner) && !inner.properties.length;
}

/** Whether only the truth of an expression is used. */
function isCondition(node: TS.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (isAssignment(node)) return false;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return true;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === outer;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (isOperation(parent, ts.SyntaxKind.AmpersandAmpersandToken)) return parent.left === outer || isCondition(parent);
  return isOperation(parent, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken) && isCondition(parent);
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
  run.heap.branch(
    ...arms.map(
      (arm, index) => () => (values[index] = asChangeable(inArm(run, absence, !index, () => run.evaluate(arm, scope)))),
    ),
  );
  const [present, absent] = absence?.gives ? [1, 0] : [0, 1];
  const other = values[absent] ?? NOTHING;
  let kept = values[present] ?? NOTHING;
  const repair = arms[absent] && unwrap(arms[absent]);
  if (!absence) return union(kept, other);
  const { key } = absence.subject;
  let givesDefault =
    !!repair &&
    isOperation(repair, ts.SyntaxKind.EqualsToken) &&
    noteDefault(run, repair.left, repair.right, other, absence, scope);
  if (!holdsGiven(other, key)) {
    const fallback = (): Fallback => fallbackOf(arms[absent], other, "tested", scope.frame, absence.exact);
    const isConverted = converts(arms[present], node.condition, absence.exact);
    if (isConverted) withFallback(run, [absence.subject], fallback);
    givesDefault ||= isConverted || holdsGiven(kept, key);
    kept = withFallback(run, kept, fallback, key);
  }
  if (givesDefault) branch.excuse(key);
  return union(kept, other);
}

/** `Boolean(options.etag)` or `!!options.etag`, where the test was of `options.etag`. */
function converts(arm: TS.Expression | undefined, test: TS.Expression, anyCall: boolean): boolean {
  let inner = arm && unwrap(arm);
  if (inner && ts.isCallExpression(inner)) inner = anyCall || isConversion(inner) ? inner.arguments[0] : undefined;
  else while (inner && ts.isPrefixUnaryExpression(inner)) inner = inner.operand;
  return !!inner && inner !== arm && (ts.isIdentifier(inner) || isAccess(inner)) && mentions(test, inner);
}

function mentions(test: TS.Expression, name: TS.Expression): boolean {
  return test
    .getText()
    .split(/[^\w$.?[\]"']+/)
    .includes(name.getText());
}

export function ifStatement(run: Run, node: TS.IfStatement, scope: Scope): void {
  const start = markOf(run);
  const test = run.evaluate(node.expression, scope);
  const truth = truthIn(run, test);
  const arms = [node.thenStatement, node.elseStatement];
  const execute = (arm: TS.Statement | undefined): void => arm && run.execute(arm, scope);
  if (truth !== undefined) return execute(arms[truth ? 0 : 1]);

  const absence = absenceOf(test);
  const branch = tested(run, start, absence);
  const [present, absent] = absence?.gives ? [arms[1], arms[0]] : arms;
  // Either the missing value is replaced, or a value that stands ready is overwritten only by a given one.
  const repair = absence && (absent ? assignmentIn(absent, node.expression) : assignmentIn(present));
  const before = repair && !absent ? peek(run, repair.left, scope) : undefined;
  let replacement = NOTHING;
  let leavesIfAbsent = false;
  run.heap.branch(
    ...arms.map((arm, index) => () => {
      inArm(run, absence, !index, () => execute(arm));
      if (absence?.gives === !index) leavesIfAbsent = !run.heap.live;
      if (repair && arm && arm === absent) replacement = peek(run, repair.left, scope).value;
    }),
  );
  // The block that holds this statement takes it back.
  if (absence && leavesIfAbsent) run.given = [...run.given, absence.subject.key];
  // A key that must be given on this path has no default.
  if (onlyComplains(node) && !leavesIfAbsent) return branch.excuse();
  if (!absence || !repair || !run.heap.live) return;
  const [source, value] = absent ? [repair.right, replacement] : [before?.node, before?.value];
  if (source && value && noteDefault(run, repair.left, source, value, absence, scope))
    branch.excuse(absence.subject.key);
}

/** The assignment that an arm consists of; or, among other statements, the last one to what `test` mentions. */
function assignmentIn(arm: TS.Statement | undefined, test?: TS.Expression): TS.BinaryExpression | undefined {
  const statements = !arm ? [] : ts.isBlock(arm) ? arm.statements : [arm];
  const assignments = statements
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? unwrap(statement.expression) : []))
    .filter((expression) => isOperation(expression, ts.SyntaxKind.EqualsToken));
  return statements.length === 1 ? assignments[0] : assignments.findLast(({ left }) => test && mentions(test, left));
}

/** After the branch, `target` holds the caller's value or `source`: that is a default. */
function noteDefault(
  run: Run,
  target: TS.Expression,
  source: TS.Node,
  value: Value,
  absence: Absence,
  scope: Scope,
): boolean {
  const { key } = absence.subject;
  const now = peek(run, target, scope).value;
  if (!holdsGiven(now, key) || holdsGiven(value, key)) return false;
  const live = now.map((atom) => (atom.kind === "given" && atom.read.how === "copy" ? absence.subject : atom));
  const when = absence.subject.read.how === "test" ? "absent" : "tested";
  const defaulted = withFallback(run, live, () => fallbackOf(source, value, when, scope.frame, absence.exact), key);
  assign(run, target, asChangeable(defaulted), scope, source);
  return true;
}
