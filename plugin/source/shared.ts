// What the projects of one server share. None of it is taken on trust: each project checks an entry against its own
// files and imports before it uses it.
import { MAX_PARSED_SIZE, type Parsed } from "./files";
import type { Inputs } from "./inputs";
import { Recent } from "./recent";
import type { Resolutions } from "./resolution";

/** Options that stay remembered, at some hundred bytes each. Too low, packages are read again; too high, memory grows. */
export const MAX_REMEMBERED = 30_000;
/** Facts under one key, for projects whose imports lead to other files. Too high, and a miss checks many old ones. */
const MAX_VARIANTS = 8;
/** Sets of options whose imports a new project finds resolved. An open project keeps its own in any case. */
const MAX_RESOLVERS = 16;

export interface Remembered {
  fact: object;
  inputs: Inputs;
  weight: number;
}

export class Shared {
  readonly parsed = new Recent<Parsed>(MAX_PARSED_SIZE);
  /** By the stamp of a resolver. */
  readonly resolutions = new Recent<Resolutions>(MAX_RESOLVERS);
  /** The one that was used last comes first. */
  private readonly facts = new Recent<Remembered[]>(MAX_REMEMBERED);

  recall(key: string, holds: (inputs: Inputs) => boolean): Remembered | undefined {
    const variants = this.facts.get(key) ?? [];
    const index = variants.findIndex(({ inputs }) => holds(inputs));
    if (index > 0) variants.unshift(...variants.splice(index, 1));
    return index < 0 ? undefined : variants[0];
  }

  remember(key: string, fact: Remembered): void {
    const variants = [fact, ...(this.facts.get(key) ?? [])].slice(0, MAX_VARIANTS);
    const weight = variants.reduce((sum, one) => sum + one.weight, 0);
    this.facts.set(key, variants, weight);
  }
}
