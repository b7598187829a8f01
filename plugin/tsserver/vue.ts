// Vue's plugin puts generated code in the program. Loaded before it, we are asked at offsets of that code, and it
// maps our spans back, though not our links. Loaded after it, we are asked at the file's own offsets.
import type { Range } from "../features/context";
import { isSupported } from "../source/disk";
import type { Place } from "../source/syntax";
import type { TS } from "../source/typescript";

/** The part of Volar's interface that we use. */
interface Language {
  scripts: { get(fileName: string): Script | undefined };
  maps: { get(code: unknown, script: Script): Record<Direction, (offset: number) => Iterable<[number, Mapping]>> };
}

type Direction = "toSourceLocation" | "toGeneratedLocation";

interface Mapping {
  data: { semantic?: unknown };
}

interface Script {
  snapshot: TS.IScriptSnapshot;
  generated?: {
    root: unknown;
    languagePlugin: {
      typescript?: { getServiceScript(root: unknown): { code: unknown; preventLeadingOffset?: boolean } | undefined };
    };
  };
}

interface Offsets {
  text: string;
  toSource(offset: number): number | undefined;
  toGenerated(offset: number): number | undefined;
}

const GENERATED = "__VLS_";

/** Whether another plugin serves a file, so that the program's offsets are not the file's. */
export function isForeign(fileName: string): boolean {
  return !isSupported(fileName) && /\.(?!json$)\w+$/.test(fileName);
}

function languageOf(project: object): Language | undefined {
  return (project as { __vue__?: { language?: Language } }).__vue__?.language;
}

export class Vue {
  private readonly isAfter: boolean;

  /** Make it when our plugin is created, which tells the order. */
  constructor(private readonly project: object) {
    this.isAfter = !!languageOf(project);
  }

  /** Where a position that we were asked about lies in the program; `undefined` outside a `<script>`. */
  inward(fileName: string, position: number): number | undefined {
    const offsets = this.offsetsOf(fileName);
    const own = this.isAfter ? position : offsets?.toSource(position);
    if (!offsets || own === undefined) return undefined;
    const before = offsets.text.slice(0, own);
    if (before.lastIndexOf("<script") <= before.lastIndexOf("</script")) return undefined;
    return this.isAfter ? offsets.toGenerated(position) : position;
  }

  /**
   * A feature's answer with the offsets that the host expects; `undefined` if it shows generated code.
   * Vue's plugin maps the place of a definition itself, if it is loaded after ours.
   */
  outward<Answer>(fileName: string, answer: Answer, isDefinition = false): Answer | undefined {
    if (!languageOf(this.project)) return answer;
    let isSound = true;
    const moved = (range: Range, file: string): Range => {
      const offsets = this.offsetsOf(file);
      const [start, end] = [range.start, range.end].map((one) => (offsets ? offsets.toSource(one) : one));
      if (start === undefined) isSound = false;
      const stays = start === undefined || (!this.isAfter && (isDefinition || !("file" in range)));
      // Generated code may stand in the midst of a function, and its end then maps to nothing.
      return stays ? range : { ...range, start, end: Math.max(start, end ?? start) };
    };
    const copy = (value: unknown): unknown => {
      if (typeof value === "string" && value.includes(GENERATED)) isSound = false;
      if (typeof value === "function") return () => this.outward(fileName, value()) ?? [];
      if (typeof value !== "object" || !value) return value;
      if (Array.isArray(value)) return value.map(copy);
      if ("start" in value) return moved(value as Range, (value as Partial<Place>).file ?? fileName);
      return this.withOwnLine(Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copy(one)])));
    };
    const result = copy(answer) as Answer;
    return isSound ? result : undefined;
  }

  /** A link may end in the number of its line. */
  private withOwnLine(part: { text?: unknown; place?: Place }): object {
    const { text, place } = part;
    const source = typeof text === "string" && place && this.offsetsOf(place.file)?.text;
    if (!source) return part;
    return { ...part, text: text.replace(/:\d+$/, `:${source.slice(0, place.start).split("\n").length}`) };
  }

  private offsetsOf(fileName: string): Offsets | undefined {
    const language = isForeign(fileName) ? languageOf(this.project) : undefined;
    const script = language?.scripts.get(fileName);
    const service = script?.generated?.languagePlugin.typescript?.getServiceScript(script.generated.root);
    if (!language || !script || !service) return undefined;
    const map = language.maps.get(service.code, script);
    const text = script.snapshot.getText(0, script.snapshot.getLength());
    // The generated code comes after a blank copy of the file.
    const lead = service.preventLeadingOffset ? 0 : text.length;
    const first = (direction: Direction, offset: number, shift: number): number | undefined => {
      for (const [found, { data }] of map[direction](offset)) if (data.semantic) return found + shift;
      return undefined;
    };
    return {
      text,
      toSource: (offset) => first("toSourceLocation", offset - lead, 0),
      toGenerated: (offset) => first("toGeneratedLocation", offset, lead),
    };
  }
}
