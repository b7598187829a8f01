// Why a key cannot be renamed, in words: the cause, its place, and what the user can do.
import type { Obstacle } from "../analysis";
import { pathFromRoot } from "../source/reach";
import type { Place } from "../source/syntax";
import type { Context } from "./context";

/** In the order in which they are worth telling: each of the later ones may follow from an earlier. */
const SENTENCES: Record<Obstacle["kind"], (obstacle: Obstacle) => string> = {
  taken: () => "the new name is in use",
  fixed: () => "its name has a meaning of its own",
  template: () => "it may be used by a file whose calls cannot be seen",
  unresolved: () => "it may be used through an import that does not resolve",
  loaded: () => "it may be used through an import with a computed name",
  size: () => "it may be used by a file that is too large to read",
  global: () => "it may be used through a global, by another script",
  unimported: () => "it may be used through a default export that no file imports",
  package: ({ subject, specifier }) =>
    subject && specifier ? `it reaches ${subject}, from the package '${specifier}'` : "it also belongs to a package",
  element: ({ subject }) => `it reaches ${subject ? `${subject}, ` : ""}a host element`,
  serialised: () => "it is printed or serialised",
  enumerated: () => "the keys of its bag are listed",
  stored: () => "it is stored where other code may read it",
  passed: ({ subject }) => `it reaches ${subject ? `${subject}, whose code` : "code that"} cannot be seen`,
  child: () => "a parent that cannot be seen may read or set it",
  computed: () => "its bag is used under a computed key",
  unseen: () => "it may come from data that cannot be seen",
  uncalled: () => "it passes through a function whose callers cannot be seen",
  text: () => "its name is also used as text",
  typed: () => "a mapped type or a declaration file may name it too",
  cut: () => "the search was cut at a limit on its work",
};

const ADVICE: Partial<Record<Obstacle["kind"], string>> = {
  taken: "Choose another name.",
  unresolved: 'Add the alias to "paths" in tsconfig.json or jsconfig.json.',
  uncalled: "Call that function somewhere in the project, as in a test.",
};

export function refusalOf(name: string, reason: string, where: string, advice?: string): string {
  return `'${name}' cannot be renamed: ${reason}, at ${where}.${advice ? ` ${advice}` : ""}`;
}

/** The refusal for the obstacle that is most worth telling. */
export function refusalFor(context: Context, name: string, obstacles: readonly Obstacle[]): string | undefined {
  const kinds = Object.keys(SENTENCES);
  const [first] = obstacles.toSorted((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  return first && refusalOf(name, SENTENCES[first.kind](first), whereIs(context, first.place), ADVICE[first.kind]);
}

/** Such as `src/shop.js:3`. */
export function whereIs({ analyzer: { project }, file: home }: Context, { file, start, end }: Place): string {
  const isWholeFile = !start && !end && !/\.[cm]?[jt]sx?$/.test(file);
  const line = isWholeFile ? undefined : project.linesOf(file)?.getLineAndCharacterOfPosition(start).line;
  return pathFromRoot(project, home.fileName, file) + (line === undefined ? "" : `:${line + 1}`);
}
