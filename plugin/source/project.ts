// The one object through which the analysis reads a project. It records what each answer read.
import type { ImportKind } from "./builds";
import { type About, isChecked, TYPE_QUESTIONS, type TypeAnswer, type TypeQuestion } from "./checker";
import { Deadline, SEARCH_STEPS } from "./deadline";
import { type Disk, packageOf, withSlashes } from "./disk";
import { Files, MAX_FILE_SIZE } from "./files";
import type { Host } from "./host";
import { Inputs, InputsCheck } from "./inputs";
import { Packages } from "./packages";
import { within } from "./properties";
import { digestOfReply, type Query } from "./queries";
import { Resolver } from "./resolution";
import { Shared } from "./shared";
import type { Sources } from "./sources";
import { type Address, addressOf, nodeIn } from "./syntax";
import { ts, type TS } from "./typescript";

export type { Host, ImportKind };
export { MAX_FILE_SIZE };

export interface Source {
  version: string;
  text?: string;
  kind?: TS.ScriptKind;
}

/** The source of a project and of all that it imports, parsed on demand and never added to the user's program. */
export class Project implements Sources {
  /** Set by whoever wants to know what gets read. */
  inputs: Inputs | undefined;
  /** Set while a request must not wait for long. It holds for the work on an answer. */
  deadline: Deadline | undefined;
  private readonly files: Files;
  private check: InputsCheck;
  private readonly resolver: Resolver;
  private readonly packages: Packages;
  /** Changes with the compiler options that decide where imports lead. */
  optionsStamp = "";
  /** Counts the requests. */
  turn = 0;

  /** With `build`, imports lead where they do in that one of the project's builds, and in no other. */
  constructor(
    readonly host: Host,
    private readonly shared = new Shared(),
    private readonly build?: number,
  ) {
    const files = (this.files = new Files(host, shared.parsed));
    const { disk } = host;
    const still: Disk = {
      caseSensitive: disk.caseSensitive,
      readFile: (path) => disk.readFile(path),
      realpath: (path) => disk.realpath(path),
      stat: (path) => this.files.stat(path),
    };
    this.resolver = new Resolver(still, (fileName) => !!host.parsed(fileName), shared.resolutions);
    this.packages = new Packages(still);
    this.check = new InputsCheck(files, this.resolver, this.packages);
  }

  /** Starts a request: the disk is looked at afresh, and then taken to stand still. */
  refresh(): void {
    this.turn++;
    this.files.refresh();
    this.check = new InputsCheck(this.files, this.resolver, this.packages);
    const { host, resolver } = this;
    const options = host.compilerOptions();
    const before = this.optionsStamp;
    resolver.refresh(options, host.references?.() ?? [], this.build);
    this.optionsStamp = `${resolver.stamp} ${options.checkJs}`;
    this.packages.refresh(!!host.isTyping?.() && this.optionsStamp === before);
  }

  /** The same files, as one build alone imports them. */
  inBuild(build: number): Project {
    return new Project(this.host, this.shared, build);
  }

  canonical(fileName: string): string {
    return this.files.canonical(fileName);
  }

  file(fileName: string): TS.SourceFile | undefined {
    const file = this.host.parsed(fileName) ?? this.parse(withSlashes(fileName));
    this.inputs?.files.set(fileName, this.files.versionOf(fileName));
    return file && file.text.length <= MAX_FILE_SIZE ? file : undefined;
  }

  /** What `file` would parse, for a thread that parses it itself. The text is left out if it has that version. */
  source(fileName: string, known: string | undefined, maxSize = MAX_FILE_SIZE): Source | undefined {
    const version = this.files.versionOf(fileName);
    const parsed: (TS.SourceFile & { scriptKind?: TS.ScriptKind }) | undefined = this.host.parsed(fileName);
    this.inputs?.files.set(fileName, version);
    if (version === known) return { version };
    const text = parsed?.text ?? this.files.read(fileName);
    return text !== undefined && text.length <= maxSize ? { version, text, kind: parsed?.scriptKind } : undefined;
  }

