// Answering a call of a package's export from its summary.
import { packageOf } from "../../../source/disk";
import { nameOfCallee } from "../../../source/names";
import { calleeOf, isCall } from "../../../source/syntax";
import { constantOf, isBag, objectsIn, stringOf, UNKNOWN } from "../domain/atoms";
import { Run } from "../domain/run";
import { type ArgumentUse, type Atom, type Call, Carries, type Entry, type Obj, type Value } from "../domain/values";
import { carriedBy, handsOver } from "../interpret/calls/carrying";
import { declareCallee } from "../interpret/calls/declarations";
import { holdsGiven } from "../interpret/expressions/fallbacks";
import { itemsOf } from "../interpret/objects/lists";
import { ownEntries } from "../interpret/objects/reads";
import { applySummary } from "./apply";
import { type NewRun, type Shape, type Summary, summaryOf } from "./summary";

/** The result of the call; `undefined` where only running the callee will do. */
export function summarised(run: Run, callee: Atom, call: Call, isElement: boolean, newRun: NewRun): Value | undefined {
  const exported = callee.kind === "deferred" && callee.exported;
  // `super(…)` gives the parent an instance that the caller goes on to use.
  if (
    !exported ||
    run.positional ||
    (call.constructs && call.receiver.length) ||
    !call.items.some((one) => one.some(isBag))
  )
    return undefined;
  const items = call.items.map((item) =>
    item.flatMap((atom) => (atom.kind === "deferred" && !atom.runs && !atom.foreign ? run.force([atom]) : atom)),
  );
  // Once a package's bag is cut, one summary of a dependency serves whatever data it is given beside the bag,
  // and the dependency is not run for a result that holds nothing of the bag.
  const isCut = run.making.length > 0 && run.findings.cut;
  const shapes = items.map((item) => {
    const shape = shapeOf(item);
    const isData = shape === "string" || (!shape && !call.forEffect && carriedBy(item) < Carries.Closure);
    return isCut && isData ? "unknown" : shape;
  });
  const given = items[shapes.indexOf("bag")];
  if (!given || shapes.includes(undefined) || shapes.filter((one) => one === "bag").length > 1) return undefined;
  if (carriedBy([...call.receiver, ...(call.more ?? [])]) >= Carries.Closure) return undefined;
  const { specifier, kind, names } = exported;
  const from = specifier.getSourceFile().fileName;
  const file = run.project.resolve(specifier.text, from, kind);
  if (!file || !packageOf(file) || packageOf(file) === packageOf(from)) return undefined;

  const how = isElement ? "element" : call.constructs ? "new" : "call";
  let isLost = false;
  const ask = (known: (Shape | undefined)[]): Summary | undefined => {
    const found = summaryOf(run, { file, names, how, shapes: known as Shape[], untilOpen: run.untilOpen }, newRun);
    if (!found || !("isLost" in found)) return found;
    isLost = true;
    return undefined;
  };
  let summary = ask(shapes);
  if (summary?.isPartial) run.findings.cutOff("time");
  const matters = items.map((item, index) => mattersTo(summary?.uses[index], item));
  if (matters.some((one, index) => one && shapes[index] !== "string")) return undefined;
  if (matters.includes(true))
    summary = ask(shapes.map((shape, index) => (matters[index] ? { value: stringOf(items[index]) } : shape)));
  if (isLost) {
    run.findings.cutOff("memory");
    return UNKNOWN;
  }
  if (!summary || !standsFor(summary, objectsIn(given), call)) return undefined;
  if (summary.targets.some((key) => run.givenTargets.has(key))) return undefined;

  if (run.project.hasOtherBuild(specifier.text, from, kind)) run.findings.doubt("build", specifier);
  const spelt = isCall(call.node) ? nameOfCallee(calleeOf(call.node)) : undefined;
  run.findings.trace?.enter({
    kind: "summary",
    name: `${spelt ?? names.join(".")} from "${specifier.text}"`,
    node: call.node,
  });
  applySummary(run, summary, given, { ...call, frame: declareCallee(run, call, true) }, spelt);
  run.findings.trace?.leave();
  for (const item of items) if (item !== given) run.escape(item, call.frame);
  const result = (): Value => run.call(run.force([callee]), { ...call, receiver: run.force(call.receiver), now: true });
  return isElement || (isCut && !summary.givesAny)
    ? UNKNOWN
    : [run.defer(call.node, { foreign: true, runs: true }, result)];
}

/** `undefined` for an argument whose content may matter. */
function shapeOf(value: Value): Shape | undefined {
  const objects = objectsIn(value);
  if (value.some(isBag)) return objects.every(isPlain) ? "bag" : undefined;
  const constant = constantOf(value)?.value;
  if (constantOf(value))
    return typeof constant === "number"
      ? "number"
      : typeof constant === "string"
        ? constant
          ? "string"
          : "unknown"
        : { value: constant };
  if (objects.length === value.length && objects.every(({ code }) => code)) return "function";
  const isEmpty = ({ list, properties }: Obj): boolean => !properties.size && !(list && itemsOf(list).length);
  if (carriedBy(value) === Carries.Bag || !objects.every(isEmpty)) return undefined;
  return value.every((atom) => atom.kind === "unknown" && atom.type === "string") ? "string" : "unknown";
}

/** Whether an object holds the caller's keys in no other way than as its own. */
function isPlain({ instance, code, prototype, properties }: Obj): boolean {
  const holdsBag = (entry: Entry): boolean =>
    entry.kind === "accessor" || (entry.kind === "written" && handsOver({ items: [entry.value] }));
  return !instance && !code && !prototype.length && ![...properties.values()].some(({ items }) => items.some(holdsBag));
}

function mattersTo(use: ArgumentUse | undefined, value: Value): boolean {
  const text = stringOf(value);
  // Another summary's argument is asked whatever this one's was.
  for (const atom of value) {
    if (!use || atom.kind !== "unknown" || !atom.argument) continue;
    for (const name of use.named) atom.argument.use.named.add(name);
    atom.argument.use.isNeeded ||= use.isNeeded;
  }
  if (!use || value.every(({ kind }) => kind === "unknown")) return false;
  return use.isNeeded || (text !== undefined && use.named.has(text));
}

/** A summary knows nothing of a target in the bag, nor of what the caller does with a bag that it gets back. */
function standsFor({ targets, givesBag, changesBag }: Summary, bags: Obj[], { frame, forEffect }: Call): boolean {
  const isSupplied = (key: string): boolean =>
    bags.some((bag) =>
      ownEntries(bag, key).some(
        (entry) =>
          (entry.kind === "written" && !holdsGiven(entry.value, key)) || (entry.kind === "copied" && entry.under),
      ),
    );
  return !targets.some(isSupplied) && !(frame.link && (forEffect ? changesBag : givesBag));
}
