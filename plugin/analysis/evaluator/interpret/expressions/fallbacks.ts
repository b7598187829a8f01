// What the caller gets by leaving a key out.
import { perVersion } from "../../../../source/memo";
import { declarationOf, namesAssignedIn, namesUsedIn, scopeDeclaring } from "../../../../source/scopes";
import { isAccess, isFunction, isOperation, parametersOf, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { constantOf } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Absence, Fallback, Frame, Given, Read, Value, Written } from "../../domain/values";

/** Gives a default to each of the caller's values that has none yet. */
export function withFallback(run: Run, value: Value, fallback: () => Fallback, key?: string): Value {
  const lacks = (atom: Value[number]): atom is Given =>
    atom.kind === "given" &&
    !atom.defaulted &&
    !run.given.includes(atom.key) &&
    (key === undefined || atom.key === key);
  if (!value.some(lacks)) return value;
  const made = fallback();
  const constant = constantOf(made.value);
  if (constant && constant.value === undefined) return value;
  // In `options.name || options.key || "id"`, the first fallback may be missing too.
  if (made.when === "tested" && !made.node && made.value.every((atom) => atom.kind === "given" && !atom.defaulted))
    return value;
  return value.map((atom) => {
    if (
      !lacks(atom) ||
      (made.when === "tested" && made.value.every((one) => one.kind === "given" && one.key === atom.key))
    )
      return atom;
    run.findings.noteAt(made.node, atom.key);
    atom.read.fallbacks.push(lookedUp(made, atom.key));
    return { ...atom, defaulted: true };
  });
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
  const passed = node && argumentFor(node, frame);
  if (!passed || !frame.given || usesLocals(passed))
    return { node: node && shownFor(node, value, when, lax), value, when, frame };
  const valueDepth = Math.max(frame.valueDepth - 1, 0);
  return { node: passed, value, when: "tested", frame: { ...frame.given.caller, valueDepth } };
}

/** In `function or(value, fallback)`, the default is what the caller wrote for `fallback`. */
function argumentFor(node: TS.Node, { given }: Frame): TS.Expression | undefined {
  const name = unwrap(node as TS.Expression);
  if (!given || !ts.isIdentifier(name) || !isFunction(given.node)) return undefined;
  const index = parametersOf(given.node).findIndex((parameter) => parameter === declarationOf(name.text, name));
  const argument = given.arguments[index];
  const isCertain = !given.arguments.some(ts.isSpreadElement) && !namesAssignedIn(given.node).has(name.text);
  return argument && isCertain ? unwrap(argument) : undefined;
}

export function fallbackUnder({ node, name, value, frame }: Written): Fallback {
  return { ...fallbackOf(node, value, "absent", frame), name };
}

/**
 * The source text to show. A local variable means nothing to the caller, so it gives way to the literal
 * that it holds. After `||`, which also joins conditions, no other local expression is trusted.
 */
function shownFor(node: TS.Node, value: Value, when: Fallback["when"], lax: boolean): TS.Node | undefined {
  const expression = unwrap(node as TS.Expression);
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
  return value.some((atom) => atom.kind === "given" && atom.key === key);
}

interface Mark {
  reads: number;
  tests: number;
}

export function markOf({ findings }: Run): Mark {
  return { reads: findings.reads.length, tests: findings.tests.length };
}

/**
 * Notes a branch on what was evaluated since `start`. Leaving the key out then differs from any default,
 * unless the branch is excused: it gives that default, or only complains.
 */
export function tested(run: Run, start: Mark, absence: Absence | undefined): { excuse(key?: string): void } {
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
