import { getOrAdd, idOf } from "../../../source/memo";
import { Inputs } from "../../../source/inputs";
import type { Project } from "../../../source/project";
import { Recent } from "../../../source/recent";
import { MAX_REMEMBERED } from "../../../source/shared";
import { addressOf, type Place, type Span } from "../../../source/syntax";
import type { TS } from "../../../source/typescript";
import { type Bag, weightOf } from "../../answer";
import { type Bound, BOUNDS } from "../../budget";
import { type Origin, repliesAreSame } from "./replay";
import type { Slice } from "./slice";

/** What an answer read outside its slice. */
export interface Dependencies {
  inputs: Inputs;
  /** If it made queries: the stamp of the other files when their replies were last seen. */
  types: string | undefined;
}

interface Stored extends Dependencies {
  answer: unknown;
  spans: readonly Span[];
  /** The answer's places in the file that was asked about. */
  places: readonly Place[];
  /** The version of that file in which they stand. */
  version: number;
  /** Where its run was made. */
  origin: Origin;
  /** For a part of an answer, the milliseconds that it was given. A request that has more tries again. */
  given: number;
}

/** How the whole answer takes the place of a part. */
export interface Completion {
  key: string;
  isDone(): boolean;
  finish(answer: unknown, dependencies: Dependencies): void;
  /** The part is all that there will be, until a file changes that it or the failed try has read. */
  giveUp(why: "memory" | "failure", tried: Inputs): void;
}

/** Answers, each with what it was computed from. */
export class Cache {
  private readonly stored = new Recent<Stored>(MAX_REMEMBERED);
  /** Set by whoever wants to know what the answers rest on. */
  used: Map<Inputs, Dependencies> | undefined;
  private typesStamps = new Map<string, string>();

  constructor(private readonly project: Project) {}

  refresh(): void {
    this.typesStamps = new Map();
  }

  /** Without a slice, the answer rests on the whole file. */
  answer(
    subject: TS.Node,
    question: string,
    slice: Slice | undefined,
    compute: () => unknown,
  ): { answer: unknown; completion?: Completion } {
    const { project, stored } = this;
    const file = subject.getSourceFile();
    const { fileName } = file;
    const [spans, version] = [slice?.spans ?? [], idOf(file)];
    const key = `${fileName}\0${question}\0${slice?.key ?? version}`;
    const keep = (one: Stored): Stored => (stored.set(key, one, weightOf(one.answer)), one);
    const origin = { subject: addressOf(subject), spans, version };
    const finish = (answer: unknown, dependencies: Dependencies, given = Infinity): Stored =>
      keep({ ...dependencies, answer, spans, version, origin, given, places: placesIn(answer, fileName) });

    let known = stored.get(key);
    if (known && (known.given < (project.deadline?.milliseconds ?? Infinity) || !project.holds(known.inputs)))
      known = undefined;
    // Two calls of the same text share an answer, but not a place in it.
    if (known && slice) {
      const isSameCall = known.version === version && known.spans[0]?.pos === spans[0]?.pos;
      // One that read the whole file may rest on the callers of the function that it stands in.
      if (!isSameCall) known = known.inputs.files.has(fileName) ? undefined : moved({ ...known, version }, spans);
    }
    if (known && !this.hasSameTypes(known, fileName)) {
      const isSame = repliesAreSame(project, known.inputs.asked, known.origin, subject, spans);
      known = isSame ? { ...known, types: this.typesStamp(fileName) } : undefined;
    }
    const current = known ? keep(known) : finish(...this.recorded(fileName, compute));
    const { answer, inputs, types, given } = current;
    this.used?.set(inputs, { inputs, types });
    if (given === Infinity) return { answer };
    const isDone = (): boolean => stored.get(key)?.given === Infinity;
    const giveUp: Completion["giveUp"] = (why, tried) => {
      tried.parts.add(inputs);
      finish(cutFor(answer, why), { inputs: tried, types: undefined });
    };
    return { answer, completion: { key, finish, isDone, giveUp } };
  }

  private recorded(fileName: string, compute: () => unknown): [unknown, Dependencies, number?] {
    const { project } = this;
    const stops = project.deadline?.stops;
    const inputs = (project.inputs = new Inputs(project.optionsStamp, fileName));
    try {
      const answer = compute();
      const types = inputs.asked.length ? this.typesStamp(fileName) : undefined;
      return [
        answer,
        { inputs, types },
        project.deadline?.stops === stops ? undefined : project.deadline?.milliseconds,
      ];
    } finally {
      project.inputs = undefined;
    }
  }

  /** Whether they hold for certain, with no query asked again. */
  holds(dependencies: Dependencies, fileName: string): boolean {
    return this.hasSameTypes(dependencies, fileName) && this.project.holds(dependencies.inputs);
  }

  private hasSameTypes({ types }: Dependencies, fileName: string): boolean {
    return types === undefined || types === this.typesStamp(fileName);
  }

  private typesStamp(fileName: string): string {
    let stamp = this.typesStamps.get(fileName);
    if (stamp === undefined) this.typesStamps.set(fileName, (stamp = this.project.host.typesStamp(fileName)));
    return stamp;
  }
}

/** A part of an answer, which no longer says that the rest is being read. */
function cutFor(answer: unknown, bound: Bound): unknown {
  const reasons = (answer as Partial<Bag> | undefined)?.reasons?.map((one) =>
    one.subject === BOUNDS.time ? { ...one, subject: BOUNDS[bound] } : one,
  );
  return reasons ? { ...(answer as Bag), reasons } : answer;
}

function isPlace(value: object): value is Place {
  return "file" in value && "start" in value;
}

/** The places of an answer that lie in one file. */
function placesIn(answer: unknown, fileName: string): Place[] {
  const values = new Set([answer]);
  const places: Place[] = [];
  for (const value of values) {
    if (typeof value !== "object" || !value) continue;
    if (!isPlace(value)) for (const inner of Object.values(value)) if (typeof inner === "object") values.add(inner);
    if (isPlace(value) && value.file === fileName) places.push(value);
  }
  return places;
}

/** The answer with its places where the same text stands now; `undefined` if one lies outside the slice. */
function moved(known: Stored, to: readonly Span[]): Stored | undefined {
  const { spans: from } = known;
  const copies = new Map<unknown, unknown>();
  let changed = false;
  for (const place of known.places) {
    const { start, end } = place;
    // The last span is a statement's: the question's own text may stand at many calls.
    const index = from.findLastIndex((span) => span.pos <= start && (start < span.end || end === span.end));
    const [before, now] = [from[index], to[index]];
    if (!before || !now) return undefined;
    const shift = now.pos - before.pos;
    copies.set(place, { ...place, start: start + shift, end: end + shift });
    changed ||= shift !== 0;
  }
  if (!changed) return { ...known, spans: to };
  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || !value) return value;
    return getOrAdd(copies, value, () => {
      if (Array.isArray(value)) return value.map(copy);
      return isPlace(value) ? value : Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copy(one)]));
    });
  };
  return { ...known, answer: copy(known.answer), spans: to, places: known.places.map(copy) as Place[] };
}
