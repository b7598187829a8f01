import { idOf } from "../source/memo";
import { Inputs, type Project } from "../source/project";
import type { Place } from "../source/syntax";
import type { TS } from "../source/typescript";
import type { Slice, Span } from "./slice";

const MAX_ANSWERS = 2_000;

interface Stored {
  answer: unknown;
  inputs: Inputs;
  types: string | undefined;
  spans: readonly Span[];
  /** Whether the answer names places in the file that was asked about. */
  local: boolean;
}

/** Answers, each with what it was computed from. */
export class Cache {
  private readonly stored = new Map<string, Stored>();
  private typesStamps = new Map<string, string>();

  constructor(private readonly project: Project) {}

  refresh(): void {
    this.typesStamps = new Map();
  }

  /** Without a slice, the answer rests on the whole file. */
  answer<Answer>(file: TS.SourceFile, question: string, slice: Slice | undefined, compute: () => Answer): Answer {
    const { project, stored } = this;
    const { fileName } = file;
    const key = `${fileName}\0${question}\0${slice?.key ?? idOf(file)}`;
    const spans = slice?.spans ?? [];
    const known = stored.get(key);
    stored.delete(key);
    if (
      known &&
      project.holds(known.inputs) &&
      (known.types === undefined || known.types === this.typesStamp(fileName))
    ) {
      const answer = known.local && slice ? moved(known.answer, fileName, known.spans, spans) : known.answer;
      if (answer !== LOST) {
        stored.set(key, { ...known, answer, spans });
        return answer as Answer;
      }
    }

    const inputs = (project.inputs = new Inputs(project.optionsStamp));
    try {
      const answer = compute();
      const types = inputs.usedTypes ? this.typesStamp(fileName) : undefined;
      stored.set(key, { answer, inputs, types, spans, local: mentions(answer, fileName) });
      for (const oldest of stored.keys()) if (stored.size <= MAX_ANSWERS || !stored.delete(oldest)) break;
      return answer;
    } finally {
      project.inputs = undefined;
    }
  }

  private typesStamp(fileName: string): string {
    let stamp = this.typesStamps.get(fileName);
    if (stamp === undefined) this.typesStamps.set(fileName, (stamp = this.project.host.typesStamp(fileName)));
    return stamp;
  }
}

const LOST = Symbol("a place outside the slice");

function isPlace(value: object): value is Place {
  return "file" in value && "start" in value;
}

function mentions(value: unknown, fileName: string, seen = new Set<object>()): boolean {
  if (typeof value !== "object" || !value || seen.has(value)) return false;
  seen.add(value);
  return isPlace(value)
    ? value.file === fileName
    : Object.values(value).some((inner) => mentions(inner, fileName, seen));
}

/** The answer with its places in one file moved to where the same text stands now. */
function moved(answer: unknown, fileName: string, from: readonly Span[], to: readonly Span[]): unknown {
  if (from.every(({ pos }, index) => pos === to[index]?.pos)) return answer;
  const copies = new Map<object, unknown>();
  let lost = false;
  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || !value) return value;
    if (copies.has(value)) return copies.get(value);
    let made: unknown;
    if (!isPlace(value)) {
      made = Array.isArray(value)
        ? value.map(copy)
        : Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copy(inner)]));
    } else if (value.file !== fileName) made = value;
    else {
      // The last span is a statement's: the question's own text may stand at many calls.
      const shift = (position: number): number => {
        const index = from.findLastIndex(
          ({ pos, end }) => pos <= position && position <= end && (position < end || position === value.end),
        );
        lost ||= index < 0;
        return position + (to[index]?.pos ?? 0) - (from[index]?.pos ?? 0);
      };
      const start = shift(value.start);
      made = { file: fileName, start, end: start + value.end - value.start };
    }
    copies.set(value, made);
    return made;
  };
  const result = copy(answer);
  return lost ? LOST : result;
}
