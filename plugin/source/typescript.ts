import type * as TS from "typescript";

export type { TS };

/** The host's TypeScript. Syntax kinds differ between versions, so nothing may use it while modules load. */
export let ts: typeof TS;

export function useTypeScript(instance: typeof TS): void {
  ts = instance;
}
