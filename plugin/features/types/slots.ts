// The signatures of a declaration file, each with the code that it stands for.
import type { Subject } from "../../analysis";
import { skipAlias } from "../../source/checker";
import { isJavaScriptFile } from "../../source/disk";
import { isFunction, keyOf } from "../../source/syntax";
import { type TS, ts } from "../../source/typescript";

/** A place in a declaration file where options may be added, with the function or class that takes them. */
export interface WideningSite {
  subject: Subject;
  /** A signature, the type argument that is a component's props, or the `any` of a variable. */
  node: TS.SignatureDeclaration | TS.TypeNode;
}

/** Named types and overloads are left out: their author wrote them, so they are kept as they are. */
export function slotsIn(checker: TS.TypeChecker, output: TS.SourceFile, source: TS.SourceFile): WideningSite[] {
  const slots: WideningSite[] = [];
  const seen = new Set<TS.Node>();
  const member = (subject: Subject, name: string): Subject | undefined =>
    "module" in subject ? { ...subject, names: [...subject.names, name] } : undefined;

  const visitSymbol = (symbol: TS.Symbol, subject: Subject | undefined): void => {
    const actual = skipAlias(checker, symbol);
    const nodes = actual.declarations?.filter((node) => node.getSourceFile() === output && !seen.has(node)) ?? [];
    if (!subject) return;
    for (const node of nodes) seen.add(node);
    addSole(nodes.filter(isSignature), subject);
    for (const node of nodes) {
      if (ts.isClassDeclaration(node)) visitClass(node, subject);
      const isUnknown = ts.isVariableDeclaration(node) || ts.isPropertySignature(node);
      if (isUnknown && node.type?.kind === ts.SyntaxKind.AnyKeyword && isJavaScriptFile(source))
        slots.push({ node: node.type, subject });
      if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertySignature(node))
        visitType(node.type, subject);
    }
    if (nodes.some(ts.isModuleDeclaration))
      actual.exports?.forEach((inner) => visitSymbol(inner, member(subject, inner.name)));
  };

  const addSole = ([node, overload]: readonly TS.SignatureDeclaration[], subject: Subject): void => {
    if (node && !overload) slots.push({ node, subject });
  };

  const visitClass = (node: TS.ClassDeclaration, subject: Subject): void => {
    addSole(node.members.filter(ts.isConstructorDeclaration), subject);
    for (const one of node.members) {
      const symbol = one.name && checker.getSymbolAtLocation(one.name);
      if (!symbol) continue;
      const code = "declaration" in subject ? methodOf(subject.declaration, one) : undefined;
      // An instance's member of the same name would be taken for the static one.
      const isHidden =
        !isStatic(one) && node.members.some((other) => isStatic(other) && keyOf(other.name) === symbol.name);
      const holder = isHidden ? member(subject, "prototype") : subject;
      visitSymbol(symbol, code ? { declaration: code } : holder && member(holder, symbol.name));
    }
  };

  const visitType = (type: TS.TypeNode | undefined, subject: Subject): void => {
    if (!type) return;
    if (ts.isFunctionOrConstructorTypeNode(type)) addSole([type], subject);
    else if (ts.isParenthesizedTypeNode(type)) visitType(type.type, subject);
    else if (ts.isIntersectionTypeNode(type)) for (const part of type.types) visitType(part, subject);
    else if (ts.isTypeLiteralNode(type)) {
      addSole(type.members.filter(ts.isCallSignatureDeclaration), subject);
      addSole(type.members.filter(ts.isConstructSignatureDeclaration), subject);
      for (const one of checker.getTypeFromTypeNode(type).getProperties()) visitSymbol(one, member(subject, one.name));
    } else if (ts.isTypeReferenceNode(type) || ts.isImportTypeNode(type)) {
      // As in `ForwardRefExoticComponent<Props>` and `MemoExoticComponent<(props: Props) => Element>`.
      const [argument] = type.typeArguments ?? [];
      const [taken] = checker.getTypeFromTypeNode(type).getCallSignatures()[0]?.parameters ?? [];
      if (!argument || !taken) return;
      if (checker.getTypeOfSymbol(taken) === checker.getTypeFromTypeNode(argument))
        slots.push({ node: argument, subject });
      else visitType(argument, subject);
    }
  };

  const module = checker.getSymbolAtLocation(output);
  module?.exports?.forEach((symbol) =>
    visitSymbol(symbol, { module: source, names: symbol.name === "export=" ? [] : [symbol.name] }),
  );
  // What is left is global, or has no name outside, as a base class.
  for (const node of output.statements) {
    if (!(ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node)) || !node.name) continue;
    const symbol = checker.getSymbolAtLocation(node.name);
    const declaration = source.statements.find(
      (one) => one.kind === node.kind && keyOf((one as typeof node).name) === keyOf(node.name),
    );
    if (symbol && declaration) visitSymbol(symbol, { declaration });
  }
  return slots;
}

function isSignature(node: TS.Node): node is TS.SignatureDeclaration {
  return ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
}

function isStatic(member: TS.ClassElement): boolean {
  return !!(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static);
}

function methodOf(owner: TS.Node, declared: TS.ClassElement): TS.Node | undefined {
  return (ts.isClassLike(owner) ? owner.members : []).find(
    (one) => isFunction(one) && keyOf(one.name) === keyOf(declared.name) && isStatic(one) === isStatic(declared),
  );
}
