// Where a search was cut or lost sight of an option, other places that spell its name may still be the same option.
// TypeScript's rename would leave those behind:
//
//   shelf({ width: 3 });                                    // a `.d.ts` declares this key
//   const shelf = (o) => JSON.parse(JSON.stringify(o)).width;   // and nothing leads to this read
import { isJavaScriptFile } from "../../source/disk";
import { declarationsAt, isTypeMember, mayBeKey, spellingsIn } from "../../source/mentions";
import type { Project } from "../../source/project";
import { calleeOf, isCall, rootOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { ChainSearch } from "./chain-search";
import type { ProjectSolver } from "./modules";
import type { Cause } from "./pointers";

export class Doubts {
  /** The places that spell the key, and that neither the search nor the host has found. */
  private readonly others: TS.Node[];

  constructor(
    private readonly solver: ProjectSolver,
    private readonly key: string,
    private readonly search: ChainSearch,
    isFound: (node: TS.Node) => boolean,
  ) {
    // Of the files that the host has not loaded, only those that the search came to: the others may be a build.
    const files = [...new Set([...solver.importers.mentioning(key), ...solver.modules.keys()])];
    solver.project.host.include?.(files);
    const spellings = files.flatMap((file) => spellingsIn(file, key));
    this.others = spellings.filter((one) => isUsedAsKey(one) && !search.nodes.has(one) && !isFound(one));
  }

  /** After a whole search: the places without a type that are out of sight at the other end. */
  beyondObstacles(): TS.Node[] {
    const { solver, key, search } = this;
    const { project } = solver;
    return this.untyped().filter((node) => {
      const other = new ChainSearch(project, solver, key);
      other.follow(node);
      const [exits, entries] = other.nodes.get(node) ? [other.exits, search.entries] : [search.exits, other.entries];
      if (!exits.size || !entries.size) return false;
      // In TypeScript such ends are common, as `error.name` and `send({ name })` are, and seldom meet.
      const ways = new Set([...exits].flatMap(waysOf));
      return isJavaScriptFile(node.getSourceFile()) || [...entries].flatMap(waysOf).some((way) => ways.has(way));
    });
  }

  /** After a search that was cut: each place without a type, and each member that the option may fill unnoticed. */
  beyondCut(declarations: readonly TS.Node[]): TS.Node[] {
    const { project } = this.solver;
    const isTwin = ({ parent }: TS.Node): boolean =>
      !declarations.includes(parent) && declarations.some((own) => mayStandFor(project, own, parent));
    return [...this.untyped(), ...this.others.filter(isTwin)];
  }

  /** In JavaScript, a type that is inferred from a literal does not say where the literal goes. */
  private untyped(): TS.Node[] {
    const { project } = this.solver;
    return this.others.filter((node) => {
      project.throwIfCancelled();
      const declarations = declarationsAt(project, node, this.key);
      const isStated = (one: TS.Node | undefined): boolean =>
        !one || isTypeMember(one) || !isJavaScriptFile(one.getSourceFile());
      return !isTypeMember(node.parent) && !declarations.some(isStated);
    });
  }
}

/** Most strings are values. One counts where it stands in a key's place, or in a list or a variable that may hold keys. */
function isUsedAsKey(node: TS.Node): boolean {
  if (!ts.isStringLiteralLike(node)) return mayBeKey(node);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  if (ts.isCallExpression(parent)) return parent.arguments[0] !== node || /hasOwn/.test(parent.expression.getText());
  return (
    (parent as TS.NamedDeclaration).name === node ||
    [
      ts.isElementAccessExpression,
      ts.isComputedPropertyName,
      ts.isArrayLiteralExpression,
      ts.isVariableDeclaration,
    ].some((is) => is(parent))
  );
}

/** A value may come back in the file where it left, or through the same object, as by `queue.add` and `queue.take`. */
function waysOf({ node }: Cause): (TS.SourceFile | string)[] {
  return [node.getSourceFile(), ...(isCall(node) ? [rootOf(calleeOf(node)).getText()] : [])];
}

/** The compiler reports a required member that a rename leaves behind, and says nothing of an optional one. */
function mayStandFor(project: Project, own: TS.Node, other: TS.Node): boolean {
  const checker = project.checker(other.getSourceFile());
  if (!checker || !ts.isPropertySignature(other) || !other.questionToken) return false;
  const [from, to] = [checker.getTypeAtLocation(own), checker.getTypeAtLocation(other)];
  return checker.isTypeAssignableTo(from, to);
}
