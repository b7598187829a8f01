import { Analyzer } from "../analysis";
import type { Context } from "../features/context";
import type { Settings } from "../features/settings";
import { isSupported } from "../source/disk";
import { idOf } from "../source/memo";
import { Keystrokes } from "../source/packages";
import { MAX_FILE_SIZE } from "../source/project";
import { ts } from "../source/typescript";
import { serviceHost, type ServiceHost, type Surroundings } from "./host";

export interface Environment extends Surroundings {
  settings(): Settings;
  log(message: string): void;
}

/** The requests that an editor sends at each keystroke. */
const WHILE_TYPING = new Set(["completion", "signature help", "warnings", "hints"]);

export function reportOf(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error);
}

/** One project's analysis, and the guard around every use of it. */
export class Session {
  private readonly host: ServiceHost;
  private readonly analyzer: Analyzer;
  private readonly keystrokes = new Keystrokes();
  private isTyping = false;

  constructor(private readonly environment: Environment) {
    this.host = serviceHost({ ...environment, isTyping: () => this.isTyping });
    this.analyzer = new Analyzer(this.host);
  }

  /** Our answer; or the host's, where we have none, or fail. Only a cancellation gets through. */
  answer<Answer>(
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
        if (!file || file.isDeclarationFile || file.text.length > MAX_FILE_SIZE) return undefined;
        // Other plugins serve files such as `.vue`, whose offsets are not the program's.
        if (!isSupported(fileName) && /\.\w+$/.test(fileName)) return undefined;
        this.isTyping = WHILE_TYPING.has(request) && this.keystrokes.caused(request, fileName, idOf(file));
        analyzer.refresh();
        return ours({ analyzer, file, settings });
      });
      return answer ?? host;
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      environment.log(`${request} failed in ${fileName}: ${reportOf(error)}`);
      return host;
    }
  }
}
