// Where a function goes in the user's own files, up to the calls of it. Names are followed, and nothing is run on the way.
import { escapedForPattern, importersOf } from "../../../../source/specifiers";
import { getOrAdd, idOf, perNode, perVersion } from "../../../../source/memo";
import { referencesTo, scopeDeclaring } from "../../../../source/scopes";
import {
  type Access,
  type CallNode,
  constructorOf,
  hasModifier,
  isAccess,
  isAssignment,
  isCall,
  isFunction,
  isOperation,
  keyOf,
  parametersOf,
  unwrap,
  walk,
  wrapped,
} from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { LIMITS } from "../../../budget";
import { HIDDEN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Closure, Site, Visit } from "../../domain/values";

/** The keys that lead from a value to the function. A class leads to its instances by `prototype`. */
export type Path = readonly string[];

/** Steps of a path that are no keys: what a call gives, a component that wraps the function, and an assignment. */
export const RESULT = `${HIDDEN}()`;
export const WRAPPED = `${HIDDEN}<>`;
export const ASSIGNED = `${HIDDEN}=`;

/** What a call does with one of its arguments. */
export interface Passing {
  /** The user's own functions and classes that receive it. */
  receivers: Closure[];
  /** Where it is found in the result. */
  inResult?: Path;
  /** The calls that a built-in makes of it. */
  calls?: Site[];
}

/** What the searches of one question share. */
export interface Searches {
  readonly run: Run;
  uses: number;
  readonly importers: Map<TS.SourceFile, TS.StringLiteralLike[]>;
  passing(site: Site, index: number, path: Path): Passing;
}

const referencesIn = perVersion<TS.Node, Map<string, TS.Identifier[]>>(() => new Map());

/** Each `this` and `super` that belongs to a function, or to a member of a class. */
const selvesIn = perNode((owner: TS.Node): TS.Node[] => {
  const found: TS.Node[] = [];
  walk(owner, (node) => {
    if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) found.push(node);
    return node === owner || !(hasOwnThis(node) || ts.isClassLike(node));
  });
  return found;
});

function hasOwnThis(node: TS.Node): boolean {
  return ts.isPropertyDeclaration(node) || (isFunction(node) && !ts.isArrowFunction(node));
}

const isStatic = (member: TS.Node): boolean => hasModifier(member, ts.SyntaxKind.StaticKeyword);
const isIndex = (key: string | undefined): boolean => /^\d+$/.test(key ?? "");

/** `undefined` for a key that is computed. */
function keyAt(node: Access): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node.argumentExpression) ? undefined : keyOf(node.argumentExpression);
}

export class CallerSearch {
  readonly sites: Site[] = [];
  private readonly seen = new Set<string>();
  private readonly pending: [TS.Node, Path, Visit | undefined][] = [];

  constructor(private readonly searches: Searches) {}

  /** The calls of what lies under `path` of a function, a class or an expression, nearest first. */
  from(node: TS.Node, path: Path, visit: Visit | undefined): Site[] {
    this.holds(node, path, visit);
    return this.finish();
  }

  /** The assignments to a field of a class's instances, other than its constructors'. The class comes before its parents. */
  assignments(classes: readonly TS.Node[], key: string, visit: Visit | undefined): Site[] {
    const path = ["prototype", key, ASSIGNED];
    const outside = new RegExp(`(?<!\\bthis)\\.${escapedForPattern(key)}\\s*(\\?\\?|\\|\\|)?=[^=]`);
    const [own] = classes;
    for (const one of classes) this.inside(one, path, visit);
    const isES5 = !!own && !ts.isClassLike(own);
    if (own && (isES5 || this.searches.run.project.filesMatching(outside).length)) this.holds(own, path, visit);
    return this.finish().filter(({ node }) => {
      const owner = ts.findAncestor(node, isFunction);
      return !owner || !(ts.isConstructorDeclaration(owner) ? classes.includes(owner.parent) : owner === own);
    });
  }

  private finish(): Site[] {
    const { searches, sites } = this;
    for (const [node, path, visit] of this.pending) {
      if (++searches.uses > LIMITS.callerUses || sites.length >= LIMITS.callers) {
        searches.run.findings.cutOff("callers");
        break;
      }
      searches.run.step();
      this.use(wrapped(node), path, visit);
    }
    return sites;
  }

  private isNew(kind: string, node: TS.Node, path: Path, visit: Visit | undefined): boolean {
    const key = `${kind} ${idOf(node)} ${visit ? idOf(visit) : ""} ${path.join(".")}`;
    // A path that comes back to where it was, only longer, would grow for ever.
    const repeated = path.length - new Set(path).size;
    return repeated < LIMITS.repeatedKeys && this.seen.size < this.seen.add(key).size;
  }

