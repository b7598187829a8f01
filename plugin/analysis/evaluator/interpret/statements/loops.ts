// A loop over what we know is unrolled. Any other runs once, for all its turns.
import { type CompiledLoop, compiledLoopOf } from "../../../../source/iteration";
import { perNode } from "../../../../source/memo";
import { namesAssignedIn } from "../../../../source/scopes";
import { isOperation, unwrap, walk } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { LIMITS } from "../../../budget";
import { asChangeable, constantOf, truthOf, union, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { Carries, type Jump, type Scope, type Value } from "../../domain/values";
import { carriedBy } from "../calls/carrying";
import { awaited } from "../expressions/promises";
import { enumerate } from "../objects/copies";
import { iterate } from "../objects/lists";
import { needValue } from "../objects/needs";
import { withKeysApart } from "../objects/nested";
import { setEntries } from "../objects/properties";
import { assign } from "./patterns";
import { enterBlock, ownerOf, readVariable, writeVariable } from "./variables";

export function breakable(run: Run, kind: Jump["kind"], statement: TS.Node, { frame }: Scope, body: () => void): void {
  const outer = frame.jumps;
  run.heap.until((exit) => {
    frame.jumps = { kind, statement, exit, outer };
    body();
  });
  frame.jumps = outer;
}

export function jump(run: Run, node: TS.BreakOrContinueStatement, scope: Scope): void {
  const kind = ts.isBreakStatement(node) ? "break" : "continue";
  run.mayNotRun = true;
  for (let target = scope.frame.jumps; target; target = target.outer) {
    const labelled = kind === "break" ? target.statement : target.statement.parent;
    const label = ts.isLabeledStatement(labelled) ? labelled.label.text : undefined;
    const matches = node.label ? label === node.label.text : !ts.isLabeledStatement(target.statement);
    if (target.kind === kind && matches) return run.heap.leave(target.exit);
  }
}

export function loop(run: Run, node: TS.IterationStatement, scope: Scope): void {
  breakable(run, "break", node, scope, () => {
    const compiled = compiledLoopOf(node);
    if (compiled) eachStep(run, node, compiled, enterBlock(run, node, scope));
    else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) eachItem(run, node, scope);
    else counted(run, node as TS.ForStatement | TS.WhileStatement | TS.DoStatement, enterBlock(run, node, scope));
  });
}

function turn(run: Run, node: TS.IterationStatement, scope: Scope): void {
  const { given } = run;
  breakable(run, "continue", node, scope, () => run.execute(node.statement, scope));
  run.given = given;
}

/** One pass stands for all turns, so what the loop assigns can no longer decide a branch. */
function widen(run: Run, node: TS.Node, scope: Scope): void {
  for (const name of namesAssignedIn(node)) {
    if (!ownerOf(scope, name)) continue;
    const value = readVariable(run, scope, name);
    const isNumber = (atom: Value[number]): boolean => atom.kind === "primitive" && typeof atom.value === "number";
    writeVariable(
      run,
      scope,
      name,
      union(asChangeable(value.filter((atom) => !isNumber(atom))), carriedBy(value) === Carries.Bag ? [] : UNKNOWN),
    );
  }
}

/** One turn for all. If it leaves the bag in a variable that had none, a later turn may read it there. */
function anyTurn(run: Run, node: TS.Node, scope: Scope, body: () => void): void {
  const names = [...namesAssignedIn(node)].filter((name) => ownerOf(scope, name));
  const holders = (): number =>
    names.filter((name) => carriedBy(readVariable(run, scope, name)) === Carries.Bag).length;
  for (let before = -1, now = holders(); now > before && run.heap.live; [before, now] = [now, holders()]) {
    widen(run, node, scope);
    body();
  }
}

/** Whether the items of a loop may be keys, which makes it worth running the call that lists them. */
const usesKeys = perNode((body: TS.Node): boolean => {
  let found = false;
  walk(body, (node) => {
    found ||= ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression);
    found ||= ts.isPropertyAccessExpression(node) && node.name.text === "defineProperty";
    return !found;
  });
  return found;
});

