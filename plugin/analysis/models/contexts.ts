// What a provider is given reaches the readers of its context in the user's files.
import { isInPackage } from "../../source/disk";
import { nameOfFunction } from "../../source/names";
import { isFunction, isIdentifierName, keyOf, unwrap, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { each, HIDDEN, NOTHING, objectsIn, raise, union, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Frame, type Obj, type Value } from "../evaluator/domain/values";
import { supplied } from "../evaluator/interpret/callers/supplied";
import type { Row } from "../evaluator/interpret/calls/calls";
import { handsOver } from "../evaluator/interpret/calls/carrying";
import { newInstance } from "../evaluator/interpret/calls/classes";
import { frameFor } from "../evaluator/interpret/calls/declarations";
import { explore } from "../evaluator/interpret/calls/escape";
import { functionAt, scopeAt } from "../evaluator/interpret/modules/surroundings";
import { defineOwn, get, set } from "../evaluator/interpret/objects/properties";
import { readVariable } from "../evaluator/interpret/statements/variables";
import { argument } from "./objects";

const VALUES = `${HIDDEN}#values`;

export const createContext: Row = (run, made) => {
  // Since React 19 a context is its own provider.
  const context: Obj = run.native((call) => {
    const props = argument(call, 0);
    const value = objectsIn(get(run, props, "value", { ...call, how: "copy" }));
    const name = nameOfFunction(made.node);
    const before = run.provided.get(context);
    if (handsOver({ items: [value] }) && name && !isInPackage(made.node)) {
      run.provided.set(context, union(before ?? NOTHING, value));
      if (!before) runReaders(run, context, name, call);
    }
    run.escape(props, call.frame);
    return UNKNOWN;
  });
  defineOwn(run, context, "Provider", [context]);
  defineOwn(run, context, "Consumer", UNKNOWN);
  if (!isInPackage(made.node)) defineOwn(run, context, VALUES, valuesOf(run, made));
  if (made.frame.link) run.escape(argument(made, 0), made.frame);
  return [context];
};

/** A context's default, and what the project's providers are given. */
function valuesOf(run: Run, made: Call): Value {
  const use = { node: made.node, frame: run.root };
  const given = (path: string[]): Value => run.callers?.given(made.node, undefined, path)[0] ?? NOTHING;
  return supplied(run, () => union(get(run, each([["Provider"], []], given), "value", use), argument(made, 0)));
}

/** Another provider may be nearer, so the value may be anything else too. */
export const useContext: Row = (run, call) => {
  const given = argument(call, 0);
  const contexts = run.provided.size ? objectsIn(run.force(given)) : [];
  // `use` also takes a promise, and gives its value.
  run.escape(
    objectsIn(given).filter(({ promised }) => promised),
    call.frame,
  );
  return union(
    each(contexts, (context) => run.provided.get(context) ?? NOTHING),
    run.callers ? supplied(run, () => get(run, given, VALUES, { ...call, frame: run.root })) : UNKNOWN,
  );
};

/** Runs each function that names the context, or a hook that does. */
function runReaders(run: Run, context: Obj, name: string, { frame }: Call): void {
  const value = union(run.provided.get(context) ?? NOTHING, UNKNOWN);
  const sources = new Map([[context, name]]);
  const readers = new Set<TS.Node>();
  for (const [source, spelt] of sources) {
    for (const use of usesOf(run, source, spelt)) {
      const { parent } = use;
      const reader = ts.isCallExpression(parent) ? ts.findAncestor(use, isFunction) : undefined;
      const hook = reader && nameOfFunction(reader);
      if (reader) readers.add(reader);
      else if (ts.isPropertyAccessExpression(parent)) consume(run, parent, value, frame);
      else if (ts.isPropertyDeclaration(parent) && keyOf(parent.name) === "contextType")
        runClass(run, parent.parent, value, frame);
      if (!reader || !hook || !/^use[A-Z]/.test(hook)) continue;
      for (const object of objectsIn(readVariable(run, scopeAt(run, reader), hook))) {
        // A function is entered only if the bag can be reached from it.
        raise(object, Carries.Closure);
        sources.set(object, hook);
      }
    }
  }
  for (const reader of readers) runReader(run, reader, UNKNOWN, frame);
}

/** The places in the user's files where a name stands for this object. */
function usesOf(run: Run, object: Obj, name: string): TS.Identifier[] {
  if (!isIdentifierName(name)) return [];
  const { project, home } = run;
  const mentions = new RegExp(`${name.replaceAll("$", "\\$")}(?![\\w$])`);
  const found: TS.Identifier[] = [];
  for (const fileName of new Set([home.fileName, ...project.filesMatching(mentions)])) {
    const file = run.file(fileName, true);
    if (!file) continue;
    walk(file, (node) => {
      if (ts.isIdentifier(node) && node.text === name && (node.parent as TS.NamedDeclaration).name !== node)
        found.push(node);
      return !ts.isImportDeclaration(node) && !ts.isTypeNode(node);
    });
  }
  return found.filter((use) => run.force(readVariable(run, scopeAt(run, use), name)).includes(object));
}

function runReader(run: Run, node: TS.Node, given: Value, frame: Frame): void {
  const call = { items: [given], more: UNKNOWN, receiver: UNKNOWN, node, frame, now: true };
  run.heap.maybe(() => run.escape(run.call(functionAt(run, node), call), frame));
}

/** `<Settings.Consumer>{(settings) => …}</Settings.Consumer>` */
function consume(run: Run, { name, parent }: TS.PropertyAccessExpression, value: Value, frame: Frame): void {
  if (name.text !== "Consumer" || !ts.isJsxOpeningElement(parent)) return;
  for (const child of parent.parent.children) {
    const reader = ts.isJsxExpression(child) && child.expression && unwrap(child.expression);
    if (reader && isFunction(reader)) runReader(run, reader, value, frame);
  }
}

function runClass(run: Run, node: TS.ClassLikeDeclaration, value: Value, outer: Frame): void {
  const frame = frameFor(nameOfFunction(node) ?? "component", node.name ?? node, outer);
  for (const made of objectsIn(functionAt(run, node))) {
    const instance = run.within(frame, () => newInstance(run, made, { node, frame }));
    set(run, [instance], "context", { kind: "written", value, frame });
    explore(run, instance, frame);
  }
}
