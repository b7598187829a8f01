import { ts, type TS } from "../../../../source/typescript";
import { objectsIn, primitive, truthOf, UNDEFINED, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Scope, Value } from "../../domain/values";
import { defineClass } from "../calls/classes";
import { ifStatement } from "../expressions/conditions";
import { defineMember } from "../expressions/literals";
import { equal } from "../expressions/operators";
import { set } from "../objects/properties";
import { breakable, jump, loop } from "./loops";
import { assign } from "./patterns";
import { define, enterBlock, ownerOf, readVariable } from "./variables";

export function executeAll(run: Run, statements: readonly TS.Node[], scope: Scope): void {
  const { given } = run;
  for (const statement of statements) if (run.heap.live) run.execute(statement, scope);
  run.given = given;
}

export function execute(run: Run, node: TS.Node, scope: Scope): void {
  const { SyntaxKind } = ts;
  switch (node.kind) {
    case SyntaxKind.ExpressionStatement:
      return void run.evaluate((node as TS.ExpressionStatement).expression, scope);
    case SyntaxKind.VariableStatement:
      return executeAll(run, (node as TS.VariableStatement).declarationList.declarations, scope);
    case SyntaxKind.VariableDeclarationList:
      return executeAll(run, (node as TS.VariableDeclarationList).declarations, scope);
    case SyntaxKind.VariableDeclaration:
      return variable(run, node as TS.VariableDeclaration, scope);
    case SyntaxKind.Block:
      return executeAll(run, (node as TS.Block).statements, enterBlock(run, node, scope));
    case SyntaxKind.IfStatement:
      return ifStatement(run, node as TS.IfStatement, scope);
    case SyntaxKind.ReturnStatement: {
      const { expression } = node as TS.ReturnStatement;
      return returnValue(run, expression ? run.evaluate(expression, scope) : UNDEFINED, scope, expression);
    }
    case SyntaxKind.ThrowStatement:
      run.escape(run.evaluate((node as TS.ThrowStatement).expression, scope), scope.frame);
      run.heap.live = false;
      return;
    case SyntaxKind.ForStatement:
    case SyntaxKind.ForInStatement:
    case SyntaxKind.ForOfStatement:
    case SyntaxKind.WhileStatement:
    case SyntaxKind.DoStatement:
      return loop(run, node as TS.IterationStatement, scope);
    case SyntaxKind.BreakStatement:
    case SyntaxKind.ContinueStatement:
      return jump(run, node as TS.BreakOrContinueStatement, scope);
    case SyntaxKind.LabeledStatement:
      return breakable(run, "break", node, scope, () => run.execute((node as TS.LabeledStatement).statement, scope));
    case SyntaxKind.SwitchStatement:
      return breakable(run, "break", node, scope, () => switchStatement(run, node as TS.SwitchStatement, scope));
    case SyntaxKind.TryStatement:
      return tryStatement(run, node as TS.TryStatement, scope);
    case SyntaxKind.WithStatement:
      run.escape(run.evaluate((node as TS.WithStatement).expression, scope), scope.frame);
      return run.execute((node as TS.WithStatement).statement, scope);
    default:
      return declaration(run, node, scope);
  }
}

export function returnValue(run: Run, value: Value, { frame }: Scope, node?: TS.Node): void {
  if (!frame.returns) return;
  frame.returns.all.push({ value, node, given: run.given });
  run.heap.leave(frame.returns.exit);
  run.mayNotRun = true;
}

function variable(run: Run, node: TS.VariableDeclaration, scope: Scope): void {
  const { name, initializer, parent } = node;
  if (initializer)
    assign(run, name, run.models.writtenOut(node) ?? run.evaluate(initializer, scope), scope, initializer);
  else if (parent.flags & ts.NodeFlags.Let) assign(run, name, UNDEFINED, scope);
  else if (
    scope.lazy &&
    !(ts.getCombinedModifierFlags(parent.parent as TS.Node as TS.Declaration) & ts.ModifierFlags.Ambient)
  ) {
    // `var Kind;` before the function that fills it, as compilers write enums and namespaces.
    if (ts.isIdentifier(name) && !ownerOf(scope, name.text)?.variables.has(name.text))
      assign(run, name, UNDEFINED, scope);
  }
}

function declaration(run: Run, node: TS.Node, scope: Scope): void {
  const { frame } = scope;
  if (ts.isClassDeclaration(node) && node.name) {
    if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) return;
    define(ownerOf(scope, node.name.text) ?? scope, node.name.text, [defineClass(run, node, scope)]);
  } else if (ts.isExportAssignment(node) && node.isExportEquals) {
    const value = run.evaluate(node.expression, scope);
    set(run, readVariable(run, scope, "module"), "exports", { kind: "written", value, frame });
  } else if (ts.isEnumDeclaration(node)) {
    const members = run.object();
    node.members.forEach(({ name, initializer }, index) => {
      defineMember(
        run,
        members,
        name,
        initializer ? run.evaluate(initializer, scope) : primitive(index, undefined, true),
        initializer,
        scope,
      );
    });
    define(scope, node.name.text, [members]);
  } else if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body) && ts.isIdentifier(node.name)) {
    namespace(run, node.name.text, node.body, scope);
  }
}

function namespace(run: Run, name: string, body: TS.ModuleBlock, scope: Scope): void {
  const inner = enterBlock(run, body, scope);
  const [object = run.object()] = objectsIn(readVariable(run, scope, name));
  define(scope, name, [object]);
  executeAll(run, body.statements, inner);
  if (inner === scope) return;
  for (const [key, { items }] of inner.variables)
    set(run, [object], key, { kind: "written", value: items, frame: scope.frame });
}

function switchStatement(run: Run, node: TS.SwitchStatement, outer: Scope): void {
  const subject = run.evaluate(node.expression, outer);
  const scope = enterBlock(run, node.caseBlock, outer);
  const { clauses } = node.caseBlock;
  const starts = new Set<number>();
  const start = (index: number): void => {
    while (index < clauses.length && !clauses[index]?.statements.length) index++;
    starts.add(index);
  };
  const matched = clauses.some((clause, index) => {
    const matches =
      ts.isCaseClause(clause) &&
      truthOf(equal(subject, run.evaluate(clause.expression, scope), true, clause.expression));
    if (matches !== false) start(index);
    return matches;
  });
  if (!matched) start(clauses.some(ts.isDefaultClause) ? clauses.findIndex(ts.isDefaultClause) : clauses.length);
  const from = (index: number) => (): void => {
    for (let at = index; at < clauses.length && run.heap.live; at++)
      executeAll(run, clauses[at]?.statements ?? [], scope);
  };
  run.heap.branch(...[...starts].map(from));
}

function tryStatement(run: Run, { tryBlock, catchClause, finallyBlock }: TS.TryStatement, scope: Scope): void {
  const { heap } = run;
  const body = (): void => run.execute(tryBlock, scope);
  const caught = (): void => {
    if (!catchClause) return body();
    heap.attempt(body, () => {
      const inner = enterBlock(run, catchClause, scope);
      if (catchClause.variableDeclaration) assign(run, catchClause.variableDeclaration.name, UNKNOWN, inner);
      run.execute(catchClause.block, inner);
    });
  };
  if (!finallyBlock) return caught();
  let goesOn = false;
  heap.attempt(
    () => (caught(), void (goesOn = heap.live)),
    () => {},
  );
  run.execute(finallyBlock, scope);
  heap.live &&= goesOn;
}
