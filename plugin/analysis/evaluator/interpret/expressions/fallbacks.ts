// What the caller gets by leaving a key out.
import { perVersion } from "../../../../source/memo";
import { declarationOf, namesAssignedIn, namesUsedIn, scopeDeclaring } from "../../../../source/scopes";
import { isAccess, isFunction, isOperation, parametersOf, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { constantOf, SOME_NUMBER } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Absence, Atom, Fallback, Frame, Given, Read, Value, Written } from "../../domain/values";

/** Gives a default to each of the caller's values that has none yet. */
export function withFallback(run: Run, value: Value, fallback: () => Fallback, key?: string): Value {
  const lacking = (atom: Atom): Given | undefined => {
    const option = optionIn(atom);
    const isMeant = option && !option.defaulted && (key === undefined || option.key === key);
    return isMeant && !run.given.includes(option.key) ? option : undefined;
  };
  if (!value.some(lacking)) return value;
  const made = withConstant(run, fallback());
  const constant = constantOf(made.value);
  if (constant && constant.value === undefined) return value;
  // In `options.name || options.key || "id"`, the first fallback may be missing too.
  if (made.when === "tested" && !made.node && made.value.every((atom) => atom.kind === "given" && !atom.defaulted))
    return value;
  const isShared = new Set(value.flatMap((atom) => lacking(atom)?.key ?? [])).size > 1;
  return value.map((atom) => {
    const option = lacking(atom);
    if (!option || (made.when === "tested" && isMadeOf(run, made, option.key))) return atom;
    run.findings.noteAt(made.node, option.key);
    option.read.fallbacks.push({ ...lookedUp(made, option.key), isShared });
    return atom === option ? { ...option, defaulted: true } : { kind: "unknown", type: "number" };
  });
}

/** In `Array.isArray(tags) ? tags : [tags]`, the second arm is for another kind of value, and not for none. */
function isMadeOf({ findings }: Run, { node, text, value }: Fallback, key: string): boolean {
  if (text) return false;
  if (value.every((one) => one.kind === "given" && one.key === key)) return true;
  const isInside = (use: TS.Node): boolean =>
    !!node && use.pos >= node.pos && use.end <= node.end && !!ts.findAncestor(use, (outer) => outer === node);
  return [...(findings.uses.get(key) ?? [])].some(isInside);
}

/** Looks up a constant that is imported from the same package. Nothing is run for it, and no other package is opened. */
function withConstant(run: Run, fallback: Fallback): Fallback {
  const [only, other] = fallback.value;
  const isAtHand = only?.kind === "deferred" && !other && (!!only.value || (!only.foreign && !only.runs));
  return isAtHand && fallback.node ? { ...fallback, value: run.force(fallback.value) } : fallback;
}

/** The caller's value that an atom is, or was converted from. */
function optionIn(atom: Atom): Given | undefined {
  return atom.kind === "given" ? atom : atom.kind === "unknown" ? atom.converted : undefined;
}

/** The first option in a value that may still be missing. */
export function lackingDefault(value: Value, key?: string): Given | undefined {
  return value.map(optionIn).find((one) => one && !one.defaulted && (key === undefined || one.key === key));
}

/** `Number(value)`. For a missing option that is `NaN`, which is falsy as `undefined` is. */
export function asNumber(value: Value): Value {
  const converted = lackingDefault(value);
  if (!converted || converted.read.how === "copy") return SOME_NUMBER;
  return [{ kind: "unknown", type: "number", converted, absence: { subject: converted, gives: false, exact: false } }];
}

/** `defaults.depth` says less of `depth` than the literal that it holds. */
function lookedUp(fallback: Fallback, key: string): Fallback {
  const { node, value, when } = fallback;
  const [only] = value;
  if (when === "undefined" || !node || !ts.isPropertyAccessExpression(node) || node.name.text !== key) return fallback;
  const literal = value.length === 1 && (only?.kind === "primitive" || only?.kind === "unknown") && only.node;
  return literal ? { ...fallback, node: literal } : fallback;
}

export function fallbackOf(
  node: TS.Node | undefined,
  value: Value,
  when: Fallback["when"],
  frame: Frame,
  lax = true,
): Fallback {
  const flag = constantOf(value)?.value;
  if (node && typeof flag === "boolean" && ts.isPrefixUnaryExpression(node) && usesLocals(node))
    return { node, text: String(flag), value, when, frame };
  const passed = node && (argumentFor(node, frame) ?? argumentHolding(value, frame));
  if (!passed || !frame.given || usesLocals(passed))
    return { node: node && shownFor(node, value, when, lax), value, when, frame };
  const valueDepth = Math.max(frame.valueDepth - 1, 0);
  return { node: passed, value, when: "tested", frame: { ...frame.given.caller, valueDepth } };
}

/** In `function or(value, fallback)`, the default is what the caller wrote for `fallback`. */
export function argumentFor(node: TS.Node, { given }: Frame): TS.Expression | undefined {
  const name = unwrap(node as TS.Expression);
  if (!given || !ts.isIdentifier(name) || !isFunction(given.node)) return undefined;
  const index = parametersOf(given.node).findIndex((parameter) => parameter === declarationOf(name.text, name));
  const argument = given.arguments[index];
  const isCertain = !given.arguments.some(ts.isSpreadElement) && !namesAssignedIn(given.node).has(name.text);
  return argument && isCertain ? unwrap(argument) : undefined;
}

