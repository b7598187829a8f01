// What the compiler already says of the keys of an argument.
import { argumentsOf, calleeOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import type { Site } from "../sites";
import type { Written } from "./written";

/** Internal, but the same from TypeScript 5.0 to 6.0. It includes errors that `@ts-ignore` hides, which stay hidden. */
type Checker = TS.TypeChecker & { getDiagnostics?(file: TS.SourceFile): TS.Diagnostic[] };

function checkerOf({ analyzer: { project }, file }: Context): Checker | undefined {
  return project.isChecked(file) ? project.checker(file) : undefined;
}

/** The compiler reports one fault of an argument at a time: on a key, on the argument, or on the callee. */
export function compilerRejects(context: Context, written: readonly Written[], sites: readonly Site[]): boolean {
  const checker = checkerOf(context);
  if (!checker) return false;
  const marked = [
    ...written.map(({ name }) => name),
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

/** A key as the types that its object is expected to have declare it, one for each member of a union. */
function declarationsOf(checker: TS.TypeChecker | undefined, { entry, key }: Written): TS.Symbol[] {
  const type = ts.isBinaryExpression(entry)
    ? checker?.getTypeAtLocation((entry.left as TS.PropertyAccessExpression).expression)
    : checker?.getContextualType(entry.parent as TS.ObjectLiteralExpression);
  const isOwn = ({ declarations = [] }: TS.Symbol): boolean =>
    declarations.some((one: TS.Node) => one === entry || one === (entry as TS.BinaryExpression).left);
  return (type?.isUnion() ? type.types : [type])
    .flatMap((one) => one?.getProperty(key) ?? [])
    .filter((one) => !isOwn(one));
}

/** Whether a type would reject the object without a key. */
export function typeRequires({ analyzer, file }: Context, written: Written): boolean {
  // What the checker infers from a pattern binds only where it checks the call.
  const binds = ({ declarations = [] }: TS.Symbol): boolean =>
    analyzer.project.isChecked(file) || declarations.some((one) => !ts.isBindingElement(one));
  return declarationsOf(analyzer.project.checker(file), written).some(
    (one) => !(one.flags & ts.SymbolFlags.Optional) && binds(one),
  );
}

/** Whether the compiler knows a key. It is asked only where it checks the file, and so has the answer at hand. */
export function typeDeclares(context: Context, written: Written): boolean {
  return declarationsOf(checkerOf(context), written).length > 0;
}
