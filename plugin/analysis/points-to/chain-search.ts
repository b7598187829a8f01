// Gathers the mentions of a key that belong together, and each place where their objects go out of sight.
//
//   const given = { size: 1 };   page({ ...given });   function page(o) { return o.size; }
//
// The write in `given` makes that object a *holder* of the key, and so is its copy. A read of a holder is a mention.
// From a read it goes the other way: each object that it may be used on is *inspected* for writes of the key.
import { namesOfMember } from "../../source/dotted-names";
import { getOrAdd, perNode } from "../../source/memo";
import {
  declarationFileOf,
  declarationsAt,
  isChecked,
  isPublished,
  isTyped,
  isTypeMember,
  mayBeKey,
  mayHoldTypes,
  placesInTags,
  spellingsIn,
} from "../../source/mentions";
import type { Project } from "../../source/project";
import { keyOf, placeOf } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Chain, Mention } from "../chain";
import type { ProjectSolver } from "./modules";
import { obstacleOf } from "./obstacles";
import type { AbstractObject, Access, Cause } from "./pointers";

/** The fewest steps of the solver between two looks at what it has found. */
const SLICE = 50_000;

const computedAt = perNode((node: TS.Node): Cause => ({ kind: "computed", node }));

export class ChainSearch {
  /** Each mention that was found, and whether it gives the key. */
  readonly nodes = new Map<TS.Node, boolean>();
  private readonly accesses = new Set<Access>();
  /** The objects that a mention is used on, or that are copied into those. */
  private readonly inspected = new Set<AbstractObject>();
  /** Those that may have the key. */
  private readonly holders = new Set<AbstractObject>();
  readonly members = new Set<TS.Node>();
  private readonly inTags: Mention[] = [];
  /** Where a holder reaches other code, and where other code may give the key. */
  readonly exits = new Set<Cause>();
  readonly entries = new Set<Cause>();
  /** What else stands in the way of a rename. */
  private readonly obstacles = new Map<TS.Node, Cause>();
  /** Each asks the solver for something, and reads what is known of it so far. */
  private readonly watchers: (() => void)[] = [];
  private byMember: Map<TS.Node, TS.Node[]> | undefined;
  private readonly receivers = new Set<TS.Node>();
  private isForwarded = false;
  /** A literal or a class declares the key for code that no object of the chain reaches. */
  private isUsedAsType = false;
  /** A mapped type gives the key, with no declaration. */
  private isMapped = false;

  constructor(
    private readonly project: Project,
    private readonly solver: ProjectSolver,
    private readonly key: string,
    /** Told what was found so far, while the solver has more to do. It may end the search by throwing. */
    private readonly onPause?: () => void,
  ) {}

  from(start: TS.Node, to: string | undefined, isDeclared: boolean): void {
    this.follow(start);
    // Types are asked for last, and only for an option: the checker costs the most.
    if (!isDeclared && ![...this.inspected].some((one) => this.isPassed(one))) return;
    const typed = new Set<TS.Node>();
    const untyped = (): TS.Node[] => [...this.nodes.keys(), ...this.receivers].filter((node) => !typed.has(node));
    for (let due; (due = untyped()).length; this.finish()) {
      const files = [...new Set(due.map((node) => node.getSourceFile()))];
      const hasTypes = isDeclared || this.members.size > 0 || files.some(mayHoldTypes);
      if (hasTypes) this.project.host.include?.(files);
      for (const node of due) {
        typed.add(node);
        if (hasTypes) this.declarationsOf(node);
      }
    }
    this.checkUnmatched([...typed]);
    const isProp = [...this.holders].some(({ role }) => role === "props");
    // The language or a library reads these without any source spelling them.
    const isReserved = (key: string): boolean =>
      key in Object.prototype ||
      /^(then|toJSON)$/.test(key) ||
      (isProp && this.solver.table.isProp("reservedProps", key));
    if (isReserved(this.key)) this.block({ kind: "fixed", node: start });
    if (to === undefined || to === this.key) return;
    if (isReserved(to)) this.block({ kind: "taken", node: start });
    this.checkFree(to);
  }

  /** Follows objects alone, and no types. */
  follow(start: TS.Node): void {
    this.mention(start);
    this.finish();
  }