/** In `function first(...values)`, no parameter stands for the default, but it is the literal that the caller wrote. */
function argumentHolding([only, other]: Value, { given }: Frame): TS.Expression | undefined {
  const literal = only && !other && only.kind !== "deferred" && "node" in only ? only.node : undefined;
  return given?.arguments.map(unwrap).find((argument) => argument === literal);
}

export function fallbackUnder({ node, name, value, frame }: Written): Fallback {
  // What a loop writes under every key, such as the `to[key] || {}` of a deep merge, is no text for this one.
  const isForAnyKey = !!name && ts.isElementAccessExpression(name.parent) && !ts.isStringLiteralLike(name);
  return { ...fallbackOf(node, value, "absent", frame, !isForAnyKey), name };
}

/**
 * The source text to show. A local variable means nothing to the caller, so it gives way to the literal
 * that it holds. After `||`, which also joins conditions, no other local expression is trusted.
 */
function shownFor(node: TS.Node, value: Value, when: Fallback["when"], lax: boolean): TS.Node | undefined {
  const expression = unwrap(node as TS.Expression);
  // A class's method that an option may replace.
  if (ts.isMethodDeclaration(node) && ts.isClassLike(node.parent)) return undefined;
  if (isOperation(expression, ts.SyntaxKind.EqualsToken)) return shownFor(expression.right, value, when, lax);
  if (!usesLocals(expression)) return expression;
  const [only] = value;
  const isName = ts.isIdentifier(expression) || isAccess(expression);
  if (when === "undefined" && !(isName && isCompilerVariable(expression))) return expression;
  const literal =
    isName && only && value.length === 1 && "node" in only && only.kind !== "deferred" ? only.node : undefined;
  if (literal && !usesLocals(literal) && !ts.isFunctionDeclaration(literal) && !ts.isClassDeclaration(literal))
    return literal;
  const opaque = ts.isIdentifier(expression) || ts.isElementAccessExpression(expression);
  return lax && !opaque ? expression : undefined;
}

function isCompilerVariable(node: TS.Node): boolean {
  return ts.isIdentifier(node) && /^_[a-z]$/.test(node.text);
}

const usesLocals = perVersion((node: TS.Node): boolean => {
  if (isFunction(node)) return false;
  for (const name of namesUsedIn(node)) {
    const scope = scopeDeclaring(name, node);
    if (name === "this" || name === "arguments" || (scope && !isModuleLike(scope))) return true;
  }
  return false;
});

/** A file, or the function that wraps a whole UMD or bundled module. */
function isModuleLike(scope: TS.Node): boolean {
  if (ts.isSourceFile(scope)) return true;
  const call = ts.findAncestor(scope.parent, (node) => !ts.isParenthesizedExpression(node));
  const invoked = !!call && ts.isCallExpression(call) && isFunction(unwrap(call.expression));
  return invoked && !ts.findAncestor(call, isFunction);
}

/** What a condition says when the caller leaves a key out. */
export function absenceOf(test: Value): Absence | undefined {
  for (const atom of test) {
    if (atom.kind === "unknown" && atom.absence) return atom.absence;
    if (atom.kind === "given" && !atom.defaulted) return { subject: atom, gives: false, exact: false };
  }
  return undefined;
}

/** Runs the arm that a test takes when it gives `result`. If only a given key leads there, no default applies in it. */
export function inArm<Result>(run: Run, absence: Absence | undefined, result: boolean, arm: () => Result): Result {
  const outer = run.given;
  if (absence && absence.gives !== result) run.given = [...outer, absence.subject.key];
  const value = arm();
  run.given = outer;
  return value;
}

export function testOf(absence: Absence | undefined): Value {
  return [{ kind: "unknown", type: "boolean", absence }];
}

export function holdsGiven(value: Value, key: string): boolean {
  return value.some((atom) => optionIn(atom)?.key === key);
}

export interface Mark {
  reads: number;
  tests: number;
}

export interface Test {
  excuse(key?: string): void;
}

export function markOf({ findings }: Run): Mark {
  return { reads: findings.reads.length, tests: findings.tests.length };
}

/**
 * Notes a branch on what was evaluated since `start`. Leaving the key out then differs from any default,
 * unless the branch is excused: it gives that default, or only complains.
 */
export function tested(run: Run, start: Mark, absence: Absence | undefined): Test {
  const { reads, tests } = run.findings;
  if (absence && absence.subject.read.indirect !== "enumerated" && !run.given.includes(absence.subject.key))
    tests.push({ ...absence });
  const end = markOf(run);
  return {
    excuse(key) {
      const isMeant = (read: Read): boolean => key === undefined || read.key === key;
      for (const read of reads.slice(start.reads, end.reads)) read.needsNoDefault ||= isMeant(read);
      for (const test of tests.slice(start.tests, end.tests)) {
        test.needsNoDefault ||= isMeant(test.subject.read);
        test.subject.read.needsNoDefault ||= test.needsNoDefault;
      }
    },
  };
}
