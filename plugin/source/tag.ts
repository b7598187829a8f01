import { tagsAround } from "./comments";
import { perNode, perVersion } from "./memo";
import { looksLikeBag } from "./names";
import { boundNames } from "./scopes";
import { constructorOf } from "./syntax";
import { ts, type TS } from "./typescript";

export interface Word {
  text: string;
  start: number;
}

/** `@delegates [target] [via parameter] [only a, b | but a, b] [keep]` */
export interface DelegatesTag {
  target?: Word;
  via?: Word;
  only?: Word[];
  but?: Word[];
  keep: boolean;
}

const KEYWORDS = ["via", "only", "but", "keep"];
const NONE: readonly DelegatesTag[] = [];

const mentionsTag = perNode((file: TS.SourceFile) => file.text.includes("@delegates"));

/** The tags on a function, class or component. */
export const delegatesTagsOf = perVersion((node: TS.Node): readonly DelegatesTag[] => {
  const file = node.getSourceFile();
  if (!mentionsTag(file)) return NONE;
  return tagsAround(node)
    .filter(({ tagName }) => tagName.text === "delegates")
    .map(({ tagName }) => parseTag(wordsAfter(file.text, tagName.end)));
});

/** The words up to the end of the line, or of the next one after a comma. */
function wordsAfter(text: string, start: number): Word[] {
  const clause = /(?:,\s*[\r\n]\s*\*(?!\/)|(?!\*\/|\s@|\s-\s)[^\r\n])*/y;
  clause.lastIndex = start;
  const line = (clause.exec(text)?.[0] ?? "").replace(/\{@link\w*|\}/g, (mark) => " ".repeat(mark.length));
  return [...line.matchAll(/"([^"]*)"|'([^']*)'|,|[^\s,*]+/g)].map((match) => {
    const quoted = match[1] ?? match[2];
    return { text: quoted ?? match[0], start: start + match.index + (quoted === undefined ? 0 : 1) };
  });
}

function parseTag(words: Word[]): DelegatesTag {
  const tag: DelegatesTag = { keep: false };
  const list = (): Word[] => {
    const names = words.splice(0, 1);
    while (words[0]?.text === ",") names.push(...words.splice(0, 2).slice(1));
    return names;
  };
  if (words[0] && !KEYWORDS.includes(words[0].text)) tag.target = words.shift();
  for (let word; (word = words.shift());) {
    if (word.text === "via") tag.via = words.shift();
    else if (word.text === "only" || word.text === "but") tag[word.text] = list();
    else if (word.text === "keep") tag.keep = true;
    else break;
  }
  return tag;
}

/** Whether a tag's `only` or `but` lets a name through. */
export function tagAllows({ only, but }: DelegatesTag, name: string): boolean {
  const lists = (words: Word[]): boolean => words.some(({ text }) => text === name);
  return (!only || lists(only)) && (!but || !lists(but));
}

export function tagsOfCallee(node: TS.Node): DelegatesTag[] {
  const constructor = ts.isClassLike(node) ? constructorOf(node) : undefined;
  return [...delegatesTagsOf(node), ...(constructor ? delegatesTagsOf(constructor) : [])];
}

/** `this.field` on a class forwards members, not options. */
export function fieldOfTag({ target }: DelegatesTag, node: TS.Node): string | undefined {
  return ts.isClassLike(node) ? /^this\.([^.]+)$/.exec(target?.text ?? "")?.[1] : undefined;
}

export function pathOfTarget(text: string): string[] {
  return text.replace(/(?<!\.)#/, ".prototype.").split(".");
}

/** The parameter that a tag speaks of: the one that `via` names, or else the likeliest bag. */
export function parameterOfTag(
  { via }: DelegatesTag,
  parameters: readonly TS.ParameterDeclaration[],
): TS.ParameterDeclaration | undefined {
  if (via) return parameters.find(({ name }) => boundNames(name).some(({ text }) => text === via.text));
  return parameters.findLast((one) => restIn(one)) ?? parameters.findLast(looksLikeBag) ?? parameters.at(-1);
}

export function restIn({ name }: TS.ParameterDeclaration): TS.BindingElement | undefined {
  return ts.isObjectBindingPattern(name) ? name.elements.find(({ dotDotDotToken }) => dotDotDotToken) : undefined;
}
