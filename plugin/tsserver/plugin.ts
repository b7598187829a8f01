import { readSettings, type Settings } from "../features/settings";
import { reportOf } from "../source/errors";
import { perNode } from "../source/memo";
import { Shared } from "../source/shared";
import { ts, type TS, useTypeScript } from "../source/typescript";
import { Thread } from "./background/thread";
import { answerInspections, keepNotice, keepProblem } from "./inspect";
import { SOURCE } from "./parts";
import { projectsHolding } from "./projects";
import { decorate } from "./service";
import { type Environment, Session } from "./session";
import { Vue } from "./vue";

/**
 * Marks a project whose service is decorated already. A reload of its tsconfig creates every plugin again,
 * on top of the old ones, and a second copy of the package shares no module state: so this lives on the project.
 */
const SERVED = Symbol.for("ts-delegates.served");

interface Served {
  /** The names under which the plugin was loaded. */
  names: Set<string>;
  /** What the editor last sent with `configurePlugin`. */
  fromEditor?: unknown;
}

type Project = TS.server.Project & { [SERVED]?: Served };

const threadOf = perNode<TS.server.ProjectService, Thread>(() => new Thread());
const sharedOf = perNode<TS.server.ProjectService, Shared>(() => new Shared());

export function createPlugin({ typescript }: { typescript: typeof TS }): TS.server.PluginModule {
  useTypeScript(typescript);
  let project: Project | undefined;
  return {
    create(info) {
      project = info.project;
      const log = (problem: string): void => {
        note(info, problem);
        keepProblem(info, problem);
      };
      try {
        return serve(info, log);
      } catch (error) {
        log(`could not start: ${reportOf(error)}`);
        return info.languageService;
      }
    },
    onConfigurationChanged(config: unknown) {
      const served = project?.[SERVED];
      if (!served) return;
      served.fromEditor = config;
      project?.refreshDiagnostics();
    },
  };
}

function note({ project }: TS.server.PluginCreateInfo, message: string): void {
  project.projectService.logger.info(`${SOURCE}: ${message}`);
}

function entriesOf(project: Project): readonly TS.PluginImport[] {
  return (project.getCompilerOptions().plugins as TS.PluginImport[] | undefined) ?? [];
}

function serve(info: TS.server.PluginCreateInfo, log: (message: string) => void): TS.LanguageService {
  const { languageService: service, config } = info;
  const project: Project = info.project;
  // The one-file syntax server must answer at once while the real one loads.
  if (project.projectService.serverMode !== ts.LanguageServiceMode.Semantic) return service;
  // Behind `ts-delegates lsp`, which adds the same answers itself.
  if (process.env.TS_DELEGATES_IN_FRONT) return service;

  const served = project[SERVED] ?? { names: new Set() };
  served.names.add(config.name);
  // Once the editor has sent settings, tsserver hands those over in place of the tsconfig entry.
  if (!config.global && !entriesOf(project).includes(config)) served.fromEditor = config;
  if (project[SERVED]) return service;

  const settings = settingsOf(project, served, log);
  const environment: Environment = {
    service,
    settings,
    log,
    notify(message) {
      note(info, message);
      keepNotice(info, message);
    },
    project,
    shared: sharedOf(project.projectService),
    vue: new Vue(project),
    background: {
      thread: threadOf(project.projectService),
      refreshDiagnostics: () => project.refreshDiagnostics(),
      isClosed: () => project.isClosed(),
      isOpen: (fileName) => !!project.projectService.getScriptInfo(fileName)?.isScriptOpen(),
    },
    isCancelled: () => info.languageServiceHost.getCancellationToken?.().isCancellationRequested() ?? false,
    foldersUsing: (fileName) =>
      projectsHolding(project, fileName).flatMap((one) =>
        one !== project && one.projectKind === ts.server.ProjectKind.Configured ? one.getCurrentDirectory() : [],
      ),
    unsaved(fileName) {
      const script = project.projectService.getScriptInfo(fileName);
      const snapshot = script?.isScriptOpen() ? script.getSnapshot() : undefined;
      return snapshot?.getText(0, snapshot.getLength());
    },
  };
  const session = new Session(environment);
  const decorated = decorate(environment, session);
  answerInspections(info, session, settings);
  settings();
  project[SERVED] = served;
  note(info, `serving ${project.getProjectName()} with TypeScript ${ts.version}`);
  return decorated;
}

/** The editor's settings under the tsconfig entry's. They are read, and a wrong one is logged, once for each change. */
function settingsOf(project: Project, served: Served, log: (message: string) => void): () => Settings {
  let known: { sources: unknown[]; settings: Settings } | undefined;
  return () => {
    const sources = [served.fromEditor, entriesOf(project).find((entry) => served.names.has(entry?.name))];
    if (!known?.sources.every((source, index) => source === sources[index]))
      known = { sources, settings: readSettings(sources, log) };
    return known.settings;
  };
}
