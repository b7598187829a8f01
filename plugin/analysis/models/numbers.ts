// Making a number of an option, and asking whether that worked: `Number(options.port) || 80`.
import { SOME_BOOLEAN } from "../evaluator/domain/atoms";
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

const toNumber = looking((_, call) => asNumber(argument(call, 0)));

const isNotNumber = looking((_, call) => {
  const subject = lackingDefault(argument(call, 0));
  return subject
    ? testOf({ subject, gives: true, exact: false, holdsFor: (value) => isNaN(Number(value)) })
    : SOME_BOOLEAN;
});

export const NUMBER_ROWS: Record<string, Row> = {
  Number: toNumber,
  parseInt: toNumber,
  parseFloat: toNumber,
  "Number.parseInt": toNumber,
  "Number.parseFloat": toNumber,
  isNaN: isNotNumber,
};
