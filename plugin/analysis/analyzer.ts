// The analysis as features see it: cached questions that return plain data.
import { targetsWrittenIn } from "../source/attributes";
import { Deadline } from "../source/deadline";
import { filesIn, type Inputs } from "../source/inputs";
import { indexWithin } from "../source/indexing";
import { type Host, Project } from "../source/project";
import { namesUsedIn } from "../source/scopes";
import { type Address, addressOf, argumentsOf, calleeOf } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import { Typing } from "../source/typing";
import { Words } from "../source/words";
import type { Bag, Callee, Export, Member, Signature } from "./answer";
import { answerTo, type Question } from "./questions";
import { askExports, type Extent, isLookedAt, mayBeTarget, nodeOf, type Subject } from "./questions/calls";
import { takersOf } from "./questions/getters";
import { isLiteral, type WantedBags, withBags } from "./questions/signature";
import { targetMayExist } from "./questions/targets";
import { Cache, type Completion, type Dependencies } from "./evaluator/summaries/cache";
import { type Slice, sliceFor, stampOf } from "./evaluator/summaries/slice";

/** All that the questions about one top-level statement rested on, apart from that statement. */
export interface Basis {
  names: string[];
  stamp: string;
  sources: Dependencies[];
}

/** A question whose answer was cut by the deadline, for someone to finish. */
export interface Unfinished extends Completion {
  address: Address;
  isCall: boolean;
  question: Question;
}

export class Analyzer {
  /** Those of the present request. */
  unfinished: Unfinished[] = [];
  /** The size of the text that the last question rested on. */
  sliced = 0;
  readonly project: Project;
  readonly words: Words;
  private readonly cache: Cache;
  private readonly slices = new Typing<Slice>();
  private namesUsed: Set<string> | undefined;

  constructor(host: Host, project = new Project(host)) {
    this.project = project;
    this.words = new Words(project);
    this.cache = new Cache(this.project);
  }

  /** Whether the deadline has cut any work of the present request. */
  get isLate(): boolean {
    return this.unfinished.length > 0 || !!this.project.deadline?.stops;
  }

  /** Call this at the start of each request. Files are taken not to change during it, or during one keystroke. */
  refresh(deadline?: Deadline, isSameKeystroke = false): void {
    [this.unfinished, this.project.deadline] = [[], deadline];
    if (isSameKeystroke) return;
    this.project.refresh();
    this.cache.refresh();
  }

  /** The options of argument `index`, or of a bag nested in it under `path`. An element's props are argument 0. */
  bag(subject: Subject, index: number, path: readonly string[] = [], extent: Extent = "whole"): Bag {
    const written = "call" in subject ? argumentsOf(subject.call) : [];
    const targets = targetsWrittenIn(written[index]);
    const slice = this.slice(
      subject,
      [...written.filter((one, at) => at !== index && isLookedAt(one, extent)), ...targets.map(({ node }) => node)],
      written[index],
    );
    const shape = [
      Math.max(written.length, index + 1),
      written.map((one) => isLookedAt(one, extent)),
      ...targets.map((one) => one.path),
    ];
    return this.ask(subject, { about: "bag", index, path, extent }, shape, slice);
  }

  /** The callee's positional parameters, without their bags; `undefined` if it cannot be found. */
  parameters(subject: Subject): Signature | undefined {
    const written = "call" in subject && ts.isCallOrNewExpression(subject.call) ? argumentsOf(subject.call) : [];
    const targets = written.flatMap((argument, index) => (mayBeTarget(argument) ? index : []));
    const literal = "call" in subject ? argumentsOf(subject.call).find(isLiteral) : undefined;
    const slice = this.slice(subject, written.filter(mayBeTarget), literal);
    return this.ask(subject, { about: "parameters" }, targets, slice);
  }

  /** The callee's parameters, each with its bag if it takes options. */
  signature(subject: Subject, wanted: WantedBags = "likely"): Signature | undefined {
    const found = this.parameters(subject);
    const written = "call" in subject ? argumentsOf(subject.call) : [];
    return found && withBags(found, written, (index) => this.bag(subject, index), wanted);
  }

