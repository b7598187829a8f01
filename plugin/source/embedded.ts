// Vue, Svelte, Astro, MDX and HTML files hold code that no program shows as it is written, so what they use is told from
// their text.
import { perNode } from "./memo";
import { MAX_FILE_SIZE, type Project } from "./project";
import { type Reach, reachOf } from "./reach";

interface Code {
  version: string;
  /** The last request in which that version was found to hold. */
  turn: number;
  text: string;
}

const SCRIPTS = /<script\b[^>]*>[^]*?<\/script/gi;

/** The parts of a file in which it may name something of another file. Prose and markup would match any common word. */
function codeIn(fileName: string, text: string): string {
  const parts = (source: string, ...patterns: RegExp[]): string =>
    patterns.flatMap((pattern) => source.match(pattern) ?? []).join("\n");
  if (/\.html?$/i.test(fileName)) return parts(text, SCRIPTS, /\son\w+\s*=\s*("[^"]*"|'[^']*')/gi);
  if (!/\.mdx$/i.test(fileName)) return text;
  const withoutSamples = text.replace(/^[ \t]*(```|~~~)[^]*?^[ \t]*\1/gm, "");
  return parts(withoutSamples, /^(import|export)\b(.|\r?\n(?!\r?\n))*/gm, /<[A-Za-z][^<>]*/g, /\{[^{}]*\}/g);
}

const codesOf = perNode<Reach, Map<string, Code>>(() => new Map());

/** The files of those kinds that may use the file `near`, and in whose code `word` stands as a whole word. */
export function embeddedMentions(project: Project, near: string, word: string): string[] {
  const { host, turn } = project;
  const reach = reachOf(project, near);
  const codes = codesOf(reach);
  const codeOf = (name: string): string => {
    const known = codes.get(name);
    if (known?.turn === turn) return known.text;
    project.throwIfCancelled();
    const [unsaved, stat] = [host.unsaved?.(name), host.disk.stat(name)];
    const version = unsaved ?? stat?.stamp ?? "";
    const read = (): string => unsaved ?? (((stat?.size ?? 0) <= MAX_FILE_SIZE && host.disk.readFile(name)) || "");
    const text = known?.version === version ? known.text : codeIn(name, read());
    codes.set(name, { version, turn, text });
    return text;
  };
  // A template may spell `PriceTag` as `price-tag`.
  const spellings = [word, word.replace(/\B[A-Z]/g, "-$&").toLowerCase()].map((one) =>
    one.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"),
  );
  const pattern = new RegExp(`(?<![$\\p{ID_Continue}])(${spellings.join("|")})(?![$\\p{ID_Continue}])`, "u");
  return reach.templates.filter((name) => pattern.test(codeOf(name)));
}

/** Whether a file can use another's exports without importing them, as Nuxt lets it. */
export function mayAutoImport(fileName: string): boolean {
  return /\.(vue|svelte)$/i.test(fileName);
}
