// A generator runs to its end when it is called, and gives the list of the constants that it yielded, such as names.
import type { TS } from "../../../../source/typescript";
import { UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Frame, Value } from "../../domain/values";
import { contentsOf, itemsOf, setItems } from "../objects/lists";
import { carriedBy } from "./carrying";

/** The real code takes turns with whoever asks for the items. An object may change in between, so it is not followed. */
export function noteYield(run: Run, node: TS.YieldExpression, value: Value, frame: Frame): void {
  const { yields } = frame;
  if (!yields?.list) return run.escape(value, frame);
  const { items, more } = node.asteriskToken && !carriedBy(value) ? contentsOf(run, value, frame) : { items: [value] };
  const isListed = !carriedBy(value) && items.every((item) => item.every(({ kind }) => kind === "primitive"));
  if (!isListed || more) run.escape(value, frame);
  const added = isListed ? items : [];
  setItems(
    run,
    yields,
    { items: [...itemsOf(yields.list), ...added], more: isListed && !more ? undefined : UNKNOWN },
    added,
  );
}