function listFor(run: Run, source: Value, { statement }: TS.IterationStatement): Value {
  return source.some((atom) => atom.kind === "deferred" && !atom.foreign) && usesKeys(statement)
    ? run.force(source)
    : source;
}

function eachStep(run: Run, node: TS.IterationStatement, { items, step }: CompiledLoop, scope: Scope): void {
  const { frame } = scope;
  iterate(run, listFor(run, run.evaluate(items, scope), node), frame, (value, index) => {
    const body = (): void => {
      const result = run.object();
      // Not `set`, which would take a value of the bag's for read.
      setEntries(run, result, "value", [{ kind: "written", value, frame }]);
      writeVariable(run, scope, step, [result]);
      turn(run, node, scope);
    };
    if (index === undefined) anyTurn(run, node.statement, scope, body);
    else body();
  });
}

function eachItem(run: Run, node: TS.ForOfStatement | TS.ForInStatement, scope: Scope): void {
  const { frame } = scope;
  const source = run.evaluate(node.expression, scope);
  if (ts.isForOfStatement(node)) needValue(run, source, node.expression, frame);
  const iterable = ts.isForInStatement(node)
    ? [enumerate(run, source, { node, frame }, (key) => key, true)]
    : listFor(run, source, node);
  const { initializer } = node;
  const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
  iterate(run, iterable, frame, (item, index) => {
    const inner = enterBlock(run, node, scope);
    const body = (): void => {
      if (target)
        assign(run, target, ts.isForOfStatement(node) && node.awaitModifier ? awaited(run, item) : item, inner);
      turn(run, node, inner);
    };
    if (index === undefined) anyTurn(run, node.statement, inner, body);
    else body();
  });
}

function counted(run: Run, node: TS.ForStatement | TS.WhileStatement | TS.DoStatement, scope: Scope): void {
  const { initializer, incrementor } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, incrementor: undefined };
  const condition = ts.isForStatement(node) ? node.condition : node.expression;
  if (initializer && ts.isVariableDeclarationList(initializer)) run.execute(initializer, scope);
  else if (initializer) run.evaluate(initializer, scope);
  const step = (): void => {
    turn(run, node, scope);
    if (incrementor && run.heap.live) run.evaluate(incrementor, scope);
  };

  const { SyntaxKind } = ts;
  const comparisons = [
    SyntaxKind.LessThanToken,
    SyntaxKind.LessThanEqualsToken,
    SyntaxKind.GreaterThanToken,
    SyntaxKind.GreaterThanEqualsToken,
  ];
  const test = condition && unwrap(condition);
  if (test && !ts.isDoStatement(node) && (isOperation(test, ...comparisons) || ts.isPostfixUnaryExpression(test))) {
    const limit = /length/.test(node.getSourceFile().text.slice(node.pos, test.end)) ? LIMITS.items : LIMITS.turns;
    const [bound] = ts.isBinaryExpression(test) ? run.evaluate(test.right, scope) : [];
    const maxSteps = bound?.kind === "primitive" && bound.lengthOf ? Infinity : LIMITS.stepsWithoutFinding.handed;
    let lastFinding = { novelty: run.findings.novelty, steps: run.steps };
    for (let turns = 0; turns < limit; turns++) {
      if (run.findings.novelty > lastFinding.novelty) lastFinding = { novelty: run.findings.novelty, steps: run.steps };
      if (run.steps - lastFinding.steps > maxSteps) break;
      const goesOn = constantOf(run.evaluate(test, scope));
      if (!goesOn) break;
      if (!goesOn.value) return;
      step();
      if (!run.heap.live) return;
    }
  }
  widen(run, node, scope);
  const certain = ts.isDoStatement(node) || !condition || truthOf(run.evaluate(condition, scope));
  if (certain === false) return;
  withKeysApart(run, scope.frame, () =>
    anyTurn(run, node, scope, () => {
      step();
      if (condition && run.heap.live) run.evaluate(condition, scope);
    }),
  );
}