  private follow(node: TS.Node, path: Path, visit: Visit | undefined): void {
    if (this.isNew("use", node, path, visit)) this.pending.push([node, path, visit]);
  }

  /** From a function or class to all that names it. */
  private holds(node: TS.Node, path: Path, visit: Visit | undefined): void {
    if (!this.isNew("holds", node, path, visit)) return;
    const { parent } = node;
    if (ts.isClassLike(node) || isFunction(node)) this.inside(node, path, visit);
    // What a function gives, or an instance holds, goes only to the call that brought the function we follow.
    if (visit?.node === node) return this.called(visit.site.node as CallNode, path, visit.site.visit);
    const name = keyOf((node as TS.NamedDeclaration).name);
    if (ts.isMethodDeclaration(node) || ts.isAccessor(node) || ts.isPropertyDeclaration(node)) {
      if (name === undefined || (ts.isGetAccessor(node) && path[0] !== RESULT)) return;
      const inner = [name, ...(ts.isGetAccessor(node) ? path.slice(1) : path)];
      return this.holds(parent, ts.isClassLike(parent) && !isStatic(node) ? ["prototype", ...inner] : inner, visit);
    }
    if (ts.isObjectLiteralExpression(node)) {
      const methods = node.properties.map((one) => (ts.isPropertyAssignment(one) ? one.initializer : one));
      for (const self of methods.filter(hasOwnThis).flatMap(selvesIn)) this.follow(self, path, visit);
    }
    if (name && (ts.isClassLike(node) || isFunction(node)))
      this.variable(name, ts.isExpression(node) ? node : parent, path, visit);
    if (ts.isExpression(node)) this.follow(node, path, visit);
    else if (hasModifier(node, ts.SyntaxKind.ExportKeyword) && ts.isSourceFile(parent))
      this.exported(parent, [hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? "default" : (name ?? ""), ...path]);
  }

  /** From a class, or a function that serves as one, to the `this` in it. */
  private inside(node: TS.Node, path: Path, visit: Visit | undefined): void {
    const isInstance = path[0] === "prototype";
    const owners = ts.isClassLike(node) ? node.members.filter((one) => isStatic(one) !== isInstance) : [];
    for (const self of (isInstance && hasOwnThis(node) ? [node] : owners).flatMap(selvesIn))
      if (isAccess(self.parent) || self.kind === ts.SyntaxKind.ThisKeyword)
        if (path.length) this.follow(self, isInstance ? path.slice(1) : path, visit);
  }

  private variable(name: string, from: TS.Node, path: Path, visit: Visit | undefined): void {
    const scope = scopeDeclaring(name, from);
    if (!scope && name === "exports") return this.exported(from.getSourceFile(), path);
    if (!scope && name === "module" && path[0] === "exports") return this.exported(from.getSourceFile(), path.slice(1));
    if (!scope || !this.isNew(`name ${name}`, scope, path, visit)) return;
    const uses = getOrAdd(referencesIn(scope), name, () => referencesTo(name, scope));
    for (const use of uses) if (!ts.isJsxClosingElement(use.parent)) this.follow(use, path, visit);
  }

  private exported(file: TS.SourceFile, path: Path): void {
    if (!this.isNew("exports", file, path, undefined)) return;
    const { run, importers } = this.searches;
    const [head, ...rest] = path;
    const bind = (name: TS.Identifier, inner: Path): void => this.variable(name.text, name, inner, undefined);
    for (const { parent } of getOrAdd(importers, file, () =>
      importersOf(run.project, file, (name) => run.file(name, true)),
    )) {
      if (ts.isExternalModuleReference(parent)) bind(parent.parent.name, path);
      else if (ts.isImportDeclaration(parent)) {
        const { name, namedBindings: named } = parent.importClause ?? {};
        if (name && (head === "default" || !ts.isExternalModule(file))) bind(name, head === "default" ? rest : path);
        if (named && ts.isNamespaceImport(named)) bind(named.name, path);
        for (const one of named && ts.isNamedImports(named) ? named.elements : [])
          if ((one.propertyName ?? one.name).text === head) bind(one.name, rest);
      } else if (ts.isExportDeclaration(parent)) {
        const { exportClause: clause } = parent;
        const barrel = parent.getSourceFile();
        if (!clause && head !== "default") this.exported(barrel, path);
        if (clause && ts.isNamespaceExport(clause)) this.exported(barrel, [clause.name.text, ...path]);
        for (const one of clause && ts.isNamedExports(clause) ? clause.elements : [])
          if ((one.propertyName ?? one.name).text === head) this.exported(barrel, [one.name.text, ...rest]);
      } else this.follow(parent, path, undefined);
    }
  }

