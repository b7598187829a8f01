// Operators that need no branch.
import { selectsCode } from "../../../../source/purposes";
import { ts, type TS } from "../../../../source/typescript";
import { LIMITS } from "../../../budget";
import {
  boolean,
  constantOf,
  decide,
  derivedFrom,
  each,
  HIDDEN,
  isNullish,
  primitive,
  SOME_BOOLEAN,
  SOME_NUMBER,
  SOME_STRING,
  truthOf,
  UNKNOWN,
  WIDENED,
} from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Absence, Atom, Primitive, Value } from "../../domain/values";
import { get, prototypesOf } from "../objects/properties";
import type { Use } from "../objects/reads";
import { absenceOf, lackingDefault, testOf } from "./fallbacks";

export function not(value: Value): Value {
  const truth = truthOf(value);
  const absence = absenceOf(value);
  return truth === undefined ? testOf(absence && { ...absence, gives: !absence.gives }) : boolean(!truth);
}

function typeName(atom: Atom): string | undefined {
  if (atom.kind === "primitive")
    return typeof atom.value === "string" && atom.value.startsWith(HIDDEN) ? "symbol" : typeof atom.value;
  if (atom.kind === "object") return atom.proxy ? undefined : atom.code ? "function" : "object";
  return atom.kind === "otherKey" ? "string" : atom.kind === "unknown" ? atom.type : undefined;
}

export function typeOf(run: Run, value: Value): Value {
  const nameOf = (atom: Atom): string | undefined =>
    atom.kind === "external" && run.knows(atom.name) ? "function" : typeName(atom);
  const name = value[0] && nameOf(value[0]);
  const agreed = name !== undefined && decide(value, (atom) => nameOf(atom) === name || undefined);
  return agreed ? primitive(name) : [{ kind: "unknown", type: "string", typeOf: value }];
}

/** A value met while enumerating the bag is there, or it would not have been met. */
function isEnumerated(atom: Atom): boolean {
  return atom.kind === "otherValue" || (atom.kind === "given" && atom.read.how === "copy");
}

function equalAtoms(a: Atom, b: Atom, strict: boolean): boolean | undefined {
  if (b.kind === "otherKey" && a.kind !== "otherKey") return equalAtoms(b, a, strict);
  if (a.kind === "otherKey") {
    if (b.kind !== "primitive") return undefined;
    if (typeof b.value !== "string") return false;
    a.named.add(b.value);
    return false;
  }
  if (a.kind !== "primitive" && b.kind === "primitive") return equalAtoms(b, a, strict);
  if (a.kind !== "primitive") return a.kind === "object" && b.kind === "object" && a === b ? true : undefined;
  if (b.kind === "primitive") {
    const isKey = a.enumerated || b.enumerated;
    if ((a.mayHaveChanged || b.mayHaveChanged) && !isKey) return undefined;
    return strict ? a.value === b.value : a.value == b.value;
  }
  if (b.kind === "unknown" && b.argument && typeof a.value === "string") {
    b.argument.use.named.add(a.value);
    if (b.type && !b.argument.isDerived && !a.mayHaveChanged) return false;
  }
  if (a.mayHaveChanged) return undefined;
  if (isEnumerated(b)) return a.value === undefined ? false : undefined;
  if (b.kind === "unknown" && b.typeOf?.every(isEnumerated)) return a.value === "undefined" ? false : undefined;
  const type = typeName(b);
  return type && (strict || isNullish(a)) && (isNullish(a) || type !== typeof a.value) ? false : undefined;
}

/** `operand` is the source of either side. */
export function equal(left: Value, right: Value, strict: boolean, operand?: TS.Node): Value {
  const key = [...left, ...right].find((atom) => atom.kind === "otherKey");
  const constant = key && operand && (constantOf(left) ?? constantOf(right));
  if (key && operand && typeof constant?.value === "string" && selectsCode(operand))
    (key.handled ??= new Map()).set(constant.value, constant.node ?? operand);
  const answers = new Set(left.flatMap((a) => right.map((b) => equalAtoms(a, b, strict))));
  const [answer] = answers;
  if (answers.size === 1 && answer !== undefined) return boolean(answer);
  return testOf(absenceWhenCompared(left, right, strict) ?? absenceWhenCompared(right, left, strict));
}

function absenceWhenCompared(value: Value, [other, ...more]: Value, strict: boolean): Absence | undefined {
  if (other?.kind !== "primitive" || more.length) return undefined;
  const [first] = value;
  const typed = first?.kind === "unknown" ? first.typeOf : undefined;
  const subject = (typed ?? value).find((atom) => atom.kind === "given" && !atom.defaulted);
  if (subject?.kind !== "given") return undefined;
  const against = { constant: other.value, isType: !!typed };
  if (typed) return { subject, gives: other.value === "undefined", exact: true, against };
  if (isNullish(other)) return { subject, gives: other.value === undefined || !strict, exact: true };
  return other.mayHaveChanged ? undefined : { subject, gives: false, exact: false, against };
}

