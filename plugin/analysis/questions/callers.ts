// Who calls a function, and which objects reach a parameter of it. Only callers that can be seen are told: a package may
// import any export, and an edit that feared those could change no exported function.
import { getOrAdd } from "../../source/memo";
import { declarationsAt, spellingsIn } from "../../source/mentions";
import type { Project } from "../../source/project";
import { type CallNode, type FunctionNode, isCall, keyOf, type Place, wrapped } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { LIMITS } from "../budget";
import { POINTS_TO_TABLE } from "../models";
import { at } from "../points-to/calls";
import { ProjectSolver } from "../points-to/modules";
import type { AbstractObject, Call, Oddity } from "../points-to/pointers";
import { finishes } from "../points-to/solver";

export interface Caller {
  call: CallNode;
  /** The arguments are the ones written there. In `list.map(product)` they are not. */
  isDirect: boolean;
}

export interface Unseen {
  /** A file that we do not parse, and that may make a call too. */
  template?: Place | undefined;
  /** The search reached its limit, so there may be more. */
  isCut: boolean;
}

/** An object that a copy of its own keys cannot stand for, and the call that passes it. */
export interface OddArgument {
  oddity: Oddity;
  node: TS.Node;
}

const RESHAPES = ["definePropert", "setPrototypeOf", "__proto__"];

/** Good for one request. */
export class CallsOfFunction {
  private readonly solver: ProjectSolver;
  /** A constructor is called by its class, and that by each subclass without a constructor. */
  private readonly callees = new Set<AbstractObject>();
  private readonly answers = new Map<TS.Node, Unseen & { odd?: OddArgument }>();
  readonly callers: Unseen & { all: Caller[] };

  constructor(
    project: Project,
    private readonly owner: FunctionNode,
  ) {
    const isAbout = (node: TS.Node): boolean => !!ts.findAncestor(owner, (outer) => outer === node);
    const question = { names: [], isAbout, maxSteps: LIMITS.solverSteps.calls };
    this.solver = new ProjectSolver(project, owner.getSourceFile(), question, POINTS_TO_TABLE);
    const isCut = !finishes(() => this.findCalls());
    this.callers = { ...this.listCallers(), isCut };
  }

  /** What is special about the objects that callers pass for a parameter. */
  argumentsFor(parameter: TS.ParameterDeclaration, index: number): Unseen & { odd?: OddArgument } {
    const { solver } = this;
    return getOrAdd(this.answers, parameter, () => {
      const [pointer] = [...solver.arrivals].find(([, one]) => one === parameter) ?? [];
      const objects = (): AbstractObject[] => pointer?.pointsTo ?? [];
      const isWhole =
        !this.callers.isCut &&
        finishes(() => {
          if (pointer) solver.want(pointer);
          solver.solve();
          if (objects().some(oddityOf) || !RESHAPES.some((word) => solver.importers.mentioning(word).length)) return;
          // A getter or a prototype may be added anywhere that the object goes.
          for (const object of objects()) if (object.kind === "object" && !object.role) solver.track(object);
          solver.solve();
        });
      const object = objects().find(oddityOf);
      const oddity = object && oddityOf(object);
      const call = object && this.calls().find((one) => at(one, index).pointsTo?.includes(object));
      if (object && oddity) return { odd: { oddity, node: (call ?? object).node }, isCut: false };
      const template = objects().find(({ cause }) => cause?.kind === "template")?.cause?.place;
      return { template, isCut: !isWhole };
    });
  }

  private findCalls(): void {
    const { solver, owner } = this;
    const typed = this.typedCalls();
    const callee = solver.join();
    for (const call of typed) solver.typedCallees.set(call, callee);
    for (const node of [owner, ...typed]) solver.moduleOf(node.getSourceFile()).readAround(node);
    const own = solver.made.get(owner);
    if (own) solver.flow(own.home, callee);
    if (own) this.callees.add(own);
    for (const object of this.callees) {
      solver.track(object);
      solver.solve();
      for (const call of object.calls ?? []) {
        const relay = solver.relayed.get(call.items);
        if (relay) this.callees.add(relay());
      }
    }
  }

  private calls(): Call[] {
    const all = [...this.callees].flatMap(({ calls = [] }) => calls);
    return all.filter(({ items, isBlind }) => !isBlind && !this.solver.relayed.has(items));
  }

  /** In `(shop: Shop) => shop.sell(order)`, only the type may say what `shop` is. */
  private typedCalls(): TS.Node[] {
    const { project, importers } = this.solver;
    const { parent } = wrapped(this.owner);
    const member = ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent) ? parent : this.owner;
    const name = ts.isClassElement(member) || ts.isObjectLiteralElement(member) ? keyOf(member.name) : undefined;
    if (name === undefined) return [];
    const files = importers.mentioning(`.${name}`);
    project.host.include?.(files);
    return files
      .flatMap((file) => spellingsIn(file, name))
      .flatMap((node) => {
        const call = node.parent.parent;
        const isCalled = ts.isCallExpression(call) && call.expression === node.parent;
        return isCalled && declarationsAt(project, node, name).includes(member) ? call : [];
      });
  }

  private listCallers(): Pick<Unseen, "template"> & { all: Caller[] } {
    const { solver, owner } = this;
    const all = new Map<TS.Node, Caller>();
    for (const { node, items } of this.calls()) {
      const isBorrowed = ts.isCallExpression(node) && /\.(call|apply)$/.test(node.expression.getText());
      const isDirect = solver.written.has(items) || isBorrowed || ts.isJsxOpeningLikeElement(node);
      if (isCall(node)) all.set(node, { call: node, isDirect });
    }
    const own = solver.made.get(owner);
    const template = own && solver.factsOf(own).exposures.find(({ kind }) => kind === "template")?.place;
    return { all: [...all.values()], template };
  }
}

function oddityOf({ oddity, cause }: AbstractObject): Oddity | undefined {
  return oddity ?? (cause?.kind === "unseen" && ts.isNewExpression(cause.node) ? "instance" : undefined);
}
