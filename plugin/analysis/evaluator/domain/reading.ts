import { LIMITS } from "../../budget";

/**
 * The files that one run has read, with those of its summaries. All runs of a question share one bound, since their
 * syntax trees are in memory at the same time. A file counts whether or not it was parsed already.
 */
export class Reading {
  /** The characters of each file. */
  readonly files = new Map<string, number>();
  private readonly question: Reading;
  private characters = 0;

  /** `outer` is that of the run that asked for this run's summary. */
  constructor(private readonly outer?: Reading) {
    this.question = outer?.question ?? this;
  }

  /** Whether the question has reached its bound. */
  get isFull(): boolean {
    return this.question.characters >= LIMITS.source;
  }

  admits(fileName: string): boolean {
    return !this.isFull || this.question.files.has(fileName);
  }

  /** Whether all of these can be read below the bound. */
  hasRoomFor(files: ReadonlyMap<string, number>): boolean {
    let { characters } = this.question;
    for (const [fileName, length] of files) if (!this.question.files.has(fileName)) characters += length;
    return characters < LIMITS.source;
  }

  add(fileName: string, length: number): void {
    if (this.files.has(fileName)) return;
    this.files.set(fileName, length);
    this.characters += length;
    this.outer?.add(fileName, length);
  }
}