export function instanceOf(run: Run, value: Value, callee: Value, use: Use): Value {
  const answer = decide(value, (atom) => {
    if (atom.kind !== "object") return atom.kind === "primitive" ? false : undefined;
    const [named] = callee;
    if (named?.kind === "external" && callee.length === 1) {
      if (named.name === "Object") return true;
      if (named.name === "Array" || named.name === "Function")
        return !!(named.name === "Array" ? atom.list : atom.code);
    }
    if (!atom.prototype.length)
      return atom.list || atom.code || atom.promised || atom.proxy || atom.instance ? undefined : false;
    const wanted = get(run, run.force(callee), "prototype", use);
    const { known, unknown } = prototypesOf(run, atom);
    if (known.some((parent) => wanted.includes(parent))) return true;
    return unknown || atom.instance?.presumed || wanted.some(({ kind }) => kind !== "object") ? undefined : false;
  });
  const absence = absenceOf(value.filter(({ kind }) => kind === "given"));
  return answer === undefined ? testOf(absence && { ...absence, holdsFor: () => false }) : boolean(answer);
}

/** `options.gap > 0` and its kin, which are all false for a missing key. */
export function ordering(operator: TS.SyntaxKind, left: Value, right: Value): Value | undefined {
  if (!isOrdering(operator)) return undefined;
  const isLeft = !constantOf(left);
  const subject = lackingDefault(isLeft ? left : right);
  const bound = constantOf(isLeft ? right : left)?.value;
  if (!subject || typeof bound !== "number") return undefined;
  const holdsFor = (constant: Primitive["value"]): boolean =>
    !!(isLeft ? calculate(operator, Number(constant), bound) : calculate(operator, bound, Number(constant)));
  return testOf({ subject, gives: false, exact: false, holdsFor });
}

function isOrdering(operator: TS.SyntaxKind): boolean {
  return operator >= ts.SyntaxKind.LessThanToken && operator <= ts.SyntaxKind.GreaterThanEqualsToken;
}

function calculate(operator: TS.SyntaxKind, left: Primitive["value"], right: Primitive["value"]): Primitive["value"] {
  const { SyntaxKind } = ts;
  if (operator === SyntaxKind.PlusToken || operator === SyntaxKind.PlusEqualsToken) {
    // Nobody means a key such as `undefined:name`.
    const spelt = [left, right].every((part) => typeof part === "string" || typeof part === "number");
    if (typeof left === "string" || typeof right === "string")
      return spelt && String(left).length < LIMITS.stringLength ? `${left}${right}` : undefined;
  }
  if (typeof left !== "number" || typeof right !== "number") return undefined;
  switch (operator) {
    case SyntaxKind.PlusToken:
    case SyntaxKind.PlusEqualsToken:
      return left + right;
    case SyntaxKind.MinusToken:
    case SyntaxKind.MinusEqualsToken:
      return left - right;
    case SyntaxKind.AsteriskToken:
      return left * right;
    case SyntaxKind.PercentToken:
      return left % right;
    case SyntaxKind.LessThanToken:
      return left < right;
    case SyntaxKind.LessThanEqualsToken:
      return left <= right;
    case SyntaxKind.GreaterThanToken:
      return left > right;
    case SyntaxKind.GreaterThanEqualsToken:
      return left >= right;
    default:
      return undefined;
  }
}

/** Sums and comparisons, as far as keys and loop counters need them. */
export function arithmetic(operator: TS.SyntaxKind, left: Value, right: Value, node?: TS.Node): Value {
  const { SyntaxKind } = ts;
  const adds = operator === SyntaxKind.PlusToken || operator === SyntaxKind.PlusEqualsToken;
  const compares = isOrdering(operator);
  const isText = (value: Value): boolean => value.every((atom) => typeName(atom) === "string");
  const fallback = compares
    ? SOME_BOOLEAN
    : !adds
      ? SOME_NUMBER
      : isText(left) || isText(right)
        ? SOME_STRING
        : UNKNOWN;
  const derived = fallback === SOME_STRING && derivedFrom([...left, ...right], "string");
  if (derived) return derived;
  if (left.length * right.length > LIMITS.joined) return fallback === SOME_STRING ? WIDENED : fallback;
  return each(left, (a) =>
    each(right, (b) => {
      if (a.kind !== "primitive" || b.kind !== "primitive") return fallback;
      const result = calculate(operator, a.value, b.value);
      if (result !== undefined) return primitive(result, node, a.mayHaveChanged || b.mayHaveChanged);
      return compares || adds ? fallback : [{ kind: "unknown", type: "number", node }];
    }),
  );
}
