// A request of our own, for the VS Code extension. VS Code passes on any whose name starts with an underscore.
import { inspectCall, type Inspection } from "../features/inspection";
import type { Settings } from "../features/settings";
import { ts, type TS } from "../source/typescript";
import { renamesOf } from "./renames";
import type { Session } from "./session";

export const INSPECT = "_ts-delegates:inspect";

export interface InspectRequest {
  file: string;
  /** An offset in the file. Without one, nothing is analysed. */
  position?: number;
  /** Asks about a rename at an offset, with the new name once the user has typed it. */
  rename?: { position: number; to?: string };
}

/** The key that we would rename, or the reason against it. Absent where the rename is TypeScript's. */
export type RenameCheck = { start: number; end: number } | { refusal: string };

type Answer = Inspection & { rename?: RenameCheck };

export interface InspectResponse {
  /** Absent where the plugin does not serve the file's project. */
  inspection?: Answer;
  /** What was logged since the last request, since VS Code keeps no log of tsserver unless it is told to. */
  problems: string[];
  /** What the user should be told of the last answers, such as that a list of references is not whole. */
  notices?: string[];
}

const MAX_PROBLEMS = 20;
/** On the server and not in this module: a second copy of the package may serve other projects. */
const DESK = Symbol.for("ts-delegates.desk");

interface Desk {
  problems: string[];
  /** An older copy of the package may have made the desk. */
  notices?: Set<string>;
  projects: WeakMap<TS.server.Project, (request: InspectRequest) => Answer>;
}

function deskOf({ project, session }: TS.server.PluginCreateInfo): Desk {
  const server: TS.server.ProjectService & { [DESK]?: Desk } = project.projectService;
  if (server[DESK]) return server[DESK];
  const desk: Desk = (server[DESK] = { problems: [], projects: new WeakMap() });
  session?.addProtocolHandler(INSPECT, ({ arguments: request }: { arguments?: InspectRequest }) => {
    const file = ts.server.toNormalizedPath(String(request?.file));
    const owner = server.getScriptInfo(file)?.isScriptOpen() && server.getDefaultProjectForFile(file, true);
    const inspection = owner ? desk.projects.get(owner)?.({ ...request, file }) : undefined;
    const notices = desk.notices && [...desk.notices];
    desk.notices = undefined;
    return { response: { inspection, problems: desk.problems.splice(0), notices } satisfies InspectResponse };
  });
  return desk;
}

/** Keeps a failure or a wrong setting for the next request. */
export function keepProblem(info: TS.server.PluginCreateInfo, problem: string): void {
  const { problems } = deskOf(info);
  if (problems.length < MAX_PROBLEMS) problems.push(problem);
}

export function keepNotice(info: TS.server.PluginCreateInfo, notice: string): void {
  const notices = (deskOf(info).notices ??= new Set());
  if (notices.size < MAX_PROBLEMS) notices.add(notice);
}

export function answerInspections(info: TS.server.PluginCreateInfo, session: Session, settings: () => Settings): void {
  const check = (fileName: string, { position, to }: { position: number; to?: string }): RenameCheck | undefined => {
    const outcome = renamesOf(session).check({ fileName, position, to, takesAffixes: true });
    return outcome && "asked" in outcome ? { start: outcome.asked.start, end: outcome.asked.end } : outcome;
  };
  deskOf(info).projects.set(info.project, ({ file, position, rename }) => ({
    typescript: ts.version,
    settings: settings(),
    call:
      typeof position === "number"
        ? session.answer<{ call?: Inspection["call"] }>("inspection", file, {}, (context) => ({
            call: inspectCall(context, position),
          })).call
        : undefined,
    rename: rename && check(file, rename),
  }));
}
