import { getOrAdd, perNode } from "./memo";
import { addAll, gathered } from "./pieces";
import { isAssignment, isFunction, isUpdate, unwrap, walk } from "./syntax";
import { type TS, ts } from "./typescript";

/** The identifiers that a name or a destructuring pattern declares. */
export function boundNames(name: TS.BindingName): TS.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return (name.elements as readonly TS.ArrayBindingElement[]).flatMap((element) =>
    ts.isBindingElement(element) ? boundNames(element.name) : [],
  );
}

/** The statements that run directly in a scope. */
export function statementsOf(scope: TS.Node): readonly TS.Statement[] {
  if (ts.isSourceFile(scope) || ts.isBlock(scope) || ts.isModuleBlock(scope)) return scope.statements;
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap((clause) => [...clause.statements]);
  return isFunction(scope) && scope.body && ts.isBlock(scope.body) ? scope.body.statements : [];
}

/** Whether a node may declare names. A function's body shares the function's scope. */
export function isScope(node: TS.Node): boolean {
  if (ts.isBlock(node)) return !isFunction(node.parent);
  return (
    isFunction(node) ||
    ts.isSourceFile(node) ||
    ts.isModuleBlock(node) ||
    ts.isCaseBlock(node) ||
    ts.isCatchClause(node) ||
    ts.isClassExpression(node) ||
    ts.isForStatement(node) ||
    ts.isForInStatement(node) ||
    ts.isForOfStatement(node)
  );
}

/** The names that a scope declares, each with its declaration. Types declare none. */
export const declarationsOf = perNode((scope: TS.Node): ReadonlyMap<string, TS.Node> => {
  const names = new Map<string, TS.Node>();
  const bind = (name: TS.BindingName): void => {
    for (const { text, parent } of boundNames(name)) if (!names.has(text)) names.set(text, parent);
  };
  const bindList = (list: TS.Node | undefined, blockScoped: boolean): void => {
    if (!list || !ts.isVariableDeclarationList(list)) return;
    if (!!(list.flags & ts.NodeFlags.BlockScoped) === blockScoped) list.declarations.forEach(({ name }) => bind(name));
  };
  const hoist = (node: TS.Node): void => {
    if (ts.isVariableDeclarationList(node)) bindList(node, false);
    else if (holdsStatements(node)) ts.forEachChild(node, hoist);
  };

  if (isFunction(scope)) scope.parameters.forEach(({ name }) => bind(name));
  if (ts.isCatchClause(scope) && scope.variableDeclaration) bind(scope.variableDeclaration.name);
  if (ts.isIterationStatement(scope, false)) bindList((scope as TS.ForStatement).initializer, true);
  const hoists = isFunction(scope) || ts.isSourceFile(scope) || ts.isModuleBlock(scope);
  for (const statement of statementsOf(scope)) {
    if (ts.isVariableStatement(statement)) bindList(statement.declarationList, true);
    for (const declaration of namedDeclarations(statement)) {
      const name = declaration.name?.getText();
      const overrides = ts.isFunctionDeclaration(declaration) && declaration.body;
      if (name && (overrides || !names.has(name))) names.set(name, declaration);
    }
    if (hoists) hoist(statement);
  }
  const own = (ts.isFunctionExpression(scope) || ts.isClassExpression(scope)) && scope.name?.text;
  if (own && !names.has(own)) names.set(own, scope);
  return names;
});

function holdsStatements(node: TS.Node): boolean {
  const { kind } = node;
  const isCompound = kind >= ts.SyntaxKind.FirstStatement && kind <= ts.SyntaxKind.LastStatement;
  return (
    isCompound || ts.isBlock(node) || ts.isCaseBlock(node) || ts.isCaseOrDefaultClause(node) || ts.isCatchClause(node)
  );
}

function namedDeclarations(statement: TS.Statement): TS.NamedDeclaration[] {
  if (ts.isImportDeclaration(statement)) {
    const clause = statement.importClause;
    const bindings = clause?.namedBindings;
    const named = !bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings];
    return clause ? [clause, ...named] : [];
  }
  const declares =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement);
  return declares ? [statement] : [];
}

/** The scope that declares a name, as seen from a node. */
export function scopeDeclaring(name: string, from: TS.Node): TS.Node | undefined {
  return ts.findAncestor(from, (node) => isScope(node) && declarationsOf(node).has(name));
}

