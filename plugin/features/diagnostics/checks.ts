// What is looked for at each node of a file. The codes of one check share its questions, and so its budget.
import { isFunction } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { isLiteral } from "../sites";
import type { Budget } from "./budget";
import { defaultFindings, mergedDefaultFindings } from "./defaults";
import { type Code, CODES, type Finding } from "./diagnostic";
import { keyFindings } from "./keys";
import { restFindings } from "./rests";
import { tagFindings } from "./tags";

export interface Check {
  codes: Code[];
  at(context: Context, budget: Budget, node: TS.Node, wants: (code: Code) => boolean): Finding[] | false;
}

export const CHECKS: Check[] = [
  {
    codes: [
      CODES.misspelt,
      CODES.pinned,
      CODES.probablyMisspelt,
      CODES.dropped,
      CODES.unread,
      CODES.wiped,
      CODES.missing,
      CODES.leaked,
    ],
    at: keyFindings,
  },
  {
    codes: [CODES.tag],
    at: (context, budget, node) => (isFunction(node) || ts.isClassLike(node)) && tagFindings(context, budget, node),
  },
  {
    codes: [CODES.forwardedRest],
    at: (context, budget, node) => isFunction(node) && restFindings(context, budget, node),
  },
  {
    codes: [CODES.repeatedDefault, CODES.driftedDefault],
    at: (context, budget, node) =>
      isFunction(node)
        ? defaultFindings(context, budget, node)
        : isLiteral(node) && mergedDefaultFindings(context, budget, node),
  },
];
