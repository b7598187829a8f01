// Imports and exports. A file is read when a value is wanted from it, or when one may go to it.
import { isSupported, packageOf } from "../../source/disk";
import { Importers } from "../../source/importers";
import { getOrAdd } from "../../source/memo";
import type { ImportKind, Project } from "../../source/project";
import { boundNames, declarationOf } from "../../source/scopes";
import { hasModifier, isAccess, keyOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import { Calls, type Question } from "./calls";
import { FunctionReader } from "./functions";
import { type Cause, NONE, Pointer, type AbstractObject } from "./pointers";
import type { Table } from "./table";

/** The flows of a project, as far as one question needs them. */
export class ProjectSolver extends Calls {
  readonly importers: Importers;
  readonly modules = new Map<TS.SourceFile, Module>();

  constructor(
    readonly project: Project,
    home: TS.SourceFile,
    readonly question: Question,
    readonly table: Table,
  ) {
    super(question.maxSteps, () => project.throwIfCancelled());
    this.importers = new Importers(project, home);
  }

  moduleOf(file: TS.SourceFile): Module {
    return getOrAdd(this.modules, file, () => new Module(this, file));
  }
}

class Module extends FunctionReader {
  /** What an import of it gives. */
  readonly exports: Pointer;
  private readonly namespace: AbstractObject;
  private readonly imports = new Map<TS.StringLiteralLike, { pointer: Pointer; connect(): void }>();
  private readonly done = new Set<TS.Node>();
  private readonly exported = new Set<TS.Node>();
  private readonly isScript: boolean;
  private readonly evaluates: boolean;

  constructor(
    private readonly whole: ProjectSolver,
    file: TS.SourceFile,
  ) {
    super(whole, file);
    const isModern = file.statements.some(isModuleSyntax);
    this.isScript = !isModern && !/\.[cm][jt]s$/.test(file.fileName) && !/\b(require\(|exports\b)/.test(file.text);
    this.evaluates = /(?<![.\w$])(eval|with)\s*\(/.test(file.text) && usesEval(file);
    this.namespace = whole.make("object", file, { role: "module" });
    this.exports = whole.join(this.namespace.home);
    if (isModern && !/\bmodule\.exports\b|\bexport\s*=/.test(file.text))
      this.namespace.onCarry = (key) => this.offer(key);
    else {
      whole.whenCarrying(this.exports, () => this.offer(undefined));
      whole.store(this.namespace.home, "default", this.exports, file);
      // Such a file gives its value to a loader, or to a global.
      if (!/\bexports?\b/.test(file.text)) whole.flow(this.unseen(file), this.exports);
    }
    for (const statement of file.statements) {
      if (this.evaluates || linksModules(statement, file)) this.readOnce(statement);
      else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) this.exportNames(statement);
    }
  }

  /** Reads the top-level statement that holds a node. */
  readAround(node: TS.Node): void {
    const statement = ts.findAncestor(node, ({ parent }) => parent === this.file);
    if (statement) this.readOnce(statement);
  }

  private readOnce(statement: TS.Node): void {
    if (this.done.has(statement)) return;
    this.done.add(statement);
    this.whole.maxSteps += (statement.end - statement.pos) * LIMITS.solverStepsPerCharacter;
    if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) this.exportNames(statement);
    this.read(statement);
  }

  /** Statements meet only in the file's variables, so each waits until one that it names is of interest. */
  private readUsers(name: string): void {
    const { text, statements } = this.file;
    let at = text.indexOf(name);
    for (const statement of statements) {
      if (at < 0) return;
      if (at >= statement.end) continue;
      this.readOnce(statement);
      at = text.indexOf(name, statement.end);
    }
  }

  private exportNames(statement: TS.Node): void {
    if (this.exported.has(statement)) return;
    this.exported.add(statement);
    const { name } = statement as TS.NamedDeclaration;
    const names = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.flatMap((one) => boundNames(one.name))
      : name && ts.isIdentifier(name)
        ? [name]
        : [];
    const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
    for (const one of names)
      this.whole.store(
        this.namespace.home,
        isDefault ? "default" : one.text,
        this.variable(one, this.file) ?? NONE,
        statement,
      );
  }

  protected onVariable(pointer: Pointer, name: string, scope: TS.Node): void {
    const { whole, file } = this;
    if (scope === file) {
      whole.whenCarrying(pointer, () => this.readUsers(name));
      whole.whenWanted(pointer, () => this.readUsers(name));
    }
    const isShared = ts.isModuleBlock(scope) || (scope === file && this.isScript);
    if (!isShared && !this.evaluates) return;
    const node = declarationOf(name, scope) ?? file;
    const lose = (cause: Cause): void => {
      whole.flow(pointer, whole.lost(cause));
      whole.flow(whole.unknown(cause), pointer);
    };
    const share = (): void => {
      if (this.evaluates || scope !== file) return lose({ kind: "stored", node });
      const { scripts, templates } = whole.importers.usingGlobal(name, file);
      whole.flow(pointer, whole.global(name));
      for (const script of scripts) whole.moduleOf(script).readUsers(name);
      for (const script of scripts) lose({ kind: "global", node: script });
      for (const template of templates) lose({ kind: "template", node, place: { file: template, start: 0, end: 0 } });
    };
    whole.whenCarrying(pointer, share);
    whole.whenWanted(pointer, share);
  }

  protected moduleValue(node: TS.Expression): Pointer | undefined {
    const isFree = (one: TS.Node, name: string): boolean =>
      ts.isIdentifier(one) && one.text === name && !declarationOf(name, one);
    if (isFree(node, "exports")) return this.exports;
    if (isFree(node, "module") && (ts.isCallExpression(node.parent) || ts.isVariableDeclaration(node.parent))) {
      this.lose(this.exports, node);
      this.whole.flow(this.unseen(node), this.exports);
    }
    if (isAccess(node) && isFree(node.expression, "module"))
      return keyOf(ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression) === "exports"
        ? this.exports
        : undefined;
    if (!ts.isCallExpression(node)) return undefined;
    const [specifier] = node.arguments;
    if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
    if (node.expression.kind === ts.SyntaxKind.ImportKeyword) return this.import(specifier, "import");
    const isRequire = /^(require|jest\.requireActual|vi\.importActual)$/.test(node.expression.getText());
    return isRequire ? this.import(specifier, "require") : undefined;
  }

  protected readModuleSyntax(node: TS.Node): boolean {
    const { whole } = this;
    const own = this.namespace.home;
    if (ts.isImportDeclaration(node)) {
      const module = this.import(node.moduleSpecifier as TS.StringLiteral, "import");
      const { name, namedBindings: bindings } = node.importClause ?? {};
      if (name) this.assign(name, whole.load(module, "default", node));
      if (bindings && ts.isNamespaceImport(bindings)) this.assign(bindings.name, module);
      for (const one of bindings && ts.isNamedImports(bindings) ? bindings.elements : [])
        this.assign(one.name, whole.load(module, (one.propertyName ?? one.name).text, one));
    } else if (ts.isImportEqualsDeclaration(node)) {
      const reference = node.moduleReference;
      const specifier = ts.isExternalModuleReference(reference) ? reference.expression : undefined;
      this.assign(
        node.name,
        specifier && ts.isStringLiteral(specifier) ? this.import(specifier, "require") : this.unseen(node),
      );
    } else if (ts.isExportAssignment(node)) {
      const value = this.value(node.expression);
      if (node.isExportEquals) whole.flow(value, this.exports);
      else whole.store(own, "default", value, node);
    } else if (ts.isExportDeclaration(node)) {
      const { exportClause: clause, moduleSpecifier } = node;
      const module = moduleSpecifier && this.import(moduleSpecifier as TS.StringLiteral, "import");
      if (!clause) this.exportAll(module ?? NONE, node);
      else if (ts.isNamespaceExport(clause)) whole.store(own, clause.name.text, module ?? NONE, clause);
      for (const one of clause && ts.isNamedExports(clause) ? clause.elements : []) {
        const local = one.propertyName ?? one.name;
        const value = module ? whole.load(module, local.text, one) : this.value(local);
        whole.store(own, one.name.text, value, one);
      }
    } else if ((ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) && !node.name) {
      whole.store(own, "default", this.declare(node), node);
    } else return false;
    return true;
  }

  private exportAll(module: Pointer, node: TS.Node): void {
    this.whole.copy(module, this.namespace.home, node, { except: new Set(["default"]) });
  }

  private import(specifier: TS.StringLiteralLike, kind: ImportKind): Pointer {
    const { whole } = this;
    return getOrAdd(this.imports, specifier, () => {
      const pointer = new Pointer();
      let isConnected = false;
      const connect = (): void => {
        if (isConnected) return;
        isConnected = true;
        const { text } = specifier;
        const fileName = whole.project.resolve(text, this.file.fileName, kind);
        const isOwn = fileName && !packageOf(fileName) && isSupported(fileName);
        const file = isOwn ? whole.project.file(fileName) : undefined;
        const cause = { kind: text.startsWith(".") ? "unseen" : "package", node: specifier, specifier: text } as const;
        whole.flow(
          file ? whole.moduleOf(file).exports : whole.unknown(cause, whole.table.nameOfPackage(text)),
          pointer,
        );
      };
      whole.whenWanted(pointer, connect);
      return { pointer, connect };
    }).pointer;
  }

  /** Reads the files that may import an export, or any of them. */
  private offer(key: string | undefined): void {
    const { whole, file } = this;
    const { seen, unseen } = whole.importers.of(file, key, whole.question.names[0]);
    for (const { importer, specifier, isGuess } of seen) {
      for (const [{ text }, { connect, pointer }] of whole.moduleOf(importer).imports) {
        if (text === specifier && !isGuess) connect();
        // One caller too many only holds an edit back, but one reference too many is wrong.
        else if (text === specifier && !whole.question.names.length) whole.flow(this.exports, pointer);
      }
    }
    const exported = key === undefined ? this.exports : whole.field(this.namespace, key);
    // Frameworks find pages, stories and configs by their files.
    if (key === "default" && !seen.length) whole.flow(exported, whole.lost({ kind: "unimported", node: file }));
    for (const place of unseen) whole.flow(exported, whole.lost({ kind: place.why, node: file, place }));
  }
}

function isModuleSyntax(node: TS.Statement): boolean {
  const isPlain = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isExportAssignment(node);
  return isPlain || hasModifier(node, ts.SyntaxKind.ExportKeyword);
}

/** Whether a statement may give to another file, or take from one, other than through a variable that it declares. */
function linksModules(statement: TS.Statement, file: TS.SourceFile): boolean {
  const isNameless =
    hasModifier(statement, ts.SyntaxKind.DefaultKeyword) && !(statement as TS.FunctionDeclaration).name;
  if (isNameless || ts.isExportDeclaration(statement) || ts.isExportAssignment(statement)) return true;
  return /\b((import|require)(Actual)?|module|exports)\b/.test(file.text.slice(statement.pos, statement.end));
}

/** Whether code may reach a variable without naming it. */
function usesEval(node: TS.Node): boolean {
  const isEval = ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "eval";
  return isEval || ts.isWithStatement(node) || !!ts.forEachChild(node, usesEval);
}
