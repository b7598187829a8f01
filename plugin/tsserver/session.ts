import { Analyzer } from "../analysis";
import type { Context } from "../features/context";
import { diagnosticsOf, isWalkedInTurns } from "../features/diagnostics";
import type { Diagnostic } from "../features/diagnostics/diagnostic";
import type { Settings } from "../features/settings";
import { hostHasNames } from "../features/options";
import { reportOf } from "../source/errors";
import { idOf } from "../source/memo";
import { isPublished } from "../source/mentions";
import { Keystrokes } from "../source/packages";
import { MAX_FILE_SIZE, Project } from "../source/project";
import type { Shared } from "../source/shared";
import { ts, type TS } from "../source/typescript";
import { Background, type Setting } from "./background";
import { deadlineFor } from "./background/deadlines";
import { serviceHost, type ServiceHost, type Surroundings } from "./host";
import { isForeign, type Vue } from "./vue";

export interface Environment extends Surroundings {
  settings(): Settings;
  log(message: string): void;
  /** Tells the user, where the editor lets us. */
  notify?(message: string): void;
  /** The project in its tsserver. A language service alone has none. */
  project?: TS.server.Project;
  /** What it shares with the other projects there. */
  shared?: Shared;
  vue?: Vue;
  /** Where slow answers are finished. Without it, each is finished within its request. */
  background?: Setting;
}

/** A request at a position, which may lie in a Vue file. */
interface Cursor {
  context: Context;
  /** In the program's text. */
  position: number;
  /** A feature's answer with the offsets that the host expects, if it can be shown. */
  shown<Found>(found: Found, isDefinition?: boolean): Found | undefined;
}

/** The requests that an editor sends at each keystroke. */
const WHILE_TYPING = new Set(["completion", "signature help", "warnings", "hints"]);

/** One project's analysis, and the guard around every use of it. */
export class Session {
  private readonly host: ServiceHost;
  private readonly analyzer: Analyzer;
  private readonly keystrokes = new Keystrokes();
  private readonly background: Background | undefined;
  private isTyping = false;
  /** Whether the quick fixes that were last asked for are missing, because the deadline had passed. */
  wereFixesLate = false;

  constructor(readonly environment: Environment) {
    this.host = serviceHost({ ...environment, isTyping: () => this.isTyping });
    this.analyzer = new Analyzer(this.host, new Project(this.host, environment.shared));
    const owner = { project: this.analyzer.project, host: this.host, log: environment.log };
    this.background =
      environment.background &&
      new Background(environment.background, owner, (request, fileName, work) =>
        this.answer(request, fileName, undefined, work),
      );
  }

  /** Our answer about a file of JavaScript or TypeScript. */
  answer<Answer>(
    request: string,
    fileName: string,
    host: Answer,
    ours: (context: Context) => Answer | undefined,
  ): Answer {
    return isForeign(fileName) ? host : this.guarded(request, fileName, host, ours);
  }

  /** Our answer at a position, in such a file or in the script of a Vue file. */
  answerAt<Answer>(
    request: string,
    fileName: string,
    asked: number,
    host: Answer,
    ours: (cursor: Cursor) => Answer | undefined,
  ): Answer {
    const { vue } = this.environment;
    return this.guarded(request, fileName, host, (context) => {
      const position = isForeign(fileName) ? vue?.inward(fileName, asked) : asked;
      if (position === undefined) return undefined;
      if (WHILE_TYPING.has(request)) this.cursorMoved(fileName, position);
      const { deadline } = this.analyzer.project;
      let hasNames: boolean | undefined;
      if (deadline && WHILE_TYPING.has(request))
        deadline.isOptional = () => (hasNames ??= hostHasNames(context, position));
      return ours({
        context,
        position,
        shown: (found, isDefinition) => (vue ? vue.outward(fileName, found, isDefinition) : found),
      });
    });
  }

  /** tsserver is not told of the cursor, but some requests are always about it. */
  cursorMoved(fileName: string, position: number): void {
    if (this.analyzer.project.deadline) this.background?.cursorMoved(fileName, position);
  }

  /** Within a request: the diagnostics of a file, as far as its deadline allows. */
  diagnostics(context: Context, level: Diagnostic["level"]): Diagnostic[] {
    const mayBeLate = this.analyzer.project.deadline && isWalkedInTurns(context.file);
    return mayBeLate && this.background ? this.background.diagnostics(context, level) : diagnosticsOf(context, level);
  }

  /** Where an offset lies in a file that we read ourselves. tsserver may still hold an older text of it. */
  lineOf(fileName: string, position: number): TS.LineAndCharacter | undefined {
    const isTheirs = this.environment.service.getProgram()?.getSourceFile(fileName);
    const file = isTheirs || isForeign(fileName) ? undefined : this.analyzer.project.linesOf(fileName);
    return file && position <= file.text.length ? file.getLineAndCharacterOfPosition(position) : undefined;
  }

  /** Whether the last answer lacks names that a later one will have. */
  get isIncomplete(): boolean {
    const { unfinished, project } = this.analyzer;
    return unfinished.length > 0 && !project.deadline?.isOptional();
  }

  /** Our answer; or the host's, where we have none, or fail. Only a cancellation gets through. */
  private guarded<Answer>(
    request: string,
    fileName: string,
    host: Answer,
    ours: (context: Context) => Answer | undefined,
  ): Answer {
    const { environment, analyzer } = this;
    try {
      const settings = environment.settings();
      if (!settings.enable || typeof fileName !== "string") return host;
      const answer = this.host.during((program) => {
        const file = program.getSourceFile(fileName);
        // A rename may start in the declaration file that the user wrote for their own code.
        const isCode = !!file && (!file.isDeclarationFile || (request === "rename" && !isPublished(file)));
        if (!isCode || file.text.length > MAX_FILE_SIZE) return undefined;
        this.isTyping = WHILE_TYPING.has(request) && this.keystrokes.caused(request, fileName, idOf(file));
        const deadline = environment.background?.thread.works ? deadlineFor(request, this.isTyping) : undefined;
        analyzer.refresh(deadline, this.keystrokes.isSame(this.isTyping ? idOf(program) : undefined));
        const context = { analyzer, file, settings };
        const found = ours(context);
        this.background?.take(request, context, this.isIncomplete);
        if (request !== "quick fixes") return found;
        this.wereFixesLate = analyzer.isLate;
        // No edit rests on a part of an answer.
        return analyzer.unfinished.length ? undefined : found;
      });
      return answer ?? host;
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      environment.log(`${request} failed in ${fileName}: ${reportOf(error)}`);
      return host;
    } finally {
      // It would hold for work between requests, and keep this request's program alive.
      analyzer.project.deadline = undefined;
    }
  }
}