export function declarationOf(name: string, from: TS.Node): TS.Node | undefined {
  const scope = scopeDeclaring(name, from);
  return scope && declarationsOf(scope).get(name);
}

/** Whether an identifier stands for a variable, and not for a key or a label. */
export function isVariableName(node: TS.Identifier): boolean {
  const parent = node.parent as TS.Node & { name?: TS.Node; propertyName?: TS.Node; label?: TS.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) return node === (parent.propertyName ?? parent.name);
  if (ts.isQualifiedName(parent)) return parent.left === node;
  return parent.name !== node && parent.propertyName !== node && parent.label !== node;
}

/** Every variable that a subtree mentions, `this` and `arguments` too. Shadowed ones count. */
export const namesUsedIn: (root: TS.Node) => ReadonlySet<string> = gathered(
  () => new Set<string>(),
  (names, node) => {
    if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) names.add("this");
    else if (ts.isIdentifier(node) && isVariableName(node)) names.add(node.text);
  },
  addAll,
);

/** A function with a thousand options is asked about each. */
const variablesIn = perNode((scope: TS.Node): ReadonlyMap<string, TS.Identifier[]> => {
  const byName = new Map<string, TS.Identifier[]>();
  walk(scope, (node) => {
    if (ts.isIdentifier(node) && isVariableName(node)) getOrAdd(byName, node.text, () => []).push(node);
  });
  return byName;
});

/** The uses of a variable that a scope declares. */
export function referencesTo(name: string, scope: TS.Node): TS.Identifier[] {
  const hides = (outer: TS.Node): boolean | "quit" =>
    outer === scope ? "quit" : isScope(outer) && declarationsOf(outer).has(name);
  return (variablesIn(scope).get(name) ?? []).filter((node) => !ts.findAncestor(node, hides));
}

/** The variables and members that one node writes to. */
export function targetsWrittenBy(node: TS.Node): TS.Expression[] {
  if (isAssignment(node)) return targetsIn(node.left);
  if (isUpdate(node)) return [unwrap(node.operand)];
  const iterates = ts.isForInStatement(node) || ts.isForOfStatement(node);
  return iterates && !ts.isVariableDeclarationList(node.initializer) ? targetsIn(node.initializer) : [];
}

function targetsIn(pattern: TS.Node): TS.Expression[] {
  if (ts.isArrayLiteralExpression(pattern)) return pattern.elements.flatMap(targetsIn);
  if (ts.isObjectLiteralExpression(pattern)) return pattern.properties.flatMap(targetsIn);
  if (ts.isSpreadElement(pattern) || ts.isSpreadAssignment(pattern)) return targetsIn(pattern.expression);
  if (ts.isPropertyAssignment(pattern)) return targetsIn(pattern.initializer);
  if (ts.isShorthandPropertyAssignment(pattern)) return [pattern.name];
  return isAssignment(pattern) ? targetsIn(pattern.left) : [unwrap(pattern as TS.Expression)];
}

/** The variables that a subtree assigns to. */
export const namesAssignedIn: (root: TS.Node) => ReadonlySet<string> = gathered(
  () => new Set<string>(),
  (names, node) => {
    for (const target of targetsWrittenBy(node)) if (ts.isIdentifier(target)) names.add(target.text);
  },
  addAll,
);

/** The variables of a scope that functions inside it assign to, at times that we cannot know. */
export const namesAssignedLater = perNode((scope: TS.Node): ReadonlySet<string> => {
  const names = new Set<string>();
  walk(scope, (node) => {
    if (node === scope || !isFunction(node)) return;
    for (const name of outerNamesAssignedIn(node)) names.add(name);
    return false;
  });
  return names;
});

/** The variables around a function that it assigns to. */
export const outerNamesAssignedIn: (root: TS.Node) => readonly string[] = perNode((root: TS.Node) => {
  const names = new Set<string>();
  const add = (name: string, node: TS.Node): void => {
    const declares = (outer: TS.Node): boolean => isScope(outer) && declarationsOf(outer).has(name);
    if (!ts.findAncestor(node, (outer) => declares(outer) || (outer === root && "quit"))) names.add(name);
  };
  walk(root, (node) => {
    const isInner = node !== root && isFunction(node);
    if (isInner) for (const name of outerNamesAssignedIn(node)) add(name, node.parent);
    for (const { text } of targetsWrittenBy(node).filter(ts.isIdentifier)) add(text, node);
    return !isInner;
  });
  return [...names];
});