  /** A name, a pattern or a member is given the value. */
  private bind(target: TS.Node, path: Path, visit: Visit | undefined): void {
    const node = unwrap(target as TS.Expression) as TS.Node;
    const [head, ...rest] = path;
    if (ts.isIdentifier(node)) {
      this.variable(node.text, node, path, visit);
      const statement = ts.findAncestor(node, (one) => (isFunction(one) ? "quit" : ts.isVariableStatement(one)));
      if (statement && hasModifier(statement, ts.SyntaxKind.ExportKeyword) && ts.isSourceFile(statement.parent))
        this.exported(statement.parent, [node.text, ...path]);
    } else if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
      const elements = node.elements as readonly TS.ArrayBindingElement[];
      const isList = ts.isArrayBindingPattern(node);
      const parts = elements.filter(ts.isBindingElement);
      const taking = parts.filter(
        (one) =>
          !one.dotDotDotToken &&
          (isList ? String(elements.indexOf(one)) : keyOf(one.propertyName ?? one.name)) === head,
      );
      for (const { name } of taking) this.bind(name, rest, visit);
      const others = parts.find(({ dotDotDotToken }) => dotDotDotToken);
      if (others && head !== undefined && !taking.length && !isList) this.bind(others.name, path, visit);
    } else if (isAccess(node)) {
      // Any index will do for a key that is computed: only a computed key reads it again.
      this.bind(node.expression, [keyAt(node) ?? "0", ...path], visit);
    } else if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const owner = ts.findAncestor(node, hasOwnThis);
      const holder = owner && (ts.isPropertyAssignment(owner.parent) ? owner.parent : owner).parent;
      if (!owner || !holder) return;
      if (ts.isClassLike(holder)) this.holds(holder, isStatic(owner) ? path : ["prototype", ...path], visit);
      else if (ts.isObjectLiteralExpression(holder)) this.holds(holder, path, visit);
      else if (isAssignment(holder) && isAccess(holder.left)) this.bind(holder.left.expression, path, visit);
      else this.holds(owner, ["prototype", ...path], visit);
    }
  }

  /** One step: what the code around an expression does with its value. */
  private use(node: TS.Node, path: Path, visit: Visit | undefined): void {
    const { SyntaxKind } = ts;
    const { parent } = node;
    const holder = ts.isJsxExpression(parent) ? parent.parent : parent;
    const named = (name: TS.Node): Path => [keyOf(name) ?? "0", ...path];
    if (isAccess(parent)) {
      if (parent.expression === node) this.member(parent, path, visit);
    } else if (isCall(parent)) {
      const index = ts.isCallOrNewExpression(parent) ? (parent.arguments?.indexOf(node as TS.Expression) ?? -1) : -1;
      if (index < 0) this.called(parent, path, visit);
      else if (!(parent as TS.CallExpression).arguments.slice(0, index).some(ts.isSpreadElement))
        this.passed({ node: parent, visit }, index, path);
    } else if (ts.isJsxAttribute(holder)) this.passed({ node: holder.parent.parent, visit }, 0, named(holder.name));
    else if (ts.isJsxElement(holder)) this.passed({ node: holder.openingElement, visit }, 0, ["children", ...path]);
    else if (ts.isJsxSpreadAttribute(parent) || ts.isSpreadAssignment(parent)) {
      const entries = parent.parent.properties as readonly TS.ObjectLiteralElement[];
      if (!path.length || entries.some(({ pos, name }) => pos > parent.pos && keyOf(name) === path[0])) return;
      if (ts.isSpreadAssignment(parent)) this.holds(parent.parent, path, visit);
      else this.passed({ node: parent.parent.parent, visit }, 0, path);
    } else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      this.holds(parent.parent, named(parent.name), visit);
    else if (ts.isArrayLiteralExpression(parent))
      this.follow(parent, [String(parent.elements.indexOf(node as TS.Expression)), ...path], visit);
    else if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent))
      this.follow(parent.parent, path, visit);
    else if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent))
      this.bind(parent.name, path, visit);
    else if (ts.isPropertyDeclaration(parent)) this.holds(parent, path, visit);
    else if (isAssignment(parent)) this.assigned(parent, node, path, visit);
    else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      const owner = ts.findAncestor(parent, isFunction);
      if (owner) this.holds(owner, [RESULT, ...path], visit);
    } else if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      for (const { name } of isIndex(path[0]) ? parent.initializer.declarations : [])
        this.bind(name, path.slice(1), visit);
    } else if (ts.isExportAssignment(parent))
      this.exported(parent.getSourceFile(), parent.isExportEquals ? path : ["default", ...path]);
    else if (ts.isExportSpecifier(parent) && !parent.parent.parent.moduleSpecifier)
      this.exported(parent.getSourceFile(), [parent.name.text, ...path]);
    else if (ts.isHeritageClause(parent) && ts.isClassLike(parent.parent) && parent.token === SyntaxKind.ExtendsKeyword)
      this.extended(parent.parent, path, visit);
    else if (
      ts.isAwaitExpression(parent) ||
      (ts.isConditionalExpression(parent) && parent.condition !== node) ||
      (ts.isTaggedTemplateExpression(parent) && path[0] === WRAPPED) ||
      isOperation(parent, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken) ||
      (isOperation(parent, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.CommaToken) && parent.right === node)
    )
      this.follow(parent, path, visit);
  }

  private assigned(node: TS.BinaryExpression, side: TS.Node, path: Path, visit: Visit | undefined): void {
    if (side === node.left) return void (path[0] === ASSIGNED && this.sites.push({ node, visit }));
    this.bind(node.left, path, visit);
    this.follow(node, path, visit);
  }

  private member(node: Access, path: Path, visit: Visit | undefined): void {
    const key = keyAt(node);
    const [head, ...rest] = path;
    const { parent } = wrapped(node);
    const call = ts.isCallExpression(parent) && unwrap(parent.expression) === node ? parent : undefined;
    if (head === undefined) {
      if (call && key === "bind" && call.arguments.length < 2) this.follow(call, path, visit);
      if (call && (key === "call" || key === "apply")) this.sites.push({ node: call, visit, through: key });
      return;
    }
    // A builder, such as that of a styled component, goes on with the same one.
    if (call && head === WRAPPED) return this.follow(call, path, visit);
    if (key === undefined ? !head.startsWith(HIDDEN) && head !== "prototype" : key === head)
      this.follow(node, rest, visit);
    // A method that is put on an object has that object as its `this`.
    if (isAssignment(parent) && parent.left === node && hasOwnThis(unwrap(parent.right)))
      for (const self of selvesIn(unwrap(parent.right))) this.follow(self, path, visit);
    const [callback] = call?.arguments ?? [];
    const [first] = callback && isFunction(callback) ? parametersOf(callback) : [];
    if (first && key === "then") this.bind(first.name, path, visit);
    if (first && isIndex(head) && /^(forEach|map|flatMap)$/.test(key ?? "")) this.bind(first.name, rest, visit);
  }

  private called(call: CallNode, [head, ...rest]: Path, visit: Visit | undefined): void {
    const isElement = !ts.isCallOrNewExpression(call);
    if (head === undefined || (head === WRAPPED && isElement)) this.sites.push({ node: call, visit });
    else if (head === WRAPPED) this.follow(call, [head], visit);
    else if (!isElement && head === (ts.isNewExpression(call) ? "prototype" : RESULT)) this.follow(call, rest, visit);
  }

  private extended(child: TS.ClassLikeDeclaration, path: Path, visit: Visit | undefined): void {
    const constructor = constructorOf(child);
    const isOverridden = path[0] === "prototype" && child.members.some(({ name }) => keyOf(name) === path[1]);
    const supers = child.members.flatMap(selvesIn).filter(({ kind }) => kind === ts.SyntaxKind.SuperKeyword);
    if (!path.length && constructor) {
      for (const { parent } of supers) if (ts.isCallExpression(parent)) this.sites.push({ node: parent, visit });
    } else if (isOverridden && path[2] !== ASSIGNED) for (const one of supers) this.follow(one, path.slice(1), visit);
    else this.holds(child, path, visit);
  }

  private passed(site: Site, index: number, path: Path): void {
    const { receivers, inResult, calls = [] } = this.searches.passing(site, index, path);
    this.sites.push(...calls);
    if (inResult) this.follow(site.node, inResult, site.visit);
    for (const { node, scope } of receivers) {
      let outer = site.visit;
      while (outer && outer.node !== node) outer = outer.site.visit;
      if (outer) continue;
      const visit: Visit = { node, scope, site, scopes: new Map() };
      const body = ts.isClassLike(node) ? constructorOf(node) : node;
      const parameters = body ? parametersOf(body) : [];
      const at = Math.min(index, parameters.length - 1);
      const parameter = parameters[at];
      if (parameter?.dotDotDotToken) this.bind(parameter.name, [String(index - at), ...path], visit);
      else if (parameter && at === index) this.bind(parameter.name, path, visit);
      const field = ts.isJsxOpeningLikeElement(site.node) ? "props" : parameter?.modifiers && keyOf(parameter.name);
      if (field && ts.isClassLike(node)) this.holds(node, ["prototype", field, ...path], visit);
    }
  }
}
