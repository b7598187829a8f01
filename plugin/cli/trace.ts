// `show --trace`: the way that each bag took. `BagTrace` is JSON output, so fields are only ever added.
import { askTrace, type Parameter, type TraceLine } from "../analysis";
import type { Context } from "../features/context";
import { reasonText } from "../features/reasons";
import { type Entry, type Location, locationOf } from "./entry";
import { counted, inert, styled } from "./output";

/** Events that are printed for one bag. A longer trace loses its deepest levels first, so that it still shows the whole way. */
const MAX_EVENTS = 300;

interface BagTrace {
  parameter: string;
  steps: number;
  events: (Pick<TraceLine, "kind" | "name" | "depth" | "times"> & { message?: string; location: Location })[];
  omitted: number;
  /** Each bound that applied, with the first place, even if its events are omitted. */
  bounds: { name: string; times: number; location: Location }[];
}

const VERBS: Record<TraceLine["kind"], string> = {
  call: "enters",
  summary: "uses the summary of",
  read: "reads",
  unlisted: "reads unlisted",
  pin: "overwrites",
  reason: "reason",
  bound: "bound",
};

/** Where no parameter seems to take a bag, each is traced: that may be the wrong answer in question. */
export function tracesOf(context: Context, { signature, subject }: Entry, all = false): BagTrace[] {
  const parameters = signature?.parameters ?? [];
  const takesBag = ({ bag, reasons }: Parameter): boolean => !!(bag ?? reasons);
  return parameters.flatMap((parameter, index) => {
    if (!subject || (parameters.some(takesBag) && !takesBag(parameter))) return [];
    const { steps, lines } = askTrace(context.analyzer.project, subject, index);
    const kept = all ? lines : shallowest(lines);
    const events = kept.map(({ kind, name, depth, times, reason, place }) => ({
      kind,
      name,
      depth,
      times,
      message: reason && reasonText(reason, String),
      location: locationOf(context, place),
    }));
    return {
      parameter: parameter.name,
      steps,
      events,
      omitted: lines.length - kept.length,
      bounds: boundsIn(context, lines),
    };
  });
}

function shallowest(lines: readonly TraceLine[]): TraceLine[] {
  const kept = new Set(lines.toSorted((a, b) => a.depth - b.depth).slice(0, MAX_EVENTS));
  return lines.filter((line) => kept.has(line));
}

function boundsIn(context: Context, lines: readonly TraceLine[]): BagTrace["bounds"] {
  const bounds: BagTrace["bounds"] = [];
  for (const { kind, name, times, place } of lines) {
    if (kind !== "bound") continue;
    const known = bounds.find((one) => one.name === name);
    if (known) known.times += times;
    else bounds.push({ name, times, location: locationOf(context, place) });
  }
  return bounds;
}

export function traceLines({ parameter, steps, events, omitted, bounds }: BagTrace): string[] {
  const row = (depth: number, text: string, times: number, { file, line }: Location): string =>
    `${"  ".repeat(depth + 1)}${inert(text)}${times > 1 ? ` ×${times}` : ""}  ${styled("dim", inert(`${file}:${line}`))}`;
  return [
    "",
    styled("bold", inert(`Trace of ${parameter} (${counted(steps, "step")})`)),
    ...events.map(({ kind, name, depth, times, message, location }) =>
      row(depth, `${VERBS[kind]} ${name}${message ? `: ${message}` : ""}`, times, location),
    ),
    ...(omitted
      ? [`  The trace is cut by ${counted(omitted, "line")}, the deepest first. Add --all to list them.`]
      : []),
    "",
    bounds.length ? styled("bold", "Bounds that cut the bag, each with its first place") : "No bound cut the bag.",
    ...bounds.map(({ name, times, location }) => row(0, name, times, location)),
  ];
}
