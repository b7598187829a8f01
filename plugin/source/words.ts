// Which of the user's files has a word.
import type { Project } from "./project";

/**
 * Characters that a quick search looks through. Too low, and common keys of a large project cost a whole run of the
 * analysis; too high, and each rare key costs a pass over the project.
 */
const QUICK_SEARCH = 4_000_000;

const isWordCharacter = (character = ""): boolean => /[\w$]/.test(character);

/** The offsets at which a word stands on its own. */
export function* offsetsOf(word: string, text: string): Generator<number> {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
    if (!isWordCharacter(text[at - 1]) && !isWordCharacter(text[at + word.length])) yield at;
}

export function hasWord(word: string, text: string | undefined): boolean {
  return !!text && !offsetsOf(word, text).next().done;
}

export class Words {
  private texts: Map<string, { version: string; text: string }> | undefined;

  constructor(private readonly project: Project) {}

  /** Some file other than `except` that has the word now. It goes by the texts last read, and so may miss one. */
  quickFile(word: string, except: string): string | undefined {
    let left = QUICK_SEARCH;
    for (const [fileName, { text }] of this.texts ?? this.read(except)) {
      if ((left -= text.length) < 0) return undefined;
      if (fileName !== except && hasWord(word, text) && hasWord(word, this.project.source(fileName, undefined)?.text))
        return fileName;
    }
    return undefined;
  }

  /** Each file other than `except` that has the word. */
  allFiles(word: string, except: string): string[] {
    return [...this.read(except)].flatMap(([name, { text }]) => (name !== except && hasWord(word, text) ? name : []));
  }

  private read(except: string): NonNullable<Words["texts"]> {
    const known = this.texts;
    this.texts = new Map();
    for (const { fileName, version, read } of this.project.host.ownTexts?.(except).files() ?? []) {
      const before = known?.get(fileName);
      const source = before?.version === version ? before : read();
      this.texts.set(fileName, { version, text: typeof source === "string" ? source : source.text });
    }
    return this.texts;
  }
}
