// What a remembered answer was computed from, and whether all of that is still as it was.
import type { Files } from "./files";
import type { Packages } from "./packages";
import type { Asked } from "./queries";
import type { Resolution, Resolver } from "./resolution";

/** What an answer was computed from: it holds while all of these are as they were. */
export class Inputs {
  readonly files = new Map<string, string>();
  /** Where imports led. A folder on the way may change, as at every save, as long as they lead there still. */
  readonly imports = new Set<Resolution>();
  /** Those of the remembered facts that it used. */
  readonly parts = new Set<Inputs>();
  /** While it is being recorded: what it is recorded for. */
  outer: Inputs | undefined;
  /** These are not checked with the rest, since they are about nodes that only the asker can find again. */
  readonly asked: Asked[] = [];
  /** All but what lies in packages, which was found to hold in that round. */
  outsidePackages: { round: number; files: [string, string][]; imports: Resolution[] } | undefined;

  /**
   * Without `options`, it holds under any compiler options that lead its imports to the same files.
   * `home` is the file that was asked about. An answer rests on a slice of it, and on all of it only if it imports it.
   */
  constructor(
    readonly options: string | undefined,
    readonly home?: string,
  ) {}
}

/** The files of some inputs, and of all that they used. */
export function filesIn(inputs: Iterable<Inputs>): string[] {
  const all = new Set(inputs);
  for (const { parts } of all) for (const part of parts) all.add(part);
  return [...new Set([...all].flatMap(({ files }) => [...files.keys()]))];
}

/** Checks inputs against the project as it is now. One serves one request. */
export class InputsCheck {
  /** Inputs that are known to hold for this request. */
  private readonly confirmed = new WeakSet<Inputs>();

  constructor(
    private readonly files: Files,
    private readonly resolver: Resolver,
    private readonly packages: Packages,
  ) {}

  /** `options` is the present stamp of the compiler options. */
  holds(inputs: Inputs, options: string): boolean {
    const { packages, resolver } = this;
    if (this.confirmed.has(inputs)) return true;
    if ((inputs.options ?? options) !== options || ![...inputs.parts].every((part) => this.holds(part, options)))
      return false;
    const recent = inputs.outsidePackages?.round === packages.round ? inputs.outsidePackages : undefined;
    const { files, imports } = recent ?? inputs;
    for (const [fileName, version] of files) if (this.files.versionOf(fileName) !== version) return false;
    for (const known of imports) {
      const now = resolver.resolve(known);
      if (now.fileName !== known.fileName) return false;
      if (known.hasOther !== undefined && resolver.hasOtherBuild(now) !== known.hasOther) return false;
    }
    inputs.outsidePackages = recent ?? {
      round: packages.round,
      files: [...files].filter(([fileName]) => !packages.watch(fileName)),
      imports: [...imports].filter(({ from }) => !packages.watch(from)),
    };
    this.confirmed.add(inputs);
    return true;
  }
}
