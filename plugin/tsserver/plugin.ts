import { readSettings } from "../features/settings";
import { type TS, ts, useTypeScript } from "../source/typescript";
import { SOURCE } from "./parts";
import { decorate } from "./service";

/** Marks a project that some copy of the plugin serves already. */
const SERVED = Symbol.for("ts-delegates.served");

type Served = TS.server.Project & { [SERVED]?: { service: TS.LanguageService } };

/** What the editor last sent. It applies to every project, so it outlives any one plugin instance. */
let fromEditor: unknown;
let editorVersion = 0;

export function createPlugin({ typescript }: { typescript: typeof TS }): TS.server.PluginModule {
  useTypeScript(typescript);
  let project: TS.server.Project | undefined;
  return {
    create(info) {
      const log = (message: string): void => info.project.projectService.logger.info(`${SOURCE}: ${message}`);
      try {
        project = info.project;
        return serve(info, log);
      } catch (error) {
        log(`could not start: ${error instanceof Error ? error.stack : String(error)}`);
        return info.languageService;
      }
    },
    onConfigurationChanged(config: unknown) {
      fromEditor = config;
      editorVersion++;
      project?.refreshDiagnostics();
    },
  };
}

function serve(info: TS.server.PluginCreateInfo, log: (message: string) => void): TS.LanguageService {
  const { languageService: service } = info;
  const project: Served = info.project;
  // The one-file syntax server must answer at once while the real one loads.
  if (project.projectService.serverMode !== ts.LanguageServiceMode.Semantic || project[SERVED]) return service;

  let known: { options: TS.CompilerOptions; version: number; settings: ReturnType<typeof readSettings> } | undefined;
  const settings = (): ReturnType<typeof readSettings> => {
    const options = project.getCompilerOptions();
    if (known?.options !== options || known.version !== editorVersion) {
      // tsserver hands over the editor's settings in place of the tsconfig entry, so we read that ourselves.
      const entry = (options.plugins as TS.PluginImport[] | undefined)?.find(({ name }) => name === SOURCE);
      const editor = fromEditor ?? (info.config === initialEntry ? undefined : info.config);
      known = { options, version: editorVersion, settings: readSettings([editor, entry], log) };
    }
    return known.settings;
  };
  const initialEntry = (project.getCompilerOptions().plugins as TS.PluginImport[] | undefined)?.find(
    (one) => one === info.config,
  );

  const decorated = decorate({
    service,
    settings,
    log,
    isCancelled: () => info.languageServiceHost.getCancellationToken?.().isCancellationRequested() ?? false,
    unsaved(fileName) {
      const script = project.projectService.getScriptInfo(fileName);
      const snapshot = script?.isScriptOpen() ? script.getSnapshot() : undefined;
      return snapshot?.getText(0, snapshot.getLength());
    },
  });
  project[SERVED] = { service: decorated };
  settings();
  log(`serving ${project.getProjectName()} with TypeScript ${ts.version}`);
  return decorated;
}
