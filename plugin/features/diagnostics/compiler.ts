// What the compiler already says of a literal.
import { argumentsOf, calleeOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { keysOf, type Literal, type Site } from "../sites";

/** Internal, but the same from TypeScript 5.0 to 6.0. It includes errors that `@ts-ignore` hides, which stay hidden. */
type Checker = TS.TypeChecker & { getDiagnostics?(file: TS.SourceFile): TS.Diagnostic[] };

function checkerOf({ analyzer: { project }, file }: Context): Checker | undefined {
  return project.isChecked(file) ? project.checker(file) : undefined;
}

/** The compiler reports one fault of an argument at a time: on a key, on the argument, or on the callee. */
export function compilerRejects(context: Context, literal: Literal, sites: readonly Site[]): boolean {
  const checker = checkerOf(context);
  if (!checker) return false;
  const marked = [
    ...keysOf(literal).flatMap(({ name }) => name ?? []),
    ...sites.flatMap(({ call, index }) => [calleeOf(call), argumentsOf(call)[index] ?? call]),
  ];
  const isOn = ({ start = 0, length = 0, category, code }: TS.Diagnostic): boolean =>
    category === ts.DiagnosticCategory.Error &&
    !isImplicitAny(code) &&
    marked.some((node) => node.getStart() === start || node.end === start + length);
  return checker.getDiagnostics?.(context.file).some(isOn) ?? true;
}

/** Errors of the 7000s are about missing types, as on every element where JSX has none. */
const isImplicitAny = (code: number): boolean => code >= 7000 && code < 8000;

/** Whether the compiler would reject the literal without a key. */
export function compilerRequires(context: Context, literal: Literal, key: string): boolean {
  const property = checkerOf(context)?.getContextualType(literal)?.getNonNullableType().getProperty(key);
  return !!property && !(property.flags & ts.SymbolFlags.Optional);
}
