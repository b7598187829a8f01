// References and rename of an option.
import { askChain, type Chain, type ChainQuestion, type Mention } from "../analysis";
import { commentsOn } from "../source/comments";
import { mayBeKey } from "../source/mentions";
import { isIdentifierName, keyOf, nodeAt, type Place } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";
import { refusalFor, refusalOf, whereIs } from "./obstacles";
import { optionAt } from "./options";

export interface Found {
  name: string;
  /** The mention that was asked about. */
  asked: Mention;
  mentions: Mention[];
}

export interface References extends Found {
  /** What to tell the user, if some may be missing. */
  notice?: string | undefined;
}

export interface Rename extends Found {
  /** Why it cannot be done. */
  refusal?: string | undefined;
  /** The refusal stands even where the host's rename finds every mention. */
  overrulesHost: boolean;
  /** Other places that may be the same option. The refusal stands unless the host's rename finds these too. */
  doubts: (Place & { where: string })[];
}

export interface RenameQuestion extends Omit<ChainQuestion, "isRename"> {
  /** A shorthand at the position stands for its key, and not for its variable. */
  isKey?: boolean;
}

export function keyAt({ file }: Context, position: number): TS.Node | undefined {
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
  const { isPassed, mentions, obstacles, isDeclared, isCut, doubts } = chain;
  const isRead = isPassed && (mentions.length > 1 || !asked.writes);
  // Where the key goes out of sight, the evaluator may still know a read of it, as in a package.
  const isReadUnseen = (): boolean => obstacles.length > 0 && !isDeclared && !!optionAt(context, position);
  return isRead || isCut || doubts.length || isReadUnseen() ? { ...chain, name, asked } : undefined;
}

export function referencesAt(context: Context, position: number, question: ChainQuestion = {}): References | undefined {
  const chain = context.settings.references ? chainAt(context, position, question) : undefined;
  if (!chain?.isCut) return chain;
  return {
    ...chain,
    notice: `References of '${chain.name}' may be missing: the search was cut at a limit on its work.`,
  };
}

export function renameAt(context: Context, position: number, question: RenameQuestion = {}): Rename | undefined {
  const { to, isKey } = question;
  const chain = context.settings.rename ? chainAt(context, position, { ...question, isRename: true }) : undefined;
  if (!chain) return undefined;
  const { name, asked, mentions, obstacles, isDeclared, isForwarded } = chain;
  // On a shorthand the host renames the variable and keeps the key, which breaks nothing.
  if (asked.isShorthand && !isKey && (obstacles.length || asked.writes || isDeclared || !isForwarded)) return undefined;
  const refusal =
    refusalFor(context, name, obstacles) ??
    (to === undefined || isIdentifierName(to)
      ? undefined
      : `'${name}' cannot be renamed: '${to}' is not an identifier.`);
  const doubts = chain.doubts.map((place) => ({ ...place, where: whereIs(context, place) }));
  // With no read in sight, the host's rename would be that of one end.
  const overrulesHost = !isDeclared || (chain.isReadOutOfSight && !chain.isCut);
  return { name, asked, mentions, refusal, doubts, overrulesHost };
}

/** How the host's rename differs from ours. */
export interface Difference {
  /** It lacks one of our mentions. */
  isMissing: boolean;
  /** Where it lacks one of our doubts. */
  doubt: string | undefined;
  /** Where it has a place that we lack. */
  extra: string | undefined;
}

/** Whose rename it is, once the host has told its own. It is the host's only if that leaves nothing behind. */
export function settle(
  { name, refusal, overrulesHost }: Pick<Rename, "name" | "refusal" | "overrulesHost">,
  { isMissing, doubt, extra }: Difference,
): "host" | "ours" | { refusal: string } {
  if (refusal && (isMissing || overrulesHost)) return { refusal };
  if (refusal && doubt)
    return {
      refusal: `${refusal} The '${name}' at ${doubt} may be the same option: give it the option's type if it is.`,
    };
  if (!isMissing) return "host";
  return extra ? { refusal: refusalOf(name, "a mention of it cannot be placed", extra) } : "ours";
}
