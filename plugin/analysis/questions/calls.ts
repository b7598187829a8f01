// The questions that the evaluator answers. Each starts a run of its own.
import type { Expected } from "../../source/checker";
import { idOf } from "../../source/memo";
import { Inputs } from "../../source/inputs";
import type { Project } from "../../source/project";
import type { Sources } from "../../source/sources";
import { argumentsOf, type CallNode, isAccess, isFunction, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Bag, Export } from "../answer";
import { LIMITS } from "../budget";
import {
  asChangeable,
  each,
  MISSING,
  NOTHING,
  objectsIn,
  SOME_STRING,
  union,
  UNKNOWN,
  withDefined,
} from "../evaluator/domain/atoms";
import type { Findings } from "../evaluator/domain/findings";
import type { Run } from "../evaluator/domain/run";
import { Trace } from "../evaluator/domain/trace";
import type { ArgumentUse, Atom, Call, Obj, Value } from "../evaluator/domain/values";
import { VisibleCallers } from "../evaluator/interpret/callers/callers";
import { superCall } from "../evaluator/interpret/calls/classes";
import { escape, finish } from "../evaluator/interpret/calls/escape";
import { calleeValue } from "../evaluator/interpret/expressions/members";
import { componentOf } from "../evaluator/interpret/expressions/jsx";
import { giveTargets } from "../evaluator/interpret/expressions/targets";
import { defaultOf, exportsOf } from "../evaluator/interpret/modules/modules";
import { functionAt, scopeBefore, thisIn } from "../evaluator/interpret/modules/surroundings";
import { newBag, ownKeys } from "../evaluator/interpret/objects/copies";
import { itemsOf, newList } from "../evaluator/interpret/objects/lists";
import { keysForNextRun } from "../evaluator/interpret/objects/nested";
import { get, set } from "../evaluator/interpret/objects/properties";
import { bagFrom } from "../evaluator/report/bag";
import { linesFrom, type TraceLine } from "../evaluator/report/trace";
import { spreadOnElement } from "./getters";
import { Machine } from "./machine";

/** The callee that a question is about. */
export type Subject =
  | { call: CallNode }
  /** A function or class as it is written. */
  | { declaration: TS.Node }
  /** What a module exports under a dotted name; with no name, the module itself. */
  | { module: TS.SourceFile; names: readonly string[] };

/**
 * How far a question about a bag goes.
 * - `whole`: to its end.
 * - `untilOpen`: it is cut as soon as any key may matter. Most of the work on a real package comes after that.
 * - `anyCall`: the same, whatever the other arguments are, apart from flags. All calls of one callee then share the answer.
 */
export type Extent = "whole" | "untilOpen" | "anyCall";

/** Whether a question takes an argument other than the bag as it is written. */
export function isLookedAt({ kind }: TS.Node, extent: Extent): boolean {
  return extent !== "anyCall" || kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
}

export function nodeOf(subject: Subject): TS.Node {
  return "call" in subject ? subject.call : "declaration" in subject ? subject.declaration : subject.module;
}

function runFor(project: Sources, subject: Subject, untilOpen = false): Machine {
  const node = nodeOf(subject);
  const run = new Machine(project, node.getSourceFile());
  run.at = node;
  if ("call" in subject) run.asked = ts.isJsxOpeningElement(node) ? node.parent : node;
  run.untilOpen = untilOpen;
  // What callers supply leaves the bag open, so it is of no use to a warning or an edit.
  if ("call" in subject && !untilOpen) run.callers = new VisibleCallers(run);
  return run;
}

/** Gives the subject a bag as its argument `index`, or inside that argument under `path`. */
export function askBag(
  project: Sources,
  subject: Subject,
  index: number,
  path: readonly string[],
  extent: Extent = "whole",
  trace?: Trace,
  holdingKeys: Run["holdingKeys"] = new Map(path.map((key) => [key, {}])),
): Bag {
  const node = nodeOf(subject);
  const untilOpen = extent !== "whole";
  const run = runFor(project, subject, untilOpen);
  run.findings.trace = trace;
  run.holdingKeys = holdingKeys;
  const checked = project.isChecked(run.home);
  let isClosed: boolean | undefined;
  if ("call" in subject)
    run.isClosed = () => (isClosed ??= !!project.types("isClosedAt", subject.call, index, path, checked));
  const use: ArgumentUse = { named: new Set(), isNeeded: false };
  const leftOut: Value = extent === "anyCall" ? [{ kind: "unknown", argument: { use } }] : UNKNOWN;
  run.attempt(() => {
    const written = writtenArguments(run, subject, (one, at) => at !== index && isLookedAt(one, extent), leftOut);
    const items = Array.from({ length: Math.max(index + 1, written.length) }, (_, at) => written[at] ?? UNKNOWN);
    items[index] = nest(run, path, node);
    giveTargets(run, node, items[index], path);
    const result = callSubject(run, subject, items);
    if (run.callers && "call" in subject) spreadOnElement(run, subject.call, result);
    run.at = node;
    escape(run, result, run.root, undefined, "returned");
    finish(run);
  });
  const corrected = keysForNextRun(run);
  if (corrected) return askBag(project, subject, index, path, extent, trace, corrected);
  const { findings, home } = run;
  const isOwn =
    findings.reads.every(({ frame }) => outermost(frame.link)?.getSourceFile() === home) && !run.summaries.size;
  let stated: Expected | undefined;
  const mayBeStated = findings.reads.length && !(untilOpen && findings.cut) && (checked || !isOwn);
  const read = new Set(findings.reads.map(({ key }) => key));
  if ("call" in subject && mayBeStated && !findings.isPartial)
    run.attempt(() => (stated = project.types("expectedAt", subject.call, index, path, true, read)));
  // The host has these names, and a part of the defaults is not worth reading the type for.
  if (findings.isPartial && !untilOpen && run.isClosed())
    return { ...bagFrom(findings, undefined, true, checked), steps: 0, run: idOf(run) };
  return {
    ...bagFrom(findings, stated, !!stated?.closed && (checked || (stated.published && !stated.lacksBase)), checked),
    restsOnArguments: use.isNeeded || use.named.size > 0,
    steps: run.steps,
    run: idOf(run),
  };
}

