// The calls of a function that can be seen, and what they pass.
import { embeddedMentions } from "../../source/embedded";
import { perNode } from "../../source/memo";
import { declarationOf, referencesTo, scopeDeclaring } from "../../source/scopes";
import {
  argumentsOf,
  calleeOf,
  type CallNode,
  type FunctionNode,
  hasModifier,
  isAssignment,
  isCall,
  isFunction,
  isOperation,
  keyOf,
  parametersOf,
  unwrap,
  walk,
  wrapped,
} from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";
import type { Context } from "../context";
import { borrowedBy, plainCallee } from "./forwarder";
import { refuse } from "./refusal";

const MAX_EXPRESSIONS = 50;

/** The name by which a function, class or object is reached. */
function nameOf(node: TS.Node): TS.Node | undefined {
  if (ts.isConstructorDeclaration(node)) return nameOf(node.parent);
  const { parent } = wrapped(node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
    return parent.name;
  if (isAssignment(parent) && ts.isPropertyAccessExpression(parent.left) && parent.left.name.text !== "exports")
    return parent.left.name;
  return (node as TS.NamedDeclaration).name;
}

/** Whether a function, class or object stays in its file: it is not exported, and is only ever called or extended. */
export function isConfined(node: TS.Node): boolean {
  const name = nameOf(node);
  const holder = name?.parent;
  if (!name || !holder || !ts.isIdentifier(name)) return false;
  if (!ts.isVariableDeclaration(holder) && !ts.isFunctionDeclaration(holder) && !ts.isClassDeclaration(holder))
    return false;
  const statement = ts.isVariableDeclaration(holder) ? holder.parent.parent : holder;
  const scope = scopeDeclaring(name.text, holder.parent);
  if (!scope || hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return false;
  return referencesTo(name.text, scope).every((reference) => {
    const { parent } = reference;
    if (isCall(parent)) return calleeOf(parent) === reference;
    if (ts.isPropertyAccessExpression(parent)) return !/^(prototype|bind)$/.test(parent.name.text);
    return (
      ts.isTypeNode(parent) || ts.isJsxClosingElement(parent) || isOperation(parent, ts.SyntaxKind.InstanceOfKeyword)
    );
  });
}

/** Every call in the project that may be to the function. One too many does no harm: callers only hold an edit back. */
export function callersOf(context: Context, owner: FunctionNode): CallNode[] {
  // An edit of positions rests on the number of arguments in every call.
  if (parametersOf(owner).at(-1)?.dotDotDotToken) requireNoEmbeddedCaller(context, owner);
  return callersIn(context)(owner);
}

/** The name by which a file is imported. */
function stemOf({ fileName }: TS.SourceFile): string {
  return /([^/.]*?)(\/index)?\.[^/]*$/.exec(fileName)?.[1] ?? "";
}

/** Refuses where a Vue or Svelte file may call the function, since what it passes cannot be seen. */
function requireNoEmbeddedCaller({ analyzer }: Context, owner: FunctionNode): void {
  if (isConfined(owner)) return;
  const home = owner.getSourceFile();
  // What is exported as a whole goes by any name.
  const isWhole = /\bexport\s+default\b|\bas\s+default\b|\b(module\.exports|export)\s*=\s*[^\s{]/.test(home.text);
  const name = keyOf(nameOf(owner));
  // A template may spell `PriceTag` as `price-tag`.
  const words = new Set([name, name?.replace(/\B[A-Z]/g, "-$&").toLowerCase(), isWhole ? stemOf(home) : undefined]);
  for (const word of words) {
    const [file] = word ? embeddedMentions(analyzer.project, home.fileName, word) : [];
    if (file) refuse(`${file.split("/").at(-1)} mentions '${word}', and the calls in that file cannot be seen.`);
  }
}

/** Several actions ask within one request. */
const callersIn = perNode((context: Context) => perNode((owner: FunctionNode) => findCallers(context, owner)));

function findCallers(context: Context, owner: FunctionNode): CallNode[] {
  const { project } = context.analyzer;
  const home = owner.getSourceFile();
  const name = keyOf(nameOf(owner));
  const stem = stemOf(home);
  const others = isConfined(owner) ? [] : (project.host.ownFiles?.() ?? []);
  const mentions = ({ text }: TS.SourceFile): boolean => (!!name && text.includes(name)) || text.includes(`/${stem}`);
  return [home, ...others.filter((file) => file !== home && mentions(file))].flatMap((file) => {
    project.throwIfCancelled();
    const checker = project.checker(file);
    const isOurs = (specifier: TS.Node | undefined): boolean =>
      !!specifier &&
      ts.isStringLiteral(specifier) &&
      project.resolve(specifier.text, file.fileName, "import") === home.fileName;
    return callsByName(file, name, isOurs).filter((call) => {
      const type = checker?.getTypeAtLocation(reachedBy(call));
      const found = [...(type?.getCallSignatures() ?? []), ...(type?.getConstructSignatures() ?? [])];
      const isAnother = ({ declaration }: TS.Signature): boolean =>
        !!declaration &&
        !ts.isCallSignatureDeclaration(declaration) &&
        !ts.isFunctionTypeNode(declaration) &&
        (declaration.getSourceFile() !== home || (isFunction(declaration) && declaration !== owner));
      return !found.length || !found.every(isAnother);
    });
  });
}

/** The calls of a name, of its aliases and subclasses, and of what is imported whole from the function's file. */
function callsByName(
  file: TS.SourceFile,
  name: string | undefined,
  isOurs: (specifier: TS.Node | undefined) => boolean,
): CallNode[] {
  const names = new Set([name]);
  const calls: CallNode[] = [];
  walk(file, (node) => {
    const value = ts.isVariableDeclaration(node) ? node.initializer : ts.isClassLike(node) ? baseOf(node) : undefined;
    const required =
      value && ts.isCallExpression(value) && lastName(value.expression) === "require" && isOurs(value.arguments[0]);
    const imported = ts.isImportClause(node) && node.name && isOurs(node.parent.moduleSpecifier);
    const renamed =
      (ts.isImportSpecifier(node) || ts.isBindingElement(node)) &&
      node.propertyName &&
      keyOf(node.propertyName) === name;
    if (required || imported || renamed || (value && names.has(lastName(value))))
      names.add(keyOf((node as TS.NamedDeclaration).name));
    if (isCall(node)) calls.push(node);
  });
  return calls.filter((call) => names.has(lastName(reachedBy(call))));
}

export function baseOf(node: TS.ClassLikeDeclaration | undefined): TS.Expression | undefined {
  return node?.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

/** The callee; for `super`, the parent class. */
export function reachedBy(call: CallNode): TS.Expression {
  const callee = plainCallee(call);
  return (callee.kind === ts.SyntaxKind.SuperKeyword && baseOf(ts.findAncestor(call, ts.isClassLike))) || callee;
}

function lastName(expression: TS.Expression): string {
  const node = unwrap(expression);
  return keyOf(ts.isPropertyAccessExpression(node) ? node.name : ts.isIdentifier(node) ? node : undefined) ?? "";
}

/** What a call passes at a position: nothing, an expression, or the call itself where a spread hides it. */
export function argumentAt(call: CallNode, index: number): TS.Expression | undefined {
  let written = argumentsOf(call);
  const borrowed = ts.isCallExpression(call) && borrowedBy(call);
  const list = borrowed === "apply" ? written[1] : undefined;
  if (list && !ts.isArrayLiteralExpression(list)) return call;
  if (borrowed) written = list ? list.elements : written.slice(1);
  return written.slice(0, index + 1).some(ts.isSpreadElement) ? call : written[index];
}

/** Refuses where a caller's bag has keys that a rest would not copy, or that run code when they are read. */
export function requireOwnKeys(context: Context, owner: FunctionNode, index: number): void {
  requireNoEmbeddedCaller(context, owner);
  for (const call of callersOf(context, owner)) {
    const argument = argumentAt(call, index);
    const oddity = argument && argument !== call && oddityOf(context, argument, new Set());
    if (oddity) refuse(`The call ${whereIs(call, context)} passes ${oddity}.`);
  }
}

export function whereIs(node: TS.Node, { file }: Context): string {
  const source = node.getSourceFile();
  const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return `on line ${line}${source === file ? "" : ` of ${source.fileName.split("/").at(-1)}`}`;
}

function oddityOf(context: Context, expression: TS.Expression, seen: Set<TS.Node>): string | undefined {
  const node = unwrap(expression);
  if (seen.has(node) || seen.add(node).size > MAX_EXPRESSIONS) return undefined;
  const among = (others: readonly (TS.Expression | undefined)[]): string | undefined =>
    others.map((other) => other && oddityOf(context, other, seen)).find(Boolean);
  if (ts.isObjectLiteralExpression(node)) {
    if (node.properties.some(ts.isGetAccessor)) return "a getter";
    return node.properties.some(({ name }) => keyOf(name) === "__proto__") ? "inherited keys" : undefined;
  }
  if (ts.isNewExpression(node) || node.kind === ts.SyntaxKind.ThisKeyword)
    return "an instance, which may have inherited keys or getters";
  if (ts.isConditionalExpression(node)) return among([node.whenTrue, node.whenFalse]);
  if (ts.isBinaryExpression(node)) return among([node.left, node.right]);
  if (ts.isCallExpression(node)) {
    const [first] = node.arguments;
    const name = lastName(node.expression);
    if (/^(Object|Reflect)\./.test(node.expression.getText())) {
      if (name.startsWith("definePropert")) return "keys that may be getters";
      const inherits = name === "setPrototypeOf" || (name === "create" && first?.kind !== ts.SyntaxKind.NullKeyword);
      return inherits ? "inherited keys" : among([first]);
    }
    return among(returnedBy(ts.isIdentifier(node.expression) ? declarationOf(name, node) : undefined));
  }
  const scope = ts.isIdentifier(node) && scopeDeclaring(node.text, node);
  if (!scope) return undefined;
  const declaration = declarationOf(node.text, node);
  if (declaration && ts.isParameter(declaration) && isFunction(scope) && !seen.has(declaration)) {
    const index = parametersOf(scope).indexOf(declaration);
    seen.add(declaration);
    requireNoEmbeddedCaller(context, scope);
    return among(callersOf(context, scope).map((call) => argumentAt(call, index)));
  }
  const changes = referencesTo(node.text, scope).map(({ parent }) => {
    if (isAssignment(parent)) return parent.right;
    const reshapes = ts.isCallExpression(parent) && /^(definePropert|setPrototypeOf)/.test(lastName(parent.expression));
    return reshapes ? parent : undefined;
  });
  return among([
    declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined,
    ...changes,
  ]);
}

function returnedBy(declaration: TS.Node | undefined): (TS.Expression | undefined)[] {
  const maker = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  if (!maker || !ts.isFunctionLike(maker)) return [];
  if (ts.isArrowFunction(maker) && !ts.isBlock(maker.body)) return [maker.body];
  const returned: (TS.Expression | undefined)[] = [];
  walk(maker, (node) => void (ts.isReturnStatement(node) && returned.push(node.expression)));
  return returned;
}
