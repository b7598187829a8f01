// Why a bag is open, doubted or cut, as plain data.
import { nameOfCallee } from "../../../source/names";
import { calleeOf, isCall, placeOf, unwrap } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import type { Reason } from "../../answer";
import { BOUNDS } from "../../budget";
import { type Cause, Findings } from "../domain/findings";

/** Characters of a callee that a reason quotes. A longer one loses its start, so that the reason fits a line. */
const MAX_SUBJECT_LENGTH = 48;

export function reasonsFrom({ causes, reasons }: Findings): Reason[] {
  // What happens at the call itself is in plain view, so it comes last.
  const distance = ({ depth }: Reason): number => depth || Number.MAX_SAFE_INTEGER;
  const all = [...[...causes.values()].flat().map(reasonFrom), ...reasons];
  return [...new Map(all.map((one) => [`${one.kind} ${one.place.start} ${one.place.file}`, one])).values()].sort(
    (a, b) => distance(a) - distance(b),
  );
}

export function reasonFrom({ kind, node, depth, bound }: Cause): Reason {
  const callee = isCall(node) ? calleeOf(node) : ts.isTaggedTemplateExpression(node) ? node.tag : undefined;
  const { file, start } = placeOf(callee ?? (node as TS.NamedDeclaration).name ?? node);
  const subject = bound
    ? BOUNDS[bound]
    : kind === "returned"
      ? undefined
      : callee && subjectOf(callee, ts.isJsxOpeningLikeElement(node));
  return { kind, place: { file, start, end: start }, subject, depth };
}

/** A callee without the arguments of the calls in it. */
function subjectOf(callee: TS.Expression, isElement: boolean): string {
  const spelt = (expression: TS.Expression): string => {
    const node = unwrap(expression);
    if (ts.isCallOrNewExpression(node)) return `${spelt(node.expression)}(…)`;
    if (ts.isElementAccessExpression(node)) return `${spelt(node.expression)}[…]`;
    return ts.isPropertyAccessExpression(node) ? `${spelt(node.expression)}.${node.name.text}` : nameOfCallee(node);
  };
  const text = spelt(callee).slice(-MAX_SUBJECT_LENGTH);
  return isElement ? `<${text}>` : text.endsWith(")") ? text : `${text}(…)`;
}
