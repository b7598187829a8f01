// A cause as plain data.
import { calleeOf, isCall, placeOf } from "../../source/syntax";
import { ts } from "../../source/typescript";
import type { Obstacle } from "../chain";
import type { Cause } from "./pointers";

const MAX_SUBJECT_LENGTH = 48;

export function obstacleOf({ kind, node, place, specifier }: Cause): Obstacle {
  const { file, start } = place ?? placeOf(node);
  const callee = isCall(node) ? calleeOf(node).getText().slice(-MAX_SUBJECT_LENGTH) : undefined;
  // `expect(a, b).not.toEqual` is told by its end.
  const name = callee && /[\w$.#]+$/.exec(callee)?.[0].replace(/^\./, "");
  const subject = name && (ts.isJsxOpeningLikeElement(node) ? `<${name}>` : `${name}(…)`);
  return { kind, place: { file, start, end: start }, subject, specifier };
}