/** What happens to a bag given as argument `index`. It takes a run of its own, since remembered answers keep no trace. */
export function askTrace(project: Project, subject: Subject, index: number): { steps: number; lines: TraceLine[] } {
  const trace = new Trace();
  const outer = project.inputs;
  // Making a summary records inputs, which must not be added to those of another answer.
  project.inputs = new Inputs(project.optionsStamp);
  try {
    const { steps } = askBag(project, subject, index, [], "whole", trace);
    return { steps, lines: linesFrom(trace.top) };
  } finally {
    project.inputs = outer;
  }
}

function outermost(link: Call["frame"]["link"]): TS.Node | undefined {
  return link?.outer ? outermost(link.outer) : link?.node;
}

/** Gives the subject a mark at each position, to see which parameters take them. */
export function askPositions(project: Sources, subject: Subject): Findings {
  const run = runFor(project, subject);
  run.positional = true;
  run.attempt(() => {
    const written = writtenArguments(run, subject, mayBeTarget);
    const marks = Array.from({ length: LIMITS.positions }, (_, index): Value => [{ kind: "position", index }]);
    callSubject(
      run,
      subject,
      marks.map((mark, index) => union(mark, written[index] ?? NOTHING)),
    );
  });
  return run.findings;
}

export function mayBeTarget(argument: TS.Expression): boolean {
  const node = unwrap(argument);
  return ts.isIdentifier(node) || isAccess(node) || isFunction(node);
}

function nest(run: Run, path: readonly string[], node: TS.Node): Value {
  const own = (object: Obj): Value => [Object.assign(object, { shared: false })];
  return path.reduceRight(
    (inner, key) => {
      if (/^\d+$/.test(key))
        return own(newList(run, undefined, { items: [...Array<Value>(Number(key)).fill(UNKNOWN), inner] }));
      const outer = own(Object.assign(run.object(), { hasUnknownKeys: true }));
      set(run, outer, key, { kind: "written", value: inner, name: node, frame: run.root });
      return outer;
    },
    own(newBag(run)),
  );
}

function writtenArguments(
  run: Run,
  subject: Subject,
  wanted: (argument: TS.Expression, index: number) => boolean,
  leftOut = UNKNOWN,
): Value[] {
  if (!("call" in subject) || !ts.isCallOrNewExpression(subject.call)) return [];
  const scope = scopeBefore(run, subject.call);
  return argumentsOf(subject.call).map((argument, index) => {
    if (!wanted(argument, index) || ts.isSpreadElement(argument)) return leftOut;
    return asTypedSoFar(run.evaluate(argument, scope), argument);
  });
}

/** An empty list, object or string, a zero or a null is what people write until they have the real argument. */
function asTypedSoFar(value: Value, argument: TS.Node): Value {
  for (const { node, list, properties } of objectsIn(value)) {
    if (list && !itemsOf(list).length) list.loose = UNKNOWN;
    if (
      !node ||
      node.getSourceFile() !== argument.getSourceFile() ||
      node.pos < argument.pos ||
      node.end > argument.end
    )
      continue;
    for (const cell of properties.values())
      cell.items = cell.items.map((one) =>
        one.kind === "written" ? { ...one, value: asTypedSoFar(one.value, argument) } : one,
      );
  }
  return each(value, (atom) => {
    if (atom.kind === "object" && !atom.code && !atom.list && !atom.properties.size) atom.hasUnknownKeys = true;
    if (atom.kind !== "primitive" || typeof atom.value === "boolean") return [atom];
    if (typeof atom.value === "string") return atom.value ? [atom] : SOME_STRING;
    return asChangeable([atom]);
  });
}