  /** Nothing leads from a mapped type to its list of names, or from code to the declaration file beside it. */
  private checkUnmatched(nodes: readonly TS.Node[]): void {
    const { project, solver, key } = this;
    const files = [...new Set(nodes.map((node) => node.getSourceFile()))];
    const spelt = (all: readonly TS.SourceFile[]): TS.Node[] => all.flatMap((file) => spellingsIn(file, key));
    const node = [
      ...spelt(files.flatMap((file) => declarationFileOf(project, file) ?? [])),
      ...spelt(this.isMapped ? solver.importers.mentioning(key) : []).filter(ts.isStringLiteralLike),
    ].find((one) => mayBeKey(one) && !this.nodes.has(one));
    if (node) this.block({ kind: "typed", node });
  }

  private checkFree(to: string): void {
    const { solver } = this;
    const usesOf = (object: AbstractObject): Access[] => solver.factsOf(object).accesses.get(to) ?? [];
    for (const object of this.inspected)
      for (const { node, writes } of usesOf(object)) if (writes) this.block({ kind: "taken", node });
    // The new name may also be an option past a rest that leaves the old one out, unless the code supplies it there.
    const reached = new Set(this.holders);
    for (const object of reached) {
      solver.inspect(object);
      solver.solve();
      if (usesOf(object).some(({ writes }) => writes)) continue;
      for (const { node } of usesOf(object)) this.block({ kind: "taken", node });
      for (const copy of solver.factsOf(object).copies) if (!copy.except?.has(to)) reached.add(copy.to);
    }
    for (const member of this.members) {
      const taken = spellingsIn(member.getSourceFile(), to).find((one) => one.parent.parent === member.parent);
      if (taken) this.block({ kind: "taken", node: taken });
    }
  }

  block(cause: Cause): void {
    this.obstacles.set(cause.node, cause);
  }

  result(isDeclared: boolean): Omit<Chain, "doubts" | "isCut"> {
    const found = [...this.nodes].flatMap(([node, writes]): Mention | [] => {
      if (keyOf(node) !== this.key) return [];
      const { file, start, end } = placeOf(node);
      const { parent } = node;
      const quotes = Number(ts.isStringLiteralLike(node));
      const isShorthand =
        ts.isShorthandPropertyAssignment(parent) || (ts.isBindingElement(parent) && !parent.propertyName);
      return { file, start: start + quotes, end: end - quotes, writes, isShorthand };
    });
    const mentions = new Map([...this.inTags, ...found].map((one) => [`${one.file} ${one.start}`, one]));
    const { isForwarded } = this;
    const isPassed = [...this.inspected].some((one) => this.isPassed(one));
    return {
      mentions: [...mentions.values()],
      obstacles: [...new Set([...this.obstacles.values(), ...this.exits, ...this.entries])].map(obstacleOf),
      isPassed,
      isForwarded,
      isReadOutOfSight: isPassed && this.exits.size > 0 && [...this.accesses].every(({ writes }) => writes),
      isDeclared: isDeclared || this.isUsedAsType,
    };
  }

  private isPassed({ pointers }: AbstractObject): boolean {
    return pointers.some((pointer) => this.solver.arrivals.has(pointer));
  }

  private finish(): void {
    const { solver, watchers } = this;
    for (let steps = -1, isSolved = true; steps !== solver.steps;) {
      steps = solver.steps;
      for (const watch of watchers) watch();
      if (!isSolved) this.onPause?.();
      isSolved = solver.solve(Math.max(SLICE, steps / 4));
    }
  }

  private declarationsOf(node: TS.Node): void {
    const { project, key } = this;
    project.throwIfCancelled();
    if (ts.isParameter(node)) {
      for (const place of placesInTags(node, key)) this.inTags.push({ ...place, writes: false, isShorthand: false });
      if (!isTyped(node)) return;
    }
    if (mayBeKey(node) && (node.parent as TS.NamedDeclaration).name === node) this.member(node.parent);
    for (const one of declarationsAt(project, node, key)) {
      if (one) this.member(one);
      else this.isMapped = true;
    }
  }

  private mention(node: TS.Node): void {
    if (this.nodes.has(node)) return;
    this.nodes.set(node, false);
    const { solver } = this;
    // An export, or a parameter that declares a field, has no key to change on its own.
    if (keyOf(node) !== this.key || ts.isComputedPropertyName(node)) this.block({ kind: "fixed", node });
    const file = node.getSourceFile();
    if (file.isDeclarationFile) return;
    this.watchers.push(() => {
      solver.moduleOf(file).readAround(node);
      const text = solver.strings.get(node);
      for (const one of text ?? []) solver.track(one);
      for (const cause of text?.flatMap((one) => solver.factsOf(one).exposures) ?? [])
        this.block({ ...cause, kind: "text" });
      for (const access of solver.spelt.get(node) ?? []) this.access(access);
    });
  }

