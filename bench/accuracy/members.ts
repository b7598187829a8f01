import type ts from "typescript";
import { locate, type Server } from "../../scripts/tsserver";

const KINDS = new Set(["property", "method", "getter", "setter", "JSX attribute"]);

/** Opens a file with this text, and gives the keys that are completed at an offset, by name. */
export async function membersAt(
  server: Server,
  root: string,
  file: string,
  text: string,
  offset: number,
): Promise<Map<string, ts.server.protocol.CompletionEntry>> {
  await server.request("updateOpen", { openFiles: [{ file, fileContent: text, projectRootPath: root }] });
  const entries = (await server.completions(locate(file, text, offset)))?.entries ?? [];
  return new Map(
    entries.filter(({ kind }) => KINDS.has(kind)).map((entry) => [entry.name.replace(/^["']|["']$/g, ""), entry]),
  );
}

export function share(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}