  /** The members that a value offers on behalf of others, where the compiler would let them pass. */
  members(expression: TS.Expression): Member[] {
    return this.ask({ declaration: expression }, { about: "members" }, "", this.sliceFor([expression]));
  }

  /** All that a dotted name from the top of a file may be; `undefined` if that is not certain. */
  callees(name: TS.Expression): Callee[] | undefined {
    return this.ask({ declaration: name }, { about: "callees" }, "", this.sliceFor([name]));
  }

  /** What a dotted name of a module is, and the names that it holds. */
  exports(module: TS.SourceFile, names: readonly string[]): { kind: Export["kind"]; members: Export[] } {
    return askExports(this.project, module, names);
  }

  targetMayExist(tagged: TS.Node, target: string): boolean {
    return targetMayExist(this.project, tagged, target);
  }

  /** Runs `work`, which asks for bags and parameters within one top-level statement. */
  withBasis<Result>(statement: TS.Node, work: () => Result): { basis: Basis; result: Result } {
    const used = (this.cache.used = new Map());
    const found = (this.namesUsed = new Set(namesUsedIn(statement)));
    try {
      const result = work();
      const names = [...found];
      return {
        result,
        basis: { names, stamp: this.stamp(statement.getSourceFile(), names), sources: [...used.values()] },
      };
    } finally {
      this.cache.used = this.namesUsed = undefined;
    }
  }

  /** Adds a file to the basis that is being gathered. */
  restOn(fileName: string): void {
    const inputs = this.project.inputsOf(fileName);
    this.cache.used?.set(inputs, { inputs, types: undefined });
  }

  /** The files that the whole answer about a bag is read from. */
  filesRead(subject: Subject, index: number, path: readonly string[]): string[] {
    const outer = this.cache.used;
    const used = (this.cache.used = new Map<Inputs, Dependencies>());
    try {
      this.bag(subject, index, path);
      return filesIn(used.keys());
    } finally {
      this.cache.used = outer;
    }
  }

  stillHolds({ names, stamp, sources }: Basis, file: TS.SourceFile): boolean {
    return stamp === this.stamp(file, names) && sources.every((one) => this.cache.holds(one, file.fileName));
  }

  private stamp(file: TS.SourceFile, names: readonly string[]): string {
    return `${this.project.isChecked(file)} ${stampOf(file, names)}`;
  }

  private slice(subject: Subject, others: readonly TS.Node[], hole: TS.Node | undefined): Slice | undefined {
    if ("module" in subject) return undefined;
    if ("declaration" in subject) return this.sliceFor([subject.declaration], undefined, true);
    const { call } = subject;
    const parts = [calleeOf(call), ...(call.typeArguments ?? []), ...others, ...takersOf(call)];
    return hole ? this.slices.around(hole, parts, () => this.sliceFor(parts, hole)) : this.sliceFor(parts);
  }

  /** `undefined` if the deadline passes before the file is indexed. The run that follows then stops at once. */
  private sliceFor(parts: readonly TS.Node[], hole?: TS.Node, whole = false): Slice | undefined {
    const { deadline } = this.project;
    const isLate = deadline && parts[0] && !indexWithin(parts[0].getSourceFile(), deadline);
    return isLate ? undefined : sliceFor(parts, hole, whole);
  }

  /** `detail` is what else sets the question apart from others on the same slice. */
  private ask<Answer>(subject: Subject, question: Question, detail: unknown, slice: Slice | undefined): Answer {
    const { project } = this;
    const node = nodeOf(subject);
    const file = node.getSourceFile();
    if (this.namesUsed) for (const names of slice?.names ?? []) for (const name of names) this.namesUsed.add(name);
    this.sliced = slice?.size ?? 0;
    const key = JSON.stringify([
      question,
      detail,
      "module" in subject ? subject.names : node.kind,
      project.isChecked(file),
    ]);
    const { answer, completion } = this.cache.answer(node, key, slice, () => answerTo(project, subject, question));
    if (completion)
      this.unfinished.push({ ...completion, address: addressOf(node), isCall: "call" in subject, question });
    return answer as Answer;
  }
}
