// Making a number of an option, and asking whether that worked: `Number(options.port) || 80`.
import { boolean, constantOf, decide, primitive } from "../evaluator/domain/atoms";
import type { Row } from "../evaluator/interpret/calls/calls";
import { asNumber, lackingDefault, testOf } from "../evaluator/interpret/expressions/fallbacks";
import { argument } from "./objects";

/** An object is asked for its `valueOf`, which may be any code. */
const looking =
  (row: Row): Row =>
  (run, call) => {
    for (const value of call.items)
      run.escape(
        value.filter(({ kind }) => kind !== "given"),
        call.frame,
      );
    return row(run, call);
  };

const toNumber = looking((_, call) => {
  const value = argument(call, 0);
  const constant = constantOf(value);
  if (constant && !constant.mayHaveChanged && constant.value === undefined) return primitive(NaN);
  // A helper may convert its fallback too. All of these functions leave a whole number as it is.
  return Number.isSafeInteger(constant?.value) && (constantOf(argument(call, 1))?.value ?? 10) === 10
    ? value
    : asNumber(value);
});

const isNotNumber = looking((_, call) => {
  const value = argument(call, 0);
  const subject = lackingDefault(value);
  const answer = decide(value, (atom) => (atom.kind === "primitive" ? isNaN(Number(atom.value)) : undefined));
  return subject
    ? testOf({ subject, gives: true, exact: false, holdsFor: (one) => isNaN(Number(one)) })
    : boolean(answer);
});

export const NUMBER_ROWS: Record<string, Row> = {
  Number: toNumber,
  parseInt: toNumber,
  parseFloat: toNumber,
  "Number.parseInt": toNumber,
  "Number.parseFloat": toNumber,
  isNaN: isNotNumber,
};
