// The diagnostics of a long file, found in turns. Until a walk has ended, the last one's stand in for what it lacks.
import type { Deadline } from "../../source/deadline";
import { idOf } from "../../source/memo";
import type { Context, Range } from "../context";
import { diagnosticOf } from ".";
import { type Code, type Diagnostic, levelOf } from "./diagnostic";
import { Search } from "./search";

/** The diagnostics of one level in one file. */
export class Turns {
  private current: { search: Search; state: string } | undefined;
  /** What the editor was last given, or is about to be, and the text that it is about. */
  private known: { text: string; diagnostics: Diagnostic[] } | undefined;

  constructor(private readonly level: Diagnostic["level"]) {}

  get isUnderWay(): boolean {
    return !!this.current;
  }

  /** A turn within a request, and the best list that there is after it. `deadline` gives the time of one walk. */
  ask(context: Context, deadline: () => Deadline): Diagnostic[] {
    const { text } = context.file;
    const { known } = this;
    const search = this.advance(context, deadline());
    let diagnostics = search.findings.map(diagnosticOf);
    if (this.current && known) {
      const { changed, kept } = carried(known.diagnostics, known.text, text);
      const others = changed ? [...this.near(context, changed, deadline()), ...kept] : kept;
      const all = [...others.filter(({ end }) => end > search.reached), ...diagnostics];
      diagnostics = [...new Map(all.map((one) => [`${one.start} ${one.code}`, one])).values()];
      diagnostics.sort((a, b) => a.start - b.start);
    }
    this.known = { text, diagnostics };
    return diagnostics;
  }

  /** A turn between requests. Tells whether it ended the walk with another list than the editor has. */
  goOn(context: Context, deadline: Deadline): boolean {
    const { text } = context.file;
    const { known } = this;
    const search = this.advance(context, deadline);
    if (this.current) return false;
    this.known = { text, diagnostics: search.findings.map(diagnosticOf) };
    return JSON.stringify(known?.diagnostics) !== JSON.stringify(this.known.diagnostics);
  }

  /** Lets go of the walk, and so of the syntax that it holds. */
  drop(): void {
    this.current = undefined;
  }

  private readonly wanted = (code: Code): boolean => levelOf(code) === this.level;

  private advance(context: Context, deadline: Deadline): Search {
    const state = `${context.analyzer.project.host.typesStamp("")} ${idOf(context.file)} ${idOf(context.settings)}`;
    const search = this.current?.state === state ? this.current.search : new Search(context, { wanted: this.wanted });
    // A cancellation leaves it in the middle of a node.
    this.drop();
    if (!search.advance(context, deadline)) this.current = { search, state };
    return search;
  }

  /** The user looks at what they have just typed, however far down it is. */
  private near(context: Context, within: Range, deadline: Deadline): Diagnostic[] {
    const search = new Search(context, { wanted: this.wanted, within, isNear: true });
    search.advance(context, deadline);
    return search.findings.map(diagnosticOf);
  }
}

/** The stretch of the new text that differs, and the diagnostics outside it, where they stand now. */
function carried(diagnostics: Diagnostic[], before: string, now: string): { changed?: Range; kept: Diagnostic[] } {
  if (before === now) return { kept: diagnostics };
  const shorter = Math.min(before.length, now.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === now[start]) start++;
  while (start + tail < shorter && before[before.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  const kept = diagnostics.flatMap((one) => {
    const shift = one.end < start ? 0 : one.start > before.length - tail ? now.length - before.length : undefined;
    // The related places may have moved too, and come back with the whole list.
    return shift === undefined ? [] : { ...one, start: one.start + shift, end: one.end + shift, related: [] };
  });
  return { changed: { start, end: now.length - tail }, kept };
}
