// A run's trace as plain data.
import { type Place, placeOf } from "../../../source/syntax";
import type { Reason } from "../../answer";
import { BOUNDS } from "../../budget";
import type { TraceEvent, TraceNode } from "../domain/trace";
import { reasonFrom } from "./reasons";

export interface TraceLine {
  kind: "call" | "summary" | "read" | "unlisted" | "pin" | "reason" | "bound";
  /** The function, export, key or bound, or the kind of the reason. */
  name: string;
  place: Place;
  /** The calls around it. */
  depth: number;
  times: number;
  reason?: Reason;
}

/** A call that was not handed the bag is left out, unless something happened to the bag in it. */
export function linesFrom(nodes: ReadonlyMap<string, TraceNode>, depth = 0): TraceLine[] {
  return [...nodes.values()].flatMap(({ event, times, inside }) => {
    const inner = linesFrom(inside, depth + 1);
    const line = event.kind === "call" && !event.isHanded && !inner.length ? undefined : lineFrom(event);
    return line ? [{ ...line, depth, times }, ...inner] : [];
  });
}

function lineFrom(event: TraceEvent): Omit<TraceLine, "depth" | "times"> | undefined {
  if (event.kind === "read") {
    const { key, node, how, known, frame } = event.read;
    if (how === "copy" || !node) return undefined;
    const kind = frame.muted || frame.hides?.(key) ? "unlisted" : "read";
    return { kind, name: key, place: known?.place ?? placeOf(node) };
  }
  if ("name" in event) return { kind: event.kind, name: event.name, place: placeOf(event.node) };
  const reason = event.kind === "cause" ? reasonFrom(event.cause) : event.reason;
  if (reason.kind !== "cut") return { kind: "reason", name: reason.kind, place: reason.place, reason };
  // A summary keeps only the words for a bound.
  const name =
    event.kind === "cause"
      ? event.cause.limit
      : Object.entries(BOUNDS).find(([, words]) => words === reason.subject)?.[0];
  return { kind: "bound", name: name ?? reason.kind, place: reason.place, reason };
}
