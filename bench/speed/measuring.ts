// What a tsserver uses, in all its threads.
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Server } from "../../scripts/tsserver";

/** Node's arguments for a server that is to be measured. */
export const MEASURED = ["--expose-gc", "--require", path.join(__dirname, "usage.cjs")];
/** A server that uses less processor time than this in a pause has nothing left to do. */
const IDLE = { pause: 2_500, milliseconds: 30 };

/** Megabytes of memory, or milliseconds of processor time. `heapUsed` and `rss` collect the garbage first. */
export function usageOf({ child }: Server, kind: "heapUsed" | "rss" | "peak" | "time"): Promise<number> {
  return new Promise((resolve) => {
    const listen = (usage: Partial<Record<typeof kind, number>>): void => {
      const amount = usage[kind];
      if (amount === undefined) return;
      child.off("message", listen);
      resolve(kind === "time" ? amount : amount / 2 ** 20);
    };
    child.on("message", listen).kill(kind === "time" || kind === "peak" ? "SIGALRM" : "SIGUSR2");
  });
}

export async function timeWhenIdle(server: Server): Promise<number> {
  for (let before = await usageOf(server, "time"); ;) {
    await setTimeout(IDLE.pause);
    const now = await usageOf(server, "time");
    if (now - before < IDLE.milliseconds) return now;
    before = now;
  }
}
