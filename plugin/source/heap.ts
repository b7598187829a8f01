// A full heap ends the process, and in tsserver that is the editor's.
import { getHeapStatistics } from "node:v8";

/** Bytes that a character of minified source takes once it is parsed and indexed. Ordinary source takes a fourth. */
const BYTES_PER_CHARACTER = 80;

/** The bytes that this thread's heap holds, garbage included, and may hold. */
export function heapUse(): { used: number; limit: number } {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  // V8's own figure adds room for new objects, which long-lived ones cannot use.
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(" ")}`;
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return { used, limit: megabytes ? Number(megabytes) * 2 ** 20 : limit };
}

export function hasRoomToParse(characters: number): boolean {
  const { used, limit } = heapUse();
  return used + characters * BYTES_PER_CHARACTER < limit;
}
