// From what a run found to the facts that diagnostics rest on.
import { functionGivingOnly } from "../../../source/guards";
import { namesUsedIn, referencesTo, scopeDeclaring } from "../../../source/scopes";
import { isFunction, mayHaveEffect, type Place, placeOf, walk } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import type { Handling, Target } from "../../answer";
import { constantOf, leadsTo } from "../domain/atoms";
import type { Findings, HostElement } from "../domain/findings";
import type { Link, Read } from "../domain/values";
import { usesOf } from "./evidence";

type Reads = ReadonlyMap<string, readonly Read[]>;

/** `looked` are the keys that some code or type names, and `reads` has every read of them. */
export function handlingFrom(
  findings: Findings,
  looked: ReadonlySet<string>,
  reads: Reads,
  chainOf: (link: Link | undefined) => Target[],
): Handling {
  const { outOfReach, escaped, receivers, needs, elements, mergedOver } = findings;
  const all = (key: string): readonly Read[] => reads.get(key) ?? [];
  return {
    outOfReach: outOfReach && [...outOfReach],
    unused: [...looked].filter((key) => !escaped.has(key) && all(key).every(isIdle)),
    escaped: [...escaped],
    receivers: [...receivers.values()].map(({ at, frame, withheld, name }) => ({
      place: placeFor(at),
      name: name ?? chainOf(frame.link).at(-1)?.name ?? "",
      withheld,
    })),
    needed: [...needs].flatMap(([name, { why, at, frame }]) => {
      const by = chainOf(frame.link).at(-1);
      const isStale = why === "declared" && copesWithout(name, all(name), findings);
      return by && !isStale && !findings.injected.has(name) ? { name, why, place: placeFor(at), by: by.name } : [];
    }),
    mergedOver: [...mergedOver],
    wiped: [...(findings.mayTidy ? [] : mergedOver)].filter((key) => isWiped(key, all(key), findings)),
    elements: elements.map((element) => elementFrom(element, findings, reads)),
    isSerialised: findings.isSerialised,
  };
}

const placeFor = (at: TS.Node | Place): Place => ("kind" in at ? placeOf(at) : at);

function elementFrom(element: HostElement, { uses }: Findings, reads: Reads): Handling["elements"][number] {
  const { tag, at, withheld, unless, isStyled, arm, frame } = element;
  const component = componentRenderingOnly(element);
  return {
    tag,
    place: placeFor(at),
    withheld,
    unless,
    isStyled,
    isConditional: !!arm,
    read: [...reads].flatMap(([name, some]) => {
      if (withheld.includes(name) || frame.hides?.(name)) return [];
      const read = readOnTheWay(element, component, some);
      if (!read || [...(uses.get(name) ?? [])].some(decidesOrTakesAnotherWay)) return [];
      const by = leadsTo(component, read.frame.link) ? component : componentOf(read.frame.link);
      return { name, place: placeOf(read.node), by: by?.name ?? "" };
    }),
  };
}

/** A type only names a key, and so does a pattern whose variable has no use: `{ signal, ...rest }`. */
function isIdle({ how, node: { parent }, isIdle: isIdleInSummary }: Read): boolean {
  if (how === "declared" || isIdleInSummary !== undefined) return isIdleInSummary ?? true;
  if (!parent || !ts.isBindingElement(parent) || !ts.isIdentifier(parent.name)) return false;
  const { text } = parent.name;
  const scope = scopeDeclaring(text, parent);
  const hasEffect = !!parent.initializer && mayHaveEffect(parent.initializer);
  return !!scope && !ts.isSourceFile(scope) && !hasEffect && !referencesTo(text, scope).length;
}

/** Another type that makes a key optional, a default, or a test for it outweighs a type that requires it. */
function copesWithout(key: string, reads: readonly Read[], findings: Findings): boolean {
  return (
    findings.declarations.some(({ property }) => property.name === key && property.optional) ||
    reads.some(({ fallbacks, how, known }) => fallbacks.length || how === "test" || known?.defaults.length) ||
    usesOf(reads, findings.uses.get(key)).some(({ kind }) => kind !== "handed" && kind !== "other")
  );
}

/** Whether `undefined` for a key does something else than leaving it out. */
function isWiped(key: string, all: readonly Read[], findings: Findings): boolean {
  const reads = all.filter(({ how }) => how !== "declared");
  const first = reads.filter(({ late }) => !late);
  const keepsUndefined = ({ fallbacks: [fallback], isWiped: isWipedInSummary }: Read): boolean =>
    fallback ? !!fallback.keepsUndefined : !!isWipedInSummary;
  if (!first.length || !first.every(keepsUndefined)) return false;
  if (reads.some(({ node: { parent } }) => parent && ts.isBindingElement(parent) && parent.initializer)) return false;
  const uses = usesOf(reads, findings.uses.get(key));
  const constant = constantOf(first[0]?.fallbacks[0]?.value);
  const isFalsy = !!constant && !constant.value;
  // `undefined` passes for `false` and `null` anywhere, and for `0` or `""` where only its truth counts.
  if (isFalsy && (constant.value === false || constant.value === null || !uses.some(({ kind }) => kind === "other")))
    return false;
  return !uses.some(
    ({ kind, missing, node: { parent } }) =>
      kind === "nullish" ||
      ts.isTypeOfExpression(parent) ||
      (kind === "flag" && missing === constant?.value) ||
      (ts.isBinaryExpression(parent) && parent.operatorToken.getText().startsWith("||")),
  );
}

/**
 * A read by the component that renders an element, or by one around it, on the same path as the element. `items` has
 * none here, since whoever gives it may never get to the `input`:
 *
 *     if (props.multiple) return <List items={props.items} />;
 *     return <input {...props} />;
 *
 * Where a `component` renders nothing else, any read of its own counts: in an effect, a method or a helper.
 */
function readOnTheWay(element: HostElement, component: Link | undefined, reads: readonly Read[]): Read | undefined {
  // The styles of a styled component all run, though each in an arm of its own.
  const isOnPath = ({ arm, frame }: Read): boolean =>
    ((arm === element.arm || (element.isStyled && frame.link === element.frame.link)) &&
      leadsTo(frame.link, element.frame.link)) ||
    leadsTo(component, frame.link);
  return reads.find(
    (one) => (one.how === "read" || one.how === "call") && !one.known && !one.indirect && !isIdle(one) && isOnPath(one),
  );
}

function componentRenderingOnly({ at, frame: { link } }: HostElement): Link | undefined {
  const owner = "kind" in at ? functionGivingOnly(at) : undefined;
  const isOwn = owner && link && [owner, (owner as TS.NamedDeclaration).name].includes(link.node);
  return isOwn ? componentOf(link) : undefined;
}

/** A `render` method is a link of its own, below that of its class. */
function componentOf(link: Link | undefined): Link | undefined {
  const method = link && /(^|\.)render$/.test(link.name) ? ts.findAncestor(link.node, isFunction) : undefined;
  return method && namesUsedIn(method).has("this") ? link?.outer : link;
}

/** Whether an expression is part of an `if` or a `switch` that returns. */
function decidesOrTakesAnotherWay(use: TS.Node): boolean {
  const returns = (root: TS.Node): boolean => {
    let found = false;
    walk(root, (node) => !(found ||= ts.isReturnStatement(node)) && !isFunction(node));
    return found;
  };
  const isChoice = (node: TS.Node): boolean => ts.isIfStatement(node) || ts.isSwitchStatement(node);
  return !!ts.findAncestor(use, (node) => (isFunction(node) ? "quit" : isChoice(node) && returns(node)));
}
