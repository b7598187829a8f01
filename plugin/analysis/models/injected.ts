// The props that a wrapper supplies itself.
import { declarationOf } from "../../source/scopes";
import { isCall, isFunction, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { isBag, objectsIn } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Call, Entry, Frame, Obj, Value, Written } from "../evaluator/domain/values";
import { hidingMore } from "../evaluator/interpret/calls/declarations";
import { fallbackUnder, holdsGiven } from "../evaluator/interpret/expressions/fallbacks";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { ownEntries } from "../evaluator/interpret/objects/reads";

/** The frame for a wrapper's target, where these keys are no options even if the caller could override them. */
export function injecting(run: Run, props: Obj, keys: readonly string[], frame: Frame): Frame {
  const isCallers = (key: string): boolean =>
    ownEntries(props, key).some((entry) => entry.kind === "written" && holdsGiven(entry.value, key));
  const injected = isBag(props) ? keys.filter((key) => !isCallers(key)) : [];
  for (const key of injected) run.findings.injected.add(key);
  const hidden = new Set(injected.filter((key) => ownEntries(props, key).some(({ kind }) => kind === "copied")));
  return hidden.size ? { ...frame, hides: hidingMore(frame, (key) => hidden.has(key)) } : frame;
}

/** The frame for an element's component. Where a wrapper wrote the element, what it adds is injected. */
export function withoutInjected(run: Run, props: Value, { node, frame }: Call): Frame {
  const bags = objectsIn(props).filter(isBag);
  if (!bags.length || !isOfWrapper(node)) return frame;
  const isSupplied = (entry: Entry): boolean =>
    entry.kind === "written" || (entry.kind === "copied" && !!entry.under && !isDefault(entry.under));
  const supplied = (bag: Obj): string[] => ownKeys(bag).filter((key) => ownEntries(bag, key).some(isSupplied));
  return bags.reduce((outer, bag) => injecting(run, bag, supplied(bag), outer), frame);
}

/** Whether an element's component was given to a function that made the one which renders it. */
function isOfWrapper(element: TS.Node): boolean {
  if (!isCall(element)) return false;
  const written = ts.isCallOrNewExpression(element) ? element.arguments?.[0] : (element.tagName as TS.Expression);
  const name = written && unwrap(written);
  const declaration = name && ts.isIdentifier(name) ? declarationOf(name.text, name) : undefined;
  return !!declaration && ts.isParameter(declaration) && declaration.parent !== ts.findAncestor(element, isFunction);
}

/** A value that is the same at every render is a default. Any other is the wrapper's own work. */
function isDefault(under: Written): boolean {
  const isFixed = under.value.every((atom) =>
    atom.kind === "object" ? atom.shared : atom.kind === "deferred" ? !atom.runs : "node" in atom && atom.node,
  );
  return isFixed && !!fallbackUnder(under).node && !/^this\b/.test(under.node?.getText() ?? "");
}
