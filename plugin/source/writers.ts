import { getOrAdd, perNode } from "./memo";
import { classPatchedBy } from "./mixins";
import { boundNames, declarationsOf, statementsOf, targetsWrittenBy } from "./scopes";
import { isAccess, isAssignment, isFunction, keyOf, rootOf, unwrap, walk } from "./syntax";
import { ts, type TS } from "./typescript";

/** A statement, or one declaration of a variable statement. */
export type Writer = TS.Statement | TS.VariableDeclaration;

export interface Writers {
  /** For each variable, what gives it its value or changes that value, in source order. */
  byName: ReadonlyMap<string, readonly Writer[]>;
  namesOf: ReadonlyMap<Writer, ReadonlySet<string>>;
}

const MUTATORS = new Set(["push", "unshift", "set", "add"]);

/** CommonJS has several names for one thing. */
export function writerName(name: string): string {
  return name === "module" ? "exports" : name;
}

/** Lets a module or an enclosing function be evaluated one variable at a time. */
export const writersOf = perNode((scope: TS.Node): Writers => {
  const writers = statementsOf(scope).flatMap((statement): readonly Writer[] =>
    ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement],
  );
  const namesOf = new Map(writers.map((writer) => [writer, namesWrittenBy(writer, scope)]));
  const counts = new Map<string, number>();
  for (const names of namesOf.values()) for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);

  const byName = new Map<string, Writer[]>();
  for (const [writer, names] of namesOf) {
    // After `const proto = Base.prototype`, whatever changes `proto` changes `Base`.
    if (ts.isVariableDeclaration(writer) && writer.initializer && (counts.get(keyOf(writer.name) ?? "") ?? 0) > 1) {
      const aliased = nameAtRoot(writer.initializer);
      if (aliased) names.add(aliased);
    }
    for (const name of names) getOrAdd(byName, name, () => []).push(writer);
  }
  return { byName, namesOf };
});

function nameAtRoot(node: TS.Expression): string | undefined {
  const root = rootOf(node);
  if (ts.isIdentifier(root)) return writerName(root.text);
  return root.kind === ts.SyntaxKind.ThisKeyword ? "this" : undefined;
}

function namesWrittenBy(writer: Writer, scope: TS.Node): Set<string> {
  const names = new Set<string>();
  const add = (target: TS.Expression | undefined): void => {
    const name = target && nameAtRoot(target);
    if (name) names.add(name);
  };
  const declared = declarationsOf(scope);
  if (ts.isImportDeclaration(writer) || ts.isFunctionDeclaration(writer)) return names;
  if (ts.isExportAssignment(writer) && writer.isExportEquals) names.add("exports");
  if (ts.isClassDeclaration(writer) || ts.isEnumDeclaration(writer) || ts.isModuleDeclaration(writer)) {
    return writer.name ? names.add(writer.name.text) : names;
  }
  walk(writer, (node) => {
    if (ts.isClassLike(node) || (isFunction(node) && !runsAtOnce(node))) return false;
    if (ts.isVariableDeclaration(node) && (node === writer || declared.has(keyOf(node.name) ?? ""))) {
      for (const { text } of boundNames(node.name)) names.add(text);
    }
    targetsWrittenBy(node).forEach(add);
    if (!ts.isCallExpression(node)) return;
    changedBy(node).forEach(add);
    add(classPatchedBy(node, declared));
    // `mixin(methods)`, where that function of the same scope patches a class.
    if (ts.isExpressionStatement(node.parent))
      for (const named of [node.expression, ...(isLoop(node) ? node.arguments : [])])
        if (ts.isIdentifier(named)) prototypesPatchedBy(declared.get(named.text)).forEach(add);
  });
  return names;
}

/** An immediately invoked function, the factory that it is given, or a `forEach` callback. */
function runsAtOnce(node: TS.Node): boolean {
  const call = ts.findAncestor(node.parent, (outer) => !ts.isParenthesizedExpression(outer) && !isAccess(outer));
  if (!call || !ts.isCallExpression(call)) return false;
  return isFunction(rootOf(call.expression)) || isLoop(call);
}

function isLoop({ expression }: TS.CallExpression): boolean {
  const callee = unwrap(expression);
  return /^(forEach|each|forOwn|forIn)$/.test(
    keyOf(ts.isPropertyAccessExpression(callee) ? callee.name : callee) ?? "",
  );
}

/** The prototypes around a function that it changes. */
function prototypesPatchedBy(declaration: TS.Node | undefined): TS.Expression[] {
  const patcher = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  if (!patcher || !isFunction(patcher) || !/proto/i.test(patcher.getText())) return [];
  const targets: TS.Expression[] = [];
  walk(patcher, (node) => void targets.push(...(ts.isCallExpression(node) ? changedBy(node) : targetsWrittenBy(node))));
  return targets.filter((one) => /proto/i.test(one.getText()) && !declarationsOf(patcher).has(nameAtRoot(one) ?? ""));
}

/** What a call looks as if it changes: `inherits(A, B)`, `patch(A)`, `list.push(x)`. */
function changedBy(call: TS.CallExpression): TS.Expression[] {
  const callee = unwrap(call.expression);
  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
  const changed = call.arguments.filter((argument, index) => {
    const target = isAssignment(argument) ? argument.left : unwrap(argument);
    if (nameAtRoot(target) === "exports") return true;
    if (ts.isPropertyAccessExpression(target) && target.name.text === "prototype") return true;
    if (isFunction(callee)) return true;
    const discarded = !ts.isVariableDeclaration(call.parent) && !ts.isCallOrNewExpression(call.parent);
    if (call.arguments.length === 1) return ts.isExpressionStatement(call.parent) && ts.isIdentifier(target) && !method;
    return index === 0 && (discarded || method === "assign");
  });
  return MUTATORS.has(method) && isAccess(callee) ? [callee.expression] : changed;
}