  /** The lines of a file as it is now, without parsing it. */
  linesOf(fileName: string): TS.SourceMapSource | undefined {
    return this.files.linesOf(fileName);
  }

  resolve(specifier: string, from: string, kind: ImportKind): string | undefined {
    const { searches } = this.resolver;
    const resolution = this.resolver.resolve({ specifier, from, kind });
    this.inputs?.imports.add(resolution);
    this.limit?.resolved(this.resolver.searches > searches);
    return resolution.fileName;
  }

  hasOtherBuild(specifier: string, from: string, kind: ImportKind): boolean {
    const resolution = this.resolver.resolve({ specifier, from, kind });
    this.inputs?.imports.add(resolution);
    return this.resolver.hasOtherBuild(resolution);
  }

  isChecked(file: TS.SourceFile): boolean {
    return isChecked(this.host.compilerOptions(), file);
  }

  checker(file: TS.SourceFile): TS.TypeChecker | undefined {
    return this.host.checker(file);
  }

  types<Name extends TypeQuestion>(name: Name, ...about: About<Name>): TypeAnswer<Name> | undefined {
    const [node, ...others] = about;
    const file = node.getSourceFile();
    const checker = this.checker(file);
    const ask = (): unknown => Reflect.apply(TYPE_QUESTIONS[name], undefined, [checker, ...about]);
    const reply = checker && (within(this.limit, checker, ask) as TypeAnswer<Name>);
    if (checker || !packageOf(file.fileName)) this.record({ name, at: addressOf(node), about: others }, reply);
    return reply;
  }

  nodeAt(address: Address): TS.Node | undefined {
    const { inputs } = this;
    const file = this.host.parsed(address.file);
    if (inputs && address.file !== inputs.home) inputs.files.set(address.file, this.files.versionOf(address.file));
    return file && nodeIn(file, address);
  }

  filesMatching(pattern: RegExp): string[] {
    const reply = (this.host.ownFiles?.() ?? []).flatMap(({ text, fileName }) => (pattern.test(text) ? fileName : []));
    this.record({ pattern }, reply);
    return reply;
  }

  /** Inputs that hold while one file is as it is now. */
  inputsOf(fileName: string): Inputs {
    const inputs = new Inputs(this.optionsStamp);
    inputs.files.set(fileName, this.files.versionOf(fileName));
    return inputs;
  }

  holds(inputs: Inputs): boolean {
    return this.check.holds(inputs, this.optionsStamp);
  }

  recall(key: string): object | undefined {
    const known = this.shared.recall(key, (inputs) => this.holds(inputs));
    if (known) {
      this.inputs?.parts.add(known.inputs);
      return known.fact;
    }
    this.inputs = Object.assign(new Inputs(undefined), { outer: this.inputs });
    return undefined;
  }

  remember(key: string, fact: object | undefined, weight: number): void {
    const { inputs } = this;
    if (!inputs) return;
    this.inputs = inputs.outer;
    inputs.outer = undefined;
    this.inputs?.parts.add(inputs);
    if (fact) this.shared.remember(key, { fact, inputs, weight });
  }

  spend(steps: number): void {
    if (this.host.isCancelled?.()) throw new ts.OperationCanceledException();
    this.limit?.spend(steps);
  }

  /** A long search calls this often. Under a strict deadline, it also throws past that. */
  throwIfCancelled(): void {
    this.spend(this.deadline?.isStrict ? SEARCH_STEPS : 0);
  }

  beforeParsing(characters: number): void {
    this.spend(0);
    this.limit?.parse(characters);
  }

  /** The deadline, if it holds for the present work. */
  private get limit(): Deadline | undefined {
    return this.inputs || this.deadline?.isStrict ? this.deadline : undefined;
  }

  private record(query: Query, reply: unknown): void {
    this.inputs?.asked.push({ query, reply: digestOfReply(reply) });
  }

  private parse(fileName: string): TS.SourceFile | undefined {
    return this.files.parse(fileName, (length) => this.beforeParsing(length));
  }
}
