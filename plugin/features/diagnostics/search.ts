// The walk over a file that runs the checks at each node. It can stop at any node, and go on in a later turn.
import type { Basis } from "../../analysis";
import type { Deadline } from "../../source/deadline";
import { indexWithin } from "../../source/indexing";
import { ts, type TS } from "../../source/typescript";
import type { Context, Range } from "../context";
import { Budget } from "./budget";
import { type Check, CHECKS } from "./checks";
import { type Code, CODES, type Finding, SETTING_OF } from "./diagnostic";
import { keepIfQuiet, skipIfQuiet } from "./quiet";
import { isSilenced } from "./silence";

/** Characters around a range that a search `isNear` looks at. A key may be reported from a literal some lines away. */
const SURROUNDINGS = 5_000;

export interface Scope {
  wanted(code: Code): boolean;
  /** Only findings that touch it are kept, and only the top-level statements that do are walked. */
  within?: Range | undefined;
  /** Nor is more of a long statement walked than the surroundings of that range. */
  isNear?: boolean;
}

/** A top-level statement that is being walked. */
interface Visit {
  statement: TS.Node;
  pending: TS.Node[];
  /** One for each turn. */
  bases: Basis[];
  isQuiet: boolean;
}

/** Good for as long as the program stays the same. */
export class Search {
  private readonly codes: Code[];
  private readonly checks: Check[];
  private readonly budgets: Budget[];
  private readonly found = new Map<string, Finding>();
  /** The next one last. */
  private readonly statements: TS.Node[];
  private visit: Visit | undefined;

  constructor(
    { file, settings, analyzer }: Context,
    private readonly scope: Scope,
  ) {
    this.codes = Object.values(CODES).filter((code) => scope.wanted(code) && settings[SETTING_OF[code]]);
    this.checks = CHECKS.filter(({ codes }) => codes.some((code) => this.codes.includes(code)));
    this.budgets = this.checks.map(() => new Budget(analyzer));
    // A tag stands before its function, in the statement around it.
    const statements = this.checks.length ? file.statements.filter(({ pos, end }) => this.touches(pos, end)) : [];
    this.statements = statements.reverse();
  }

  /** Those so far, in source order. */
  get findings(): Finding[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }

  /** The offset up to which the file has been walked. */
  get reached(): number {
    return (this.visit?.pending.at(-1) ?? this.statements.at(-1))?.pos ?? Infinity;
  }

  /** The offset from which the file was left unchecked, since it had used its share of work. */
  get uncheckedFrom(): number | undefined {
    const refused = this.budgets.flatMap(({ refusedAt }) => refusedAt?.getStart() ?? []);
    return refused.length ? Math.min(...refused) : undefined;
  }

  /** Walks on, and tells whether it came to the end. A search that has thrown is of no further use. */
  advance(context: Context, deadline?: Deadline): boolean {
    const { budgets, statements } = this;
    const { analyzer, file, settings } = context;
    const kinds = this.codes.join();
    if (deadline && statements.length && !indexWithin(file, deadline)) return false;
    while (this.visit || statements.length) {
      if (deadline && !deadline.allows(1)) return false;
      const statement = this.visit?.statement ?? (statements.pop() as TS.Node);
      if (!this.visit && skipIfQuiet(context, statement, kinds, budgets)) continue;
      const visit = (this.visit ??= {
        statement,
        pending: [statement],
        bases: [],
        isQuiet: !this.scope.isNear && !settings.hintDefaults && !statement.getFullText().includes("@delegates"),
      });
      visit.bases.push(analyzer.withBasis(statement, () => this.walk(context, visit, deadline)).basis);
      if (visit.pending.length) return false;
      keepIfQuiet(context, statement, kinds, budgets, visit.isQuiet ? visit.bases : undefined);
      this.visit = undefined;
    }
    return true;
  }

  private walk(context: Context, visit: Visit, deadline: Deadline | undefined): void {
    const { pending } = visit;
    const children: TS.Node[] = [];
    const collect = (child: TS.Node): void => void children.push(child);
    for (let node; (node = pending.pop());) {
      this.check(context, visit, node);
      ts.forEachChild(node, collect);
      const isNarrowed = this.scope.isNear && node.end - node.pos > SURROUNDINGS;
      for (let child; (child = children.pop());)
        if (!isNarrowed || this.touches(child.pos, child.end)) pending.push(child);
      if (deadline && !deadline.allows(1)) return;
    }
  }

  private check(context: Context, visit: Visit, node: TS.Node): void {
    this.checks.forEach((check, index) => {
      for (const one of check.at(context, this.budgets[index] as Budget, node, this.isReported) || []) {
        if (!this.isReported(one.code)) continue;
        visit.isQuiet = false;
        if (this.touches(one.start, one.end) && !isSilenced(context.file, one))
          this.found.set(`${one.start} ${one.code}`, one);
      }
    });
  }

  private readonly isReported = (code: Code): boolean => this.codes.includes(code);

  private touches(start: number, end: number): boolean {
    const { within } = this.scope;
    return !within || (start <= within.end && within.start <= end);
  }
}
