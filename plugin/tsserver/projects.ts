// The other projects of a tsserver.
import type { TS } from "../source/typescript";

export function projectsHolding({ projectService }: TS.server.Project, fileName: string): TS.server.Project[] {
  const all = projectService.getScriptInfo(fileName)?.containingProjects ?? [];
  return all.filter((one) => one.languageServiceEnabled && !one.isClosed());
}

/**
 * Loads the projects that refer to the open ones, and tells whether there are several now. tsserver loads them for a
 * rename too, but only after it has agreed to it.
 */
export function loadDependents({ projectService: server }: TS.server.Project): boolean {
  (server as { loadAncestorProjectTree?(): void }).loadAncestorProjectTree?.();
  return server.configuredProjects.size + server.inferredProjects.length + server.externalProjects.length > 1;
}
