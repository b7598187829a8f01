// Three servers take turns at one piece of work: stock, the plugin, and stock again as a control.
import { performance } from "node:perf_hooks";
import { Desk, type Document } from "./desk";
import { percentile } from "./turns";

/** Runs `work` on each server in turn, `rounds` times, and keeps the times under a title. */
export type Measure = (title: string, work: (desk: Desk) => Promise<number | void>, rounds?: number) => Promise<void>;

/** For each title, the figures of stock, the plugin and the control. */
export type Figures = Map<string, number[][]>;

/** A quarter as many rounds again go first, uncounted, while the engine compiles. */
const WARM_UP = 0.25;

/** Runs a script on several fresh sets of servers. A work that returns a number is counted by it, and not timed. */
export async function trials(
  document: Document,
  sets: number,
  script: (measure: Measure) => Promise<void>,
): Promise<Figures> {
  const figures: Figures = new Map();
  for (let set = 0; set < sets; set++) {
    const desks: Desk[] = [];
    try {
      for (const hasPlugin of [false, true, false]) desks.push(await Desk.start(document, hasPlugin));
      await script(async (title, work, rounds = 1) => {
        const kept = figures.get(title) ?? desks.map((): number[] => []);
        if (title) figures.set(title, kept);
        for (let round = -Math.floor(rounds * WARM_UP); round < rounds; round++) {
          for (let turn = 0; turn < desks.length; turn++) {
            const index = Math.abs(turn + round + set + desks.length * rounds) % desks.length;
            const start = performance.now();
            const counted = await work(desks[index] as Desk);
            if (round >= 0) kept[index]?.push(counted ?? performance.now() - start);
          }
        }
      });
    } finally {
      for (const desk of desks) desk.stop();
    }
  }
  return figures;
}

export function medians(figures: Figures, title: string): number[] {
  return (figures.get(title) ?? []).map((all) => percentile(all, 0.5));
}

export function linesOf(figures: Figures): string[] {
  return [...figures].map(([title, all]) => {
    const [stock = NaN, ours = NaN] = medians(figures, title);
    const ratio = (index: number, share: number): string =>
      `${(percentile(all[index] ?? [], share) / percentile(all[0] ?? [], share)).toFixed(2)}×`;
    const amounts = `${stock.toFixed(1)} → ${ours.toFixed(1)}`.padStart(17);
    return `${title.padEnd(44)}${amounts}  median ${ratio(1, 0.5)} 95th ${ratio(1, 0.95)}  control ${ratio(2, 0.5)} ${ratio(2, 0.95)}`;
  });
}
