// References and rename of an option.
import { askChain, type Chain, type ChainQuestion, type Mention, type Obstacle } from "../analysis";
import { commentsOn } from "../source/comments";
import { mayBeKey } from "../source/mentions";
import { isIdentifierName, keyOf, nodeAt, type Place } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";
import { optionAt } from "./options";

export interface Found {
  name: string;
  /** The mention that was asked about. */
  asked: Mention;
  mentions: Mention[];
}

export interface Rename extends Found {
  /** Why it cannot be done. */
  refusal?: string;
  /** The refusal stands even where the host's rename finds every mention. */
  overrulesHost: boolean;
}

const SENTENCES: Record<Obstacle["kind"], string> = {
  package: "it also belongs to a package",
  passed: "it reaches code that cannot be seen",
  element: "it reaches a host element",
  child: "a parent that cannot be seen may read or set it",
  stored: "it is stored where other code may read it",
  serialised: "it is printed or serialised",
  enumerated: "the keys of its bag are listed",
  computed: "its bag is used under a computed key",
  unseen: "it may come from data that cannot be seen",
  uncalled: "it passes through a function whose callers cannot be seen",
  imported: "it may be used by a file whose calls cannot be seen",
  unimported: "it may be used through a default export that no file imports",
  text: "its name is also used as text",
  typed: "a mapped type or a declaration file may name it too",
  fixed: "its name has a meaning of its own",
  taken: "the new name is in use",
  cut: "the search was cut at a limit on its work",
};

/** The order in which obstacles are worth telling: each of the later ones may follow from an earlier. */
const TELLING = ["taken", "imported", "unimported", "package", "element", "serialised", "enumerated", "stored"];

function keyAt({ file }: Context, position: number): TS.Node | undefined {
  const inComment = (comment: TS.Node): TS.Node =>
    ts.forEachChild(comment, (child) =>
      child.pos <= position && position <= child.end ? inComment(child) : undefined,
    ) ?? comment;
  const node = nodeAt(file, position);
  if (node.getStart() <= position) return mayBeKey(node) ? node : undefined;
  const holder = ts.findAncestor(node, (one) => commentsOn(one).length > 0);
  const comment = holder && commentsOn(holder).find(({ pos, end }) => pos <= position && position < end);
  const inner = comment && inComment(comment);
  return inner && mayBeKey(inner) ? inner : undefined;
}

function chainAt(context: Context, position: number, question: ChainQuestion): (Found & Chain) | undefined {
  const node = keyAt(context, position);
  const name = keyOf(node);
  const chain = node && askChain(context.analyzer.project, node, question);
  const asked = chain?.mentions.find(
    ({ file, start, end }) => file === context.file.fileName && start - 1 <= position && position <= end + 1,
  );
  if (!name || !asked || !chain) return undefined;
  const isRead = chain.isPassed && (chain.mentions.length > 1 || !asked.writes);
  // Where the key goes out of sight, the evaluator may still know a read of it, as in a package.
  const mayBeRead = (): boolean => chain.obstacles.some(({ kind }) => kind === "cut") || !!optionAt(context, position);
  const isOption = isRead || (chain.obstacles.length > 0 && !chain.isDeclared && mayBeRead());
  return isOption ? { ...chain, name, asked } : undefined;
}

export function referencesAt(context: Context, position: number, question: ChainQuestion = {}): Found | undefined {
  return context.settings.references ? chainAt(context, position, question) : undefined;
}

export function renameAt(context: Context, position: number, question: ChainQuestion = {}): Rename | undefined {
  const { to } = question;
  const chain = context.settings.rename ? chainAt(context, position, question) : undefined;
  if (!chain) return undefined;
  const { name, asked, mentions, obstacles, isDeclared, isForwarded } = chain;
  const rank = ({ kind }: Obstacle): number => (TELLING.includes(kind) ? TELLING.indexOf(kind) : TELLING.length);
  const [obstacle] = obstacles.toSorted((a, b) => rank(a) - rank(b));
  // On a shorthand the host renames the variable and keeps the key, which breaks nothing.
  if (asked.isShorthand && (obstacle || asked.writes || isDeclared || !isForwarded)) return undefined;
  const refusal = obstacle
    ? refusalOf(name, SENTENCES[obstacle.kind], whereIs(context, obstacle.place))
    : to === undefined || isIdentifierName(to)
      ? undefined
      : `'${name}' cannot be renamed: '${to}' is not an identifier.`;
  return { name, asked, mentions, refusal, overrulesHost: !isDeclared };
}

/**
 * Whose rename it is, once the host has told its own. `missed` is whether the host lacks a mention of ours, and `extra`
 * tells where it has one that we lack.
 */
export function settle(
  ours: Pick<Rename, "name" | "refusal" | "overrulesHost">,
  missed: boolean,
  extra: string | undefined,
): "host" | "ours" | { refusal: string } {
  if (!missed && !(ours.refusal && ours.overrulesHost)) return "host";
  const refusal = ours.refusal ?? (extra && refusalOf(ours.name, "a mention of it cannot be placed", extra));
  return refusal ? { refusal } : "ours";
}

export function refusalOf(name: string, reason: string, where: string): string {
  return `'${name}' cannot be renamed: ${reason}, at ${where}.`;
}

export function whereIs({ analyzer }: Context, { file, start }: Place): string {
  const line = start && analyzer.project.file(file)?.getLineAndCharacterOfPosition(start).line;
  return `${file.split("/").at(-1)}${line === undefined || /\.(vue|svelte)$/.test(file) ? "" : `:${line + 1}`}`;
}
