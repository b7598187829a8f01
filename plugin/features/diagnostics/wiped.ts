// Options that a wrapper hands on as `undefined`, which then replaces the default that its target merges in.
//
//     function fade(options) { const all = { millis: 250, ...options }; }
//     function toast({ millis }) { fade({ millis }); }
//     toast({});     // `all.millis` is `undefined`
import { isFunction, isWithin, oneLine } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import type { TextEdit } from "../edits/action";
import { replace } from "../edits/layout";
import type { Site } from "../sites";
import { defaultOf } from "../text";
import { answerAt, mayBeKnown, wholeAnswerAt } from "./answers";
import type { Budget } from "./budget";
import { CODES, type Finding } from "./diagnostic";
import { changing, whenGiven } from "./fixes";
import { mayBeUndefined } from "./optional";
import { valueOf, type Written } from "./written";

export function wiped(context: Context, budget: Budget, written: Written, sites: readonly Site[]): Finding | undefined {
  const { entry, name, key } = written;
  const value = handedOnBy(entry);
  for (const site of value ? sites.filter((one) => mayBeKnown(one) && !comesAfterAnother(one, sites)) : []) {
    const known = answerAt(budget, site, []);
    if (!value || !known?.handling.mergedOver.includes(key)) continue;
    budget.restsOnMore();
    if (!mayBeUndefined(context, budget, entry, value)) return undefined;
    const bag = wholeAnswerAt(budget, site, known);
    const option = bag?.handling.wiped.includes(key) ? bag.options.find((one) => one.name === key) : undefined;
    const text = option && defaultOf(option);
    const { origin, place } = option?.defaults[0] ?? {};
    if (text === undefined || !place) continue;
    return {
      ...rangeOf(name),
      code: CODES.wiped,
      message: `Where '${oneLine(value)}' is left out, undefined replaces the default ${text} of ${origin}.`,
      related: [{ place, message: `${origin} merges its options over this default.` }],
      fixes: () =>
        changing(context, "when-given", `Forward '${key}' only when it is given`, entry, guarded(written, value)),
    };
  }
  return undefined;
}

/** An earlier call may take `undefined` out of the object: `tidy(options); fade(options);`. */
function comesAfterAnother({ call }: Site, sites: readonly Site[]): boolean {
  return sites.some((one) => one.call.end < call.end && isWithin(call, ownerOf(one.call)));
}

const ownerOf = (node: TS.Node): TS.Node => ts.findAncestor(node, isFunction) ?? node.getSourceFile();

function handedOnBy(entry: Written["entry"]): TS.Expression | undefined {
  const value = valueOf(entry);
  // `millis!` and `millis as number` say that it is there.
  return value && (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value)) ? value : undefined;
}

function guarded({ entry, key }: Written, value: TS.Expression): TextEdit[] | undefined {
  if (!ts.isBinaryExpression(entry)) return [replace(entry, whenGiven(key, oneLine(value), ts.isJsxAttribute(entry)))];
  const isStatement = ts.isExpressionStatement(entry.parent) && ts.isBlock(entry.parent.parent);
  return isStatement ? [replace(entry, `if (${oneLine(value)} !== undefined) ${entry.getText()}`)] : undefined;
}
