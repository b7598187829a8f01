// What a run did with the bag, as a tree of calls. Only `show --trace` keeps one, and nothing in a run reads it.
import { getOrAdd, idOf } from "../../../source/memo";
import type { Place } from "../../../source/syntax";
import type { TS } from "../../../source/typescript";
import type { Reason } from "../../answer";
import type { Cause } from "./findings";
import type { Read } from "./values";

export type TraceEvent =
  | { kind: "call"; name: string; node: TS.Node; isHanded: boolean }
  | { kind: "summary" | "pin"; name: string; node: TS.Node }
  | { kind: "read"; read: Read }
  | { kind: "cause"; cause: Cause }
  /** A reason that a summary brought. */
  | { kind: "reason"; reason: Reason };

export interface TraceNode {
  event: TraceEvent;
  times: number;
  inside: Map<string, TraceNode>;
}

export class Trace {
  readonly top = new Map<string, TraceNode>();
  private readonly open: TraceNode[] = [];

  /** An event that repeats one of the same call is only counted. */
  add(event: TraceEvent): TraceNode {
    const siblings = this.open.at(-1)?.inside ?? this.top;
    const node = getOrAdd(siblings, identityOf(event), () => ({ event, times: 0, inside: new Map() }));
    node.times++;
    // A key that is only copied is not shown, so it must not hide a later read at the same place.
    if (node.event.kind === "read" && node.event.read.how === "copy") node.event = event;
    return node;
  }

  /** Later events belong to this one, until `leave`. */
  enter(event: TraceEvent): void {
    this.open.push(this.add(event));
  }

  leave(): void {
    this.open.pop();
  }
}

function identityOf(event: TraceEvent): string {
  const at = ({ file, start }: Place): string => `${file} ${start}`;
  switch (event.kind) {
    case "read":
      return `read ${event.read.key} ${event.read.node && idOf(event.read.node)}`;
    case "cause":
      return `${event.cause.kind} ${event.cause.limit} ${idOf(event.cause.node)}`;
    case "reason":
      return `${event.reason.kind} ${at(event.reason.place)}`;
    default:
      return `${event.kind} ${event.name} ${idOf(event.node)}`;
  }
}