  private access(access: Access): void {
    if (this.accesses.has(access)) return;
    this.accesses.add(access);
    const { solver } = this;
    const { owner, node, writes } = access;
    this.mention(node);
    if (writes) this.nodes.set(node, true);
    this.watchers.push(() => {
      solver.want(owner);
      for (const object of [...(owner.pointsTo ?? [])]) {
        this.inspect(object);
        if (writes) this.hold(object);
      }
    });
  }

  /** Finds all that may give an object the key. */
  private inspect(object: AbstractObject): void {
    if (this.inspected.has(object)) return;
    if (object.cause) return void this.entries.add(object.cause);
    if (object.kind !== "object") return;
    this.inspected.add(object);
    this.watchers.push(() => {
      const { solver, key } = this;
      solver.inspect(object);
      const { accesses, sources, exposures } = solver.factsOf(object);
      // A caller could give the key here, and then every read on its way would see it.
      const isLiteral = ts.isObjectLiteralExpression(object.node) || ts.isJsxAttributes(object.node);
      if (isLiteral && this.isPassed(object)) this.hold(object);
      if (object.role === "module" || object.role === "list") this.blockIfSpelt(object);
      for (const access of accesses.get(key) ?? []) if (access.writes) this.access(access);
      for (const { writes, node } of accesses.get(undefined) ?? []) if (writes) this.entries.add(computedAt(node));
      for (const cause of exposures) if (cause.mayWrite) this.entries.add(cause);
      for (const { from, except } of sources) if (!except?.has(key)) this.inspect(from);
    });
  }

  private blockIfSpelt(object: AbstractObject): void {
    const isOwn = object.role === "list" ? this.key in Array.prototype : this.key === "default";
    if (isOwn) this.block({ kind: "fixed", node: object.node });
  }

  /** Finds all that may see the key on an object that has it. */
  private hold(object: AbstractObject): void {
    if (this.holders.has(object) || object.kind !== "object") return;
    this.holders.add(object);
    this.inspect(object);
    this.watchers.push(() => {
      const { solver, key } = this;
      const { accesses, copies, exposures } = solver.factsOf(object);
      for (const cause of exposures)
        if (cause.kind !== "child" || solver.table.isProp("sharedProps", key)) this.exits.add(cause);
      for (const access of accesses.get(key) ?? []) this.access(access);
      for (const { node } of accesses.get(undefined) ?? []) this.exits.add(computedAt(node));
      const onward = copies.filter(({ except }) => !except?.has(key));
      for (const { to } of onward) this.hold(to);
      const parameters = new Set(object.pointers.flatMap((pointer) => solver.arrivals.get(pointer) ?? []));
      for (const parameter of parameters) this.receivers.add(parameter);
      this.isForwarded ||= parameters.size > 1 || (parameters.size > 0 && onward.length > 0);
    });
  }

  /** All that the checker takes for one member of a type belongs together, or the types would no longer hold. */
  private member(member: TS.Node): void {
    if (!isChecked(member) || this.members.has(member)) return;
    if (isPublished(member)) return this.block({ kind: "package", node: member });
    this.members.add(member);
    for (const name of namesOfMember(member)) this.mention(ts.isParameter(member) ? member : name);
    this.watchers.push(() => {
      for (const node of (this.byMember ??= this.mentionsByMember()).get(member) ?? []) {
        this.isUsedAsType ||= !isTypeMember(member) && !this.nodes.has(node);
        this.mention(node);
      }
    });
  }

  private mentionsByMember(): Map<TS.Node, TS.Node[]> {
    const { solver, key, project } = this;
    const files = solver.importers.mentioning(key);
    project.host.include?.(files);
    const byMember = new Map<TS.Node, TS.Node[]>();
    for (const node of files.flatMap((file) => spellingsIn(file, key))) {
      project.throwIfCancelled();
      if (!mayBeKey(node)) continue;
      for (const member of declarationsAt(project, node, key))
        if (member) getOrAdd(byMember, member, () => []).push(node);
    }
    return byMember;
  }
}
