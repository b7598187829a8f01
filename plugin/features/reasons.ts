// Why a list of options may be short, in words.
import type { Parameter, Reason } from "../analysis";
import { packageOf } from "../source/disk";
import type { Context } from "./context";
import { code, joined, type RichText } from "./text";

/** Reasons that hover shows for one bag. */
const MAX_SHOWN = 3;

const SENTENCES: Record<Reason["kind"], (subject: string) => string> = {
  passed: (callee) => `Other options may go to ${callee}`,
  element: (element) => `Other props go to ${element}`,
  returned: () => "The bag is handed back, so other code may read it",
  stored: () => "The bag is stored where other code may read it",
  enumerated: () => "The keys of the bag are listed, so any may matter",
  computed: () => "The bag is read under a computed key",
  kept: () => "A @delegates tag leaves the bag open",
  replaced: () => "Other code may replace a function on the way",
  typed: (callee) => `Only the type of ${callee} is known, so a subclass may read other options`,
  build: () => "A module on the way has another build, which may read other options",
  filtered: () => "A @delegates tag keeps some options off the list",
  supplied: (callee) => `These options are those of what the project's callers give for ${callee}`,
  guessed: (callee) => `These options are a guess, since ${callee} cannot be read`,
  syntax: () => "A function on the way has syntax that TypeScript cannot read, so it may take other options",
  cut: (bound) => `The list was cut at a limit on ${bound}`,
};

/** One sentence, without its place. `quote` marks source text. */
export function reasonText({ kind, subject }: Reason, quote = code): string {
  return SENTENCES[kind](
    subject === undefined ? "code that cannot be seen" : kind === "cut" ? subject : quote(subject),
  );
}

/** The reasons of a parameter, whether or not any option was found. */
export function reasonsOf({ bag, reasons = [] }: Parameter): Reason[] {
  return bag?.closed ? [] : (bag?.reasons ?? reasons);
}

/** The reasons that are worth a line in hover. Where no option shows, only those that say that some were lost. */
export function nearestReasons(parameter: Parameter): Reason[] {
  const loses = ({ kind }: Reason): boolean => kind === "passed" || kind === "cut";
  const told = reasonsOf(parameter).filter((one) =>
    parameter.bag ? one.depth || one.kind !== "passed" : one.depth && loses(one),
  );
  const distinct = told.filter(
    (one, index) => told.findIndex((other) => reasonText(other) === reasonText(one)) === index,
  );
  // A guess or a cut says the most about the list, however far away it is.
  const grave = ["guessed", "cut"].flatMap((kind) => distinct.find((one) => one.kind === kind) ?? []);
  return [...new Set([...grave, ...distinct])].slice(0, MAX_SHOWN);
}

export function reasonListing({ analyzer }: Context, reasons: readonly Reason[]): RichText {
  const lines = reasons.map((reason): RichText => {
    const { place } = reason;
    const line = analyzer.project.linesOf(place.file)?.getLineAndCharacterOfPosition(place.start).line;
    const text = `${place.file.split("/").at(-1)}${line === undefined ? "" : `:${line + 1}`}`;
    return [`${reasonText(reason)}, `, { text, place }, "."];
  });
  const canBeTagged = reasons.some(({ kind, place }) => kind === "passed" && !packageOf(place.file));
  return joined([...lines, canBeTagged ? ["A `@delegates` tag can name the target."] : []], "\n\n");
}