function callSubject(run: Run, subject: Subject, items: readonly Value[]): Value {
  const node = nodeOf(subject);
  const base: Call = {
    items,
    more: "declaration" in subject ? UNKNOWN : MISSING,
    receiver: UNKNOWN,
    node,
    frame: run.root,
    now: true,
  };
  if (!("call" in subject)) {
    const { receiver, value } =
      "module" in subject ? exported(run, subject.module, subject.names) : declared(run, subject.declaration);
    const callee = objectsIn(value).filter(({ code }) => code);
    if (callee.some((one) => run.models.isComponent(run, one)))
      return run.models.render(run, callee, items[0] ?? UNKNOWN, base);
    const constructs = callee.some((one) => kindOf(one) === "class");
    return callee.length
      ? run.call(callee, constructs ? { ...base, receiver: NOTHING, constructs: callee } : { ...base, receiver })
      : UNKNOWN;
  }
  const { call } = subject;
  const scope = scopeBefore(run, call);
  const made = { ...base, written: call };
  if (!ts.isCallOrNewExpression(call))
    return run.models.render(run, componentOf(run, call, scope), items[0] ?? UNKNOWN, made);
  if (call.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const result = superCall(run, made, scope);
    run.findings.sole = run.findings.bindings.filter(({ link }) => link.depth === 1).length === 1;
    return result;
  }
  const { receiver, value } = calleeValue(run, call.expression, scope);
  const result = run.call(
    value,
    ts.isNewExpression(call) ? { ...made, receiver: NOTHING, constructs: value } : { ...made, receiver },
  );
  // A summary may have spared us the package, and only a question about parameters needs to know.
  const [only, other] = run.positional ? run.force(value) : NOTHING;
  run.findings.sole = only?.kind === "object" && !other;
  return result;
}

function declared(run: Run, node: TS.Node): { receiver: Value; value: Value } {
  const receiver =
    isFunction(node) && !ts.isArrowFunction(node)
      ? [run.defer(node, { foreign: false, runs: false }, () => thisIn(run, node))]
      : UNKNOWN;
  return { receiver: ts.isConstructorDeclaration(node) ? UNKNOWN : run.force(receiver), value: functionAt(run, node) };
}

function exported(run: Run, module: TS.SourceFile, names: readonly string[]): { receiver: Value; value: Value } {
  const use = { node: module, frame: run.root };
  let receiver = UNKNOWN;
  let value = run.force(exportsOf(run, module));
  for (const [index, name] of names.entries()) {
    if (name === "default" && !index) {
      value = run.force(defaultOf(run, value, module));
      continue;
    }
    receiver = value;
    value = run.force(get(run, receiver, name, use));
    if (objectsIn(value).length) continue;
    // `Client.request` may mean the method of an instance.
    const classes = objectsIn(receiver).filter(({ code }) => code);
    const [method] = objectsIn(run.force(get(run, get(run, classes, "prototype", use), name, use)));
    if (method?.node) [receiver, value] = [run.force(thisIn(run, method.node)), [method]];
  }
  return { receiver, value };
}

export function kindOf(object: Obj): Export["kind"] {
  if (!object.code) return object.list ? "other" : "object";
  if (object.node && ts.isClassLike(object.node)) return "class";
  const [entry] = object.properties.get("prototype")?.items ?? [];
  const [prototype] = entry?.kind === "written" ? objectsIn(entry.value) : [];
  return prototype && (ownKeys(prototype).length || prototype.prototype.length) ? "class" : "function";
}

/** What a dotted name of a module is, and the names that it holds in turn. A class holds its methods too. */
export function askExports(
  project: Sources,
  module: TS.SourceFile,
  names: readonly string[],
): { kind: Export["kind"]; members: Export[] } {
  const run = new Machine(project, module);
  const use = { node: module, frame: run.root };
  const kindIn = (value: Value): Export["kind"] => objectsIn(value).map(kindOf)[0] ?? "other";
  let kind: Export["kind"] = "other";
  const members = new Map<string, Export>();
  run.attempt(() => {
    const named = exported(run, module, names).value;
    // The default export of compiled CommonJS stands beside the module, whose names are not its members.
    const isModule = (atom: Atom): boolean => atom.kind === "object" && !atom.code && atom.properties.has("__esModule");
    const value = named.every(isModule) || !names.length ? named : named.filter((atom) => !isModule(atom));
    kind = kindIn(value);
    const owners = new Set(
      objectsIn(kind === "class" ? union(value, get(run, value, "prototype", use)) : withDefined(value)),
    );
    for (const owner of owners) {
      for (const other of objectsIn(run.force(owner.reexports ?? NOTHING))) owners.add(other);
      for (const name of ownKeys(owner)) {
        const passedOn = name === "default" && !value.includes(owner);
        if (members.has(name) || passedOn || /^[\0]|^super_$/.test(name)) continue;
        const isGetter = kind === "class" && owner.properties.get(name)?.items[0]?.kind === "accessor";
        const held = isGetter ? NOTHING : run.force(get(run, [owner], name, use));
        // A namespace that stands for a module has that module as its default.
        if (name !== "default" || !names.length || !held.every(isModule))
          members.set(name, { name, kind: kindIn(held) });
      }
    }
  });
  return { kind, members: [...members.values()] };
}
