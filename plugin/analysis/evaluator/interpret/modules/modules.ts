// ES modules and CommonJS. A module runs one variable at a time, when that variable is needed.
import { getOrAdd } from "../../../../source/memo";
import { nameOfFunction } from "../../../../source/names";
import type { ImportKind } from "../../../../source/project";
import { boundNames, declarationOf } from "../../../../source/scopes";
import { hasModifier, isFunction } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { PER_STEP } from "../../../budget";
import { boolean, DEFAULT, each, objectsIn, union, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Obj, Scope, Value } from "../../domain/values";
import { defineClass } from "../calls/classes";
import { closure } from "../expressions/literals";
import { defineOwn, get } from "../objects/properties";
import { define, newScope, readVariable } from "../statements/variables";

export function moduleScope(run: Run, file: TS.SourceFile): Scope {
  return getOrAdd(run.modules, file, () =>
    run.within(run.root, () => {
      const scope = newScope(run, file, undefined, run.root);
      scope.lazy = { forced: new Set(), ran: new Set() };
      const [module, exports] = [run.object(), run.object()];
      defineOwn(run, module, "exports", [exports]);
      define(scope, "module", [module]);
      define(scope, "exports", [exports]);
      return { scope };
    }),
  ).scope;
}

/** Whether a callee is the `require` that the runtime supplies, or that a loader hands to a module's wrapper. */
export function isRequire(callee: TS.Node): boolean {
  if (!ts.isIdentifier(callee) || callee.text !== "require") return false;
  const node = declarationOf("require", callee);
  if (!node || ts.getCombinedModifierFlags(node as TS.Declaration) & ts.ModifierFlags.Ambient) return true;
  if (!ts.isParameter(node)) return false;
  const [first, second] = node.parent.parameters;
  return !nameOfFunction(node.parent) || (first === node && /^(exports|module)$/.test(second?.name.getText() ?? ""));
}

export function importModule(run: Run, specifier: TS.StringLiteralLike, kind: ImportKind): Value {
  const { text } = specifier;
  const modelled = run.models.imported(run, specifier);
  if (modelled) return modelled;
  const load = (): Value => {
    const fileName = run.project.resolve(text, specifier.getSourceFile().fileName, kind);
    const file = fileName && run.file(fileName);
    if (file && run.project.hasOtherBuild(text, specifier.getSourceFile().fileName, kind))
      run.findings.doubt("build", specifier);
    return file ? run.within(run.root, () => exportsOf(run, file)) : UNKNOWN;
  };
  const module = run.defer(specifier, { foreign: !/^[./#~]|^@\//.test(text), runs: false }, load);
  if (module.foreign) module.exported = { specifier, kind, names: [] };
  return [module];
}

export function exportsOf(run: Run, file: TS.SourceFile): Value {
  const scope = moduleScope(run, file);
  const module = run.modules.get(file) ?? { scope };
  if (module.exports) return module.exports;
  const [first] = file.statements;
  if (file.fileName.endsWith(".json"))
    return (module.exports =
      first && ts.isExpressionStatement(first) ? run.evaluate(first.expression, scope) : UNKNOWN);
  const namespace = ts.isExternalModule(file) && namespaceOf(run, file, scope);
  if (namespace) return (module.exports = [namespace]);
  return get(run, readVariable(run, scope, "module"), "exports", { node: file, frame: run.root });
}

function namespaceOf(run: Run, file: TS.SourceFile, scope: Scope): Obj | undefined {
  const namespace = run.object(file);
  const add = (name: string, node: TS.Node, compute: () => Value, foreign = false): void =>
    defineOwn(run, namespace, name, [run.defer(node, { foreign, runs: false }, compute)], node);
  const addVariable = (name: string, local: TS.Identifier): void =>
    add(name, local, () => readVariable(run, scope, local.text));
  run.step(Math.floor(file.statements.length / PER_STEP.moduleStatements));
  for (const statement of file.statements) {
    if (ts.isExportAssignment(statement) && !statement.isExportEquals) {
      add("default", statement, () => run.evaluate(statement.expression, scope));
    } else if (ts.isExportDeclaration(statement) && !statement.isTypeOnly) {
      const { exportClause: clause, moduleSpecifier } = statement;
      const from =
        moduleSpecifier && ts.isStringLiteral(moduleSpecifier)
          ? importModule(run, moduleSpecifier, "import")
          : undefined;
      if (from && !clause) namespace.reexports = [...(namespace.reexports ?? []), ...from];
      else if (from && clause && ts.isNamespaceExport(clause))
        defineOwn(run, namespace, clause.name.text, from, clause.name);
      for (const { name, propertyName = name } of clause && ts.isNamedExports(clause) ? clause.elements : []) {
        if (from) defineOwn(run, namespace, name.text, imported(run, from, propertyName.text, name), name);
        else addVariable(name.text, propertyName as TS.Identifier);
      }
    } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
      const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
      const { name } = statement as TS.FunctionDeclaration;
      if (ts.isVariableStatement(statement)) {
        for (const local of statement.declarationList.declarations.flatMap((one) => boundNames(one.name)))
          addVariable(local.text, local);
      } else if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) continue;
      else if (name) addVariable(isDefault ? "default" : name.text, name);
      else if (ts.isClassDeclaration(statement)) add("default", statement, () => [defineClass(run, statement, scope)]);
      else if (isFunction(statement)) add("default", statement, () => [closure(run, statement, scope)]);
    }
  }
  if (!namespace.properties.size && !namespace.reexports) return undefined;
  defineOwn(run, namespace, "__esModule", boolean(true));
  return namespace;
}

function imported(run: Run, module: Value, name: string, node: TS.Node): Value {
  const [only] = module;
  if (name !== "default" || only?.kind !== "deferred") return get(run, module, name, { node, frame: run.root });
  const exported = only.exported && { ...only.exported, names: [DEFAULT] };
  return [
    Object.assign(
      run.defer(node, only, () => defaultOf(run, run.force(module), node)),
      { exported },
    ),
  ];
}

/** Bundlers and Node disagree on the default of compiled CommonJS, so it is both. */
export function defaultOf(run: Run, module: Value, node: TS.Node): Value {
  return each(module, (atom) => {
    const [object] = objectsIn([atom]);
    if (!object?.properties.has("__esModule") || !object.properties.has("default")) return [atom];
    const value = get(run, [object], "default", { node, frame: run.root });
    return object.node && ts.isSourceFile(object.node) ? value : union(value, object.code ? [] : [object]);
  });
}

/** The value that a declaration has from the start of its scope. */
export function declare(run: Run, node: TS.Node, scope: Scope): Value | undefined {
  if (ts.isFunctionDeclaration(node))
    return run.models.writtenOut(node) ?? (node.body ? [closure(run, node, scope)] : UNKNOWN);
  if (ts.isImportEqualsDeclaration(node)) {
    const reference = node.moduleReference;
    const specifier = ts.isExternalModuleReference(reference) ? reference.expression : undefined;
    return specifier && ts.isStringLiteral(specifier) ? importModule(run, specifier, "require") : UNKNOWN;
  }
  const statement = ts.findAncestor(node, ts.isImportDeclaration);
  if (!statement || !ts.isStringLiteral(statement.moduleSpecifier)) return undefined;
  const specifier = statement.moduleSpecifier;
  return run.within(run.root, () => {
    const module = importModule(run, specifier, "import");
    if (ts.isNamespaceImport(node)) return module;
    return imported(run, module, ts.isImportSpecifier(node) ? (node.propertyName ?? node.name).text : "default", node);
  });
}
