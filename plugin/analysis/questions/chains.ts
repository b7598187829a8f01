// The chain of a key: the reads and writes that meet on some object, and the types that declare them.
// A run of the evaluator starts at one call and may guess. A rename needs every caller and no guess, so it asks the solver.
import { embeddedMentions } from "../../source/embedded";
import { declarationsAt, isPublished, isTypeMember, mayBeKey, spellingsIn } from "../../source/mentions";
import type { Project } from "../../source/project";
import { isAccess, keyOf, type Place, placeOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import type { Chain } from "../chain";
import { POINTS_TO_TABLE } from "../models";
import { ChainSearch } from "../points-to/chain-search";
import { Doubts } from "../points-to/doubts";
import { ProjectSolver } from "../points-to/modules";
import { finishes, TooMuchWork } from "../points-to/solver";

export interface ChainQuestion {
  /** The chain is to be renamed, so one obstacle may be enough. */
  isRename?: boolean;
  /** A new name, which must be free. */
  to?: string | undefined;
  /** Whether the host has found the mention that starts at a place. */
  isKnown?: ((file: string, start: number) => boolean) | undefined;
}

/** `undefined` where the name is plainly no option, or is declared and the host has found all that spells it. */
export function askChain(project: Project, node: TS.Node, { isRename, to, isKnown }: ChainQuestion): Chain | undefined {
  const key = keyOf(node);
  if (!key || /^\d/.test(key)) return undefined;
  const declarations = declarationsAt(project, node, key).filter((one) => !!one);
  const isMember = (one: TS.Node): boolean =>
    (ts.isClassElement(one) && ts.isClassLike(one.parent) && !ts.isPropertyDeclaration(one)) ||
    (isPublished(one) && isAccess(node.parent));
  if (declarations.length && declarations.every(isMember)) return undefined;
  const isDeclared = declarations.some(isTypeMember);
  const question = {
    names: to === undefined ? [key] : [key, to],
    isAbout: (one: TS.Node) => one.getText().includes(key),
    maxSteps: LIMITS.solverSteps.chain,
  };
  const solver = new ProjectSolver(project, node.getSourceFile(), question, POINTS_TO_TABLE);
  const isFound = (one: TS.Node): boolean => !!isKnown?.(one.getSourceFile().fileName, nameIn(one).start);
  const { importers } = solver;
  const isHostWhole = (): boolean => {
    // The code that a declaration file stands for may be in no project.
    if (declarations.some((one) => one.getSourceFile().isDeclarationFile && !isPublished(one))) return false;
    const isAllFound = (file: TS.SourceFile): boolean => spellingsIn(file, key).filter(mayBeKey).every(isFound);
    const files = importers.mentioning(key);
    if (!files.every(isAllFound) || importers.isMentionedOutside(key)) return false;
    // A key that is given and never read here is read somewhere else.
    const uses = files
      .flatMap((file) => spellingsIn(file, key).filter(mayBeKey))
      .filter((one) => !isTypeMember(one.parent));
    return !isRename || !uses.length || !uses.every(({ parent }) => ts.isObjectLiteralElement(parent));
  };
  if (isDeclared && isKnown && isHostWhole()) return undefined;

  let isRefused = false;
  const search: ChainSearch = new ChainSearch(project, solver, key, () => {
    // With an obstacle, and a mention that the host's rename lacks, nothing that is found later changes the verdict.
    const { obstacles, isPassed, mentions } = search.result(isDeclared);
    const isMissed = isKnown ? mentions.some(({ file, start }) => !isKnown(file, start)) : !isDeclared;
    isRefused = !!isRename && obstacles.length > 0 && isPassed && mentions.length > 1 && isMissed;
    if (isRefused) throw new TooMuchWork();
  });
  const isCut = !finishes(() => search.from(node, to, isDeclared)) && !isRefused;
  if (isCut) search.block({ kind: "cut", node });
  const chain = search.result(isDeclared);
  const mayBeLeftToHost = isRename && !isRefused && chain.obstacles.length > 0 && (isDeclared || chain.isPassed);
  if (!mayBeLeftToHost) return { ...chain, isCut, doubts: [] };
  const doubts = new Doubts(solver, key, search, isFound);
  let found: TS.Node[] | undefined;
  if (!isCut) finishes(() => (found = doubts.beyondObstacles()));
  found ??= doubts.beyondCut([...declarations, ...search.members]);
  const templates = embeddedMentions(project, node.getSourceFile().fileName, key).filter(
    (file) => isCut || chain.obstacles.some(({ place }) => place.file === file),
  );
  return { ...chain, isCut, doubts: [...found.map(nameIn), ...templates.map((file) => ({ file, start: 0, end: 0 }))] };
}

/** Without its quotes. */
function nameIn(node: TS.Node): Place {
  const { file, start, end } = placeOf(node);
  const quotes = Number(ts.isStringLiteralLike(node));
  return { file, start: start + quotes, end: end - quotes };
}
